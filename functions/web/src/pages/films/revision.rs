//! Changing a project's content. An approved project is changed through a revision, so that it stays listed.

use crate::{apis::portfolio::ContentFields, pages::prelude::*};

/// A project that the visitor may edit, with the latest change that was proposed to it.
pub struct Draft {
    pub listed: Project,
    latest: Option<Revision>,
    uses_revision: bool,
}

/// The project's latest revisions, newest first.
pub async fn latest(v: &Visit, count: usize) -> Outcome<Vec<Revision>> {
    Ok(v.api.list(Search::rows(count).only(RevisionField::ProjectId, v.id()?).newest_first()).await?.items)
}

/// The project's revision with this id, if it was not applied and can be taken up again.
pub async fn unapplied(v: &Visit, id: &str) -> Outcome<Option<Revision>> {
    let (Ok(id), project) = (id.parse(), v.id()?) else { return Ok(None) };
    let is_unapplied =
        |own: &Revision| matches!(own.status, RevisionStatus::Rejected | RevisionStatus::Outdated);
    match v.api.one::<Revision>(id).await {
        Err(problem) if problem.is_not_found() => Ok(None),
        found => Ok(Some(found?)
            .filter(|own| is_unapplied(own) && own.project.as_ref().is_some_and(|film| film.id == project))),
    }
}

impl Draft {
    pub async fn load(v: &Visit) -> Outcome<Self> {
        let (listed, mut latest) = try_join!(super::managed_film(v), latest(v, 1))?;
        let uses_revision = listed.approval_status == ProjectStatus::Approved && v.works_on(&listed);
        Ok(Self { listed, latest: latest.pop(), uses_revision })
    }

    /// Whether the visitor's changes go into a revision. An admin's take effect at once.
    pub fn uses_revision(&self) -> bool {
        self.uses_revision
    }

    pub fn pending(&self) -> Option<&Revision> {
        self.latest.as_ref().filter(|revision| revision.status == RevisionStatus::Pending)
    }

    /// The project as the visitor's next change starts from it, which includes their pending revision.
    pub fn current(&self) -> Project {
        let pending = self.pending().filter(|_| self.uses_revision());
        pending.map_or_else(|| self.listed.clone(), |revision| self.listed.with(&revision.changes))
    }

    /// Saves the content, directly or as a revision, and returns the notice for the visitor.
    pub async fn save(&self, v: &Visit, content: ContentFields<'_>) -> Outcome<&'static str> {
        const SAVED: &str = "Saved.";

        if content == ContentFields::default() {
            return Ok(SAVED);
        }
        if !self.uses_revision() {
            let Project { id: film_project_id, record_version, approval_status, .. } = self.listed;
            let edit = portfolio::EditProject { film_project_id, record_version, content };
            let is_reopened = v.api.call(edit).await?.film_project.approval_status != approval_status;
            return Ok(if is_reopened { "Saved. It is in review again." } else { SAVED });
        }
        let outcome = match self.pending() {
            Some(&Revision { id, record_version, .. }) => {
                v.api.send(listing::AmendRevision { project_revision_id: id, record_version, content }).await
            }
            None => v.api.send(listing::ProposeRevision { project_id: self.listed.id, content }).await,
        };
        match outcome {
            Ok(()) => {
                Ok("Your changes are with an admin. The project stays as it is until they are approved.")
            }
            Err(problem) if problem.code == model::entity::Revision::NOTHING_CHANGED => {
                if let Some(revision) = self.pending() {
                    v.api
                        .delete_if_present(listing::DropRevision { project_revision_id: revision.id })
                        .await?;
                }
                Ok("Nothing differs from the project as it is, so no review is needed.")
            }
            Err(problem) => Err(problem),
        }
    }
}
