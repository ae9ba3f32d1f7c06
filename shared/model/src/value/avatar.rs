use std::{fmt::Write, str::FromStr};

use base64::{Engine, engine::general_purpose::STANDARD};
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Invalid, Link, parsed_from_string};

const GENERATED: &str = "data:image/svg+xml;base64,";

/// Every generated picture starts so.
const SVG_START: &str =
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 7 7' shape-rendering='crispEdges'>";

/// A picture as clients see it and send it back: a link, or one that we generated.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Avatar(String);

impl Avatar {
    /// The chosen picture, else a pattern that follows from the id. That is a `data:` URL, so it
    /// costs no request and stays right wherever the data is served from.
    pub fn of(chosen: Option<&Link>, user: Uuid) -> Self {
        Self(chosen.map_or_else(
            || format!("{GENERATED}{}", STANDARD.encode(pattern(user))),
            |link| link.as_str().to_owned(),
        ))
    }

    /// `None` for a generated picture, which is never stored.
    pub fn chosen(self) -> Option<Link> {
        self.0.parse().ok()
    }
}

/// Five cells by five, mirrored. The end of an id is its random part.
fn pattern(user: Uuid) -> String {
    let seed = user.as_u64_pair().1;
    let (hue, cells) = ((seed >> 15) % 360, seed | 1 << 8);
    let mut path = String::new();
    for (y, x) in (0..5_u64).flat_map(|y| (0..5_u64).map(move |x| (y, x))) {
        if cells >> (3 * y + x.min(4 - x)) & 1 == 1 {
            let _ = write!(path, "M{} {}.5h1", x + 1, y + 1);
        }
    }
    format!(
        "{SVG_START}<path d='M0 0h7v7H0' fill='hsl({hue},45%,90%)'/><path d='{path}' stroke='hsl({hue},50%,38%)'/></svg>"
    )
}

impl FromStr for Avatar {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let svg = text.trim().strip_prefix(GENERATED).and_then(|encoded| STANDARD.decode(encoded).ok());
        if !svg.is_some_and(|svg| svg.starts_with(SVG_START.as_bytes())) {
            text.parse::<Link>()?;
        }
        Ok(Self(text.trim().to_owned()))
    }
}

parsed_from_string!(Avatar, {
    "type": "string",
    "maxLength": Link::MAX_CHARS,
    "description": "An http or https link. A user who has chosen none has a generated `data:` URL.",
    "examples": ["https://media.example.com/portrait.jpg"],
});

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_generated_avatar_that_is_sent_back_is_no_choice_and_no_other_data_url_passes() {
        let generated = Avatar::of(None, Uuid::now_v7());
        assert_ne!(generated, Avatar::of(None, Uuid::new_v4()));
        assert_eq!(generated.0.parse::<Avatar>().unwrap().chosen(), None);
        let foreign = format!("{GENERATED}{}", STANDARD.encode("<svg onload='alert(1)'/>"));
        assert_eq!(foreign.parse::<Avatar>(), Err(Invalid::Link));
    }
}
