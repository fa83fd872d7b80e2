title:
  en: Identifying an active filter
  fr: Identification d'un filtre actif

parameters:
  kind:
    choices: [low, high]
  gain: {value: 16 dB, min: 8 dB, max: 28 dB, step: 2 dB}
  corner: {value: 500 Hz, choices: [200 Hz, 300 Hz, 400 Hz, 500 Hz, 600 Hz, 800 Hz, 1500 Hz, 2000 Hz, 3000 Hz, 4000 Hz, 5000 Hz]}
  ratio: {value: 2, choices: [0.25, 0.4, 0.5, 2, 2.5, 4]}
  R1: {value: 3.3 kohm, choices: [1.5 kohm, 2.2 kohm, 3.3 kohm, 4.7 kohm, 6.8 kohm, 8.2 kohm, 10 kohm], latex: R_1}

symbols:
  omega: {unit: 1/s, positive: true}
  R2: {unit: ohm, positive: true}
  C: {unit: F, positive: true}
  f: {unit: Hz, positive: true}

let:
  f1: ratio*corner
  measured: -10^(gain / 20 dB) * if(kind == "low", 1, j*f/corner)/(1 + j*f/corner)
  A0: 10^(G0 / 20 dB)
  R2_ideal: A0*R1
  R_corner: if(circuit == "across_R2", R2_part, R1)
  C_ideal: 1/(2*pi*fc*R_corner)

require:  # the nearest standard value is clear
  - abs(R2_ideal/R2_part - 1) < 0.06
  - abs(C_ideal/C_part - 1) < 0.12

plots:
  response: {bode: measured, variable: f, from: 10 Hz, to: 100 kHz}

statement:
  en: |
    The filter of a vibration sensor has to be rebuilt. It is the stage below, with an ideal operational amplifier,
    $R_1$ = {{ R1 }}, a resistor $R_2$ and a single capacitor $C$. The capacitor was fitted in one of two places, but
    nothing says which, and the values of $R_2$ and $C$ are lost.

    ![The two possible circuits, with C in series with R1 or in parallel with R2](figures/filter-bode.svg)

    What remains is the Bode diagram of $\underline{H} = \underline{U}_2/\underline{U}_1$. The gain is
    $G = 20 \log_{10} \left| \underline{H} \right|$, and the phase is that of $u_2$ relative to $u_1$. Read the gain to within 1.5 dB,
    frequencies to within 20%, and the phase to within 8°.

    {{ response }}
  fr: |
    On doit refaire le filtre d'un capteur de vibrations. C'est l'étage ci-dessous, formé d'un amplificateur opérationnel
    idéal, de $R_1$ = {{ R1 }}, d'une résistance $R_2$ et d'un seul condensateur $C$. On ignore lequel des deux emplacements
    possibles occupait le condensateur, et les valeurs de $R_2$ et de $C$ sont perdues.

    ![Les deux montages possibles, avec C en série avec R1 ou en parallèle avec R2](figures/filter-bode.svg)

    Il reste le diagramme de Bode de $\underline{H} = \underline{U}_2/\underline{U}_1$. Le gain est
    $G = 20 \log_{10} \left| \underline{H} \right|$, et la phase est celle de $u_2$ par rapport à $u_1$. On lira le gain à 1,5 dB près, les
    fréquences à 20 % près et la phase à 8° près.

    {{ response }}

questions:
  - id: G0
    prompt:
      en: Read the gain $G_0$ in the passband, in dB.
      fr: Relever le gain $G_0$ dans la bande passante, en dB.
    answer: gain
    unit: dB
    unit_shown: true
    tolerance: 1.5 dB
    solution:
      en: The passband is where the gain curve is flat, at $G_0 = {{ G0 }}$.
      fr: La bande passante correspond au palier de la courbe de gain, à $G_0 = {{ G0 }}$.

  - id: roll_off
    prompt:
      en: Read the slope of the gain far outside the passband, with its sign, in dB per decade.
      fr: Relever la pente du gain loin de la bande passante, avec son signe, en dB par décade.
    answer: if(kind == "low", -20 dB/decade, 20 dB/decade)
    unit: dB/decade
    unit_shown: true
    tolerance: 2.5 dB/decade
    hints:
      - en: On the straight part, compare the gains at two frequencies, one of which is ten times the other.
        fr: Sur la partie rectiligne, comparez les gains à deux fréquences dont l'une vaut dix fois l'autre.
    solution:
      en: On the straight part, the gain changes by {{ roll_off * 1 decade | dB }} each time the frequency is multiplied by 10. This is a first-order filter.
      fr: Sur la partie rectiligne, le gain varie de {{ roll_off * 1 decade | dB }} chaque fois que la fréquence est multipliée par 10. Le filtre est du premier ordre.
    mistakes:
      - id: per_octave
        answer: if(kind == "low", -6 dB/decade, 6 dB/decade)
        feedback:
          en: This is the change over an octave. A decade is a factor of 10 in frequency.
          fr: Ceci est la variation sur une octave. Une décade correspond à un facteur 10 en fréquence.

  - id: fc
    prompt:
      en: Read the corner frequency $f_c$.
      fr: Relever la fréquence de coupure $f_c$.
    answer: corner
    unit: Hz
    tolerance: 20%
    hints:
      - en: Extend the two straight parts of the gain curve until they meet. The phase is then halfway between its two limits.
        fr: Prolongez les deux asymptotes du gain jusqu'à leur intersection. La phase y est à mi-chemin entre ses deux limites.
    solution:
      en: At the corner, the gain is 3 dB below the passband, at {{ G0 - 3 dB }}, and the two asymptotes meet. This gives $f_c = {{ fc }}$.
      fr: À la coupure, le gain est 3 dB sous le palier, soit {{ G0 - 3 dB }}, et les deux asymptotes se coupent. On lit $f_c = {{ fc }}$.
    mistakes:
      - id: unity_gain
        answer: if(kind == "low", corner*sqrt(A0^2 - 1), corner/sqrt(A0^2 - 1))
        feedback:
          en: This is where the gain crosses 0 dB. The corner is 3 dB below the passband.
          fr: C'est là que le gain passe par 0 dB. La coupure se situe 3 dB sous le palier.

  - id: phase
    prompt:
      en: Read the phase at $f_1$ = {{ f1 | Hz }}, in degrees.
      fr: Relever la phase à $f_1$ = {{ f1 | Hz }}, en degrés.
    answer: arg(at(measured, f = f1))
    unit: deg
    unit_shown: true
    modulo: 360 deg
    tolerance: 8 deg
    solution:
      en: |
        The phase curve gives {{ phase | 0 decimals }}, modulo 360°. As a check, the stage inverts, so its phase
        is ±180° in the passband. At $f_1/f_c = {{ ratio }}$, the capacitor shifts it by {{ arg(-at(measured, f = f1)) | deg | 0 decimals }}.
      fr: |
        La courbe de phase donne {{ phase | 0 decimals }}, à 360° près. En effet, l'étage est inverseur, et sa phase vaut
        ±180° dans la bande passante. Pour $f_1/f_c = {{ ratio }}$, le condensateur la décale de {{ arg(-at(measured, f = f1)) | deg | 0 decimals }}.
    mistakes:
      - id: inversion_left_out
        answer: arg(-at(measured, f = f1))
        credit: 25%
        feedback:
          en: The stage inverts, which adds 180° to the phase of a plain first-order filter.
          fr: L'étage est inverseur, ce qui ajoute 180° à la phase d'un simple premier ordre.

  - id: circuit
    type: choice
    prompt:
      en: Which of the two circuits has this response?
      fr: Lequel des deux montages a cette réponse en fréquence ?
    choices:
      with_R1: {en: Circuit 1, fr: Montage 1}
      across_R2: {en: Circuit 2, fr: Montage 2}
    answer: if(roll_off < 0, "across_R2", "with_R1")
    hints:
      - en: A capacitor is an open circuit at low frequencies, and a short circuit at high ones.
        fr: Un condensateur équivaut à un circuit ouvert en basse fréquence, et à un fil en haute fréquence.
    solution:
      en: |
        In series with $R_1$, the capacitor blocks low frequencies: the gain rises, then levels off (high-pass). Across
        $R_2$, it shorts the feedback at high frequencies: the gain is level, then falls (low-pass). Here the slope is
        {{ roll_off }}.
      fr: |
        En série avec $R_1$, le condensateur bloque les basses fréquences : le gain croît jusqu'au palier (passe-haut). En
        parallèle avec $R_2$, il la court-circuite en haute fréquence : le gain décroît après le palier (passe-bas). Ici, la
        pente vaut {{ roll_off }}.

  - id: H
    type: expression
    points: 2
    prompt:
      en: Express the transfer function $\underline{H}(j\omega)$ of that circuit in terms of $R_1$, $R_2$, $C$ and $\omega$.
      fr: Exprimer la fonction de transfert $\underline{H}(j\omega)$ de ce montage en fonction de $R_1$, $R_2$, $C$ et $\omega$.
    answer: if(circuit == "across_R2", -R2/(R1*(1 + j*R2*C*omega)), -j*R2*C*omega/(1 + j*R1*C*omega))
    in_terms_of: [R1, R2, C, omega]
    hints:
      - en: The inverting input is at 0 V and draws no current, so the input and feedback branches carry the same current.
        fr: L'entrée inverseuse est à 0 V et n'absorbe aucun courant ; le même courant traverse donc la branche d'entrée et celle de contre-réaction.
    solution:
      en: |
        The same current crosses the input branch $\underline{Z}_1$ and the feedback branch $\underline{Z}_2$, which meet at
        0 V. So $\underline{H} = -\underline{Z}_2/\underline{Z}_1$.

        - Circuit 1: $\underline{Z}_1 = R_1 + \frac{1}{jC\omega}$ and $\underline{Z}_2 = R_2$, so $\underline{H} = -\frac{R_2}{R_1} \cdot \frac{jR_1C\omega}{1 + jR_1C\omega}$.
        - Circuit 2: $\underline{Z}_1 = R_1$ and $\underline{Z}_2 = \frac{R_2}{1 + jR_2C\omega}$, so $\underline{H} = -\frac{R_2}{R_1} \cdot \frac{1}{1 + jR_2C\omega}$.
      fr: |
        Le même courant traverse la branche d'entrée $\underline{Z}_1$ et la branche de contre-réaction $\underline{Z}_2$, dont
        le point commun est à 0 V. Donc $\underline{H} = -\underline{Z}_2/\underline{Z}_1$.

        - Montage 1 : $\underline{Z}_1 = R_1 + \frac{1}{jC\omega}$ et $\underline{Z}_2 = R_2$, d'où $\underline{H} = -\frac{R_2}{R_1} \cdot \frac{jR_1C\omega}{1 + jR_1C\omega}$.
        - Montage 2 : $\underline{Z}_1 = R_1$ et $\underline{Z}_2 = \frac{R_2}{1 + jR_2C\omega}$, d'où $\underline{H} = -\frac{R_2}{R_1} \cdot \frac{1}{1 + jR_2C\omega}$.
    mistakes:
      - id: inversion_left_out
        answer: if(circuit == "across_R2", R2/R1/(1 + j*R2*C*omega), j*R2*C*omega/(1 + j*R1*C*omega))
        credit: 50%
        feedback:
          en: The signal reaches the inverting input, so $\underline{H}$ has a minus sign.
          fr: Le signal arrive sur l'entrée inverseuse ; $\underline{H}$ comporte donc un signe moins.

  - id: R2_part
    prompt:
      en: Work out $R_2$ from $G_0$, and give the nearest value of the E12 series (10, 12, 15, 18, 22, 27, 33, 39, 47, 56, 68 or 82, times a power of ten).
      fr: Déduire $R_2$ de $G_0$, et donner la valeur la plus proche de la série E12 (10, 12, 15, 18, 22, 27, 33, 39, 47, 56, 68 ou 82, à une puissance de dix près).
    answer: nearest(R2_ideal, E12)
    unit: kohm
    tolerance: exact
    missing_unit: 100%  # 22k is how a resistor is named
    solution:
      en: In the passband, $\left| \underline{H} \right| = R_2/R_1 = 10^{G_0/20} = {{ A0 }}$. So $R_2 = {{ A0 }} \times {{ R1 }} = {{ R2_ideal | kohm }}$, and the nearest E12 value is {{ R2_part }}.
      fr: Dans la bande passante, $\left| \underline{H} \right| = R_2/R_1 = 10^{G_0/20} = {{ A0 }}$. Donc $R_2 = {{ A0 }} \times {{ R1 }} = {{ R2_ideal | kohm }}$, et la valeur E12 la plus proche est {{ R2_part }}.
    mistakes:
      - id: power_ratio
        answer: nearest(R1*10^(G0 / 10 dB), E12)
        feedback:
          en: For a ratio of voltages, the gain is $20 \log_{10}$ of it, and not $10 \log_{10}$.
          fr: Pour un rapport de tensions, le gain se calcule avec $20 \log_{10}$, et non $10 \log_{10}$.

  - id: C_part
    prompt:
      en: With that resistor, work out $C$ from $f_c$, and give the nearest value of the E6 series (10, 15, 22, 33, 47 or 68, times a power of ten).
      fr: Avec cette résistance, déduire $C$ de $f_c$, et donner la valeur la plus proche de la série E6 (10, 15, 22, 33, 47 ou 68, à une puissance de dix près).
    answer: nearest(C_ideal, E6)
    unit: nF
    tolerance: exact
    missing_unit: 100%
    hints:
      - en: At the corner, the real and imaginary parts of the denominator of $\underline{H}$ are equal.
        fr: À la coupure, les parties réelle et imaginaire du dénominateur de $\underline{H}$ sont égales.
    solution:
      en: |
        The corner is at $RC\omega = 1$, where $R$ is the resistor in the capacitor's own branch, here {{ R_corner | kohm }}. So
        $C = \frac{1}{2\pi f_c R} = {{ C_ideal | nF }}$, and the nearest E6 value is {{ C_part }}.
      fr: |
        À la coupure, $RC\omega = 1$, où $R$ est la résistance associée au condensateur, ici {{ R_corner | kohm }}. Donc
        $C = \frac{1}{2\pi f_c R} = {{ C_ideal | nF }}$, et la valeur E6 la plus proche est {{ C_part }}.
    mistakes:
      - id: f_for_omega
        answer: nearest(1/(fc*R_corner), E6)
        credit: 25%
        feedback:
          en: The diagram is graduated in hertz, and $\omega = 2\pi f$.
          fr: Le diagramme est gradué en hertz, et $\omega = 2\pi f$.
      - id: other_resistor
        answer: nearest(1/(2*pi*fc*if(circuit == "across_R2", R1, R2_part)), E6)
        credit: 25%
        feedback:
          en: The corner is set by the resistor that is in the capacitor's own branch.
          fr: La coupure est fixée par la résistance qui se trouve dans la même branche que le condensateur.
