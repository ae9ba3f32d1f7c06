use schemars::JsonSchema;
use serde::Serialize;

use super::{BriefUser, History, Person, ProjectNaming, ProjectView, Shown, View};
use crate::{
    entity::{Grant, GrantStatus, Project, User},
    policy::{ProjectReference, Viewer},
    query::{Order, Query, searchable},
    record::{Kind, Record},
    related::Related,
    value::{Id, MessageText, Text, Timestamp},
};

/// One user's access to one project.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "AccessGrant")]
pub struct GrantView {
    id: Id<Grant>,
    project_id: Id<Project>,
    grantee_user_id: Id<User>,
    granted_by_user_id: Option<Id<User>>,
    status: GrantStatus,
    #[serde(rename = "status_idx")]
    status_idx: u8,
    request_message: Option<MessageText>,
    date_granted: Option<Timestamp>,
    /// When it ends by itself. From then on its status is `revoked`, and this tells why.
    expires_at: Option<Timestamp>,
    #[serde(flatten)]
    project: ProjectNaming,
    #[serde(flatten)]
    history: History,
}

impl From<&Record<Grant>> for GrantView {
    fn from(grant: &Record<Grant>) -> Self {
        Self {
            id: grant.id,
            project_id: grant.project_id,
            grantee_user_id: grant.grantee_user_id,
            granted_by_user_id: grant.granted_by_user_id,
            status: grant.status,
            status_idx: grant.status as u8,
            request_message: grant.request_message.clone(),
            date_granted: grant.date_granted,
            expires_at: grant.expires_at,
            project: ProjectReference::default().into(),
            history: grant.into(),
        }
    }
}

impl View for GrantView {
    const KIND: Kind = Kind::AccessGrant;
}

#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct GrantJoins {
    /// Null while the caller may not see the project.
    project: Option<ProjectView>,
    grantee_user: Option<BriefUser>,
    granted_by_user: Option<Person>,
}

impl Shown for Grant {
    type View = GrantView;
    type Joins = GrantJoins;

    fn view(grant: &Record<Self>, viewer: Viewer, related: &Related) -> GrantView {
        GrantView {
            project: ProjectReference::to(grant.project(), grant.into(), viewer, related).into(),
            ..grant.into()
        }
    }

    fn joins(grant: &Record<Self>, viewer: Viewer, related: &Related) -> GrantJoins {
        GrantJoins {
            project: ProjectView::joined(grant.project_id, viewer, related),
            grantee_user: BriefUser::joined(grant.grantee_user_id, viewer, related),
            granted_by_user: Person::joined(grant.granted_by_user_id, viewer, related),
        }
    }
}

searchable! {
    impl Searchable for Grant {
        const ORDER: Order = Self::DATE_GRANTED.descending();

        fn query_as_of(query: Query, now: Timestamp) -> Query {
            let has_expired = Query::Within(Self::EXPIRES_AT, i64::MIN..=now.millis());
            query.replacing(Self::STATUS, &|asked| match &asked {
                Query::OneOf(_, statuses) if statuses.contains(&GrantStatus::Revoked.to_string()) => {
                    Query::Any(vec![asked, has_expired.clone()])
                }
                Query::OneOf(..) => Query::All(vec![asked, has_expired.clone().negated()]),
                _ => asked,
            })
        }
    }
    columns |grant, _related| {
        REQUEST_MESSAGE: prose("requestMessage", 1) = grant.request_message.iter().map(Text::as_str);
        PROJECT_ID: id("projectId") = [grant.project_id];
        GRANTEE_USER_ID: id("granteeUserId") = [grant.grantee_user_id];
        STATUS: choice::<GrantStatus>("status") = [grant.status];
        DATE_GRANTED: date("dateGranted") = grant.date_granted;
        EXPIRES_AT: date("expiresAt") = grant.expires_at;
    }
    internal {
        OWNER_USER_ID: keyword("ownerUserId") = [grant.project_owner_id];
    }
}
