// The boxes that students answer in.

#import "texts.typ": draw, grey, hairline

#let edge = 0.6pt + luma(60)
#let hint(words) = text(size: 7.5pt, fill: grey, style: "italic", words)

// form.py puts a field where this link is.
#let marker(field, kind, label) = if field != none {
  let hex(words) = array(bytes(words)).map(byte => str(256 + byte, base: 16).slice(1)).join()
  place(link("box:" + (kind, field, label).map(hex).join("/"), box(width: 100%, height: 100%)))
}

#let frame(field, label, width: 100%, height: 9mm, kind: "line", body: none) = block(
  width: width, height: height, stroke: edge, radius: 1.5pt, inset: 1.5pt, breakable: false, spacing: 0pt,
  { body; marker(field, kind, label) },
)

#let choices(options, field: none, label: "", ticked: true) = {
  let one((letter, words)) = grid(
    columns: (auto, 1.1em, auto),
    column-gutter: (if ticked { 0.5em } else { 0pt }, 0.2em),
    if ticked { move(dy: -1.5pt, block(width: 10pt, height: 10pt, stroke: edge, marker(field, letter, label))) },
    strong(letter),
    draw(words),
  )
  let all = options.map(one)
  layout(room => {
    let widest = calc.max(..all.map(option => measure(option).width)) + 14pt
    let most = calc.max(1, calc.floor(room.width / widest))
    let across = calc.ceil(all.len() / calc.ceil(all.len() / most))  // four are two and two, not three and one
    let options = grid(columns: (1fr,) * across, row-gutter: 0.55em, ..all.map(grid.cell.with(breakable: false)))
    block(breakable: measure(options, width: room.width).height > 8cm, options)
  })
}

#let torsor(words) = {
  let row(name) = grid(columns: (auto, 1fr), align: horizon, box(width: 15mm, hint(name)), frame(none, ""))
  let brace(sign) = text(top-edge: "bounds", bottom-edge: "bounds", math.equation(math.stretch(sign, size: 20mm)))
  grid(
    columns: (auto, 1fr, auto, 16mm),
    column-gutter: 1.5mm,
    align: horizon,
    brace(sym.brace.l),
    stack(spacing: 1.5mm, row(words.resultant), row(words.moment)),
    brace(sym.brace.r),
    grid.cell(align: bottom, stack(spacing: 1.2mm, hint(words.point), frame(none, ""))),
  )
}

#let entries(shown, words) = {
  let (rows, columns) = shown.size
  let bracket(side) = block(width: 1.8mm, height: rows * 10.5mm + 1mm, stroke: (top: 1pt, bottom: 1pt, (side): 1pt))
  let width = calc.min(if shown.is_wide { 48mm } else { 28mm }, 130mm / columns)
  let cells = grid(columns: (width,) * columns, gutter: 1.5mm, ..range(rows * columns).map(_ => frame(none, "")))
  let unit = if shown.unit_box { stack(spacing: 1.2mm, hint(words.unit), frame(none, "", width: 18mm)) } else { shown.unit }
  align(right, grid(columns: 4, column-gutter: (0pt, 0pt, 2mm), align: horizon + left, bracket("left"), cells, bracket("right"), unit))
}

#let answer-box(shown, label, words) = {
  let (shape, field) = shown
  if shape == "choices" { choices(shown.choices, field: field, label: label) }
  else if shape == "ticks" { block(sticky: true, below: 0.7em, hint(words.tick_all)); choices(shown.choices) }
  else if shape == "letters" {
    choices(shown.choices, ticked: false)
    grid(columns: (1fr, 58mm), align: horizon, align(right, pad(right: 2mm, hint(shown.hint))), frame(field, label))
  }
  else if shape == "grid" { block(breakable: false, width: 100%, entries(shown, words)) }
  else if shape == "torsor" { block(breakable: false, torsor(words)) }
  else if shape in ("ruled", "blank") {
    let rules = if shape == "ruled" and field == none {
      for row in range(1, shown.lines) { place(dx: 2mm, dy: row * 8mm, line(length: 100% - 4mm, stroke: hairline)) }
    }
    frame(field, label, height: shown.lines * 8mm + 3pt, kind: "lines", body: rules)
  }
  else {
    let unit = if shown.unit != none { pad(left: 2mm, shown.unit) }
    if shape == "short" {
      let note = pad(right: 2mm, hint(shown.hint))
      grid(columns: (1fr, 58mm, auto), align: horizon, align(right, note), frame(field, label), unit)
    } else {
      let box = frame(field, label, height: if field == none { 13mm } else { 9mm })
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
  let part(key, value) = entry(
    words.at(key), if value == none { frame(sheet.fields.at(key, default: none), words.at(key)) } else { written(value) },
  )
  set par(justify: false)
  grid(columns: (3fr, 2fr), column-gutter: 4mm, part("name", sheet.name), part("student", sheet.student))
}
