//! What holds whatever happens: access, races, faults, crashes, the simulation and fuzzing.

mod access;
mod busy_conversation;
mod caps;
mod cost;
mod faults;
mod floods;
mod fuzz;
mod idempotency;
mod jobs;
mod limits;
mod properties;
mod races;
mod recovery;
mod revocation;
mod rollback;
mod simulation;
mod stale_index;
mod throttling;
mod transactions;
