# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: nominal
    references:
      first: B
      with_play: bearing 1
      RQa_formula: Fr/(2Y)
      Fa2_formula: A + RQa1
      P_formula: X·Fr + Y·Fa
      RQa1: 640.351 N
      RQa2: 271.930 N
      Fa1: 640.351 N
      Fa2: 1090.35 N
      P1: 730 N
      P2: 730 N
      L10_1: 1366.11 Mtr
      L10_2: 6047.65 Mtr
    accept:
      RQa_formula: 0.5 F_r/Y
      Fa2_formula: [Ka + RQa1, "F_{a2} = K_a + R_{Qa1}"]
    refuse:
      Fa2_formula: RQa2
      Fa2: {450 N: induced_forgotten}
      P2: {310 N: axial_forgotten}
  - name: bearing 2 has the play
    values: {FrA: 2000 N, A: 200 N}
    references:
      first: B
      with_play: bearing 2
      RQa_formula: Fr/(2Y)
      Fa2_formula: RQa2
      P_formula: X·Fr + Y·Fa
      RQa1: 640.351 N
      RQa2: 1754.39 N
      Fa1: 1554.39 N
      Fa2: 1754.39 N
      P1: 1141.5 N
      P2: 2000 N
      L10_1: 357.295 Mtr
      L10_2: 294.080 Mtr
    refuse:
      Fa2_formula: A + RQa1
