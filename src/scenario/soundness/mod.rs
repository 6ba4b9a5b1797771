//! What is wrong or weak in a scenario. Every command and dialog shows this one list of findings.

mod answers;
mod finding;
mod inputs;
mod starter;
mod survey;
mod uses;

pub use self::{
    finding::{Finding, Topic},
    starter::StarterResult,
    survey::{Soundness, Survey},
};
