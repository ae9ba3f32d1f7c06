//! `Idempotency-Key`: a create that is sent again answers with the record that it made the first time.
//!
//! The idempotency record is read only once a create has failed, so a first try costs no extra round trip.

use futures_util::{FutureExt, future::BoxFuture};
use http::HeaderValue;
use model::{
    kinds::{ForKind, Stored},
    record::Kind,
    refusal::Refusal,
    value::Id,
};
use serde_json::Value;
use sha2::{Digest, Sha256};
use store::IdempotencyKey;
use uuid::Uuid;

use crate::{Action, Api, Context, Error, LoginNeed, Response, Result, input, reply::Reply};

pub(crate) const HEADER: &str = "Idempotency-Key";
pub(crate) const MAX_KEY_BYTES: usize = 255;

impl Api {
    /// Keys are each member's own, so a create without a login has none.
    pub(crate) fn takes_idempotency_key(&self) -> bool {
        self.action == Some(Action::Create) && self.login == LoginNeed::Required
    }
}

impl Context {
    pub(crate) fn idempotency_key(&self) -> Result<Option<IdempotencyKey<'_>>> {
        let sent = self.request().headers.get(HEADER).filter(|key| !key.is_empty());
        let Some(key) = sent.filter(|_| self.api().takes_idempotency_key()) else { return Ok(None) };
        let cause = || Refusal::invalid(HEADER, format!("must be at most {MAX_KEY_BYTES} ASCII characters"));
        let key = key.to_str().ok().filter(|key| key.len() <= MAX_KEY_BYTES).ok_or_else(cause)?;
        let mut fields = input::body_fields(self)?;
        // A fast hash of a password could be cracked, so the digest leaves it out.
        fields.remove("password");
        let mut fields = Value::Object(fields);
        fields.sort_all_objects();
        Ok(Some(IdempotencyKey {
            key,
            request: hex::encode(Sha256::digest(format!("{} {fields}", self.api().name))),
        }))
    }

    /// For a create that answers with a record which exists already. A request whose key has been used fails instead,
    /// so that it is answered as any other repeat is.
    pub async fn unless_keyed_repeat<T>(&self, existing: T) -> Result<T> {
        let (Some(caller), Some(IdempotencyKey { key, .. })) = (self.viewer(), self.idempotency_key()?)
        else {
            return Ok(existing);
        };
        match self.store().idempotency_record(caller.id, key).await? {
            Some(_) => Err(Error::Contended),
            None => Ok(existing),
        }
    }

    /// The first answer if `failure` came of a repeat, and otherwise the failure.
    pub(crate) async fn unless_repeated(&self, failure: Error) -> Result<Response> {
        let (Error::Contended | Error::Refused(_), Some(caller), Some(IdempotencyKey { key, request })) =
            (&failure, self.viewer(), self.idempotency_key()?)
        else {
            return Err(failure);
        };
        let Some(earlier) = self.store().idempotency_record(caller.id, key).await? else {
            return Err(failure);
        };
        if earlier.request != request {
            return Err(Refusal::conflict(
                "IdempotencyKeyReused",
                format!("{HEADER}: was used for another request"),
            )
            .into());
        }
        let id = earlier.made.id;
        let mut response = match earlier.made.kind.run(Replay { cx: self, id }).await {
            // A 404 would say that nothing was made.
            Err(Error::Refused(_)) => {
                let detail = format!("{HEADER}: made a record that is gone or no longer yours to see");
                return Err(Refusal::conflict("AlreadyCreated", detail).with_existing_id(id).into());
            }
            shown => shown?,
        };
        response.headers_mut().insert("idempotent-replayed", HeaderValue::from_static("true"));
        Ok(response)
    }
}

/// Answers with the record as the caller may see it now. A stored answer could show what they have since lost access to.
struct Replay<'a> {
    cx: &'a Context,
    id: Uuid,
}

impl<'a> ForKind for Replay<'a> {
    type Output = BoxFuture<'a, Result<Response>>;

    fn run<T: Stored>(self) -> Self::Output {
        async move {
            let mut shown = self.cx.show(Id::<T>::from_uuid(self.id)).await?;
            // No other create answers with its joins.
            shown.joins.take_if(|_| T::KIND != Kind::MessageThread);
            shown.respond(self.cx)
        }
        .boxed()
    }
}
