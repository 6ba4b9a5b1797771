//! From a file of any format to a [`Scenario`], gathering every error on the way.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    Document, Origin, ProgramText, Scenario, image,
    notation::{
        self,
        Key::{self, Field, Index},
        Parsed,
    },
    prerequisites, validate,
};
use crate::{
    lang::{Language, Program},
    source::{Diagnostic, Diagnostics, Folder, Reach, Source, Span, read_file, read_stream},
    terrain::{Blueprint, Library, Palette, Type},
};

/// The four formats that Cratefort reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Scenario,
    Program(Language),
    World,
}

impl Format {
    /// The format that a file's extension names, in any letter case.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "ron" => Some(Self::Scenario),
            "world" => Some(Self::World),
            _ => Language::of_path(path).map(Self::Program),
        }
    }

    /// The scenario or program that `text` looks like.
    pub fn of_text(text: &str) -> Self {
        if notation::resembles(text) {
            Self::Scenario
        } else {
            Self::Program(Language::of_text(text))
        }
    }
}

/// Loads files, and keeps what it finds out along the way.
#[derive(Debug)]
pub struct Loader {
    pub reach: Reach,
    /// The names that a scenario's own are added to.
    pub palette: Arc<Palette>,
    /// The language of a bare program, whatever its name and content say.
    pub language: Option<Language>,
    /// Also set each case up, to find what only a seed's world shows.
    pub thorough: bool,
    pub diagnostics: Diagnostics,
    /// Every path on disk that the result depends on, whether or not it exists.
    pub watched: Vec<PathBuf>,
}

impl Loader {
    pub fn new(reach: Reach) -> Self {
        let (language, thorough, diagnostics, watched) = Default::default();
        Self { reach, palette: Palette::built_in(), language, thorough, diagnostics, watched }
    }

    pub fn thorough(reach: Reach) -> Self {
        Self { thorough: true, ..Self::new(reach) }
    }

    /// Reads `path`, or standard input for `-`.
    pub fn read(&mut self, path: &Path) -> Result<Source, Diagnostics> {
        self.watched.push(path.to_owned());
        let source =
            if path == "-" { read_stream("<stdin>", std::io::stdin()) } else { read_file(path) };
        let source = self.diagnostics.accept(source);
        self.diagnostics.or_fail(source)
    }

    pub fn open(&mut self, path: &Path) -> Result<Scenario, Diagnostics> {
        let source = self.read(path)?;
        let origin = if path == "-" { Origin::Text } else { Origin::File(path.to_owned()) };
        self.load(&source, origin, Folder::beside(path, self.reach))
    }

    /// Opens a bare program, or a scenario for its program, to stand in for another.
    pub fn open_program(&mut self, path: &Path) -> Result<Program, Diagnostics> {
        self.open(path).map(|scenario| scenario.program)
    }

    pub fn format_of(&self, source: &Source) -> Format {
        match (Format::of_path(Path::new(source.name())), self.language) {
            (Some(format @ (Format::Scenario | Format::World)), _) => format,
            (_, Some(language)) => Format::Program(language),
            (named, None) => named.unwrap_or_else(|| Format::of_text(source.text())),
        }
    }

    pub fn load(
        &mut self,
        source: &Source,
        origin: Origin,
        folder: Folder,
    ) -> Result<Scenario, Diagnostics> {
        let scenario = self.assemble(source, origin, folder);
        if let Some(scenario) = scenario.as_ref().filter(|_| self.thorough) {
            validate::setups(scenario, &mut self.diagnostics);
        }
        self.diagnostics.or_fail(scenario)
    }

    /// Checks a world that stands alone, in a file or an argument.
    pub fn load_world(
        &mut self,
        source: &Source,
        folder: Folder,
    ) -> Result<Arc<Blueprint>, Diagnostics> {
        let library = Library { folder, ..Library::default() };
        let blueprint = Blueprint::load(
            source,
            &library,
            &self.palette,
            &mut self.watched,
            &mut self.diagnostics,
        );
        self.diagnostics.or_fail(blueprint)
    }

    fn assemble(&mut self, file: &Source, origin: Origin, folder: Folder) -> Option<Scenario> {
        let format = self.format_of(file);
        let (parsed, program) = match format {
            Format::Scenario => {
                let parsed = notation::read(file, &mut self.diagnostics)?;
                let program =
                    self.program(&parsed, &[Field("program")], &parsed.document.program, &folder);
                (parsed, program)
            }
            Format::Program(language) => {
                let name = Path::new(file.name()).file_stem().unwrap_or_default().to_string_lossy();
                let document = Document::new(&name, ProgramText::inline(language, file.text()));
                (
                    Parsed::made_up(document, file),
                    Some(Program::parse(language, file, &mut self.diagnostics)),
                )
            }
            Format::World => {
                let error = file.error(Span::EMPTY, "this is a world, which has no program to run");
                self.diagnostics
                    .push(error.help("`cratefort world` shows it, and a scenario can import it"));
                return None;
            }
        };
        let starter_path = [Field("challenge"), Field("starter")];
        let starter = parsed.document.challenge.as_ref().and_then(|challenge| {
            self.program(&parsed, &starter_path, &challenge.starter, &folder)
        });
        let language = program.as_ref().map(Program::language);
        validate::fields(&parsed, language, starter.as_ref(), &mut self.diagnostics);
        prerequisites::check(&parsed, file, &folder, &mut self.diagnostics);
        let world = self.world(&parsed, language, &folder)?;
        let (file, is_bare) = (file.clone(), format != Format::Scenario);
        Some(Scenario {
            document: Arc::new(parsed.document),
            file,
            is_bare,
            origin,
            folder,
            program: program?,
            starter,
            world,
        })
    }

    fn program(
        &mut self,
        parsed: &Parsed,
        path: &[Key],
        written: &ProgramText,
        folder: &Folder,
    ) -> Option<Program> {
        let path = &[path, &[Index(0)]].concat();
        let (language, source) = match written {
            ProgramText::Armok(text) => (Language::Armok, parsed.embedded(path, text)),
            ProgramText::Sokolang(text) => (Language::Sokolang, parsed.embedded(path, text)),
            ProgramText::File(relative) => {
                let found = self.within(folder, relative, Folder::text);
                let source =
                    self.diagnostics.accept(found.map_err(|error| parsed.locate(path, error)))?;
                (
                    Language::of_path(Path::new(relative))
                        .unwrap_or_else(|| Language::of_text(source.text())),
                    source,
                )
            }
        };
        Some(Program::parse(language, &source, &mut self.diagnostics))
    }

    /// Reads a file that the scenario names, and has it watched if it is within reach.
    fn within<T>(
        &mut self,
        folder: &Folder,
        relative: &str,
        read: fn(&Folder, &str) -> Result<Option<T>, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        folder.has(relative)?;
        self.watched.extend(folder.disk_path(relative));
        let missing = || {
            Diagnostic::error(format!("there is no file `{relative}`"))
                .help("paths start from the scenario file's folder")
        };
        read(folder, relative)?.ok_or_else(missing)
    }

    fn palette(&mut self, parsed: &Parsed, folder: &Folder) -> Arc<Palette> {
        let mut palette = self.palette.clone();
        for (index, entry) in parsed.document.palette.iter().enumerate() {
            let mut entry = entry.clone();
            let at = |field, diagnostic| {
                parsed.locate(&[Field("palette"), Index(index), Field(field)], diagnostic)
            };
            let look = entry.look.take().map(|look| {
                image::resolve(look, |relative| self.within(folder, relative, Folder::bytes))
            });
            entry.look = look
                .and_then(|look| self.diagnostics.accept(look.map_err(|error| at("look", error))));
            let name = entry.name.clone();
            match Arc::make_mut(&mut palette).declare(entry) {
                Ok(true) => {}
                Ok(false) => self.diagnostics.push(at(
                    "name",
                    Diagnostic::warning(format!(
                        "`{name}` exists, so declaring it changes nothing"
                    )),
                )),
                Err(cause) => self.diagnostics.push(at("name", Diagnostic::error(cause))),
            }
        }
        palette
    }

    fn world(
        &mut self,
        parsed: &Parsed,
        language: Option<Language>,
        folder: &Folder,
    ) -> Option<Arc<Blueprint>> {
        let palette = self.palette(parsed, folder);
        let mut library = Library::default();
        let source = match (&parsed.document.world, language) {
            (Some(text), _) => {
                let embed = |(name, text): (&String, &String)| {
                    (name.clone(), parsed.embedded(&[Field("worlds"), Field(name)], text))
                };
                library = Library {
                    inline: parsed.document.worlds.iter().map(embed).collect(),
                    folder: folder.clone(),
                };
                parsed.embedded(&[Field("world")], text)
            }
            // With an empty library, no `cave.world` that happens to lie nearby changes the classic cave.
            (None, Some(Language::Armok)) => Source::new("<default world>", "\"cave\""),
            (None, _) => Source::new("<default world>", "{bedrock}"),
        };
        let world =
            Blueprint::load(&source, &library, &palette, &mut self.watched, &mut self.diagnostics)?;
        if world.value_type() != Type::Cell {
            let error = world.error(format!(
                "a scenario's world gives cells, but this one gives {}s",
                world.value_type()
            ));
            self.diagnostics
                .push(error.help("choose cells with it, as in `if ... then {wall} else {stone}`"));
            return None;
        }
        Some(world)
    }
}
