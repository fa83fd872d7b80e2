// Draws the nested lists of texts.py.

#import "maths.typ"

#let grey = luma(95)
#let hairline = 0.4pt + luma(150)

// Of the paper itself: a template may set the counter of pages.
#let page-number(words) = context {
  words.page.replace("{page}", str(here().page())).replace("{pages}", str(locate(<last-page>).page()))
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
  // A figure's lettering is drawn for a screen, where text is larger. A plot is for reading values from.
  let (most, tallest) = if file.contains("plot-") { (0.92, 13cm) } else { (0.78, 11cm) }
  let factor = calc.min(most, room / size.width, tallest / size.height)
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

#let containers = ("sequence", "paragraph", "lead", "strong", "emphasis", "figure", "heading", "quotation")

#let draw(node, room: 15cm) = {
  if node == none { return none }
  if type(node) == str { return [#node] }
  let (kind, ..parts) = node
  let inside = if kind in containers {
    [] + for part in parts {
      if part == none { continue }
      if type(part) == str [#part] else if part.first() == "maths" { math.equation(maths.draw(part.last())) } else { draw(part, room: room) }
    }
  }
  if kind == "sequence" { inside }
  else if kind == "maths" { math.equation(maths.draw(parts.first())) }
  else if kind == "paragraph" { inside + parbreak() }
  else if kind == "lead" { block(sticky: true, width: 100%, inside + parbreak()) }
  else if kind == "strong" { strong(inside) }
  else if kind == "emphasis" { emph(inside) }
  else if kind == "code" { raw(parts.at(0), block: parts.at(1)) }
  else if kind == "display" {
    let formula = maths.draw(parts.first())
    block(width: 100%, align(center, fitted(math.equation(block: true, formula))))
  }
  else if kind == "result" {
    let (is-long, formula) = (parts.first(), tall(math.equation(math.display(maths.draw(parts.last())))))
    if is-long { context {
      if measure(formula).width > 14cm { box(width: 14cm, fitted(box(formula))) } else { box(formula) }
    } } else { box(formula) }
  }
  else if kind == "steps" {
    block(spacing: 0.8em, par(leading: 0.7em, hanging-indent: 2em, parts.map(draw).join(h(0.28em, weak: true))))
  }
  else if kind == "picture" { context box(picture(..parts, room)) }
  else if kind == "figure" { block(width: 100%, align(center, inside)) }
  else if kind == "table" {
    let (sides, can-wrap, ..cells) = parts
    let rows = cells.map(row => row.map(draw.with(room: room / sides.len())))
    let sized(factor) = text(size: 0.93em * factor, ruled-table(sides, rows))
    block(width: 100%, layout(page => {
      // By its letters: a table that is scaled as a whole cannot go on to the next page.
      let body = sized(if can-wrap { 1 } else { calc.min(1, 0.99 * page.width / measure(sized(1)).width) })
      block(width: 100%, breakable: measure(body, width: page.width).height > 12cm, align(center, body))
    }))
  }
  else if kind == "list" {
    let (start, ..items) = parts
    if start == none { list(..items.map(draw)) } else { enum(start: start, ..items.map(draw)) }
  }
  else if kind == "heading" { block(sticky: true, above: 1.2em, strong(inside)) }
  else if kind == "quotation" { pad(left: 1.5em, inside) }
  else if kind == "link" { link(parts.first(), draw(parts.last())) }
  else if kind == "break" { linebreak() }
  else if kind == "rule" { line(length: 100%, stroke: hairline) }
  else { panic("unknown part of a text: " + kind) }
}
