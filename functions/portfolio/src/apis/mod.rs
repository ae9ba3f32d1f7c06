//! One business API to a file.

mod create_access_grant;
mod create_bookmark;
mod create_film_project;
mod create_investment_offer;
mod delete_bookmark;
mod follow_user;
mod get_access_grant;
mod get_film_project;
mod list_access_grants;
mod list_bookmarks;
mod list_film_projects;
mod list_investment_offers;
mod list_user_follows;
mod respond_to_investment_offer;
mod unfollow_user;
mod update_access_grant;
mod update_film_project;
mod withdraw_investment_offer;

pub fn all() -> Vec<api::Api> {
    vec![
        create_film_project::api(),
        update_film_project::api(),
        get_film_project::api(),
        list_film_projects::api(),
        create_access_grant::api(),
        update_access_grant::api(),
        get_access_grant::api(),
        list_access_grants::api(),
        create_investment_offer::api(),
        respond_to_investment_offer::api(),
        withdraw_investment_offer::api(),
        list_investment_offers::api(),
        create_bookmark::api(),
        delete_bookmark::api(),
        list_bookmarks::api(),
        follow_user::api(),
        unfollow_user::api(),
        list_user_follows::api(),
    ]
}
