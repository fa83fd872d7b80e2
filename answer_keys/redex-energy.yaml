# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: nominal
    references:
      willis: ω30 − ω60 = (Z5·Z4)/(Z4'·Z3)·(ω50 − ω60)
      belt2: r3·ω30 = r1·ω10
      belt7: r6·ω60 = r8·ω80
      output: rb·(r1/r3)·ω10 + (1 − rb)·(r8/r6)·ω80
      r1: 46.875 mm
      I_formula: m·(R² + r²)/2
      I: 0.05798 kg·m²
      Ec1: I·ω10²/2
      Ec3: I3·ω30²/2
      Ec5: I·ω50²/2
      Ec6: I6·ω60²/2
      Ec8: I8·ω80²/2
      VB: d·ω60·z1
      AK: d·Z3/(Z3 + Z4)
      BK: d·Z4/(Z3 + Z4)
      omega40: (1 + Z3/Z4)·ω60 − (Z3/Z4)·ω30
      sigmaB: I4·ω40·x
      Ec4: m4·d²·ω60²/2 + I4·ω40²/2
      I1eq: 0.116560 kg·m²
      I8eq: 0.00433940 kg·m²
      I18eq: 0.00681120 kg·m²
      I1eq_formula: 2·I + (I3 + I4·(Z3/Z4)²)·(r1/r3)²
      t_start: 0.0712313 s
      C1steady: 12 N·m
      C8: 0.72 N·m
    accept:
      output: Z3 Z4' r1 ω10/(Z4 Z5 r3) + (1 - Z3 Z4'/(Z4 Z5)) r8 ω80/r6
      Ec1: m (R² + r²) ω10²/4
      VB: ω60 x0 ∧ d y1
      sigmaB: [I4 ω40 x0, I4 ω40 x1]
      BK: d - AK
      omega40: (d ω60 - AK ω30)/BK
      t_start: 71 ms
    refuse:
      I_formula: {"mR²/2": full_cylinder, "m(R² - r²)/2": bore_subtracted}
      Ec3: {"I3 ω30²": factor}
      VB: {"-d ω60 z1": sign, "d ω60 y1": incorrect}
      Ec4: {"I4 ω40²/2": centre_at_rest}
      t_start: {"0.0427 s": paper_forgotten}
