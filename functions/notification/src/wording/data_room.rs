//! The words about documents, invitations, and access that ends.

use model::{
    entity::{Invitation, ProjectDocument, RelatedProject, User},
    record::Record,
    related::Related,
    value::{Id, Timestamp},
};

use super::{Composer, Wording, page_of};

fn titled(document: Option<&Record<ProjectDocument>>) -> String {
    document.map_or("a document".to_owned(), |document| format!("“{}”", document.title.as_str()))
}

/// Such as "2027-03-04 at 10:30 UTC".
fn when(instant: Timestamp) -> String {
    let time = String::from_iter(instant.to_string().chars().skip_while(|&c| c != 'T').skip(1).take(5));
    format!("{} at {time} UTC", instant.date())
}

impl Composer<'_> {
    pub(super) fn access_ends(&self, project: &RelatedProject, at: Timestamp, has_ended: bool) -> Wording {
        let (film, at) = (self.film(project), when(at));
        let (template, title, body) = match has_ended {
            true => (
                "accessExpired",
                format!("Your access to {film} has ended"),
                format!("It was given until {at}."),
            ),
            false => (
                "accessExpiring",
                format!("Your access to {film} ends soon"),
                format!("It was given until {at}. Its owner can extend it."),
            ),
        };
        Wording::new(template, title, body).linking("Open the project", page_of(project))
    }

    pub(super) fn opened(
        &self,
        project: &RelatedProject,
        document: Option<&Record<ProjectDocument>>,
        reader: Id<User>,
    ) -> Wording {
        let title = format!("{} has opened {}", self.person(reader), titled(document));
        Wording::new(
            "documentOpened",
            title,
            format!("It is one of the documents of {}.", self.film(project)),
        )
        .linking("See who has read what", page_of(project) + "/readers")
    }

    pub(super) fn new_version(
        &self,
        project: &RelatedProject,
        document: Option<&Record<ProjectDocument>>,
    ) -> Wording {
        let title = format!("There is a new version of {}", titled(document));
        let wording = Wording::new(
            "documentReplaced",
            title,
            format!("It is one of the documents of {}.", self.film(project)),
        );
        match document {
            Some(document) => wording.linking("Open it", format!("/documents/{}", document.id)),
            None => wording.linking("Open the project", page_of(project)),
        }
    }
}

/// It reads the same whether or not the address has an account. `None` if the project's owner is no longer active.
pub fn invitation(invitation: &Record<Invitation>, related: &Related) -> Option<Wording> {
    let owner = related.active_user(invitation.project_owner_id)?.fullname.as_str();
    let film = related.projects.get(&invitation.project_id)?.content.title.as_str();
    let body = format!(
        "AuteurLabb is where filmmakers show their projects to investors. To read this one, log in or join with this email address \
        before {}. The link works for no other address. If you did not expect it, you can ignore it.",
        when(invitation.redeem_by)
    );
    let wording = Wording::new("accessInvitation", format!("{owner} invites you to read “{film}”"), body);
    Some(wording.linking("Accept the invitation", format!("/invitations/{}", invitation.id)))
}
