use std::time::Duration;

use super::*;

#[tokio::test]
async fn from_its_instant_a_grant_is_revoked_everywhere_with_no_job_run() {
    let Room { app, owner, reader, project, grant, script } = Room::new().await;
    let offer = reader.offer(&project, 5).await.ok();
    reader.withdraw(&offer).await.ok();
    owner.end_grant_at(&grant, app.now().plus(HOUR)).await.ok();
    app.advance_clock(HOUR - Duration::from_secs(1));
    assert_eq!(reader.open_page(&script, 1).await.status, 200);
    let _paused = app.pause_indexer().await;

    app.advance_clock(Duration::from_secs(1));

    for refused in
        [reader.open_page(&script, 2).await, reader.read(&project).await, reader.offer(&project, 5).await]
    {
        assert_eq!(refused.status, 404);
    }
    assert!(reader.list_in(DOCUMENTS, &project).await.is_empty());
    assert_eq!(reader.get(PROJECTS).await.total(), 0);
    assert_eq!(reader.get("/bff-api/filmProject/count?q=butler").await.json["total"], 0);
    assert_eq!(reader.get(&at(GRANTS, &grant)).await.ok()["status"], "revoked");
    for (status, total) in [("granted", 0), ("revoked", 1)] {
        assert_eq!(owner.get(&format!("{GRANTS}?status={status}")).await.total(), total);
    }
}

#[tokio::test]
async fn the_grantee_is_warned_once_and_told_at_the_end() {
    let Room { app, owner, reader, grant, .. } = Room::new().await;
    // The first end is moved, so its own warning must not come.
    for days in [5, 10] {
        owner.end_grant_at(&grant, app.now().plus(days * DAY)).await.ok();
    }
    let told_after = async |days: u32| {
        app.dispatch_after(days * DAY).await;
        app.notify().await;
        let told = app.session_for(&reader.id).await.told().await;
        Vec::from_iter(told.into_iter().filter(|title| title.starts_with("Your access")))
    };

    assert_eq!(told_after(6).await, [""; 0]);
    assert_eq!(told_after(2).await, ["Your access to “Night Tram” ends soon"]);
    let told = told_after(2).await;
    assert!(told.len() == 2 && told[1].ends_with("has ended"), "{told:?}");
}

#[tokio::test]
async fn tasks_that_race_to_end_one_grant_do_not_fail_the_dispatcher() {
    let Room { app, owner, reader, grant, .. } = Room::new().await;
    // Each end that was set leaves a task.
    for days in 1..=4 {
        owner.end_grant_at(&grant, app.now().plus(days * DAY)).await.ok();
    }

    app.dispatch_after(5 * DAY).await;

    app.notify().await;
    let told = app.session_for(&reader.id).await.told().await;
    assert_eq!(told.iter().filter(|title| title.ends_with("has ended")).count(), 1, "{told:?}");
}

#[tokio::test]
async fn the_grantee_can_ask_again_and_only_the_owner_can_extend() {
    let Room { app, owner, reader, project, grant, .. } = Room::new().await;
    let soon = || app.now().plus(Duration::from_secs(60));
    owner.end_grant_at(&grant, "2020-01-01").await.refused(400, "expiresAt: must be in the future");
    owner.end_grant_at(&grant, soon()).await.ok();
    reader.end_grant_at(&grant, Value::Null).await.refused(403, "expiresAt");
    app.advance_clock(Duration::from_secs(60));
    assert_eq!(reader.end_grant_at(&grant, soon()).await.status, 403);
    let stale_form = merged(owner.get(&at(GRANTS, &grant)).await.ok(), json!({ "status": "granted" }));
    owner.patch(&at(GRANTS, &grant), stale_form).await.refused(400, "expiresAt: must be in the future");

    assert_eq!(owner.end_grant_at(&grant, soon()).await.ok()["status"], "granted");
    assert_eq!(reader.read(&project).await.status, 200);

    app.advance_clock(Duration::from_secs(60));
    let asked = reader.move_grant(&grant, "requested").await.ok();
    assert_eq!((asked.text("status"), &asked["expiresAt"]), ("requested", &Value::Null));
    owner.move_grant(&grant, "revoked").await.ok();
    owner.end_grant_at(&grant, soon()).await.refused(409, "expiresAt");
}

#[tokio::test]
async fn an_old_notice_does_not_call_a_project_open_because_its_reader_is_back_in() {
    let Room { app, owner, reader, grant, .. } = Room::new().await;
    for status in ["revoked", "granted"] {
        owner.move_grant(&grant, status).await.ok();
        app.notify().await;
    }

    let told = Value::from(reader.notifications().await).to_string();

    assert!(told.contains("revoked") && !told.contains("open to everyone"), "{told}");
}
