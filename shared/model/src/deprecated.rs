//! Names that earlier releases made public. They keep working, and new code uses the names that they point to.

// An enum is re-exported, because `use Enum::Variant` does not work through a type alias.
use crate::{
    change::Change,
    entity::{Agent, BudgetBand, Content, Offer, Project},
    policy::{AccessScope, Member, ProjectAccess, ProjectAction, discovery},
    query::Field,
    record::{Address, Kind, UniqueKey},
    refusal::Refusal,
};
pub use crate::{kinds::any_record, notice::NotificationPayload as About, record::UniqueKey as Claim};

#[deprecated = "renamed to `AccessScope`"]
pub type Reach = AccessScope;

#[deprecated = "use `withheld_fields`, which knows the kind"]
pub fn may_be_withheld(field: Field) -> bool {
    discovery::withheld_fields(Kind::FilmProject).contains(&field)
}

#[deprecated = "use `ProjectAccess::require`"]
pub fn may_edit(caller: Member, project: &Project) -> Result<(), Refusal> {
    ProjectAccess::by_account(Some(caller), project.owner_user_id).require(ProjectAction::Edit)
}

#[deprecated = "use `ProjectAccess::require`"]
pub fn may_submit(caller: Member, project: &Project) -> Result<(), Refusal> {
    ProjectAccess::by_account(Some(caller), project.owner_user_id).require(ProjectAction::Submit)
}

#[deprecated = "use `ProjectAccess::require`"]
pub fn may_answer(caller: Member, offer: &Offer) -> Result<(), Refusal> {
    ProjectAccess::by_account(Some(caller), offer.project_owner_id).require(ProjectAction::AnswerOffers)
}

impl Change {
    #[deprecated = "renamed to `condition_checks`"]
    pub fn premises(&self) -> &[(Address, u64)] {
        self.condition_checks()
    }
}

impl Content {
    #[deprecated = "it is right only for a budget in US dollars; use `BudgetBand::of` with `Project::in_usd`"]
    pub fn budget_band(&self) -> BudgetBand {
        BudgetBand::of(self.budget)
    }
}

impl Agent {
    #[deprecated = "renamed to `unique_key`"]
    pub fn claim(self) -> UniqueKey {
        self.unique_key()
    }
}

/// The search fields, from before each kind declared its own.
pub mod fields {
    #![allow(deprecated)]

    use crate::{
        entity::*,
        query::field::{CREATED_AT, Field, ID, UPDATED_AT},
    };

    macro_rules! fields {
        ($($name:ident = $field:expr,)+) => {
            $(
                #[deprecated = "use the constant of the record's type, such as `Project::TITLE`"]
                pub const $name: Field = $field;
            )+

            #[deprecated = "use `Field::all()`, which also has the fields of newer kinds"]
            pub const ALL: &[Field] = &[ID, CREATED_AT, UPDATED_AT, $($name),+];
        };
    }

    fields! {
        TITLE = Project::TITLE,
        DESCRIPTION = Project::DESCRIPTION,
        SYNOPSIS = Project::SYNOPSIS,
        DIRECTOR = Project::DIRECTOR,
        CAST = Project::CAST,
        GENRE = Project::GENRE,
        GENRE_AS_WRITTEN = Project::GENRE_AS_WRITTEN,
        BUDGET = Project::BUDGET,
        BUDGET_BAND = Project::BUDGET_BAND,
        FUNDING_RAISED = Project::FUNDING_RAISED,
        FUNDING_GOAL = Project::FUNDING_GOAL,
        PUBLISHED_AT = Project::PUBLISHED_AT,
        PROJECT_TYPE = Project::PROJECT_TYPE,
        IS_PUBLIC = Project::IS_PUBLIC,
        APPROVAL_STATUS = User::APPROVAL_STATUS,
        FEATURED = Project::FEATURED,
        ACCESS_POLICY = Project::ACCESS_POLICY,
        OWNER_USER_ID = Project::OWNER_USER_ID,
        OWNER_IS_ACTIVE = Project::OWNER_IS_ACTIVE,
        OWNER_NAME = Project::OWNER_NAME,
        STUDIO_ID = Project::STUDIO_ID,
        STUDIO_NAME = Project::STUDIO_NAME,
        PROJECT_ID = Grant::PROJECT_ID,
        STATUS = Grant::STATUS,
        GRANTEE_USER_ID = Grant::GRANTEE_USER_ID,
        DATE_GRANTED = Grant::DATE_GRANTED,
        REQUEST_MESSAGE = Grant::REQUEST_MESSAGE,
        MESSAGE = Offer::MESSAGE,
        INVESTOR_USER_ID = Offer::INVESTOR_USER_ID,
        OFFER_AMOUNT = Offer::OFFER_AMOUNT,
        USER_ID = AvatarFile::USER_ID,
        FOLLOWER_USER_ID = Follow::FOLLOWER_USER_ID,
        FOLLOWING_USER_ID = Follow::FOLLOWING_USER_ID,
        TARGET_TYPE = ApprovalRequest::TARGET_TYPE,
        TARGET_ID = ApprovalRequest::TARGET_ID,
        REQUESTED_BY_USER_ID = ApprovalRequest::REQUESTED_BY_USER_ID,
        EMAIL = User::EMAIL,
        FULLNAME = User::FULLNAME,
        ROLE_ID = User::ROLE_ID,
        STANDING = User::STANDING,
        MIME_TYPE = AvatarFile::MIME_TYPE,
        FILE_NAME = AvatarFile::FILE_NAME,
        OWNER_ID = AvatarFile::OWNER_ID,
        PARTICIPANT_ID = Thread::PARTICIPANT_ID,
        RELATED_PROJECT_ID = Thread::RELATED_PROJECT_ID,
        SUBJECT = Thread::SUBJECT,
        THREAD_STATUS = Thread::THREAD_STATUS,
        LAST_MESSAGE_AT = Thread::LAST_MESSAGE_AT,
        IS_GROUP = Thread::IS_GROUP,
        SENDER_ID = Message::SENDER_ID,
        CONTENT = Message::CONTENT,
        THREAD_ID = Message::THREAD_ID,
        MODERATION_STATUS = Message::MODERATION_STATUS,
        SENT_AT = Message::SENT_AT,
        CONTENT_TYPE = Report::CONTENT_TYPE,
        CONTENT_ID = Report::CONTENT_ID,
        REPORT_TYPE = Report::REPORT_TYPE,
        REVIEW_STATUS = Report::REVIEW_STATUS,
        REPORTED_BY_USER_ID = Report::REPORTED_BY_USER_ID,
        REASON = Suspension::REASON,
        ACTED_ON = AuditEntry::ACTED_ON,
        ACTION_TYPE = AuditEntry::ACTION_TYPE,
        ACTOR_USER_ID = AuditEntry::ACTOR_USER_ID,
        AGENT_NAME = AgentOverride::AGENT_NAME,
        AGENT_TYPE = Execution::AGENT_TYPE_FIELD,
        ENABLED = AgentOverride::ENABLED,
        SOURCE = Execution::SOURCE,
        TOOL_CALLS = Execution::TOOL_CALLS,
        TOTAL_TOKENS = Execution::TOTAL_TOKENS,
        DURATION_MS = Execution::DURATION_MS,
    }
}
