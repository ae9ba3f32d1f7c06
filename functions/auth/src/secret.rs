//! Random secrets that are long enough to be kept as a plain hash.

use aws_lc_rs::digest::{SHA256, digest};
use data_encoding::HEXLOWER;

pub fn digest_of(secret: &str) -> String {
    HEXLOWER.encode(digest(&SHA256, secret.as_bytes()).as_ref())
}
