use schemars::JsonSchema;
use serde::Serialize;

use super::{History, NoJoins, Shown, View};
use crate::{
    entity::{Profile, ReviewStatus, Role, Standing, User},
    policy::{self, Viewer},
    query::{Order, field, searchable},
    record::{Kind, Record},
    related::Related,
    value::{Avatar, Email, Id, Link, Mobile, Name, Note, Timestamp},
};

/// An account in full, for its owner and admins.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "User")]
pub struct UserView {
    id: Id<User>,
    email: Email,
    fullname: Name,
    avatar: Avatar,
    #[schemars(example = Role::User)]
    role_id: Role,
    email_verified: bool,
    approval_status: ReviewStatus,
    #[serde(rename = "approvalStatus_idx")]
    approval_status_idx: u8,
    mobile: Option<Mobile>,
    mobile_verified: bool,
    #[serde(rename = "email2FAEnabled")]
    email_2fa_enabled: bool,
    #[serde(rename = "mobile2FAEnabled")]
    mobile_2fa_enabled: bool,
    #[serde(rename = "totp2FAEnabled")]
    totp_2fa_enabled: bool,
    #[serde(flatten)]
    profile: ProfileView,
    /// Whether members see how many films they have funded.
    shows_funded_deals: bool,
    /// Null unless the operator had terms when they registered.
    #[schemars(example = ())]
    accepted_terms_version: Option<Name>,
    #[schemars(example = ())]
    terms_accepted_at: Option<Timestamp>,
    standing: Standing,
    #[serde(rename = "standing_idx")]
    standing_idx: u8,
    /// When an archived or deleted account is erased.
    #[schemars(example = ())]
    erase_after: Option<Timestamp>,
    #[serde(flatten)]
    history: History,
}

impl From<&Record<User>> for UserView {
    fn from(user: &Record<User>) -> Self {
        Self {
            id: user.id,
            email: user.email.clone(),
            fullname: user.fullname.clone(),
            avatar: user.picture(),
            role_id: user.role_id,
            email_verified: user.email_verified,
            approval_status: user.approval_status,
            approval_status_idx: user.approval_status as u8,
            mobile: user.mobile.clone(),
            mobile_verified: user.mobile_verified,
            email_2fa_enabled: user.second_factors.email,
            mobile_2fa_enabled: user.second_factors.mobile,
            totp_2fa_enabled: user.second_factors.totp,
            profile: user.into(),
            shows_funded_deals: user.shows_funded_deals,
            accepted_terms_version: user.accepted_terms.as_ref().map(|own| own.version.clone()),
            terms_accepted_at: user.accepted_terms.as_ref().map(|own| own.accepted_at),
            standing: user.standing,
            standing_idx: user.standing as u8,
            erase_after: user.erasure_due_at(),
            history: History { is_active: user.is_in_good_standing(), ..user.into() },
        }
    }
}

impl View for UserView {
    const KIND: Kind = Kind::User;
}

// What members see of one another. A doc comment here would end up in each view's schema.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct ProfileView {
    #[serde(flatten)]
    own_words: Profile,
    member_since: Timestamp,
    /// When an admin approved or gave the role. Null if none has, or if that was not recorded.
    role_approved_at: Option<Timestamp>,
}

impl From<&Record<User>> for ProfileView {
    fn from(user: &Record<User>) -> Self {
        Self {
            own_words: user.profile.clone(),
            member_since: user.created_at,
            role_approved_at: user.role_since,
        }
    }
}

/// What anyone may know of a user.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Person {
    id: Id<User>,
    fullname: Name,
    avatar: Avatar,
    #[schemars(example = Role::Filmmaker)]
    role_id: Role,
    /// Present only if the account is not active. Only admins see such a person.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(example = ())]
    standing: Option<Standing>,
}

impl Person {
    /// `None` for a user whom the viewer may not see.
    pub fn joined(id: impl Into<Option<Id<User>>>, viewer: Viewer, related: &Related) -> Option<Self> {
        visible_user(id.into()?, viewer, related).map(Self::from)
    }

    pub fn fullname(&self) -> &Name {
        &self.fullname
    }
}

impl From<&Record<User>> for Person {
    fn from(user: &Record<User>) -> Self {
        let standing = (user.standing != Standing::Active).then_some(user.standing);
        Self {
            id: user.id,
            fullname: user.fullname.clone(),
            avatar: user.picture(),
            role_id: user.role_id,
            standing,
        }
    }
}

/// A user's public profile. A visitor gets only the name, avatar and role.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct BriefUser {
    #[serde(flatten)]
    person: Person,
    is_active: bool,
    #[serde(flatten)]
    profile: Option<ProfileView>,
}

impl BriefUser {
    pub fn new(user: &Record<User>, viewer: Viewer) -> Self {
        Self {
            person: user.into(),
            is_active: user.is_in_good_standing(),
            profile: policy::user::sees_profile(viewer).then(|| user.into()),
        }
    }

    /// `None` for a user whom the viewer may not see.
    pub fn joined(id: Id<User>, viewer: Viewer, related: &Related) -> Option<Self> {
        visible_user(id, viewer, related).map(|user| Self::new(user, viewer))
    }
}

/// As a visitor sees them.
impl From<&Record<User>> for BriefUser {
    fn from(user: &Record<User>) -> Self {
        Self::new(user, None)
    }
}

impl View for BriefUser {
    const KIND: Kind = Kind::User;
}

/// An account in full for its owner and admins, and the public profile for anyone else.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(untagged)]
pub enum Account {
    Full(UserView),
    Brief(BriefUser),
}

impl View for Account {
    const KIND: Kind = Kind::User;
}

impl Shown for User {
    type View = Account;
    type Joins = NoJoins;

    fn view(user: &Record<Self>, viewer: Viewer, _: &Related) -> Account {
        if policy::user::sees_private_details(viewer, user.id) {
            Account::Full(user.into())
        } else {
            Account::Brief(BriefUser::new(user, viewer))
        }
    }

    fn joins(_: &Record<Self>, _: Viewer, _: &Related) -> NoJoins {
        NoJoins {}
    }
}

/// A person, with their address where the caller may know it.
#[derive(Debug, Serialize, JsonSchema)]
pub struct Contact {
    #[serde(flatten)]
    person: Person,
    /// Null except for admins and the person themselves.
    email: Option<Email>,
}

impl Contact {
    pub fn joined(id: impl Into<Option<Id<User>>>, viewer: Viewer, related: &Related) -> Option<Self> {
        let user = visible_user(id.into()?, viewer, related)?;
        let email = policy::user::sees_private_details(viewer, user.id).then(|| user.email.clone());
        Some(Self { person: user.into(), email })
    }
}

fn visible_user(id: Id<User>, viewer: Viewer, related: &Related) -> Option<&Record<User>> {
    related.users.get(&id).filter(|user| policy::sees(viewer, user, related))
}

searchable! {
    impl Searchable for User {
        const ORDER: Order = field::CREATED_AT.ascending();
    }
    columns |user, _related| {
        FULLNAME: text("fullname", 10) = [user.fullname.as_str()];
        EMAIL: text("email", 6) = user.email.spellings().iter().map(Email::as_str);
        ROLE_ID: choice::<Role>("roleId") = [user.role_id];
        APPROVAL_STATUS: choice::<ReviewStatus>("approvalStatus") = [user.approval_status];
        STANDING: choice::<Standing>("standing") = [user.standing];
        HEADLINE: text("headline", 4) = user.profile.headline.iter().map(Name::as_str);
        COMPANY: text("company", 6) = user.profile.company.iter().map(Name::as_str);
        LOCATION: text("location", 3) = user.profile.location.iter().map(Name::as_str);
        BIO: prose("bio", 1) = user.profile.bio.iter().map(Note::as_str);
        LINKS: prose("links", 1).list() = user.profile.links.iter().map(Link::as_str);
    }
}
