//! Finding people, their profiles, and following or blocking them.

use super::prelude::*;

const PAGE_SIZE: usize = 24;
const ROLES: [Role; 3] = [Role::Filmmaker, Role::Studio, Role::Investor];

pub fn pages() -> Vec<Page> {
    vec![
        Page::for_members("peoplePage", "/people", list),
        Page::for_members("personPage", "/people/{id}", show).forms(act),
        Page::for_members("matchesPart", "/find/{pick}", matches),
        Page::for_members("blockedPage", "/settings/blocked", blocked).forms(unblock),
    ]
}

#[derive(Template)]
#[template(path = "people/list.html")]
struct People<'a> {
    v: &'a Visit,
    people: Rows<Person>,
}

async fn list(v: Visit) -> Outcome<Answer> {
    let search = Search::rows(PAGE_SIZE).matching(v.query.get("q")).of_active_people(&v);
    let search = search
        .only(UserField::RoleId, v.query.get("role"))
        .or_sorted(UserField::Fullname, SortOrder::Asc)
        .paged(&v.query, "page");
    Answer::page("People", &People { v: &v, people: v.api.list(search).await? })
}

/// The matches that a picker fetches while someone types in it.
async fn matches(v: Visit) -> Outcome<Answer> {
    let pick = v.parameter("pick").parse().map_err(|_| Problem::not_found())?;
    let field = v.query.get("field");
    Answer::fragment(&Matches::find(&v, pick, field, v.query.get(&format!("find.{field}"))).await?)
}

#[derive(Template)]
#[template(path = "people/person.html")]
struct PersonPage<'a> {
    v: &'a Visit,
    profile: &'a Profile,
    tab: Tab,
}

enum Tab {
    Projects(Rows<Project>),
    Followers(Rows<Follow>),
    Following(Rows<Follow>),
}

async fn show(v: Visit) -> Outcome<Answer> {
    let id = v.id()?;
    let follows = |field| Search::rows(PAGE_SIZE).only(field, id).paged(&v.query, "page");
    let projects = Search::rows(PAGE_SIZE).only(ProjectField::OwnerUserId, id).paged(&v.query, "page");
    let tab = async {
        Ok(match v.query.get("tab") {
            "followers" => Tab::Followers(v.api.list(follows(FollowField::FollowingUserId)).await?),
            "following" => Tab::Following(v.api.list(follows(FollowField::FollowerUserId)).await?),
            _ => Tab::Projects(v.api.list(projects).await?),
        })
    };
    let (profile, tab) = try_join!(v.api.one::<Profile>(id), tab)?;
    Answer::page(&profile.person.fullname, &PersonPage { v: &v, profile: &profile, tab })
}

async fn act(v: Visit) -> Outcome<Answer> {
    match v.action() {
        "follow" => {
            v.api.create_if_absent(portfolio::FollowUser { following_user_id: v.id()? }).await?;
            Ok(v.back("You follow them now."))
        }
        "unfollow" => {
            v.api.delete_if_present(portfolio::UnfollowUser { user_follow_id: v.subject()? }).await?;
            Ok(v.back("You no longer follow them."))
        }
        "block" => {
            v.api.create_if_absent(security::CreateBlock { blocked_user_id: v.id()? }).await?;
            Ok(v.back("They are blocked."))
        }
        "unblock" => unblock(v).await,
        _ => Err(Problem::unknown_form()),
    }
}

#[derive(Template)]
#[template(path = "people/blocked.html")]
struct Blocked<'a> {
    v: &'a Visit,
    blocks: Vec<Block>,
}

async fn blocked(v: Visit) -> Outcome<Answer> {
    let all = security::ListBlocks { page_row_count: model::entity::Block::MAX_OF_A_MEMBER };
    Answer::page("Blocked people", &Blocked { v: &v, blocks: v.api.call(all).await?.user_blocks })
}

async fn unblock(v: Visit) -> Outcome<Answer> {
    v.api.delete_if_present(security::DeleteBlock { user_block_id: v.subject()? }).await?;
    Ok(v.back("They are no longer blocked."))
}
