// Colours, type and the page, shared by all layouts.

#let accent = rgb("#0b6470")
#let ink = rgb("#1a2326")
#let muted = rgb("#4d5b60")
#let hairline = 0.6pt + rgb("#a9b9bc")
#let tint = rgb("#edf5f6")
#let warning = rgb("#8a3b00")

#let sans = ("Noto Sans", "DejaVu Sans")
#let small = 9pt

#let papers = (a4: (width: 210mm, height: 297mm), letter: (width: 215.9mm, height: 279.4mm))
// The margins keep 16 mm in each corner free for registration marks, and the bottom right for a code.
#let margin = (x: 22mm, top: 22mm, bottom: 34mm)
#let code-room = 26mm

#let text-width(paper) = papers.at(paper).width - 2 * margin.x

// The range is Latin, Greek and Cyrillic. Naming those scripts makes the pattern slow to compile.
// As a function of its own, it is compiled once for each length and not for each text.
#let longer-than(longest) = regex("[!-~¡-ӿ]{" + str(longest + 1) + ",}")

// Lets a run of more than `longest` letters break, where it would otherwise leave the page.
#let breaking(longest, body) = {
  if type(body) == str and body.split().all(word => word.len() <= longest) { return body }
  show longer-than(longest): run => {
    run.text.clusters().chunks(5).map(chunk => box(chunk.join())).join()
  }
  body
}

// `own` gives the `identity` and `copy` for the foot of every page, which grows to hold them. It is a function because
// the foot is part of every paragraph's style: with one person's id in it, Typst could reuse nothing for the next.
#let sheet(locale, name, page-number, paper: "a4", own: () => (identity: none, copy: none), notice: none, body) = {
  set document(title: name)
  set text(font: sans, size: 10.5pt, fill: ink, lang: locale.language, region: locale.region, dir: ltr)
  set text(hyphenate: false, ligatures: false, overhang: false)
  set par(leading: 0.68em, spacing: 1.15em)
  show heading: set text(size: 10.5pt)
  show heading: it => block(sticky: true, width: 100%, it.body)
  show: breaking.with(65)

  let foot(number, total) = block(width: text-width(paper) - code-room, stroke: (top: hairline), inset: (top: 2.5mm), {
    let (identity, copy) = own()
    set text(size: 8.5pt, fill: muted)
    set par(spacing: 0.8em)
    if identity != none { par(identity) }
    let position = page-number.replace("{page}", str(number)).replace("{pages}", str(total))
    par(text(fill: ink, weight: "bold", position) + " · " + name + if copy != none { " · " + box(copy) })
  })
  context {
    set page(
      ..papers.at(paper),
      margin: (..margin, bottom: calc.max(margin.bottom, measure(foot(99, 99)).height + 20mm)),
      header: if notice != none { align(center, text(size: small, weight: "bold", fill: warning, notice)) },
      footer: context foot(here().page(), counter(page).final().first()),
      footer-descent: 8mm,
    )
    body
  }
}
