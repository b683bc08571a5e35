// The pages of a record or a certificate. See model.py for what `doc` holds.

#import "plot.typ": alarm, plot

#let doc = json(bytes(sys.inputs.data))
#let quiet = luma(70)

// The font has no bold.
#let heavy(body) = context text(stroke: 0.025em + text.fill, body)

// The first line, and the other language smaller beneath it.
#let stacked(lines, small: 0.86em) = if lines.len() > 0 {
  lines.first()
  for more in lines.slice(1) { linebreak() + text(small, more) }
}

// A word too long for its place may break anywhere.
#let breakable(body) = {
  show regex("[^\s\p{Han}]{19,}"): word => word.text.clusters().map(box).join()
  body
}

#let table-cell(cell, ruled, lengthy) = {
  if type(cell) == str { return cell }
  let body = if cell.style in ("head", "label") and doc.languages.len() > 1 {
    stacked(cell.lines, small: 0.92em)
  } else { cell.lines.join("\n") }
  if cell.style == "code" { body = text(font: "DejaVu Sans Mono", 0.88em, body) }
  if cell.long { body = breakable(body) }
  if cell.struck { body = strike(body) }
  body = cell.was.map(old => strike(old) + " ").join() + body
  table.cell(
    rowspan: cell.rows,
    colspan: cell.columns,
    breakable: cell.rows > 24 or lengthy,
    ..if ruled and cell.style in ("head", "label") { (fill: luma(241)) },
    ..if cell.style in ("text", "label") { (align: left + horizon) },
    ..if cell.style == "line" { (stroke: (bottom: 0.5pt), align: center + bottom) },
    [#body],
  )
}

#let show-grid(b) = {
  set text(if b.ruled { b.size * 1pt } else { 10.5pt })
  set par(leading: 0.45em)
  let made = table(
    columns: b.shares.map(share => share * 1fr),
    align: if b.head.len() > 0 or not b.ruled { center + horizon } else { left + horizon },
    stroke: if b.ruled { 0.4pt + luma(90) },
    inset: if b.ruled { (x: if b.head.len() > 0 { 0.3em } else { 0.5em }, y: 0.48em) } else {
      (x: 5pt, top: if doc.languages.len() > 1 { 7pt } else { 15pt }, bottom: 4pt)
    },
    ..if b.head.len() > 0 { (table.header(..b.head.map(cell => table-cell(cell, true, false))),) },
    ..b.body.map(cell => table-cell(cell, b.ruled, b.lengthy)),
  )
  block(above: 7pt, below: 8pt, breakable: b.rows > 5 or b.lengthy, sticky: b.leads, made)
}

#let show-paragraph(b) = {
  let body = breakable(stacked(b.lines, small: 0.9em))
  if b.style == "warning" { body = text(alarm, heavy(body)) }
  if b.style == "note" { body = text(8.5pt, quiet, body) }
  block(width: 100%, spacing: if b.style == "formula" { 11pt } else { 8pt }, {
    align(if b.style == "formula" { center } else { left }, body)
  })
}

#let show-block(b) = if b.type == "Grid" { show-grid(b) } else if b.type == "Paragraph" {
  show-paragraph(b)
} else if b.type == "Heading" {
  if b.new_page { pagebreak(weak: true) }
  heading(level: b.number.split(".").len(), grid(columns: 2, gutter: 0.7em, b.number, breakable(stacked(b.lines))))
} else {
  block(width: 100%, breakable: false, spacing: 10pt, {
    set align(center)
    plot(b)
    block(above: 7pt, text(8.5pt, stacked(b.caption, small: 1em)))
  })
}

// The logo, the laboratory and the title: large on a cover.
#let masthead(scale) = {
  set align(center)
  set par(leading: 0.5em)
  set block(spacing: 11pt * scale)
  if doc.logo != none {
    block(image(bytes(doc.logo), height: 30pt * scale, width: 100pt * scale, fit: "contain"))
  }
  block(text(11pt * calc.min(scale, 1.6), breakable(stacked(doc.laboratory, small: 0.7em))))
  let title = text(font: "Noto Serif SC", 15pt * scale, heavy(stacked(doc.title, small: 0.62em)))
  block(above: 16pt * scale, title)
  if scale > 1 { block(text(11pt, breakable(doc.number))) }
}

#let marks = text(alarm, heavy(doc.marks.join("   ")))

#set document(title: doc.title.join(" "), author: doc.laboratory.join(" ", default: ""))
#set text(font: "Noto Sans SC", 9.5pt, lang: doc.languages.first(), ligatures: false, cjk-latin-spacing: none)
#set par(leading: 0.55em)
#set strike(offset: -0.33em, stroke: 0.4pt)
#show heading: it => {
  set text(if it.level == 1 { 11pt } else { 10pt })
  block(above: if it.level == 1 { 15pt } else { 12pt }, below: 8pt, sticky: true, heavy(it.body))
}
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 23mm, bottom: 21mm),
  header: context {
    set text(8.5pt)
    let on-cover = doc.cover.len() > 0 and here().page() == 1
    let sides = if on-cover { ([], []) } else { (doc.title.first(), breakable(doc.number)) }
    block(inset: (bottom: 4pt), stroke: (bottom: if not on-cover { 0.4pt }), grid(
      columns: (1fr, auto, 1fr),
      column-gutter: 8pt,
      align: (left + bottom, bottom, right + bottom),
      sides.first(), text(10pt, marks), sides.last(),
    ))
  },
  footer: context {
    let pages = str(counter(page).final().first())
    align(center, text(8.5pt, doc.page.replace("{pages}", pages).replace("{page}", str(here().page()))))
  },
  background: if doc.marks.len() > 0 {
    rotate(-35deg, text(64pt, rgb("#f8e3e6"), align(center, doc.marks.join("\n"))))
  },
)

// One page: spread out where there is room, and shrunk where long names leave none.
#let cover(room) = {
  let parts(gap) = {
    v(2 * gap)
    masthead(2)
    for b in doc.cover { v(gap) + pad(x: 10mm, show-block(b)) }
    v(gap / 2)
  }
  let tight = block(width: room.width, parts(0pt))
  let needed = measure(tight).height
  if needed < room.height { block(height: room.height, parts(1fr)) } else {
    align(center, scale(room.height / needed * 99%, reflow: true, tight))
  }
}

#if doc.cover.len() > 0 { layout(cover) + pagebreak(weak: true) } else { masthead(1) + v(3pt) }

// The last block is the end mark or the lines to sign on, and never has a page to itself.
#let last = doc.blocks.rev().enumerate().position(((n, b)) => n > 0 and b.type != "Heading")
#for (n, b) in doc.blocks.enumerate() {
  if doc.blocks.len() - 1 - n == last and b.type == "Paragraph" {
    block(sticky: true, spacing: 8pt, show-block(b))
  } else { show-block(b) }
}
