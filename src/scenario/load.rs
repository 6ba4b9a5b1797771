//! From a file of any format to a [`Scenario`], gathering every error on the way.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    BuiltIn, Document, Format, Link, Pack, ProgramText, Scenario,
    catalogue::read_built_in,
    generators::AnswerRoom,
    notation::{self, Places},
    parts::PartReader,
    prerequisites, validate,
};
use crate::{
    lang::{Language, Program, shorthand},
    platform::{Deadline, FileKind, files},
    source::{
        Diagnostic, Diagnostics, Folder, Reach, Source, Span, read_file, take_standard_input,
    },
    terrain::{Blueprint, Library, Palette},
};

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
    /// Setting cases up ends at this time. Later messages about a world mean nothing.
    pub deadline: Deadline,
    /// Give a scenario with errors too, as long as it can be edited. It must not be run then.
    pub is_lenient: bool,
    /// Whether the program will run on another scenario's world, which may place more crates.
    pub is_stand_in: bool,
    /// Leave the patterns unread, which can be costly. It is for finding out which files are [`watched`](Self::watched).
    pub skips_patterns: bool,
    /// The stems of the other scenarios in its pack, which a challenge may require.
    pub neighbours: Arc<[String]>,
    pub diagnostics: Diagnostics,
    /// Every path on disk that the result depends on, whether or not it exists.
    pub watched: Vec<PathBuf>,
    /// The steps that reading patterns has taken, also in a scenario that has errors.
    pub pattern_work: usize,
    pub answer_room: AnswerRoom,
    /// What the scenarios before this one in its pack have left, and then what this one leaves.
    pub shorthand: Option<shorthand::Budget>,
}

impl Loader {
    pub fn new(reach: Reach) -> Self {
        Self {
            reach,
            palette: Palette::built_in(),
            language: None,
            thorough: false,
            deadline: Deadline::NEVER,
            is_lenient: false,
            is_stand_in: false,
            skips_patterns: false,
            neighbours: Arc::default(),
            diagnostics: Diagnostics::default(),
            watched: Vec::new(),
            pattern_work: 0,
            shorthand: None,
            answer_room: AnswerRoom::default(),
        }
    }

    /// A loader that also sets each case up.
    pub fn thorough(reach: Reach) -> Self {
        Self { thorough: true, ..Self::new(reach) }
    }

    /// Reads `path`, or standard input for `-`.
    pub fn read(&mut self, path: &Path) -> Result<Source, Diagnostics> {
        self.watched.push(path.to_owned());
        let source = if path == "-" {
            take_standard_input()
        } else {
            let is_pipe = || files::kind(path).is_ok_and(|kind| kind == FileKind::Stream);
            let help = "pipe the text into the command, and give `-` in the place of the file";
            read_file(path).map_err(|error| error.maybe_help(is_pipe().then(|| help.into())))
        };
        let source = self.diagnostics.accept(source);
        self.or_fail(source)
    }

    fn or_fail<T>(&self, value: Option<T>) -> Result<T, Diagnostics> {
        match value {
            Some(value) if self.is_lenient => Ok(value),
            _ => self.diagnostics.or_fail(value),
        }
    }

    /// The link that a command's FILE is or holds, if it does.
    pub fn link_in(&mut self, argument: &Path) -> Result<Option<Link>, Diagnostic> {
        if Link::name_of_argument(argument) == argument {
            self.watched.push(argument.to_owned());
        }
        Link::in_argument(argument)
    }

    /// Loads what `link` holds, with the program that it has in the place of the scenario's own.
    pub fn open_link(&mut self, link: &Link) -> Result<Scenario, Diagnostics> {
        if let Some(hosted) = &link.hosted {
            return Err(hosted.opens_elsewhere().into());
        }
        self.diagnostics.append(link.warnings());
        let scenario = match link.built_in {
            Some(BuiltIn::Scenario(path)) => self.open_built_in(path)?,
            _ => self.open_linked_text(&link.text)?,
        };
        scenario.case(link.case.as_deref())?;
        match &link.program {
            Some(text) => self.with_linked_program(&scenario, text),
            None => Ok(scenario),
        }
    }

    /// Loads the scenario or program of a link. It can name no file.
    pub fn open_linked_text(&mut self, text: &str) -> Result<Scenario, Diagnostics> {
        let mut scenario = self.load(&Link::source(text), Folder::Nowhere)?;
        if scenario.is_bare {
            Arc::make_mut(&mut scenario.document).name = "Shared program".into();
        }
        Ok(scenario)
    }

    /// `scenario` with the program that a link has for it.
    pub fn with_linked_program(
        &mut self,
        scenario: &Scenario,
        text: &str,
    ) -> Result<Scenario, Diagnostics> {
        let program =
            Program::parse(scenario.language(), &Link::source(text), &mut self.diagnostics);
        self.diagnostics.or_fail(Some(scenario.with_program(program)?))
    }

    /// The scenario of a pack that `path` names as `F.pack/STEM.ron`, if it is such a path.
    pub fn open_member(&mut self, path: &Path) -> Result<Option<Scenario>, Diagnostics> {
        let member = Pack::member_at(path);
        if !matches!(member, Ok(None)) {
            self.watched.extend(path.parent().map(Path::to_owned));
        }
        let Some((pack, index)) = member? else { return Ok(None) };
        self.neighbours = pack.stems();
        self.load_member(&pack.members[index].1).map(Some)
    }

    /// Reads and loads the file at `path`, a pack's scenario, or standard input for `-`.
    pub fn open(&mut self, path: &Path) -> Result<Scenario, Diagnostics> {
        if let Some(scenario) = self.open_member(path)? {
            return Ok(scenario);
        }
        let source = self.read(path)?;
        if let Some(link) = Link::in_file(&source)? {
            return self.open_link(&link);
        }
        let scenario = self.load(&source, Folder::beside(path, self.reach))?;
        Ok(Scenario { path: (path != "-").then(|| path.to_owned()), ..scenario })
    }

    pub fn open_built_in(&mut self, path: &str) -> Result<Scenario, Diagnostics> {
        let (source, folder) = read_built_in(path)?;
        self.load(&source, folder)
    }

    /// Opens a bare program, or a scenario for its program, to stand in for another.
    pub fn open_program(&mut self, argument: &Path) -> Result<Program, Diagnostics> {
        self.is_stand_in = true;
        let Some(link) = self.link_in(argument)? else { return Ok(self.open(argument)?.program) };
        if let (Some(_), Some(text)) = (&link.hosted, &link.program) {
            // The solution is all there, though its challenge is not.
            self.diagnostics.append(link.warnings());
            return Ok(self.open_linked_text(text)?.program);
        }
        let scenario = self.open_link(&link)?;
        // A challenge's own program is the author's reference, which must earn nobody else a pass.
        if scenario.starter.is_some() && link.program.is_none() {
            let help =
                "share it again with \"With the solution in the editor\" ticked, or with --program";
            let error = Diagnostic::error("this link holds a challenge, but no solution to it");
            self.diagnostics.push(error.help(help));
        }
        self.diagnostics.or_fail(Some(scenario.program))
    }

    /// The format goes by the file's extension, by [`language`](Self::language), or else by the content.
    pub fn format_of(&self, source: &Source) -> Result<Format, Diagnostic> {
        match (Format::of_path(Path::new(source.name())), self.language) {
            (Some(format @ (Format::Scenario | Format::World | Format::Pack)), _) => Ok(format),
            (_, Some(language)) => Ok(Format::Program(language)),
            (Some(format), None) => Ok(format),
            (None, None) => Format::of_content(source),
        }
    }

    /// Loads a scenario or a program whose paths start from `folder`.
    pub fn load(&mut self, source: &Source, folder: Folder) -> Result<Scenario, Diagnostics> {
        let format = self.format_of(source);
        let format = self.diagnostics.accept(format);
        self.load_as(source, format, folder)
    }

    /// Loads one of a pack's scenarios.
    pub fn load_member(&mut self, source: &Source) -> Result<Scenario, Diagnostics> {
        self.load_as(source, Some(Format::Scenario), Folder::Nowhere)
    }

    /// Loads a text whose format is known. `None` stands for a text that has been refused already.
    pub fn load_as(
        &mut self,
        source: &Source,
        format: Option<Format>,
        folder: Folder,
    ) -> Result<Scenario, Diagnostics> {
        self.diagnostics.extend(source.encoding_warning());
        let scenario = format.and_then(|format| self.assemble(source, format, folder));
        if let Some(scenario) = &scenario
            && !self.is_stand_in
        {
            validate::starts(scenario, self.thorough, self.deadline, &mut self.diagnostics);
        }
        self.or_fail(scenario)
    }

    /// Checks a world that stands alone, in a file or an argument.
    pub fn load_world(
        &mut self,
        source: &Source,
        folder: Folder,
    ) -> Result<Arc<Blueprint>, Diagnostics> {
        let library = Library { folder, ..Library::default() };
        let Self { palette, watched, diagnostics, .. } = self;
        let blueprint = Blueprint::load(source, &library, palette, watched, diagnostics);
        self.diagnostics.or_fail(blueprint)
    }

    fn assemble(&mut self, file: &Source, format: Format, folder: Folder) -> Option<Scenario> {
        let (document, places) = match format {
            Format::Scenario => notation::read(file, &mut self.diagnostics)?,
            Format::Program(language) => {
                let name = Path::new(file.name()).file_stem().unwrap_or_default().to_string_lossy();
                let document = Document::new(&name, ProgramText::inline(language, file.text()));
                (document, Places::at_start_of(file))
            }
            Format::World => {
                let error = file.error(Span::EMPTY, "this is a world, which has no program to run");
                let help = "`cratefort world` shows it, and a scenario can import it";
                self.diagnostics.push(error.help(help));
                return None;
            }
            Format::Pack => {
                let error = file.error(Span::EMPTY, "this is a pack, which has several scenarios");
                let help =
                    "name one of them as FILE.pack/NAME.ron; `cratefort test FILE.pack` lists them";
                self.diagnostics.push(error.help(help));
                return None;
            }
        };
        let mut alone = shorthand::Budget::default();
        let mut parts = PartReader {
            document: &document,
            places: &places,
            folder: &folder,
            diagnostics: &mut self.diagnostics,
            watched: &mut self.watched,
            shorthand: self.shorthand.as_mut().unwrap_or(&mut alone),
        };
        let program = match format {
            Format::Program(language) => Some(Program::parse(language, file, parts.diagnostics)),
            Format::Scenario | Format::World | Format::Pack => parts.program(),
        };
        let starter = parts.starter();
        let language = program.as_ref().map(Program::language);
        validate::fields(&mut parts, language, starter.as_ref());
        prerequisites::check(&mut parts, file, &self.neighbours);
        let listed = parts.listed(program.as_ref());
        let generators = Arc::new(parts.generators(
            program.as_ref(),
            self.answer_room.clone(),
            self.skips_patterns,
        ));
        self.pattern_work += generators.pattern_work;
        let world = parts.world(language, self.palette.clone());
        let bedrock = || Blueprint::default_for(Language::Sokolang, &Palette::built_in());
        let world = world.or_else(|| self.is_lenient.then(bedrock))?;
        Some(Scenario {
            document: Arc::new(document),
            file: file.clone(),
            is_bare: format != Format::Scenario,
            path: None,
            folder,
            program: program?,
            starter,
            world,
            listed: listed.into(),
            generators,
        })
    }
}
