//! What the server finds when it starts again, after a kill, a full disk or damage to its folder.

mod kill_9;

use std::{collections::BTreeSet, fs, path::Path};

use tempfile::TempDir;

use crate::harness::*;

async fn listed(client: &Client, list: &str, field: &str) -> BTreeSet<String> {
    let (mut found, mut cursor) = (BTreeSet::new(), String::new());
    loop {
        let page = client.get(&format!("{list}?pageRowCount=1000&getJoins=false&cursor={cursor}")).await;
        found.extend(page.rows().iter().map(|row| row.text(field).to_owned()));
        let Some(next) = page.json["paging"]["nextCursor"].as_str() else { return found };
        cursor = encoded(next);
    }
}

#[tokio::test]
async fn a_write_that_the_disk_cannot_take_is_refused_whole_and_the_data_opens_afterwards() {
    let folder = TempDir::new().unwrap();
    Process::serve(folder.path()).await.interrupt().await;
    // No file may pass 1 MB. Unlike a small disk, that needs no privilege.
    let mut server = Process::limited(folder.path(), r#"trap "" XFSZ; ulimit -f 2048"#).await;
    let (admin, mut acknowledged) = (server.super_admin().await, BTreeSet::new());

    loop {
        let answer = admin.post(PROJECTS, project_fields(json!({ "description": "a".repeat(20_000) }))).await;
        if answer.status != 201 {
            answer.refused(503, "down: dynamodb");
            break;
        }
        acknowledged.insert(answer.ok().id().to_owned());
    }

    admin.get(&at(PROJECTS, &acknowledged.first().unwrap().as_str())).await.ok();
    assert!(server.log().contains("disk"), "{}", server.log());
    server.kill().await;
    let server = Process::serve(folder.path()).await;
    assert_eq!(listed(&server.super_admin().await, PROJECTS, "id").await, acknowledged);
}

fn files(folder: &Path) -> impl Iterator<Item = std::path::PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn each_file(index: &Path, extension: &str, damage: impl Fn(&Path)) {
    let chosen =
        Vec::from_iter(files(index).filter(|file| file.extension().is_some_and(|own| own == extension)));
    assert!(!chosen.is_empty());
    chosen.iter().for_each(|file| damage(file));
}

#[tokio::test]
async fn a_deleted_damaged_or_outdated_index_is_rebuilt() {
    let (folder, old_copy) = (TempDir::new().unwrap(), TempDir::new().unwrap());
    let index = folder.path().join("search-index");
    let mut expected = BTreeSet::new();
    for title in ["First", "Second"] {
        let mut server = Process::serve(folder.path()).await;
        expected.insert(
            server.super_admin().await.submit(json!({ "title": title })).await.text("title").to_owned(),
        );
        server.interrupt().await;
        // One more start, so that the index has certainly caught up.
        Process::serve(folder.path()).await.interrupt().await;
        if title == "First" {
            copy_folder(&index, old_copy.path());
        }
    }

    let flip_a_byte = |file: &Path| {
        let mut bytes = fs::read(file).unwrap();
        bytes[20] ^= 0xff;
        fs::write(file, bytes).unwrap();
    };
    let damages: [(&str, &dyn Fn()); 6] = [
        ("deleted", &|| fs::remove_dir_all(&index).unwrap()),
        ("unreadable", &|| fs::write(index.join("meta.json"), "{").unwrap()),
        ("a byte flipped", &|| each_file(&index, "term", flip_a_byte)),
        ("truncated", &|| each_file(&index, "idx", |file| fs::write(file, "").unwrap())),
        ("a file missing", &|| each_file(&index, "pos", |file| fs::remove_file(file).unwrap())),
        ("an old copy", &|| {
            fs::remove_dir_all(&index).unwrap();
            copy_folder(old_copy.path(), &index);
        }),
    ];
    for (what, damage) in damages {
        damage();
        let mut server = Process::serve(folder.path()).await;
        let found = server.super_admin().await.get(&format!("{PROJECTS}?description=butler")).await.rows();
        assert_eq!(BTreeSet::from_iter(titles(&found).into_iter().map(String::from)), expected, "{what}");
        server.interrupt().await;
    }
}

#[tokio::test]
async fn a_token_outlives_the_key_that_signed_it() {
    let folder = TempDir::new().unwrap();
    let mut server = Process::serve(folder.path()).await;
    let (session, old_key) =
        (server.super_admin().await, server.visitor.get("/auth-api/publickey").await.ok());
    server.interrupt().await;

    fs::remove_file(folder.path().join("signing-key.pem")).unwrap();
    let server = Process::serve(folder.path()).await;

    assert_ne!(server.visitor.get("/auth-api/publickey").await.ok()["keyId"], old_key["keyId"]);
    assert_eq!(
        server.visitor.get(&format!("/auth-api/publickey?keyId={}", old_key.text("keyId"))).await.ok(),
        old_key
    );
    server.visitor.logged_in("", &session.token).get(CURRENT_USER).await.ok();
}
