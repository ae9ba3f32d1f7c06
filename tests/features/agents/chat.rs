//! The assistant, against a mock of each provider.

use std::time::Duration;

use local::Options;

use crate::harness::{Step::*, *};

const NOT_CONFIGURED: &str = "AI service not configured. Please configure OPENAI_API_KEY or ANTHROPIC_API_KEY in environment variables";

fn names(events: &[(String, Value)]) -> String {
    let mut names = Vec::from_iter(events.iter().map(|(name, _)| name.as_str()));
    names.dedup();
    names.join(" ")
}

fn said(events: &[(String, Value)]) -> String {
    events.iter().filter_map(|(_, data)| data["content"].as_str()).collect()
}

async fn last_run(member: &Client) -> Value {
    member.list(EXECUTIONS).await.remove(0)
}

#[tokio::test]
async fn text_and_parallel_calls_are_streamed_in_order_and_the_run_is_recorded() {
    for provider in PROVIDERS {
        let (app, model) = TestApp::with_model(provider).await;
        let (owner, investor) = (app.filmmaker().await, app.investor().await);
        let (teaser, private) = (app.restricted_project(&owner).await, app.private_project(&owner).await);
        let read = |project: &Value| Call("getFilmProject", json!({ "filmProjectId": project["id"] }));
        model
            .will([Say("Un instant, 映画 🎬\n\nevent: done\n"), read(&teaser), read(&private)])
            .will([Say("One is a teaser.")]);

        let events = investor.chat_stream("What about these two?").await.rest().await;

        let call = "tool_start tool_executing tool_result";
        assert_eq!(names(&events), format!("start text {call} {call} text done"), "{provider}");
        assert_eq!(said(&events), "Un instant, 映画 🎬\n\nevent: done\nOne is a teaser.");
        let (start, done) = (&events[0].1, &events.last().unwrap().1);
        assert_eq!((start.text("provider"), &start["conversationId"]), (provider, &done["conversationId"]));
        assert_eq!(column(done["toolCalls"].as_array().unwrap(), "success"), json!([true, false]));
        let results = model.requests()[1]["messages"].to_string();
        assert!(
            results.contains(teaser.text("title"))
                && results.contains("RecordNotFound")
                && !results.contains("butler")
        );
        let run = last_run(&investor).await;
        let (prompt, completion) = (2 * MockModel::PROMPT_TOKENS, 2 * MockModel::COMPLETION_TOKENS);
        assert_eq!(
            run["tokenUsage"],
            json!({ "prompt": prompt, "completion": completion, "total": prompt + completion })
        );
        assert_eq!(
            json!([run["agentName"], run["source"], run["status"], run["toolCalls"]]),
            json!(["chat", "sse", "success", 2])
        );
    }
}

#[tokio::test]
async fn a_busy_provider_is_asked_again_and_a_failure_ends_the_stream_with_what_was_said_kept() {
    for provider in PROVIDERS {
        let (app, model) = TestApp::with_model(provider).await;
        let member = app.user().await;

        model.will([Status(429)]).will([Say("Hello")]);
        assert_eq!(member.chat("Hello").await.ok()["message"], "Hello");

        model.will([Status(429)]).will([Status(429)]).will([Status(429)]);
        member.chat("Hello").await.refused(503, "The AI provider is busy");
        assert_eq!(last_run(&member).await["status"], "error");

        model.will([Say("Half an "), Call("followUser", json!({ "followingUserId": UNKNOWN_ID })), Break]);
        let events = member.chat_stream("Go on").await.rest().await;
        assert_eq!(names(&events), "start text error");
        assert_eq!(
            events.last().unwrap().1,
            json!({ "message": "The AI provider broke off its answer. Try again." })
        );
        let kept = member.get(&at(CONVERSATIONS, &events[0].1.text("conversationId"))).await.ok();
        assert_eq!(column(kept["messages"].as_array().unwrap(), "content"), json!(["Go on", "Half an "]));
        assert_eq!(kept["messages"][1]["error"], last_run(&member).await["error"]);
    }
}

#[tokio::test]
async fn text_arrives_as_it_is_written_and_a_client_that_goes_away_stops_the_model() {
    for provider in PROVIDERS {
        let (app, model) = TestApp::with_model(provider).await;
        let member = app.user().await;
        model.will([Say("Well"), Hang]);
        let mut stream = member.chat_stream("Hello").await;
        assert_eq!(stream.until("text").await["content"], "Well");

        drop(stream);

        model.is_hung_up_on().await;
        while member.list(EXECUTIONS).await.is_empty() {}
        let run = last_run(&member).await;
        assert_eq!((run.text("status"), run.text("error")), ("error", "The client went away."));
        assert!(run["tokenUsage"]["total"].as_u64().unwrap() > 0, "{run}");
    }
}

#[tokio::test]
async fn with_no_key_it_says_so() {
    let app = TestApp::start().await;
    let member = app.user().await;

    assert_eq!(member.chat("Hello").await.refused(503, NOT_CONFIGURED).json["message"], NOT_CONFIGURED);
    assert_eq!(
        member.chat_stream("Hello").await.rest().await,
        [("error".to_owned(), json!({ "message": NOT_CONFIGURED }))]
    );
    assert_eq!(member.get(CONVERSATIONS).await.ok()["count"], 0);
}

#[tokio::test]
async fn a_model_that_never_stops_calling_or_talking_is_stopped() {
    let (app, model) = TestApp::with_model("openai").await;
    let member = app.user().await;

    (0..10).for_each(|_| _ = model.will([Call("currentuser", json!({}))]));
    assert_eq!(member.chat("A").await.ok()["error"], "The answer reached its limit of 10 rounds of tools.");
    assert_eq!(model.requests().len(), 10);

    model.will(vec![Call("nothing", json!({})); 21]);
    let answer = member.chat("A").await.ok();
    assert_eq!(answer["error"], "The answer reached its limit of 20 tool calls.");
    assert_eq!(answer["toolCalls"][19]["error"], "ToolNotFound: you have no tool of this name");

    model.will(vec![Say("a".repeat(30_000).leak()); 3]);
    assert_eq!(member.chat("A").await.ok()["error"], "The answer reached its limit of 80 KB.");
}

#[tokio::test]
async fn a_days_allowance_holds_against_many_at_once_and_comes_back_the_next_day() {
    let model = MockModel::start().await;
    let models = model.settings("openai", &[("AI_DAILY_RUNS", "3"), ("AI_DAILY_TOKENS", "500")]);
    let app = TestApp::with_options(Options { models, ..Options::default() }).await;
    let (member, other) = (app.user().await, app.user().await);
    app.advance_clock(DAY - Duration::from_millis(app.now().millis() as u64 % DAY.as_millis() as u64));

    let answers = futures_util::future::join_all((0..6).map(|_| member.chat("A"))).await;

    assert_eq!(answers.iter().filter(|answer| answer.status == 200).count(), 3);
    assert_eq!((model.requests().len(), member.page(EXECUTIONS).await.total()), (3, 3));
    let wait = member
        .chat("A")
        .await
        .refused(429, "you have used today's 3 questions")
        .header("retry-after")
        .unwrap()
        .parse();
    assert!((86_000..=86_400).contains(&wait.unwrap_or(0)));
    other.chat("A").await.ok();
    app.advance_clock(DAY);
    (0..4).for_each(|_| _ = model.will([Call("currentuser", json!({}))]));
    member.chat("A").await.ok();
    member.chat("A").await.refused(429, "you have used today's 500 tokens");
}

#[tokio::test]
async fn a_member_has_four_runs_at_once() {
    let (app, model) = TestApp::with_model("openai").await;
    let (member, mut streams) = (app.user().await, Vec::new());
    for _ in 0..4 {
        model.will([Say("Well"), Hang]);
        let mut stream = member.chat_stream("A").await;
        stream.until("text").await;
        streams.push(stream);
    }

    member.chat("A").await.refused(429, "you have 4 questions under way");

    streams.pop();
    while member.list(EXECUTIONS).await.is_empty() {}
    member.chat("A").await.ok();
}

#[tokio::test]
async fn passwords_codes_and_keys_reach_neither_the_provider_nor_the_table() {
    let (app, model) = TestApp::with_model("anthropic").await;
    let (member, friend) = (app.user().await, app.user().await);
    let (key, thread, avatar) =
        (member.with_api_key().await.token, friend.thread_with(&member).await, member.avatar().await);
    let message = friend.say(&thread, "The screener's password is sw0rdfish-in-a-message").await.ok();
    let reads = [
        Call("currentuser", json!({})),
        Call("getMessage", json!({ "messageId": message["id"] })),
        Call("getUserAvatarsFile", json!({ "userAvatarsFileId": avatar["id"] })),
    ];
    model.will(reads);
    let session = member.get(CURRENT_USER).await.ok();

    let text = format!("My password is {PASSWORD}\nThe code was 481516. Try {key} or {}", member.token);
    let context = json!({ "page": "the-profile-page", "form": { "newPassword": "from-the-page" } });
    let answer = member.post(CHAT, json!({ "message": text, "context": context })).await.ok();

    assert_eq!(column(answer["toolCalls"].as_array().unwrap(), "success"), json!([true, true, true]));
    let requests = model.requests();
    let stored = [app.stored("own#").await, app.stored("sys_agentExecution").await, app.new_events().await];
    let (sent, stored) = (json!(requests).to_string(), json!(stored).to_string());
    assert!(sent.contains("The screener's password is [hidden]") && sent.contains("the-profile-page"));
    for secret in [PASSWORD, "481516.", &key, &member.token, "from-the-page", session.text("sessionId")] {
        assert!(!sent.contains(secret) && !stored.contains(secret), "{secret}");
    }
    assert!(!sent.contains("sw0rdfish") && !sent.contains(avatar.text("accessKey")));
    let fields = tools_in(&requests[0])
        .into_iter()
        .flat_map(|tool| tool["input_schema"]["properties"].as_object().unwrap());
    assert!(
        fields.into_iter().all(|(name, field)| !name.contains("assword") && field["format"] != "password")
    );
}

#[tokio::test]
async fn a_disabled_service_is_neither_offered_nor_called() {
    let (app, model) = TestApp::with_model("anthropic").await;
    let member = app.user().await;
    model.will([
        Call("listMessages", json!({})),
        Call("showBusinessApiListInFrontEnd", json!({ "apiName": "listMessages" })),
    ]);

    let answer =
        member.post(CHAT, json!({ "message": "A", "disabledServices": ["messagingcenter"] })).await.ok();

    assert_eq!(answer["toolCalls"][0]["error"], "ToolNotFound: you have no tool of this name");
    assert!(answer["toolCalls"][1].text("error").ends_with("the member has disabled"));
    let offered = json!(tools_in(&model.requests()[0])).to_string();
    assert!(
        offered.contains("\"listBookmarks\"")
            && !offered.contains("\"listMessages\"")
            && !offered.contains("\"listUsers\"")
    );
    member
        .post(CHAT, json!({ "message": "A", "disabledServices": "commerce" }))
        .await
        .refused(400, "disabledServices");
    member
        .post(CHAT, json!({ "message": "A", "context": { "a": "a".repeat(9_000) } }))
        .await
        .refused(400, "context");
    member.post(&format!("{CHAT}/stream"), json!({ "message": " " })).await.refused(400, "message");
}
