# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: nominal, above the data sheet
    references:
      b: 25.52738 mV/bar
      a: 32.6786 mV
      e5: -2.55238 mV
      s: 2.17060 mV
      sb: 0.1674655 mV/bar
      margin: 0.409773 mV/bar
      verdict: higher
      px: 10.0802 bar
    accept:
      b: [25.53 mV/bar, 0.02553 V/bar, 255.3 mV/MPa]
      a: [32.7 mV]
      e5: [-2.6 mV]
      s: [2.2 mV]
      margin: [0.41 mV/bar, 4.1e-4 V/bar]
      px: [10.1 bar, 1.008 MPa]
    refuse:
      b: {25.36 mV/bar: end_points, 25.53 mV: wrong_unit}
      e5: {2.55 mV: fitted_minus_measured}
      s: {2.01 mV: n_minus_one, 1.88 mV: divided_by_n}
      margin: {0.396 mV/bar: seven_degrees}
      verdict: compatible
      px: {11.36 bar: offset_forgotten}
  - name: compatible at 99%, in French
    values:
      gain: 24.7 mV/bar
      offset: 51 mV
      noise: &noise [-2.4 mV, 1.1 mV, 3.0 mV, -0.8 mV, 2.2 mV, -3.1 mV, 0.5 mV, 1.4 mV]
      level: 99 %
      Ux: 175 mV
    language: fr
    references:
      b: 24,74940 mV/bar
      a: 50,7929 mV
      e5: 1,91310 mV
      s: 2,32410 mV
      sb: 0,179308 mV/bar
      margin: 0,664773 mV/bar
      verdict: compatible
      px: 5,01859 bar
    accept:
      b: ["24,75 mV.bar-1"]
      sb: ["u(b) = 0,18 mV/bar"]
      margin: ["Δb = 0,66 mV/bar"]
      px: ["5,02 bars"]
    refuse:
      b: {"24,97 mV/bar": end_points}
      margin: {"0,564 mV/bar": one_sided}
  - name: below the data sheet at 90%
    values: {gain: 24.3 mV/bar, offset: 24 mV, noise: *noise, level: 90 %, Ux: 350 mV}
    references:
      b: 24.34940 mV/bar
      a: 23.7929 mV
      margin: 0.348428 mV/bar
      verdict: lower
      px: 13.3969 bar
