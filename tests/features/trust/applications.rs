use crate::harness::*;

#[tokio::test]
async fn an_applicant_sends_evidence_is_asked_for_more_answers_and_is_approved() {
    let app = TestApp::start().await;
    let (member, admin, other) = (app.user().await, app.admin().await, app.user().await);
    let apply = |file: &Value| {
        member.post(REQUESTS, json!({ "targetType": "investor", "targetId": member.id, "statement": "Secret plans", "fileIds": [file["fileId"]] }))
    };
    for unfit in [other.keep("private", "a.txt", b"A").await, member.keep("public", "a.txt", b"A").await] {
        apply(&unfit).await.refused(400, "fileIds: must be files in your private bucket");
    }
    let file = member.keep("private", "Secret file.txt", b"Proof").await;
    let request = apply(&file).await.ok();
    assert_eq!(
        (admin.download(&file).await.text.as_str(), other.download(&file).await.status),
        ("Proof", 404)
    );

    let asked = admin.patch(&at(QUESTION, &request), json!({ "question": "Secret question?" })).await.ok();

    assert_eq!(json!([asked["status"], asked["needsAnswer"]]), json!(["pending", true]));
    assert_eq!(admin.list(&format!("{REQUESTS}?needsAnswer=true")).await.len(), 1);
    assert!(app.sent_to(&member.address().await).await.pop().unwrap().contains("Secret question?"));
    member.delete_file(&file).await.ok();
    let answer = json!({ "answer": "Secret answer", "fileIds": asked["fileIds"] });
    let answered = member.patch(&at(REQUESTS, &request), answer).await.ok();
    assert_eq!(
        json!([
            answered["needsAnswer"],
            answered["statement"],
            column(answered["remarks"].as_array().unwrap(), "by")
        ]),
        json!([false, "Secret plans", ["admin", "applicant"]])
    );
    let stale = json!({ "status": "approved", "recordVersion": asked["recordVersion"] });
    admin.patch(&at(REVIEW, &request), stale).await.refused(409, "recordVersion");
    admin.review(&request, "approved").await.ok();
    member
        .patch(&at(REQUESTS, &request), json!({ "statement": "B" }))
        .await
        .refused(409, "status: the request is already approved");
    app.notify().await;
    assert!(!Value::from(app.unseen_events_where(|_| true)).to_string().contains("Secret"));
}

#[tokio::test]
async fn an_application_is_withdrawn_but_a_projects_review_is_not() {
    let app = TestApp::start().await;
    let (owner, admin) = (app.filmmaker().await, app.admin().await);
    let request = owner.apply("studio").await.ok();

    owner.delete(&at(REQUESTS, &request)).await.ok();

    assert_eq!(admin.review(&request, "approved").await.status, 404);
    owner.apply("studio").await.ok();
    let review = owner.requests_for(&owner.submit(json!({})).await).await.remove(0);
    owner.delete(&at(REQUESTS, &review)).await.refused(409, "this request is a project's review");
    admin
        .patch(&at(QUESTION, &review), json!({ "question": "A" }))
        .await
        .refused(409, "this request is a project's review");
}
