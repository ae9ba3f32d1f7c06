use api::{Action, Api, Context, Found, Result};
use model::{
    entity::{Invitation, Project},
    notice::{Topic, Work},
    policy::{self, Member},
    refusal::{Ground, Refusal},
    sliding_window::Rate,
    value::{Email, Id, Timestamp},
    view::InvitationView,
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::TransactItem;

pub fn api() -> Api {
    Api::new(Action::Create, "createAccessInvitation", "/v1/accessinvitations", handle)
        .summary("Email someone an invitation to a project of yours. They need not be a member yet.")
        .event("accessinvitation-created")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    access_invitation_id: Option<Id<Invitation>>,
    project_id: Id<Project>,
    email: Email,
    /// When their access ends. The link works until then, and for at most 30 days.
    expires_at: Option<Timestamp>,
}

// No account is looked up, so neither the answer nor its timing tells whether the address has one.
async fn handle(cx: Context, caller: Member, input: Input) -> Result<InvitationView> {
    let Found { record: project, related } = cx.find(input.project_id).await?;
    policy::invitation::may_invite(caller, &project, &related)?;
    let mut change = cx.change(caller);
    let invitation = Invitation::new((&project).into(), input.email, input.expires_at, change.at())?;
    let (of_all, of_address) = tokio::try_join!(
        counted(&cx, caller, None, Invitation::PER_SENDER),
        counted(&cx, caller, Some(&invitation.email), Invitation::PER_SENDER_AND_ADDRESS),
    )?;

    let invitation = change.create(input.access_invitation_id, invitation);
    let [task, sending] = cx.email_task(
        Work::Invite { invitation: invitation.id },
        caller.id,
        invitation.id.uuid(),
        Topic::Access,
    )?;
    cx.commit_with(change, &[of_all, of_address, task, sending]).await?;
    Ok(cx.view(&invitation, &related))
}

/// The write that counts one more invitation, if the limit has room for it.
async fn counted(cx: &Context, caller: Member, to: Option<&Email>, rate: Rate) -> Result<TransactItem> {
    let (sent, now) = (cx.store().invitations_sent(caller.id, to).await?, cx.now());
    let wait = sent.value.wait(rate, now);
    if !wait.is_zero() {
        let whom = if to.is_some() { " to one address" } else { "" };
        let detail = format!("you can send {} invitations a day{whom}; try again tomorrow", rate.most);
        return Err(Refusal::new(Ground::TooFast(wait), "TooManyInvitations", detail).into());
    }
    Ok(sent.set(&sent.value.with(rate, now), now.plus(rate.window))?)
}
