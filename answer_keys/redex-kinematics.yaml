# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: nominal
    references:
      path_normal: 1, 2, 3, 4, 4', 5
      kn: r1·Z3·Z4'/(r3·Z4·Z5)
      r1: 46.875 mm
      path_register: 8, 7, 6, 4, 4', 5
      rb: 0.64
      k: 0.36
      kc: 0.12
      theta80: 8.33333°
  - name: a path may leave out its starting point, and nothing else
    accept:
      path_normal: ["2, 3, 4, 4', 5"]
      path_register: ["7 → 6 → 4 → 4' → 5"]
    refuse:
      path_normal:
        "3, 4, 4', 5": incorrect
        "2, 3, 4, 4'": incorrect
        "8, 2, 3, 4, 4', 5": incorrect
        "la courroie 2, le planétaire 3, le satellite 4, 4', le planétaire 5": review
      path_register: {"6, 4, 4', 5": incorrect, "7, 6, 3, 4, 4', 5": incorrect}
  - name: typed in French
    language: fr
    accept:
      kn: ["kn = r1/r3 × Z3/Z4 × Z4’/Z5", '\frac{r_1 Z_3 Z_{4''}}{r_3 Z_4 Z_5}']
      r1: ["46,87 mm", "46,88 mm", "4,69 cm"]
      theta80: ["8°20'", "0,1454 rad"]
    refuse:
      kn: {"r3 Z3 Z4'/(r1 Z4 Z5)": inverted_belt, "1": incorrect}
      r1: {"19,2 mm": inverted_ratio, "46,87": missing_unit}
      theta80: {"0,12°": inverted_ratio}
      purpose: {"À corriger le registre.": review}
