id: exam
title: {en: Lifting a load, fr: Levage d'une charge}
language: LANGUAGE
seed: SEED  # every student's values come from it: keep it from them
scale: 20
roster: roster.csv
exercises:
  - winch.yaml
  - tie-rod.yaml
