# `grader sheets exam.yaml --out out --spares 1`, run by the released commit c7cbf81, made the files beside this one.
id: midterm
title: Statics
seed: 4be1c07d92a35f68
roster: roster.csv
exercises: [lever.yaml]
