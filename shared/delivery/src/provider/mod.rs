//! The providers. Each reads its own settings, and classes its vendor's refusals.
//!
//! A refusal that is not known to be about the message or its recipient is `Unavailable`: a wrong
//! guess then costs a retry, and not a message or a device.

mod access_token;
mod aws;
mod fcm;
mod google;
mod http;
mod netgsm;
mod onesignal;
mod outbox;
mod sendgrid;
mod smtp;
mod sns_push;
mod twilio;
mod vonage;

use std::{path::PathBuf, sync::Arc};

use async_trait::async_trait;
use aws_config::SdkConfig;

pub(crate) use self::{
    aws::{Ses, Sns},
    fcm::Fcm,
    netgsm::Netgsm,
    onesignal::OneSignal,
    outbox::Outbox,
    sendgrid::SendGrid,
    smtp::Smtp,
    sns_push::SnsPush,
    twilio::Twilio,
    vonage::Vonage,
};
use crate::{Failure, Provider};

/// What a provider needs besides its settings. It is known only after they have been read.
#[derive(Clone)]
pub(crate) struct Runtime {
    pub outbox: PathBuf,
    pub aws: SdkConfig,
}

/// A provider that lacks only its [`Runtime`].
pub(crate) type Opener<M> = Box<dyn FnOnce(&Runtime) -> Arc<dyn Provider<M>> + Send + Sync>;

pub(crate) fn opener<M, P: Provider<M> + 'static>(
    open: impl FnOnce(&Runtime) -> P + Send + Sync + 'static,
) -> Opener<M> {
    Box::new(|runtime| Arc::new(open(runtime)))
}

pub(crate) fn ready<M>(provider: impl Provider<M> + 'static) -> Opener<M> {
    opener(|_| provider)
}

/// A channel that the operator has turned off.
pub(crate) struct Off;

#[async_trait]
impl<M: Sync> Provider<M> for Off {
    async fn send(&self, _: &M) -> Result<(), Failure> {
        Err(Failure::Off)
    }
}
