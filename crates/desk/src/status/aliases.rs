//! Linking the ids of one person.

use cdesk_model::Result;

use super::{AddAlias, RemoveAlias, fault};
use crate::work::Work;

/// Neither id needs a document yet: a link may be known before the first consent.
pub fn add_alias(work: &Work, AddAlias { domain, main, alias }: AddAlias) -> Result<bool> {
    work.act(|tx| {
        let domain = work.study(tx, &domain)?.domain;
        let (main, alias) = (main.checked(&domain)?, alias.checked(&domain)?);
        if main == alias {
            return Err(fault::alias_is_main().into());
        }
        tx.add_alias(&domain.name, &main, &alias)
    })
}

pub fn remove_alias(work: &Work, RemoveAlias { domain, main, alias }: RemoveAlias) -> Result<()> {
    work.act(|tx| {
        let domain = work.study(tx, &domain)?.domain;
        let (main, alias) = (main.checked(&domain)?, alias.checked(&domain)?);
        if tx.remove_alias(&domain.name, &main, &alias)? {
            return Ok(());
        }
        let known = Vec::from_iter(tx.aliases_of(&domain.name, &main)?.iter().map(|known| known.written()));
        Err(fault::alias_unknown(alias.written(), main.written(), known).into())
    })
}
