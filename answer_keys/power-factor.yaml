# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: nominal
    references:
      Zm: (12 + 15.0796j) Ω
      Im: (7.43143 - 9.33861j) A
      I: (11.2648 - 9.33861j) A
      P: 2.59089 kW
      Q: 2.14788 kvar
      S: 3.36543 kVA
      pf: 0.769855
      C: 78.0006 µF
      I_new: 11.8576 A
    accept:
      Zm: [12 + j15.1 ohms, Zm = 19.3∠51.5° Ω, 12+15.08i ohm]
      Im: [11.9∠-51.5° A, 11.93 A ∠ -51.5°, 11.9<-51.5 A, 7.43 - j9.34 A]
      I: [14.6 e^(-j0.692) A, 14.63∠320.3° A]
      P: [2590 W]
      Q: [2148 VAR, 2.15 kVAr]
      S: [3365 VA]
      pf: [cos φ = 0.77, 77%]
      C: [78 uF, 7.8e-5 F]
      I_new: ["I' = 11.9 A", 11.86 A rms]
    refuse:
      Zm: {12 + 2.4j Ω: f_for_omega}
      Im: {11.9∠51.5° A: leading}
      I: {15.77 A: moduli_added}
      P: {3.37 kW: apparent_power, 1295 W: halved}
      Q: {-2.15 kvar: not_conjugated, 2.15 kW: wrong_unit}
      S: {4.74 kVA: powers_added}
      pf: {"0.623": motor_alone}
      C: {129 µF: full_correction, 490 µF: f_for_omega}
      I_new: {11.26 A: unity_factor}
  - name: another motor, typed in French
    values: {R: 15 ohm, L: 66 mH, Rh: 90 ohm, target: 0.93}
    language: fr
    references:
      Zm: (15 + 20,7345j) Ω
      Im: (5,26782 - 7,28171j) A
      I: (7,82337 - 7,28171j) A
      P: 1799,38 W
      Q: 1674,79 var
      S: 2458,19 VA
      pf: 0,731993
      C: 57,9838 µF
      I_new: 8,41223 A
    accept:
      Zm: ["15 + 20,7j Ω", "[25,6 ; 54,1°] Ω"]
      Im: ["8,99 exp(-j54,1°) A"]
      P: 1,8 kW
      pf: ["cos(phi) = 0,732"]
      C: 58 microfarads
    refuse:
      Zm: ["25,6 Ω"]
      C: {101 µF: full_correction}
