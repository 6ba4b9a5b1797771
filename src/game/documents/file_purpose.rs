//! Asking for a file to be read or written. The shell answers with a dialog where one is needed.

use std::path::Path;

use bevy::prelude::*;

use crate::{
    lang::Language,
    platform::IN_BROWSER,
    workspace::{Mode, Project},
};

/// What a file is wanted for.
#[derive(Clone, Debug, PartialEq)]
pub enum FilePurpose {
    Open,
    LoadProgram,
    /// For the look of the scenario's own name with this index.
    LoadImage(usize),
    Save,
    /// Saves over a file that has changed on disk.
    Overwrite,
    SaveAs,
    Export,
    ExportText(String),
    ExportPack {
        name: String,
        text: String,
    },
    Record,
    Diagram,
    ExportProgress,
    MergeProgress,
}

impl FilePurpose {
    /// The extensions that fit what it writes, the usual one first. None, if it reads.
    pub fn extensions(&self, project: Option<&Project>) -> Vec<&'static str> {
        let of_program = match project.map(Project::language) {
            Some(Language::Sokolang) => vec!["soko"],
            Some(Language::Armok) | None => vec!["armok", "df"],
        };
        match self {
            Self::ExportPack { .. } => vec!["pack"],
            Self::ExportProgress => vec!["json"],
            Self::Open
            | Self::LoadProgram
            | Self::LoadImage(_)
            | Self::MergeProgress
            | Self::Save
            | Self::Overwrite => Vec::new(),
            Self::Record => vec!["gif"],
            Self::Diagram => vec!["png"],
            Self::ExportText(_) => of_program,
            Self::SaveAs if project.is_some_and(|project| project.mode() == Mode::Solve) => {
                of_program
            }
            Self::SaveAs if project.is_some_and(Project::is_just_a_program) => {
                [of_program, vec!["ron"]].concat()
            }
            Self::SaveAs | Self::Export => vec!["ron"],
        }
    }
}

/// Sets the reading or writing off.
#[derive(Event)]
pub struct AskForFile(pub FilePurpose);

/// Progress or drafts have been added to the data folder.
#[derive(Event)]
pub struct Merged;

/// What to tell the user of a file that has been written.
pub fn news_of_writing(path: &Path) -> String {
    // A page is not told whether a download has arrived.
    if IN_BROWSER {
        format!("Offered {} as a download", path.file_name().unwrap_or_default().display())
    } else {
        format!("Wrote {}", path.display())
    }
}
