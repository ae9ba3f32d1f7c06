//! The model of one film's text, its revision, its editor and its updates.

use std::collections::BTreeSet;

use super::{
    acts::{Cast, Operation, Outcome},
    ledger::DISAGREES,
};
use crate::harness::*;

#[derive(Clone, Default)]
pub struct Listing {
    pub synopsis: Option<String>,
    /// The pending revision, and the synopsis that it proposes.
    pub open: Option<(Value, String)>,
    pub is_editor_removed: bool,
    proposals: usize,
    updates: BTreeSet<String>,
}

impl Listing {
    /// Takes in a round's acts on this film. A review is of the revision that was open before the round.
    pub fn after(&mut self, film: usize, played: &[(Operation, &Outcome)]) {
        for &(act, Outcome { answer, mark, was_unsure, .. }) in played {
            match act {
                Operation::Review { film: own, approves } if own == film => {
                    let (_, proposed) = self.open.take().unwrap();
                    // The repeat of a review that was made finds its version stale.
                    assert!(answer.status == 200 || *was_unsure, "{DISAGREES}: a review got {}", answer.text);
                    self.synopsis = approves.then_some(proposed).or(self.synopsis.take());
                }
                Operation::ToggleEditor { film: own } if own == film => self.is_editor_removed ^= true,
                Operation::PostUpdate { film: own } if own == film => {
                    assert!(self.updates.insert(mark.clone()))
                }
                _ => {}
            }
        }
        for &(act, Outcome { made, mark, .. }) in played {
            if let Some(revision) = made.clone().filter(|_| act == Operation::Propose { film }) {
                assert!(
                    self.open.replace((revision, mark.clone())).is_none(),
                    "{DISAGREES}: two open revisions"
                );
                self.proposals += 1;
            }
        }
    }

    pub fn allows_proposal(&self, before: &Self, Outcome { answer, made, .. }: &Outcome) -> bool {
        let is_removed = [before, self].map(|own| own.is_editor_removed);
        match answer.status {
            201 => is_removed.contains(&false),
            404 => is_removed.contains(&true),
            409 if answer.json["message"] == "AlreadyCreated" => made.is_some() && is_removed.contains(&true),
            409 => before.open.is_some() || self.open.is_some(),
            _ => false,
        }
    }

    /// A reader never gets a text that is only proposed.
    pub fn may_show(&self, before: &Self, film: &Value) -> bool {
        [before, self].iter().any(|own| film["synopsis"].as_str() == own.synopsis.as_deref())
    }

    pub async fn audit(&self, cast: &Cast, film: &Value) {
        assert!(self.may_show(self, &cast.admin.read(film).await.ok()), "{DISAGREES}: the synopsis");
        assert_eq!(
            cast.editor.read(film).await.status == 404,
            self.is_editor_removed,
            "{DISAGREES}: the editor"
        );
        let all = async |list: &str| {
            cast.admin.get(&format!("{list}?projectId={}&pageNumber=0", film.id())).await.rows()
        };
        let revisions = all(REVISIONS).await;
        let pending = Vec::from_iter(revisions.iter().filter(|own| own["status"] == "pending").map(Row::id));
        let expected = Vec::from_iter(self.open.iter().map(|(revision, _)| revision.id()));
        assert_eq!((revisions.len(), pending), (self.proposals, expected), "{DISAGREES}: revisions");
        let mut posted = Vec::from_iter(all(UPDATES).await.iter().map(|own| own.text("title").to_owned()));
        posted.sort();
        assert_eq!(posted, Vec::from_iter(self.updates.clone()), "{DISAGREES}: updates");
    }
}
