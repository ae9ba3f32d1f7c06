//! Page numbers. A list can shrink while someone is on its last page, so a page past the end means the last one.

use super::{Outcome, Visit};
use crate::ui::Pager;

/// How far the API's page numbers reach. A cursor goes on from there.
pub const NUMBERED_ROWS: usize = 10_000;

/// The page that a query's value names, or `None` if it is no number.
pub fn number(place: &str) -> Option<usize> {
    match place {
        "" => Some(1),
        _ if place.bytes().all(|byte| byte.is_ascii_digit()) => {
            Some(place.parse().unwrap_or(usize::MAX).max(1))
        }
        _ => None,
    }
}

/// Fetches page `wanted` of `limit` rows or, if the list has fewer pages, its last. Also returns which page that is.
pub async fn fetch_or_last<T, F: Future<Output = Outcome<T>>>(
    wanted: usize,
    limit: usize,
    fetch: impl Fn(usize) -> F,
    total_of: fn(&T) -> usize,
) -> Outcome<(T, usize)> {
    let first_try = if wanted <= NUMBERED_ROWS / limit { wanted } else { 1 };
    let rows = fetch(first_try).await?;
    let page = wanted.min(total_of(&rows).div_ceil(limit).max(1));
    Ok((if page == first_try { rows } else { fetch(page).await? }, page))
}

impl Visit {
    /// The page of a business list that the query asks for, and the links to the others.
    pub async fn paged<T, F: Future<Output = Outcome<T>>>(
        &self,
        rows: usize,
        fetch: impl Fn(usize) -> F,
        total_of: fn(&T) -> usize,
    ) -> Outcome<(T, Pager)> {
        let wanted = number(self.query.get("page")).unwrap_or(1);
        let (list, page) = fetch_or_last(wanted, rows, fetch, total_of).await?;
        let pager = Pager::numbered(self, page, total_of(&list), rows);
        Ok((list, pager))
    }
}
