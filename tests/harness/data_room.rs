//! Documents, terms and invitations. The renderer runs only when a test says so.

use pdf_writer::{Name, Pdf, Rect, Ref};

use super::*;

/// Its pages say "Scene 1" and so on. They are strips, which are quick to draw.
pub fn pdf(pages: usize) -> Vec<u8> {
    let contents = (1..=pages).map(|page| format!("BT /F 12 Tf 20 20 Td (Scene {page}) Tj ET"));
    pdf_of(contents, (600.0, 60.0))
}

/// A page for each of `contents`, with Courier as `/F`.
pub fn pdf_of(contents: impl IntoIterator<Item = String>, (width, height): (f32, f32)) -> Vec<u8> {
    let (mut file, mut kids) = (Pdf::new(), Vec::new());
    let [root, tree, font] = [1, 2, 3].map(Ref::new);
    file.catalog(root).pages(tree);
    file.type1_font(font).base_font(Name(b"Courier"));
    for (number, content) in (4..).step_by(2).zip(contents) {
        kids.push(Ref::new(number));
        file.stream(Ref::new(number + 1), content.as_bytes());
        let mut page = file.page(Ref::new(number));
        page.parent(tree).contents(Ref::new(number + 1)).media_box(Rect::new(0.0, 0.0, width, height));
        page.resources().fonts().pair(Name(b"F"), font);
    }
    file.pages(tree).count(kids.len() as i32).kids(kids);
    file.finish()
}

pub fn page_of(document: &Value, page: usize) -> String {
    format!("{}/pages/{page}", at(DOCUMENTS, document))
}

impl TestApp {
    /// Runs one batch of each document that is waiting.
    pub async fn render(&self) {
        self.platform.pump.drain().await.unwrap();
        self.platform.renderer.drain().await.unwrap();
    }

    /// Uploads a document, and returns it once it is ready or has failed.
    pub async fn document(&self, owner: &Client, project: &Value, bytes: Vec<u8>, fields: Value) -> Value {
        self.prepared(owner, &owner.send_document(project, bytes, fields).await).await
    }

    /// Completes a document that has been sent, and returns it once it is ready or has failed.
    pub async fn prepared(&self, owner: &Client, sent: &Value) -> Value {
        let mut document = owner.complete_document(sent).await.ok();
        while document["status"] == "processing" {
            let before = document["recordVersion"].clone();
            self.render().await;
            document = owner.get(&at(DOCUMENTS, &document)).await.ok();
            assert_ne!(document["recordVersion"], before, "the renderer has stopped");
        }
        document
    }
}

impl Client {
    pub async fn announce_document(&self, project: &Value, size: usize, fields: Value) -> Answer {
        let base = json!({ "projectId": project.id(), "title": "Script", "fileName": "script.pdf", "fileSize": size });
        self.post(DOCUMENTS, merged(base, fields)).await
    }

    /// Returns the document, which is still to be completed.
    pub async fn send_document(&self, project: &Value, bytes: Vec<u8>, fields: Value) -> Value {
        let document = self.announce_document(project, bytes.len(), fields).await.ok();
        assert_eq!(self.put_at(document.text("uploadUrl"), bytes).await.status, 200);
        document
    }

    pub async fn complete_document(&self, document: &Value) -> Answer {
        self.patch(&at(COMPLETE, document), json!({})).await
    }

    pub async fn open_page(&self, document: &Value, page: usize) -> Answer {
        self.get(&page_of(document, page)).await
    }

    pub async fn download_document(&self, document: &Value) -> Answer {
        self.get(&format!("{}/download", at(DOCUMENTS, document))).await
    }

    pub async fn list_in(&self, list: &str, project: &Value) -> Vec<Value> {
        self.get(&format!("{list}?projectId={}", project.id())).await.rows()
    }

    pub async fn set_terms(&self, project: &Value, text: &str) -> Value {
        self.post(AGREEMENTS, json!({ "projectId": project.id(), "text": text })).await.ok()
    }

    pub async fn accept(&self, terms: &Value) -> Answer {
        self.post(ACCEPTANCES, json!({ "projectAgreementId": terms.id(), "signedName": "Wren Halloway" }))
            .await
    }

    pub async fn invite(&self, project: &Value, email: &str) -> Answer {
        self.post(INVITATIONS, json!({ "projectId": project.id(), "email": email })).await
    }

    pub async fn redeem(&self, invitation: &Value) -> Answer {
        self.patch(&at(REDEEM, invitation), json!({})).await
    }

    pub async fn end_grant_at(&self, grant: &Value, end: impl serde::Serialize) -> Answer {
        self.patch(&at(GRANTS, grant), json!({ "expiresAt": end })).await
    }
}
