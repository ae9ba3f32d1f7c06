use api::{Action, Api, Context, Error, Found, Result, Rights};
use model::{
    entity::{BucketFile, Picture, PictureKind, Project},
    policy::{self, Member, ProjectAccess, ProjectAction},
    refusal::Refusal,
    value::Id,
    view::PictureView,
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::Object;
use tokio::{sync::Semaphore, task::spawn_blocking};

use crate::picture_image;

/// A decoded picture can take hundreds of megabytes, and the local server answers all requests in one process.
static DECODING: Semaphore = Semaphore::const_new(1);

pub fn api() -> Api {
    Api::new(Action::Create, "createProjectPicture", "/v1/projectpictures", handle)
        .summary(
            "Make a poster or a still from a picture in your bucket. It is cropped around its centre, and resized. \
            To show it, name it as `posterId` or in `stillIds`, in the project or in a revision.",
        )
        .event("projectpicture-created")
        .needs(Rights::KEEP_FILES | Rights::LARGE_FILES)
}

// It takes no id of the client's: its bytes are written before its record, and could replace another picture's.
#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    project_id: Id<Project>,
    kind: PictureKind,
    /// A JPEG, PNG or WebP that you have uploaded to the bucket. You can delete it afterwards.
    file_id: Id<BucketFile>,
}

async fn handle(
    cx: Context,
    caller: Member,
    Input { project_id, kind, file_id }: Input,
) -> Result<PictureView> {
    let Found { record: project, related } = cx.find(project_id).await?;
    ProjectAccess::of(Some(caller), &project, &related).require(ProjectAction::Edit)?;
    let file = cx.find(file_id).await?.record;
    policy::picture::may_make_from(caller, &file)?;
    if file.size > artwork::MAX_BYTES {
        return Err(Refusal::invalid("fileId", artwork::Unusable::TooLarge).into());
    }
    // Every addition writes this guard, so it also holds the count of pictures in a race.
    let storage = cx.store().storage(project.owner_user_id, cx.now()).await?;
    if cx.store().listed_under::<Picture>(project.id).await?.len() >= Picture::MAX_IN_PROJECT {
        let cause = format!("projectId: has {} pictures; delete some first", Picture::MAX_IN_PROJECT);
        return Err(Refusal::conflict("TooManyPictures", cause).into());
    }

    let bucket = cx.app().bucket()?;
    let permit = DECODING.acquire().await.map_err(Error::internal)?;
    let original = bucket.whole(Object::original_of(file.id)).await?;
    let copies =
        spawn_blocking(move || artwork::fitted(&original, kind.size())).await.map_err(Error::internal)?;
    drop(permit);
    let copies = copies.map_err(|cause| Refusal::invalid("fileId", cause))?;
    let picture = Picture {
        project_id,
        project_owner_id: project.owner_user_id,
        kind,
        upload_id: Id::generate(),
        large_bytes: copies.large.len() as u64,
        small_bytes: copies.small.len() as u64,
    };
    storage.usage.must_have_room(
        cx.app().storage_quota(),
        "fileId",
        &[picture.large_bytes + picture.small_bytes],
    )?;

    let mut change = cx.change(caller);
    let picture = change.create(None, picture);
    let [large, small] = [false, true].map(|is_small| picture_image::object(&picture, is_small));
    tokio::try_join!(bucket.put(large, copies.large.into()), bucket.put(small, copies.small.into()))?;
    let outcome = cx.commit_with(change, &[storage.guard()?]).await;
    // After any other failure the record may have been written, so the eraser decides.
    if matches!(outcome, Err(Error::Refused(_) | Error::Contended)) {
        tokio::join!(bucket.discard(large), bucket.discard(small));
    }
    outcome.map(|()| cx.view(&picture, &related))
}
