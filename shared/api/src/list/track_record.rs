//! What the platform knows of a member's work. A caller's scope would not find it, so this decides what may be told.

use std::collections::BTreeSet;

use model::{
    entity::{Offer, Outcome, TeamMember, TeamStatus, User},
    policy,
    query::Query,
    record::{Entity, Record},
    related::Related,
    value::Id,
};

use crate::{App, Result};

impl App {
    /// The credits that the member has confirmed on films that anyone sees, newest first.
    pub async fn public_credits(&self, user: Id<User>) -> Result<(Vec<Record<TeamMember>>, Related)> {
        let accepted = Query::All(vec![
            Query::is(TeamMember::USER_ID, user),
            Query::is(TeamMember::STATUS, TeamStatus::Accepted),
        ]);
        let mut credits = self.all_matching::<TeamMember>(accepted).await?;
        let related = self.store.related_records(credits.iter().map(Record::references).collect()).await?;
        credits.retain(|credit| policy::sees(None, credit, &related));
        credits.reverse();
        Ok((credits, related))
    }

    /// How many films have recorded money from the member. `None` unless they have chosen to show it.
    pub async fn funded_deals(&self, user: Id<User>) -> Result<Option<usize>> {
        if !self.store.get(user).await?.is_some_and(|user| user.shows_funded_deals) {
            return Ok(None);
        }
        let funded = Query::All(vec![
            Query::is(Offer::INVESTOR_USER_ID, user),
            Query::is(Offer::OUTCOME, Outcome::Funded),
        ]);
        let offers = self.all_matching::<Offer>(funded).await?;
        let funded = offers.iter().filter(|offer| offer.outcome() == Some(Outcome::Funded));
        Ok(Some(BTreeSet::from_iter(funded.map(|offer| offer.project_id)).len()))
    }

    /// Every record that the index has as `wanted`, oldest first, whoever may see it.
    pub async fn all_matching<T: Entity>(&self, wanted: Query) -> Result<Vec<Record<T>>> {
        let ids = self.engine.all(T::KIND, wanted).await?;
        Ok(self.store.get_many(&Vec::from_iter(ids.into_iter().map(Id::from_uuid))).await?)
    }
}
