title:
  en: Sizing a floor beam
  fr: Dimensionnement d'une poutre de plancher

parameters:
  L: {value: 6 m, min: 5 m, max: 7 m, step: 0.5 m}
  a: {value: 1.6 m, min: 1.2 m, max: 2.2 m, step: 0.2 m}
  q: {value: 7 kN/m, min: 4 kN/m, max: 9 kN/m, step: 0.5 kN/m}
  F: {value: 18 kN, min: 10 kN, max: 40 kN, step: 1 kN}
  sigma_a: 160 MPa

symbols:
  x: {unit: m, min: 2.2 m, max: 5 m}

tables:
  ipe:  # W is the elastic modulus about the strong axis
    columns: [name, h (mm), mass (kg/m), I (cm^4), W (cm^3)]
    labels:
      name: {en: Section, fr: Profilé}
      h: $h$
      mass: {en: Mass, fr: Masse}
      I: $I$
      W: $W_\mathrm{el}$
    rows:
      - [IPE180, 180, 18.8, 1317, 146]
      - [IPE200, 200, 22.4, 1943, 194]
      - [IPE220, 220, 26.2, 2772, 252]
      - [IPE240, 240, 30.7, 3892, 324]
      - [IPE270, 270, 36.1, 5790, 429]
      - [IPE300, 300, 42.2, 8356, 557]
      - [IPE330, 330, 49.1, 11770, 713]

let:
  x_zero: root(V = 0, x, -50 m, 50 m)  # where the line of V crosses zero, on CB or not
  W_chosen: first(ipe.W, ipe.name == section)

require:
  - abs(x_zero - a) > 0.2 m  # the peak is clearly at C, or clearly past it
  - RA - F > 5 kN  # rounding the reaction must not spoil the shear force
  - abs(W_min/nearest(W_min, ipe.W) - 1) > 0.025  # nor change the section
  - q*L^2/8 + F*a*(L - a)/L > 1.025*M_max  # adding the peaks of the two loads must not pass

statement:
  en: |
    A steel beam AB carries the mezzanine floor of a workshop. It is pinned at A and rests on a roller at B, over a span
    $L$ = {{ L }}. The floor applies a uniform load $q$ = {{ q }}, which includes the beam's own weight. A hoist hangs at
    C, at $a$ = {{ a }} from A, and pulls down with a force $F$ = {{ F }}.

    ![The beam on its two supports, with the uniform load and the force of the hoist](figures/beam-section.svg)

    **Signs.** $x$ is measured from A. Reactions are positive upwards. The shear force $V(x)$ is the sum of the vertical
    forces to the left of the cut, counted positive upwards. The bending moment $M(x)$ is positive when it stretches the
    bottom flange, so that $V = dM/dx$.

    The beam is to be one of these sections, bent about its strong axis. The bending stress may not exceed
    $\sigma_a$ = {{ sigma_a }}. Deflection and buckling are not checked here.

    {{ ipe }}
  fr: |
    Une poutre en acier AB porte le plancher d'une mezzanine d'atelier. Elle est articulée en A et simplement appuyée en B,
    sur une portée $L$ = {{ L }}. Le plancher lui applique une charge uniforme $q$ = {{ q }}, poids propre de la poutre
    compris. Un palan suspendu en C, à $a$ = {{ a }} de A, exerce vers le bas une force $F$ = {{ F }}.

    ![La poutre sur ses deux appuis, avec la charge uniforme et la force du palan](figures/beam-section.svg)

    **Signes.** L'abscisse $x$ est mesurée depuis A. Les réactions sont positives vers le haut. L'effort tranchant $V(x)$
    est la somme des forces verticales situées à gauche de la coupure, comptées positivement vers le haut. Le moment
    fléchissant $M(x)$ est positif quand il tend la semelle inférieure, de sorte que $V = dM/dx$.

    La poutre sera l'un de ces profilés, fléchi autour de son axe fort. La contrainte de flexion ne doit pas dépasser
    $\sigma_a$ = {{ sigma_a }}. On ne vérifie ici ni la flèche ni le déversement.

    {{ ipe }}

questions:
  - id: RB
    latex: R_B
    prompt:
      en: Find the reaction $R_B$ of the support B.
      fr: Calculer la réaction $R_B$ de l'appui B.
    answer: q*L/2 + F*a/L
    unit: kN
    hints:
      - en: Take moments about A. The uniform load acts as a single force $qL$ at mid-span.
        fr: Écrivez l'équilibre des moments en A. La charge uniforme équivaut à une force $qL$ à mi-portée.
    solution:
      en: |
        The moments about A cancel: $R_B L - qL \cdot L/2 - Fa = 0$. So
        $R_B = \frac{qL}{2} + \frac{Fa}{L} = {{ q*L/2 | kN }} + {{ F*a/L | kN }} = {{ RB }}$.
      fr: |
        La somme des moments en A est nulle : $R_B L - qL \cdot L/2 - Fa = 0$. D'où
        $R_B = \frac{qL}{2} + \frac{Fa}{L} = {{ q*L/2 | kN }} + {{ F*a/L | kN }} = {{ RB }}$.
    mistakes:
      - id: wrong_lever
        answer: q*L/2 + F*(L - a)/L
        feedback:
          en: About A, the lever arm of $F$ is AC and not CB. The support nearer to the hoist takes more of its load.
          fr: En A, le bras de levier de $F$ est AC et non CB. C'est l'appui le plus proche du palan qui en reprend le plus.
      - id: shared_equally
        answer: (q*L + F)/2
        feedback:
          en: The hoist is not at mid-span, so the supports do not share its load equally.
          fr: Le palan n'est pas à mi-portée ; les appuis ne se partagent donc pas sa charge à parts égales.

  - id: RA
    latex: R_A
    prompt:
      en: Find the reaction $R_A$ of the support A.
      fr: Calculer la réaction $R_A$ de l'appui A.
    answer: q*L + F - RB
    unit: kN
    solution:
      en: The vertical forces cancel, so $R_A = qL + F - R_B = {{ q*L | kN }} + {{ F }} - {{ RB }} = {{ RA }}$.
      fr: La somme des forces verticales est nulle, donc $R_A = qL + F - R_B = {{ q*L | kN }} + {{ F }} - {{ RB }} = {{ RA }}$.

  - id: V
    type: expression
    points: 1.5
    prompt:
      en: Give the shear force $V(x)$ between C and B.
      fr: Exprimer l'effort tranchant $V(x)$ entre C et B.
    answer: RA - F - q*x
    unit: kN
    hints:
      - en: Cut the beam between C and B, and draw the left part. Three loads act on it.
        fr: Coupez la poutre entre C et B, et isolez le tronçon de gauche. Il subit trois actions extérieures.
    solution:
      en: |
        To the left of the cut are the reaction $R_A$, the force $F$ and a length $x$ of the uniform load. So
        $V(x) = R_A - F - qx$, with $R_A - F = {{ RA - F | kN }}$ and $q = {{ q }}$.
      fr: |
        À gauche de la coupure s'exercent la réaction $R_A$, la force $F$ et la charge uniforme sur une longueur $x$. Donc
        $V(x) = R_A - F - qx$, avec $R_A - F = {{ RA - F | kN }}$ et $q = {{ q }}$.
    mistakes:
      - id: other_convention
        answer: q*x + F - RA
        credit: 50%
        feedback:
          en: This is the sum of the forces to the right of the cut. The statement counts those to its left.
          fr: Ceci est la somme des forces à droite de la coupure. L'énoncé compte celles de gauche.
      - id: hoist_left_out
        answer: RA - q*x
        feedback: &before_c
          en: This holds between A and C. Past C, the force $F$ is to the left of the cut too.
          fr: Ceci vaut entre A et C. Au-delà de C, la force $F$ est elle aussi à gauche de la coupure.

  - id: M
    type: expression
    points: 2
    prompt:
      en: Give the bending moment $M(x)$ between C and B.
      fr: Exprimer le moment fléchissant $M(x)$ entre C et B.
    answer: F*a + (RA - F)*x - q*x^2/2
    unit: kN.m
    hints:
      - en: Measure each lever arm from the cut. The load $qx$ acts at the middle of the left part.
        fr: Mesurez chaque bras de levier depuis la coupure. La charge $qx$ s'applique au milieu du tronçon de gauche.
      - en: Check your result at the roller, where $M(L) = 0$.
        fr: Vérifiez votre résultat sur l'appui B, où $M(L) = 0$.
    solution:
      en: |
        Seen from the cut, the lever arms of $R_A$, $F$ and $qx$ are $x$, $x - a$ and $x/2$. So
        $M(x) = R_A x - F(x - a) - \frac{q}{2} x^2 = Fa + (R_A - F) x - \frac{q}{2} x^2$, with $Fa = {{ F*a | kN.m }}$,
        $R_A - F = {{ RA - F | kN }}$ and $q/2 = {{ q/2 | kN/m }}$.
      fr: |
        Vus de la coupure, les bras de levier de $R_A$, $F$ et $qx$ valent $x$, $x - a$ et $x/2$. Donc
        $M(x) = R_A x - F(x - a) - \frac{q}{2} x^2 = Fa + (R_A - F) x - \frac{q}{2} x^2$, avec $Fa = {{ F*a | kN.m }}$,
        $R_A - F = {{ RA - F | kN }}$ et $q/2 = {{ q/2 | kN/m }}$.
    mistakes:
      - id: other_convention
        answer: q*x^2/2 + F*(x - a) - RA*x
        credit: 50%
        feedback:
          en: The sign is reversed. Here a moment that makes the beam sag is positive.
          fr: Le signe est inversé. Ici, un moment qui tend la semelle inférieure est positif.
      - id: half_left_out
        answer: RA*x - F*(x - a) - q*x^2
        credit: 25%
        feedback:
          en: The load $qx$ acts at the middle of the left part, so its lever arm is $x/2$.
          fr: La charge $qx$ s'applique au milieu du tronçon de gauche ; son bras de levier vaut donc $x/2$.
      - id: lever_from_a
        answer: (RA - F)*x - q*x^2/2
        credit: 25%
        feedback:
          en: The lever arm of $F$ is $x - a$. If you integrated $V$, you have left out the constant.
          fr: Le bras de levier de $F$ vaut $x - a$. Si vous avez intégré $V$, il manque la constante.
      - id: hoist_left_out
        answer: RA*x - q*x^2/2
        feedback: *before_c

  - id: x_peak
    prompt:
      en: At what distance from A is the bending moment greatest?
      fr: À quelle distance de A le moment fléchissant est-il maximal ?
    answer: if(x_zero > a, x_zero, a)
    unit: m
    hints:
      - en: The moment peaks where the shear force changes sign. It may do so by passing through zero, or by a jump.
        fr: Le moment est maximal là où l'effort tranchant change de signe, soit en s'annulant, soit par un saut.
    solution:
      en: |
        $M$ peaks where $V$ changes sign. At C, $V$ drops from $R_A - qa = {{ RA - q*a | kN }}$ to
        $R_A - F - qa = {{ RA - F - q*a | kN }}$. If it is then negative, the peak is at C. If not, the peak is where
        $V = 0$, at $(R_A - F)/q$. Here it is at {{ x_peak }}.
      fr: |
        $M$ est maximal là où $V$ change de signe. En C, $V$ chute de $R_A - qa = {{ RA - q*a | kN }}$ à
        $R_A - F - qa = {{ RA - F - q*a | kN }}$. S'il est alors négatif, le maximum est en C ; sinon, il est là où
        $V = 0$, en $(R_A - F)/q$. Ici, il se trouve à {{ x_peak }} de A.
    mistakes:
      - id: mid_span
        answer: L/2
        feedback:
          en: The loads are not symmetrical, so the peak is not at mid-span.
          fr: Le chargement n'est pas symétrique ; le maximum n'est donc pas à mi-portée.
      - id: wrong_case
        answer: if(x_zero > a, a, x_zero)
        feedback:
          en: Look at the sign of $V$ just past C, and remember that your formula for $V$ holds only between C and B.
          fr: Regardez le signe de $V$ juste après C, sans oublier que votre expression de $V$ ne vaut qu'entre C et B.

  - id: M_max
    prompt:
      en: Find the greatest bending moment $M_\mathrm{max}$.
      fr: Calculer le moment fléchissant maximal $M_\mathrm{max}$.
    answer: at(M, x = x_peak)
    unit: kN.m
    solution:
      en: |
        At $x = {{ x_peak }}$,
        $M_\mathrm{max} = Fa + (R_A - F) x - \frac{q}{2} x^2 = {{ F*a | kN.m }} + {{ (RA - F)*x_peak | kN.m }} - {{ q*x_peak^2/2 | kN.m }} = {{ M_max }}$.
      fr: |
        En $x = {{ x_peak }}$,
        $M_\mathrm{max} = Fa + (R_A - F) x - \frac{q}{2} x^2 = {{ F*a | kN.m }} + {{ (RA - F)*x_peak | kN.m }} - {{ q*x_peak^2/2 | kN.m }} = {{ M_max }}$.
    mistakes:
      - id: peaks_added
        answer: q*L^2/8 + F*a*(L - a)/L
        feedback:
          en: The peaks of the two loads are not at the same section, so they cannot be added.
          fr: Les maximums dus aux deux charges ne sont pas dans la même section ; on ne peut pas les additionner.

  - id: W_min
    prompt:
      en: Find the least elastic section modulus $W_\mathrm{el}$ that the beam needs.
      fr: Calculer le module de flexion élastique $W_\mathrm{el}$ minimal que doit avoir la poutre.
    answer: M_max/sigma_a
    unit: cm^3
    hints:
      - en: The stress in the outer fibres is $M/W_\mathrm{el}$. Mind the units, as 1 MPa is 1 N/mm².
        fr: La contrainte dans les fibres extrêmes vaut $M/W_\mathrm{el}$. Attention aux unités, 1 MPa valant 1 N/mm².
    solution:
      en: The stress $M_\mathrm{max}/W_\mathrm{el}$ may not exceed $\sigma_a$, so $W_\mathrm{el} \geq \frac{M_\mathrm{max}}{\sigma_a} = \frac{ {{ M_max }} }{ {{ sigma_a }} } = {{ W_min }}$.
      fr: La contrainte $M_\mathrm{max}/W_\mathrm{el}$ ne doit pas dépasser $\sigma_a$, donc $W_\mathrm{el} \geq \frac{M_\mathrm{max}}{\sigma_a} = \frac{ {{ M_max }} }{ {{ sigma_a }} } = {{ W_min }}$.

  - id: section
    type: choice
    prompt:
      en: Which is the lightest section that is strong enough?
      fr: Quel est le profilé le plus léger qui convient ?
    choices: {IPE180: IPE 180, IPE200: IPE 200, IPE220: IPE 220, IPE240: IPE 240, IPE270: IPE 270, IPE300: IPE 300, IPE330: IPE 330}
    answer: first(ipe.name, ipe.W >= W_min)
    solution:
      en: Going down the table, the first modulus that reaches {{ W_min }} is {{ W_chosen | cm^3 }}.
      fr: En descendant le tableau, le premier module qui atteint {{ W_min }} est {{ W_chosen | cm^3 }}.
    mistakes:
      - id: rounded_down
        answer: first(ipe.name, ipe.W >= nearest(W_min, ipe.W))
        feedback:
          en: This section is too weak. Take the next modulus above the one you need, even if the one below is nearer.
          fr: Ce profilé est trop faible. Prenez le module immédiatement supérieur au vôtre, même si le précédent est plus proche.

  - id: stress
    prompt:
      en: Find the greatest bending stress in the section that you chose.
      fr: Calculer la contrainte de flexion maximale dans le profilé retenu.
    answer: M_max/W_chosen
    unit: MPa
    solution:
      en: $\sigma_\mathrm{max} = \frac{M_\mathrm{max}}{W_\mathrm{el}} = \frac{ {{ M_max }} }{ {{ W_chosen | cm^3 }} } = {{ stress }}$, to be compared with $\sigma_a = {{ sigma_a }}$.
      fr: $\sigma_\mathrm{max} = \frac{M_\mathrm{max}}{W_\mathrm{el}} = \frac{ {{ M_max }} }{ {{ W_chosen | cm^3 }} } = {{ stress }}$, à comparer à $\sigma_a = {{ sigma_a }}$.
    mistakes:
      - id: allowed_stress
        answer: sigma_a
        feedback:
          en: This is the allowable stress. Use the modulus that the table gives for your section.
          fr: Ceci est la contrainte admissible. Utilisez le module que donne le tableau pour votre profilé.
