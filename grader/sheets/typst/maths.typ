// Draws the nested lists of maths.py.

#let styles = (
  normal: math.upright,
  italic: math.italic,
  bold: body => math.bold(math.upright(body)),
  bold-italic: math.bold,
  script: math.cal,
  double-struck: math.bb,
  fraktur: math.frak,
  sans-serif: math.sans,
  monospace: math.mono,
)
#let wrappers = (
  overline: math.overline,
  underline: math.underline,
  overbrace: math.overbrace,
  underbrace: math.underbrace,
  cancel: math.cancel,
  phantom: hide,
  display: math.display,
  inline: math.inline,
)
#let colours = (red: red, blue: blue, green: olive, orange: orange, purple: purple, gray: gray, teal: teal)

#let draw(node) = {
  if node == none { return none }
  if type(node) == str { return [#symbol(node)] }
  let (kind, ..parts) = node
  // Calls are what takes time, so the commonest parts are drawn in place.
  if kind == "row" {
    [] + for part in parts {
      if part == none { continue }
      if type(part) == str [#symbol(part)] else if part.first() == "text" { text(part.last()) } else { draw(part) }
    }
  }
  else if kind == "text" { text(parts.first()) }
  else if kind == "scripts" { math.attach(draw(parts.at(0)), b: draw(parts.at(1)), t: draw(parts.at(2))) }
  else if kind == "ordinary" { math.class("normal", draw(parts.first())) }
  else if kind == "space" { h(parts.first() * 1em) }
  else if kind == "style" { styles.at(parts.at(0), default: body => body)(draw(parts.at(1))) }
  else if kind == "fraction" { math.frac(draw(parts.at(0)), draw(parts.at(1))) }
  else if kind == "accent" { math.accent(draw(parts.at(0)), parts.at(1)) }
  else if kind == "function" { math.op(parts.at(0), limits: parts.at(1)) }
  else if kind == "fenced" { math.lr([] + for part in parts { draw(part) }) }
  else if kind == "primed" { math.attach(draw(parts.at(0)), br: draw(parts.at(1)), tr: math.primes(parts.at(2))) }
  else if kind == "root" { math.root(draw(parts.at(0)), draw(parts.at(1))) }
  else if kind in wrappers { wrappers.at(kind)(draw(parts.first())) }
  else if kind == "limits" { math.attach(math.limits(draw(parts.at(0))), b: draw(parts.at(1)), t: draw(parts.at(2))) }
  else if kind == "stack" { math.vec(delim: none, ..parts.map(draw)) }
  else if kind == "primes" { math.attach([], tr: math.primes(parts.first())) }
  else if kind == "big" { math.stretch(draw(parts.at(0)), size: parts.at(1) * 1em) }
  else if kind == "middle" { math.mid(draw(parts.first())) }
  else if kind == "newline" { linebreak() }
  else if kind == "colour" { text(fill: colours.at(parts.at(0), default: black), draw(parts.at(1))) }
  else if kind == "boxed" {
    h(0.3em) + box(stroke: 0.5pt, outset: (x: 0.25em, y: 0.4em), math.equation(draw(parts.first()))) + h(0.3em)
  }
  else if kind == "aligned" { parts.first().map(row => row.map(draw).join($&$.body)).join(linebreak()) }
  else if kind == "matrix" {
    let (rows, is-left, columns, between) = parts
    math.mat(
      delim: none,
      align: if is-left { left } else { center },
      augment: (vline: columns, hline: between),
      column-gap: 0.9em,
      ..rows.map(row => row.map(draw)),
    )
  }
  else { panic("unknown part of a formula: " + kind) }
}
