use crate::harness::*;

#[tokio::test]
async fn a_success_comes_in_the_envelope() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let session = member.get(CURRENT_USER).await.ok();

    let answer = member.get(&format!("{BOOKMARKS}?requestId=trace-1")).await;

    let expected = json!({
        "status": "OK", "statusCode": 200, "elapsedMs": answer.json["elapsedMs"], "ssoTime": answer.json["ssoTime"],
        "source": "db", "cacheKey": null, "userId": member.id, "sessionId": session["sessionId"], "requestId": "trace-1",
        "dataName": "projectBookmarks", "method": "GET", "action": "list", "appVersion": api::VERSION, "rowCount": 0,
        "projectBookmarks": [], "filters": [], "uiPermissions": [],
        "paging": { "pageNumber": 1, "pageRowCount": 25, "totalRowCount": 0, "pageCount": 0, "nextCursor": null },
    });
    assert_eq!(answer.json, expected);
    assert_eq!(
        ["x-request-id", "cache-control"].map(|name| answer.header(name)),
        [Some("trace-1"), Some("no-store")]
    );
    let unfit = member.get(&format!("{BOOKMARKS}?requestId=a%0D%0ASet-Cookie:x")).await;
    assert_eq!((unfit.json.text("requestId").len(), unfit.header("set-cookie")), (32, None));
}

#[tokio::test]
async fn every_failure_comes_in_the_error_envelope() {
    let app = TestApp::start().await;
    let member = app.filmmaker().await;

    let missing = member.send("POST", PROJECTS, "").await;
    let expected = json!({
        "result": "ERR", "status": 400, "message": "errMsg_titleisRequired", "errCode": 400,
        "date": missing.json["date"], "detail": "title: is required", "field": "title",
    });
    assert_eq!(missing.json, expected);
    member.get("/nowhere").await.refused(404, "no API has this path");
    member.get("/auth-api/v1/%FF").await.refused(404, "no API has this path");
    assert_eq!(
        member.delete(PROJECTS).await.refused(405, "this path takes").header("allow"),
        Some("POST, GET")
    );
    assert_eq!(member.send("PUT", "/bff-api/filmProject/list", "").await.header("allow"), Some("GET, POST"));
    member.get(&at(PROJECTS, &"seven")).await.refused(400, "filmProjectId: must be a UUID");
    member.send("POST", PROJECTS, "{\"title\": ").await.refused(400, "body: is not valid JSON");
    member.send("POST", PROJECTS, "[]").await.refused(400, "body: must be a JSON object");
    let form = member.with_header("content-type", "application/x-www-form-urlencoded");
    form.send("POST", PROJECTS, "other[a]=1&cast[0][name]=Ann").await.refused(400, "cast: must be a string");
    let multipart = member.with_header("content-type", "multipart/form-data; boundary=x");
    multipart.send("POST", PROJECTS, "--x").await.refused(400, "body: must be JSON or a URL-encoded form");
}

#[tokio::test]
async fn a_paths_fixed_parts_match_in_any_case_with_or_without_a_slash() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let project = owner.submit(json!({})).await;

    let path = format!("/projectPortfolio-API/V1/FilmProjects/{}/", project.id().to_uppercase());
    assert_eq!(owner.get(&path).await.ok().id(), project.id());
    let body_cannot_redirect = json!({ "filmProjectId": UNKNOWN_ID, "budget": 3 });
    assert_eq!(owner.patch(&path, body_cannot_redirect).await.ok().id(), project.id());
}

#[tokio::test]
async fn input_is_read_as_forms_really_send_it() {
    let app = TestApp::start().await;
    let admin = app.admin().await;
    let typed = json!({
        "title": 1917, "description": "A", "budget": " 250000 ", "isPublic": "True", "accessPolicy": "RESTRICTED",
        "genre": "Road movie, sort of", "cast": ["", " Ines "], "publishedAt": "2027-03-04",
        "fundingGoal": "", "studioId": "", "filmProjectId": "", "featured": "",
    });
    let form = "title=1918&description=A&budget=250000&isPublic=false&isPublic=on&accessPolicy=restricted&genre=Road+movie%2C+sort+of\
        &cast=&cast=Ines&publishedAt=2027-03-04T00%3A00&fundingGoal=&studioId=";

    for (content_type, body, title) in [
        ("application/json; charset=utf-8", format!("\u{feff}{typed}"), "1917"),
        ("application/x-www-form-urlencoded", form.to_owned(), "1918"),
    ] {
        let project = admin.with_header("content-type", content_type).send("POST", PROJECTS, body).await.ok();
        let expected = json!({
            "title": title, "budget": 250_000, "isPublic": true, "accessPolicy": "restricted", "genre": ["Road movie, sort of"],
            "cast": ["Ines"], "publishedAt": "2027-03-04T00:00:00.000Z", "fundingGoal": null, "studioId": null,
        });
        assert_eq!(project, merged(project.clone(), expected));
    }
}

#[tokio::test]
async fn what_is_ambiguous_or_too_large_is_refused_by_name_and_nothing_is_written() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    for (fields, cause) in [
        (json!({ "budget": "1,500" }), "budget: must be a plain number"),
        (json!({ "budget": [1] }), "budget: must be a number"),
        (json!({ "publishedAt": "03/04/2027" }), "publishedAt: must be an ISO 8601 date"),
        (json!({ "isPublic": "maybe" }), "isPublic: must be true or false"),
        (json!({ "title": { "$ne": "" } }), "title: must be a string"),
        (json!({ "budget": 1e14 }), "budget: must be between"),
        (json!({ "description": "é".repeat(20_001) }), "description: must be at most 20000"),
    ] {
        owner.post(PROJECTS, project_fields(fields)).await.refused(400, cause);
    }
    assert_eq!(owner.page(PROJECTS).await.total(), 0);
}

/// `guarantees::limits` tests each limit alone.
#[tokio::test]
async fn a_project_at_every_limit_at_once_is_taken_and_cannot_grow() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let link = format!("https://example.com/{}", "a".repeat(2_028));
    let at_the_limits = json!({
        "title": "é".repeat(255), "description": "é".repeat(20_000), "cast": vec!["A"; 100],
        "mediaUrls": vec![link; 54], "budget": 10_000_000_000_000_u64, "padding": "a".repeat(800_000),
    });

    let largest = app.approved_project(&owner, at_the_limits).await;

    owner
        .edit(&largest, json!({ "synopsis": "a".repeat(2_000) }))
        .await
        .refused(413, "the project would be over 150 KB");
}

#[tokio::test]
async fn a_failure_names_its_field_and_a_duplicate_the_record_that_exists() {
    let app = TestApp::start().await;
    let (member, other) = (app.filmmaker().await, app.user().await);
    let members = |answer: Answer| ["field", "existingId"].map(|name| answer.json.get(name).cloned());
    let thread = member.thread_with(&other).await;
    let taken = json!({ "email": other.address().await, "password": PASSWORD, "fullname": "A" });

    let in_a_list = member.post(PROJECTS, project_fields(json!({ "cast": ["A", { "name": "B" }] }))).await;
    assert_eq!(members(in_a_list), [Some(json!("cast")), None]);
    let again = member.post(THREADS, json!({ "participantIds": [other.id] })).await;
    assert_eq!(members(again), [Some(json!("participantIds")), Some(thread["id"].clone())]);
    // Anyone can try an address, so the account's id stays secret.
    assert_eq!(members(app.visitor().post(REGISTER, taken).await), [Some(json!("email")), None]);
    assert_eq!(members(member.get(&at(PROJECTS, &UNKNOWN_ID)).await), [None, None]);
}
