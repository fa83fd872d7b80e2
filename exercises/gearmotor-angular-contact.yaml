title:
  en: "A gear motor's output shaft: angular-contact ball bearings"
  fr: "Arbre de sortie d'un motoréducteur : roulements à billes à contact oblique"

parameters:
  FrA: {value: 310 N, min: 250 N, max: 2000 N, step: 10 N}
  FrB: {value: 730 N, min: 500 N, max: 1500 N, step: 10 N}
  # Draws depend on the name `A`. Students read Ka, since A is a bearing.
  A: {value: 450 N, min: 150 N, max: 700 N, step: 10 N, latex: K_a, aliases: [Ka]}
  towards: {value: B, choices: [A, B]}  # the bearing that the axial load points to
  X: 0.35
  Y: 0.57
  e: 1.14
  bearingA:
    rows:
      7204 B: {C: 13300 N, C0: 7600 N}
  bearingB:
    rows:
      7202 B: {C: 8100 N, C0: 4350 N}

symbols:
  Fr: {unit: N, positive: true}
  Fa: {unit: N, positive: true}

let:
  Fr1: if(first == "bearing_A", FrA, FrB)
  Fr2: if(first == "bearing_A", FrB, FrA)
  C1: if(first == "bearing_A", bearingA.C, bearingB.C)
  C2: if(first == "bearing_A", bearingB.C, bearingA.C)

require:
  # Rounding must not change a case.
  - abs(A + RQa1 - RQa2) > 50 N
  - not 0.95 < Fa1/Fr1/e < 1.08
  - not 0.95 < Fa2/Fr2/e < 1.08

statement:
  en: |
    A gear motor's output shaft turns in two angular-contact ball bearings, mounted back to back ("O"). It carries an
    axial load $K_a$ = {{ A }}, which points towards bearing {{ towards }}.

    ![The shaft on its two bearings, with their lines of contact and the loads](figures/gearmotor-angular-contact.svg)

    | | bearing | $C$ | $C_0$ | $F_r$ |
    | --- | --- | --- | --- | --- |
    | A | {{ bearingA }} | {{ bearingA.C }} | {{ bearingA.C0 }} | {{ FrA }} |
    | B | {{ bearingB }} | {{ bearingB.C }} | {{ bearingB.C0 }} | {{ FrB }} |

    Both have $X$ = {{ X }}, $Y$ = {{ Y }} and $e$ = {{ e }}. Under its radial load $F_r$, each bearing induces an axial
    force $R_{Qa}$ on the shaft. Bearing 1 is the one whose induced force points the same way as $K_a$, and bearing 2 is
    the other. One of them runs with play, and then carries only its own induced force.
  fr: |
    L'arbre de sortie d'un motoréducteur tourne dans deux roulements à billes à contact oblique, montés en « O ». Il
    subit une charge axiale $K_a$ = {{ A }}, dirigée vers le roulement {{ towards }}.

    ![L'arbre sur ses deux roulements, avec leurs lignes de contact et les charges](figures/gearmotor-angular-contact.svg)

    | | roulement | $C$ | $C_0$ | $F_r$ |
    | --- | --- | --- | --- | --- |
    | A | {{ bearingA }} | {{ bearingA.C }} | {{ bearingA.C0 }} | {{ FrA }} |
    | B | {{ bearingB }} | {{ bearingB.C }} | {{ bearingB.C0 }} | {{ FrB }} |

    Pour les deux, $X$ = {{ X }}, $Y$ = {{ Y }} et $e$ = {{ e }}. Sous sa charge radiale $F_r$, chaque roulement exerce sur
    l'arbre une charge axiale induite $R_{Qa}$. On appelle 1 le roulement dont la charge induite a le sens de $K_a$, et 2
    l'autre. L'un des deux fonctionne avec jeu, et ne supporte alors que sa propre charge induite.

questions:
  - id: first
    type: choice
    prompt:
      en: Which is bearing 1?
      fr: Quel est le roulement 1 ?
    choices:  # not shuffled, so that each keeps its own letter
      bearing_A: {en: Bearing A, fr: Roulement A}
      bearing_B: {en: Bearing B, fr: Roulement B}
    answer: if(towards == "A", "bearing_A", "bearing_B")
    solution:
      en: Back to back, each bearing pushes the shaft away from the other. So bearing {{ towards }} pushes it the same way as $K_a$.
      fr: En « O », chaque roulement pousse l'arbre à l'opposé de l'autre. Le roulement {{ towards }} le pousse donc dans le sens de $K_a$.

  - id: RQa_formula
    type: expression
    prompt:
      en: Express in letters a bearing's induced force $R_{Qa}$, in terms of $F_r$ and its factors.
      fr: Donner l'expression littérale de la charge induite $R_{Qa}$ d'un roulement en fonction de $F_r$ et de ses coefficients.
    answer: Fr/(2*Y)
    in_terms_of: &general [Fr, Fa, X, Y, e]
    solution:
      en: This is the axial force for which half of the balls are loaded.
      fr: C'est l'effort axial pour lequel la moitié des billes est chargée.

  - id: RQa1
    points: 0.5
    latex: R_{Qa1}
    prompt:
      en: Find the induced force $R_{Qa1}$ of bearing 1.
      fr: Calculer la charge induite $R_{Qa1}$ du roulement 1.
    answer: at(RQa_formula, Fr = Fr1)
    unit: N
    solution: $R_{Qa1} = {{ Fr1 }}/(2 \times {{ Y }}) = {{ RQa1 }}$

  - id: RQa2
    points: 0.5
    latex: R_{Qa2}
    prompt:
      en: Find the induced force $R_{Qa2}$ of bearing 2.
      fr: Calculer la charge induite $R_{Qa2}$ du roulement 2.
    answer: at(RQa_formula, Fr = Fr2)
    unit: N
    solution: $R_{Qa2} = {{ Fr2 }}/(2 \times {{ Y }}) = {{ RQa2 }}$

  - id: with_play
    type: choice
    prompt:
      en: Which bearing runs with play?
      fr: Quel roulement fonctionne avec jeu ?
    choices:
      bearing_1: {en: Bearing 1, fr: Roulement 1}
      bearing_2: {en: Bearing 2, fr: Roulement 2}
    answer: if(A + RQa1 > RQa2, "bearing_1", "bearing_2")
    solution:
      en: Bearing 1 does if $K_a + R_{Qa1} > R_{Qa2}$, and bearing 2 otherwise. Here $K_a + R_{Qa1} = {{ A }} + {{ RQa1 }} = {{ A + RQa1 }}$ and $R_{Qa2} = {{ RQa2 }}$.
      fr: C'est le roulement 1 si $K_a + R_{Qa1} > R_{Qa2}$, et le roulement 2 sinon. Ici $K_a + R_{Qa1} = {{ A }} + {{ RQa1 }} = {{ A + RQa1 }}$ et $R_{Qa2} = {{ RQa2 }}$.

  - id: Fa2_formula
    type: expression
    prompt:
      en: In your case, express the axial load $F_{a2}$ of bearing 2, from among $K_a$, $R_{Qa1}$ and $R_{Qa2}$.
      fr: Dans votre cas, exprimer la charge axiale $F_{a2}$ du roulement 2 à l'aide de $K_a$, $R_{Qa1}$ ou $R_{Qa2}$.
    answer: if(with_play == "bearing_1", A + RQa1, RQa2)
    in_terms_of: [A, RQa1, RQa2]
    solution:
      en: The bearing with play has $F_a = R_{Qa}$, and the shaft's balance gives $F_{a2} = K_a + F_{a1}$.
      fr: Le roulement avec jeu a $F_a = R_{Qa}$, et l'équilibre de l'arbre donne $F_{a2} = K_a + F_{a1}$.

  - id: Fa1
    prompt:
      en: Find the axial load $F_{a1}$.
      fr: Calculer la charge axiale $F_{a1}$.
    answer: if(with_play == "bearing_1", RQa1, RQa2 - A)
    unit: N
    solution:
      en: |
        It is $R_{Qa1}$ if bearing 1 has the play, and $R_{Qa2} - K_a$ otherwise, so it is the greater of the two.

        $$F_{a1} = \max({{ RQa1 }} \;;\; {{ RQa2 }} - {{ A }}) = {{ Fa1 }}$$
      fr: |
        Elle vaut $R_{Qa1}$ si le roulement 1 a du jeu, et $R_{Qa2} - K_a$ sinon ; c'est donc la plus grande des deux.

        $$F_{a1} = \max({{ RQa1 }} \;;\; {{ RQa2 }} - {{ A }}) = {{ Fa1 }}$$

  - id: Fa2
    prompt:
      en: Find the axial load $F_{a2}$.
      fr: Calculer la charge axiale $F_{a2}$.
    answer: Fa2_formula
    unit: N
    solution: $F_{a2} = K_a + F_{a1} = {{ A }} + {{ Fa1 }} = {{ Fa2 }}$
    mistakes:
      - id: induced_forgotten
        answer: A
        feedback:
          en: The induced force of bearing 1 adds to the external load.
          fr: La charge induite du roulement 1 s'ajoute à la charge extérieure.

  - id: P_formula
    type: expression
    prompt:
      en: Express in letters the equivalent dynamic load $P$ of a bearing for which $F_a/F_r > e$.
      fr: Donner l'expression littérale de la charge dynamique équivalente $P$ d'un roulement pour lequel $F_a/F_r > e$.
    answer: X*Fr + Y*Fa
    in_terms_of: *general
    solution:
      en: Up to $F_a/F_r = e$, it is just $F_r$.
      fr: Jusqu'à $F_a/F_r = e$, elle vaut simplement $F_r$.

  - id: P1
    prompt:
      en: Find the equivalent dynamic load $P_1$ of bearing 1.
      fr: Calculer la charge dynamique équivalente $P_1$ du roulement 1.
    answer: if(Fa1/Fr1 > e, at(P_formula, Fr = Fr1, Fa = Fa1), Fr1)
    unit: N
    solution:
      en: |
        $F_a/F_r = {{ Fa1 | N }}/{{ Fr1 }} = {{ Fa1/Fr1 | 3 figures }} \; {{ if(Fa1/Fr1 > e, ">", "≤") }} \; e = {{ e }}$,
        so $F_r$ has the factor {{ if(Fa1/Fr1 > e, X, 1) }} and $F_a$ the factor {{ if(Fa1/Fr1 > e, Y, 0) }}:

        $$P_1 = {{ if(Fa1/Fr1 > e, X, 1) }} \times {{ Fr1 }} + {{ if(Fa1/Fr1 > e, Y, 0) }} \times {{ Fa1 | N }} \approx {{ P1 | 3 figures }}$$
      fr: |
        $F_a/F_r = {{ Fa1 | N }}/{{ Fr1 }} = {{ Fa1/Fr1 | 3 figures }} \; {{ if(Fa1/Fr1 > e, ">", "≤") }} \; e = {{ e }}$,
        donc $F_r$ a pour coefficient {{ if(Fa1/Fr1 > e, X, 1) }} et $F_a$ pour coefficient {{ if(Fa1/Fr1 > e, Y, 0) }} :

        $$P_1 = {{ if(Fa1/Fr1 > e, X, 1) }} \times {{ Fr1 }} + {{ if(Fa1/Fr1 > e, Y, 0) }} \times {{ Fa1 | N }} \approx {{ P1 | 3 figures }}$$
    mistakes:
      - id: axial_forgotten
        answer: Fr1
        feedback: &axial
          en: Here $F_a/F_r$ is above $e$, so the axial load counts.
          fr: Ici $F_a/F_r$ dépasse $e$ ; la charge axiale compte donc.

  - id: P2
    prompt:
      en: Find the equivalent dynamic load $P_2$ of bearing 2.
      fr: Calculer la charge dynamique équivalente $P_2$ du roulement 2.
    answer: if(Fa2/Fr2 > e, at(P_formula, Fr = Fr2, Fa = Fa2), Fr2)
    unit: N
    solution:
      en: |
        $F_a/F_r = {{ Fa2 | N }}/{{ Fr2 }} = {{ Fa2/Fr2 | 3 figures }} \; {{ if(Fa2/Fr2 > e, ">", "≤") }} \; e = {{ e }}$,
        so $F_r$ has the factor {{ if(Fa2/Fr2 > e, X, 1) }} and $F_a$ the factor {{ if(Fa2/Fr2 > e, Y, 0) }}:

        $$P_2 = {{ if(Fa2/Fr2 > e, X, 1) }} \times {{ Fr2 }} + {{ if(Fa2/Fr2 > e, Y, 0) }} \times {{ Fa2 | N }} \approx {{ P2 | 3 figures }}$$
      fr: |
        $F_a/F_r = {{ Fa2 | N }}/{{ Fr2 }} = {{ Fa2/Fr2 | 3 figures }} \; {{ if(Fa2/Fr2 > e, ">", "≤") }} \; e = {{ e }}$,
        donc $F_r$ a pour coefficient {{ if(Fa2/Fr2 > e, X, 1) }} et $F_a$ pour coefficient {{ if(Fa2/Fr2 > e, Y, 0) }} :

        $$P_2 = {{ if(Fa2/Fr2 > e, X, 1) }} \times {{ Fr2 }} + {{ if(Fa2/Fr2 > e, Y, 0) }} \times {{ Fa2 | N }} \approx {{ P2 | 3 figures }}$$
    mistakes:
      - id: axial_forgotten
        answer: Fr2
        feedback: *axial

  - id: L10_1
    prompt:
      en: Find the rating life $L_{10}$ of bearing 1, in millions of revolutions (Mrev).
      fr: Calculer la durée de vie $L_{10}$ du roulement 1, en millions de tours (Mtr).
    answer: (C1/P1)^3 * 1 Mtr
    unit: Mtr
    unit_shown: true
    solution: $L_{10} = (C/P_1)^3 = ({{ C1 }}/{{ P1 | 3 figures }})^3 \approx {{ L10_1 | 3 figures }}$
    mistakes:
      - id: roller_exponent
        answer: (C1/P1)^(10/3) * 1 Mtr
        credit: 25%
        feedback: &balls
          en: The exponent is 3 for balls, and 10/3 for rollers.
          fr: L'exposant vaut 3 pour des billes, et 10/3 pour des rouleaux.

  - id: L10_2
    prompt:
      en: Find the rating life $L_{10}$ of bearing 2, in millions of revolutions (Mrev).
      fr: Calculer la durée de vie $L_{10}$ du roulement 2, en millions de tours (Mtr).
    answer: (C2/P2)^3 * 1 Mtr
    unit: Mtr
    unit_shown: true
    solution: $L_{10} = (C/P_2)^3 = ({{ C2 }}/{{ P2 | 3 figures }})^3 \approx {{ L10_2 | 3 figures }}$
    mistakes:
      - id: roller_exponent
        answer: (C2/P2)^(10/3) * 1 Mtr
        credit: 25%
        feedback: *balls
