use model::entity::{
    Agent, ContentType, ExecutionStatus, Measure, ModelProvider, Remarker, ReportStatus, ResponseFormat,
    ReviewStatus, SuspensionStatus, TargetType,
};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::{Map, Value};
use uuid::Uuid;

use super::Person;
use crate::ui::Moment;

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Approval {
    pub id: Uuid,
    pub target_type: TargetType,
    pub target_id: Uuid,
    pub status: ReviewStatus,
    pub admin_note: Option<String>,
    pub requested_at: Moment,
    pub record_version: u64,
    pub requested_by_user_id: Uuid,
    pub reviewed_at: Option<Moment>,
    pub statement: Option<String>,
    pub links: Vec<String>,
    pub files: Vec<AttachedFile>,
    pub remarks: Vec<Remark>,
    pub needs_answer: bool,
    pub requester: Option<Person>,
    pub reviewer: Option<Person>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct AttachedFile {
    pub file_id: Uuid,
    pub file_name: String,
}

#[derive(Deserialize, JsonSchema)]
pub struct Remark {
    pub by: Remarker,
    pub at: Moment,
    pub text: String,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    pub id: Uuid,
    pub content_type: ContentType,
    pub content_id: Uuid,
    pub content_copy: Option<ContentCopy>,
    pub content_author_id: Option<Uuid>,
    pub report_type: String,
    pub reported_at: Moment,
    pub review_status: ReportStatus,
    pub review_action: Option<String>,
    pub profile_copy: Option<ProfileCopy>,
    pub measures: Option<Vec<Measure>>,
    pub reason: Option<String>,
    pub reported_by: Option<Person>,
    pub actioned_by: Option<Person>,
}

#[derive(Deserialize, JsonSchema)]
pub struct ProfileCopy {
    pub headline: Option<String>,
    pub company: Option<String>,
    pub location: Option<String>,
    pub bio: Option<String>,
    pub links: Vec<String>,
}

/// What was reported, as it was then.
#[derive(Deserialize, JsonSchema)]
#[serde(tag = "contentType", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum ContentCopy {
    Message { thread_id: Uuid, content: Option<String>, sent_at: Moment },
    Project { title: String, synopsis: Option<String>, description: String, media_urls: Vec<String> },
    User { fullname: String, avatar: Option<String> },
    ProjectUpdate { project_id: Uuid, title: String, body: String },
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Suspension {
    pub id: Uuid,
    pub user_id: Uuid,
    pub reason: String,
    pub status: SuspensionStatus,
    pub suspended_at: Moment,
    pub suspended_until: Option<Moment>,
    pub user: Option<Person>,
    pub suspended_by_user: Option<Person>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct AuditEntry {
    pub action_type: String,
    pub target_type: String,
    pub target_id: Uuid,
    pub details: Option<String>,
    pub action_at: Moment,
    pub actor_user: Option<Person>,
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct AgentOverride {
    pub id: Uuid,
    pub applies_to: Option<Agent>,
    pub provider: Option<ModelProvider>,
    pub model: Option<String>,
    pub system_prompt: Option<String>,
    pub temperature: Option<f64>,
    pub max_tokens: Option<u64>,
    pub response_format: Option<ResponseFormat>,
    /// `None` means every tool.
    pub selected_tools: Option<Vec<String>>,
    pub guardrails: Option<Guardrails>,
    pub enabled: bool,
}

#[derive(Clone, Copy, Default, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Guardrails {
    pub max_tool_calls: Option<u64>,
    pub timeout: Option<u64>,
    pub max_token_budget: Option<u64>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Execution {
    pub agent_name: Agent,
    pub user_id: Uuid,
    pub tool_calls: u64,
    pub token_usage: TokenUsage,
    pub duration_ms: u64,
    pub status: ExecutionStatus,
    pub error: Option<String>,
    pub created_at: Moment,
}

#[derive(Deserialize, JsonSchema)]
pub struct TokenUsage {
    pub total: u64,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct LogLine {
    pub timestamp: Moment,
    pub service: String,
    pub log_type: u8,
    pub subject: Option<String>,
    pub message: String,
    pub request_id: Option<String>,
    pub user_id: Option<Uuid>,
    pub data: Map<String, Value>,
}
