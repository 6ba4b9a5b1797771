//! What one of an entrant's files holds: a program, links, or exported progress.

use super::files::{File, NoProgram};
use crate::{
    cli::spelling::stems,
    lang::{Language, shorthand},
    scenario::{Format, Link, name_in},
    source::{Diagnostic, Source},
    workspace::{Backup, Label},
};

/// The bytes that all links of one entry may unpack to. A link can grow a thousandfold.
const MOST_UNPACKED: usize = 4 << 20;
/// The most links that one file may hold.
const MOST_LINKS: usize = 1000;

/// How sure it is that a text was handed in as a solution. The surest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    /// A program's file, a link, or exported progress.
    Plain,
    /// A text file that looks like a program.
    Text,
    /// Another kind of file that looks like one, such as a backup or notes.
    Spare,
    /// A text file that does not look like a program, or a file that can't be read.
    Doubtful,
}

/// A program in an entrant's file.
pub struct Find {
    pub program: Source,
    /// The language, if the file's name or its text tells it.
    pub language: Option<Language>,
    /// The program's challenge, if a link or exported progress names one.
    pub label: Option<Label>,
    pub claim: Claim,
    pub is_from_progress: bool,
}

/// Reads the files of one entry, within that entry's budget.
#[derive(Default)]
pub struct Reader {
    unpacked: usize,
}

impl Reader {
    pub fn programs_in(&mut self, file: &File, text: Source) -> Vec<Result<Find, NoProgram>> {
        let extensions = file.extensions();
        // Windows hides the last extension, so that `a.armok.txt` is a common name.
        let last = extensions.iter().find(|&extension| extension != "txt");
        let named = last.and_then(|extension| language_of(extension));
        let is_json =
            text.text().trim_start().starts_with('{') && !shorthand::is_used_in(text.text());
        if named.is_none() && is_json {
            return of_progress(&text).unwrap_or_else(|error| vec![Err(NoProgram::Damaged(error))]);
        }
        if self.unpacked > MOST_UNPACKED && Link::is_in(text.text()) && named.is_none() {
            return vec![Err(too_much_unpacked())];
        }
        match Link::in_file(&text) {
            Ok(Some(link)) => return vec![self.of_link(link)],
            Ok(None) => {}
            Err(error) => return self.of_several_links(&text, error),
        }
        let language = match (Format::of_content(&text), named) {
            (Ok(Format::Scenario | Format::Pack), _) => return vec![Err(a_scenario())],
            (_, Some(language)) | (Ok(Format::Program(language)), None) => Some(language),
            _ => None,
        };
        let claim = match (language, last.is_none() || file.names.is_empty()) {
            _ if named.is_some() => Claim::Plain,
            (Some(_), true) => Claim::Text,
            (Some(_), false) => Claim::Spare,
            (None, true) => Claim::Doubtful,
            (None, false) => return vec![Err(NoProgram::Beside(no_program()))],
        };
        vec![Ok(Find { program: text, language, label: None, claim, is_from_progress: false })]
    }

    /// A text box may have a link for each challenge. `error` is why they are not one link.
    fn of_several_links(
        &mut self,
        text: &Source,
        error: Diagnostic,
    ) -> Vec<Result<Find, NoProgram>> {
        let addresses = Link::each_in(text.text());
        if !(2..=MOST_LINKS).contains(&addresses.len()) {
            return vec![Err(NoProgram::Damaged(error))];
        }
        let mut finds = Vec::new();
        for address in addresses {
            if self.unpacked > MOST_UNPACKED {
                finds.push(Err(too_much_unpacked()));
                break;
            }
            finds.push(
                address.parse().map_err(NoProgram::Damaged).and_then(|link| self.of_link(link)),
            );
        }
        finds
    }

    fn of_link(&mut self, link: Link) -> Result<Find, NoProgram> {
        self.unpacked += link.text.len() + link.program.as_ref().map_or(0, String::len);
        if self.unpacked > MOST_UNPACKED {
            return Err(too_much_unpacked());
        }
        let has_no_solution =
            || Diagnostic::error("this link holds a scenario, and no solution to it");
        let label = match (&link.hosted, link.built_in) {
            (Some(_), _) if link.program.is_none() => {
                return Err(NoProgram::Beside(has_no_solution()));
            }
            (Some(hosted), _) => hosted.stem.clone().map(Label::FileStem),
            (_, Some(built_in)) => Some(Label::FileStem(built_in.name())),
            _ => link.program.as_ref().map(|_| Label::Name(name_in(&link.text))),
        };
        let program = Link::source(link.program.as_ref().unwrap_or(&link.text));
        let language = match Format::of_content(&program) {
            Ok(Format::Program(language)) => Some(language),
            // Its own program is the author's reference, which must earn nobody else a place.
            Ok(_) => return Err(NoProgram::Beside(has_no_solution())),
            Err(_) => None,
        };
        Ok(Find { program, language, label, claim: Claim::Plain, is_from_progress: false })
    }
}

/// The extension of a second download may be `armok (1)`.
fn language_of(extension: &str) -> Option<Language> {
    stems(extension).find_map(|extension| Language::of_path(format!("a.{extension}").as_ref()))
}

fn of_progress(text: &Source) -> Result<Vec<Result<Find, NoProgram>>, Diagnostic> {
    let all = Backup::parse(text)?.solutions().into_iter();
    let finds = all.flat_map(|solutions| {
        solutions.programs.into_iter().map(move |program| Find {
            program: Source::new("<progress>", &program),
            language: None,
            label: Some(solutions.challenge.clone()),
            claim: Claim::Plain,
            is_from_progress: true,
        })
    });
    let mut finds = Vec::from_iter(finds.map(Ok));
    if finds.is_empty() {
        finds.push(Err(NoProgram::Beside(Diagnostic::error(
            "this exported progress has no solution",
        ))));
    }
    Ok(finds)
}

pub fn no_program() -> Diagnostic {
    Diagnostic::error("this does not look like a program")
}

fn a_scenario() -> NoProgram {
    NoProgram::Beside(Diagnostic::error("this holds a scenario, and not an entrant's program"))
}

fn too_much_unpacked() -> NoProgram {
    let most = MOST_UNPACKED >> 20;
    NoProgram::Damaged(Diagnostic::error(format!(
        "the entry's links unpack to more than the limit of {most} MiB; hand in the program's file"
    )))
}
