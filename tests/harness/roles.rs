//! Holds every call that a function makes, in any test, to its role in `template.yaml`.
//!
//! The function is known from the span that the request or the worker logs in. A call outside
//! any is the test's own.

use std::{
    collections::{HashMap, HashSet},
    sync::{Arc, LazyLock, Mutex},
};

use async_trait::async_trait;
use model::{query::Document, record::Address};
use search::{Aggregation, Cell, Engine, Failure, Hits, Search};
use serde_json::{Value, json};
use serde_yaml_ng::Value as Yaml;
use tracing::{Subscriber, span};
use tracing_subscriber::{
    Layer, Registry,
    filter::Targets,
    layer::{Context, SubscriberExt},
    registry::LookupSpan,
};

use super::probe::Probe;

pub static RESOURCES: LazyLock<Yaml> = LazyLock::new(|| {
    serde_yaml_ng::from_str::<Yaml>(include_str!("../../template.yaml")).unwrap()["Resources"].clone()
});

/// The names in the template of the functions that serve each API. System routes repeat, so there can be several,
/// and `<service>/<api>` names one of them.
static FUNCTIONS: LazyLock<HashMap<String, Vec<String>>> = LazyLock::new(|| {
    let workers = ["indexer", "relay", "sweeper", "repairer", "eraser"].map(|name| (name, "workers", name));
    let notifiers = ["listener", "sender", "dispatcher"].map(|name| (name, "notification", name));
    let of_sockets = ["socket", "broadcaster"].map(|name| (name, "realtime", name));
    let renderer = ("renderer", "documents", "renderer");
    let services = local::services();
    let apis = services.iter().flat_map(|service| {
        let names = |api: &api::Api| [api.name.to_owned(), format!("{}/{}", service.name, api.name)];
        service.apis.iter().flat_map(move |api| names(api).map(|name| (name, service.binary, api.function())))
    });
    let others = (workers.into_iter().chain(notifiers).chain(of_sockets).chain([renderer]))
        .map(|(name, binary, handler)| (name.to_owned(), binary, handler));
    let mut functions: HashMap<String, Vec<String>> = HashMap::new();
    for (api, binary, handler) in apis.chain(others) {
        let serves = |resource: &Yaml| {
            resource["Properties"]["Handler"] == handler
                && resource["Metadata"]["BuildProperties"]["Binary"] == binary
        };
        let (name, _) =
            RESOURCES.as_mapping().unwrap().iter().find(|(_, resource)| serves(resource)).unwrap();
        functions.entry(api).or_default().push(name.as_str().unwrap().to_owned());
    }
    functions
});

/// Whether the function's role allows `action` on the partition `key`.
pub fn allows(function: &str, action: &str, key: &str, read_events: bool) -> bool {
    let role = RESOURCES[function]["Properties"]["Role"].as_str().unwrap().strip_suffix(".Arn").unwrap();
    let each = |list: &Yaml| list.as_sequence().cloned().unwrap_or_default();
    let own = &RESOURCES[role]["Properties"];
    let named = each(&own["ManagedPolicyArns"])
        .into_iter()
        .map(|policy| RESOURCES[policy.as_str().unwrap()]["Properties"].clone());
    let naming = (RESOURCES.as_mapping().unwrap().values())
        .filter(|policy| each(&policy["Properties"]["Roles"]).iter().any(|own| own.as_str() == Some(role)))
        .filter(|policy| read_events || policy["Condition"] != "PublishesReads")
        .map(|policy| policy["Properties"].clone());
    let policies = named.chain(naming).chain(each(&own["Policies"]));
    policies.flat_map(|policy| each(&policy["PolicyDocument"]["Statement"])).any(|statement| {
        let keys = each(&statement["Condition"]["ForAllValues:StringLike"]["dynamodb:LeadingKeys"]);
        let fits = |pattern: &Yaml| match pattern.as_str().unwrap().strip_suffix('*') {
            Some(start) => key.starts_with(start),
            None => pattern == key,
        };
        statement["Effect"] == "Allow"
            && each(&statement["Action"]).iter().any(|own| own == action)
            && (keys.is_empty() || keys.iter().any(fits))
    })
}

/// The IAM actions, each with its partition key, that an AWS call needs.
pub fn needed_for(operation: &str, request: &Value) -> Vec<(String, String)> {
    let on = |action: &str, item: &Value| {
        (format!("dynamodb:{action}"), item["pk"]["S"].as_str().unwrap_or_default().to_owned())
    };
    match operation {
        "PutEvents" => vec![("events:PutEvents".to_owned(), String::new())],
        "Query" => vec![on(operation, &json!({ "pk": request["ExpressionAttributeValues"][":partition"] }))],
        "PutItem" => vec![on(operation, &request["Item"])],
        "BatchGetItem" => {
            let keys = request["RequestItems"][local::Platform::TABLE_NAME]["Keys"].as_array().unwrap();
            keys.iter().map(|key| on(operation, key)).collect()
        }
        "TransactWriteItems" => (request["TransactItems"].as_array().unwrap().iter())
            .flat_map(|action| action.as_object().unwrap())
            .map(|(kind, action)| on(&format!("{kind}Item"), action.get("Item").unwrap_or(&action["Key"])))
            .collect(),
        _ => vec![on(operation, &request["Key"])],
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Roles {
    pub read_events: bool,
}

impl Roles {
    pub fn check(self, needed: impl FnOnce() -> Vec<(String, String)>) {
        /// Going through the template takes longer than the call itself.
        static ALLOWED: LazyLock<Mutex<HashSet<(String, bool)>>> = LazyLock::new(Mutex::default);

        let Some(api) = current_api() else { return };
        // Conditions look only at the kind of partition.
        let kinds = needed()
            .into_iter()
            .map(|(action, key)| (action, key.split_inclusive('#').next().unwrap_or_default().to_owned()));
        for (action, key) in kinds {
            let call = (format!("{api} {action} {key}"), self.read_events);
            if ALLOWED.lock().unwrap().contains(&call) {
                continue;
            }
            for function in &FUNCTIONS[&api] {
                assert!(
                    allows(function, &action, &key, self.read_events),
                    "the role of {function} does not allow {action} on {key:?}"
                );
            }
            ALLOWED.lock().unwrap().insert(call);
        }
    }

    /// Whichever engine runs, each call is checked as the requests that OpenSearch would get.
    pub fn guarding(self, engine: Arc<dyn Engine>, probe: Probe) -> Arc<dyn Engine> {
        static SPANS: LazyLock<()> = LazyLock::new(|| {
            let ours = Targets::new().with_target("auteurlabb", tracing::Level::ERROR);
            tracing::subscriber::set_global_default(Registry::default().with(ours).with(RememberApi))
                .unwrap();
        });
        LazyLock::force(&SPANS);
        Arc::new(Guarded(self, engine, probe))
    }
}

struct Guarded(Roles, Arc<dyn Engine>, Probe);

impl Guarded {
    fn check(&self, methods: &[&str]) -> Result<&dyn Engine, Failure> {
        self.0.check(|| methods.iter().map(|method| (format!("es:ESHttp{method}"), String::new())).collect());
        if self.2.fails_search() { Err(Failure::unavailable("the probe says so")) } else { Ok(&*self.1) }
    }
}

#[async_trait]
impl Engine for Guarded {
    async fn write(&self, mut documents: Vec<Document>) -> Result<(), Failure> {
        drop(self.2.index_gate().read().await);
        // A bulk write can fail halfway.
        let engine = self.check(&["Get", "Put", "Post"])?;
        if self.2.fails_search() {
            documents.truncate(documents.len() / 2);
            engine.write(documents).await?;
            return Err(Failure::unavailable("the probe took only half"));
        }
        engine.write(documents).await
    }

    async fn remove(&self, records: &[Address]) -> Result<(), Failure> {
        self.check(&["Post"])?.remove(records).await
    }

    async fn search(&self, search: Search) -> Result<Hits, Failure> {
        self.check(&["Get", "Post"])?.search(search).await
    }

    async fn tally(&self, tally: Aggregation) -> Result<Option<Vec<Cell>>, Failure> {
        self.check(&["Get", "Post"])?.tally(tally).await
    }

    async fn versions(&self, records: &[Address]) -> Result<HashMap<Address, u64>, Failure> {
        self.check(&["Post"])?.versions(records).await
    }

    async fn count(&self) -> Result<u64, Failure> {
        self.check(&["Get"])?.count().await
    }
}

#[derive(Default)]
struct ApiName {
    api: Option<String>,
    service: Option<String>,
}

impl tracing::field::Visit for ApiName {
    fn record_str(&mut self, field: &tracing::field::Field, value: &str) {
        match field.name() {
            "api" => self.api = Some(value.to_owned()),
            "service" => self.service = Some(value.to_owned()),
            _ => {}
        }
    }

    fn record_debug(&mut self, _: &tracing::field::Field, _: &dyn std::fmt::Debug) {}
}

struct RememberApi;

impl<S: Subscriber + for<'a> LookupSpan<'a>> Layer<S> for RememberApi {
    fn on_new_span(&self, attributes: &span::Attributes<'_>, id: &span::Id, cx: Context<'_, S>) {
        let mut name = ApiName::default();
        attributes.record(&mut name);
        cx.span(id).unwrap().extensions_mut().insert(name);
    }

    fn on_record(&self, id: &span::Id, values: &span::Record<'_>, cx: Context<'_, S>) {
        values.record(cx.span(id).unwrap().extensions_mut().get_mut::<ApiName>().unwrap());
    }
}

fn current_api() -> Option<String> {
    let name = tracing::Span::current().with_subscriber(|(id, dispatch)| {
        let span = dispatch.downcast_ref::<Registry>()?.span(id)?;
        let extensions = span.extensions();
        let ApiName { api, service } = extensions.get()?;
        let api = api.clone()?;
        let in_its_service = format!("{}/{api}", service.as_deref().unwrap_or_default());
        Some(if FUNCTIONS.contains_key(&in_its_service) { in_its_service } else { api })
    });
    name.flatten()
}
