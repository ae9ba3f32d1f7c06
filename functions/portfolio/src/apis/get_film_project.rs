use api::{Action, Api, Context, Result};
use model::{entity::Project, policy::Member, value::Id, view::Joined};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Get, "getFilmProject", "/v1/filmprojects/{filmProjectId}", handle)
        .summary("Read a project, in full or as a teaser.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    film_project_id: Id<Project>,
}

async fn handle(cx: Context, _: Member, input: Input) -> Result<Joined<Project>> {
    cx.show(input.film_project_id).await
}
