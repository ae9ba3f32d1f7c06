use crate::pages::prelude::*;

const FEATURED: usize = 4;
const LATEST: usize = 12;
const SPARE_ROWS: usize = 40;

#[derive(Template)]
#[template(path = "films/home.html")]
struct Home<'a> {
    v: &'a Visit,
    featured: Vec<Project>,
    latest: Vec<Project>,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let listed = |rows| {
        Search::rows(rows)
            .only(ProjectField::ApprovalStatus, ProjectStatus::Approved)
            .only(ProjectField::IsPublic, true)
    };
    // An admin's lists also have the films of owners who are not active, so we fetch spare rows for them.
    let spare = if v.is_admin() { SPARE_ROWS } else { 0 };
    let featured = listed(FEATURED + spare)
        .only(ProjectField::Featured, true)
        .sorted(ProjectField::FeaturedAt, SortOrder::Desc);
    let (featured, latest) = try_join!(v.api.list(featured), v.api.list(listed(LATEST + spare)))?;
    let [featured, latest] = [(featured, FEATURED), (latest, LATEST)]
        .map(|(films, rows)| films.items.into_iter().filter(Project::is_listed).take(rows).collect());
    Answer::page("Where films find their backers", &Home { v: &v, featured, latest })
}
