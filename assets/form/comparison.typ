// The changes between two versions of a template. `comparison.rs` writes the data.

#import "page.typ": *

#let data = json("data.json")

// The lines carry the meaning, so that it survives a black and white copy.
#let looks = (
  kept: text,
  added: body => text(fill: rgb("#0a5c2b"), highlight(fill: rgb("#e1f4e6"), underline(offset: 0.18em, stroke: 0.8pt, body))),
  removed: body => text(fill: rgb("#9c1c1c"), highlight(fill: rgb("#fbe8e8"), strike(stroke: 0.8pt, body))),
)

#let wording(runs) = for (before, run) in (none, ..runs).zip(runs) {
  // A word and its replacement would run together.
  if before != none and (before.change, run.change).sorted() == ("added", "removed") { " " }
  looks.at(run.change)(run.text)
}

#show: sheet.with(data.locale, data.title, data.pageNumber)

#block(width: 100%, stroke: (bottom: 1.5pt + accent), inset: (bottom: 4mm), {
  heading(level: 1, text(size: 18pt, fill: accent, data.title))
  if data.subtitle != "" { block(above: 4mm, text(fill: muted, data.subtitle)) }
})
#block(above: 4mm, text(size: 9pt, (looks.added)(data.legend.added) + " · " + (looks.removed)(data.legend.removed)))

#set text(dir: if data.rtl { rtl } else { ltr })
#for section in data.sections {
  block(width: 100%, above: 8mm, {
    if section.heading != "" { heading(level: 2, text(size: 12pt, fill: accent, section.heading)) }
    if section.notes != () { block(width: 100%, fill: tint, inset: 3mm, list(..section.notes)) }
    if section.runs != () { par(wording(section.runs)) }
  })
}
