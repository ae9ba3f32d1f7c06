//! Which addresses the site will send a browser to, or have it load.

use url::Url;

use super::Fields;
use crate::apis::auth::AVATAR_DOWNLOADS;

/// `target`, if it is a page of this site. A browser reads `//host`, `/\host` and a tab between slashes as another site.
pub fn local(target: &str) -> Option<&str> {
    let path = target.split(['?', '#']).next()?;
    let is_page = path.starts_with('/') && !path.starts_with("//") && is_plain(path);
    (is_page && !names_a_service(path) && target.bytes().all(|byte| byte.is_ascii_graphic()))
        .then_some(target)
}

fn is_plain(path: &str) -> bool {
    path.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"/-_".contains(&byte))
}

/// A few of the API's routes change something on a GET, so no link or image may point at a service.
fn names_a_service(path: &str) -> bool {
    let path = percent_encoding::percent_decode_str(path).decode_utf8_lossy().to_lowercase();
    path.split('/').any(|segment| segment.ends_with("-api"))
}

pub fn with_query(path: &str, query: &Fields) -> String {
    if query.pairs().is_empty() { path.to_owned() } else { format!("{path}?{}", query.encoded()) }
}

/// A link that a member or a model wrote, if it is fit to follow.
pub fn external(link: &str) -> Option<Url> {
    Url::parse(link).ok().filter(|url| matches!(url.scheme(), "http" | "https"))
}

/// An external link, if the content security policy lets a page load it.
pub fn loadable(link: &str) -> Option<Url> {
    external(link).filter(|url| url.scheme() == "https" && !names_a_service(url.path()))
}

/// An uploaded picture is loaded from here, whatever name or port the site had when its link was saved.
pub fn image(root: &str, link: &str) -> Option<String> {
    if link.starts_with("data:image/") {
        return Some(link.to_owned());
    }
    match uploaded(link) {
        Some(file) => Some(format!("{root}{AVATAR_DOWNLOADS}{file}")),
        None => loadable(link).map(String::from),
    }
}

/// The end of the link to an uploaded picture: its id, or `key/` and its key.
pub fn uploaded(link: &str) -> Option<&str> {
    let (_, file) = link.split_once(AVATAR_DOWNLOADS)?;
    is_plain(file).then_some(file)
}

pub fn of_upload(access_key: &str) -> String {
    format!("{AVATAR_DOWNLOADS}key/{access_key}")
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn only_pages_of_this_site_are_local() {
        for target in ["/", "/?q=a", "/projects?genre=Road+movie&q=a%2F%2Fb", "/messages/1#end"] {
            assert_eq!(local(target), Some(target));
        }
        for target in [
            "",
            "a",
            "//a.example",
            "/\\a.example",
            "/\t/a.example",
            "https://a.example",
            "/../a",
            "/%2e%2e/a",
            "/Auth-API/relogin",
            "/a?b\r\nSet-Cookie:c",
        ] {
            assert_eq!(local(target), None, "{target:?}");
        }
    }

    #[test]
    fn a_picture_never_calls_the_api_for_its_viewer() {
        let upload = "http://127.0.0.1:3000/auth-api/bucket/userAvatars/download/key/abc";
        assert_eq!(image("/dev", upload).unwrap(), "/dev/auth-api/bucket/userAvatars/download/key/abc");
        assert_eq!(image("", "https://a.example/me.png").unwrap(), "https://a.example/me.png");
        for link in [
            "https://a.example/auth-api/relogin",
            "https://a.example/auth%2Dapi/relogin",
            "https://a.example/auth-api/bucket/userAvatars/download/../../../relogin",
            "http://a.example/me.png",
            "javascript:alert(1)",
        ] {
            assert_eq!(image("", link), None, "{link}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 5_000, ..Default::default() })]

        #[test]
        fn a_browser_keeps_a_local_target_under_the_root(target in "/[/\\\\a.:@?#%2eE\t ]{0,8}", root in "|/prod") {
            if local(&target).is_some() {
                let base = format!("https://site.example{root}/");
                let followed = Url::parse(&base).unwrap().join(&format!("{root}{target}")).unwrap();
                prop_assert!(followed.as_str().starts_with(&base), "{followed}");
            }
        }
    }
}
