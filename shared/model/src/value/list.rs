use std::{borrow::Cow, ops::Deref};

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};

use super::{Invalid, Patch};
use crate::refusal::Refusal;

const MAX_ITEMS: usize = 100;

/// An array field, of at most 100 items.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Vec<T>")]
pub struct List<T>(Vec<T>);

impl<T> Default for List<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> TryFrom<Vec<T>> for List<T> {
    type Error = Invalid;

    fn try_from(items: Vec<T>) -> Result<Self, Invalid> {
        if items.len() > MAX_ITEMS { Err(Invalid::TooMany(MAX_ITEMS)) } else { Ok(Self(items)) }
    }
}

impl<T: JsonSchema> JsonSchema for List<T> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        format!("List_{}", T::schema_name()).into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "array", "maxItems": MAX_ITEMS, "items": generator.subschema_for::<T>() })
    }
}

/// An update's `<field>`, `<field>_append` and `<field>_remove`.
pub struct ListEdit<T> {
    pub set: Patch<List<T>>,
    pub append: List<T>,
    pub remove: List<T>,
}

impl<T: Clone + PartialEq> ListEdit<T> {
    /// Sets, then appends what is not there yet, then removes. Sending it twice changes nothing more.
    pub fn apply(self, field: &str, current: &List<T>) -> Result<List<T>, Refusal> {
        let mut items = self.set.applied_to(current).0;
        for item in self.append.0 {
            if !items.contains(&item) {
                items.push(item);
            }
        }
        items.retain(|item| !self.remove.contains(item));
        items.try_into().map_err(|cause| Refusal::invalid(field, cause))
    }
}
