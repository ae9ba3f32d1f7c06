//! What a form or a query holds.

use std::{fmt::Display, str::FromStr};

use model::value::{Currency, Invalid, Money, Timestamp, with_ascii_digits};
use sha2::{Digest, Sha256};
use url::form_urlencoded;
use uuid::{Builder, Uuid};

use super::{Outcome, Problem};
use crate::ui::with_scheme;

/// A short hash, with which a page can tell later whether texts that it showed have changed.
pub fn digest(texts: impl IntoIterator<Item: AsRef<[u8]>>) -> String {
    let hasher =
        texts.into_iter().fold(Sha256::new(), |hasher, text| hasher.chain_update(text).chain_update([0xff]));
    hasher.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect()
}

#[derive(Clone, Default)]
pub struct Fields(Vec<(String, String)>);

impl Fields {
    pub fn parse(encoded: &[u8]) -> Self {
        // A browser sends each line end as two characters, which would count against a limit.
        let pairs =
            form_urlencoded::parse(encoded).map(|(name, text)| (name.into(), text.replace("\r\n", "\n")));
        Self(pairs.collect())
    }

    pub fn encoded(&self) -> String {
        form_urlencoded::Serializer::new(String::new()).extend_pairs(&self.0).finish()
    }

    pub fn pairs(&self) -> &[(String, String)] {
        &self.0
    }

    /// The field's value as it was typed, or an empty string if the field is missing.
    pub fn get(&self, name: &str) -> &str {
        self.0.iter().find(|(own, _)| own == name).map_or("", |(_, text)| text)
    }

    /// All of the field's values that are not blank.
    pub fn all(&self, name: &str) -> Vec<&str> {
        let named = self.0.iter().filter(|(own, text)| own == name && !text.trim().is_empty());
        named.map(|(_, text)| text.as_str()).collect()
    }

    pub fn optional(&self, name: &str) -> Option<&str> {
        self.all(name).first().copied()
    }

    pub fn required(&self, name: &str) -> Outcome<&str> {
        self.optional(name).ok_or_else(|| Problem::invalid(name, "is required"))
    }

    pub fn has(&self, name: &str) -> bool {
        self.optional(name).is_some()
    }

    pub fn is(&self, name: &str, value: impl ToString) -> bool {
        self.get(name) == value.to_string()
    }

    pub fn split(&self, name: &str, separator: char) -> Vec<&str> {
        self.get(name).split(separator).map(str::trim).filter(|part| !part.is_empty()).collect()
    }

    /// All of the field's values, in order, with the blank ones.
    pub fn every(&self, name: &str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |(own, _)| own == name).map(|(_, text)| text.as_str())
    }

    /// Takes an amount as the site writes one, such as `$1,500.50`. The sign of another currency is refused.
    pub fn amount(&self, name: &str, currency: Currency) -> Outcome<Option<Money>> {
        const SEPARATORS: [char; 4] = [',', ' ', '\u{a0}', '\u{202f}'];

        let Some(typed) = self.optional(name).map(|typed| with_ascii_digits(typed.trim())) else {
            return Ok(None);
        };
        let typed = typed.to_uppercase();
        let marks = [currency.to_string(), currency.sign().to_owned()];
        let bare = marks.iter().find_map(|mark| typed.strip_prefix(mark).or(typed.strip_suffix(mark)));
        let number = bare.unwrap_or(&typed).trim();
        let (whole, fraction) = number.split_at(number.find('.').unwrap_or(number.len()));
        let mut groups = whole.split(SEPARATORS);
        let is_grouped =
            groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'))
                && groups.all(|group| group.len() == 3);
        let digits = whole.replace(SEPARATORS, "");
        let plain = if is_grouped { digits + fraction } else { number.to_owned() };
        plain.parse().map(Some).map_err(|cause| match cause {
            Invalid::Amount => {
                Problem::invalid(name, format!("must be a number of {currency}, such as 150,000 or 1500.50"))
            }
            Invalid::Decimals => Problem::invalid(name, format!("{cause}, so write thousands as in 150,000")),
            cause => Problem::invalid(name, cause),
        })
    }

    /// `None` if the field is blank.
    pub fn parsed<T: FromStr<Err: Display>>(&self, name: &str) -> Outcome<Option<T>> {
        self.optional(name).map(str::parse).transpose().map_err(|cause| Problem::invalid(name, cause))
    }

    /// One link to a line. They may be typed without `https://`.
    pub fn links(&self, name: &str) -> Vec<String> {
        self.split(name, '\n').into_iter().map(with_scheme).collect()
    }

    /// The last instant, in UTC, of the day in a date field.
    pub fn end_of_day(&self, name: &str) -> Outcome<Option<Timestamp>> {
        let day = self.optional(name).map(Timestamp::end_of_day);
        day.transpose().map_err(|_| Problem::invalid(name, "must be a date, such as 2027-03-04"))
    }

    #[must_use]
    pub fn with(&self, name: &str, text: &str) -> Self {
        let mut fields = self.without(|own| own == name);
        fields.0.extend((!text.is_empty()).then(|| (name.to_owned(), text.to_owned())));
        fields
    }

    #[must_use]
    pub fn without(&self, is_dropped: impl Fn(&str) -> bool) -> Self {
        Self(self.0.iter().filter(|(name, _)| !is_dropped(name)).cloned().collect())
    }

    /// Whether the form was sent by one of a picker's buttons, and so is not finished.
    pub fn is_picking(&self) -> bool {
        self.0.iter().any(|(name, _)| name.starts_with("pick."))
    }

    /// The picker that still holds words, for which nothing was chosen.
    pub fn unfinished_picker(&self) -> Option<&str> {
        self.0
            .iter()
            .filter(|(_, words)| !words.trim().is_empty())
            .find_map(|(name, _)| name.strip_prefix("find."))
    }

    /// What the person typed, without the page's hidden fields and without secrets.
    pub fn typed_text(&self) -> Vec<&str> {
        let is_the_pages = |name: &str| {
            ["do", "once", "id", "status", "recordVersion", "outcome", "reach", "next", "draft", "secretCode"]
                .contains(&name)
                || name.contains('.')
                || name.contains("Id")
                || name.to_lowercase().contains("password")
        };
        let written = self.0.iter().filter(|(name, text)| !is_the_pages(name) && !text.trim().is_empty());
        written.map(|(_, text)| text.as_str()).collect()
    }

    /// When the form was put on its page.
    pub fn loaded_at(&self) -> Option<Timestamp> {
        let (seconds, nanos) = Uuid::try_parse(self.get("once")).ok()?.get_timestamp()?.to_unix();
        Some(Timestamp::from_millis(i64::try_from(seconds).ok()? * 1_000 + i64::from(nanos / 1_000_000)))
    }

    /// An id that is the same when a form is sent twice. It changes when the form is edited, or is loaded
    /// again with a new `once`.
    pub fn fingerprint(&self) -> Uuid {
        let Some(loaded) = self.loaded_at() else { return Uuid::now_v7() };
        let mut random = [0; 10];
        random.copy_from_slice(&Sha256::digest(self.encoded())[..10]);
        Builder::from_unix_timestamp_millis(loaded.millis().unsigned_abs(), &random).into_uuid()
    }
}

impl FromIterator<(String, String)> for Fields {
    fn from_iter<I: IntoIterator<Item = (String, String)>>(pairs: I) -> Self {
        Self(pairs.into_iter().collect())
    }
}

/// Lets a template pass a temporary `Fields` by reference.
impl AsRef<Self> for Fields {
    fn as_ref(&self) -> &Self {
        self
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    fn amount(typed: &str) -> Option<i64> {
        Some(Fields::default().with("a", typed).amount("a", Currency::USD).ok()??.cents())
    }

    #[test]
    fn an_amount_may_be_grouped_only_in_threes() {
        for (typed, cents) in [
            ("1500", Some(150_000)),
            (" $ 1,500.5 ", Some(150_050)),
            ("2 500 000", Some(250_000_000)),
            ("0.99", Some(99)),
            ("1,50", None),
            ("0,500", None),
            ("1500,000", None),
            ("1.500", None),
            ("1.500,00", None),
            ("€15", None),
            ("15 usd", Some(1_500)),
            (" ", None),
        ] {
            assert_eq!(amount(typed), cents, "{typed}");
        }
    }

    #[test]
    fn a_fingerprint_changes_with_the_text_and_with_the_load() {
        let load = |text| Fields::default().with("once", &Uuid::now_v7().to_string()).with("text", text);
        let form = load("Hello");
        assert_eq!(form.fingerprint(), form.fingerprint());
        assert_ne!(form.fingerprint(), form.with("text", "Hello!").fingerprint());
        assert_ne!(form.fingerprint(), load("Hello").fingerprint());
        assert_ne!(Fields::default().fingerprint(), Fields::default().fingerprint());
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn an_amount_that_the_site_writes_can_be_typed_back(cents in prop_oneof![0..200_000_i64, 0..=10_i64.pow(15)]) {
            let amount = Money::from_cents(cents).unwrap();
            for currency in ["USD", "EUR", "CHF"].map(|code| code.parse::<Currency>().unwrap()) {
                let typed = Fields::default().with("a", &currency.written(amount));
                prop_assert_eq!(typed.amount("a", currency).ok(), Some(Some(amount)));
            }
        }
    }
}
