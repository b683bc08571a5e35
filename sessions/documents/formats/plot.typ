// Draw a row of `DocPlot`s: dots with error bars, dashed limits and a fitted line.

#let dark-blue = rgb("#1f3a5f")
#let warning-red = rgb("#b00020")

#let frame(data, width, height) = {
  let (x-ticks, y-ticks) = (data.x.last(), data.y.last())
  let fraction-along(ticks, value) = {
    let (low, high) = (float(ticks.first()), float(ticks.last()))
    (float(value) - low) / (high - low)
  }
  let x(value) = width * fraction-along(x-ticks, value)
  let y(value) = height * (1 - fraction-along(y-ticks, value))
  let draw-line(start, end, stroke) = place(line(start: start, end: end, stroke: stroke))

  box(width: width, height: height, {
    set align(top + left)
    for tick in x-ticks {
      draw-line((x(tick), 0pt), (x(tick), height), 0.3pt + luma(215))
      place(dx: x(tick) - 30pt, dy: height + 4pt, box(width: 60pt, align(center, tick)))
    }
    for tick in y-ticks {
      draw-line((0pt, y(tick)), (width, y(tick)), 0.3pt + luma(if float(tick) == 0 { 90 } else { 215 }))
      place(dx: -63pt, dy: y(tick) - 2.5pt, box(width: 60pt, align(right, tick)))
    }
    place(rect(width: width, height: height, stroke: 0.5pt))
    for limit in data.limits {
      draw-line(..limit.map(((at, value)) => (x(at), y(value))), (paint: warning-red, thickness: 0.8pt, dash: "dashed"))
    }
    if data.fitted_line.len() > 0 {
      draw-line(..data.fitted_line.map(((at, value)) => (x(at), y(value))), 0.8pt + dark-blue)
    }
    for (at, value, error-bar) in data.dots {
      if error-bar > 0 {
        draw-line((x(at), y(value - error-bar)), (x(at), y(value + error-bar)), 0.7pt + dark-blue)
        for end in (value - error-bar, value + error-bar) { draw-line((x(at) - 3pt, y(end)), (x(at) + 3pt, y(end)), 0.7pt + dark-blue) }
      }
      place(dx: x(at) - 1.8pt, dy: y(value) - 1.8pt, circle(radius: 1.8pt, fill: dark-blue))
    }
  })
}

// The titles stand above the frame, and not beside it, so that a low or narrow plot has room for them.
#let plot(data, width, height) = {
  let beside = 4.2pt * calc.max(..data.y.last().map(str.len)) + 5pt
  block(width: width, stack(
    ..if data.title.len() > 0 { (align(center, data.title.join("  ")), 4pt) },
    align(left, data.y.first().join("  ")),
    5.5pt,
    align(left, pad(left: beside, frame(data, width - beside - 10pt, height))),
    13pt,
    pad(left: beside, right: 10pt, align(center, data.x.first().join("  "))),
  ))
}

#let plot-row(row) = {
  set text(7pt, top-edge: "cap-height", bottom-edge: "baseline")
  set par(leading: 0.45em)
  let width = calc.min(row.width / row.across - 4, 400) * 1pt
  block(width: row.width * 1pt, inset: (y: 2pt), grid(
    columns: (1fr,) * row.across,
    align: center + bottom,
    ..row.plots.map(data => plot(data, width, row.height * 1pt)),
  ))
}
