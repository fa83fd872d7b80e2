# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: tapered roller
    references: {e: 0.373992, P: 4808.62 N, L10: 1602.41 Mtr, L10h: 44511.3 h}
    accept:
      P: 4.81 kN
    refuse:
      P: {4000 N: axial_forgotten}
      L10: {766 Mtr: other_exponent}
  - name: self-aligning ball
    values: {family: self_aligning_ball}
    references: {e: 0.373992, P: 7814.02 N, L10: 178.540 Mtr, L10h: 4959.44 h}
  - name: spherical roller
    values: {family: spherical_roller}
    references: {e: 0.373992, P: 8054.45 N, L10: 287.115 Mtr, L10h: 7975.43 h}
