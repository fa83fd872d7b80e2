# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: nominal, with complex poles
    references:
      poles: 0; -12 + 7.48331j; -12 - 7.48331j
      w180: 14.1421 rad/s
      GM: 30.1030 dB
      stable: 0 < K < 32
      gain: "4"
      wc: 2.94181 rad/s
      PM: 69.7468°
      error: 0.666667°
      verdict: step, tracking, damping
    accept:
      poles: ["0, -12 ± 7.48j", "s1 = 0, s2 = -12+7.48i, s3 = -12-7.48i", "0; -12 +/- j7.48"]
      w180: [14.1 rad/s, 14.14 s^-1]
      stable: [K < 32, "(0, 32)", 0<K<32]
      gain: ["2.1", K = 6]
      PM: ["70", 69.7 deg]
      error: [0.67°, 0.0116 rad]
      verdict: ["A, B, C"]
    refuse:
      poles: {"0; 12 ± 7.48j": signs_reversed, -12 ± 7.48j: incorrect}
      w180: {200 rad/s: root_left_out}
      GM: {-30.1 dB: gain_for_margin}
      stable: {K > 32: direction, K < 4800: plant_gain_left_out}
      gain: ["1", "7"]
      wc: {3 rad/s: asymptote}
      verdict: ["A, B"]
  - name: real poles, typed in French
    values: {a1: 30, a0: 160, b: 120, rate: 3 deg/s, phase_spec: 50 deg, error_spec: 0.6 deg}
    language: fr
    references:
      poles: 0 ; -6,93774 ; -23,0623
      w180: 12,6491 rad/s
      GM: 32,0412 dB
      stable: "]0 ; 40["
      gain: "5"
      wc: 3,34326 rad/s
      PM: 56,0223°
      error: 0,800000°
      verdict: step, damping
    accept:
      poles: ["p1 = 0 ; p2 = -6,94 et p3 = -23,1"]
      GM: MG = 32 dB
      stable: ["K ∈ ]0 ; 40["]
      gain: "7,5"
      wc: 3,34 rd/s
      error: 0,8 degré
    refuse:
      gain: ["2,4"]
