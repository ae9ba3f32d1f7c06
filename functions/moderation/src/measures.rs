//! What an admin does about reported content. It joins the change that closes the report, so all of it happens or none.

use api::{Context, Result};
use model::{
    change::Change,
    entity::{
        ContentType, Measure, Message, Moderation, ModerationStatus, Profile, Project, ProjectStatus,
        ProjectUpdate, Reported, Suspension, User,
    },
    policy,
    record::Record,
    refusal::Refusal,
    review::Submission,
    value::{Id, Note, Timestamp},
};
use store::TransactItem;

pub struct Measures<'a> {
    pub chosen: &'a [Measure],
    pub reason: &'a Note,
    pub suspended_until: Option<Timestamp>,
}

impl Measures<'_> {
    /// What has been done already, perhaps for another report, is left as it is.
    pub async fn take(
        &self,
        cx: &Context,
        change: &mut Change,
        about: &Reported,
    ) -> Result<Vec<TransactItem>> {
        let (removes, unlists) =
            (self.chosen.contains(&Measure::Remove), self.chosen.contains(&Measure::Unlist));
        let (id, mut guards) = (about.content_id, Vec::new());
        match about.content_type {
            ContentType::Project if removes => {
                return Err(Refusal::invalid("measures", "a project is not removed; unlist it").into());
            }
            ContentType::Project if unlists => {
                guards.extend(self.unlist(cx, change, Id::from_uuid(id)).await?)
            }
            _ if unlists => return Err(Refusal::invalid("measures", "only a project is unlisted").into()),
            ContentType::Message if removes => {
                remove_message(change, &cx.referenced(Id::from_uuid(id)).await?)
            }
            ContentType::ProjectUpdate if removes => {
                let update: Record<ProjectUpdate> = cx.referenced(Id::from_uuid(id)).await?;
                if update.is_active {
                    change.delete(&update);
                }
            }
            _ => {}
        }
        let clears_profile = removes && about.content_type == ContentType::User;
        if clears_profile || self.chosen.contains(&Measure::Suspend) {
            self.change_account(cx, change, &cx.referenced(about.author_id).await?, clears_profile).await?;
        }
        Ok(guards)
    }

    async fn unlist(
        &self,
        cx: &Context,
        change: &mut Change,
        id: Id<Project>,
    ) -> Result<Option<TransactItem>> {
        let project = cx.referenced(id).await?;
        if !project.is_active
            || !matches!(project.approval_status, ProjectStatus::Approved | ProjectStatus::Pending)
        {
            return Ok(None);
        }
        let (rejected, request) =
            (project.with_status(ProjectStatus::Rejected), cx.referenced(project.approval_request_id).await?);
        let before = Submission { project, request };
        let after = before.edit_with_note(change, rejected, Some(self.reason.clone()))?.project;
        Ok(cx.store().outdate_revision(change, &before.project, &after).await?)
    }

    async fn change_account(
        &self,
        cx: &Context,
        change: &mut Change,
        author: &Record<User>,
        clears_profile: bool,
    ) -> Result<()> {
        if !author.is_active {
            return Ok(());
        }
        policy::user::may_manage(change.actor(), author)?;
        let mut next = author.data.clone();
        if clears_profile {
            (next.profile, next.avatar) = (Profile::default(), None);
        }
        if self.chosen.contains(&Measure::Suspend) {
            let new = Suspension::imposed(author.id, self.reason.clone(), change.actor_id())
                .until(self.suspended_until, change.at())?;
            match author.suspension_id {
                Some(id) => {
                    let in_force = cx.referenced(id).await?;
                    if change.update(&in_force, in_force.extended_to(new.suspended_until)) == in_force {
                        change.relies_on(&in_force);
                    }
                }
                None => next = next.suspended(change.create(None, new).id)?,
            }
        }
        change.update(author, next);
        Ok(())
    }
}

/// The reason is for the author alone, so it is not written on the message, which the whole thread sees.
fn remove_message(change: &mut Change, message: &Record<Message>) {
    if message.is_active {
        let moderation = Moderation { status: ModerationStatus::Removed, ..message.moderation.clone() };
        change.update(message, Message { moderation, ..message.data.clone() });
    }
}
