//! A member's own account.

mod apply;
mod authenticator;
mod email;
mod files;
mod keys;
mod preferences;
mod profile;
mod security;
mod sessions;

use api::{Multipart, Upload};

use super::prelude::*;

pub fn pages() -> Vec<Page> {
    vec![
        Page::for_members("profilePage", "/profile", profile::show).forms(profile::act),
        Page::for_members("picturePage", "/profile/picture", profile::show_picture)
            .forms(profile::upload)
            .taking_bytes(Upload::MAX_FORM_BYTES),
        Page::for_members("applyPage", "/apply", apply::show).forms(apply::act),
        Page::for_members("securityPage", "/settings/security", security::show).forms(security::act),
        Page::for_members("emailPage", "/settings/security/email", email::show).forms(email::act),
        Page::open("undoEmailPage", "/undo-email-change", email::show_undo).forms(email::undo),
        Page::for_members("authenticatorPage", "/settings/security/authenticator", authenticator::show)
            .forms(authenticator::act),
        Page::for_members("sessionsPage", "/settings/sessions", sessions::show).forms(sessions::act),
        Page::for_members("filesPage", "/settings/files", files::show)
            .forms(files::act)
            .taking_bytes(Multipart::<()>::MAX_FORM_BYTES),
        Page::for_members("keysPage", "/settings/keys", keys::show).forms(keys::act),
        Page::for_members("preferencesPage", "/settings/notifications", preferences::show)
            .forms(preferences::act),
    ]
}

async fn update_profile(v: &Visit, change: auth::ProfileChange<'_>) -> Outcome<()> {
    v.api.send(auth::UpdateProfile { user_id: v.me()?.user_id, change }).await
}
