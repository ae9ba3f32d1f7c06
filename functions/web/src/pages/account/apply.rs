//! Applying for a role, and the state of each application.

use model::value::{BucketId, Visibility};

use crate::pages::prelude::*;

const FILES_OFFERED: usize = 20;
const ROLES: [(TargetType, &str); 3] = [
    (TargetType::Filmmaker, "Submit your own projects, decide who reads them, and answer offers."),
    (TargetType::Studio, "The same, under your company's name."),
    (TargetType::Investor, "Ask for access to projects, and make offers."),
];

#[derive(Template)]
#[template(path = "account/apply.html")]
struct Apply<'a> {
    v: &'a Visit,
    me: &'a Session,
    applications: Vec<Approval>,
    roles: Vec<Choice>,
    /// The member's latest private files, which they can attach.
    files: Vec<bucket::File>,
}

/// The fields that a new application and an amendment share.
#[derive(Template)]
#[template(path = "account/application_fields.html")]
struct ApplicationFields<'a> {
    v: &'a Visit,
    f: &'a Form<'a>,
    start: Option<&'a Approval>,
    files: Vec<Choice>,
    bucket_id: BucketId,
}

impl HtmlSafe for ApplicationFields<'_> {}

impl ApplicationFields<'_> {
    fn statement(&self) -> Option<&str> {
        self.start?.statement.as_deref()
    }

    fn links(&self) -> impl Iterator<Item = &String> {
        self.start.into_iter().flat_map(|own| &own.links)
    }

    fn attached(&self) -> impl Iterator<Item = Uuid> {
        self.start.into_iter().flat_map(|own| &own.files).map(|file| file.file_id)
    }
}

impl Apply<'_> {
    fn fields<'a>(&'a self, f: &'a Form<'a>, start: Option<&'a Approval>) -> ApplicationFields<'a> {
        let attached = start.map_or(&[][..], |own| &own.files);
        let others = self.files.iter().filter(|file| attached.iter().all(|own| own.file_id != file.file_id));
        let files = (attached.iter().map(|file| Choice::new(file.file_id, &file.file_name)))
            .chain(others.map(|file| Choice::new(file.file_id, &file.original_name)));
        let bucket_id = self.me.bucket(Visibility::Private);
        ApplicationFields { v: self.v, f, start, files: files.collect(), bucket_id }
    }
}

pub(super) async fn applications(v: &Visit) -> Outcome<Vec<Approval>> {
    let mine = Search::rows(10)
        .only(ApprovalField::TargetId, v.me()?.user_id)
        .only(ApprovalField::TargetType, ROLES.map(|(role, _)| role));
    Ok(v.api.list(mine).await?.items)
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let (me, files) = (v.me()?, v.api.call(bucket::ListFiles { limit: FILES_OFFERED, page: 1 }));
    let (applications, bucket::FileList { data: mut files, .. }) = try_join!(applications(&v), files)?;
    files.retain(|file| file.bucket_id.visibility == Visibility::Private);
    let is_pending =
        |role| applications.iter().any(|own| own.target_type == role && own.status == ReviewStatus::Pending);
    let open = ROLES
        .into_iter()
        .filter(|&(role, _)| !is_pending(role) && role.to_string() != me.role_id.to_string());
    let roles = open.map(|(role, meaning)| Choice::new(role, role.label()).hint(meaning)).collect();
    Answer::page("Your role", &Apply { v: &v, me, applications, roles, files })
}

fn application(v: &Visit) -> Outcome<moderation::Application<'_>> {
    let form = &v.posted;
    let statement = form.required("statement")?;
    Ok(moderation::Application { statement, links: form.links("links"), file_ids: form.all("fileIds") })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let (me, form) = (v.me()?, &v.posted);
    let (by, email) = (Factor::Email, &me.email);
    let (outcome, notice) = match v.action() {
        "verify" if form.has("resend") => {
            (v.api.send(auth::StartVerification { by, email }).await, "A code is on its way.")
        }
        "verify" => (
            v.api.send(auth::CompleteVerification { by, email, secret_code: form.get("secretCode") }).await,
            "Your address is verified.",
        ),
        "apply" if !me.email_verified => return Err(Problem::forbidden("Verify your email address first.")),
        "apply" => {
            let request = moderation::ApplyForRole {
                target_type: form.optional("targetType"),
                target_id: me.user_id,
                application: application(&v)?,
            };
            (
                v.api.create_if_absent(request).await,
                "Your application is with the admins. You will be told what they decide.",
            )
        }
        "amend" => {
            let amendment = moderation::AmendApplication {
                approval_request_id: v.subject()?,
                answer: form.optional("answer"),
                application: application(&v)?,
            };
            (v.api.send(amendment).await, "Saved. The admins see it as it is now.")
        }
        "withdraw" => (
            v.api
                .delete_if_present(moderation::WithdrawApplication { approval_request_id: v.subject()? })
                .await,
            "Your application is withdrawn.",
        ),
        _ => return Err(Problem::unknown_form()),
    };
    outcome.map(|()| v.back(notice))
}
