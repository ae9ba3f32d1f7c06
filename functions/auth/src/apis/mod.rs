//! One business API to a file.

mod get_brief_user;
mod get_user;
mod register_user;
mod update_user_role;

pub fn all() -> Vec<api::Api> {
    vec![register_user::api(), get_user::api(), get_brief_user::api(), update_user_role::api()]
}
