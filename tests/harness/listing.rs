//! Revisions, pictures, teams and updates, made through the API.

use std::io::Cursor;

use image::{ImageFormat, Rgb, RgbImage};

use super::*;

/// A PNG that can be decoded.
pub fn photo(width: u32, height: u32) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    RgbImage::from_pixel(width, height, Rgb([200, 60, 20])).write_to(&mut bytes, ImageFormat::Png).unwrap();
    bytes.into_inner()
}

pub fn image_of(picture: &Value) -> String {
    at(PICTURES, picture) + "/image"
}

impl Client {
    pub async fn revise(&self, project: &Value, fields: Value) -> Answer {
        self.post(REVISIONS, merged(json!({ "projectId": project.id() }), fields)).await
    }

    /// Brings the version that `revision` has.
    pub async fn review_revision(&self, revision: &Value, status: &str) -> Answer {
        let review = json!({ "status": status, "recordVersion": revision["recordVersion"] });
        self.patch(&at(REVIEW_REVISION, revision), review).await
    }

    pub async fn set_rate(&self, currency: &str, usd_per_unit: impl Into<Value>) -> Answer {
        self.patch(&at(RATES, &currency), json!({ "usdPerUnit": usd_per_unit.into() })).await
    }

    pub async fn try_picture(&self, project: &Value, kind: &str, bytes: &[u8]) -> Answer {
        let file = self.keep("private", "picture", bytes).await;
        self.post(PICTURES, json!({ "projectId": project.id(), "kind": kind, "fileId": file["fileId"] }))
            .await
    }

    pub async fn picture(&self, project: &Value, kind: &str) -> Value {
        self.try_picture(project, kind, &photo(48, 36)).await.ok()
    }

    pub async fn invite_to_team(&self, project: &Value, member: &Client, role: &str) -> Answer {
        self.post(TEAM, json!({ "projectId": project.id(), "userId": member.id, "role": role })).await
    }

    pub async fn join_team(&self, place: &Value) -> Answer {
        self.patch(&at(TEAM, place), json!({ "status": "accepted" })).await
    }

    /// Invites the member, who accepts.
    pub async fn add_to_team(&self, project: &Value, member: &Client, role: &str) -> Value {
        member.join_team(&self.invite_to_team(project, member, role).await.ok()).await.ok()
    }

    pub async fn post_update(&self, project: &Value, title: &str, audience: &str) -> Value {
        let update = json!({ "projectId": project.id(), "title": title, "body": "The mix starts on Monday.", "audience": audience });
        self.post(UPDATES, update).await.ok()
    }
}
