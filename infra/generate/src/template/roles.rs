//! One role for each set of rights that a function has. The policies themselves are written by hand.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use api::Rights;

use super::{Function, capitalised};

/// The policies that a role names. The others have a condition, or name the search domain, which
/// names the roles in turn. So those name their roles, in a list that [`Roles::list`] writes.
const POLICIES: [(Rights, &str); 7] = [
    (Rights::READ_TABLE, "ReadTable"),
    (Rights::WRITE_TABLE, "WriteTable"),
    (Rights::READ_LOGS, "ReadLogs"),
    (Rights::SIGN_TOKENS, "SignTokens"),
    (Rights::KEEP_FILES, "ServeAvatars"),
    (Rights::DELETE_FILES, "DeleteAvatars"),
    (Rights::READ_FILES, "ReadFiles"),
];

/// A right, and a smaller one that its policy already covers.
const COVERS: [(Rights, Rights); 3] = [
    (Rights::WRITE_TABLE, Rights::ANNOUNCE_READS),
    (Rights::SEARCH, Rights::CHECK_SEARCH),
    (Rights::KEEP_FILES, Rights::DELETE_FILES.union(Rights::READ_FILES)),
];

/// Deployed stacks have these. Under a new name, an update would take a role's search and email
/// away while functions still run as it.
const RELEASED: [(Rights, &str); 9] = [
    (Rights::NoData, "NoDataRole"),
    (Rights::Read, "ReaderRole"),
    (Rights::Search, "SearcherRole"),
    (Rights::ReadLogs, "LogReaderRole"),
    (Rights::Write, "WriterRole"),
    (Rights::DeleteFiles, "FileDeleterRole"),
    (Rights::AskModels, "AssistantRole"),
    (Rights::IssueTokens, "TokenIssuerRole"),
    (Rights::RunAccounts, "AccountsRole"),
];

/// Leaves out the rights that need no policy, and those that another right's policy covers.
fn granted(rights: Rights) -> Rights {
    let covered = COVERS.iter().filter(|(greater, _)| rights.contains(*greater)).map(|(_, smaller)| *smaller);
    rights - Rights::HASH_PASSWORDS - Rights::LARGE_FILES - covered.collect()
}

/// The logical id of the role of a function with these rights.
pub fn name(rights: Rights) -> String {
    let rights = granted(rights);
    match RELEASED.iter().find(|(own, _)| granted(*own) == rights) {
        Some((_, name)) => (*name).to_owned(),
        None => {
            String::from_iter(rights.iter_names().map(|(name, _)| capitalised(&name.to_lowercase()))) + "Role"
        }
    }
}

pub struct Roles(BTreeSet<Rights>);

impl Roles {
    pub fn of(functions: &[Function<'_>]) -> Self {
        Self(functions.iter().map(|function| granted(function.rights())).collect())
    }

    pub fn resources(&self) -> String {
        self.0.iter().copied().map(resource).collect()
    }

    /// A YAML list of the roles with any of `rights`, such as `SEARCH or CHECK_SEARCH`.
    pub fn list(&self, rights: &str, item: impl Fn(String) -> String) -> Result<String> {
        let wanted: Option<Rights> = rights.split(" or ").map(Rights::from_name).collect();
        let wanted = wanted.with_context(|| format!("template.yaml names an unknown right in {rights}"))?;
        let holders = self.0.iter().filter(|role| role.intersects(wanted));
        Ok(holders.map(|&role| format!("- {}\n", item(name(role)))).collect())
    }
}

fn resource(rights: Rights) -> String {
    let policies = POLICIES.iter().filter(|(right, _)| rights.contains(*right));
    format!(
        "{}:
  Type: AWS::IAM::Role
  Properties:
    AssumeRolePolicyDocument:
      Version: \"2012-10-17\"
      Statement: [{{ Effect: Allow, Action: sts:AssumeRole, Principal: {{ Service: lambda.amazonaws.com }} }}]
    ManagedPolicyArns: [!Ref WriteLogs{}]

",
        name(rights),
        String::from_iter(policies.map(|(_, policy)| format!(", !Ref {policy}"))),
    )
}

#[test]
fn a_new_set_gets_a_role_with_its_own_policies_and_no_others() {
    let rights = Rights::READ_TABLE | Rights::READ_LOGS | Rights::SIGN_TOKENS | Rights::HASH_PASSWORDS;
    let yaml = resource(granted(rights));
    assert!(yaml.starts_with("ReadTableReadLogsSignTokensRole:\n"), "{yaml}");
    assert!(yaml.contains("[!Ref WriteLogs, !Ref ReadTable, !Ref ReadLogs, !Ref SignTokens]"), "{yaml}");
}
