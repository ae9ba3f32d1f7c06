//! Opening and closing a socket, and the table's list of each member's sockets.

use std::time::Duration;

use api::{App, Identity, Result, retrying};
use futures_util::future::{join_all, try_join};
use model::{
    entity::User,
    refusal::{Ground, Refusal},
    value::{Id, Timestamp},
};
use store::{Socket, TransactItem, Versioned};
use tracing::Instrument;

use crate::{Transport, ticket};

pub const MAX_PER_MEMBER: usize = 20;
/// Until its handshake has ended, API Gateway says of a socket that it is gone.
const HANDSHAKE: Duration = Duration::from_secs(10);
const MAX_TRIES: u32 = 30;

/// Uses up the ticket, and lists the socket under its member. After a refusal, the gateway must not open it.
pub async fn open(app: &App, transport: &dyn Transport, socket: &str, ticket: &str) -> Result<()> {
    let (user, secret) = ticket::parse(ticket).ok_or_else(no_ticket)?;
    write(app, || opening(app, transport, socket, user, secret)).instrument(span()).await
}

/// For a socket that its client or the gateway has closed.
pub async fn closed(app: &App, socket: &str) -> Result<()> {
    let work = async {
        let Some(user) = app.store.owner_of_socket(socket).await? else { return Ok(()) };
        forget(app, user, &[socket]).await
    };
    work.instrument(span()).await
}

pub(crate) async fn forget(app: &App, user: Id<User>, ids: &[&str]) -> Result<()> {
    write(app, || async {
        let stored = app.store.sockets(user).await?;
        let kept = stored.value.iter().filter(|own| !ids.contains(&own.id.as_str())).cloned().collect();
        replacing(&stored, kept)
    })
    .await
}

pub(crate) fn may_still_be_opening(socket: &Socket, now: Timestamp) -> bool {
    now < socket.opened_at.plus(HANDSHAKE)
}

async fn opening(
    app: &App,
    transport: &dyn Transport,
    id: &str,
    user: Id<User>,
    secret: &str,
) -> Result<Vec<TransactItem>> {
    let (ticket, stored) = try_join(app.store.ticket(user, secret), app.store.sockets(user)).await?;
    let now = app.clock.now();
    let subscription =
        &ticket.value.as_ref().filter(|own| now < own.expires_at).ok_or_else(no_ticket)?.subscription;
    Identity::member_with(app, user, subscription.credential).await?.ok_or_else(Refusal::no_login)?;

    let mut sockets = stored.value.clone();
    // A gateway does not always say when a socket closes.
    if sockets.len() >= MAX_PER_MEMBER {
        let checks = stored.value.iter().map(|own| async move {
            (may_still_be_opening(own, now) || transport.is_open(&own.id).await).then(|| own.clone())
        });
        sockets = join_all(Vec::from_iter(checks)).await.into_iter().flatten().collect();
    }
    if sockets.len() >= MAX_PER_MEMBER {
        let detail = format!("a member can have at most {MAX_PER_MEMBER} open sockets; close one");
        return Err(Refusal::new(Ground::TooFast(HANDSHAKE), "TooManySockets", detail).into());
    }
    let socket = Socket { id: id.to_owned(), subscription: subscription.clone(), opened_at: now };
    let mut writes = vec![ticket.clear(), socket.owned_by(user)?];
    sockets.push(socket);
    writes.extend(replacing(&stored, sockets)?);
    Ok(writes)
}

fn replacing(stored: &Versioned<Vec<Socket>>, next: Vec<Socket>) -> Result<Vec<TransactItem>> {
    let list = match next.iter().map(|own| own.opened_at).max() {
        Some(latest) => stored.set(&next, latest.plus(Socket::LIFETIME))?,
        None => stored.clear(),
    };
    let dropped = stored.value.iter().filter(|old| next.iter().all(|own| own.id != old.id));
    Ok(dropped.map(Socket::disowned).chain([list]).collect())
}

/// Recomputes and retries the writes while they conflict with those for another socket of the same member.
async fn write<F: Future<Output = Result<Vec<TransactItem>>>>(
    app: &App,
    writes: impl Fn() -> F,
) -> Result<()> {
    retrying(MAX_TRIES, || async { Ok(app.store.transact(&writes().await?).await?) }).await
}

fn no_ticket() -> Refusal {
    Refusal::new(
        Ground::NotLoggedIn,
        "InvalidTicket",
        "ticket: is missing, wrong, used or expired; subscribe again",
    )
}

fn span() -> tracing::Span {
    tracing::error_span!("worker", api = "socket")
}
