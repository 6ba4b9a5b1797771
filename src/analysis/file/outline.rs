//! The outline of a file.

use super::text::{Part, Text};
use crate::{
    analysis::{shorthand::read_shorthand, tokens::Syntax},
    lang::{
        Language, Program,
        armok::{self, counted_orders},
        shorthand::{Definition, Meaning},
        sokolang::{self, Zone, Zones},
    },
    scenario::{
        Inside::{Field, List},
        Lexeme, string_at,
    },
    source::{Diagnostics, Source, Span, printable, shortened},
    terrain::syntax::{Bound, bindings},
};

/// Each kind of symbol stops at this many, since nobody scrolls through more.
const MOST_SYMBOLS: usize = 10_000;

/// One line of an outline.
pub struct Symbol {
    pub name: String,
    pub detail: String,
    pub kind: SymbolKind,
    pub span: Span,
    /// The part of `span` that names the symbol.
    pub head: Span,
    pub children: Vec<Symbol>,
}

/// What a [`Symbol`] stands for.
#[derive(Clone, Copy)]
pub enum SymbolKind {
    Field,
    /// A case, or an entry of a palette.
    Item,
    Routine,
    Zone,
    Stack,
    Binding,
}

impl Symbol {
    fn new(name: &str, kind: SymbolKind, head: Span, last: Span) -> Self {
        let name = printable(&shortened(name, 80));
        Self { name, detail: String::new(), kind, span: head.to(last), head, children: Vec::new() }
    }

    fn in_file(mut self, part: &Part) -> Self {
        self.children = self.children.into_iter().map(|child| child.in_file(part)).collect();
        Self { span: part.in_file(self.span), head: part.in_file(self.head), ..self }
    }
}

impl Text {
    /// In a scenario, the symbols of its programs and worlds stand below their fields.
    pub fn outline(&self) -> Vec<Symbol> {
        let mut inner = self.parts.iter().flat_map(symbols_of).take(MOST_SYMBOLS).peekable();
        let mut fields = self.fields();
        for field in &mut fields {
            let end = field.span.end();
            field
                .children
                .extend(std::iter::from_fn(|| inner.next_if(|symbol| symbol.span.start() < end)));
        }
        fields.into_iter().chain(inner).collect()
    }

    /// The outermost fields, with the names of the cases and of the palette's entries.
    fn fields(&self) -> Vec<Symbol> {
        let (mut lexer, mut fields) = (self.lexer(), Vec::<Symbol>::new());
        while let Some((lexeme, span)) = lexer.next()
            && fields.len() < MOST_SYMBOLS
        {
            if lexeme == Lexeme::Field && lexer.depth() == 1 {
                fields.push(Symbol::new(self.file.slice(span), SymbolKind::Field, span, span));
            }
            let (Some(field), 1..) = (fields.last_mut(), lexer.depth()) else { continue };
            field.span = field.span.to(span);
            let is_name = lexeme == Lexeme::String
                && field.children.len() < MOST_SYMBOLS
                && matches!(lexer.path()[..], [Field("cases" | "palette"), List, Field("name")]);
            let name = is_name.then(|| string_at(&self.file, span)).flatten();
            if let Some(name) = name.filter(|name| !name.text().trim().is_empty()) {
                field.children.push(Symbol::new(name.text(), SymbolKind::Item, span, span));
            }
        }
        fields
    }
}

fn symbols_of(part: &Part) -> impl Iterator<Item = Symbol> {
    let source = &part.source;
    let symbols = match part.syntax {
        Syntax::Program(language) => of_program(language, source),
        Syntax::World => {
            bindings(source).into_iter().filter_map(|bound| binding(source, bound)).collect()
        }
    };
    symbols.into_iter().map(|symbol| symbol.in_file(part))
}

/// In a broken world, a binding may lack its name or its value.
fn binding(source: &Source, Bound { name, value, .. }: Bound) -> Option<Symbol> {
    let is_whole = name.start() < name.end() && name.end() <= value.start();
    is_whole.then(|| Symbol::new(source.slice(name), SymbolKind::Binding, name, value))
}

fn of_program(language: Language, source: &Source) -> Vec<Symbol> {
    let read = read_shorthand(language, source);
    let named = |Definition { name, span, meaning }: &Definition| {
        let kind = match meaning {
            Meaning::Piece { .. } => SymbolKind::Routine,
            Meaning::Number(_) | Meaning::Label => SymbolKind::Binding,
            Meaning::Parameter => return None,
        };
        Some(Symbol { span: *span, ..Symbol::new(source.slice(*name), kind, *name, *name) })
    };
    let mut symbols = match Program::parse(language, source, &mut Diagnostics::default()) {
        Program::Armok(program) => routines(&program),
        Program::Sokolang(program) => zones(&program),
    };
    symbols.extend(read.definitions.iter().filter_map(named).take(MOST_SYMBOLS));
    symbols.sort_by_key(|symbol| symbol.span.start());
    symbols
}

fn routines(program: &armok::Program) -> Vec<Symbol> {
    let symbol = |(routine, number): (&armok::Routine, usize)| {
        let name = format!("{} {number}", if routine.has_dwarf { "Dwarf" } else { "Routine" });
        let places = &program.spans[routine.orders.start as usize..routine.orders.end as usize];
        let last = places.iter().copied().fold(routine.opening, Span::max);
        let detail = counted_orders(program.orders_of(routine), 40);
        Symbol { detail, ..Symbol::new(&name, SymbolKind::Routine, routine.opening, last) }
    };
    program.routines.iter().zip(1..=MOST_SYMBOLS).map(symbol).collect()
}

fn zones(program: &sokolang::Program) -> Vec<Symbol> {
    let Ok(zones) = Zones::split(&program.source) else { return Vec::new() };
    let mut symbols = Zone::ALL.map(|zone| {
        let span = zones.span(zone);
        Symbol::new(zone.name(), SymbolKind::Zone, Span::new(span.start(), span.start()), span)
    });
    for stack in &program.stacks {
        let span = stack.name_span;
        let symbol = Symbol::new(&stack.name.to_string(), SymbolKind::Stack, span, span);
        symbols[Zone::Stacks as usize].children.push(symbol);
    }
    symbols.into()
}
