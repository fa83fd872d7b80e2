// From the content that Python sends to a document.

#import "boxes.typ"
#import "default.typ"
#import "key.typ": key
#import "marks.typ"
#import "texts.typ": draw, grey, page-number

// In the foreground, so that a template is free to have its own header and footer.
// It reads the file itself: Typst reuses the layout of a question from sheet to sheet only if their styles are the same.
#let margin(file, numbered: true) = context {
  let content = json(file)
  let words = content.words
  let position = if numbered { page-number(words) }
  let qr = content.at("page_qrs", default: ()).at(here().page() - 1, default: content.qr)
  let who = (content.name, content.student).filter(part => part != none).join(" · ")
  set text(size: 9pt, hyphenate: false, fill: black)
  set par(justify: false)
  place(bottom + center, dy: -8.5mm, block(width: 100% - 36mm, grid(
    columns: (1fr, auto, 1fr, auto),
    column-gutter: 3mm,
    align: (left + horizon, center + horizon, right + horizon, right),
    box(height: 2.6em, clip: true, align(horizon, text(fill: grey, who))),
    position,
    [#if content.kind == "correction" { words.correction } else { words.sheet } #text(size: 13pt, strong(raw(content.code)))],
    box(fill: white, outset: 2mm, image(bytes(qr), format: "svg", width: 12.5mm, alt: content.code)),
  )))
  if content.draft { place(center + horizon, rotate(-50deg, text(size: 90pt, fill: luma(0, 12%), words.draft))) }
}

#let corrected(question, words) = {
  if question.choices != () { boxes.choices(question.choices, ticked: false) }
  if "verdict" in question { marks.verdict(question.verdict) }
  if question.expected != none or question.solution != none {
    block(width: 100%, stroke: (left: 1.5pt + luma(120)), inset: (left: 3mm, y: 1.2mm), {
      set par(justify: false)
      if question.solution != none { block(sticky: question.expected != none, width: 100%, draw(question.solution)) }
      if question.expected != none { block[*#words.expected* #draw(question.expected)] }
    })
  }
}

// What a template is given: every text is drawn already.
#let for-template(content) = {
  let (words, is-correction) = (content.words, content.kind == "correction")
  let question(each) = (
    number: each.number,
    type: each.type,
    points: each.points,
    prompt: draw(each.prompt),
    answer: if is-correction { corrected(each, words) } else { boxes.answer-box(each.box, each.number, words) },
  )
  let exercise(each) = (
    each + (title: draw(each.title), statement: draw(each.statement), questions: each.questions.map(question))
  )
  (
    is-correction: is-correction,
    identity: if not is-correction or content.student != none { boxes.identity(content) },
    instructions: draw(content.instructions) + if content.advice != none [#content.advice],
    exercises: content.exercises.map(exercise),
  )
  for name in ("title", "institution", "date", "duration") { ((name): draw(content.at(name))) }
  for name in ("language", "words", "code", "name", "student", "points") { ((name): content.at(name)) }
}

#let typeset(file, template) = {
  let content = json(file)
  let (kind, words) = content
  set text(font: ("Libertinus Serif", "New Computer Modern Math"), size: 10.5pt, lang: content.language)
  set par(justify: true, leading: 0.6em, spacing: 0.95em)
  set page(paper: if content.paper == "letter" { "us-letter" } else { "a4" }, margin: (x: 18mm, top: 16mm, bottom: 25mm))
  set document(date: none)
  if kind == "key" {
    set document(title: content.plain_title + " – " + words.key)
    key(content)
  } else if kind == "blank" {
    let (width, height) = content.size
    set page(width: width * 1pt, height: height * 1pt, foreground: margin(file, numbered: false))
    align(center + horizon, text(fill: grey, emph(words.blank)))
  } else {
    let parts = dictionary(default) + template
    let sheet = for-template(content)
    let title = content.plain_title + if sheet.is-correction { " – " + words.correction }
    set document(title: title)
    set page(foreground: margin(file))
    if not sheet.is-correction {
      // The code in the keywords still names a sheet whose form was flattened.
      set document(keywords: content.code)
      metadata(none)
    }
    for (number, scan) in content.at("scans", default: ()).enumerate(start: 1) { marks.scanned(scan, number, content) }
    (parts.style)(sheet, {
      (parts.cover)(sheet)
      if "total" in content { marks.total(content.total) }
      for exercise in sheet.exercises {
        (parts.exercise)(sheet, exercise, for question in exercise.questions { (parts.question)(sheet, question) })
      }
    })
  }
  [#metadata(none) <last-page>]
  if "page_qrs" in content { context { set document(description: boxes.places()) } }
}
