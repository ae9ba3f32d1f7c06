use model::entity::Standing;

use super::suspensions;
use crate::pages::prelude::*;

const STANDINGS: [Standing; 3] = [Standing::Active, Standing::Suspended, Standing::Archived];
const ROLES: [Role; 5] = [Role::User, Role::Filmmaker, Role::Studio, Role::Investor, Role::Admin];

#[derive(Template)]
#[template(path = "admin/users.html")]
struct Users<'a> {
    v: &'a Visit,
    accounts: Rows<Account>,
}

pub async fn list(v: Visit) -> Outcome<Answer> {
    let roles = match v.query.get("role") {
        "user" => vec!["user", "normalUser"],
        _ => v.query.all("role"),
    };
    let search = super::paged_search(&v).matching(v.query.get("q")).only(UserField::RoleId, roles);
    let search = search
        .only(UserField::Standing, v.query.get("standing"))
        .or_sorted(UserField::CreatedAt, SortOrder::Desc);
    Answer::page("Users", &Users { v: &v, accounts: v.api.list(search).await? })
}

pub async fn create(v: Visit) -> Outcome<Answer> {
    let form = &v.posted;
    if v.action() == "invite" {
        v.api.send(auth::InviteToSignUp { email: form.get("email") }).await?;
        return Ok(v.back("The invitation is on its way."));
    }
    // This does not use `Visit::create`, because the id would then be a digest of the password.
    let account = auth::CreateUser {
        fullname: form.get("fullname"),
        email: form.get("email"),
        password: form.get("password"),
    };
    let user = v.api.call(account).await?.user;
    Ok(Answer::redirect(format!("/admin/users/{}", user.id)).with_notice("The account is made."))
}

#[derive(Template)]
#[template(path = "admin/user.html")]
struct User<'a> {
    v: &'a Visit,
    account: &'a Account,
    suspensions: Rows<Suspension>,
}

impl User<'_> {
    fn is_manageable(&self) -> bool {
        self.v.outranks(self.account.person.role_id)
    }

    fn roles(&self) -> Vec<Choice> {
        let own = self.account.person.role_id;
        let roles = ROLES.into_iter().filter(|&role| self.v.outranks(role));
        // Two roles are called "Member".
        roles
            .map(|role| Choice::new(if role.label() == own.label() { own } else { role }, role.label()))
            .collect()
    }
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let id = v.id()?;
    let (account, suspensions) = try_join!(
        v.api.one::<Account>(id),
        v.api.list(super::paged_search(&v).only(SuspensionField::UserId, id))
    )?;
    Answer::page(&account.person.fullname, &User { v: &v, account: &account, suspensions })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let (user_id, form) = (v.id()?, &v.posted);
    let update = |change| v.api.send(auth::UpdateUser { user_id, change });
    match v.action() {
        "name" => update(auth::UserChange::Name { fullname: form.get("fullname") }).await?,
        "role" => v.api.send(auth::SetUserRole { user_id, role_id: form.get("roleId") }).await?,
        "password" => v.api.send(auth::SetUserPassword { user_id, password: form.get("password") }).await?,
        // A blank link removes the picture.
        "remove-picture" => update(auth::UserChange::Picture { avatar: "" }).await?,
        "suspend" => return suspensions::suspend(&v, user_id).await.map(|()| v.back("They are suspended.")),
        "delete" => {
            v.api.send(auth::DeleteUser { user_id }).await?;
            return Ok(Answer::redirect("/admin/users").with_notice("The account is deleted."));
        }
        _ => return suspensions::act(v).await,
    }
    Ok(v.back("Saved."))
}
