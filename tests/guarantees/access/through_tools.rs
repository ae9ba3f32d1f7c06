//! A row's request, as the call of a tool.

use tools::Tool;

use crate::harness::*;

/// The tool that makes this request, and the arguments for which it does.
pub fn as_call(request: &str, body: &str) -> Option<(&'static Tool, Value)> {
    tools::all().iter().find_map(|tool| {
        let route = tool.route.as_ref()?;
        Some((tool, arguments(&route.method, &route.path, request, body)?))
    })
}

/// All of a request's parameters and fields in one object, if it is a request to this route.
pub fn arguments(own_method: &str, pattern: &str, request: &str, body: &str) -> Option<Value> {
    let (method, target) = request.split_once(' ').unwrap();
    let (path, query) = target.split_once('?').unwrap_or((target, ""));
    let (pattern, parts) = (Vec::from_iter(pattern.split('/')), Vec::from_iter(path.split('/')));
    let mut arguments = (method == own_method && pattern.len() == parts.len())
        .then(|| serde_json::from_str(body).unwrap_or(json!({})))?;
    for (own, part) in pattern.into_iter().zip(parts) {
        match own.strip_prefix('{') {
            Some(name) => arguments[name.trim_end_matches('}')] = part.into(),
            None if own == part.trim_start_matches("<=").trim_end_matches('>') => {}
            None => return None,
        }
    }
    url::form_urlencoded::parse(query.as_bytes()).for_each(|(name, value)| arguments[&*name] = value.into());
    Some(arguments)
}
