//! Codes, API keys and avatars, through the API.

use std::{collections::BTreeSet, fs, time::Duration};

use super::*;

pub const MOBILE: &str = "+12025550142";

/// The header of a one-pixel PNG, and then bytes up to `size` that are neither text nor all alike.
pub fn png(size: usize) -> Vec<u8> {
    let header = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\x06\0\0\0\x1f\x15\xc4\x89";
    header.iter().copied().chain((0..=250).cycle()).take(size).collect()
}

pub fn generated_avatar(user: &impl Row) -> Value {
    json!(model::value::Avatar::of(None, user.id().parse().unwrap()))
}

impl TestApp {
    /// The messages that the default provider has written to `outbox/`, oldest first.
    pub fn outbox(&self) -> Vec<String> {
        let files = fs::read_dir(self.folder.path().join("outbox")).into_iter().flatten();
        BTreeSet::from_iter(files.map(|file| file.unwrap().path()))
            .iter()
            .map(|file| fs::read_to_string(file).unwrap())
            .collect()
    }

    /// Starts a flow, a minute after any earlier start, and reads its code from the message.
    pub async fn code(&self, caller: &Client, flow: &str, body: Value) -> String {
        self.advance_clock(Duration::from_secs(60));
        caller.start(flow, body).await.ok();
        let message = self.outbox().pop().unwrap();
        message
            .split_whitespace()
            .find(|word| word.len() == 6 && word.parse::<u32>().is_ok())
            .unwrap()
            .to_owned()
    }

    /// Starts a flow, and completes it with the code that was sent.
    pub async fn pass(&self, caller: &Client, flow: &str, body: Value) -> Answer {
        let code = self.code(caller, flow, body.clone()).await;
        caller.complete(flow, merged(body, json!({ "secretCode": code }))).await
    }

    /// A member whose address and whose number, [`MOBILE`], are verified.
    pub async fn verified_user(&self, email: &str) -> Client {
        let member = self.visitor().register(email).await;
        self.pass(&self.visitor(), "email-verification", json!({ "email": email })).await.ok();
        member.set_profile(json!({ "mobile": MOBILE, "password": PASSWORD })).await.ok();
        // The email about the number goes out now, and not in the middle of a test.
        self.notify().await;
        self.pass(&self.visitor(), "mobile-verification", json!({ "email": email })).await.ok();
        member
    }

    /// With no login.
    pub async fn download_avatar(&self, file: &Value) -> Answer {
        self.visitor().get(&at(&format!("{BUCKET}/download"), file)).await
    }

    /// The bytes of each object in the bucket.
    pub fn objects(&self) -> Vec<Vec<u8>> {
        let files = fs::read_dir(self.folder.path().join("avatars")).into_iter().flatten();
        files.map(|file| fs::read(file.unwrap().path()).unwrap()).collect()
    }
}

impl Client {
    pub async fn start(&self, flow: &str, body: Value) -> Answer {
        self.post(&format!("{VERIFICATION}/{flow}/start"), body).await
    }

    pub async fn complete(&self, flow: &str, body: Value) -> Answer {
        self.post(&format!("{VERIFICATION}/{flow}/complete"), body).await
    }

    pub async fn try_log_in(&self, email: &str, password: &str) -> Answer {
        self.post(LOGIN, json!({ "email": email, "password": password })).await
    }

    pub async fn is_logged_in(&self) -> bool {
        self.get(CURRENT_USER).await.status == 200
    }

    pub async fn set_profile(&self, fields: Value) -> Answer {
        self.patch(&at(PROFILE, self), fields).await
    }

    pub async fn archive(&self) -> Answer {
        self.delete(&at(ARCHIVE, self)).await
    }

    pub async fn suspend(&self, user: &impl Row) -> Answer {
        self.post(SUSPENSIONS, json!({ "userId": user.id(), "reason": "Spam." })).await
    }

    pub async fn lift(&self, suspension: &Value) -> Answer {
        self.send("PATCH", &at(LIFT, suspension), "").await
    }

    pub async fn report(&self, content_type: &str, content: &impl Row) -> Answer {
        self.post(
            REPORTS,
            json!({ "contentType": content_type, "contentId": content.id(), "reportType": "spam" }),
        )
        .await
    }

    pub async fn block(&self, other: &impl Row) -> Answer {
        self.post(BLOCKS, json!({ "blockedUserId": other.id() })).await
    }

    /// The same person, calling with a new API key.
    pub async fn with_api_key(&self) -> Client {
        self.logged_in(&self.id, self.post(NEW_KEY, json!({ "name": "A tool" })).await.ok().text("apiKey"))
    }

    pub async fn upload(&self, file_name: &str, bytes: &[u8]) -> Answer {
        let head = format!(
            "--edge\r\nContent-Disposition: form-data; name=\"file\"; filename=\"{file_name}\"\r\nContent-Type: image/png\r\n\r\n"
        );
        let form = self.with_header("content-type", "multipart/form-data; boundary=edge");
        form.send("POST", &format!("{BUCKET}/upload"), [head.as_bytes(), bytes, b"\r\n--edge--\r\n"].concat())
            .await
    }

    pub async fn avatar(&self) -> Value {
        self.upload("portrait.png", &png(100)).await.ok()["file"].clone()
    }

    pub fn link_to(&self, file: &Value) -> String {
        format!("{}{BUCKET}/download/key/{}", self.url, file.text("accessKey"))
    }
}
