//! Forms and their fields, which keep what was typed and show what was wrong with it.

use std::fmt::Display;

use askama::{Template, filters::HtmlSafe};
use model::value::Currency;
use uuid::Uuid;

use super::Labelled;
use crate::site::Visit;

/// A form. It renders as the hidden fields that tell the page which form was sent.
#[derive(Template)]
#[template(path = "parts/form.html")]
pub struct Form<'a> {
    v: &'a Visit,
    action: &'a str,
    /// The record that it is about, where a page has one such form for each.
    id: String,
}

impl HtmlSafe for Form<'_> {}

impl Visit {
    pub fn form<'a>(&'a self, action: &'a str) -> Form<'a> {
        self.form_on(action, "")
    }

    pub fn form_on<'a>(&'a self, action: &'a str, id: impl Display) -> Form<'a> {
        Form { v: self, action, id: id.to_string() }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Control {
    /// An `<input>` of this `type`.
    Line(&'static str),
    /// A `<textarea>` with this many rows.
    Area(u8),
    Select,
    Radios,
    Boxes,
}

#[derive(Clone)]
pub struct Choice {
    pub value: String,
    pub label: String,
    pub hint: &'static str,
}

impl Choice {
    pub fn new(value: impl Display, label: impl Display) -> Self {
        Self { value: value.to_string(), label: label.to_string(), hint: "" }
    }

    pub fn of(value: impl Display + Labelled) -> Self {
        Self::new(&value, value.label())
    }

    /// The currencies that `is_offered` accepts, each with its code and its name.
    pub fn currencies(is_offered: impl Fn(Currency) -> bool) -> Vec<Self> {
        let offered = Currency::all().filter(|&(currency, _)| is_offered(currency));
        offered.map(|(currency, name)| Self::new(currency, format!("{currency} · {name}"))).collect()
    }

    #[must_use]
    pub fn hint(self, hint: &'static str) -> Self {
        Self { hint, ..self }
    }
}

#[derive(Template)]
#[template(path = "parts/field.html")]
pub struct Field<'a> {
    form: &'a Form<'a>,
    /// The API's name for this input, so that the API's error is shown beside the right field.
    name: String,
    label: String,
    control: Control,
    initial: Vec<String>,
    choices: Vec<Choice>,
    hint: &'static str,
    autocomplete: &'static str,
    keyboard: &'static str,
    is_optional: bool,
}

impl HtmlSafe for Field<'_> {}

impl<'a> Form<'a> {
    pub fn was_sent(&self) -> bool {
        self.v.action() == self.action && self.v.posted.get("id") == self.id
    }

    /// For the `<details>` around it, which must be open to show a refusal.
    pub fn open(&self) -> &'static str {
        if self.was_sent() { " open" } else { "" }
    }

    fn once(&self) -> Uuid {
        if !self.was_sent() {
            return Uuid::now_v7();
        }
        self.v.note_that_the_form_is_shown();
        // A form that is sent again after an unclear answer must still make one record.
        Uuid::try_parse(self.v.posted.get("once")).unwrap_or_else(|_| Uuid::now_v7())
    }

    fn field(&'a self, name: impl Display, label: impl Display, control: Control) -> Field<'a> {
        Field {
            form: self,
            name: name.to_string(),
            label: label.to_string(),
            control,
            initial: Vec::new(),
            choices: Vec::new(),
            hint: "",
            autocomplete: "off",
            keyboard: "",
            is_optional: false,
        }
    }

    pub fn text(&'a self, name: &str, label: &str) -> Field<'a> {
        self.field(name, label, Control::Line("text"))
    }

    /// Not `type="email"`, which refuses addresses that the API takes.
    pub fn email(&'a self, name: &str, label: &str) -> Field<'a> {
        Field { keyboard: "email", ..self.text(name, label) }
    }

    pub fn number(&'a self, name: &str, label: impl Display) -> Field<'a> {
        Field { keyboard: "decimal", ..self.field(name, label, Control::Line("text")) }
    }

    pub fn code(&'a self) -> Field<'a> {
        Field { keyboard: "numeric", ..self.text("secretCode", "Code").autocomplete("one-time-code") }
    }

    pub fn phone(&'a self, name: &str, label: &str) -> Field<'a> {
        self.field(name, label, Control::Line("tel")).autocomplete("tel")
    }

    pub fn date(&'a self, name: &str, label: &str) -> Field<'a> {
        self.field(name, label, Control::Line("date"))
    }

    pub fn password(&'a self, name: impl Display, label: impl Display) -> Field<'a> {
        self.field(name, label, Control::Line("password")).autocomplete("current-password")
    }

    pub fn new_password(&'a self, name: &str, label: &str) -> Field<'a> {
        self.password(name, label).autocomplete("new-password").hint("At least 8 characters.")
    }

    pub fn area(&'a self, name: &str, label: &str, rows: u8) -> Field<'a> {
        self.field(name, label, Control::Area(rows))
    }

    pub fn select(&'a self, name: &str, label: &str, choices: Vec<Choice>) -> Field<'a> {
        Field { choices, ..self.field(name, label, Control::Select) }
    }

    pub fn radios(&'a self, name: &str, label: &str, choices: Vec<Choice>) -> Field<'a> {
        Field { choices, ..self.field(name, label, Control::Radios) }
    }

    pub fn boxes(&'a self, name: &str, label: &str, choices: Vec<Choice>) -> Field<'a> {
        Field { choices, ..self.field(name, label, Control::Boxes).optional() }
    }
}

impl Field<'_> {
    pub fn value(self, value: impl Display) -> Self {
        self.values([value])
    }

    /// Sets the initial values. An `Option` gives no value or one.
    pub fn values(self, values: impl IntoIterator<Item: Display>) -> Self {
        Self { initial: values.into_iter().map(|value| value.to_string()).collect(), ..self }
    }

    pub fn hint(self, hint: &'static str) -> Self {
        Self { hint, ..self }
    }

    pub fn autocomplete(self, autocomplete: &'static str) -> Self {
        Self { autocomplete, ..self }
    }

    pub fn optional(self) -> Self {
        self.optional_unless(false)
    }

    pub fn optional_unless(self, is_required: bool) -> Self {
        Self { is_optional: !is_required, ..self }
    }

    fn id(&self) -> String {
        format!("{}-{}{}", self.form.action, self.name, self.form.id)
    }

    /// The text that the field shows, with one line for each value. A password is never sent back.
    fn text(&self) -> String {
        match self.control {
            Control::Line("password") => String::new(),
            _ if self.form.was_sent() => self.form.v.posted.get(&self.name).to_owned(),
            _ => self.initial.join("\n"),
        }
    }

    fn is_chosen(&self, choice: &Choice) -> bool {
        match self.form.was_sent() {
            true => self.form.v.posted.all(&self.name).contains(&choice.value.as_str()),
            false => self.initial.contains(&choice.value),
        }
    }

    fn error(&self) -> Option<String> {
        let refusal = self.form.was_sent().then(|| self.form.v.take_refusal_of(&self.name)).flatten();
        refusal.map(|problem| problem.about(&self.label))
    }
}
