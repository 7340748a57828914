// The parts of a form that are filled in: rows, questions and signatures.

#import "page.typ": *
#import "prose.typ": nodes-of, passage, prose

// The reader of scans relies on these measures, on every form and paper: see `layout` in `code.rs`.
#let answer-columns = 4
#let column-width = 39mm
#let box-size = 5.5mm
#let card-inset = 4mm
// `signature.rs` fits strokes into this field.
#let signature-size = (width: 78mm, height: 24mm)
#let pen = (paint: rgb("#14286e"), thickness: 0.4mm, cap: "round", join: "round")

// A box whose place is reported as a mark.
#let marked(target, width, height, stroke, caption: none, body) = block(width: width, height: height, fill: white, stroke: stroke, breakable: false, {
  place(top + left, context metadata((target: target, w: width.mm(), h: height.mm(), caption: measure(caption).width.mm())))
  body
})

// Labels, each with its value or a line to write on.
#let rows(entries, label-width: 46mm, longest: 50) = {
  set block(spacing: 3mm)
  for row in entries {
    let label = text(size: small, fill: muted, breaking(26, row.label))
    if row.value == none {
      let line = block(width: 100%, height: 6mm, stroke: (bottom: 0.6pt + muted))
      block(breakable: false, grid(columns: (label-width, 1fr), column-gutter: 3mm, align: bottom, label, line))
    } else {
      // The strut puts both on one baseline.
      let strut = box(height: 7.5pt)
      grid(columns: (label-width, 1fr), column-gutter: 3mm, strut + label, strut + breaking(longest, row.value))
    }
  }
}

#let answer-box(choice) = {
  let cross = for (from, to) in ((20%, 80%), (80%, 20%)) {
    place(top + left, line(start: (from, 20%), end: (to, 80%), stroke: (..pen, thickness: 0.6mm)))
  }
  let caption = text(size: 10pt, weight: if choice.ticked { "bold" } else { "regular" }, choice.caption)
  grid(
    columns: (box-size, 31mm),
    column-gutter: 3.5mm,
    align: horizon,
    marked(choice.target, box-size, box-size, 0.9pt + ink, caption: caption, if choice.ticked { cross }),
    caption,
  )
}

#let answers(module) = block(width: 100%, fill: tint, outset: -0.3pt, inset: (x: card-inset, y: 3mm), breakable: false, {
  let cells = module.boxes.map(answer-box)
  let note = if module.answer != none { text(weight: "bold", fill: accent, module.answer) } else { module.hint }
  if note != none {
    let free = answer-columns - calc.rem(cells.len(), answer-columns)
    cells.push(grid.cell(colspan: free, align: right + horizon, text(size: small, fill: muted, note)))
  }
  grid(columns: (column-width,) * answer-columns, row-gutter: 4mm, ..cells)
})

// Keeps `body` on one page if it is no taller than `room`, and else sets `otherwise`.
#let together(room, body, otherwise) = context {
  if measure(body, width: room.width).height <= room.height { block(breakable: false, body) } else { otherwise }
}

#let question(module, room) = {
  let words(body) = block(width: 100%, inset: (x: card-inset), body)
  let card(body) = block(width: 100%, stroke: hairline, inset: (top: card-inset), body)
  let closing(nodes) = {
    block(sticky: true, below: card-inset, words(prose(nodes)))
    block(above: card-inset, answers(module))
  }
  let opening = {
    passage(module.title)
    if module.label != none { par(strong(module.label)) }
  }
  let whole = card({
    words(opening + passage(module.text))
    block(above: card-inset, answers(module))
  })
  // A question longer than a page still takes its last paragraph along to the boxes.
  let split = card({
    let nodes = nodes-of(module.text)
    let last = calc.max(nodes.len() - 1, 0)
    words(opening + prose(nodes.slice(0, last)))
    let end = closing(nodes.slice(last))
    together(room, end, end)
  })
  block(above: 5mm, below: 5mm, together(room, whole, split))
}

#let part(module, room) = if module.boxes != () or module.answer != none {
  question(module, room)
} else if module.title != none or module.text != none {
  block(width: 100%, above: if module.title == none { 5mm } else { 8mm }, sticky: module.text == none, {
    passage(module.title) + passage(module.text)
  })
}

#let contact(row) = block(width: 100%, above: 7mm, stroke: (left: 2pt + accent), inset: (left: card-inset, y: 1mm), {
  block(sticky: true, below: 0.8em, text(weight: "bold", fill: accent, row.label))
  par(row.value)
})

#let drawing(strokes) = curve(
  stroke: pen,
  ..for line in strokes {
    let points = line.map(((x, y)) => (x * 1mm, y * 1mm))
    (curve.move(points.first()), ..points.slice(1).map(curve.line))
  },
)

#let unsigned(signer) = (..signer, strokes: none, rows: signer.rows.map(row => (..row, value: if row.value != none { "–" })))

#let signature(signer, sticky: false) = block(width: 100%, above: 8mm, breakable: false, sticky: sticky, {
  let (width, height) = signature-size
  let caption = text(size: small, fill: muted, signer.caption)
  let field = if signer.open {
    marked(signer.target, width, height, 0.9pt + muted, if signer.strokes not in (none, ()) {
      place(top + left, dx: 4mm, dy: 3mm, box(figure(alt: signer.alt, drawing(signer.strokes))))
    })
    block(above: 1.8mm, caption)
  } else {
    marked(signer.target, width, height / 2, hairline, align(center + horizon, caption))
  }
  grid(
    columns: (80mm, width),
    column-gutter: 8mm,
    {
      block(below: 3mm, text(weight: "bold", fill: accent, signer.label))
      rows(signer.rows, label-width: 14mm, longest: 28)
    },
    field,
  )
})
