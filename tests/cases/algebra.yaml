- name: products with no sign, and what a function takes
  language: fr
  symbols: {R: {positive: true}, theta: {unit: rad}, omega: {unit: rad/s}, t: {unit: s}}
  question: {type: expression, answer: R*cos(2*theta) + R*sin(omega*t)^2}
  typed:
    "Rcos2θ+Rsin²(ωt)": correct
    "R(cos 2θ + sin(ωt)^2)": correct
    "R [cos(2 thêta) + Sin^2(w.t)]": correct
    "R\\left(\\cos 2\\theta+\\sin^{2}(\\omega t)\\right)": correct
    "R x cos(2θ) + R × (1 - cos(2ωt))/2": correct
    "R cos 2θ + R sin² ωt": review
    "R cos(θ) 2 + R sin²(ωt)": incorrect
    "r cos 2θ + r sin²(ωt)": review
    "r cos 2θ": invalid
    "R cos 2θ +": invalid
    "2 3 R": invalid
    "R = 1 ou R = 2": invalid

- name: a divisor with no brackets
  parameters: {Fr: 310 N, Y: 0.57}
  question: {type: expression, answer: Fr/(2*Y)}
  typed:
    "Fr/2Y": review
    "Fr/2/Y": correct
    "F_r : (2Y)": correct
    "\\frac12 \\frac{F_{r}}{Y}": correct
    "RQa = Fr/(2Y) = 272 N": correct
    "Fr/2*Y": incorrect
    "-Fr/(2Y)": incorrect diagnosis=sign
    "2Y/Fr": incorrect diagnosis=inverse
    "Fr/Y": incorrect diagnosis=factor
    "Fr/(2Y) en N": review
    "Fr/(2Y) = Fr Y": review

- name: subscripts and rates
  symbols: {omega50: {unit: rad/s}, theta1_dot: {unit: rad/s}, x_ddot: null, Delta_t: null, Z4p: null}
  question: {type: expression, answer: omega50 + theta1_dot*x_ddot*Delta_t*Z4p}
  typed:
    "ω₅₀ + θ̇₁ ẍ Δt Z₄′": correct
    "ω5/0 + θ1' x'' Δt Z4'": correct
    "ω_(5/0) + theta'_1 x\" Deltat Z'4": correct
    "\\omega _{5/0} + \\dot{\\theta}_1 \\ddot x \\Delta t Z_{4}^{\\prime}": correct
    "w50 + theta1_dot*xddot*Delta_t*Z_{4'}": correct
    "ω₅/₀ + \\dot{\\theta_1}ẍΔtZ4p": correct
    "ω50 + θ1 x'' Δt Z4'": invalid
    "ω50 + θ1' x' Δt Z4'": invalid
    "ω5 + θ1' x'' Δt Z4'": invalid

- name: a declared name wins
  symbols: {e: null, E: null, I: null, pi: null, lambda: null}
  question: {type: expression, answer: 2*e - 3 + E*I*pi*lambda}
  typed:
    "2e-3 + EIπλ": correct
    "0.002 + EIπλ": incorrect

- name: the exponential and logarithms
  symbols: {x: {positive: true}}
  question: {type: expression, answer: exp(2*x)*ln(x)}
  typed:
    "e^(2x) ln x": correct
    "e^{2x}\\ln x": correct
    "e^2x ln x": review
    "exp(2x) log(x)": review
    "2.718281828459045^(2x) ln x": incorrect
    "exp(2x) ln(x) + 1e-40": incorrect

- name: kinks and holes
  symbols: {x: null}
  question: {type: expression, answer: x}
  typed:
    "∛(x^3)": correct
    "(x^2 - 1)/(x - 1) - 1": correct
    "|x + 50| - 50": incorrect
    "exp(ln x)": incorrect
    "asin(sin x)": incorrect
    "x + 0/0": incorrect
    "x (sin²x + cos²x)": correct
    "x + 9^9^9^9": review

- name: zero
  symbols: {x: null}
  question: {type: expression, answer: 0}
  typed:
    "0": correct
    "sin²x + cos²x - 1": correct
    "1e-30 x": incorrect
    "exp(-1000 x²)": incorrect

- name: a sign from a count
  parameters: {n: {choices: [1, 2, 3]}, k: 2.5}
  question: {type: expression, answer: (-1)^n*k}
  typed:
    "k (-1)^(n+2)": correct
    "k (-1)^(n+1)": incorrect

- name: true only for values like the student's
  parameters: {R: 60 mm, r: 40 mm}
  question: {type: expression, answer: abs(R - r)}
  typed:
    "√((r-R)²)": correct
    "R - r": review
    "r - R": incorrect

- name: flattened squares
  parameters: {m: 2 kg, R: 60 mm}
  question: {type: expression, answer: m*R^2/2}
  typed: {"mR2/2": review, "mR3/2": invalid}

- name: a rule takes the student's branch, or all of them
  parameters: {a: 3, b: 2}
  question: {type: expression, answer: "if(a > b, a, b)"}
  typed: {a: correct, "max(a; b)": correct, b: incorrect}

- name: an earlier name in disguise
  parameters: {a: 3, b: 2}
  questions: [{id: k, answer: a/b}]
  question: {type: expression, answer: k}
  typed: {a/b: correct, k: invalid, (k): invalid, 1*k: invalid, k+0: invalid, "1.5": incorrect}

- name: a coefficient with a hidden unit
  parameters: {r: 30 mm}
  symbols: {omega: {unit: rad/s}}
  question: {type: expression, answer: r*omega, in_terms_of: [omega]}
  typed: {0.03 ω: correct, 30 ω: review, 0.06 ω: incorrect}

- name: an equation in one letter
  symbols: {x: null}
  question: {type: equation, answer: x = 2}
  typed:
    "3x - 6 = 0": correct
    "x³ = 8": correct
    "(x - 2)^2 = 0": correct
    "x² - 4x + 4 = 0": correct
    "ln x = ln 2": correct
    "x² = 4": incorrect
    "x² = 2x": incorrect
    "(x - 2)(x - 2.001) = 0": incorrect
    "(x - 2)(x² - 14x + 49) = 0": incorrect
    "(x - 2)(x + 123456) = 0": incorrect
    "x = 2.0000001": incorrect
    "x² = -1": incorrect
    "1 = 0": incorrect
    "x + 10^30 = 2 + 10^30": correct
    "2x = 4 ⇒ x = 2": correct
    "x": invalid

- name: an equation whose root is zero
  symbols: {x: null}
  question: {type: equation, answer: x = 0}
  typed: {"2x = x": correct, "x² = 0": correct, "x² = x": incorrect, "|x| = x": incorrect}

- name: equations with functions
  symbols: {v: {positive: true}, g: {positive: true}, h: {positive: true}, a: {unit: deg, min: -60 deg, max: 60 deg}}
  question: {type: equation, answer: v = sqrt(2*g*h)*cos(a)}
  typed:
    "v² = 2gh cos² a": correct
    "h = v²(1 + tan²(a))/(2g)": correct
    "ln v = ln(2gh)/2 + ln(cos a)": correct
    "k = v/cos(a) = √(2gh)": correct
    "v sin a = √(2gh) cos a sin a": incorrect
    "(g - h) v = (g - h) √(2gh) cos a": incorrect
    "v = √(2gh) sin a": incorrect
    "v/(g - h) = √(2gh) cos a/(g - h)": correct
    "sin²a + cos²a = 1": incorrect

- name: an equation within a tolerance
  symbols: {x: null, y: null}
  question: {type: equation, answer: y = x/3, tolerance: 1%}
  typed: {"y = 0.333x": correct, "x = 3.01 y": correct, "y = 0.3x": incorrect, "0 = 0": incorrect}

- name: the author's calculus
  parameters: {h: 5 mm, k: 4}
  symbols: {alpha: {unit: rad}, alpha_dot: {unit: rad/s}, x: {positive: true}}
  let: {z: h*cos(alpha), root: "solve(x^2 + 3*x = k, x)"}
  question: {type: expression, answer: "root*diff(z, alpha)*alpha_dot"}
  typed:
    "-h α' sin α (√(9 + 4k) - 3)/2": correct
    "h α' sin α (√(9 + 4k) + 3)/2": incorrect

- name: products of vectors
  symbols: &symbols {a: {unit: rad}, L: {unit: m, positive: true}, w: {unit: rad/s}}
  frames: &frames
    R0: {axes: [x0, y0, z0]}
    R1: {axes: [x1, y1, z0], from: R0, about: z0, angle: a}
  question: {type: vector, answer: "cross(w*z0, L*x1)"}
  typed:
    "w z0 ^ L x1": correct
    "w z0 × L x1": correct
    "L w y⃗₁": correct
    "L.w.y1": correct
    "(-L w sin a ; L w cos a ; 0)": correct
    "(0, L w, 0)_R1": correct
    "V(A∈1/0) = (0 ; Lw ; 0) dans R1": correct
    "\\begin{pmatrix} -Lw\\sin a \\\\ Lw\\cos a \\\\ 0 \\end{pmatrix}": correct
    "L w (y1·y0) y0 + L w (y1·x0) x0": correct
    "L x1 ∧ w z0": incorrect diagnosis=sign
    "(0; L w; 0)": incorrect
    "w z0 · L x1": incorrect
    "L w y1 + L": invalid
    "w z0 L x1": invalid

- name: ways to write a torsor
  symbols: *symbols
  frames: *frames
  locations: {O: null, A: {from: O, offset: L*x1}}
  question: {type: torsor, answer: {resultant: w*z0, moment: 0, at: O}}
  typed:
    "{V} = {w z0 ; L w y1}A": correct
    "{w z0, 0} en O": correct
    "\\left\\{\\begin{array}{c} w\\vec z_0 \\\\ Lw\\vec y_1 \\end{array}\\right\\}_{A}": correct
    "{(0;0;w) ; (0;0;0)} @ O": correct
    "{w z0 ; 0}": review
    "{0 ; w z0} @ O": incorrect
    "{w ; 0} @ O": incorrect
    "w z0": invalid

- name: ways to write a vector of numbers
  frames: {R0: {axes: [x, y, z]}, R1: {axes: [u, v, w], from: R0, about: z, angle: 90 deg}}
  question: {type: vector, answer: 1500 N*x - 20 N*z, unit: N}
  typed:
    "R = (1500, 0, -20) N": correct
    "[1.5; 0; -0.02] kN": correct
    "(1.5 kN; 0; -20 N)": correct
    "1500x - 20z N": correct
    "1.5 kN x - 20 N z": correct
    "-1500 v - 20 w N": correct
    "(0; -1500; -20) N in R1": correct
    "(1500; 0; -10) N": correct
    "(1500; 0; 0) N": incorrect
    "(-1500; 0; 20) N": incorrect diagnosis=sign
    "1500 N": invalid
    "1500 x 20 z N": invalid

- name: a number that starts with its decimal mark, and raised letters
  symbols: {F: null, k: {positive: true}, n: null}
  question: {type: expression, answer: F*k^(n - 1)/2}
  typed:
    ".5Fkⁿ⁻¹": correct
    ",5 F kⁿ/k": correct
    ".05Fkⁿ⁻¹": incorrect
    "0.5 F k^n-1": incorrect

- name: what stands before the equals sign
  parameters: {r1: 2 mm, r3: 3 mm}
  symbols: {v: null}
  question: {type: expression, answer: r1/r3, prompt: 'Express $N_{30}/N_{10}$, and not $N_{60}$.'}
  typed:
    "N30/N10 = r1/r3": correct
    "\\frac{N_{3/0}}{N_{1/0}} = r1/r3": correct
    "k(t) = r1/r3": correct
    "Le rapport = r1/r3": correct
    "1/(r3/r1) = r1/r3": correct
    "1/(r3/r1) = 0,67 mm": correct
    "N30/N10 = r3/r1": incorrect
    "N10/N30 = r1/r3": review
    "N10/N30 = r3/r1": review
    "N60/N30 = r3": review
    "2v = r1/r3": review
    "-k = r1/r3": review
    "v² = r1/r3": review
    "r3 N30 = r1": review

- name: functions of time, and derivatives
  symbols: {theta: {unit: rad}, theta_dot: null, theta_ddot: null, t: null, v0: null}
  question: {type: equation, answer: theta_ddot + v0^2*theta_dot + sin(theta) = 0}
  typed:
    "θ''(t) + v^2_0 θ'(t) + sin(θ(t)) = 0": correct
    "d²θ/dt² + v0² dθ/dt = -sin teta": correct
    "\\frac{d^2\\theta}{dt^2} + v^{2}_{0}\\frac{d\\theta}{dt} + \\sin\\theta = 0": correct
    "θ'' t + v0² θ' + sin θ = 0": incorrect

- name: how far a divisor reaches
  language: fr
  symbols: {F: null, L: null, E: null, I: null, x: null}
  question: {type: expression, answer: F*L^3/(4*E*I)}
  typed:
    "F/4EI L³": review
    "F.L³/4.E.I": review
    "1/2.1/2.F.L³/(E.I)": review
    "F x L³/(4EI)": review
    "{F L^3 \\over 4EI}": correct
    "F*L³/4*E*I": incorrect

- name: how far a function or a power reaches
  symbols: {w: {positive: true}, t: {positive: true}, a: {unit: rad}}
  question: {type: expression, answer: cos(w*t) + sqrt(t/w) + sin(2*a) + cos(30 deg)}
  typed:
    "cos(wt) + rac(t/w) + sin 2.a + cos 30°": correct
    "cos w t + √(t/w) + sin 2a + √3/2": review
    "cos w.t + √(t/w) + sin 2a + √3/2": review
    "cos(wt) + (t/w)^1/2 + sin 2a + cos 30°": review
    "cos(wt) + √t/w + sin 2a + cos 30°": review
    "cos(wt) + √(t/w) + sin 2a + cos(30)": review

- name: a textbook conversion
  symbols: {N: {unit: rpm}, P: {unit: W}}
  question: {type: expression, answer: P/N}
  typed: {30P/(πN): review, P/N: correct, P/(2N): incorrect}

- name: an acute angle
  parameters: {alpha: {min: 10 deg, max: 60 deg, step: 5 deg}, F: 2 N}
  question: {type: expression, answer: F*cos(alpha)}
  typed: {F√(1-sin²α): correct, F sin α: incorrect}

- name: more ways to write a torsor
  symbols: *symbols
  frames: *frames
  locations: {O: null, A: {from: O, offset: L*x1}}
  question: {type: torsor, answer: {resultant: w*z0, moment: "cross(AO, w*z0)", at: A}}
  typed:
    "{w z0 ; 0}_(O,R0)": correct
    "\\begin{Bmatrix} w\\vec{z_0}\\\\ \\vec{0}\\end{Bmatrix}_{O}": correct
    "{Ω = w z0 ; V = 0} @ O": correct
    "O{w z0 ; 0}": correct
    "{w z0\n0} en O": correct
    "{0 0; 0 0; w 0}_O": correct
    "{0 0; 0 Lw; w 0}_(A,R1)": correct
    "{0 0; 0 Lw; w 0}_A": incorrect
    "{w z0 ; w z0 /\\ OA} @ A": correct

- name: a torsor that is the same everywhere
  symbols: *symbols
  frames: *frames
  locations: {O: null}
  question: {type: torsor, answer: {resultant: 0, moment: L*w*z0, at: O}}
  typed:
    "{0 ; L w z0}": correct
    "{0 ; L w z0} ∀M": correct
    "{0 ; L w z0} en tout point": correct
    "{0 ; L w x0}": incorrect

- name: a position must be written out
  symbols: *symbols
  frames: *frames
  locations: {O: null, A: {from: O, offset: L*x1}}
  question: {type: vector, answer: OA}
  typed: {L x1: correct, OA: invalid, -AO: invalid}

- name: components by name, or with spaces
  frames: {R0: {axes: [x, y, z]}}
  question: {type: vector, answer: 15 N*y - 20 N*z, unit: N}
  typed:
    "XA=0; YA=15 N; ZA=-20 N": correct
    "[0 15 -20] N": correct
    "(0;15;-20) [N]": correct
    "YA=15 N; XA=0; ZA=-20 N": invalid
