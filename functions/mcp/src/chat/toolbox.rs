//! The tools as the assistant has them: without their passwords.

use model::{
    chat::Arguments,
    refusal::{Ground, Refusal},
};
use serde_json::Value;
use tools::{Effect, Tool};

use super::result::SHORTENED;
use crate::{
    agent::{Run, mask::HIDDEN},
    tool,
};

pub struct Toolbox {
    tools: Vec<&'static Tool>,
    disabled_services: Vec<&'static str>,
}

impl Toolbox {
    pub fn of(run: &Run, disabled_services: Vec<&'static str>) -> Self {
        let is_wanted =
            |tool: &&Tool| run.may_use(tool) && !disabled_services.contains(&tool.service.as_str());
        Self { tools: tools::offered_to(run.caller).filter(is_wanted).collect(), disabled_services }
    }

    pub fn find(&self, name: &str) -> Option<&'static Tool> {
        self.tools.iter().copied().find(|tool| tool.name == name)
    }

    pub fn described(&self) -> Vec<llm::Tool> {
        self.tools.iter().map(|tool| described(tool)).collect()
    }

    /// Validates a call and drops its undeclared and secret arguments, so that the member is shown what would be sent.
    pub fn checked(&self, call: &llm::Call) -> Result<(&'static Tool, Arguments), Refusal> {
        let tool = self.find(&call.name);
        let tool = tool
            .ok_or_else(|| Refusal::new(Ground::NotFound, "ToolNotFound", "you have no tool of this name"))?;
        let given = call
            .arguments
            .clone()
            .ok_or_else(|| Refusal::invalid("arguments", "must be one whole JSON object"))?;
        let is_secret = |name: &str| tool.secrets().any(|secret| secret == name);
        let mut args = tool::declared_only(tool, given);
        args.retain(|name, _| !is_secret(name));

        for (name, _) in tool.arguments().filter(|(name, _)| !is_secret(name)) {
            match args.get(name) {
                None if tool.requires(name) => return Err(Refusal::required(name)),
                Some(value) if api::is_too_deep(value) => return Err(Refusal::invalid(name, api::TOO_DEEP)),
                Some(value) if tool.effect != Effect::Reads && is_redacted(value) => {
                    let cause = "holds text that was hidden from you or shortened, and would overwrite the real one; \
                        the member has to make this change themselves";
                    return Err(Refusal::invalid(name, cause));
                }
                _ => {}
            }
        }
        let shown = args.get("apiName").and_then(Value::as_str).and_then(tools::named);
        if shown.is_some_and(|list| self.disabled_services.contains(&list.service.as_str())) {
            return Err(Refusal::invalid("apiName", "is of a service that the member has disabled"));
        }
        Ok((tool, args))
    }
}

fn is_redacted(value: &Value) -> bool {
    let text = value.to_string();
    text.contains(HIDDEN) || text.contains(SHORTENED)
}

fn described(tool: &Tool) -> llm::Tool {
    let (mut schema, mut description) = (Value::from(tool.input_schema.clone()), tool.description.clone());
    for secret in tool.secrets() {
        schema["properties"].as_object_mut().map(|all| all.shift_remove(secret));
        schema["required"].as_array_mut().into_iter().for_each(|all| all.retain(|name| name != secret));
    }
    if tool.effect != Effect::Reads {
        description += " It runs only once the member approves it.";
    }
    if tool.secrets().next().is_some() {
        description += " They type any password then.";
    }
    llm::Tool { name: tool.name.clone(), description, input_schema: schema }
}
