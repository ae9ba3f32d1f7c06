//! The records that the table lists under one project. They are all read and each is checked, so a total counts
//! only what the caller may see, and nothing trails a write.

use model::{
    entity::Project,
    kinds::Stored,
    policy,
    query::{Document, Field},
    record::Record,
    refusal::Refusal,
    related::Related,
    value::Id,
};

use super::{ListRequest, Page};
use crate::{Context, Result};

pub(super) const PROJECT_ID: Field = Field::keyword("projectId");

impl ListRequest {
    /// Whether it asks for the records of exactly one project.
    pub fn names_a_project(&self) -> bool {
        self.wanted.required_value_of(PROJECT_ID).is_some()
    }

    /// That project, for a list that needs one.
    pub fn project(&self) -> std::result::Result<Id<Project>, Refusal> {
        let project = self.wanted.required_value_of(PROJECT_ID).and_then(|id| id.parse().ok());
        project.ok_or_else(|| Refusal::invalid(PROJECT_ID.name, "must be one project's id"))
    }
}

impl Context {
    /// The list must declare [`super::Filter::project`]. `order` gives the key by which rows are sorted.
    pub async fn list_of_project<T: Stored, K: Ord>(
        &self,
        request: ListRequest,
        order: fn(&Record<T>) -> K,
    ) -> Result<Page<T>> {
        let (mut records, related) = self.seen_in_project::<T>(request.project()?).await?;
        let now = self.now();
        records.retain(|record| request.wanted.matches(&Document::of(&record.as_of(now), &related)));
        records.sort_by_key(|record| (order(record), record.id));
        let (page, paging) = request.window.among(records.len())?;
        let rows = records[page].iter().map(|record| self.joined(record, &related)).collect();
        Ok(Page { rows, positions: Vec::new(), paging, facets: Vec::new() })
    }

    /// Those that the caller may see, with the records that they name.
    pub async fn seen_in_project<T: Stored>(
        &self,
        project: Id<Project>,
    ) -> Result<(Vec<Record<T>>, Related)> {
        let (viewer, mut records) = (self.viewer(), self.store().listed_under::<T>(project).await?);
        let references = records.iter().map(Record::references).collect();
        let related =
            self.store().related_for(references, viewer.map(|member| member.id), self.now()).await?;
        records.retain(|record| policy::sees(viewer, record, &related));
        Ok((records, related))
    }
}
