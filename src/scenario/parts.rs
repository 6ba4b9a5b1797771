//! From a document to the programs, palette and world that it holds or names.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    document::{Document, ProgramText},
    image,
    notation::{
        Key::{self, Field, Index},
        Places, backslash_help,
    },
};
use crate::{
    lang::{Language, Program},
    source::{Diagnostic, Diagnostics, Folder, Source},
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
}

impl PartReader<'_> {
    /// The scenario's own program.
    pub fn program(&mut self) -> Option<Program> {
        self.program_at(&[Field("program"), Index(0)], &self.document.program)
    }

    /// The program that a challenge's player starts from.
    pub fn starter(&mut self) -> Option<Program> {
        let challenge = self.document.challenge.as_ref()?;
        self.program_at(&[Field("challenge"), Field("starter"), Index(0)], &challenge.starter)
    }

    fn program_at(&mut self, path: &[Key], written: &ProgramText) -> Option<Program> {
        let (language, source) = match written {
            ProgramText::Armok(text) => (Language::Armok, self.places.embedded(path, text)),
            ProgramText::Sokolang(text) => (Language::Sokolang, self.places.embedded(path, text)),
            ProgramText::File(relative) => {
                let found = self.file(relative, Folder::text);
                let found = found.map_err(|error| self.places.locate(path, error));
                let source = self.diagnostics.accept(found)?;
                self.diagnostics.extend(source.encoding_warning());
                let named = Language::of_path(Path::new(relative));
                let language = named.map_or_else(|| Language::of_content(&source), Ok);
                (self.diagnostics.accept(language)?, source)
            }
        };
        Some(Program::parse(language, &source, self.diagnostics))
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
                .maybe_help(backslash_help(relative).filter(|_| has_escape))
        })
    }

    fn palette(&mut self, mut palette: Arc<Palette>) -> Arc<Palette> {
        let places = self.places;
        for (index, entry) in self.document.palette.iter().enumerate() {
            let at = |field, diagnostic| {
                places.locate(&[Field("palette"), Index(index), Field(field)], diagnostic)
            };
            let mut declared = entry.clone();
            if let Some(look) = declared.look.take() {
                let look = image::resolve(look, |relative| self.file(relative, Folder::bytes));
                declared.look = self.diagnostics.accept(look.map_err(|error| at("look", error)));
            }
            match Arc::make_mut(&mut palette).declare(declared) {
                Ok(true) => {}
                Ok(false) => {
                    let message =
                        format!("`{}` exists, so declaring it changes nothing", entry.name);
                    self.diagnostics.push(at("name", Diagnostic::warning(message)));
                }
                Err(cause) => self.diagnostics.push(at("name", Diagnostic::error(cause))),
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
        let mut library = Library::default();
        let source = match (&self.document.world, language) {
            (Some(text), _) => {
                let embed = |(name, text): (&String, &String)| {
                    (name.clone(), self.places.embedded(&[Field("worlds"), Field(name)], text))
                };
                library.inline = self.document.worlds.iter().map(embed).collect();
                library.folder = self.folder.clone();
                self.places.embedded(&[Field("world")], text)
            }
            // With an empty library, no `cave.world` that lies nearby changes the classic cave.
            (None, Some(Language::Armok)) => Source::new("<default world>", "\"cave\""),
            (None, _) => Source::new("<default world>", "{bedrock}"),
        };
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
