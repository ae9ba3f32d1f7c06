//! An application's fields, as a create and an update both take them.

use api::{Context, Result};
use model::{
    entity::{Application, BucketFile, User},
    value::{Id, Link, List, MessageText, Patch},
};
use schemars::JsonSchema;
use serde::Deserialize;

/// What an applicant tells the admins. Only they and the admins see it.
#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ApplicationChanges {
    /// Who you are, and why you apply.
    #[serde(default)]
    #[schemars(example = &"I have produced two documentaries.", extend("x-typical" = true))]
    statement: Patch<Option<MessageText>>,
    /// At most ten.
    #[serde(default)]
    links: Patch<List<Link>>,
    /// At most ten files from your private bucket, as evidence.
    #[serde(default)]
    file_ids: Patch<List<Id<BucketFile>>>,
}

impl ApplicationChanges {
    pub async fn applied_to(
        self,
        cx: &Context,
        old: &Application,
        applicant: Id<User>,
    ) -> Result<Application> {
        let application = Application {
            statement: self.statement.applied_to(&old.statement),
            links: self.links.applied_to(&old.links),
            ..old.clone()
        };
        let Patch::Set(ids) = self.file_ids else { return Ok(application) };
        Ok(application.with_files(&ids, &cx.store().get_many(&ids).await?, applicant)?)
    }
}
