use model::record::Kind;
use serde_json::{Map, Value};

use crate::pages::prelude::*;

/// The most approval requests, and the most suspensions, in a filter by target. A filter takes 100 values.
const RELATED_RECORDS: usize = 49;

#[derive(Template)]
#[template(path = "admin/audit.html")]
struct Audit<'a> {
    v: &'a Visit,
    entries: Rows<AuditEntry>,
    names: Names,
}

/// One record that the audited operation wrote.
#[derive(Deserialize)]
struct Effect {
    kind: Kind,
    id: Uuid,
    set: Map<String, Value>,
}

impl AuditEntry {
    /// `None` if an admin wrote the entry.
    fn effects(&self) -> Option<Vec<Effect>> {
        serde_json::from_str(self.details.as_ref()?).ok()
    }

    /// The record to link to. For the review of a project, that is the project and not its approval request.
    fn target(&self) -> Option<(Kind, Uuid)> {
        let kind = self.target_type.parse().ok()?;
        let mut effects = self.effects().into_iter().flatten().filter(|_| kind == Kind::ApprovalRequest);
        let project = effects.find(|effect| effect.kind == Kind::FilmProject);
        Some(project.map_or((kind, self.target_id), |project| (project.kind, project.id)))
    }

    /// What was decided, or else the admin's own words.
    fn summary(&self) -> String {
        let Some(effects) = self.effects() else { return self.details.clone().unwrap_or_default() };
        let decisions = effects.iter().flat_map(|Effect { kind, set, .. }| {
            set.iter().map(move |(field, value)| {
                let value = value.as_str().map_or_else(|| value.to_string(), in_words);
                format!("{}: {value}", in_words(&format!("{kind} {field}")))
            })
        });
        Vec::from_iter(decisions).join("\n")
    }
}

impl Audit<'_> {
    fn name_of(&self, entry: &AuditEntry) -> Option<&Name> {
        entry.target().and_then(|(kind, id)| self.names.get(kind, &id))
    }
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    // An action type is one word, such as `updateUserRole`, which the page shows as three.
    let words = v.query.get("q").split_whitespace().collect::<String>();
    let search = super::paged_search(&v).matching(&words).newest_first();
    let search = search
        .only(AuditField::ActorUserId, v.query.get("by"))
        .only(AuditField::TargetId, targets(&v).await?);
    let entries = v.api.list::<AuditEntry>(search).await?;
    let names = Names::of(&v, entries.items.iter().filter_map(AuditEntry::target).collect()).await?;
    Answer::page("Audit log", &Audit { v: &v, entries, names })
}

/// The record that the query is about, with its approval requests and suspensions, which have entries of their own.
async fn targets(v: &Visit) -> Outcome<Vec<String>> {
    let Some(about) = v.query.optional("about") else { return Ok(Vec::new()) };
    let (requests, suspensions) = try_join!(
        v.api.list::<Approval>(Search::rows(RELATED_RECORDS).only(ApprovalField::TargetId, about)),
        v.api.list::<Suspension>(Search::rows(RELATED_RECORDS).only(SuspensionField::UserId, about)),
    )?;
    let related = requests.items.iter().map(|own| own.id).chain(suspensions.items.iter().map(|own| own.id));
    Ok(related.map(|id| id.to_string()).chain([about.to_owned()]).collect())
}
