//! MCP. The official SDK and the conformance suite are in `tests/contracts/interop`.

use crate::harness::*;

#[tokio::test]
async fn a_caller_is_offered_the_tools_of_their_role_and_each_service_its_own() {
    let app = TestApp::start().await;
    let (investor, filmmaker, admin) = (app.investor().await, app.filmmaker().await, app.admin().await);
    let mut everyones = std::collections::BTreeSet::new();

    for (caller, expected) in
        [(&investor, [true, false, false]), (&filmmaker, [false, true, false]), (&admin, [false, true, true])]
    {
        let names = caller.tool_names(MCP).await;
        let has = ["createInvestmentOffer", "createFilmProject", "deleteUser"]
            .map(|name| names.contains(&name.to_owned()));
        assert_eq!(has, expected);
        everyones.extend(names);
    }

    assert_eq!(everyones.len(), business_api_count() + 4);
    let mut parts = Vec::new();
    for (_, prefix) in tools::SERVICES {
        parts.extend(admin.tool_names(&format!("{prefix}/mcp")).await);
    }
    let mut whole = admin.tool_names(MCP).await;
    parts.sort();
    whole.sort();
    assert_eq!(parts, whole);
    let elsewhere = admin.rpc("/messagingcenter-api/mcp", "tools/call", json!({ "name": "listUsers" })).await;
    assert_eq!(elsewhere.json["error"]["message"], "no tool is called listUsers");
}

#[tokio::test]
async fn tools_say_whether_they_read_add_or_destroy() {
    let app = TestApp::start().await;

    let listed = app.admin().await.rpc(MCP, "tools/list", json!({})).await.json;

    let hints = |name: &str| {
        let tool =
            listed["result"]["tools"].as_array().unwrap().iter().find(|tool| tool["name"] == name).unwrap();
        ["readOnlyHint", "destructiveHint"].map(|hint| tool["annotations"][hint].as_bool().unwrap())
    };
    assert_eq!([hints("searchProjects"), hints("getFilmProject")], [[true, false]; 2]);
    assert_eq!(hints("createBookmark"), [false, false]);
    assert_eq!(["deleteUser", "updateAccessGrant", "createSuspensionRecord"].map(hints), [[false, true]; 3]);
}

#[tokio::test]
async fn an_api_key_works_until_it_is_revoked_and_no_result_holds_a_credential() {
    let app = TestApp::start().await;
    let member = app.user().await;
    let key = member.with_api_key().await;

    let account = json!({ "email": "new@example.com", "password": PASSWORD, "fullname": "A" });
    for answer in [member.tool("currentuser", json!({})).await, member.tool("registerUser", account).await] {
        assert!(
            answer.status < 300 && !answer.text.contains("Token") && !answer.text.contains("sessionId"),
            "{}",
            answer.text
        );
    }
    assert_eq!(key.tool("currentuser", json!({})).await.ok()["userId"], member.id);
    let password = json!({ "userId": member.id, "oldPassword": PASSWORD, "newPassword": "another password" });
    key.tool("updateUserPassword", password).await.refused(403, "an API key cannot");

    key.post("/auth-api/logout", json!({})).await.ok();
    key.tool("currentuser", json!({})).await.refused(401, "the access token");
}

#[tokio::test]
async fn an_argument_cannot_lead_to_another_route_or_another_login() {
    let app = TestApp::start().await;
    let (member, admin) = (app.user().await, app.admin().await);

    member.tool("listUsers", json!({ "access_token": admin.token })).await.refused(403, "your role is user");
    for id in ["..", ".", "", "../../apikeys", "a?b=c#d"] {
        member.tool("getUser", json!({ "userId": id })).await.refused(400, "userId: must be");
    }
    member.tool("getUser", json!({})).await.refused(400, "userId: is required");
    member
        .tool("listBookmarks", json!({ "projectId": { "a": 1 } }))
        .await
        .refused(400, "projectId: must be a value");
}

#[tokio::test]
async fn arguments_work_as_models_send_them() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    for (title, genre) in [("Q&A = 100%", "Drama"), ("Night Tram", "Horror"), ("Fog", "Comedy")] {
        app.approved_project(&owner, json!({ "title": title, "genre": genre })).await;
    }
    owner.catch_up().await;
    let listed = async |arguments| titles(&owner.tool("listFilmProjects", arguments).await.rows()).join(", ");

    assert_eq!(listed(json!({ "title": "&a = 100%", "director": null })).await, "Q&A = 100%");
    assert_eq!(listed(json!({ "genre": ["horror", "comedy"], "isPublic": true })).await, "Fog, Night Tram");
    assert_eq!(listed(json!({ "page": 2, "limit": 1.0 })).await, "Night Tram");
    let found = owner
        .tool("searchProjects", json!({ "query": "nigth tr", "filters": { "genre": ["Horror", "Drama"] } }))
        .await;
    assert_eq!(titles(&found.items()), ["Night Tram"]);
}

#[tokio::test]
async fn what_is_not_mcp_and_pages_of_other_sites_are_refused() {
    let app = TestApp::start().await;
    let member = app.user().await;

    member.send("POST", MCP, "{").await.refused(400, "body");
    assert_eq!(member.send("POST", MCP, "{}").await.json["error"]["code"], -32600);
    member.get(MCP).await.refused(405, "this path takes POST");
    assert_eq!(member.rpc(MCP, "prompts/get", json!({ "name": "a" })).await.json["error"]["code"], -32601);
    let rebound = member.with_header("host", "evil.example").with_header("origin", "http://evil.example");
    rebound.rpc(MCP, "ping", json!({})).await.refused(403, "Origin");
    assert_eq!(
        member.with_header("origin", TestApp::FRONT_END).rpc(MCP, "ping", json!({})).await.status,
        200
    );
}

#[tokio::test]
async fn a_legacy_stream_takes_messages_from_its_owner_alone_and_only_while_they_are_logged_in() {
    let app = TestApp::start().await;
    let (member, other) = (app.user().await, app.user().await);
    let mut stream = member.events("GET", ENDLESS[0], json!({})).await;
    let endpoint = stream.until("endpoint").await;
    let call = async |caller: &Client| {
        caller.rpc(endpoint.as_str().unwrap(), "tools/call", json!({ "name": "currentuser" })).await
    };

    call(&other).await.refused(404, "no stream");
    assert_eq!(call(&member).await.status, 202);

    assert_eq!(stream.until("message").await["result"]["structuredContent"]["userId"], member.id);
    member.post("/auth-api/logout", json!({})).await.ok();
    assert_eq!(call(&member).await.status, 401);
}
