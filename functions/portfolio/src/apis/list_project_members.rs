use api::{Action, Api, Context, Filter, ListRequest, Page, Result};
use model::{
    entity::{TeamMember, TeamRole, TeamStatus},
    policy::Viewer,
    query::field,
};

const FILTERS: &[Filter] = &[
    Filter::id(TeamMember::PROJECT_ID),
    Filter::id(TeamMember::USER_ID),
    Filter::choice::<TeamRole>(TeamMember::ROLE),
    Filter::choice::<TeamStatus>(TeamMember::STATUS),
];

pub fn api() -> Api {
    Api::new(Action::List, "listProjectMembers", "/v1/projectmembers", handle)
        .summary("With one `projectId`, list that project's team as far as you may see it. Otherwise list your own places and those in the projects that you manage.")
        .filters(FILTERS)
}

async fn handle(cx: Context, _: Viewer, request: ListRequest) -> Result<Page<TeamMember>> {
    if request.names_a_project() {
        cx.list_of_project::<TeamMember, _>(request, |member| member.created_at).await
    } else {
        cx.list(request, field::CREATED_AT.ascending()).await
    }
}
