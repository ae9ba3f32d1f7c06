//! One message and its answer: the model speaks and calls tools, in rounds, until it is done or stopped.

use api::{Context, Result};
use llm::{Call, CallResult, Message, Piece, Prompt};
use model::{
    chat::{Arguments, Confirmation, Ending, Segment, Turn, json_bytes},
    entity::User,
    value::Id,
};
use store::{Personal, TransactItem};
use tools::{Effect, Tool};

use super::{
    confirm,
    event::{Event, EventSink, NoAliases, Summary, ToolCall},
    result,
    toolbox::Toolbox,
};
use crate::{
    agent::{Run, Stop, retrying},
    tool::{self, Outcome},
};

const MAX_ROUNDS: usize = 10;
/// With the longest message, a turn then stays within what one item may hold.
const MAX_ANSWER_BYTES: usize = 80 * 1024;

type OrStop<T = ()> = std::result::Result<T, Stop>;

pub struct Exchange {
    pub run: Run,
    toolbox: Toolbox,
    prompt: Prompt,
    turn: Turn,
    answer_bytes: usize,
    calls: Vec<ToolCall>,
}

impl Exchange {
    pub fn new(run: Run, toolbox: Toolbox, prompt: Prompt, turn: Turn) -> Self {
        Self { run, toolbox, prompt, turn, answer_bytes: 0, calls: Vec::new() }
    }

    /// However it ends, the turn and the execution are stored before this returns.
    pub async fn finish(mut self, sink: &EventSink) -> (Turn, Summary, Option<Stop>) {
        let timeout = self.run.timeout();
        let stop = tokio::select! {
            outcome = tokio::time::timeout(timeout, self.converse(sink)) => outcome.unwrap_or(Err(Stop::Timeout)).err(),
            () = sink.abandoned() => Some(Stop::Abandoned),
        };
        let Self { run, mut turn, calls, .. } = self;
        turn.error = stop.as_ref().map(|stop| stop.message().to_owned());
        let summary = Summary {
            conversation_id: turn.conversation_id.clone(),
            tool_calls: calls,
            processing_time: run.elapsed_ms(),
            truncated: run.was_cut_off(),
            alias_map_summary: NoAliases::default(),
        };
        let (cx, user) = (run.cx.clone(), run.caller.id);
        let ended = run.end(Some(turn.conversation_id.clone()), stop.as_ref());
        let stored = retrying(|| async {
            ended.record(append_writes(&cx, user, &turn, Personal::Turn(turn.clone())).await?).await
        });
        let unstored = stored.await.err().map(Stop::Fault).inspect(Stop::log);
        (turn, summary, unstored.or(stop))
    }

    async fn converse(&mut self, sink: &EventSink) -> OrStop {
        let (conversation_id, provider) = (self.turn.conversation_id.clone(), self.run.provider());
        sink.send(Event::Start { conversation_id, provider, alias_map_summary: NoAliases::default() })
            .await?;
        for _ in 0..MAX_ROUNDS {
            let (text, calls) = self.ask_model(sink).await?;
            if calls.is_empty() {
                return Ok(());
            }
            // One after another, since a front end pairs a result with the last call of that name.
            let mut results = Vec::new();
            for call in &calls {
                results.push(self.answer_call(call, sink).await?);
            }
            self.prompt.messages.extend([Message::Assistant { text, calls }, Message::Results(results)]);
        }
        Err(Stop::Limit(format!("The answer reached its limit of {MAX_ROUNDS} rounds of tools.")))
    }

    async fn ask_model(&mut self, sink: &EventSink) -> OrStop<(String, Vec<Call>)> {
        let (mut text, mut calls) = (String::new(), Vec::new());
        self.run.ask(&self.prompt).await?;
        while let Some(piece) = self.run.next().await? {
            match piece {
                Piece::Text(content) => {
                    self.count_bytes(json_bytes(&content) - 2)?;
                    text.push_str(&content);
                    self.turn.say(&content);
                    sink.send(Event::Text { content }).await?;
                }
                Piece::Call(call) => calls.push(call),
            }
        }
        Ok((text, calls))
    }

    async fn answer_call(&mut self, call: &Call, sink: &EventSink) -> OrStop<CallResult> {
        let tool = self.toolbox.find(&call.name);
        self.run.count_call(tool)?;
        let name = tool.map_or_else(|| format!("{:.64}", call.name), |tool| tool.name.clone());
        let checked = self.toolbox.checked(call);
        let args = checked.as_ref().map(|(_, args)| args.clone()).unwrap_or_default();
        self.count_bytes(json_bytes(&args))?;
        sink.send(Event::ToolStart { tool: name.clone() }).await?;
        sink.send(Event::ToolExecuting { tool: name.clone(), args: args.clone() }).await?;

        let (outcome, proposal) = match checked {
            Ok((tool, args)) if tool.effect == Effect::Reads => {
                (tool::call(&self.run.cx, self.run.caller, tool, args).await, None)
            }
            Ok((tool, args)) => self.propose(tool, args).await?,
            Err(refusal) => (Outcome::failed(refusal.into(), self.run.cx.now()), None),
        };
        let error = outcome.error();
        let ending = match (proposal, &error, outcome.action()) {
            (Some(id), ..) => Ending::Proposed(id),
            (_, Some(error), _) => Ending::Failed(error.clone()),
            (_, _, Some(action)) => Ending::Shown(action.clone()),
            _ => Ending::Read,
        };
        self.count_bytes(json_bytes(&ending))?;
        let result = CallResult {
            id: call.id.clone(),
            content: result::for_the_model(&outcome, &ending),
            is_error: error.is_some(),
        };
        self.turn.segments.push(Segment::Call { tool: name.clone(), args, ending });
        let called = ToolCall {
            tool: name,
            result: tool.map(|tool| outcome.report(tool)),
            success: error.is_none(),
            error,
        };
        self.calls.push(called.clone());
        sink.send(Event::ToolResult(called)).await?;
        Ok(result)
    }

    /// It is stored before the member hears of it, so that they can approve it at once.
    async fn propose(&mut self, tool: &Tool, args: Arguments) -> OrStop<(Outcome, Option<Id<Confirmation>>)> {
        let (cx, user, turn) = (&self.run.cx, self.run.caller.id, &self.turn);
        let proposal = Confirmation::proposed(turn.conversation_id.clone(), &tool.name, args, cx.now());
        let is_stored = retrying(|| async {
            let writes = append_writes(cx, user, turn, Personal::Confirmation(proposal.clone())).await?;
            cx.store().transact(&writes).await?;
            Ok(!writes.is_empty())
        });
        if !is_stored.await? {
            return Err(Stop::Limit("The conversation was deleted.".to_owned()));
        }
        Ok((Outcome::showing(confirm::action(cx, &proposal)), Some(proposal.id)))
    }

    fn count_bytes(&mut self, bytes: usize) -> OrStop {
        self.answer_bytes += bytes;
        if self.answer_bytes > MAX_ANSWER_BYTES {
            return Err(Stop::Limit("The answer reached its limit of 80 KB.".to_owned()));
        }
        Ok(())
    }
}

/// The writes that add `thing` to the turn's conversation. Empty if the conversation has been deleted meanwhile.
async fn append_writes(
    cx: &Context,
    user: Id<User>,
    turn: &Turn,
    thing: Personal,
) -> Result<Vec<TransactItem>> {
    let stored = cx.store().conversation(user, &turn.conversation_id).await?;
    let Some(conversation) = stored.value.as_ref().filter(|own| own.created_at <= turn.created_at) else {
        return Ok(Vec::new());
    };
    Ok(vec![stored.keep(&Some(conversation.grown_by(json_bytes(&thing))))?, thing.added_for(user)?])
}
