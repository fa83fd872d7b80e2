# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: nominal
    references:
      fixed_parts: 2, 4, 5, 8, 14, 15, 18, 32, 33, 37, 38
      jointA: ball joint
      jointB: sphere in cylinder
      joint: revolute
      output_joint: pivot
      motor_input: voltage and current
      reducer_output: torque and angular speed
      Cmot: 3.18310 N·m
      kr: 0.173697
      Cred: 18.3256 N·m
      drives: "yes"
      RA: (0, −5.77778, −17.7222) N
      RB: (0, −15.2222, −43.2778) N
      FrA: 18.6403 N
      FrB: 45.8768 N
      N34: 576.923 rpm
      L10A: 5.00528e8 Mtr
      L10B: 2.03850e8 Mtr
      L10hA: 1.44597e10 h
      L10hB: 5.88901e9 h
  - name: every part of the shorter list
    refuse:
      fixed_parts: {"1 2 3 4 5 6 7 8 9 12 14 15 18 21 32 33 34 37 38": every_part}
  - name: typed in French
    language: fr
    accept:
      drives: oui
      RA: ["(0 ; -5,8 ; -17,7) N", "-5,78 y - 17,7 z N"]
      N34: 576 tr/min
      L10A: 5.10^14 tours
    refuse:
      fixed_parts: 2, 4, 5, 8, 34
      Cmot: {"0,333 N.m": rpm_for_rad_s}
      kr: {"5,76": inverted_ratio}
      RB: {"(0 ; 15,2 ; 43,3) N": shaft_on_bearing}
      sketch: {fait: review}
