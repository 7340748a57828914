// Draws rich text as `prose.rs` prepares it.

#import "page.typ": *

#let families = (serif: ("DejaVu Serif", ..sans), monospace: ("DejaVu Sans Mono", ..sans))
#let patterns = (decimal: "1.", lower-alpha: "a.", upper-alpha: "A.", lower-roman: "i.", upper-roman: "I.")
#let alignments = (left: left, center: center, right: right)
// By rank: the form's title, then h1 to h6.
#let heading-sizes = (20pt, 16pt, 13pt, 11.5pt, 11pt, 10.5pt, 10.5pt)

#let direction(node) = if node.rtl { rtl } else { ltr }
#let alignment-of(node) = if node.align in (none, "justify") { direction(node).start() } else { alignments.at(node.align) }
#let paint(color, default: none) = if color == none { default } else { rgb(color) }

#let styled(body, style) = {
  if style.script == "sub" { body = sub(typographic: false, body) }
  if style.script == "super" { body = super(typographic: false, body) }
  if style.bold { body = strong(body) }
  if style.italic { body = emph(body) }
  let underlined = style.underline or style.link != none
  if style.strike {
    body = strike(stroke: 0.07em, body)
    // PDF/UA knows one line for each text, so the second is painted.
    if underlined { body = highlight(fill: paint(style.color, default: ink), top-edge: -0.12em, bottom-edge: -0.17em, body) }
  } else if underlined {
    body = underline(offset: 0.15em, body)
  }
  if style.highlight != none { body = highlight(fill: rgb(style.highlight), top-edge: 0.95em, bottom-edge: -0.28em, body) }
  // The accent of a heading would be hard to read on a highlight.
  if style.color != none or style.highlight != none { body = text(fill: paint(style.color, default: ink), body) }
  if style.size != none { body = text(size: style.size * 1em, body) }
  if style.font != none { body = text(font: families.at(style.font), body) }
  if style.link != none { body = link(style.link, text(fill: accent, body)) }
  body
}

#let piece(node) = if "image" in node {
  box(image(node.image, width: node.width * 1pt, alt: node.alt))
} else if node.style == none {
  text(node.text)
} else {
  styled(text(node.text), node.style)
}

#let paragraph(node) = {
  let body = for span in node.spans {
    let pieces = span.pieces.map(piece).join()
    if span.keep { box(pieces) } else { pieces }
  }
  let indent = if node.rtl { (right: node.indent * 1pt) } else { (left: node.indent * 1pt) }
  set text(dir: direction(node))
  set align(alignment-of(node))
  if node.rank == none {
    block(width: 100%, inset: indent, par(justify: node.align == "justify", body))
  } else {
    let body = text(size: heading-sizes.at(node.rank), weight: "bold", fill: accent, body)
    let above = if node.rank == 0 { 1.1em } else { 1.7em }
    set par(leading: 0.6 * heading-sizes.at(node.rank))
    block(width: 100%, inset: indent, above: above, below: 1em, sticky: true, {
      if node.level == none { par(body) } else { heading(level: node.level, body) }
    })
  }
}

#let prose(nodes) = for node in nodes {
  if node.kind == "paragraph" {
    paragraph(node)
  } else if node.kind == "gap" {
    v(0.5em)
  } else if node.kind == "rule" {
    line(length: 100%, stroke: hairline)
  } else if node.kind == "box" {
    let stroke = if node.border != none { node.border.width * 1pt + rgb(node.border.color) }
    let inset = calc.max(node.padding, 5) * 1pt
    block(width: 100%, fill: paint(node.background), stroke: stroke, inset: inset, prose(node.blocks))
  } else if node.kind == "quote" {
    let side = if node.rtl { "right" } else { "left" }
    block(width: 100%, stroke: ((side): 2pt + hairline.paint), inset: ((side): 12pt, y: 3pt), prose(node.blocks))
  } else if node.kind == "list" {
    set text(dir: direction(node))
    let items = node.items.map(item => [#prose(item)])
    if node.numbering == none {
      list(tight: false, indent: 6pt, body-indent: 7pt, marker: ([•], [–]), ..items)
    } else {
      enum(tight: false, indent: 2pt, body-indent: 6pt, numbering: patterns.at(node.numbering), start: node.start, ..items)
    }
  } else if node.kind == "table" {
    let cell(cell) = table.cell(
      colspan: cell.colspan,
      rowspan: cell.rowspan,
      fill: paint(cell.background, default: if cell.header { tint }),
      breaking(calc.max(12, calc.quo(90 * cell.colspan, node.columns.len())), [#prose(cell.blocks)]),
    )
    set text(dir: direction(node), size: if node.columns.len() > 5 { 8pt } else { 9.5pt })
    let head = if node.head != () { (table.header(..node.head.map(cell)),) } else { () }
    let columns = node.columns.map(width => if width == none { 1fr } else { width * 1pt })
    table(columns: columns, stroke: hairline, inset: (x: 5pt, y: 6pt), ..head, ..node.cells.map(cell))
  }
}

// Texts are handed round by the name of their file, which is quick to compare with the last form's.
#let nodes-of(file) = if file == none { () } else { json(file) }
#let passage(file) = prose(nodes-of(file))
