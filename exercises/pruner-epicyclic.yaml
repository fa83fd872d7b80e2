title:
  en: The epicyclic reducer of an electric pruner
  fr: Réducteur épicycloïdal d'un sécateur électrique

parameters:
  Z1: {value: 19, min: 14, max: 26, step: 1}
  Nin: {value: 1500 rpm, min: 1200 rpm, max: 1800 rpm, step: 50 rpm}
  Nout: {value: 340 rpm, min: 260 rpm, max: 420 rpm, step: 2 rpm}

symbols:
  omega10: {unit: rad/s}
  omega30: {unit: rad/s}
  omega40: {unit: rad/s}

require:
  - Z2 == round(Z2)
  - 14 <= Z2 <= 40
  - abs(Z1*(Nin/Nout - 1) - Z3) < 0.25  # rounding on the way must not change the nearest whole number

statement:
  en: |
    The motor of an electric pruner turns the sun 1 ($Z_1$ = {{ Z1 }} teeth) at $N_{in}$ = {{ Nin }}. The planets 2 roll
    inside the ring 3, which is fixed to the housing 0. The carrier 4 drives the blade's screw, and must turn at about
    $N_{out}$ = {{ Nout }}. All the gears have the same module.

    ![The reducer seen along its axis, and its kinematic diagram](figures/pruner.svg)

    $\omega_{ij}$ is the angular speed of $i$ relative to $j$, and $Z_i$ the number of teeth of $i$.
  fr: |
    Le moteur d'un sécateur électrique entraîne le planétaire 1 ($Z_1$ = {{ Z1 }} dents) à $N_{in}$ = {{ Nin }}. Les
    satellites 2 roulent dans la couronne 3, fixée au carter 0. Le porte-satellites 4 entraîne la vis de la lame et doit
    tourner à environ $N_{out}$ = {{ Nout }}. Toutes les dentures ont le même module.

    ![Le réducteur vu selon son axe, et son schéma cinématique](figures/pruner.svg)

    On note $\omega_{ij}$ la vitesse angulaire de $i$ par rapport à $j$, et $Z_i$ le nombre de dents de $i$.

questions:
  - id: willis
    type: equation
    points: 2
    prompt:
      en: Write Willis's relation between $\omega_{10}$, $\omega_{30}$ and $\omega_{40}$, without yet putting $\omega_{30} = 0$.
      fr: Écrire la relation de Willis entre $\omega_{10}$, $\omega_{30}$ et $\omega_{40}$, sans encore poser $\omega_{30} = 0$.
    answer: (omega30 - omega40)/(omega10 - omega40) = -Z1/Z3
    in_terms_of: [omega10, omega30, omega40, Z1, Z3]
    may_use: [Z2]
    solution:
      en: Seen from the carrier, there is one external mesh and one internal one, so $\omega_{34}/\omega_{14} = -\frac{Z_1}{Z_2} \frac{Z_2}{Z_3}$.
      fr: Vu du porte-satellites, il y a un contact extérieur et un contact intérieur, donc $\omega_{34}/\omega_{14} = -\frac{Z_1}{Z_2} \frac{Z_2}{Z_3}$.
    mistakes:
      - id: mesh_sign
        answer: (omega30 - omega40)/(omega10 - omega40) = Z1/Z3
        credit: 25%
        feedback:
          en: Only the external mesh reverses the rotation.
          fr: Seul le contact extérieur inverse le sens de rotation.
      - id: inverted_ratio
        answer: (omega30 - omega40)/(omega10 - omega40) = -Z3/Z1
        credit: 25%
        feedback:
          en: The ratio of the teeth is upside down.
          fr: Le rapport des nombres de dents est inversé.

  - id: ratio
    type: expression
    prompt:
      en: Deduce $\omega_{40}/\omega_{10}$ in terms of $Z_1$ and $Z_3$.
      fr: En déduire $\omega_{40}/\omega_{10}$ en fonction de $Z_1$ et $Z_3$.
    answer: at(solve(willis, omega40), omega30 = 0, omega10 = 1 rad/s)/1 rad/s
    in_terms_of: [Z1, Z3]
    may_use: [Z2]
    solution: $\omega_{30} = 0 \;\Rightarrow\; Z_3 \, \omega_{40} = Z_1 (\omega_{10} - \omega_{40})$

  - id: Z3
    prompt:
      en: Find the whole number of teeth $Z_3$ that comes nearest to the speed wanted.
      fr: Déterminer le nombre entier de dents $Z_3$ qui approche au mieux la vitesse voulue.
    answer: round(Z1*(Nin/Nout - 1))
    tolerance: exact
    solution: $Z_3 = Z_1 (N_{in}/N_{out} - 1) = {{ Z1 }} \times \left(\frac{ {{ Nin }} }{ {{ Nout }} } - 1\right) = {{ Z1*(Nin/Nout - 1) }} \approx {{ Z3 }}$
    mistakes:
      - id: ordinary_train
        answer: round(Z1*Nin/Nout)
        feedback:
          en: The ratio is not $Z_1/Z_3$, since the output is the carrier.
          fr: Le rapport n'est pas $Z_1/Z_3$, car la sortie est le porte-satellites.

  - id: Z2
    prompt:
      en: Deduce the planets' number of teeth $Z_2$.
      fr: En déduire le nombre de dents $Z_2$ des satellites.
    answer: (Z3 - Z1)/2
    tolerance: exact
    solution:
      en: The ring's diameter spans the sun and two planets, so $Z_2 = (Z_3 - Z_1)/2 = ({{ Z3 }} - {{ Z1 }})/2 = {{ Z2 }}$.
      fr: Le diamètre de la couronne couvre le planétaire et deux satellites, donc $Z_2 = (Z_3 - Z_1)/2 = ({{ Z3 }} - {{ Z1 }})/2 = {{ Z2 }}$.
    mistakes:
      - id: one_planet
        answer: Z3 - Z1
        feedback:
          en: There is a planet on each side of the sun.
          fr: Il y a un satellite de chaque côté du planétaire.
