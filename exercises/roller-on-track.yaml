title:
  en: A roller on a track
  fr: Galet sur une piste

parameters:
  # These nominal values are chosen: they stand in for a drawing that is lost.
  L: {value: 120 mm, min: 80 mm, max: 200 mm, step: 5 mm}
  R: {value: 20 mm, min: 12 mm, max: 30 mm, step: 1 mm}
  N: {value: 30 rpm, min: 10 rpm, max: 60 rpm, step: 2 rpm}

symbols:
  alpha: {unit: rad}
  lambda: {unit: m}
  theta: {unit: rad}
  gamma: {unit: deg, min: -60 deg, max: 60 deg}
  alpha_dot: {unit: rad/s}
  lambda_dot: {unit: m/s}
  theta_dot: {unit: rad/s}
  h: {unit: m, positive: true}

frames:
  R0: {axes: [x0, y0, z0]}
  R1: {axes: [x1, y1, z1], from: R0, about: z0, angle: alpha}
  Rc: {axes: [x1, t, n], from: R1, about: x1, angle: gamma}

locations:
  O:
  A: {from: O, offset: lambda*z0 + L*x1}
  I: {from: A, offset: -R*n}

statement:
  en: |
    The arm 1 turns by $\alpha$ about $(O, \vec{z}_0)$, relative to the frame 0. The slider 2 rises along it by $\lambda$.
    The roller 4, of radius $R$, turns by $\theta$ about $(A, \vec{x}_1)$, with
    $\overrightarrow{OA} = \lambda \, \vec{z}_0 + L \, \vec{x}_1$. It touches a fixed track at I, with
    $\overrightarrow{IA} = R \, \vec{n}$. The base $(\vec{x}_1, \vec{t}, \vec{n})$ is $(\vec{x}_1, \vec{y}_1, \vec{z}_0)$
    turned about $\vec{x}_1$ by the track's slope $\gamma$.

    ![The mechanism, the roller seen along its axis, and the two changes of base](figures/roller-on-track.svg)

    Answer in letters, but for the last question.

    If you type your answers, you may write $\dot{\alpha}$ as `alpha'`, $\vec{x}_1$ as `x1`, and so on.
    Since $\vec{z}_1 = \vec{z}_0$, that axis is `z0`, `z1` or `z`.
  fr: |
    Le bras 1 tourne de $\alpha$ autour de $(O, \vec{z}_0)$ par rapport au bâti 0. Le coulisseau 2 s'y élève de $\lambda$.
    Le galet 4, de rayon $R$, tourne de $\theta$ autour de $(A, \vec{x}_1)$, avec
    $\overrightarrow{OA} = \lambda \, \vec{z}_0 + L \, \vec{x}_1$. Il touche une piste fixe en I, avec
    $\overrightarrow{IA} = R \, \vec{n}$. La base $(\vec{x}_1, \vec{t}, \vec{n})$ se déduit de
    $(\vec{x}_1, \vec{y}_1, \vec{z}_0)$ par une rotation autour de $\vec{x}_1$, d'angle $\gamma$, la pente de la piste.

    ![Le mécanisme, le galet vu selon son axe, et les deux changements de base](figures/roller-on-track.svg)

    Les réponses sont littérales, sauf la dernière.

    Si vous tapez vos réponses, vous pouvez écrire `alpha'` pour $\dot{\alpha}$, `x1` pour $\vec{x}_1$, etc.
    Comme $\vec{z}_1 = \vec{z}_0$, cet axe se tape `z0`, `z1` ou `z`.

questions:
  - id: V10
    type: torsor
    prompt:
      en: |
        Give the kinematic torsor of 1/0.

        If you type your answers, write it as `{angular velocity ; velocity} @ point`.
      fr: |
        Donner le torseur cinématique de 1/0.

        Si vous tapez vos réponses, l'écrire sous la forme `{vitesse de rotation ; vitesse} @ point`.
    answer: {resultant: alpha_dot*z0, moment: 0, at: O}
    solution:
      en: It is a revolute joint of axis $(O, \vec{z}_0)$.
      fr: C'est une liaison pivot d'axe $(O, \vec{z}_0)$.

  - id: V21
    type: torsor
    prompt:
      en: Give the kinematic torsor of 2/1.
      fr: Donner le torseur cinématique de 2/1.
    answer: {resultant: 0, moment: lambda_dot*z0, at: A}
    solution:
      en: It is a prismatic joint along $\vec{z}_0$, so the torsor is the same at every point.
      fr: C'est une glissière de direction $\vec{z}_0$ ; le torseur est le même en tout point.

  - id: V42
    type: torsor
    prompt:
      en: Give the kinematic torsor of 4/2.
      fr: Donner le torseur cinématique de 4/2.
    answer: {resultant: theta_dot*x1, moment: 0, at: A}
    solution:
      en: It is a revolute joint of axis $(A, \vec{x}_1)$.
      fr: C'est une liaison pivot d'axe $(A, \vec{x}_1)$.

  - id: VI42
    type: vector
    prompt:
      en: Express $\vec{V}_{I \in 4/2}$.
      fr: Exprimer $\vec{V}_{I \in 4/2}$.
    answer: R*theta_dot*t
    solution: $\vec{V}_{I \in 4/2} = \overrightarrow{IA} \wedge \dot{\theta} \, \vec{x}_1 = R \, \vec{n} \wedge \dot{\theta} \, \vec{x}_1$
    mistakes:
      - id: lever_reversed
        answer: -R*theta_dot*t
        credit: 25%
        feedback:
          en: The rule is $\vec{V}_I = \vec{V}_A + \overrightarrow{IA} \wedge \vec{\Omega}$, in that order.
          fr: La relation est $\vec{V}_I = \vec{V}_A + \overrightarrow{IA} \wedge \vec{\Omega}$, dans cet ordre.

  - id: VI20
    type: vector
    points: 2
    prompt:
      en: Express $\vec{V}_{I \in 2/0}$.
      fr: Exprimer $\vec{V}_{I \in 2/0}$.
    answer: lambda_dot*z0 - R*alpha_dot*sin(gamma)*x1 + L*alpha_dot*y1
    solution: $\vec{V}_{I \in 2/0} = \dot{\lambda} \, \vec{z}_0 + \dot{\alpha} \, \vec{z}_0 \wedge (L \, \vec{x}_1 - R \, \vec{n})$, $\quad \vec{z}_0 \wedge \vec{n} = \sin\gamma \, \vec{x}_1$
    mistakes:
      - id: centre_for_contact
        answer: lambda_dot*z0 + L*alpha_dot*y1
        credit: 25%
        feedback:
          en: This is the velocity of A. It must still be carried to I.
          fr: Ceci est la vitesse de A. Il reste à la transporter en I.

  - id: VI40
    type: vector
    prompt:
      en: Write out the slip velocity $\vec{V}_{I \in 4/0}$.
      fr: Expliciter la vitesse de glissement $\vec{V}_{I \in 4/0}$.
    answer: VI42 + VI20
    in_terms_of: &letters [L, R, alpha, lambda, theta, gamma, alpha_dot, lambda_dot, theta_dot]
    solution: $\vec{V}_{I \in 4/0} = \vec{V}_{I \in 4/2} + \vec{V}_{I \in 2/0}$

  - id: contact
    type: equation
    points: 2
    prompt:
      en: The roller stays on the track. What scalar relation between the rates follows?
      fr: Le galet reste en contact avec la piste. Quelle relation scalaire entre les vitesses en résulte ?
    answer: dot(VI40, n) = 0
    in_terms_of: *letters
    solution:
      en: The slip has no component along the normal. With $\vec{x}_1 \cdot \vec{n} = \vec{t} \cdot \vec{n} = 0$, $\vec{y}_1 \cdot \vec{n} = -\sin\gamma$ and $\vec{z}_0 \cdot \vec{n} = \cos\gamma$, this gives $\vec{V}_{I \in 4/0} \cdot \vec{n} = \dot{\lambda} \cos\gamma - L \dot{\alpha} \sin\gamma = 0$, so $\dot{\lambda} = L \dot{\alpha} \tan\gamma$.
      fr: Le glissement n'a pas de composante normale. Avec $\vec{x}_1 \cdot \vec{n} = \vec{t} \cdot \vec{n} = 0$, $\vec{y}_1 \cdot \vec{n} = -\sin\gamma$ et $\vec{z}_0 \cdot \vec{n} = \cos\gamma$, il vient $\vec{V}_{I \in 4/0} \cdot \vec{n} = \dot{\lambda} \cos\gamma - L \dot{\alpha} \sin\gamma = 0$, donc $\dot{\lambda} = L \dot{\alpha} \tan\gamma$.

  - id: can_roll
    type: choice
    points: 0.5
    prompt:
      en: While the arm turns, when can the roller roll without slipping?
      fr: Quand le bras tourne, dans quel cas le galet peut-il rouler sans glisser ?
    choices:
      flat: {en: Only where the track is flat, fr: Seulement là où la piste est horizontale}
      constant_slope: {en: Wherever the slope is constant, fr: Partout où la pente est constante}
      always: {en: On any track, fr: Sur toute piste}
      never: {en: Never, fr: Jamais}
    shuffle: true
    answer: flat
    solution:
      en: Along $\vec{x}_1$ the slip is $-R \dot{\alpha} \sin\gamma$, which vanishes only for $\gamma = 0$.
      fr: Selon $\vec{x}_1$, le glissement vaut $-R \dot{\alpha} \sin\gamma$, qui ne s'annule que pour $\gamma = 0$.

  - id: rolling
    type: equation
    prompt:
      en: For $\gamma = 0$, write the relation between $\dot{\alpha}$ and $\dot{\theta}$ for rolling without slipping.
      fr: Pour $\gamma = 0$, écrire la relation entre $\dot{\alpha}$ et $\dot{\theta}$ qui traduit le roulement sans glissement.
    answer: L*alpha_dot = -R*theta_dot
    in_terms_of: *letters
    solution:
      en: Then $\vec{t} = \vec{y}_1$, and the slip along it is $L \dot{\alpha} + R \dot{\theta}$.
      fr: On a alors $\vec{t} = \vec{y}_1$, et le glissement dans cette direction vaut $L \dot{\alpha} + R \dot{\theta}$.
    mistakes:
      - id: sign
        answer: L*alpha_dot = R*theta_dot
        credit: 50%
        feedback:
          en: Check the sign. The two velocities must cancel at I.
          fr: Vérifiez le signe. Les deux vitesses doivent se compenser en I.

  - id: rise
    type: expression
    prompt:
      en: Another track gives the slider the height $\lambda = h \cos\alpha$, plus a constant. Express $\dot{\lambda}$.
      fr: Une autre piste impose au coulisseau la hauteur $\lambda = h \cos\alpha$, à une constante près. Exprimer $\dot{\lambda}$.
    answer: -h*alpha_dot*sin(alpha)
    solution: $\dot{\lambda} = \frac{d\lambda}{d\alpha} \, \dot{\alpha}$
    mistakes:
      - id: rate_forgotten
        answer: -h*sin(alpha)
        credit: 25%
        feedback:
          en: This is the derivative with respect to $\alpha$, and not to time.
          fr: Ceci est la dérivée par rapport à $\alpha$, et non par rapport au temps.

  - id: spin
    prompt:
      en: On a flat track, $L$ = {{ L }}, $R$ = {{ R }} and $\dot{\alpha}$ = {{ N }}. Find $\dot{\theta}$, with its sign.
      fr: Sur une piste horizontale, $L$ = {{ L }}, $R$ = {{ R }} et $\dot{\alpha}$ = {{ N }}. Calculer $\dot{\theta}$, avec son signe.
    answer: at(solve(rolling, theta_dot), alpha_dot = N)
    unit: rpm
    solution: $\dot{\theta} = -\frac{L}{R} \dot{\alpha} = -\frac{ {{ L }} }{ {{ R }} } \times {{ N }} = {{ spin }}$
    mistakes:
      - id: inverted_ratio
        answer: -R/L*N
        feedback:
          en: The roller is smaller than its path, so it turns faster than the arm.
          fr: Le galet est plus petit que sa trajectoire ; il tourne donc plus vite que le bras.
