//! The code on the first page of a form that gICS printed: `template=domain;name;version#type=value`.

use std::collections::BTreeMap;

use cdesk_model::TemplateKey;

#[derive(Clone, Debug, PartialEq)]
pub struct GicsCode {
    pub template: TemplateKey,
    /// By the name of their type.
    pub ids: BTreeMap<String, String>,
}

impl GicsCode {
    pub(crate) fn parse(bytes: &[u8]) -> Option<Self> {
        // Without a word on the encoding, a QR code is in Latin-1.
        let text =
            String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| bytes.iter().map(|byte| char::from(*byte)).collect());
        let mut parts = text.strip_prefix("template=")?.split('#');
        let template = parts.next()?.parse().ok()?;
        let is_id = |(key, value): &(&str, &str)| {
            !value.is_empty()
                && !value.contains('=')
                && !key.starts_with("printSigner")
                && !key.starts_with("printPhysician")
        };
        let ids = parts.filter_map(|part| part.split_once('=')).filter(is_id);
        Some(Self { template, ids: ids.map(|(key, value)| (key.to_owned(), value.to_owned())).collect() })
    }
}
