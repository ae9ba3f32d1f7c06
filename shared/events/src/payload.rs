use model::{
    entity::{Role, SUPER_ADMIN_ID},
    kinds::{ForKind, Stored},
    policy::Member,
    record::{Kind, Record},
    related::Related,
    value::Timestamp,
};
use serde::Deserialize;
use serde_json::{Map, Value, json};
use store::{OutboxEntry, RouteEvent, Subject, Transition};

use crate::{Failure, MAX_BYTES_PER_CALL};

/// Leaves room for the topic, the source and the time, which count toward an entry's size.
const MAX_DETAIL_BYTES: usize = MAX_BYTES_PER_CALL - 1_000;
/// Subscribers get a record as an admin sees it, less what its kind's `Payload` leaves out.
const SUBSCRIBER: Member = Member { id: SUPER_ADMIN_ID, role: Role::SuperAdmin };

type Object = Map<String, Value>;

#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    /// EventBridge's `detail-type`.
    pub topic: String,
    pub at: Timestamp,
    /// JSON.
    pub detail: String,
}

/// One event for each record written, the route's, and one more for each record's index. The same entry always gives the same events.
pub fn events_of(entry: &OutboxEntry) -> Result<Vec<Event>, Failure> {
    let mut payloads: Vec<(String, Value)> =
        entry.writes.iter().map(record_event).collect::<Result<_, _>>()?;
    payloads.iter_mut().for_each(|(_, payload)| payload["actedBy"] = json!(entry.actor_user_id));
    if let Some(route) = &entry.route {
        payloads.push((route.topic.clone(), route_payload(entry, route)?));
    }
    for write in &entry.writes {
        let topic = format!(
            "elastic-index-auteurlabb_{}-{}",
            write.kind.to_string().to_lowercase(),
            change_of(write)
        );
        payloads.push((topic, view(write.kind, &write.after)?.into()));
    }
    let events = payloads.into_iter().enumerate().map(|(number, (topic, mut payload))| {
        payload["eventId"] = format!("{}-{number}", entry.id).into();
        let mut detail = payload.to_string();
        if detail.len() > MAX_DETAIL_BYTES {
            slim(&mut payload);
            payload["slimmed"] = true.into();
            detail = payload.to_string();
        }
        Event { topic, at: entry.at, detail }
    });
    Ok(events.collect())
}

fn is_deletion(write: &Transition) -> bool {
    write.after["isActive"] == false
}

fn change_of(write: &Transition) -> &'static str {
    match write.before {
        _ if is_deletion(write) => "deleted",
        Some(_) => "updated",
        None => "created",
    }
}

fn record_event(write: &Transition) -> Result<(String, Value), Failure> {
    let kind = write.kind;
    let after = view(kind, &write.after)?;
    let payload = match &write.before {
        Some(before) if !is_deletion(write) => {
            let before = view(kind, before)?;
            let differing = |own: &Object, other: &Object| -> Object {
                own.iter()
                    .filter(|&(name, value)| other.get(name) != Some(value))
                    .map(|(name, value)| (name.clone(), value.clone()))
                    .collect()
            };
            json!({
                "oldDataValues": differing(&before, &after),
                "newDataValues": differing(&after, &before),
                format!("old_{kind}"): before,
                kind.to_string(): after,
            })
        }
        _ => after.into(),
    };
    Ok((kind.topic(change_of(write)), payload))
}

/// The response's envelope, less the session and the timings.
fn route_payload(entry: &OutboxEntry, route: &RouteEvent) -> Result<Value, Failure> {
    let (name, data) = match &entry.subject {
        Subject::Read { name, data } => (name.clone(), data.clone()),
        Subject::Written(subject) => {
            let write =
                entry.writes.iter().find(|write| (write.kind, write.id) == (subject.kind, subject.id));
            let write =
                write.ok_or_else(|| Failure::Rejected(format!("{subject} is not among the writes")))?;
            (subject.kind.to_string(), view(write.kind, &write.after)?.into())
        }
    };
    Ok(json!({
        "status": "OK",
        "statusCode": route.status_code,
        "source": "db",
        "userId": entry.actor_user_id,
        "requestId": entry.request_id,
        "dataName": name,
        "method": route.method,
        "action": route.action,
        "appVersion": env!("CARGO_PKG_VERSION"),
        "rowCount": data.as_array().map_or(1, Vec::len),
        name.as_str(): data,
    }))
}

/// Drops what can be long: lists, and text longer than a title. Ids, states and amounts stay.
fn slim(value: &mut Value) {
    const LONGEST_TITLE_BYTES: usize = 1_020;

    if let Value::Object(fields) = value {
        fields.retain(|_, field| {
            !field.is_array() && field.as_str().is_none_or(|text| text.len() <= LONGEST_TITLE_BYTES)
        });
        fields.values_mut().for_each(slim);
    }
}

fn view(kind: Kind, stored: &Value) -> Result<Object, Failure> {
    struct Show<'a>(&'a Value);

    impl ForKind for Show<'_> {
        type Output = Option<Value>;

        fn run<T: Stored>(self) -> Option<Value> {
            Some(json!(T::view(&Record::deserialize(self.0).ok()?, Some(SUBSCRIBER), &Related::default())))
        }
    }

    match kind.run(Show(stored)) {
        Some(Value::Object(mut fields)) => {
            let payload = kind.exposure().events.payload;
            fields.retain(|name, _| payload.carries(name));
            Ok(fields)
        }
        _ => Err(Failure::Rejected(format!("a {kind} in it cannot be read"))),
    }
}
