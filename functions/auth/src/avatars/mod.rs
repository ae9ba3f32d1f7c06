//! Avatars. A picture's record is in the table and its bytes are in the bucket. The record is written
//! last and deleted first, so nothing is served that has not been checked.

mod download;
mod upload;

use api::{Anyone, Api, Context, Method, Result, Rights, reply::Json};
use model::{
    change::Change,
    entity::{AvatarFile, User},
    policy::{self, Member},
    record::{Record, UniqueKey},
    value::Id,
    view::AvatarFileView,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use store::Object;

pub fn routes() -> impl Iterator<Item = Api> {
    let own = [
        Api::system(Method::GET, "avatarMeta", "/bucket/userAvatars/meta/{fileId}", meta)
            .summary("An avatar's details."),
        Api::system(Method::DELETE, "deleteAvatar", "/bucket/userAvatars/{fileId}", remove)
            .summary("Delete an avatar that you uploaded. An admin deletes any."),
    ];
    upload::routes().into_iter().chain(download::routes()).chain(own).map(|api| api.needs(Rights::KEEP_FILES))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct ById {
    file_id: Id<AvatarFile>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct FileAnswer {
    #[schemars(extend("const" = "OK"))]
    status: &'static str,
    file: AvatarFileView,
}

fn answer(file: &Record<AvatarFile>) -> Json<FileAnswer> {
    Json(FileAnswer { status: "OK", file: file.into() })
}

async fn meta(cx: Context, _: Anyone, input: ById) -> Result<Json<FileAnswer>> {
    Ok(answer(&cx.find_alone(input.file_id).await?))
}

async fn remove(cx: Context, caller: Member, input: ById) -> Result<Json<FileAnswer>> {
    Ok(answer(&delete(&cx, caller, input.file_id).await?))
}

/// Its user gets the generated avatar back, if this was the one on their profile.
pub async fn delete(cx: &Context, caller: Member, id: Id<AvatarFile>) -> Result<Record<AvatarFile>> {
    let file = cx.find_alone(id).await?;
    policy::avatar::may_delete(caller, &file)?;
    let user = cx.referenced(file.user_id).await?;

    let mut change = cx.change(caller);
    let file = change.delete(&file);
    if file.is_worn_by(&user) {
        change.update(&user, User { avatar: None, ..user.data.clone() });
    }
    cx.commit(change).await?;
    cx.app().bucket()?.discard(Object::Avatar(id)).await;
    Ok(file)
}

/// Makes a picture that an admin has uploaded for `user` that user's own.
pub async fn hand_over(
    cx: &Context,
    change: &mut Change,
    admin: &Record<User>,
    user: &Record<User>,
) -> Result<()> {
    let Some(name) = user.avatar.as_ref().and_then(AvatarFile::named_by) else { return Ok(()) };
    let file = match name.parse::<Id<AvatarFile>>() {
        Ok(id) => cx.store().get(id).await?,
        Err(_) => cx.store().get_by(&UniqueKey::AccessKey(name.to_owned())).await?,
    };
    if let Some(file) = file.filter(|file| policy::avatar::may_give_away(admin, file)) {
        change.update(&file, AvatarFile { user_id: user.id, ..file.data.clone() });
    }
    Ok(())
}
