//! The directory. Its whole state is in the URL.

use futures_util::future::try_join_all;
use model::value::{Country, Language};

use crate::pages::prelude::*;

const PAGE_SIZE: usize = 24;
const GENRES_OFFERED: usize = 14;

/// A field, its label, and its values with their labels.
type Facet = (ProjectField, &'static str, &'static [(&'static str, &'static str)]);

const GENRE: Facet = (ProjectField::Genre, "Genre", &[]);
const FACETS: [Facet; 7] = [
    (
        ProjectField::Stage,
        "Stage",
        &[
            ("development", "Development"),
            ("preProduction", "Pre-production"),
            ("production", "Production"),
            ("postProduction", "Post-production"),
            ("completed", "Completed"),
        ],
    ),
    (
        ProjectField::Format,
        "Format",
        &[
            ("feature", "Feature"),
            ("short", "Short"),
            ("documentary", "Documentary"),
            ("series", "Series"),
            ("animation", "Animation"),
        ],
    ),
    (ProjectField::Countries, "Country", &[]),
    (ProjectField::Languages, "Language", &[]),
    (
        ProjectField::BudgetBand,
        "Budget",
        &[
            ("under100k", "Under $100K"),
            ("from100kTo1m", "$100K to $1M"),
            ("from1mTo10m", "$1M to $10M"),
            ("from10m", "$10M and up"),
        ],
    ),
    (ProjectField::ProjectType, "Made by", &[("filmmaker", "Filmmakers"), ("studio", "Studios")]),
    (ProjectField::AccessPolicy, "Access", &[("open", "Open"), ("restricted", "By request")]),
];

/// Each sort order's name in the URL, label, field and direction.
const ORDERS: [(&str, &str, ProjectField, SortOrder); 5] = [
    ("newest", "Newest", ProjectField::PublishedAt, SortOrder::Desc),
    ("title", "Title", ProjectField::Title, SortOrder::Asc),
    ("raised", "Most raised", ProjectField::FundingRaisedUsd, SortOrder::Desc),
    ("budget-low", "Lowest budget", ProjectField::BudgetUsd, SortOrder::Asc),
    ("budget-high", "Highest budget", ProjectField::BudgetUsd, SortOrder::Desc),
];

#[derive(Template)]
#[template(path = "films/directory.html")]
struct Directory<'a> {
    v: &'a Visit,
    films: Rows<Project>,
    genres: Vec<FacetOption>,
    facets: Vec<(Facet, Vec<FacetOption>)>,
}

struct FacetOption {
    value: String,
    label: String,
    count: usize,
    is_chosen: bool,
}

impl FacetOption {
    /// The element's id, which lets htmx restore the focus after it replaces the results.
    fn id(&self) -> String {
        self.value.bytes().map(|byte| format!("{byte:02x}")).collect()
    }
}

fn search(v: &Visit, rows: usize, leaving_out: Option<ProjectField>) -> Search<ProjectField> {
    let approved = Search::rows(rows)
        .matching(v.query.get("q"))
        .only(ProjectField::ApprovalStatus, ProjectStatus::Approved)
        .only(ProjectField::Featured, v.query.is("featured", true).then_some(true));
    let fields =
        FACETS.iter().chain([&GENRE]).map(|&(field, ..)| field).filter(|&field| Some(field) != leaving_out);
    fields.fold(approved, |search, field| search.only(field, v.query.all(field.into())))
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let mut wanted = search(&v, PAGE_SIZE, None).paged(&v.query, "page");
    if let Some(&(.., field, direction)) = ORDERS.iter().find(|(name, ..)| *name == v.query.get("sort")) {
        wanted = wanted.sorted(field, direction);
    } else if v.query.is("featured", true) {
        wanted = wanted.or_sorted(ProjectField::FeaturedAt, SortOrder::Desc);
    }
    let films = v.api.list::<Project>(wanted).await?;
    let facets = Vec::from_iter(FACETS.map(|facet| options_of(&v, &films, facet)));
    let (genres, counts) = try_join!(options_of(&v, &films, GENRE), try_join_all(facets))?;
    Answer::page(
        "Films",
        &Directory { v: &v, films, genres, facets: FACETS.into_iter().zip(counts).collect() },
    )
}

async fn options_of(
    v: &Visit,
    films: &Rows<Project>,
    (field, _, labels): Facet,
) -> Outcome<Vec<FacetOption>> {
    let chosen = v.query.all(field.into());
    // Counted without its own filter, which would hide every other value.
    let wider =
        if chosen.is_empty() { None } else { Some(v.api.list::<Project>(search(v, 1, Some(field))).await?) };
    let counts =
        wider.as_ref().unwrap_or(films).facets.get(<&str>::from(field)).map_or(&[][..], Vec::as_slice);
    let is_same = |a: &str, b: &str| a.to_lowercase() == b.to_lowercase();

    let mut values = labels.to_vec();
    if labels.is_empty() {
        let offered = if field == ProjectField::Genre { GENRES_OFFERED } else { counts.len() };
        values.extend(counts.iter().take(offered).map(|own| (&*own.value, label_of(field, &own.value))));
        for &value in &chosen {
            if !values.iter().any(|(own, _)| is_same(own, value)) {
                values.push((value, label_of(field, value)));
            }
        }
        if field != ProjectField::Genre {
            values.sort_by_key(|&(_, label)| label);
        }
    }
    let offer = |(value, label): (&str, &str)| FacetOption {
        value: value.to_owned(),
        label: label.to_owned(),
        count: counts.iter().find(|own| is_same(&own.value, value)).map_or(0, |own| own.count),
        is_chosen: chosen.iter().any(|own| is_same(own, value)),
    };
    Ok(values.into_iter().map(offer).collect())
}

fn label_of(field: ProjectField, value: &str) -> &str {
    match field {
        ProjectField::Countries => value.parse().map_or(value, |country: Country| country.name()),
        ProjectField::Languages => value.parse().map_or(value, |language: Language| language.name()),
        _ => value,
    }
}
