//! The search indexes that the site reads, and the fields by which it filters and sorts each of them.

use schemars::JsonSchema;
use serde::de::DeserializeOwned;
use strum::VariantNames;

use crate::wire::*;

/// A row of one of the BFF's indexes or views.
pub trait Indexed: DeserializeOwned + JsonSchema + Send {
    const INDEX: &'static str;
    type Field: IndexField;
}

/// An enum of an index's fields. Each variant converts to the API's name for the field.
pub trait IndexField: Copy + Into<&'static str> + VariantNames {}

/// Declares an enum of fields for each index.
macro_rules! fields {
    ($($(#[$doc:meta])* $name:ident { $($field:ident),+ })+) => {
        $(
            $(#[$doc])*
            #[derive(Clone, Copy, PartialEq, Eq, strum::Display, strum::IntoStaticStr, VariantNames)]
            #[strum(serialize_all = "camelCase")]
            pub enum $name { $($field),+ }

            impl IndexField for $name {}
        )+
    };
}

/// Names the index and the fields of each type of row, and puts them into the contract test.
macro_rules! indexed {
    ($($row:ty = $index:literal by $field:ty),+ $(,)?) => {
        $(impl Indexed for $row {
            const INDEX: &'static str = $index;
            type Field = $field;
        })+

        #[cfg(test)]
        pub(super) fn check(contract: &mut super::contract::Contract) {
            $(contract.index::<$row>();)+
        }
    };
}

fields! {
    /// The fields that every index has.
    CommonField { Id, CreatedAt, UpdatedAt }
    UserField { Fullname, RoleId, Standing, CreatedAt }
    FollowField { FollowerUserId, FollowingUserId }
    AvatarField { OwnerId }
    ProjectField {
        Title, Genre, BudgetUsd, BudgetBand, FundingRaisedUsd, Stage, Format, Countries, Languages,
        ProjectType, ApprovalStatus, AccessPolicy, IsPublic,
        Featured, FeaturedAt, PublishedAt, OwnerUserId
    }
    RevisionField { ProjectId, Status, UpdatedAt }
    GrantField { ProjectId, GranteeUserId, Status }
    OfferField { ProjectId, InvestorUserId, Status, WaitingFor }
    ThreadField { ParticipantIds, Subject }
    MessageField { ThreadId, CreatedAt }
    ApprovalField { RequestedByUserId, NeedsAnswer, TargetType, TargetId, Status, RequestedAt }
    ReportField { ReviewStatus, ContentId, ContentAuthorId, ReportedByUserId, ReportedAt }
    SuspensionField { UserId, Status }
    AuditField { ActionType, ActorUserId, TargetId }
    OverrideField { AgentName }
}

indexed! {
    Person = "user" by UserField,
    Account = "user" by UserField,
    Profile = "userProfileView" by CommonField,
    Follow = "userFollow" by FollowField,
    AvatarFile = "userAvatarsFile" by AvatarField,
    Project = "filmProject" by ProjectField,
    ProjectDetails = "projectDetailsView" by CommonField,
    Revision = "projectRevision" by RevisionField,
    Grant = "accessGrant" by GrantField,
    Offer = "investmentOffer" by OfferField,
    Thread = "messageThread" by ThreadField,
    Message = "message" by MessageField,
    Approval = "approvalRequest" by ApprovalField,
    Report = "reportLog" by ReportField,
    Suspension = "suspensionRecord" by SuspensionField,
    AuditEntry = "auditLog" by AuditField,
    AgentOverride = "sys_agentOverride" by OverrideField,
    Execution = "sys_agentExecution" by CommonField,
}
