//! The functions that answer the gateway. Each is one resource of the stack.

use api::{Api, Rights, Service};

use super::{capitalised, roles};

/// A stream lasts five minutes at most, and then its run is stored.
pub const STREAM_SECONDS: u32 = 330;

/// The environment variables of a function that has any of these rights.
const VARIABLES: [(Rights, &[&str]); 5] = [
    (
        Rights::SIGN_TOKENS,
        &[
            "SIGNING_KEY_SECRET: !Ref SigningKey",
            "SUPER_ADMIN_SECRET: !Ref SuperAdminPassword",
            "SUPER_ADMIN_EMAIL: !Ref SuperAdminEmail",
        ],
    ),
    (
        Rights::KEEP_FILES.union(Rights::DELETE_FILES).union(Rights::READ_FILES),
        &["AVATAR_BUCKET: !Ref AvatarBucket"],
    ),
    (
        Rights::SEND_CODES,
        &[
            "EMAIL_PROVIDER: !If [UsesSmtp, smtp, !Ref EmailProvider]",
            "EMAIL_FROM: !If [HasEmailFrom, !Ref EmailFrom, !Ref SuperAdminEmail]",
            "SMTP_URL_SECRET: !Ref SmtpUrlSecretArn",
            "PROVIDER_SECRET: !Ref ProviderSecretArn",
            "SMS_PROVIDER: !Ref SmsProvider",
        ],
    ),
    (Rights::READ_LOGS, &["LOG_GROUP: !Ref FunctionLogs"]),
    (Rights::ASK_MODELS, &["MODEL_SECRET: !Ref ModelSecretArn"]),
];

pub struct Function<'a> {
    /// Its logical id, without `Function`.
    pub name: String,
    pub handler: &'a str,
    pub service: &'a Service,
    pub apis: Vec<&'a Api>,
}

impl<'a> Function<'a> {
    /// One for each business API, and a few for all the other routes.
    pub fn all_of(service: &'a Service) -> Vec<Self> {
        let mut functions: Vec<Self> = Vec::new();
        for api in &service.apis {
            let handler = api.function();
            if let Some(function) = functions.iter_mut().find(|function| function.handler == handler) {
                function.apis.push(api);
            } else {
                let owner = if api.action.is_some() { "" } else { service.binary };
                let name = capitalised(owner) + &capitalised(handler);
                functions.push(Self { name, handler, service, apis: vec![api] });
            }
        }
        functions
    }

    pub fn rights(&self) -> Rights {
        self.apis.iter().map(|api| api.rights).collect()
    }

    pub fn resource(&self) -> String {
        let Self { name, handler, service: Service { binary, .. }, apis } = self;
        let rights = self.rights();
        // The tag is what lets the gateway's role call it.
        let mut yaml = format!(
            "{name}Function:
  Type: AWS::Serverless::Function
  Metadata: {{ BuildMethod: rust-cargolambda, BuildProperties: {{ Binary: {binary} }} }}
  Properties:
    CodeUri: functions/{binary}
    Handler: {handler}
    Role: !GetAtt {}.Arn
    Tags: {{ CalledByGatewayOf: !Ref AWS::StackName }}
",
            roles::name(rights)
        );
        // Memory buys processor time, which hashing a password needs. A list may hold 1,000 records.
        // The assistant searches too, but it spends its minutes waiting for a model, and memory is billed by time.
        let needs_memory = rights.intersects(Rights::SEARCH | Rights::HASH_PASSWORDS | Rights::LARGE_FILES);
        if needs_memory && !rights.contains(Rights::ASK_MODELS) {
            yaml += "    MemorySize: 1024\n";
        }
        if apis.iter().any(|api| api.streams) {
            yaml += &format!("    Timeout: {STREAM_SECONDS}\n");
        }
        let needed = VARIABLES.iter().filter(|(of, _)| rights.intersects(*of));
        let variables =
            String::from_iter(needed.flat_map(|(_, lines)| *lines).map(|line| format!("        {line}\n")));
        if !variables.is_empty() {
            yaml += &format!("    Environment:\n      Variables:\n{variables}");
        }
        yaml + "\n"
    }
}
