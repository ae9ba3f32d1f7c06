//! What is kept of a chat, and for whom.

use crate::harness::{Step::*, *};

async fn say(member: &Client, conversation: &str, message: &str) -> Answer {
    member.post(CHAT, json!({ "message": message, "conversationId": conversation })).await
}

async fn contents(member: &Client, conversation: &str) -> Value {
    column(
        member.get(&at(CONVERSATIONS, &conversation)).await.ok()["messages"].as_array().unwrap(),
        "content",
    )
}

#[tokio::test]
async fn a_conversation_is_its_owners_alone_until_they_delete_it() {
    let (app, model) = TestApp::with_model("anthropic").await;
    let (member, admin) = (app.user().await, app.super_admin().await);
    model.will([Say("Noted")]).will([Say("Zanzibar")]).will([Say("I cannot know")]);

    say(&member, "trip", "I shoot in  Zanzibar").await.ok();
    say(&member, "trip", "Where?").await.ok();
    say(&admin, "trip", "Where?").await.ok();
    say(&member, "trip-2", "Another").await.ok();

    let remembers = Vec::from_iter(
        model.requests().iter().map(|request| request["messages"].to_string().contains("Zanzibar")),
    );
    assert_eq!(remembers, [true, true, false, false]);
    assert_eq!(
        contents(&member, "trip").await,
        json!(["I shoot in  Zanzibar", "Noted", "Where?", "Zanzibar"])
    );
    let listed = member.get(CONVERSATIONS).await.ok();
    assert_eq!(
        column(listed["conversations"].as_array().unwrap(), "title"),
        json!(["Another", "I shoot in Zanzibar"])
    );
    assert!(!admin.page(EXECUTIONS).await.text.contains("Zanzibar"));
    assert!(!json!(app.new_events().await).to_string().contains("Zanzibar"));

    member.delete(&at(CONVERSATIONS, &"trip")).await.ok();

    assert!(!json!(app.stored("").await).to_string().contains("Zanzibar"));
    assert_eq!(contents(&member, "trip-2").await, json!(["Another", "{}"]));
    say(&member, "a#b", "A").await.refused(400, "conversationId: must be 1 to 64");
}

#[tokio::test]
async fn a_revoked_project_is_not_read_back_from_the_history() {
    let (app, model) = TestApp::with_model("openai").await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let project = app.private_project(&owner).await;
    let grant = owner.grant(&project, &investor).await;
    model.will([Call("getFilmProject", json!({ "filmProjectId": project["id"] }))]);
    assert!(say(&investor, "a", "Read it").await.text.contains("butler"));
    owner.move_grant(&grant, "revoked").await.ok();

    say(&investor, "a", "Again").await.ok();

    let replayed = model.requests().pop().unwrap()["messages"].to_string();
    assert!(replayed.contains("getFilmProject") && !replayed.contains("butler"));
    assert!(!investor.get(&at(CONVERSATIONS, &"a")).await.text.contains("butler"));
}

#[tokio::test]
async fn the_model_is_told_only_the_latest_turns_and_none_is_lost_even_if_they_come_together() {
    let (app, model) = TestApp::with_model("openai").await;
    let member = app.user().await;
    let long = "é".repeat(10_000);
    say(&member, "a", "The very first").await.ok();

    let answers = futures_util::future::join_all((0..4).map(|_| say(&member, "a", &long))).await;
    say(&member, "a", "The last").await.ok();

    assert!(answers.iter().all(|answer| answer.status == 200));
    let told = model.requests().pop().unwrap()["messages"].to_string();
    assert_eq!((told.matches(&long).count(), told.contains("The very first")), (3, false));
    assert_eq!(contents(&member, "a").await.as_array().unwrap().len(), 2 * 6);
}

#[tokio::test]
async fn an_answer_does_not_bring_back_a_conversation_that_was_deleted_under_it() {
    let (app, model) = TestApp::with_model("anthropic").await;
    let member = app.user().await;
    model.will([Say("Well"), Hang]);
    let mut stream = member.chat_stream("Hello").await;
    let start = stream.until("start").await;
    stream.until("text").await;

    member.delete(&at(CONVERSATIONS, &start.text("conversationId"))).await.ok();
    drop(stream);

    while member.list(EXECUTIONS).await.is_empty() {}
    assert_eq!(
        [app.stored("own#chat").await, app.stored("own#conversation").await].concat(),
        [Value::Null; 0]
    );
}

#[tokio::test]
async fn erasing_an_account_takes_its_conversations_and_runs() {
    let (app, model) = TestApp::with_model("anthropic").await;
    let member = app.user().await;
    model.will([Call("updateProfile", json!({ "userId": member.id, "fullname": "Zanzibar" }))]);
    say(&member, "zanzibar", "Call me Zanzibar").await.ok();
    member.archive().await.ok();
    app.advance_clock(31 * DAY);

    assert_eq!(app.erase().await, 1);

    assert_eq!(app.super_admin().await.page(EXECUTIONS).await.total(), 0);
    assert!(!json!(app.stored_items("").await).to_string().to_lowercase().contains("zanzibar"));
}
