//! A data folder, and the operator's commands on it.

use std::{collections::BTreeSet, fs, path::Path, time::Duration};

use tempfile::TempDir;

use super::{Process, TestApp};

impl TestApp {
    /// Stops, exports, imports into a new folder, and serves that. The folder must be kept while the server runs.
    pub async fn export_and_import(self) -> (TempDir, Process) {
        let (folder, copy) = (self.stop().await, TempDir::new().unwrap());
        let export = folder.path().join("export.jsonl").display().to_string();
        succeeds(folder.path(), &["export", &export]).await;
        succeeds(copy.path(), &["import", &export]).await;
        let server = Process::serve(copy.path()).await;
        (copy, server)
    }
}

pub async fn succeeds(data: &Path, arguments: &[&str]) -> String {
    let output = Process::operate(data, arguments).output().await.unwrap();
    let [out, error] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{arguments:?}: {out}{error}");
    out
}

/// Returns all that the command printed.
pub async fn fails(data: &Path, arguments: &[&str], cause: &str) -> String {
    let output = Process::operate(data, arguments).output().await.unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert!(!output.status.success() && text.contains(cause), "{arguments:?}: expected {cause:?} in {text}");
    text
}

/// Asks again and again until the answer is yes, for what a worker does in the background.
pub async fn eventually(what: &str, is_so: impl AsyncFn() -> bool) {
    let waiting = async {
        while !is_so().await {
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
    };
    assert!(tokio::time::timeout(Duration::from_secs(60), waiting).await.is_ok(), "never: {what}");
}

pub fn exported_items(export: &str) -> BTreeSet<String> {
    let lines = fs::read_to_string(export).unwrap();
    lines.lines().filter(|line| line.starts_with(r#"{"type""#)).map(String::from).collect()
}

pub fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy_folder(&from, &to);
        } else {
            fs::copy(from, to).unwrap();
        }
    }
}
