//! Turns a scan or photo into the PDF that is stored.

use cdesk_model::{Error, MediaType, Place, Problem, Result};
use image::metadata::Orientation;
use printpdf::{
    CurTransMat, DictItem, ExternalStream, ExternalXObject, Op, PdfDocument, PdfPage, PdfSaveOptions, Pt,
    XObjectTransform,
};

use crate::picture::Picture;
use crate::{fault, guard, jpeg, pages};

/// The longer side of a page, in points: that of A4.
const PAGE_LENGTH: f32 = 841.89;

/// A PDF is checked and kept byte for byte. A JPEG or PNG becomes one upright page, without loss and without metadata.
/// The kind is told by content; `name` is only for messages.
pub fn scan_to_pdf(name: &str, bytes: &[u8]) -> Result<Vec<u8>> {
    let pdf = match MediaType::of(bytes) {
        Some(MediaType::Pdf) => pages::check(bytes).map(|()| bytes.to_vec()),
        Some(kind @ (MediaType::Jpeg | MediaType::Png)) => {
            guard::catch_panic(fault::image_damaged, || Ok(picture_to_pdf(kind, bytes)?))
        }
        _ if bytes.is_empty() => Err(fault::scan_empty().into()),
        _ if is_heic(bytes) => Err(fault::scan_is_heic().into()),
        _ => Err(fault::scan_kind_unsupported().into()),
    };
    let locate = |problem: Problem| problem.within(name).at(Place::Scan(name.to_owned()));
    pdf.map_err(|error| Error { problems: error.problems.into_iter().map(locate).collect() })
}

pub fn is_heic(bytes: &[u8]) -> bool {
    matches!(bytes.get(4..12), Some(b"ftypheic" | b"ftypheix" | b"ftyphevc" | b"ftypmif1" | b"ftypmsf1"))
}

fn picture_to_pdf(kind: MediaType, bytes: &[u8]) -> Result<Vec<u8>, Problem> {
    let picture = Picture::decode(bytes)?;
    let width = picture.pixels.width();
    let height = picture.pixels.height();
    let orientation = picture.orientation;

    let photo = match kind {
        MediaType::Jpeg => Some(jpeg::strip(bytes).ok_or_else(fault::image_damaged)?),
        _ => None,
    };
    let (content, components, filter) = match photo.filter(jpeg::Stripped::is_grey_or_rgb) {
        Some(photo) => (photo.bytes, photo.components, Some("DCTDecode")),
        None => {
            let pixels = picture.on_white();
            let components = pixels.color().channel_count();
            (pixels.into_bytes(), components, None)
        }
    };
    let mut document = PdfDocument::new("Scan");
    add_page(&mut document, Image { content, components, filter, width, height, orientation });
    save(&document)
}

/// One page for each of the grey JPEGs that the reader of paper made, given with their width and height.
pub fn bind_photos(photos: impl IntoIterator<Item = (Vec<u8>, [u32; 2])>) -> Result<Vec<u8>> {
    let mut document = PdfDocument::new("Scan");
    let orientation = Orientation::NoTransforms;
    for (content, [width, height]) in photos {
        add_page(
            &mut document,
            Image { content, components: 1, filter: Some("DCTDecode"), width, height, orientation },
        );
    }
    Ok(save(&document)?)
}

struct Image {
    content: Vec<u8>,
    /// 1 for grey, 3 for RGB.
    components: u8,
    /// PDF's name for how `content` is compressed. Absent for bare pixels.
    filter: Option<&'static str>,
    width: u32,
    height: u32,
    orientation: Orientation,
}

fn add_page(document: &mut PdfDocument, Image { content, components, filter, width, height, orientation }: Image) {
    let (size, matrix) = placement(width, height, orientation);
    let colors = if components == 1 { "DeviceGray" } else { "DeviceRGB" };
    let names = [("Type", "XObject"), ("Subtype", "Image"), ("ColorSpace", colors)];
    let names = names.into_iter().chain(filter.map(|filter| ("Filter", filter)));
    let numbers = [("Width", width), ("Height", height), ("BitsPerComponent", 8)];
    let dict = names
        .map(|(key, name)| (key.to_owned(), DictItem::Name(name.into())))
        .chain(numbers.map(|(key, number)| (key.to_owned(), DictItem::Int(number.into()))))
        .collect();
    let stream = ExternalStream { dict, content, compress: filter.is_none() };

    let id = document.add_xobject(&ExternalXObject { stream, width: None, height: None, dpi: None });
    let operations = vec![
        Op::SetTransformationMatrix { matrix: CurTransMat::Raw(matrix) },
        Op::UseXobject { id, transform: XObjectTransform::default() },
    ];
    document.pages.push(PdfPage::new(Pt(size[0]).into(), Pt(size[1]).into(), operations));
}

fn save(document: &PdfDocument) -> Result<Vec<u8>, Problem> {
    let mut file = document.to_lopdf_document(&PdfSaveOptions::default(), &mut Vec::new());
    file.compress();
    let mut pdf = Vec::new();
    file.save_to(&mut pdf).map_err(|error| fault::layout_failed(error.to_string()))?;
    Ok(pdf)
}

/// The size of the page, and the matrix that lays the stored image upright over it.
fn placement(width: u32, height: u32, orientation: Orientation) -> ([f32; 2], [f32; 6]) {
    let unit: [f32; 6] = match orientation {
        Orientation::NoTransforms => [1.0, 0.0, 0.0, 1.0, 0.0, 0.0],
        Orientation::FlipHorizontal => [-1.0, 0.0, 0.0, 1.0, 1.0, 0.0],
        Orientation::Rotate180 => [-1.0, 0.0, 0.0, -1.0, 1.0, 1.0],
        Orientation::FlipVertical => [1.0, 0.0, 0.0, -1.0, 0.0, 1.0],
        Orientation::Rotate90FlipH => [0.0, -1.0, -1.0, 0.0, 1.0, 1.0],
        Orientation::Rotate90 => [0.0, -1.0, 1.0, 0.0, 0.0, 1.0],
        Orientation::Rotate270FlipH => [0.0, 1.0, 1.0, 0.0, 0.0, 0.0],
        Orientation::Rotate270 => [0.0, 1.0, -1.0, 0.0, 1.0, 0.0],
    };
    let is_on_its_side = unit[0] == 0.0;
    let upright = if is_on_its_side { [height, width] } else { [width, height] };
    // PDF allows no side under 3 points.
    let size = upright.map(|side| (side as f32 * PAGE_LENGTH / width.max(height) as f32).round().max(3.0));
    (size, std::array::from_fn(|index| unit[index] * size[index % 2]))
}
