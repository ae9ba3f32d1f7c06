//! The one account that no API creates.

use api::{App, Error, Result};
use model::{
    change::Change,
    entity::{Role, SUPER_ADMIN_ID, User},
    policy::Member,
    record::Kind,
    value::{Email, Password},
};
use store::{Act, Credential};

use crate::password;

pub async fn exists(app: &App) -> Result<bool> {
    Ok(app.store.get(SUPER_ADMIN_ID).await?.is_some())
}

/// Creates the super admin with this password, or makes it their password and ends their sessions.
pub async fn ensure(app: &App, email: Email, password: Password) -> Result<()> {
    let mut change = Change::by(Member { id: SUPER_ADMIN_ID, role: Role::SuperAdmin }, app.clock.now());
    let name = match app.store.account_by_id(SUPER_ADMIN_ID).await? {
        Some((user, hash)) => {
            if password::verify(password.clone(), Some(hash)).await? {
                return Ok(());
            }
            // One at a time: there may be more of them than a transaction takes.
            for session in app.store.sessions_of(user.id).await? {
                app.store.write_credentials(&[Credential::EndSession(session)]).await?;
            }
            change.touch(&user);
            "resetSuperAdminPassword"
        }
        None => {
            change.create(
                Some(SUPER_ADMIN_ID),
                User::super_admin(email, "Super Admin".parse().map_err(Error::internal)?),
            );
            "createSuperAdmin"
        }
    };
    let act = Act { name, subject: Kind::User, topic: None, request_id: "setup".to_owned() };
    let credentials = [Credential::SetPassword(SUPER_ADMIN_ID, password::hash(password).await?)];
    Ok(app.store.commit(change, &act, &credentials).await?)
}
