//! The operations' types, as TypeScript.

use std::any::{TypeId, type_name};
use std::collections::{BTreeMap, HashSet};

use cdesk_model::Error;
use ts_rs::{Config, TS, TypeVisitor};

use super::operation::{Listed, Operation};

pub struct Declarations {
    config: Config,
    seen: HashSet<TypeId>,
    types: BTreeMap<String, String>,
    operations: BTreeMap<&'static str, String>,
}

impl Declarations {
    pub fn operation<O: Operation>(&mut self) {
        self.visit::<O>();
        self.visit::<O::Output>();
        let input = O::name(&self.config);
        let output = O::Output::name(&self.config);
        let twin = self.operations.insert(O::NAME, format!("  {}: {{ input: {input}; output: {output} }};\n", O::NAME));
        assert!(twin.is_none(), "two operations are called {}", O::NAME);
    }
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        if !self.seen.insert(TypeId::of::<T>()) {
            return;
        }
        if T::output_path().is_some() {
            let declaration = format!("{}export {}\n", T::docs().unwrap_or_default(), T::decl(&self.config));
            let twin = self.types.insert(T::ident(&self.config), declaration.clone());
            assert!(twin.is_none_or(|twin| twin == declaration), "two types share the name of {}", type_name::<T>());
        }
        T::visit_dependencies(self);
        T::visit_generics(self);
    }
}

/// Panics if two operations or types share a name.
pub(crate) fn declare<'a>(operations: impl Iterator<Item = &'a Listed>) -> String {
    let mut all = Declarations {
        config: Config::new().with_large_int("number"),
        seen: HashSet::new(),
        types: BTreeMap::new(),
        operations: BTreeMap::new(),
    };
    all.visit::<Error>();
    operations.for_each(|operation| (operation.declare)(&mut all));
    let text = format!(
        "// Generated from the desk crate by `make types`.\n\nexport type Operations = {{\n{}}};\n\n{}",
        String::from_iter(all.operations.into_values()),
        Vec::from_iter(all.types.into_values()).join("\n"),
    );
    text.lines().flat_map(|line| [line.trim_end(), "\n"]).collect()
}
