title:
  en: Pumping water to an irrigation tank
  fr: Refoulement vers un réservoir d'irrigation

parameters:
  Q: {value: 45 m^3/h, min: 16 m^3/h, max: 110 m^3/h, step: 1 m^3/h}
  L: {value: 320 m, min: 150 m, max: 450 m, step: 10 m}
  dz: {value: 24 m, min: 12 m, max: 36 m, step: 1 m}
  eps: {value: 0.15 mm, choices: [0.1 mm, 0.15 mm, 0.2 mm, 0.3 mm]}
  K: {value: 9.5, min: 8, max: 14, step: 0.5}
  eta: {value: 72 %, min: 62 %, max: 78 %, step: 2 %}
  Vmax: 1.8 m/s
  rho: 999 kg/m^3   # water at 15 °C
  nu: 1.14e-6 m^2/s
  g: 9.81 m/s^2

symbols:
  x: {positive: true}  # the unknown of Colebrook's equation

tables:
  pipes:  # schedule 40 steel pipe
    columns: [name, outside (mm), bore (mm)]
    labels:
      name: {en: Pipe, fr: Tube}
      outside: {en: Outside diameter, fr: Diamètre extérieur}
      bore: {en: Inside diameter, fr: Diamètre intérieur}
    rows:
      - [DN65, 73.0, 62.7]
      - [DN80, 88.9, 77.9]
      - [DN100, 114.3, 102.3]
      - [DN125, 141.3, 128.2]
      - [DN150, 168.3, 154.1]

let:
  Dmin: sqrt(4*Q/(pi*Vmax))
  D: first(pipes.bore, pipes.name == size)
  haaland: (-1.8*log10((eps/D/3.7)^1.11 + 6.9/Re))^-2
  swamee_jain: 0.25/log10(eps/D/3.7 + 5.74/Re^0.9)^2

require:
  # Rounding must not change the pipe.
  - min(abs(pipes.bore/Dmin - 1)) > 0.015

statement:
  en: |
    The pump P lifts $Q$ = {{ Q }} of water from the basin A to the tank B. Both are large and open to the air, and their
    levels differ by $\Delta z$ = {{ dz }}. The flow is steady.

    ![The basin, the pump, the pipe and the tank](figures/pipe-colebrook.svg)

    The steel pipe has one diameter throughout, a total length $L$ = {{ L }} and a roughness $\varepsilon$ = {{ eps }}. The
    loss coefficients of its inlet, valves, bends and outlet add up to $\sum K$ = {{ K }}. The pump's efficiency is
    $\eta$ = {{ eta }}. Take $\rho$ = {{ rho }}, $\nu$ = {{ nu }} and $g$ = {{ g }}. These pipes are in stock:

    {{ pipes }}

    In turbulent flow, Darcy's friction factor $f$ for an inside diameter $D$ obeys Colebrook's equation:

    $$\frac{1}{\sqrt{f}} = -2 \log_{10}\left(\frac{\varepsilon}{3.7 \, D} + \frac{2.51}{\mathrm{Re} \sqrt{f}}\right)$$

    You may use Haaland's explicit formula instead:

    $$\frac{1}{\sqrt{f}} = -1.8 \log_{10}\left[\left(\frac{\varepsilon}{3.7 \, D}\right)^{1.11} + \frac{6.9}{\mathrm{Re}}\right]$$
  fr: |
    La pompe P élève un débit d'eau $Q$ = {{ Q }} du bassin A jusqu'au réservoir B. Tous deux sont de grandes dimensions et
    à l'air libre ; la dénivelée entre leurs surfaces libres vaut $\Delta z$ = {{ dz }}. L'écoulement est permanent.

    ![Le bassin, la pompe, la conduite et le réservoir](figures/pipe-colebrook.svg)

    La conduite en acier, de diamètre constant, a une longueur totale $L$ = {{ L }} et une rugosité $\varepsilon$ = {{ eps }}.
    La somme des coefficients de perte de charge singulière (entrée, vannes, coudes et sortie) vaut $\sum K$ = {{ K }}. Le
    rendement de la pompe est $\eta$ = {{ eta }}. On prendra $\rho$ = {{ rho }}, $\nu$ = {{ nu }} et $g$ = {{ g }}. Les
    tubes disponibles sont les suivants :

    {{ pipes }}

    En régime turbulent, le coefficient de perte de charge de Darcy $f$ (aussi noté $\lambda$) d'un tube de diamètre
    intérieur $D$ vérifie l'équation de Colebrook :

    $$\frac{1}{\sqrt{f}} = -2 \log_{10}\left(\frac{\varepsilon}{3{,}7 \, D} + \frac{2{,}51}{\mathrm{Re} \sqrt{f}}\right)$$

    On peut lui préférer la formule explicite de Haaland :

    $$\frac{1}{\sqrt{f}} = -1{,}8 \log_{10}\left[\left(\frac{\varepsilon}{3{,}7 \, D}\right)^{1{,}11} + \frac{6{,}9}{\mathrm{Re}}\right]$$

questions:
  - id: size
    type: choice
    prompt:
      en: The mean velocity must not exceed {{ Vmax }}. Which is the smallest pipe that will do? Use it from here on.
      fr: La vitesse moyenne ne doit pas dépasser {{ Vmax }}. Quel est le plus petit tube qui convient ? On le conserve pour la suite.
    choices: {DN65: DN 65, DN80: DN 80, DN100: DN 100, DN125: DN 125, DN150: DN 150}
    answer: first(pipes.name, pipes.bore >= Dmin)
    hints:
      - en: Find the diameter at which the velocity would just reach the limit.
        fr: Cherchez le diamètre pour lequel la vitesse atteindrait tout juste la limite.
    solution:
      en: With $Q = {{ Q | m^3/s }}$, the inside diameter must be at least $\sqrt{4Q/(\pi V_{\max})} = {{ Dmin | mm }}$. The first pipe that reaches it has $D = {{ D | mm | 1 decimals }}$.
      fr: Avec $Q = {{ Q | m^3/s }}$, le diamètre intérieur doit valoir au moins $\sqrt{4Q/(\pi V_{\max})} = {{ Dmin | mm }}$. Le premier tube qui l'atteint a pour diamètre $D = {{ D | mm | 1 decimals }}$.

  - id: V
    prompt:
      en: Find the mean velocity $V$ in that pipe.
      fr: Calculer la vitesse moyenne $V$ dans ce tube.
    answer: 4*Q/(pi*D^2)
    unit: m/s
    solution: $V = \frac{4Q}{\pi D^2} = \frac{4 \times {{ Q | m^3/s }}}{\pi \times ({{ D | m | 4 decimals }})^2} = {{ V }}$
    mistakes:
      - id: outside_diameter
        answer: 4*Q/(pi*first(pipes.outside, pipes.name == size)^2)
        credit: 25%
        feedback:
          en: The water flows through the inside diameter, and not the outside one.
          fr: La section de passage se calcule avec le diamètre intérieur, et non avec le diamètre extérieur.
      - id: diameter_for_radius
        answer: Q/(pi*D^2)
        feedback:
          en: The area of the section is $\pi D^2/4$.
          fr: L'aire de la section vaut $\pi D^2/4$.

  - id: Re
    prompt:
      en: Find the Reynolds number $\mathrm{Re}$.
      fr: Calculer le nombre de Reynolds $\mathrm{Re}$.
    answer: V*D/nu
    solution:
      en: $\mathrm{Re} = VD/\nu = {{ V }} \times {{ D | m | 4 decimals }}/({{ nu }}) = {{ Re }}$. This is far above 4000, so the flow is turbulent.
      fr: $\mathrm{Re} = VD/\nu = {{ V }} \times {{ D | m | 4 decimals }}/({{ nu }}) = {{ Re }}$. C'est bien plus que 4000 ; l'écoulement est donc turbulent.
    mistakes:
      - id: radius
        answer: V*D/2/nu
        credit: 25%
        feedback:
          en: A pipe's Reynolds number is based on its diameter, and not on its radius.
          fr: Le nombre de Reynolds d'une conduite se calcule avec le diamètre, et non avec le rayon.

  - id: f
    aliases: [lambda]
    points: 2
    prompt:
      en: Find Darcy's friction factor $f$.
      fr: Calculer le coefficient de perte de charge de Darcy $f$.
    answer: root(1/sqrt(x) = -2*log10(eps/D/3.7 + 2.51/(Re*sqrt(x))), x, 0.001, 1)
    also: [haaland, swamee_jain]
    hints:
      - en: Put $\varepsilon$ and $D$ in the same unit.
        fr: Exprimez $\varepsilon$ et $D$ dans la même unité.
      - en: Put $f = 0.02$ in the right side of Colebrook's equation, get a new $f$ from the left side, and repeat until it settles.
        fr: Portez $f = 0{,}02$ dans le second membre de l'équation de Colebrook, tirez-en un nouveau $f$, et recommencez jusqu'à ce qu'il se stabilise.
    solution:
      en: |
        The relative roughness is $\varepsilon/D = {{ eps/D }}$. With $f = 0.02$ in its right side, Colebrook's equation gives
        $f = {{ (-2*log10(eps/D/3.7 + 2.51/(Re*sqrt(0.02))))^-2 }}$. Repeating this settles on $f = {{ f }}$. Haaland's formula gives
        ${{ haaland }}$, which is accepted too, as is Swamee and Jain's ${{ swamee_jain }}$.
      fr: |
        La rugosité relative vaut $\varepsilon/D = {{ eps/D }}$. Avec $f = 0{,}02$ au second membre, l'équation de Colebrook donne
        $f = {{ (-2*log10(eps/D/3.7 + 2.51/(Re*sqrt(0.02))))^-2 }}$. Les itérations suivantes convergent vers $f = {{ f }}$. La formule de
        Haaland donne ${{ haaland }}$, valeur acceptée, comme celle de Swamee et Jain, ${{ swamee_jain }}$.
    mistakes:
      - id: laminar
        answer: 64/Re
        feedback:
          en: $64/\mathrm{Re}$ only holds in laminar flow.
          fr: $64/\mathrm{Re}$ ne vaut qu'en régime laminaire.
      - id: smooth_pipe
        answer: root(1/sqrt(x) = -2*log10(2.51/(Re*sqrt(x))), x, 0.001, 1)
        credit: 25%
        feedback:
          en: This is the factor of a smooth pipe. Check the roughness term, with $\varepsilon$ and $D$ in the same unit.
          fr: Ceci est le coefficient d'un tube lisse. Vérifiez le terme de rugosité, avec $\varepsilon$ et $D$ dans la même unité.
      - id: fanning
        answer: root(1/sqrt(x) = -2*log10(eps/D/3.7 + 2.51/(Re*sqrt(x))), x, 0.001, 1)/4
        credit: 50%
        feedback:
          en: This is Fanning's factor. Darcy's is four times as large.
          fr: Ceci est le coefficient de Fanning. Celui de Darcy est quatre fois plus grand.

  - id: hf
    prompt:
      en: Find the head $h_f$ lost by friction along the pipe, in metres.
      fr: Calculer la perte de charge régulière $h_f$, en mètres.
    answer: f*L/D*V^2/(2*g)
    unit: m
    unit_shown: true
    tolerance: 1.5%
    solution: $h_f = f \frac{L}{D} \frac{V^2}{2g} = {{ f }} \times {{ L/D }} \times {{ V^2/(2*g) | m }} = {{ hf }}$
    mistakes:
      - id: half_forgotten
        answer: f*L/D*V^2/g
        credit: 25%
        feedback: &velocity_head
          en: The velocity head is $V^2/(2g)$. The 2 is missing.
          fr: La hauteur dynamique vaut $V^2/(2g)$. Il manque le 2.

  - id: hs
    prompt:
      en: Find the sum $h_s$ of the minor losses, in metres.
      fr: Calculer la somme $h_s$ des pertes de charge singulières, en mètres.
    answer: K*V^2/(2*g)
    unit: m
    unit_shown: true
    tolerance: 1.5%
    solution: $h_s = \sum K \, \frac{V^2}{2g} = {{ K }} \times {{ V^2/(2*g) | m }} = {{ hs }}$
    mistakes:
      - id: half_forgotten
        answer: K*V^2/g
        credit: 25%
        feedback: *velocity_head
      - id: outlet_twice
        answer: (K + 1)*V^2/(2*g)
        credit: 50%
        feedback:
          en: The loss at the outlet is already counted in $\sum K$.
          fr: La perte à la sortie est déjà comptée dans $\sum K$.

  - id: H
    prompt:
      en: Find the total head $H$ that the pump must supply, in metres.
      fr: Calculer la hauteur manométrique totale $H$ que doit fournir la pompe, en mètres.
    answer: dz + hf + hs
    unit: m
    unit_shown: true
    tolerance: 0.7%
    hints:
      - en: Write the energy equation between the two free surfaces.
        fr: Écrivez le théorème de Bernoulli généralisé entre les deux surfaces libres.
    solution:
      en: Both free surfaces are at rest and at atmospheric pressure, so $H = \Delta z + h_f + h_s = {{ dz }} + {{ hf }} + {{ hs }} = {{ H }}$.
      fr: Les deux surfaces libres sont au repos et à la pression atmosphérique, donc $H = \Delta z + h_f + h_s = {{ dz }} + {{ hf }} + {{ hs }} = {{ H }}$.
    mistakes:
      - id: lift_forgotten
        answer: hf + hs
        credit: 25%
        feedback:
          en: The pump must also lift the water from one level to the other.
          fr: La pompe doit aussi élever l'eau d'un niveau à l'autre.
      - id: losses_subtracted
        answer: dz - hf - hs
        feedback:
          en: The losses add to the head that the pump must supply.
          fr: Les pertes de charge s'ajoutent à la hauteur que doit fournir la pompe.

  - id: P
    prompt:
      en: Find the power $P$ that the pump takes at its shaft.
      fr: Calculer la puissance $P$ absorbée sur l'arbre de la pompe.
    answer: rho*g*Q*H/eta
    unit: kW
    solution:
      en: The water receives $\rho g Q H = {{ rho*g*Q*H | kW }}$, so $P = \rho g Q H/\eta = {{ P }}$.
      fr: L'eau reçoit $\rho g Q H = {{ rho*g*Q*H | kW }}$, donc $P = \rho g Q H/\eta = {{ P }}$.
    mistakes:
      - id: hydraulic_power
        answer: rho*g*Q*H
        credit: 50%
        feedback:
          en: This is the power that the water receives. The shaft must supply more.
          fr: Ceci est la puissance reçue par l'eau. L'arbre doit en fournir davantage.
      - id: times_efficiency
        answer: rho*g*Q*H*eta
        credit: 25%
        feedback:
          en: A pump takes more power than it gives, so divide by its efficiency.
          fr: Une pompe absorbe plus de puissance qu'elle n'en fournit ; il faut diviser par son rendement.
