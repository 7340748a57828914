//! A cursor that checks JSON while passing over it.
//!
//! A release looks into every object of gigabytes to keep a handful of strings. This builds nothing on the way, and
//! leaves escapes to `serde_json`. A property test holds it to accepting the same texts.

use std::borrow::Cow;

/// As in `serde_json`.
const DEEPEST: usize = 127;

/// Every method gives `None` at a syntax error, after which the scanner is of no use.
pub struct Scanner<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, depth: 0 }
    }

    /// The first byte of what comes next.
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.as_bytes().get(self.at)? {
                b' ' | b'\t' | b'\r' | b'\n' => self.at += 1,
                byte => return Some(byte),
            }
        }
    }

    fn take(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, byte: u8) -> Option<()> {
        self.take(byte).then_some(())
    }

    /// `member` gets each key and must read its value.
    pub fn object(&mut self, mut member: impl FnMut(&mut Self, Cow<'a, str>) -> Option<()>) -> Option<()> {
        self.sequence(b'{', b'}', |scanner| {
            let key = scanner.string()?;
            scanner.expect(b':')?;
            member(scanner, key)
        })
    }

    /// `item` reads each member of a list, or the value itself if it is no list.
    pub fn items(&mut self, mut item: impl FnMut(&mut Self) -> Option<()>) -> Option<()> {
        if self.peek()? == b'[' { self.sequence(b'[', b']', item) } else { item(self) }
    }

    fn sequence(&mut self, open: u8, close: u8, mut part: impl FnMut(&mut Self) -> Option<()>) -> Option<()> {
        self.expect(open).filter(|()| self.depth < DEEPEST)?;
        self.depth += 1;
        if !self.take(close) {
            part(self)?;
            while self.take(b',') {
                part(self)?;
            }
            self.expect(close)?;
        }
        self.depth -= 1;
        Some(())
    }

    #[inline]
    pub fn string(&mut self) -> Option<Cow<'a, str>> {
        let (quoted, escaped) = self.quoted()?;
        if escaped {
            serde_json::from_str(quoted).ok().map(Cow::Owned)
        } else {
            quoted.get(1..quoted.len() - 1).map(Cow::Borrowed)
        }
    }

    /// A string with its quotation marks, and whether it holds an escape.
    #[inline]
    fn quoted(&mut self) -> Option<(&'a str, bool)> {
        self.expect(b'"')?;
        let bytes = self.text.as_bytes();
        let start = self.at - 1;
        let mut escaped = false;
        loop {
            self.at += plain_length(bytes.get(self.at..)?) + 1;
            match *bytes.get(self.at - 1)? {
                b'"' => return Some((self.text.get(start..self.at)?, escaped)),
                b'\\' => {
                    escaped = true;
                    self.at += match bytes.get(self.at..)? {
                        [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => 1,
                        [b'u', digits @ ..] if digits.get(..4)?.iter().all(u8::is_ascii_hexdigit) => 5,
                        _ => return None,
                    };
                }
                _ => return None,
            }
        }
    }

    /// The text that `read` passes over.
    pub fn text_of(&mut self, read: impl FnOnce(&mut Self) -> Option<()>) -> Option<&'a str> {
        let start = self.at;
        read(self)?;
        self.text.get(start..self.at)
    }

    /// Passes over any value.
    pub fn skip(&mut self) -> Option<()> {
        match self.peek()? {
            b'"' => self.quoted().map(drop),
            b'{' => self.object(|scanner, _| scanner.skip()),
            b'[' => self.items(Self::skip),
            b'-' | b'0'..=b'9' => self.number(),
            _ => {
                let rest = self.text.get(self.at..)?;
                self.at += ["true", "false", "null"].into_iter().find(|word| rest.starts_with(word))?.len();
                Some(())
            }
        }
    }

    fn number(&mut self) -> Option<()> {
        self.one_of(b"-");
        if !self.one_of(b"0") {
            self.digits()?;
        }
        if self.one_of(b".") {
            self.digits()?;
        }
        if self.one_of(b"eE") {
            self.one_of(b"+-");
            self.digits()?;
        }
        Some(())
    }

    fn one_of(&mut self, bytes: &[u8]) -> bool {
        let found = self.text.as_bytes().get(self.at).is_some_and(|byte| bytes.contains(byte));
        self.at += usize::from(found);
        found
    }

    fn digits(&mut self) -> Option<()> {
        let count = self.text.as_bytes().get(self.at..)?.iter().take_while(|byte| byte.is_ascii_digit()).count();
        self.at += count;
        (count > 0).then_some(())
    }
}

/// The number of bytes before the first quotation mark, backslash or control character. Tests eight at a time.
#[inline]
fn plain_length(bytes: &[u8]) -> usize {
    const EACH: u64 = u64::MAX / 255;
    let below = |word: u64, limit: u8| word.wrapping_sub(EACH * u64::from(limit)) & !word;
    let equal = |word: u64, byte: u8| below(word ^ (EACH * u64::from(byte)), 1);
    let (words, rest) = bytes.as_chunks::<8>();
    for (index, word) in words.iter().map(|word| u64::from_le_bytes(*word)).enumerate() {
        let found = (equal(word, b'"') | equal(word, b'\\') | below(word, b' ')) & (EACH << 7);
        if found != 0 {
            return index * 8 + found.trailing_zeros() as usize / 8;
        }
    }
    words.len() * 8 + rest.iter().take_while(|byte| !matches!(byte, b'"' | b'\\' | ..b' ')).count()
}
