// The boxes that students answer in.

#import "texts.typ": draw, grey, hairline

#let edge = 0.6pt + luma(60)
#let hint(words) = text(size: 7.5pt, fill: grey, style: "italic", words)

// form.py puts a field where this link is.
#let marker(field, kind, label) = if field != none {
  let hex(words) = array(bytes(words)).map(byte => str(256 + byte, base: 16).slice(1)).join()
  place(link("box:" + (kind, field, label).map(hex).join("/"), box(width: 100%, height: 100%)))
}

// Marks two corners of the box that it is in. `what` is a question's number, a kind of box and a part.
#let corners(what, inset: 0pt) = {
  place(top + left, dx: -inset, dy: -inset, [#metadata(what) <box-corner>])
  place(bottom + right, dx: inset, dy: inset, [#metadata(what) <box-corner>])
}

// For measuring.py, in hundredths of a point.
#let places() = {
  let hundredths(length) = repr(int(calc.round(length.pt() * 100)))
  let one((first, last)) = {
    let (start, end) = (first.location().position(), last.location().position())
    (..first.value, str(start.page), ..(start.x, start.y, end.x, end.y).map(hundredths)).join("/")
  }
  "boxes=" + query(<box-corner>).chunks(2).map(one).join(";") + "=boxes"
}

// A pen needs more height than a line of type.
#let frame(what, field: none, label: auto, width: 100%, height: auto, kind: "line", body: none) = block(
  width: width,
  height: if height != auto { height } else if field == none { 12mm } else { 9mm },
  stroke: edge, radius: 1.5pt, inset: 1.5pt, breakable: false, spacing: 0pt,
  { body; marker(field, kind, if label == auto { what.first() } else { label }); corners(what, inset: 1.5pt) },
)

#let choices(options, field: none, label: "", ticked: true) = {
  let is-for-pen = ticked and field == none
  let side = if is-for-pen { 5mm } else { 10pt }
  let square(letter) = block(width: side, height: side, stroke: edge, {
    marker(field, letter, label)
    corners((label, "tick", letter))
  })
  let one((letter, words)) = grid(
    columns: (auto, 1.1em, auto),
    column-gutter: (if is-for-pen { 3mm } else if ticked { 0.5em } else { 0pt }, 0.2em),
    ..if is-for-pen { (align: horizon) },
    if is-for-pen { square(letter) } else if ticked { move(dy: -1.5pt, square(letter)) },
    strong(letter),
    draw(words),
  )
  let all = options.map(one)
  layout(room => {
    let widest = calc.max(..all.map(option => measure(option).width)) + 14pt
    let most = calc.max(1, calc.floor(room.width / widest))
    let across = calc.ceil(all.len() / calc.ceil(all.len() / most))  // four are two and two, not three and one
    let options = grid(columns: (1fr,) * across, row-gutter: if is-for-pen { 3mm } else { 0.55em }, ..all.map(grid.cell.with(breakable: false)))
    block(breakable: measure(options, width: room.width).height > 8cm, options)
  })
}

#let torsor(label, words) = {
  let part(name) = frame((label, "torsor part", name))
  let row(name) = grid(columns: (auto, 1fr), align: horizon, box(width: 15mm, hint(words.at(name))), part(name))
  let brace(sign) = text(top-edge: "bounds", bottom-edge: "bounds", math.equation(math.stretch(sign, size: 26mm)))
  grid(
    columns: (auto, 1fr, auto, 16mm),
    column-gutter: 1.5mm,
    align: horizon,
    brace(sym.brace.l),
    stack(spacing: 1.5mm, row("resultant"), row("moment")),
    brace(sym.brace.r),
    grid.cell(align: bottom, stack(spacing: 1.2mm, hint(words.point), part("point"))),
  )
}

#let entries(shown, label, words) = {
  let (rows, columns) = shown.size
  let bracket(side) = block(width: 1.8mm, height: rows * 13.5mm + 1mm, stroke: (top: 1pt, bottom: 1pt, (side): 1pt))
  let width = calc.min(if shown.is_wide { 48mm } else { 28mm }, 130mm / columns)
  let entry(at) = frame((label, "entry", str(calc.quo(at, columns) + 1) + "," + str(calc.rem(at, columns) + 1)))
  let cells = grid(columns: (width,) * columns, gutter: 1.5mm, ..range(rows * columns).map(entry))
  let unit = if shown.unit_box { stack(spacing: 1.2mm, hint(words.unit), frame((label, "unit", ""), width: 22mm)) } else { shown.unit }
  align(right, grid(columns: 4, column-gutter: (0pt, 0pt, 2mm), align: horizon + left, bracket("left"), cells, bracket("right"), unit))
}

// With no frame, so that it is not taken for a box, and clear of the box, so that none of it is read as the answer.
#let working(lines, words) = block(width: 100%, height: lines * 8mm, breakable: false, sticky: true, below: 4mm, {
  place(top + left, dy: 1mm, hint(words.working))
  for row in range(1, lines + 1) { place(top + left, dy: row * 8mm, line(length: 100%, stroke: 0.3pt + luma(190))) }
})

#let answer-box(shown, label, words) = {
  let (shape, field) = shown
  let whole(kind, ..options) = frame((label, kind, ""), field: field, ..options)
  if shown.working > 0 { working(shown.working, words) }
  if shape in ("choices", "ticks") {
    if field == none { block(sticky: true, above: 1.1em, below: 0.9em, hint(if shape == "ticks" { words.tick_all } else { words.tick_one })) }
    choices(shown.choices, field: field, label: label)
  }
  else if shape == "letters" {
    choices(shown.choices, ticked: false)
    grid(columns: (1fr, 58mm), align: horizon, align(right, pad(right: 2mm, hint(shown.hint))), whole("line"))
  }
  else if shape == "grid" { block(breakable: false, width: 100%, entries(shown, label, words)) }
  else if shape == "torsor" { block(breakable: false, torsor(label, words)) }
  else if shape in ("ruled", "blank") {
    let rules = if shape == "ruled" and field == none {
      for row in range(1, shown.lines) { place(dx: 2mm, dy: row * 8mm, line(length: 100% - 4mm, stroke: hairline)) }
    }
    whole("prose", height: shown.lines * 8mm + 3pt, kind: "lines", body: rules)
  }
  else {
    let (gap, width) = if field == none { (4mm, 66mm) } else { (2mm, 58mm) }
    let unit = if shown.unit != none { pad(left: gap, shown.unit) }
    if shape == "short" {
      let note = pad(right: gap, hint(shown.hint))
      grid(columns: (1fr, width, auto), align: horizon, align(right, note), whole("number"), unit)
    } else {
      let box = whole("line", height: if field == none { 15mm } else { 9mm })
      let note = align(right, hint(shown.hint))
      block(breakable: false, grid(columns: (1fr, auto), align: horizon, row-gutter: 1.2mm, box, unit, note))
    }
  }
}

// The student's name, or boxes for it.
#let identity(sheet) = {
  let words = sheet.words
  let entry(name, body) = stack(spacing: 1.6mm, text(size: 8.5pt, fill: grey, name), body)
  let written(value) = block(
    width: 100%, stroke: edge, radius: 1.5pt, inset: (x: 2.5mm, y: 3.2mm), text(hyphenate: false, strong(value)),
  )
  let empty(key) = frame((key, "name", ""), field: sheet.fields.at(key, default: none), label: words.at(key))
  let part(key, value) = entry(words.at(key), if value == none { empty(key) } else { written(value) })
  set par(justify: false)
  grid(columns: (3fr, 2fr), column-gutter: 4mm, part("name", sheet.name), part("student", sheet.student))
}
