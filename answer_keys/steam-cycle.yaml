# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: nominal
    references:
      p4: 11.00 kPa
      h3: 3369.37 kJ/kg
      s3: 6.93032 kJ/(kg.K)
      x4s: 0.840442
      h4s: 2205.92 kJ/kg
      h4: 2415.34 kJ/kg
      wP: 4.63489 kJ/kg
      eta: 29.9899 %
      flow: 8.42647 kg/s
    accept:
      p4: [0.11 bar, 11 kPa abs, p4 = 101 - 90 = 11 kPa, 110 mbar]
      h3: [3370 kJ/kg, 3.369 MJ/kg]
      s3: [6.93 kJ/kg.K, 6.930 kJ/kgK, 6930 J/kg/K, 6.93 kJ/kg°C]
      x4s: ["0.84", 84%]
      eta: ["0.30", 30%]
      flow: [8.43 kg/s, 30.3 t/h]
    refuse:
      p4: {191 kPa: vacuum_added, 90 kPa: gauge_for_absolute}
      h3: {3323 kJ/kg: nearest_row, "3369": missing_unit}
      x4s: {"0.1596": liquid_fraction}
      h4s: {2373 kJ/kg: vapour_for_difference}
      h4: {1951 kJ/kg: compressor_definition}
      wP: {0.0463 kJ/kg: bars_for_kilopascals, 4.63 kW: wrong_unit}
      eta: {36.6 %: ideal_turbine}
  - name: cooler steam and a deeper vacuum, in French
    values: {p3: 57 bar, T3: 415 °C, pg: -92 kPa, patm: 99 kPa, etaT: 77 %, Pnet: 12.5 MW}
    language: fr
    references:
      p4: 7,00 kPa
      h3: 3220,78 kJ/kg
      s3: 6,62780 kJ/(kg.K)
      x4s: 0,786004
      h4s: 2055,61 kJ/kg
      h4: 2323,60 kJ/kg
      wP: 5,74993 kJ/kg
      eta: 29,1992 %
      flow: 14,0224 kg/s
    accept:
      p4: ["0,07 bar", 7000 Pa, 70 hPa]
      h3: [3 221 kJ.kg-1]
      s3: ["6,628 kJ.kg-1.K-1", "6,63 kJ/K/kg"]
      x4s: ["x = 78,6 %"]
      eta: ["η ≈ 0,292"]
      flow: ["50,5 t/h", 14 kg.s-1]
    refuse:
      h4: {1708 kJ/kg: compressor_definition}
      eta: {38 %: ideal_turbine}
