use std::fs;

#[test]
fn the_typescript_types_are_those_of_the_operations() {
    let path = crate::support::repository("ui/src/lib/api/types.ts");
    let generated = cdesk_desk::api::typescript();
    if std::env::var_os("UPDATE_TYPES").is_some() {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, &generated).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == generated, "run `make types`");
}
