//! `userBucketToken`: a session's token for the bucket alone, fit to hand to an upload widget.
//!
//! Its secret is a hash of the access token. So any function can work it out again for `/currentuser`, with no
//! private key, while the table keeps only its digest and the access token cannot be found from it.

use model::{entity::User, value::Id};
use sha2::{Digest, Sha256};
use store::Session;

pub const PREFIX: &str = "bkt_";

pub fn of(session: &Session, access_token: &str) -> String {
    let secret = digest(&format!("{PREFIX}{access_token}"));
    format!("{PREFIX}{}_{}_{secret}", session.user_id, session.id)
}

pub fn digest(token: &str) -> String {
    hex::encode(Sha256::digest(token))
}

pub fn is_of(session: &Session, token: &str) -> bool {
    session.bucket_token_digest.as_ref() == Some(&digest(token))
}

/// The session that a token claims to be of.
pub fn names(token: &str) -> Option<(Id<User>, Id<Session>)> {
    let mut parts = token.strip_prefix(PREFIX)?.split('_');
    Some((parts.next()?.parse().ok()?, parts.next()?.parse().ok()?))
}
