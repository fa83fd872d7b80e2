# More ways to type complex numbers, levels, lists, matrices, inequalities and families. The verdicts are model-labelled.
- name: an impedance, as people and programs write it
  question: {type: complex, answer: (30 + 40*j) * 1 ohm, unit: ohm}
  typed:
    "30 + j40 Ω": correct
    "30+j40Ω": correct
    "30+40jΩ": correct
    "30 + 40i ohms": correct
    "j40 + 30 Ω": correct
    "30 Ω + j40 Ω": correct
    "30 Ω + 40j Ω": correct
    "30 + j·40 Ω": correct
    "30 + 40*j ohm": correct
    "30 + 40*I ohm": correct
    "30 + 40J Ω": correct
    "(0.03+0.04j) kΩ": correct
    "3e1+4e1j Ω": correct
    "10(3+4j) Ω": correct
    "Z = 30 + 40j Ω": correct
    "Z = R + jLω = 30 + 40j Ω": correct
    "Z = 30+40j = 50∠53.1° Ω": correct
    "(30+40j) Ω (50∠53.1° Ω)": correct
    "50<53.13° Ω": correct
    "50 < 53.13 ohm": correct
    "50/_53.13° Ω": correct
    "50 cis 53.13° Ω": correct
    "50 angle 53.13 deg ohm": correct
    "50 Ω at 53.1°": correct
    "50 Ω ∠ 0.927 rad": correct
    "50∠0.927 rad Ω": correct
    "50 Ω ∠ 53.1 degrees": correct
    "50∠(53.1°) Ω": correct
    "50∠atan(4/3) Ω": correct
    "[50 ; 53.1°] Ω": correct
    '50\angle 53.1^\circ\ \Omega': correct
    '50e^{j53.1^\circ}\,\Omega': correct
    "50 exp(j0.927) Ω": correct
    "50*exp(0.927i) Ω": correct
    "50e^j0.927 Ω": correct
    "50(cos 53.1° + j sin 53.1°) Ω": correct
    "100∠80°/2∠26.87° Ω": correct
    "100 V∠80° / 2 A∠26.87°": correct
    "1/(0.012-0.016j) Ω": correct
    "30+40j": missing_unit credit=0.5
    "(30+40j)": missing_unit credit=0.5
    "50∠53.13": missing_unit credit=0.5
    "50∠0.927 Ω": review
    "50e^(j53.13) Ω": review
    "30-40j Ω": incorrect diagnosis=conjugate
    "40+30j Ω": incorrect diagnosis=swapped_parts
    "-30-40j Ω": incorrect diagnosis=sign
    "70.7∠53.1° Ω": incorrect diagnosis=peak_rms
    "50 Ω": incorrect diagnosis=phase
    "30 Ω": incorrect
    "70 Ω": incorrect
    "30+41j Ω": incorrect diagnosis=near_miss
    "30+40j Ω or 30-40j Ω": invalid
    "30-40j Ω or 30+40j Ω": invalid
    "30 V + 40j Ω": invalid
    "1/(0j) Ω": invalid
    "j^j^j^j^9999999 Ω": invalid|incorrect
    "30+40j °C": wrong_unit
- name: a complex power
  question: {type: complex, answer: (600 - 800*j) * 1 VA, unit: VA}
  typed:
    "600 - 800j VA": correct
    "600 W - j800 var": correct
    "1∠-53.13° kVA": correct
    "600 - 800j W": wrong_unit
- name: a reactive power as a complex one
  question: {type: complex, answer: j*1045.5 VA, unit: VA}
  typed: {"j1045 var": correct, "1045j VA": correct, "1045∠90° VA": correct, "1045∠π/2 VA": correct, "1045 W": incorrect, "j1045 W": wrong_unit}
- name: a pure complex number
  language: fr
  question: {type: complex, answer: 'polar(2, 60 deg)'}
  typed: {"1+i√3": correct, "1 + 1,732i": correct, "2e^(iπ/3)": correct, "2e^iπ/3": correct, "2 exp(i pi/3)": correct, "[2 ; π/3]": correct, "2": incorrect, "1 - i√3": incorrect diagnosis=conjugate}
- name: levels and their slips
  question: {answer: 20*log10(4) * 1 dB, unit: dB}
  typed:
    "+12 dB": correct
    "12 décibels": correct
    "G = 20 log(4) dB": correct
    "12.04": missing_unit credit=0.5
    "6.02 dB": incorrect diagnosis=ten_log
    "27.7 dB": incorrect diagnosis=natural_log
    "-12 dB": incorrect diagnosis=sign
    "12 dBm": wrong_unit
    "4": incorrect
- name: no gain at all
  question: {answer: 0 dB, unit: dB}
  typed: {"0 dB": correct, "0": correct, "-0.05 dB": correct, "1 dB": incorrect}
- name: a small power as a level
  question: {answer: 0.1 mW, unit: dBm}
  typed:
    "-10 dBm": correct
    "-40 dBW": correct
    "100 µW": correct
    "-10 dB": review
    "-10 dBW": incorrect diagnosis=level_reference
    "-20 dBm": incorrect diagnosis=ten_log
    "-5 W": incorrect
    "0 W": incorrect
    "1e200 dBm": incorrect
    "-10 dBV": wrong_unit
- name: a power given as a level
  parameters: {P: -3 dBm}
  question: {answer: 2*P, unit: mW}
  typed: {"1 mW": correct, "0.01 dBm": correct, "-6 dBm": incorrect, "99999 dBm": incorrect}
- name: a voltage as a level
  question: {answer: 2 V, unit: dBV}
  typed: {"6.02 dBV": correct, "126 dBµV": correct, "2 V": correct, "3.01 dBV": incorrect diagnosis=ten_log}
- name: a level that a prompt asks for as a pure number
  question: {answer: 20*log10(4)}
  typed: {"12.04": correct, "12.04 dB": review, "6 dB": wrong_unit|incorrect}
- name: a gauge reading
  parameters: {p: 2 barg}
  question: {answer: p, unit: barg}
  typed:
    "2 bar": correct
    "200 kPa (g)": correct
    "29 psig": correct
    "3.01 bara": review
    "2 bar abs": review
    "3.01 bar": incorrect diagnosis=gauge_absolute
- name: an absolute pressure from a gauge's
  parameters: {p: 2 barg, atm: 1.013 bar}
  question: {answer: p + atm, unit: bar}
  typed: {"3.01 bar": correct, "3.01 bara": correct, "2 barg": review, "3.01 barg": review, "2 bar": incorrect}
- name: a unit of the author's own, with a prefix
  units: {EUR: "[money]"}
  parameters: {price: 2.5 kEUR}
  question: {answer: price + 1 MEUR/1000, unit: EUR}
  typed: {"3500 EUR": correct, "3.5 kEUR": correct, "3.5 MEUR": incorrect diagnosis=power_of_ten}
- name: an angle to within a turn
  question: {answer: -30 deg, unit: deg, modulo: 360 deg}
  typed: {"330°": correct, "11π/6 rad": correct, "-390°": correct, "150°": incorrect diagnosis=half_turn, "333°": incorrect, "1e40°": incorrect}
- name: poles with a unit
  question: {type: numbers, answer: 'roots([1 kg, 2 N.s/m, 5 N/m])', unit: 1/s}
  typed:
    "-1 ± 2j s^-1": correct
    "(-1 ± 2j) rad/s": correct
    "s1,2 = -1 +/- j2 1/s": correct
    "{-1+2i, -1-2i} /s": correct
    "-1+2j rad/s; -1-2j rad/s": correct
    "[-1.+2.j -1.-2.j]": missing_unit credit=0.5
    "-1 ± 2j": missing_unit credit=0.5
    "-1 + 2j 1/s": incorrect credit=0.5
    "1 ± 2j 1/s": incorrect credit=0 diagnosis=sign
    "-1 ± 2j m": wrong_unit
- name: lengths in any order
  question: {type: numbers, answer: [2.5 m, -1 m, 40 cm], unit: m}
  typed:
    "2.5, -1, 0.4 m": correct
    "2.5,-1,0.4 m": correct
    "(250; -100; 40) cm": correct
    "2.5 m -1 m 40 cm": correct
    "x = 2.5 m or x = -1 m or x = 400 mm": correct
    "x ∈ {-1, 0.4, 2.5} m": correct
    "The roots are 2.5 m, -1 m and 0.4 m.": correct
    "2.5 m\n-1 m\n0.4 m": correct
    "5/2; -1; 2/5 m": correct
    "2.5; -1 m": incorrect credit=0.666666666667
    "2.5; -1; 7 m": incorrect credit=0.333333333333
    "2.5; -1": incorrect credit=0.333333333333
    "2.5; 2.5; -1; 0.4 m": review
    "2x = 2.5 m; -1 m; 0.4 m": invalid|review
- name: a list in French
  language: fr
  question: {type: numbers, answer: [1.5, -2]}
  typed:
    "1,5 ; -2": correct
    "1,5, -2": correct
    "1,5 -2": correct
    "1,5,-2": correct
    "S = {-2 ; 1,5}": correct
    "λ₁ = 1,5 et λ₂ = −2": correct
    "1,5": incorrect credit=0.5
    "1; 5; -2": incorrect credit=0
- name: whole numbers with a bare comma
  question: {type: numbers, answer: [2, 5]}
  typed: {"2,5": correct, "[2 5]": correct, "a, b = 5, 2": correct, "3.5 ± 1.5": correct, "2.5": incorrect credit=0, "25": incorrect credit=0}
- name: a double root
  question: {type: numbers, answer: 'roots([1, -3, 0, 4])'}
  typed: {"2; 2; -1": correct, "2 (double), -1": correct, "x1 = x2 = 2, x3 = -1": correct, "2; -1": review, "2; -1; -1": review}
- name: a list in order
  question: {type: numbers, answer: [1, 2, 3, 4], ordered: true}
  typed: {"1 2 3 4": correct, "w2 = 2, w1 = 1, w3 = 3, w4 = 4": correct, "4; 3; 2; 1": incorrect credit=0, "1; 2; 3; 9": incorrect credit=0.5}
- name: values that lie within one tolerance of each other
  question: {type: numbers, answer: [100, 101.5]}
  typed: {"100.7; 99.5": correct, "99.5; 99.5": incorrect credit=0}
- name: a matrix, as people and programs write it
  question: {type: matrix, answer: [[0.6, -0.2], [0, 1500]]}
  typed:
    "[0.6, -0.2; 0, 1500]": correct
    "[0.6,-0.2;0,1500]": correct
    "0.6 -0.2; 0 1500": correct
    "0.6 -0.2\n0 1500": correct
    "[0.6\t-0.2\n0\t1500]": correct
    "[[0.6 -0.2; 0 1500]\t\n\t]": correct
    "((0.6; -0.2); (0; 1500))": correct
    "{{0.6, -0.2}, {0, 1500}}": correct
    "array([[ 6.0e-01, -2.0e-01],\n       [ 1e-17,  1.5e+03]])": correct
    "[[0.6 -0.2]\n [0. 1500.]]": correct
    "Matrix([[3/5, -1/5], [0, 1500]])": correct
    '\begin{pmatrix} \frac{3}{5} & -0.2 \\ 0 & 1500 \end{pmatrix}': correct
    '\frac{1}{5}\left[\begin{array}{cc} 3 & -1 \\ 0 & 7500 \\ \end{array}\right]': correct
    "M^-1 = 1/5 [3 -1; 0 7500]": correct
    "(1/5)*[3 -1; 0 7500]": correct
    "[3 -1; 0 7500]/5": correct
    "-[-0.6 0.2; 0 -1500]": correct
    "[0.6 0; -0.2 1500]^T": correct
    "[0.6 0; -0.2 1500]": incorrect diagnosis=transpose
    "[0.9 -0.2; 0 1500]": incorrect
    "[0.6 -0.2; 0.01 1500]": incorrect
    "[0.6 -0.2 0 1500]": incorrect
    "[0.6 -0.2; 1500]": invalid
    "[0.6\t-0.2\n\t1500]": invalid
    "[1 2; 3 4] or [0.6 -0.2; 0 1500]": invalid|review
    "[0.6 -0.2; 0 1500] kg": wrong_unit
- name: a matrix with a unit, in French
  language: fr
  question: {type: matrix, answer: '[[1.5, -0.5], [-0.5, 2.5]] * 1 kN/m', unit: N/m}
  typed:
    "[1,5 -0,5; -0,5 2,5] kN/m": correct
    "[1,5, -0,5 ; -0,5, 2,5] N/mm": correct
    "[[1,5; -0,5]; [-0,5; 2,5]] kN/m": correct
    "[1,5\t-0,5\n-0,5\t2,5] kN/m": correct
    "K = 500 [3 -1; -1 5] N/m": correct
    "[1500 N/m, -500 N/m; -500 N/m, 2,5 kN/m]": correct
    "[1500 -500; -500 2500]": missing_unit credit=0.5
- name: a diagonal matrix in letters
  parameters: {m1: 2 kg, m2: 3 kg}
  question: {type: matrix, answer: [[m1, 0], [0, m1 + m2]]}
  typed:
    "[m1 0; 0 m1+m2]": correct
    "[m1, 0; 0, m1 + m2]": correct
    "[m1 0; 0 m1 + m2]": correct
    "diag(m1, m2 + m1)": correct
    "m1 [1 0; 0 1 + m2/m1]": correct
    "[m1 0; 0 m2]": incorrect
    "[m1; m1+m2]": incorrect
- name: a rotation
  symbols: {theta: {unit: rad}}
  question: {type: matrix, answer: 'inv([[cos(theta), sin(theta)], [-sin(theta), cos(theta)]])'}
  typed:
    "[cos θ, -sin θ; sin θ, cos θ]": correct
    "[cos(theta) -sin(theta); sin(theta) cos(theta)]": correct
    "[cos θ, sin θ; -sin θ, cos θ]": incorrect diagnosis=transpose
- name: pure numbers, typed as numbers or as their parameters
  parameters: {a: 3, b: 7}
  question: {type: matrix, answer: 'inv([[a, 0], [0, b]])'}
  typed: {"[0.333 0; 0 0.143]": correct, "[1/a 0; 0 1/b]": correct, "[1/b 0; 0 1/a]": incorrect}
- name: a direction
  language: fr
  question: {type: matrix, answer: [1, 1.618], any_multiple: true}
  typed: {"(0,618 ; 1)": correct, "(-2, -3,236)": correct, "[0,526 0,851]'": correct, "v = (1; 1,62)": correct, "(0; 0)": incorrect, "(1,618; 1)": incorrect}
- name: a direction in letters
  symbols: {a: {positive: true}, b: {positive: true}}
  question: {type: matrix, answer: [a, -b], any_multiple: true}
  typed: {"(1; -b/a)": correct, "(-2a, 2b)": correct, "(b; -a)": incorrect, "(0; 0)": incorrect}
- name: a vector's direction
  frames: {R0: {axes: [x0, y0, z0]}}
  question: {type: vector, answer: 3 N*x0 + 4 N*y0, unit: N, any_multiple: true}
  typed: {"(0.6; 0.8; 0)": correct, "-6 x0 - 8 y0 N": correct, "(4; 3; 0) N": incorrect, "(0; 0; 0)": incorrect}
- name: a characteristic polynomial
  parameters: {m: 2 kg, k: 5 N/m}
  symbols: {s: {unit: 1/s}}
  question: {type: expression, answer: m*s^2 + k, any_multiple: true}
  typed: {"s^2 + k/m": correct, "-2(m s^2 + k)": correct, "s(m s^2 + k)": incorrect, "0": incorrect, "m s^2 - k": incorrect}
- name: a range with a unit
  symbols: {x: {unit: m}}
  question: {type: inequality, answer: 2 m < x <= 5 m}
  typed:
    "2 m < x <= 5 m": correct
    "2 < x < 5 m": correct
    "500 cm ≥ x > 200 cm": correct
    "x > 2 m and x ≤ 5 m": correct
    "x > 2 m, x ≤ 5 m": correct
    "x ∈ ]2 ; 5] m": correct
    "(2 m, 5 m]": correct
    "x is between 2 and 5 m": correct
    '2 \text{ m} < x \leq 5 \text{ m}': correct
    "2 < x < 5": missing_unit credit=0.5
    "2 < x < 5 kg": wrong_unit
    "x > 2 m or x < 5 m": incorrect
    "x < 2 m or x > 5 m": incorrect diagnosis=direction
    "x < 5 m": incorrect
    "|x - 3.5| < 1.5": review
    "3 m": invalid
- name: outside the roots
  language: fr
  symbols: {x: }
  question: {type: inequality, answer: x^2 - 5.5*x + 6 >= 0, strict: true}
  typed:
    "x ≤ 1,5 ou x ≥ 4": correct
    "]-∞ ; 1,5] ∪ [4 ; +∞[": correct
    "]-inf;1,5]U[4;inf[": correct
    'S = \left]-\infty ; \frac{3}{2}\right] \cup \left[4 ; +\infty\right[': correct
    "x<=1,5 ; x>=4": correct
    "x ≤ 1,5 et x ≥ 4": review
    "x < 1,5 ou x > 4": incorrect diagnosis=bound_included
    "1,5 ≤ x ≤ 4": incorrect diagnosis=direction
    "1,5 ≥ x ≥ 4": incorrect
- name: a positive gain
  parameters: {a: 8}
  symbols: {Kp: {positive: true}}
  question: {type: inequality, answer: 1/(1 + Kp) > 1/(1 + a)}
  typed: {"Kp < 8": correct, "0 < K_p < 8": correct, "K < 8": correct, "Kp < 16/2 = 8": correct, "Kp < a": review, "a < 8": review, "1 < Kp < 8": incorrect, "Kp = 8": incorrect}
- name: a distance from a point
  symbols: {x: }
  question: {type: inequality, answer: abs(x - 2) < 3 and x != 0, strict: true}
  typed: {"-1 < x < 5 and x ≠ 0": correct, "(-1, 0) U (0, 5)": correct, "-1 < x < 5": incorrect}
- name: several choices, named in any way
  question: {type: choice, multiple: true, choices: {steel: 'Steel, mild', wood: Wood, copper: Copper, brass: Brass}, answer: [steel, copper, brass]}
  typed:
    "ACD": correct
    "a c d": correct
    "A; C et D": correct
    "{A, C, D}": correct
    "A) C) D)": correct
    "Steel, mild, copper and brass": correct
    "Answers: D, C, A.": correct
    "A, C": incorrect credit=0.666666666667
    "A, B, C": incorrect credit=0.333333333333
    "A, B, C, D": incorrect credit=0
    "A or C": invalid
    "not B": invalid
    "A, E": invalid
- name: a transfer function
  symbols: {omega: {unit: rad/s, positive: true}, tau: {unit: s, positive: true}, K: }
  question: {type: expression, answer: K/(1 + j*tau*omega)^2}
  typed:
    "K/(1 + iτω)^2": correct
    "H(jω) = K/(1 + 2jωτ - ω²τ²)": correct
    "K/(1 + j2ωτ + (jωτ)^2)": correct
    "K e^(-2j atan(ωτ))/(1 + ω²τ²)": correct
    "K/(1 - jτω)^2": incorrect diagnosis=conjugate
    "K/(1 + ω²τ²)": incorrect
- name: the modulus of a transfer function
  symbols: {x: {positive: true}}
  question: {type: expression, answer: abs(1/(1 + j*x))}
  typed: {"1/sqrt(1 + x^2)": correct, "1/(1 + jx)": incorrect, "1/(1 + x)": incorrect}
- name: an oscillation, with any two constants
  parameters: {omega: 3 rad/s}
  symbols: {t: {unit: s}, A: , B: }
  question: {type: expression, answer: A*cos(omega*t) + B*sin(omega*t), constants: [A, B]}
  typed:
    "Acos(ωt) + Bsin(ωt)": correct
    "x(t) = C sin(ωt + φ)": correct
    "λ sin(ωt) + μ cos(ωt)": correct
    "C₁ cos(ωt) + (C₂/ω) sin(ωt)": correct
    "A cos(ωt)": incorrect diagnosis=missing_constant
    "A (cos(ωt) + sin(ωt))": incorrect diagnosis=missing_constant
    "A cos(ωt) + B sin(ωt) + C": incorrect
    "A cos(2ωt) + B sin(2ωt)": incorrect
- name: a fast decay
  parameters: {tau: 2 ms, E: 5 V}
  symbols: {t: {unit: s, positive: true}, A: {unit: V}}
  question: {type: expression, answer: E + A*exp(-t/tau), constants: [A], in_terms_of: [t, A], unit: V}
  typed: {"5 + K e^(-500t)": correct, "5 + K e^(-400t)": incorrect, "4 + K e^(-500t)": incorrect, "5(1 - e^(-500t))": incorrect diagnosis=missing_constant}
- name: a logarithm's constant
  symbols: {x: , C: }
  question: {type: expression, answer: ln(abs(x)) + C, constants: [C]}
  typed: {"ln|x| + cte": correct, "ln|x| + C^te": correct, "ln|x| + C^{ste}": correct, "ln|kx|": correct, "ln(x) + C": review, "ln|x|": incorrect diagnosis=missing_constant, "ln|x| + 7": incorrect, "ln|x| + Cx": incorrect}
- name: a family that is not flat
  symbols: {x: , C: }
  question: {type: expression, answer: 1/(C - x), constants: [C]}
  typed: {"1/(k - x)": correct, "-1/(x + C)": review, "-1/x": incorrect}
- name: a constant that may hide a symbol
  symbols: {x: , a: , C: }
  question: {type: expression, answer: (x - a)^2/2 + C, constants: [C]}
  typed: {"(a - x)^2/2 + K": correct, "x^2/2 - a x + C": review, "x^2/2 + C": incorrect}
- name: an integral names its variable
  symbols: {x: , a: , C: }
  question: {type: expression, answer: 'integrate(x - a, x) + C', constants: [C]}
  typed: {"(x - a)^2/2 + C": correct, "x^2/2 - ax + 2x + C": incorrect}
- name: a bending moment
  parameters: {Ra: 38.8 kN, q: 12 kN/m, a: 4 m}
  symbols: {x: {unit: m, min: 4 m, max: 6 m}}
  question: {type: expression, answer: Ra*x - q*a*(x - a/2), unit: kN.m}
  typed:
    "96 - 9.2x": correct
    "M(x) = -9.2x + 96 kN·m": correct
    "(96 - 9,2 x) kN m": correct
    "96000 - 9200x N.m": correct
    "38.8x - 48(x - 2)": correct
    "Ra x - q a (x - a/2)": correct
    "96 - 9.2x kN": wrong_unit
    "9.2x - 96": incorrect diagnosis=sign
    "96000 - 9200x": incorrect diagnosis=power_of_ten
    "99 - 9.2x": incorrect
- name: a letter in millimetres, and a temperature
  parameters: {T0: 80 °C, g: 2 K/mm}
  symbols: {x: {unit: mm, min: 0, max: 20}}
  question: {type: expression, answer: T0 - g*x, unit: °C}
  typed: {"80 - 2x": correct, "353.15 - 2x K": correct, "80 - 2000x": incorrect, "82 - 2x": incorrect}
- name: an earlier question with two right answers
  questions:
    - {id: a, answer: 2, also: [3]}
    - {id: b, answer: 10*a}
  scripts:
    - {a: ["3", correct], b: ["30", correct]}
    - {b: ["30", correct]}
    - {a: ["2", correct], b: ["30", incorrect]}
    - {a: ["4", incorrect], b: ["40", follow_through credit=1]}
- name: a design choice within bounds that follow through
  parameters: {k: 4}
  questions:
    - {id: most, answer: 2*k}
    - {id: gain, answer: most/2, between: [0, most]}
    - {id: error, answer: 1/(1 + gain)}
    - {id: twice, type: expression, answer: 2*gain*k, in_terms_of: [k]}
  scripts:
    - {gain: ["7", correct], error: ["0.125", correct], twice: ["14k", correct]}
    - {gain: ["7", correct], error: ["0.2", incorrect], twice: ["8k", incorrect]}
    - {gain: ["0", correct], error: ["1", correct]}
    - {gain: ["8.01", incorrect], error: ["0.111", follow_through credit=1]}
    - {most: ["20", incorrect], gain: ["19", follow_through credit=1], error: ["0.05", follow_through credit=1]}
    - {gain: ["9", incorrect], error: ["0.2", review]}
    - {error: ["0.125", review]}
    - {error: ["0.2", correct]}
- name: follow-through from complex numbers, lists and matrices
  symbols: {x: , f: {positive: true}}
  questions:
    - {id: Z, type: complex, answer: 3 + 4*j}
    - {id: size, answer: abs(Z)}
    - {id: M, type: matrix, answer: [[2, 1], [1, 2]]}
    - {id: values, type: numbers, answer: eigenvalues(M)}
    - {id: greater, answer: 'item(values, 2)'}
    - {id: cube, answer: 'root(f^3 = greater, f, 0, 10)'}
    - {id: range, type: inequality, answer: x > size}
    - {id: area, answer: 'integrate(size*x, x, 0, 2)'}
  scripts:
    - {Z: ["6+8j", incorrect], size: ["10", follow_through credit=1], range: ["x > 10", follow_through credit=1], area: ["20", follow_through credit=1]}
    - {M: ["[5 3; 3 5]", incorrect], values: ["8; 2", follow_through credit=1], greater: ["8", follow_through credit=1], cube: ["2", follow_through credit=1]}
    - {values: ["3; 1", correct], greater: ["1", incorrect]}
    - {M: ["[0 1; -1 0]", incorrect], values: ["±j", follow_through credit=1], greater: ["7", incorrect], cube: ["5", incorrect]}
- name: a sample's deviation, with n for n - 1
  parameters: {ls: [10.2 °C, 10.5 °C, 9.9 °C, 10.4 °C]}
  question: {answer: stdev(ls), unit: °C}
  typed: {"0.265 °C": correct, "0.265 K": correct, "0.229 K": incorrect diagnosis=sample_deviation}
- name: an axis that frames share
  symbols: {a: {unit: rad}, w: {unit: rad/s}}
  frames: {R0: {axes: [x0, y0, z0]}, R1: {axes: [x1, y1, z0], from: R0, about: z0, angle: a}}
  question: {type: vector, answer: w*z0}
  typed: {"w z": correct, "w z1": correct, "w y": invalid}
- name: a fast charge, with no range given for the time
  parameters: {tau: 2.128 ms, E: 5 V}
  symbols: {t: {unit: s, positive: true}}
  question: {type: expression, answer: E*(1 - exp(-t/tau)), unit: V}
  typed: {"5(1 - e^(-470t))": correct, "5 - 5 exp(-t/0.00213)": correct, "5(1 - e^(-400t))": incorrect, "5": incorrect}
- name: a slow decay
  parameters: {tau: 3 h, E: 5 V}
  symbols: {t: {unit: s, positive: true}}
  question: {type: expression, answer: E*exp(-t/tau), unit: V}
  typed: {"5 e^(-t/10800)": correct, "5 e^(-9.26e-5 t)": correct, "5 e^(-t/180)": incorrect, "5 e^(-t/9000)": incorrect, "5": incorrect}
- name: the mains
  parameters: {f: 50 Hz, U: 325.3 V, phi: 30 deg}
  symbols: {t: {unit: s}}
  question: {type: expression, answer: U*sin(2*pi*f*t + phi), unit: V}
  typed: {"325 sin(314t + 0.524)": correct, "230√2 sin(100πt + 30°)": correct, "325 sin(314t)": incorrect, "325 sin(50t + 0.524)": incorrect}
- name: a transient within a long range
  symbols: {t: {unit: s, min: 0 s, max: 10 s}}
  question: {type: expression, answer: 2 A + 3 A*exp(-t/1 ms), unit: A}
  typed: {"2 + 3e^(-1000t)": correct, "2 + e^(-1000t)": incorrect, "2": incorrect}
- name: a quality that exists only for wet steam
  parameters: {vg: 0.88 m^3/kg}
  questions:
    - {id: v, answer: 1.1 m^3/kg, unit: m^3/kg}
    - {id: x, answer: v/vg, only_if: v < vg}
  scripts:
    - {x: [NA, correct]}
    - {x: [n/a, correct]}
    - {x: [Non défini, correct]}
    - {x: ["1.25", incorrect]}
    - {x: ["0", incorrect]}
    - {v: [0.44 m^3/kg, incorrect], x: ["0.5", follow_through credit=1]}
- name: confidence limits
  question: {type: numbers, answer: [4936.69 mL, 4993.91 mL], unit: mL, tolerance: 0.1 mL}
  typed:
    "4936.7 to 4993.9 mL": correct
    "between 4936.7 and 4993.9 mL": correct
    "4965.3 ± 28.6 mL": correct
    "4936.7 mL < μ < 4993.9 mL": correct
    "4936.7 - 4993.9 mL": review
- name: coefficients with their units, and Macaulay's brackets
  parameters: {R: 34.2 kN, F: 18 kN, a: 1.6 m, q: 7 kN/m}
  symbols: {x: {unit: m, min: 2.2 m, max: 5 m}}
  question: {type: expression, answer: R*x - F*(x - a) - q*x^2/2, unit: kN.m}
  typed:
    "28.8 kN.m + 16.2 kN*x - 3.5 kN/m*x^2": correct
    "M = 28800 N.m + (16.2 kN) x - (3.5 kN/m) x²": correct
    "28.8 kN.m + 16.2 kN*x - 3.5 N/m*x^2": incorrect
    "28.8 kN.m + 16.2 x - 3.5 x^2": review
    "28.8 kN + 16.2 kN*x - 3.5 kN*x^2": review
    "34.2x - 18<x-1.6> - 3.5x^2": correct
    "34.2<x>^1 - 18⟨x-1.6⟩¹ - 3.5<x>^2 + 25.8<x-6> kN.m": correct
    "34.2x - 18(x-1.6)<x-1.6>^0 - 3.5x^2": correct
    "34.2x - 18<x-2.6> - 3.5x^2": incorrect
- name: Macaulay's brackets on a span that the file does not bound
  parameters: {R: 34.2 kN, F: 18 kN, a: 1.6 m}
  symbols: {x: {unit: m}}
  question: {type: expression, answer: R*x - F*(x - a), unit: kN.m}
  typed: {"34.2x - 18<x-1.6>": review, "34.2x + 18<x-1.6>": incorrect}
- name: calculus on the student's own formula
  parameters: {L: 6 m, q: 7 kN/m, R: 21 kN}
  symbols: {x: {unit: m, min: 0 m, max: 6 m}}
  questions:
    - {id: V, type: expression, answer: R - q*x, unit: kN}
    - {id: M, type: expression, answer: "integrate(V, x, 0 m, x)", unit: kN.m}
    - {id: x0, answer: "solve(V = 0, x)", unit: m}
    - {id: area, answer: "integrate(M, x, 0 m, L)", unit: kN.m^2}
    - {id: w, answer: "-diff(V, x)", unit: kN/m}
    - {id: start, answer: "limit(M/x, x, 0 m)", unit: kN}
    - {id: N, type: expression, answer: area/L - R*x, unit: kN.m}
  scripts:
    - {V: [21 - 7x, correct], M: [21x - 3.5x^2, correct], x0: [3 m, correct], area: [126 kN.m^2, correct]}
    - {V: [42 - 7x, incorrect], M: [42x - 3.5x^2, follow_through], start: [42 kN, follow_through]}
    - {V: [42 - 7x, incorrect], area: [504 kN.m^2, follow_through], x0: [5 m, incorrect]}
    - {V: [42 - 7x, incorrect], M: [42x - 7x^2, incorrect], area: [252 kN.m^2, follow_through]}
    - {V: [49 - 7x, incorrect], x0: [7 m, follow_through]}
    - {V: [21 - 14x, incorrect], w: [14 kN/m, follow_through]}
    - {V: ["42", incorrect], x0: [2 m, incorrect]}
    - {V: [21 - exp(sin(x^x)), incorrect], x0: [2 m, review], w: [7 kN/m, correct]}
    - {area: [600 kN.m^2, incorrect], N: [100 - 21x, follow_through]}
- name: a forced motion
  symbols: {t: {unit: s}, omega1: {unit: rad/s, positive: true}, Omega: {unit: rad/s, positive: true}, A: {}, B: {}, p: {unit: 1/s^2}}
  question:
    type: expression
    answer: A*cos(omega1*t) + B*sin(omega1*t) + p*cos(Omega*t)/(omega1^2 - Omega^2)
    constants: [A, B]
    variable: t
    mistakes:
      - {id: free, answer: A*cos(omega1*t) + B*sin(omega1*t)}
      - {id: static, answer: A*cos(omega1*t) + B*sin(omega1*t) + p*cos(Omega*t)/omega1^2}
      - {id: reversed, answer: A*cos(omega1*t) + B*sin(omega1*t) + p*cos(Omega*t)/(Omega^2 - omega1^2)}
  typed:
    "C cos(w1 t + phi) + p cos(Omega t)/(w1^2 - Omega^2)": correct
    "C cos(w1 t + phi) + p cos(Omega t)/(Omega^2 - w1^2)": incorrect diagnosis=reversed
    "A cos(w1 t) + p cos(Omega t)/(w1^2 - Omega^2)": incorrect diagnosis=missing_constant
    "A e^(i w1 t) + B e^(-i w1 t) + p cos(Omega t)/(w1^2 - Omega^2)": review
- name: a head of water
  question: {answer: 40.68 m, unit: m}
  typed: {"40.7 mCE": correct, "40.7 m of water": correct, "133.5 ftH2O": correct, "4 mCE": incorrect, "4 bar": wrong_unit}
- name: a column given entry by entry
  question: {type: matrix, answer: [1, 1.52]}
  typed: {"x1 = 1, x2 = 1.52": correct, "x2 = 1.52 and x1 = 1": correct, "(u = 1; v = 1.52)": correct, "x1 = 1.52, x2 = 1": incorrect}
- name: a phasor with a slash
  question: {type: complex, answer: "230 V/polar(19.3 ohm, 51.5 deg)", unit: A}
  typed:
    "11.9/-51.5° A": correct
    "11.9/51.5° A": incorrect diagnosis=conjugate
    "230/19.3∠51.5° A": correct
    "230/19.3∠-51.5° A": review
    "20.64/√3∠-51.5° A": correct
- name: a size from a catalogue
  question: {type: choice, choices: {small: DN80, large: DN100}, answer: large}
  typed: {"DN 100": correct, "dn 80": incorrect}
- name: natural frequencies left in hertz
  question: {type: numbers, answer: [31.3 rad/s, 68.5 rad/s], unit: rad/s}
  typed: {"4.98; 10.9 rad/s": incorrect diagnosis=revolutions_radians, "4.98; 10.9 Hz": correct, "w1; w2": invalid}
- name: too few constants, stray words, and remarks
  symbols: {x: {}, A: {}, B: {}}
  question: {type: expression, answer: A*cos(2*x) + B*sin(2*x), constants: [A, B]}
  typed:
    "cos(2x+φ)": incorrect diagnosis=missing_constant
    "7cos(2x+A)": incorrect
    "Acos2x+Bsin2x": correct
    "C1cos2x+C2sin2x": correct
    "acos(2x)+bsin(2x)": correct
    "R cos(2x - φ)": correct
    "A^2 cos 2x + B sin 2x": review
    "A cos 2x + oops sin 2x": invalid
    "A cos 2x + B sin 2x, A,B ∈ R": correct
    "x ↦ A cos 2x + B sin 2x avec A et B réels": correct
    "y = A cos 2x + B sin 2x where A and B are constants": correct
    "A cos 2x + B sin 2x (A, B constantes)": correct
    "Ae^((0+2i)x)+Be^((0-2i)x)": review
- name: one constant
  symbols: {t: {}, A: {}}
  question: {type: expression, answer: 2 + A*exp(-t), constants: [A]}
  typed: {"2+e^(-t)u(t)": incorrect, "2+e^(C-t)": review, "2 + sin(C) e^(-t)": review, "2 + K e^(-t), K∈ℝ": correct, "2 + cos": invalid}
- name: hyperbolic modes
  symbols: {x: {}, A: {}, B: {}}
  question: {type: expression, answer: A*exp(x) + B*exp(-x), constants: [A, B]}
  typed: {"C1 cosh x + C2 sinh x": correct, "cosh(x + A)": incorrect, "A cosh(x + B)": review}
- name: a modulus and an argument are to be worked out
  parameters: {R: 1 kohm, C: 1 uF}
  symbols: {omega: {unit: rad/s, positive: true}}
  questions:
    - {id: H, type: expression, answer: 1/(1 + j*R*C*omega)}
    - {id: G, type: expression, answer: abs(H)}
    - {id: phi, type: expression, answer: arg(H)}
    - {id: X, type: expression, answer: im(R*H)}
  scripts:
    - {G: ["1/sqrt(1 + (RCω)^2)", correct], phi: ["-atan(RCω)", correct], X: ["-R^2 C ω/(1 + (RCω)^2)", correct]}
    - {G: ["|H|", review], phi: ["arg(H)", review]}
    - {G: ["|1/(1 + jRCω)|", review]}
- name: a narrow band
  symbols: {f: {unit: Hz}}
  question: {type: inequality, answer: 995 Hz < f < 1005 Hz}
  typed:
    "995 < f < 1005 Hz": correct
    "Il faut 9,95×10^2 Hz < f < 1005 Hz": correct
    "f < 1005 Hz (f > 995 Hz)": correct
    "1001 < f < 1002 Hz": incorrect
    "990 < f < 996 Hz": incorrect
- name: all but one value
  symbols: {x: {}}
  question: {type: inequality, answer: x != 2, strict: true}
  typed: {'R\{2}': correct, 'x ∈ ℝ \ {3}': incorrect, "< 2": incorrect}
- name: watts and vars in their places
  question: {type: complex, answer: 30 W + j*40 W, unit: VA}
  typed: {"30 W + j40 var": correct, "30 var + j40 W": invalid, "P = 30 W, Q = 40 var": review}
- name: more ways to write an impedance
  question: {type: complex, answer: 32 ohm + j*47.12 ohm, unit: ohm}
  typed:
    "32+15πj Ω": correct
    "57e^(0.31πi) Ω": correct
    "32 + j.47,1 Ω": correct
    "57 Ω, angle 55.8°": correct
    "57∠55°49' Ω": correct
    "R = 32 Ω, X = 47.1 Ω": review
    "|Z| = 57 Ω, φ = 55.8°": review
- name: the roots of a negative number
  question: {type: numbers, answer: "roots([1, 1, 1])"}
  typed: {"(-1±√-3)/2": correct, "e^(±2πi/3)": correct, "(-5 ± 8.66j)×10^-1": correct}
- name: a turn, however the author wrote it
  question: {answer: 349.6 deg, unit: deg, modulo: 360 deg}
  typed: {"350°": correct, "-10.4°": correct, "-7°": incorrect, "353°": incorrect}
- name: named values with only spaces between
  question: {type: numbers, answer: [2, -1]}
  typed: {"x1=2 x2=-1": correct, "x=2 x=-1": correct, "r1=2 / r2=-1": correct, "λ1 = 2   λ2 = -1": correct, "x1=5 x2=2, x3=-1": incorrect, "0,2×10^1; -1": correct}
- name: an interval in its order
  question: {type: numbers, answer: [10 mL, 14 mL], unit: mL, ordered: true}
  typed: {"12 ± 2 mL": correct, "14; 10 mL": incorrect, "10-14 mL": review}
- name: a matrix with the times sign
  question: {type: matrix, answer: [[440, 0], [0, 270]]}
  typed: {"[4.4×10^2 0; 0 270]": correct, "[4.4 0; 0 2.7]×10^2": correct, "diag(1,1,1,1,1,1,1,1,1,1)": invalid}
- name: a rotation with bare arguments
  symbols: {theta: {unit: rad}}
  question: {type: matrix, answer: "[[cos(theta), -sin(theta)], [sin(theta), cos(theta)]]"}
  typed: {"[cos θ -sin θ; sin θ cos θ]": correct}
- name: no multiple of zero is another
  question: {type: matrix, answer: [0, 0], any_multiple: true}
  typed: {"(1, 2)": incorrect, "x = 0 y = 0": correct}
- name: a power factor that lags
  question: {answer: 0.562}
  typed: {"0.562 (lag)": review, "0.562 lead": review}
- name: a shear force with its range
  symbols: {x: {unit: m, min: 0 m, max: 4 m}}
  question: {type: expression, answer: 38.8 kN - 12 kN/m*x, unit: kN}
  typed: {"38.8-12x, 0 ≤ x ≤ 4": review, "38.8-12x for 0<x<4": review}
