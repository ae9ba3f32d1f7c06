//! Operations that touch an approval request and its target together, so that the two never disagree.

use crate::{
    change::Change,
    entity::{ApprovalRequest, Decision, LastSeen, Project, ProjectStatus, ReviewStatus, TargetType, User},
    policy,
    record::{Kind, Record},
    refusal::Refusal,
    related::Related,
    value::{Id, Note},
};

/// A project with its latest request.
#[derive(Clone, Debug)]
pub struct Submission {
    pub project: Record<Project>,
    pub request: Record<ApprovalRequest>,
}

impl Submission {
    /// Creates a pending project, and the request that it names.
    pub fn open(change: &mut Change, id: Option<Id<Project>>, project: Project) -> Result<Self, Refusal> {
        project.content.must_fit()?;
        let project = Project { featured_at: project.featured.then_some(change.at()), ..project };
        let project = change.create(id, project.with_status(ProjectStatus::Pending));
        let request = change.create(Some(project.approval_request_id), request_for(&project, change));
        Ok(Self { project, request })
    }

    /// Saves an edit, and does to the request whatever the project's new status calls for.
    pub fn edit(&self, change: &mut Change, edited: Project) -> Result<Self, Refusal> {
        self.edit_with_note(change, edited, None)
    }

    /// [`Self::edit`]. If the edit approves or rejects the project, `note` goes to its owner with the decision.
    pub fn edit_with_note(
        &self,
        change: &mut Change,
        mut edited: Project,
        note: Option<Note>,
    ) -> Result<Self, Refusal> {
        edited.content.must_fit()?;
        if edited.featured && !self.project.featured {
            edited.featured_at = Some(change.at());
        }
        let needs_review = !policy::project::is_own_reviewer(change.actor(), &self.project);
        let keeps_decision =
            self.project.is_decided() && edited.approval_status == self.project.approval_status;
        if needs_review && keeps_decision && !edited.content.reads_like(&self.project.content) {
            edited.approval_status = ProjectStatus::Pending;
        }
        self.save(change, edited, note)
    }

    /// Puts a rejected or withdrawn project up for review again. A pending one stays as it is.
    pub fn resubmit(&self, change: &mut Change) -> Result<Self, Refusal> {
        if self.project.is_approved() {
            return Err(Refusal::illegal_change("targetId: the project is already approved"));
        }
        self.save(change, self.project.with_status(ProjectStatus::Pending), None)
    }

    fn decide(&self, change: &mut Change, decision: Decision, note: Option<Note>) -> Result<Self, Refusal> {
        let status = match decision {
            Decision::Approved => ProjectStatus::Approved,
            Decision::Rejected => ProjectStatus::Rejected,
        };
        self.save(change, self.project.with_status(status), note)
    }

    fn save(&self, change: &mut Change, mut next: Project, note: Option<Note>) -> Result<Self, Refusal> {
        use ProjectStatus::{Approved, Pending, Rejected, Withdrawn};

        let Self { project, request } = self;
        let (by, at) = (change.actor_id(), change.at());
        let request = match (project.approval_status, next.approval_status) {
            // A review that brings the version it saw then cannot approve what it has not seen.
            (Pending, Pending) if next != project.data => change.touch(request),
            (from, to) if from == to => request.clone(),
            (Withdrawn, Pending) => {
                next.approval_request_id = Id::generate();
                change.create(Some(next.approval_request_id), request_for(project, change))
            }
            (Withdrawn, _) => {
                return Err(Refusal::illegal_change(
                    "approvalStatus: a withdrawn project must be resubmitted first",
                ));
            }
            // The last note stays, for the owner who is answering it and for the next reviewer.
            (_, Pending) => change.update(
                request,
                ApprovalRequest { admin_note: request.admin_note.clone(), ..request_for(project, change) },
            ),
            (_, Approved) => {
                next.published_at.get_or_insert(at);
                change.update(request, request.decided(Decision::Approved, note, by, at))
            }
            (_, Rejected) => change.update(request, request.decided(Decision::Rejected, note, by, at)),
            (Pending, Withdrawn) => change.delete(request),
            (_, Withdrawn) => request.clone(),
        };
        next.last_seen = LastSeen::after_edit(project, &next, at);
        Ok(Self { project: change.update(project, next), request })
    }
}

fn request_for(project: &Record<Project>, change: &Change) -> ApprovalRequest {
    ApprovalRequest::opened(TargetType::Project, project.id.uuid(), project.owner_user_id, change.at())
}

/// Decides a pending request, and with it the project or the applicant.
pub fn decide(
    change: &mut Change,
    request: Record<ApprovalRequest>,
    related: &Related,
    decision: Decision,
    note: Option<Note>,
) -> Result<Record<ApprovalRequest>, Refusal> {
    request.must_be_pending()?;
    if let Some(id) = request.project_id() {
        let project = related.project(id)?.clone();
        // The two were read one after the other, and someone acted in between.
        if project.approval_status != ProjectStatus::Pending || project.approval_request_id != request.id {
            return Err(Refusal::illegal_change("status: the request is no longer pending"));
        }
        Ok(Submission { project, request }.decide(change, decision, note)?.request)
    } else {
        let applicant =
            related.users.get(&request.requested_by_user_id).ok_or_else(|| Refusal::not_found(Kind::User))?;
        Ok(decide_application(change, &request, applicant, decision, note))
    }
}

fn decide_application(
    change: &mut Change,
    request: &Record<ApprovalRequest>,
    applicant: &Record<User>,
    decision: Decision,
    note: Option<Note>,
) -> Record<ApprovalRequest> {
    let decided = change.update(request, request.decided(decision, note, change.actor_id(), change.at()));

    let mut user = applicant.data.clone();
    // A refusal of a second role does not undo the approval of the first.
    if user.approval_status != ReviewStatus::Approved {
        user.approval_status = decided.status;
    }
    if decision == Decision::Approved && policy::approval::may_replace_role_of(applicant) {
        user = user.given_role(request.target_type.role().unwrap_or(user.role_id), change.at());
    }
    if user != applicant.data && policy::user::outranks(change.actor(), applicant.role_id) {
        change.update(applicant, user);
    } else {
        change.relies_on(applicant);
    }
    decided
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};
    use serde_json::json;

    use super::*;
    use crate::{entity::Role, policy::Member, value::Money};

    const STATUSES: [ProjectStatus; 4] =
        [ProjectStatus::Pending, ProjectStatus::Approved, ProjectStatus::Rejected, ProjectStatus::Withdrawn];

    fn change(actor: Member) -> Change {
        Change::by(actor, "2027-03-04".parse().unwrap())
    }

    fn submitted(owner: Member) -> Submission {
        let project = json!({
            "ownerUserId": owner.id, "isPublic": true, "accessPolicy": "open", "approvalStatus": "pending",
            "approvalRequestId": Id::<()>::generate(), "featured": false, "fundingRaised": 0,
            "content": { "title": "A", "description": "A", "cast": [], "genre": [], "mediaUrls": [], "budget": 0 },
        });
        Submission::open(&mut change(owner), None, serde_json::from_value(project).unwrap()).unwrap()
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn a_project_agrees_with_its_request_and_no_owner_publishes_by_themselves(
            steps in prop::collection::vec((any::<bool>(), 0..4_usize, 0..2_i64), 1..30),
        ) {
            let [owner, admin] = [Role::Filmmaker, Role::Admin].map(|role| Member { id: Id::generate(), role });
            let mut now = submitted(owner);
            for (by_admin, status, budget) in steps {
                let actor = if by_admin { admin } else { owner };
                let mut edited = now.project.with_status(STATUSES[status]);
                edited.content.budget = Money::from_cents(budget).unwrap();
                let allowed = policy::project::may_change_to(actor, &now.project, &edited);
                let Ok(next) = allowed.and_then(|()| now.edit(&mut change(actor), edited)) else { continue };

                let Submission { project, request } = &next;
                prop_assert_eq!(project.approval_request_id, request.id);
                if project.approval_status == ProjectStatus::Withdrawn {
                    prop_assert!(!request.is_active || request.status != ReviewStatus::Pending);
                } else {
                    prop_assert!(request.is_active);
                    prop_assert_eq!(project.approval_status.to_string(), request.status.to_string());
                }
                if project.is_approved() && !by_admin {
                    prop_assert!(now.project.is_approved() && now.project.content == project.content);
                }
                now = next;
            }
        }
    }
}
