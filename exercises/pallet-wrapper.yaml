# Chosen, since they stand in for a drawing that is lost: AE, AG and AB; the load and its drum; which bearing is held
# axially; which part has which number in the list; and where the wheels mesh.
title:
  en: The turntable drive of a pallet wrapper
  fr: Entraînement du plateau d'une banderoleuse

parameters:
  Pmot: {value: 500 W, min: 350 W, max: 700 W, step: 50 W}
  Nmot: {value: 1500 rpm, choices: [1400 rpm, 1450 rpm, 1500 rpm]}
  Z1: {value: 25, min: 21, max: 28, step: 1}
  Z34a: {value: 65, min: 59, max: 71, step: 2}
  Z34b: {value: 28, min: 24, max: 31, step: 1}
  Z7: {value: 62, min: 58, max: 68, step: 2}
  CA: 14800 N
  CB: 27000 N
  FEy: {value: 17 N, min: 14 N, max: 20 N, step: 1 N}
  FEz: {value: 46 N, min: 40 N, max: 54 N, step: 1 N}
  FGy: {value: 38 N, min: 34 N, max: 48 N, step: 1 N}
  FGz: {value: 107 N, min: 95 N, max: 130 N, step: 1 N}
  AE: {value: 20 mm, min: 16 mm, max: 24 mm, step: 2 mm}
  AG: {value: 45 mm, min: 40 mm, max: 50 mm, step: 1 mm}
  AB: {value: 90 mm, min: 84 mm, max: 100 mm, step: 2 mm}
  load: {value: 1200 N, min: 1000 N, max: 2000 N, step: 100 N}
  r_drum: {value: 12 mm, min: 10 mm, max: 16 mm, step: 1 mm}

frames:
  R0: {axes: [x, y, z]}

let:
  FE: -FEy*y - FEz*z
  FG: FGy*y + FGz*z
  # The four components are drawn freely, so it is the first stage's geometry that makes the torques cancel. Its module
  # is left unsaid. A mesh in the plane of the figure would push down from above, and give ME the sign of MG.
  hG: 2 mm*Z34b/2
  hE: hG*FGz/FEz
  MG: dot(cross(-hG*y, FG), x)
  ME: dot(cross(-hE*y, FE), x)

require:
  - not 0.95 < Cred/(load*r_drum) < 1.05  # rounding must not change the verdict
  - 0.15 < dot(RA, y)/dot(RA, z) < 0.7  # neither component vanishes

statement:
  en: |
    A stretch wrapper turns a pallet while film unwinds around it. Its brake motor gives {{ Pmot }} at {{ Nmot }} to a
    reducer with no losses. The pinion 1 ($Z_1$ = {{ Z1 }}) drives the wheel $Z_{34a}$ = {{ Z34a }} of the intermediate
    shaft 34, whose pinion $Z_{34b}$ = {{ Z34b }} drives the output wheel 7 ($Z_7$ = {{ Z7 }}). The gears are spur gears,
    of module 2 mm in the second stage, and the three shafts lie along $\vec{x}$. The output shaft turns in two flanged
    bushes.

    | | part | | part |
    | ---: | --- | ---: | --- |
    | 1 | Motor pinion | 14 | Filler plug |
    | 2 | Body | 15 | Drain plug |
    | 3 | Output shaft | 18 | Lip seal, pressed into cover 4 |
    | 4 | Front cover | 21 | Spacer, clamped on shaft 34 |
    | 5 | Rear cover | 22 | Circlip, on shaft 34 |
    | 6 | Key of wheel 7 | 32 | The brake's fixed plate |
    | 7 | Output wheel | 33 | The brake's electromagnet |
    | 8 | Flanged bush, pressed into the body | 34 | Intermediate shaft |
    | 9 | Drum | 35 | Inner ring of bearing A |
    | 11 | Motor shaft | 37 | Screw of cover 5 |
    | 12 | Brake disc, splined to the motor shaft | 38 | Flat seal of cover 5 |

    Shaft 34 turns in two ball bearings. Bearing A is held axially on both its rings, and the outer ring of bearing B
    floats. Their dynamic load ratings are $C_A$ = {{ CA }} and $C_B$ = {{ CB }}.

    ![Shaft 34 on its bearings, with the forces of the two meshes](figures/wrapper-shaft.svg)

    While wrapping, the drive runs below full power. The pinion 1 then applies the force
    $\vec{F}_E = (0, -F_{Ey}, -F_{Ez})$ to shaft 34, and the wheel 7 the force $\vec{F}_G = (0, F_{Gy}, F_{Gz})$. Here
    $F_{Ey}$ = {{ FEy }}, $F_{Ez}$ = {{ FEz }}, $F_{Gy}$ = {{ FGy }} and $F_{Gz}$ = {{ FGz }}.

    The wheel 7 meshes $h_G$ = {{ hG | mm }} below G. The pinion 1 meshes outside the plane of the figure, and its force's
    line of action crosses that plane $h_E$ = {{ hE | mm | 3 figures }} below E. Reduced to the axis, each force thus comes
    with a torque about $\vec{x}$: $M_E = h_E F_{Ez}$ = {{ ME | N.m | 2 decimals }} at E, and
    $M_G = -h_G F_{Gz}$ = {{ MG | N.m | 2 decimals }} at G.
  fr: |
    Une banderoleuse fait tourner une palette pendant qu'un film s'enroule autour d'elle. Son moteur-frein fournit
    {{ Pmot }} à {{ Nmot }} à un réducteur sans pertes. Le pignon 1 ($Z_1$ = {{ Z1 }}) mène la roue $Z_{34a}$ = {{ Z34a }} de
    l'arbre intermédiaire 34, dont le pignon $Z_{34b}$ = {{ Z34b }} mène la roue de sortie 7 ($Z_7$ = {{ Z7 }}). Les dentures
    sont droites, de module 2 mm au second étage, et les trois arbres sont dirigés selon $\vec{x}$. L'arbre de sortie
    tourne dans deux coussinets épaulés.

    | | pièce | | pièce |
    | ---: | --- | ---: | --- |
    | 1 | Pignon moteur | 14 | Bouchon de remplissage |
    | 2 | Corps | 15 | Bouchon de vidange |
    | 3 | Arbre de sortie | 18 | Joint à lèvre, serré dans le couvercle 4 |
    | 4 | Couvercle avant | 21 | Entretoise, serrée sur l'arbre 34 |
    | 5 | Couvercle arrière | 22 | Anneau élastique, sur l'arbre 34 |
    | 6 | Clavette de la roue 7 | 32 | Plateau fixe du frein |
    | 7 | Roue de sortie | 33 | Électroaimant du frein |
    | 8 | Coussinet épaulé, serré dans le corps | 34 | Arbre intermédiaire |
    | 9 | Tambour | 35 | Bague intérieure du roulement A |
    | 11 | Arbre moteur | 37 | Vis du couvercle 5 |
    | 12 | Disque de frein, cannelé sur l'arbre moteur | 38 | Joint plat du couvercle 5 |

    L'arbre 34 tourne dans deux roulements à billes. Le roulement A est arrêté axialement sur ses deux bagues, et la
    bague extérieure du roulement B est libre. Leurs charges dynamiques de base sont $C_A$ = {{ CA }} et $C_B$ = {{ CB }}.

    ![L'arbre 34 sur ses roulements, avec les efforts des deux engrènements](figures/wrapper-shaft.svg)

    En banderolage, le moteur n'est pas à pleine puissance. Le pignon 1 exerce alors sur l'arbre 34 la force
    $\vec{F}_E = (0 ; -F_{Ey} ; -F_{Ez})$, et la roue 7 la force $\vec{F}_G = (0 ; F_{Gy} ; F_{Gz})$, avec
    $F_{Ey}$ = {{ FEy }}, $F_{Ez}$ = {{ FEz }}, $F_{Gy}$ = {{ FGy }} et $F_{Gz}$ = {{ FGz }}.

    La roue 7 engrène à $h_G$ = {{ hG | mm }} sous G. Le pignon 1 engrène hors du plan de la figure, et le support de sa
    force coupe ce plan à $h_E$ = {{ hE | mm | 3 figures }} sous E. Ramenée sur l'axe, chaque force s'accompagne donc d'un
    couple autour de $\vec{x}$ : $M_E = h_E F_{Ez}$ = {{ ME | N.m | 2 decimals }} en E, et
    $M_G = -h_G F_{Gz}$ = {{ MG | N.m | 2 decimals }} en G.

questions:
  - id: fixed_parts
    type: set
    points: 2
    prompt:
      en: Give the numbers of all the listed parts that do not move, the body included.
      fr: Donner les repères de toutes les pièces de la liste qui sont immobiles, corps compris.
    # A wrong part cancels a right one, and the list has as many of each, so listing them all earns nothing.
    answer: [2, 4, 5, 8, 14, 15, 18, 32, 33, 37, 38]
    solution:
      en: The body, and what is fixed to it. That is the covers, plugs, seals, bush and screw, with the brake's electromagnet and fixed plate.
      fr: Le corps et ce qui lui est fixé, soit les couvercles, bouchons, joints, le coussinet et la vis, avec l'électroaimant et le plateau fixe du frein.
    mistakes:
      - id: every_part  # of a list without 11, 22 and 35, which sheets that were already handed out may have
        answer: [1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 14, 15, 18, 21, 32, 33, 34, 37, 38]
        feedback:
          en: The shafts turn, and so does all that is fixed to them.
          fr: Les arbres tournent, ainsi que tout ce qui leur est fixé.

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
    answer: ball
    solution:
      en: It stops all three translations, and can tilt a little.
      fr: Il bloque les trois translations et admet un léger rotulage.

  - id: jointB
    type: choice
    points: 0.5
    prompt:
      en: Which joint models bearing B?
      fr: Quelle liaison modélise le roulement B ?
    choices: *joints
    shuffle: true
    answer: sphere_cylinder
    solution:
      en: It can tilt a little, and slide along $\vec{x}$.
      fr: Il admet un léger rotulage et peut glisser selon $\vec{x}$.

  - id: joint
    type: choice
    points: 0.5
    prompt:
      en: Which joint along $\vec{x}$ do the two bearings make together?
      fr: Quelle liaison d'axe $\vec{x}$ les deux roulements réalisent-ils ensemble ?
    choices: *joints
    shuffle: true
    answer: revolute
    solution:
      en: Only the rotation about the line AB is left.
      fr: Il ne reste que la rotation autour de la droite (AB).

  - id: output_joint
    type: choice
    points: 0.5
    prompt:
      en: Which joint along $\vec{x}$ do the two flanged bushes make for the output shaft?
      fr: Quelle liaison d'axe $\vec{x}$ les deux coussinets épaulés réalisent-ils pour l'arbre de sortie ?
    choices: *joints
    shuffle: true
    answer: revolute
    solution:
      en: The bores guide the shaft, and the flanges stop it from sliding either way.
      fr: Les alésages guident l'arbre, et les collerettes l'arrêtent en translation dans les deux sens.

  - id: sketch
    type: text
    on_paper: true
    points: 2
    prompt:
      en: On paper, draw the reducer's joint graph and its kinematic diagram.
      fr: Sur papier, tracer le graphe des liaisons et le schéma cinématique du réducteur.
    solution:
      en: Three revolute joints to the frame, with parallel axes, and two gear meshes (1 with 34, and 34 with 7).
      fr: Trois liaisons pivots avec le bâti, d'axes parallèles, et deux engrènements (1 avec 34, et 34 avec 7).
    rubric:
      en: One point for the three revolute joints to the frame, and one for the two gear meshes.
      fr: Un point pour les trois liaisons pivots avec le bâti, un point pour les deux engrènements.

  - id: motor_input
    type: choice
    points: 0.5
    prompt:
      en: Which two variables give the power that enters the motor?
      fr: Quelles sont les deux grandeurs qui donnent la puissance à l'entrée du moteur ?
    choices: &power_variables
      voltage_current: {en: Voltage and current, fr: Tension et intensité}
      torque_speed: {en: Torque and angular speed, fr: Couple et vitesse angulaire}
      force_velocity: {en: Force and velocity, fr: Force et vitesse linéaire}
      pressure_flow: {en: Pressure and flow rate, fr: Pression et débit}
    shuffle: true
    answer: voltage_current
    solution: $P = U I$

  - id: reducer_output
    type: choice
    points: 0.5
    prompt:
      en: Which two give the power that leaves the reducer?
      fr: Quelles sont celles qui donnent la puissance à la sortie du réducteur ?
    choices: *power_variables
    shuffle: true
    answer: torque_speed
    solution: $P = C_{red} \, \omega_7$

  - id: Cmot
    prompt:
      en: Find the motor's torque at full power.
      fr: Calculer le couple moteur à pleine puissance.
    answer: Pmot/Nmot
    unit: N.m
    solution: $C_{mot} = P/\omega_1 = {{ Pmot }}/({{ Nmot | rad/s }}) = {{ Cmot }}$
    mistakes:
      - id: rpm_for_rad_s
        answer: Pmot/Nmot * pi/30
        feedback:
          en: In $P = C_{mot} \, \omega_1$, the speed is in rad/s and not in rpm.
          fr: Dans $P = C_{mot} \, \omega_1$, la vitesse est en rad/s et non en tr/min.

  - id: kr
    prompt:
      en: Find the reducer's ratio $k_r = N_7/N_1$.
      fr: Calculer le rapport $k_r = N_7/N_1$ du réducteur.
    answer: Z1*Z34b/(Z34a*Z7)
    solution: $k_r = \frac{Z_1 Z_{34b}}{Z_{34a} Z_7} = \frac{ {{ Z1 }} \times {{ Z34b }} }{ {{ Z34a }} \times {{ Z7 }} } = {{ kr }}$
    mistakes:
      - id: inverted_ratio
        answer: Z34a*Z7/(Z1*Z34b)
        feedback:
          en: The driving wheels go above the line, and the driven ones below it.
          fr: Les roues menantes vont au numérateur, et les roues menées au dénominateur.

  - id: Cred
    prompt:
      en: Find the reducer's output torque.
      fr: Calculer le couple en sortie du réducteur.
    answer: Cmot/kr
    unit: N.m
    solution: $C_{red} = C_{mot}/k_r = {{ Cmot }}/{{ kr }} = {{ Cred }}$
    mistakes:
      - id: inverted_ratio
        answer: Cmot*kr
        feedback:
          en: The power is kept, so the torque rises as the speed falls.
          fr: La puissance se conserve ; le couple augmente donc quand la vitesse diminue.

  - id: drives
    type: choice
    prompt:
      en: In a test, a load of {{ load }} hangs from a drum of radius {{ r_drum }} on the output shaft. Can the drive lift it?
      fr: Lors d'un essai, une charge de {{ load }} est suspendue à un tambour de rayon {{ r_drum }} monté sur l'arbre de sortie. Le motoréducteur peut-il la soulever ?
    choices:
      "yes": {en: "Yes", fr: Oui}
      "no": {en: "No", fr: Non}
    answer: if(Cred > load*r_drum, "yes", "no")
    solution:
      en: It takes ${{ load }} \times {{ r_drum }} = {{ load*r_drum | N.m }}$, and the reducer gives {{ Cred }}.
      fr: Il faut ${{ load }} \times {{ r_drum }} = {{ load*r_drum | N.m }}$, et le réducteur fournit {{ Cred }}.

  - id: RB
    type: vector
    points: 2
    prompt:
      en: Find the force $\vec{R}_B$ of bearing B on shaft 34, as $(X_B; Y_B; Z_B)$ with its unit.
      fr: Calculer la force $\vec{R}_B$ du roulement B sur l'arbre 34, sous la forme $(X_B ; Y_B ; Z_B)$ avec son unité.
    answer: -(AE*FE + AG*FG)/AB
    unit: N
    solution:
      en: |
        Bearing B floats, so $X_B = 0$. The moments at A cancel: about $\vec{x}$, $M_E + M_G = 0$, and about $\vec{z}$ and $\vec{y}$,

        $$Y_B = \frac{AE \, F_{Ey} - AG \, F_{Gy} }{AB} = \frac{ {{ AE }} \times {{ FEy }} - {{ AG }} \times {{ FGy }} }{ {{ AB }} } = {{ dot(RB, y) | N }}$$

        $$Z_B = \frac{AE \, F_{Ez} - AG \, F_{Gz} }{AB} = \frac{ {{ AE }} \times {{ FEz }} - {{ AG }} \times {{ FGz }} }{ {{ AB }} } = {{ dot(RB, z) | N }}$$
      fr: |
        Le roulement B est libre, donc $X_B = 0$. La somme des moments en A est nulle : autour de $\vec{x}$, $M_E + M_G = 0$,
        et autour de $\vec{z}$ et de $\vec{y}$,

        $$Y_B = \frac{AE \, F_{Ey} - AG \, F_{Gy} }{AB} = \frac{ {{ AE }} \times {{ FEy }} - {{ AG }} \times {{ FGy }} }{ {{ AB }} } = {{ dot(RB, y) | N }}$$

        $$Z_B = \frac{AE \, F_{Ez} - AG \, F_{Gz} }{AB} = \frac{ {{ AE }} \times {{ FEz }} - {{ AG }} \times {{ FGz }} }{ {{ AB }} } = {{ dot(RB, z) | N }}$$
    mistakes:
      - id: shaft_on_bearing
        answer: (AE*FE + AG*FG)/AB
        credit: 50%
        feedback:
          en: This is the force of the shaft on the bearing.
          fr: Ceci est la force de l'arbre sur le roulement.

  - id: RA
    type: vector
    points: 2
    prompt:
      en: Find the force $\vec{R}_A$ of bearing A on shaft 34.
      fr: Calculer la force $\vec{R}_A$ du roulement A sur l'arbre 34.
    answer: -(FE + FG + RB)
    unit: N
    solution:
      en: |
        The forces cancel, so $X_A = 0$ and

        $$Y_A = F_{Ey} - F_{Gy} - Y_B = {{ FEy }} - {{ FGy }} {{ -dot(RB, y) | N | signed }} = {{ dot(RA, y) | N }}$$

        $$Z_A = F_{Ez} - F_{Gz} - Z_B = {{ FEz }} - {{ FGz }} {{ -dot(RB, z) | N | signed }} = {{ dot(RA, z) | N }}$$
      fr: |
        La somme des forces est nulle, donc $X_A = 0$ et

        $$Y_A = F_{Ey} - F_{Gy} - Y_B = {{ FEy }} - {{ FGy }} {{ -dot(RB, y) | N | signed }} = {{ dot(RA, y) | N }}$$

        $$Z_A = F_{Ez} - F_{Gz} - Z_B = {{ FEz }} - {{ FGz }} {{ -dot(RB, z) | N | signed }} = {{ dot(RA, z) | N }}$$

  - id: FrA
    points: 0.5
    prompt:
      en: Find the radial load of bearing A, which is also its equivalent load.
      fr: Calculer la charge radiale du roulement A, qui est aussi sa charge équivalente.
    answer: norm(RA)
    unit: N
    solution: $F_{rA} = \sqrt{Y_A^2 + Z_A^2} = \sqrt{({{ dot(RA, y) | N }})^2 + ({{ dot(RA, z) | N }})^2} = {{ FrA }}$
    mistakes:
      - id: components_added
        answer: abs(dot(RA, y)) + abs(dot(RA, z))
        feedback: &pythagoras
          en: The two components are at right angles, so it is their squares that add up.
          fr: Les deux composantes sont perpendiculaires ; ce sont leurs carrés qui s'ajoutent.

  - id: FrB
    points: 0.5
    prompt:
      en: Find the radial load of bearing B, which is also its equivalent load.
      fr: Calculer la charge radiale du roulement B, qui est aussi sa charge équivalente.
    answer: norm(RB)
    unit: N
    solution: $F_{rB} = \sqrt{Y_B^2 + Z_B^2} = \sqrt{({{ dot(RB, y) | N }})^2 + ({{ dot(RB, z) | N }})^2} = {{ FrB }}$
    mistakes:
      - id: components_added
        answer: abs(dot(RB, y)) + abs(dot(RB, z))
        feedback: *pythagoras

  - id: N34
    prompt:
      en: Find the speed of shaft 34.
      fr: Calculer la vitesse de rotation de l'arbre 34.
    answer: Nmot*Z1/Z34a
    unit: rpm
    solution: $N_{34} = N_1 Z_1/Z_{34a} = {{ Nmot }} \times {{ Z1 }}/{{ Z34a }} = {{ N34 }}$

  - id: L10A
    prompt:
      en: Find the rating life $L_{10}$ of bearing A, in millions of revolutions (Mrev).
      fr: Calculer la durée de vie $L_{10}$ du roulement A, en millions de tours (Mtr).
    answer: (CA/FrA)^3 * 1 Mtr
    unit: Mtr
    unit_shown: true
    solution: $L_{10} = (C_A/F_{rA})^3 = ({{ CA }}/{{ FrA }})^3 = {{ L10A }}$
    mistakes:
      - id: roller_exponent
        answer: (CA/FrA)^(10/3) * 1 Mtr
        credit: 25%
        feedback: &balls
          en: The exponent is 3 for balls, and 10/3 for rollers.
          fr: L'exposant vaut 3 pour des billes, et 10/3 pour des rouleaux.

  - id: L10B
    prompt:
      en: Find the rating life $L_{10}$ of bearing B, in millions of revolutions (Mrev).
      fr: Calculer la durée de vie $L_{10}$ du roulement B, en millions de tours (Mtr).
    answer: (CB/FrB)^3 * 1 Mtr
    unit: Mtr
    unit_shown: true
    solution: $L_{10} = (C_B/F_{rB})^3 = ({{ CB }}/{{ FrB }})^3 = {{ L10B }}$
    mistakes:
      - id: roller_exponent
        answer: (CB/FrB)^(10/3) * 1 Mtr
        credit: 25%
        feedback: *balls

  - id: L10hA
    points: 0.5
    prompt:
      en: Give the life of bearing A in hours.
      fr: Donner la durée de vie du roulement A en heures.
    answer: L10A/N34
    unit: h
    unit_shown: true
    solution:
      en: |
        With $L_{10}$ in Mrev and $N_{34}$ in rpm:

        $$L_{10h} = \frac{10^6 \, L_{10} }{60 \, N_{34} } = \frac{ {{ L10A/1 Mtr }} \times 10^6}{60 \times {{ N34/1 rpm }} } = {{ L10hA }}$$

        Fatigue is no limit at all here.
      fr: |
        Avec $L_{10}$ en Mtr et $N_{34}$ en tr/min :

        $$L_{10h} = \frac{10^6 \, L_{10} }{60 \, N_{34} } = \frac{ {{ L10A/1 Mtr }} \times 10^6}{60 \times {{ N34/1 rpm }} } = {{ L10hA }}$$

        La fatigue n'est ici en rien une limite.

  - id: L10hB
    points: 0.5
    prompt:
      en: Give the life of bearing B in hours.
      fr: Donner la durée de vie du roulement B en heures.
    answer: L10B/N34
    unit: h
    unit_shown: true
    solution:
      en: |
        With $L_{10}$ in Mrev and $N_{34}$ in rpm:

        $$L_{10h} = \frac{10^6 \, L_{10} }{60 \, N_{34} } = \frac{ {{ L10B/1 Mtr }} \times 10^6}{60 \times {{ N34/1 rpm }} } = {{ L10hB }}$$

        Fatigue is no limit at all here.
      fr: |
        Avec $L_{10}$ en Mtr et $N_{34}$ en tr/min :

        $$L_{10h} = \frac{10^6 \, L_{10} }{60 \, N_{34} } = \frac{ {{ L10B/1 Mtr }} \times 10^6}{60 \times {{ N34/1 rpm }} } = {{ L10hB }}$$

        La fatigue n'est ici en rien une limite.
