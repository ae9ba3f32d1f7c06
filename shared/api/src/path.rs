//! Matching a path to a route's pattern. Fixed parts match in any case, and stray slashes do not count.

use percent_encoding::percent_decode_str;

use crate::request::percent_decoded;

fn segments(path: &str) -> impl Iterator<Item = &str> {
    path.split('/').filter(|segment| !segment.is_empty())
}

fn parameter_name(segment: &str) -> Option<&str> {
    segment.strip_prefix('{')?.strip_suffix('}')
}

/// The path's parameters, decoded, if it matches.
pub fn parameters(pattern: &str, path: &str) -> Option<Vec<(String, String)>> {
    let (mut pattern, mut parameters) = (segments(pattern), Vec::new());
    for segment in segments(path) {
        let expected = pattern.next()?;
        // Every route is tried in turn, so a segment is copied only if it is a parameter.
        let segment = percent_decode_str(segment).decode_utf8().unwrap_or_default();
        match parameter_name(expected) {
            Some(name) => parameters.push((name.to_owned(), segment.into_owned())),
            None if expected.eq_ignore_ascii_case(&segment) => {}
            None => return None,
        }
    }
    pattern.next().is_none().then_some(parameters)
}

pub fn is_of_a_service(path: &str) -> bool {
    segments(path)
        .next()
        .and_then(percent_decoded)
        .is_some_and(|first| first.to_lowercase().ends_with("-api"))
}

/// A path that matches, spelled as the pattern spells it.
pub fn canonical(pattern: &str, path: &str) -> String {
    let parts =
        segments(pattern).zip(segments(path)).map(|(own, given)| parameter_name(own).map_or(own, |_| given));
    parts.flat_map(|part| ["/", part]).collect()
}
