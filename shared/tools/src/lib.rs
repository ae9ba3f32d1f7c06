//! The catalogue of tools. `cargo run --bin generate` writes `tools.json` from the API declarations,
//! so that whoever offers the tools need not import the services.
//!
//! It only describes. The API that a tool calls decides what is allowed.

use std::sync::LazyLock;

use model::{entity::Role, policy::Member};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

pub mod front_end;

/// The services that have tools: each one's name, and the prefix of its paths.
pub const SERVICES: [(&str, &str); 5] = [
    ("auth", "/auth-api"),
    ("projectPortfolio", "/projectportfolio-api"),
    ("messagingCenter", "/messagingcenter-api"),
    ("moderationAdmin", "/moderationadmin-api"),
    ("agentHub", "/agenthub-api"),
];

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Tool {
    pub name: String,
    pub service: String,
    pub description: String,
    /// The roles that can use it, if not all can.
    pub roles: Option<Vec<Role>>,
    pub effect: Effect,
    /// `None` for a [`front_end`] action.
    pub route: Option<Route>,
    pub input_schema: Map<String, Value>,
    /// Its properties are all that a result keeps of the API's answer.
    pub output_schema: Map<String, Value>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Effect {
    Reads,
    Adds,
    Changes,
}

/// An argument goes in the path if that names it, else in the query if that takes it, else in the body.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Route {
    pub method: String,
    pub path: String,
    pub query: Vec<String>,
}

/// The tools of the APIs, then the front-end actions.
pub fn all() -> &'static [Tool] {
    static ALL: LazyLock<Vec<Tool>> = LazyLock::new(|| {
        // The generator has to run while the file is stale. Its test holds the file to this type.
        serde_json::from_str(include_str!("../tools.json")).unwrap_or_default()
    });
    &ALL
}

pub fn offered_to(member: Member) -> impl Iterator<Item = &'static Tool> {
    all().iter().filter(move |tool| tool.roles.as_ref().is_none_or(|roles| roles.contains(&member.role)))
}

/// By `name` or `service:name`, in any case.
pub fn named(name: &str) -> Option<&'static Tool> {
    let (service, name) =
        name.trim().split_once(':').map_or((None, name.trim()), |(service, name)| (Some(service), name));
    all().iter().find(|tool| {
        tool.name.eq_ignore_ascii_case(name)
            && service.is_none_or(|service| tool.service.eq_ignore_ascii_case(service))
    })
}

impl Tool {
    /// Each argument's name and schema.
    pub fn arguments(&self) -> impl Iterator<Item = (&str, &Value)> {
        properties(&self.input_schema)
    }

    pub fn requires(&self, argument: &str) -> bool {
        let required = self.input_schema.get("required").and_then(Value::as_array);
        required.is_some_and(|names| names.iter().any(|name| name == argument))
    }

    /// The arguments that are passwords.
    pub fn secrets(&self) -> impl Iterator<Item = &str> {
        self.arguments().map(|(name, _)| name).filter(|name| name.to_ascii_lowercase().ends_with("password"))
    }

    pub fn answers_with(&self, member: &str) -> bool {
        properties(&self.output_schema).any(|(name, _)| name == member)
    }

    /// Whether it is a business list.
    pub fn is_paged(&self) -> bool {
        self.answers_with("paging")
    }
}

/// The schema of a tool's arguments or result.
pub fn object(properties: impl Into<Value>, required: Vec<Value>) -> Map<String, Value> {
    let keywords: [(&str, Value); 3] =
        [("type", "object".into()), ("properties", properties.into()), ("required", required.into())];
    keywords.into_iter().map(|(name, value)| (name.to_owned(), value)).collect()
}

fn properties(schema: &Map<String, Value>) -> impl Iterator<Item = (&str, &Value)> {
    let properties = schema.get("properties").and_then(Value::as_object).into_iter().flatten();
    properties.map(|(name, schema)| (name.as_str(), schema))
}
