// The key for marking by hand.

#import "texts.typ": draw, grey, hairline, page-number

#let head(question) = [*#question.number* #text(fill: grey, question.id)]

#let room = 9

#let questions(exercise, words) = table(
  columns: (38mm, 20mm, 1fr),
  align: horizon,
  inset: (x: 2pt, y: 3pt),
  stroke: (y: hairline, x: none),
  ..exercise.questions.map(each => (
    head(each),
    each.points,
    if each.shared != none { text(size: 9.5pt, draw(each.shared)) } else {
      text(fill: grey, words.in_rows) + if each.terms != "" { h(1em) + emph(each.terms) }
    },
  )).flatten(),
)

#let cell(each) = {
  text(size: 0.92em, head(each))
  linebreak()
  if type(each.answer) == str { text(size: 1.08em, strong(each.answer)) } else { draw(each.answer) }
  if each.accepted != none { linebreak() + text(size: 0.92em, each.accepted) }
}

// A rubric may be of any length.
#let may-be-long(lines) = lines.len() > 8 or lines.flatten().any(each => type(each.answer) != str)

#let row(sheet, is-shaded) = block(
  width: 100%, spacing: 0pt, breakable: may-be-long(sheet.lines), stroke: (top: 0.7pt), fill: if is-shaded { luma(243) },
  grid(
    columns: (38mm, 1fr),
    pad(x: 2pt, y: 3pt, strong(raw(sheet.code)) + if sheet.who != "" { linebreak() + sheet.who }),
    stack(..sheet.lines.map(line => block(breakable: false, grid(
      columns: line.map(each => each.width / room * 100%),
      inset: 3pt,
      stroke: (left: hairline, bottom: hairline),
      ..line.map(cell),
    )))),
  ),
)

#let key(content) = {
  let words = content.words
  let title = [#draw(content.title) #sym.dash.en #words.key]
  set page(flipped: true, margin: (x: 12mm, top: 12mm, bottom: 16mm), footer: {
    text(fill: grey)[#title #h(1fr) *#words.confidential* #h(1fr) #page-number(words)]
  })
  set text(size: 8.5pt, hyphenate: false)
  set par(justify: false, leading: 0.45em)
  text(size: 14pt, strong(title))
  parbreak()
  words.key_note
  for exercise in content.exercises {
    heading(text(size: 11pt, draw(exercise.title)))
    questions(exercise, words)
  }
  block(sticky: true, above: 1.6em, below: 0.8em, heading(text(size: 11pt, words.rows)))
  for (at, sheet) in content.rows.enumerate() { row(sheet, calc.even(at)) }
}
