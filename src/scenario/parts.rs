//! From a document to the programs, palette and world that it holds or names.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    document::{Document, ProgramText},
    generators::{AnswerRoom, Generators},
    image,
    notation::{
        Places,
        Segment::{self, Field, Index},
        backslash_help,
    },
    pattern::{Budget, Pattern},
    solutions::Role,
};
use crate::{
    lang::{Language, Program, shorthand},
    source::{Diagnostic, Diagnostics, Folder},
    terrain::{Blueprint, Library, Palette, Type},
};

/// Reads the parts of one document, and reports their errors at their places in its file.
pub struct PartReader<'a> {
    pub document: &'a Document,
    pub places: &'a Places,
    pub folder: &'a Folder,
    pub diagnostics: &'a mut Diagnostics,
    /// Gets every path on disk that a part depends on.
    pub watched: &'a mut Vec<PathBuf>,
    pub shorthand: &'a mut shorthand::Budget,
}

impl PartReader<'_> {
    pub fn report(&mut self, path: &[Segment], diagnostic: Diagnostic) {
        self.diagnostics.push(self.places.locate(path, diagnostic));
    }

    /// The scenario's own program.
    pub fn program(&mut self) -> Option<Program> {
        self.program_at(&[Field("program"), Index(0)], &self.document.program)
    }

    /// The program that a challenge's player starts from.
    pub fn starter(&mut self) -> Option<Program> {
        let challenge = self.document.challenge.as_ref()?;
        self.program_at(&[Field("challenge"), Field("starter"), Index(0)], &challenge.starter)
    }

    /// The `reference`, and the challenge's further and wrong solutions.
    pub fn listed(&mut self, reference: Option<&Program>) -> Vec<(Role, Program)> {
        let mut listed =
            Vec::from_iter(reference.map(|program| (Role::Reference, program.clone())));
        let Some(challenge) = &self.document.challenge else { return listed };
        let lists = [
            ("also_solved_by", &challenge.also_solved_by, Role::AlsoSolves as fn(usize) -> Role),
            ("not_solved_by", &challenge.not_solved_by, Role::DoesNotSolve),
        ];
        for (list, programs, role) in lists {
            for (index, written) in programs.iter().enumerate() {
                let path = [Field("challenge"), Field(list), Index(index), Index(0)];
                let Some(program) = self.program_at(&path, written) else { continue };
                let (theirs, ours) = (program.language(), reference.unwrap_or(&program).language());
                if theirs != ours {
                    let message =
                        format!("this solution is in {theirs}, but the program is in {ours}");
                    self.report(&path[..3], Diagnostic::error(message));
                }
                listed.push((role(index), program));
            }
        }
        listed
    }

    /// The cases' patterns and oracles. Each is read once, however many cases have it.
    pub(super) fn generators(
        &mut self,
        reference: Option<&Program>,
        room: AnswerRoom,
        skips_patterns: bool,
    ) -> Generators {
        let mut generators = Generators::new(room);
        let mut budget = Budget::default();
        for (index, case) in self.document.cases.iter().enumerate() {
            if let Some(text) = &case.inputs
                && !skips_patterns
                && !generators.patterns.contains_key(text)
            {
                let source =
                    self.places.embedded(&[Field("cases"), Index(index), Field("inputs")], text);
                let pattern = self.diagnostics.accept(Pattern::parse(&source, &mut budget));
                generators.patterns.extend(pattern.map(|pattern| (text.clone(), pattern)));
            }
            let Some(oracle) =
                case.oracle.as_ref().filter(|&oracle| !generators.oracles.contains_key(oracle))
            else {
                continue;
            };
            let path = [Field("cases"), Index(index), Field("oracle"), Index(0)];
            let program = oracle
                .program()
                .map_or_else(|| reference.cloned(), |written| self.program_at(&path, &written));
            let Some(program) = program else { continue };
            let is_bare = reference.is_some_and(|own| own.language() != program.language());
            let world =
                is_bare.then(|| Blueprint::default_for(program.language(), &Palette::built_in()));
            generators.oracles.insert(oracle.clone(), (program, world));
        }
        generators.pattern_work = budget.spent();
        generators
    }

    fn program_at(&mut self, path: &[Segment], written: &ProgramText) -> Option<Program> {
        let (language, source) = match written {
            ProgramText::Armok(text) => (Language::Armok, self.places.embedded(path, text)),
            ProgramText::Sokolang(text) => (Language::Sokolang, self.places.embedded(path, text)),
            ProgramText::File(relative) => {
                let found = self.file(relative, Folder::text);
                let source = found.map_err(|error| self.report(path, error)).ok()?;
                self.diagnostics.extend(source.encoding_warning());
                let named = Language::of_path(Path::new(relative));
                let language = named.map_or_else(|| Language::of_content(&source), Ok);
                (self.diagnostics.accept(language)?, source)
            }
        };
        Some(Program::parse_within(self.shorthand, language, &source, self.diagnostics))
    }

    /// Reads a file that the scenario names, and has it watched if it is within reach.
    fn file<T>(
        &mut self,
        relative: &str,
        read: fn(&Folder, &str) -> Result<Option<T>, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        self.folder.has(relative)?;
        self.watched.extend(self.folder.disk_path(relative));
        read(self.folder, relative)?.ok_or_else(|| {
            let has_escape = relative.contains(char::is_control);
            Diagnostic::error(format!("there is no file `{relative}`"))
                .help(self.folder.missing_file_help())
                .maybe_help(if has_escape { backslash_help(relative) } else { None })
        })
    }

    fn palette(&mut self, mut palette: Arc<Palette>) -> Arc<Palette> {
        for (index, entry) in self.document.palette.iter().enumerate() {
            let path = |field| [Field("palette"), Index(index), Field(field)];
            let mut declared = entry.clone();
            if let Some(look) = declared.look.take() {
                let look = image::resolve(look, |relative| self.file(relative, Folder::bytes));
                declared.look = look.map_err(|error| self.report(&path("look"), error)).ok();
            }
            match Arc::make_mut(&mut palette).declare(declared) {
                Ok(true) => {}
                Ok(false) => {
                    let message =
                        format!("`{}` exists, so declaring it changes nothing", entry.name);
                    self.report(&path("name"), Diagnostic::warning(message));
                }
                Err(cause) => self.report(&path("name"), Diagnostic::error(cause)),
            }
        }
        palette
    }

    /// The scenario's world, with its own names added to `palette`.
    pub fn world(
        &mut self,
        language: Option<Language>,
        palette: Arc<Palette>,
    ) -> Option<Arc<Blueprint>> {
        let palette = self.palette(palette);
        let Some(text) = &self.document.world else {
            return Some(Blueprint::default_for(language.unwrap_or(Language::Sokolang), &palette));
        };
        let embed = |(name, text): (&String, &String)| {
            (name.clone(), self.places.embedded(&[Field("worlds"), Field(name)], text))
        };
        let inline = self.document.worlds.iter().map(embed).collect();
        let library = Library { inline, folder: self.folder.clone() };
        let source = self.places.embedded(&[Field("world")], text);
        let world = Blueprint::load(&source, &library, &palette, self.watched, self.diagnostics)?;
        if world.value_type() != Type::Cell {
            let given = world.value_type();
            let message = format!("a scenario's world gives cells, but this one gives {given}s");
            let help = "choose cells with it, as in `if ... then {wall} else {stone}`";
            self.diagnostics.push(world.error(message).help(help));
            return None;
        }
        Some(world)
    }
}
