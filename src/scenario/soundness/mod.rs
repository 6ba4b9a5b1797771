//! What is wrong or weak in a scenario. Every command and dialog shows this one list of findings.

mod answers;
mod finding;
mod inputs;
mod search;
mod starter;
mod survey;

pub use self::{
    finding::{Finding, Topic},
    starter::StarterResult,
    survey::{Soundness, Survey},
};
