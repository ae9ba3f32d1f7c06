//! The bus's rules.

use notification::rules::{self, Rule, Target};
use serde_json::Value;

use super::capitalised;

pub fn resources() -> String {
    let of_notifications = rules::all().into_iter().map(|Rule { name, target, pattern }| {
        let receiver = match target {
            Target::Listener => "ListenerQueue",
            Target::Sender => "SenderFunction",
        };
        resource(&name, &pattern, &target.to_string(), receiver)
    });
    let of_sockets =
        resource("broadcaster", &realtime::broadcaster::pattern(), "Broadcaster", "BroadcasterFunction");
    let of_documents = resource("renderer", &documents::renderer::pattern(), "Renderer", "RendererFunction");
    of_notifications.chain([of_sockets, of_documents]).collect()
}

/// The pattern is written as text: in an object, CloudFormation has turned `true` into `"true"`, which matches no boolean.
fn resource(name: &str, pattern: &Value, target: &str, receiver: &str) -> String {
    format!(
        "{}Rule:
  Type: AWS::Events::Rule
  Properties:
    EventBusName: !Ref EventBus
    EventPattern: '{pattern}'
    Targets: [{{ Id: {target}, Arn: !GetAtt {receiver}.Arn }}]

",
        capitalised(name)
    )
}
