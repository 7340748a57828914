use cdesk_model::ConsentStatus::{Accepted, Declined, Unknown};
use cdesk_model::status::{Matching, Reason};

use super::*;

fn asking(records: &[Record], ids: &'static str, matching: Matching) -> Case {
    case(records).with(|case| (case.ids, case.options.matching) = (ids, matching))
}

#[test]
fn a_no_under_any_id_outweighs_a_later_yes_under_another() {
    let verdict = asking(&[withdrawal("2020").under("x"), yes("2021")], "ax", Matching::Any).verdict();
    assert_eq!((verdict.status, verdict.reason), (Declined, Reason::NoUnderOtherId));
    assert_eq!(
        asking(&[withdrawal("2020").under("x"), yes("2021").under("ax")], "ax", Matching::Any).status(),
        Accepted
    );
}

#[test]
fn an_id_without_documents_does_not_undo_the_yes_under_another() {
    let case = asking(&[yes("2020")], "ax", Matching::Any).with(|case| case.options.unknown_as_declined = true);
    assert_eq!(case.status(), Accepted);
}

#[test]
fn all_needs_every_id_and_exact_allows_no_other() {
    let statuses = |filed, asked| {
        [Matching::Any, Matching::All, Matching::Exact]
            .map(|how| asking(&[yes("2020").under(filed)], asked, how).status())
    };
    assert_eq!(statuses("ax", "ax"), [Accepted, Accepted, Accepted]);
    assert_eq!(statuses("ax", "a"), [Accepted, Accepted, Unknown]);
    assert_eq!(statuses("a", "ax"), [Accepted, Unknown, Unknown]);
    assert_eq!(statuses("a", ""), [Unknown, Unknown, Unknown]);
}

#[test]
fn a_withdrawal_is_found_along_a_chain_of_aliases_even_if_it_is_a_cycle() {
    let case = case([yes("2020"), withdrawal("2021").under("c")]);
    let case = case.with(|case| case.aliases = vec![('a', 'b'), ('b', 'c'), ('c', 'a')]);
    assert_eq!(case.status(), Declined);
    assert_eq!(case.clone().with(|case| case.options.matching = Matching::All).status(), Declined);
    assert_eq!(case.clone().with(|case| case.options.matching = Matching::Exact).status(), Accepted);
    assert_eq!(case.with(|case| case.options.no_aliases = true).status(), Accepted);
}

#[test]
fn a_new_consent_replaces_a_withdrawal_under_an_alias() {
    let case = case([withdrawal("2020").under("b"), yes("2021")]).with(|case| case.aliases = vec![('a', 'b')]);
    assert_eq!(case.status(), Accepted);
}

#[test]
fn a_link_leads_from_the_main_id_to_the_alias_only() {
    assert_eq!(case([yes("2020").under("b")]).with(|case| case.aliases = vec![('b', 'a')]).status(), Unknown);
}

#[test]
fn an_id_is_read_with_its_type_and_checked_as_when_saving() {
    let read =
        |text: &str| text.parse::<Id>().and_then(|id| id.checked(&demo().domain)).map_err(|problem| problem.code);
    assert_eq!(read("Case number = a=1 "), Ok(Id::new("Case number", "a=1")));
    assert_eq!(read("p-17"), Err("id_malformed"));
    assert_eq!(read("pid=1"), Err("id_type_unknown"));
    assert_eq!(read("Pseudonym="), Err("id_empty"));
    assert_eq!(read("Pseudonym=p\u{200b}1"), Err("id_unusable"));
}
