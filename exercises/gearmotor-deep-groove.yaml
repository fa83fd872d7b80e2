title:
  en: "A gear motor's output shaft: deep-groove ball bearings"
  fr: "Arbre de sortie d'un motoréducteur : roulements à billes à contact radial"

parameters:
  Pm: {value: 370 W, choices: [250 W, 370 W, 550 W]}
  Nm: {value: 1380 rpm, min: 1360 rpm, max: 1440 rpm, step: 10 rpm}
  z10: {value: 27, min: 23, max: 31, step: 1}
  z11: {value: 45, min: 41, max: 49, step: 2}
  z8: {value: 11, min: 11, max: 15, step: 1}
  z12: {value: 67, min: 61, max: 71, step: 2}
  FrA: {value: 310 N, min: 250 N, max: 900 N, step: 10 N}
  FrB: {value: 730 N, min: 500 N, max: 1200 N, step: 10 N}
  # Draws depend on the name `A`. Students read Ka, since A is a bearing.
  A: {value: 450 N, min: 120 N, max: 700 N, step: 10 N, latex: K_a}
  locating: {value: B, choices: [A, B]}  # the nominal one is chosen: it stands in for a drawing that is lost
  bearingA:
    rows:
      "6004": {C: 9400 N, C0: 5000 N}
  bearingB:
    rows:
      "6202": {C: 7700 N, C0: 3750 N}

tables:
  factors: tables/deep-groove.yaml

let:
  FaA: if(locating == "A", A, 0)
  FaB: if(locating == "B", A, 0)
  C0: if(locating == "A", bearingA.C0, bearingB.C0)
  # For the solutions: the two rows that are used, and each bearing's case.
  ratio_low: max(if(factors.load_ratio <= A/C0, factors.load_ratio, 0))
  ratio_high: first(factors.load_ratio, factors.load_ratio > A/C0)
  share: (A/C0 - ratio_low)/(ratio_high - ratio_low)
  e_low: interp(factors.e, ratio_low)
  e_high: interp(factors.e, ratio_high)
  Y_low: interp(factors.Y, ratio_low)
  Y_high: interp(factors.Y, ratio_high)
  above_A: FaA/FrA > e
  above_B: FaB/FrB > e

require:
  # Reading the table coarsely must not change the case, nor which bearing fails first.
  - not 0.85 < (FaA/FrA + FaB/FrB)/e < 1.2
  - not 0.85 < L10A/L10B < 1.15

statement:
  en: |
    A motor gives $P_m$ = {{ Pm }} at $N_m$ = {{ Nm }} to a two-stage reducer that has no losses.

    ![The motor and the two gear stages](figures/gearmotor-train.svg)

    The output shaft turns in two deep-groove ball bearings, A and B. It carries an axial load $K_a$ = {{ A }}. The small
    blocks in the drawing are axial stops: only bearing {{ locating }} is held on both its rings.

    ![The output shaft on its bearings, with its loads](figures/gearmotor-deep-groove.svg)

    | | bearing | $C$ | $C_0$ | $F_r$ |
    | --- | --- | --- | --- | --- |
    | A | {{ bearingA }} | {{ bearingA.C }} | {{ bearingA.C0 }} | {{ FrA }} |
    | B | {{ bearingB }} | {{ bearingB.C }} | {{ bearingB.C0 }} | {{ FrB }} |

    The equivalent dynamic load is $P = F_r$ up to $F_a/F_r = e$, and $P = 0.56 \, F_r + Y F_a$ above it. Interpolate
    linearly in this table:

    {{ factors }}
  fr: |
    Un moteur fournit $P_m$ = {{ Pm }} à $N_m$ = {{ Nm }} à un réducteur à deux étages, sans pertes.

    ![Le moteur et les deux étages d'engrenages](figures/gearmotor-train.svg)

    L'arbre de sortie tourne dans deux roulements à billes à contact radial, A et B. Il subit une charge axiale
    $K_a$ = {{ A }}. Les petits blocs du dessin sont des arrêts axiaux : seul le roulement {{ locating }} est arrêté sur ses
    deux bagues.

    ![L'arbre de sortie sur ses roulements, avec ses charges](figures/gearmotor-deep-groove.svg)

    | | roulement | $C$ | $C_0$ | $F_r$ |
    | --- | --- | --- | --- | --- |
    | A | {{ bearingA }} | {{ bearingA.C }} | {{ bearingA.C0 }} | {{ FrA }} |
    | B | {{ bearingB }} | {{ bearingB.C }} | {{ bearingB.C0 }} | {{ FrB }} |

    La charge dynamique équivalente vaut $P = F_r$ jusqu'à $F_a/F_r = e$, et $P = 0{,}56 \, F_r + Y F_a$ au-delà. On
    interpolera linéairement dans ce tableau :

    {{ factors }}

questions:
  - id: Ns
    prompt:
      en: Find the output shaft's speed $N_s$.
      fr: Calculer la vitesse de rotation $N_s$ de l'arbre de sortie.
    answer: Nm*z10/z11*z8/z12
    unit: rpm
    solution: $N_s = N_m \frac{z_{10}}{z_{11}} \frac{z_8}{z_{12}} = {{ Nm }} \times \frac{ {{ z10 }} }{ {{ z11 }} } \times \frac{ {{ z8 }} }{ {{ z12 }} } = {{ Ns }}$
    mistakes:
      - id: inverted_ratio
        answer: Nm*z11/z10*z12/z8
        feedback:
          en: A reducer's output is slower than its input.
          fr: La sortie d'un réducteur est plus lente que son entrée.

  - id: Cs
    prompt:
      en: Find the output torque $C_s$.
      fr: Calculer le couple de sortie $C_s$.
    answer: Pm/Ns
    unit: N.m
    solution: $C_s = P_m/\omega_s = {{ Pm }}/({{ Ns | rad/s }}) = {{ Cs }}$
    mistakes:
      - id: rpm_for_rad_s
        answer: Pm/Ns * pi/30
        feedback:
          en: In $P_m = C_s \, \omega_s$, the speed is in rad/s and not in rpm.
          fr: Dans $P_m = C_s \, \omega_s$, la vitesse est en rad/s et non en tr/min.

  - id: jointA
    type: choice
    points: 0.5
    prompt:
      en: Which joint models bearing A?
      fr: Quelle liaison modélise le roulement A ?
    choices: &joints
      ball: {en: Ball joint, fr: Rotule}
      sphere_cylinder: {en: Sphere in cylinder, fr: Linéaire annulaire}
      revolute: {en: Revolute joint, fr: Pivot}
      cylindrical: {en: Cylindrical joint, fr: Pivot glissant}
    shuffle: true
    answer: if(locating == "A", "ball", "sphere_cylinder")
    solution: &joint_rule
      en: A single row of balls can tilt a little. It is a ball joint if both rings are held axially, and a sphere in a cylinder if one floats.
      fr: Une seule rangée de billes admet un léger rotulage. C'est une rotule si les deux bagues sont arrêtées axialement, et une linéaire annulaire si l'une est libre.

  - id: jointB
    type: choice
    points: 0.5
    prompt:
      en: Which joint models bearing B?
      fr: Quelle liaison modélise le roulement B ?
    choices: *joints
    shuffle: true
    answer: if(locating == "B", "ball", "sphere_cylinder")
    solution: *joint_rule

  - id: e
    prompt:
      en: Find $e$ for the bearing that takes the axial load.
      fr: Déterminer $e$ pour le roulement qui reprend la charge axiale.
    answer: interp(factors.e, A/C0)
    tolerance: 2%
    solution:
      en: |
        Bearing {{ locating }} takes the whole axial load, so $F_a/C_0 = {{ A }}/{{ C0 }} = {{ A/C0 }}$.
        This lies between the rows {{ ratio_low }} and {{ ratio_high }}, at this fraction of the way:

        $$\frac{ {{ A/C0 }} - {{ ratio_low }} }{ {{ ratio_high }} - {{ ratio_low }} } = {{ share | 3 figures }}$$

        $$e = {{ e_low | 2 decimals }} + {{ share | 3 figures }} \times ({{ e_high | 2 decimals }} - {{ e_low | 2 decimals }}) \approx {{ e | 3 figures }}$$
      fr: |
        Le roulement {{ locating }} reprend toute la charge axiale, donc $F_a/C_0 = {{ A }}/{{ C0 }} = {{ A/C0 }}$.
        Cette valeur est entre les lignes {{ ratio_low }} et {{ ratio_high }}, à cette fraction de l'intervalle :

        $$\frac{ {{ A/C0 }} - {{ ratio_low }} }{ {{ ratio_high }} - {{ ratio_low }} } = {{ share | 3 figures }}$$

        $$e = {{ e_low | 2 decimals }} + {{ share | 3 figures }} \times ({{ e_high | 2 decimals }} - {{ e_low | 2 decimals }}) \approx {{ e | 3 figures }}$$

  - id: Y
    prompt:
      en: Find the table's $Y$ for that bearing.
      fr: Déterminer la valeur de $Y$ du tableau pour ce roulement.
    answer: interp(factors.Y, A/C0)
    tolerance: 2%
    solution:
      en: |
        Between the same rows, and at the same fraction:

        $$Y = {{ Y_low | 2 decimals }} + {{ share | 3 figures }} \times ({{ Y_high | 2 decimals }} - {{ Y_low | 2 decimals }}) \approx {{ Y | 3 figures }}$$

        The table warrants three figures at most. What follows is printed to three, and worked out without rounding.
      fr: |
        Entre les mêmes lignes, et à la même fraction :

        $$Y = {{ Y_low | 2 decimals }} + {{ share | 3 figures }} \times ({{ Y_high | 2 decimals }} - {{ Y_low | 2 decimals }}) \approx {{ Y | 3 figures }}$$

        Le tableau justifie au plus trois chiffres. La suite est écrite avec trois chiffres, et calculée sans arrondir.

  - id: PA
    points: 1.5
    prompt:
      en: Find the equivalent dynamic load $P_A$ of bearing A.
      fr: Calculer la charge dynamique équivalente $P_A$ du roulement A.
    answer: if(FaA/FrA > e, 0.56*FrA + Y*FaA, FrA)
    unit: N
    solution:
      en: |
        Only bearing {{ locating }} takes an axial load.
        For A, $F_a/F_r = {{ FaA | N }}/{{ FrA }} = {{ round(FaA/FrA, 2) }} \; {{ if(above_A, ">", "≤") }} \; e = {{ e }}$,
        so $F_r$ has the factor {{ if(above_A, 0.56, 1) }} and $F_a$ the factor {{ if(above_A, round(Y, 2), 0) }}:

        $$P_A = {{ if(above_A, 0.56, 1) }} \times {{ FrA }} + {{ if(above_A, round(Y, 2), 0) }} \times {{ FaA | N }} \approx {{ PA | 3 figures }}$$
      fr: |
        Seul le roulement {{ locating }} reprend une charge axiale.
        Pour A, $F_a/F_r = {{ FaA | N }}/{{ FrA }} = {{ round(FaA/FrA, 2) }} \; {{ if(above_A, ">", "≤") }} \; e = {{ e }}$,
        donc $F_r$ a pour coefficient {{ if(above_A, 0.56, 1) }} et $F_a$ pour coefficient {{ if(above_A, round(Y, 2), 0) }} :

        $$P_A = {{ if(above_A, 0.56, 1) }} \times {{ FrA }} + {{ if(above_A, round(Y, 2), 0) }} \times {{ FaA | N }} \approx {{ PA | 3 figures }}$$
    mistakes:
      - id: axial_forgotten
        answer: FrA
        feedback: &axial
          en: This bearing takes the axial load, and $F_a/F_r$ is above $e$.
          fr: Ce roulement reprend la charge axiale, et $F_a/F_r$ dépasse $e$.

  - id: PB
    points: 1.5
    prompt:
      en: Find the equivalent dynamic load $P_B$ of bearing B.
      fr: Calculer la charge dynamique équivalente $P_B$ du roulement B.
    answer: if(FaB/FrB > e, 0.56*FrB + Y*FaB, FrB)
    unit: N
    solution:
      en: |
        Only bearing {{ locating }} takes an axial load.
        For B, $F_a/F_r = {{ FaB | N }}/{{ FrB }} = {{ round(FaB/FrB, 2) }} \; {{ if(above_B, ">", "≤") }} \; e = {{ e }}$,
        so $F_r$ has the factor {{ if(above_B, 0.56, 1) }} and $F_a$ the factor {{ if(above_B, round(Y, 2), 0) }}:

        $$P_B = {{ if(above_B, 0.56, 1) }} \times {{ FrB }} + {{ if(above_B, round(Y, 2), 0) }} \times {{ FaB | N }} \approx {{ PB | 3 figures }}$$
      fr: |
        Seul le roulement {{ locating }} reprend une charge axiale.
        Pour B, $F_a/F_r = {{ FaB | N }}/{{ FrB }} = {{ round(FaB/FrB, 2) }} \; {{ if(above_B, ">", "≤") }} \; e = {{ e }}$,
        donc $F_r$ a pour coefficient {{ if(above_B, 0.56, 1) }} et $F_a$ pour coefficient {{ if(above_B, round(Y, 2), 0) }} :

        $$P_B = {{ if(above_B, 0.56, 1) }} \times {{ FrB }} + {{ if(above_B, round(Y, 2), 0) }} \times {{ FaB | N }} \approx {{ PB | 3 figures }}$$
    mistakes:
      - id: axial_forgotten
        answer: FrB
        feedback: *axial

  - id: L10A
    prompt:
      en: Find the rating life $L_{10}$ of bearing A, in millions of revolutions (Mrev).
      fr: Calculer la durée de vie $L_{10}$ du roulement A, en millions de tours (Mtr).
    answer: (bearingA.C/PA)^3 * 1 Mtr
    unit: Mtr
    unit_shown: true
    solution: $L_{10} = (C/P_A)^3 = ({{ bearingA.C }}/{{ PA | 3 figures }})^3 \approx {{ L10A | 3 figures }}$
    mistakes:
      - id: roller_exponent
        answer: (bearingA.C/PA)^(10/3) * 1 Mtr
        credit: 25%
        feedback: &balls
          en: The exponent is 3 for balls, and 10/3 for rollers.
          fr: L'exposant vaut 3 pour des billes, et 10/3 pour des rouleaux.

  - id: L10B
    prompt:
      en: Find the rating life $L_{10}$ of bearing B, in millions of revolutions (Mrev).
      fr: Calculer la durée de vie $L_{10}$ du roulement B, en millions de tours (Mtr).
    answer: (bearingB.C/PB)^3 * 1 Mtr
    unit: Mtr
    unit_shown: true
    solution: $L_{10} = (C/P_B)^3 = ({{ bearingB.C }}/{{ PB | 3 figures }})^3 \approx {{ L10B | 3 figures }}$
    mistakes:
      - id: roller_exponent
        answer: (bearingB.C/PB)^(10/3) * 1 Mtr
        credit: 25%
        feedback: *balls

  - id: L10h
    prompt:
      en: Find the shorter of the two lives, in hours.
      fr: Calculer, en heures, la plus courte des deux durées de vie.
    answer: min(L10A, L10B)/Ns
    unit: h
    unit_shown: true
    solution:
      en: |
        Bearing {{ if(L10A < L10B, "A", "B") }} has the shorter life. With $L_{10}$ in Mrev and $N_s$ in rpm:

        $$L_{10h} = \frac{10^6 \, L_{10} }{60 \, N_s} = \frac{ {{ min(L10A, L10B)/1 Mtr | 3 figures }} \times 10^6}{60 \times {{ Ns/1 rpm }} } \approx {{ L10h | 3 figures }}$$
      fr: |
        Le roulement {{ if(L10A < L10B, "A", "B") }} dure le moins longtemps. Avec $L_{10}$ en Mtr et $N_s$ en tr/min :

        $$L_{10h} = \frac{10^6 \, L_{10} }{60 \, N_s} = \frac{ {{ min(L10A, L10B)/1 Mtr | 3 figures }} \times 10^6}{60 \times {{ Ns/1 rpm }} } \approx {{ L10h | 3 figures }}$$
    mistakes:
      - id: motor_speed
        answer: min(L10A, L10B)/Nm
        credit: 25%
        feedback:
          en: These bearings turn at the output shaft's speed.
          fr: Ces roulements tournent à la vitesse de l'arbre de sortie.
      - id: longer_life
        answer: max(L10A, L10B)/Ns
        credit: 50%
        feedback:
          en: This is the longer of the two.
          fr: Ceci est la plus longue des deux.
