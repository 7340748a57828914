//! What a printed page says about itself. Sheets stay in files for decades, so format 1 never changes: anything new
//! takes the next number. docs/forms.md lists the bytes.

use cdesk_model::{Digest, Domain, Form, Ids, TemplateKey};

use crate::{Paper, Target};

const MAGIC: u8 = 0xcd;
const FORMAT: u8 = 1;
/// A QR code of 41 modules holds this much. Finer ones are lost on a photo of 150 dpi.
const MOST_BYTES: usize = 106;

const LETTER: u8 = 1;
const PARTICIPANTS_COPY: u8 = 2;
const DRAFT: u8 = 4;

/// Where things are on a page of format 1, in millimetres.
pub mod layout {
    use crate::Paper;

    /// The side of an answer box.
    pub const BOX: f32 = 5.5;
    /// The left edges of the boxes in a row.
    pub const COLUMNS: [f32; 4] = [26.0, 65.0, 104.0, 143.0];
    pub const COLUMN_WIDTH: f32 = 39.0;
    /// From the left edge of a box to its caption.
    pub const CAPTION: f32 = 9.0;
    /// The left border of a question.
    pub const CARD: f32 = 22.0;
    /// The left edge of a signature field.
    pub const SIGNATURE_X: f32 = 110.0;
    /// Its width and height.
    pub const SIGNATURE: [f32; 2] = [78.0, 24.0];
    /// The diameter of a corner mark: a ring around a dot, in the proportions 1:1:3:1:1.
    pub const CORNER_MARK: f32 = 8.4;
    /// The side of the QR code.
    pub const CODE: f32 = 24.0;

    impl Paper {
        pub fn size(self) -> [f32; 2] {
            match self {
                Self::A4 => [210.0, 297.0],
                Self::Letter => [215.9, 279.4],
            }
        }

        /// The centres of the corner marks, clockwise from the top left.
        pub fn corner_marks(self) -> [[f32; 2]; 4] {
            let [right, bottom] = self.size().map(|side| side - 13.0);
            [[13.0, 13.0], [right, 13.0], [right, bottom], [13.0, bottom]]
        }

        /// The top left corner of the QR code.
        pub fn code_corner(self) -> [f32; 2] {
            let [width, height] = self.size();
            [width - 45.0, height - 31.5]
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct PageCode {
    pub paper: Paper,
    pub participants_copy: bool,
    /// Printed before the template was released.
    pub draft: bool,
    /// The [`fingerprint`] of the template's key.
    pub template: [u8; 5],
    /// The same of what all the form's boxes are for, so that another form under the same key is not misread.
    pub targets: [u8; 2],
    /// The same on all pages of one printed form.
    pub copy: u32,
    /// From 1.
    pub page: u16,
    pub pages: u16,
    /// How many boxes and signature fields stand on earlier pages.
    pub before: u16,
    pub language: String,
    /// The widest caption in each column, in millimetres.
    pub captions: [u8; 4],
    pub rows: Vec<Row>,
    /// Each value under the fingerprint of its type. Empty if they do not all fit.
    pub ids: Vec<([u8; 2], String)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    /// 1 to 4 answer boxes, or 0 for a signature field.
    pub boxes: u8,
    /// Of the top edge, to a tenth of a millimetre.
    pub y: f32,
}

#[derive(Debug, PartialEq)]
pub enum Unread {
    /// Some other QR code.
    Foreign,
    /// Printed by a later version of the app.
    Newer,
}

/// The first bytes of the SHA-256 hash.
pub fn fingerprint<const N: usize>(text: &str) -> [u8; N] {
    let hex = Digest::of(text).0;
    std::array::from_fn(|index| u8::from_str_radix(&hex[2 * index..][..2], 16).unwrap_or_default())
}

/// The boxes and signature fields of a blank form, in reading order.
pub fn targets(form: &Form) -> Vec<Target> {
    let answers = form.parts.iter().flat_map(|part| {
        part.choices().into_iter().map(|answer| Target::Answer { module: part.name().to_owned(), answer })
    });
    answers.chain(form.template.signers.iter().map(|signer| Target::Signature { role: signer.role.clone() })).collect()
}

pub fn fingerprint_of_targets(form: &Form) -> [u8; 2] {
    let line = |target| match target {
        Target::Answer { module, answer } => format!("{module};{answer}\n"),
        Target::Signature { role } => format!("{role}\n"),
    };
    fingerprint(&String::from_iter(targets(form).into_iter().map(line)))
}

impl PageCode {
    pub fn names(&self, template: &TemplateKey) -> bool {
        self.template == fingerprint(&template.to_string())
    }

    /// Ids of a type that the domain does not have, or cannot tell from another, are left out.
    pub fn ids_in(&self, domain: &Domain) -> Ids {
        let named = self.ids.iter().filter_map(|(print, value)| {
            let types = domain.id_types.iter().filter(|kind| fingerprint(&kind.name) == *print);
            match Vec::from_iter(types)[..] {
                [kind] => Some((kind.name.clone(), value.clone())),
                _ => None,
            }
        });
        named.collect()
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = vec![MAGIC, FORMAT, self.flags()];
        bytes.extend(self.template);
        bytes.extend(self.targets);
        bytes.extend(self.copy.to_be_bytes());
        bytes.extend(self.page.to_be_bytes());
        bytes.extend(self.pages.to_be_bytes());
        bytes.extend(self.before.to_be_bytes());
        bytes.extend(with_length(&self.language));
        bytes.extend(self.captions);
        bytes.push(self.rows.len() as u8);
        for row in &self.rows {
            let tenths = (row.y * 10.0).round() as u16;
            let packed = u16::from(row.boxes) << 12 | tenths;
            bytes.extend(packed.to_be_bytes());
        }
        let mut ids = Vec::<u8>::new();
        for (kind, value) in &self.ids {
            ids.extend(kind);
            ids.extend(with_length(value));
        }
        if bytes.len() + ids.len() <= MOST_BYTES {
            bytes.extend(ids);
        }
        bytes
    }

    fn flags(&self) -> u8 {
        let flag = |is_set: bool, bit: u8| if is_set { bit } else { 0 };
        flag(self.paper == Paper::Letter, LETTER)
            | flag(self.participants_copy, PARTICIPANTS_COPY)
            | flag(self.draft, DRAFT)
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Unread> {
        match bytes {
            [MAGIC, FORMAT, rest @ ..] => Self::of_format_1(Bytes(rest)).ok_or(Unread::Foreign),
            [MAGIC, 2..0x20, ..] => Err(Unread::Newer),
            _ => Err(Unread::Foreign),
        }
    }

    fn of_format_1(mut bytes: Bytes) -> Option<Self> {
        let [flags] = bytes.take()?;
        let mut code = Self {
            paper: if flags & LETTER == 0 { Paper::A4 } else { Paper::Letter },
            participants_copy: flags & PARTICIPANTS_COPY != 0,
            draft: flags & DRAFT != 0,
            template: bytes.take()?,
            targets: bytes.take()?,
            copy: u32::from_be_bytes(bytes.take()?),
            page: bytes.number()?,
            pages: bytes.number()?,
            before: bytes.number()?,
            language: bytes.text()?,
            captions: bytes.take()?,
            rows: Vec::new(),
            ids: Vec::new(),
        };
        let [row_count] = bytes.take()?;
        for _ in 0..row_count {
            let packed = bytes.number()?;
            code.rows.push(Row { boxes: (packed >> 12) as u8, y: f32::from(packed & 0xfff) / 10.0 });
        }
        while !bytes.0.is_empty() {
            code.ids.push((bytes.take()?, bytes.text()?));
        }
        let has_such_page = (1..=code.pages).contains(&code.page);
        let rows_fit = code.rows.iter().all(|row| row.boxes <= 4);
        (has_such_page && rows_fit).then_some(code)
    }
}

fn with_length(text: &str) -> impl Iterator<Item = u8> {
    std::iter::once(text.len() as u8).chain(text.bytes())
}

struct Bytes<'a>(&'a [u8]);

impl Bytes<'_> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.0.split_off(..N)?.try_into().ok()
    }

    fn number(&mut self) -> Option<u16> {
        self.take().map(u16::from_be_bytes)
    }

    fn text(&mut self) -> Option<String> {
        let [length] = self.take()?;
        String::from_utf8(self.0.split_off(..usize::from(length))?.to_vec()).ok()
    }
}
