# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: nominal
    references:
      willis: (ω30 − ω40)/(ω10 − ω40) = −Z1/Z3
      ratio: Z1/(Z1 + Z3)
      Z3: 65
      Z2: 23
    accept:
      willis: ["Z1 ω10 + Z3 ω30 = (Z1 + Z3) ω40", "(ω30 - ω40)/(ω10 - ω40) = -Z1/Z2 · Z2/Z3"]
      ratio: ["1/(1 + Z3/Z1)", "Z1/(2(Z1 + Z2))"]
      Z3: 65 teeth
    refuse:
      willis: {"(ω30 - ω40)/(ω10 - ω40) = Z1/Z3": mesh_sign}
      Z3: {"64.8": incorrect, "84": ordinary_train}
      Z2: {"46": one_planet}
