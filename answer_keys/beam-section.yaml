# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: nominal, with the peak past the hoist
    references:
      RB: 25.800 kN
      RA: 34.200 kN
      V: 16.2 - 7x
      M: -3.5x^2 + 16.2x + 28.8
      x_peak: 2.31429 m
      M_max: 47.5457 kN·m
      W_min: 297.161 cm³
      section: IPE 240
      stress: 146.746 MPa
    accept:
      RB: ["R_B = 25800 N", 25.8kN]
      V: ["V(x) = 34.2 - 18 - 7x", "(16.2 - 7x) kN", "RA - F - qx", "-25.8 + 7(6 - x)"]
      M: ["M(x) = 34.2x - 18(x - 1.6) - 7x²/2", "25.8(6-x) - 3.5(6-x)^2", "-3.5x^2+16.2x+28.8 kNm"]
      x_peak: [x = 2.31 m, 2314 mm]
      M_max: [47.5 kNm, 4.75e7 N.mm]
      W_min: [297 cm3, 2.97e-4 m^3, 297x10^3 mm^3]
      section: [IPE240, ipe 240, D]
      stress: [147 N/mm2]
    refuse:
      RB: {34.2 kN: wrong_lever, 30 kN: shared_equally, "25.8": missing_unit}
      V: {7x - 16.2: other_convention, 34.2 - 7x: hoist_left_out}
      M: {16.2x - 3.5x^2: lever_from_a, 28.8 + 16.2x - 7x^2: half_left_out}
      x_peak: {3 m: mid_span, 1.6 m: wrong_case}
      M_max: {52.6 kN.m: peaks_added, 47.5 kN: wrong_unit}
      W_min: {0.297 cm^3: power_of_ten}
      stress: {160 MPa: allowed_stress}
  - name: the peak under the hoist, typed in French
    values: {L: 5 m, a: 2 m, q: 4.5 kN/m, F: 20 kN}
    language: fr
    references:
      RB: 19,250 kN
      RA: 23,250 kN
      V: 3,25 - 4,5x
      M: -2,25x² + 3,25x + 40
      x_peak: 2,0000 m
      M_max: 37,500 kN·m
      W_min: 234,375 cm³
      section: IPE 220
      stress: 148,810 MPa
    accept:
      RA: 2325 daN
      V: ["V(x) = -4,5.x + 3,25"]
      M: ["Mf(x) = 23,25x - 20(x-2) - 2,25x²"]
      M_max: ["37,5 kN.m", "3750 daN.m"]
    refuse:
      x_peak: {"0,722 m": wrong_case}
      section: [IPE 240, IPE 200]
  - name: the nearest section is too weak
    values: {L: 5 m, a: 2 m, q: 4.5 kN/m, F: 25 kN}
    references:
      M_max: 43.500 kN·m
      W_min: 271.875 cm³
      section: IPE 240
      stress: 134.259 MPa
    refuse:
      section: {IPE 220: rounded_down}
