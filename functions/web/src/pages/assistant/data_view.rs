//! A list that the assistant asks the page to show. The page fetches it with the member's own token.

use model::value::{Currency, Money};
use serde_json::{Map, Value};

use crate::pages::prelude::*;

const ROWS: usize = 12;
const MONEY: [&str; 9] = [
    "budget",
    "fundingGoal",
    "fundingRaised",
    "fundingReceived",
    "amount",
    "fundingSecured",
    "fundingGap",
    "minimumOffer",
    "offerAmount",
];
/// If the model chose no columns, a list shows whichever of these its rows have.
const DEFAULT_COLUMNS: [&str; 17] = [
    "title",
    "fullname",
    "subject",
    "project",
    "ownerUser",
    "investorUser",
    "granteeUser",
    "requester",
    "sender",
    "content",
    "reason",
    "actionType",
    "toolName",
    "budget",
    "offerAmount",
    "status",
    "createdAt",
];

pub enum Listing {
    Posters {
        films: Vec<Project>,
        total: usize,
    },
    Table {
        headings: Vec<String>,
        rows: Vec<Vec<String>>,
        total: usize,
    },
    /// The list is not shown, for this reason.
    Absent(String),
}

impl Listing {
    pub async fn fetch(v: &Visit, view: &DataView) -> Outcome<Self> {
        let pairs = view
            .query_params
            .iter()
            .flat_map(|(name, value)| each(value).iter().map(|one| (name.clone(), plain(one))));
        let query = Fields::from_iter(pairs).with("pageRowCount", &ROWS.to_string()).with("pageNumber", "1");
        // The API has checked that the route is a list route.
        let path = format!("/{}-api{}", view.service_name.to_lowercase(), view.route_path);
        let answer = v.api.get_untyped(path, &query).await?;
        let rows = &answer[answer["dataName"].as_str().unwrap_or_default()];
        let total = usize::deserialize(&answer["paging"]["totalRowCount"]).map_err(Problem::fault)?;
        if view.view_type == "gallery"
            && let Ok(films) = Vec::deserialize(rows)
        {
            return Ok(Self::Posters { films, total });
        }
        let rows = Vec::<Map<String, Value>>::deserialize(rows).map_err(Problem::fault)?;
        let mut columns = view.columns.clone();
        if columns.is_empty() {
            let present =
                DEFAULT_COLUMNS.iter().filter(|&&field| rows.iter().any(|row| row.contains_key(field)));
            columns.extend(present.map(|&field| Column { field: field.to_owned(), label: None }));
        }
        Ok(Self::Table {
            rows: rows
                .iter()
                .map(|row| columns.iter().map(|column| cell(row, &column.field)).collect())
                .collect(),
            headings: columns
                .into_iter()
                .map(|own| own.label.unwrap_or_else(|| heading(&own.field)))
                .collect(),
            total,
        })
    }
}

fn cell(row: &Map<String, Value>, field: &str) -> String {
    // An id is shown as its join's name.
    let field = field.strip_suffix("Id").filter(|join| row.contains_key(*join)).unwrap_or(field);
    let mut path = field.split('.');
    let outer = path.next().and_then(|name| row.get(name));
    let value = path.fold(outer.unwrap_or(&Value::Null), |value, name| &value[name]);
    // A joined record has a currency of its own.
    let currency =
        outer.filter(|_| field.contains('.')).map_or(row.get("currency"), |join| join.get("currency"));
    if let Some(amount) = as_money(field, value, currency) {
        return amount;
    }
    match Moment::deserialize(value) {
        Ok(moment) if field.ends_with("At") || field.starts_with("date") => moment.written("%-d %b %Y"),
        _ if field.to_lowercase().ends_with("status") => in_words(&named(value)),
        _ => named(value),
    }
}

/// If the currency is not known, the amount is written without one.
pub fn as_money(field: &str, value: &Value, currency: Option<&Value>) -> Option<String> {
    let amount = Money::deserialize(value).ok()?;
    if field.ends_with("Usd") {
        return Some(Currency::USD.written(amount));
    }
    let currency = currency.and_then(|code| Currency::deserialize(code).ok());
    let written = currency.map_or_else(|| figure(amount), |currency| currency.written(amount));
    MONEY.iter().any(|name| field.ends_with(name)).then_some(written)
}

/// `investorUserId` is "Investor".
pub fn heading(field: &str) -> String {
    in_words(["Ids", "Id", "User"].iter().fold(field, |rest, end| rest.strip_suffix(end).unwrap_or(rest)))
}

fn named(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Bool(is_so) => if *is_so { "Yes" } else { "No" }.to_owned(),
        Value::Array(items) => Vec::from_iter(items.iter().map(named)).join(", "),
        Value::Object(record) => {
            DEFAULT_COLUMNS.iter().find_map(|&field| record.get(field)).map(named).unwrap_or_default()
        }
        other => plain(other),
    }
}

pub fn plain(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// An array's items, or else the value itself.
pub fn each(value: &Value) -> &[Value] {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice)
}
