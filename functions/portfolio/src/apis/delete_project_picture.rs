use api::{Action, Api, Context, Found, Result, Rights};
use model::{
    entity::{Content, Picture},
    policy::{Member, ProjectAccess, ProjectAction},
    refusal::Refusal,
    value::Id,
    view::PictureView,
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::OpenRevision;

use crate::picture_image;

pub fn api() -> Api {
    Api::new(Action::Delete, "deleteProjectPicture", "/v1/projectpictures/{projectPictureId}", handle)
        .summary("Delete a picture for good. Neither the project nor its pending revision may still name it.")
        .event("projectpicture-deleted")
        .needs(Rights::DELETE_FILES)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_picture_id: Id<Picture>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<PictureView> {
    let Found { record: picture, related } = cx.find(input.project_picture_id).await?;
    ProjectAccess::to(Some(caller), picture.project(), &related).require(ProjectAction::Edit)?;
    let names_it = |content: &Content| content.picture_ids().any(|id| id == picture.id);
    let (project, mut change, mut guards) =
        (related.project(picture.project_id)?, cx.change(caller), Vec::new());
    change.relies_on(project);
    let mut is_in_use = names_it(&project.content);
    match cx.store().open_revision(project.id).await? {
        OpenRevision::Found(revision) => {
            is_in_use |= names_it(&revision.content(project));
            change.relies_on(&revision);
        }
        OpenRevision::None(guard) => guards.push(guard),
    }
    if is_in_use {
        return Err(Refusal::conflict(
            "PictureInUse",
            "the project or its pending revision still shows this picture",
        )
        .into());
    }

    let deleted = change.delete(&picture);
    cx.commit_with(change, &guards).await?;
    for is_small in [false, true] {
        cx.app().bucket()?.discard(picture_image::object(&picture, is_small)).await;
    }
    Ok(cx.view(&deleted, &related))
}
