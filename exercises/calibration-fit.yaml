title:
  en: Calibrating a pressure sensor
  fr: Étalonnage d'un capteur de pression

parameters:
  p: [2 bar, 4 bar, 6 bar, 8 bar, 10 bar, 12 bar, 14 bar, 16 bar]
  # The sensor's true line and its noise, which students only see through the readings.
  gain: {value: 25.6 mV/bar, min: 24.2 mV/bar, max: 25.8 mV/bar, step: 0.05 mV/bar}
  offset: {value: 32 mV, min: 20 mV, max: 60 mV, step: 1 mV}
  noise:
    count: 8
    normal: {mean: 0 mV, sd: 2.2 mV}
    step: 0.1 mV
    value: [1.9 mV, -2.3 mV, 0.6 mV, 2.8 mV, -2.6 mV, -0.4 mV, 1.7 mV, -1.5 mV]
  b0: 25 mV/bar
  level: {value: 95 %, choices: [90 %, 95 %, 99 %]}
  Ux: {value: 290 mV, min: 130 mV, max: 380 mV, step: 5 mV}

let:
  U: round((gain*p + offset + noise) / 1 mV, 1) * 1 mV
  Spp: sum((p - mean(p))^2)
  SpU: sum((p - mean(p))*(U - mean(U)))
  residuals: U - (a + b*p)
  SSE: sum(residuals^2)
  ends: (item(U, 8) - item(U, 1))/(item(p, 8) - item(p, 1))

require:
  - s > 1.2 mV
  - abs(e5) > 0.8 mV
  # The line through the end points must not pass for the fit, and rounding must not change the conclusion.
  - abs(ends - b) > 0.04 mV/bar
  - not 0.85 < abs(b - b0)/margin < 1.15

plots:
  readings: {points: [p, U], x_label: p, y_label: U, x_unit: bar, y_unit: mV}

statement:
  en: |
    The dead-weight tester 1 applies a known pressure $p$ to the sensor 2, whose output $U$ is read on the voltmeter 3. The
    sensor's data sheet gives a sensitivity $b_0$ = {{ b0 }}.

    ![The dead-weight tester, the sensor and the voltmeter](figures/calibration-fit.svg)

    Here are your eight readings.

    {{ [p, U] }}

    {{ readings }}

    Fit the line $U = a + b \, p$ by ordinary least squares. The pressures are taken as exact, and the errors on $U$ as
    independent and normal, with one and the same variance. Give results to at least three significant figures, and
    keep all your calculator's digits from one question to the next.

    This table gives the value $t_P$ that Student's variable, with $\nu$ degrees of freedom, stays below with probability $P$.

    | $\nu$ | $t_{0.90}$ | $t_{0.95}$ | $t_{0.975}$ | $t_{0.99}$ | $t_{0.995}$ |
    | --- | --- | --- | --- | --- | --- |
    | 6 | 1.440 | 1.943 | 2.447 | 3.143 | 3.707 |
    | 7 | 1.415 | 1.895 | 2.365 | 2.998 | 3.499 |
    | 8 | 1.397 | 1.860 | 2.306 | 2.896 | 3.355 |
  fr: |
    La balance manométrique 1 applique une pression connue $p$ au capteur 2, dont la tension de sortie $U$ se lit sur le
    voltmètre 3. La fiche technique du capteur annonce une sensibilité $b_0$ = {{ b0 }}.

    ![La balance manométrique, le capteur et le voltmètre](figures/calibration-fit.svg)

    Voici vos huit mesures.

    {{ [p, U] }}

    {{ readings }}

    On ajuste la droite $U = a + b \, p$ par la méthode des moindres carrés ordinaires. Les pressions sont supposées exactes,
    et les erreurs sur $U$ indépendantes, gaussiennes et de même variance. Donner les résultats avec au moins trois chiffres
    significatifs, et conserver tous ceux de la calculatrice d'une question à l'autre.

    Ce tableau donne les quantiles $t_P$ d'ordre $P$ de la loi de Student à $\nu$ degrés de liberté.

    | $\nu$ | $t_{0{,}90}$ | $t_{0{,}95}$ | $t_{0{,}975}$ | $t_{0{,}99}$ | $t_{0{,}995}$ |
    | --- | --- | --- | --- | --- | --- |
    | 6 | 1,440 | 1,943 | 2,447 | 3,143 | 3,707 |
    | 7 | 1,415 | 1,895 | 2,365 | 2,998 | 3,499 |
    | 8 | 1,397 | 1,860 | 2,306 | 2,896 | 3,355 |

questions:
  - id: b
    points: 2
    prompt:
      en: Find the slope $b$, to at least four significant figures.
      fr: Calculer la pente $b$, avec au moins quatre chiffres significatifs.
    answer: slope(U, p)
    unit: mV/bar
    tolerance: 0.012 mV/bar
    hints:
      - en: The slope is $S_{pU}/S_{pp}$, with $S_{pU} = \sum (p_i - \bar{p})(U_i - \bar{U})$ and $S_{pp} = \sum (p_i - \bar{p})^2$.
        fr: La pente vaut $S_{pU}/S_{pp}$, avec $S_{pU} = \sum (p_i - \bar{p})(U_i - \bar{U})$ et $S_{pp} = \sum (p_i - \bar{p})^2$.
    solution:
      en: |
        The means are $\bar{p} = {{ mean(p) | bar }}$ and $\bar{U} = {{ mean(U) | mV | 2 decimals }}$. Then
        $S_{pp} = \sum (p_i - \bar{p})^2 = {{ Spp | bar^2 }}$ and $S_{pU} = \sum (p_i - \bar{p})(U_i - \bar{U}) = {{ SpU | mV.bar | 5 figures }}$,
        so $b = S_{pU}/S_{pp} = {{ b | 5 figures }}$.
      fr: |
        Les moyennes valent $\bar{p} = {{ mean(p) | bar }}$ et $\bar{U} = {{ mean(U) | mV | 2 decimals }}$. Puis
        $S_{pp} = \sum (p_i - \bar{p})^2 = {{ Spp | bar^2 }}$ et $S_{pU} = \sum (p_i - \bar{p})(U_i - \bar{U}) = {{ SpU | mV.bar | 5 figures }}$,
        d'où $b = S_{pU}/S_{pp} = {{ b | 5 figures }}$.
    mistakes:
      - id: end_points
        answer: ends
        credit: 25%
        feedback:
          en: This is the slope between the first and the last point. Least squares uses all eight.
          fr: Ceci est la pente entre le premier et le dernier point. Les moindres carrés utilisent les huit mesures.
      - id: through_origin
        answer: sum(p*U)/sum(p^2)
        credit: 25%
        feedback:
          en: This line is forced through the origin, but the sensor has an offset $a$.
          fr: Cette droite est contrainte de passer par l'origine, alors que le capteur a un décalage $a$.

  - id: a
    prompt:
      en: Find the intercept $a$.
      fr: Calculer l'ordonnée à l'origine $a$.
    answer: mean(U) - b*mean(p)
    unit: mV
    tolerance: 0.15 mV
    solution:
      en: The line goes through the mean point, so $a = \bar{U} - b \, \bar{p} = {{ mean(U) | mV | 2 decimals }} - {{ b*mean(p) | mV | 2 decimals }} = {{ intercept(U, p) | mV | 2 decimals }}$.
      fr: La droite passe par le point moyen, donc $a = \bar{U} - b \, \bar{p} = {{ mean(U) | mV | 2 decimals }} - {{ b*mean(p) | mV | 2 decimals }} = {{ intercept(U, p) | mV | 2 decimals }}$.
    mistakes:
      - id: first_reading
        answer: item(U, 1)
        feedback:
          en: The intercept is the line's value at $p = 0$, and not the first reading.
          fr: L'ordonnée à l'origine est la valeur de la droite en $p = 0$, et non la première mesure.

  - id: e5
    prompt:
      en: Find the residual $e_5$ of the reading at {{ item(p, 5) | bar }}, that is the measured value minus the fitted one.
      fr: Calculer le résidu $e_5$ de la mesure à {{ item(p, 5) | bar }}, c'est-à-dire la valeur mesurée moins la valeur ajustée.
    answer: item(U, 5) - (a + b*item(p, 5))
    unit: mV
    tolerance: 0.12 mV
    solution: $e_5 = U_5 - (a + b \, p_5) = {{ item(U, 5) | mV | 1 decimals }} - {{ a + b*item(p, 5) | mV | 2 decimals }} = {{ e5 | 2 decimals }}$
    mistakes:
      - id: fitted_minus_measured
        answer: a + b*item(p, 5) - item(U, 5)
        credit: 50%
        feedback:
          en: A residual is positive when the point lies above the line.
          fr: Un résidu est positif quand le point est au-dessus de la droite.

  - id: s
    points: 2
    prompt:
      en: From all the residuals, estimate the standard deviation $s$ of the errors on $U$. Use the unbiased estimate of their variance.
      fr: À partir de tous les résidus, estimer l'écart-type $s$ des erreurs sur $U$. Utiliser l'estimateur sans biais de leur variance.
    answer: sqrt(SSE/(count(p) - 2))
    unit: mV
    tolerance: 2%
    hints:
      - en: Each coefficient that is fitted to the readings costs one degree of freedom.
        fr: Chaque coefficient ajusté sur les mesures coûte un degré de liberté.
    solution:
      en: |
        The residuals are {{ residuals | mV | 2 decimals }}. Two coefficients were fitted to $n = 8$ readings, so
        $s = \sqrt{\sum e_i^2/(n - 2)} = \sqrt{ {{ SSE | mV^2 }}/6} = {{ s }}$.
      fr: |
        Les résidus valent {{ residuals | mV | 2 decimals }}. Deux coefficients ont été ajustés sur $n = 8$ mesures, donc
        $s = \sqrt{\sum e_i^2/(n - 2)} = \sqrt{ {{ SSE | mV^2 }}/6} = {{ s }}$.
    mistakes:
      - id: n_minus_one
        answer: stdev(residuals)
        credit: 50%
        feedback: &two_coefficients
          en: Two coefficients were fitted, which leaves $n - 2$ degrees of freedom.
          fr: Deux coefficients ont été ajustés ; il reste donc $n - 2$ degrés de liberté.
      - id: divided_by_n
        answer: sqrt(SSE/count(p))
        credit: 50%
        feedback: *two_coefficients
      - id: spread_of_readings
        answer: stdev(U)
        feedback:
          en: This is the spread of the readings about their mean. What counts is their spread about the line.
          fr: Ceci est la dispersion des mesures autour de leur moyenne. C'est leur dispersion autour de la droite qui compte.

  - id: sb
    latex: s_b
    prompt:
      en: Find the standard error $s_b$ of the slope.
      fr: Calculer l'incertitude-type $s_b$ sur la pente.
    answer: s/sqrt(Spp)
    unit: mV/bar
    tolerance: 2%
    hints:
      - en: It depends on $s$, and on how widely the pressures are spread about their mean.
        fr: Elle dépend de $s$ et de l'étalement des pressions autour de leur moyenne.
    solution: $s_b = s/\sqrt{S_{pp}} = {{ s }}/\sqrt{ {{ Spp | bar^2 }} } = {{ sb }}$
    mistakes:
      - id: not_centred
        answer: s/sqrt(sum(p^2))
        credit: 25%
        feedback:
          en: The sum under the root is that of $(p_i - \bar{p})^2$, and not of $p_i^2$.
          fr: La somme sous la racine est celle des $(p_i - \bar{p})^2$, et non celle des $p_i^2$.

  - id: margin
    points: 1.5
    prompt:
      en: The two-sided {{ level }} confidence interval of the slope is $b \pm \Delta b$. Find $\Delta b$.
      fr: L'intervalle de confiance bilatéral à {{ level }} de la pente s'écrit $b \pm \Delta b$. Calculer $\Delta b$.
    answer: tinv((1 + level)/2, count(p) - 2)*sb
    unit: mV/bar
    tolerance: 2%
    hints:
      - en: A two-sided interval leaves half of the risk in each tail.
        fr: Un intervalle bilatéral laisse la moitié du risque de chaque côté.
    solution:
      en: With $\nu = n - 2 = 6$ and $P = {{ (1 + level)/2 | 3 decimals }}$, the table gives $t_P = {{ tinv((1 + level)/2, 6) }}$. So $\Delta b = t_P \, s_b = {{ margin }}$.
      fr: Pour $\nu = n - 2 = 6$ et $P = {{ (1 + level)/2 | 3 decimals }}$, le tableau donne $t_P = {{ tinv((1 + level)/2, 6) }}$. Donc $\Delta b = t_P \, s_b = {{ margin }}$.
    mistakes:
      - id: one_sided
        answer: tinv(level, count(p) - 2)*sb
        credit: 50%
        feedback:
          en: This is the one-sided value of $t$. Half of the risk lies in each tail.
          fr: Cette valeur de $t$ est celle d'un intervalle unilatéral. La moitié du risque se trouve de chaque côté.
      - id: normal_law
        answer: norminv((1 + level)/2)*sb
        credit: 25%
        feedback:
          en: The variance is estimated from a few readings, so use Student's law and not the normal law.
          fr: La variance est estimée sur peu de mesures ; il faut la loi de Student, et non la loi normale.
      - id: seven_degrees
        answer: tinv((1 + level)/2, count(p) - 1)*sb
        credit: 50%
        feedback: *two_coefficients

  - id: verdict
    type: choice
    prompt:
      en: At that confidence level, what do your readings say of the sensor's sensitivity?
      fr: À ce niveau de confiance, que disent vos mesures de la sensibilité du capteur ?
    choices:
      lower: {en: It is significantly lower than the data sheet's, fr: Elle est significativement inférieure à la valeur annoncée}
      compatible: {en: It is compatible with the data sheet's, fr: Elle est compatible avec la valeur annoncée}
      higher: {en: It is significantly higher than the data sheet's, fr: Elle est significativement supérieure à la valeur annoncée}
    answer: if(abs(b - b0) <= margin, "compatible", if(b > b0, "higher", "lower"))
    solution:
      en: |
        The interval runs from {{ b - margin | mV/bar | 2 decimals }} to {{ b + margin | mV/bar | 2 decimals }}, to compare with $b_0$ = {{ b0 }}. The
        difference is significant only if $b_0$ lies outside it. If it lies inside, that does not prove that the two are equal.
      fr: |
        L'intervalle va de {{ b - margin | mV/bar | 2 decimals }} à {{ b + margin | mV/bar | 2 decimals }}, à comparer à $b_0$ = {{ b0 }}. L'écart
        n'est significatif que si $b_0$ est en dehors. S'il est dedans, cela ne prouve pas que les deux valeurs sont égales.

  - id: px
    prompt:
      en: In service, the sensor gives $U$ = {{ Ux }}. What pressure does your line give?
      fr: En service, le capteur délivre $U$ = {{ Ux }}. Quelle pression votre droite donne-t-elle ?
    answer: (Ux - a)/b
    unit: bar
    tolerance: 0.5%
    solution: $p = (U - a)/b = ({{ Ux }} - {{ a | 5 figures }})/({{ b | 5 figures }}) = {{ px }}$
    mistakes:
      - id: offset_forgotten
        answer: Ux/b
        credit: 25%
        feedback:
          en: Take the offset $a$ off the reading before you divide.
          fr: Retranchez le décalage $a$ de la mesure avant de diviser.
