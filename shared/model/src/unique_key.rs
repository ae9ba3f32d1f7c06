//! Uniqueness constraints. DynamoDB has none, so the store writes an item for each key that a record holds.

use uuid::Uuid;

use crate::{
    entity::{Agreement, People, Project, RelatedProject, TargetType, Thread, User},
    record::Address,
    refusal::Refusal,
    storage::StoredFile,
    value::{Email, Id, Mobile, Name, Timestamp},
};

/// Something that at most one record may hold. It also finds that record without a search.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum UniqueKey {
    Email {
        caseless: String,
    },
    Title {
        owner: Id<User>,
        caseless: String,
    },
    Grant {
        grantee: Id<User>,
        project: Id<Project>,
    },
    /// Held while a grant is `granted`.
    Access {
        grantee: Id<User>,
        project: Id<Project>,
    },
    /// Held while an offer that is not a top-up is pending, or is accepted and not cancelled.
    OpenOffer {
        investor: Id<User>,
        project: Id<Project>,
    },
    Bookmark {
        user: Id<User>,
        project: Id<Project>,
    },
    Follow {
        follower: Id<User>,
        following: Id<User>,
    },
    PendingApplication {
        applicant: Id<User>,
        role: TargetType,
    },
    /// Held once the number is verified.
    Mobile(Mobile),
    /// An avatar's access key.
    AccessKey(String),
    Thread {
        people: People,
        is_group: bool,
        project: Option<Id<Project>>,
    },
    /// Held by an agent's override, so that the agent has at most one.
    Agent {
        caseless: String,
    },
    /// A message's place in its thread.
    Place {
        thread: Id<Thread>,
        sent_at: Timestamp,
        sender: Id<User>,
    },
    /// A file's share of its owner's quota. Adding these up gives what the owner has stored.
    Storage {
        owner: Id<User>,
        file: StoredFile,
    },
    /// In place of `Access`, for a grant that ends.
    AccessUntil {
        grantee: Id<User>,
        project: Id<Project>,
        until: Timestamp,
    },
    /// A record's place in its project's list.
    Listing {
        project: Id<Project>,
        record: Address,
    },
    /// Held by a project's terms while they are in force. Each takes the next number, so only one of two concurrent writes succeeds.
    CurrentAgreement {
        project: Id<Project>,
        number: u32,
    },
    Acceptance {
        reader: Id<User>,
        agreement: Id<Agreement>,
    },
    /// Held while a revision is pending.
    OpenRevision {
        project: Id<Project>,
    },
    TeamMember {
        user: Id<User>,
        project: Id<Project>,
    },
    /// Held by an editor who has accepted, so that their lists know their projects.
    Editor {
        user: Id<User>,
        project: RelatedProject,
    },
    PendingTopUp {
        investor: Id<User>,
        project: Id<Project>,
    },
    /// A record's place in a member's list.
    MemberListing {
        user: Id<User>,
        record: Address,
    },
    Block {
        blocker: Id<User>,
        blocked: Id<User>,
    },
}

impl UniqueKey {
    pub const DUPLICATE_EMAIL: &str = "EmailAlreadyRegistered";
    pub const DUPLICATE_THREAD: &str = "DuplicateMessageThread";

    pub fn email(email: &Email) -> Self {
        Self::Email { caseless: email.caseless() }
    }

    pub fn title(owner: Id<User>, title: &Name) -> Self {
        Self::Title { owner, caseless: title.caseless() }
    }

    /// What to tell a caller who wants this unique key while the record `holder` has it.
    pub fn taken_by(&self, holder: Option<Uuid>) -> Refusal {
        let (code, cause) = match self {
            Self::Email { .. } => {
                // Anyone can try an address, so the account's id is not given away.
                return Refusal::conflict(Self::DUPLICATE_EMAIL, "email: is already registered");
            }
            Self::Mobile(_) => {
                return Refusal::conflict("MobileAlreadyRegistered", "mobile: belongs to another account");
            }
            Self::AccessKey(_)
            | Self::Place { .. }
            | Self::Storage { .. }
            | Self::Listing { .. }
            | Self::MemberListing { .. }
            | Self::CurrentAgreement { .. } => {
                return Refusal::conflict("Collision", "another write took the same place; send it again");
            }
            Self::Thread { .. } => {
                (Self::DUPLICATE_THREAD, "participantIds: these people already have this thread")
            }
            Self::Title { .. } => {
                ("DuplicateTitle", "title: the owner already has a project with this title")
            }
            Self::Grant { .. } | Self::Access { .. } | Self::AccessUntil { .. } => (
                "DuplicateAccessGrant",
                "projectId: this user already has a grant for this project; update it instead",
            ),
            Self::OpenOffer { .. } => (
                "DuplicateInvestmentOffer",
                "projectId: you already have a pending or accepted offer on this project",
            ),
            Self::PendingTopUp { .. } => {
                ("DuplicateInvestmentOffer", "topUpOf: you already have a pending top-up on this project")
            }
            Self::Acceptance { .. } => {
                ("DuplicateAcceptance", "projectAgreementId: you have already accepted these terms")
            }
            Self::OpenRevision { .. } => (
                "DuplicateProjectRevision",
                "projectId: the project already has an open revision; amend that one",
            ),
            Self::TeamMember { .. } | Self::Editor { .. } => {
                ("DuplicateProjectMember", "userId: is already in the project's team, or invited to it")
            }
            Self::Bookmark { .. } => {
                ("DuplicateBookmark", "projectId: you have already bookmarked this project")
            }
            Self::Agent { .. } => {
                ("DuplicateAgentOverride", "agentName: already has an override; update it instead")
            }
            Self::Block { .. } => ("DuplicateUserBlock", "blockedUserId: you have already blocked this user"),
            Self::Follow { .. } => ("DuplicateFollow", "followingUserId: you already follow this user"),
            Self::PendingApplication { .. } => {
                ("DuplicateApprovalRequest", "targetType: your application for this role is still pending")
            }
        };
        match holder {
            Some(holder) => Refusal::conflict(code, cause).with_existing_id(holder),
            None => Refusal::conflict(code, cause),
        }
    }
}
