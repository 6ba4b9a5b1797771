//! The type checker: a syntax tree and its imports to a [`Blueprint`].
//!
//! A part with an error checks to `None`, which silences the errors that would follow from it.

mod names;
mod types;

use std::{collections::HashMap, path::PathBuf, sync::Arc};

use super::{
    Binding, Blueprint, Import, Library, Palette, Type,
    blueprint::{Id, Shape, Term},
    imports::Identity,
    operator::Site,
    syntax,
};
use crate::source::{Diagnostic, Diagnostics, Folder, Source, Span};

const DEEPEST_IMPORT: usize = 64;

impl Blueprint {
    /// A world in which all is solid.
    pub fn of_bedrock() -> Arc<Self> {
        let (library, palette) = (Library::default(), Palette::built_in());
        Self::load(
            &Source::new("", "{bedrock}"),
            &library,
            &palette,
            &mut Vec::new(),
            &mut Diagnostics::default(),
        )
        .expect("bedrock is built in")
    }

    /// Parses and checks `source`. The paths that its imports depend on are added to `watched`.
    pub fn load(
        source: &Source,
        library: &Library,
        palette: &Arc<Palette>,
        watched: &mut Vec<PathBuf>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Arc<Self>> {
        Checker::new(library, palette, watched, diagnostics).check(source).map(Arc::new)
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
pub(super) struct Checker<'a> {
    library: &'a Library,
    palette: &'a Arc<Palette>,
    watched: &'a mut Vec<PathBuf>,
    diagnostics: &'a mut Diagnostics,
    terms: Vec<Term>,
    files: Vec<Source>,
    bindings: Vec<Binding>,
    imports: Vec<Import>,
    imported: HashMap<Identity, Option<Typed>>,
    /// The imports under way, outermost first.
    importing: Vec<(Identity, String)>,
}

impl<'a> Checker<'a> {
    pub fn new(
        library: &'a Library,
        palette: &'a Arc<Palette>,
        watched: &'a mut Vec<PathBuf>,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        Self {
            library,
            palette,
            watched,
            diagnostics,
            terms: Vec::new(),
            files: Vec::new(),
            bindings: Vec::new(),
            imports: Vec::new(),
            imported: HashMap::new(),
            importing: Vec::new(),
        }
    }

    pub fn check(mut self, source: &Source) -> Option<Blueprint> {
        let errors_before = self.diagnostics.errors();
        let root = self.file(source, Some(self.library.folder.clone()))?.id;
        let Self { terms, files, bindings, imports, palette, diagnostics, .. } = self;
        let palette = palette.clone();
        (diagnostics.errors() == errors_before).then_some(Blueprint {
            compiles_for_any_seed: Default::default(),
            terms,
            root,
            files,
            bindings,
            imports,
            palette,
        })
    }

    fn file(&mut self, source: &Source, folder: Option<Folder>) -> Option<Typed> {
        let file = self.files.len() as u32;
        self.files.push(source.clone());
        self.diagnostics.extend(source.encoding_warning());
        let tree = syntax::parse(source, self.diagnostics);
        let mut scope = Scope {
            file,
            source: source.clone(),
            folder,
            variables: HashMap::new(),
            imports: Vec::new(),
        };
        // Imports come first, so that their depth does not add to that of the place where they stand.
        scope.imports = tree.imports.iter().map(|&name| self.import(&scope, name)).collect();
        self.expression(&mut scope, &tree.root)
    }

    fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    fn term(&mut self, site: Site, shape: Shape, value_type: Type, varies: bool) -> Option<Typed> {
        self.terms.push(Term { shape, value_type, site });
        Some(Typed { id: self.terms.len() as Id - 1, value_type, varies })
    }

    fn import(&mut self, scope: &Scope, span: Span) -> Option<Typed> {
        let found = self.try_import(scope, span).map_err(|error| error.or_at(&scope.source, span));
        self.diagnostics.accept(found)?
    }

    fn try_import(&mut self, scope: &Scope, span: Span) -> Result<Option<Typed>, Diagnostic> {
        let name = scope.source.slice(span);
        if name.is_empty() {
            return Err(Diagnostic::error("this import has no name"));
        }
        let location = self.library.locate(name, scope.folder.as_ref(), self.watched)?;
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
            return Err(Diagnostic::error(format!(
                "imports nest deeper than the limit of {DEEPEST_IMPORT}"
            )));
        }
        let import = self.library.read(name, &location, scope.folder.as_ref())?;
        self.importing.push((location.identity.clone(), name.to_owned()));
        let checked = self.file(&import.source, (!import.built_in).then(|| import.folder.clone()));
        self.importing.pop();
        self.imported.insert(location.identity, checked);
        self.imports.push(import);
        Ok(checked)
    }
}

impl Scope {
    fn site(&self, span: Span) -> Site {
        Site { file: self.file, span }
    }
}
