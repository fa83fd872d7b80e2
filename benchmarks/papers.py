"""One exercise with a question of every type, to throw text at. The fuzzers use it too."""

from pathlib import Path
from tempfile import TemporaryDirectory

import grader

EVERY_TYPE = """
parameters: {k: 2.5, L: 0.3 m, F: 120 N, N: 1450 rpm, Z4p: 17}
symbols: {x: {}, y: {}, theta: {unit: rad}, theta_dot: {unit: rad/s}}
frames: {R0: {axes: [x0, y0, z0]}, R1: {axes: [x1, y1, z1], from: R0, about: z0, angle: theta}}
locations: {O: {}, A: {from: O, offset: L*x1}}
questions:
  - {id: ratio, answer: 1/k}
  - {id: speed, answer: ratio*N, unit: rpm, sigfigs: 3, mistakes: [{id: inverse, answer: N/ratio}]}
  - {id: heat, answer: 300 K, unit: °C}
  - {id: push, type: vector, answer: F*x0 - 2*F*y0, unit: N}
  - {id: law, type: expression, answer: k*x/(1 + y^2), mistakes: [{id: sign, answer: k*x/(1 - y^2)}]}
  - {id: wave, type: expression, answer: law*sqrt(1 + x^2)*cos(2*theta)}
  - {id: link, type: equation, answer: y = k*x + ratio}
  - {id: velocity, type: vector, answer: L*theta_dot*y1}
  - {id: motion, type: torsor, answer: {resultant: theta_dot*z0, moment: 0, at: O}}
  - {id: way, type: choice, choices: {up: Upwards, down: Downwards, still: It stays still}, answer: up}
  - {id: parts, type: set, answer: [cover, fixed plate, 4']}
  - {id: path, type: sequence, answer: [1, 2, 4', 5]}
  - {id: why, type: text}
  - {id: phasor, type: complex, answer: "polar(F, 30 deg)/(1 + j*ratio)", unit: N}
  - {id: poles, type: numbers, answer: "roots([1, ratio, k])/1 s", unit: 1/s}
  - {id: stiffness, type: matrix, answer: "F/L*[[2, -1], [-1, ratio]]", unit: N/m}
  - {id: mode, type: matrix, answer: "[1, -k]", any_multiple: true}
  - {id: rotation, type: matrix, answer: "[[cos(theta), -sin(theta)], [sin(theta), cos(theta)]]"}
  - {id: bound, type: inequality, answer: ratio < x <= k}
  - {id: ways, type: choice, multiple: true, choices: {up: Up, down: Down, left: Left}, answer: [up, left]}
  - {id: shear, type: expression, answer: F*(1 - x*ratio), unit: kN}
  - {id: filter, type: expression, answer: 1/(1 + j*k*x)}
  - {id: general, type: expression, answer: y*exp(2*x) + 3, constants: [y]}
  - {id: gain, answer: 20*log10(k) * 1 dB, unit: dB}
  - {id: phase, answer: arg(phasor), unit: deg, modulo: 360 deg, also: [-arg(phasor)]}
  - {id: quality, answer: ratio, only_if: k < 2}
  - {id: pick, answer: L, between: [L/2, 2*L], unit: m}
  - {id: torque, answer: F*pick, unit: N.m, hints: [Use your own length.]}
"""


def variants() -> list[grader.Variant]:
    """In each language."""
    with TemporaryDirectory() as folder:
        (path := Path(folder, "every.yaml")).write_text(EVERY_TYPE, encoding="utf-8")
        variant = grader.load_exercise(path).variant()
    return [variant, variant.in_language("fr")]
