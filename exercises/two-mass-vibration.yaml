title:
  en: A fan on a floating slab
  fr: Ventilateur sur un massif suspendu

parameters:
  m1: {value: 600 kg, min: 400 kg, max: 800 kg, step: 20 kg}
  m2: {value: 250 kg, min: 180 kg, max: 350 kg, step: 10 kg}
  k1: {value: 240 kN/m, min: 180 kN/m, max: 400 kN/m, step: 10 kN/m}
  k2: {value: 180 kN/m, min: 120 kN/m, max: 260 kN/m, step: 10 kN/m}
  d: {value: 2 mm, min: 1 mm, max: 2.5 mm, step: 0.5 mm}
  N: {value: 720 rpm, min: 280 rpm, max: 900 rpm, step: 20 rpm}

symbols:
  t: {unit: s}
  omega1: {unit: rad/s, positive: true}
  Omega: {unit: rad/s, positive: true}
  p: {unit: m/s^2}
  A: {unit: m}
  B: {unit: m}

let:
  slow: min(omegas)
  fast: max(omegas)
  r1: item(mode1, 2)/item(mode1, 1)
  r2: item(mode2, 2)/item(mode2, 1)

require:
  # Rounding must not change the conclusion.
  - abs(abs(N/slow - 1) - 0.2) > 0.03
  - abs(abs(N/fast - 1) - 0.2) > 0.03
  # The two stiffnesses must not pass for each other.
  - abs(k1 - k2) > 15 kN/m

statement:
  en: |
    A slab of mass $m_1$ = {{ m1 }} rests on the floor on four springs, each of stiffness $k_1$ = {{ k1 }}. It carries a fan
    of mass $m_2$ = {{ m2 }} on four mounts, each of stiffness $k_2$ = {{ k2 }}. The floor is rigid, damping is neglected, and
    both bodies only move vertically.

    ![The fan on its mounts, and the slab on its springs](figures/two-mass-vibration.svg)

    Their displacements $x_1$ and $x_2$ are counted upwards, relative to the floor, from static equilibrium. Free motion obeys

    $$M \, \ddot{X} + K \, X = 0, \qquad X = \begin{pmatrix} x_1 \\ x_2 \end{pmatrix}.$$

    The first row is Newton's second law for the slab and the second row that for the fan, each with the body's own mass in
    front of its acceleration.
  fr: |
    Un massif de masse $m_1$ = {{ m1 }} repose sur le sol par quatre ressorts, chacun de raideur $k_1$ = {{ k1 }}. Il porte un
    ventilateur de masse $m_2$ = {{ m2 }} par quatre plots, chacun de raideur $k_2$ = {{ k2 }}. Le sol est rigide,
    l'amortissement est négligé, et les deux solides ne se déplacent que verticalement.

    ![Le ventilateur sur ses plots, et le massif sur ses ressorts](figures/two-mass-vibration.svg)

    Leurs déplacements $x_1$ et $x_2$ par rapport au sol sont comptés vers le haut, à partir de l'équilibre statique. Le
    mouvement libre vérifie

    $$M \, \ddot{X} + K \, X = 0, \qquad X = \begin{pmatrix} x_1 \\ x_2 \end{pmatrix}.$$

    La première ligne traduit le principe fondamental de la dynamique pour le massif, la seconde pour le ventilateur ; dans
    chacune, l'accélération du solide est multipliée par sa propre masse.

questions:
  - id: M
    type: matrix
    prompt:
      en: Give the mass matrix $M$, in numbers.
      fr: Donner la matrice de masse $M$, sous forme numérique.
    answer: '[[m1, 0], [0, m2]]'
    unit: kg
    solution:
      en: Each equation holds only its own body's acceleration, so $M = \begin{pmatrix} m_1 & 0 \\ 0 & m_2 \end{pmatrix} = {{ M }}$.
      fr: Chaque équation ne contient que l'accélération de son propre solide, donc $M = \begin{pmatrix} m_1 & 0 \\ 0 & m_2 \end{pmatrix} = {{ M }}$.
    mistakes:
      - id: masses_added
        answer: '[[m1 + m2, 0], [0, m2]]'
        feedback:
          en: The fan acts on the slab only through its mounts, so its mass is not added to the slab's.
          fr: Le ventilateur n'agit sur le massif que par ses plots ; sa masse ne s'ajoute pas à celle du massif.
      - id: order_swapped
        answer: '[[m2, 0], [0, m1]]'
        credit: 25%
        feedback:
          en: The first row is the slab's.
          fr: La première ligne est celle du massif.

  - id: K
    type: matrix
    points: 2
    prompt:
      en: Express the stiffness matrix $K$ in terms of $k_1$ and $k_2$.
      fr: Exprimer la matrice de raideur $K$ en fonction de $k_1$ et $k_2$.
    answer: '[[4*(k1 + k2), -4*k2], [-4*k2, 4*k2]]'
    in_terms_of: [k1, k2]
    hints:
      - en: Springs side by side have the same stretch, so their stiffnesses add.
        fr: Des ressorts en parallèle ont le même allongement ; leurs raideurs s'ajoutent.
      - en: The mounts are stretched by $x_2 - x_1$. They pull the slab up and the fan down.
        fr: Les plots s'allongent de $x_2 - x_1$. Ils tirent le massif vers le haut et le ventilateur vers le bas.
    solution:
      en: |
        The weights are balanced by the static deflections. That leaves $m_1 \ddot{x}_1 = -4 k_1 x_1 + 4 k_2 (x_2 - x_1)$ and
        $m_2 \ddot{x}_2 = -4 k_2 (x_2 - x_1)$, so

        $$K = 4 \begin{pmatrix} k_1 + k_2 & -k_2 \\ -k_2 & k_2 \end{pmatrix} = {{ K | kN/m }}.$$
      fr: |
        Les poids sont équilibrés par les flèches statiques. Il reste $m_1 \ddot{x}_1 = -4 k_1 x_1 + 4 k_2 (x_2 - x_1)$ et
        $m_2 \ddot{x}_2 = -4 k_2 (x_2 - x_1)$, d'où

        $$K = 4 \begin{pmatrix} k_1 + k_2 & -k_2 \\ -k_2 & k_2 \end{pmatrix} = {{ K | kN/m }}.$$
    mistakes:
      - id: single_springs
        answer: '[[k1 + k2, -k2], [-k2, k2]]'
        credit: 50%
        feedback:
          en: There are four springs and four mounts, side by side.
          fr: Il y a quatre ressorts et quatre plots, en parallèle.
      - id: coupling_sign
        answer: '4*[[k1 + k2, k2], [k2, k2]]'
        credit: 25%
        feedback:
          en: The mounts exert no force when both bodies move together. Check the signs off the diagonal.
          fr: Les plots n'exercent aucun effort quand les deux solides se déplacent ensemble. Vérifiez les signes hors de la diagonale.
      - id: reaction_forgotten
        answer: '4*[[k1, -k2], [-k2, k2]]'
        credit: 25%
        feedback:
          en: When the slab moves alone, it deforms the mounts as well as its springs.
          fr: Quand le massif se déplace seul, il déforme les plots en plus de ses ressorts.

  - id: omegas
    type: numbers
    points: 2
    prompt:
      en: Find the two natural angular frequencies $\omega_1 < \omega_2$.
      fr: Calculer les deux pulsations propres $\omega_1 < \omega_2$.
    answer: sqrt(eigenvalues(inv(M)*K)) * 1 rad
    unit: rad/s
    hints:
      - en: Try $X = \Phi \cos \omega t$. There is a solution $\Phi \neq 0$ only if $\det(K - \omega^2 M) = 0$.
        fr: Cherchez $X = \Phi \cos \omega t$. Il n'existe de solution $\Phi \neq 0$ que si $\det(K - \omega^2 M) = 0$.
    solution:
      en: |
        Divided by $m_1 m_2$, the condition $\det(K - \omega^2 M) = 0$ reads $\omega^4 - S \omega^2 + P = 0$, with
        $S = 4 (k_1 + k_2)/m_1 + 4 k_2/m_2 = {{ trace(inv(M)*K) | s^-2 }}$ and $P = 16 k_1 k_2/(m_1 m_2) = {{ det(inv(M)*K) | s^-4 }}$.
        So $\omega^2 = (S \pm \sqrt{S^2 - 4P})/2$, which gives $\omega_1 = {{ slow | rad/s }}$ and $\omega_2 = {{ fast | rad/s }}$.
      fr: |
        Divisée par $m_1 m_2$, la condition $\det(K - \omega^2 M) = 0$ s'écrit $\omega^4 - S \omega^2 + P = 0$, avec
        $S = 4 (k_1 + k_2)/m_1 + 4 k_2/m_2 = {{ trace(inv(M)*K) | s^-2 }}$ et $P = 16 k_1 k_2/(m_1 m_2) = {{ det(inv(M)*K) | s^-4 }}$.
        Donc $\omega^2 = (S \pm \sqrt{S^2 - 4P})/2$, ce qui donne $\omega_1 = {{ slow | rad/s }}$ et $\omega_2 = {{ fast | rad/s }}$.
    mistakes:
      - id: uncoupled
        answer: '[sqrt(4*k1/m1), sqrt(4*k2/m2)] * 1 rad'
        feedback:
          en: These are the frequencies of each body alone on its own springs. The two are coupled.
          fr: Ce sont les pulsations de chaque solide seul sur ses propres ressorts. Or les deux sont couplés.
      - id: root_forgotten
        answer: eigenvalues(inv(M)*K) * 1 rad.s
        credit: 50%
        feedback:
          en: The eigenvalues of $M^{-1} K$ are the squares of the angular frequencies.
          fr: Les valeurs propres de $M^{-1} K$ sont les carrés des pulsations.

  - id: mode1
    type: matrix
    prompt:
      en: Give the mode shape $\Phi_1$ at $\omega_1$, as a column with the slab first. Any scale will do.
      fr: Donner le vecteur propre $\Phi_1$ associé à $\omega_1$, en colonne, le massif en premier. Sa norme est libre.
    answer: '[1, (item(K, 1, 1) - (slow / 1 rad)^2*item(M, 1, 1))/(-item(K, 1, 2))]'
    also: ['[item(K, 2, 2) - (slow / 1 rad)^2*item(M, 2, 2), -item(K, 2, 1)] / item(K, 2, 2)']  # from the second row
    any_multiple: true
    tolerance: 2%
    hints:
      - en: Set the slab's component to 1, and use one row of $(K - \omega_1^2 M) \, \Phi_1 = 0$.
        fr: Fixez à 1 la composante du massif, et utilisez une ligne de $(K - \omega_1^2 M) \, \Phi_1 = 0$.
    solution:
      en: With $\Phi_1 = (1, r_1)^T$, the first row of $(K - \omega_1^2 M) \, \Phi_1 = 0$ gives $r_1 = \frac{4 (k_1 + k_2) - m_1 \omega_1^2}{4 k_2} = {{ r1 }}$. The two bodies move in phase.
      fr: Avec $\Phi_1 = (1 \,;\, r_1)^T$, la première ligne de $(K - \omega_1^2 M) \, \Phi_1 = 0$ donne $r_1 = \frac{4 (k_1 + k_2) - m_1 \omega_1^2}{4 k_2} = {{ r1 }}$. Les deux solides vibrent en phase.
    mistakes:
      - id: components_swapped
        answer: '[(item(K, 1, 1) - (slow / 1 rad)^2*item(M, 1, 1))/(-item(K, 1, 2)), 1]'
        credit: 25%
        feedback:
          en: The ratio is upside down. The slab's component comes first.
          fr: Le rapport est inversé. La composante du massif vient en premier.

  - id: mode2
    type: matrix
    prompt:
      en: Give the mode shape $\Phi_2$ at $\omega_2$ in the same way.
      fr: Donner de même le vecteur propre $\Phi_2$ associé à $\omega_2$.
    answer: '[1, (item(K, 1, 1) - (fast / 1 rad)^2*item(M, 1, 1))/(-item(K, 1, 2))]'
    also: ['[item(K, 2, 2) - (fast / 1 rad)^2*item(M, 2, 2), -item(K, 2, 1)] / item(K, 2, 2)']  # from the second row
    any_multiple: true
    tolerance: 2%
    solution:
      en: With $\Phi_2 = (1, r_2)^T$, the same row gives $r_2 = \frac{4 (k_1 + k_2) - m_1 \omega_2^2}{4 k_2} = {{ r2 }}$. The two bodies move in opposite directions. As a check, $r_1 r_2 = -m_1/m_2$.
      fr: Avec $\Phi_2 = (1 \,;\, r_2)^T$, la même ligne donne $r_2 = \frac{4 (k_1 + k_2) - m_1 \omega_2^2}{4 k_2} = {{ r2 }}$. Les deux solides vibrent en opposition de phase. On vérifie que $r_1 r_2 = -m_1/m_2$.
    mistakes:
      - id: in_phase
        answer: '[1, (item(K, 1, 1) - (fast / 1 rad)^2*item(M, 1, 1))/item(K, 1, 2)]'
        credit: 25%
        feedback:
          en: Check the sign. The two bodies cannot move in phase in both modes.
          fr: Vérifiez le signe. Les deux solides ne peuvent pas vibrer en phase dans les deux modes.

  - id: amplitude
    points: 1.5
    prompt:
      en: With the fan stopped, the slab is held at $x_1 = 0$ and the fan at $x_2$ = {{ d }}, then both are let go from rest. Find the amplitude of the slab's motion at $\omega_1$.
      fr: Moteur arrêté, on maintient le massif en $x_1 = 0$ et le ventilateur en $x_2$ = {{ d }}, puis on les lâche sans vitesse initiale. Calculer l'amplitude du mouvement du massif à la pulsation $\omega_1$.
    answer: abs(d/(r1 - r2))
    unit: mm
    tolerance: 2%
    hints:
      - en: Write the initial position $X(0)$ as a combination of $\Phi_1$ and $\Phi_2$.
        fr: Décomposez la position initiale $X(0)$ sur $\Phi_1$ et $\Phi_2$.
    solution:
      en: From rest, $X = c_1 \Phi_1 \cos(\omega_1 t) + c_2 \Phi_2 \cos(\omega_2 t)$. Then $x_1(0) = c_1 + c_2 = 0$ and $x_2(0) = r_1 c_1 + r_2 c_2 = {{ d }}$, so $c_1 = x_2(0)/(r_1 - r_2) = {{ d }}/{{ r1 - r2 }} = {{ amplitude }}$.
      fr: Sans vitesse initiale, $X = c_1 \Phi_1 \cos(\omega_1 t) + c_2 \Phi_2 \cos(\omega_2 t)$. Puis $x_1(0) = c_1 + c_2 = 0$ et $x_2(0) = r_1 c_1 + r_2 c_2 = {{ d }}$, d'où $c_1 = x_2(0)/(r_1 - r_2) = {{ d }}/{{ r1 - r2 }} = {{ amplitude }}$.
    mistakes:
      - id: fan_amplitude
        answer: abs(r1*d/(r1 - r2))
        credit: 50%
        feedback:
          en: This is the fan's amplitude in that mode, and not the slab's.
          fr: Ceci est l'amplitude du ventilateur dans ce mode, et non celle du massif.

  - id: q
    type: expression
    points: 1.5
    prompt:
      en: |
        When the fan runs, the coordinate $q$ of the first mode obeys $\ddot{q} + \omega_1^2 \, q = p \cos(\Omega t)$, with $p$
        constant and $\Omega \neq \omega_1$. Give the general solution $q(t)$ in terms of $p$, $\omega_1$, $\Omega$, $t$ and two
        arbitrary constants $A$ and $B$.

        If you type your answers, you may write `w1` and `Omega`.
      fr: |
        Quand le ventilateur tourne, la coordonnée $q$ du premier mode vérifie $\ddot{q} + \omega_1^2 \, q = p \cos(\Omega t)$, avec
        $p$ constante et $\Omega \neq \omega_1$. Donner la solution générale $q(t)$ en fonction de $p$, $\omega_1$, $\Omega$, $t$ et de
        deux constantes arbitraires $A$ et $B$.

        Si vous tapez vos réponses, vous pouvez écrire `w1` et `Omega`.
    answer: A*cos(omega1*t) + B*sin(omega1*t) + p*cos(Omega*t)/(omega1^2 - Omega^2)
    in_terms_of: [p, omega1, Omega, t, A, B]
    constants: [A, B]
    variable: t
    hints:
      - en: Add the free motion to a particular solution at the frequency of the excitation.
        fr: Ajoutez au mouvement libre une solution particulière à la pulsation de l'excitation.
    solution:
      en: |
        Trying $q = Q \cos(\Omega t)$ gives $(\omega_1^2 - \Omega^2) \, Q = p$. Add to it the free motion,
        $A \cos(\omega_1 t) + B \sin(\omega_1 t)$. The amplitude $Q$ grows without bound as $\Omega$ nears $\omega_1$: this is resonance.
      fr: |
        En cherchant $q = Q \cos(\Omega t)$, on trouve $(\omega_1^2 - \Omega^2) \, Q = p$. On y ajoute le mouvement libre,
        $A \cos(\omega_1 t) + B \sin(\omega_1 t)$. L'amplitude $Q$ diverge quand $\Omega$ tend vers $\omega_1$ : c'est la résonance.
    mistakes:
      - id: free_motion_only
        answer: A*cos(omega1*t) + B*sin(omega1*t)
        credit: 25%
        feedback:
          en: This is only the free motion. Add a particular solution.
          fr: Ceci n'est que le mouvement libre. Il faut y ajouter une solution particulière.
      - id: static_response
        answer: A*cos(omega1*t) + B*sin(omega1*t) + p*cos(Omega*t)/omega1^2
        credit: 25%
        feedback:
          en: The particular solution has an acceleration too, which must be put in the equation.
          fr: La solution particulière a elle aussi une accélération, qu'il faut reporter dans l'équation.
      - id: denominator_reversed
        answer: A*cos(omega1*t) + B*sin(omega1*t) + p*cos(Omega*t)/(Omega^2 - omega1^2)
        credit: 50%
        feedback:
          en: Check the sign. Under a slow excitation, $q$ moves in phase with it.
          fr: Vérifiez le signe. Sous une excitation lente, $q$ est en phase avec elle.

  - id: resonance
    type: choice
    prompt:
      en: The fan runs at {{ N }}, and its unbalance shakes it once per turn. A mode is at risk if this excitation lies between 80% and 120% of its natural frequency. Which mode is at risk?
      fr: Le ventilateur tourne à {{ N }}, et son balourd l'excite une fois par tour. Un mode risque d'entrer en résonance si la fréquence d'excitation est comprise entre 80 % et 120 % de sa fréquence propre. Quel mode est concerné ?
    choices:
      first_mode: {en: The first, fr: Le premier}
      second_mode: {en: The second, fr: Le second}
      neither: {en: Neither, fr: Aucun des deux}
    answer: if(abs(N/slow - 1) < 0.2, "first_mode", if(abs(N/fast - 1) < 0.2, "second_mode", "neither"))
    solution:
      en: The excitation is at $\Omega = {{ N | rad/s }}$. So $\Omega/\omega_1 = {{ N/slow | 2 decimals }}$ and $\Omega/\omega_2 = {{ N/fast | 2 decimals }}$, to compare with the band from 0.8 to 1.2.
      fr: La pulsation d'excitation vaut $\Omega = {{ N | rad/s }}$. Donc $\Omega/\omega_1 = {{ N/slow | 2 decimals }}$ et $\Omega/\omega_2 = {{ N/fast | 2 decimals }}$, à comparer à la plage de 0,8 à 1,2.
