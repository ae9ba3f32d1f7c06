//! Archiving, deleting, and the erasure that follows either.

use std::time::Duration;

use model::{
    query::{Field, Query},
    record::Kind,
};
use search::Search;
use workers::Budget;

use crate::harness::*;

const EMAIL: &str = "quillon@example.com";
const MONTH: Duration = Duration::from_secs(30 * 24 * 60 * 60);

fn account() -> Value {
    json!({ "email": EMAIL, "password": PASSWORD, "fullname": "A" })
}

#[tokio::test]
async fn a_login_within_thirty_days_restores_an_archived_account_and_a_later_one_does_not() {
    let app = TestApp::start().await;
    let (member, visitor) = (app.visitor().register(EMAIL).await, app.visitor());
    let profile = at("/auth-api/v1/briefuser", &member);

    let archived = member.archive().await.ok();

    assert_eq!(
        (&archived["isActive"], archived["eraseAfter"].is_string(), visitor.get(&profile).await.status),
        (&json!(false), true, 404)
    );
    let refusals =
        [visitor.post(REGISTER, account()).await, app.super_admin().await.post(USERS, account()).await];
    let messages = refusals
        .map(|answer| answer.refused(400, "email: belongs to an archived account").json["message"].clone());
    assert_eq!(
        messages,
        ["YourProfileIsArchivedPleaseLoginToRestore", "ThisProfileIsArchivedPleaseLoginToRestore"]
    );
    app.advance_clock(MONTH - MINUTE);
    assert_eq!(
        (
            app.erase().await,
            visitor.try_log_in(EMAIL, "a wrong password").await.status,
            visitor.get(&profile).await.status
        ),
        (0, 401, 404)
    );
    visitor.log_in(EMAIL, PASSWORD).await;
    app.advance_clock(MONTH);
    assert_eq!((app.erase().await, visitor.get(&profile).await.status), (0, 200));

    visitor.log_in(EMAIL, PASSWORD).await.archive().await.ok();
    app.advance_clock(MONTH);
    assert_eq!(visitor.try_log_in(EMAIL, PASSWORD).await.status, 401);
    visitor.post(REGISTER, account()).await.refused(409, "email: its old account is about to be erased");
    assert_eq!([app.erase().await, app.erase().await], [1, 0]);
    assert_ne!(visitor.register(EMAIL).await.id, member.id);
}

#[tokio::test]
async fn nothing_restores_a_deleted_account_and_archiving_does_not_dodge_a_suspension() {
    let app = TestApp::start().await;
    let (boss, member, visitor) =
        (app.super_admin().await, app.visitor().register(EMAIL).await, app.visitor());
    let application = member.apply("investor").await.ok();
    member.archive().await.ok();

    let suspension = boss.suspend(&member).await.ok();
    assert_eq!(visitor.try_log_in(EMAIL, PASSWORD).await.status, 403);
    boss.lift(&suspension).await.ok();
    assert_eq!(boss.get(&at(USERS, &member)).await.ok()["standing"], "archived");

    let suspension = boss.suspend(&member).await.ok();
    boss.delete(&at(USERS, &member)).await.ok();
    let successor =
        visitor.post(REGISTER, merged(account(), json!({ "password": "another password" }))).await.ok();
    boss.lift(&suspension).await.ok();
    boss.review(&application, "approved").await.ok();
    assert_eq!(
        (visitor.try_log_in(EMAIL, PASSWORD).await.status, boss.get(&at(USERS, &member)).await.status),
        (401, 404)
    );

    app.advance_clock(MONTH);
    assert_eq!(app.erase().await, 1);
    assert_eq!(visitor.log_in(EMAIL, "another password").await.id, successor.id());
}

/// Someone who has put their name wherever a member can, and the others whom they dealt with.
struct Life {
    person: Client,
    investor: Client,
    owner: Client,
    thread: Value,
    project: Value,
    others_project: Value,
}

async fn live(app: &TestApp) -> Life {
    let (boss, person, investor, owner) = (
        app.super_admin().await,
        app.verified_user(EMAIL).await,
        app.investor().await,
        app.filmmaker().await,
    );
    let own = person.upload("Quillon.png", &png(100)).await.ok()["file"].clone();
    person.set_profile(json!({ "fullname": "Zedra Quillon", "avatar": person.link_to(&own) })).await.ok();
    person.with_api_key().await.get(KEYS).await.ok();
    app.code(&app.visitor(), "password-reset-by-mobile", json!({ "email": EMAIL })).await;
    boss.patch(
        &at(REVIEW, &person.apply("filmmaker").await.ok()),
        json!({ "status": "approved", "adminNote": "Quillon is known." }),
    )
    .await
    .ok();

    let credits = json!({ "title": "Quillon's Way", "director": "Zedra Quillon", "description": "By Quillon.", "cast": ["Quillon"] });
    let project = app.approved_project(&person, credits).await;
    person.submit(json!({ "title": "Quillon II" })).await;
    person
        .patch(
            &at(RESPOND, &investor.offer(&project, 500).await.ok()),
            json!({ "status": "accepted", "responseNote": "Yours, Quillon" }),
        )
        .await
        .ok();
    investor.bookmark(&project).await.ok();
    investor.follow(&person).await.ok();

    boss.patch(&at(USER_ROLE, &person), json!({ "roleId": "investor" })).await.ok();
    let others_project = app.approved_project(&owner, json!({})).await;
    person
        .post(GRANTS, json!({ "projectId": others_project.id(), "requestMessage": "Quillon here" }))
        .await
        .ok();
    let offer = person
        .post(
            OFFERS,
            json!({ "projectId": others_project.id(), "offerAmount": 700, "message": "From Quillon" }),
        )
        .await
        .ok();
    owner.respond(&offer, "accepted").await.ok();

    let group = json!({ "participantIds": [investor.id], "isGroup": true, "subject": "Quillon's crew", "relatedProjectId": project.id() });
    let thread = person.post(THREADS, group).await.ok();
    investor.say(&thread, "Who is this?").await.ok();
    let message = person.say(&thread, &format!("Quillon. Call {MOBILE}")).await.ok();
    person.delete(&at(MESSAGES, &person.say(&thread, EMAIL).await.ok())).await.ok();
    for report in [
        investor.report("user", &person).await,
        investor.report("project", &project).await,
        investor.report("message", &message).await,
    ] {
        report.ok();
    }
    boss.patch(&at(USERS, &person), json!({ "avatar": boss.link_to(&boss.avatar().await) })).await.ok();
    person
        .post(
            REPORTS,
            json!({ "contentType": "user", "contentId": owner.id, "reportType": "Posing as Quillon" }),
        )
        .await
        .ok();
    owner.upload("other.png", &png(77)).await.ok();
    Life { person, investor, owner, thread, project, others_project }
}

fn traces(text: &str) -> Vec<&'static str> {
    ["quillon", MOBILE].into_iter().filter(|trace| text.to_lowercase().contains(trace)).collect()
}

async fn documents_that_name_them(app: &TestApp) -> usize {
    app.platform.pump.drain().await.unwrap();
    let texts = Field::all().iter().filter(|field| !field.forms().is_empty());
    let query = Query::Any(texts.map(|&field| Query::contains(field, "quillon")).collect());
    let mut total = 0;
    for kind in <Kind as strum::VariantArray>::VARIANTS.iter().copied() {
        let search = Search::oldest(kind, query.clone(), 0);
        total += app.platform.app.engine.search(search).await.unwrap().total;
    }
    total
}

#[tokio::test]
async fn erasure_leaves_no_trace_of_a_person_and_what_others_have_still_opens() {
    let app = TestApp::start().await;
    let Life { person, investor, owner, thread, project, others_project } = live(&app).await;
    person.add_device("quillon", "quillon").await.ok();
    person
        .post(&format!("{BFF}/user/filters"), json!({ "filterName": "quillon", "conditions": {} }))
        .await
        .ok();
    app.notify().await;
    person.archive().await.ok();
    assert_eq!((documents_that_name_them(&app).await, app.objects().len()), (9, 3));
    app.new_events().await;
    app.advance_clock(MONTH);

    let paused = app.pause_indexer().await;
    assert_eq!(app.erase().await, 1);

    // With the relay stopped, so that the outbox is searched too.
    assert_eq!(traces(&json!(app.stored_items("").await).to_string()), [""; 0]);
    drop(paused);
    assert_eq!(traces(&json!(app.new_events().await).to_string()), [""; 0]);
    assert_eq!((documents_that_name_them(&app).await, app.objects()), (0, vec![png(77)]));
    let own_items = app.stored_items(&format!("user#{}", person.id)).await;
    let keys =
        Vec::from_iter(own_items.iter().map(|item| item.text("key").split(['/', '#']).nth(2).unwrap()));
    assert_eq!(
        (keys, app.stored("mobile#").await.len() + app.stored("device#").await.len()),
        (vec!["offer", "record"], 0)
    );

    let (investor, owner) = (app.session_for(&investor.id).await, app.session_for(&owner.id).await);
    assert_eq!(
        column(&investor.messages(&thread, "").await.rows(), "content"),
        json!(["Who is this?", null])
    );
    let told = investor.told().await;
    assert_eq!(
        (traces(&told.concat()), told.contains(&"Someone has sent you a message".to_owned())),
        (vec![], true)
    );
    let inbox = investor.list(THREADS).await.remove(0);
    assert_eq!(
        (column(inbox["participants"].as_array().unwrap(), "id"), &inbox["relatedProject"]),
        (json!([investor.id]), &Value::Null)
    );
    investor.edit_thread(&thread, merged(inbox, json!({ "threadStatus": "archived" }))).await.ok();
    for (reader, amount, gone) in [(&investor, 500, "project"), (&owner, 700, "investorUser")] {
        let offer = reader.list(OFFERS).await.remove(0);
        assert_eq!(
            (&offer["offerAmount"], offer.text("status"), &offer[gone]),
            (&json!(amount), "accepted", &Value::Null)
        );
    }
    assert_eq!(owner.read(&others_project).await.ok()["fundingRaised"], 700);
    let boss = app.super_admin().await;
    assert_eq!((boss.read(&project).await.status, investor.list(REPORTS).await.len()), (404, 3));
    boss.post(GRANTS, json!({ "projectId": project.id(), "granteeUserId": owner.id }))
        .await
        .refused(404, "no filmProject");
    assert!(boss.list(&format!("{REQUESTS}?status=pending")).await.is_empty());
}

#[tokio::test]
async fn an_erasure_that_is_interrupted_is_finished_by_the_next_run() {
    let app = TestApp::start().await;
    live(&app).await.person.archive().await.ok();
    app.advance_clock(MONTH);
    let _paused = app.pause_indexer().await;

    app.probe.inject(Fault::Cancel("TransactionConflict"));
    for operation in ["TransactWriteItems", "Query", "s3:DeleteObject"] {
        app.probe.inject(Fault::Deny(operation));
        assert!(app.platform.eraser.run(app.now()).await.is_err(), "{operation}");
    }
    assert_eq!(app.objects().len(), 2, "the other file of theirs is gone already");

    app.erase().await;
    assert_eq!((traces(&json!(app.stored_items("").await).to_string()), app.objects().len()), (vec![], 1));
}

/// Whether a run that has time for only one step logs what the alarm counts.
async fn a_short_run_is_behind(app: &TestApp) -> bool {
    use tracing::instrument::WithSubscriber;

    let file = tempfile::NamedTempFile::new().unwrap();
    let log = tracing_subscriber::fmt().with_writer(file.reopen().unwrap()).finish();
    let run = app.platform.eraser.run_within(app.now(), Budget::of(Duration::ZERO));
    run.with_subscriber(log).await.unwrap();
    std::fs::read_to_string(file.path()).unwrap().contains("erasure is behind")
}

#[tokio::test]
async fn a_run_that_ends_a_day_behind_logs_what_its_alarm_counts() {
    let app = TestApp::start().await;
    for _ in 0..3 {
        app.user().await.archive().await.ok();
    }

    app.advance_clock(MONTH + MONTH / 60);
    assert!(!a_short_run_is_behind(&app).await);
    app.advance_clock(MONTH / 60);
    assert!(a_short_run_is_behind(&app).await);
    assert!(include_str!("../../template.yaml").contains(r#"$.message = "erasure is behind""#));
}

#[tokio::test]
async fn an_erasure_that_is_killed_again_and_again_misses_nothing_even_in_a_table_of_an_earlier_release() {
    for is_migrated in [true, false] {
        let app = TestApp::start().await;
        let person = live(&app).await.person;
        person.archive().await.ok();
        app.advance_clock(MONTH);
        let _paused = app.pause_indexer().await;
        if !is_migrated {
            app.as_before_the_migration().await;
        }

        let (kills, _) = kill_until_done(async || app.platform.eraser.run(app.now()).await).await;
        // A transaction of a killed run can land late, and make the run after it fail.
        app.erase().await;

        assert!(kills > 5, "{kills}");
        assert_eq!(app.stored_record("user", &person).await["data"]["standing"], "erased");
        assert_eq!(app.left_to_erase().await, [""; 0]);
        assert_eq!(
            (traces(&json!(app.stored_items("").await).to_string()), app.objects().len()),
            (vec![], 1)
        );
        let lookups = app.keys("lookup#").await;
        assert_eq!(Vec::from_iter(lookups.iter().filter(|key| key.contains(&person.id))), [""; 0]);
    }
}

#[tokio::test]
async fn runs_that_are_out_of_time_each_do_a_part_and_none_scans_the_table() {
    let app = TestApp::start().await;
    live(&app).await.person.archive().await.ok();
    app.advance_clock(MONTH);
    let (_paused, mut erased) = (app.pause_indexer().await, Vec::new());

    let runs = async {
        for _ in 0..12 {
            erased.push(app.platform.eraser.run_within(app.now(), Budget::of(Duration::ZERO)).await.unwrap());
        }
    };
    let (_, calls) = app.probe.measure(runs).await;

    assert_eq!(
        (&erased[..2], erased.iter().sum(), calls.contains(&"Scan".to_owned())),
        (&[0, 0][..], 1_usize, false)
    );
    assert_eq!((app.left_to_erase().await, app.objects().len()), (vec![], 1));
}

#[tokio::test]
async fn a_record_whose_lookups_are_added_only_after_the_erasure_is_erased_too() {
    let app = TestApp::start().await;
    let leaver = app.filmmaker().await;
    let project = leaver.submit(json!({ "title": "Quillon's Way" })).await;
    leaver.archive().await.ok();
    // As if an earlier release had written it, during a rollback.
    app.delete_items(&format!("/{}#filmProject", project.id())).await;
    app.advance_clock(MONTH);
    app.platform.eraser.run(app.now()).await.unwrap();
    assert_eq!(app.left_to_erase().await, [format!("filmProject#{}", project.id())]);

    workers::repair_due_part(&app.platform.app.indexer(), app.now(), Budget::UNLIMITED).await.unwrap();
    app.advance_clock(MONTH / 10);
    assert!(!a_short_run_is_behind(&app).await, "the account itself was erased on time");
    app.erase().await;

    assert_eq!((app.left_to_erase().await, app.keys("lookup#erasures").await.len()), (vec![], 0));
}
