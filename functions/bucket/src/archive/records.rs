//! The records that are about a member, as they may see them.

use api::{Context, Result};
use futures_util::{FutureExt, future::BoxFuture};
use model::{
    entity::{Project, Thread},
    kinds::{ForKind, Stored},
    policy::{
        self, Member,
        own_data::{self, DataSubject, Source},
    },
    record::{Kind, Record},
    related::Related,
};
use strum::VariantArray;

use super::Entry;

pub struct Records<'a> {
    cx: &'a Context,
    member: Member,
    subject: DataSubject,
}

impl<'a> Records<'a> {
    pub async fn of(cx: &'a Context, member: Member) -> Result<Self> {
        // This has the index catch up with the member's own writes.
        cx.scoped_search().await?;
        let subject = DataSubject { id: member.id, projects: Vec::new(), threads: Vec::new() };
        let mut records = Self { cx, member, subject };
        records.subject.projects = records.all::<Project>().await?.0.iter().map(|own| own.id).collect();
        records.subject.threads = records.all::<Thread>().await?.0.iter().map(|own| own.id).collect();
        Ok(records)
    }

    pub async fn all<T: Stored>(&self) -> Result<(Vec<Record<T>>, Related)> {
        let (app, me) = (self.cx.app(), self.member.id);
        let mut records = match own_data::source_of(T::KIND, &self.subject) {
            Some(Source::Index(query)) => app.all_matching::<T>(query).await?,
            Some(Source::OwnList) => app.store.listed_for::<T>(me).await?,
            None => Vec::new(),
        };
        let related = app
            .store
            .related_for(records.iter().map(Record::references).collect(), Some(me), self.cx.now())
            .boxed()
            .await?;
        records.retain(|record| policy::sees(Some(self.member), record, &related));
        Ok((records, related))
    }

    /// One for each kind of which there is any.
    pub async fn entries(&self) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for kind in Kind::VARIANTS {
            entries.extend(kind.run(AsJson(self)).await?);
        }
        Ok(entries)
    }
}

struct AsJson<'a>(&'a Records<'a>);

impl<'a> ForKind for AsJson<'a> {
    type Output = BoxFuture<'a, Result<Option<Entry>>>;

    fn run<T: Stored>(self) -> Self::Output {
        async move {
            let (records, related) = self.0.all::<T>().await?;
            let views = Vec::from_iter(records.iter().map(|record| self.0.cx.view(record, &related)));
            (!views.is_empty()).then(|| Entry::json(format!("records/{}.json", T::KIND), &views)).transpose()
        }
        .boxed()
    }
}
