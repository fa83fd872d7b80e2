// The look of a sheet. A teacher's template may define any of these four functions: see docs/sheets.md.

#let style(sheet, body) = body

#let cover(sheet) = {
  if sheet.institution != none or sheet.date != none {
    grid(columns: (1fr, auto), column-gutter: 1cm, smallcaps(sheet.institution), sheet.date)
    v(-0.4em)
    line(length: 100%, stroke: 0.5pt)
  }
  align(center, {
    set par(justify: false)
    block(above: 1.3em, below: 1em, text(size: 17pt, weight: "bold", hyphenate: false, sheet.title))
    let facts = (
      if sheet.is-correction { strong(sheet.words.correction) },
      if sheet.duration != none [#sheet.words.duration #sheet.duration],
      [#sheet.words.total #sheet.points],
    )
    facts.filter(fact => fact != none).join(h(0.8em) + sym.dot.c + h(0.8em))
  })
  sheet.identity
  if sheet.instructions != none {
    block(width: 100%, fill: luma(243), radius: 1.5pt, inset: 3mm, text(size: 0.93em, sheet.instructions))
  }
}

#let exercise(sheet, exercise, questions) = {
  let name = (if exercise.number != none [#sheet.words.exercise #exercise.number], exercise.title)
  let name = name.filter(part => part != none).join([ #sym.dash.en ])
  if name != none {
    block(sticky: true, above: 1.9em, below: 0.9em, width: 100%, stroke: (bottom: 0.5pt), inset: (bottom: 0.45em), grid(
      columns: (1fr, auto),
      column-gutter: 1em,
      align: bottom,
      heading(text(size: 12.5pt, name)),
      if exercise.number != none { exercise.points },
    ))
  }
  exercise.statement
  v(1.4em, weak: true)
  questions
}

#let question(sheet, question) = {
  block(sticky: true, above: 1.25em, below: 0.7em, grid(
    columns: (2.5em, 1fr, 4.6em),
    strong(question.number),
    question.prompt,
    align(right, text(size: 0.88em, fill: luma(70), question.points)),
  ))
  pad(left: 2.5em, question.answer)
}
