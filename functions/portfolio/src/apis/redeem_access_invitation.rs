use api::{Action, Api, Context, Identity, Result};
use model::{
    deal,
    entity::{Grant, Invitation},
    policy,
    record::{Kind, UniqueKey},
    refusal::Refusal,
    value::Id,
    view::InvitationView,
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::TransactItem;

pub fn api() -> Api {
    Api::new(Action::Update, "redeemAccessInvitation", "/v1/redeemaccessinvitation/{accessInvitationId}", handle)
        .summary("Accept an invitation that was sent to your verified email address. It gives you a grant on its project.")
        .event("accessinvitation-redeemed")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    access_invitation_id: Id<Invitation>,
}

async fn handle(cx: Context, caller: Identity, input: Input) -> Result<InvitationView> {
    let (user, mut change) = (caller.user(), cx.change(caller.member()));
    // Not `find`: an invitee sees the invitation only once they have redeemed it.
    let invitation = cx
        .store()
        .get(input.access_invitation_id)
        .await?
        .ok_or_else(|| Refusal::not_found(Kind::AccessInvitation))?;
    policy::invitation::may_redeem(user, &invitation)?;
    let redeemed = invitation.redeemed(user.id, change.at())?;
    let own = UniqueKey::Grant { grantee: user.id, project: invitation.project_id };
    let (related, grant) = tokio::try_join!(
        cx.store().related_records(invitation.references()),
        cx.store().get_by::<Grant>(&own)
    )?;
    let project =
        related.projects.get(&invitation.project_id).ok_or_else(|| Refusal::not_found(Kind::FilmProject))?;
    policy::invitation::must_be_open(project, &related)?;

    let redeemed = change.update(&invitation, redeemed);
    let asked = grant
        .as_ref()
        .map_or_else(|| Grant::requested(project, user.id, None), |own| Ok(own.data.clone()))?;
    let granted =
        deal::with_seen_title(&change, grant.as_deref(), invitation.granting(&asked, change.at())?, project);
    match grant {
        Some(grant) => change.update(&grant, granted),
        None => change.create(None, granted),
    };
    cx.commit_with(change, &TransactItem::unless_blocked(user.id, Some(project.owner_user_id))).await?;
    Ok(cx.view(&redeemed, &related))
}
