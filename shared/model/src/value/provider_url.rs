//! The address of an outside service to which we send a secret key.

use url::{Host, Url};

/// Refuses an address at which the key would travel in the clear, or that has a secret of its own for a log to show.
pub fn provider_url(text: &str) -> Result<Url, &'static str> {
    let is_safe = |url: &Url| url.scheme() == "https" || (url.scheme() == "http" && is_loopback(url));
    let is_bare = |url: &Url| !url.authority().contains('@') && url.query().or(url.fragment()).is_none();
    (Url::parse(text).ok().filter(|url| is_safe(url) && is_bare(url)))
        .ok_or("must be an https:// URL (http:// only on loopback) with no password or query")
}

pub fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost",
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    }
}
