//! A project's poster and stills. They are part of its content, so they are reviewed like the rest.

use model::{
    entity::PictureKind,
    value::{BucketId, Visibility},
};

use super::revision::Draft;
use crate::{apis::portfolio::ContentFields, pages::prelude::*};

/// The most that the bucket takes in one request. A browser without scripts uploads that way.
pub const MAX_FORM_BYTES: usize = api::Multipart::<()>::MAX_FORM_BYTES;

#[derive(Template)]
#[template(path = "films/pictures.html")]
struct Pictures<'a> {
    v: &'a Visit,
    film: &'a Project,
    draft: &'a Draft,
    /// The pictures that the project will show once its pending changes are approved.
    chosen: Vec<Uuid>,
    pictures: Vec<Picture>,
    bucket_id: BucketId,
}

impl Pictures<'_> {
    fn is_listed(&self, picture: &Picture) -> bool {
        self.film.picture_ids().contains(&picture.id)
    }

    fn state_of(&self, picture: &Picture) -> Badge {
        let (label, tone) = match (self.is_listed(picture), self.chosen.contains(&picture.id)) {
            (true, true) => ("In use", Tone::Good),
            (true, false) => ("Its removal is in review", Tone::Waiting),
            (false, true) => ("In review", Tone::Waiting),
            (false, false) => ("Not in use", Tone::Plain),
        };
        Badge { label, tone }
    }
}

pub async fn pictures_of(v: &Visit) -> Outcome<Vec<Picture>> {
    let request =
        listing::ListPictures { project_id: v.id()?, page_row_count: model::entity::Picture::MAX_IN_PROJECT };
    Ok(v.api.call(request).await?.project_pictures)
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let (draft, pictures) = try_join!(Draft::load(&v), pictures_of(&v))?;
    let bucket_id = v.me()?.bucket(Visibility::Private);
    let page = Pictures {
        v: &v,
        film: &draft.listed,
        draft: &draft,
        chosen: draft.current().picture_ids(),
        pictures,
        bucket_id,
    };
    Answer::page(&format!("Pictures of {}", draft.listed.title), &page)
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let draft = Draft::load(&v).await?;
    let known = async || {
        let id = v.subject()?;
        pictures_of(&v).await?.into_iter().find(|picture| picture.id == id).ok_or_else(Problem::not_found)
    };
    let notice = match (v.action(), v.query.get("add")) {
        ("use", _) => draft.save(&v, using(&known().await?, true)).await?,
        // The poster may have been replaced since the page was shown.
        ("remove", _) if draft.current().picture_ids().contains(&v.subject()?) => {
            draft.save(&v, using(&known().await?, false)).await?
        }
        ("remove", _) => "That picture is not in use.",
        ("delete", _) => {
            v.api.delete_if_present(listing::DeletePicture { project_picture_id: v.subject()? }).await?;
            "The picture is deleted."
        }
        (_, "poster") => draft.save(&v, using(&add(&v, PictureKind::Poster).await?, true)).await?,
        (_, "still") => draft.save(&v, using(&add(&v, PictureKind::Still).await?, true)).await?,
        _ => return Err(Problem::unknown_form()),
    };
    Ok(Answer::redirect(format!("/projects/{}/pictures", draft.listed.id)).with_notice(notice))
}

fn using(picture: &Picture, is_used: bool) -> ContentFields<'static> {
    let mut content = ContentFields::default();
    match (picture.kind, is_used) {
        (PictureKind::Poster, _) => content.poster_id = Some(is_used.then_some(picture.id)),
        (PictureKind::Still, true) => content.stills_to_add = Some(vec![picture.id]),
        (PictureKind::Still, false) => content.stills_to_remove = Some(vec![picture.id]),
    }
    content
}

/// Makes a picture from an uploaded file, and then deletes that file from the member's private bucket.
async fn add(v: &Visit, kind: PictureKind) -> Outcome<Picture> {
    let file_id = match v.multipart_type() {
        Some(form_type) => {
            let uploaded = v.api.upload(bucket::UploadFiles {}, form_type, v.request().body.clone()).await?;
            uploaded.data.first().map(|file| file.file_id)
        }
        None => v.posted.get("fileId").parse().ok(),
    };
    let file_id = file_id.ok_or_else(|| Problem::invalid("fileId", "is required"))?;
    let made = v.api.call(listing::CreatePicture { project_id: v.id()?, kind, file_id }).await;
    if !made.as_ref().is_err_and(|problem| problem.status == http::StatusCode::FORBIDDEN) {
        v.api.delete_if_present(bucket::DeleteFile { file_id }).await?;
    }
    Ok(made?.project_picture)
}
