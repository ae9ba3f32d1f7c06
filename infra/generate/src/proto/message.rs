//! From the JSON Schema of an object to a protobuf message.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, bail, ensure};
use heck::{ToLowerCamelCase, ToSnakeCase};
use prost_reflect::DescriptorPool;
use serde_json::{Map, Value};

const COMMENT_WIDTH: usize = 110;

pub struct Messages<'a> {
    openapi: &'a Value,
    package: &'a str,
    committed: DescriptorPool,
    imports: BTreeSet<&'static str>,
    written: BTreeMap<String, String>,
}

impl<'a> Messages<'a> {
    pub fn new(openapi: &'a Value, package: &'a str, committed: DescriptorPool) -> Self {
        Self { openapi, package, committed, imports: BTreeSet::new(), written: BTreeMap::new() }
    }

    pub fn imports(&self) -> String {
        self.imports.iter().map(|file| format!("import \"google/protobuf/{file}.proto\";\n")).collect()
    }

    pub fn text(&self) -> String {
        self.written.iter().map(|(name, fields)| format!("\nmessage {name} {{\n{fields}}}\n")).collect()
    }

    pub fn properties_of(&self, schema: &Value) -> Map<String, Value> {
        let schema = name_of(schema).map_or(schema, |name| &self.openapi["components"]["schemas"][name]);
        schema["properties"].as_object().cloned().unwrap_or_default()
    }

    pub fn add(&mut self, message: &str, properties: &Map<String, Value>) -> Result<()> {
        let committed = self.committed.get_message_by_name(&format!("{}.{message}", self.package));
        let mut numbers = BTreeMap::new();
        for field in committed.iter().flat_map(|message| message.fields()) {
            ensure!(properties.contains_key(field.json_name()), "{} would be lost", field.full_name());
            numbers.insert(field.json_name().to_owned(), field.number());
        }
        let mut fields = BTreeMap::new();
        for (json_name, schema) in properties {
            let next = numbers.values().max().map_or(1, |highest| highest + 1);
            let number = *numbers.entry(json_name.clone()).or_insert(next);
            let name = field_name(json_name);
            let option = if name.to_lower_camel_case() == *json_name {
                String::new()
            } else {
                format!(" [json_name = \"{json_name}\"]")
            };
            let (label, own_type) = match &schema["items"] {
                Value::Null => ("optional", self.type_of(schema)),
                items => ("repeated", self.type_of(items)),
            };
            let own_type = own_type.with_context(|| format!("{message}.{name}"))?;
            let comment = comment(&description(schema), "  ");
            fields.insert(number, format!("{comment}  {label} {own_type} {name} = {number}{option};\n"));
        }
        self.written.insert(message.to_owned(), fields.into_values().collect());
        Ok(())
    }

    fn type_of(&mut self, schema: &Value) -> Result<String> {
        if let Some([first, others @ ..]) = schema["anyOf"].as_array().map(Vec::as_slice) {
            let fields = self.properties_of(first);
            let fits = others
                .iter()
                .flat_map(|other| self.properties_of(other))
                .all(|(name, _)| fields.contains_key(&name));
            ensure!(fits, "its first alternative must have all the fields of the others");
            return self.type_of(first);
        }
        if let Some(name) = name_of(schema) {
            self.add(name, &self.properties_of(schema))?;
            return Ok(name.to_owned());
        }
        let mut imported = |file, name| {
            self.imports.insert(file);
            name
        };
        let own_type = match schema["type"].as_str().or(schema["type"][0].as_str()) {
            Some("string") if schema["format"] == "date-time" => {
                imported("timestamp", "google.protobuf.Timestamp")
            }
            Some("object") if schema["properties"].is_null() => imported("struct", "google.protobuf.Struct"),
            Some("string") => "string",
            Some("boolean") => "bool",
            Some("integer") => "int64",
            // Money among them, which a double would not keep exact.
            _ => bail!("there is no protobuf type for {schema}"),
        };
        Ok(own_type.to_owned())
    }
}

fn field_name(json_name: &str) -> String {
    // An optional `owner` sits in a hidden oneof named `_owner`, which Python's protobuf refuses beside a
    // JSON name that is spelled the same.
    let prefix = if json_name.starts_with('_') { "record" } else { "" };
    format!("{prefix}{}", json_name.replace("2FA", "_2fa")).to_snake_case()
}

fn name_of(schema: &Value) -> Option<&str> {
    schema["$ref"].as_str()?.rsplit('/').next()
}

fn description(schema: &Value) -> String {
    let values = schema["enum"].as_array().or(schema["items"]["enum"].as_array()).into_iter().flatten();
    let values = Vec::from_iter(values.filter_map(Value::as_str)).join(", ");
    let values = if values.is_empty() { values } else { format!(" One of: {values}.") };
    let own = schema["description"].as_str().unwrap_or_default();
    // Protobuf has no null. A request clears a field with an empty string, and a response leaves it unset.
    own.replace("Null brings", "An empty string brings").replace("Null", "Unset") + &values
}

pub fn comment(text: &str, indent: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut().filter(|line| line.len() + word.len() < COMMENT_WIDTH) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(format!("{indent}// {word}")),
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}

#[test]
fn a_field_keeps_its_number_and_cannot_be_dropped() {
    let folder = tempfile::tempdir().unwrap();
    let source = "syntax = 'proto3'; package p; message M { optional string old_name = 7; }";
    std::fs::write(folder.path().join("m.proto"), source).unwrap();
    let committed = protox::Compiler::new([&folder]).unwrap().open_file("m.proto").unwrap().descriptor_pool();
    let mut messages = Messages::new(&Value::Null, "p", committed);
    let mut fields = serde_json::json!({ "new": { "type": "boolean" }, "oldName": { "type": "string" } });

    messages.add("M", fields.as_object().unwrap()).unwrap();
    assert_eq!(
        messages.text(),
        "\nmessage M {\n  optional string old_name = 7;\n  optional bool new = 8;\n}\n"
    );

    fields.as_object_mut().unwrap().remove("oldName");
    assert_eq!(
        messages.add("M", fields.as_object().unwrap()).unwrap_err().to_string(),
        "p.M.old_name would be lost"
    );
}
