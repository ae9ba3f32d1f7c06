//! How long the newest page of a thread of 10,000 messages takes, against that of a thread of 10.
//!
//! `cargo bench --bench thread_page`. It calls the router in this process, on the embedded table.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use api::{Login, Method, Request, Site};
use local::{DataDir, Options, Platform};
use model::{
    change::Change,
    entity::{Factors, Thread, User},
    policy::Member,
    record::{Kind, Record},
    value::Id,
};
use serde_json::Value;
use store::{Operation, TransactItem};

const LENGTHS: [usize; 2] = [10, 10_000];
const ROUNDS: usize = 1_000;
const MESSAGES_PER_TRANSACTION: usize = 30;

#[tokio::main]
async fn main() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let dir = DataDir::lock(folder.path())?;
    let platform = Platform::open(&dir, Options::default()).await?;
    let login = log_in(&platform).await?;
    let threads = [fill(&platform, &login, LENGTHS[0]).await?, fill(&platform, &login, LENGTHS[1]).await?];
    platform.pump.drain().await?;

    // In turn, so that whatever else the machine is doing slows both alike.
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..ROUNDS {
        for ((thread, length), times) in threads.into_iter().zip(LENGTHS).zip(&mut times) {
            times.push(newest_page(&platform, &login, thread, length).await?);
        }
    }

    times.iter_mut().for_each(|times| times.sort());
    for (length, times) in LENGTHS.iter().zip(&times) {
        let [low, median, high] = [1, 2, 3].map(|quartile| times[ROUNDS * quartile / 4]);
        println!("{length:>6} messages: median {median:.2?}, quartiles {low:.2?} to {high:.2?}");
    }
    println!("ratio of the medians: {:.2}", times[1][ROUNDS / 2].div_duration_f64(times[0][ROUNDS / 2]));
    platform.close().await
}

async fn commit(platform: &Platform, change: Change, credentials: &[TransactItem]) -> Result<()> {
    let act = Operation { name: "bench", subject: Kind::Message, route: None, request_id: String::new() };
    Ok(platform.app.store.commit(change, &act, credentials).await?)
}

async fn log_in(platform: &Platform) -> Result<Login> {
    let (id, user) =
        (Id::generate(), User::registered("ines@example.com".parse()?, "Ines Valdoria".parse()?, None));
    let mut change = Change::by(Member { id, role: user.role_id }, platform.app.clock.now());
    let login = Login::begin(&platform.app, change.create(Some(id), user), Factors::default()).await?;
    commit(platform, change, &[TransactItem::StartSession(login.session.clone())]).await?;
    Ok(login)
}

/// A thread whose messages say "1", "2" and so on.
async fn fill(platform: &Platform, login: &Login, length: usize) -> Result<Id<Thread>> {
    let begin = || Change::by(login.member(), platform.app.clock.now());
    let mut change = begin();
    let mut thread: Record<Thread> =
        change.create(None, Thread::opened(&[login.user.id, Id::generate()], false, None, change.at())?);
    commit(platform, change, &[]).await?;
    for numbers in Vec::from_iter(1..=length).chunks(MESSAGES_PER_TRANSACTION) {
        let (mut change, mut next) = (begin(), thread.clone());
        for number in numbers {
            let message = next.next_message(login.user.id, number.to_string().try_into()?, change.at());
            next.data = next.with_message(&change.create(None, message));
        }
        thread = change.update(&thread, next.data);
        commit(platform, change, &[]).await?;
    }
    Ok(thread.id)
}

async fn newest_page(
    platform: &Platform,
    login: &Login,
    thread: Id<Thread>,
    length: usize,
) -> Result<Duration> {
    let request = Request {
        method: Method::GET,
        path: "/messagingcenter-api/v1/messages".to_owned(),
        query: format!("threadId={thread}&sortOrder=desc&pageRowCount=10&access_token={}", login.token),
        headers: http::HeaderMap::new(),
        body: bytes::Bytes::new(),
        site: Site { origin: String::new(), base_path: String::new() },
    };
    let began = Instant::now();
    let response = platform.router.handle(request).await;
    let time = began.elapsed();

    let page: Value = serde_json::from_slice(response.body().as_bytes())?;
    let newest = page["messages"][0]["content"].as_str().context("the page is empty")?;
    ensure!(
        newest == length.to_string() && page["rowCount"] == 10 && page["paging"]["totalRowCount"] == length,
        "the page is wrong"
    );
    Ok(time)
}
