//! Finding, reading, submitting and funding projects.

mod content_form;
mod directory;
mod editor;
mod feed;
mod home;
mod manage;
mod mine;
mod pictures;
mod project;
mod revision;
mod team;
mod updates;

pub(super) use content_form::{FORMATS, STAGES, add_genres, countries, genre_choices};
pub(super) use manage::{give_access, set_grant};

use super::prelude::*;

pub fn pages() -> Vec<Page> {
    vec![
        Page::open("homePage", "/", home::show),
        Page::open("directoryPage", "/projects", directory::show),
        Page::for_members("newProjectPage", "/projects/new", editor::show_new)
            .needing(Permission::CreateProject)
            .forms(editor::create),
        Page::open("projectPage", "/projects/{id}", project::show).forms(project::act),
        Page::for_members("editProjectPage", "/projects/{id}/edit", editor::show).forms(editor::save),
        Page::for_members("manageProjectPage", "/projects/{id}/manage", manage::show).forms(manage::act),
        Page::for_members("picturesPage", "/projects/{id}/pictures", pictures::show)
            .forms(pictures::act)
            .taking_bytes(pictures::MAX_FORM_BYTES),
        Page::for_members("teamPage", "/projects/{id}/team", team::show).forms(team::act),
        Page::open("updatesPage", "/projects/{id}/updates", updates::show).forms(updates::act),
        Page::for_members("feedPage", "/feed", feed::show),
        Page::for_members("myProjectsPage", "/my-projects", mine::show).forms(mine::act),
    ]
}

impl Visit {
    /// Whether they are its owner or one of its editors, and not merely an admin.
    pub(super) fn works_on(&self, project: &Project) -> bool {
        self.is_me(&project.owner_user_id) || (project.can_edit && !self.is_admin())
    }

    /// Whether they answer its offers, withdraw it and manage its team, which an editor does not.
    pub(super) fn decides_for(&self, project: &Project) -> bool {
        self.is_me(&project.owner_user_id) || self.is_admin()
    }
}

/// The project of a page that is for its owner, its editors and admins.
async fn managed_details(v: &Visit) -> Outcome<ProjectDetails> {
    let details = v.api.one::<ProjectDetails>(v.id()?).await?;
    if details.project.can_edit {
        Ok(details)
    } else {
        Err(Problem::forbidden("This page is for the project's owner and editors."))
    }
}

pub(super) async fn managed_film(v: &Visit) -> Outcome<Project> {
    Ok(managed_details(v).await?.project)
}
