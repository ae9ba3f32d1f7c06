//! Submitting a project, and editing it. An edit sends only the fields that were touched, so it keeps what was changed
//! elsewhere meanwhile.

use http::StatusCode;
use model::{
    entity::{AccessPolicy, FinanceKind, FinanceStatus},
    value::Currency,
};

use super::{
    content_form::{self, FIELDS, PLAN, as_form, digest_of, genre_choices, plan_rows},
    pictures::pictures_of,
    revision::{self, Draft},
};
use crate::pages::prelude::*;

const EDIT_CONFLICT: &str = "EditConflict";
const REVISION_CLOSED: &str = "RevisionClosed";
const AMOUNTS: [&str; 4] = ["budget", "fundingGoal", "minimumOffer", PLAN];
const BLANK_PLAN_ROWS: usize = 2;

#[derive(Template)]
#[template(path = "films/editor.html")]
struct Editor<'a> {
    v: &'a Visit,
    draft: Option<&'a Draft>,
    /// The stored content, against which the form's changes are found.
    stored: Fields,
    /// What the fields hold at first.
    start: Fields,
    has_offers: bool,
}

impl Editor<'_> {
    /// A digest of the field's value when the form was first shown. Once the person has been told about a
    /// conflicting edit, it is a digest of the current value, so that saving again replaces that value.
    fn first_shown(&self, field: &str) -> String {
        let is_told = self
            .v
            .unshown_refusal()
            .is_some_and(|own| own.code == EDIT_CONFLICT && own.field() == Some(field));
        let earlier = self
            .v
            .posted
            .optional(&format!("shown.{field}"))
            .filter(|_| !is_told && !self.knows_revision_is_closed());
        earlier.map_or_else(|| digest_of(&self.stored, field), str::to_owned)
    }

    fn knows_revision_is_closed(&self) -> bool {
        self.v.unshown_refusal().is_some_and(|own| own.code == REVISION_CLOSED)
    }

    /// The pending revision whose changes the form had when it was first shown.
    fn revision_shown(&self) -> String {
        if self.v.is_post() && !self.knows_revision_is_closed() {
            return self.v.posted.get("shownRevisionId").to_owned();
        }
        let pending = self.draft.filter(|draft| draft.uses_revision()).and_then(Draft::pending);
        pending.map(|revision| revision.id.to_string()).unwrap_or_default()
    }

    /// The id of the rejected or outdated revision whose changes the form starts from.
    fn revision_resumed(&self) -> &str {
        match self.v.is_post() {
            true if self.knows_revision_is_closed() => self.v.posted.get("shownRevisionId"),
            true => self.v.posted.get("resumedRevisionId"),
            false => self.v.query.get("from"),
        }
    }

    /// The project's own genres come first, in their order. A new order would be a change, and need a review.
    fn genres(&self) -> Vec<Choice> {
        genre_choices(self.start.all("genre"), self.v.posted.all("genre"))
    }

    fn formats(&self) -> Vec<Choice> {
        with_blank_choice(super::FORMATS.map(Choice::of))
    }

    fn stages(&self) -> Vec<Choice> {
        with_blank_choice(super::STAGES.map(Choice::of))
    }

    fn currencies(&self) -> Vec<Choice> {
        Choice::currencies(|currency| {
            !self.has_offers || self.draft.is_some_and(|draft| draft.listed.currency == currency)
        })
    }

    fn plan(&self) -> Vec<[&str; 4]> {
        let mut rows = plan_rows(if self.v.is_post() { &self.v.posted } else { &self.start });
        rows.extend([[""; 4]; BLANK_PLAN_ROWS]);
        rows
    }

    fn plan_kinds(&self) -> [Choice; 6] {
        use FinanceKind::{Equity, Grant, Loan, Other, Presale, TaxCredit};
        [Equity, Grant, TaxCredit, Presale, Loan, Other].map(Choice::of)
    }

    fn plan_statuses(&self) -> [Choice; 3] {
        [FinanceStatus::Planned, FinanceStatus::Applied, FinanceStatus::Secured].map(Choice::of)
    }

    fn visibilities(&self) -> Vec<Choice> {
        [Visibility::Open, Visibility::Teaser, Visibility::Private]
            .map(|own| Choice::new(own, own.label()).hint(own.meaning()))
            .into()
    }

    fn sets_visibility(&self) -> bool {
        self.draft.is_none_or(|draft| self.v.decides_for(&draft.listed))
    }
}

fn with_blank_choice(choices: [Choice; 5]) -> Vec<Choice> {
    [Choice::new("", "Not stated")].into_iter().chain(choices).collect()
}

pub async fn show_new(v: Visit) -> Outcome<Answer> {
    let start = Fields::default()
        .with("reach", &Visibility::Teaser.to_string())
        .with("currency", &Currency::USD.to_string());
    Answer::page(
        "Submit a project",
        &Editor { v: &v, draft: None, stored: Fields::default(), start, has_offers: false },
    )
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let offers = Search::all().only(OfferField::ProjectId, v.id()?);
    let (draft, offers, resumed) = try_join!(
        Draft::load(&v),
        v.api.count::<Offer>(offers),
        revision::unapplied(&v, v.query.get("from"))
    )?;
    let current = draft.current();
    let start = as_form(&resumed.map_or_else(|| current.clone(), |revision| current.with(&revision.changes)));
    let editor =
        Editor { v: &v, draft: Some(&draft), stored: as_form(&current), start, has_offers: offers > 0 };
    Answer::page(&format!("Edit {}", draft.listed.title), &editor)
}

pub async fn create(v: Visit) -> Outcome<Answer> {
    let content = content_form::read(&v.posted, &FIELDS)?;
    let (is_public, access_policy) = read_visibility(&v.posted)?;
    let id = v
        .create(|film_project_id| portfolio::CreateProject {
            film_project_id,
            title: content.title.unwrap_or_default(),
            description: content.description.unwrap_or_default(),
            budget: content.budget.unwrap_or_default(),
            is_public,
            access_policy,
            optional: content.optional,
        })
        .await?;
    Ok(Answer::redirect(format!("/projects/{id}"))
        .with_notice("Submitted. You will be told once an admin has read it."))
}

pub async fn save(v: Visit) -> Outcome<Answer> {
    let draft = Draft::load(&v).await?;
    // A mistyped field is reported first, so that a conflict is told only once the form could be saved.
    content_form::read(&v.posted, &FIELDS)?;
    check_revision_still_open(&v, &draft).await?;
    let touched = touched_fields(&v.posted, &as_form(&draft.current()))?;
    let visibility = (touched.contains(&"reach") && v.decides_for(&draft.listed))
        .then(|| read_visibility(&v.posted))
        .transpose()?;
    let mut content = content_form::read(&v.posted, &touched)?;
    // The form has no field for pictures, so those of a resumed revision are added here.
    if let Some(resumed) = revision::unapplied(&v, v.posted.get("resumedRevisionId")).await? {
        let (current, kept) = (draft.current(), pictures_of(&v).await?);
        let is_kept = |id: &Uuid| kept.iter().any(|picture| picture.id == *id);
        let Project { poster_id, mut still_ids, .. } = current.with(&resumed.changes);
        still_ids.retain(is_kept);
        content.poster_id =
            Some(poster_id).filter(|id| *id != current.poster_id && id.as_ref().is_none_or(is_kept));
        content.still_ids = Some(still_ids).filter(|ids| *ids != current.still_ids);
    }
    let notice = draft.save(&v, content).await?;
    // Who can read it needs no review, so it is no part of a revision.
    if let Some((is_public, access_policy)) = visibility {
        v.api
            .send(portfolio::SetVisibility { film_project_id: draft.listed.id, is_public, access_policy })
            .await?;
    }
    Ok(Answer::redirect(format!("/projects/{}", draft.listed.id)).with_notice(notice))
}

/// The form shows a pending revision's changes as if they were made. If that revision has ended without being applied,
/// saving only the touched fields would silently drop the others.
async fn check_revision_still_open(v: &Visit, draft: &Draft) -> Outcome<()> {
    let Ok(shown) = v.posted.get("shownRevisionId").parse::<Uuid>() else { return Ok(()) };
    if draft.pending().is_some_and(|revision| revision.id == shown) {
        return Ok(());
    }
    let what_happened = match v.api.one::<Revision>(shown).await.map(|revision| revision.status) {
        Ok(RevisionStatus::Pending | RevisionStatus::Approved) => return Ok(()),
        Ok(RevisionStatus::Rejected) => "were not approved",
        Ok(RevisionStatus::Outdated) => "were outdated",
        Err(problem) if problem.is_not_found() => "were dropped",
        Err(problem) => return Err(problem),
    };
    let cause = format!(
        "The changes in review {what_happened} while you had this open. This form still has them, so save again to send all of it."
    );
    Err(Problem::new(StatusCode::CONFLICT, cause).with_code(REVISION_CLOSED))
}

/// The fields that the person changed in the form. It fails if one of them was also changed elsewhere.
fn touched_fields(posted: &Fields, stored: &Fields) -> Outcome<Vec<&'static str>> {
    let cause = "was changed elsewhere while you had this open. Save again to replace that with yours";
    let conflict = |field| Problem::conflict(EDIT_CONFLICT, field, cause);
    let mut touched = Vec::new();
    // An editor's form has no choice of who can read it.
    for field in FIELDS.into_iter().filter(|&field| field != "reach" || posted.has("reach")) {
        let [mine, theirs] = [posted, stored].map(|form| digest_of(form, field));
        let shown = posted.optional(&format!("shown.{field}")).unwrap_or(&theirs);
        if mine == shown && !(field == "genre" && posted.has("otherGenres")) {
            continue;
        }
        if theirs != shown && theirs != mine {
            return Err(conflict(field));
        }
        touched.push(field);
    }
    // An amount was typed in the currency that the form showed, so a change of currency elsewhere is a conflict.
    let is_other_currency = posted.optional("currency").is_some_and(|mine| mine != stored.get("currency"));
    if is_other_currency
        && !touched.contains(&"currency")
        && touched.iter().any(|field| AMOUNTS.contains(field))
    {
        return Err(conflict("currency"));
    }
    Ok(touched)
}

/// The `isPublic` and `accessPolicy` that the form's field `reach` stands for.
fn read_visibility(form: &Fields) -> Outcome<(bool, AccessPolicy)> {
    Ok(match form.get("reach").parse().map_err(|_| Problem::invalid("reach", "choose one"))? {
        Visibility::Open => (true, AccessPolicy::Open),
        Visibility::Teaser => (true, AccessPolicy::Restricted),
        Visibility::Private => (false, AccessPolicy::Restricted),
    })
}
