use super::{Field, field};
use crate::{
    entity::{ApprovalRequest, Bookmark, Follow, Grant, Offer, Project},
    record::{Address, Entity, Record},
    related::{References, Related},
    value::{Money, Name, Text, Timestamp},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Keyword(String),
    Number(i64),
    /// As it was written. An engine folds it.
    Text(String),
}

/// What the index knows of one record.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Document {
    pub address: Address,
    /// Rises whenever anything that the document is made from changes.
    pub version: u64,
    /// A deleted record leaves an empty document behind, so a late update cannot revive it.
    pub is_active: bool,
    pub values: Vec<(Field, Value)>,
}

/// A kind of record that has a list.
pub trait Searchable: Entity {
    /// The users whose state is copied into the document.
    fn sources(&self) -> References {
        References::default()
    }

    fn describe(&self, document: &mut Document, related: &Related);
}

impl Document {
    /// `related` must hold the record's [`Searchable::sources`].
    pub fn of<T: Searchable>(record: &Record<T>, related: &Related) -> Self {
        let sources = record.sources().users;
        let source_versions: u64 =
            sources.iter().filter_map(|id| related.users.get(id)).map(|user| user.version).sum();
        let mut document = Self {
            address: record.id.into(),
            version: record.version + source_versions,
            is_active: record.is_active,
            values: Vec::new(),
        };
        if record.is_active {
            document.keyword(field::ID, record.id);
            document.time(field::CREATED_AT, record.created_at);
            record.describe(&mut document, related);
        }
        document
    }

    pub fn values_of(&self, field: Field) -> impl Iterator<Item = &Value> {
        self.values.iter().filter(move |(own, _)| *own == field).map(|(_, value)| value)
    }

    fn keyword(&mut self, field: Field, value: impl ToString) {
        self.values.push((field, Value::Keyword(value.to_string())));
    }

    fn money(&mut self, field: Field, amount: impl Into<Option<Money>>) {
        self.values.extend(amount.into().map(|amount| (field, Value::Number(amount.cents()))));
    }

    fn time(&mut self, field: Field, instant: impl Into<Option<Timestamp>>) {
        self.values.extend(instant.into().map(|instant| (field, Value::Number(instant.millis()))));
    }

    fn text<'a>(&mut self, field: Field, texts: impl IntoIterator<Item = &'a str>) {
        self.values.extend(texts.into_iter().map(|text| (field, Value::Text(text.to_owned()))));
    }
}

impl Searchable for Project {
    fn sources(&self) -> References {
        References::default().user(self.owner_user_id)
    }

    fn describe(&self, document: &mut Document, related: &Related) {
        let content = &self.content;
        document.text(field::TITLE, [content.title.as_str()]);
        document.text(field::DESCRIPTION, [content.description.as_str()]);
        document.text(field::SYNOPSIS, content.synopsis.iter().map(Text::as_str));
        document.text(field::DIRECTOR, content.director.iter().map(Name::as_str));
        document.text(field::GENRE, content.genre.iter().map(Name::as_str));
        document.money(field::BUDGET, content.budget);
        document.money(field::FUNDING_GOAL, content.funding_goal);
        document.time(field::PUBLISHED_AT, self.published_at);
        document.keyword(field::PROJECT_TYPE, self.project_type());
        document.keyword(field::IS_PUBLIC, self.is_public);
        document.keyword(field::APPROVAL_STATUS, self.approval_status);
        document.keyword(field::FEATURED, self.featured);
        document.keyword(field::ACCESS_POLICY, self.access_policy);
        document.keyword(field::OWNER_USER_ID, self.owner_user_id);
        document.keyword(field::OWNER_IS_ACTIVE, related.is_active_user(self.owner_user_id));
    }
}

impl Searchable for Grant {
    fn describe(&self, document: &mut Document, _: &Related) {
        document.keyword(field::PROJECT_ID, self.project_id);
        document.keyword(field::OWNER_USER_ID, self.project_owner_id);
        document.keyword(field::GRANTEE_USER_ID, self.grantee_user_id);
        document.keyword(field::STATUS, self.status);
        document.time(field::DATE_GRANTED, self.date_granted);
    }
}

impl Searchable for Offer {
    fn describe(&self, document: &mut Document, _: &Related) {
        document.keyword(field::PROJECT_ID, self.project_id);
        document.keyword(field::OWNER_USER_ID, self.project_owner_id);
        document.keyword(field::INVESTOR_USER_ID, self.investor_user_id);
        document.keyword(field::STATUS, self.status);
        document.money(field::OFFER_AMOUNT, self.offer_amount);
    }
}

impl Searchable for Bookmark {
    fn describe(&self, document: &mut Document, _: &Related) {
        document.keyword(field::PROJECT_ID, self.project_id);
        document.keyword(field::USER_ID, self.user_id);
    }
}

impl Searchable for Follow {
    fn describe(&self, document: &mut Document, _: &Related) {
        document.keyword(field::FOLLOWER_USER_ID, self.follower_user_id);
        document.keyword(field::FOLLOWING_USER_ID, self.following_user_id);
    }
}

impl Searchable for ApprovalRequest {
    fn describe(&self, document: &mut Document, _: &Related) {
        document.keyword(field::TARGET_TYPE, self.target_type);
        document.keyword(field::TARGET_ID, self.target_id);
        document.keyword(field::STATUS, self.status);
        document.keyword(field::REQUESTED_BY_USER_ID, self.requested_by_user_id);
    }
}
