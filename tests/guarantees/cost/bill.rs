//! From counted units to dollars, at list prices in us-east-1. The page gives the assumptions in words.

use super::Counted;

const MEMBERS: [f64; 3] = [1e3, 1e5, 1e7];
const ACTIVE: f64 = 0.3;
const MILLION: f64 = 1e6;
const SECONDS_IN_A_MONTH: f64 = 730.0 * 3_600.0;
/// What a year leaves for each member.
const RECORDS: f64 = 45.0;
const STORED_GB: f64 = 100e-6;
const LOOKUPS_PER_RECORD: f64 = 1.2;
/// The record, its lookups, its unique key, and its share of notifications.
const ITEMS_PER_RECORD: f64 = 4.0;
/// The least that the repair checks.
const ITEMS_CHECKED_A_DAY: f64 = 100_000.0;
/// The gateway, the firewall, 1 KB of log, a call, and 50 ms at 256 MB on arm64.
const PER_REQUEST: f64 = (3.5 + 0.6 + 0.5 + 0.2) / MILLION + 0.05 * 0.25 * 0.000_013_333_4;
const PER_READ_UNIT: f64 = 0.125 / MILLION;
const PER_WRITE_UNIT: f64 = 0.625 / MILLION;
/// The bus's own dollar a million, and as much again for its archive and the workers' calls.
const PER_EVENT: f64 = 2.0 / MILLION;
const PER_EMAIL: f64 = 100.0 / MILLION;
/// The dollars an hour and the GB of each of three nodes.
const SEARCH_NODES: [(f64, f64); 3] = [(0.036, 20.0), (0.167, 20.0), (0.669, 1_000.0)];
/// The firewall, alarms, secrets and the dashboard.
const FIXED: f64 = 13.0;

fn grouped(number: f64) -> String {
    let digits = format!("{number:.0}").into_bytes();
    Vec::from_iter(digits.rchunks(3).rev().map(String::from_utf8_lossy)).join(",")
}

fn row(name: &str, cells: impl IntoIterator<Item = String>) -> String {
    format!("| {name} | {} |\n", Vec::from_iter(cells).join(" | "))
}

fn units_row(Counted { name, emails, meter, .. }: &Counted, last: String) -> String {
    let counts = [meter.read_units, meter.write_units, meter.events as f64, *emails as f64];
    row(name, counts.map(|count| count.to_string()).into_iter().chain([last]))
}

/// With the dollars that a thousand of each cost.
pub fn priced_apart(acts: &[Counted]) -> String {
    let dollars = |act: &Counted| {
        act.requests as f64 * PER_REQUEST
            + act.meter.read_units * PER_READ_UNIT
            + act.meter.write_units * PER_WRITE_UNIT
            + act.meter.events as f64 * PER_EVENT
            + act.emails as f64 * PER_EMAIL
    };
    acts.iter().map(|act| units_row(act, format!("{:.2}", 1_000.0 * dollars(act)))).collect()
}

pub fn tables(acts: &[Counted]) -> [String; 2] {
    let units = acts.iter().map(|act| units_row(act, act.monthly.to_string()));

    let monthly = |of: fn(&Counted) -> f64| {
        MEMBERS.map(|members| members * ACTIVE * acts.iter().map(|act| act.monthly * of(act)).sum::<f64>())
    };
    let (requests, writes) = (monthly(|act| act.requests as f64), monthly(|act| act.meter.write_units));
    let reads = monthly(|act| act.meter.read_units);
    // A round of the repair scans the table at 4 KB a unit, reads each record twice, and reads each lookup.
    let per_member = STORED_GB * MILLION / 4.0 + RECORDS * (2.0 + LOOKUPS_PER_RECORD);
    let repair = MEMBERS.map(|members| {
        let items = members * RECORDS * ITEMS_PER_RECORD;
        members * per_member * 30.0 / (items / ITEMS_CHECKED_A_DAY).clamp(1.0, 28.0)
    });
    let dollars = [
        ("Requests: gateway, firewall, Lambda and logs", requests.map(|count| count * PER_REQUEST)),
        ("Table reads", reads.map(|units| units * PER_READ_UNIT)),
        ("Table writes", writes.map(|units| units * PER_WRITE_UNIT)),
        ("The scheduled jobs' reads", repair.map(|units| units * PER_READ_UNIT)),
        ("Table storage and backups", MEMBERS.map(|members| members * STORED_GB * (0.25 + 0.2))),
        ("Events and workers", monthly(|act| act.meter.events as f64).map(|count| count * PER_EVENT)),
        ("Email", monthly(|act| act.emails as f64).map(|count| count * PER_EMAIL)),
        ("Three search nodes", SEARCH_NODES.map(|(hourly, disk)| 3.0 * (hourly * 730.0 + disk * 0.122))),
        ("Fixed charges", [FIXED; 3]),
    ];
    let total = [0, 1, 2].map(|size| dollars.iter().map(|(_, own)| own[size]).sum());
    let peak = |monthly: [f64; 3]| monthly.map(|count| (10.0 * count / SECONDS_IN_A_MONTH).ceil());
    let summary = [
        ("**Dollars a month**", total),
        ("Requests a second, at ten times the mean", peak(requests)),
        ("Read units a second, likewise", peak(reads)),
        ("Write units a second, likewise", peak(writes)),
    ];
    [
        units.collect(),
        dollars.into_iter().chain(summary).map(|(name, own)| row(name, own.map(grouped))).collect(),
    ]
}
