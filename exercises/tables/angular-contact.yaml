# Angular-contact ball bearings, by contact angle.
#   One row:  P = Fr up to Fa/Fr = e, and X Fr + Y Fa above it.
#   Two rows: P = Fr + Y2_low Fa up to e, and X2 Fr + Y2 Fa above it.
columns: [alpha, e, X, Y, Y2_low, X2, Y2]
labels:
  alpha: $\alpha$
  e: $e$
  X: {en: "$X$, one row", fr: "$X$, une rangée"}
  Y: {en: "$Y$, one row", fr: "$Y$, une rangée"}
  Y2_low: {en: "$Y$, two rows, up to $e$", fr: "$Y$, deux rangées, jusqu'à $e$"}
  X2: {en: "$X$, two rows", fr: "$X$, deux rangées"}
  Y2: {en: "$Y$, two rows", fr: "$Y$, deux rangées"}
rows:
  - [20°, 0.57, 0.43, 1.00, 1.09, 0.70, 1.63]
  - [25°, 0.68, 0.41, 0.87, 0.92, 0.67, 1.41]
  - [30°, 0.80, 0.39, 0.76, 0.78, 0.63, 1.24]
  - [35°, 0.95, 0.37, 0.66, 0.66, 0.60, 1.07]
  - [40°, 1.14, 0.35, 0.57, 0.55, 0.57, 0.93]
  - [45°, 1.33, 0.33, 0.50, 0.47, 0.51, 0.81]
