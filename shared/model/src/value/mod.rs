//! Small types that are checked when they are made, so a value that exists is valid.
//!
//! Stored records pass the same checks when they are read: tightening one needs a migration.

mod account;
mod avatar;
mod bounded;
mod codes;
mod conversation_id;
mod digits;
mod file;
pub mod genre;
mod id;
mod list;
mod mobile;
mod money;
mod os;
mod patch;
mod percent;
mod provider_url;
mod rate;
mod text;
mod time;

pub use account::{Email, Password, SecretCode};
pub use avatar::Avatar;
pub use bounded::{Bounded, Temperature};
pub use codes::{CodeList, Country, Currency, Language};
pub use conversation_id::ConversationId;
pub use digits::{ascii_digit, with_ascii_digits};
pub use file::{BucketId, FileName, MediaType, Visibility};
pub use id::Id;
pub use list::{List, ListEdit};
pub use mobile::Mobile;
pub use money::Money;
pub use os::Os;
pub use patch::Patch;
pub use percent::Percent;
pub use provider_url::{is_loopback, provider_url};
pub use rate::UsdRate;
pub use text::{Link, LongText, MessageText, Name, Note, Text};
pub use time::Timestamp;

/// Why a value was refused, worded to follow the name of its field.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Invalid {
    #[error("must not be blank")]
    Blank,
    #[error("must be at least {0} characters long")]
    TooShort(usize),
    #[error("must be at most {0} characters long")]
    TooLong(usize),
    #[error("must have at most {0} items")]
    TooMany(usize),
    #[error("must be from {0} to {1}")]
    Outside(u64, u64),
    #[error("must be 1 to 64 letters, digits, hyphens or underscores")]
    Slug,
    #[error("must not have control characters")]
    Control,
    #[error("must be a UUID")]
    Id,
    #[error("must be an email address, such as name@example.com")]
    Email,
    #[error("must be a number with a plus and the country's code, such as +12025550142")]
    Mobile,
    #[error("must be six digits")]
    Code,
    #[error("must be a full address that starts with https:// or http://")]
    Link,
    #[error("must be an ISO 8601 date, such as 2027-03-04 or 2027-03-04T10:30:00Z")]
    Date,
    #[error("must be a plain number with no separators or currency sign, such as 1500 or 1500.50")]
    Amount,
    #[error("must have at most two decimals")]
    Decimals,
    #[error("must be between 0 and 10000000000000")]
    AmountRange,
    #[error("must be your user id followed by -public-user-bucket or -private-user-bucket")]
    BucketId,
    #[error("must be {}", .0.description())]
    NotIn(CodeList),
    #[error("must be a plain number above 0 and at most 1000, with at most ten decimals, such as 1.08")]
    Rate,
    #[error("must be a percentage from 0 to {0} with at most four decimals, such as 12.5")]
    Percent(u32),
}

/// Gives a text-like type its JSON Schema, inline, and reads it from a string with `FromStr`.
macro_rules! parsed_from_string {
    ($type:ident, $schema:tt) => {
        impl TryFrom<String> for $type {
            type Error = $crate::value::Invalid;

            fn try_from(text: String) -> Result<Self, Self::Error> {
                text.parse()
            }
        }

        impl schemars::JsonSchema for $type {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                schemars::json_schema!($schema)
            }
        }
    };
}
use parsed_from_string;
