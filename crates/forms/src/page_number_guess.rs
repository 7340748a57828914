//! Typst lays a document out twice, as only the first pass tells it the page numbers for the foot. They are mostly
//! those of the last form of its kind. So that is tried first, and kept if it proves right.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use comemo::{Constraint, Track, TrackedMut};
use typst::World;
use typst::diag::{SourceResult, StrResult};
use typst::ecow::{EcoString, EcoVec};
use typst::engine::{Engine, Route};
use typst::foundations::{Content, Label, Output, Selector, StyleChain, Target};
use typst::introspection::{DocumentPosition, Introspector, Location};
use typst::model::Numbering;
use typst::syntax::VirtualPath;
use typst::utils::Protected;
use typst_layout::{PagedDocument, PagedIntrospector};

/// More kinds of form than a desk uses in turns.
const MOST_KINDS: usize = 12;

thread_local! {
    /// Typst's `compile` has no other way to hand something to `create`.
    static GUESS: Cell<Option<Arc<PagedIntrospector>>> = const { Cell::new(None) };
}

fn last_pages_by_kind() -> MutexGuard<'static, BTreeMap<String, Arc<PagedIntrospector>>> {
    static LAST: Mutex<BTreeMap<String, Arc<PagedIntrospector>>> = Mutex::new(BTreeMap::new());
    LAST.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn forget() {
    last_pages_by_kind().clear();
}

/// `kind` is the same for forms that will likely have the same pages. It never changes the result.
pub fn compile(world: &dyn World, kind: &str) -> SourceResult<PagedDocument> {
    GUESS.set(last_pages_by_kind().get(kind).cloned());
    let Guessed(document) = typst::compile(world).output?;
    let mut last = last_pages_by_kind();
    if last.len() >= MOST_KINDS && !last.contains_key(kind) {
        last.clear();
    }
    last.insert(kind.to_owned(), document.introspector().clone());
    Ok(document)
}

/// Pages whose layout started from [`GUESS`].
struct Guessed(PagedDocument);

impl Output for Guessed {
    fn target() -> Target {
        PagedDocument::target()
    }

    fn introspector(&self) -> &dyn Introspector {
        Output::introspector(&self.0)
    }

    fn create(engine: &mut Engine, content: &Content, styles: StyleChain) -> SourceResult<Self> {
        let mut next = GUESS.take();
        // A wrong guess serves as the first pass, and is the next guess.
        for _ in 0..2 {
            let Some(guess) = next else { break };
            let guess = WithoutLocator(&*guess);
            let asked = Constraint::new();
            let mut guessing = Engine {
                introspector: Protected::new((&guess as &dyn Introspector).track_with(&asked)),
                sink: TrackedMut::reborrow_mut(&mut engine.sink),
                route: Route::default(),
                ..*engine
            };
            let pages = PagedDocument::create(&mut guessing, content, styles)?;
            if asked.validate(&WithoutLocator(Output::introspector(&pages)) as &dyn Introspector) {
                return Ok(Self(pages));
            }
            next = Some(pages.introspector().clone());
        }
        PagedDocument::create(engine, content, styles).map(Self)
    }
}

/// Typst matches what is measured with its like on the pages, which differs with every answer and would spoil the
/// guess. Only measured counters and page numbers need that match, and our layouts have none.
struct WithoutLocator<'a>(&'a dyn Introspector);

macro_rules! delegate {
    ($($name:ident($($argument:ident: $kind:ty),*) -> $answer:ty;)*) => {
        $(fn $name(&self, $($argument: $kind),*) -> $answer { self.0.$name($($argument),*) })*
    };
}

impl Introspector for WithoutLocator<'_> {
    fn locator(&self, _: u128, _: Location) -> Option<Location> {
        None
    }

    delegate! {
        query(selector: &Selector) -> EcoVec<Content>;
        query_first(selector: &Selector) -> Option<Content>;
        query_unique(selector: &Selector) -> StrResult<Content>;
        query_label(label: Label) -> StrResult<&Content>;
        query_labelled() -> EcoVec<Content>;
        query_count_before(selector: &Selector, end: Location) -> usize;
        label_count(label: Label) -> usize;
        pages(location: Location) -> Option<NonZeroUsize>;
        page(location: Location) -> Option<NonZeroUsize>;
        position(location: Location) -> Option<DocumentPosition>;
        page_numbering(location: Location) -> Option<&Numbering>;
        page_supplement(location: Location) -> Option<&Content>;
        anchor(location: Location) -> Option<&EcoString>;
        document(location: Location) -> Option<Location>;
        path(location: Location) -> Option<&VirtualPath>;
    }
}
