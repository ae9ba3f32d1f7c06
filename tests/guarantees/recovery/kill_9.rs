//! The server is killed while projects, files, documents and deals are being written.

use std::collections::{BTreeMap, BTreeSet};

use futures_util::future::join_all;
use tempfile::TempDir;
use tokio::sync::watch;
use uuid::Uuid;

use super::listed;
use crate::harness::*;

const PAGES: usize = 2;

#[tokio::test(flavor = "multi_thread")]
async fn every_acknowledged_write_outlives_kill_9() {
    let folder = TempDir::new().unwrap();
    let mut server = Process::serve(folder.path()).await;
    let mut admin = server.super_admin().await;
    let owner = member(&server, &admin, "filmmaker").await;
    let (mut acknowledged, mut films) = (BTreeSet::new(), Vec::new());

    let rounds = std::env::var("KILL_ROUNDS").map_or(3, |rounds| rounds.parse().unwrap());
    // The least that is acknowledged before the kill. Four writes make a whole deal.
    for (new_projects, other_writes) in [(5, 1), (17, 2), (31, 4)].into_iter().cycle().take(rounds) {
        let (owner, created) = (reconnected(&owner, &server), Answers::default());
        let film = Film::new(&server, &admin).await;
        let kill = async {
            created.reach(new_projects).await;
            for answers in [&film.files, &film.documents, &film.offers] {
                answers.reach(other_writes).await;
            }
            server.kill().await;
        };
        tokio::join!(
            join_all((0..6).map(|_| create_projects(&owner, &created))),
            film.upload_files(),
            film.add_documents(),
            film.make_deals(),
            kill,
        );
        acknowledged.extend(created.all().iter().map(|project| project.id().to_owned()));

        server = Process::serve(folder.path()).await;

        // Someone else's list, which does not catch up on the owner's writes by itself.
        admin = server.super_admin().await;
        let projects = listed(&admin, PROJECTS, "id").await;
        assert_eq!(Vec::from_iter(acknowledged.difference(&projects)), Vec::<&String>::new());
        assert_eq!(listed(&admin, REQUESTS, "targetId").await, projects, "no project without its request");
        film.assert_whole(&server, &admin).await;
        films.push(film);
    }

    let mut writes = acknowledged.len();
    for film in &films {
        // The later kills have taken nothing from it either.
        film.assert_whole(&server, &admin).await;
        writes += film.files.all().len() + film.documents.all().len() + film.offers.all().len();
    }
    println!("{writes} writes outlived {rounds} kills");
}

async fn member(server: &Process, admin: &Client, role: &str) -> Client {
    let member = server.visitor.register(&format!("{}@example.com", Uuid::new_v4())).await;
    admin.patch(&at(USER_ROLE, &member), json!({ "roleId": role })).await.ok();
    member
}

fn reconnected(member: &Client, server: &Process) -> Client {
    server.visitor.logged_in(&member.id, &member.token)
}

/// The answers to the writes that were acknowledged, oldest first.
#[derive(Default)]
struct Answers(watch::Sender<Vec<Value>>);

impl Answers {
    /// `None` once the server has gone, which is what ends each writer.
    async fn write(&self, client: &Client, method: &str, path: &str, body: Value) -> Option<Value> {
        let answer = client.try_send(method, path, body.to_string()).await?.ok();
        self.add(answer.clone());
        Some(answer)
    }

    fn add(&self, answer: Value) {
        self.0.send_modify(|all| all.push(answer));
    }

    async fn reach(&self, count: usize) {
        let mut answers = self.0.subscribe();
        answers.wait_for(|all| all.len() >= count).await.unwrap();
    }

    fn all(&self) -> Vec<Value> {
        self.0.borrow().clone()
    }

    /// The last answer about each record.
    fn latest(&self) -> Vec<Value> {
        let by_id = self.all().into_iter().map(|answer| (answer.id().to_owned(), answer));
        BTreeMap::from_iter(by_id).into_values().collect()
    }
}

async fn create_projects(owner: &Client, created: &Answers) -> Option<()> {
    loop {
        created.write(owner, "POST", PROJECTS, project_fields(json!({}))).await?;
    }
}

/// Each round has a new film with new members, so that no number of rounds reaches a quota or a cap.
struct Film {
    project: Value,
    owner: Client,
    investor: Client,
    files: Answers,
    documents: Answers,
    offers: Answers,
}

fn contents_of(file_name: &str) -> Vec<u8> {
    file_name.repeat(2_000).into_bytes()
}

impl Film {
    async fn new(server: &Process, admin: &Client) -> Self {
        let (owner, investor) =
            tokio::join!(member(server, admin, "filmmaker"), member(server, admin, "investor"));
        let submitted = owner.submit(json!({})).await;
        let project = admin.edit(&submitted, json!({ "approvalStatus": "approved" })).await.ok();
        let (files, documents, offers) = (Answers::default(), Answers::default(), Answers::default());
        Self { project, owner, investor, files, documents, offers }
    }

    async fn upload_files(&self) -> Option<()> {
        let bucket = self.investor.bucket("private");
        loop {
            let name = Uuid::new_v4().to_string();
            let bytes = contents_of(&name);
            let (form, body) =
                self.investor.file_form(&bucket, &[(name.as_str(), "text/plain", bytes.as_slice())]);
            self.files.add(form.try_send("POST", "/bucket/upload", body).await?.ok()["data"][0].take());
        }
    }

    async fn add_documents(&self) -> Option<()> {
        let (owner, documents, bytes) = (&self.owner, &self.documents, pdf(PAGES));
        let script = json!({ "projectId": self.project.id(), "title": "Script", "fileName": "script.pdf", "fileSize": bytes.len() });
        let visitor = owner.logged_in("", "");
        loop {
            let document = documents.write(owner, "POST", DOCUMENTS, script.clone()).await?;
            let path = document.text("uploadUrl").strip_prefix(&owner.url).unwrap();
            assert_eq!(visitor.try_send("PUT", path, bytes.clone()).await?.status, 200);
            documents.write(owner, "PATCH", &at(COMPLETE, &document), json!({})).await?;
        }
    }

    async fn make_deals(&self) -> Option<()> {
        let mut proposal = json!({ "projectId": self.project.id(), "offerAmount": 100 });
        loop {
            let offer = self.offers.write(&self.investor, "POST", OFFERS, proposal.clone()).await?;
            for (side, step, body) in [
                (&self.owner, COUNTER, json!({ "offerAmount": 150 })),
                (&self.investor, ACCEPT_COUNTER, json!({ "offerAmount": 150 })),
                (&self.owner, SETTLE, json!({ "outcome": "funded" })),
            ] {
                self.offers.write(side, "PATCH", &at(step, &offer), body).await?;
            }
            // An investor has one offer on a film, so the later ones add to it.
            if proposal.get("topUpOf").is_none() {
                proposal["topUpOf"] = json!(offer.id());
            }
        }
    }

    async fn assert_whole(&self, server: &Process, admin: &Client) {
        self.assert_files_read_back(&reconnected(&self.investor, server)).await;
        self.assert_documents_get_prepared(&reconnected(&self.owner, server)).await;
        self.assert_deals_add_up(admin).await;
    }

    async fn assert_files_read_back(&self, investor: &Client) {
        // The newest may have been kept without an answer, and must then be whole too.
        let newest = investor.get("/bucket/list?limit=1").await.ok()["data"][0].take();
        for file in self.files.all().into_iter().chain([newest]) {
            let download = investor.download(&file).await;
            assert!(download.bytes == contents_of(file.text("originalName")), "{}: {file}", download.status);
        }
    }

    async fn assert_documents_get_prepared(&self, owner: &Client) {
        for answer in self.documents.latest() {
            let path = at(DOCUMENTS, &answer);
            eventually("a document is prepared", async || {
                owner.get(&path).await.ok()["status"] != "processing"
            })
            .await;
            let document = owner.get(&path).await.ok();
            // The kill came before it was completed.
            if answer["status"] == "uploading" && document["status"] == "uploading" {
                continue;
            }
            assert_eq!((document.text("status"), &document["pageCount"]), ("ready", &json!(PAGES)));
            assert_eq!(owner.download_document(&document).await.bytes, pdf(PAGES));
            assert_eq!(owner.open_page(&document, PAGES).await.status, 200);
        }
    }

    async fn assert_deals_add_up(&self, admin: &Client) {
        let offers = admin.list(&format!("{OFFERS}?pageRowCount=1000&projectId={}", self.project.id())).await;
        for answer in self.offers.latest() {
            let offer = offers.iter().find(|own| own.id() == answer.id()).expect("an offer is lost");
            let [kept, acknowledged] = [offer, &answer].map(|own| own["history"].as_array().unwrap());
            assert!(kept.starts_with(acknowledged), "{offer} has lost a step of {answer}");
        }
        let sums = [("status", "accepted"), ("outcome", "funded")].map(|(field, value)| {
            let counted = offers.iter().filter(|offer| offer[field] == value);
            counted.map(|offer| offer["offerAmount"].as_u64().unwrap()).sum::<u64>()
        });
        assert_eq!(admin.sums_of(&self.project).await, json!(sums));
    }
}
