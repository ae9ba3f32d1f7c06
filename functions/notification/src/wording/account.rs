//! What a member is told of their own account: its security, and the admins' dealings with it.

use model::{
    entity::{ReportOutcome, SuspensionStatus},
    notice::{AuthorsContent, Moderated, SecurityEvent},
    value::Timestamp,
};

use super::Wording;

pub(super) fn question() -> Wording {
    Wording::new(
        "applicationQuestioned",
        "An admin has a question about your application",
        "It stays open while you answer.",
    )
    .linking("Answer it", "/apply")
}

pub(super) fn report_handled(outcome: ReportOutcome) -> Wording {
    let body = match outcome {
        ReportOutcome::Closed => "An admin has looked into it. Thank you for telling us.",
        ReportOutcome::Ignored => "An admin has looked into it, and has decided to take no action.",
    };
    Wording::new("reportReviewed", "We have dealt with your report", body)
}

pub(super) fn moderated(Moderated { content, is_removed, is_warned, reason }: &Moderated) -> Wording {
    let what = match content {
        AuthorsContent::Message { sent_at, .. } => format!("your message of {}", sent_at.date()),
        AuthorsContent::Project { title } => format!("your project “{}”", title.as_str()),
        AuthorsContent::ProjectUpdate { title } => format!("your update “{}”", title.as_str()),
        AuthorsContent::Profile if *is_removed => "your profile's text, links and picture".to_owned(),
        AuthorsContent::Profile => "your profile or conduct".to_owned(),
    };
    let title =
        if *is_removed { format!("We have removed {what}") } else { format!("A warning about {what}") };
    let body = if *is_warned {
        "Please take this as a warning. If it happens again, your account may be suspended."
    } else {
        "An admin has given this reason."
    };
    let wording = Wording::new("contentModerated", title, body).quoting(Some(reason));
    match content {
        AuthorsContent::Message { thread, .. } => {
            wording.linking("Open the conversation", format!("/messages/{thread}"))
        }
        _ => wording,
    }
}

pub(super) fn suspension(status: SuspensionStatus, end: Option<Timestamp>) -> Wording {
    const TEMPLATE: &str = "userSuspensionStatusChanged";
    match status {
        SuspensionStatus::Active => {
            let until = end.map_or("an admin lifts the suspension".to_owned(), |end| {
                format!("it ends, on {}", end.date())
            });
            Wording::new(TEMPLATE, "Your account is suspended", format!("You cannot log in until {until}."))
        }
        SuspensionStatus::Lifted => {
            Wording::new(TEMPLATE, "Your suspension is lifted", "You can log in again.")
                .linking("Log in", "/login")
        }
    }
}

pub(super) fn security(event: &SecurityEvent) -> Wording {
    const TEMPLATE: &str = "accountSecurityChanged";
    let (title, what) = match event {
        SecurityEvent::EmailChanged { to, undo: Some(secret) } => {
            let body = format!(
                "Your AuteurLabb account now has the address {}. If that was not you, this link takes it back. It works for a week.",
                to.as_str()
            );
            return Wording::new(TEMPLATE, "Your email address has been changed", body)
                .linking("Undo the change", format!("/undo-email-change?secret={secret}"));
        }
        SecurityEvent::EmailChanged { undo: None, .. } => {
            return Wording::new(
                TEMPLATE,
                "Your email address has been changed",
                "An AuteurLabb account that had this address now has another.",
            );
        }
        SecurityEvent::PasswordChanged => {
            ("Your password has been changed", "Your other sessions have ended.".to_owned())
        }
        SecurityEvent::PasswordSetByAdmin => (
            "An admin has set your password",
            "Your sessions, API keys and second factors have ended.".to_owned(),
        ),
        SecurityEvent::EmailChangeUndone => (
            "Your account is back at this address",
            "It has a new password, and all its sessions, API keys and recovery codes have ended. Make sure that its number and second factors are yours.".to_owned(),
        ),
        SecurityEvent::MobileChanged => {
            ("Your mobile number has been changed", "A verified number can reset your password.".to_owned())
        }
        SecurityEvent::SecondFactorsChanged => {
            ("Your second factor has been changed", "It holds from your next login.".to_owned())
        }
        SecurityEvent::RecoveryCodesReplaced => {
            ("You have new recovery codes", "The earlier ones no longer work.".to_owned())
        }
        SecurityEvent::RecoveryCodeUsed { left } => {
            ("A recovery code has been used to log in", format!("You have {left} left."))
        }
        SecurityEvent::ApiKeyMade => {
            ("An API key has been made for your account", "Whoever has it can act as you.".to_owned())
        }
    };
    Wording::new(
        TEMPLATE,
        title,
        format!(
            "{what} If you did not expect this, reset your password now, and check your security settings."
        ),
    )
    .linking("Check your security", "/settings/security")
}
