//! The camera's live picture.

use cdesk_model::Result;
use cdesk_paper::{Found, Quality};
use serde::Serialize;
use ts_rs::TS;

use super::LookAtFrame;
use crate::kernel::work::Work;

#[derive(Serialize, TS)]
#[serde(tag = "sees", rename_all = "camelCase")]
pub enum Glimpse {
    Nothing,
    CutOff,
    Blurred,
    /// Sharp and whole. `page` tells it from every other.
    Ready {
        page: String,
    },
}

pub fn glimpse(work: &Work, _: LookAtFrame) -> Result<Glimpse> {
    let mut glimpse = Glimpse::Nothing;
    cdesk_paper::each_picture(&work.upload, |picture, _| {
        glimpse = match cdesk_paper::find(&picture) {
            Found::Pages(pages) => {
                match pages.iter().map(|page| page.quality()).find(|quality| *quality != Quality::Good) {
                    Some(Quality::CutOff) => Glimpse::CutOff,
                    Some(_) => Glimpse::Blurred,
                    None => Glimpse::Ready {
                        page: pages.iter().map(|page| format!("{}/{} ", page.code.copy, page.code.page)).collect(),
                    },
                }
            }
            Found::Illegible => Glimpse::Blurred,
            // Without corner marks nothing says that the page is whole, so the user decides when to take it.
            Found::Gics(_) | Found::Newer | Found::Nothing => Glimpse::Nothing,
        };
        Ok(())
    })?;
    Ok(glimpse)
}
