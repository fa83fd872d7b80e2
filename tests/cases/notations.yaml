- name: more ways to write a length
  language: fr
  question: {answer: 1250 mm, unit: mm}
  typed:
    "1 250 mm": correct
    "1,25m": correct
    "1.25 m": correct
    "1,250 m": correct
    "1.250 m": correct
    "1.250 mm": review
    "1,25.10³ mm": correct
    "1,25·10^3 mm": correct
    "1,25 * 10**3 mm": correct
    "1,25e+3 mm": correct
    "1,25 E3 mm": correct
    "125 centimètres": correct
    "1 m 25 cm": correct
    "1¼ m": correct
    "5/4 m": correct
    "L ≈ 1,25 m": correct
    "environ 1,25 m": correct
    "= 1,25 m": correct
    "L=2*0,625=1,25m": correct
    "1,25 (m)": correct
    "1250 MM": correct
    "１２５０ ｍｍ": correct
    "$1{,}25\\,\\mathrm{m}$": correct
    "1,25\\times 10^{3}\\ \\text{mm}": correct
    "1,25 m\n": correct
    "L = 1,25 m = 2 m": incorrect
    "L = 2 m ou L = 1,25 m": invalid
    "2 m ; 1,25 m": invalid
    "1,25 m 3": invalid
    "1,25 ± 0,1 m": review
    "< 1,25 m": invalid
    "L ≠ 1,25 m": invalid
    "pas 1,25 m": review
    "12 50 mm": invalid
    "1,25 m?": review
    "25/03/2026": invalid
    "5:4 m": invalid
    "—": blank

- name: compound units
  question: {answer: 4180 J/(kg*K), unit: J/(kg*K)}
  typed:
    "4180 J/kg/K": correct
    "4180 J/kg.K": correct
    "4180 J/(kg·°C)": correct
    "4.18 kJ kg-1 K-1": correct
    "4.18 J.g^-1.K^-1": correct
    "4180 joules per kilogram per kelvin": correct
    "4180 J/kg": wrong_unit

- name: an acceleration
  language: fr
  question: {answer: 9.81 m/s^2, unit: m/s^2}
  typed:
    "9,81 m/s²": correct
    "9,81 m.s-2": correct
    "9,81 m s^-2": correct
    "9,81 m/s/s": correct
    "9,81 N/kg": correct
    "9,81 ms-2": correct
    "9,81 mètres par seconde carrée": correct
    "1 g": review
    "9,81 m/s": wrong_unit

- name: a speed
  language: fr
  question: {answer: 25 m/s, unit: m/s}
  typed:
    "90 km/h": correct
    "90 Km/H": correct
    "90 kilomètres par heure": correct
    "25 ms-1": correct
    "1500 m/min": correct
    "55,9 mph": correct
    "25 ms": wrong_unit

- name: a rise in temperature
  parameters: {hot: 80 °C, cold: 20 °C}
  question: {answer: hot - cold, unit: °C}
  typed:
    "60 °C": correct
    "60 K": correct
    "108 °F": correct
    "333.15 K": incorrect

- name: a rise asked in kelvins
  parameters: {hot: 80 °C, cold: 20 °C}
  question: {answer: hot - cold, unit: K}
  typed:
    "60 K": correct
    "60 °C": correct

- name: a frost, within an absolute tolerance
  parameters: {T: -5 °C}
  question: {answer: T + 2 K, unit: °C, tolerance: 0.5 °C}
  typed:
    "-3.5 °C": correct
    "270.15 K": correct
    "-3.6 °C": incorrect
    "-3 degrees": review

- name: an efficiency
  question: {answer: 0.85, unit: "%"}
  typed:
    "85 %": correct
    "85 percent": correct
    "0.85": correct
    "85": missing_unit
    "0.85 %": incorrect diagnosis=power_of_ten

- name: an energy is not a torque, but a newton-metre is a joule
  question: {answer: 120 J, unit: J}
  typed:
    "120 N.m": correct
    "0.12 kJ": correct
    "120 W": wrong_unit

- name: a frequency
  question: {answer: 50 Hz, unit: Hz}
  typed:
    "50 s-1": correct
    "50 /s": correct
    "3000 rpm": correct
    "314.2 rad/s": correct
    "50 rad/s": incorrect diagnosis=revolutions_radians

- name: a duration
  language: fr
  question: {answer: 5400 s, unit: h}
  typed:
    "1h30": correct
    "1 h 30 min": correct
    "90 mn": correct
    "1,5 heure": correct
    "1,30 h": incorrect
    "1:30": invalid

- name: units of the author's own
  units: {pallet: 800 kg, lorry: 33 pallet, EUR: "[money]"}
  parameters: {load: 2 lorry, price: 0.5 EUR/kg}
  question: {answer: load*price, unit: EUR}
  typed:
    "26400 EUR": correct
    "26 400 eur": correct
    "26400": missing_unit
    "26400 kg": wrong_unit

- name: an own unit in an answer
  units: {pallet: 800 kg}
  question: {answer: 2400 kg, unit: pallet}
  typed:
    "3 pallets": correct
    "2.4 t": correct

- name: figures in another unit
  question: {answer: 1234.5 N, unit: N, sigfigs: 3}
  typed:
    "1230 N": correct
    "1.23 kN": correct
    "1.23e3 N": correct
    "1.230 kN": wrong_precision
    "1234.5 N": wrong_precision
    "2469/2 N": wrong_precision

- name: decimals in another unit
  question: {answer: 1.26 m, unit: m, decimals: 1}
  typed:
    "130 cm": correct
    "1.30 m": wrong_precision
    "126 cm": wrong_precision

- name: exact means exact
  question: {answer: 1/3, tolerance: exact}
  typed:
    "1/3": correct
    "2/6": correct
    "0.3333333333333333": correct
    "0.3333": incorrect

- name: a relative bound is inside too
  question: {answer: 0.3}
  typed:
    "0.303": correct
    "0.297": correct
    "0.30300000001": incorrect

- name: more ways to choose
  language: fr
  question:
    type: choice
    choices: {ball: {fr: Rotule, en: Ball joint}, annular: Linéaire annulaire, pivot: Pivot}
    answer: annular
    mistakes: [{id: held, answer: ball, credit: 10%}]
  typed:
    "b": correct
    "(B)": correct
    "B.": correct
    "Réponse B": correct
    "B) Linéaire annulaire": correct
    "lineaire annulaire": correct
    "ANNULAR": correct
    "Ball joint": incorrect credit=0.1 diagnosis=held
    "C": incorrect credit=0
    "B, C": invalid
    "B ou C": invalid
    "B) Pivot": invalid
    "pas B": invalid
    "D": invalid

- name: a choice whose text is a letter
  question: {type: choice, choices: {right: B, left: A}, answer: left}
  typed:
    "B": correct
    "A": review

- name: more ways to list parts
  language: fr
  question: {type: set, answer: [2, 4, 5, 8]}
  typed:
    "2,4,5,8": correct
    "2, 4, 5 et 8.": correct
    "S0 = {2 ; 4 ; 5 ; 8}": correct
    "2-4-5-8": correct
    "2/4/5/8": correct
    "2+4+5+8": correct
    "2\n4\n5\n8": correct
    "pièces 2, 4, 5, 8": review
    "2; 4; 5": incorrect credit=0.75
    "2; 4; 5; 8; 9": incorrect credit=0.75
    "1 2 3 4 5 6 7 8 9": incorrect credit=0
    "je ne sais pas": invalid

- name: labels with spaces and hyphens
  question: {type: set, answer: [fixed plate, O-ring, cover], partial_credit: false}
  typed:
    "Cover, o-ring and fixed plate": correct
    "cover; O-ring; fixed plates": review
    "cover; O-ring": incorrect credit=0
    "cover; O-ring; fixed plate; shaft": incorrect credit=0

- name: a range is for the teacher to read
  question: {type: set, answer: [2, 3, 4, 5]}
  typed:
    "2-5": review
    "2 to 5": review

- name: more ways to write a sequence
  question: {type: sequence, answer: [1, 2, "4'", 5]}
  typed:
    "1 - 2 - 4' - 5": correct
    "1 => 2 => 4′ => 5": correct
    "1 --> 2 --> 4' --> 5": correct
    "1>2>4'>5": correct
    "1 2 4 5": incorrect
    "1 2 2 4' 5": incorrect

- name: a phone's capitals
  question: {answer: 5 km, unit: km}
  typed:
    "5 Km": correct
    "5000 M": correct
    "5e12 Nm": wrong_unit

- name: a dash that may be a sign or a range
  question: {type: set, answer: [1, 3]}
  typed:
    "-1; -3": review
    "1-3": review
    "1, ..., 3": review
    "1 - 3": correct
    "- 1\n- 3": correct

- name: signed labels
  question: {type: set, answer: [x, -y]}
  typed:
    "x; -y": correct
    "-x; -y": review
    "x; y": incorrect credit=0

- name: a sequence in rising order
  question: {type: sequence, answer: [1, 2, 3]}
  typed:
    "1<2<3": review
    "1-2-3": correct

- name: a value in a sentence
  question: {answer: 1250 N, unit: N}
  typed:
    "1250 N (traction)": review
    "La force vaut 1250 N": review
    "1250 N soit 1,25 kN": correct
    "F = 1250 N < 2000 N": review
    "La force vaut 900 N": invalid

- name: minutes and seconds with primes
  question: {answer: 90 s, unit: s}
  typed: {"1'30\"": review|correct}

- name: metres and centimetres
  question: {answer: 1.5 m, unit: m}
  typed: {1m50: correct}

- name: a power of ten that lost its superscript
  language: fr
  question: {answer: 1e-5 m, unit: m}
  typed: {10-5 m: review}

- name: an own unit in another letter case
  units: {palette: 800 kg}
  question: {answer: 2400 kg, unit: palette}
  typed: {3 Palettes: correct}

- name: decimals in a coarser unit
  question: {answer: 46.872 mm, unit: mm, decimals: 2}
  typed:
    4.687 cm: correct
    4.69 cm: wrong_precision
