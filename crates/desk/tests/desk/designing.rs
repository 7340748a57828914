use serde_json::{Value, json};

use crate::support::{Site, consent};

/// The item as `open_study` hands it out.
fn open(site: &Site, kind: &str, key: &str) -> Value {
    let study = site.ask("open_study", json!({"domain": key.split(';').next()}));
    let is_it = |it: &&Value| it["content"]["kind"] == kind && it["content"]["item"]["key"] == key;
    study["items"].as_array().unwrap().iter().find(is_it).expect(key).clone()
}

/// The input of `save_items` for one change to what was opened.
fn edit(opened: &Value, change: impl FnOnce(&mut Value)) -> Value {
    let mut content = opened["content"].clone();
    let key = opened["content"]["item"]["key"].as_str().unwrap();
    change(&mut content["item"]);
    let target = json!({"kind": content["kind"], "key": key});
    json!({"domain": key.split(';').next(), "edits": [{"target": target, "base": opened["revision"], "content": content}]})
}

/// The demo study once more, as drafts in the domain `Copy`.
fn with_drafts() -> Site {
    let site = Site::with_demo_study();
    site.ask("duplicate_study", json!({"domain": "Demo", "name": "Copy"}));
    site
}

#[test]
fn of_two_windows_that_edit_the_same_item_the_second_is_refused() {
    let site = with_drafts();
    let opened = open(&site, "module", "Copy;Samples;1.0");
    site.ask("save_items", edit(&opened, |module| module["text"]["de"] = "<p>Eins</p>".into()));
    let second = edit(&opened, |module| module["text"]["de"] = "<p>Zwei</p>".into());
    assert_eq!(site.refused("save_items", second), ["changed_elsewhere"]);
    assert_eq!(open(&site, "module", "Copy;Samples;1.0")["content"]["item"]["text"]["de"], "<p>Eins</p>");
}

#[test]
fn a_screen_can_neither_undo_a_release_nor_claim_one_and_an_allowed_edit_is_audited() {
    let site = with_drafts();
    let released = open(&site, "template", "Demo;Consent;1.0");
    let reopened = edit(&released, |it| (it["about"]["release"], it["wetInk"]) = (Value::Null, true.into()));
    assert_eq!(site.refused("save_items", reopened), ["released_unchangeable"]);

    let record = released["content"]["item"]["about"]["release"].clone();
    let claim = edit(&open(&site, "template", "Copy;Consent;1.0"), |it| it["about"]["release"] = record);
    assert_eq!(site.ask("save_items", claim)["changed"], json!([]));

    site.ask("save_items", edit(&released, |template| template["versionLabel"] = "1.0 b".into()));
    assert_eq!(site.trail().last().unwrap(), "item.editedAfterRelease");
}

#[test]
fn the_order_of_modules_and_fields_survives_saving() {
    let site = with_drafts();
    let input = edit(&open(&site, "template", "Copy;Consent;1.0"), |template| {
        template["modules"].as_array_mut().unwrap().reverse();
        template["fields"] = json!(["Zeta", "Alpha", "Mu"].map(|name| json!({"name": name, "type": "STRING"})));
    });
    site.ask("save_items", input.clone());
    let form = site.ask("show_form", json!({"template": "Copy;Consent;1.0"}));
    let names = |list: &Value| Vec::from_iter(list.as_array().unwrap().iter().map(|it| it["name"].clone()));
    assert_eq!(names(&form["fields"]), ["Zeta", "Alpha", "Mu"]);
    assert_eq!(names(&form["modules"]).last().unwrap(), "Information");
    let stored = open(&site, "template", "Copy;Consent;1.0");
    assert_eq!(stored["content"]["item"]["modules"], input["edits"][0]["content"]["item"]["modules"]);
}

#[test]
fn html_is_cleaned_once_and_not_escaped_again_on_each_save() {
    let site = with_drafts();
    let module = || open(&site, "module", "Copy;Samples;1.0");
    let typed = "<p onclick=\"x()\">A &amp; B &lt; C</p><script>x()</script>";
    let saved = site.ask("save_items", edit(&module(), |it| it["text"]["de"] = typed.into()));
    assert_eq!(saved["notes"][0]["code"], "html_removed");
    for comment in ["one", "two"] {
        site.ask("save_items", edit(&module(), |it| it["about"]["comment"] = comment.into()));
        assert_eq!(module()["content"]["item"]["text"]["de"], "<p>A &amp; B &lt; C</p>");
    }
}

#[test]
fn what_documents_rely_on_cannot_be_deleted() {
    let site = Site::with_demo_study();
    site.record(&[consent("p-1")]).unwrap();
    let deleting = |key| {
        let mut input = edit(&open(&site, "template", key), |_| {});
        input["edits"][0]["content"] = Value::Null;
        input
    };
    assert_eq!(site.refused("save_items", deleting("Demo;Consent;1.0")), ["template_in_use"]);
    assert_eq!(site.refused("delete_study", json!({"domain": "Demo"})), ["item_in_use"]);

    let mut domain = site.ask("open_study", json!({"domain": "Demo"}))["items"][0].clone();
    domain["content"]["item"]["idTypes"] = json!([{"name": "Other"}]);
    let edit =
        json!({"target": {"kind": "domain", "key": "Demo"}, "base": domain["revision"], "content": domain["content"]});
    assert_eq!(site.refused("save_items", json!({"domain": "Demo", "edits": [edit]})), ["id_type_in_use"]);
    site.ask("save_items", deleting("Demo;Refusal;1.0"));
}

#[test]
fn a_character_that_no_font_has_stops_the_release_and_points_at_its_module() {
    let site = with_drafts();
    site.ask(
        "save_items",
        edit(&open(&site, "module", "Copy;Participation;1.0"), |it| it["text"]["de"] = "\u{e000}".into()),
    );
    let error = &site.ask("check_release", json!({"template": "Copy;Refusal;1.0"}))["errors"][0];
    assert_eq!([&error["code"], &error["place"]["name"]], ["characters_unprintable", "Participation"]);
}

#[test]
fn fhir_and_gics_files_have_the_site_values_written_out_and_the_package_keeps_their_names() {
    let site = with_drafts();
    site.ask("save_items", edit(&open(&site, "module", "Copy;Samples;1.0"), |it| it["text"]["de"] = "In [Ort]".into()));
    let how = json!({"kind": "fill", "text": "Ulm"});
    let step = json!({"step": "settleGap", "template": "Copy;Consent;1.0", "language": "de", "words": "Ort", "how": how, "value": "Ort"});
    site.ask("take_step", json!({"domain": "Copy", "step": step}));
    for (format, words) in [("gicsJson", "In Ulm"), ("gicsXml", "In Ulm"), ("package", "In {{Ort}}")] {
        let file = site.ask("export_study", json!({"domain": "Copy", "format": format}));
        assert!(file.as_str().unwrap().contains(words), "{format}");
    }

    let folder = site.folder.path().join("fhir");
    site.ask("release_template", json!({"template": "Copy;Consent;1.0"}));
    site.ask("export_fhir", json!({"domain": "Copy", "mii": "2026", "folder": folder}));
    let files = std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().path());
    let bundles = files.filter(|path| path.extension().is_some_and(|extension| extension == "json"));
    let sent = String::from_iter(bundles.map(|path| std::fs::read_to_string(path).unwrap()));
    assert!(sent.contains("In Ulm") && !sent.contains("{{Ort}}"));
}

#[test]
fn an_attached_file_is_saved_as_it_came_under_a_harmless_name() {
    let site = Site::with_demo_study();
    let attachment = json!({"name": "../vote.pdf", "mediaType": "application/pdf", "data": "AAEC"});
    site.ask("save_items", edit(&open(&site, "template", "Demo;Consent;1.0"), |it| it["attachment"] = attachment));
    let file = site.file("save_attachment", json!({"template": "Demo;Consent;1.0"}));
    assert_eq!((file.name.as_str(), file.bytes), ("vote.pdf", vec![0, 1, 2]));
}

#[test]
fn a_new_study_needs_a_free_name_and_can_be_deleted_while_it_is_empty() {
    let site = Site::with_demo_study();
    let new = |name| json!({"name": name, "organization": "", "idType": "Pseudonym"});
    assert_eq!(site.refused("create_study", new("Demo")), ["study_exists"]);
    assert_eq!(site.refused("create_study", new("A;B")), ["name_unusable"]);
    site.ask("create_study", new("Lung"));
    site.ask("delete_study", json!({"domain": "Lung"}));
    assert_eq!(site.refused("open_study", json!({"domain": "Lung"})), ["domain_unknown"]);
}
