# How students write the answers of other fields than mechanics. The verdicts are model-labelled.
- name: values named as the prompt lists them
  question: {type: numbers, ordered: true, prompt: 'Give $R_a$, then $R_b$.', answer: [3 kN, 7 kN], unit: kN}
  typed:
    "Rb = 7 kN, Ra = 3 kN": correct
    "R_B = 7 kN; R_A = 3 kN": correct
    "Rb (N) = 7000; Ra (kN) = 3": correct
    "Rb = 3 kN, Ra = 7 kN": incorrect credit=0
    "y = 3 kN, x = 7 kN": review
    "left = 3 kN, right = 7 kN": correct
    "right = 7 kN, left = 3 kN": review
- name: a prompt whose names count down
  question: {type: numbers, ordered: true, prompt: 'Give a2, a1 and a0.', answer: [3, 7, 5]}
  typed: {"a2 = 3, a1 = 7, a0 = 5": correct, "a0 = 5, a1 = 7, a2 = 3": correct, "a0 = 3, a1 = 7, a2 = 5": incorrect credit=0}
- name: principal stresses
  question: {type: numbers, ordered: true, answer: [80 MPa, 20 MPa, -40 MPa], unit: MPa}
  typed:
    "σIII = -40 MPa ; σII = 20 MPa ; σI = 80 MPa": correct
    "σIII = 80 MPa ; σII = 20 MPa ; σI = -40 MPa": review
    "(80, 20, -40) [MPa]": correct
    "80 > 20 > -40 MPa": review
- name: a column whose names are no series
  question: {type: matrix, prompt: 'Give the state (v, i).', answer: [3, 5]}
  typed: {"v = 3, i = 5": correct, "i = 5, v = 3": correct, "v = 5, i = 3": incorrect, "Ry = 5, Rx = 3": correct}
- name: a prompt that only mentions the names
  question: {type: matrix, prompt: 'The ratio x2/x1 is fixed. Give the column.', answer: [3, 5]}
  typed: {"x1 = 3, x2 = 5": correct, "x2 = 3, x1 = 5": review}
- name: roots after their working
  question: {type: numbers, answer: [2, 5]}
  typed:
    "λ² - 7λ + 10 = 0, so λ = 2 or 5": correct
    "Δ = 9 => x = (7 ± 3)/2": correct
    "Δ = 9 donc x1 = 2 et x2 = 5": correct
    "x1 = 2 donc x2 = 5": correct
    "Δ = 9, x1 = 2, x2 = 5": review
    "x = 2 or 5, so x = 7": incorrect credit=0
    "1) 2\n2) 5": correct
    "2 (simple), 5 (simple)": correct
    "2 / 5": review
- name: poles that share an index
  question: {type: numbers, answer: 'roots([1, 5, 17, 13])'}
  typed: {"p1 = -1, p2,3 = -2 ± 3j": correct}
- name: a band of frequencies
  language: fr
  question: {type: numbers, answer: [1.5 kHz, 12 kHz], unit: kHz}
  typed:
    "f (Hz) = 1500 ; 12000": correct
    "f (Hz) = 1,5 ; 12": incorrect credit=0
    "(1,5 ; 12)×10^3 Hz": correct
    "(1,5 ; 12).10^3 Hz": correct
    "]1,5 ; 12[ kHz": correct
    "95% CI: (1,5 ; 12) kHz": correct
- name: a stiffness matrix
  question: {type: matrix, answer: '[[1500, -500], [-250, 750]]*1 N/m', unit: N/m}
  typed:
    "[1.5 -0.5; -0.25 0.75].10^3 N/m": correct
    "[1.5 -0.5; -0.25 0.75]e3 N/m": correct
    "[1500 -500][-250 750] N/m": correct
    "[1500 ; -500\n-250 ; 750] N/m": correct
    "[3000 -1000; -500 1500]/(5 - 3) N/m": correct
    "K (kN/m) = [1.5 -0.5; -0.25 0.75]": correct
    "249+1[6 -2; -1 3] N/m": invalid|review
    "2K = [1500 -500; -250 750] N/m": review
- name: a matrix under an altered name
  symbols: {k: }
  questions:
    - {id: K, type: matrix, answer: '[[k, 0], [0, 2*k]]'}
    - {id: A, type: matrix, answer: [[4, 1], [2, 3]]}
    - {id: inverse, type: matrix, answer: inv(A)}
  scripts:
    - {K: ["-K = [k 0; 0 2k]", review], A: ["A^T = [4 1; 2 3]", review]}
    - {K: ["K = [k 0; 0 2k]", correct], inverse: ["A^-1 = 1/10 [3 -1; -2 4]", correct]}
- name: a mode in other words
  question: {type: matrix, answer: [1, -2], any_multiple: true}
  typed: {"(t; -2t)": review, "1 : -2": review, "(1; -2) mm": review, "(t; 2t)": invalid, "(1; 2) mm": wrong_unit}
- name: an impedance as two values
  question: {type: complex, answer: 120 ohm - j*50 ohm, unit: ohm}
  typed:
    "complex(120,-50) ohm": correct
    "120 + j-50 Ω": review
    "130 Ω, -22.6°": review
    "module 130 Ω, argument -22.6°": review
    "(120, -50) Ω": review
    "130∠22.6° Ω lagging": review
    "130 Ω, 22.6°": invalid
- name: an impedance in thousands
  language: fr
  question: {type: complex, answer: 4.7 kohm - j*2.2 kohm, unit: ohm}
  typed:
    "4,7k - j2,2k Ω": correct
    "4,7k - j2,2kΩ": correct
    "4,7k - 2,2kj Ω": correct
    "4,7 - j2,2k Ω": correct
    "5,19k∠-25,1° Ω": correct
    "4,7k - j2,2k": missing_unit
    "4,7k - j2,2 Ω": incorrect
- name: a point after j, in French
  language: fr
  question: {type: complex, answer: 'polar(2, 150 deg)'}
  typed: {"2.e^(j.5π/6)": correct}
- name: a point after j, in English
  question: {type: complex, answer: 0.5 + j*0.25}
  typed: {".5 + j.25": correct, "0.5 + j25": incorrect}
- name: a current that is named I
  questions: [{id: I, type: complex, answer: 3 A - j*4 A, unit: A}]
  scripts: [{I: ["-I = 3 - 4j A", review]}, {I: ["I = 3 - 4j A", correct]}]
- name: vars with no j
  question: {type: complex, answer: -j*209 VA, unit: VA}
  typed: {"-209 var": review, "209 var": wrong_unit}
- name: a link budget
  question: {answer: 0.2 mW, unit: dBm}
  typed:
    "-10 dBm + 3 dB": correct
    "20 dBm + 3 dBi - 30 dB": correct
    "-10 dBm - 3 dB": incorrect
    "3 dBm - 10 dBm": invalid
    "P_dBm = -7": correct
    "P_dBW = -7": incorrect
- name: a loss
  question: {answer: -26 dB, unit: dB}
  typed: {"GdB = -26": correct, "26 dB attenuation": review, "atténuation de 26 dB": review, "13 dB attenuation": invalid}
- name: a power rounded as a level
  question: {answer: 7 W, unit: W}
  typed: {"38.45 dBm": correct, "38.5 dBm": review, "38.7 dBm": incorrect}
- name: a vacuum
  question: {answer: -30 kPag, unit: kPag}
  typed: {"30 kPa vacuum": review, "dépression de 30 kPa": review, "70 kPa vacuum": invalid}
- name: one phase twice
  question: {answer: -135 deg, unit: deg, modulo: 360 deg}
  typed: {"-135° or 225°": correct, "-135° (225°)": correct, "-135° or 45°": invalid, "-135° + 360°k": review}
- name: the end of a range, rounded
  question: {answer: 0.01, between: [0.0020933, 0.0217]}
  typed: {"0.002093": correct, "0.00209": correct, "0.002090": incorrect, "0.002": incorrect, "0.0218": incorrect}
- name: no value, with its reason
  question: {answer: 1.2, only_if: 1.2 < 1}
  typed: {"NA (superheated)": review, "sans objet, car surchauffée": review, "superheated": invalid}
- name: a bound in words
  symbols: {d: {unit: mm, positive: true}}
  question: {type: inequality, answer: d >= 125 mm, strict: true}
  typed:
    "at least 125 mm": correct
    "d doit être supérieur ou égal à 12,5 cm": correct
    "d => 125 mm": correct
    "d must be greater than 125 mm": incorrect diagnosis=bound_included
    "at most 125 mm": incorrect diagnosis=direction
    "dmin = 125 mm": review
    "d ≥ 125 ≈ 130 mm": review
    "d' ≥ 125 mm": review
- name: two values are no interval
  symbols: {K: }
  question: {type: inequality, answer: -1 < K < 12}
  typed: {"{-1 ; 12}": review, "K ∈ {-1 ; 12}": review, "{K | -1 < K < 12}": correct, "de -1 à 12": correct, "K ∉ ]-1 ; 12[": incorrect}
- name: all but an interval
  symbols: {x: {unit: mm}}
  question: {type: inequality, answer: x <= 2 mm or x > 15 mm, strict: true}
  typed: {"x ∉ (2, 15] mm": correct, 'ℝ \ ]2 ; 15] mm': correct, "x ∉ [2, 15] mm": incorrect}
- name: letters with hyphens
  question: {type: choice, multiple: true, shuffle: false, choices: {fe: Iron, ni: Nickel, co: Cobalt, cu: Copper}, answer: [fe, ni, co]}
  typed:
    "A-B-C": correct
    "a - b - c": correct
    "['A', 'B', 'C']": correct
    "A (iron), B (nickel), C (cobalt)": correct
    "A (copper), B (nickel), C (cobalt)": invalid|review
    "A-C": review
    "I choose A, B and C": review
    "A-B-D": incorrect
- name: an amplitude's usual name
  symbols: {t: , A: , B: }
  question: {type: expression, answer: A*cos(2*t) + B*sin(2*t), constants: [A, B]}
  typed: {"Xm cos(2t + φ)": correct, "θ_max sin(2t + φ0)": correct, "Xm cos(2t)": incorrect}
- name: a rate written as 1/s in a formula
  question: {answer: 2*(5 1/s) + 3 1/ms, unit: 1/s, tolerance: exact}
  typed: {"3010 1/s": correct}
