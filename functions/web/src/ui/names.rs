//! Names in place of ids, for records that come without joins.

use std::collections::HashMap;

use askama::{Template, filters::HtmlSafe};
use futures_util::future::try_join_all;
use model::{entity::TargetType, record::Kind, value::Currency};
use uuid::Uuid;

use super::Labelled;
use crate::{
    apis::{indexes::Indexed, listing},
    site::{Outcome, Visit},
    wire::{Approval, Grant, Message, Offer, Person, Project, Report, Suspension, Thread},
};

#[derive(Clone, Template)]
#[template(source = r#"<a href="{{ link }}"><bdi>{{ text }}</bdi></a>"#, ext = "html")]
pub struct Name {
    pub text: String,
    pub link: String,
    /// The record's currency, if it is a project.
    currency: Option<Currency>,
}

impl HtmlSafe for Name {}

impl Name {
    pub async fn of_update(v: &Visit, project_update_id: Uuid) -> Outcome<Self> {
        let update = v.api.call(listing::GetUpdate { project_update_id }).await?.project_update;
        Ok(Self {
            text: update.title,
            link: format!("{}/projects/{}/updates", v.root, update.project_id),
            currency: None,
        })
    }

    /// Reads the record by its id, because a list may not yet have a record that was just written.
    pub async fn of<T: Named>(v: &Visit, id: Uuid) -> Outcome<Self> {
        Ok(v.api.one::<T>(id).await?.linked(v).1)
    }
}

/// The names of records. A record that is gone, or that the visitor may not see, has no entry.
pub struct Names(HashMap<(Kind, Uuid), Name>);

impl Names {
    /// Looks up the names, with one search for each kind of record.
    pub async fn of(v: &Visit, records: Vec<(Kind, Uuid)>) -> Outcome<Self> {
        let mut by_kind = HashMap::<Kind, Vec<Uuid>>::new();
        records.into_iter().for_each(|(kind, id)| by_kind.entry(kind).or_default().push(id));
        let lookups = Vec::from_iter(by_kind.into_iter().map(|(kind, ids)| named(v, kind, ids)));
        Ok(Self(try_join_all(lookups).await?.into_iter().flatten().collect()))
    }

    pub fn get(&self, kind: Kind, id: &Uuid) -> Option<&Name> {
        self.0.get(&(kind, *id))
    }

    pub fn currency_of(&self, project: &Uuid) -> Option<Currency> {
        self.get(Kind::FilmProject, project)?.currency
    }
}

async fn named(v: &Visit, kind: Kind, ids: Vec<Uuid>) -> Outcome<Vec<((Kind, Uuid), Name)>> {
    let found = match kind {
        Kind::User => look_up::<Person>(v, &ids).await?,
        Kind::FilmProject => look_up::<Project>(v, &ids).await?,
        Kind::AccessGrant => look_up::<Grant>(v, &ids).await?,
        Kind::InvestmentOffer => look_up::<Offer>(v, &ids).await?,
        Kind::MessageThread => look_up::<Thread>(v, &ids).await?,
        Kind::Message => look_up::<Message>(v, &ids).await?,
        Kind::ApprovalRequest => look_up::<Approval>(v, &ids).await?,
        Kind::ReportLog => look_up::<Report>(v, &ids).await?,
        Kind::SuspensionRecord => look_up::<Suspension>(v, &ids).await?,
        _ => Vec::new(),
    };
    Ok(found.into_iter().map(|(id, name)| ((kind, id), name)).collect())
}

async fn look_up<T: Named>(v: &Visit, ids: &[Uuid]) -> Outcome<Vec<(Uuid, Name)>> {
    Ok(v.api.by_ids::<T>(ids).await?.iter().map(|record| record.linked(v)).collect())
}

pub trait Named: Indexed {
    /// Its id, its name and the path of its page.
    fn named(&self, v: &Visit) -> (Uuid, String, String);

    fn linked(&self, v: &Visit) -> (Uuid, Name) {
        let (id, text, path) = self.named(v);
        (id, Name { text, link: format!("{}{path}", v.root), currency: self.currency() })
    }

    fn currency(&self) -> Option<Currency> {
        None
    }
}

fn who(person: &Option<Person>) -> &str {
    person.as_ref().map_or("an inactive member", |person| &person.fullname)
}

fn which(project: &Option<Project>) -> &str {
    project.as_ref().map_or("a project", |project| &project.title)
}

impl Named for Person {
    fn named(&self, _: &Visit) -> (Uuid, String, String) {
        (self.id, self.fullname.clone(), format!("/people/{}", self.id))
    }
}

impl Named for Project {
    fn named(&self, _: &Visit) -> (Uuid, String, String) {
        (self.id, self.title.clone(), format!("/projects/{}", self.id))
    }

    fn currency(&self) -> Option<Currency> {
        Some(self.currency)
    }
}

impl Named for Grant {
    fn named(&self, _: &Visit) -> (Uuid, String, String) {
        let name = format!("Access of {} to {}", who(&self.grantee_user), which(&self.project));
        (self.id, name, format!("/projects/{}", self.project_id))
    }
}

impl Named for Offer {
    fn named(&self, _: &Visit) -> (Uuid, String, String) {
        let name =
            format!("{} from {} for {}", self.amount(), who(&self.investor_user), which(&self.project));
        (self.id, name, format!("/projects/{}", self.project_id))
    }
}

impl Named for Thread {
    fn named(&self, v: &Visit) -> (Uuid, String, String) {
        (self.id, format!("Conversation with {}", self.others_by_name(v)), format!("/messages/{}", self.id))
    }
}

impl Named for Message {
    fn named(&self, _: &Visit) -> (Uuid, String, String) {
        (self.id, format!("Message from {}", who(&self.sender)), format!("/messages/{}", self.thread_id))
    }
}

impl Named for Approval {
    fn named(&self, _: &Visit) -> (Uuid, String, String) {
        let (section, what) = match self.target_type {
            TargetType::Project => ("projects", "Project".to_owned()),
            role => ("people", format!("{} application", role.label())),
        };
        (self.id, format!("{what} of {}", who(&self.requester)), format!("/{section}/{}", self.target_id))
    }
}

impl Named for Report {
    fn named(&self, _: &Visit) -> (Uuid, String, String) {
        let name = format!("Report of a {} by {}", self.content_type.label(), who(&self.reported_by));
        (self.id, name, format!("/admin/reports?status={}", self.review_status))
    }
}

impl Named for Suspension {
    fn named(&self, _: &Visit) -> (Uuid, String, String) {
        (self.id, format!("Suspension of {}", who(&self.user)), format!("/admin/users/{}", self.user_id))
    }
}
