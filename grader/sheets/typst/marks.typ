// A marked paper: its scanned pages, and the verdicts in its correction.

#import "texts.typ": draw, grey

// Each mark also has its word, for a reader or a printer with no colours.
#let colours = (
  right: rgb("#17692f"), followed: rgb("#17692f"), given_to_all: rgb("#17692f"),
  partial: rgb("#8a5a00"), wrong: rgb("#b3261e"), unread: rgb("#b3261e"), waiting: rgb("#1d4f9c"),
)
#let colour(mark) = colours.at(mark.tone, default: grey)

#let total(shown) = block(width: 100%, stroke: 0.8pt, radius: 1.5pt, inset: 3mm, grid(
  columns: (auto, 1fr),
  column-gutter: 5mm,
  align: horizon,
  text(size: 16pt, strong(shown.points)),
  shown.notes.join(linebreak()),
))

// The scan is a little smaller than the page, so that nothing is written over it.
#let scanned(scan, number, content) = {
  let (width, height) = scan.size.map(each => each * 1mm)
  let (factor, above) = (0.91, 0.06 * height)
  set par(justify: false, leading: 0.35em)
  set text(hyphenate: false)
  page(width: width, height: height, margin: 0pt, foreground: none, {
    place(top + left, dx: 2mm, dy: above, if scan.picture == none {
      block(width: factor * width, height: factor * height, align(center + horizon, text(
        fill: grey, emph(content.words.not_scanned.replace("{page}", str(number))),
      )))
    } else {
      image(scan.picture, width: factor * width, height: factor * height, fit: "stretch", alt: content.words.scan.replace("{page}", str(number)))
    })
    if number == 1 {
      place(top + right, dx: -8mm, dy: 7mm, grid(
        columns: (140mm, auto),
        column-gutter: 4mm,
        align: right + horizon,
        text(size: 8.5pt, content.total.notes.join(linebreak())),
        box(stroke: 1pt, radius: 2pt, inset: 2.2mm, text(size: 16pt, strong(content.total.points))),
      ))
    }
    for mark in scan.marks {
      place(top + right, dx: -6mm, dy: above + factor * mark.middle * 1mm - 5mm, block(
        width: 23mm, height: 10mm, radius: 2pt, stroke: 0.8pt + colour(mark), fill: white,
        align(center + horizon, text(fill: colour(mark))[
          #text(size: 11pt, strong(mark.points)) \ #text(size: 7pt)[#mark.number · #mark.word]
        ]),
      ))
    }
  })
}

#let verdict(mark) = block(width: 100%, stroke: (left: 1.5pt + colour(mark)), inset: (left: 3mm, y: 1.2mm), {
  set par(justify: false)
  block(sticky: true, below: 0.7em, text(fill: colour(mark), strong[#mark.word #h(0.6em) #mark.points]))
  grid(
    columns: (22mm, 1fr),
    row-gutter: 0.6em,
    ..mark.rows.map(((name, body)) => (text(size: 0.9em, fill: grey, name), draw(body))).flatten(),
  )
})
