//! What AWS would bill for the calls that pass, by the table's own count.

use std::collections::BTreeSet;

use serde_json::Value;

#[derive(Clone, Debug, Default)]
pub struct Meter {
    pub read_units: f64,
    pub write_units: f64,
    pub events: usize,
    pub partitions_written: BTreeSet<String>,
}

fn each(value: &Value) -> &[Value] {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice)
}

impl Meter {
    pub(super) fn count(&mut self, operation: &str, request: &Value, answer: &Value) {
        let units =
            || each(&answer["ConsumedCapacity"]).iter().filter_map(|own| own["CapacityUnits"].as_f64());
        match operation {
            "PutEvents" => self.events += each(&request["Entries"]).len(),
            "PutItem" | "DeleteItem" | "TransactWriteItems" => {
                self.write_units += units().sum::<f64>();
                let actions = request["TransactItems"].as_array().into_iter().flatten();
                for action in actions.flat_map(|action| action.as_object().unwrap().values()).chain([request])
                {
                    let key = action.get("Item").unwrap_or(&action["Key"]);
                    self.partitions_written.extend(key["pk"]["S"].as_str().map(String::from));
                }
            }
            _ => self.read_units += units().sum::<f64>(),
        }
    }
}
