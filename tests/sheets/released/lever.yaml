parameters:
  F: {value: 137 N, min: 101 N, max: 997 N, step: 2 N}
  d: {value: 0.73 m, min: 0.31 m, max: 0.97 m, step: 0.02 m}
statement: A force of {{ F }} acts at {{ d }} from the pivot.
questions:
  - {id: M, prompt: Moment?, answer: F*d, unit: N.m}
  - {id: twice, prompt: Twice the force?, answer: 2*F, unit: N}
  - {id: way, type: choice, prompt: Which way?, choices: {with: Clockwise, against: Anticlockwise}, answer: with}
  - {id: why, type: text, prompt: Why?, lines: 20}
  - {id: law, type: expression, prompt: In letters?, answer: F*d}
  - {id: how, type: text, prompt: How?, lines: 25}
