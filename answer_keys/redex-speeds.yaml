# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: nominal
    references:
      belt: 0.333333
      carrier: N80·r8/r6
      main_belt: r1/r3
      sun: N10·r1/r3
      willis: N50 = (1 − ρ)·N60 + ρ·N30
      rho: 0.64
      output: 0.36·N60 + 0.64·N30
      r1: 46.875 mm
      trim: 0.833333
    accept:
      belt: 1/3
      willis: ["(N50 - N60)/(N30 - N60) = rho", "(N50 - N60) Z4 Z5 = (N30 - N60) Z3 Z4'"]
      trim: ["5/6", "83.3 %"]
    refuse:
      belt: {"3": inverted_ratio}
      willis: {"(N30 - N60)/(N50 - N60) = ρ": suns_swapped, "N50 = N50": incorrect}
      output: {"0.64 N60 + 0.36 N30": coefficients_swapped}
      trim: {"0.278": belt_forgotten}
