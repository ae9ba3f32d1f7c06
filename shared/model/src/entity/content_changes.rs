//! Changes to a project's content. A client sends these, and a revision stores them.

use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize};

use super::{Content, FinanceSource, Format, Picture, Stage};
use crate::value::{Country, Currency, Id, Language, Link, List, LongText, Money, Name, Patch};

/// Takes every field of [`Content`]. It does not compile if one is missing.
macro_rules! content_changes {
    ($($(#[$attribute:meta])* $field:ident: $type:ty,)+) => {
        /// Only the fields that change are present.
        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
        #[serde(rename_all = "camelCase")]
        pub struct ContentChanges {
            $(
                $(#[$attribute])*
                #[serde(default, skip_serializing_if = "Patch::is_keep")]
                pub $field: Patch<$type>,
            )+
        }

        impl ContentChanges {
            /// The fields in which a reviewer would see that `new` differs from `old`.
            pub fn between(old: &Content, new: &Content) -> Self {
                let new = new.with_prose_of(old);
                Self { $($field: if old.$field == new.$field { Patch::Keep } else { Patch::Set(new.$field) },)+ }
            }

            pub fn applied_to(self, content: &Content) -> Content {
                Content { $($field: self.$field.applied_to(&content.$field),)+ }
            }
        }
    };
}

/// A project always has a currency, so a form that leaves it blank does not clear it.
fn kept_if_unset<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Patch<Currency>, D::Error> {
    Ok(Option::deserialize(deserializer)?.map_or(Patch::Keep, Patch::Set))
}

content_changes! {
    title: Name,
    description: LongText,
    #[schemars(example = &"What grows back is not what they planted.", extend("x-typical" = true))]
    synopsis: Option<LongText>,
    director: Option<Name>,
    cast: List<Name>,
    /// Any text. Spellings of a common genre, such as Sci-Fi and Science fiction, count as one.
    #[schemars(example = vec!["Drama"])]
    genre: List<Name>,
    media_urls: List<Link>,
    budget: Money,
    funding_goal: Option<Money>,
    /// An ISO 4217 code, for all of its amounts and offers. It is USD unless set, and cannot change once there is an offer.
    #[serde(deserialize_with = "kept_if_unset")]
    #[schemars(with = "Patch<Currency>")]
    currency: Currency,
    stage: Option<Stage>,
    format: Option<Format>,
    countries: List<Country>,
    languages: List<Language>,
    /// The film in one sentence.
    logline: Option<Name>,
    /// A smaller offer is refused.
    minimum_offer: Option<Money>,
    /// Its money from elsewhere. Only those with full access see the rows.
    finance_plan: List<FinanceSource>,
    trailer_url: Option<Link>,
    /// One of the project's pictures of the kind `poster`.
    poster_id: Option<Id<Picture>>,
    /// The project's pictures of the kind `still` that it shows, in order.
    still_ids: List<Id<Picture>>,
}
