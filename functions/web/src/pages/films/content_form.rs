//! A project's content as the fields of the editor's form, and back.

use model::{
    entity::{FinanceSource, Format, Stage},
    query::fold,
    value::{Country, Currency, Language, Money, genre},
};
use serde::de::{DeserializeOwned, IntoDeserializer, value::Error};

use crate::{
    apis::portfolio::{ContentFields, OptionalFields},
    pages::prelude::*,
};

pub const FIELDS: [&str; 19] = [
    "title",
    "logline",
    "synopsis",
    "director",
    "format",
    "stage",
    "genre",
    "countries",
    "languages",
    "trailerUrl",
    "currency",
    "budget",
    "fundingGoal",
    "minimumOffer",
    PLAN,
    "description",
    "cast",
    "mediaUrls",
    "reach",
];
pub const FORMATS: [Format; 5] =
    [Format::Feature, Format::Short, Format::Documentary, Format::Series, Format::Animation];
pub const STAGES: [Stage; 5] =
    [Stage::Development, Stage::PreProduction, Stage::Production, Stage::PostProduction, Stage::Completed];
pub const PLAN: &str = "financePlan";
/// Each row of the finance plan has one input of each of these names.
const PLAN_COLUMNS: [&str; 4] = ["planSource", "planKind", "planAmount", "planStatus"];
/// Names that people use for a country, other than its name in the list and its code.
const COUNTRY_ALIASES: [(&str, &str); 12] = [
    ("UK", "GB"),
    ("Great Britain", "GB"),
    ("England", "GB"),
    ("Scotland", "GB"),
    ("Wales", "GB"),
    ("USA", "US"),
    ("United States of America", "US"),
    ("Turkey", "TR"),
    ("Czech Republic", "CZ"),
    ("The Netherlands", "NL"),
    ("Ivory Coast", "CI"),
    ("UAE", "AE"),
];

/// The form as a browser sends it untouched.
pub fn as_form(film: &Project) -> Fields {
    let texts = [
        ("title", Some(film.title.clone())),
        ("logline", film.logline.clone()),
        ("synopsis", film.synopsis.clone()),
        ("director", film.director.clone()),
        ("format", film.format.map(|format| format.to_string())),
        ("stage", film.stage.map(|stage| stage.to_string())),
        ("countries", Some(film.country_names())),
        ("languages", Some(film.language_names())),
        ("trailerUrl", film.trailer_url.clone()),
        ("currency", Some(film.currency.to_string())),
        ("budget", Some(figure(film.budget))),
        ("fundingGoal", film.funding_goal.map(figure)),
        ("minimumOffer", film.minimum_offer.map(figure)),
        ("description", film.description.clone()),
        ("cast", Some(film.cast.join("\n"))),
        ("mediaUrls", Some(film.media_urls.join("\n"))),
        ("reach", Some(film.visibility().to_string())),
    ];
    let genres = film.genre.iter().map(|genre| ("genre", Some(genre.clone())));
    let plan = film.finance_plan.iter().flat_map(|row| {
        let cells = [
            row.source.as_str().to_owned(),
            row.kind.to_string(),
            figure(row.amount),
            row.status.to_string(),
        ];
        PLAN_COLUMNS.into_iter().zip(cells.map(Some))
    });
    let all = texts.into_iter().chain(genres).chain(plan);
    all.filter_map(|(name, text)| Some((name.to_owned(), text?.replace("\r\n", "\n").replace('\r', "\n"))))
        .collect()
}

/// The rows of the finance plan in which something is typed, each in the order of [`PLAN_COLUMNS`].
pub fn plan_rows(form: &Fields) -> Vec<[&str; 4]> {
    let [sources, kinds, amounts, statuses] = PLAN_COLUMNS.map(|name| form.every(name));
    let rows = sources
        .zip(kinds)
        .zip(amounts)
        .zip(statuses)
        .map(|(((source, kind), amount), status)| [source, kind, amount, status]);
    rows.filter(|[source, _, amount, _]| !(source.trim().is_empty() && amount.trim().is_empty())).collect()
}

pub fn digest_of(form: &Fields, field: &str) -> String {
    if field == PLAN { digest(plan_rows(form).concat()) } else { digest(form.all(field)) }
}

/// Adds those of `others` that are not yet among the genres in some spelling.
pub fn add_genres<'a>(genres: &mut Vec<&'a str>, others: impl IntoIterator<Item = &'a str>) {
    for other in others {
        if !genres.iter().any(|own| genre::canonical(own).eq_ignore_ascii_case(genre::canonical(other))) {
            genres.push(other);
        }
    }
}

/// The genres that a form offers: the stored ones, then those that were just sent, and then the suggested ones.
pub fn genre_choices<'a>(stored: Vec<&'a str>, posted: Vec<&'a str>) -> Vec<Choice> {
    let mut genres = stored;
    add_genres(&mut genres, posted);
    add_genres(&mut genres, genre::suggested().map(|own| -> &str { own }));
    genres.into_iter().map(|genre| Choice::new(genre, genre)).collect()
}

/// Reads the `wanted` fields of the form. The others are `None`, so a save leaves them as they are.
pub fn read<'a>(form: &'a Fields, wanted: &[&str]) -> Outcome<ContentFields<'a>> {
    fn only<T>(is_wanted: bool, read: impl FnOnce() -> Outcome<T>) -> Outcome<Option<T>> {
        is_wanted.then(read).transpose()
    }
    let wants = |field| wanted.contains(&field);
    let text = |field| wants(field).then(|| form.optional(field));
    let chosen: Option<Currency> = form.parsed("currency")?;
    let currency = chosen.unwrap_or_default();
    let amount = |field| only(wants(field), || form.amount(field, currency));
    let mut genres = form.all("genre");
    add_genres(&mut genres, form.split("otherGenres", ','));

    Ok(ContentFields {
        title: wants("title").then(|| form.get("title")),
        description: wants("description").then(|| form.get("description")),
        budget: amount("budget")?
            .map(|budget| budget.ok_or_else(|| Problem::invalid("budget", "is required")))
            .transpose()?,
        optional: OptionalFields {
            logline: text("logline"),
            synopsis: text("synopsis"),
            director: text("director"),
            format: text("format"),
            stage: text("stage"),
            genre: wants("genre").then_some(genres),
            countries: only(wants("countries"), || countries(form))?,
            languages: only(wants("languages"), || named(form, "languages", Language::all()))?,
            trailer_url: text("trailerUrl").map(|link| link.map(|link| with_scheme(link.trim()))),
            currency: chosen.filter(|_| wants("currency")),
            funding_goal: amount("fundingGoal")?,
            minimum_offer: amount("minimumOffer")?,
            finance_plan: only(wants(PLAN), || plan(form, currency))?,
            cast: wants("cast").then(|| form.split("cast", '\n')),
            media_urls: only(wants("mediaUrls"), || media_urls(form))?,
        },
        ..ContentFields::default()
    })
}

pub fn countries(form: &Fields) -> Outcome<Vec<Country>> {
    let aliases = COUNTRY_ALIASES.into_iter().filter_map(|(name, code)| Some((code.parse().ok()?, name)));
    named(form, "countries", Country::all().chain(aliases))
}

/// The codes that a field's names or codes stand for.
fn named<T: Copy + PartialEq + std::str::FromStr>(
    form: &Fields,
    field: &str,
    known: impl Iterator<Item = (T, &'static str)>,
) -> Outcome<Vec<T>> {
    let (known, mut codes) = (Vec::from_iter(known.map(|(code, name)| (code, fold(name)))), Vec::new());
    for typed in form.get(field).split([',', ';', '/']).map(str::trim).filter(|typed| !typed.is_empty()) {
        let folded = fold(typed);
        let by_name = known.iter().find(|(_, name)| *name == folded).map(|&(code, _)| code);
        let unknown = || {
            Problem::invalid(
                field,
                format!("must be English names or ISO codes, and “{typed}” is not one that we know"),
            )
        };
        let code = by_name.or_else(|| typed.parse().ok()).ok_or_else(unknown)?;
        if !codes.contains(&code) {
            codes.push(code);
        }
    }
    Ok(codes)
}

fn plan(form: &Fields, currency: Currency) -> Outcome<Vec<FinanceSource>> {
    fn choice<T: DeserializeOwned>(text: &str) -> Option<T> {
        T::deserialize(IntoDeserializer::<Error>::into_deserializer(text)).ok()
    }
    let row = |(number, [source, kind, amount, status]): (usize, [&str; 4])| {
        let fault = |what: String| Problem::invalid(PLAN, format!("in row {number}, {what}"));
        let amount: Option<Money> = Fields::default()
            .with(PLAN, amount)
            .amount(PLAN, currency)
            .map_err(|problem| fault(problem.about("the amount")))?;
        Ok(FinanceSource {
            source: source.parse().map_err(|cause| fault(format!("the source {cause}")))?,
            kind: choice(kind).ok_or_else(|| fault("choose a kind".to_owned()))?,
            amount: amount.ok_or_else(|| fault("the amount is required".to_owned()))?,
            status: choice(status).ok_or_else(|| fault("choose a status".to_owned()))?,
        })
    };
    (1..).zip(plan_rows(form)).map(row).collect()
}

fn media_urls(form: &Fields) -> Outcome<Vec<String>> {
    let links = form.get("mediaUrls").split_whitespace().map(|link| link.trim_end_matches([',', ';']));
    let links = Vec::from_iter(links.filter(|link| !link.is_empty()).map(with_scheme));
    match links.iter().find(|link| Media::of(link).is_none()) {
        Some(other) => {
            Err(Problem::invalid("mediaUrls", format!("must be web addresses, and “{other}” is not one")))
        }
        None => Ok(links),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_that_the_form_shows_is_read_back_as_its_code() {
        fn check<T: Copy + PartialEq + std::fmt::Debug + std::str::FromStr>(all: Vec<(T, &'static str)>) {
            let form =
                Fields::default().with("a", &Vec::from_iter(all.iter().map(|&(_, name)| name)).join(", "));
            assert_eq!(
                named(&form, "a", all.iter().copied()).ok(),
                Some(all.iter().map(|&(code, _)| code).collect())
            );
        }
        check(Country::all().collect());
        check(Language::all().collect());
    }
}
