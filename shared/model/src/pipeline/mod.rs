//! A member's deals. A deal is all that one investor has done about one film, as one of its two sides may see it.

mod order;
mod row;
mod totals;

use std::collections::{BTreeMap, BTreeSet};

pub use order::DealOrder;
pub use row::{DealRow, DealStage, ReadingSummary};
pub use totals::{PipelineTotal, totals};

use crate::{
    entity::{Bookmark, Grant, Offer, Project, Reading, RelatedProject, User},
    policy::{self, Member, offer::INVESTORS},
    query::{Field, Query},
    record::Record,
    related::{References, Related},
    value::{Id, Timestamp},
};

/// The records that a pipeline is made from.
#[derive(Debug, Default)]
pub struct DealRecords {
    pub offers: Vec<Record<Offer>>,
    pub grants: Vec<Record<Grant>>,
    pub bookmarks: Vec<Record<Bookmark>>,
    pub readings: Vec<Record<Reading>>,
}

/// The searches for [`DealRecords`]. The policy's scope is still to be added to each.
pub struct DealQueries {
    pub offers: Query,
    pub grants: Query,
    pub bookmarks: Query,
    pub readings: Query,
}

impl DealQueries {
    /// For the deals in `project`, or else the member's own. An admin may see all, but those are not their pipeline.
    pub fn new(member: Id<User>, edited: &BTreeSet<Id<Project>>, project: Option<Id<Project>>) -> Self {
        // These two fields have the same names in all four kinds.
        let (project_id, owner_id) = (Offer::PROJECT_ID, Offer::OWNER_USER_ID);
        let held_as = |holder: Field| match project {
            Some(project) => Query::is(project_id, project),
            None => Query::Any(vec![
                Query::is(holder, member),
                Query::is(owner_id, member),
                Query::one_of(project_id, edited),
            ]),
        };
        Self {
            offers: held_as(Offer::INVESTOR_USER_ID),
            grants: held_as(Grant::GRANTEE_USER_ID),
            bookmarks: held_as(Bookmark::USER_ID),
            readings: held_as(Reading::READER_USER_ID),
        }
    }
}

/// A film, and an investor in it.
pub type DealKey = (Id<Project>, Id<User>);

struct Deal<'a> {
    project: RelatedProject,
    investor: Id<User>,
    offers: Vec<&'a Record<Offer>>,
    /// As it counts now.
    grant: Option<Record<Grant>>,
    bookmark: Option<&'a Record<Bookmark>>,
    readings: Vec<&'a Record<Reading>>,
}

impl DealRecords {
    pub fn references(&self) -> References {
        (self.offers.iter().map(Record::references))
            .chain(self.grants.iter().map(Record::references))
            .chain(self.bookmarks.iter().map(Record::references))
            .chain(self.readings.iter().map(Record::references))
            .collect()
    }

    /// The deal of each record. A key can repeat, and nothing here checks who may see it.
    pub fn keys(&self) -> impl Iterator<Item = DealKey> {
        (self.offers.iter().map(|own| (own.project_id, own.investor_user_id)))
            .chain(self.grants.iter().map(|own| (own.project_id, own.grantee_user_id)))
            .chain(self.bookmarks.iter().map(|own| (own.project_id, own.user_id)))
            .chain(self.readings.iter().map(|own| (own.project_id, own.reader_user_id)))
    }

    /// One row for each deal, from the records that the member may see. The rows have no notes yet.
    pub fn rows(&self, member: Member, related: &Related, now: Timestamp) -> Vec<DealRow> {
        let (viewer, mut deals) = (Some(member), Deals::default());
        for offer in self.offers.iter().filter(|own| policy::sees(viewer, own, related)) {
            deals.of(offer.project(), offer.investor_user_id).offers.push(offer);
        }
        for grant in self.grants.iter().filter(|own| policy::sees(viewer, own, related)) {
            deals.of(grant.project(), grant.grantee_user_id).grant = Some(grant.as_of(now).into_owned());
        }
        for bookmark in self.bookmarks.iter().filter(|own| policy::sees(viewer, own, related)) {
            deals.of(bookmark.project(), bookmark.user_id).bookmark = Some(bookmark);
        }
        for reading in self.readings.iter().filter(|own| policy::sees(viewer, own, related)) {
            let reader = reading.reader_user_id;
            // An admin or a colleague who has looked into a document is no deal.
            let is_investor = related.users.get(&reader).is_some_and(|own| INVESTORS.contains(&own.role_id));
            if is_investor || deals.0.contains_key(&(reading.project_id, reader)) {
                deals.of(reading.project(), reader).readings.push(reading);
            }
        }
        deals.0.values().filter_map(|deal| deal.row(member, related)).collect()
    }
}

#[derive(Default)]
struct Deals<'a>(BTreeMap<DealKey, Deal<'a>>);

impl<'a> Deals<'a> {
    fn of(&mut self, project: RelatedProject, investor: Id<User>) -> &mut Deal<'a> {
        self.0.entry((project.id, investor)).or_insert_with(|| Deal {
            project,
            investor,
            offers: Vec::new(),
            grant: None,
            bookmark: None,
            readings: Vec::new(),
        })
    }
}
