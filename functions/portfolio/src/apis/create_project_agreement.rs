use api::{Action, Api, Context, Found, Result};
use model::{
    entity::{Agreement, Project},
    policy::{Member, ProjectAccess, ProjectAction},
    refusal::Refusal,
    value::{Id, LongText},
    view::AgreementView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Create, "createProjectAgreement", "/v1/projectagreements", handle)
        .summary("Set the confidentiality terms of a project of yours. Every reader must accept them before they open a document again.")
        .event("projectagreement-created")
        .destructive()
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_agreement_id: Option<Id<Agreement>>,
    project_id: Id<Project>,
    /// The owner's own words. The platform gives no legal text.
    text: LongText,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<AgreementView> {
    let Found { record: project, related } = cx.find(input.project_id).await?;
    ProjectAccess::of(Some(caller), &project, &related).require(ProjectAction::ManageDocuments)?;
    let guard = cx.store().addition_guard(project.owner_user_id, "agreements", cx.now()).await?;
    let earlier = cx.store().listed_under::<Agreement>(project.id).await?;
    let current = earlier.iter().find(|own| own.is_current);
    // Saving the same words again must not make everyone sign again.
    if let Some(same) = current.filter(|own| own.text.reads_like(&input.text)) {
        return cx.unless_keyed_repeat(cx.view(same, &related)).await;
    }
    if earlier.len() >= Agreement::MAX_IN_PROJECT {
        let cause = format!("projectId: has {} versions of its terms; delete some first", earlier.len());
        return Err(Refusal::conflict("TooManyAgreements", cause).into());
    }

    let mut change = cx.change(caller);
    let agreement = Agreement {
        project_id: project.id,
        project_owner_id: project.owner_user_id,
        text: input.text,
        number: earlier.iter().map(|own| own.number).max().unwrap_or(0) + 1,
        is_current: true,
    };
    let agreement = change.create(input.project_agreement_id, agreement);
    if let Some(old) = current {
        change.update(old, Agreement { is_current: false, ..old.data.clone() });
    }
    cx.commit_with(change, &[guard]).await?;
    Ok(cx.view(&agreement, &related))
}
