use api::{Action, Api, Context, Identity, Result};
use model::{entity::User, policy, value::Id, view::UserView};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Delete, "archiveProfile", "/v1/archiveprofile/{userId}", handle)
        .summary("Close your own account. A login within 30 days restores it; after that it is erased.")
        .event("profile-archived")
        .defaulting_to_caller()
        .grpc("ArchiveProfile")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    user_id: Id<User>,
}

async fn handle(cx: Context, caller: Identity, input: Input) -> Result<UserView> {
    policy::user::may_archive(caller.member(), input.user_id)?;

    let mut change = cx.change(caller.member());
    let user = change.update(caller.user(), caller.user().archived(change.at()));
    cx.commit(change).await?;
    Ok(UserView::from(&user))
}
