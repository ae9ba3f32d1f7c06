//! The people who call, and the records that a row names.

use std::collections::HashMap;

use model::entity::Role;

use super::{
    data_room, listing,
    table::{CALLERS, RECORDS},
    through_grpc, through_tools,
};
use crate::harness::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    Rest,
    Tools,
    Pages,
    Grpc,
}

pub struct Scene<'a> {
    app: &'a TestApp,
    model: MockModel,
    way: Way,
    people: HashMap<&'static str, Client>,
    /// The owner's.
    past_suspension: Value,
    /// The records that all rows share.
    shared: HashMap<&'static str, Value>,
    /// Forgotten after every write, so that no cell depends on another.
    made: HashMap<String, String>,
}

impl<'a> Scene<'a> {
    pub async fn new(app: &'a TestApp, model: MockModel, way: Way) -> Self {
        let mut people = HashMap::new();
        let roles = ["user", "filmmaker", "studio", "investor", "filmmaker", "investor", "admin", "user"];
        for (name, role) in CALLERS[1..].iter().chain(&["bystander"]).zip(roles) {
            people.insert(*name, app.with_role(role).await);
        }
        let (admin, owner) = (&people["admin"], &people["owner"]);
        let past_suspension = admin.lift(&admin.suspend(owner).await.ok()).await.ok();
        let owner = app.session_for(&owner.id).await;
        owner.upload("a.gif", b"GIF89a\x01\0\x01\0\0\0\0;").await.ok();
        owner.chat("Hello").await.ok();
        people.insert("owner", owner);
        let mut scene =
            Self { app, model, way, people, past_suspension, shared: HashMap::new(), made: HashMap::new() };
        let project = scene.project("approved", json!({ "isPublic": false })).await;
        let (callers, room) =
            data_room::furnish(app, &scene.people["owner"], &scene.people["grantee"], project).await;
        scene.people.extend(callers);
        scene.shared.extend(room);
        let film = scene.project("approved", json!({ "isPublic": false })).await;
        let (callers, records) =
            listing::furnish(app, ["owner", "grantee", "admin"].map(|name| &scene.people[name]), film).await;
        scene.people.extend(callers);
        scene.shared.extend(records);
        scene
    }

    /// Makes what a row names, and returns who sends it, its request and its body.
    pub async fn prepare(&mut self, caller: &str, request: &str, body: &str) -> (Client, String, String) {
        let client = match self.people.get(caller) {
            // These end the session that they are called with.
            Some(person) if request.ends_with("logout") || request.ends_with("relogin") => {
                self.app.session_for(&person.id).await
            }
            // This one ends the account, so a double in the same role calls it.
            Some(person) if request.trim_end_matches("/<me>").ends_with("archiveprofile") => {
                self.app.with_role(person.get(CURRENT_USER).await.ok().text("roleId")).await
            }
            Some(person) => person.clone(),
            None => self.app.visitor().logged_in(UNKNOWN_ID, ""),
        };
        let (request, body) = (self.fill(request, &client).await, self.fill(body, &client).await);
        (client, request, body)
    }

    pub fn forget_records(&mut self) {
        self.made.clear();
    }

    pub async fn call(&mut self, caller: &str, request: &str, body: &str) -> Answer {
        let (client, request, body) = self.prepare(caller, request, body).await;
        let (method, path) = request.split_once(' ').unwrap();
        let send = async || match self.way {
            Way::Rest => client.send(method, path, body.clone()).await,
            Way::Pages => client.in_a_browser().send(method, path, body.clone()).await,
            Way::Grpc => through_grpc::call(&client, &request, &body).await,
            Way::Tools => {
                let (tool, arguments) = through_tools::as_call(&request, &body).unwrap();
                client.tool(&tool.name, arguments).await
            }
        };
        if method == "GET" || path.split(['/', '?']).any(|part| ["list", "count", "elastic"].contains(&part))
        {
            client.catch_up().await;
            return send().await;
        }
        let answer = match path {
            "/bucket/upload" => client.upload_files(&body, &[("a.txt", "text/plain", b"A")]).await,
            _ if path.ends_with("/upload") => client.upload("a.png", &png(100)).await,
            _ => send().await,
        };
        if answer.status < 400 {
            self.forget_records();
        }
        answer
    }

    async fn fill(&mut self, template: &str, caller: &Client) -> String {
        let mut text = template.replace("<me>", &caller.id);
        if text.contains("<my photo>") {
            let uploader = if caller.token.is_empty() { &self.people["owner"] } else { caller };
            text = text
                .replace("<my photo>", uploader.keep("private", "a.png", &photo(16, 9)).await.text("fileId"));
        }
        while let Some((name, _)) = text.split_once('<').and_then(|(_, rest)| rest.split_once('>')) {
            if !self.made.contains_key(name) {
                match RECORDS.iter().find(|record| name.split('.').next() == Some(record.0)) {
                    Some(&record) => Box::pin(self.create(record)).await,
                    None => {
                        let id = self.make(name).await;
                        self.made.insert(name.to_owned(), id);
                    }
                }
            }
            text = text.replace(&format!("<{name}>"), &self.made[name]);
        }
        text
    }

    /// Makes one of [`RECORDS`]. What its body names is made afresh, so that no row shares it.
    async fn create(&mut self, (name, creator, path, body): (&str, &str, &str, &str)) {
        let (creator, of_the_row) = (self.people[creator].clone(), std::mem::take(&mut self.made));
        let body = self.fill(body, &creator).await;
        self.made = of_the_row;
        let record = creator.send("POST", path, body).await.ok();
        self.made.insert(name.to_owned(), record.id().to_owned());
        for (field, value) in record.as_object().unwrap() {
            self.made.extend(value.as_str().map(|text| (format!("{name}.{field}"), text.to_owned())));
        }
    }

    async fn make(&self, name: &str) -> String {
        let (owner, grantee) = (&self.people["owner"], &self.people["grantee"]);
        let record = match name {
            "new" => return uuid::Uuid::new_v4().to_string(),
            _ if name.starts_with('=') => return name[1..].to_owned(),
            "conversation" => {
                return owner
                    .post(CHAT, json!({ "message": "A", "conversationId": "own" }))
                    .await
                    .ok()
                    .text("conversationId")
                    .to_owned();
            }
            "confirmation" => {
                self.model.will([Step::Call("followUser", json!({ "followingUserId": grantee.id }))]);
                let answer = owner.post(CHAT, json!({ "message": "A", "conversationId": "own" })).await.ok();
                return actions(&answer)[0].text("confirmationId").to_owned();
            }
            "execution" => owner.list(EXECUTIONS).await.remove(0),
            "tool" => owner.list("/agenthub-api/v1/toolcatalog").await.remove(0),
            "asset" => return "start.js".to_owned(),
            _ if self.people.contains_key(name) => return self.people[name].id.clone(),
            _ if self.shared.contains_key(name) => self.shared[name].clone(),
            "spare document" => owner.announce_document(&self.shared["room"], 1, json!({})).await.ok(),
            "sent document" => owner.send_document(&self.shared["room"], vec![0], json!({})).await,
            "invitation to the grantee" => {
                owner.invite(&self.project("approved", json!({})).await, &grantee.address().await).await.ok()
            }
            "spare terms" => {
                owner.set_terms(&self.project("approved", json!({ "isPublic": false })).await, "A").await
            }
            "invitation" => {
                let project = self.project("approved", json!({})).await;
                owner.invite(&project, &format!("{}@example.com", project.id())).await.ok()
            }
            "fresh film" => self.edited_project().await,
            "fresh revision" => owner.revise(&self.edited_project().await, json!({ "budget": 2 })).await.ok(),
            "offer on a fresh film" => grantee.offer(&self.edited_project().await, 1).await.ok(),
            "countered offer" => {
                owner.counter(&grantee.offer(&self.edited_project().await, 1).await.ok(), 2).await.ok()
            }
            "accepted offer" => owner
                .respond(&grantee.offer(&self.edited_project().await, 1).await.ok(), "accepted")
                .await
                .ok(),
            "film that is looked for" => {
                let genres = json!([uuid::Uuid::new_v4()]);
                self.people["backer"]
                    .mandate(json!({ "genres": genres, "isDiscoverable": true, "alerts": "off" }))
                    .await
                    .ok();
                let project =
                    self.project("approved", json!({ "genre": genres, "accessPolicy": "restricted" })).await;
                owner.add_to_team(&project, &self.people["editor"], "editor").await;
                project
            }
            "place of the grantee" => {
                owner.invite_to_team(&self.edited_project().await, grantee, "credited").await.ok()
            }
            "application" => {
                // They can have only one for a role, and an earlier row may have left it.
                let answer = owner.apply("studio").await;
                return answer.json["existingId"]
                    .as_str()
                    .map_or_else(|| answer.ok().id().to_owned(), str::to_owned);
            }
            "session" => {
                let other = self.app.session_for(&owner.id).await;
                return other.get(CURRENT_USER).await.ok().text("sessionId").to_owned();
            }
            "spare news" => owner.post_update(&self.shared["film"], "A", "granted").await,
            "spare picture" => owner.picture(&self.shared["film"], "still").await,
            "open" => self.project("approved", json!({})).await,
            "restricted" => self.project("approved", json!({ "accessPolicy": "restricted" })).await,
            "private" => self.project("approved", json!({ "isPublic": false })).await,
            "pending" | "rejected" | "withdrawn" => self.project(name, json!({})).await,
            "request for access" => grantee.ask_access(&self.app.private_project(owner).await).await.ok(),
            "request for review" => {
                owner.requests_for(&self.project("pending", json!({})).await).await.remove(0)
            }
            "offer" | "project with offer" => {
                grantee.offer(&self.project("approved", json!({})).await, 1).await.ok()
            }
            "bookmark" | "project with bookmark" => {
                grantee.bookmark(&self.project("approved", json!({})).await).await.ok()
            }
            "follow" | "followed" => grantee.follow(&self.app.user().await).await.ok(),
            "stranger" | "address of stranger" => json!(self.app.seed([user(Role::User)]).await[0]),
            "key" | "secret of key" => owner.post(NEW_KEY, json!({ "name": "A" })).await.ok(),
            "avatar" | "key of avatar" => owner.avatar().await,
            "type of gif" => return "gif".to_owned(),
            "upload" => {
                let upload = owner.post(&format!("{BUCKET}/presign"), json!({ "fileSize": 100 })).await.ok();
                self.app.visitor().send("PUT", &upload.text("url")[owner.url.len()..], png(100)).await;
                upload
            }
            "large upload" => owner.send_large(vec![1]).await,
            "public file" | "private file" => owner.keep(name.trim_end_matches(" file"), "a.txt", b"A").await,
            "saved filter" => {
                owner.post(&format!("{BFF}/filmProject/filters"), json!({ "conditions": {} })).await.item()
            }
            "device" => owner.add_device("phone", "a token").await.ok()["device"].take(),
            "thread" => self.thread().await,
            "message" | "thread of message" => owner.say(&self.thread().await, "A").await.ok(),
            "report" | "reported" => grantee.report("user", &self.app.user().await).await.ok(),
            "past suspension" => self.past_suspension.clone(),
            "audit entry" => self.people["admin"].list(AUDIT).await.remove(0),
            _ => panic!("the scene has no {name}"),
        };
        let field = match name {
            "project with offer" | "project with bookmark" => "projectId",
            "followed" => "followingUserId",
            "address of stranger" => return record["data"].text("email").to_owned(),
            "secret of key" => "apiKey",
            "key of avatar" => "accessKey",
            "upload" | "large upload" => "uploadId",
            "device" => "deviceId",
            "thread of message" => "threadId",
            "reported" => "contentId",
            _ => "id",
        };
        record.text(field).to_owned()
    }

    /// The owner's group with the grantee and someone new, with its id for a subject.
    async fn thread(&self) -> Value {
        let (id, third) = (uuid::Uuid::new_v4(), self.app.seed([user(Role::User)]).await[0].id);
        let group = json!({ "messageThreadId": id, "subject": id, "isGroup": true, "participantIds": [self.people["grantee"].id, third] });
        self.people["owner"].post(THREADS, group).await.ok()
    }

    async fn edited_project(&self) -> Value {
        let project = self.project("approved", json!({ "isPublic": false })).await;
        self.people["owner"].add_to_team(&project, &self.people["editor"], "editor").await;
        project
    }

    /// A project of the owner's, granted to the grantee, with its id for a title.
    async fn project(&self, status: &str, fields: Value) -> Value {
        let (owner, id) = (&self.people["owner"], uuid::Uuid::new_v4());
        let project = owner.submit(merged(fields, json!({ "filmProjectId": id, "title": id }))).await;
        owner.grant(&project, &self.people["grantee"]).await;
        self.people["admin"].edit(&project, json!({ "approvalStatus": status })).await.ok()
    }
}
