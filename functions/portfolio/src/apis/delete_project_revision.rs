use api::{Action, Api, Context, Found, Result};
use model::{entity::Revision, policy::Member, value::Id, view::RevisionView};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Delete, "deleteProjectRevision", "/v1/projectrevisions/{projectRevisionId}", handle)
        .summary("Drop a pending revision. The project stays as it is.")
        .event("projectrevision-deleted")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_revision_id: Id<Revision>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<RevisionView> {
    let Found { record: revision, related } = cx.find(input.project_revision_id).await?;
    revision.must_be_pending()?;

    let mut change = cx.change(caller);
    let revision = change.delete(&revision);
    cx.commit(change).await?;
    Ok(cx.view(&revision, &related))
}
