# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: B locating
    references:
      Ns: 135.940 rpm
      Cs: 25.9911 N·m
      jointA: sphere_cylinder
      jointB: ball
      e: 0.306667
      Y: 1.42667
      PA: 310 N
      PB: 1050.80 N
      L10A: 27880.4 Mtr
      L10B: 393.470 Mtr
      L10h: 48240.6 h
    accept:
      Ns: [136 tr/min, 14.2 rad/s]
      jointA: linéaire annulaire
      L10B: [393 million revolutions, 3.93e8 tr]
    refuse:
      Cs: {2.72 N.m: rpm_for_rad_s, 26 J: wrong_unit}
      PB: {730 N: axial_forgotten}
      L10B: {764 Mtr: roller_exponent}
  - name: A locating
    values: {locating: A}
    references:
      Ns: 135.940 rpm
      Cs: 25.9911 N·m
      jointA: ball
      jointB: sphere_cylinder
      e: 0.284615
      Y: 1.52692
      PA: 860.715 N
      PB: 730 N
      L10A: 1302.58 Mtr
      L10B: 1173.56 Mtr
      L10h: 143881 h
