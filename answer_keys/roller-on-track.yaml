# The references were worked out apart from the engine. Never replace one with what the engine prints.
cases:
  - name: nominal
    references:
      V10: "{α̇·z0 ; 0} at O"
      V21: "{0 ; λ̇·z0} at A"
      V42: "{θ̇·x1 ; 0} at A"
      VI42: R·θ̇·t
      VI20: λ̇·z0 − R·α̇·sin γ·x1 + L·α̇·y1
      VI40: R·θ̇·t + λ̇·z0 − R·α̇·sin γ·x1 + L·α̇·y1
      contact: λ̇ = L·α̇·tan γ
      can_roll: flat
      rolling: L·α̇ = −R·θ̇
      rise: −h·α̇·sin α
      spin: −180 rpm
    accept:
      V10: "{alpha' z0 ; L alpha' y1} @ A"
      V21: "{0 ; lambda' z0} @ O"
      VI42: R θ' (cos γ y1 + sin γ z0)
      contact: λ' cos γ - L α' sin γ = 0
      spin: -18.85 rad/s
    refuse:
      V42: "{θ' x1 ; 0} @ I"
      VI20: {"λ' z0 + L α' y1": centre_for_contact}
      contact: λ' = L α' sin γ
      rise: {"-h sin α": rate_forgotten}
      spin: {180 rpm: sign}
  - name: z0 and z1 are one axis
    accept:
      V10: ["{α' z ; 0} @ O", "{α' z1 ; 0} @ O"]
      V21: ["{0 ; λ' z} @ A", "{0 ; λ' z1} @ A"]
      VI42: R θ' (cos γ y1 + sin γ z)
      VI20: ["λ' z - R α' sin γ x1 + L α' y1", "λ' z1 - R α' sin γ x1 + L α' y1"]
      VI40: R θ' t + λ' z - R α' sin γ x1 + L α' y1
      contact: (λ' z + L α' y1)·n = 0
    refuse:
      V42: {"{θ' x ; 0} @ A": invalid}  # x0 and x1 differ
