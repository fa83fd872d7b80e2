# The rollers are 1 and 5 here, since A and B are points. `CA` and `CB` are the torques on them.
title:
  en: "Redex differential pulley: kinetic energy and torques"
  fr: "Poulie différentielle Redex : énergie cinétique et couples"

parameters:
  Z3: {value: 36, min: 30, max: 40, step: 1}
  Z4: {value: 25, min: 23, max: 29, step: 1}
  Z4p: {value: 20, min: 17, max: 22, step: 1, latex: "Z_{4'}", aliases: ["Z4'"]}
  Z5: {value: 45, min: 42, max: 50, step: 1}
  r3: {value: 30 mm, min: 24 mm, max: 40 mm, step: 2 mm}
  r6: {value: 60 mm, min: 50 mm, max: 80 mm, step: 5 mm}
  r8: {value: 20 mm, min: 14 mm, max: 26 mm, step: 2 mm}
  m: {value: 22.3 kg, min: 16 kg, max: 30 kg, step: 0.1 kg}
  R: {value: 60 mm, min: 56 mm, max: 66 mm, step: 2 mm}
  r: {value: 40 mm, min: 36 mm, max: 46 mm, step: 2 mm}
  m4: {value: 160 g, min: 140 g, max: 200 g, step: 10 g}
  d: 40.625 mm
  I3: 8e-5 kg.m^2
  I4: 8e-5 kg.m^2
  I6: {value: 0.029 kg.m^2, min: 0.022 kg.m^2, max: 0.036 kg.m^2, step: 0.001 kg.m^2}
  I8: 2e-4 kg.m^2
  CA: {value: -6 N.m, min: -8 N.m, max: -4 N.m, step: 0.5 N.m, latex: "C_{p1}"}
  CB: {value: -6 N.m, min: -8 N.m, max: -4 N.m, step: 0.5 N.m, latex: "C_{p5}"}
  C1start: {value: 30 N.m, min: 24 N.m, max: 40 N.m, step: 2 N.m}
  omega_run: {value: 11 rad/s, min: 8 rad/s, max: 15 rad/s, step: 1 rad/s}

symbols:
  omega10: {unit: rad/s}
  omega30: {unit: rad/s}
  omega50: {unit: rad/s}
  omega60: {unit: rad/s}
  omega80: {unit: rad/s}
  theta60: {unit: rad}

frames:
  R0: {axes: [x, y0, z0]}
  R1: {axes: [x1, y1, z1], from: R0, about: x, angle: theta60}

let:
  rb: Z3*Z4p/(Z4*Z5)
  x0: x
  # For the solutions: the factor of omega10 or of omega80 in each part's speed.
  k31: r1/r3
  k41: -Z3/Z4*k31
  k68: r8/r6
  k48: (1 + Z3/Z4)*k68
  k58: (1 - rb)*k68

require:
  - 0.45 < rb < 0.8
  - 7000 [kg/m^3] < m/(pi*(R^2 - r^2)*450 mm) < 8600 [kg/m^3]  # the rollers are steel

statement:
  en: |
    A printing press prints one colour with roller 1 and the next with roller 5. A Redex differential pulley keeps the
    two in register. Each roller has the number of the part that it is fixed to.

    ![Kinematic diagram of the two rollers, the two motors and the differential](figures/redex-numbered.svg)

    The main motor 1 turns roller 1 and, through the toothed belt 2, the sun gear 3. The register motor 8 turns the
    planet carrier 6 through the belt 7. The double planet meshes externally with the sun 3 (by 4) and with the sun 5
    (by 4′), which turns roller 5. The frame is 0, and the belts do not slip.
    $\omega_{ij}$ is the angular speed of $i$ relative to $j$, about $\vec{x}$. Write relations and expressions
    in letters, with no numeric values put in.

    | $Z_3$ | $Z_4$ | $Z_{4'}$ | $Z_5$ | $r_3$ | $r_6$ | $r_8$ |
    | --- | --- | --- | --- | --- | --- | --- |
    | {{ Z3 }} | {{ Z4 }} | {{ Z4p }} | {{ Z5 }} | {{ r3 }} | {{ r6 }} | {{ r8 }} |

    Each roller is a tube 450 mm long, of mass $m$ = {{ m }} and of radii $R$ and $r$. Only one planet is counted. Its
    mass is $m_4$ = {{ m4 }}, and its centre B is such that $\overrightarrow{AB} = d \, \vec{y}_1$, where A is on the
    main axis and $(\vec{x}, \vec{y}_1, \vec{z}_1)$ turns with the carrier.

    ![The sun 3 and the planet 4 seen along the axis, and a roller's section](figures/redex-sections.svg)

    The joints are perfect and the belts massless. Each part's inertia about its own axis is:

    | $I_3$ | $I_4$ | $I_6$ | $I_8$ |
    | --- | --- | --- | --- |
    | {{ I3 }} | {{ I4 }} | {{ I6 }} | {{ I8 }} |

    The paper resists with the torques $C_{p1}$ = {{ CA }} on roller 1 and $C_{p5}$ = {{ CB }} on roller 5.
  fr: |
    Une rotative imprime une couleur avec le rouleau 1 et la suivante avec le rouleau 5. Une poulie différentielle
    Redex maintient les deux couleurs en registre. Chaque rouleau porte le repère de la pièce dont il est solidaire.

    ![Schéma cinématique des deux rouleaux, des deux moteurs et du différentiel](figures/redex-numbered.svg)

    Le moteur principal 1 entraîne le rouleau 1 et, par la courroie crantée 2, le planétaire 3. Le moteur de registre 8
    entraîne le porte-satellite 6 par la courroie 7. Le satellite double engrène extérieurement avec le planétaire 3
    (par 4) et avec le planétaire 5 (par 4′), qui entraîne le rouleau 5. Le bâti est 0 et les courroies ne glissent pas.
    On note $\omega_{ij}$ la vitesse angulaire de $i$ par rapport à $j$, autour de $\vec{x}$. Les relations et
    les expressions seront littérales.

    | $Z_3$ | $Z_4$ | $Z_{4'}$ | $Z_5$ | $r_3$ | $r_6$ | $r_8$ |
    | --- | --- | --- | --- | --- | --- | --- |
    | {{ Z3 }} | {{ Z4 }} | {{ Z4p }} | {{ Z5 }} | {{ r3 }} | {{ r6 }} | {{ r8 }} |

    Chaque rouleau est un tube long de 450 mm, de masse $m$ = {{ m }} et de rayons $R$ et $r$. On ne compte qu'un
    satellite. Sa masse est $m_4$ = {{ m4 }} et son centre B est tel que $\overrightarrow{AB} = d \, \vec{y}_1$, où A est
    sur l'axe principal et où $(\vec{x}, \vec{y}_1, \vec{z}_1)$ tourne avec le porte-satellite.

    ![Le planétaire 3 et le satellite 4 vus selon l'axe, et la section d'un rouleau](figures/redex-sections.svg)

    Les liaisons sont parfaites et les courroies sans masse. L'inertie de chaque pièce autour de son axe est :

    | $I_3$ | $I_4$ | $I_6$ | $I_8$ |
    | --- | --- | --- | --- |
    | {{ I3 }} | {{ I4 }} | {{ I6 }} | {{ I8 }} |

    Le papier exerce les couples résistants $C_{p1}$ = {{ CA }} sur le rouleau 1 et $C_{p5}$ = {{ CB }} sur le rouleau 5.

questions:
  - id: willis
    type: equation
    points: 2
    prompt:
      en: Write Willis's relation between $\omega_{30}$, $\omega_{50}$, $\omega_{60}$ and the numbers of teeth.
      fr: Écrire la relation de Willis entre $\omega_{30}$, $\omega_{50}$, $\omega_{60}$ et les nombres de dents.
    answer: omega30 - omega60 = Z5*Z4/(Z4p*Z3)*(omega50 - omega60)
    solution:
      en: Seen from the carrier, the train has two external meshes, so $\frac{\omega_{50} - \omega_{60}}{\omega_{30} - \omega_{60}} = \frac{Z_3 Z_{4'}}{Z_4 Z_5}$.
      fr: Vu du porte-satellite, le train a deux contacts extérieurs, donc $\frac{\omega_{50} - \omega_{60}}{\omega_{30} - \omega_{60}} = \frac{Z_3 Z_{4'}}{Z_4 Z_5}$.
    mistakes:
      - id: inverted_ratio
        answer: omega30 - omega60 = rb*(omega50 - omega60)
        credit: 25%
        feedback:
          en: The ratio of the teeth is upside down.
          fr: Le rapport des nombres de dents est inversé.

  - id: belt2
    type: equation
    points: 0.5
    prompt:
      en: Write the relation that the belt 2 sets between two speeds.
      fr: Écrire la relation que la courroie 2 impose entre deux vitesses.
    answer: r3*omega30 = r1*omega10
    in_terms_of: &belts [r1, r3, r6, r8, omega10, omega30, omega50, omega60, omega80]
    solution: &rim_speed
      en: The belt does not slip, so both pulleys have the same rim speed.
      fr: La courroie ne glisse pas ; les deux poulies ont donc la même vitesse périphérique.
    mistakes:
      - {id: inverted_ratio, answer: r1*omega30 = r3*omega10, feedback: *rim_speed}

  - id: belt7
    type: equation
    points: 0.5
    prompt:
      en: Do the same for the belt 7.
      fr: Faire de même pour la courroie 7.
    answer: r6*omega60 = r8*omega80
    in_terms_of: *belts
    solution: *rim_speed
    mistakes:
      - {id: inverted_ratio, answer: r8*omega60 = r6*omega80, feedback: *rim_speed}

  - id: output
    type: expression
    points: 2
    prompt:
      en: Express $\omega_{50}$ in terms of $\omega_{10}$, $\omega_{80}$, the radii, and the numbers of teeth or the basic ratio $r_b = \omega_{56}/\omega_{36}$.
      fr: Exprimer $\omega_{50}$ en fonction de $\omega_{10}$, $\omega_{80}$, des rayons, et des nombres de dents ou de la raison de base $r_b = \omega_{56}/\omega_{36}$.
    answer: rb*r1/r3*omega10 + (1 - rb)*r8/r6*omega80
    in_terms_of: [omega10, omega80, r1, r3, r6, r8, Z3, Z4, Z4p, Z5]
    may_use: [rb]
    solution:
      en: Willis's relation gives $\omega_{50} = r_b \, \omega_{30} + (1 - r_b) \, \omega_{60}$, and the belts give $\omega_{30}$ and $\omega_{60}$.
      fr: La relation de Willis donne $\omega_{50} = r_b \, \omega_{30} + (1 - r_b) \, \omega_{60}$, et les courroies donnent $\omega_{30}$ et $\omega_{60}$.

  - id: r1
    prompt:
      en: Find the radius $r_1$ that gives both rollers the same speed when the register motor is stopped. It is kept from here on.
      fr: Calculer le rayon $r_1$ qui donne la même vitesse aux deux rouleaux quand le moteur de registre est arrêté. On le conserve dans la suite.
    answer: r3/rb
    unit: mm
    solution:
      en: The ratio from roller 1 to roller 5 must be 1. With $r_b = \frac{Z_3 Z_{4'}}{Z_4 Z_5} = \frac{ {{ Z3 }} \times {{ Z4p }} }{ {{ Z4 }} \times {{ Z5 }} } = {{ rb }}$, this gives $r_1 = r_3/r_b = {{ r3 }}/{{ rb }} = {{ r1 }}$.
      fr: Le rapport du rouleau 1 au rouleau 5 doit valoir 1. Avec $r_b = \frac{Z_3 Z_{4'}}{Z_4 Z_5} = \frac{ {{ Z3 }} \times {{ Z4p }} }{ {{ Z4 }} \times {{ Z5 }} } = {{ rb }}$, il vient $r_1 = r_3/r_b = {{ r3 }}/{{ rb }} = {{ r1 }}$.
    mistakes:
      - id: inverted_ratio
        answer: r3*rb
        feedback:
          en: The gears slow roller 5 down, so the belt must speed it up, with $r_1 > r_3$.
          fr: Les engrenages ralentissent le rouleau 5 ; la courroie doit donc l'accélérer, avec $r_1 > r_3$.

  - id: I_formula
    type: expression
    prompt:
      en: Express a roller's moment of inertia $I$ about its axis, in terms of $m$, $R$ and $r$.
      fr: Exprimer le moment d'inertie $I$ d'un rouleau autour de son axe en fonction de $m$, $R$ et $r$.
    answer: m*(R^2 + r^2)/2
    solution:
      en: A tube is a cylinder less its bore, so $I = \frac{m}{2} \frac{R^4 - r^4}{R^2 - r^2}$.
      fr: Un tube est un cylindre privé de son alésage, donc $I = \frac{m}{2} \frac{R^4 - r^4}{R^2 - r^2}$.
    mistakes:
      - id: full_cylinder
        answer: m*R^2/2
        feedback: &tube
          en: That is a full cylinder's. The roller is a tube.
          fr: C'est celui d'un cylindre plein. Le rouleau est un tube.
      - id: bore_subtracted
        answer: m*(R^2 - r^2)/2
        feedback:
          en: Here $m$ is the tube's own mass. For a thin tube, $I$ must tend to $m R^2$.
          fr: Ici $m$ est la masse du tube lui-même. Pour un tube mince, $I$ doit tendre vers $m R^2$.

  - id: I
    prompt:
      en: Find its value.
      fr: Calculer sa valeur.
    answer: I_formula
    unit: kg.m^2
    solution: $I = \frac{1}{2} \times {{ m }} \times \left(({{ R | m }})^2 + ({{ r | m }})^2\right) = {{ I }}$
    mistakes:
      - {id: full_cylinder, answer: m*R^2/2, feedback: *tube}

  - id: Ec1
    type: expression
    points: 0.5
    prompt:
      en: Express the kinetic energy $E_{c1}$ of roller 1, with the main motor neglected, in terms of $\omega_{10}$.
      fr: Exprimer l'énergie cinétique $E_{c1}$ du rouleau 1, moteur principal négligé, en fonction de $\omega_{10}$.
    answer: I*omega10^2/2
    solution: &fixed_axis
      en: A body that turns about a fixed axis has the kinetic energy $\frac{1}{2} J \omega^2$, where $J$ is its inertia.
      fr: Un solide en rotation autour d'un axe fixe a pour énergie cinétique $\frac{1}{2} J \omega^2$, où $J$ est son inertie.

  - id: Ec3
    type: expression
    points: 0.5
    prompt:
      en: Express the kinetic energy $E_{c3}$ of the sun 3, in terms of $\omega_{30}$.
      fr: Exprimer l'énergie cinétique $E_{c3}$ du planétaire 3 en fonction de $\omega_{30}$.
    answer: I3*omega30^2/2
    solution: *fixed_axis

  - id: Ec5
    type: expression
    points: 0.5
    prompt:
      en: Express the kinetic energy $E_{c5}$ of roller 5, with the sun 5 neglected, in terms of $\omega_{50}$.
      fr: Exprimer l'énergie cinétique $E_{c5}$ du rouleau 5, planétaire 5 négligé, en fonction de $\omega_{50}$.
    answer: I*omega50^2/2
    solution: *fixed_axis

  - id: Ec6
    type: expression
    points: 0.5
    prompt:
      en: Express the kinetic energy $E_{c6}$ of the carrier 6, in terms of $\omega_{60}$.
      fr: Exprimer l'énergie cinétique $E_{c6}$ du porte-satellite 6 en fonction de $\omega_{60}$.
    answer: I6*omega60^2/2
    solution: *fixed_axis

  - id: Ec8
    type: expression
    points: 0.5
    prompt:
      en: Express the kinetic energy $E_{c8}$ of the register motor 8, in terms of $\omega_{80}$.
      fr: Exprimer l'énergie cinétique $E_{c8}$ du moteur de registre 8 en fonction de $\omega_{80}$.
    answer: I8*omega80^2/2
    solution: *fixed_axis

  - id: VB
    type: vector
    prompt:
      en: Express the velocity $\vec{V}_{B \in 4/0}$ of the planet's centre.
      fr: Exprimer la vitesse $\vec{V}_{B \in 4/0}$ du centre du satellite.
    answer: d*omega60*z1
    may_use: [x0]
    solution:
      en: B is also a point of the carrier, so $\vec{V}_{B \in 4/0} = \omega_{60} \, \vec{x} \wedge d \, \vec{y}_1$.
      fr: B est aussi un point du porte-satellite, donc $\vec{V}_{B \in 4/0} = \omega_{60} \, \vec{x} \wedge d \, \vec{y}_1$.

  - id: AK
    type: expression
    points: 0.5
    prompt:
      en: K is the pitch point of 3 and 4. Express the distance AK in terms of $d$ and the numbers of teeth.
      fr: K est le point de contact des cercles primitifs de 3 et 4. Exprimer la distance AK en fonction de $d$ et des nombres de dents.
    answer: d*Z3/(Z3 + Z4)
    solution: &pitch_radii
      en: The pitch radii add up to $d$, and are in the ratio of the numbers of teeth.
      fr: Les rayons primitifs ont pour somme $d$ et sont dans le rapport des nombres de dents.

  - id: BK
    type: expression
    points: 0.5
    prompt:
      en: Express the distance BK in the same way.
      fr: Exprimer de même la distance BK.
    answer: d*Z4/(Z3 + Z4)
    solution: *pitch_radii

  - id: omega40
    type: expression
    points: 2
    prompt:
      en: Express $\omega_{40}$ in terms of $\omega_{30}$ and $\omega_{60}$.
      fr: Exprimer $\omega_{40}$ en fonction de $\omega_{30}$ et $\omega_{60}$.
    answer: (1 + Z3/Z4)*omega60 - Z3/Z4*omega30
    solution:
      en: There is no slip at K, so $AK \, \omega_{30} = d \, \omega_{60} - BK \, \omega_{40}$.
      fr: Il n'y a pas de glissement en K, donc $AK \, \omega_{30} = d \, \omega_{60} - BK \, \omega_{40}$.
    mistakes:
      - id: relative_speed
        answer: Z3/Z4*(omega60 - omega30)
        credit: 50%
        feedback:
          en: This is $\omega_{46}$. Add the carrier's own speed.
          fr: Ceci est $\omega_{46}$. Ajoutez la vitesse du porte-satellite.

  - id: sigmaB
    type: vector
    prompt:
      en: Express the planet's angular momentum $\vec{\sigma}_B(4/0)$ at B. You may use $\omega_{40}$.
      fr: Exprimer le moment cinétique $\vec{\sigma}_B(4/0)$ du satellite en B. On pourra utiliser $\omega_{40}$.
    answer: I4*omega40*x
    may_use: [x0]
    solution:
      en: B is its centre of mass, and $\vec{x}$ a principal axis.
      fr: B est son centre d'inertie, et $\vec{x}$ un axe principal.

  - id: Ec4
    type: expression
    prompt:
      en: Express the planet's kinetic energy $E_{c4}$.
      fr: Exprimer l'énergie cinétique $E_{c4}$ du satellite.
    answer: m4*d^2*omega60^2/2 + I4*omega40^2/2
    solution: $E_{c4} = \frac{1}{2} m_4 V_B^2 + \frac{1}{2} \omega_{40} \, \vec{x} \cdot \vec{\sigma}_B$
    mistakes:
      - id: centre_at_rest
        answer: I4*omega40^2/2
        credit: 25%
        feedback:
          en: The planet's centre moves too.
          fr: Le centre du satellite se déplace lui aussi.

  - id: I1eq_formula
    type: expression
    points: 2
    prompt:
      en: The total kinetic energy is $T = \frac{1}{2} I_{1eq} \, \omega_{10}^2 + \frac{1}{2} I_{8eq} \, \omega_{80}^2 + I_{18eq} \, \omega_{10} \, \omega_{80}$. Express $I_{1eq}$.
      fr: L'énergie cinétique totale s'écrit $T = \frac{1}{2} I_{1eq} \, \omega_{10}^2 + \frac{1}{2} I_{8eq} \, \omega_{80}^2 + I_{18eq} \, \omega_{10} \, \omega_{80}$. Exprimer $I_{1eq}$.
    answer: 2*I + (I3 + I4*(Z3/Z4)^2)*(r1/r3)^2
    may_use: [rb]
    solution:
      en: With $\omega_{80} = 0$, both rollers turn at $\omega_{10}$, the sun 3 at $\frac{r_1}{r_3} \omega_{10}$, and the planet at $-\frac{Z_3}{Z_4} \omega_{30}$.
      fr: Avec $\omega_{80} = 0$, les deux rouleaux tournent à $\omega_{10}$, le planétaire 3 à $\frac{r_1}{r_3} \omega_{10}$ et le satellite à $-\frac{Z_3}{Z_4} \omega_{30}$.

  - id: I1eq
    prompt:
      en: Find the value of $I_{1eq}$.
      fr: Calculer $I_{1eq}$.
    answer: I1eq_formula
    unit: kg.m^2
    solution:
      en: |
        With $\omega_{80} = 0$, $\omega_{30} = {{ k31 }} \, \omega_{10}$ and $\omega_{40} = {{ k41 }} \, \omega_{10}$, so

        $$I_{1eq} = 2 I + {{ k31 }}^2 \, I_3 + {{ -k41 }}^2 \, I_4 = {{ I1eq }}$$
      fr: |
        Avec $\omega_{80} = 0$, $\omega_{30} = {{ k31 }} \, \omega_{10}$ et $\omega_{40} = {{ k41 }} \, \omega_{10}$, donc

        $$I_{1eq} = 2 I + {{ k31 }}^2 \, I_3 + {{ -k41 }}^2 \, I_4 = {{ I1eq }}$$
    mistakes:
      - id: one_roller
        answer: I1eq_formula - I
        feedback:
          en: The main motor drives both rollers.
          fr: Le moteur principal entraîne les deux rouleaux.

  - id: I8eq
    points: 2
    prompt:
      en: Find the value of $I_{8eq}$.
      fr: Calculer $I_{8eq}$.
    answer: I8 + (I6 + m4*d^2 + I4*(1 + Z3/Z4)^2 + I*(1 - rb)^2)*(r8/r6)^2
    unit: kg.m^2
    solution:
      en: |
        With $\omega_{10} = 0$, $\omega_{60} = \frac{r_8}{r_6} \omega_{80} = {{ k68 }} \, \omega_{80}$,
        $\omega_{40} = \left(1 + \frac{Z_3}{Z_4}\right) \omega_{60} = {{ k48 }} \, \omega_{80}$ and
        $\omega_{50} = (1 - r_b) \, \omega_{60} = {{ k58 }} \, \omega_{80}$.
        The planet's centre adds $m_4 d^2 = {{ m4*d^2 | kg.m^2 }}$ to the carrier.

        $$I_{8eq} = I_8 + {{ k68 }}^2 \, (I_6 + m_4 d^2) + {{ k48 }}^2 \, I_4 + {{ k58 }}^2 \, I = {{ I8eq }}$$
      fr: |
        Avec $\omega_{10} = 0$, $\omega_{60} = \frac{r_8}{r_6} \omega_{80} = {{ k68 }} \, \omega_{80}$,
        $\omega_{40} = \left(1 + \frac{Z_3}{Z_4}\right) \omega_{60} = {{ k48 }} \, \omega_{80}$ et
        $\omega_{50} = (1 - r_b) \, \omega_{60} = {{ k58 }} \, \omega_{80}$.
        Le centre du satellite ajoute $m_4 d^2 = {{ m4*d^2 | kg.m^2 }}$ au porte-satellite.

        $$I_{8eq} = I_8 + {{ k68 }}^2 \, (I_6 + m_4 d^2) + {{ k48 }}^2 \, I_4 + {{ k58 }}^2 \, I = {{ I8eq }}$$

  - id: I18eq
    points: 2
    prompt:
      en: Find the value of $I_{18eq}$.
      fr: Calculer $I_{18eq}$.
    answer: (I*(1 - rb) - I4*Z3/Z4*(1 + Z3/Z4)*r1/r3)*r8/r6
    unit: kg.m^2
    solution:
      en: |
        Only roller 5 and the planet depend on both speeds:
        $\omega_{50} = \omega_{10} + {{ k58 }} \, \omega_{80}$ and $\omega_{40} = {{ k41 }} \, \omega_{10} + {{ k48 }} \, \omega_{80}$.
        The cross terms of their squares give

        $$I_{18eq} = {{ k58 }} \, I - {{ -k41 }} \times {{ k48 }} \, I_4 = {{ I18eq | 4 figures }}$$
      fr: |
        Seuls le rouleau 5 et le satellite dépendent des deux vitesses :
        $\omega_{50} = \omega_{10} + {{ k58 }} \, \omega_{80}$ et $\omega_{40} = {{ k41 }} \, \omega_{10} + {{ k48 }} \, \omega_{80}$.
        Les doubles produits de leurs carrés donnent

        $$I_{18eq} = {{ k58 }} \, I - {{ -k41 }} \times {{ k48 }} \, I_4 = {{ I18eq | 4 figures }}$$

  - id: t_start
    points: 2
    prompt:
      en: With $\omega_{80} = 0$, the main motor gives a constant torque $C_1$ = {{ C1start }}. How long does it take from rest to $\omega_{10}$ = {{ omega_run }}?
      fr: Avec $\omega_{80} = 0$, le moteur principal fournit un couple constant $C_1$ = {{ C1start }}. Quelle durée faut-il pour passer du repos à $\omega_{10}$ = {{ omega_run }} ?
    answer: I1eq*omega_run/(C1start + CA + CB)
    unit: s
    solution:
      en: |
        The kinetic energy theorem gives $I_{1eq} \, \dot{\omega}_{10} = C_1 + C_{p1} + C_{p5}$, so

        $$t = \frac{I_{1eq} \, \omega_{10} }{C_1 + C_{p1} + C_{p5} } = \frac{ {{ I1eq }} \times {{ omega_run }} }{ {{ C1start }} {{ CA | signed }} {{ CB | signed }} } = {{ t_start }}$$
      fr: |
        Le théorème de l'énergie cinétique donne $I_{1eq} \, \dot{\omega}_{10} = C_1 + C_{p1} + C_{p5}$, donc

        $$t = \frac{I_{1eq} \, \omega_{10} }{C_1 + C_{p1} + C_{p5} } = \frac{ {{ I1eq }} \times {{ omega_run }} }{ {{ C1start }} {{ CA | signed }} {{ CB | signed }} } = {{ t_start }}$$
    mistakes:
      - id: paper_forgotten
        answer: I1eq*omega_run/C1start
        credit: 25%
        feedback:
          en: The paper resists during the start too.
          fr: Le papier résiste aussi pendant le démarrage.

  - id: C1steady
    prompt:
      en: What torque does the main motor give at steady speed?
      fr: Quel couple le moteur principal fournit-il à vitesse constante ?
    answer: -(CA + CB)
    unit: N.m
    solution:
      en: The kinetic energy is constant, so the powers cancel and $C_1 = -(C_{p1} + C_{p5}) = {{ -CA | N.m }} + {{ -CB | N.m }} = {{ C1steady }}$.
      fr: L'énergie cinétique est constante ; les puissances se compensent et $C_1 = -(C_{p1} + C_{p5}) = {{ -CA | N.m }} + {{ -CB | N.m }} = {{ C1steady }}$.

  - id: C8
    points: 2
    prompt:
      en: At steady speed, what torque $C_8$ must the register motor give to hold $\omega_{80} = 0$?
      fr: À vitesse constante, quel couple $C_8$ le moteur de registre doit-il fournir pour maintenir $\omega_{80} = 0$ ?
    answer: -CB*(1 - rb)*r8/r6
    unit: N.m
    solution:
      en: The powers cancel for any $\omega_{80}$, so $C_8 = -C_{p5} (1 - r_b) \frac{r_8}{r_6} = {{ -CB | N.m }} \times {{ 1 - rb }} \times {{ k68 }} = {{ C8 }}$.
      fr: Les puissances se compensent quel que soit $\omega_{80}$, donc $C_8 = -C_{p5} (1 - r_b) \frac{r_8}{r_6} = {{ -CB | N.m }} \times {{ 1 - rb }} \times {{ k68 }} = {{ C8 }}$.
