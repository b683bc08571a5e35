// A plot: dots with their bars, dashed limits and a fitted line.

#let ink = rgb("#1f3a5f")
#let alarm = rgb("#b00020")

#let plot(p) = {
  let (width, height) = (360pt, 128pt)
  let share(axis, value) = {
    let (low, high) = (float(axis.ticks.first()), float(axis.ticks.last()))
    (float(value) - low) / (high - low)
  }
  let x(value) = width * share(p.x, value)
  let y(value) = height * (1 - share(p.y, value))
  let rule(start, end, stroke) = place(line(start: start, end: end, stroke: stroke))

  let frame = box(width: width, height: height, {
    set align(top + left)
    for tick in p.x.ticks {
      rule((x(tick), 0pt), (x(tick), height), 0.3pt + luma(215))
      place(dx: x(tick) - 30pt, dy: height + 4pt, box(width: 60pt, align(center, tick)))
    }
    for tick in p.y.ticks {
      rule((0pt, y(tick)), (width, y(tick)), 0.3pt + luma(if float(tick) == 0 { 90 } else { 215 }))
      place(dx: -64pt, dy: y(tick) - 3pt, box(width: 60pt, align(right, tick)))
    }
    place(rect(width: width, height: height, stroke: 0.5pt))
    for level in p.limits {
      rule((0pt, y(level)), (width, y(level)), (paint: alarm, thickness: 0.8pt, dash: "dashed"))
    }
    if p.fit.len() > 0 {
      rule(..p.fit.map(((a, b)) => (x(a), y(b))), 0.8pt + ink)
    }
    for (a, b, bar) in p.dots {
      if bar > 0 {
        rule((x(a), y(b - bar)), (x(a), y(b + bar)), 0.7pt + ink)
        for end in (b - bar, b + bar) { rule((x(a) - 3pt, y(end)), (x(a) + 3pt, y(end)), 0.7pt + ink) }
      }
      place(dx: x(a) - 2pt, dy: y(b) - 2pt, circle(radius: 2pt, fill: ink))
    }
  })

  set text(8pt)
  set par(leading: 0.45em)
  let gap = 5pt * calc.max(..p.y.ticks.map(str.len)) + 10pt
  grid(
    columns: 4,
    align: center + horizon,
    inset: (top: 3pt),
    rotate(-90deg, reflow: true, p.y.title.join("\n")), h(gap), frame, h(gap),
    [], [], pad(top: 13pt, p.x.title.join("   ")), [],
  )
}
