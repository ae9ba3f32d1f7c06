//! A project's content as labelled texts, and what a revision would make of it.

use model::{
    entity::ContentChanges,
    value::{Id, Link, LongText, Name, Patch},
};
use uuid::Uuid;

use super::Labelled;
use crate::wire::{Project, Revision};

/// One field that a revision changes. A text is empty if the field is unset.
pub struct Difference {
    pub label: &'static str,
    pub old: String,
    pub new: String,
    pub old_pictures: Vec<Uuid>,
    pub new_pictures: Vec<Uuid>,
}

fn joined<T: AsRef<str>>(texts: impl IntoIterator<Item = T>, separator: &str) -> String {
    Vec::from_iter(texts.into_iter().map(|text| text.as_ref().to_owned())).join(separator)
}

impl Project {
    pub fn country_names(&self) -> String {
        joined(self.countries.iter().map(|country| country.name()), ", ")
    }

    pub fn language_names(&self) -> String {
        joined(self.languages.iter().map(|language| language.name()), ", ")
    }

    /// Everything that an admin reviews, apart from the pictures.
    pub fn facts(&self) -> [(&'static str, String); 18] {
        let text = |own: &Option<String>| own.clone().unwrap_or_default();
        let amount = |own: Option<_>| own.map(|amount| self.money(&amount)).unwrap_or_default();
        let plan = self.finance_plan.iter().map(|row| {
            format!(
                "{}: {}, {} ({})",
                row.source.as_str(),
                row.kind.label(),
                self.money(&row.amount),
                row.status.label()
            )
        });
        [
            ("Title", self.title.clone()),
            ("Logline", text(&self.logline)),
            ("Synopsis", text(&self.synopsis)),
            ("Description", text(&self.description)),
            ("Director", text(&self.director)),
            ("Format", self.format.map_or("", |format| format.label()).to_owned()),
            ("Stage", self.stage.map_or("", |stage| stage.label()).to_owned()),
            ("Genres", joined(&self.genre, ", ")),
            ("Countries", self.country_names()),
            ("Languages", self.language_names()),
            ("Currency", self.currency.to_string()),
            ("Budget", self.money(&self.budget)),
            ("Funding goal", amount(self.funding_goal)),
            ("Minimum offer", amount(self.minimum_offer)),
            ("Finance plan", joined(plan, "\n")),
            ("Cast", joined(&self.cast, "\n")),
            ("Trailer", text(&self.trailer_url)),
            ("Media links", joined(&self.media_urls, "\n")),
        ]
    }

    pub fn picture_ids(&self) -> Vec<Uuid> {
        self.poster_id.into_iter().chain(self.still_ids.iter().copied()).collect()
    }

    /// The project as it would be with the changes. Derived amounts, such as the funding gap, are not recomputed.
    #[must_use]
    pub fn with(&self, changes: &ContentChanges) -> Self {
        fn set<T, U>(field: &mut U, change: &Patch<T>, convert: impl FnOnce(&T) -> U) {
            if let Patch::Set(value) = change {
                *field = convert(value);
            }
        }
        let name = |own: &Name| own.as_str().to_owned();
        let link = |own: &Link| own.as_str().to_owned();
        let prose = |own: &LongText| own.as_str().to_owned();

        let mut film = self.clone();
        set(&mut film.title, &changes.title, name);
        set(&mut film.logline, &changes.logline, |own| own.as_ref().map(name));
        set(&mut film.synopsis, &changes.synopsis, |own| own.as_ref().map(prose));
        set(&mut film.description, &changes.description, |own| Some(prose(own)));
        set(&mut film.director, &changes.director, |own| own.as_ref().map(name));
        set(&mut film.format, &changes.format, Clone::clone);
        set(&mut film.stage, &changes.stage, Clone::clone);
        set(&mut film.genre, &changes.genre, |own| own.iter().map(name).collect());
        set(&mut film.countries, &changes.countries, |own| own.to_vec());
        set(&mut film.languages, &changes.languages, |own| own.to_vec());
        set(&mut film.currency, &changes.currency, Clone::clone);
        set(&mut film.budget, &changes.budget, Clone::clone);
        set(&mut film.funding_goal, &changes.funding_goal, Clone::clone);
        set(&mut film.minimum_offer, &changes.minimum_offer, Clone::clone);
        set(&mut film.finance_plan, &changes.finance_plan, |own| own.to_vec());
        set(&mut film.cast, &changes.cast, |own| own.iter().map(name).collect());
        set(&mut film.trailer_url, &changes.trailer_url, |own| own.as_ref().map(link));
        set(&mut film.media_urls, &changes.media_urls, |own| own.iter().map(link).collect());
        set(&mut film.poster_id, &changes.poster_id, |own| own.map(Id::uuid));
        set(&mut film.still_ids, &changes.still_ids, |own| own.iter().map(|id| id.uuid()).collect());
        film
    }
}

impl Revision {
    /// The fields in which the revision differs from the project as it is listed now.
    pub fn differences(&self) -> Vec<Difference> {
        let Some(old) = &self.project else { return Vec::new() };
        let new = old.with(&self.changes);
        let texts = old.facts().into_iter().zip(new.facts()).map(|((label, old), (_, new))| Difference {
            label,
            old,
            new,
            old_pictures: Vec::new(),
            new_pictures: Vec::new(),
        });
        let pictures = [
            ("Poster", Vec::from_iter(old.poster_id), Vec::from_iter(new.poster_id)),
            ("Stills", old.still_ids.clone(), new.still_ids.clone()),
        ]
        .map(|(label, old_pictures, new_pictures)| Difference {
            label,
            old: String::new(),
            new: String::new(),
            old_pictures,
            new_pictures,
        });
        texts
            .chain(pictures)
            .filter(|own| own.old != own.new || own.old_pictures != own.new_pictures)
            .collect()
    }
}
