//! What commit e5569e6 wrote and described. Its OpenAPI document and its template are one folder up.
//!
//! That release imported `../export-v4.jsonl`, and was sent `requests.jsonl`. It then left `folder/`, `export.jsonl`
//! and, for each topic, the first event in `events.jsonl`. It gave `answers.jsonl` from that data. All of it is fiction.

mod rust;
mod traits;

use std::{collections::HashMap, fs, path::Path};

use tempfile::TempDir;

use super::{
    HERE,
    data::{assert_holds, import},
    description::input_breaks,
};
use crate::harness::*;

fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Logs each person in once.
#[derive(Default)]
struct Callers(HashMap<String, Client>);

impl Callers {
    async fn of(&mut self, line: &Value, server: &Process) -> Client {
        let Some(email) = line["caller"].as_str() else { return server.visitor.clone() };
        if !self.0.contains_key(email) {
            let password = if email.starts_with("admin@") { SUPER_ADMIN_PASSWORD } else { PASSWORD };
            self.0.insert(email.to_owned(), server.visitor.log_in(email, password).await);
        }
        self.0[email].clone()
    }
}

fn is_enum(text: &str) -> bool {
    text.contains(',') && text.chars().all(|own| own == ',' || own.is_ascii_alphabetic())
}

/// Whether `now` still has all that `was` had. It may have gained members and elements.
fn keeps(was: &Value, now: &Value, same_leaf: fn(&Value, &Value) -> bool) -> bool {
    match (was, now) {
        (Value::Object(was), Value::Object(now)) => {
            was.iter().all(|(name, was)| now.get(name).is_some_and(|now| keeps(was, now, same_leaf)))
        }
        (Value::Array(was), Value::Array(now)) => {
            let mut rest = now.iter();
            was.is_empty() == now.is_empty()
                && was.iter().all(|was| rest.any(|now| keeps(was, now, same_leaf)))
        }
        // A mapping gives an enum's values as one text, and an enum may grow at its end.
        (Value::String(was), Value::String(now)) if is_enum(was) && now.starts_with(&format!("{was},")) => {
            true
        }
        _ => same_leaf(was, now),
    }
}

#[test]
fn growth_is_no_break_but_a_lost_member_or_another_order_is() {
    let was = json!({ "a": [1, 2], "b": null });
    let kept = |now| keeps(&was, &now, Value::eq);

    assert!(kept(json!({ "a": [1, 3, 2], "b": null, "c": 1 })));
    assert!(!kept(json!({ "a": [1, 2] })));
    assert!(!kept(json!({ "a": [2, 1], "b": null })));
}

async fn assert_answers_as_released(data: &Path) {
    let (server, mut callers) = (Process::start(&mut Process::command(data)).await, Callers::default());
    for line in lines(include_str!("answers.jsonl")) {
        let answer = callers.of(&line, &server).await.get(line.text("path")).await.ok();
        assert!(keeps(&line["answer"], &answer, Value::eq), "{line}\nis now\n{answer}");
    }
}

#[tokio::test]
async fn its_data_folder_opens_whole_and_gives_the_same_answers() {
    let folder = TempDir::new().unwrap();
    let data = folder.path().join("data");
    copy_folder(&Path::new(HERE).join("e5569e6/folder"), &data);

    assert_holds(&data, &format!("{HERE}/e5569e6/export.jsonl")).await;
    assert_answers_as_released(&data).await;
}

#[tokio::test]
async fn its_export_opens_whole_and_gives_the_same_answers() {
    let folder = TempDir::new().unwrap();
    let (data, export) = (folder.path().join("data"), format!("{HERE}/e5569e6/export.jsonl"));

    succeeds(&data, &["import", &export]).await;

    assert_holds(&data, &export).await;
    assert_answers_as_released(&data).await;
}

#[tokio::test]
async fn the_same_requests_publish_the_same_topics_with_the_same_fields() {
    let folder = TempDir::new().unwrap();
    let data = folder.path().join("data");
    import(4, &data).await;

    let (mut server, mut callers) = (Process::start(&mut Process::command(&data)).await, Callers::default());
    for line in lines(include_str!("requests.jsonl")) {
        let body = if line["body"].is_null() { String::new() } else { line["body"].to_string() };
        callers.of(&line, &server).await.send(line.text("method"), line.text("path"), body).await.ok();
    }
    server.interrupt().await;
    // A server announces itself only once it has relayed all that was waiting.
    Process::start(&mut Process::command(&data)).await.interrupt().await;

    let files = fs::read_dir(data.join("events")).unwrap().map(|file| file.unwrap().path());
    let days = files.filter(|file| file.extension().is_some_and(|own| own == "jsonl"));
    let published = lines(&days.map(|day| fs::read_to_string(day).unwrap()).collect::<String>());
    // Ids and times differ from run to run, so values are compared by their type.
    let same_type = |was: &Value, now: &Value| std::mem::discriminant(was) == std::mem::discriminant(now);
    for was in lines(include_str!("events.jsonl")) {
        let mut of_its_topic = published.iter().filter(|now| now["detail-type"] == was["detail-type"]);
        assert!(
            of_its_topic.any(|now| now["source"] == was["source"] && keeps(&was, now, same_type)),
            "{was}"
        );
    }
}

#[test]
fn each_tool_keeps_its_name_and_takes_what_it_took() {
    for was in lines(include_str!("tools.jsonl")) {
        let name = was.text("name");
        let tool = tools::named(name).unwrap_or_else(|| panic!("{name} is gone"));

        assert_eq!(tool.service, was.text("service"));
        assert_eq!(
            input_breaks(name, &was["inputSchema"], &tool.input_schema.clone().into()),
            Vec::<String>::new()
        );
    }
}
