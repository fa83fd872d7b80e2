// Draws the nested lists of texts.py.

#import "maths.typ"

#let grey = luma(95)
#let hairline = 0.4pt + luma(150)

#let page-number(words) = context {
  words.page.replace("{page}", str(here().page())).replace("{pages}", str(counter(page).final().first()))
}

// Shrinks what is wider than the page, which would else be cut off.
#let fitted(body) = layout(room => {
  let width = measure(body).width
  if width <= room.width { body } else {
    scale(room.width / width * 100%, reflow: true, block(width: width + 0.1pt, body))
  }
})

// Gives a formula in a line all the height of its fractions.
#let tall(body) = text(top-edge: "bounds", bottom-edge: "bounds", body)

#let picture(file, description, room) = {
  let size = measure(image(file))
  // A figure's lettering is drawn for a screen, where text is larger.
  let factor = calc.min(0.78, room / size.width, 11cm / size.height)
  image(file, width: size.width * factor, alt: if description != "" { description })
}

#let ruled-table(sides, rows) = table(
  columns: sides.len(),
  align: sides.map(side => (left: left, center: center, right: right).at(side) + horizon),
  inset: (x: 0.7em, y: 0.38em),
  stroke: (_, y) => (top: if y == 0 { 0.7pt } else if y == 1 { 0.4pt }, bottom: if y == rows.len() - 1 { 0.7pt }),
  table.header(..rows.first().map(strong)),
  ..rows.slice(1).flatten(),
)

#let draw(node) = {
  if node == none { return none }
  if type(node) == str { return [#node] }
  let (kind, ..parts) = node
  let all(parts) = [] + for part in parts { draw(part) }
  if kind == "sequence" { all(parts) }
  else if kind == "maths" { math.equation(maths.draw(parts.first())) }
  else if kind == "paragraph" { all(parts) + parbreak() }
  else if kind == "strong" { strong(all(parts)) }
  else if kind == "emphasis" { emph(all(parts)) }
  else if kind == "code" { raw(parts.at(0), block: parts.at(1)) }
  else if kind == "display" {
    let formula = maths.draw(parts.first())
    block(width: 100%, align(center, fitted(math.equation(block: true, formula))))
  }
  else if kind == "fitted" { context {
    let body = draw(parts.first())
    let is-long = measure(body).width > 12cm
    if is-long { block(fitted(box(body))) } else { box(tall(body)) }
  } }
  else if kind == "steps" {
    set par(leading: 0.7em, hanging-indent: 2em, justify: false)
    let pieces = parts.map(part => context {
      let body = tall(draw(part))
      if measure(body).width > 14cm { box(width: 14cm, fitted(box(body))) } else { box(body) }
    })
    block(spacing: 0.8em, par(pieces.join(h(0.28em, weak: true))))
  }
  else if kind == "picture" { context box(picture(..parts, 16cm)) }
  else if kind == "figure" { block(width: 100%, align(center, fitted(all(parts)))) }
  else if kind == "table" {
    let rows = parts.slice(1).map(row => row.map(draw))
    let body = text(size: 0.93em, ruled-table(parts.first(), rows))
    // Columns of words can wrap. Many columns of numbers cannot.
    block(width: 100%, breakable: rows.len() > 15, align(center, if rows.first().len() > 5 { fitted(body) } else { body }))
  }
  else if kind == "list" {
    let (start, ..items) = parts
    if start == none { list(..items.map(draw)) } else { enum(start: start, ..items.map(draw)) }
  }
  else if kind == "heading" { block(sticky: true, above: 1.2em, strong(all(parts))) }
  else if kind == "quotation" { pad(left: 1.5em, all(parts)) }
  else if kind == "link" { link(parts.first(), all(parts.slice(1))) }
  else if kind == "break" { linebreak() }
  else if kind == "rule" { line(length: 100%, stroke: hairline) }
  else { panic("unknown part of a text: " + kind) }
}
