use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "admin/suspensions.html")]
struct Suspensions<'a> {
    v: &'a Visit,
    suspensions: Rows<Suspension>,
    person: Picker<'a>,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let search =
        super::paged_search(&v).only(SuspensionField::Status, v.query.optional("status").unwrap_or("active"));
    let (suspensions, person) =
        try_join!(v.api.list(search), Picker::load(&v, Pick::Person, "userId", "Find a person"))?;
    Answer::page("Suspensions", &Suspensions { v: &v, suspensions, person })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    match v.action() {
        "suspend" => {
            let user = v.posted.get("userId").parse().map_err(|_| Problem::nobody_chosen("userId"))?;
            suspend(&v, user).await?;
            Ok(v.back("They are suspended."))
        }
        "lift" => {
            v.api.send(moderation::LiftSuspension { suspension_record_id: v.subject()? }).await?;
            Ok(v.back("The suspension is lifted."))
        }
        _ => Err(Problem::unknown_form()),
    }
}

pub(super) async fn suspend(v: &Visit, user: Uuid) -> Outcome<()> {
    let (reason, suspended_until) = (v.posted.get("reason"), v.posted.end_of_day("suspendedUntil")?);
    v.create(|id| moderation::CreateSuspension {
        suspension_record_id: id,
        user_id: user,
        reason,
        suspended_until,
    })
    .await
    .map(drop)
}
