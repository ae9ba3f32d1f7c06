//! A deployed stack, found through its outputs.

use std::num::NonZeroU16;

use anyhow::{Context, Result, anyhow, ensure};
use api::lambda::Resources;
use aws_config::{BehaviorVersion, SdkConfig};
use aws_sdk_cloudformation::error::ProvideErrorMetadata;
use aws_sdk_sqs::types::QueueAttributeName;

/// A page holds up to four functions and the workers several more, so this serves about ten pages at once.
const LEAST_CONCURRENCY: i32 = 50;

pub struct Stack {
    pub aws: SdkConfig,
    pub resources: Resources,
    pub bucket: String,
    pub event_bus: String,
    pub super_admin_email: String,
    pub search_shards: NonZeroU16,
    dead_letter_queue: String,
    /// `None` if the stack uses a cluster that is not its own.
    search_domain: Option<String>,
}

fn aws_error(error: impl ProvideErrorMetadata + std::error::Error + Send + Sync + 'static) -> anyhow::Error {
    error.message().map(|message| anyhow!("{message}")).unwrap_or_else(|| error.into())
}

impl Stack {
    pub async fn describe(name: &str) -> Result<Self> {
        let aws = aws_config::load_defaults(BehaviorVersion::latest()).await;
        ensure!(aws.region().is_some(), "no AWS region is set; set AWS_REGION or AWS_PROFILE");
        let described =
            aws_sdk_cloudformation::Client::new(&aws).describe_stacks().stack_name(name).send().await;
        let described =
            described.map_err(aws_error).with_context(|| format!("cannot read the stack {name}"))?;
        let output = |key: &str| {
            let mut outputs = described.stacks().iter().flat_map(|stack| stack.outputs());
            let value = outputs
                .find(|output| output.output_key() == Some(key))
                .and_then(|output| output.output_value());
            value
                .map(str::to_owned)
                .with_context(|| format!("the stack {name} has no output {key}; is it AuteurLabb's?"))
        };
        Ok(Self {
            resources: Resources {
                table: output("TableName")?,
                search_url: output("SearchUrl")?,
                search_alias: output("SearchAlias")?,
                signing_key_secret: output("SigningKeySecret")?,
            },
            bucket: output("AvatarBucketName")?,
            event_bus: output("EventBusName")?,
            super_admin_email: output("SuperAdminLogin")?,
            // A stack of an earlier release has no such output, and one shard.
            search_shards: output("SearchShardCount").map_or(Ok(NonZeroU16::MIN), |count| count.parse())?,
            dead_letter_queue: output("DeadLetterQueueUrl")?,
            search_domain: output("SearchDomainName").ok(),
            aws,
        })
    }

    pub async fn check_bus(&self) -> Result<String> {
        let described = aws_sdk_eventbridge::Client::new(&self.aws)
            .describe_event_bus()
            .name(&self.event_bus)
            .send()
            .await;
        described.map(|_| self.event_bus.clone()).map_err(aws_error)
    }

    /// What the control plane says of the stack's own domain.
    pub async fn check_domain(&self) -> Result<String> {
        let Some(name) = &self.search_domain else { return Ok("not this stack's own".to_owned()) };
        let described =
            aws_sdk_opensearch::Client::new(&self.aws).describe_domain().domain_name(name).send().await;
        let status = described.map_err(aws_error)?.domain_status.context("it has no status")?;
        ensure!(status.deleted != Some(true), "{name} is being deleted");
        let state = if status.processing == Some(true) { "applying a change" } else { "active" };
        Ok(format!("{name}, {}, {state}", status.engine_version.unwrap_or_default()))
    }

    /// How many functions the account may run at once in this region. A new account may run only ten.
    pub async fn check_concurrency(&self) -> Result<String> {
        let settings = match aws_sdk_lambda::Client::new(&self.aws).get_account_settings().send().await {
            Err(error) if error.code() == Some("AccessDeniedException") => {
                return Ok("not checked: your role lacks lambda:GetAccountSettings".to_owned());
            }
            answer => answer.map_err(aws_error)?,
        };
        let limit = settings.account_limit.context("Lambda gave no limits")?;
        let free = limit.unreserved_concurrent_executions.unwrap_or(limit.concurrent_executions);
        ensure!(
            free >= LEAST_CONCURRENCY,
            "the account may run only {free} functions at once, and the platform needs {LEAST_CONCURRENCY}; \
             ask for more of Lambda's \"Concurrent executions\" in Service Quotas"
        );
        Ok(format!("{free} functions at once"))
    }

    /// How many batches the stream has given up on.
    pub async fn abandoned_batches(&self) -> Result<u64> {
        let count = QueueAttributeName::ApproximateNumberOfMessages;
        let request =
            aws_sdk_sqs::Client::new(&self.aws).get_queue_attributes().queue_url(&self.dead_letter_queue);
        let answer = request.attribute_names(count.clone()).send().await.map_err(aws_error)?;
        Ok(answer
            .attributes()
            .and_then(|attributes| attributes.get(&count))
            .context("the queue gave no count")?
            .parse()?)
    }

    pub async fn forget_abandoned_batches(&self) -> Result<()> {
        if self.abandoned_batches().await? > 0 {
            let purge = aws_sdk_sqs::Client::new(&self.aws).purge_queue().queue_url(&self.dead_letter_queue);
            purge.send().await.map_err(aws_error)?;
        }
        Ok(())
    }
}
