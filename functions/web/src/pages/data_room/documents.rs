//! The owner's list of documents. `documents.js` uploads them, since their bytes go straight to the file store.

use std::time::Duration;

use model::entity::DocumentAudience;

use super::{api, documents_of, managed_film};
use crate::pages::prelude::*;

/// After this long without progress, the API starts a document's preparation again if it is asked to.
const STALLED_AFTER: Duration = Duration::from_secs(5 * 60);
const MAX_GRANTEES: usize = 100;

#[derive(Template)]
#[template(path = "data_room/documents.html")]
struct Documents<'a> {
    v: &'a Visit,
    film: Project,
    documents: Vec<Document>,
    earlier: Vec<Document>,
    /// Those of the newest grants.
    grantees: Vec<Person>,
    has_older_grantees: bool,
}

impl Documents<'_> {
    fn audiences(&self) -> Vec<Choice> {
        let audiences = [
            (DocumentAudience::Granted, "Those whom you have let in, even if the project is open."),
            (DocumentAudience::Named, "Only those of them whom you tick."),
            (DocumentAudience::Members, "Every member who can see the project."),
        ];
        audiences.map(|(audience, hint)| Choice::new(audience, audience.label()).hint(hint)).into()
    }

    fn readers(&self) -> Vec<Choice> {
        self.grantees.iter().map(|grantee| Choice::new(grantee.id, &grantee.fullname)).collect()
    }

    fn permissions(&self) -> Vec<Choice> {
        vec![
            Choice::new("download", "Download it")
                .hint("A PDF has their watermark. Any other file has none."),
            Choice::new("text", "Have its text").hint("A screen reader needs this. The text can be copied."),
        ]
    }

    fn versions(&self) -> Vec<Choice> {
        let current = self.documents.iter().filter(|document| document.is_current());
        let versions =
            current.map(|document| Choice::new(document.id, format!("A new version of {}", document.title)));
        [Choice::new("new", "A new document")].into_iter().chain(versions).collect()
    }

    fn is_stalled(&self, document: &Document) -> bool {
        document.status == DocumentStatus::Processing
            && document.updated_at.0.plus(STALLED_AFTER) <= self.v.cx.now()
    }
}

/// What the sharing fields start with.
struct Sharing {
    audience: DocumentAudience,
    reader_ids: Vec<Uuid>,
    allowed: Vec<&'static str>,
}

impl Sharing {
    fn usual() -> Self {
        Self { audience: DocumentAudience::Granted, reader_ids: Vec::new(), allowed: Vec::new() }
    }

    fn of(document: &Document) -> Self {
        let allowed = [document.allow_download.then_some("download"), document.allow_text.then_some("text")];
        let allowed = allowed.into_iter().flatten().collect();
        Self { audience: document.audience, reader_ids: document.reader_ids.clone(), allowed }
    }
}

async fn newest_grants(v: &Visit) -> Outcome<Rows<Grant>> {
    let live = Search::rows(MAX_GRANTEES)
        .only(GrantField::ProjectId, v.id()?)
        .only(GrantField::Status, GrantStatus::Granted);
    v.api.list::<Grant>(live.newest_first()).await
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let (film, all, grants) =
        try_join!(managed_film(&v), documents_of(&v, v.id()?, None), newest_grants(&v))?;
    let (earlier, documents) = all.into_iter().partition(|document| document.replaced_by_id.is_some());
    let has_older_grantees = grants.total > MAX_GRANTEES;
    let grantees = grants.items.into_iter().filter_map(|grant| grant.grantee_user).collect();
    Answer::page(
        &format!("Documents of {}", film.title),
        &Documents { v: &v, film, documents, earlier, grantees, has_older_grantees },
    )
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    managed_film(&v).await?;
    let project_document_id = v.subject()?;
    let (outcome, notice) = match v.action() {
        "edit" => (edit(&v).await, "Saved."),
        "up" => (move_by(&v, -1).await, "It has moved up."),
        "down" => (move_by(&v, 1).await, "It has moved down."),
        "retry" => {
            (v.api.send(api::CompleteDocument { project_document_id }).await, "It is being prepared again.")
        }
        "delete" => (
            v.api.delete_if_present(api::DeleteDocument { project_document_id }).await,
            "The document is deleted.",
        ),
        _ => return Err(Problem::unknown_form()),
    };
    outcome.map(|()| v.back(notice))
}

async fn edit(v: &Visit) -> Outcome<()> {
    let (form, allowed) = (&v.posted, v.posted.all("allowed"));
    let ids = |name| Vec::from_iter(form.all(name).into_iter().filter_map(|id| Uuid::try_parse(id).ok()));
    // A named reader who had no box on the form, because their grant is an older one or has lapsed, stays named.
    let (named, mut no_longer_named) = (ids("readerIds"), ids("shownIds"));
    no_longer_named.retain(|id| !named.contains(id));
    let request = api::EditDocument {
        project_document_id: v.subject()?,
        title: form.get("title"),
        audience: form.get("audience"),
        named,
        no_longer_named,
        allow_download: allowed.contains(&"download"),
        allow_text: allowed.contains(&"text"),
    };
    v.api.send(request).await
}

async fn move_by(v: &Visit, step: isize) -> Outcome<()> {
    let (id, mut listed) = (v.subject()?, documents_of(v, v.id()?, None).await?);
    listed.retain(|document| document.replaced_by_id.is_none());
    let from = listed.iter().position(|document| document.id == id).ok_or_else(Problem::not_found)?;
    let to = from.saturating_add_signed(step).min(listed.len() - 1);
    listed.swap(from, to);
    for (position, document) in listed.iter().enumerate() {
        if document.position != position {
            v.api.send(api::MoveDocument { project_document_id: document.id, position }).await?;
        }
    }
    Ok(())
}
