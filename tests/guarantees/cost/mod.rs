//! Counts the units of everyday acts, and holds the tables in `docs/performance.md` to them.

mod bill;

use std::collections::BTreeSet;

use crate::harness::*;

const PAGE: &str = include_str!("../../../docs/performance.md");

pub struct Counted {
    name: &'static str,
    /// An assumption: how often an active member does it in a month. It is 0 for what is priced apart.
    monthly: f64,
    requests: usize,
    emails: usize,
    meter: Meter,
}

struct Counter<'a> {
    app: &'a TestApp,
    counted: Vec<Counted>,
}

impl Counter<'_> {
    /// The act, and all that the workers do because of it.
    async fn count<T>(
        &mut self,
        name: &'static str,
        monthly: f64,
        requests: usize,
        act: impl Future<Output = T>,
    ) -> T {
        self.app.notify().await;
        let sent = self.app.outbox().len();
        self.app.probe.start_metering();
        let outcome = act.await;
        self.app.notify().await;
        let (meter, emails) = (self.app.probe.stop_metering(), self.app.outbox().len() - sent);
        self.counted.push(Counted { name, monthly, requests, emails, meter });
        outcome
    }
}

/// People take their next step later than the workers run. Two writes that shared a batch would cost fewer reads.
async fn settled(app: &TestApp, record: Value) -> Value {
    app.notify().await;
    record
}

fn typical_project() -> Value {
    json!({ "description": "words ".repeat(100), "synopsis": "words ".repeat(30), "accessPolicy": "restricted" })
}

async fn a_month_of_newcomers(app: &TestApp) -> Vec<Counted> {
    let (owner, investor, admin) = (app.filmmaker().await, app.investor().await, app.admin().await);
    let (address, thread, visitor) =
        (owner.address().await, investor.thread_with(&owner).await, app.visitor());
    let mut counter = Counter { app, counted: Vec::new() };

    counter.count("Log in", 4.0, 1, visitor.log_in(&address, PASSWORD)).await;
    let submit = async {
        let project = settled(app, owner.submit(typical_project()).await).await;
        admin.edit(&project, json!({ "approvalStatus": "approved" })).await.ok()
    };
    let project = counter.count("Submit a project, and have it approved", 0.2, 2, submit).await;
    counter.count("A page of 25 projects", 40.0, 1, async { investor.get(PROJECTS).await.ok() }).await;
    counter.count("Read a project", 80.0, 1, async { investor.read(&project).await.ok() }).await;
    let ask = async {
        let request = settled(app, investor.ask_access(&project).await.ok()).await;
        owner.move_grant(&request, "granted").await.ok()
    };
    counter.count("Ask for access, and get it", 1.0, 2, ask).await;
    let offer = async {
        let offer = settled(app, investor.offer(&project, 5_000).await.ok()).await;
        owner.respond(&offer, "accepted").await.ok()
    };
    counter.count("Make an offer, and have it accepted", 0.2, 2, offer).await;
    let say = async {
        let message = settled(app, investor.say(&thread, &"words ".repeat(30)).await.ok()).await;
        owner.mark_read(&message).await.ok()
    };
    counter.count("Send a message, and have it read", 10.0, 2, say).await;
    let look = async { [owner.get(THREADS).await.ok(), owner.get(NOTIFICATIONS).await.ok()] };
    counter.count("Look at the inbox and notifications", 100.0, 2, look).await;
    counter.counted
}

#[tokio::test]
async fn the_documented_units_and_bill_are_the_counted_ones() {
    let app = TestApp::start().await;
    for _ in 0..25 {
        app.approved_project(&app.filmmaker().await, typical_project()).await;
    }

    let tables = bill::tables(&a_month_of_newcomers(&app).await);

    assert!(tables.iter().all(|table| PAGE.contains(table)), "it should have:\n\n{}", tables.join("\n"));
}

#[tokio::test]
async fn the_documented_cost_of_the_financing_features_is_the_counted_one() {
    let app = TestApp::start().await;
    let (owner, investor, admin) = (app.filmmaker().await, app.investor().await, app.admin().await);
    let project = app.approved_project(&owner, typical_project()).await;
    owner.move_grant(&investor.ask_access(&project).await.ok(), "granted").await.ok();
    let mut counter = Counter { app: &app, counted: Vec::new() };

    let upload = async {
        let sent = settled(&app, owner.send_document(&project, pdf(10), json!({})).await).await;
        app.prepared(&owner, &sent).await
    };
    let document = counter.count("Add a document of ten pages", 0.0, 4, upload).await;
    let terms = owner.set_terms(&project, &"words ".repeat(300)).await;
    counter.count("Accept a project's terms", 0.0, 1, async { investor.accept(&terms).await.ok() }).await;
    let read = async |page| {
        assert_eq!(investor.open_page(&document, page).await.status, 200);
        investor.post(&format!("{}/reading", page_of(&document, page)), json!({ "seconds": 5 })).await.ok();
    };
    read(1).await;
    counter.count("Read a further page of a document", 0.0, 2, read(2)).await;
    let offer = investor.offer(&project, 5_000).await.ok();
    let agree = async {
        let offer = settled(&app, owner.counter(&offer, 6_000).await.ok()).await;
        investor.accept_counter(&offer).await.ok()
    };
    counter.count("Counter an offer, and have that accepted", 0.0, 2, agree).await;
    counter
        .count("Record an offer as funded", 0.0, 1, async { owner.settle(&offer, "funded").await.ok() })
        .await;
    counter.count("A pipeline of one deal", 0.0, 1, async { owner.get(PIPELINE).await.ok() }).await;
    let revise = async {
        let revision = settled(&app, owner.revise(&project, json!({ "title": "Retitled" })).await.ok()).await;
        admin.review_revision(&revision, "approved").await.ok()
    };
    counter.count("Revise a listing, and have it approved", 0.0, 2, revise).await;
    counter.count("Post an update", 0.0, 1, owner.post_update(&project, "News", "granted")).await;
    counter.count("A feed of one update", 0.0, 1, async { investor.get(FEED).await.ok() }).await;
    let mandate = investor.mandate(json!({ "alerts": "instant" })).await.ok();
    counter.count("A mandate's matches, with one film", 0.0, 1, investor.matches_of(&mandate)).await;
    let newcomer = owner.submit(typical_project()).await;
    let approve = async { admin.edit(&newcomer, json!({ "approvalStatus": "approved" })).await.ok() };
    counter.count("Approve a project, and alert one investor to it", 0.0, 1, approve).await;

    let table = bill::priced_apart(&counter.counted);
    assert!(PAGE.contains(&table), "it should have:\n\n{table}");
}

#[tokio::test]
async fn strangers_write_to_no_partition_in_common_but_the_queues_of_messages_and_of_access_changes() {
    let app = TestApp::start().await;
    let written = async || -> BTreeSet<String> {
        a_month_of_newcomers(&app).await.into_iter().flat_map(|act| act.meter.partitions_written).collect()
    };

    let (some, others) = (written().await, written().await);

    assert!(some.len() > 10);
    let shared =
        Vec::from_iter(some.intersection(&others).filter(|partition| !partition.starts_with("due#")));
    assert_eq!(shared, ["accessChanges"]);
}
