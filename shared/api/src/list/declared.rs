//! Things that are worked out and not stored, in the envelope of records.

use model::{
    query::{Document, Field, Value},
    record::{Address, Kind},
};
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::Serialize;
use uuid::Uuid;

use super::{ListMembers, ListRequest, Paging};
use crate::{
    Context, Response, Result,
    reply::{
        Reply,
        envelope::{self, NoMembers},
        must_fit,
    },
};

pub trait Declared: Serialize + JsonSchema + Send + 'static {
    /// The member of the envelope that holds one.
    const NAME: &'static str;

    /// What filters are matched against.
    fn values(&self) -> Vec<(Field, Value)> {
        Vec::new()
    }
}

pub struct DeclaredOne<T>(pub T);

pub struct DeclaredPage<T> {
    rows: Vec<T>,
    paging: Paging,
}

/// A page, and further members to stand beside it in the envelope.
pub struct ExtendedPage<T, M> {
    pub page: DeclaredPage<T>,
    pub members: M,
}

impl<T> DeclaredPage<T> {
    pub fn new(rows: Vec<T>, paging: Paging) -> Self {
        Self { rows, paging }
    }
}

impl ListRequest {
    /// The wanted ones of `all`, in its order.
    pub fn among<T: Declared>(self, all: impl Iterator<Item = T>) -> Result<DeclaredPage<T>> {
        let (rows, paging) = self.page_of(all.filter(|row| self.wants(row.values())).collect())?;
        Ok(DeclaredPage { rows, paging })
    }

    /// Whether the filters let through a row that has these values.
    pub fn wants(&self, values: Vec<(Field, Value)>) -> bool {
        // A query looks at nothing but the values.
        let address = Address { kind: Kind::User, id: Uuid::nil() };
        self.wanted.matches(&Document { address, version: 0, is_active: true, values })
    }

    /// Cuts the wanted page out of rows that are already filtered and sorted.
    pub fn page_of<T>(&self, mut rows: Vec<T>) -> Result<(Vec<T>, Paging)> {
        let (page, paging) = self.window.among(rows.len())?;
        Ok((rows.drain(page).collect(), paging))
    }
}

impl<T: Declared> Reply for DeclaredOne<T> {
    fn schema(generator: &mut SchemaGenerator) -> Schema {
        envelope::schema::<T, NoMembers>(generator, T::NAME)
    }

    fn respond(self, cx: &Context) -> Result<Response> {
        envelope::respond(cx, T::NAME, 1, &self.0, &NoMembers {})
    }
}

impl<T: Declared> Reply for DeclaredPage<T> {
    fn schema(generator: &mut SchemaGenerator) -> Schema {
        envelope::schema::<Vec<T>, ListMembers>(generator, &format!("{}s", T::NAME))
    }

    fn respond(self, cx: &Context) -> Result<Response> {
        ExtendedPage { page: self, members: NoMembers {} }.respond(cx)
    }
}

#[derive(Serialize, JsonSchema)]
struct AllMembers<M> {
    #[serde(flatten)]
    list: ListMembers,
    #[serde(flatten)]
    further: M,
}

impl<T: Declared, M: Serialize + JsonSchema + Send + 'static> Reply for ExtendedPage<T, M> {
    fn schema(generator: &mut SchemaGenerator) -> Schema {
        envelope::schema::<Vec<T>, AllMembers<M>>(generator, &format!("{}s", T::NAME))
    }

    fn respond(self, cx: &Context) -> Result<Response> {
        let DeclaredPage { rows, paging } = self.page;
        let members = AllMembers { list: paging.into(), further: self.members };
        must_fit(
            envelope::respond(cx, &format!("{}s", T::NAME), rows.len(), &rows, &members)?,
            "pageRowCount",
        )
    }
}
