//! Push through SNS, which has a platform application for each OS and an endpoint for each device.

use async_trait::async_trait;
use aws_config::SdkConfig;
use aws_sdk_sns::{Client, error::ProvideErrorMetadata};
use model::value::Os;
use serde_json::{Value, json};

use super::{Opener, aws::unavailable, fcm, opener};
use crate::{Failure, Provider, Push, settings::Settings};

/// Each OS, the setting that names its application, and the platforms that can reach it.
const SETTINGS: [(Os, &str, &[&str]); 3] = [
    (Os::Ios, "SNS_IOS_APPLICATION_ARN", &["APNS", "APNS_SANDBOX", "GCM"]),
    (Os::Android, "SNS_ANDROID_APPLICATION_ARN", &["GCM"]),
    (Os::Web, "SNS_WEB_APPLICATION_ARN", &["GCM"]),
];

pub(crate) struct SnsPush {
    aws: SdkConfig,
    applications: Vec<Application>,
}

struct Application {
    os: Os,
    arn: String,
    platform: &'static str,
}

impl SnsPush {
    pub fn read(settings: &Settings) -> Result<Opener<Push>, String> {
        let mut applications = Vec::new();
        for (os, name, platforms) in SETTINGS {
            let arn = settings.optional(name);
            if !arn.is_empty() {
                let form = || {
                    format!(
                        "{name}: must be the ARN of a platform application for {}",
                        platforms.join(" or ")
                    )
                };
                applications.push(Application {
                    os,
                    platform: platform(&arn, platforms).ok_or_else(form)?,
                    arn,
                });
            }
        }
        if applications.is_empty() {
            return Err(format!(
                "{}: at least one must be set",
                SETTINGS.map(|(_, name, _)| name).join(", ")
            ));
        }
        Ok(opener(|runtime| Self { aws: runtime.aws.clone(), applications }))
    }
}

fn platform(arn: &str, platforms: &[&'static str]) -> Option<&'static str> {
    let ["arn", _, "sns", _, _, resource] = arn.split(':').collect::<Vec<_>>()[..] else { return None };
    platforms.iter().copied().find(|platform| resource.starts_with(&format!("app/{platform}/")))
}

#[async_trait]
impl Provider<Push> for SnsPush {
    async fn send(&self, push: &Push) -> Result<(), Failure> {
        let unserved = || Failure::Rejected(format!("SNS has no platform application for {}", push.os));
        let application =
            self.applications.iter().find(|application| application.os == push.os).ok_or_else(unserved)?;
        let sns = Client::new(&self.aws);
        let endpoint = endpoint(&sns, &application.arn, &push.token).await?;
        let message = json!({ application.platform: payload(push, application.platform).to_string() });
        let publish =
            sns.publish().target_arn(&endpoint).message_structure("json").message(message.to_string());
        let Err(error) = publish.send().await else { return Ok(()) };
        if error.code() == Some("EndpointDisabled") {
            // It would stay disabled even if the device registered this token again.
            sns.delete_endpoint().endpoint_arn(endpoint).send().await.ok();
            return Err(Failure::BadRecipient);
        }
        Err(failure(&error, "Message"))
    }
}

/// Creating an endpoint that exists gives its ARN, so none is stored.
async fn endpoint(sns: &Client, application: &str, token: &str) -> Result<String, Failure> {
    match sns.create_platform_endpoint().platform_application_arn(application).token(token).send().await {
        Ok(created) => {
            created.endpoint_arn.ok_or_else(|| Failure::Unavailable("SNS named no endpoint".to_owned()))
        }
        // A token of the wrong form is not called dead: the application may be for the wrong platform.
        Err(error) => existing_endpoint(&error).ok_or_else(|| failure(&error, "Token")),
    }
}

/// If its attributes have changed since, the ARN is only in the refusal's words.
fn existing_endpoint(error: &impl ProvideErrorMetadata) -> Option<String> {
    let words = error.message().filter(|words| words.contains("already exists"))?;
    words.split(' ').find(|word| word.starts_with("arn:") && word.contains(":endpoint/")).map(str::to_owned)
}

/// `InvalidParameter` is as often about the operator's ARN as about `parameter`.
fn failure(error: &impl ProvideErrorMetadata, parameter: &str) -> Failure {
    match error.message().and_then(|words| words.strip_prefix("Invalid parameter: ")) {
        Some(words) if words.starts_with(parameter) => Failure::Rejected(format!("SNS: invalid {parameter}")),
        _ => unavailable("SNS", error),
    }
}

fn payload(push: &Push, platform: &str) -> Value {
    if platform == "GCM" {
        return json!({ "fcmV1Message": { "message": fcm::message(push) } });
    }
    let mut payload = json!({ "aps": { "alert": { "title": push.title, "body": push.body } } });
    if let Some(link) = &push.link {
        payload["link"] = json!(link);
    }
    payload
}
