use api::{Action, Api, Context, Filter, ListRequest, Page, Result};
use model::{
    entity::{Role, User},
    policy::{self, Member},
    query::Searchable,
};

const FILTERS: &[Filter] =
    &[Filter::keyword(&[User::FULLNAME, User::EMAIL]), Filter::part_of_choice::<Role>(User::ROLE_ID)];

pub fn api() -> Api {
    Api::new(Action::List, "searchUsers", "/v1/searchusers", handle)
        .summary("Find accounts by a part of their name or email address, oldest first.")
        .only(policy::ADMINS)
        .filters(FILTERS)
        .event("users-searched")
        .grpc("SearchUsers")
}

async fn handle(cx: Context, _: Member, request: ListRequest) -> Result<Page<User>> {
    cx.list(request, User::ORDER).await
}
