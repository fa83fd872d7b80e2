title:
  en: The steam cycle of a wood-fired power plant
  fr: Cycle à vapeur d'une centrale à bois

parameters:
  p3: {value: 46 bar, choices: [42 bar, 43 bar, 44 bar, 45 bar, 46 bar, 47 bar, 48 bar, 52 bar, 53 bar, 54 bar, 55 bar, 56 bar, 57 bar, 58 bar]}
  T3: {value: 470 °C, choices: [410 °C, 415 °C, 420 °C, 425 °C, 430 °C, 435 °C, 440 °C, 460 °C, 465 °C, 470 °C, 475 °C, 480 °C, 485 °C, 490 °C]}
  pg: {value: -90 kPa, min: -92 kPa, max: -85 kPa, step: 1 kPa}  # a gauge pressure
  patm: {value: 101 kPa, min: 99 kPa, max: 102 kPa, step: 1 kPa}
  etaT: {value: 82 %, min: 76 %, max: 86 %, step: 1 %}
  Pnet: {value: 8 MW, min: 5 MW, max: 15 MW, step: 0.5 MW}
  v: 0.00101 m^3/kg

# Computed from the IAPWS-95 formulation of the International Association for the Properties of Water and Steam.
tables:
  saturation:
    columns: [p (kPa), hf (kJ/kg), hg (kJ/kg), sf (kJ/(kg.K)), sg (kJ/(kg.K))]
    labels: {p: $p$, hf: {en: $h_f$, fr: $h_l$}, hg: {en: $h_g$, fr: $h_v$}, sf: {en: $s_f$, fr: $s_l$}, sg: {en: $s_g$, fr: $s_v$}}
    rows:
      - [6, 151.5, 2566.6, 0.5208, 8.3290]
      - [9, 183.3, 2580.2, 0.6223, 8.1858]
      - [12, 206.9, 2590.3, 0.6963, 8.0849]
      - [15, 225.9, 2598.3, 0.7549, 8.0071]
      - [18, 242.0, 2605.0, 0.8035, 7.9437]
  enthalpy:
    columns: [T (°C), 40 bar, 50 bar, 60 bar]
    labels: {T: $T$}
    unit: kJ/kg
    rows:
      - [400, 3214.5, 3196.7, 3178.2]
      - [450, 3331.2, 3317.2, 3302.9]
      - [500, 3446.0, 3434.7, 3423.1]
  entropy:
    columns: [T (°C), 40 bar, 50 bar, 60 bar]
    labels: {T: $T$}
    unit: kJ/(kg.K)
    rows:
      - [400, 6.7714, 6.6483, 6.5432]
      - [450, 6.9386, 6.8210, 6.7219]
      - [500, 7.0922, 6.9781, 6.8826]

let:
  hf: interp(saturation.hf, p4)
  hg: interp(saturation.hg, p4)
  sf: interp(saturation.sf, p4)
  sg: interp(saturation.sg, p4)
  wT: h3 - h4
  qB: h3 - (hf + wP)
  # The two rows between which the solutions interpolate.
  Tlow: if(T3 < 450 °C, 400 °C, 450 °C)
  Thigh: if(T3 < 450 °C, 450 °C, 500 °C)

statement:
  en: |
    A small wood-fired power plant runs on a Rankine cycle. Steam leaves the boiler B at the absolute pressure $p_3$ = {{ p3 }} and at
    $T_3$ = {{ T3 }}. It expands in the adiabatic turbine T, whose isentropic efficiency is $\eta_T$ = {{ etaT }}. It leaves the
    condenser C as saturated liquid, which the pump P returns to the boiler.

    ![The boiler, the turbine, the condenser and the pump, with the states 1 to 4](figures/steam-cycle.svg)

    The condenser is under vacuum: its gauge pressure is $p_g$ = {{ pg }}, while the barometer reads {{ patm }}. The pump is
    isentropic, and the liquid has a constant specific volume $v$ = {{ v }}. The flow is steady. Neglect pressure drops, and
    changes of kinetic and potential energy. Count every work and heat as positive in the direction of its arrow.

    Interpolate linearly in these tables, whose pressures are absolute, and keep four significant figures.

    **Saturated liquid ($f$) and saturated vapour ($g$)**

    {{ saturation }}

    **Superheated steam: specific enthalpy $h$**

    {{ enthalpy }}

    **Superheated steam: specific entropy $s$**

    {{ entropy }}
  fr: |
    Une petite centrale à bois fonctionne selon un cycle de Rankine avec surchauffe (cycle de Hirn). La vapeur sort de la chaudière B
    sous la pression absolue $p_3$ = {{ p3 }}, à $T_3$ = {{ T3 }}. Elle se détend dans la turbine adiabatique T, de rendement
    isentropique $\eta_T$ = {{ etaT }}. Elle quitte le condenseur C à l'état de liquide saturant, que la pompe P renvoie à la chaudière.

    ![La chaudière, la turbine, le condenseur et la pompe, avec les états 1 à 4](figures/steam-cycle.svg)

    Le condenseur est en dépression : sa pression relative vaut $p_g$ = {{ pg }}, alors que le baromètre indique {{ patm }}. La
    pompe est isentropique, et le volume massique du liquide est constant : $v$ = {{ v }}. Le régime est permanent. On néglige les
    pertes de charge, ainsi que les variations d'énergie cinétique et potentielle. Chaque travail et chaque transfert thermique
    est compté positivement dans le sens de sa flèche.

    On interpolera linéairement dans ces tables, dont les pressions sont absolues, en gardant quatre chiffres significatifs.

    **Liquide saturant ($l$) et vapeur saturante ($v$)**

    {{ saturation }}

    **Vapeur surchauffée : enthalpie massique $h$**

    {{ enthalpy }}

    **Vapeur surchauffée : entropie massique $s$**

    {{ entropy }}

questions:
  - id: p4
    points: 0.5
    prompt:
      en: Find the absolute pressure $p_4$ in the condenser.
      fr: Calculer la pression absolue $p_4$ dans le condenseur.
    answer: patm + pg
    unit: kPa
    solution: $p_4 = p_{\mathrm{atm}} + p_g = {{ patm }} {{ pg | signed }} = {{ p4 }}$
    mistakes:
      - id: vacuum_added
        answer: patm - pg
        feedback:
          en: Under vacuum, the absolute pressure is below that of the atmosphere.
          fr: En dépression, la pression absolue est inférieure à la pression atmosphérique.
      - id: gauge_for_absolute
        answer: -pg
        feedback:
          en: This is how far the condenser is below the atmosphere, and not its absolute pressure.
          fr: Ceci est l'écart à la pression atmosphérique, et non la pression absolue.

  - id: h3
    prompt:
      en: Find the specific enthalpy $h_3$ at the turbine's inlet.
      fr: Déterminer l'enthalpie massique $h_3$ à l'entrée de la turbine.
    answer: interp2(enthalpy, T3, p3)
    unit: kJ/kg
    tolerance: 5 kJ/kg
    hints:
      - en: Interpolate in pressure on the two rows around $T_3$, then in temperature between those two results.
        fr: Interpolez en pression sur les deux lignes qui encadrent $T_3$, puis en température entre ces deux résultats.
    solution:
      en: At {{ p3 }}, the table gives {{ interp2(enthalpy, Tlow, p3) | kJ/kg | 1 decimals }} at {{ Tlow | °C | 0 decimals }} and {{ interp2(enthalpy, Thigh, p3) | kJ/kg | 1 decimals }} at {{ Thigh | °C | 0 decimals }}. Between them, at {{ T3 }}, $h_3 = {{ h3 | 1 decimals }}$.
      fr: Sous {{ p3 }}, la table donne {{ interp2(enthalpy, Tlow, p3) | kJ/kg | 1 decimals }} à {{ Tlow | °C | 0 decimals }} et {{ interp2(enthalpy, Thigh, p3) | kJ/kg | 1 decimals }} à {{ Thigh | °C | 0 decimals }}. Entre les deux, à {{ T3 }}, $h_3 = {{ h3 | 1 decimals }}$.
    mistakes:
      - id: nearest_row
        answer: interp2(enthalpy, nearest(T3, enthalpy.T), p3)
        credit: 25%
        feedback: &both_ways
          en: This is the value on the nearest row. Interpolate in temperature too.
          fr: Ceci est la valeur de la ligne la plus proche. Interpolez aussi en température.

  - id: s3
    prompt:
      en: Find the specific entropy $s_3$ at the turbine's inlet.
      fr: Déterminer l'entropie massique $s_3$ à l'entrée de la turbine.
    answer: interp2(entropy, T3, p3)
    unit: kJ/(kg.K)
    tolerance: 0.008 kJ/(kg.K)
    solution:
      en: At {{ p3 }}, the table gives {{ interp2(entropy, Tlow, p3) | kJ/(kg.K) | 4 decimals }} at {{ Tlow | °C | 0 decimals }} and {{ interp2(entropy, Thigh, p3) | kJ/(kg.K) | 4 decimals }} at {{ Thigh | °C | 0 decimals }}. Between them, at {{ T3 }}, $s_3 = {{ s3 | 4 decimals }}$.
      fr: Sous {{ p3 }}, la table donne {{ interp2(entropy, Tlow, p3) | kJ/(kg.K) | 4 decimals }} à {{ Tlow | °C | 0 decimals }} et {{ interp2(entropy, Thigh, p3) | kJ/(kg.K) | 4 decimals }} à {{ Thigh | °C | 0 decimals }}. Entre les deux, à {{ T3 }}, $s_3 = {{ s3 | 4 decimals }}$.
    mistakes:
      - id: nearest_row
        answer: interp2(entropy, nearest(T3, entropy.T), p3)
        credit: 25%
        feedback: *both_ways
      - id: nearest_column
        answer: interp2(entropy, T3, round(p3 / 10 bar) * 10 bar)
        credit: 25%
        feedback:
          en: This is the value in the nearest column. Interpolate in pressure too.
          fr: Ceci est la valeur de la colonne la plus proche. Interpolez aussi en pression.

  - id: x4s
    points: 1.5
    prompt:
      en: An isentropic expansion down to $p_4$ would end at the state 4s. Find its quality $x_{4s}$, the mass fraction of vapour.
      fr: Une détente isentropique jusqu'à $p_4$ aboutirait à l'état 4s. Calculer son titre massique en vapeur $x_{4s}$.
    answer: (s3 - sf)/(sg - sf)
    tolerance: 0.4%
    hints:
      - en: The entropy of the mixture is the mean of those of the saturated liquid and vapour, weighted by their masses. It equals $s_3$.
        fr: L'entropie du mélange est la moyenne de celles du liquide et de la vapeur saturants, pondérée par leurs masses. Elle est égale à $s_3$.
    solution:
      en: At $p_4$, $s_f = {{ sf | kJ/(kg.K) | 4 decimals }}$ and $s_g = {{ sg | kJ/(kg.K) | 4 decimals }}$. Since $s_{4s} = s_3$, $x_{4s} = \frac{s_3 - s_f}{s_g - s_f} = {{ x4s | 4 decimals }}$.
      fr: Sous $p_4$, $s_l = {{ sf | kJ/(kg.K) | 4 decimals }}$ et $s_v = {{ sg | kJ/(kg.K) | 4 decimals }}$. Comme $s_{4s} = s_3$, $x_{4s} = \frac{s_3 - s_l}{s_v - s_l} = {{ x4s | 4 decimals }}$.
    mistakes:
      - id: liquid_fraction
        answer: (sg - s3)/(sg - sf)
        credit: 50%
        feedback:
          en: This is the fraction of liquid. The quality is that of vapour.
          fr: Ceci est la fraction de liquide. Le titre est celle de la vapeur.
      - id: vapour_for_difference
        answer: (s3 - sf)/sg
        credit: 25%
        feedback:
          en: Divide by the entropy of vaporisation, $s_g - s_f$.
          fr: Il faut diviser par l'entropie de vaporisation, $s_v - s_l$.

  - id: h4s
    prompt:
      en: Find the specific enthalpy $h_{4s}$ of that state.
      fr: Calculer l'enthalpie massique $h_{4s}$ de cet état.
    answer: hf + x4s*(hg - hf)
    unit: kJ/kg
    tolerance: 0.4%
    solution:
      en: At $p_4$, $h_f = {{ hf | kJ/kg | 1 decimals }}$ and $h_g = {{ hg | kJ/kg | 1 decimals }}$. So $h_{4s} = h_f + x_{4s} (h_g - h_f) = {{ h4s | 1 decimals }}$.
      fr: Sous $p_4$, $h_l = {{ hf | kJ/kg | 1 decimals }}$ et $h_v = {{ hg | kJ/kg | 1 decimals }}$. Donc $h_{4s} = h_l + x_{4s} (h_v - h_l) = {{ h4s | 1 decimals }}$.
    mistakes:
      - id: vapour_for_difference
        answer: hf + x4s*hg
        credit: 25%
        feedback:
          en: The quality multiplies the enthalpy of vaporisation, $h_g - h_f$.
          fr: Le titre multiplie l'enthalpie de vaporisation, $h_v - h_l$.

  - id: h4
    prompt:
      en: Find the actual specific enthalpy $h_4$ at the turbine's outlet.
      fr: Calculer l'enthalpie massique réelle $h_4$ à la sortie de la turbine.
    answer: h3 - etaT*(h3 - h4s)
    unit: kJ/kg
    tolerance: 0.4%
    hints:
      - en: The isentropic efficiency compares the actual work with that of the isentropic expansion.
        fr: Le rendement isentropique compare le travail réel à celui de la détente isentropique.
    solution: $h_4 = h_3 - \eta_T (h_3 - h_{4s}) = {{ h3 | 1 decimals }} - {{ etaT*1 | 2 decimals }} \times {{ h3 - h4s | kJ/kg | 1 decimals }} = {{ h4 | 1 decimals }}$
    mistakes:
      - id: compressor_definition
        answer: h3 - (h3 - h4s)/etaT
        credit: 25%
        feedback:
          en: A real turbine gives less work than an isentropic one, so $h_4$ is above $h_{4s}$.
          fr: Une turbine réelle fournit moins de travail qu'une turbine isentropique ; $h_4$ est donc supérieure à $h_{4s}$.

  - id: wP
    prompt:
      en: Find the specific work $w_P$ that the pump gives to the water.
      fr: Calculer le travail massique $w_P$ que la pompe fournit à l'eau.
    answer: v*(p3 - p4)
    unit: kJ/kg
    tolerance: 1.5%
    hints:
      - en: Along an isentrope, $dh = v \, dp$.
        fr: Le long d'une isentropique, $dh = v \, dp$.
    solution: $w_P = v \, (p_3 - p_4) = {{ v }} \times {{ p3 - p4 | kPa }} = {{ wP }}$
    mistakes:
      - id: bars_for_kilopascals
        answer: v*(p3 - p4)/100
        credit: 25%
        feedback:
          en: To get kJ/kg, the pressures must be in kPa. One bar is 100 kPa.
          fr: Pour obtenir des kJ/kg, il faut des pressions en kPa. Un bar vaut 100 kPa.

  - id: eta
    points: 2
    prompt:
      en: Find the cycle's thermal efficiency $\eta$.
      fr: Calculer le rendement thermique $\eta$ du cycle.
    answer: (wT - wP)/qB
    unit: "%"
    hints:
      - en: Divide the net work by the heat that the water receives from state 2 to state 3.
        fr: Divisez le travail net par la chaleur que l'eau reçoit entre les états 2 et 3.
    solution:
      en: |
        The turbine gives $w_T = h_3 - h_4 = {{ wT | kJ/kg | 1 decimals }}$. The water enters the boiler with
        $h_2 = h_f + w_P = {{ hf + wP | kJ/kg | 1 decimals }}$, so $q_B = h_3 - h_2 = {{ qB | kJ/kg | 1 decimals }}$. Then $\eta = (w_T - w_P)/q_B = {{ eta }}$.
      fr: |
        La turbine fournit $w_T = h_3 - h_4 = {{ wT | kJ/kg | 1 decimals }}$. L'eau entre dans la chaudière avec
        $h_2 = h_l + w_P = {{ hf + wP | kJ/kg | 1 decimals }}$, donc $q_B = h_3 - h_2 = {{ qB | kJ/kg | 1 decimals }}$. Ainsi $\eta = (w_T - w_P)/q_B = {{ eta }}$.
    mistakes:
      - id: ideal_turbine
        answer: (h3 - h4s - wP)/qB
        credit: 50%
        feedback:
          en: This is the efficiency with an isentropic turbine. Use the actual state 4.
          fr: Ceci est le rendement avec une turbine isentropique. Utilisez l'état 4 réel.
      - id: feed_water_forgotten
        answer: (wT - wP)/h3
        credit: 25%
        feedback:
          en: The boiler supplies $h_3 - h_2$, and not the whole of $h_3$.
          fr: La chaudière fournit $h_3 - h_2$, et non $h_3$ tout entière.

  - id: flow
    prompt:
      en: What mass flow rate of steam gives a net power (the turbine's less the pump's) of {{ Pnet }}?
      fr: Quel débit massique de vapeur faut-il pour une puissance nette (celle de la turbine moins celle de la pompe) de {{ Pnet }} ?
    answer: Pnet/(wT - wP)
    unit: kg/s
    solution: $\dot{m} = \frac{P}{w_T - w_P} = \frac{ {{ Pnet | kW }} }{ {{ wT - wP | kJ/kg }} } = {{ flow }}$
    mistakes:
      - id: heat_for_work
        answer: Pnet/qB
        feedback:
          en: The net power comes from the net work, and not from the boiler's heat.
          fr: La puissance nette correspond au travail net, et non à la chaleur fournie par la chaudière.
