# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: a low-pass filter
    values: {kind: low}
    references:
      G0: 16.0 dB
      roll_off: -20.0 dB/decade
      fc: 500.0 Hz
      phase: 116.565°
      circuit: across_R2
      H: -R2/(R1 (1 + j R2 C ω))
      R2_part: 22 kΩ
      C_part: 15 nF
    accept:
      G0: ["15", 17dB]
      roll_off: [-20 dB/dec, -20 dB per decade, -6 dB/octave, "-19"]
      fc: [450 Hz, 0.55 kHz]
      phase: ["120", -243°, 2.03 rad]
      H: ["H(jw) = -(R2/R1)/(1+jwR2C)", "-R2/(R1 + jR1R2Cω)", "-1/(R1(1/R2 + iωC))"]
      R2_part: [22 kohm, 22000 ohms]
      C_part: [0.015 uF]
    refuse:
      roll_off: {20 dB/decade: sign, "-6": per_octave}
      fc: {3.1 kHz: unity_gain}
      phase: {-63°: inversion_left_out}
      H: {"(R2/R1)/(1 + jR2Cw)": inversion_left_out, "-(R2/R1)/(1 + jR1Cw)": incorrect}
      R2_part: {120 kΩ: power_ratio, 20.8 kΩ: incorrect}
      C_part: {14.5 nF: incorrect}
  - name: a high-pass filter, typed in French
    values: {kind: high, gain: 20 dB, corner: 1500 Hz, ratio: 0.4, R1: 4.7 kohm}
    language: fr
    references:
      G0: 20,0 dB
      roll_off: 20,0 dB/décade
      fc: 1500 Hz
      phase: -111,801°
      circuit: with_R1
      H: -R2/(R1 + 1/(jCω))
      R2_part: 47 kΩ
      C_part: 22 nF
    accept:
      roll_off: [+20 dB/déc, 20 dB par décade]
      fc: ["1,6 kHz"]
      phase: [250°, -110 degrés]
      H: ["-jR2Cw/(1+jR1Cw)", "-R2/R1 . jR1Cω/(1+jR1Cω)"]
    refuse:
      phase: {68°: inversion_left_out}
      C_part: {"2,2 nF": other_resistor, 150 nF: f_for_omega}
