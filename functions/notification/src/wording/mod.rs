//! The templates: what each notification says, to a reader as they are now.
//!
//! A name or a title that the reader may not see is left out, and no message is ever quoted.

mod account;
mod data_room;
mod deals;
mod listing;

use std::collections::BTreeMap;

use api::{App, Result};
pub use data_room::invitation;
use model::{
    entity::{
        AuditEntry, Decision, GrantStatus, Offer, ProjectDocument, RelatedProject, Suspension, TargetType,
        Thread, User,
    },
    notice::{Direct, NotificationPayload, Template, Topic},
    policy::{self, Member, ProjectAccess, ProjectAction, ProjectReference},
    record::Record,
    related::Related,
    value::{Id, Name, Note},
};
use tokio::try_join;

#[derive(Default)]
pub struct Wording {
    pub template: String,
    pub title: String,
    pub body: String,
    /// An admin's note.
    pub quote: Option<String>,
    pub code: Option<String>,
    /// A label, and a path of the front end.
    pub link: Option<(&'static str, String)>,
}

impl Wording {
    fn new(template: impl ToString, title: impl ToString, body: impl ToString) -> Self {
        Self {
            template: template.to_string(),
            title: title.to_string(),
            body: body.to_string(),
            ..Self::default()
        }
    }

    fn linking(self, label: &'static str, path: impl ToString) -> Self {
        Self { link: Some((label, path.to_string())), ..self }
    }

    fn quoting(self, note: Option<&Note>) -> Self {
        Self { quote: note.map(|note| note.as_str().to_owned()), ..self }
    }
}

/// The records that some notifications are worded from.
pub struct Sources {
    pub related: Related,
    announcements: Vec<Record<AuditEntry>>,
    documents: Vec<Record<ProjectDocument>>,
    offers: Vec<Record<Offer>>,
    suspensions: Vec<Record<Suspension>>,
}

impl Sources {
    pub async fn load(
        app: &App,
        reader: Id<User>,
        all: impl IntoIterator<Item = &NotificationPayload>,
    ) -> Result<Self> {
        let all = Vec::from_iter(all);
        let entries = Vec::from_iter(all.iter().filter_map(|about| match about {
            NotificationPayload::Announcement { entry } => Some(*entry),
            _ => None,
        }));
        let references = all.iter().map(|about| about.references()).collect();
        let documents = Vec::from_iter(all.iter().filter_map(|about| about.document()));
        let offers = Vec::from_iter(all.iter().filter_map(|about| about.offer()));
        let suspensions = Vec::from_iter(all.iter().filter_map(|about| match about {
            NotificationPayload::Suspension { suspension, .. } => Some(*suspension),
            _ => None,
        }));
        let (related, announcements, documents, offers, suspensions) = try_join!(
            app.store.related_for(references, Some(reader), app.clock.now()),
            app.store.get_many(&entries),
            app.store.get_many(&documents),
            app.store.get_many(&offers),
            app.store.get_many(&suspensions)
        )?;
        Ok(Self { related, announcements, documents, offers, suspensions })
    }

    pub fn wording(&self, reader: Member, about: &NotificationPayload) -> Wording {
        let offer = self.offers.iter().find(|own| Some(own.id) == about.offer());
        let composer = Composer {
            reader,
            related: &self.related,
            offer: offer.filter(|own| policy::sees(Some(reader), own, &self.related)),
        };
        let document = self.documents.iter().find(|own| Some(own.id) == about.document());
        let document = document.filter(|own| policy::sees(Some(reader), own, &self.related));
        match about {
            NotificationPayload::AccessEnds { project, at, has_ended, .. } => {
                composer.access_ends(project, *at, *has_ended)
            }
            NotificationPayload::DocumentOpened { project, reader, .. } => {
                composer.opened(project, document, *reader)
            }
            NotificationPayload::NewVersion { project, .. } => composer.new_version(project, document),
            NotificationPayload::Review { project: Some(project), decision, note, .. } => {
                composer.project_review(project, *decision).quoting(note.as_ref())
            }
            NotificationPayload::Review { target_type, decision, note, .. } => {
                role_review(*target_type, *decision).quoting(note.as_ref())
            }
            NotificationPayload::Access { project, grantee, status, .. } => {
                composer.access(project, *grantee, *status)
            }
            NotificationPayload::Offer { project, investor, amount, status, .. } => {
                composer.offer(project, *investor, *amount, *status)
            }
            NotificationPayload::Revision { project, decision, note, .. } => {
                composer.revision(project, *decision, note.as_ref())
            }
            NotificationPayload::DealStep { offer, project, investor, amount, action, by } => composer
                .deal_step(project, *investor, *amount, *action, *by)
                .linking("See the deal", format!("/deals/{offer}")),
            NotificationPayload::ProjectWithdrawn { offer, project } => {
                composer.project_withdrawn(project).linking("See your offer", format!("/deals/{offer}"))
            }
            NotificationPayload::Matches { projects, count } => composer.matches(projects, *count),
            NotificationPayload::Finances { project } => composer.finances(project),
            NotificationPayload::Team { project, user, role, status, .. } => {
                composer.team(project, *user, *role, *status)
            }
            NotificationPayload::Featured { project } => composer.featured(project),
            NotificationPayload::Message { thread, sender, .. } => composer.message(*thread, *sender),
            NotificationPayload::Suspension { suspension, status, reason } => {
                let end = self
                    .suspensions
                    .iter()
                    .find(|own| own.id == *suspension)
                    .and_then(|own| own.suspended_until);
                account::suspension(*status, end).quoting(reason.as_ref())
            }
            NotificationPayload::Question { question, .. } => account::question().quoting(Some(question)),
            NotificationPayload::ReportHandled { outcome, action, .. } => {
                account::report_handled(*outcome).quoting(action.as_ref())
            }
            NotificationPayload::Moderated(own) => account::moderated(own),
            NotificationPayload::Security(event) => account::security(event),
            NotificationPayload::Announcement { entry } => {
                let entry = self.announcements.iter().find(|own| own.id == *entry);
                announcement(entry.and_then(|entry| entry.details.as_deref()).unwrap_or_default())
            }
            NotificationPayload::Direct(own) => direct(own),
            NotificationPayload::Summary { counts } => summary(counts),
        }
    }
}

const CHANGED_SINCE: &str = "Its state has changed since then.";

/// Writes a notification's text for one reader, from the records that they may see.
struct Composer<'a> {
    reader: Member,
    related: &'a Related,
    /// The offer that the notification is about.
    offer: Option<&'a Record<Offer>>,
}

impl Composer<'_> {
    fn person(&self, id: Id<User>) -> &str {
        let seen =
            self.related.users.get(&id).filter(|user| policy::sees(Some(self.reader), user, self.related));
        seen.map_or("Someone", |user| user.fullname.as_str())
    }

    fn film(&self, project: &RelatedProject) -> String {
        let seen = self
            .related
            .projects
            .get(&project.id)
            .filter(|film| policy::sees(Some(self.reader), film, self.related));
        let last_seen =
            || ProjectReference::to(*project, self.offer?.into(), Some(self.reader), self.related).title;
        let title = seen.map(|film| film.content.title.clone()).or_else(last_seen);
        title.map_or("a project".to_owned(), |title| format!("“{}”", title.as_str()))
    }

    /// Whether it takes requests and offers now.
    fn is_live(&self, project: &RelatedProject) -> bool {
        self.related.projects.get(&project.id).is_some_and(|film| film.is_approved())
            && self.related.is_active_user(project.owner_id)
    }

    fn project_review(&self, project: &RelatedProject, decision: Decision) -> Wording {
        let (verdict, body) = match decision {
            Decision::Approved if self.is_live(project) => {
                ("approved", "Investors can now ask for access and make offers.")
            }
            Decision::Approved => ("approved", CHANGED_SINCE),
            Decision::Rejected if self.is_live(project) => ("rejected", CHANGED_SINCE),
            Decision::Rejected => ("rejected", "You can edit it, and it will be reviewed again."),
        };
        Wording::new(
            "projectApprovalStatusChanged",
            format!("We have {verdict} {}", self.film(project)),
            body,
        )
        .linking("Open the project", page_of(project))
    }

    fn access(&self, project: &RelatedProject, grantee: Id<User>, status: GrantStatus) -> Wording {
        const ANSWER: &str = "accessGranted";
        const OPEN: &str = "Open the project";

        let film = self.film(project);
        let reads = |viewer| ProjectAccess::to(viewer, *project, self.related).allows(ProjectAction::Read);
        let (is_open, reader_reads) = (reads(None), reads(Some(self.reader)));
        let (after_a_no, label_after_a_no) = match (is_open, reader_reads) {
            (true, _) => ("The project is open to everyone, so you can still read it.", OPEN),
            (false, true) => ("You can read it at present.", OPEN),
            (false, false) if self.is_live(project) && policy::grant::can_request(self.reader) => {
                ("You may ask for it again.", "Ask again")
            }
            (false, false) => ("You cannot ask for it at present.", OPEN),
        };
        let (template, title, body, label) = match status {
            GrantStatus::Requested => (
                "accessRequestReceived",
                format!("{} asks for access to {film}", self.person(grantee)),
                match is_open {
                    true => "The project is open, so they can read all of it already.",
                    false => "They will see the whole project only if you say yes.",
                },
                "Answer the request",
            ),
            GrantStatus::Granted if reader_reads => {
                (ANSWER, format!("You have access to {film}"), "You can now read it in full.", OPEN)
            }
            GrantStatus::Granted => {
                (ANSWER, format!("You were given access to {film}"), "You cannot read it at present.", OPEN)
            }
            GrantStatus::Denied => {
                (ANSWER, format!("Your request for {film} was declined"), after_a_no, label_after_a_no)
            }
            GrantStatus::Revoked => {
                (ANSWER, format!("Access to {film} was revoked"), after_a_no, label_after_a_no)
            }
        };
        Wording::new(template, title, body).linking(label, page_of(project))
    }

    fn featured(&self, project: &RelatedProject) -> Wording {
        let is_featured = self.related.projects.get(&project.id).is_some_and(|film| film.featured);
        let body = match is_featured && self.is_live(project) {
            true => "Whoever may see it will find it among our featured films.",
            false => "It is not among our featured films at present.",
        };
        Wording::new("projectFeatured", format!("We are featuring {}", self.film(project)), body)
            .linking("Open the project", page_of(project))
    }

    fn message(&self, thread: Id<Thread>, sender: Id<User>) -> Wording {
        let seen = self
            .related
            .threads
            .get(&thread)
            .filter(|own| policy::sees(Some(self.reader), own, self.related));
        let body = match seen.and_then(|thread| thread.subject_text()) {
            Some(subject) => format!("It is in the conversation “{}”.", subject.as_str()),
            None => "Read it on AuteurLabb.".to_owned(),
        };
        Wording::new("newMessageReceived", format!("{} has sent you a message", self.person(sender)), body)
            .linking("Read the message", format!("/messages/{thread}"))
    }
}

fn page_of(project: &RelatedProject) -> String {
    format!("/projects/{}", project.id)
}

fn role_review(role: TargetType, decision: Decision) -> Wording {
    let (verdict, body) = match (decision, role) {
        (Decision::Approved, TargetType::Investor) => {
            ("approved", "You can now ask for access to projects, and make offers.")
        }
        (Decision::Approved, _) => ("approved", "You can now submit your projects."),
        (Decision::Rejected, _) => ("rejected", "You are welcome to apply again."),
    };
    Wording::new(
        format!("{role}ApprovalStatusChanged"),
        format!("We have {verdict} your {role} application"),
        body,
    )
    .linking("Open your profile", "/profile")
}

/// A first line that is short enough is the title.
fn announcement(details: &str) -> Wording {
    let details = details.trim();
    let headed = details.split_once('\n').filter(|(first, _)| first.chars().count() <= Name::MAX_CHARS);
    let (title, body) = headed.unwrap_or(("News from AuteurLabb", details));
    Wording::new("systemAnnouncementCreated", title.trim(), body.trim())
        .linking("Go to AuteurLabb", "/notifications")
}

fn direct(Direct { template, title, body, code, .. }: &Direct) -> Wording {
    let usual = match template {
        Template::None => "",
        Template::Welcome => {
            "Welcome to AuteurLabb, where filmmakers show their projects and investors find them."
        }
        Template::Otp => "Enter this code to go on. Share it with nobody.",
        Template::ResetPassword => {
            "Enter this code to choose a new password. If you did not ask for it, share it with nobody."
        }
    };
    let wording = Wording::new(template, title.as_str(), body.as_ref().map_or(usual, |body| body.as_str()));
    match template {
        Template::Welcome => wording.linking("Find a film", "/projects"),
        _ => Wording { code: code.as_ref().map(|code| code.as_str().to_owned()), ..wording },
    }
}

fn summary(counts: &BTreeMap<Topic, usize>) -> Wording {
    let total: usize = counts.values().sum();
    let kinds = counts.iter().map(|(topic, count)| match topic {
        Topic::Featured => format!("{count} about featured films"),
        Topic::Announcements => format!("{count} about news from AuteurLabb"),
        Topic::Matches => format!("{count} about films that fit your mandates"),
        Topic::Direct => format!("{count} from the admins"),
        Topic::Reviews | Topic::Access | Topic::Offers | Topic::Messages | Topic::Security => {
            format!("{count} about {topic}")
        }
    });
    Wording::new(
        "notificationSummary",
        format!("You have {total} more notification{}", if total == 1 { "" } else { "s" }),
        format!("So many came at once that we did not send each one: {}.", Vec::from_iter(kinds).join(", ")),
    )
    .linking("Read them", "/notifications")
}
