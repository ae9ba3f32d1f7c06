//! Checks the names of form fields. The API's error is shown beside the field of the same name, so a field
//! that is sent on to the API must have the name of the API's input.

use std::collections::{BTreeMap, BTreeSet};

use super::captures;

/// A field that a template makes with a method of `ui::Form`.
const FIELD: &str =
    r#"\.(?:text|email|number|phone|date|password|new_password|area|select|radios|boxes)\(\s*"(\w+)","#;
/// A file input, whose name reaches the API unchanged.
const FILE: &str = r#"<input[^>]* type="file"[^>]* name="(\w+)""#;
const PICKER: &str = r#"Picker::load\([^"]*"(\w+)""#;
/// Any other input or button. It shows no error, so its name need not be the API's.
const PLAIN_INPUT: &str = r#"\bname="(\w+)""#;
/// A field that a page reads from the form that was sent.
const READ: &str =
    r#"\b(?:posted|form)\s*\.(?:get|all|optional|required|has|is|split|amount|parsed)\(\s*"(\w+)""#;

/// The names that the fields in each file may have.
#[derive(Default)]
pub struct Forms(BTreeMap<&'static str, BTreeSet<String>>);

impl Forms {
    pub fn allow(&mut self, file: &'static str, names: impl Iterator<Item = String>) {
        // A field that adds to a list, such as `participantIds_append`, is named after the list in a form.
        self.0.entry(file).or_default().extend(names.map(|name| name.trim_end_matches("_append").to_owned()));
    }

    pub fn faults(&self, sources: &BTreeMap<String, String>) -> Vec<String> {
        let pages = BTreeMap::from_iter(sources.iter().filter_map(|(path, text)| {
            Some((path.strip_prefix("templates/").or(path.strip_prefix("src/pages/"))?, text.as_str()))
        }));
        let (mut faults, mut declared) = (Vec::new(), BTreeSet::new());
        for file in self.0.keys().filter(|file| !pages.contains_key(*file)) {
            faults.push(format!("{file}: there is no such template or page"));
        }
        for (file, text) in &pages {
            let code = text.contains(".code()").then_some("secretCode");
            for field in [FIELD, FILE, PICKER].iter().flat_map(|pattern| captures(pattern, text)).chain(code)
            {
                declared.insert(field);
                if !self.0.get(file).is_some_and(|allowed| allowed.contains(field)) {
                    faults.push(format!(
                        "{file}: the field `{field}` is no input of an endpoint that is `filled_from` this file"
                    ));
                }
            }
            declared.extend(captures(PLAIN_INPUT, text));
        }
        for (file, text) in &pages {
            for field in captures(READ, text).into_iter().filter(|field| !declared.contains(field)) {
                faults.push(format!("{file}: it reads the field `{field}`, which no form has"));
            }
        }
        faults
    }
}
