//! Makes an [`Api`] from a handler function, and runs the steps around it: the caller, the input and the reply.

use futures_util::FutureExt;
use http::Method;
use model::refusal::Refusal;

use crate::{
    Action, Api, Context, Response, Result, Rights, SYSTEM_FUNCTION,
    caller::{self, Caller},
    input::Input,
    reply::{Reply, failure::NoLogin},
};

impl Api {
    /// A business API. The handler's types declare who calls it, its input and its output.
    ///
    /// A handler that loses a race is run again from the start, so it must do nothing that lasts
    /// before its commit.
    pub fn new<C: Caller, I: Input, R: Reply, F>(
        action: Action,
        name: &'static str,
        path: &'static str,
        handle: fn(Context, C, I) -> F,
    ) -> Self
    where
        F: Future<Output = Result<R>> + Send + 'static,
    {
        let api = Self::system(action.method(), name, path, handle);
        Self {
            action: Some(action),
            creates: action == Action::Create,
            is_destructive: matches!(action, Action::Update | Action::Delete),
            function: name,
            rights: match action {
                Action::Get => api.rights | Rights::ANNOUNCE_READS,
                Action::List => api.rights | Rights::ANNOUNCE_READS | Rights::SEARCH,
                Action::Create | Action::Update | Action::Delete => api.rights,
            },
            ..api
        }
    }

    /// A system route: unversioned, and without the envelope.
    pub fn system<C: Caller, I: Input, R: Reply, F>(
        method: Method,
        name: &'static str,
        path: &'static str,
        handle: impl Fn(Context, C, I) -> F + Clone + Send + Sync + 'static,
    ) -> Self
    where
        F: Future<Output = Result<R>> + Send + 'static,
    {
        let writes = method != Method::GET;
        Self {
            name,
            method,
            path,
            action: None,
            summary: "",
            login: C::NEED,
            roles: None,
            filters: &[],
            event: None,
            rights: if writes { Rights::READ_TABLE | Rights::WRITE_TABLE } else { Rights::READ_TABLE },
            writes,
            is_destructive: false,
            streams: false,
            is_page: false,
            grpc_method: None,
            takes_bucket_token: false,
            creates: false,
            prefix: None,
            defaults_to_caller: false,
            function: SYSTEM_FUNCTION,
            no_login_message: None,
            subject: R::SUBJECT,
            content_type: R::CONTENT_TYPE,
            file_type: R::FILE_TYPE,
            is_reversible: false,
            input_type: I::CONTENT_TYPE,
            max_body_bytes: I::MAX_BYTES,
            if_too_large: I::IF_TOO_LARGE,
            input_schema: I::schema,
            output_schema: R::schema,
            handler: Box::new(move |cx| run(cx, handle.clone()).boxed()),
        }
    }
}

async fn run<C: Caller, I: Input, R: Reply, F>(
    cx: Context,
    handle: impl Fn(Context, C, I) -> F,
) -> Result<Response>
where
    F: Future<Output = Result<R>>,
{
    let Some(caller) = caller::admit(cx.identity())? else {
        return match cx.api().no_login_message {
            Some(message) => NoLogin::response(message),
            None => Err(Refusal::no_login().into()),
        };
    };
    if let Some((member, roles)) = cx.viewer().zip(cx.api().roles) {
        member.must_be_one_of(roles)?;
    }
    let input = I::read(&cx)?;
    let response = match handle(cx.clone(), caller, input).await {
        Ok(reply) => reply.respond(&cx)?,
        Err(failure) => cx.unless_repeated(failure).boxed().await?,
    };
    cx.announce_read(response.body().as_bytes()).await?;
    Ok(response)
}
