//! One call to FilterLogEvents. The SDK itself retries a throttled one.

use std::{
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher},
    sync::{Arc, OnceLock},
    time::Duration,
};

use aws_config::{SdkConfig, timeout::TimeoutConfig};
use aws_sdk_cloudwatchlogs::{Client, error::ProvideErrorMetadata, types::FilteredLogEvent};

use super::pattern::pattern;
use crate::{Entry, Failure, Filter};

#[derive(Clone)]
pub(super) struct Group {
    aws: SdkConfig,
    name: String,
    /// Made for the first call, since most starts of a function never read the log.
    client: Arc<OnceLock<Client>>,
}

/// In CloudWatch's milliseconds, with both ends included.
pub(super) enum Range {
    NewestFirst { start: i64, end: i64 },
    OldestFirst { start: i64 },
}

pub(super) struct Page {
    pub events: Vec<Event>,
    /// Only its absence ends a range: a page may be empty and have more behind it.
    pub token: Option<String>,
}

pub(super) struct Event {
    /// When Lambda took the line, which is a moment after the time that is written in it.
    pub millis: i64,
    /// `None` unless it is one of our lines, and matches.
    pub entry: Option<Entry>,
}

pub(super) enum ReadError {
    Throttled,
    TimedOut,
    Failed(String),
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self(match error {
            ReadError::Throttled => "CloudWatch is throttling".to_owned(),
            ReadError::TimedOut => "CloudWatch did not answer in time".to_owned(),
            ReadError::Failed(code) => format!("CloudWatch: {code}"),
        })
    }
}

impl Group {
    pub fn new(aws: &SdkConfig, name: &str) -> Self {
        // A function's other calls get three seconds an attempt. A search of the log often needs more,
        // and each call here has a limit of its own.
        let aws = aws.to_builder().timeout_config(TimeoutConfig::disabled()).build();
        Self { aws, name: name.to_owned(), client: Arc::default() }
    }

    pub async fn page(
        &self,
        filter: &Filter,
        range: Range,
        token: Option<String>,
        within: Duration,
    ) -> Result<Page, ReadError> {
        let request = (self.client.get_or_init(|| Client::new(&self.aws)).filter_log_events())
            .log_group_name(&self.name)
            .filter_pattern(pattern(filter))
            .set_next_token(token);
        let request = match range {
            Range::NewestFirst { start, end } => {
                request.start_time(start).end_time(end).start_from_head(false)
            }
            Range::OldestFirst { start } => request.start_time(start),
        };
        let answer = tokio::time::timeout(within, request.send()).await.map_err(|_| ReadError::TimedOut)?;
        let page = answer.map_err(|error| match error.code() {
            Some("ThrottlingException") => ReadError::Throttled,
            code => ReadError::Failed(code.unwrap_or("no answer").to_owned()),
        })?;
        let event = |event: FilteredLogEvent| {
            let line = event.message?;
            // An emulator may give no id. A line has its own time in it, so its text will do.
            let id = event
                .event_id
                .unwrap_or_else(|| BuildHasherDefault::<DefaultHasher>::new().hash_one(&line).to_string());
            let entry = Entry::parse(id, &line).filter(|entry| filter.matches(entry));
            Some(Event { millis: event.timestamp?, entry })
        };
        Ok(Page {
            events: page.events.into_iter().flatten().filter_map(event).collect(),
            token: page.next_token,
        })
    }
}
