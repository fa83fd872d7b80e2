title:
  en: Tuning the position loop of an antenna
  fr: Réglage de l'asservissement de position d'une antenne

parameters:
  a1: {value: 24, min: 14, max: 40, step: 2}
  a0: {value: 200, min: 80, max: 320, step: 20}
  b: {value: 150, min: 60, max: 240, step: 30}
  rate: {value: 2 deg/s, min: 1 deg/s, max: 3 deg/s, step: 0.5 deg/s}
  phase_spec: {value: 55 deg, choices: [50 deg, 55 deg, 60 deg]}
  error_spec: {value: 0.8 deg, min: 0.4 deg, max: 1.4 deg, step: 0.2 deg}

symbols:  # p and w are the numbers of s and ω, in rad/s
  K: {positive: true}
  p: {positive: true}
  w: {positive: true}

let:
  modulus: b/(a1*(w180/(1 rad/s))^2)
  K_limit: 10^(GM / 20 dB)
  w_c: wc/(1 rad/s)
  lag: atan2(a1*w_c, a0 - w_c^2)
  velocity_gain: limit(p*gain*b/(p*(p^2 + a1*p + a0)), p, 0) / (1 s)

require:
  - 0.7 < a1/(2*sqrt(a0)) < 1.5  # no resonance, and so a single crossover
  - abs(a1^2/(4*a0) - 1) > 0.1  # two poles that are clearly apart
  - abs(velocity_gain*1 s/w_c - 1) > 0.015  # the asymptote alone must not pass
  - abs(PM - phase_spec) > 2 deg  # rounding must not change a verdict
  - abs(error/error_spec - 1) > 0.05

statement:
  en: |
    A ground antenna follows a satellite. Its angle $\theta$ is compared with the set point $\theta_r$, and the error
    $\varepsilon = \theta_r - \theta$ drives the motor through a proportional gain $K > 0$, which has no unit.

    ![The loop, with its summing junction, the gain K, the plant G and unity feedback](figures/control-margins.svg)

    With time in seconds, the drive and the antenna have the transfer function

    $$G(s) = \frac{ {{ b }} }{s \, (s^2 + {{ a1 }} \, s + {{ a0 }})}$$

    The margins are those of the open loop $K G$. Both are counted positive when the closed loop is stable.
  fr: |
    Une antenne au sol suit un satellite. Sa position angulaire $\theta$ est comparée à la consigne $\theta_r$, et l'écart
    $\varepsilon = \theta_r - \theta$ commande le moteur à travers un gain proportionnel $K > 0$, sans unité.

    ![La boucle, avec son comparateur, le gain K, le procédé G et le retour unitaire](figures/control-margins.svg)

    Le temps étant en secondes, la motorisation et l'antenne ont pour fonction de transfert

    $$G(p) = \frac{ {{ b }} }{p \, (p^2 + {{ a1 }} \, p + {{ a0 }})}$$

    Les marges sont celles de la boucle ouverte $K G$. Elles sont comptées positivement quand la boucle fermée est stable.

questions:
  - id: poles
    type: numbers
    prompt:
      en: Find the three poles of $G$, real or complex, in rad/s.
      fr: Calculer les trois pôles de $G$, réels ou complexes, en rad/s.
    answer: roots([1, a1, a0, 0]) * 1 rad/s
    unit: rad/s
    unit_shown: true
    solution:
      en: They are the roots of the denominator. One is zero, and the quadratic, whose discriminant is ${{ a1 }}^2 - 4 \times {{ a0 }} = {{ a1^2 - 4*a0 }}$, gives the other two. Together they are {{ poles }}.
      fr: Ce sont les racines du dénominateur. L'une est nulle, et le trinôme, de discriminant ${{ a1 }}^2 - 4 \times {{ a0 }} = {{ a1^2 - 4*a0 }}$, donne les deux autres. On obtient {{ poles }}.
    mistakes:
      - id: signs_reversed
        answer: -roots([1, a1, a0, 0]) * 1 rad/s
        credit: 33%
        feedback:
          en: Check the signs. A quadratic whose coefficients are all positive has roots with negative real parts.
          fr: Vérifiez les signes. Les racines d'un trinôme à coefficients positifs ont une partie réelle négative.

  - id: w180
    prompt:
      en: Find the angular frequency $\omega_{180}$ at which the phase of the open loop is −180°.
      fr: Calculer la pulsation $\omega_{180}$ pour laquelle la phase de la boucle ouverte vaut −180°.
    answer: sqrt(a0) * 1 rad/s
    unit: rad/s
    hints:
      - en: Expand the denominator of $G(j\omega)$, and find where it is real.
        fr: Développez le dénominateur de $G(j\omega)$, et cherchez quand il est réel.
    solution:
      en: The denominator of $G(j\omega)$ is $-{{ a1 }} \, \omega^2 + j\omega \, ({{ a0 }} - \omega^2)$. It is real and negative for $\omega_{180} = \sqrt{ {{ a0 }} } = {{ w180 }}$, whatever the gain.
      fr: Le dénominateur de $G(j\omega)$ vaut $-{{ a1 }} \, \omega^2 + j\omega \, ({{ a0 }} - \omega^2)$. Il est réel négatif pour $\omega_{180} = \sqrt{ {{ a0 }} } = {{ w180 }}$, quel que soit le gain.
    mistakes:
      - id: root_left_out
        answer: a0 * 1 rad/s
        feedback:
          en: This is $\omega_{180}^2$.
          fr: Ceci est $\omega_{180}^2$.

  - id: GM
    points: 1.5
    prompt:
      en: Find the gain margin for $K = 1$, in dB.
      fr: Calculer la marge de gain pour $K = 1$, en dB.
    answer: -20*log10(modulus) * 1 dB
    unit: dB
    unit_shown: true
    tolerance: 0.2 dB
    hints:
      - en: The gain margin is how far the gain of the open loop lies below 0 dB, at $\omega_{180}$.
        fr: La marge de gain mesure de combien le gain de la boucle ouverte est en dessous de 0 dB, à $\omega_{180}$.
    solution:
      en: There, $\left| G(j\omega_{180}) \right| = \frac{ {{ b }} }{ {{ a1 }} \, \omega_{180}^2} = {{ modulus }}$, so the margin is $M_G = -20 \log_{10} \left| G(j\omega_{180}) \right| = {{ GM }}$.
      fr: À cette pulsation, $\left| G(j\omega_{180}) \right| = \frac{ {{ b }} }{ {{ a1 }} \, \omega_{180}^2} = {{ modulus }}$ ; la marge vaut donc $M_G = -20 \log_{10} \left| G(j\omega_{180}) \right| = {{ GM }}$.
    mistakes:
      - id: gain_for_margin
        answer: 20*log10(modulus) * 1 dB
        credit: 50%
        feedback:
          en: This is the gain of the open loop at $\omega_{180}$. The margin is its opposite.
          fr: Ceci est le gain de la boucle ouverte à $\omega_{180}$. La marge en est l'opposé.

  - id: stable
    type: inequality
    prompt:
      en: For which values of $K$ is the closed loop stable?
      fr: Pour quelles valeurs de $K$ la boucle fermée est-elle stable ?
    answer: K < K_limit
    tolerance: 2%
    hints:
      - en: Turn the gain margin back into a factor, or apply Routh's criterion to $1 + KG = 0$.
        fr: Convertissez la marge de gain en un facteur, ou appliquez le critère de Routh à $1 + KG = 0$.
    solution:
      en: |
        The loop is stable as long as $K \, \left| G(j\omega_{180}) \right| < 1$, so for $0 < K < K_\mathrm{lim} = 10^{M_G/20} = {{ K_limit }}$.
        Routh's criterion on $s^3 + {{ a1 }} \, s^2 + {{ a0 }} \, s + {{ b }} \, K$ agrees: it needs
        ${{ b }} \, K < {{ a1 }} \times {{ a0 }}$.
      fr: |
        La boucle est stable tant que $K \, \left| G(j\omega_{180}) \right| < 1$, soit pour $0 < K < K_\mathrm{lim} = 10^{M_G/20} = {{ K_limit }}$.
        Le critère de Routh appliqué à $p^3 + {{ a1 }} \, p^2 + {{ a0 }} \, p + {{ b }} \, K$ le confirme, puisqu'il impose
        ${{ b }} \, K < {{ a1 }} \times {{ a0 }}$.
    mistakes:
      - id: plant_gain_left_out
        answer: K < a1*a0
        credit: 25%
        feedback:
          en: This bounds the product of $K$ and the numerator of $G$, and not $K$ itself.
          fr: Cette borne est celle du produit de $K$ par le numérateur de $G$, et non celle de $K$.

  - id: gain
    prompt:
      en: Choose a gain $K$ that leaves a gain margin between 14 dB and 24 dB. Keep it for all the questions that follow.
      fr: Choisir un gain $K$ qui laisse une marge de gain comprise entre 14 dB et 24 dB. On le conserve dans toute la suite.
    answer: round(K_limit/8, 1)
    between: [K_limit/10^(24/20), K_limit/10^(14/20)]
    hints:
      - en: The gain margin is the factor, in decibels, by which $K$ may be multiplied before the loop becomes unstable.
        fr: La marge de gain est le facteur, en décibels, par lequel on peut multiplier $K$ avant que la boucle devienne instable.
    solution:
      en: The margin is $20 \log_{10}(K_\mathrm{lim}/K)$, so $K$ lies between $K_\mathrm{lim}/10^{24/20} = {{ K_limit/10^(24/20) }}$ and $K_\mathrm{lim}/10^{14/20} = {{ K_limit/10^(14/20) }}$. What follows uses $K = {{ gain }}$.
      fr: La marge vaut $20 \log_{10}(K_\mathrm{lim}/K)$ ; $K$ est donc compris entre $K_\mathrm{lim}/10^{24/20} = {{ K_limit/10^(24/20) }}$ et $K_\mathrm{lim}/10^{14/20} = {{ K_limit/10^(14/20) }}$. La suite utilise $K = {{ gain }}$.

  - id: wc
    points: 1.5
    prompt:
      en: Find, to within 1%, the angular frequency $\omega_c$ at which the gain of the open loop is 0 dB. Solve for it numerically.
      fr: Déterminer à 1 % près, par une résolution numérique, la pulsation $\omega_c$ pour laquelle le gain de la boucle ouverte vaut 0 dB.
    answer: root(w*hypot(a0 - w^2, a1*w) = gain*b, w, 0.001, 1000) * 1 rad/s
    unit: rad/s
    hints:
      - en: Write $\left| K G(j\omega) \right| = 1$. Start from where the low-frequency asymptote crosses 0 dB, and refine.
        fr: Écrivez $\left| K G(j\omega) \right| = 1$. Partez de la pulsation où l'asymptote basse fréquence coupe 0 dB, puis affinez.
    solution:
      en: |
        $\left| K G(j\omega) \right| = 1$ gives $\omega \sqrt{({{ a0 }} - \omega^2)^2 + ({{ a1 }} \, \omega)^2} = {{ b }} \, K = {{ b*gain }}$.
        Starting from the asymptote's {{ gain*b/a0 * 1 rad/s | rad/s }}, a few trials or a solver give $\omega_c = {{ wc }}$.
      fr: |
        $\left| K G(j\omega) \right| = 1$ s'écrit $\omega \sqrt{({{ a0 }} - \omega^2)^2 + ({{ a1 }} \, \omega)^2} = {{ b }} \, K = {{ b*gain }}$.
        En partant de la valeur asymptotique {{ gain*b/a0 * 1 rad/s | rad/s }}, quelques essais ou un solveur donnent $\omega_c = {{ wc }}$.
    mistakes:
      - id: asymptote
        answer: gain*b/a0 * 1 rad/s
        credit: 50%
        feedback:
          en: This is where the asymptote crosses 0 dB. It is a good first guess, but the true curve crosses a little earlier.
          fr: C'est là que l'asymptote coupe 0 dB. C'est un bon point de départ, mais la courbe réelle coupe un peu avant.

  - id: PM
    points: 1.5
    prompt:
      en: Find the phase margin, in degrees.
      fr: Calculer la marge de phase, en degrés.
    answer: 90 deg - lag
    unit: deg
    unit_shown: true
    tolerance: 1 deg
    solution:
      en: |
        At $\omega_c$, the integrator lags by 90°, and the quadratic by
        $\arctan\frac{ {{ a1 }} \, \omega_c}{ {{ a0 }} - \omega_c^2} = {{ lag | deg }}$. The margin is what is left of 180°, so
        $M_\varphi = {{ 90 deg }} - {{ lag | deg }} = {{ PM }}$.
      fr: |
        À $\omega_c$, l'intégrateur retarde de 90°, et le trinôme de
        $\arctan\frac{ {{ a1 }} \, \omega_c}{ {{ a0 }} - \omega_c^2} = {{ lag | deg }}$. La marge est ce qui reste jusqu'à 180°, soit
        $M_\varphi = {{ 90 deg }} - {{ lag | deg }} = {{ PM }}$.
    mistakes:
      - id: integrator_left_out
        answer: 180 deg - lag
        credit: 25%
        feedback:
          en: The pole at zero adds a lag of 90° at every frequency.
          fr: Le pôle nul ajoute un retard de 90° à toutes les pulsations.
      - id: phase_for_margin
        answer: -90 deg - lag
        credit: 50%
        feedback:
          en: This is the phase at $\omega_c$. The margin is how far it lies above −180°.
          fr: Ceci est la phase à $\omega_c$. La marge est son écart à −180°.

  - id: error
    prompt:
      en: The set point now rises steadily, at $\Omega$ = {{ rate }}. Find the steady-state error $\varepsilon_\infty$.
      fr: La consigne croît maintenant à la vitesse constante $\Omega$ = {{ rate }}. Calculer l'erreur de traînage $\varepsilon_\infty$.
    answer: rate/velocity_gain
    unit: deg
    hints:
      - en: The error is $\Theta_r/(1 + KG)$, and the ramp has the transform $\Omega/s^2$. Apply the final value theorem.
        fr: L'écart vaut $\Theta_r/(1 + KG)$, et la rampe a pour transformée $\Omega/p^2$. Appliquez le théorème de la valeur finale.
    solution:
      en: |
        By the final value theorem, $\varepsilon_\infty = \lim_{s \to 0} \frac{s}{1 + KG(s)} \cdot \frac{\Omega}{s^2} = \frac{\Omega}{K_v}$, where
        $K_v = \lim_{s \to 0} s \, KG(s) = {{ b }} \, K/{{ a0 }} = {{ velocity_gain | 1/s }}$. So $\varepsilon_\infty = {{ error }}$.
      fr: |
        D'après le théorème de la valeur finale, $\varepsilon_\infty = \lim_{p \to 0} \frac{p}{1 + KG(p)} \cdot \frac{\Omega}{p^2} = \frac{\Omega}{K_v}$, où
        $K_v = \lim_{p \to 0} p \, KG(p) = {{ b }} \, K/{{ a0 }} = {{ velocity_gain | 1/s }}$. Donc $\varepsilon_\infty = {{ error }}$.
    mistakes:
      - id: step_formula
        answer: rate/(1/(1 s) + velocity_gain)
        feedback:
          en: The form $1/(1 + K)$ is that of a step, in a loop with no integrator. Take the limit for a ramp.
          fr: La forme $1/(1 + K)$ est celle d'un échelon, dans une boucle sans intégrateur. Reprenez la limite pour une rampe.
      - id: no_error
        answer: 0 deg
        feedback:
          en: One integrator cancels the error to a step. It takes two to cancel the error to a ramp.
          fr: Un intégrateur annule l'erreur à un échelon. Il en faut deux pour annuler l'erreur à une rampe.

  - id: verdict
    type: choice
    multiple: true
    prompt:
      en: Which of these requirements does the loop meet, with your gain?
      fr: Avec votre gain, lesquelles de ces exigences la boucle satisfait-elle ?
    choices:
      step: {en: No steady-state error to a step, fr: Une erreur statique nulle pour un échelon}
      tracking: {en: 'An error of at most {{ error_spec }} on this ramp', fr: "Une erreur de traînage d'au plus {{ error_spec }} sur cette rampe"}
      damping: {en: 'A phase margin of at least {{ phase_spec }}', fr: "Une marge de phase d'au moins {{ phase_spec }}"}
      acceleration: {en: A bounded error when the set point accelerates steadily, fr: Une erreur bornée pour une consigne uniformément accélérée}
    answer: [step, 'if(error <= error_spec, "tracking", "")', 'if(PM >= phase_spec, "damping", "")']
    solution:
      en: |
        With one integrator, the error is zero for a step, constant for a ramp, and unbounded for a steady acceleration. On
        this ramp it is {{ error }}, against at most {{ error_spec }}. The phase margin is {{ PM }}, against at least
        {{ phase_spec }}. A higher gain improves the first of these two figures, and worsens the second.
      fr: |
        Avec un intégrateur, l'erreur est nulle pour un échelon, constante pour une rampe, et non bornée pour une accélération
        constante. Sur cette rampe, elle vaut {{ error }}, pour {{ error_spec }} au plus. La marge de phase vaut {{ PM }}, pour
        {{ phase_spec }} au moins. Augmenter le gain améliore la précision, mais réduit la marge.
