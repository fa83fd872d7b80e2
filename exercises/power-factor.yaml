title:
  en: Correcting the power factor of a drying kiln
  fr: Relèvement du facteur de puissance d'un séchoir

parameters:
  U: 230 V
  f: 50 Hz
  R: {value: 12 ohm, min: 9 ohm, max: 18 ohm, step: 1 ohm}
  L: {value: 48 mH, min: 36 mH, max: 72 mH, step: 2 mH}
  Rh: {value: 60 ohm, min: 45 ohm, max: 110 ohm, step: 5 ohm}
  target: {value: 0.95, choices: [0.93, 0.94, 0.95, 0.96, 0.97]}

let:
  omega: 2*pi*f
  X: omega*L
  tan_target: tan(acos(target))
  Qc: Q - P*tan_target

require:
  - 1.1 < X/R < 1.6  # a motor's own power factor, and parts that cannot be swapped unseen
  - pf < 0.8  # there is something to correct

statement:
  en: |
    A small timber-drying kiln is fed at $U$ = {{ U }} rms and $f$ = {{ f }}. At its working point, the fan motor behaves
    as a resistance $R$ = {{ R }} in series with an inductance $L$ = {{ L }}. The heater, in parallel with it, is a
    resistance $R_h$ = {{ Rh }}. The switch K is open, so that the capacitor $C$ plays no part until the last two questions.

    ![The supply, the heater, the motor and the switched capacitor, all in parallel](figures/power-factor.svg)

    **Conventions.** Phasors are underlined, and their moduli are rms values. The supply voltage $\underline{U}$ has a phase
    of zero. Currents are positive along the arrows, and an inductive load absorbs positive reactive power. Give a complex
    number in either form, with its unit, such as `(3 + 4j) V` or `5∠53.1° V`.
  fr: |
    Un petit séchoir à bois est alimenté sous une tension efficace $U$ = {{ U }}, à la fréquence $f$ = {{ f }}. À son point de
    fonctionnement, le moteur du ventilateur équivaut à une résistance $R$ = {{ R }} en série avec une inductance
    $L$ = {{ L }}. L'élément chauffant, en parallèle, est une résistance $R_h$ = {{ Rh }}. L'interrupteur K est ouvert : le
    condensateur $C$ n'intervient que dans les deux dernières questions.

    ![La source, l'élément chauffant, le moteur et le condensateur commuté, tous en parallèle](figures/power-factor.svg)

    **Conventions.** Les grandeurs complexes sont soulignées, et leur module est la valeur efficace. La tension
    $\underline{U}$ est l'origine des phases. Les courants sont orientés selon les flèches, et une charge inductive absorbe
    une puissance réactive positive. Un nombre complexe s'écrit sous l'une ou l'autre forme, avec son unité, par exemple
    `(3 + 4j) V` ou `5∠53,1° V`.

questions:
  - id: Zm
    type: complex
    prompt:
      en: Find the motor's complex impedance $\underline{Z}_m$.
      fr: Calculer l'impédance complexe $\underline{Z}_m$ du moteur.
    answer: R + j*X
    unit: ohm
    solution:
      en: Impedances in series add up. With $\omega = 2\pi f$, the reactance is $L\omega = {{ X | ohm }}$, so $\underline{Z}_m = R + jL\omega = {{ Zm }}$.
      fr: En série, les impédances s'ajoutent. Avec $\omega = 2\pi f$, la réactance vaut $L\omega = {{ X | ohm }}$, d'où $\underline{Z}_m = R + jL\omega = {{ Zm }}$.
    mistakes:
      - id: f_for_omega
        answer: R + j*f*L
        feedback:
          en: The reactance is $L\omega$, where $\omega = 2\pi f$.
          fr: La réactance vaut $L\omega$, avec $\omega = 2\pi f$.

  - id: Im
    type: complex
    prompt:
      en: Find the motor's current $\underline{I}_m$.
      fr: Calculer le courant complexe $\underline{I}_m$ dans le moteur.
    answer: U/Zm
    unit: A
    hints:
      - en: Division is easiest in polar form. Divide the moduli, and subtract the angles.
        fr: Il est plus simple de diviser sous forme polaire. Les modules se divisent et les arguments se soustraient.
    solution: $\underline{I}_m = \frac{\underline{U}}{\underline{Z}_m} = \frac{ {{ U }} }{ {{ Zm | polar }} } = {{ Im | polar }} = {{ Im }}$
    mistakes:
      - id: leading
        answer: U/conj(Zm)
        credit: 50%
        feedback:
          en: Dividing by $\underline{Z}_m$ subtracts its angle. In an inductive load, the current lags the voltage.
          fr: Diviser par $\underline{Z}_m$ retranche son argument. Dans une charge inductive, le courant est en retard sur la tension.

  - id: I
    type: complex
    prompt:
      en: Find the supply current $\underline{I}$.
      fr: Calculer le courant complexe $\underline{I}$ fourni par la source.
    answer: Im + U/Rh
    unit: A
    hints:
      - en: Add the currents of the two branches as complex numbers, in rectangular form.
        fr: Additionnez les courants complexes des deux branches, sous forme algébrique.
    solution:
      en: The heater draws $\underline{I}_h = \underline{U}/R_h = {{ U/Rh | A }}$, in phase with the voltage. By the current law, $\underline{I} = \underline{I}_h + \underline{I}_m = {{ I }} = {{ I | polar }}$.
      fr: L'élément chauffant absorbe $\underline{I}_h = \underline{U}/R_h = {{ U/Rh | A }}$, en phase avec la tension. D'après la loi des nœuds, $\underline{I} = \underline{I}_h + \underline{I}_m = {{ I }} = {{ I | polar }}$.
    mistakes:
      - id: moduli_added
        answer: abs(Im) + U/Rh
        feedback:
          en: The two currents are not in phase, so their rms values do not add up. Add the phasors.
          fr: Les deux courants ne sont pas en phase ; leurs valeurs efficaces ne s'ajoutent pas. Additionnez les complexes.

  - id: P
    prompt:
      en: Find the real power $P$ that the kiln absorbs.
      fr: Calculer la puissance active $P$ absorbée par le séchoir.
    answer: re(U*conj(I))
    unit: kW
    hints:
      - en: The complex power is $\underline{U} \, \underline{I}^* = P + jQ$, where the star is the conjugate.
        fr: La puissance complexe est $\underline{U} \, \underline{I}^* = P + jQ$, où l'étoile désigne le conjugué.
    solution: $P = \mathrm{Re}(\underline{U} \, \underline{I}^*) = {{ U }} \times {{ re(I) | A }} = {{ P }}$
    mistakes:
      - id: apparent_power
        answer: U*abs(I)
        feedback:
          en: $UI$ is the apparent power. Only the part of the current that is in phase with the voltage carries real power.
          fr: $UI$ est la puissance apparente. Seule la composante du courant en phase avec la tension transporte de la puissance active.
      - id: halved
        answer: re(U*conj(I))/2
        credit: 25%
        feedback:
          en: The factor 1/2 goes with peak values. These phasors are rms.
          fr: Le facteur 1/2 s'applique aux amplitudes. Les modules sont ici des valeurs efficaces.

  - id: Q
    prompt:
      en: Find the reactive power $Q$ that it absorbs.
      fr: Calculer la puissance réactive $Q$ qu'il absorbe.
    answer: im(U*conj(I))
    unit: kvar
    solution:
      en: $Q = \mathrm{Im}(\underline{U} \, \underline{I}^*) = {{ U }} \times {{ -im(I) | A }} = {{ Q }}$. All of it goes to the motor's inductance.
      fr: $Q = \mathrm{Im}(\underline{U} \, \underline{I}^*) = {{ U }} \times {{ -im(I) | A }} = {{ Q }}$. Elle est entièrement absorbée par l'inductance du moteur.
    mistakes:
      - id: not_conjugated
        answer: im(U*I)
        credit: 50%
        feedback:
          en: The complex power takes the conjugate of the current. An inductive load has $Q > 0$.
          fr: La puissance complexe fait intervenir le conjugué du courant. Pour une charge inductive, $Q > 0$.
      - id: whole_voltage
        answer: U^2/X
        feedback:
          en: The inductance shares the supply voltage with $R$. Its reactive power is $L\omega I_m^2$.
          fr: L'inductance partage la tension de la source avec $R$. Sa puissance réactive vaut $L\omega I_m^2$.

  - id: S
    prompt:
      en: Find its apparent power $S$.
      fr: Calculer sa puissance apparente $S$.
    answer: hypot(P, Q)
    unit: kVA
    solution:
      en: $S = \sqrt{P^2 + Q^2} = \sqrt{({{ P }})^2 + ({{ Q }})^2} = {{ S }}$, which is also $UI$.
      fr: $S = \sqrt{P^2 + Q^2} = \sqrt{({{ P }})^2 + ({{ Q }})^2} = {{ S }}$, ce que donne aussi $UI$.
    mistakes:
      - id: powers_added
        answer: P + Q
        feedback:
          en: $P$ and $Q$ are at right angles in the power triangle, so it is their squares that add up.
          fr: $P$ et $Q$ sont perpendiculaires dans le triangle des puissances ; ce sont leurs carrés qui s'ajoutent.

  - id: pf
    prompt:
      en: Find its power factor $\cos\varphi$, and give the number alone.
      fr: Calculer son facteur de puissance $\cos\varphi$ (donner le nombre seul).
    answer: P/S
    solution:
      en: $\cos\varphi = \frac{P}{S} = \frac{ {{ P }} }{ {{ S }} } = {{ pf }}$, with a lagging current.
      fr: $\cos\varphi = \frac{P}{S} = \frac{ {{ P }} }{ {{ S }} } = {{ pf }}$, le courant étant en retard sur la tension.
    mistakes:
      - id: motor_alone
        answer: R/abs(Zm)
        feedback:
          en: This is the power factor of the motor alone. The heater adds real power.
          fr: Ceci est le facteur de puissance du moteur seul. L'élément chauffant ajoute de la puissance active.

  - id: C
    points: 2
    prompt:
      en: K is now closed. Find the capacitance $C$ that raises the power factor to $\cos\varphi'$ = {{ target }}, still lagging.
      fr: On ferme K. Calculer la capacité $C$ qui relève le facteur de puissance à $\cos\varphi'$ = {{ target }}, l'ensemble restant inductif.
    answer: Qc/(omega*U^2)
    unit: µF
    tolerance: 2%
    hints:
      - en: A capacitor absorbs no real power. What reactive power goes with the same $P$ at the new power factor?
        fr: Un condensateur n'absorbe aucune puissance active. Quelle puissance réactive correspond à la même puissance $P$ avec le nouveau facteur de puissance ?
      - en: The capacitor supplies the difference, which is $C\omega U^2$.
        fr: Le condensateur fournit la différence, qui vaut $C\omega U^2$.
    solution:
      en: |
        $P$ does not change, so the supply may give only $Q' = P\tan\varphi' = {{ P }} \times {{ tan_target }} = {{ P*tan_target | kvar }}$.
        The capacitor supplies the rest, $Q - Q' = {{ Qc | kvar }}$. So $C = \frac{Q - Q'}{\omega U^2} = {{ C }}$.
      fr: |
        $P$ ne change pas ; la source ne doit donc plus fournir que $Q' = P\tan\varphi' = {{ P }} \times {{ tan_target }} = {{ P*tan_target | kvar }}$.
        Le condensateur fournit le reste, $Q - Q' = {{ Qc | kvar }}$. D'où $C = \frac{Q - Q'}{\omega U^2} = {{ C }}$.
    mistakes:
      - id: full_correction
        answer: Q/(omega*U^2)
        credit: 25%
        feedback:
          en: This cancels all the reactive power, and gives a power factor of 1. Less is asked for.
          fr: Cette capacité compense toute la puissance réactive, et donne un facteur de puissance de 1. On en demande moins.
      - id: over_corrected
        answer: (Q + P*tan_target)/(omega*U^2)
        credit: 25%
        feedback:
          en: This gives the right power factor, but with a leading current.
          fr: Cette capacité donne le bon facteur de puissance, mais l'ensemble devient capacitif.
      - id: f_for_omega
        answer: Qc/(f*U^2)
        credit: 25%
        feedback:
          en: A capacitor supplies $C\omega U^2$, where $\omega = 2\pi f$.
          fr: Un condensateur fournit $C\omega U^2$, avec $\omega = 2\pi f$.

  - id: I_new
    prompt:
      en: Find the rms value $I'$ of the supply current after this correction.
      fr: Calculer la valeur efficace $I'$ du courant fourni par la source après cette compensation.
    answer: P/(U*target)
    unit: A
    solution:
      en: $I' = \frac{P}{U\cos\varphi'} = \frac{ {{ P }} }{ {{ U }} \times {{ target }} } = {{ I_new }}$, against {{ abs(I) | A }} before, for the same real power.
      fr: $I' = \frac{P}{U\cos\varphi'} = \frac{ {{ P }} }{ {{ U }} \times {{ target }} } = {{ I_new }}$, contre {{ abs(I) | A }} auparavant, pour la même puissance active.
    mistakes:
      - id: unity_factor
        answer: P/U
        feedback:
          en: This would be the current at a power factor of 1.
          fr: Ce serait le courant avec un facteur de puissance de 1.
