use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::stored_bytes;
use crate::{
    refusal::Refusal,
    value::{Invalid, Link, List, Name, Note},
};

const MAX_LINKS: usize = 10;
/// An account is read at every request, so it is kept small.
const MAX_BYTES_OF_LINKS: usize = 4 * 1024;

/// What a member says of themselves. Nobody has checked it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(inline)]
pub struct Profile {
    #[schemars(example = &"Producer of documentaries")]
    pub headline: Option<Name>,
    #[schemars(example = &"I have made four films about rivers.")]
    pub bio: Option<Note>,
    #[schemars(example = &"Low Tide Pictures")]
    pub company: Option<Name>,
    #[schemars(example = &"Lisbon")]
    pub location: Option<Name>,
    pub links: List<Link>,
}

impl Profile {
    pub fn checked(self) -> Result<Self, Refusal> {
        check_links(&self.links).map(|()| self)
    }
}

pub(super) fn check_links(links: &List<Link>) -> Result<(), Refusal> {
    if links.len() > MAX_LINKS {
        Err(Refusal::invalid("links", Invalid::TooMany(MAX_LINKS)))
    } else if stored_bytes(links) > MAX_BYTES_OF_LINKS {
        Err(Refusal::invalid("links", "must be at most 4 KB together"))
    } else {
        Ok(())
    }
}
