use cdesk_model::Result;

use super::*;

fn answer(site: &Site, language: &str, list: &str) -> Result<Value> {
    let input = json!({"domain": "Demo", "question": {"policy": "Use data"}, "language": language});
    site.upload("answer_list", input, list.as_bytes())
}

#[test]
fn every_row_is_answered_in_its_order_without_the_other_columns() {
    let (site, document) = site();
    let list = "Liste März\r\nName;fallnummer;Pseudonym\r\nErika;007;\r\n;;\r\nMax;;=1+1\r\n";
    let expected = format!(
        "\u{feff}Pseudonym;Case number;policy;status;until;document;reason\r\n\
         ;007;Use data;ACCEPTED;2056-03-02T10:18:00+01:00;{document};\"Einwilligung erteilt, gültig ab 02.03.2026.\"\r\n\
         '=1+1;;Use data;UNKNOWN;;;Unter dieser ID ist kein Dokument abgelegt.\r\n"
    );
    assert_eq!(answer(&site, "de", list).unwrap(), expected);
    assert_eq!(site.trail().last().unwrap(), "export.status");
}

#[test]
fn an_id_that_lost_its_zeros_is_pointed_out_and_never_guessed() {
    let answer = answer(&site().0, "en", "Pseudonym,Case number\n,7\np-17,7\np-17,007").unwrap();
    let rows = answer.as_str().unwrap().lines().skip(1);
    let seen = rows.map(|row| (row.split(',').nth(3).unwrap(), row.contains("under “007”")));
    assert_eq!(Vec::from_iter(seen), [("UNKNOWN", true), ("ACCEPTED", true), ("ACCEPTED", false)]);
}

#[test]
fn rows_that_name_nobody_refuse_the_list_with_their_lines() {
    let site = site().0;
    let refusal = answer(&site, "en", "Name;Case number\nErika;007\nMax;\nEva;1,23457E+11\n").unwrap_err();
    assert_eq!(refusal.codes(), ["row_without_id", "id_rounded"]);
    assert!(refusal.to_string().starts_with("Line 3: "), "{refusal}");
    assert_eq!(answer(&site, "en", "Pseudonym\n").unwrap_err().codes(), ["list_empty"]);
}
