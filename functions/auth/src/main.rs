use api::{
    Router, SYSTEM_FUNCTION,
    lambda::{self, Fatal, Secret, setting},
};
use auteurlabb_auth::{service, super_admin};

fn main() -> Result<(), Fatal> {
    lambda::serve(async |app, aws| {
        let mut app = lambda::with_files(app, &aws);
        if setting("_HANDLER")? == SYSTEM_FUNCTION {
            let courier = lambda::courier(&app, &aws)?;
            app = app.with_courier(courier);
        }
        // Given to the functions that register and log in, so the address is taken before anyone can take it.
        if let Ok(name) = setting("SUPER_ADMIN_SECRET")
            && !super_admin::exists(&app).await?
        {
            let password = Secret { aws, name }.read().await?.ok_or("the super admin's secret is empty")?;
            super_admin::create(&app, setting("SUPER_ADMIN_EMAIL")?.parse()?, password.parse()?).await?;
        }
        Ok(Router::new(app.into(), vec![service()]))
    })
}
