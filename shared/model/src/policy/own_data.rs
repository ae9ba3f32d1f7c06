//! Which records are about a member, for the archive that they can download. Each must still pass [`super::sees`].

use crate::{
    entity::{
        Acceptance, ApprovalRequest, AvatarFile, Bookmark, BucketFile, Execution, Follow, Grant, Message,
        Offer, Project, ProjectUpdate, Reading, Report, Suspension, TeamMember, Thread, User,
    },
    query::{Field, Query, field},
    record::Kind,
    value::Id,
};

/// A member, with the projects that they own and the threads that they are in.
pub struct DataSubject {
    pub id: Id<User>,
    pub projects: Vec<Id<Project>>,
    pub threads: Vec<Id<Thread>>,
}

pub enum Source {
    Index(Query),
    /// Those that the table [lists for](crate::record::Entity::listed_for) the member.
    OwnList,
}

/// `None` for a kind that is the platform's own.
pub fn source_of(kind: Kind, subject: &DataSubject) -> Option<Source> {
    let is_me = |field: Field| Query::is(field, subject.id);
    // Every kind that belongs to a project has this field.
    let of_my_projects = || Query::one_of(Grant::PROJECT_ID, &subject.projects);
    let either = |one, other| Query::Any(vec![one, other]);
    Some(Source::Index(match kind {
        Kind::User => is_me(field::ID),
        Kind::FilmProject => is_me(Project::OWNER_USER_ID),
        Kind::MessageThread => is_me(Thread::PARTICIPANT_ID),
        Kind::Message => Query::one_of(Message::THREAD_ID, &subject.threads),
        Kind::AccessGrant => either(is_me(Grant::GRANTEE_USER_ID), of_my_projects()),
        Kind::InvestmentOffer => either(is_me(Offer::INVESTOR_USER_ID), of_my_projects()),
        Kind::AgreementAcceptance => either(is_me(Acceptance::READER_USER_ID), of_my_projects()),
        Kind::DocumentReading => either(is_me(Reading::READER_USER_ID), of_my_projects()),
        Kind::ProjectMember => either(is_me(TeamMember::USER_ID), of_my_projects()),
        Kind::ProjectUpdate => either(is_me(ProjectUpdate::AUTHOR_USER_ID), of_my_projects()),
        Kind::ProjectDocument
        | Kind::ProjectAgreement
        | Kind::AccessInvitation
        | Kind::ProjectRevision
        | Kind::ProjectPicture => of_my_projects(),
        Kind::ProjectBookmark => is_me(Bookmark::USER_ID),
        Kind::UserFollow => either(is_me(Follow::FOLLOWER_USER_ID), is_me(Follow::FOLLOWING_USER_ID)),
        Kind::ApprovalRequest => is_me(ApprovalRequest::REQUESTED_BY_USER_ID),
        Kind::ReportLog => is_me(Report::REPORTED_BY_USER_ID),
        Kind::SuspensionRecord => is_me(Suspension::USER_ID),
        Kind::UserAvatarsFile => is_me(AvatarFile::OWNER_ID),
        Kind::BucketFile => is_me(BucketFile::OWNER_ID),
        Kind::AgentExecution => is_me(Execution::USER_ID),
        Kind::Mandate | Kind::DealNote | Kind::UserBlock => return Some(Source::OwnList),
        Kind::AuditLog | Kind::AgentOverride | Kind::ExchangeRate => return None,
    }))
}
