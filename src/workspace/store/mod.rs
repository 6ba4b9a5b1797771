//! What is kept in the user's data folder.

mod key;
mod ledger;
mod progress;
mod settings;

pub use self::{
    key::Key,
    ledger::Store,
    progress::{Best, PROGRESS_FOLDER, Progress},
    settings::Settings,
};
