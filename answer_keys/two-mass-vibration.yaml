# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: nominal, near the second mode
    references:
      M: "[600 0; 0 250] kg"
      K: "[4 k1 + 4 k2, -4 k2; -4 k2, 4 k2]"
      omegas: 31.3135 rad/s; 68.5526 rad/s
      mode1: "[1; 1.51622]"
      mode2: "[1; -1.58289]"
      amplitude: 0.645348 mm
      q: A cos(ω1 t) + B sin(ω1 t) + p cos(Ω t)/(ω1² − Ω²)
      resonance: second_mode
    accept:
      M: ["diag(600, 250) kg", "[[600 kg, 0], [0, 250 kg]]"]
      K: ["4*[k1+k2, -k2; -k2, k2]", "[4(k1+k2) -4k2; -4k2 4k2]"]
      omegas: ["w1 = 31.3 rad/s, w2 = 68.6 rad/s", 68.6 and 31.3 rad/s]
      mode1: ["(1, 1.52)^T", "[0.551; 0.835]", "[0.66, 1]"]
      mode2: ["[-0.534; 0.845]"]
      q:
        - q(t) = A cos(w1 t + B) + p/(w1^2 - Omega^2) cos(Omega t)
        - C1 sin(ω1 t) + C2 cos(ω1 t) - p cos(Ωt)/(Ω² - ω1²)
        - A sin(ω1 t + φ) + p cos(Ω t)/(ω1² - Ω²)
      amplitude: [0.65 mm, 6.45e-4 m]
    refuse:
      M: {"[850 0; 0 250] kg": masses_added}
      K: {"[k1+k2, -k2; -k2, k2]": single_springs, "4[k1+k2, k2; k2, k2]": coupling_sign}
      omegas: {40 and 53.7 rad/s: uncoupled, 980.5; 4699 rad/s: root_forgotten}
      mode1: {"[1.516; 1]": components_swapped, "[0; 0]": incorrect}
      mode2: {"[1; 1.583]": in_phase}
      q:
        A cos(w1 t) + B sin(w1 t): free_motion_only
        p cos(Omega t)/(w1^2 - Omega^2): missing_constant
      amplitude: {0.978 mm: fan_amplitude}
  - name: near the first mode, in French
    values: {m1: 760 kg, m2: 190 kg, k1: 200 kN/m, k2: 250 kN/m, d: 1.5 mm, N: 280 rpm}
    language: fr
    references:
      M: "[760 0; 0 190] kg"
      omegas: 28,5034 rad/s ; 82,5781 rad/s
      mode1: "[1 ; 1,18254]"
      mode2: "[1 ; -3,38254]"
      amplitude: 0,328581 mm
      resonance: first_mode
    accept:
      omegas: ["ω1 = 28,5 rad/s et ω2 = 82,6 rad/s", "28,5 ; 82,6 rad.s-1"]
      mode1: ["(1 ; 1,18)"]
      mode2: ["(-0,296 ; 1)"]
      resonance: Le premier
    refuse:
      amplitude: {"0,389 mm": fan_amplitude}
  - name: between the modes
    values: {m1: 440 kg, m2: 330 kg, k1: 380 kN/m, k2: 130 kN/m, d: 1 mm, N: 480 rpm}
    references:
      omegas: 32.4911 rad/s; 71.8084 rad/s
      mode1: "[1; 3.02981]"
      mode2: "[1; -0.440071]"
      amplitude: 0.288194 mm
      resonance: neither
