use api::{Action, Api, Context, Filter, ListRequest, Page, Result};
use model::{
    entity::{ReviewStatus, Role, Standing, User},
    policy::{self, Member},
    query::Searchable,
};

const FILTERS: &[Filter] = &[
    Filter::text(User::EMAIL),
    Filter::text(User::FULLNAME),
    Filter::part_of_choice::<Role>(User::ROLE_ID),
    Filter::choice::<ReviewStatus>(User::APPROVAL_STATUS),
    Filter::choice::<Standing>(User::STANDING),
];

pub fn api() -> Api {
    Api::new(Action::List, "listUsers", "/v1/users", handle)
        .summary("List accounts, oldest first, with the suspended and the archived.")
        .only(policy::ADMINS)
        .filters(FILTERS)
        .event("users-listed")
        .grpc("ListUsers")
}

async fn handle(cx: Context, _: Member, request: ListRequest) -> Result<Page<User>> {
    cx.list(request, User::ORDER).await
}
