//! What must hold of every business API that writes. The requests are the table's, so a new API is covered by its row.

use api::{Action, LoginNeed};

use super::{
    all_rows,
    scene::{Scene, Way},
    shape,
    table::CALLERS,
};
use crate::harness::*;

#[tokio::test]
async fn each_publishes_its_topic_and_a_repeated_create_makes_nothing_new() {
    let (app, model) = TestApp::with_model("anthropic").await;
    let mut scene = Scene::new(&app, model, Way::Rest).await;
    for service in local::business_services() {
        let writes = service
            .apis
            .iter()
            .filter(|api| matches!(api.action, Some(Action::Create | Action::Update | Action::Delete)));
        for api in writes {
            let route = shape(&format!("{} {}", api.method, service.path_of(api)));
            let allowed = all_rows().into_iter().filter(|(request, ..)| shape(request) == route).find_map(
                |(request, body, verdicts)| {
                    let place = verdicts.split_whitespace().position(|verdict| verdict.starts_with('2'))?;
                    Some((CALLERS[place], request, body))
                },
            );
            let (caller, request, body) =
                allowed.unwrap_or_else(|| panic!("no row lets anyone call {}", api.name));
            let (client, request, body) = scene.prepare(caller, &request, body).await;
            let (method, path) = request.split_once(' ').unwrap();
            let client = client.with_header("Idempotency-Key", api.name);
            app.new_events().await;

            let first = client.send(method, path, body.clone()).await.ok();

            let topic = service.topic_of(api).unwrap_or_else(|| panic!("{} declares no event", api.name));
            assert!(app.new_events().await.iter().any(|event| event["detail-type"] == topic), "{topic}");
            if api.action == Some(Action::Create) && api.login == LoginNeed::Required {
                let again = client.send(method, path, body).await;
                assert_eq!(
                    (again.ok().id(), again.header("idempotent-replayed")),
                    (first.id(), Some("true")),
                    "{}",
                    api.name
                );
                assert_eq!(app.new_events().await, [Value::Null; 0], "{}", api.name);
            }
            scene.forget_records();
        }
    }
}
