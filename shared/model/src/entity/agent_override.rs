use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{User, choice};
use crate::{
    record::{Entity, Kind, UniqueKey},
    value::{Bounded, Id, List, LongText, Name, Temperature},
};

choice!(
    /// `chat` is the assistant, and `aiSearch` turns a question into a query.
    #[derive(strum::VariantArray)]
    Agent { Chat, AiSearch }
);
choice!(ModelProvider { Anthropic, Openai });
choice!(ResponseFormat { Text, Json });

pub type MaxTokens = Bounded<1, 32_000>;

/// The limits of one run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(inline)]
pub struct Guardrails {
    pub max_tool_calls: Option<Bounded<0, 100>>,
    /// In milliseconds.
    pub timeout: Option<Bounded<1_000, 300_000>>,
    /// The tokens, read and written, after which the model is not asked again.
    pub max_token_budget: Option<Bounded<1, 10_000_000>>,
}

/// An admin's settings for an agent. What is unset keeps the agent's default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct AgentOverride {
    pub agent_name: Name,
    pub provider: Option<ModelProvider>,
    pub model: Option<Name>,
    pub system_prompt: Option<LongText>,
    pub temperature: Option<Temperature>,
    pub max_tokens: Option<MaxTokens>,
    pub response_format: Option<ResponseFormat>,
    pub selected_tools: Option<List<String>>,
    pub guardrails: Option<Guardrails>,
    pub enabled: bool,
    pub updated_by: Id<User>,
}

impl Agent {
    /// The unique key that this agent's override holds.
    pub fn unique_key(self) -> UniqueKey {
        UniqueKey::Agent { caseless: self.to_string().to_lowercase() }
    }
}

impl AgentOverride {
    /// The agent that it names, if there is one.
    pub fn agent(&self) -> Option<Agent> {
        let agents = <Agent as strum::VariantArray>::VARIANTS.iter();
        agents.copied().find(|agent| self.unique_keys().contains(&agent.unique_key()))
    }
}

impl Entity for AgentOverride {
    const KIND: Kind = Kind::AgentOverride;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        vec![UniqueKey::Agent { caseless: self.agent_name.caseless() }]
    }
}
