id: exam
title: {en: Lifting a load, fr: Levage d'une charge}
language: LANGUAGE
seed: SEED  # every student's values come from it: keep it from them
scale: 20
duration: 30 min
roster: roster.csv
exercises:
  - winch.yaml
  - tie-rod.yaml
