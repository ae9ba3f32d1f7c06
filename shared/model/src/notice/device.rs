use serde::{Deserialize, Serialize};

use crate::{
    entity::{Epoch, User, is_default},
    value::{Name, Os, Text, Timestamp},
};

pub type DeviceToken = Text<4_096>;

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Device {
    pub id: Name,
    pub token: DeviceToken,
    pub os: Os,
    pub registered_at: Timestamp,
    /// Whatever ends an account's API keys ends its devices too, since an intruder may have added one.
    pub epoch: Epoch,
    /// A change of password also ends its devices.
    #[serde(default, skip_serializing_if = "is_default")]
    pub password_epoch: Epoch,
}

/// A member's devices, oldest first.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Devices(Vec<Device>);

impl Devices {
    const MAX: usize = 10;

    pub fn all(&self) -> &[Device] {
        &self.0
    }

    pub fn working_for(&self, user: &User) -> impl Iterator<Item = &Device> {
        self.0
            .iter()
            .filter(|device| device.epoch == user.key_epoch && device.password_epoch == user.password_epoch)
    }

    /// It replaces any with the same id or token and, if there are too many, the oldest.
    #[must_use]
    pub fn with(&self, new: Device) -> Self {
        let Self(mut devices) = self.without(|old| old.id == new.id || old.token == new.token);
        devices.push(new);
        Self(devices.split_off(devices.len().saturating_sub(Self::MAX)))
    }

    #[must_use]
    pub fn without(&self, goes: impl Fn(&Device) -> bool) -> Self {
        Self(self.0.iter().filter(|device| !goes(device)).cloned().collect())
    }
}
