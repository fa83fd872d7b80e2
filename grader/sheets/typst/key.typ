// The key for marking by hand.

#import "texts.typ": draw, grey, hairline, page-number

#let head(question) = [*#question.number* #text(fill: grey, question.id)]

#let answers(part, columns, words) = table(
  columns: (45mm, ..columns.map(column => column.width / calc.max(7, columns.map(each => each.width).sum()) * (100% - 45mm))),
  align: (x, _) => (if x == 0 or columns.at(x - 1).width > 2 { left } else { center }) + horizon,
  inset: (x: 2pt, y: 3pt),
  stroke: (x, y) => (bottom: if y == 0 { 0.7pt } else { hairline }, left: if x > 0 { hairline }),
  fill: (_, y) => if calc.even(y) { luma(243) },
  table.header(
    strong(words.sheet),
    ..columns.map(column => [
      #head(column) \ #if column.unit != "" [*#column.unit* ·] #column.points
      #for term in column.terms { linebreak() + text(size: 0.85em, emph(term)) }
    ]),
  ),
  ..for (row, (code, who)) in part.sheets.enumerate() {
    let cells = columns.map(column => {
      let (answer, range) = column.cells.at(row)
      if type(answer) == str { strong(answer) } else { draw(answer) }
      if range != none { linebreak() + text(size: 0.92em, range) }
    })
    (strong(raw(code)) + if who != "" { linebreak() + who }, ..cells).map(table.cell.with(breakable: false))
  },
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
  for part in content.parts {
    heading(text(size: 11pt, part.titles.map(draw).join(h(1.5em))))
    if part.common != () {
      block(sticky: true, emph(words.same))
      table(
        columns: (auto, auto, 1fr),
        align: horizon,
        stroke: (y: hairline, x: none),
        ..part.common.map(each => (head(each), each.points, text(size: 9.5pt, draw(each.answer)))).flatten(),
      )
    }
    for columns in part.tables { answers(part, columns, words) }
  }
}
