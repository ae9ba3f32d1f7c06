use api::{Action, Api, Context, Result};
use model::{entity::User, policy::Viewer, value::Id, view::BriefUser};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Get, "getBriefUser", "/v1/briefuser/{userId}", handle)
        .summary("Read a user's name, avatar and role. A member also gets their profile.")
        .event("briefuser-retrived")
        .grpc("GetBriefUser")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    user_id: Id<User>,
}

async fn handle(cx: Context, viewer: Viewer, input: Input) -> Result<BriefUser> {
    Ok(BriefUser::new(&cx.find(input.user_id).await?.record, viewer))
}
