// The pages of a record or a certificate. pdf.py makes `doc` from the types in ../model.

#import "plot.typ": plot-row, warning-red

#let doc = json(bytes(sys.inputs.data))
#let note-grey = luma(70)
#let digit-width = 0.555em

// The font has no bold face, so the letters get an outline instead.
#let bold(body) = context text(stroke: 0.025em + text.fill, body)

// Nor has it an italic face, so symbols are set in one of typst's own fonts.
#let show-run((words, style)) = if style == "symbol" {
  text(font: "Libertinus Serif", style: "italic", 1.16em, top-edge: 0.8em, bottom-edge: 0em, words)
} else if style == "subscript" { sub(typographic: false, size: 0.72em, baseline: 0.18em, words) } else { words }

// A line is a string, or a list of runs if it has symbols.
#let show-line(line) = if type(line) == str { line } else {
  set text(spacing: 125%) // An italic letter leans into the space after it.
  line.map(show-run).join()
}

// The second language is printed smaller, beneath the first or after it.
#let stack-lines(lines, second-size: 0.86em, between: linebreak()) = if lines.len() > 0 {
  show-line(lines.first())
  for other in lines.slice(1) { between + text(second-size, show-line(other)) }
}

// Allow a line break anywhere inside a very long word.
#let break-long-words(body) = {
  show regex("[^\s\p{Han}]{19,}"): word => word.text.clusters().map(box).join()
  body
}

#let table-cell(cell, item) = {
  if type(cell) == str { return cell }
  let body = if cell.style in ("head", "label") and doc.languages.len() > 1 {
    stack-lines(cell.lines, second-size: 0.92em, between: cell.between_lines)
  } else { cell.lines.map(show-line).join(cell.between_lines) }
  if cell.style == "code" { body = text(font: "DejaVu Sans Mono", 0.88em, body) }
  if cell.has_long_word { body = break-long-words(body) }
  if cell.struck { body = strike(body) }
  if cell.padding != none { body = h(cell.padding.first() * digit-width) + body + h(cell.padding.last() * digit-width) }
  if cell.remark != "" {
    body += linebreak() + text(0.8em, note-grey, if cell.struck { strike(cell.remark) } else { cell.remark })
  }
  body = cell.old_values.map(old => strike(old) + " ").join() + body
  if item.bordered and cell.style == "line" {
    body = grid(columns: (0pt, 1fr), align: horizon, block(height: item.writing_height * 1pt), body)
  }
  table.cell(
    rowspan: cell.row_span,
    colspan: cell.column_span,
    breakable: cell.may_break,
    ..if item.bordered and cell.style in ("head", "label") { (fill: luma(241)) },
    ..if cell.style in ("text", "label") { (align: left + horizon) },
    ..if cell.style == "line" and not item.bordered { (stroke: (bottom: 0.5pt), align: center + bottom) },
    [#body],
  )
}

#let show-table(item) = {
  set text(if item.bordered { item.font_size * 1pt } else { 10.5pt })
  table(
    columns: item.column_shares.map(share => share * 1fr),
    align: if item.is_centred { center + horizon } else { left + horizon },
    stroke: if item.bordered { 0.4pt + luma(90) },
    inset: if item.bordered { (x: if item.is_centred { 0.3em } else { 0.4em }, y: (item.cell_padding + 0.2) * 1pt) } else {
      (x: 5pt, top: if doc.languages.len() > 1 { 4pt } else { 12pt }, bottom: 2pt)
    },
    ..if item.head.len() > 0 { (table.header(..item.head.map(cell => table-cell(cell, item))),) },
    ..item.body.map(cell => table-cell(cell, item)),
  )
}

#let show-paragraph(item) = {
  set text(item.font_size * 1pt)
  let body = break-long-words(if item.style in ("note", "caption") {
    text(note-grey, stack-lines(item.lines, second-size: 1em, between: "  "))
  } else { stack-lines(item.lines, second-size: 0.9em) })
  if item.style == "warning" { body = text(warning-red, bold(body)) }
  align(if item.style in ("formula", "caption") { center } else { left }, body)
}

#let show-heading(item) = {
  let title = break-long-words(stack-lines(item.lines, between: "  "))
  let numbered = if item.number == "" { title } else { item.number + h(0.7em) + title }
  show heading: it => text(item.font_size * 1pt, bold(it.body))
  heading(level: item.level, numbered)
}

#let picture(content, width, height) = if content != none {
  image(bytes(content), width: width, height: height, fit: "contain")
}

#let show-seal(item) = align(center, if item.picture == none { stack-lines(item.caption) } else {
  picture(item.picture, 1.5 * item.height * 1pt, item.height * 1pt)
})

#let show-block(item) = {
  if item.new_page { pagebreak(weak: true) }
  let show-content = (
    DocTable: show-table,
    DocParagraph: show-paragraph,
    DocHeading: show-heading,
    DocSeal: show-seal,
    PlotRow: plot-row,
  ).at(item.type)
  block(
    width: 100%,
    above: item.above * 1pt,
    below: item.below * 1pt,
    breakable: item.may_break,
    sticky: item.keep_with_next,
    show-content(item),
  )
}

#let qr-code(side) = picture(doc.qr_code, side, side)
#let title(size, second-size) = text(font: "Noto Serif SC", size, bold(stack-lines(doc.title, second-size: second-size)))

// Above a document that has no cover.
#let masthead = block(below: 6pt, grid(
  columns: (if doc.logo == none { 50pt } else { 80pt }, 1fr, if doc.logo == none { 50pt } else { 80pt }),
  align: (left + horizon, center + horizon, right + horizon),
  picture(doc.logo, 76pt, 36pt),
  stack(spacing: 2pt, text(10pt, break-long-words(stack-lines(doc.laboratory, between: "  "))), title(15pt, 0.62em)),
  qr-code(44pt),
))

#let cover-title = {
  set align(center)
  set block(spacing: 14pt)
  if doc.logo != none { block(picture(doc.logo, 200pt, 56pt)) }
  block(text(17.5pt, break-long-words(stack-lines(doc.laboratory, second-size: 0.7em))))
  block(above: 20pt, title(30pt, 0.62em))
  block(text(11pt, break-long-words(doc.number)))
}

#let cover-top = grid(
  columns: (1fr, auto),
  column-gutter: 20pt,
  box(stack(spacing: 3pt, ..(
    picture(doc.accreditation_mark, auto, 48pt),
    text(8.5pt, break-long-words(stack-lines(doc.accreditation))),
  ).filter(part => part != none))),
  qr-code(62pt),
)

#let marks = text(warning-red, bold(doc.marks.join("   ")))

#set document(title: doc.title.join(" "), author: doc.laboratory.join(" ", default: ""))
// Every line is 1.18 em high, as in the Word file.
#set text(top-edge: 0.96em, bottom-edge: -0.22em)
#set text(font: "Noto Sans SC", 9.5pt, lang: doc.languages.first(), ligatures: false, cjk-latin-spacing: none)
#set par(leading: 0pt)
#set strike(offset: -0.33em, stroke: 0.4pt)
#set page(
  paper: "a4",
  margin: (x: 16mm, top: 17mm, bottom: 14mm),
  header-ascent: 7pt,
  footer-descent: 6pt,
  header: context {
    set text(8.5pt)
    let on-cover = doc.cover.len() > 0 and here().page() == 1
    let sides = if on-cover { ([], []) } else { (doc.title.first(), break-long-words(doc.number)) }
    block(inset: (bottom: 2pt), stroke: (bottom: if not on-cover { 0.4pt }), grid(
      columns: (1fr, auto, 1fr),
      column-gutter: 8pt,
      align: (left + bottom, bottom, right + bottom),
      sides.first(), text(10pt, marks), sides.last(),
    ))
  },
  footer: context {
    set text(8.5pt)
    let pages = str(counter(page).final().first())
    let page-number = doc.footer.replace("{pages}", pages).replace("{page}", str(here().page()))
    grid(columns: (1fr, auto), column-gutter: 8pt, break-long-words(doc.form_number), page-number)
  },
  background: if doc.marks.len() > 0 {
    rotate(-35deg, text(64pt, rgb("#f8e3e6"), align(center, doc.marks.join("\n"))))
  },
)

// The cover is always one page. It is spread out if there is room, and shrunk if long names leave none.
#let cover(area) = {
  let parts(gap) = {
    cover-top
    v(gap / 2)
    cover-title
    for item in doc.cover { v(gap) + pad(x: 10mm, show-block(item)) }
    v(gap / 2)
  }
  let tight = block(width: area.width, parts(0pt))
  let needed = measure(tight).height
  if needed < area.height { block(height: area.height, parts(1fr)) } else {
    align(center, scale(area.height / needed * 99%, reflow: true, align(left, tight)))
  }
}

#if doc.cover.len() > 0 { layout(cover) + pagebreak(weak: true) } else { masthead }
#for item in doc.blocks { show-block(item) }
#if doc.annex.len() > 0 { pagebreak(weak: true) }
#for item in doc.annex { show-block(item) }
