# Deep-groove ball bearings. P = Fr up to Fa/Fr = e, and 0.56 Fr + Y Fa above it.
columns: [load_ratio, e, Y]
labels: {load_ratio: $F_a/C_0$, e: $e$, Y: $Y$}
rows:
  - [0.014, 0.19, 2.30]
  - [0.028, 0.22, 1.99]
  - [0.056, 0.26, 1.71]
  - [0.084, 0.28, 1.55]
  - [0.11, 0.30, 1.45]
  - [0.17, 0.34, 1.31]
  - [0.28, 0.38, 1.15]
  - [0.42, 0.42, 1.04]
  - [0.56, 0.44, 1.00]
