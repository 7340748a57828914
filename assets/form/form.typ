// A form, blank or filled. `sheet.rs` writes the data.

#import "page.typ": *
#import "parts.typ": *
#import "prose.typ": alignment-of, nodes-of, passage

#let data = json("data.json")

// The ids that are known, or else a line for each, so that a loose page finds its way back.
#let identity(ids) = {
  let known = ids.filter(id => id.value != none)
  let line = box(width: 32mm, height: 4mm, stroke: (bottom: 0.5pt + muted))
  if known == () {
    ids.map(id => box(id.label + ": " + line)).join(h(4mm, weak: true) + " ")
  } else {
    known.map(id => id.label + ": " + text(fill: ink, weight: "bold", id.value)).join(" · ")
  }
}

#show: sheet.with(
  data.locale,
  data.name,
  data.pageNumber,
  paper: data.paper,
  own: () => {
    let (ids, copy) = json("own.json")
    (identity: identity(ids), copy: copy)
  },
  notice: if data.notice != none { data.notice.title },
)

#if data.response != none {
  pdf.attach(
    "QuestionnaireResponse.json",
    read(data.response.file, encoding: none),
    relationship: "data",
    mime-type: "application/fhir+json",
    description: data.response.description,
  )
}

#block(width: 100%, stroke: (bottom: 1.5pt + accent), inset: (bottom: 3.5mm), below: 8mm, grid(
  columns: (1fr, auto),
  column-gutter: 8mm,
  align: bottom,
  {
    set par(spacing: 0.7em)
    if data.organization != "" { par(text(weight: "bold", data.organization)) }
    par(text(fill: muted, data.study))
  },
  if data.logo != none {
    let logo = image.with(data.logo.file, alt: data.logo.alt)
    context if measure(logo(height: 16mm)).width > 60mm { logo(width: 60mm) } else { logo(height: 16mm) }
  },
))

#passage(data.title)
#block(width: 100%, above: 4mm, below: 6mm, {
  let last = nodes-of(data.title).rev().find(node => node.kind == "paragraph")
  align(if last == none { left } else { alignment-of(last) }, text(fill: muted, data.version))
})

#if data.notice != none {
  block(width: 100%, below: 5mm, stroke: 1pt + warning, inset: card-inset, {
    text(fill: warning, strong(data.notice.title + ". ") + data.notice.text)
  })
}

#if data.ids + data.person != () {
  block(width: 100%, below: 7mm, fill: tint, inset: card-inset, rows(data.ids + data.person))
}

#passage(data.header)

#context {
  // Read anew: with one person's data bound in it, this would be another element each time, and measure all again.
  let data = json("data.json")
  let room = (width: text-width(data.paper), height: page.height - margin.top - page.margin.bottom - 2mm)
  for module in data.modules { part(module, room) }

  if data.fields != () { block(above: 7mm, below: 7mm, rows(data.fields, label-width: 58mm, longest: 45)) }
  let footer = {
    passage(data.footer)
    if data.contact != none { contact(data.contact) }
  }
  // Signatures belong under the words they confirm, as long as that leaves no page more than half empty.
  // They are measured as if unsigned, which is the same for every person. Longer names can still part sticky blocks.
  let fits(body) = measure(body, width: room.width).height <= room.height * 0.55
  let typical = [#data.signatures.map(unsigned).map(signature).join()]
  let (all-fit, last) = (fits(footer + typical), data.signatures.len() - 1)
  block(above: 7mm, breakable: not all-fit, sticky: all-fit and last >= 0, footer)
  for (index, signer) in data.signatures.enumerate() {
    signature(signer, sticky: index < last and fits(typical))
  }
}

#if data.record != none {
  set text(size: 8.5pt)
  block(width: 100%, above: 7mm, stroke: (top: hairline), inset: (top: 3mm), breakable: false, {
    rows(data.record, label-width: 40mm, longest: 65)
  })
}

#if data.evidence != none {
  pagebreak(weak: true)
  block(width: 100%, stroke: (bottom: 1.5pt + accent), inset: (bottom: 3.5mm), {
    heading(level: 1, text(size: 16pt, data.evidence.title))
  })
  set text(size: 9.5pt)
  for section in data.evidence.sections {
    block(above: 8mm, below: 4mm, sticky: true, heading(level: 2, text(fill: accent, section.title)))
    rows(section.rows, label-width: 40mm, longest: 65)
  }
  block(width: 100%, above: 8mm, fill: tint, inset: card-inset, text(size: small, data.evidence.text))
}
