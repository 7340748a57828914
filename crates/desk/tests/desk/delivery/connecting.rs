//! Logins, TLS, proxies and redirects. Rules about other hosts are tested without connecting to any.

use std::fs;
use std::path::Path;
use std::process::Command;

use cdesk_desk::delivery::{Credentials, Target, TargetKind};
use cdesk_model::Bytes;
use serde_json::{Value, json};

use super::center::*;
use crate::support::{Site, consent};

fn basic(login: &str) -> String {
    format!("Basic {}", Bytes(login.into()))
}

/// The code of the problem, if any.
fn test(site: &Site, target: Value, credentials: Value) -> Option<&'static str> {
    site.upload("test_target", json!({"target": target, "credentials": credentials}), &[])
        .err()
        .map(|refusal| refusal.codes()[0])
}

#[test]
fn settings_are_checked_without_the_network() {
    let problems = |more: Value, secret: &str| {
        let target: Target =
            serde_json::from_value(with(json!({"name": "n", "address": "https://fhir.example"}), more)).unwrap();
        let credentials = Credentials { secret: Some(secret.into()), ..Credentials::default() };
        let mut problems = Vec::from_iter(target.name_problem());
        if target.kind == TargetKind::Folder {
            problems.extend(target.folder_problems());
        } else {
            problems.extend(target.http_problems(&credentials));
        }
        Vec::from_iter(problems.iter().map(|problem| problem.code))
    };
    for address in ["https://fhir.example/r4/", "http://localhost:8080", "http://127.0.0.2/", "http://[::1]/fhir"] {
        assert_eq!(problems(json!({"address": address}), ""), [""; 0], "{address}");
    }
    assert_eq!(problems(json!({"address": "http://fhir.example", "allowPlainHttp": true}), ""), [""; 0]);
    let cases = [
        (json!({"address": "http://fhir.example"}), "", "plain_http"),
        (json!({"address": "http://localhost.example"}), "", "plain_http"),
        (json!({"address": "http://127.0.0.1.example"}), "", "plain_http"),
        (json!({"address": "http://localhost", "proxy": "http://proxy.example:3128"}), "", "plain_http"),
        (json!({"login": "oauth", "user": "u", "tokenAddress": "http://login.example"}), "s", "plain_http"),
        (json!({"address": "https://user:password@fhir.example"}), "", "address_holds_login"),
        (json!({"address": "fhir.example"}), "", "address_unusable"),
        (json!({"address": "file:///fhir"}), "", "address_unusable"),
        (json!({"login": "basic", "user": "u"}), "", "secret_missing"),
        (json!({"login": "bearer"}), "a\r\nX-Other: b", "token_unusable"),
        (json!({"login": "certificate"}), "", "certificate_unusable"),
        (json!({"authority": "not PEM"}), "", "authority_unusable"),
        (json!({"timeoutSeconds": 0}), "", "timeout_unusable"),
        (json!({"name": "two\nlines"}), "", "name_unusable"),
        (json!({"kind": "folder", "address": "relative"}), "", "folder_not_absolute"),
    ];
    for (more, secret, code) in cases {
        assert_eq!(problems(more.clone(), secret), [code], "{more}");
    }
}

#[test]
fn the_test_tells_a_wrong_login_from_a_wrong_server_and_changes_nothing() {
    let center = Center::start("fhir");
    let site = Site::with_demo_study();
    center.set(json!({"authorization": basic("jürgen:pa:ss")}));
    let login = || center.target(json!({"login": "basic", "user": "jürgen"}));
    assert_eq!(test(&site, login(), json!({"secret": "pa:ss"})), None);
    assert_eq!(test(&site, login(), json!({"secret": "wrong"})), Some("login_refused"));

    center.set(json!({"authorization": "Bearer abc"}));
    let token =
        |kind: &str| test(&site, center.target(json!({"login": "bearer", "kind": kind})), json!({"secret": "abc\n"}));
    assert_eq!([token("fhir"), token("uz")], [None, Some("fhir_version_differs")]);
    center.trouble("metadata", json!("login"));
    assert_eq!(token("fhir"), Some("not_fhir"));
    center.trouble("Patient", json!(403));
    assert_eq!(token("fhir"), Some("not_allowed"));
    center.trouble("metadata", json!("stall"));
    assert_eq!(
        test(&site, center.target(json!({"login": "bearer", "timeoutSeconds": 1})), json!({"secret": "abc"})),
        Some("answer_lost")
    );
    assert_eq!(center.requests("GET").len(), center.requests("").len());
}

#[test]
fn an_oauth_token_is_kept_until_it_is_refused() {
    let center = Center::start("fhir");
    let site = Site::with_demo_study();
    center.set(json!({"client": basic("desk:s%26t"), "authorization": "none yet"}));
    let target =
        center.target(json!({"login": "oauth", "user": "desk", "tokenAddress": center.url.replace("/fhir", "/token")}));
    assert_eq!(test(&site, target.clone(), json!({"secret": "wrong"})), Some("token_refused"));
    site.ask("save_target", json!({"target": target, "credentials": {"secret": "s&t"}, "isNew": true}));
    site.record(&[consent("p-1"), consent("p-2")]).unwrap();
    center.set(json!({"requests": [], "troubles": [["p-2", 401]]}));
    send_all(&site);
    assert_eq!(center.requests("POST /token").len(), 2);
}

#[test]
fn a_secret_never_comes_back_and_never_goes_to_another_host() {
    let center = Center::start("fhir");
    let other = Center::start("fhir");
    let site = Site::with_demo_study();
    let login = json!({"login": "bearer"});
    let saved = site.ask(
        "save_target",
        json!({"target": center.target(login.clone()), "credentials": {"secret": "s3cr3t"}, "isNew": true}),
    );
    assert!(!format!("{saved}{}", site.ask("list_targets", json!({}))).contains("s3cr3t"));
    assert_eq!(test(&site, center.target(login.clone()), json!({})), None);
    assert_eq!(test(&site, other.target(login), json!({})), Some("secret_missing"));

    record(&site, consent("p-1"));
    center.trouble("^POST$", json!({"status": 307, "headers": {"Location": other.url}, "body": ""}));
    assert_eq!(send(&site)["trouble"]["code"], "redirected");
    assert_eq!(other.requests("").len(), 0);
    center.trouble("^POST$", json!({"status": 308, "headers": {"Location": "/fhir/"}, "body": ""}));
    send_all(&site);
    for file in fs::read_dir(site.store()).unwrap() {
        assert!(!String::from_utf8_lossy(&fs::read(file.unwrap().path()).unwrap()).contains("s3cr3t"));
    }
}

/// A certificate and its key in PEM, signed by the authority of that name, or else by itself.
fn certificate(folder: &Path, name: &str, authority: Option<&str>) -> [String; 2] {
    let mut line = format!(
        "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN={name} -keyout {name}.key -out {name}.pem"
    );
    if let Some(authority) = authority {
        line += &format!(
            " -CA {authority}.pem -CAkey {authority}.key -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE"
        );
    }
    assert!(Command::new("openssl").args(line.split(' ')).current_dir(folder).output().unwrap().status.success());
    ["pem", "key"].map(|extension| fs::read_to_string(folder.join(format!("{name}.{extension}"))).unwrap())
}

#[test]
fn an_own_authority_a_client_certificate_and_a_proxy_work_together() {
    let site = Site::with_demo_study();
    let make = |name, authority| certificate(site.folder.path(), name, authority);
    let [authority, _] = make("ca", None);
    let [stranger, _] = make("stranger", None);
    let [cert, key] = make("server", Some("ca"));
    let client = make("client", Some("ca"));
    let tls = json!({"cert": cert, "key": key, "ca": authority, "requestCert": true, "rejectUnauthorized": true});
    let center = Center::with_tls("fhir", Some(tls));
    let proxy = Center::start("fhir");
    let trusting = |authority: &str| center.target(json!({"authority": authority}));
    let own = json!({"certificate": client.concat()});

    assert_eq!(test(&site, trusting(""), own.clone()), Some("tls_failed"));
    assert_eq!(test(&site, trusting(&stranger), own.clone()), Some("tls_failed"));
    assert!(test(&site, trusting(&authority), json!({})).is_some());
    assert_eq!(
        test(&site, trusting(&authority), json!({"certificate": client[0].clone() + &key})),
        Some("certificate_unusable")
    );
    assert_eq!(center.requests("").len(), 0);

    let target =
        with(trusting(&authority), json!({"login": "certificate", "proxy": proxy.url, "proxyUser": r"KLINIK\desk"}));
    site.ask(
        "save_target",
        json!({"target": target, "credentials": with(own, json!({"proxyPassword": "p@ss-wört:1"})), "isNew": true}),
    );
    record(&site, consent("p-1"));
    send_all(&site);
    assert_eq!(center.all("Consent").len(), 1);
    assert_eq!(proxy.state("tunnels")[0]["login"], basic(r"KLINIK\desk:p@ss-wört:1"));
}
