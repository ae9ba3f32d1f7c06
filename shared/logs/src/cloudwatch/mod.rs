//! The log on AWS: one CloudWatch group, read only with FilterLogEvents.

mod follow;
mod group;
mod pattern;
mod search;

use std::time::Duration;

use async_trait::async_trait;
use aws_config::SdkConfig;
use futures_util::stream::BoxStream;
use model::value::Timestamp;

use self::group::Group;
use crate::{Entry, Failure, Filter, Found, Source};

#[derive(Clone, Copy, Debug)]
pub struct Pace {
    /// How long a search may take.
    pub search: Duration,
    /// The delay between a follower's polls. All callers share a quota of as few as five calls a second.
    pub poll: Duration,
    /// How late a line may reach CloudWatch and still be followed.
    pub overlap: Duration,
}

impl Default for Pace {
    fn default() -> Self {
        Self {
            search: Duration::from_secs(12),
            poll: Duration::from_secs(2),
            overlap: Duration::from_secs(30),
        }
    }
}

#[derive(Clone)]
pub struct CloudWatch {
    group: Group,
    pace: Pace,
}

impl CloudWatch {
    pub fn new(aws: &SdkConfig, group: &str) -> Self {
        Self { group: Group::new(aws, group), pace: Pace::default() }
    }

    #[must_use]
    pub fn with_pace(self, pace: Pace) -> Self {
        Self { pace, ..self }
    }
}

#[async_trait]
impl Source for CloudWatch {
    async fn find(&self, filter: &Filter, now: Timestamp) -> Result<Found, Failure> {
        search::find(&self.group, filter, now, self.pace.search).await
    }

    fn follow(&self, filter: Filter, now: Timestamp) -> BoxStream<'static, Result<Entry, Failure>> {
        follow::start(self.group.clone(), filter, now, self.pace)
    }
}
