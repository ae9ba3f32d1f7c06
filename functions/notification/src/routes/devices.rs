use api::{
    Api, Context, Identity, Method, Result, Wrapped, Wrapper,
    reply::{Json, Status},
};
use model::{
    notice::{Device, DeviceToken},
    policy::Member,
    refusal::Refusal,
    value::{Name, Os, Timestamp},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub fn routes() -> [Api; 2] {
    [
        Api::system(Method::POST, "registerDevice", "/devices/register", register)
            .summary("Have your notifications pushed to a device. Whoever had its token before loses it.")
            .creating(),
        Api::system(Method::DELETE, "unregisterDevice", "/devices/unregister/{deviceId}", unregister)
            .summary("Stop pushing to a device of yours."),
    ]
    .map(Api::in_writer_function)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct New {
    #[schemars(example = &"my-phone")]
    device_id: Name,
    #[schemars(example = &"the-token-that-the-device-was-given")]
    notification_token: DeviceToken,
    os: Os,
}

impl Wrapper for New {
    const KEY: &'static str = "device";
}

#[derive(Serialize, JsonSchema)]
struct DeviceAnswer {
    status: Status,
    device: DeviceView,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(inline)]
struct DeviceView {
    #[schemars(example = &"my-phone")]
    device_id: Name,
    os: Os,
    created_at: Timestamp,
}

fn answer(device: &Device) -> Json<DeviceAnswer> {
    let device = DeviceView { device_id: device.id.clone(), os: device.os, created_at: device.registered_at };
    Json(DeviceAnswer { status: Status::Ok, device })
}

async fn register(cx: Context, caller: Identity, Wrapped(new): Wrapped<New>) -> Result<Json<DeviceAnswer>> {
    let (store, user) = (cx.store(), caller.user());
    let token = DeviceToken::try_from(new.notification_token.as_str().trim().to_owned());
    let token = token.map_err(|cause| Refusal::invalid("notificationToken", cause))?;
    let device = Device {
        id: new.device_id,
        token,
        os: new.os,
        registered_at: cx.now(),
        epoch: user.key_epoch,
        password_epoch: user.password_epoch,
    };

    let (holder, own) = tokio::try_join!(store.holder_of(&device.token), store.devices(user.id))?;
    let mut writes = own.replace(&own.value.with(device.clone()))?;
    writes.push(holder.keep(&Some(user.id))?);
    // Else someone who has logged out of a shared phone would go on being pushed to it.
    if let Some(earlier) = holder.value.filter(|&earlier| earlier != user.id) {
        let theirs = store.devices(earlier).await?;
        if theirs.value.all().iter().any(|old| old.token == device.token) {
            writes.push(theirs.keep(&theirs.value.without(|old| old.token == device.token))?);
        }
    }
    store.transact(&writes).await?;
    Ok(answer(&device))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Old {
    #[schemars(example = &"my-phone")]
    device_id: Name,
}

async fn unregister(cx: Context, caller: Member, Old { device_id }: Old) -> Result<Json<DeviceAnswer>> {
    let own = cx.store().devices(caller.id).await?;
    let device = own
        .value
        .all()
        .iter()
        .find(|device| device.id == device_id)
        .ok_or_else(|| Refusal::not_found("device"))?;
    cx.store().transact(&own.replace(&own.value.without(|device| device.id == device_id))?).await?;
    Ok(answer(device))
}
