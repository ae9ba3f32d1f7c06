//! One run of an agent, from its settings to its execution record.

use std::time::{Duration, Instant};

use api::{Context, Error, Result};
use llm::{Answer, Message, Model, Piece, Prompt, Provider};
use model::{
    entity::{
        Agent, AgentOverride, Execution, ExecutionSource, ExecutionStatus, Guardrails, ModelProvider,
        ResponseFormat, Tokens,
    },
    policy::Member,
    refusal::{Ground, Refusal},
    value::{Bounded, ConversationId, LongText, Name, Temperature, Timestamp},
};
use store::TransactItem;
use tools::Tool;

use super::{ModelSource, Stop};

const NOT_CONFIGURED: &str = "AI service not configured. Please configure OPENAI_API_KEY or ANTHROPIC_API_KEY in environment variables";

const MAX_TOOL_CALLS: u64 = 20;
const TIMEOUT_MS: u64 = 120_000;
const TOKEN_BUDGET: u64 = 300_000;
const MAX_TRIES: u32 = 30;

pub struct Run {
    pub cx: Context,
    pub caller: Member,
    agent: Agent,
    source: ExecutionSource,
    settings: Option<AgentOverride>,
    model: Model,
    started: Instant,
    deadline: Timestamp,
    /// It is kept here so that its tokens are counted even if the run is cut short.
    answer: Option<Answer>,
    /// The tokens of the earlier answers.
    tokens: Tokens,
    tools: Vec<String>,
}

impl Run {
    /// Also returns the write that counts the run against the caller's daily allowance. Commit it before asking a
    /// model.
    pub async fn prepare(
        cx: &Context,
        caller: Member,
        agent: Agent,
        source: ExecutionSource,
    ) -> Result<(Self, TransactItem)> {
        let (store, unique_key) = (cx.store(), agent.unique_key());
        let (models, settings, used) = tokio::join!(
            cx.app().part::<ModelSource>()?.current(),
            store.get_by::<AgentOverride>(&unique_key),
            store.daily_use(caller.id)
        );
        let (models, settings, used) = (models?, settings?.map(|record| record.data), used?);
        if settings.as_ref().is_some_and(|own| !own.enabled) {
            return Err(Refusal::new(
                Ground::Unavailable,
                "AgentDisabled",
                "An admin has switched this agent off.",
            )
            .into());
        }
        let provider = settings.as_ref().and_then(|own| own.provider).map(|provider| match provider {
            ModelProvider::Anthropic => Provider::Anthropic,
            ModelProvider::Openai => Provider::OpenAi,
        });
        let name = settings.as_ref().and_then(|own| own.model.as_ref()).map(Name::as_str);
        let model = models.providers.model(provider, name).ok_or_else(|| {
            let detail =
                provider.map(|own| format!("{NOT_CONFIGURED}. This agent's override asks for {own}."));
            Refusal::new(Ground::Unavailable, NOT_CONFIGURED, detail.as_deref().unwrap_or(NOT_CONFIGURED))
        })?;
        let mut run = Self {
            cx: cx.clone(),
            caller,
            agent,
            source,
            settings,
            model,
            started: Instant::now(),
            deadline: cx.now(),
            answer: None,
            tokens: Tokens::default(),
            tools: Vec::new(),
        };
        run.deadline = run.deadline.plus(run.timeout());
        let today = used.value.with_run(models.allowance, cx.now(), run.deadline)?;
        Ok((run, used.set(&today, today.ends_at())?))
    }

    pub fn provider(&self) -> ModelProvider {
        match self.model.provider {
            Provider::Anthropic => ModelProvider::Anthropic,
            Provider::OpenAi => ModelProvider::Openai,
        }
    }

    pub fn timeout(&self) -> Duration {
        Duration::from_millis(self.guardrails().timeout.map_or(TIMEOUT_MS, Bounded::get))
    }

    pub fn elapsed_ms(&self) -> u64 {
        u64::try_from(self.started.elapsed().as_millis()).unwrap_or(u64::MAX)
    }

    pub fn may_use(&self, tool: &Tool) -> bool {
        let selected = self.setting(|own| own.selected_tools.as_ref());
        self.max_tool_calls() > 0 && selected.is_none_or(|names| names.contains(&tool.name))
    }

    /// An override's prompt takes the place of `role`. It cannot take away `facts`.
    pub fn prompt(&self, role: &str, facts: &str, messages: Vec<Message>) -> Prompt {
        let role = self.setting(|own| own.system_prompt.as_ref()).map_or(role, LongText::as_str);
        let format = match self.setting(|own| own.response_format) {
            Some(ResponseFormat::Json) => "\n\nGive your answer as one JSON object, with nothing around it.",
            _ => "",
        };
        let max_tokens =
            self.setting(|own| own.max_tokens).map_or(Prompt::USUAL_MAX_TOKENS.into(), Bounded::get);
        Prompt {
            system: format!("{role}\n\n{facts}{format}"),
            messages,
            tools: Vec::new(),
            temperature: self.setting(|own| own.temperature).map(Temperature::get),
            max_tokens: u32::try_from(max_tokens).unwrap_or(u32::MAX),
        }
    }

    /// Sends the prompt. Read the answer with [`Self::next`].
    pub async fn ask(&mut self, prompt: &Prompt) -> std::result::Result<(), Stop> {
        self.close_answer();
        let budget = self.guardrails().max_token_budget.map_or(TOKEN_BUDGET, Bounded::get);
        if self.tokens.total() >= budget {
            return Err(Stop::Limit(format!("The answer reached its limit of {budget} tokens.")));
        }
        self.answer = Some(self.model.ask(prompt).await?);
        Ok(())
    }

    pub async fn next(&mut self) -> std::result::Result<Option<Piece>, Stop> {
        match &mut self.answer {
            Some(answer) => Ok(answer.next().await?),
            None => Ok(None),
        }
    }

    /// Whether the last answer stopped at its length limit.
    pub fn was_cut_off(&self) -> bool {
        self.answer.as_ref().is_some_and(Answer::was_cut_off)
    }

    /// `tool` is `None` for an unknown name, which is not recorded since the model may have put anything there.
    pub fn count_call(&mut self, tool: Option<&Tool>) -> std::result::Result<(), Stop> {
        let most = self.max_tool_calls();
        if self.tools.len() as u64 >= most {
            return Err(Stop::Limit(format!("The answer reached its limit of {most} tool calls.")));
        }
        self.tools.push(tool.map_or("unknown", |tool| &tool.name).to_owned());
        Ok(())
    }

    /// Closes the connection to the model, and gives what is to be recorded.
    pub fn end(mut self, conversation_id: Option<ConversationId>, stop: Option<&Stop>) -> Ended {
        self.close_answer();
        stop.inspect(|stop| stop.log());
        let execution = Execution {
            agent: self.agent,
            source: self.source,
            user_id: self.caller.id,
            conversation_id,
            provider: self.provider(),
            duration_ms: self.elapsed_ms(),
            model: self.model.name,
            tools: self.tools,
            tokens: self.tokens,
            status: stop.map_or(ExecutionStatus::Success, Stop::status),
            error: stop.map(|stop| stop.message().to_owned()),
        };
        Ended { cx: self.cx, caller: self.caller, deadline: self.deadline, execution }
    }

    fn close_answer(&mut self) {
        if let Some(usage) = self.answer.take().map(|answer| answer.usage()) {
            self.tokens = self.tokens.plus(Tokens { prompt: usage.prompt, completion: usage.completion });
        }
    }

    fn setting<'a, T>(&'a self, of: impl FnOnce(&'a AgentOverride) -> Option<T>) -> Option<T> {
        self.settings.as_ref().and_then(of)
    }

    fn guardrails(&self) -> Guardrails {
        self.setting(|own| own.guardrails).unwrap_or_default()
    }

    fn max_tool_calls(&self) -> u64 {
        self.guardrails().max_tool_calls.map_or(MAX_TOOL_CALLS, Bounded::get)
    }
}

pub struct Ended {
    cx: Context,
    caller: Member,
    deadline: Timestamp,
    execution: Execution,
}

impl Ended {
    /// Stores the execution and the caller's use of tokens in one transaction with `items`. Call it within
    /// [`retrying`].
    pub async fn record(&self, mut items: Vec<TransactItem>) -> Result<()> {
        let used = self.cx.store().daily_use(self.caller.id).await?;
        let today = used.value.after_run(self.deadline, self.execution.tokens.total(), self.cx.now());
        items.push(used.set(&today, today.ends_at())?);
        let mut change = self.cx.change(self.caller);
        change.create(None, self.execution.clone());
        self.cx.commit_with(change, &items).await
    }
}

/// Retries a write after a model was asked. The router's own retry would run the whole handler, and ask the model,
/// again.
pub async fn retrying<T, F: Future<Output = Result<T>>>(write: impl FnMut() -> F) -> Result<T> {
    match api::retrying(MAX_TRIES, write).await {
        Err(Error::Contended) => Err(Error::unavailable("dynamodb", "other writes kept coming first")),
        outcome => outcome,
    }
}
