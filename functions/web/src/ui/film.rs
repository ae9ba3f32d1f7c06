//! How a project looks: its poster, and who can see it.

use askama::{Template, filters::HtmlSafe};
use model::entity::{AccessPolicy, ProjectStatus};
use sha2::{Digest, Sha256};
use uuid::Uuid;

use super::Media;
use crate::{
    apis::listing,
    site::Visit,
    wire::{Person, Project},
};

const PALETTES: u8 = 9;
const MOTIFS: u8 = 7;

/// A poster that is generated from the title. The project's own art, if it has any, lies over it.
#[derive(Template)]
#[template(path = "parts/poster.html")]
pub struct Poster<'a> {
    title: &'a str,
    art: Option<String>,
    motif: u8,
    palette: u8,
    /// Where the motif is centred, on a canvas of 200 by 300.
    x: i32,
    y: i32,
}

impl HtmlSafe for Poster<'_> {}

/// `isPublic` and `accessPolicy`, as the one choice that they are to an owner.
#[derive(Clone, Copy, PartialEq, Eq, strum::Display, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Visibility {
    Open,
    Teaser,
    Private,
}

impl Visibility {
    pub fn label(&self) -> &'static str {
        match self {
            Self::Open => "Open",
            Self::Teaser => "By request",
            Self::Private => "Private",
        }
    }

    pub fn meaning(&self) -> &'static str {
        match self {
            Self::Open => "While approved, it is in the directory, and anyone can read all of it.",
            Self::Teaser => {
                "While approved, it is in the directory. The description, cast, stills, media and finance plan are for those you let in."
            }
            Self::Private => {
                "It is never listed. While approved, people who have its link can ask to be let in."
            }
        }
    }
}

/// The path of a poster or a still, below the root.
pub fn picture_link(picture: &Uuid, is_small: bool) -> String {
    listing::IMAGE.replace("{projectPictureId}", &picture.to_string())
        + if is_small { "?small=true" } else { "" }
}

impl Project {
    pub fn poster(&self, v: &Visit) -> Poster<'_> {
        let seed = Sha256::digest(&self.title);
        let uploaded = self.poster_id.map(|id| v.root.clone() + &picture_link(&id, true));
        let linked = || self.media().into_iter().find(|media| matches!(media, Media::Picture(_)));
        Poster {
            title: &self.title,
            art: uploaded.or_else(|| linked().map(|art| art.url().to_string())),
            motif: seed[0] % MOTIFS,
            palette: seed[1] % PALETTES,
            x: 60 + i32::from(seed[2] % 80),
            y: 75 + i32::from(seed[3] % 40),
        }
    }

    pub fn media(&self) -> Vec<Media> {
        self.media_urls.iter().filter_map(|link| Media::of(link)).collect()
    }

    pub fn trailer(&self) -> Option<Media> {
        Media::of(self.trailer_url.as_deref()?)
    }

    /// The shortest text about it that its teaser has.
    pub fn pitch(&self) -> Option<&str> {
        self.logline.as_deref().or(self.synopsis.as_deref())
    }

    pub fn visibility(&self) -> Visibility {
        match (self.is_public, self.access_policy) {
            (false, _) => Visibility::Private,
            (true, AccessPolicy::Open) => Visibility::Open,
            (true, AccessPolicy::Restricted) => Visibility::Teaser,
        }
    }

    /// Only admins see a project whose owner is not active.
    pub fn has_active_owner(&self) -> bool {
        self.owner_user.as_ref().is_none_or(Person::is_active)
    }

    /// Whether people can ask for access to it and make offers on it.
    pub fn is_live(&self) -> bool {
        self.approval_status == ProjectStatus::Approved && self.has_active_owner()
    }

    pub fn is_listed(&self) -> bool {
        self.is_live() && self.is_public
    }

    pub fn is_open_to_all(&self) -> bool {
        self.is_live() && self.visibility() == Visibility::Open
    }

    pub fn is_open_to_grantees(&self) -> bool {
        matches!(self.approval_status, ProjectStatus::Pending | ProjectStatus::Approved)
            && self.has_active_owner()
    }
}
