//! A project's documents: preparing them, who gets in, and who read what.

mod expiry;
mod invitations;
mod lifetime;
mod preparing;
mod reading;
mod site;
mod terms;

use crate::harness::*;

/// A private project with a script of eight pages, and an investor who has been let in.
struct Room {
    app: TestApp,
    owner: Client,
    reader: Client,
    project: Value,
    grant: Value,
    script: Value,
}

impl Room {
    async fn new() -> Self {
        let app = TestApp::start().await;
        let (owner, reader) = (app.filmmaker().await, app.investor().await);
        let project = app.approved_project(&owner, json!({ "isPublic": false, "title": "Night Tram" })).await;
        let grant = owner.grant(&project, &reader).await;
        let script = app.document(&owner, &project, pdf(8), json!({})).await;
        Self { app, owner, reader, project, grant, script }
    }

    async fn share(&self, fields: Value) {
        self.owner.patch(&at(DOCUMENTS, &self.script), fields).await.ok();
    }

    async fn add(&self, bytes: Vec<u8>, fields: Value) -> Value {
        self.app.document(&self.owner, &self.project, bytes, fields).await
    }

    async fn readings(&self) -> Vec<Value> {
        self.owner.list_in(READINGS, &self.project).await
    }
}
