title:
  en: "Redex differential pulley: speeds"
  fr: "Poulie différentielle Redex : vitesses"

parameters:
  Z3: {value: 36, min: 30, max: 40, step: 1}
  Z4: {value: 25, min: 23, max: 29, step: 1}
  Z4p: {value: 20, min: 17, max: 22, step: 1, latex: "Z_{4'}", aliases: ["Z4'"]}
  Z5: {value: 45, min: 42, max: 50, step: 1}
  r3: {value: 30 mm, min: 24 mm, max: 40 mm, step: 2 mm}
  r6: {value: 60 mm, min: 50 mm, max: 80 mm, step: 5 mm}
  r8: {value: 20 mm, min: 14 mm, max: 26 mm, step: 2 mm}
  swing: {value: 10 %, min: 4 %, max: 12 %, step: 1 %}

symbols:
  N10: {unit: rpm}
  N30: {unit: rpm}
  N50: {unit: rpm}
  N60: {unit: rpm}
  N80: {unit: rpm}

require:
  - 0.53 < rho < 0.8

statement:
  en: |
    A printing press prints one colour with roller A and the next with roller B. A Redex differential pulley keeps the
    two in register.

    ![Kinematic diagram of the two rollers, the two motors and the differential](figures/redex.svg)

    The main motor 1 turns roller A and, through the toothed belt 2, the sun gear 3. The register motor 8 turns the
    planet carrier 6 through the belt 7. The double planet meshes externally with the sun 3 (by 4) and with the sun 5
    (by 4′), which turns roller B. The frame is 0, and the belts do not slip.
    $N_{ij}$ is the rotation speed of $i$ relative to $j$.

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
    On note $N_{ij}$ la vitesse de rotation de $i$ par rapport à $j$.

    | $Z_3$ | $Z_4$ | $Z_{4'}$ | $Z_5$ | $r_3$ | $r_6$ | $r_8$ |
    | --- | --- | --- | --- | --- | --- | --- |
    | {{ Z3 }} | {{ Z4 }} | {{ Z4p }} | {{ Z5 }} | {{ r3 }} | {{ r6 }} | {{ r8 }} |

questions:
  - id: belt
    prompt:
      en: Find the ratio $N_{60}/N_{80}$.
      fr: Calculer le rapport $N_{60}/N_{80}$.
    answer: r8/r6
    solution:
      en: Both pulleys have the same rim speed, so $N_{60}/N_{80} = r_8/r_6 = {{ r8 }}/{{ r6 }} = {{ belt }}$.
      fr: Les deux poulies ont la même vitesse périphérique, donc $N_{60}/N_{80} = r_8/r_6 = {{ r8 }}/{{ r6 }} = {{ belt }}$.
    mistakes:
      - id: inverted_ratio
        answer: r6/r8
        feedback: &larger_is_slower
          en: The larger pulley turns the more slowly.
          fr: La plus grande poulie tourne le moins vite.

  - id: carrier
    type: expression
    prompt:
      en: Express $N_{60}$ in terms of $N_{80}$ and the radii.
      fr: Exprimer $N_{60}$ en fonction de $N_{80}$ et des rayons.
    answer: N80*belt
    in_terms_of: [N80, r1, r3, r6, r8]
    solution: $r_6 N_{60} = r_8 N_{80}$
    mistakes:
      - {id: inverted_ratio, answer: N80*r6/r8, feedback: *larger_is_slower}

  - id: main_belt
    type: expression
    prompt:
      en: Express $N_{30}/N_{10}$ in terms of the radii.
      fr: Exprimer $N_{30}/N_{10}$ en fonction des rayons.
    answer: r1/r3
    in_terms_of: [r1, r3, r6, r8]
    solution: $r_3 N_{30} = r_1 N_{10}$
    mistakes:
      - {id: inverted_ratio, answer: r3/r1, feedback: *larger_is_slower}

  - id: sun
    type: expression
    prompt:
      en: Deduce $N_{30}$ in terms of $N_{10}$ and the radii.
      fr: En déduire $N_{30}$ en fonction de $N_{10}$ et des rayons.
    answer: N10*main_belt
    in_terms_of: [N10, r1, r3, r6, r8]
    solution: $N_{30} = N_{10} \, r_1/r_3$

  - id: willis
    type: equation
    points: 2
    prompt:
      en: Write the relation between $N_{30}$, $N_{50}$, $N_{60}$ and the basic ratio $\rho = N_{56}/N_{36}$.
      fr: Écrire la relation entre $N_{30}$, $N_{50}$, $N_{60}$ et la raison de base $\rho = N_{56}/N_{36}$.
    answer: N50 = (1 - rho)*N60 + rho*N30
    in_terms_of: [N30, N50, N60, Z3, Z4, Z4p, Z5]
    may_use: [rho]
    solution:
      en: Speeds compose, so $\rho = \frac{N_{50} - N_{60}}{N_{30} - N_{60}}$. This is Willis's relation.
      fr: Par composition des vitesses, $\rho = \frac{N_{50} - N_{60}}{N_{30} - N_{60}}$. C'est la relation de Willis.
    mistakes:
      - id: suns_swapped
        answer: N30 = (1 - rho)*N60 + rho*N50
        credit: 25%
        feedback:
          en: The two suns are swapped. Here 3 is the input and 5 the output.
          fr: Les deux planétaires sont intervertis. Ici 3 est l'entrée et 5 la sortie.

  - id: rho
    prompt:
      en: Find the basic ratio $\rho = N_{56}/N_{36}$.
      fr: Calculer la raison de base $\rho = N_{56}/N_{36}$.
    answer: Z3*Z4p/(Z4*Z5)
    solution:
      en: Seen from the carrier, the train has two external meshes, so $\rho = (-1)^2 \frac{Z_3 Z_{4'}}{Z_4 Z_5} = \frac{ {{ Z3 }} \times {{ Z4p }} }{ {{ Z4 }} \times {{ Z5 }} } = {{ rho }}$.
      fr: Vu du porte-satellite, le train a deux contacts extérieurs, donc $\rho = (-1)^2 \frac{Z_3 Z_{4'}}{Z_4 Z_5} = \frac{ {{ Z3 }} \times {{ Z4p }} }{ {{ Z4 }} \times {{ Z5 }} } = {{ rho }}$.
    mistakes:
      - id: inverted_ratio
        answer: Z4*Z5/(Z3*Z4p)
        feedback:
          en: The driving wheels go above the line, and the driven ones below it.
          fr: Les roues menantes vont au numérateur, et les roues menées au dénominateur.

  - id: output
    type: expression
    prompt:
      en: Express $N_{50}$ in terms of $N_{60}$ and $N_{30}$, with numeric coefficients to three figures.
      fr: Exprimer $N_{50}$ en fonction de $N_{60}$ et $N_{30}$, avec des coefficients numériques à trois chiffres.
    answer: (1 - rho)*N60 + rho*N30
    in_terms_of: [N30, N60]
    tolerance: 1%
    solution: $N_{50} = (1 - \rho) N_{60} + \rho N_{30} = {{ 1 - rho }} \, N_{60} + {{ rho }} \, N_{30}$
    mistakes:
      - id: coefficients_swapped
        answer: rho*N60 + (1 - rho)*N30
        feedback:
          en: With the carrier stopped, $N_{50}$ must be $\rho N_{30}$.
          fr: Porte-satellite arrêté, on doit retrouver $N_{50} = \rho N_{30}$.

  - id: r1
    prompt:
      en: Find the radius $r_1$ that gives both rollers the same speed when the register motor is stopped.
      fr: Calculer le rayon $r_1$ qui donne la même vitesse aux deux rouleaux quand le moteur de registre est arrêté.
    answer: r3/rho
    unit: mm
    solution:
      en: The ratio from A to B must be 1, so $r_1 = r_3/\rho = {{ r3 }}/{{ rho }} = {{ r1 }}$.
      fr: Le rapport de A à B doit valoir 1, donc $r_1 = r_3/\rho = {{ r3 }}/{{ rho }} = {{ r1 }}$.
    mistakes:
      - id: inverted_ratio
        answer: r3*rho
        feedback:
          en: The gears slow roller B down, so the belt must speed it up, with $r_1 > r_3$.
          fr: Les engrenages ralentissent le rouleau B ; la courroie doit donc l'accélérer, avec $r_1 > r_3$.

  - id: trim
    points: 2
    prompt:
      en: With that radius, roller B must be able to run {{ swing }} faster or slower than roller A. What is the largest value that $N_{80}/N_{10}$ must reach?
      fr: Avec ce rayon, le rouleau B doit pouvoir tourner {{ swing }} plus vite ou moins vite que le rouleau A. Quelle valeur maximale $N_{80}/N_{10}$ doit-il atteindre ?
    answer: swing/((1 - rho)*belt)
    solution:
      en: Now $\frac{N_{50}}{N_{10}} = 1 + (1 - \rho) \frac{r_8}{r_6} \frac{N_{80}}{N_{10}}$. The last term must reach {{ swing }}, so $N_{80}/N_{10} = \frac{ {{ swing }} }{ {{ 1 - rho }} \times {{ belt }} } = {{ trim }}$.
      fr: On a alors $\frac{N_{50}}{N_{10}} = 1 + (1 - \rho) \frac{r_8}{r_6} \frac{N_{80}}{N_{10}}$. Le dernier terme doit atteindre {{ swing }}, donc $N_{80}/N_{10} = \frac{ {{ swing }} }{ {{ 1 - rho }} \times {{ belt }} } = {{ trim }}$.
    mistakes:
      - id: belt_forgotten
        answer: swing/(1 - rho)
        credit: 50%
        feedback:
          en: This is $N_{60}/N_{10}$. The belt 7 is still to be counted.
          fr: Ceci est $N_{60}/N_{10}$. Il reste à tenir compte de la courroie 7.
