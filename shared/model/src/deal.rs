//! Operations that touch an offer or a grant together with its project, so that the two never disagree.

use crate::{
    change::Change,
    entity::{Grant, GrantStatus, Offer, Project, SeenTitle},
    record::Record,
    refusal::Refusal,
    related::Related,
};

/// Saves an acceptance, by either side, and adds its amount to the project's sum.
pub fn accept(
    change: &mut Change,
    offer: &Record<Offer>,
    accepted: Offer,
    related: &Related,
) -> Result<Record<Offer>, Refusal> {
    rely_on_the_investor(change, offer, related)?;
    let (offer, project) = (change.update(offer, accepted), related.project(offer.project_id)?);
    change.update(project, project.funded_with(offer.offer_amount)?);
    Ok(offer)
}

/// Saves a counter.
pub fn counter(
    change: &mut Change,
    offer: &Record<Offer>,
    countered: Offer,
    related: &Related,
) -> Result<Record<Offer>, Refusal> {
    rely_on_the_investor(change, offer, related)?;
    change.relies_on(related.project(offer.project_id)?);
    Ok(change.update(offer, countered))
}

/// Saves an outcome, with the project's sums. The project may be in any state, since money can arrive late.
pub fn settle(
    change: &mut Change,
    offer: &Record<Offer>,
    settled: Offer,
    related: &Related,
) -> Result<Record<Offer>, Refusal> {
    let project = related.project(offer.project_id)?;
    let recounted = project.recounted(offer, &settled)?;
    let offer = change.update(offer, settled);
    change.update(project, recounted);
    Ok(offer)
}

fn rely_on_the_investor(change: &mut Change, offer: &Offer, related: &Related) -> Result<(), Refusal> {
    let gone = || Refusal::illegal_change("status: the investor's account is no longer active");
    change.relies_on(related.active_user(offer.investor_user_id).ok_or_else(gone)?);
    Ok(())
}

/// Gives a grant that begins or ends the title that its holder can see, or last could.
pub fn with_seen_title(
    change: &Change,
    before: Option<&Grant>,
    grant: Grant,
    project: &Record<Project>,
) -> Grant {
    let was_granted = before.is_some_and(|own| own.status == GrantStatus::Granted);
    let now = change.at();
    // An expiry is stored a little after it happened, and the project may have been renamed in between.
    let ended_at = before
        .and_then(|own| own.expires_at)
        .filter(|&end| end <= now && grant.status != GrantStatus::Granted);
    let seen = if was_granted == (grant.status == GrantStatus::Granted)
        || ended_at.is_some_and(|end| end < project.updated_at)
    {
        None
    } else if project.is_shown_to_grantees() {
        Some(SeenTitle::of(project, ended_at.unwrap_or(now)))
    } else {
        project.last_seen.by_grantees.clone().filter(|own| was_granted && Some(own.at) >= grant.date_granted)
    };
    Grant { seen_title: seen.or(grant.seen_title.clone()), ..grant }
}

/// Whether a grant's holder has lost sight of a project by it, so that [`pass_title_on`] is due.
pub fn ends_access(before: &Grant, after: &Grant) -> bool {
    before.status == GrantStatus::Granted && after.status != GrantStatus::Granted
}

/// Passes the title with which a grant has ended on to its holder's offers.
pub fn pass_title_on(change: &mut Change, grant: &Grant, offers: &[Record<Offer>]) {
    let Some(seen) = &grant.seen_title else { return };
    let is_outdated = |own: &SeenTitle| own.title != seen.title && own.at <= seen.at;
    for offer in offers.iter().filter(|offer| offer.seen_title.as_ref().is_none_or(is_outdated)) {
        change.update(offer, Offer { seen_title: Some(seen.clone()), ..offer.data.clone() });
    }
}
