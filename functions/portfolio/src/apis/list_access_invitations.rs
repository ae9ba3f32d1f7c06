use std::cmp::Reverse;

use api::{Action, Api, Context, Filter, ListRequest, Page, Result, Rights};
use model::{
    entity::{Invitation, InvitationStatus},
    policy::Member,
};

const FILTERS: &[Filter] = &[Filter::project(), Filter::choice::<InvitationStatus>(Invitation::STATUS)];

pub fn api() -> Api {
    Api::new(Action::List, "listAccessInvitations", "/v1/accessinvitations", handle)
        .summary("List the invitations to a project of yours, newest first.")
        .filters(FILTERS)
        .rights(Rights::Read)
}

async fn handle(cx: Context, _: Member, request: ListRequest) -> Result<Page<Invitation>> {
    cx.list_of_project::<Invitation, _>(request, |invitation| Reverse(invitation.created_at)).await
}
