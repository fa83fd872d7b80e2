# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: nominal
    references:
      size: DN100
      V: 1.52079 m/s
      Re: 136471
      f: 0.0231478
      hf: 8.53538 m
      hs: 1.11986 m
      H: 33.6552 m
      P: 5.72618 kW
    accept:
      size: DN 100
      Re: [1.36e5, "136,000", 1.36 x 10^5]
      f: ["0.023", f = 0.0230, "0.02334"]
      hf: [8.5 m, 28 ft]
      P: [5730 W, 7.68 hp]
    refuse:
      size: DN 80
      V: {1.22 m/s: outside_diameter}
      f: {"0.0169": smooth_pipe, "0.00579": fanning, "0.000469": laminar}
      H: {9.66 m: lift_forgotten}
      P: {4.12 kW: hydraulic_power, "5.73": missing_unit}
  - name: a small rough pipe, in French
    values: {Q: 17 m^3/h, L: 410 m, dz: 15 m, eps: 0.3 mm, K: 12, eta: 64 %}
    language: fr
    references:
      size: DN65
      V: 1,52940 m/s
      Re: 84117,1
      f: 0,0311064
      hf: 24,2499 m
      hs: 1,43062 m
      H: 40,6805 m
      P: 2,94162 kW
    accept:
      V: ["1,53 m.s-1"]
      Re: [84 100, "8,4.10^4"]
      f: ["λ = 0,031", "3,11.10^-2"]
      hf: ["24,2 mètres", "24,2"]
      H: ["HMT = 40,7 m", "40,7 mCE"]
      P: ["2,94 kW"]
    refuse:
      f: {"0,0187": smooth_pipe}
      hs: {"2,86 m": half_forgotten}
      P: {"1,88 kW": hydraulic_power}
