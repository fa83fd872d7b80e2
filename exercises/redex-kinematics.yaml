title:
  en: "Redex differential pulley: kinematics"
  fr: "Poulie différentielle Redex : cinématique"

parameters:
  Z3: {value: 36, min: 30, max: 40, step: 1}
  Z4: {value: 25, min: 23, max: 29, step: 1}
  Z4p: {value: 20, min: 17, max: 22, step: 1, latex: "Z_{4'}", aliases: ["Z4'"]}
  Z5: {value: 45, min: 42, max: 50, step: 1}
  r3: {value: 30 mm, min: 24 mm, max: 40 mm, step: 2 mm}
  r6: {value: 60 mm, min: 50 mm, max: 80 mm, step: 5 mm}
  r8: {value: 20 mm, min: 14 mm, max: 26 mm, step: 2 mm}
  theta50: {value: 1°, min: 0.5°, max: 3°, step: 0.5°}

require:
  - 0.45 < rb < 0.8

statement:
  en: |
    A printing press prints one colour with roller A and the next with roller B. A Redex differential pulley keeps the
    two in register.

    ![Kinematic diagram of the two rollers, the two motors and the differential](figures/redex.svg)

    The main motor 1 turns roller A and, through the toothed belt 2, the sun gear 3. The register motor 8 turns the
    planet carrier 6 through the belt 7. The double planet meshes externally with the sun 3 (by 4) and with the sun 5
    (by 4′), which turns roller B. The frame is 0, and the belts do not slip.
    $\omega_{ij}$ is the angular speed of $i$ relative to $j$.

    | $Z_3$ | $Z_4$ | $Z_{4'}$ | $Z_5$ | $r_3$ | $r_6$ | $r_8$ |
    | --- | --- | --- | --- | --- | --- | --- |
    | {{ Z3 }} | {{ Z4 }} | {{ Z4p }} | {{ Z5 }} | {{ r3 }} | {{ r6 }} | {{ r8 }} |
  fr: |
    Une rotative imprime une couleur avec le rouleau A et la suivante avec le rouleau B. Une poulie différentielle
    Redex maintient les deux couleurs en registre.

    ![Schéma cinématique des deux rouleaux, des deux moteurs et du différentiel](figures/redex.svg)

    Le moteur principal 1 entraîne le rouleau A et, par la courroie crantée 2, le planétaire 3. Le moteur de registre 8
    entraîne le porte-satellite 6 par la courroie 7. Le satellite double engrène extérieurement avec le planétaire 3
    (par 4) et avec le planétaire 5 (par 4′), qui entraîne le rouleau B. Le bâti est 0 et les courroies ne glissent pas.
    On note $\omega_{ij}$ la vitesse angulaire de $i$ par rapport à $j$.

    | $Z_3$ | $Z_4$ | $Z_{4'}$ | $Z_5$ | $r_3$ | $r_6$ | $r_8$ |
    | --- | --- | --- | --- | --- | --- | --- |
    | {{ Z3 }} | {{ Z4 }} | {{ Z4p }} | {{ Z5 }} | {{ r3 }} | {{ r6 }} | {{ r8 }} |

questions:
  - id: path_normal
    type: sequence
    prompt:
      en: The register motor is stopped. List, in order, the numbers of the parts and wheels that take the motion from the main motor to roller B.
      fr: Le moteur de registre est arrêté. Donner, dans l'ordre, les repères des pièces et des roues qui transmettent le mouvement du moteur principal au rouleau B.
    answer: [1, 2, 3, 4, "4'", 5]
    also: [[2, 3, 4, "4'", 5]]  # the prompt already names the motor
    solution:
      en: The carrier 6 stands still, so the belt and the gears form an ordinary train. The motor 1 may be left out of the list.
      fr: Le porte-satellite 6 est immobile ; la courroie et les engrenages forment un train simple. On peut omettre le moteur 1 de la liste.

  - id: kn
    type: expression
    points: 2
    prompt:
      en: Express $k_n = \omega_{50}/\omega_{10}$ in that case, in terms of the radii and the numbers of teeth.
      fr: Exprimer dans ce cas $k_n = \omega_{50}/\omega_{10}$ en fonction des rayons et des nombres de dents.
    answer: rb*r1/r3
    in_terms_of: [r1, r3, r6, r8, Z3, Z4, Z4p, Z5]
    solution:
      en: The belt gives $r_1/r_3$, and each of the two external meshes a minus sign, so $k_n = \frac{r_1}{r_3} \left(-\frac{Z_3}{Z_4}\right) \left(-\frac{Z_{4'}}{Z_5}\right)$.
      fr: La courroie donne $r_1/r_3$, et chacun des deux contacts extérieurs un signe moins, donc $k_n = \frac{r_1}{r_3} \left(-\frac{Z_3}{Z_4}\right) \left(-\frac{Z_{4'}}{Z_5}\right)$.
    mistakes:
      - id: inverted_belt
        answer: rb*r3/r1
        credit: 25%
        feedback:
          en: The belt's ratio is upside down. Both pulleys have the same rim speed.
          fr: Le rapport de la courroie est inversé. Les deux poulies ont la même vitesse périphérique.

  - id: r1
    prompt:
      en: Find the radius $r_1$ that gives both rollers the same speed when the register motor is stopped.
      fr: Calculer le rayon $r_1$ qui donne la même vitesse aux deux rouleaux quand le moteur de registre est arrêté.
    answer: r3/rb
    unit: mm
    solution:
      en: With $r_b = \frac{Z_3 Z_{4'}}{Z_4 Z_5} = {{ rb }}$, $k_n = 1$ gives $r_1 = r_3/r_b = {{ r3 }}/{{ rb }} = {{ r1 }}$.
      fr: Avec $r_b = \frac{Z_3 Z_{4'}}{Z_4 Z_5} = {{ rb }}$, $k_n = 1$ donne $r_1 = r_3/r_b = {{ r3 }}/{{ rb }} = {{ r1 }}$.
    mistakes:
      - id: inverted_ratio
        answer: r3*rb
        feedback:
          en: The gears slow roller B down, so the belt must speed it up, with $r_1 > r_3$.
          fr: Les engrenages ralentissent le rouleau B ; la courroie doit donc l'accélérer, avec $r_1 > r_3$.

  - id: path_register
    type: sequence
    prompt:
      en: The main motor is now stopped. List, in order, the numbers of the parts and wheels that take the motion from the register motor to roller B.
      fr: Le moteur principal est maintenant arrêté. Donner, dans l'ordre, les repères des pièces et des roues qui transmettent le mouvement du moteur de registre au rouleau B.
    answer: [8, 7, 6, 4, "4'", 5]
    also: [[7, 6, 4, "4'", 5]]
    solution:
      en: The sun 3 stands still. The carrier rolls the planet 4 around it, and 4′ drives 5. The motor 8 may be left out of the list.
      fr: Le planétaire 3 est immobile. Le porte-satellite fait rouler le satellite 4 autour de lui, et 4′ entraîne 5. On peut omettre le moteur 8 de la liste.

  - id: rb
    prompt:
      en: Find the basic ratio $r_b = \omega_{56}/\omega_{36}$.
      fr: Calculer la raison de base $r_b = \omega_{56}/\omega_{36}$.
    answer: Z3*Z4p/(Z4*Z5)
    solution:
      en: Seen from the carrier, the train has two external meshes, so $r_b = (-1)^2 \frac{Z_3 Z_{4'}}{Z_4 Z_5} = \frac{ {{ Z3 }} \times {{ Z4p }} }{ {{ Z4 }} \times {{ Z5 }} } = {{ rb }}$.
      fr: Vu du porte-satellite, le train a deux contacts extérieurs, donc $r_b = (-1)^2 \frac{Z_3 Z_{4'}}{Z_4 Z_5} = \frac{ {{ Z3 }} \times {{ Z4p }} }{ {{ Z4 }} \times {{ Z5 }} } = {{ rb }}$.
    mistakes:
      - id: inverted_ratio
        answer: Z4*Z5/(Z3*Z4p)
        feedback:
          en: The driving wheels go above the line, and the driven ones below it.
          fr: Les roues menantes vont au numérateur, et les roues menées au dénominateur.

  - id: k
    points: 2
    prompt:
      en: With the main motor stopped, find $k = \omega_{50}/\omega_{60}$.
      fr: Le moteur principal étant arrêté, calculer $k = \omega_{50}/\omega_{60}$.
    answer: 1 - rb
    solution:
      en: Willis's relation is $\omega_{50} - \omega_{60} = r_b (\omega_{30} - \omega_{60})$. With $\omega_{30} = 0$, $k = 1 - r_b = 1 - {{ rb }} = {{ k }}$.
      fr: La relation de Willis s'écrit $\omega_{50} - \omega_{60} = r_b (\omega_{30} - \omega_{60})$. Avec $\omega_{30} = 0$, $k = 1 - r_b = 1 - {{ rb }} = {{ k }}$.
    mistakes:
      - id: willis_sign
        answer: 1 + rb
        feedback:
          en: Check the sign of $\omega_{36} = \omega_{30} - \omega_{60}$.
          fr: Vérifiez le signe de $\omega_{36} = \omega_{30} - \omega_{60}$.

  - id: kc
    prompt:
      en: Deduce $k_c = \omega_{50}/\omega_{80}$.
      fr: En déduire $k_c = \omega_{50}/\omega_{80}$.
    answer: k*r8/r6
    solution: $k_c = k \, r_8/r_6 = {{ k }} \times {{ r8 }}/{{ r6 }} = {{ kc }}$
    mistakes:
      - id: inverted_ratio
        answer: k*r6/r8
        feedback:
          en: The small pulley drives the large one, so the belt slows the carrier down.
          fr: La petite poulie mène la grande ; la courroie ralentit donc le porte-satellite.

  - id: theta80
    prompt:
      en: Through what angle must the register motor turn to shift roller B by {{ theta50 }}?
      fr: De quel angle le moteur de registre doit-il tourner pour décaler le rouleau B de {{ theta50 }} ?
    answer: theta50/kc
    unit: deg
    solution: $\theta_{80} = \theta_{50}/k_c = {{ theta50 }}/{{ kc }} = {{ theta80 }}$
    mistakes:
      - id: inverted_ratio
        answer: theta50*kc
        feedback:
          en: This is a reduction, so the motor turns more than the roller.
          fr: Il s'agit d'une réduction ; le moteur tourne donc plus que le rouleau.

  - id: purpose
    type: text
    prompt:
      en: In one or two sentences, what is the differential for?
      fr: En une ou deux phrases, à quoi sert le différentiel ?
    solution:
      en: One chain both drives roller B and trims its position (or the paper's tension), while the press runs.
      fr: Une même chaîne entraîne le rouleau B et corrige sa position (ou la tension du papier), sans arrêter la machine.
    rubric:
      en: Half for driving roller B, and half for trimming its position or the paper's tension.
      fr: La moitié pour l'entraînement du rouleau B, la moitié pour la correction de sa position ou de la tension du papier.
