//! Finding, reading, submitting and funding projects.

mod directory;
mod editor;
mod home;
mod manage;
mod mine;
mod pipeline;
mod project;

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
        Page::for_members("myProjectsPage", "/my-projects", mine::show),
        Page::for_members("pipelinePage", "/pipeline", pipeline::show).forms(pipeline::act),
    ]
}

impl Visit {
    pub(super) fn can_manage(&self, project: &Project) -> bool {
        self.is_me(&project.owner_user_id) || self.is_admin()
    }
}

/// The project of a page that is for its owner and admins.
pub(super) async fn managed_project(v: &Visit) -> Outcome<ProjectDetails> {
    let details = v.api.one::<ProjectDetails>(v.id()?).await?;
    if v.can_manage(&details.project) {
        Ok(details)
    } else {
        Err(Problem::forbidden("This page is for the project's owner."))
    }
}
