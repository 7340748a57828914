//! The folders of `desk` and `model` are layers, and their imports point one way.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::support::repository;

/// A module as the names that lead to it from the crate's root.
type ModulePath = Vec<String>;

#[test]
fn desk_uses_only_lower_layers_and_no_job_uses_another() {
    let imports = imports_in("crates/desk/src");
    assert_eq!(upward(&imports, &["kernel", "records", "jobs", "api"]), [""; 0]);

    let between_jobs = imports.iter().filter(|(from, to)| from[0] == "jobs" && to[0] == "jobs" && from[1] != to[1]);
    assert_eq!(Vec::from_iter(between_jobs.map(written)), [""; 0]);
}

#[test]
fn the_records_of_desk_have_no_cycle() {
    let mut uses = BTreeMap::<String, BTreeSet<String>>::new();
    for (from, to) in imports_in("crates/desk/src") {
        if from[0] == "records" && to[0] == "records" && from[1] != to[1] {
            uses.entry(from[1].clone()).or_default().insert(to[1].clone());
        }
    }
    assert!(uses["status"].contains("guard"));
    // Whatever remains after taking away the modules that use none of the rest is in a cycle, or above one.
    while let Some(lowest) = uses.keys().find(|name| uses[*name].iter().all(|used| !uses.contains_key(used))).cloned() {
        uses.remove(&lowest);
    }
    assert_eq!(uses, BTreeMap::new());
}

#[test]
fn model_uses_only_lower_layers() {
    let imports = imports_in("crates/model/src");
    assert_eq!(upward(&imports, &["basics", "text", "studies", "documents", "status", "authoring"]), [""; 0]);
}

#[test]
fn an_import_is_seen_however_it_is_written() {
    let source = "use super::super::jobs::{a, b::{C, D}};\nfn f() { crate::File::new(); } // crate::api::x";
    let found = paths_in(source, &["kernel".into(), "work".into()]);
    assert_eq!(
        Vec::from_iter(found.iter().map(|path| path.join("::"))),
        ["jobs::a", "jobs::b::C", "jobs::b::D", "File::new"]
    );
}

fn upward(imports: &[(ModulePath, ModulePath)], layers: &[&str]) -> Vec<String> {
    let layer = |path: &ModulePath| layers.iter().position(|layer| *layer == path[0]).expect(&path[0]);
    assert!(imports.iter().any(|(from, to)| layer(from) > layer(to)));
    imports.iter().filter(|(from, to)| layer(from) < layer(to)).map(written).collect()
}

fn written((from, to): &(ModulePath, ModulePath)) -> String {
    format!("{} uses {}", from.join("::"), to.join("::"))
}

/// Each module with what it names in the crate. A name that the root re-exports counts where it is defined.
fn imports_in(source: &str) -> Vec<(ModulePath, ModulePath)> {
    let root = repository(source);
    let lib = fs::read_to_string(root.join("lib.rs")).unwrap().replace("pub use ", "use crate::");
    let exported =
        BTreeMap::from_iter(paths_in(&lib, &[]).into_iter().map(|path| (path[path.len() - 1].clone(), path)));

    let mut imports = Vec::new();
    for (module, text) in
        modules_in(&root, &[]).into_iter().filter(|(module, _)| module.len() > 1 && module[0] != "deprecated")
    {
        let is_folder = module[module.len() - 1] == "mod";
        let own = &module[..module.len() - usize::from(is_folder)];
        for path in paths_in(&text, own) {
            let mut path = exported.get(&path[0]).cloned().unwrap_or(path);
            path.push(String::new());
            if path[0] != "deprecated" {
                imports.push((module.clone(), path));
            }
        }
    }
    imports
}

fn modules_in(folder: &Path, above: &[String]) -> Vec<(ModulePath, String)> {
    let mut modules = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let module = [above, &[path.file_stem().unwrap().to_string_lossy().into_owned()]].concat();
        if path.is_dir() {
            modules.extend(modules_in(&path, &module));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            modules.push((module, fs::read_to_string(path).unwrap()));
        }
    }
    modules
}

/// The paths that start with `crate` or `super`, from the root. Comments, macros and a file's own tests are left out.
fn paths_in(source: &str, module: &[String]) -> Vec<ModulePath> {
    let lines = source.lines().take_while(|line| *line != "mod tests {");
    let code = Vec::from_iter(lines.map(|line| line.split("//").next().unwrap())).join(" ");
    let mut starts =
        Vec::from_iter(code.match_indices("crate::").chain(code.match_indices("super::")).map(|(at, _)| at));
    starts.retain(|at| !code[..*at].ends_with([':', '$']));
    starts.sort_unstable();

    let mut paths = Vec::new();
    for start in starts {
        read_tree(&mut &code[start..], module.to_vec(), &mut paths);
    }
    paths
}

/// Reads `a::b` or `a::{b, c::d}` from the start of `rest`.
fn read_tree(rest: &mut &str, mut path: ModulePath, paths: &mut Vec<ModulePath>) {
    loop {
        if take(rest, "{") {
            while !take(rest, "}") {
                read_tree(rest, path.clone(), paths);
                *rest = &rest[rest.find([',', '}']).unwrap()..];
                take(rest, ",");
            }
            return;
        }
        let (name, after) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len()));
        *rest = after;
        match name {
            "crate" => path.clear(),
            "super" => path.truncate(path.len() - 1),
            _ => path.push(name.to_owned()),
        }
        if !take(rest, "::") {
            paths.extend((!rest.starts_with('!')).then_some(path));
            return;
        }
    }
}

fn take(rest: &mut &str, token: &str) -> bool {
    *rest = rest.trim_start();
    rest.strip_prefix(token).map(|after| *rest = after).is_some()
}
