//! A member's two buckets.

use super::{Answer, Client, Fields, Value, json};

impl Client {
    /// `visibility` is `public` or `private`.
    pub fn bucket(&self, visibility: &str) -> String {
        format!("{}-{visibility}-user-bucket", self.id)
    }

    /// Each file is its name, its type and its bytes.
    pub async fn upload_files(&self, bucket: &str, files: &[(&str, &str, &[u8])]) -> Answer {
        let (form, body) = self.file_form(bucket, files);
        form.send("POST", "/bucket/upload", body).await
    }

    pub fn file_form(&self, bucket: &str, files: &[(&str, &str, &[u8])]) -> (Self, Vec<u8>) {
        let mut body = Vec::new();
        for (name, media_type, bytes) in files {
            let disposition = format!("form-data; name=\"files\"; filename=\"{name}\"");
            body.extend(
                format!("--edge\r\nContent-Disposition: {disposition}\r\nContent-Type: {media_type}\r\n\r\n")
                    .bytes(),
            );
            body.extend([bytes, &b"\r\n"[..]].concat());
        }
        body.extend(
            format!(
                "--edge\r\nContent-Disposition: form-data; name=\"bucketId\"\r\n\r\n{bucket}\r\n--edge--\r\n"
            )
            .bytes(),
        );
        (self.with_header("content-type", "multipart/form-data; boundary=edge"), body)
    }

    pub async fn keep(&self, visibility: &str, name: &str, bytes: &[u8]) -> Value {
        self.upload_files(&self.bucket(visibility), &[(name, "text/plain", bytes)]).await.ok()["data"][0]
            .take()
    }

    pub async fn presign(&self, size: usize) -> Answer {
        let file = json!({ "bucketId": self.bucket("private"), "fileName": "Dailies.mov", "fileSize": size });
        self.post("/bucket/presign", file).await
    }

    /// With no token, as the URL is its own credential.
    pub async fn put_at(&self, url: &str, bytes: Vec<u8>) -> Answer {
        self.logged_in("", "").send("PUT", &url[self.url.len()..], bytes).await
    }

    /// Presigns and sends, and returns the upload that is still to be confirmed.
    pub async fn send_large(&self, bytes: Vec<u8>) -> Value {
        let upload = self.presign(bytes.len()).await.ok()["data"].take();
        assert_eq!(self.put_at(upload.text("uploadUrl"), bytes).await.status, 200);
        upload
    }

    pub async fn confirm(&self, upload: &Value) -> Answer {
        self.post("/bucket/confirm", json!({ "uploadId": upload["uploadId"] })).await
    }

    pub async fn keep_large(&self, bytes: Vec<u8>) -> Value {
        self.confirm(&self.send_large(bytes).await).await.ok()["data"][0].take()
    }

    pub async fn download(&self, file: &Value) -> Answer {
        self.get(&format!("/bucket/download/{}", file.text("fileId"))).await
    }

    pub async fn delete_file(&self, file: &Value) -> Answer {
        self.delete(&format!("/bucket/delete/{}", file.text("fileId"))).await
    }
}
