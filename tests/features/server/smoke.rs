//! `auteurlabb smoke`, against platforms that work and platforms with a part cut off.

use std::fs;

use api::network::Network;
use tempfile::TempDir;

use crate::harness::*;

/// Whether it passed, and all that it printed.
async fn smoke(url: &str, password: &str, flags: &[&str]) -> (bool, String) {
    let no_demo = TempDir::new().unwrap();
    let mut command = Process::operate(no_demo.path(), &["smoke", "--url", url]);
    let done = command.args(flags).env("ADMIN_PASSWORD", password).output().await.unwrap();
    (done.status.success(), String::from_utf8([done.stdout, done.stderr].concat()).unwrap())
}

fn steps<'a>(printed: &'a str, verdict: &str) -> Vec<&'a str> {
    printed.lines().filter_map(|line| line.strip_prefix(verdict)?.split_whitespace().next()).collect()
}

async fn must_have_left_nothing(admin: &Client) {
    assert_eq!(admin.get(USERS).await.total(), 1);
    assert_eq!(admin.get(&format!("{REQUESTS}?status=pending")).await.total(), 0);
    for project in admin.get(PROJECTS).await.rows() {
        assert_eq!((&project["approvalStatus"], &project["isPublic"]), (&json!("withdrawn"), &json!(false)));
    }
}

#[tokio::test]
async fn it_passes_on_the_local_server_mails_nobody_and_leaves_nothing() {
    let folder = TempDir::new().unwrap();
    let server = Process::serve(folder.path()).await;

    let (passed, printed) = smoke(&format!("{}/", server.visitor.url), SUPER_ADMIN_PASSWORD, &[]).await;

    assert!(passed, "{printed}");
    let expected =
        "health login accounts project access offer search notification upload site tool stream clean-up";
    assert_eq!(steps(&printed, "ok").join(" "), expected);
    must_have_left_nothing(&server.super_admin().await).await;
    for place in ["outbox", "avatars"] {
        assert_eq!(fs::read_dir(folder.path().join(place)).into_iter().flatten().count(), 0, "{place}");
    }
}

#[tokio::test]
async fn with_the_stream_and_the_bus_cut_off_it_says_so_and_still_cleans_up() {
    let app = TestApp::start().await;
    let paused = app.pause_indexer().await;

    let (passed, printed) = smoke(&app.visitor().url, PASSWORD, &["--wait", "5", "--skip", "stream"]).await;

    assert!(!passed);
    assert_eq!(
        (steps(&printed, "FAIL"), steps(&printed, "skip")),
        (vec!["search", "notification"], vec!["stream"]),
        "{printed}"
    );
    assert!(printed.contains("Likely cause: the relay cannot publish to the bus"), "{printed}");
    drop(paused);
    let admin = app.super_admin().await;
    admin.catch_up().await;
    must_have_left_nothing(&admin).await;
}

#[tokio::test]
async fn a_wrong_address_or_login_is_named_before_anything_is_made() {
    let app = TestApp::start().await;
    let url = app.visitor().url;
    for (url, password, expected) in [
        (url.as_str(), "a wrong password", "the login is wrong"),
        (url.as_str(), "", "set ADMIN_EMAIL and ADMIN_PASSWORD"),
        (&format!("{url}/auth-api"), PASSWORD, "the address has a path too many"),
        ("http://127.0.0.1:9", PASSWORD, "nothing runs there"),
        ("api.example.com", PASSWORD, "must be an address such as"),
    ] {
        let (passed, printed) = smoke(url, password, &[]).await;
        assert!(!passed && printed.contains(expected), "{printed}");
    }
    app.probe.set_search_down(true);
    assert!(smoke(&url, PASSWORD, &[]).await.1.contains("Likely cause: the search domain"));
}

#[tokio::test]
async fn where_members_join_by_invitation_it_names_that_setting() {
    let app = TestApp::in_network(Network { is_by_invitation: true, ..Network::default() }).await;

    let (passed, printed) = smoke(&app.visitor().url, PASSWORD, &[]).await;

    assert_eq!((passed, steps(&printed, "FAIL")), (false, vec!["accounts"]), "{printed}");
    assert!(printed.contains("Likely cause: SignUp (SIGN_UP) is invitation"), "{printed}");
}
