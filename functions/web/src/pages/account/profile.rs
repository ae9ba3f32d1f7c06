//! A member's name, picture and profile.

use http::header;

use super::update_profile;
use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "account/profile.html")]
struct MyProfile<'a> {
    v: &'a Visit,
    me: &'a Session,
    application: Option<Approval>,
    account: Account,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let me = v.me()?;
    let (applications, account) = try_join!(super::apply::applications(&v), v.api.one(me.user_id))?;
    Answer::page(
        "My profile",
        &MyProfile { v: &v, me, application: applications.into_iter().next(), account },
    )
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    match v.action() {
        "name" => {
            let form = &v.posted;
            let about = auth::ProfileChange::About {
                fullname: form.get("fullname"),
                headline: form.optional("headline"),
                company: form.optional("company"),
                location: form.optional("location"),
                bio: form.optional("bio"),
                links: form.links("links"),
                shows_funded_deals: form.has("showsFundedDeals"),
            };
            update_profile(&v, about).await?
        }
        "remove-picture" => set_picture(&v, None).await?,
        _ => return Err(Problem::unknown_form()),
    }
    Ok(v.back("Saved."))
}

#[derive(Template)]
#[template(path = "account/picture.html")]
struct Picture<'a> {
    v: &'a Visit,
}

pub async fn show_picture(v: Visit) -> Outcome<Answer> {
    Answer::page("Choose a picture", &Picture { v: &v })
}

pub async fn upload(v: Visit) -> Outcome<Answer> {
    let request = v.request();
    let form_type = request.headers.get(header::CONTENT_TYPE).cloned().ok_or_else(Problem::unknown_form)?;
    let file = v.api.upload(auth::UploadAvatar {}, form_type, request.body.clone()).await?.file;
    set_picture(&v, Some(v.absolute(&address::of_upload(&file.access_key)))).await?;
    Ok(Answer::redirect("/profile").with_notice("Your picture is saved."))
}

/// Also deletes the previous picture, since anyone with its link could still fetch it.
async fn set_picture(v: &Visit, link: Option<String>) -> Outcome<()> {
    let me = v.me()?;
    update_profile(v, auth::ProfileChange::Picture { avatar: link.as_deref() }).await?;
    let Some(last) = address::uploaded(&me.avatar) else { return Ok(()) };
    let files = v.api.list::<AvatarFile>(Search::all().only(AvatarField::OwnerId, me.user_id)).await?;
    match files.items.iter().find(|file| last.ends_with(&file.access_key)) {
        Some(file) => v.api.delete_if_present(auth::DeleteAvatar { file_id: file.id }).await,
        None => Ok(()),
    }
}
