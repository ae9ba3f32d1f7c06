//! What `template.yaml` must say, beyond what its linter checks.

use serde_yaml_ng::Value as Yaml;
use tracing::Instrument;

use crate::harness::*;

fn named(kind: &str) -> Vec<&'static str> {
    let resources = roles::RESOURCES.as_mapping().unwrap().iter();
    resources
        .filter(|(_, resource)| resource["Type"] == kind)
        .map(|(name, _)| name.as_str().unwrap())
        .collect()
}

fn functions_that_may(action: &str, key: &str) -> Vec<&'static str> {
    named("AWS::Serverless::Function")
        .into_iter()
        .filter(|function| roles::allows(function, action, key, true))
        .collect()
}

#[test]
fn roles_are_least() {
    assert_eq!(
        functions_that_may("secretsmanager:GetSecretValue", ""),
        [
            "SenderFunction",
            "DispatcherFunction",
            "RegisterUserFunction",
            "AuthSystemFunction",
            "McpAssistantFunction"
        ]
    );
    assert_eq!(functions_that_may("logs:FilterLogEvents", ""), ["McpLogsFunction", "McpLogStreamFunction"]);
    assert_eq!(
        functions_that_may("secretsmanager:PutSecretValue", ""),
        ["RegisterUserFunction", "AuthSystemFunction"]
    );
    assert_eq!(functions_that_may("events:PutEvents", ""), ["RelayFunction", "SweeperFunction"]);
    assert_eq!(
        functions_that_may("dynamodb:Scan", ""),
        ["RepairerFunction", "EraserFunction", "DispatcherFunction"]
    );
    for action in ["ses:SendEmail", "sns:Publish"] {
        assert_eq!(
            functions_that_may(action, ""),
            ["SenderFunction", "DispatcherFunction", "AuthSystemFunction"]
        );
    }
    let keepers = [
        "EraserFunction",
        "RendererFunction",
        "AuthSystemFunction",
        "CreateProjectDocumentFunction",
        "CompleteProjectDocumentFunction",
        "CreateProjectPictureFunction",
        "BucketWriterFunction",
    ];
    assert_eq!(functions_that_may("s3:PutObject", ""), keepers);
    for (action, others) in [
        (
            "s3:GetObject",
            &[
                "PortfolioPicturesFunction",
                "BucketDownloadFunction",
                "BucketArchiveFunction",
                "DocumentsPagesFunction",
                "DocumentsDownloadFunction",
            ][..],
        ),
        (
            "s3:DeleteObject",
            &[
                "DeleteUserAvatarsFileFunction",
                "DeleteProjectDocumentFunction",
                "DeleteProjectPictureFunction",
            ],
        ),
    ] {
        let mut holders = functions_that_may(action, "");
        holders.retain(|function| !keepers.contains(function));
        assert_eq!(holders, others);
    }
    let searchers = functions_that_may("es:ESHttpPost", "");
    assert!(searchers.contains(&"BffSystemFunction") && !searchers.contains(&"PortfolioSystemFunction"));
    let writers = functions_that_may("dynamodb:PutItem", "user#");
    let reads_only = |name: &&str| {
        [
            "Get",
            "List",
            "Search",
            "Stream",
            "Web",
            "Indexer",
            "Relay",
            "Sweeper",
            "Repairer",
            "BffSystem",
            "BucketSystem",
            "BucketDownload",
            "McpSystem",
            "McpLog",
            "NotificationSystem",
        ]
        .iter()
        .any(|start| name.starts_with(start) && *name != "ListenerFunction")
    };
    assert!(writers.contains(&"UpdateUserRoleFunction") && !writers.iter().any(reads_only), "{writers:?}");
    for function in ["WebSystemFunction", "GrpcWebFunction", "RelayFunction", "RendererFunction"] {
        assert!(!functions_that_may("dynamodb:BatchGetItem", "user#").contains(&function));
    }
}

#[tokio::test]
#[should_panic(expected = "the role of GetUserFunction does not allow dynamodb:PutItem")]
async fn a_call_that_a_role_does_not_allow_fails_its_test() {
    let app = TestApp::start().await;
    let as_get_user = tracing::error_span!(target: "auteurlabb", "request", api = "getUser");
    let _ = app.platform.app.store.publish_public_key("a", "b").instrument(as_get_user).await;
}

#[test]
fn every_alarm_has_its_entry_in_the_runbook() {
    let alarms = named("AWS::CloudWatch::Alarm");
    assert!(!alarms.is_empty());
    for alarm in alarms {
        assert!(include_str!("../../docs/runbook.md").contains(&format!("## {alarm}\n")), "{alarm}");
    }
}

#[test]
fn the_stack_is_within_the_default_quotas() {
    let paths = roles::RESOURCES["Api"]["Properties"]["DefinitionBody"]["paths"].as_mapping().unwrap().keys();
    // The gateway counts every step of a path as a resource.
    let steps = paths.flat_map(|path| std::path::Path::new(path.as_str().unwrap()).ancestors());
    let of_the_gateway = std::collections::BTreeSet::from_iter(steps).len();
    assert!(of_the_gateway <= 300, "{of_the_gateway}");
    assert!(roles::RESOURCES.as_mapping().unwrap().len() < 500);

    // Whatever their conditions: during an update, a role has the old policies and the new.
    for role in named("AWS::IAM::Role") {
        let length = |list: &Yaml| list.as_sequence().map_or(0, Vec::len);
        let names_it = |policy: &&str| lists(&roles::RESOURCES[*policy]["Properties"]["Roles"], role);
        let naming = named("AWS::IAM::ManagedPolicy").into_iter().filter(names_it).count();
        assert!(naming + length(&roles::RESOURCES[role]["Properties"]["ManagedPolicyArns"]) <= 10, "{role}");
    }
}

fn lists(list: &Yaml, name: &str) -> bool {
    list.as_sequence().into_iter().flatten().any(|item| item.as_str() == Some(name))
}

#[test]
fn the_search_domain_lets_in_exactly_the_roles_that_may_call_it() {
    let deny = &roles::RESOURCES["SearchDomain"]["Properties"]["AccessPolicies"]["Statement"][0];
    let callers = functions_that_may("es:ESHttpGet", "");
    for function in named("AWS::Serverless::Function") {
        let role = roles::RESOURCES[function]["Properties"]["Role"].as_str().unwrap();
        let is_let_in = lists(&deny["Condition"]["ArnNotEquals"]["aws:PrincipalArn"], role);
        assert_eq!(is_let_in, callers.contains(&function), "{function}");
    }
}

#[test]
fn the_gateway_may_call_the_functions_of_its_routes_and_no_others() {
    let routes =
        serde_yaml_ng::to_string(&["Api", "SocketIntegration"].map(|name| &roles::RESOURCES[name])).unwrap();
    assert_eq!(routes.to_lowercase().matches("aws_proxy").count(), routes.matches("GatewayRole.Arn").count());
    let allow =
        &roles::RESOURCES["GatewayRole"]["Properties"]["Policies"][0]["PolicyDocument"]["Statement"][0];
    let wanted = &allow["Condition"]["StringEquals"]["aws:ResourceTag/CalledByGatewayOf"];
    for function in named("AWS::Serverless::Function") {
        let is_tagged = roles::RESOURCES[function]["Properties"]["Tags"]["CalledByGatewayOf"] == *wanted;
        assert_eq!(is_tagged, routes.contains(&format!("${{{function}.Arn}}")), "{function}");
    }
}

#[test]
fn an_update_of_a_released_stack_keeps_its_parameters_its_outputs_and_all_that_holds_data() {
    let [released, present] =
        [include_str!("../released/template.yaml"), include_str!("../../template.yaml")]
            .map(|text| serde_yaml_ng::from_str::<Yaml>(text).unwrap());
    for section in ["Parameters", "Outputs"] {
        for (name, declaration) in released[section].as_mapping().unwrap() {
            assert_eq!(&present[section][name], declaration);
        }
    }
    let stateful = "Table AvatarBucket SearchDomain EventBus EventArchive SigningKey SuperAdminPassword \
        DeadLetterQueue ListenerQueue FunctionLogs AccessLogs AlarmTopic";
    for name in stateful.split(' ') {
        let [old, new] = [&released, &present].map(|template| {
            let mut resource = template["Resources"][name].clone();
            // These two change in place.
            resource.as_mapping_mut().unwrap().remove("DeletionPolicy");
            resource["Properties"].as_mapping_mut().map(|properties| properties.remove("AccessPolicies"));
            // So does a table that gains a secondary index, if its own keys stay as they are.
            if name == "Table" {
                resource["Properties"].as_mapping_mut().unwrap().remove("GlobalSecondaryIndexes");
                resource["Properties"]["AttributeDefinitions"].as_sequence_mut().unwrap().truncate(2);
            }
            resource
        });
        assert_eq!(old, new, "{name}");
    }
}
