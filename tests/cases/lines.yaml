# Lines with labels, working, calculations and loose notation. The verdicts are model-labelled.
- name: labels, working and calculations for a force
  question: {answer: 360 N, unit: N}
  typed:
    "T = 720/2\nT = 360 N": correct
    "T = 720/2\n= 360 N": correct
    "a = 3 m/s², F = 360 N": correct
    "2T = 720 N ⇒ T = 360 N": correct
    "2T = 720 N, so T = 360 N": correct
    "T = 0.36 kN = 360 N": correct
    "360 N or 0.36 kN": correct
    "F1→2 = 360 N": correct
    "F(A→B) = 360 N": correct
    "|T| = 360 N": correct
    "‖F‖ = 360 N": correct
    "ΣF = 360 N": correct
    "T_{max} = 360 N": correct
    "T max = 360 N": correct
    "Tension: 360 N": correct
    "Réponse : T = 360 N": correct
    "a) 360 N": correct
    "a) T = 360 N": correct
    "La force vaut T = 360 N": correct
    "A.N. : T = 360 N": correct
    "A.N: 360 N": correct
    "ans = 360 N": correct
    "'360 N'": correct
    "\"360 N\"": correct
    "« 360 N »": correct
    "(360 N)": correct
    "[360 N]": correct
    "T := 360 N": correct
    "T == 360 N": correct
    "T ~ 360 N": correct
    "~360 N": correct
    "= 360 N": correct
    "T = m g = 360 N": correct
    "T = 2 P/v = 360 N": correct
    "T = 36.7*9.81 = 360 N": correct
    "720 N/2 = 360 N": correct
    "720/2 = 360 N": correct
    "720 N / 2": correct
    "2*180 N": correct
    "2 x 180 N": correct
    "2x180N": correct
    "100 + 260 N": correct
    "100 N + 260 N": correct
    "100 N + 0.26 kN": correct
    "400 N - 40 N": correct
    "400N-40N": correct
    "36.7 kg * 9.81 m/s^2": correct
    "36.7 kg × 9.81 m/s²": correct
    "36.7kg*9.81m/s2": correct
    "720 sin 30° N": correct
    "720*sin(30°) N": correct
    "720 N * sin 30°": correct
    "720 N sin(30 deg)": correct
    "720*sind(30) N": correct
    "=720*SIN(RADIANS(30)) N": correct
    "720*np.sin(np.pi/6) N": correct
    "720*math.sin(math.radians(30)) N": correct
    "1800 W / (5 m/s)": correct
    "1800 W / 5 m/s": correct
    "sqrt(129600 N^2)": correct
    "sqrt((216 N)^2+(288 N)^2)": correct
    "hypot(216,288) N": correct
    "hypot(216 N, 288 N)": correct
    "3.6e2 N": correct
    "3.6E+02 N": correct
    "3.6×10² N": correct
    "3.6 x 10^2 N": correct
    "$3.6\\times10^{2}\\,\\mathrm{N}$": correct
    "\\SI{360}{N}": correct
    "\\boxed{360\\text{ N}}": correct
    "T = \\frac{720}{2} = 360\\,\\text{N}": correct
    "\\boxed{T = 360 N}": correct
    "360 newton": correct
    "360*N": correct
    "360 [N]": correct
    "360 (N)": correct
    "400*90% N": correct
    "400 N*90%": correct
    "400 N (1-10%)": correct
    "6!/2 N": correct
    "360,0 N": correct
    "+360 N": correct
    "360 N;": correct
    "about 360 N": correct
    "T ≈ 360 N.": correct
    "∴ T = 360 N": correct
    "Donc T = 360 N": correct
    "So, T = 360 N": correct
    "T' = 360 N": correct
    "T_1 = 360 N": correct
    "T₁ = 360 N": correct
    "F_{A/B} = 360 N": correct
    "F1/2 = 360 N": correct
    "R_A = 360 N": correct
    "\\vec{F}_1 = 360 N": correct
    "\\|F\\| = 360 N": correct
    "Max force = 360 N": correct
    "Force in AB = 360 N": correct
    "The answer is: 360 N": correct
    "m*g = 360 N": correct
    "mg = 360 N": correct
    "T(2) = 360 N": correct
    "T(t=0) = 360 N": correct
    "{360} N": correct
    "{4+5}*40 N": correct
    "2{180} N": correct
    "360 kg.m/s²": correct
    "360 kg m s-2": correct
    "360 kg*m/s**2": correct
    "360 kilogram * meter / second ** 2": correct
    "720 N.m / 2 m": correct
    "T=360N": correct
    "T=360 N\n": correct
    "x = 2 m; T = 360 N": correct
    "log(1000)*120 N": correct
    "lg(1000)*120 N": correct
    "log2(8)*120 N": correct
    "log(8,2)*120 N": correct
    "log_2 8 * 120 N": correct
    "LOG(8;2)*120 N": correct
    "C(10,3)*3 N": correct
    "10C3*3 N": correct
    "\\binom{10}{3}*3 N": correct
    "P(6,4) N": correct
    "∛(360^3) N": correct
    "abs(-360) N": correct
    "|-360| N": correct
    "POWER(6,2)*10 N": correct
    "e^0*360 N": correct
    "np.array([360.]) N": correct
    "3.6000e+02 N": correct
    "1.0e+02 * 3.6 N": correct
    "360 N ≈ 0.36 kN": correct
    "T = 359.7 N ≈ 360 N": correct
    "T = 210 N = 360 N": review
    "210 = 360 N": review
    "T = 300 N → 360 N": review
    "T = 210 N, T = 360 N": review
    "Ra = 360 N, Rb = 210 N": review
    "Ra = 210 N and Rb = 360 N": review
    "Ra = 210 Rb = 360 N": review
    "T = 360 N if x = 2": review
    "T/2 = 360 N": review
    "√T = 360 N": review
    "1/T = 360 N": review
    "T+1 = 360 N": review
    "T cos 30 = 360 N": review
    "2T = 720 N": review
    "T ≥ 360 N": review
    "T > 360 N": review
    "±360 N": review
    "360 ± 5 N": review
    "(360 ± 5) N": review
    "360 N ± 5 N": review
    "360 N +/- 2%": review
    "360 N!": review
    "360 N?": review
    "**360 N**": review
    "360 N (tension)": review
    "360 N tension": review
    "360 N, upwards": review
    "360 N → traction": review
    "360 N at A": review
    "360 newtns": review
    "720*sin(30) N": review
    "sqrt(129600 N": review
    "360 N =": review
    "T += 360 N": review
    "not T = 360 N": review
    "half of T = 360 N": review
    "T! = 360 N": review
    "ln T = 360 N": review
    "The force is 360 N": review
    "T = 360 N donc σ = 12 MPa": review
    "360 N ↑": review
    "T = 360 N (car F = 2T)": review
    "350 N": incorrect
    "T = 720/3 = 240 N": incorrect
    "-360 N": incorrect
    "36 N": incorrect
    "T = 360 N = 200 N": incorrect
    "360 N.m": wrong_unit
    "360 N m": wrong_unit
    "360 N/m": wrong_unit
    "360 N * 2 m": wrong_unit
    "T ≠ 360 N": invalid
    "T != 360 N": invalid
    "360 N or 400 N": invalid
    "400 N or 360 N": invalid
    "400 N; 360 N": invalid
    "400 N\n360 N": invalid
    "400 N 360 N": invalid
    "100 N + 260": review
    "100 N + 26": invalid
    "100 N + 260 kg": invalid
    "360 N -": invalid
    "sin(3 N)": invalid

- name: angles that are worked out
  question: {answer: 135 deg, unit: deg}
  typed:
    "135°": correct
    "2.356 rad": correct
    "3π/4 rad": correct
    "acos(-0.7071)°": correct
    "180° - 45°": correct
    "180-45°": correct
    "3/4 π rad": correct
    "atan2(1,-1) rad": correct
    "acosd(-0.7071)°": correct
    "135°00'": correct
    "3π/4": missing_unit
    "acos(-0.7071)": correct
    "135": missing_unit
    "180-atan(1) °": review
    "π/4": incorrect
    "2.356": incorrect

- name: a frequency from a period
  question: {answer: 50 Hz, unit: Hz}
  typed:
    "1/(0.02 s)": correct
    "1/(20 ms)": correct
    "50 1/s": correct
    "50/s": correct
    "50 s⁻¹": correct
    "100π rad/s": correct
    "1/0.02 s": review
    "0.05k": missing_unit

- name: a torque from its factors
  question: {answer: 3.183 N.m, unit: N.m}
  typed:
    "500 W / 1500 rpm": correct
    "500 W/(157.08 rad/s)": correct
    "10 N × 0.3183 m": correct
    "10 N x 31.83 cm": correct
    "500/(2π*25) N.m": correct
    "10/π N·m": correct
    "500/50π Nm": review

- name: temperatures in a calculation
  question: {answer: 25 °C, unit: °C}
  typed:
    "20 °C + 5 K": correct
    "(20 °C+30 °C)/2": correct
    "25^\\circ C": correct
    "25\\,^{\\circ}\\mathrm{C}": correct
    "25 ℃": correct
    "298.15-273.15 °C": correct
    "77 °F": correct
    "25 oC": correct
    "298 K": correct
    "300 K": incorrect
    "25 K": incorrect

- name: small numbers as programs write them
  question: {answer: 0.00025 m, unit: m}
  typed:
    "2.5x10-4 m": correct
    "2.5e^-4 m": review
    "2.5 e-4 m": correct
    "2.5E-4m": correct
    "1/4×10^3 m": correct
    "2.5ᴇ⁻4 m": correct
    "250 µm": correct
    "250 \\mu m": correct
    "250\\,\\mu\\text{m}": correct
    "¼ mm": correct
    "0.25 milli metres": correct

- name: labels and percentages of a pure number
  question: {answer: '0.12'}
  typed:
    "12%": correct
    "p = 12 %": correct
    "P(X>3) = 0.12": correct
    "P(X=3) = 0.12": correct
    "cos φ = 0.12": correct
    "3:25": correct
    "Z1:Z2 = 3:25": correct
    "10% + 2%": correct
    "0.12 [-]": correct
    "0.12 (sans unité)": correct
    "ω2/ω1 = 0.12": correct
    "η = 0.12 = 12%": correct
    "1-0.88": correct
    "E[X] = 0.12": correct
    "Fraction(3, 25)": correct
    "1-88%": review
    "σ² = 0.12": review
    "0=.12": review

- name: electronics' shorthand
  question: {answer: 2200 ohm, unit: kohm}
  typed:
    "2k2Ω": correct
    "2.2 kΩ": correct
    "2200R": correct
    "2.2\\,\\mathrm{k\\Omega}": correct
    "2.2 k\\Omega": correct
    "R = 11 V / 5 mA": correct
    "1/(1/(4.4 kΩ)+1/(4.4 kΩ))": correct
    "2k2": missing_unit
    "2.2k": missing_unit
    "2.2K": missing_unit
    "2K2": review

- name: pounds and gauges
  question: {answer: 50 psi, unit: psi}
  typed:
    "100 lb / 2 in²": correct
    "50 lb/in2": correct
    "50 psia": correct
    "50 psig": review
    "35.3 psig": review
    "80 psig": incorrect

- name: calculations in French
  language: fr
  question: {answer: 46.875 mm, unit: mm}
  typed:
    "30/0,64 mm": correct
    "max(46,875 ; 3) mm": correct
    "RACINE(2197,27) mm": correct
    "=PUISSANCE(46,875;1) mm": correct
    "46 7/8 mm": correct
    "3/6,4.10^-2 mm": correct
    "r = 30 mm/0,64": correct
    "46, 87 mm": review
    "46-7/8 mm": review
    "46\\frac{7}{8} mm": review

- name: what stands beside a formula
  symbols: {k: {positive: true}, x: {positive: true}, m: {positive: true}, g: {positive: true}}
  question: {type: expression, answer: k*x}
  typed:
    "F = kx": correct
    "F = xk": correct
    "Force = k x": correct
    "F = k·x = xk": correct
    "F = ma = kx": correct
    "ΣF = 0 ⇒ F = kx": correct
    "F - kx = 0 donc F = kx": correct
    "F(x) = kx": correct
    "|F| = kx": correct
    "F_{ressort} = kx": correct
    "Réponse : kx": correct
    "F = k.*x": correct
    "k*np.abs(x)": correct
    "x{k}": correct
    "F = kx² = kx": review
    "-kx = kx": review
    "2k = kx": review
    "F = kx = 0": review
    "F1 = mg\nF2 = kx": review
    "F1 = kx, F2 = mg": review
    "F = kx avec k = 3": review
    "F/m = kx": review
    "F ≤ kx": review
    "KX": review
    "Kx": review
    "k(x": review
    "F² = kx": review
    "F = kx ?": review
    "F = 2kx ⇒ F = kx": review
    "F ≠ kx": invalid
    "F = kx or F = mg": invalid
    "kx$": invalid
    "F \\ne kx": invalid
    "k/x": incorrect
    "F = 2kx": incorrect
    "kx!": incorrect

- name: logarithms to a base
  symbols: {n: {positive: true}}
  question: {type: expression, answer: n*ln(n)/ln(2)}
  typed:
    "nlog2(n)": correct
    "n log_2 n": correct
    "n\\log_{2}n": correct
    "n*np.log2(n)": correct
    "n log(n,2)": correct
    "n log n/log 2": correct
    "n*log(n)/log(2)": correct
    "n*math.log(n, 2)": correct
    "n log3(n)": incorrect

- name: factorials and binomials
  symbols: {n: {positive: true}}
  question: {type: expression, answer: n*(n-1)/2}
  typed:
    "binomial(n,2)": correct
    "C(n,2)": correct
    "\\binom{n}{2}": correct
    "n!/(2(n-2)!)": correct
    "n!/(2!(n-2)!)": correct
    "n!/2": incorrect

- name: names that spell a function
  symbols: {m: {positive: true}, c: {positive: true}, h: {positive: true}}
  question: {type: expression, answer: m*c*h}
  typed:
    "mch": correct
    "hmc": correct
    "m c h": correct
    "chm": correct|review

- name: names that start a function
  symbols: {a: {positive: true}, t: {positive: true}, l: {positive: true}, g: {positive: true}}
  question: {type: expression, answer: a*cos(t)+l*g}
  typed:
    "acost + lg": correct
    "a cos t+lg": correct
    "acos t + gl": correct
    "acos(t)+lg": review

- name: a loose bell curve
  symbols: {x: {positive: true}, m: {positive: true}, s: {positive: true}}
  question: {type: expression, answer: exp(-(x-m)^2/(2*s^2))}
  typed:
    "e^-(x-m)²/2s²": review
    "exp(-(x-m)^2/2s^2)": review

- name: loose squares and roots
  symbols: {x: {positive: true}, g: {positive: true}, h: {positive: true}}
  question: {type: expression, answer: sin(x)^2+sqrt(2*g*h)}
  typed:
    "sin2(x)+√2gh": review
    "sin²x+√2gh": review
    "sin2x+√(2gh)": incorrect

- name: letters that look alike
  symbols: {rho: {positive: true}, g: {positive: true}, h: {positive: true}}
  question: {type: expression, answer: rho*g*h}
  typed:
    "pgh": review

- name: a term that hides in a huge power
  symbols: {u: {min: 2, max: 9}}
  question: {type: expression, answer: u^4001}
  typed:
    "u^4001": correct
    "u^4001+u": review|incorrect

- name: an exponential equation
  symbols: {x: {}}
  question: {type: equation, answer: exp(x) = 2}
  typed:
    "x = ln 2": correct
    "e^(2x) = 4": correct
    "2x = 2ln2 ⇒ x = ln(2)": correct
    "x = ln(2)": correct
    "x = 5 = ln 2": review
    "x = 3; x = ln 2": review
    "(e^x - 2)(e^(x)-e^800) = 0": incorrect|review

- name: a root beyond floats
  symbols: {u: {}}
  question: {type: equation, answer: u^4001*(u-3) = 0}
  typed:
    "u^4001 (u-4) = 0": incorrect|review
    "u^4001=0": incorrect|review

- name: a charging capacitor
  symbols: {y: {positive: true}, U: {positive: true}, t: {positive: true}, c: {positive: true}}
  question: {type: equation, answer: y = U*(1-exp(-t/c))}
  typed:
    "t = -c ln(1-y/U)": correct
    "U - y = U e^(-t/c)": correct
    "ln(1-y/U) = -t/c": correct

- name: what stands before a set
  question: {type: set, answer: [2, 4, 5]}
  typed:
    "S = {2,4,5}": correct
    "2.0; 4.0; 5.0": correct
    "Pièces : 2, 4, 5": correct
    "[2. 4. 5.]": correct
    "S != {2,4,5}": incorrect|review|invalid
    "3 : 2,4,5": incorrect|review|invalid
    "7 = 2;4;5": incorrect|review|invalid
    "A = {1} B = {2,4,5}": incorrect|review|invalid

- name: exponential growth
  symbols: {y: {positive: true}, U: {positive: true}, t: {positive: true}, c: {positive: true}}
  question: {type: equation, answer: y = U*exp(t/c)}
  typed:
    "t = c ln(y/U)": correct
    "U = y e^(-t/c)": correct
    "ln(y/U) = t/c": correct
    "c = t/ln(y/U)": correct
    "y = U e^(-t/c)": incorrect

- name: belt friction
  symbols: {T1: {positive: true}, T2: {positive: true}, m: {positive: true}, a: {positive: true}}
  question: {type: equation, answer: T1 = T2*exp(m*a)}
  typed:
    "ln(T1/T2) = m a": correct
    "T2 = T1 e^(-m a)": correct
    "a = ln(T1/T2)/m": correct

- name: an adiabatic law
  symbols: {p: {positive: true}, V: {positive: true}, g: {positive: true}, C: {positive: true}}
  question: {type: equation, answer: p*V^g = C}
  typed:
    "p = C V^-g": correct
    "ln p + g ln V = ln C": correct
    "V = (C/p)^(1/g)": correct

- name: a diode
  symbols: {I: {positive: true}, J: {positive: true}, V: {positive: true}, U: {positive: true}}
  question: {type: equation, answer: I = J*(exp(V/U)-1)}
  typed:
    "V = U ln(1+I/J)": correct
    "I + J = J e^(V/U)": correct

- name: the Arrhenius law
  symbols: {k: {positive: true}, A: {positive: true}, E: {positive: true}, R: {positive: true}, T: {positive: true}}
  question: {type: equation, answer: k = A*exp(-E/(R*T))}
  typed:
    "ln k = ln A - E/(RT)": correct
    "E = RT ln(A/k)": correct

- name: an unknown exponent
  symbols: {x: {}}
  question: {type: equation, answer: 2^x = 8}
  typed:
    "x=3": correct
    "4^x=64": correct

- name: a root where floats vanish
  symbols: {u: {}}
  question: {type: equation, answer: u^4001*(u-0.3) = 0}
  typed:
    "u^4001 (u-0.4) = 0": incorrect|review
    "u^4001=0": incorrect|review

- name: decay and growth
  symbols: {A: {positive: true}, t: {positive: true}, c: {positive: true}}
  question: {type: expression, answer: A*exp(-t/c)*cosh(t)}
  typed:
    "A cosh t/e^(t/c)": correct
    "A(e^t+e^-t)/(2e^(t/c))": correct

- name: a double exponential
  symbols: {A: {positive: true}, B: {positive: true}, t: {positive: true}, c: {positive: true}}
  question: {type: expression, answer: A*exp(-B*exp(-c*t))}
  typed:
    "A/exp(B/exp(c t))": correct

- name: a double exponential that overflows
  symbols: {t: {positive: true}}
  question: {type: expression, answer: exp(exp(t))*exp(t)}
  typed:
    "exp(t+exp(t))": correct

- name: compound interest
  symbols: {P: {positive: true}, r: {positive: true}, n: {positive: true}}
  question: {type: expression, answer: P*(1+r)^n}
  typed:
    "P exp(n ln(1+r))": correct

- name: a value that is given twice
  question: {answer: 3 kW, unit: kW}
  typed:
    "3 kW (3000 W)": correct
    "3 kW [4.02 hp]": correct
    "3 kW / 4.02 hp": correct
    "3 (≈ 3000 W)": correct
    "3 kW (30 W)": review
    "4 kW (4000 W)": incorrect
    "600 N (5 m/s)": correct
    "<P> = 3 kW": correct
    "(ii) 3 kW": correct
    "2a) 3 kW": correct
    "210) 3 kW": invalid|review
    "<Quantity(3000.0, 'watt')>": correct
    "3_000 W": correct
    "10 A² * 30 Ω": review

- name: kinds of power inside a calculation
  question: {answer: 3 kW, unit: kW}
  typed:
    "(3 kVA)": wrong_unit
    "P = [3 kvar]": wrong_unit
    "2 kVA + 1 kVA": review
    "3.75 kVA * 0.8": review
    "2 kW + 1 kvar": invalid
    "sqrt((5 kVA)^2 - (4 kvar)^2)": correct
    "250 V * 12 A": correct

- name: a share that is given twice
  question: {answer: 0.25}
  typed:
    "0.25 (25%)": correct
    "1/4 (0.25)": correct
    "0.5 (50%)": review
    "0.5(0.5)": correct
    "R² = 0.25": correct
    "1 - P(X<3) = 0.25": correct

- name: a second result that leads on to the last
  parameters: {F: 720 N}
  question: {answer: F/2, unit: N, aliases: [T]}
  typed:
    "Ra = 210 N so Rb = 360 N": review
    "T = 210 N, so Rb = 360 N": review
    "Ra = 210 N => T = 360 N": correct
    "F = 720 N, Rb = 360 N": correct
    "F/2 = 360 N": correct
    "T/F = 360 N": review
    "FT = 360 N": review
    "Tcos30 = 360 N": review
    "Tsinθ = 360 N": review

- name: a label that is made of letters
  symbols: {k: {}, x: {}, m: {}}
  question: {type: expression, answer: k*x, aliases: [F]}
  typed:
    "Fk = kx": correct
    "mF = kx": review
    "x = kx": review
    "km = kx": review
    "0 = kx": review
    "dF/dx = kx": review
    "kx = G": review
    "F = kz where z = x": review

- name: a left side that the prompt asks for
  question: {answer: 4, prompt: 'Find the variance $\sigma^2$.'}
  typed: {"σ² = 4": correct, "σ² = 5": incorrect, "2σ = 4": review}

- name: a unit in the label
  question: {answer: 47.75 MPa, unit: MPa, unit_shown: true}
  typed:
    "σ (kPa) = 47750": correct
    "σ en kPa = 47750": correct
    "σ [Pa] = 47.75": incorrect
    "σ(A) = 47.75": correct
    "σ(t) = 47.75": correct

- name: ways to count
  question: {answer: 10}
  typed:
    "5!/(2!3!)": correct
    "\\frac{5!}{2!3!}": correct
    "5!/2!3!": review
    "₅C₂": correct
    "C₅²": correct
    "2 parmi 5": correct
    "⌈9.2⌉": correct
    "lg10*10": correct
    "loge(e^10)": correct
    "0!10": invalid

- name: the binomial law
  symbols: {n: {min: 5, max: 20}, k: {min: 0, max: 5}, p: {min: 0, max: 1}}
  question: {type: expression, answer: "binomial(n, k)*p^k"}
  typed: {"nCk p^k": correct, "C_n^k p^k": correct, "n!/k!(n-k)! p^k": review, "n!/k! p^k": incorrect}

- name: a conversion by hand
  question: {answer: 314.16 rad/s, unit: rad/s}
  typed: {"2π * 50 Hz": review, "3000 rpm * 2π/60": review, "2π * 60 Hz": incorrect}

- name: a spreadsheet's arc tangent
  question: {answer: 36.87 deg, unit: deg}
  typed: {"=ATAN2(4,3)": correct, "=ATAN2(3,4)": review, "atan2(3,4)": correct, "∠ABC = 36.87°": correct}

- name: two scales in one calculation
  question: {answer: 80 °C - 20 °C, unit: K}
  typed: {"353 K - 20 °C": review, "80 °C - 20 °C": correct, "60 C°": correct}

- name: concentrations as chemists write them
  question: {answer: 0.025 mol/L, unit: mol/L}
  typed:
    "0.025 molL-1": correct
    "[H₃O⁺] = 2.5×10⁻² M": correct
    "0.025 M HCl": review
    "0.025 mol NaCl/L": review
    "25 mmol/ltrs": review

- name: feet, inches and minutes
  question: {answer: 2.0066 m, unit: m}
  typed: {"6'-7\"": correct, "6'7\"": correct, "6 feet and 7 inches": correct}

- name: an equation that ends in a constant
  symbols: {p: {}, V: {}, n: {}}
  question: {type: equation, answer: p*V = n}
  typed: {"pV = n = cte": correct, "pV &= n": correct, "Eq(p*V, n)": correct, "pV = n = zork": review}

- name: vectors as programs and books write them
  frames: {R0: {axes: [x, y, z]}}
  question: {type: vector, answer: 3 N*x - 4 N*y + 12 N*z, unit: N}
  typed:
    "<3, -4, 12> N": correct
    "np.array([3, -4, 12]) N": correct
    "(3,-4,12)^T N": correct
    "3i - 4j + 12k N": correct
    "(6/2; -2^2; 24 sin 30°) N": correct
    "2F = (3; -4; 12) N": review
    "F = (1; 0; 0) N = (3; -4; 12) N": review

- name: lists that say something else
  question: {type: set, answer: [2, 4, 5]}
  typed:
    "S ≠ {2,4,5}": invalid
    "all except: 2, 4, 5": review|incorrect|invalid credit=0
    "{2,4,5} \\ {5}": invalid
    "2, 4, 5, ...": review
    "2 -4 5": review
    "['2', '4', '5']": correct
    "x ∈ {2, 4, 5}": correct

- name: lists of signed numbers
  question: {type: set, answer: [-2, 3], partial_credit: false}
  typed: {"-2 -3": incorrect, "-2, - 3": incorrect, "-2, -3": incorrect, "- 2; 3": correct, "x1 = -2 or x2 = 3": correct}

- name: one number, or two labels
  question: {type: set, answer: [1, 2]}
  typed: {"1.2": review, "1/2": review}

- name: angles in any product of π
  question: {answer: 60 deg, unit: deg}
  typed: {"(1/3)π": missing_unit, "π - 2π/3": missing_unit, "2*asin(0.5)": correct, "1.047*180/π": missing_unit, "π/4": incorrect}

- name: points and powers that were mistyped
  question: {answer: 6.02e23}
  typed: {"6·02e23": review, "6.02x1023": review, "6.02 x 10 23": review, "6.02 EE 23": review, "6.02x1022": incorrect}

- name: a raised zero for a degree
  question: {answer: 100 °C, unit: °C}
  typed: {"100 ⁰C": review}

- name: a force with its direction
  question: {answer: 850 N, unit: N}
  typed: {"850 N ∠30°": review, "850 N [T]": review, "Decimal('850') N": correct, "np.int64(850) N": correct}

- name: an activity
  question: {answer: 3.7e10 Bq, unit: Bq}
  typed: {"1 Ci": correct, "3.7e10 decays/s": correct, "2.22e12 dpm": correct}

- name: two formulas with nothing between
  symbols: {p: {positive: true}, S: {positive: true}}
  question: {type: expression, answer: p*S}
  typed: {"F = p G = pS": review, "F = m g = pS": correct}

- name: a base that lost its subscript
  symbols: {n: {positive: true}, b: {min: 2, max: 9}}
  question: {type: expression, answer: ln(n)/ln(b)}
  typed: {"logb(n)": review, "log_b n": correct}

- name: a sequence with other leftward arrows, and with decimal commas
  question: {type: sequence, answer: [1, 2, 10]}
  typed: {"10 <= 2 <= 1": correct, "1 ← 2 ← 10": review, "1,0; 2,0; 10,0": correct}

- name: working over several lines
  language: fr
  question: {answer: 12 V, unit: V, aliases: [U]}
  typed:
    "U = RI\nOr I = 2 A\nDonc U = 12 V": correct
    "U = RI or I = 2 A donc U = 12 V": correct
    "U = R.I\noù R = 6 Ω\nU = 12 V": correct
    "ΣU = 0\nUs = 12 V": correct
    "E = 24 V\nUs = E/2 = 12 V": correct
    "U1 = 5 V\nU2 = 7 V\nU = 12 V": correct
    "On a U = 12 V": correct
    "On trouve 12 V": correct
    "D'après le cours, U = RI = 12 V": correct
    "From (1), U = 12 V": correct
    "• U = 12 V": correct
    "2.1) U = 12 V": correct
    "b. 12 V": correct
    "U_s,max = 12 V": correct
    "U95% = 12 V": correct
    "Tension en A = 12 V": correct
    "12 V Ans.": correct
    "U = 11,999... V": correct
    "U = 12 en V": correct
    "0,012 kVolts": correct
    "U (mV) : 12000": correct
    "U (mV) : 12": incorrect
    "U = 6 V à E = 12 V": incorrect|review
    "U = 6 V tandis que E = 12 V": review
    "U = 12 V à t = 2 s": review
    "U = 12 V sous I = 2 A": review
    "U = 12 V ≈ 0,01 kV": review
    "dU/dt = 12 V": review
    "U'(t) = 12 V": review

- name: a unit in a vector's label
  frames: {R0: {axes: [x, y, z]}}
  question: {type: vector, answer: 300 N*x - 400 N*y, unit: N}
  typed: {"F (kN) = (0.3; -0.4; 0)": correct, "F (kN) = (300; -400; 0)": incorrect}

- name: a formula with its direction
  symbols: {k: {}, x: {}}
  question: {type: expression, answer: k*x}
  typed: {"kx downward": review, "kx ↓": review, "On a F = kx": correct}
