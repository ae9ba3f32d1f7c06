//! Whether a film fits a mandate, asked in three ways that a property test holds to the same answer: of one pair, as a
//! search for a mandate's films, and as a search for a film's mandates.
//!
//! Only fields of the teaser count, so a match tells nothing that is withheld.

use std::collections::BTreeSet;

use crate::{
    entity::{Criteria, Format, Mandate, Project, ProjectStatus, Stage},
    query::{Field, Query, fold},
    value::{Money, Name, genre},
};

const POINTS_FOR_A_GENRE: u32 = 4;
const POINTS_FOR_A_COUNTRY: u32 = 2;
const POINTS_FOR_SECURED_MONEY: u32 = 1;

/// The same for all spellings of a genre.
pub(crate) fn genre_key(written: &Name) -> String {
    fold(genre::canonical(written.as_str()))
}

fn is_raising(film: &Project) -> bool {
    film.is_approved() && !film.is_closed_to_offers && film.funding_gap() > Money::ZERO
}

/// The films that fit. One scores more for each genre and country that it shares with the mandate.
pub fn films_for(criteria: &Criteria) -> Query {
    let Criteria { genres, stages, formats, countries, currency, min_ticket, max_ticket } = criteria;
    let genres = BTreeSet::from_iter(genres.iter().map(genre_key));
    let genres = genres.iter().map(|own| Query::equals(Project::GENRE, own).worth(POINTS_FOR_A_GENRE));
    let countries = BTreeSet::from_iter(countries.iter());
    let countries =
        countries.iter().map(|own| Query::is(Project::COUNTRIES, own).worth(POINTS_FOR_A_COUNTRY));
    let (genres, countries) = (Vec::from_iter(genres), Vec::from_iter(countries));

    let mut parts = vec![
        Query::is(Project::APPROVAL_STATUS, ProjectStatus::Approved),
        Query::is(Project::IS_CLOSED_TO_OFFERS, true).negated(),
        at_least(Project::FUNDING_GAP, min_ticket.unwrap_or_default().cents().max(1)),
        at_least(Project::FUNDING_SECURED, 1).worth(POINTS_FOR_SECURED_MONEY).optional(),
    ];
    for each in [genres, countries].into_iter().filter(|each| !each.is_empty()) {
        // `Any` scores only its best part, so the points are added up by a part that asks for nothing.
        parts.push(Query::Any(each.clone()).negated().negated());
        parts.extend(each.into_iter().map(Query::optional));
    }
    parts.extend((!stages.is_empty()).then(|| Query::one_of(Project::STAGE, stages.iter())));
    parts.extend((!formats.is_empty()).then(|| Query::one_of(Project::FORMAT, formats.iter())));
    parts.extend(currency.map(|own| Query::is(Project::CURRENCY, own)));
    parts.extend(max_ticket.map(|most| at_least(Project::MINIMUM_OFFER, most.cents() + 1).negated()));
    Query::All(parts)
}

/// The mandates that a film fits.
pub fn mandates_for(film: &Project) -> Query {
    fn allows(field: Field, values: impl IntoIterator<Item = impl ToString>) -> Query {
        Query::Any(vec![Query::Unset(field), Query::one_of(field, values)])
    }

    if !is_raising(film) {
        return Query::nothing();
    }
    let content = &film.content;
    Query::All(vec![
        allows(Mandate::GENRE_KEYS, content.genre.iter().map(genre_key)),
        allows(Mandate::STAGES, content.stage),
        allows(Mandate::FORMATS, content.format),
        allows(Mandate::COUNTRIES, content.countries.iter()),
        allows(Mandate::CURRENCY, [content.currency]),
        at_least(Mandate::MIN_TICKET, film.funding_gap().cents() + 1).negated(),
        Query::Within(Mandate::MAX_TICKET, i64::MIN..=content.minimum_offer.unwrap_or_default().cents() - 1)
            .negated(),
    ])
}

fn at_least(field: Field, cents: i64) -> Query {
    Query::Within(field, cents..=i64::MAX)
}

/// Why the film fits, in sentences, or `None` if it does not. They give the film's figures, and never the mandate's.
pub fn reasons(criteria: &Criteria, film: &Project) -> Option<Vec<String>> {
    let (content, gap) = (&film.content, film.funding_gap());
    let money = |amount| content.currency.written(amount);
    let wanted = BTreeSet::from_iter(criteria.genres.iter().map(genre_key));
    let genres = content.genre.iter().filter(|own| wanted.contains(&genre_key(own)));
    let countries = content.countries.iter().filter(|own| criteria.countries.contains(own));
    let stage = content.stage.filter(|own| criteria.stages.contains(own));
    let format = content.format.filter(|own| criteria.formats.contains(own));

    // For each criterion: whether the mandate has it, and the reason if the film meets it.
    let verdicts = [
        (
            !criteria.genres.is_empty(),
            listed("Its genre is", genres.map(|own| genre::canonical(own.as_str()))),
        ),
        (!criteria.formats.is_empty(), format.map(|own| format!("It is {}.", format_in_words(own)))),
        (!criteria.stages.is_empty(), stage.map(|own| format!("It is {}.", stage_in_words(own)))),
        (!criteria.countries.is_empty(), listed("It is made in", countries.map(|own| own.name()))),
        (
            criteria.currency.is_some(),
            criteria
                .currency
                .filter(|&own| own == content.currency)
                .map(|own| format!("It raises in {own}.")),
        ),
        (
            criteria.max_ticket.is_some(),
            match content.minimum_offer {
                Some(minimum) if Some(minimum) > criteria.max_ticket => None,
                Some(minimum) => Some(format!("It takes offers from {}.", money(minimum))),
                None => Some("It has no minimum offer.".to_owned()),
            },
        ),
        (
            true,
            (is_raising(film) && Some(gap) >= criteria.min_ticket)
                .then(|| format!("It still needs {}.", money(gap))),
        ),
    ];
    verdicts.into_iter().filter(|(is_asked, _)| *is_asked).map(|(_, reason)| reason).collect()
}

/// `None` if there is nothing to list.
fn listed<'a>(start: &str, items: impl Iterator<Item = &'a str>) -> Option<String> {
    let items = Vec::from_iter(BTreeSet::from_iter(items));
    Some(match items.split_last()? {
        (only, []) => format!("{start} {only}."),
        (last, others) => format!("{start} {} and {last}.", others.join(", ")),
    })
}

fn stage_in_words(stage: Stage) -> &'static str {
    match stage {
        Stage::Development => "in development",
        Stage::PreProduction => "in pre-production",
        Stage::Production => "in production",
        Stage::PostProduction => "in post-production",
        Stage::Completed => "completed",
    }
}

fn format_in_words(format: Format) -> &'static str {
    match format {
        Format::Feature => "a feature",
        Format::Short => "a short",
        Format::Documentary => "a documentary",
        Format::Series => "a series",
        Format::Animation => "an animation",
    }
}

#[cfg(test)]
mod tests {
    use proptest::{option, prelude::*, sample, test_runner::RngSeed};
    use serde_json::json;

    use super::*;
    use crate::{
        change::Change,
        policy::Member,
        query::Document,
        related::Related,
        value::{Id, Timestamp},
    };

    const GENRES: &[&str] = &["Sci-Fi", "science fiction", "Drama", "Folk Horror", "folk horrór"];
    const COUNTRIES: &[&str] = &["FR", "DE"];
    const STAGES: &[&str] = &["development", "completed"];
    const FORMATS: &[&str] = &["short", "series"];
    const CURRENCIES: &[&str] = &["USD", "EUR"];

    fn some_of(values: &'static [&'static str]) -> impl Strategy<Value = Vec<&'static str>> {
        prop::collection::vec(sample::select(values), 0..3)
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 4_000, ..Default::default() })]

        #[test]
        fn both_searches_agree_with_the_reasons(
            wanted in (some_of(GENRES), some_of(STAGES), some_of(FORMATS), some_of(COUNTRIES), option::of(sample::select(CURRENCIES))),
            offered in (some_of(GENRES), option::weighted(0.9, sample::select(STAGES)), option::weighted(0.9, sample::select(FORMATS)), some_of(COUNTRIES), sample::select(CURRENCIES)),
            (least, most, minimum, budget) in (option::of(0..3), option::of(0..3), option::of(0..3), 0..5),
            (is_approved, is_closed) in (prop::bool::weighted(0.9), prop::bool::weighted(0.1)),
        ) {
            let mut change = Change::by(Member::PLATFORM, Timestamp::from_millis(0));
            let id = Id::<()>::generate();
            let mandate = change.create::<Mandate>(None, serde_json::from_value(json!({
                "investorUserId": id, "name": "A", "alerts": "off", "isDiscoverable": false,
                "criteria": {
                    "genres": wanted.0, "stages": wanted.1, "formats": wanted.2, "countries": wanted.3, "currency": wanted.4,
                    "minTicket": least, "maxTicket": most,
                },
            })).unwrap());
            let film = change.create::<Project>(None, serde_json::from_value(json!({
                "ownerUserId": id, "isPublic": true, "accessPolicy": "open", "approvalRequestId": id, "featured": false,
                "approvalStatus": if is_approved { "approved" } else { "pending" }, "fundingRaised": 0, "isClosedToOffers": is_closed,
                "content": {
                    "title": "A", "description": "A", "cast": [], "mediaUrls": [], "budget": budget, "minimumOffer": minimum,
                    "genre": offered.0, "stage": offered.1, "format": offered.2, "countries": offered.3, "currency": offered.4,
                },
            })).unwrap());

            let (fits, related) = (reasons(&mandate.criteria, &film).is_some(), Related::default());
            prop_assert_eq!(films_for(&mandate.criteria).matches(&Document::of(&film, &related)), fits);
            prop_assert_eq!(mandates_for(&film).matches(&Document::of(&mandate, &related)), fits);
        }
    }
}
