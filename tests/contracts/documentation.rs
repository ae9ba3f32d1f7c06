//! The platform's description of itself.

use std::collections::BTreeSet;

use crate::harness::*;

fn operations(document: &Value) -> impl Iterator<Item = (String, &String, &Value)> {
    let paths = document["paths"].as_object().unwrap().iter();
    paths.flat_map(|(path, methods)| {
        methods
            .as_object()
            .unwrap()
            .iter()
            .map(move |(method, operation)| (method.to_uppercase(), path, operation))
    })
}

#[tokio::test]
async fn the_root_document_is_all_the_services_documents_together() {
    let app = TestApp::start().await;
    let names = async |prefix: &str| {
        let document = app.visitor().get(&format!("{prefix}/openapi.json")).await.ok();
        BTreeSet::from_iter(
            operations(&document).map(|(.., operation)| operation.text("operationId").to_owned()),
        )
    };

    let mut together = BTreeSet::new();
    for (prefix, business_apis) in [
        ("/auth-api", 17),
        ("/messagingcenter-api", 9),
        ("/projectportfolio-api", 18),
        ("/moderationadmin-api", 15),
        ("/agenthub-api", 9),
        ("/mcpbff-api", 0),
        ("/bff-api", 0),
        ("/notification-api", 0),
        ("/realtime-api", 0),
        ("/bucket-api", 0),
        ("/documents-api", 0),
    ] {
        let own = names(prefix).await;
        assert_eq!(own.iter().filter(|name| is_original_api(name)).count(), business_apis);
        together.extend(own);
    }

    assert_eq!(names("").await, together);
}

#[tokio::test]
async fn every_example_answer_fits_its_schema_and_every_example_request_is_understood() {
    let (app, _model) = TestApp::with_model("anthropic").await;
    let callers = [app.admin().await, app.investor().await];
    app.user_of_the_examples().await;
    let document = app.visitor().get("/openapi.json").await.ok();

    for (method, path, operation) in operations(&document) {
        let (status, success) = operation["responses"].as_object().unwrap().iter().next().unwrap();
        if let Some(content) = success["content"].get("application/json") {
            check_json(&method, path, status.parse().unwrap(), &content["example"]);
        }
        if let Some(example) = operation["requestBody"]["content"]["application/json"].get("example") {
            let required =
                operation["parameters"].as_array().unwrap().iter().filter(|own| own["required"] == true);
            let path = required.fold(path.clone(), |path, own| {
                let (name, example) =
                    (own.text("name"), own["schema"]["examples"][0].to_string().replace('"', ""));
                if own["in"] == "path" {
                    path.replace(&format!("{{{name}}}"), &example)
                } else {
                    format!("{path}?{name}={example}")
                }
            });
            for caller in &callers {
                let answer = caller.send(&method, &path, example.to_string()).await;
                assert!(
                    answer.status != 400 && answer.status < 500,
                    "{method} {path} {example}: {}",
                    answer.text
                );
            }
        }
    }
}

#[test]
#[should_panic(expected = "outside its schema")]
fn an_answer_outside_its_schema_fails_its_test() {
    check_json("GET", PROJECTS, 200, &json!({ "status": "OK" }));
}

#[tokio::test]
async fn the_swagger_page_loads_only_what_this_server_has() {
    let app = TestApp::start().await;
    for page in ["/swagger", "/auth-api/", "/projectportfolio-api/swagger/"] {
        let html = app.visitor().get(page).await.text;
        let attributes =
            ["href=\"", "src=\"", "data-url=\""].iter().flat_map(|name| html.split(name).skip(1));
        let links = Vec::from_iter(attributes.map(|rest| rest.split('"').next().unwrap()));
        assert_eq!(links.len(), 5);
        for link in links {
            assert!(link.starts_with('/'), "{link}");
            let asset = app.visitor().get(link).await;
            assert!(asset.status == 200 && !asset.text.is_empty(), "{link}");
        }
    }
    app.visitor().get("/swagger/..%2FCargo.toml").await.refused(404, "file");
}

#[tokio::test]
async fn the_postman_collection_points_at_this_server_whatever_host_is_claimed() {
    let app = TestApp::start().await;
    let visitor = app.visitor().with_header("host", "evil.example");

    let collection = visitor.get("/projectportfolio-api/getPostmanCollection").await.ok();

    assert_eq!(collection["variable"][0], json!({ "key": "baseUrl", "value": visitor.url }));
    let items = collection["item"].as_array().unwrap();
    let update = &items.iter().find(|item| item["name"] == "updateAccessGrant").unwrap()["request"];
    assert_eq!(update["url"]["raw"], "{{baseUrl}}/projectportfolio-api/v1/accessgrants/:accessGrantId");
    assert_eq!(
        serde_json::from_str::<Value>(update["body"].text("raw")).unwrap(),
        json!({ "status": "granted" })
    );
}

#[tokio::test]
async fn the_postman_collection_has_a_file_picker_only_for_a_file() {
    let app = TestApp::start().await;

    let collection = app.visitor().get("/getPostmanCollection").await.ok();

    let items = collection["item"].as_array().unwrap();
    for (operation, key, expected) in [
        ("bucket.uploadFiles", "bucketId", "text"),
        ("bucket.uploadFiles", "files", "file"),
        ("auth.uploadAvatar", "file", "file"),
    ] {
        let body = &items.iter().find(|item| item["name"] == operation).unwrap()["request"]["body"];
        let part = body["formdata"].as_array().unwrap().iter().find(|part| part["key"] == key).unwrap();
        assert_eq!(part["type"], expected, "{operation} {key}");
    }
}
