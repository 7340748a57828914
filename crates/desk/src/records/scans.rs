//! Scans and photos as the PDFs that are stored for them.

use cdesk_model::{Digest, Error, Form, MediaType, Result, Scan, saving};
use cdesk_paper::Found;
use cdesk_store::Transaction;
use jiff::Timestamp;

/// Checks a file and makes the PDF that is stored for it.
pub fn prepare_scan(form: &Form, name: &str, bytes: &[u8], now: Timestamp) -> Result<(Scan, Vec<u8>)> {
    let straightened = straightened(form, bytes).map_err(|error| error.within(name))?;
    let bytes = straightened.as_deref().unwrap_or(bytes);
    Error::if_any(Vec::from_iter(saving::check_scan_size(form, name, bytes.len())))?;
    let pdf = cdesk_forms::scan_to_pdf(name, bytes)?;
    let scan = Scan {
        file_name: name.to_owned(),
        media_type: MediaType::of(bytes).map_or("application/octet-stream", MediaType::mime).to_owned(),
        size: bytes.len(),
        pdf: Digest::of(&pdf),
        added_at: form.domain.time_zone.at(now),
        checked_by: None,
    };
    Ok((scan, pdf))
}

/// Joins the stored scans into one stored PDF.
pub fn bind_scans(tx: &Transaction, scans: &[Scan]) -> Result<Option<Digest>> {
    if scans.is_empty() {
        return Ok(None);
    }
    let pdfs: Vec<_> = scans.iter().map(|scan| tx.file(&scan.pdf)).collect::<Result<_>>()?;
    tx.put_file(&cdesk_forms::join(&Vec::from_iter(pdfs.iter().map(Vec::as_slice)))?).map(Some)
}

/// Photos of printed pages, and any TIFF, as one PDF within the form's limit. Nothing for other files.
fn straightened(form: &Form, file: &[u8]) -> Result<Option<Vec<u8>>> {
    let is_tiff = cdesk_paper::is_tiff(file);
    if !is_tiff && !matches!(MediaType::of(file), Some(MediaType::Jpeg | MediaType::Png)) {
        return Ok(None);
    }
    let mut pictures = Vec::new();
    let reading = cdesk_paper::each_picture(file, |picture, orientation| {
        match cdesk_paper::find(&picture) {
            Found::Pages(pages) => {
                pages.iter().try_for_each(|page| page.straightened(orientation).map(|page| pictures.push(page)))?
            }
            _ if is_tiff => pictures.push(cdesk_paper::as_it_is(&picture, orientation)?),
            _ => {}
        }
        Ok(())
    });
    match reading {
        Err(error) if is_tiff => Err(error),
        _ if pictures.is_empty() => Ok(None),
        _ => cdesk_paper::bind(&pictures, form.domain.settings.scan_size_limit as usize).map(Some),
    }
}
