//! Checks every call that the site makes against `docs/openapi.json`.
//!
//! Each module of `apis` lists its endpoints in a `check` function. The test also reads the site's sources, and
//! fails if it finds an endpoint or a form field that no `check` function accounts for.

mod forms;
mod schema;

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

use model::record::Kind;
use regex_lite::Regex;
use schemars::{SchemaGenerator, generate::SchemaSettings};
use serde_json::{Value, json};
use strum::VariantNames;

use self::{
    forms::Forms,
    schema::{Comparison, Direction, Schema, Shape},
};
use super::{
    Endpoint, Place,
    indexes::{CommonField, Indexed},
    search::{GetRow, ListRows},
};

#[test]
fn every_call_of_the_site_matches_the_openapi_document() {
    let mut contract = Contract::new();
    for check in [
        super::agent_hub::check,
        super::auth::check,
        super::bucket::check,
        super::data_room::check,
        super::deals::check,
        super::indexes::check,
        super::listing::check,
        super::mcp::check,
        super::messaging::check,
        super::moderation::check,
        super::notification::check,
        super::portfolio::check,
        super::search::check,
        super::security::check,
    ] {
        check(&mut contract);
    }
    let faults = Vec::from_iter(contract.finish());
    assert!(faults.is_empty(), "the site and the API disagree:\n{}", faults.join("\n"));
}

pub struct Contract {
    document: Value,
    /// One generator describes all answers, so that a type has the same name wherever it is used.
    answers: SchemaGenerator,
    checked: BTreeSet<String>,
    /// Each optional field of an answer, and whether any route that returns its type has the field.
    optional_fields: BTreeMap<String, bool>,
    forms: Forms,
    faults: BTreeSet<String>,
}

/// An endpoint that has been checked.
pub struct Checked<'a> {
    forms: &'a mut Forms,
    inputs: BTreeSet<String>,
}

impl Checked<'_> {
    /// Names the templates whose form fields are sent to this endpoint. For a `Picker`, name the page's Rust file.
    pub fn filled_from(self, files: &[&'static str]) {
        files.iter().for_each(|file| self.forms.allow(file, self.inputs.iter().cloned()));
    }
}

impl Contract {
    fn new() -> Self {
        Self {
            document: crate::openapi().unwrap(),
            answers: SchemaSettings::default().for_deserialize().into_generator(),
            checked: BTreeSet::new(),
            optional_fields: BTreeMap::new(),
            forms: Forms::default(),
            faults: BTreeSet::new(),
        }
    }

    /// Checks an endpoint's method, path, query, body and answer.
    pub fn endpoint<E: Endpoint>(&mut self) -> Checked<'_> {
        let inputs = self.endpoint_at::<E>(E::ROUTE.path);
        Checked { forms: &mut self.forms, inputs }
    }

    /// Checks an index's name, its rows, and the fields by which the site filters and sorts it.
    pub fn index<T: Indexed>(&mut self) {
        let Ok(kind) = T::INDEX.parse::<Kind>() else {
            // The site reads a view only by id, and the document has a route of its own for that.
            self.endpoint_at::<GetRow<T>>(&GetRow::<T>::ROUTE.path.replace("{indexName}", T::INDEX));
            return;
        };
        // The document does not list an index's fields, so they come from the catalogue that the BFF uses.
        for field in T::Field::VARIANTS.iter().chain(CommonField::VARIANTS) {
            if !discovery::catalogue::columns_of(kind).any(|column| column.name == *field) {
                self.faults.insert(format!("the index {kind} has no field `{field}`"));
            }
        }
        let rows = self.rows_of(kind);
        let all_rows = std::mem::replace(&mut self.document["components"]["schemas"]["Row"]["anyOf"], rows);
        self.endpoint::<ListRows<T>>();
        self.endpoint::<GetRow<T>>();
        self.document["components"]["schemas"]["Row"]["anyOf"] = all_rows;
    }

    /// Checks a route that the browser calls by itself, and the fields that it sends in the body.
    pub fn browser_route(&mut self, method: &str, path: &str, fields: &[&str]) {
        let Some(operation) = self.document["paths"][path].get(method) else {
            self.faults.insert(format!("the API has no route {method} {path}"));
            return;
        };
        let body = Schema::new(&self.document, body_of(operation)).shapes();
        for field in fields.iter().filter(|&&field| !body.iter().any(|own| own.fields.contains_key(field))) {
            self.faults.insert(format!("{method} {path}: the API has no field `{field}`"));
        }
    }

    /// Names fields of a template's forms that the page interprets itself, and that are no input of the API.
    pub fn not_forwarded(&mut self, file: &'static str, fields: &[&str]) {
        self.forms.allow(file, fields.iter().map(|&field| field.to_owned()));
    }

    /// Returns the names of the endpoint's inputs.
    fn endpoint_at<E: Endpoint>(&mut self, path: &str) -> BTreeSet<String> {
        let name = E::schema_name().into_owned();
        let request = SchemaSettings::default().for_serialize().into_generator().into_root_schema_for::<E>();
        let request = Schema::new(request.as_value(), request.as_value());
        let answer = self.answers.subschema_for::<E::Answer>();
        let definitions = json!({ "$defs": self.answers.definitions() });
        let answer = Schema::new(&definitions, answer.as_value());
        let method = E::ROUTE.method.as_str().to_lowercase();

        let (mut found, mut inputs) = (Comparison::default(), BTreeSet::new());
        for sent in request.shapes() {
            inputs.extend(sent.names());
            for path in paths_of(path, &sent) {
                let Some(operation) = self.document["paths"][&path].get(&method) else {
                    found.faults.push(format!("the API has no route {method} {path}"));
                    continue;
                };
                found.add(compare_request::<E>(&self.document, operation, &path, &sent));
                let returned = Schema::new(&self.document, answer_of(operation));
                found.add(answer.compare(returned, Direction::Answer, &format!("{name}::Answer")));
                if let Some(form) = operation["requestBody"]["content"].get("multipart/form-data") {
                    let files = form["schema"]["properties"].as_object().into_iter().flatten();
                    inputs.extend(files.map(|(name, _)| name.clone()));
                }
            }
        }
        self.faults.extend(found.faults.iter().map(|fault| format!("{name}: {fault}")));
        for (field, is_there) in found.optional_fields {
            *self.optional_fields.entry(field).or_default() |= is_there;
        }
        self.checked.insert(name);
        inputs
    }

    /// The document describes a row of the BFF as any one of all kinds of record. This picks the alternatives
    /// that have every field of `kind`, which a business API returns under the kind's name.
    fn rows_of(&self, kind: Kind) -> Value {
        let (document, name) = (&self.document, kind.to_string());
        let operations = document["paths"].as_object().unwrap().values().filter_map(Value::as_object);
        let answers = operations.flat_map(|methods| methods.values()).map(answer_of);
        let mut envelopes = answers.flat_map(|answer| Schema::new(document, answer).shapes());
        let record = envelopes.find_map(|envelope| envelope.fields.get(&*name).copied());
        let record = record.unwrap_or_else(|| panic!("no API returns a {kind}")).shapes().remove(0);
        let is_of_kind = |row: &Shape| record.fields.keys().all(|field| row.fields.contains_key(field));
        let rows = document["components"]["schemas"]["Row"]["anyOf"].as_array().unwrap().iter();
        rows.filter(|row| Schema::new(document, row).shapes().iter().any(is_of_kind)).cloned().collect()
    }

    fn finish(mut self) -> BTreeSet<String> {
        let sources = sources();
        for source in sources.values() {
            for name in captures(r"\bEndpoint\s+for\s+(?:\w+::)*([A-Z]\w*)", source) {
                if !self.checked.contains(name) {
                    self.faults.insert(format!("{name}: add it to the `check` function of its module"));
                }
            }
        }
        for (field, _) in self.optional_fields.iter().filter(|(_, is_there)| !**is_there) {
            self.faults.insert(format!("{field}: no answer of the API has this field"));
        }
        self.faults.extend(self.forms.faults(&sources));
        self.faults
    }
}

/// A path parameter that is an enum, such as `{by}`, stands for one route for each of its values.
fn paths_of(path: &str, sent: &Shape) -> Vec<String> {
    let mut paths = vec![path.to_owned()];
    for (name, field) in &sent.fields {
        let parameter = format!("{{{name}}}");
        let values = Vec::from_iter(field.shapes().into_iter().flat_map(|shape| shape.values));
        if path.contains(&parameter) && !values.is_empty() {
            let with_each =
                |path: &String| Vec::from_iter(values.iter().map(|own| path.replace(&parameter, own)));
            paths = paths.iter().flat_map(with_each).collect();
        }
    }
    paths
}

fn compare_request<E: Endpoint>(document: &Value, operation: &Value, path: &str, sent: &Shape) -> Comparison {
    let mut query = Shape::default();
    for parameter in operation["parameters"].as_array().into_iter().flatten() {
        if let (Some(name), Some("query")) = (parameter["name"].as_str(), parameter["in"].as_str()) {
            // A filter is described as an array, since it may be repeated. The site sends it once.
            let schema = parameter["schema"].get("items").unwrap_or(&parameter["schema"]);
            query.fields.insert(name, Schema::new(document, schema));
            query.required.extend((parameter["required"] == true).then_some(name));
        }
    }
    let body = Schema::new(document, body_of(operation)).shapes().pop().unwrap_or_default();

    let mut found = Comparison::default();
    for name in captures(r"\{(\w+)\}", path).into_iter().filter(|name| !sent.fields.contains_key(name)) {
        found.faults.push(format!("no field fills the path's `{name}`"));
    }
    for (place, taken, label) in [(Place::Query, query, "query"), (Place::Body, body, "body")] {
        let mut part = sent.clone();
        part.fields.retain(|name, _| E::ROUTE.place_of(name) == place);
        // Only the listed fields count here, even if the list is empty.
        found.add(part.compare(&Shape { is_described: true, ..taken }, Direction::Request, label));
    }
    found
}

fn body_of(operation: &Value) -> &Value {
    &operation["requestBody"]["content"]["application/json"]["schema"]
}

fn answer_of(operation: &Value) -> &Value {
    let mut responses = operation["responses"].as_object().into_iter().flatten();
    let success = responses.find(|(status, _)| status.starts_with('2'));
    success.map_or(&Value::Null, |(_, response)| &response["content"]["application/json"]["schema"])
}

/// The text of the crate's Rust files and templates, by their paths.
fn sources() -> BTreeMap<String, String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (mut unread, mut sources) = (vec![root.join("src"), root.join("templates")], BTreeMap::new());
    while let Some(path) = unread.pop() {
        if path.is_dir() {
            unread.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|own| own == "rs" || own == "html") {
            let name = path.strip_prefix(root).unwrap().to_string_lossy().replace('\\', "/");
            sources.insert(name, fs::read_to_string(&path).unwrap());
        }
    }
    sources
}

/// The first group of each match of `pattern`.
fn captures<'a>(pattern: &str, text: &'a str) -> Vec<&'a str> {
    Regex::new(pattern).unwrap().captures_iter(text).map(|found| found.get(1).unwrap().as_str()).collect()
}
