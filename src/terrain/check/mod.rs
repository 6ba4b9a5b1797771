//! The type checker: a syntax tree and its imports to a [`Blueprint`].
//!
//! A part with an error checks to `None`, which silences the errors that would follow from it.

mod names;
mod types;

use std::{collections::HashMap, path::PathBuf, sync::Arc};

use super::{
    Binding, Blueprint, Import, Library, Palette, Type,
    blueprint::{Shape, Term},
    imports::Identity,
    operation::Id,
    operator::Site,
    syntax,
};
use crate::{
    lang::Language,
    source::{Diagnostic, Diagnostics, Folder, Source, Span},
};

const DEEPEST_IMPORT: usize = 64;

impl Blueprint {
    /// The world of a scenario that has none: the classic cave for Armok, and solid all over for Sokolang.
    pub fn default_for(language: Language, palette: &Arc<Palette>) -> Arc<Self> {
        let source = Source::new("<default world>", Self::default_text(language));
        // With an empty library, no `cave.world` that lies nearby changes the classic cave.
        let library = Library::default();
        Self::load(&source, &library, palette, &mut Vec::new(), &mut Diagnostics::default())
            .expect("it uses only what is built in")
    }

    /// The text of [that world](Self::default_for).
    pub fn default_text(language: Language) -> &'static str {
        match language {
            Language::Armok => "\"cave\"",
            Language::Sokolang => "{bedrock}",
        }
    }

    /// Parses and checks `source`. The paths that its imports depend on are added to `watched`.
    pub fn load(
        source: &Source,
        library: &Library,
        palette: &Arc<Palette>,
        watched: &mut Vec<PathBuf>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Arc<Self>> {
        let errors_before = diagnostics.errors();
        let mut checker = Checker {
            library,
            palette,
            watched,
            diagnostics,
            scope: Scope::new(0, source, Some(library.folder.clone())),
            terms: Vec::new(),
            files: Vec::new(),
            bindings: Vec::new(),
            imports: Vec::new(),
            imported: HashMap::new(),
            importing: Vec::new(),
        };
        let root = checker.file()?.id;
        let Checker { terms, files, bindings, imports, .. } = checker;
        let (palette, graph) = (palette.clone(), Default::default());
        let world = Self { terms, root, files, bindings, imports, palette, graph };
        (diagnostics.errors() == errors_before).then(|| Arc::new(world))
    }
}

/// A term, with what the checker knows of it.
#[derive(Clone, Copy)]
struct Typed {
    id: Id,
    value_type: Type,
    /// Whether its type is `World value_type`: it may differ from place to place.
    varies: bool,
}

struct Variable {
    name: Span,
    value: Option<Typed>,
    used: bool,
}

/// The state of the one file that is being checked. An import starts afresh.
struct Scope {
    file: u32,
    source: Source,
    /// Where imports start from. A built-in world has no such place.
    folder: Option<Folder>,
    /// Each name's bindings, innermost last.
    variables: HashMap<String, Vec<Variable>>,
    /// What each of its imports gives.
    imports: Vec<Option<Typed>>,
}

/// What checking one world and its imports needs along the way.
struct Checker<'a> {
    library: &'a Library,
    palette: &'a Arc<Palette>,
    watched: &'a mut Vec<PathBuf>,
    diagnostics: &'a mut Diagnostics,
    scope: Scope,
    terms: Vec<Term>,
    files: Vec<Source>,
    bindings: Vec<Binding>,
    imports: Vec<Import>,
    imported: HashMap<Identity, Option<Typed>>,
    /// The imports under way, outermost first.
    importing: Vec<(Identity, String)>,
}

impl Checker<'_> {
    /// Checks the file of the present scope.
    fn file(&mut self) -> Option<Typed> {
        let source = self.scope.source.clone();
        self.files.push(source.clone());
        self.diagnostics.extend(source.encoding_warning());
        let tree = syntax::parse(&source, self.diagnostics);
        // Imports come first, so that their depth does not add to that of the place where they stand.
        self.scope.imports = tree.imports.iter().map(|&name| self.import(&source, name)).collect();
        self.expression(&tree.root)
    }

    fn site(&self, span: Span) -> Site {
        Site { file: self.scope.file, span }
    }

    fn error(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.scope.source.error(span, message)
    }

    fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    fn term(&mut self, site: Site, shape: Shape, value_type: Type, varies: bool) -> Option<Typed> {
        self.terms.push(Term { shape, value_type, site });
        Some(Typed { id: self.terms.len() as Id - 1, value_type, varies })
    }

    fn import(&mut self, source: &Source, name: Span) -> Option<Typed> {
        let found = self.try_import(source.slice(name)).map_err(|error| error.or_at(source, name));
        self.diagnostics.accept(found)?
    }

    fn try_import(&mut self, name: &str) -> Result<Option<Typed>, Diagnostic> {
        if name.is_empty() {
            return Err(Diagnostic::error("this import has no name"));
        }
        let location = self.library.locate(name, self.scope.folder.as_ref(), self.watched)?;
        if let Some(&checked) = self.imported.get(&location.identity) {
            return Ok(checked);
        }
        if let Some(first) =
            self.importing.iter().position(|(identity, _)| *identity == location.identity)
        {
            let cycle: Vec<_> =
                self.importing[first..].iter().map(|(_, name)| name.as_str()).collect();
            return Err(Diagnostic::error(format!(
                "the imports form a cycle: {} -> {name}",
                cycle.join(" -> ")
            )));
        }
        if self.importing.len() == DEEPEST_IMPORT {
            return Err(Diagnostic::over_limit("imports nest deeper", DEEPEST_IMPORT, ""));
        }
        let import = self.library.read(name, &location, self.scope.folder.as_ref())?;
        self.importing.push((location.identity.clone(), name.to_owned()));
        let folder = (!import.built_in).then(|| import.folder.clone());
        let scope = Scope::new(self.files.len() as u32, &import.source, folder);
        let importer = std::mem::replace(&mut self.scope, scope);
        let checked = self.file();
        self.scope = importer;
        self.importing.pop();
        self.imported.insert(location.identity, checked);
        self.imports.push(import);
        Ok(checked)
    }
}

impl Scope {
    fn new(file: u32, source: &Source, folder: Option<Folder>) -> Self {
        let (source, variables) = (source.clone(), HashMap::new());
        Self { file, source, folder, variables, imports: Vec::new() }
    }
}
