//! All the user's progress and unsaved work as one file, and merging such a file in.

use std::{collections::BTreeMap, path::Path};

use bevy::prelude::Event;
use serde::{Deserialize, Serialize, de::DeserializeOwned};

use super::{
    draft::Draft,
    kept_draft::{FOLDER, KeptDraft},
    request::{Request, Subject},
    state::Project,
};
use crate::{
    game::store::{Home, Key, PROGRESS_FOLDER, Progress},
    lang::Language,
    scenario::{Document, ProgramText, built_in_scenarios},
    source::{Diagnostic, Reach, Source, Span, counted, read_file, shortened, write_atomically},
};

const VERSION: u32 = 1;

/// Progress from a file has been added to the data folder.
#[derive(Event)]
pub struct Merged;

/// The contents of the data folder's files, by name. This is a stored format.
#[derive(Serialize, Deserialize)]
pub struct Backup {
    version: u32,
    progress: BTreeMap<String, Progress>,
    drafts: BTreeMap<String, KeptDraft>,
}

impl Backup {
    /// All that `home` holds, also what has not reached the disk.
    pub fn of(home: &Home) -> Self {
        let progress = home.list::<Progress>(PROGRESS_FOLDER).into_iter();
        let drafts = KeptDraft::all(home, &[]).into_iter();
        Self {
            version: VERSION,
            progress: progress.map(|(key, progress)| (key.name().to_owned(), progress)).collect(),
            drafts: drafts.map(|(key, draft)| (key.name().to_owned(), draft)).collect(),
        }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("it holds nothing that JSON can't")
    }

    pub fn write(&self, path: &Path) -> Result<(), Diagnostic> {
        write_atomically(path, self.to_json().as_bytes())
    }

    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Self::parse(&read_file(path)?)
    }

    pub fn parse(source: &Source) -> Result<Self, Diagnostic> {
        #[derive(Deserialize)]
        struct Header {
            version: u32,
        }

        let Header { version } = parse(source)?;
        if version > VERSION {
            let message = format!("this progress is from a newer Cratefort (format {version})");
            return Err(source.error(Span::EMPTY, message));
        }
        parse(source)
    }

    /// How much it holds, in words.
    pub fn summary(&self) -> String {
        let challenges = counted(self.progress.len(), "challenge");
        format!("{challenges} and {}", counted(self.drafts.len(), "unsaved draft"))
    }

    /// Adds it to `home`, where the better score wins and no draft takes the place of another.
    pub fn merge_into(self, home: &Home, reach: Reach) -> Result<(), Diagnostic> {
        let progress = with_keys(PROGRESS_FOLDER, self.progress)?;
        for (key, draft) in with_keys(FOLDER, self.drafts)? {
            add_draft(home, [key.clone()].into_iter().chain(spare_keys(key)), &draft);
        }
        let known = home.list::<Progress>(PROGRESS_FOLDER);
        for (key, theirs) in progress {
            let twin = known.iter().find(|(_, ours)| ours.is_about_same_file(&theirs));
            let key = twin.map_or(key, |(key, _)| key.clone());
            let mut left_over = None;
            let merged = home.update(&key, |ours: &mut Progress| left_over = ours.merge(theirs));
            if let Some(program) = left_over {
                let draft = solution_as_draft(&key, &merged, program, reach);
                add_draft(home, spare_keys(Key::about(FOLDER, key.name())), &draft);
            }
        }
        Ok(())
    }
}

fn parse<T: DeserializeOwned>(source: &Source) -> Result<T, Diagnostic> {
    serde_json::from_str(source.text()).map_err(|error| {
        let lines = source.text().split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let offset = source.text().floor_char_boundary(offset);
        let cause = error.to_string();
        let cause = cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause);
        source
            .error(Span::new(offset, offset), format!("this is no exported progress: {cause}"))
            .help("choose a file that Progress › Export wrote; nothing was changed")
    })
}

fn with_keys<T>(
    folder: &'static str,
    named: BTreeMap<String, T>,
) -> Result<Vec<(Key, T)>, Diagnostic> {
    let with_key = |(name, contents): (String, T)| {
        let key = Key::checked(folder, &name).ok_or_else(|| {
            Diagnostic::error(format!(
                "the file has an entry with the bad name `{}`",
                shortened(&name, 60)
            ))
            .help("nothing was changed")
        });
        Ok((key?, contents))
    };
    named.into_iter().map(with_key).collect()
}

fn spare_keys(key: Key) -> impl Iterator<Item = Key> {
    (2..).map(move |number| key.numbered(number))
}

/// Puts `draft` under the first of `keys` that is free, unless it is kept already.
fn add_draft(home: &Home, keys: impl Iterator<Item = Key>, draft: &KeptDraft) {
    if KeptDraft::all(home, &[]).iter().any(|(_, kept)| kept == draft) {
        return;
    }
    for key in keys {
        let kept = home.update(&key, |kept: &mut Option<KeptDraft>| {
            kept.get_or_insert_with(|| draft.clone());
        });
        if kept.as_ref() == Some(draft) {
            return;
        }
    }
}

/// A second draft of a solution as unsaved work, so that the gallery has a card for it.
fn solution_as_draft(key: &Key, progress: &Progress, program: String, reach: Reach) -> KeptDraft {
    let mut built_in = built_in_scenarios().into_iter().map(Subject::BuiltIn);
    let subject = built_in
        .find(|subject| Progress::key(&subject.identity()) == *key)
        .or_else(|| progress.link.as_deref().or(progress.path()).map(Subject::with_identity));
    if let Some(mut project) =
        subject.and_then(|subject| Project::open(Request::new(subject, reach)).ok())
    {
        project.draft.program = program;
        return project.as_kept_draft();
    }
    let language = Language::of_content(&Source::new("", &program)).unwrap_or(Language::Armok);
    let document = Document::new("Merged solution", ProgramText::inline(language, ""));
    KeptDraft { base: 0, draft: Draft { document, program, starter: String::new() }, owner: None }
}
