title:
  en: The life of a bearing, by its family
  fr: Durée de vie d'un roulement selon sa famille

parameters:
  family:
    value: tapered_roller
    choices: [tapered_roller, self_aligning_ball, spherical_roller]
    labels:
      tapered_roller: {en: tapered roller bearing, fr: roulement à rouleaux coniques}
      self_aligning_ball: {en: self-aligning ball bearing, fr: roulement à rotule sur billes}
      spherical_roller: {en: spherical roller bearing, fr: roulement à rotule sur rouleaux}
  # These five nominal values are chosen: they stand in for a drawing that is lost.
  alpha: {value: 14°, min: 10°, max: 17°, step: 1°}
  Fr: {value: 4000 N, min: 3000 N, max: 6000 N, step: 100 N}
  Fa: {value: 2000 N, min: 600 N, max: 2600 N, step: 100 N}
  C: {value: 44000 N, min: 36000 N, max: 56000 N, step: 2000 N}
  N: {value: 600 rpm, min: 400 rpm, max: 1200 rpm, step: 50 rpm}

let:
  has_balls: family == "self_aligning_ball"
  is_tapered: family == "tapered_roller"
  factor_up_to_e: if(is_tapered, 0, if(has_balls, 0.42, 0.45))
  factor_above_e: if(is_tapered, 0.4, if(has_balls, 0.65, 0.67))
  up_to_e: Fr + factor_up_to_e*cot(alpha)*Fa
  above_e: factor_above_e*(Fr + cot(alpha)*Fa)

require:
  - not 0.85 < Fa/Fr/e < 1.15  # rounding must not change the case

statement:
  en: |
    A {{ family }} has a contact angle $\alpha$ = {{ alpha }} and a dynamic load rating $C$ = {{ C }}. It turns at
    $N$ = {{ N }} under a radial load $F_r$ = {{ Fr }} and an axial load $F_a$ = {{ Fa }}.

    ![Half section of the bearing, with its contact angle and its loads](figures/bearing-families.svg)

    With $e = 1.5 \tan\alpha$, the equivalent dynamic load $P$ is:

    | family | $F_a/F_r \le e$ | $F_a/F_r > e$ |
    | --- | --- | --- |
    | Tapered roller | $F_r$ | $0.4 \, F_r + 0.4 \cot\alpha \, F_a$ |
    | Self-aligning ball | $F_r + 0.42 \cot\alpha \, F_a$ | $0.65 \, F_r + 0.65 \cot\alpha \, F_a$ |
    | Spherical roller | $F_r + 0.45 \cot\alpha \, F_a$ | $0.67 \, F_r + 0.67 \cot\alpha \, F_a$ |
  fr: |
    Un {{ family }} a un angle de contact $\alpha$ = {{ alpha }} et une charge dynamique de base $C$ = {{ C }}. Il tourne à
    $N$ = {{ N }} sous une charge radiale $F_r$ = {{ Fr }} et une charge axiale $F_a$ = {{ Fa }}.

    ![Demi-coupe du roulement, avec son angle de contact et ses charges](figures/bearing-families.svg)

    Avec $e = 1{,}5 \tan\alpha$, la charge dynamique équivalente $P$ vaut :

    | famille | $F_a/F_r \le e$ | $F_a/F_r > e$ |
    | --- | --- | --- |
    | Rouleaux coniques | $F_r$ | $0{,}4 \, F_r + 0{,}4 \cot\alpha \, F_a$ |
    | Rotule sur billes | $F_r + 0{,}42 \cot\alpha \, F_a$ | $0{,}65 \, F_r + 0{,}65 \cot\alpha \, F_a$ |
    | Rotule sur rouleaux | $F_r + 0{,}45 \cot\alpha \, F_a$ | $0{,}67 \, F_r + 0{,}67 \cot\alpha \, F_a$ |

questions:
  - id: e
    prompt:
      en: Find $e$.
      fr: Calculer $e$.
    answer: 1.5*tan(alpha)
    solution: $e = {{ 1.5 }} \tan {{ alpha }} = {{ e }}$
    mistakes:
      - id: calculator_in_radians
        answer: 1.5*tan(alpha/1 deg)
        feedback:
          en: Your calculator took the angle to be in radians.
          fr: Votre calculatrice a pris l'angle en radians.

  - id: P
    points: 2
    prompt:
      en: Find the equivalent dynamic load $P$.
      fr: Calculer la charge dynamique équivalente $P$.
    answer: if(Fa/Fr > e, above_e, up_to_e)
    unit: N
    solution:
      en: |
        $F_a/F_r = {{ Fa }}/{{ Fr }} = {{ Fa/Fr | 3 figures }} \; {{ if(Fa/Fr > e, ">", "≤") }} \; e = {{ e | 3 figures }}$.
        With $\cot\alpha = {{ cot(alpha) }}$, that column gives, for a {{ family }}:

        $$P = {{ if(Fa/Fr > e, factor_above_e, 1) }} \times {{ Fr }} + {{ if(Fa/Fr > e, factor_above_e, factor_up_to_e) }} \times {{ cot(alpha) }} \times {{ Fa }} \approx {{ P | 3 figures }}$$
      fr: |
        $F_a/F_r = {{ Fa }}/{{ Fr }} = {{ Fa/Fr | 3 figures }} \; {{ if(Fa/Fr > e, ">", "≤") }} \; e = {{ e | 3 figures }}$.
        Avec $\cot\alpha = {{ cot(alpha) }}$, cette colonne donne, pour un {{ family }} :

        $$P = {{ if(Fa/Fr > e, factor_above_e, 1) }} \times {{ Fr }} + {{ if(Fa/Fr > e, factor_above_e, factor_up_to_e) }} \times {{ cot(alpha) }} \times {{ Fa }} \approx {{ P | 3 figures }}$$
    mistakes:
      - id: axial_forgotten
        answer: Fr
        feedback:
          en: The axial load counts here.
          fr: La charge axiale compte ici.
      - id: other_column
        answer: if(Fa/Fr > e, up_to_e, above_e)
        credit: 25%
        feedback:
          en: This is the table's other column. Compare $F_a/F_r$ with $e$ again.
          fr: Ceci est l'autre colonne du tableau. Comparez de nouveau $F_a/F_r$ à $e$.

  - id: L10
    points: 2
    prompt:
      en: Find the rating life $L_{10}$, in millions of revolutions (Mrev).
      fr: Calculer la durée de vie $L_{10}$, en millions de tours (Mtr).
    answer: (C/P)^if(has_balls, 3, 10/3) * 1 Mtr
    unit: Mtr
    unit_shown: true
    tolerance: 2%  # 3.33 for 10/3 moves it by up to 1%
    solution:
      en: |
        $L_{10} = (C/P)^n$, with $n = 3$ for balls and $10/3$ for rollers.

        $$L_{10} = ({{ C }}/{{ P | 3 figures }})^{ {{ if(has_balls, "3", "10/3") }} } \approx {{ L10 | 3 figures }}$$
      fr: |
        $L_{10} = (C/P)^n$, avec $n = 3$ pour des billes et $10/3$ pour des rouleaux.

        $$L_{10} = ({{ C }}/{{ P | 3 figures }})^{ {{ if(has_balls, "3", "10/3") }} } \approx {{ L10 | 3 figures }}$$
    mistakes:
      - id: other_exponent
        answer: (C/P)^if(has_balls, 10/3, 3) * 1 Mtr
        credit: 25%
        feedback:
          en: The exponent is 3 for balls, and 10/3 for rollers.
          fr: L'exposant vaut 3 pour des billes, et 10/3 pour des rouleaux.

  - id: L10h
    prompt:
      en: How many hours is that?
      fr: Combien d'heures cela représente-t-il ?
    answer: L10/N
    unit: h
    unit_shown: true
    solution:
      en: |
        With $L_{10}$ in Mrev and $N$ in rpm:

        $$L_{10h} = \frac{10^6 \, L_{10} }{60 \, N} = \frac{ {{ L10/1 Mtr | 3 figures }} \times 10^6}{60 \times {{ N/1 rpm }} } \approx {{ L10h | 3 figures }}$$
      fr: |
        Avec $L_{10}$ en Mtr et $N$ en tr/min :

        $$L_{10h} = \frac{10^6 \, L_{10} }{60 \, N} = \frac{ {{ L10/1 Mtr | 3 figures }} \times 10^6}{60 \times {{ N/1 rpm }} } \approx {{ L10h | 3 figures }}$$
    mistakes:
      - id: minutes
        answer: 60*L10/N
        credit: 25%
        feedback:
          en: Revolutions divided by rpm give minutes.
          fr: Des tours divisés par des tr/min donnent des minutes.
