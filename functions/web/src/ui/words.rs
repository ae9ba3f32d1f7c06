//! What the site calls each state and role.

use askama::{Template, filters::HtmlSafe};
use model::{
    entity::{
        Agent, Alerts, ContentType, DocumentAudience, DocumentStatus, ExecutionStatus, FinanceKind,
        FinanceStatus, Format, GrantStatus, Instrument, InvitationStatus, Measure, OfferStatus, PictureKind,
        ProjectStatus, ReportStatus, ReviewStatus, RevisionStatus, Role, Stage, Standing, SuspensionStatus,
        TargetType, TeamRole, UpdateAudience,
    },
    pipeline::DealStage,
};

use crate::wire::ProposalStatus;

#[derive(Clone, Copy, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Tone {
    Plain,
    Waiting,
    Good,
    Bad,
}

#[derive(Template)]
#[template(source = r#"<span class="badge {{ tone }}">{{ label }}</span>"#, ext = "html")]
pub struct Badge {
    pub label: &'static str,
    pub tone: Tone,
}

impl HtmlSafe for Badge {}

pub trait Labelled {
    fn badge(&self) -> Badge;

    fn label(&self) -> &'static str {
        self.badge().label
    }
}

macro_rules! labelled {
    ($($kind:ident { $($($variant:ident)|+ => $label:literal $tone:ident),+ $(,)? })+) => {
        $(impl Labelled for $kind {
            fn badge(&self) -> Badge {
                match self { $($(Self::$variant)|+ => Badge { label: $label, tone: Tone::$tone }),+ }
            }
        })+
    };
}

labelled! {
    Role {
        SuperAdmin => "Super admin" Plain,
        Admin => "Admin" Plain,
        Filmmaker => "Filmmaker" Plain,
        Studio => "Studio" Plain,
        Investor => "Investor" Plain,
        User | NormalUser => "Member" Plain,
    }
    Measure {
        Remove => "Removed" Bad,
        Unlist => "Unlisted" Bad,
        Warn => "Warned" Waiting,
        Suspend => "Suspended" Bad,
    }
    TargetType {
        Filmmaker => "Filmmaker" Plain,
        Studio => "Studio" Plain,
        Investor => "Investor" Plain,
        Project => "Project" Plain,
    }
    Standing {
        Active => "Active" Good,
        Suspended => "Suspended" Bad,
        Archived => "Archived" Plain,
        Deleted => "Deleted" Bad,
        Erased => "Erased" Plain,
    }
    ProjectStatus {
        Pending => "In review" Waiting,
        Approved => "Approved" Good,
        Rejected => "Not approved" Bad,
        Withdrawn => "Withdrawn" Plain,
    }
    ReviewStatus { Pending => "In review" Waiting, Approved => "Approved" Good, Rejected => "Not approved" Bad }
    GrantStatus {
        Requested => "Requested" Waiting,
        Granted => "Has access" Good,
        Denied => "Declined" Bad,
        Revoked => "Ended" Plain,
    }
    OfferStatus {
        Pending => "Awaiting an answer" Waiting,
        Accepted => "Accepted" Good,
        Rejected => "Declined" Bad,
        Withdrawn => "Withdrawn" Plain,
    }
    DealStage {
        Bookmarked => "Bookmarked" Plain,
        Asked => "Asked for access" Waiting,
        Reading => "Reading" Plain,
        Offered => "Offered" Waiting,
        Countered => "Countered" Waiting,
        Accepted => "Accepted" Good,
        Funded => "Funded" Good,
        Closed => "Closed" Plain,
    }
    Instrument { Equity => "Equity" Plain, Loan => "Loan" Plain, Grant => "Grant" Plain, Presale => "Presale" Plain }
    Alerts { Instant => "Alerts at once" Plain, Daily => "A daily digest" Plain, Off => "No alerts" Plain }
    DocumentStatus {
        Uploading => "Not uploaded yet" Waiting,
        Processing => "Being prepared" Waiting,
        Ready => "Ready" Good,
        Failed => "Failed" Bad,
    }
    DocumentAudience {
        Granted => "Everyone with access" Plain,
        Named => "Named readers" Plain,
        Members => "Any member" Plain,
    }
    InvitationStatus {
        Pending => "Sent" Waiting,
        Redeemed => "Accepted" Good,
        Cancelled => "Cancelled" Plain,
        Expired => "Expired" Plain,
    }
    Stage {
        Development => "Development" Plain,
        PreProduction => "Pre-production" Plain,
        Production => "Production" Plain,
        PostProduction => "Post-production" Plain,
        Completed => "Completed" Plain,
    }
    Format {
        Feature => "Feature" Plain,
        Short => "Short" Plain,
        Documentary => "Documentary" Plain,
        Series => "Series" Plain,
        Animation => "Animation" Plain,
    }
    FinanceKind {
        Equity => "Equity" Plain,
        Grant => "Grant" Plain,
        TaxCredit => "Tax credit" Plain,
        Presale => "Presale" Plain,
        Loan => "Loan" Plain,
        Other => "Other" Plain,
    }
    FinanceStatus { Planned => "Planned" Plain, Applied => "Applied for" Waiting, Secured => "Secured" Good }
    RevisionStatus {
        Pending => "Changes in review" Waiting,
        Approved => "Changes approved" Good,
        Rejected => "Changes not approved" Bad,
        Outdated => "Changes outdated" Plain,
    }
    PictureKind { Poster => "Poster" Plain, Still => "Still" Plain }
    TeamRole { Editor => "Editor" Plain, Credited => "Credit only" Plain }
    UpdateAudience {
        Everyone => "Everyone" Plain,
        Granted => "Those with access" Plain,
        Investors => "Backers" Plain,
    }
    ContentType {
        Project => "project" Plain,
        Message => "message" Plain,
        User => "user" Plain,
        ProjectUpdate => "project update" Plain,
    }
    ReportStatus { Open => "Open" Waiting, Closed => "Closed" Good, Ignored => "Dismissed" Plain }
    SuspensionStatus { Active => "In force" Bad, Lifted => "Lifted" Plain }
    Agent { Chat => "The assistant" Plain, AiSearch => "Search in words" Plain }
    ExecutionStatus { Success => "Done" Good, Error => "Failed" Bad, Timeout => "Timed out" Bad }
    ProposalStatus {
        Pending => "Needs your approval" Waiting,
        Expired => "Expired" Plain,
        Declined => "Declined" Plain,
        Approved => "Sent, with no clear answer" Waiting,
        Done => "Done" Good,
        Failed => "Refused" Bad,
    }
}

pub fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// A name from the API, such as `createInvestmentOffer`, as "Create investment offer".
pub fn in_words(name: &str) -> String {
    let (mut words, mut previous) = (String::new(), ' ');
    for character in name.trim_start_matches("sys_").replace(['_', '.'], " ").chars() {
        if character.is_uppercase() && previous.is_lowercase() {
            words.push(' ');
        }
        words.extend(character.to_lowercase());
        previous = character;
    }
    capitalised(&words)
}
