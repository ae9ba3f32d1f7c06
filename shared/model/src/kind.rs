//! The list of the kinds of record.

/// Calls the macro `$with` with each kind and its type in [`crate::entity`]. [`Kind`] and `Kind::run` are both made from
/// this list. Add a new kind at the end, because the API lists the kinds in this order.
macro_rules! for_each_kind {
    ($with:ident) => {
        $with! {
            User => User,
            FilmProject => Project,
            AccessGrant => Grant,
            InvestmentOffer => Offer,
            ProjectBookmark => Bookmark,
            UserFollow => Follow,
            ApprovalRequest => ApprovalRequest,
            AuditLog => AuditEntry,
            UserAvatarsFile => AvatarFile,
            MessageThread => Thread,
            Message => Message,
            ReportLog => Report,
            SuspensionRecord => Suspension,
            AgentOverride as "sys_agentOverride" => AgentOverride,
            AgentExecution as "sys_agentExecution" => Execution,
            BucketFile => BucketFile,
            ProjectDocument => ProjectDocument,
            ProjectAgreement => Agreement,
            AgreementAcceptance => Acceptance,
            AccessInvitation => Invitation,
            DocumentReading => Reading,
            ProjectRevision => Revision,
            ExchangeRate => ExchangeRate,
            ProjectPicture => Picture,
            ProjectMember => TeamMember,
            ProjectUpdate => ProjectUpdate,
            Mandate => Mandate,
            DealNote => DealNote,
            UserBlock => Block,
        }
    };
}
pub(crate) use for_each_kind;

macro_rules! define_kind {
    ($($kind:ident $(as $name:literal)? => $record:ident,)+) => {
        /// The kinds of record, spelled as the API spells them.
        #[derive(
            Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash,
            serde::Serialize, serde::Deserialize,
            strum::Display, strum::EnumString, strum::VariantArray,
        )]
        #[serde(rename_all = "camelCase")]
        #[strum(serialize_all = "camelCase")]
        pub enum Kind {
            $($(#[serde(rename = $name)] #[strum(serialize = $name)])? $kind,)+
        }
    };
}
for_each_kind!(define_kind);
