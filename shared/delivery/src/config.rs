//! Which providers the operator has chosen.

use std::{path::Path, sync::Arc};

use aws_config::SdkConfig;
use lettre::message::Mailbox;

use crate::{
    Courier, Mail, Provider, Push, Secrets, Sms,
    provider::{
        Fcm, Netgsm, Off, OneSignal, Opener, Outbox, Runtime, SendGrid, Ses, Smtp, Sns, SnsPush, Twilio,
        Vonage, opener, ready,
    },
    secret::{SecretSettings, Vault},
    settings::Settings,
};

pub struct Config {
    email: Opener<Mail>,
    sms: Opener<Sms>,
    push: Opener<Push>,
    sends_email: bool,
    uses_aws: bool,
}

impl Default for Config {
    fn default() -> Self {
        Self { email: outbox(), sms: outbox(), push: outbox(), sends_email: false, uses_aws: false }
    }
}

impl Config {
    /// `setting` gives a variable's value, or nothing if it is not set.
    pub fn read(setting: impl Fn(&str) -> String, is_production: bool) -> Result<Self, String> {
        Reader { settings: Settings(&setting), is_production, smtp_vault: None, vault: None }.config()
    }

    /// [`Self::read`], but a provider whose settings may be in a secret is checked only when it is
    /// to send. A bad secret then stops that channel, and not the start.
    pub fn read_with_secrets(
        setting: impl Fn(&str) -> String + Send + Sync + 'static,
        is_production: bool,
        secrets: Secrets,
    ) -> Result<Self, String> {
        let setting = Arc::new(setting);
        let vault = secrets.settings.map(|source| Vault::of_settings(source, setting.clone()));
        let smtp_vault = secrets.smtp_url.map(Vault::of_smtp_url).or_else(|| vault.clone());
        Reader { settings: Settings(&*setting), is_production, smtp_vault, vault }.config()
    }

    pub fn sends_email(&self) -> bool {
        self.sends_email
    }

    pub fn uses_aws(&self) -> bool {
        self.uses_aws
    }

    /// Nothing is opened until the first message.
    pub fn courier(self, outbox: &Path, aws: &SdkConfig) -> Courier {
        let runtime = Runtime { outbox: outbox.to_owned(), aws: aws.clone() };
        Courier { email: (self.email)(&runtime), sms: (self.sms)(&runtime), push: (self.push)(&runtime) }
    }
}

struct Reader<'a> {
    settings: Settings<'a>,
    is_production: bool,
    smtp_vault: Option<Vault>,
    vault: Option<Vault>,
}

impl Reader<'_> {
    fn config(&self) -> Result<Config, String> {
        let [email, sms, push] = ["EMAIL_PROVIDER", "SMS_PROVIDER", "PUSH_PROVIDER"]
            .map(|name| self.settings.optional(name).to_lowercase());
        Ok(Config {
            email: self.email(&email)?,
            sms: self.sms(&sms)?,
            push: self.push(&push)?,
            sends_email: !matches!(email.as_str(), "" | "outbox"),
            uses_aws: email == "ses" || sms == "sns" || push == "sns",
        })
    }

    fn email(&self, choice: &str) -> Result<Opener<Mail>, String> {
        match choice {
            "smtp" => {
                let from = self.sender()?;
                self.vendor(&self.smtp_vault, move |settings| Smtp::read(settings, from.clone()).map(ready))
            }
            "ses" => self.sender().map(|from| opener(|runtime| Ses { aws: runtime.aws.clone(), from })),
            "sendgrid" => {
                let from = self.sender()?;
                self.vendor(&self.vault, move |settings| SendGrid::read(settings, from.clone()).map(ready))
            }
            other => self.no_vendor("EMAIL_PROVIDER", other, "smtp, ses, sendgrid"),
        }
    }

    fn sms(&self, choice: &str) -> Result<Opener<Sms>, String> {
        match choice {
            "sns" => Ok(opener(|runtime| Sns(runtime.aws.clone()))),
            "twilio" => self.vendor(&self.vault, |settings| Twilio::read(settings).map(ready)),
            "vonage" => self.vendor(&self.vault, |settings| Vonage::read(settings).map(ready)),
            "netgsm" => self.vendor(&self.vault, |settings| Netgsm::read(settings).map(ready)),
            "none" => Ok(ready(Off)),
            other => self.no_vendor("SMS_PROVIDER", other, "sns, twilio, vonage, netgsm, none"),
        }
    }

    fn push(&self, choice: &str) -> Result<Opener<Push>, String> {
        match choice {
            "fcm" => self.vendor(&self.vault, |settings| Fcm::read(settings).map(ready)),
            "onesignal" => self.vendor(&self.vault, |settings| OneSignal::read(settings).map(ready)),
            "sns" => self.vendor(&self.vault, SnsPush::read),
            "none" => Ok(ready(Off)),
            // Push needs an app or a service worker, which many deployments will never have.
            "" if self.is_production => Ok(ready(Off)),
            other => self.no_vendor("PUSH_PROVIDER", other, "fcm, onesignal, sns, none"),
        }
    }

    fn sender(&self) -> Result<Mailbox, String> {
        let form = "EMAIL_FROM: must be the sender, such as AuteurLabb <hello@example.com>";
        self.settings.optional("EMAIL_FROM").parse().map_err(|_| form.to_owned())
    }

    /// Reads a provider's settings now, or when it sends if they may be in `vault`.
    fn vendor<M: Sync + 'static>(
        &self,
        vault: &Option<Vault>,
        read: impl Fn(&Settings) -> Result<Opener<M>, String> + Send + Sync + 'static,
    ) -> Result<Opener<M>, String> {
        match vault.clone() {
            Some(vault) => Ok(opener(|runtime| SecretSettings::new(vault, read, runtime.clone()))),
            None => read(&self.settings),
        }
    }

    fn no_vendor<M>(&self, name: &str, choice: &str, others: &str) -> Result<Opener<M>, String>
    where
        Outbox: Provider<M>,
    {
        match choice {
            "" | "outbox" if self.is_production => Err(format!(
                "{name}: a production stage must send its messages, not write them to files; choose one of {others}"
            )),
            "" | "outbox" => Ok(outbox()),
            _ => Err(format!("{name}: {choice:?} is not one of outbox, {others}")),
        }
    }
}

fn outbox<M>() -> Opener<M>
where
    Outbox: Provider<M>,
{
    opener(|runtime| Outbox(runtime.outbox.clone()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn refusal(settings: &str, is_production: bool) -> String {
        let setting = |name: &str| {
            settings
                .split(' ')
                .find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))
                .unwrap_or_default()
                .to_owned()
        };
        Config::read(setting, is_production).err().unwrap_or_default()
    }

    #[test]
    fn production_refuses_the_outbox_on_either_channel() {
        const SES: &str = "EMAIL_PROVIDER=SES EMAIL_FROM=a@example.com";
        assert_eq!(refusal("", false), "");
        assert!(refusal("SMS_PROVIDER=sns", true).starts_with("EMAIL_PROVIDER: a production stage"));
        assert!(refusal(SES, true).starts_with("SMS_PROVIDER: a production stage"));
        assert_eq!(refusal(&format!("{SES} SMS_PROVIDER=none"), true), "");
    }

    #[test]
    fn mail_leaves_the_machine_only_encrypted_and_a_refusal_keeps_the_password() {
        let smtp = |url: &str| {
            refusal(&format!("EMAIL_PROVIDER=smtp EMAIL_FROM=a@example.com SMTP_URL={url}"), false)
        };
        for url in [
            "smtp://127.0.0.1:2525",
            "smtps://a:hunter2@mail.example",
            "smtp://mail.example:587?tls=required",
        ] {
            assert_eq!(smtp(url), "", "{url}");
        }
        for url in
            ["", "mail.example:25", "smtp://a:hunter2@mail.example", "smtp://mail.example?tls=opportunistic"]
        {
            assert!(smtp(url).starts_with("SMTP_URL: must be") && !smtp(url).contains("hunter2"), "{url}");
        }
    }
}
