//! Sending a code, and judging the one that comes back.

use api::{Context, Error, Result, random};
use delivery::{CodeNotice, Failure};
use model::{
    entity::User,
    record::Record,
    refusal::Refusal,
    value::{Id, Mobile, SecretCode, Timestamp},
};
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::json;
use store::{Session, TransactItem, Versioned};
use url::form_urlencoded;

use super::{
    codes::{self, Codes, DAY, Issued},
    flow::Flow,
};

#[derive(Clone, Copy)]
pub struct Challenge<'a> {
    pub flow: Flow,
    pub user: &'a Record<User>,
    /// For a second factor.
    pub session: Option<Id<Session>>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CodeSent {
    #[schemars(extend("const" = "OK"))]
    status: &'static str,
    /// The message gives the same number.
    #[schemars(example = 1)]
    code_index: usize,
    /// `date`, in milliseconds since 1970.
    #[schemars(example = 1_804_156_200_000_i64)]
    time_stamp: i64,
    date: Timestamp,
    /// How many seconds the code lasts.
    #[schemars(example = 86_400)]
    expire_time: u64,
    #[schemars(extend("const" = "byCode"))]
    verification_type: &'static str,
    /// Where an SMS went, half masked.
    #[schemars(example = &"+120.....42")]
    mobile: Option<String>,
    /// Null unless it is a second factor, or test mode.
    user_id: Option<Id<User>>,
    session_id: Option<Id<Session>>,
    /// In test mode only.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(example = &"482913")]
    secret_code: Option<String>,
}

impl Challenge<'_> {
    pub async fn start(&self, cx: &Context) -> Result<CodeSent> {
        let (Self { flow, user, session }, now) = (*self, cx.now());
        // With no zero in front, a client that takes the code for a number loses nothing.
        let code = random::text(1, &random::DIGITS[1..])? + &random::text(5, random::DIGITS)?;
        let seal = self.seal(cx, &code).await?;
        let stored: Versioned<Codes> = cx.store().codes(user.id).await?;
        let mut codes = stored.value.clone();
        let code_index = codes.issue(flow, seal.clone(), now)?;

        let expire_time = flow.lifetime().as_secs();
        let details =
            json!({ "userId": user.id, "codeIndex": code_index, "date": now, "expireTime": expire_time });
        let event = cx.announcement(
            format!("auteurlabb-user-service-{}-start", flow.name()),
            user.id,
            "verification",
            details,
        );
        cx.store().transact(&[stored.set(&codes, now.plus(DAY))?, event]).await?;

        if let Err(error) = self.deliver(cx, &code, code_index).await {
            if let Err(cause) = self.roll_back(cx, &seal, stored.value.flows.get(&flow)).await {
                tracing::warn!(%cause, "an unsent code holds its flow up for a minute");
            }
            return Err(error);
        }
        Ok(CodeSent {
            status: "OK",
            code_index,
            time_stamp: now.millis(),
            date: now,
            expire_time,
            verification_type: "byCode",
            mobile: self.mobile().map(Mobile::masked),
            user_id: (session.is_some() || cx.is_test_mode()).then_some(user.id),
            session_id: session,
            secret_code: cx.is_test_mode().then_some(code),
        })
    }

    /// Refuses a wrong code. For the right one it returns the write that uses it up, which must
    /// be committed with whatever the code allows.
    pub async fn complete(&self, cx: &Context, guess: &SecretCode) -> Result<TransactItem> {
        let (seal, now) = (self.seal(cx, guess.expose()).await?, cx.now());
        let stored: Versioned<Codes> = cx.store().codes(self.user.id).await?;
        let mut codes = stored.value.clone();
        let is_right = codes.try_guess(self.flow, &seal, now)?;
        let counted = stored.set(&codes, now.plus(DAY))?;
        if is_right {
            return Ok(counted);
        }
        cx.store().transact(&[counted]).await?;
        Err(codes::refusal("SecretCodeMismatch", "is wrong").into())
    }

    fn mobile(&self) -> Option<&Mobile> {
        self.user.mobile.as_ref().filter(|_| !self.flow.is_by_email())
    }

    /// What is stored in place of a code. It binds the code to one flow, account, address, number and session, and stops
    /// matching once the password has changed.
    async fn seal(&self, cx: &Context, code: &str) -> Result<String> {
        // A new address is typed twice, and its case may differ.
        let address = match self.flow {
            Flow::ChangeEmail => self.user.email.caseless(),
            _ => self.user.email.as_str().to_owned(),
        };
        let bound = json!([
            self.flow,
            self.user.id,
            self.user.session_epoch,
            address,
            self.mobile(),
            self.session,
            code
        ]);
        cx.app().tokens.seal(&bound.to_string()).await
    }

    async fn deliver(&self, cx: &Context, code: &str, index: usize) -> Result<()> {
        let link = self.flow.has_link().then(|| self.link(cx, code));
        let notice =
            CodeNotice { purpose: self.flow.purpose(), code, index, lifetime: self.flow.lifetime(), link };
        let courier = cx.app().courier()?;
        let (channel, sent) = match self.mobile() {
            Some(mobile) => ("mobile", courier.text(&notice.sms(mobile.clone())).await),
            None => ("email", async { courier.mail(&notice.mail(self.user.email.clone())?).await }.await),
        };
        sent.map_err(|failure| match failure {
            Failure::BadRecipient => Refusal::invalid(channel, failure).into(),
            _ => Error::unavailable(&format!("{channel} delivery"), failure),
        })
    }

    fn link(&self, cx: &Context, code: &str) -> String {
        page_url(
            cx,
            &format!("/confirm/{}", self.flow.name()),
            &[("email", self.user.email.as_str()), ("secretCode", code)],
        )
    }

    /// Withdraws a code that could not be sent, so that a retry need not wait for the limit on resends.
    async fn roll_back(&self, cx: &Context, seal: &str, earlier: Option<&Issued>) -> Result<()> {
        let stored: Versioned<Codes> = cx.store().codes(self.user.id).await?;
        let mut codes = stored.value.clone();
        if codes.roll_back(self.flow, seal, earlier, cx.now()) {
            cx.store().transact(&[stored.set(&codes, cx.now().plus(DAY))?]).await?;
        }
        Ok(())
    }
}

/// A page of the front end, for a link in an email.
pub fn page_url(cx: &Context, path: &str, fields: &[(&str, &str)]) -> String {
    let own_site = || format!("{}{}", cx.site().origin, cx.site().base_path);
    let site = cx.app().settings.frontend_url.clone().unwrap_or_else(own_site);
    format!("{site}{path}?{}", form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish())
}
