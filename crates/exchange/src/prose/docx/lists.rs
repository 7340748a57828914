//! Word's automatic numbers. A consent form refers to them ("see 2.1"), so each must come out as Word shows it.

use std::collections::{BTreeMap, BTreeSet};

use cdesk_model::richtext::Numbering;
use roxmltree::Node;

use super::package::Xml;
use crate::prose::markup::Item;

const LEVELS: u8 = 9;

pub struct Lists<'a> {
    /// The lists that paragraphs name, by id. Each refers to a definition, and may override parts of it.
    lists: BTreeMap<&'a str, Node<'a, 'a>>,
    /// How each level is numbered, by the id of the definition.
    definitions: BTreeMap<&'a str, Node<'a, 'a>>,
    /// The last number of each level. Lists of one definition count on together.
    counters: BTreeMap<(&'a str, u8), u32>,
    /// The levels of each list that have started anew, which they do only once.
    restarted: BTreeSet<(&'a str, u8)>,
}

pub struct Marker {
    /// As Word shows it: "2.1". Empty for a bullet.
    pub text: String,
    /// None if no list of HTML can show it.
    pub item: Option<Item>,
}

impl<'a> Lists<'a> {
    pub fn new(root: Node<'a, 'a>) -> Self {
        let by_id = |name, id| root.all(name).filter_map(|node| Some((node.get(id)?, node))).collect();
        let lists = by_id("num", "numId");
        let definitions = by_id("abstractNum", "abstractNumId");
        Self { lists, definitions, counters: BTreeMap::new(), restarted: BTreeSet::new() }
    }

    /// Counts a paragraph of that list and level.
    pub fn next(&mut self, (id, level): (&'a str, u8)) -> Option<Marker> {
        let list = *self.lists.get(id).filter(|_| level < LEVELS)?;
        let mut definition = *self.definitions.get(list.value("abstractNumId")?)?;
        if let Some(style) = definition.value("numStyleLink") {
            definition = *self.definitions.values().find(|other| other.value("styleLink") == Some(style))?;
        }
        let shared = definition.get("abstractNumId")?;
        let at = |parent: Node<'a, 'a>, name, level: u8| {
            parent.all(name).find(|node| node.get("ilvl") == Some(&level.to_string()))
        };
        let format = |level| {
            at(list, "lvlOverride", level).and_then(|own| own.child("lvl")).or_else(|| at(definition, "lvl", level))
        };
        let start = |level| format(level).and_then(|format| format.value("start")?.parse().ok()).unwrap_or(1_u32);

        let restart = at(list, "lvlOverride", level).and_then(|own| own.value("startOverride")?.parse().ok());
        let restart = restart.filter(|_| self.restarted.insert((id, level)));
        let counted = self.counters.get(&(shared, level)).map(|last| last.saturating_add(1));
        let number = restart.or(counted).unwrap_or_else(|| start(level));
        self.counters.retain(|(list, deeper), _| *list != shared || *deeper < level);
        self.counters.insert((shared, level), number);

        let own = format(level)?;
        if own.value("numFmt") == Some("bullet") {
            return Some(Marker { text: String::new(), item: Some(Item { level, number: None }) });
        }
        let pattern = own.value("lvlText").filter(|pattern| !pattern.is_empty())?;
        let mut text = pattern.to_owned();
        for outer in 0..=level {
            let number = *self.counters.entry((shared, outer)).or_insert_with(|| start(outer));
            text = text.replace(&format!("%{}", outer + 1), &numbering(format(outer)).spell(number));
        }
        let is_simple = pattern.trim_matches(['(', ')', '.']) == format!("%{}", level + 1);
        Some(Marker { text, item: is_simple.then(|| Item { level, number: Some((numbering(Some(own)), number)) }) })
    }
}

fn numbering(format: Option<Node<'_, '_>>) -> Numbering {
    match format.and_then(|format| format.value("numFmt")) {
        Some("lowerLetter") => Numbering::LowerAlpha,
        Some("upperLetter") => Numbering::UpperAlpha,
        Some("lowerRoman") => Numbering::LowerRoman,
        Some("upperRoman") => Numbering::UpperRoman,
        _ => Numbering::Decimal,
    }
}
