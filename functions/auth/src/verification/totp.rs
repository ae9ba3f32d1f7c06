//! Time-based codes (RFC 6238) as authenticator apps make them, and the recovery codes that stand in for one.

use api::{Result, random};
use aws_lc_rs::{constant_time::verify_slices_are_equal, hmac};
use data_encoding::BASE32_NOPAD;
use model::value::{Email, SecretCode, Timestamp};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use store::Authenticator;

use crate::secret::digest_of;

const BASE32: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
/// 160 bits, as RFC 4226 advises.
const SECRET_CHARS: usize = 32;
const STEP_SECONDS: i64 = 30;
const RECOVERY_CODES: usize = 10;
/// Without the characters that are taken for one another on paper.
const RECOVERY_ALPHABET: &str = "abcdefghjkmnpqrstuvwxyz23456789";

pub fn generate() -> Result<Authenticator> {
    Ok(Authenticator {
        secret: random::text(SECRET_CHARS, BASE32)?,
        last_step: None,
        recovery_digests: Vec::new(),
    })
}

/// What an app reads from the QR code.
pub fn url(authenticator: &Authenticator, email: &Email) -> String {
    let account = utf8_percent_encode(email.as_str(), NON_ALPHANUMERIC);
    format!("otpauth://totp/AuteurLabb:{account}?secret={}&issuer=AuteurLabb", authenticator.secret)
}

/// Replaces the recovery codes, and returns the new ones. Each has 79 bits, so a plain hash protects it.
pub fn renew_recovery_codes(authenticator: &mut Authenticator) -> Result<Vec<String>> {
    let group = |_| random::text(4, RECOVERY_ALPHABET);
    let code = |_| Ok((0..4).map(group).collect::<Result<Vec<_>>>()?.join("-"));
    let codes: Vec<String> = (0..RECOVERY_CODES).map(code).collect::<Result<_>>()?;
    authenticator.recovery_digests = codes.iter().map(|code| recovery_digest(code)).collect();
    Ok(codes)
}

/// The authenticator once `guess` is used up, or `None` if it is neither a fresh code nor a recovery code.
pub fn using(authenticator: &Authenticator, guess: &str, now: Timestamp) -> Option<Authenticator> {
    let mut used = authenticator.clone();
    if let Ok(guess) = guess.parse::<SecretCode>() {
        let (key, present) =
            (BASE32_NOPAD.decode(used.secret.as_bytes()).ok()?, now.seconds() / STEP_SECONDS);
        let fits = |&step: &i64| {
            verify_slices_are_equal(code_at(&key, step).as_bytes(), guess.expose().as_bytes()).is_ok()
        };
        // A step either way allows for a phone's clock. No step counts twice, nor does one before the last that did.
        let step =
            (present - 1..=present + 1).rev().find(fits).filter(|&step| Some(step) > used.last_step)?;
        used.last_step = Some(step);
    } else {
        let place = used.recovery_digests.iter().position(|own| *own == recovery_digest(guess))?;
        used.recovery_digests.remove(place);
    }
    Some(used)
}

fn recovery_digest(code: &str) -> String {
    digest_of(&code.replace(|c: char| !c.is_alphanumeric(), "").to_lowercase())
}

fn code_at(key: &[u8], step: i64) -> String {
    let tag = hmac::sign(&hmac::Key::new(hmac::HMAC_SHA1_FOR_LEGACY_USE_ONLY, key), &step.to_be_bytes());
    let offset = usize::from(tag.as_ref()[19] & 0xf);
    let number =
        tag.as_ref()[offset..offset + 4].iter().fold(0, |number, &byte| number << 8 | u32::from(byte));
    format!("{:06}", (number & 0x7fff_ffff) % 1_000_000)
}

#[cfg(test)]
mod tests {
    use super::*;

    const KEY: &[u8] = b"12345678901234567890";

    #[test]
    fn the_codes_are_the_last_six_digits_of_the_standards_examples() {
        for (seconds, code) in
            [(59, "287082"), (1_111_111_109, "081804"), (1_234_567_890, "005924"), (20_000_000_000, "353130")]
        {
            assert_eq!(code_at(KEY, seconds / STEP_SECONDS), code);
        }
    }

    #[test]
    fn a_code_counts_once_and_within_a_step_of_its_time() {
        let fresh = Authenticator { secret: BASE32_NOPAD.encode(KEY), ..generate().unwrap() };
        let now = Timestamp::from_millis(100 * STEP_SECONDS * 1_000);
        let accepts = |own: &Authenticator| {
            [98, 99, 100, 101, 102].map(|step| using(own, &code_at(KEY, step), now).is_some())
        };

        assert_eq!(accepts(&fresh), [false, true, true, true, false]);
        assert_eq!(
            accepts(&using(&fresh, &code_at(KEY, 100), now).unwrap()),
            [false, false, false, true, false]
        );
    }
}
