//! Cleaned HTML as tags and runs of text, for changing words while every tag stays as it is.

use crate::Html;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Tag(&'a str),
    /// With its entities unread.
    Text(&'a str),
}

pub fn tokens(html: &Html) -> impl Iterator<Item = Token<'_>> {
    let mut rest = html.0.as_str();
    std::iter::from_fn(move || {
        let is_tag = rest.chars().next()? == '<';
        let mut quoted = false;
        let closes = |c| {
            quoted ^= c == '"';
            c == '>' && !quoted
        };
        let end = if is_tag { rest.find(closes).map(|at| at + 1) } else { rest.find('<') };
        let token;
        (token, rest) = rest.split_at(end.unwrap_or(rest.len()));
        Some(if is_tag { Token::Tag(token) } else { Token::Text(token) })
    })
}

/// HTML that reads as `text`.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('\n', "<br>")
}

pub fn paragraph(text: &str) -> Html {
    Html(format!("<p>{}</p>", escaped(text)))
}

/// Whether it is what an emptied editor leaves behind.
pub fn is_blank(html: &Html) -> bool {
    !["<img", "<hr", "<table"].iter().any(|tag| html.0.contains(tag)) && html.plain_text().is_empty()
}
