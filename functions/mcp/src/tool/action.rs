//! The front-end actions. A front end fetches what a `dataView` names with the user's token, so it
//! can only be a list, with that list's own parameters.

use api::read_fields;
use model::{
    chat::Arguments,
    policy::Member,
    refusal::Refusal,
    value::{List, Name, Note},
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tools::{Tool, front_end};

use super::arguments::{declared_only, url_values};

/// The largest QR code holds this much with medium error correction.
const MAX_QR_BYTES: usize = 2_331;

pub fn of(caller: Member, tool: &Tool, arguments: Arguments) -> Result<Value, Refusal> {
    match tool.name.as_str() {
        front_end::QR_CODE => qr_code(read_fields(arguments)?),
        front_end::GALLERY => data_view(caller, "gallery", read_fields(arguments)?),
        _ => data_view(caller, "grid", read_fields(arguments)?),
    }
}

#[derive(Deserialize)]
struct QrCode {
    value: Note,
    title: Option<Name>,
    subtitle: Option<Name>,
}

fn qr_code(QrCode { value, title, subtitle }: QrCode) -> Result<Value, Refusal> {
    if value.as_str().len() > MAX_QR_BYTES {
        return Err(Refusal::invalid(
            "value",
            format!("must be at most {MAX_QR_BYTES} bytes, to fit a QR code"),
        ));
    }
    Ok(json!({ "type": "qrcode", "value": value, "title": title, "subtitle": subtitle }))
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct DataView {
    api_name: Name,
    title: Option<Name>,
    query_params: Option<Arguments>,
    #[serde(default)]
    columns: List<Column>,
}

#[derive(Deserialize, Serialize)]
struct Column {
    field: Name,
    label: Option<Name>,
    format: Option<Name>,
}

fn data_view(caller: Member, view_type: &str, view: DataView) -> Result<Value, Refusal> {
    let lists = || tools::offered_to(caller).filter(|tool| tool.is_paged());
    let list = lists().find(|list| list.name.eq_ignore_ascii_case(view.api_name.as_str()));
    let Some((list, route)) = list.and_then(|list| Some((list, list.route.as_ref()?))) else {
        let names = Vec::from_iter(lists().map(|list| list.name.as_str())).join(", ");
        return Err(Refusal::invalid("apiName", format!("must be one of: {names}")));
    };
    let mut query = declared_only(list, view.query_params.unwrap_or_default());
    query.retain(|_, value| !value.is_null());
    query.iter().try_for_each(|(name, value)| url_values(name, Some(value.clone())).map(drop))?;
    let below_prefix = route.path.find("/v1/").map_or(&*route.path, |start| &route.path[start..]);
    Ok(json!({
        "type": "dataView",
        "viewType": view_type,
        "title": view.title,
        "serviceName": list.service,
        "apiName": list.name,
        "routePath": below_prefix,
        "httpMethod": route.method,
        "queryParams": query,
        "columns": view.columns,
    }))
}
