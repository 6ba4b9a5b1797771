//! What is kept in the user's data folder.

mod key;
mod ledger;
mod progress;
mod scoreboard;
mod settings;

pub use self::{
    key::StoreKey,
    ledger::Store,
    progress::{PROGRESS_FOLDER, Progress},
    settings::Settings,
};
