// Labels for devices, on A4 sheets of 21: three across and seven down, each 63.5 by 38.1 mm.

#import "plot.typ": warning-red

#let labels = json(bytes(sys.inputs.data))

#set page(paper: "a4", margin: (x: 7.25mm, top: 15.15mm, bottom: 15mm))
#set text(font: "Noto Sans SC", 7pt, ligatures: false, cjk-latin-spacing: none, top-edge: 0.96em, bottom-edge: -0.22em)
#set par(leading: 0pt)
#show regex("[^\s\p{Han}]{15,}"): word => word.text.clusters().map(box).join()

#let contents(item) = {
  let colour = if item.is_warning { warning-red } else { black }
  let fields = grid(
    columns: (auto, 1fr),
    column-gutter: 4pt,
    row-gutter: 1pt,
    ..item.fields.map(((name, value)) => (text(luma(70), name), [#value])).flatten(),
  )
  let code = if item.qr_code != none { pad(left: 5pt, image(bytes(item.qr_code), width: 15mm)) }
  stack(
    spacing: 2.5pt,
    text(10.5pt, colour, stroke: 0.025em + colour, item.status),
    line(length: 100%, stroke: 0.5pt + colour),
    3.5pt,
    grid(columns: (1fr, auto), align: (top, horizon), fields, code),
    text(luma(70), item.laboratory),
  )
}

// Long names make the print smaller. Nothing is cut off, and nothing runs on to the next label.
#let fitted(body) = layout(area => {
  let at(factor) = block(width: area.width / factor, body)
  let factors = range(20, 1, step: -1).map(n => n / 20)
  let factor = factors.find(each => each * measure(at(each)).height <= area.height)
  if factor == none { factor = 0.05 }
  scale(100% * factor, reflow: true, at(factor))
})

#grid(
  columns: (63.5mm,) * 3,
  rows: 38.1mm,
  column-gutter: 2.5mm,
  ..labels.map(item => block(
    width: 100%,
    height: 38.1mm,
    inset: 2.8mm,
    radius: 2mm,
    stroke: 0.25pt + luma(190),
    breakable: false,
    align(horizon, fitted(contents(item))),
  )),
)
