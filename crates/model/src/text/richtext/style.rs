//! What a tag, its classes and its inline style mean.

use scraper::node::Element;

use super::{Align, Border, Color, Font, Numbering, Script, TextStyle, clean};

const PROPERTIES: &str = "background background-color border border-color border-style border-width color direction \
                          font-family font-size font-style font-weight list-style-type margin-left padding padding-left \
                          text-align text-decoration text-decoration-line vertical-align width";
/// The size of a browser's ordinary text, which absolute sizes are taken relative to.
const BASE_POINTS: f32 = 12.0;
/// The difference in brightness, from 0 to 1, below which text is as good as invisible.
const LEAST_CONTRAST: f32 = 0.15;

/// Whether a `property: value` can stay. Only colour functions may have brackets, so nothing loads.
pub fn is_supported(rule: &str) -> bool {
    let Some((property, value)) = rule.split_once(':') else { return false };
    let value = value.to_lowercase();
    let functions = ["rgb(", "rgba(", "hsl(", "hsla("].iter().map(|name| value.matches(name).count()).sum::<usize>();
    PROPERTIES.split_whitespace().any(|known| known.eq_ignore_ascii_case(property.trim()))
        && value.matches('(').count() == functions
        && !value.contains(['\\', '@', '{', '<'])
}

/// What children inherit.
#[derive(Clone, Debug, Default)]
pub struct Inherited {
    pub text: TextStyle,
    pub heading: Option<u8>,
    pub align: Option<Align>,
    pub rtl: Option<bool>,
    pub indent: u8,
    pub preformatted: bool,
    /// The background of the innermost block that has one.
    pub backdrop: Option<Color>,
}

impl Inherited {
    /// Nobody should sign words they cannot see, so a colour that vanishes in its background gives way.
    pub fn legible_text(&self) -> TextStyle {
        let behind = self.text.highlight.as_ref().or(self.backdrop.as_ref()).map_or(1.0, brightness);
        if (self.text.color.as_ref().map_or(0.0, brightness) - behind).abs() >= LEAST_CONTRAST {
            return self.text.clone();
        }
        TextStyle { color: color(if behind < 0.5 { "white" } else { "black" }), ..self.text.clone() }
    }
}

pub struct Look<'a>(pub &'a Element);

impl Look<'_> {
    fn css(&self, property: &str) -> Option<String> {
        let rules = self.0.attr("style")?.split(';').filter_map(|rule| rule.split_once(':'));
        let (_, value) = rules.rev().find(|(name, _)| name.trim().eq_ignore_ascii_case(property))?;
        Some(value.to_lowercase().replace("!important", "").trim().to_owned())
    }

    fn attribute(&self, name: &str) -> Option<String> {
        self.0.attr(name).map(|value| value.trim().to_lowercase())
    }

    /// The value of a Quill class: `center` for `ql-align-center`.
    fn quill(&self, name: &str) -> Option<String> {
        self.0
            .classes()
            .find_map(|class| Some(class.strip_prefix("ql-")?.strip_prefix(name)?.strip_prefix('-')?.to_owned()))
    }

    pub fn quill_indent(&self) -> u8 {
        self.quill("indent").and_then(|steps| steps.parse().ok()).unwrap_or(0).min(8)
    }

    pub fn background(&self) -> Option<Color> {
        color(&self.css("background-color").or_else(|| self.css("background")).or_else(|| self.attribute("bgcolor"))?)
    }

    pub fn border(&self) -> Option<Border> {
        let parts = ["border", "border-width", "border-style", "border-color"].map(|property| self.css(property));
        let value = parts.into_iter().flatten().collect::<Vec<_>>().join(" ");
        let mut depth = 0;
        let words = Vec::from_iter(value.split(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            c == ' ' && depth == 0
        }));
        let drawn = words.iter().any(|word| ["solid", "dashed", "dotted", "double", "groove", "ridge"].contains(word));
        let width = words.iter().rev().find_map(|word| points(word)).unwrap_or(1.0).min(6.0);
        let color = words.iter().rev().find_map(|word| color(word)).unwrap_or(Color("#000000".to_owned()));
        (drawn && width > 0.0).then_some(Border { width, color })
    }

    pub fn padding(&self) -> Option<f32> {
        self.css("padding")?.split_whitespace().filter_map(points).reduce(f32::max).map(|padding| padding.min(24.0))
    }

    /// In points. Percentages are of a text column of about 170 mm.
    pub fn width(&self) -> Option<f32> {
        let value = self.css("width").or_else(|| self.attribute("width"))?;
        let percent = value.strip_suffix('%').and_then(number).map(|percent| percent * 4.8);
        percent.or_else(|| points(&value)).filter(|width| *width >= 1.0)
    }

    pub fn numbering(&self) -> Option<Numbering> {
        let style = self.css("list-style-type");
        (self.0.name() == "ol").then(|| match style.as_deref().or(self.0.attr("type")) {
            Some("a" | "lower-alpha" | "lower-latin") => Numbering::LowerAlpha,
            Some("A" | "upper-alpha" | "upper-latin") => Numbering::UpperAlpha,
            Some("i" | "lower-roman") => Numbering::LowerRoman,
            Some("I" | "upper-roman") => Numbering::UpperRoman,
            _ => Numbering::Decimal,
        })
    }

    pub fn apply(&self, outer: &Inherited, is_block: bool) -> Inherited {
        let mut inner = outer.clone();
        self.apply_tag(&mut inner);
        self.apply_text(&mut inner.text);
        if !is_block {
            inner.text.highlight = self.background().or(inner.text.highlight);
            return inner;
        }
        inner.backdrop = self.background().or(inner.backdrop);
        inner.align =
            match self.css("text-align").or_else(|| self.quill("align")).or_else(|| self.attribute("align")).as_deref()
            {
                Some("left") => Some(Align::Left),
                Some("center") => Some(Align::Center),
                Some("right") => Some(Align::Right),
                Some("justify") => Some(Align::Justify),
                _ => inner.align,
            };
        inner.rtl = match self
            .css("direction")
            .or_else(|| self.quill("direction"))
            .or_else(|| self.attribute("dir"))
            .as_deref()
        {
            Some("rtl") => Some(true),
            Some("ltr") => Some(false),
            _ => inner.rtl,
        };
        if !["li", "ul", "ol", "td", "th"].contains(&self.0.name()) {
            let margin: f32 = ["margin-left", "padding-left"].iter().filter_map(|name| points(&self.css(name)?)).sum();
            inner.indent = (inner.indent + self.quill_indent() + (margin / 24.0).round().min(8.0) as u8).min(8);
        }
        inner
    }

    fn apply_tag(&self, inner: &mut Inherited) {
        let text = &mut inner.text;
        match self.0.name() {
            "b" | "strong" | "th" => text.bold = true,
            "i" | "em" => text.italic = true,
            "u" | "ins" => text.underline = true,
            "s" | "strike" | "del" => text.strike = true,
            "sub" => text.script = Some(Script::Sub),
            "sup" => text.script = Some(Script::Super),
            "small" => text.size = Some(0.85),
            "mark" => text.highlight = color("#fff3a3"),
            "code" => text.font = Some(Font::Monospace),
            "pre" => (text.font, inner.preformatted) = (Some(Font::Monospace), true),
            "center" => inner.align = Some(Align::Center),
            "a" => text.link = self.0.attr("href").filter(|to| clean::is_safe_link(to)).map(|to| to.trim().to_owned()),
            name @ ("h1" | "h2" | "h3" | "h4" | "h5" | "h6") => inner.heading = name[1..].parse().ok(),
            _ => {}
        }
    }

    fn apply_text(&self, text: &mut TextStyle) {
        if let Some(value) = self.css("color").or_else(|| self.attribute("color")) {
            text.color = color(&value).or(text.color.take());
        }
        if let Some(weight) = self.css("font-weight") {
            text.bold = weight.starts_with("bold") || number(&weight).is_some_and(|weight| weight >= 600.0);
        }
        if let Some(style) = self.css("font-style") {
            text.italic = style != "normal";
        }
        if let Some(lines) = self.css("text-decoration").or_else(|| self.css("text-decoration-line")) {
            text.underline |= lines.contains("underline");
            text.strike |= lines.contains("line-through");
        }
        match self.css("vertical-align").as_deref() {
            Some("sub") => text.script = Some(Script::Sub),
            Some("super") => text.script = Some(Script::Super),
            _ => {}
        }
        if let Some(family) = self.css("font-family").or_else(|| self.quill("font")) {
            let has = |names: &[&str]| names.iter().any(|name| family.contains(name));
            let serif = has(&["serif", "times", "georgia"]) && !has(&["sans"]);
            text.font = if has(&["mono", "courier"]) { Some(Font::Monospace) } else { serif.then_some(Font::Serif) };
        }
        let outer = text.size.unwrap_or(1.0);
        if let Some(size) = self.css("font-size").and_then(|size| font_size(&size, outer)) {
            text.size = Some(size.clamp(0.6, 3.0));
        } else if let Some(size) = self.quill("size") {
            text.size =
                [("small", 0.75), ("large", 1.5), ("huge", 2.5)].iter().find(|(name, _)| *name == size).map(|s| s.1);
        }
    }
}

fn font_size(value: &str, outer: f32) -> Option<f32> {
    match value {
        "xx-small" | "x-small" => Some(0.7),
        "small" | "smaller" => Some(0.85),
        "medium" => Some(1.0),
        "large" | "larger" => Some(1.2),
        "x-large" => Some(1.5),
        "xx-large" => Some(2.0),
        _ => {
            let relative = value.strip_suffix("em").and_then(number);
            let relative = relative.or_else(|| Some(number(value.strip_suffix('%')?)? / 100.0));
            relative.map(|factor| factor * outer).or_else(|| Some(points(value)? / BASE_POINTS))
        }
    }
}

fn number(text: &str) -> Option<f32> {
    text.trim().parse().ok().filter(|number| (0.0..1e6).contains(number))
}

fn points(value: &str) -> Option<f32> {
    let units = [
        ("px", 0.75),
        ("pt", 1.0),
        ("mm", 2.835),
        ("cm", 28.35),
        ("in", 72.0),
        ("rem", 12.0),
        ("em", 12.0),
        ("", 0.75),
    ];
    units.iter().find_map(|(unit, factor)| Some(number(value.strip_suffix(unit)?)? * factor))
}

fn brightness(color: &Color) -> f32 {
    csscolorparser::parse(&color.0).map_or(0.0, |color| 0.299 * color.r + 0.587 * color.g + 0.114 * color.b)
}

/// The colour as it looks on white paper.
fn color(value: &str) -> Option<Color> {
    let parsed = csscolorparser::parse(value).ok().filter(|_| !value.bytes().all(|b| b.is_ascii_digit()))?;
    let [red, green, blue, alpha] = parsed.to_rgba8().map(u32::from);
    let [red, green, blue] = [red, green, blue].map(|part| (part * alpha + 255 * (255 - alpha)) / 255);
    (alpha > 0).then(|| Color(format!("#{red:02x}{green:02x}{blue:02x}")))
}
