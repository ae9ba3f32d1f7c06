use api::{Action, Api, Context, Filter, ListRequest, Page, Result};
use model::{
    entity::{AccessPolicy, Format, Project, ProjectStatus, ProjectType, Stage},
    policy::Viewer,
    query::Searchable,
    value::CodeList,
};

const FILTERS: &[Filter] = &[
    Filter::text(Project::TITLE),
    Filter::text(Project::DESCRIPTION),
    Filter::text(Project::SYNOPSIS),
    Filter::text(Project::DIRECTOR),
    Filter::text_list(Project::GENRE),
    Filter::money(Project::BUDGET),
    Filter::money(Project::FUNDING_GOAL),
    Filter::choice::<ProjectType>(Project::PROJECT_TYPE),
    Filter::choice::<ProjectStatus>(Project::APPROVAL_STATUS),
    Filter::choice::<AccessPolicy>(Project::ACCESS_POLICY),
    Filter::boolean(Project::IS_PUBLIC),
    Filter::boolean(Project::FEATURED),
    Filter::id(Project::OWNER_USER_ID),
    Filter::choice::<Stage>(Project::STAGE),
    Filter::choice::<Format>(Project::FORMAT),
    Filter::codes(Project::COUNTRIES, CodeList::Countries),
    Filter::codes(Project::LANGUAGES, CodeList::Languages),
    Filter::text(Project::LOGLINE),
    Filter::code(Project::CURRENCY, CodeList::Currencies),
    Filter::money(Project::BUDGET_USD),
    Filter::money(Project::MINIMUM_OFFER),
    Filter::money(Project::FUNDING_GAP),
];

pub fn api() -> Api {
    Api::new(Action::List, "listFilmProjects", "/v1/filmprojects", handle)
        .summary("Search the projects that you may see, the latest published first.")
        .filters(FILTERS)
}

async fn handle(cx: Context, _: Viewer, request: ListRequest) -> Result<Page<Project>> {
    cx.list(request, Project::ORDER).await
}
