use api::{Action, Api, Context, Found, Result};
use model::{
    entity::Agreement,
    policy::{Member, ProjectAccess, ProjectAction},
    value::Id,
    view::AgreementView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Delete, "deleteProjectAgreement", "/v1/projectagreements/{projectAgreementId}", handle)
        .summary("Take back a version of a project's terms. If it is the current one, readers need accept nothing. Acceptances keep its text.")
        .event("projectagreement-deleted")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_agreement_id: Id<Agreement>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<AgreementView> {
    let Found { record: agreement, related } = cx.find(input.project_agreement_id).await?;
    ProjectAccess::to(Some(caller), agreement.project(), &related).require(ProjectAction::ManageDocuments)?;

    let mut change = cx.change(caller);
    let agreement = change.delete_as(&agreement, Agreement { is_current: false, ..agreement.data.clone() });
    cx.commit(change).await?;
    Ok(cx.view(&agreement, &related))
}
