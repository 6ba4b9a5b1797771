//! A file's text, with the programs and worlds that are in it.

use crate::{
    analysis::{
        counts::{Count, counts},
        rewrites::Rewrite,
        tokens::Syntax,
    },
    lang::{Language, shorthand},
    scenario::{
        Format,
        Inside::{Field, MapKey, MapValue, Variant},
        Lexer, is_scenario, string_at,
    },
    source::{Diagnostic, Source, Span},
    terrain::paths_of_world,
};

/// A file's text. No text is refused, however broken.
pub struct Text {
    pub file: Source,
    pub format: Format,
    pub(super) parts: Vec<Part>,
    /// A `.ron` or a `.world` file may be some other program's.
    pub is_foreign: bool,
}

/// A program or a world: a whole file, or a string of a scenario.
pub(super) struct Part {
    pub syntax: Syntax,
    pub source: Source,
    /// Its name among a scenario's `worlds`.
    pub name: Option<String>,
    /// Whether a quote or a backslash in it has to be escaped.
    pub has_escapes: bool,
}

impl Part {
    /// `None` for a world.
    pub fn language(&self) -> Option<Language> {
        if let Syntax::Program(language) = self.syntax { Some(language) } else { None }
    }

    /// `text` as it has to be written in this part of the file.
    fn escaped(&self, text: &str) -> String {
        if self.has_escapes { text.replace('\\', r"\\").replace('"', "\\\"") } else { text.into() }
    }

    pub fn in_file(&self, span: Span) -> Span {
        self.source.in_file(span).1
    }

    pub fn span(&self) -> Span {
        self.in_file(Span::new(0, self.source.text().len()))
    }
}

impl Text {
    pub fn new(file: Source, format: Format) -> Self {
        let whole =
            |syntax| vec![Part { syntax, source: file.clone(), name: None, has_escapes: false }];
        // A command takes a doubtful file for a scenario, but an editor is asked about every file.
        let is_foreign = match format {
            Format::Scenario => !is_scenario(file.text()),
            _ => format.is_foreign(file.text()),
        };
        let parts = match format {
            _ if is_foreign => Vec::new(),
            Format::Program(language) => whole(Syntax::Program(language)),
            Format::World => whole(Syntax::World),
            Format::Scenario => parts_of_scenario(&file),
            Format::Pack => Vec::new(),
        };
        Self { file, format, parts, is_foreign }
    }

    pub(super) fn part_at(&self, offset: usize) -> Option<&Part> {
        self.parts.iter().find(|part| part.span().touches(offset))
    }

    /// The pieces of its RON, if it is a scenario.
    pub(super) fn lexer(&self) -> Lexer<'_> {
        let is_scenario = self.format == Format::Scenario && !self.is_foreign;
        Lexer::new(if is_scenario { self.file.text() } else { "" })
    }

    /// The numbers that its programs do not show.
    pub fn counts(&self) -> impl Iterator<Item = Count> {
        let programs = self.parts.iter().filter_map(|part| Some((part, part.language()?)));
        programs.flat_map(|(part, language)| {
            let counts = counts(language, &part.source).into_iter();
            counts.map(|count| Count { span: part.in_file(count.span), ..count })
        })
    }

    /// The changes to the whole program at `offset`: for each, what to replace in the file and with
    /// what. Those that mend the program are among them only if it `has_problem` there.
    pub fn rewrites(&self, offset: usize, has_problem: bool) -> Vec<(Rewrite, Span, String)> {
        let Some((part, language)) = self.part_at(offset).and_then(|it| Some((it, it.language()?)))
        else {
            return Vec::new();
        };
        let old = part.source.text();
        let offered = match (shorthand::is_used_in(old), has_problem) {
            (true, _) => &[Rewrite::SpellOutShorthand],
            (false, true) => Rewrite::cures(language, old),
            (false, false) => &[],
        };
        let edit = |&rewrite: &Rewrite| {
            let new = rewrite.apply(language, &part.source).ok()?;
            let (replaced, new) = match new.strip_suffix(old) {
                Some(start) => (part.in_file(Span::EMPTY), start),
                None => (part.span(), &new[..]),
            };
            Some((rewrite, replaced, part.escaped(new)))
        };
        offered.iter().filter_map(edit).collect()
    }

    /// What to replace in the file to cure `problem`, and with what.
    pub fn fix_of(&self, problem: &Diagnostic) -> Option<(Span, String)> {
        let (span, new) = problem.fix_in_file()?;
        Some((span, self.part_at(span.start()).map_or(new.into(), |part| part.escaped(new))))
    }
}

fn parts_of_scenario(file: &Source) -> Vec<Part> {
    let (mut parts, mut name) = (Vec::new(), None);
    for (literal, path) in Lexer::new(file.text()).strings() {
        let syntax = match path[..] {
            [Field("world")] | [Field("worlds"), MapValue] => Syntax::World,
            [Field("worlds"), MapKey] => {
                name = string_at(file, literal).map(|name| name.text().to_owned());
                continue;
            }
            [.., Variant("Armok")] => Syntax::Program(Language::Armok),
            [.., Variant("Sokolang")] => Syntax::Program(Language::Sokolang),
            _ => continue,
        };
        let has_escapes = file.slice(literal).starts_with('"');
        let source = string_at(file, literal);
        parts.extend(source.map(|source| Part { syntax, source, name: name.take(), has_escapes }));
    }
    parts
}

/// The paths that a scenario seems to name, however broken its text is.
pub(super) fn paths_in_scenario(file: &Source) -> Vec<String> {
    let mut paths = Vec::new();
    for (literal, path) in Lexer::new(file.text()).strings() {
        if let [.., Variant("File")] = path[..] {
            paths.extend(string_at(file, literal).map(|path| path.text().to_owned()));
        }
    }
    for world in parts_of_scenario(file).iter().filter(|part| part.syntax == Syntax::World) {
        let imports = world.source.text().split('"').skip(1).step_by(2);
        paths.extend(imports.flat_map(paths_of_world));
    }
    paths
}
