//! Asking for a file to be read or written. The shell answers with a dialog where one is needed.

use bevy::prelude::*;

use super::state::Project;
use crate::{game::lifecycle::Mode, lang::Language};

/// What a file is wanted for.
#[derive(Clone, Debug, PartialEq)]
pub enum FilePurpose {
    Open,
    LoadProgram,
    Save,
    /// Saves over a file that has changed on disk.
    Overwrite,
    SaveAs,
    Export,
    ExportText(String),
    Record,
}

impl FilePurpose {
    /// The extensions that fit what it writes, the usual one first. None, if it reads.
    pub fn extensions(&self, project: Option<&Project>) -> Vec<&'static str> {
        let Some(project) = project else { return Vec::new() };
        let of_program = match project.language() {
            Language::Armok => vec!["armok", "df"],
            Language::Sokolang => vec!["soko"],
        };
        match self {
            Self::Open | Self::LoadProgram | Self::Save | Self::Overwrite => Vec::new(),
            Self::Record => vec!["gif"],
            Self::ExportText(_) => of_program,
            Self::SaveAs if project.mode == Mode::Solve => of_program,
            Self::SaveAs if project.is_just_a_program() => [of_program, vec!["ron"]].concat(),
            Self::SaveAs | Self::Export => vec!["ron"],
        }
    }
}

/// Sets the reading or writing off.
#[derive(Event)]
pub struct AskForFile(pub FilePurpose);
