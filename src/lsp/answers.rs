//! The analysis's answers about one document, in the protocol's terms.

use gen_lsp_types as lsp;
use gen_lsp_types::{Position, Range};

use super::{documents::Document, positions::Positions};
use crate::{
    analysis::{
        Count, TokenKind,
        file::{Completion, CompletionKind, Hover, Symbol, SymbolKind},
    },
    scene::text::{self, Colours},
    source::{Span, printable},
};

/// The protocol's usual types, chosen so that common themes tell the orders apart.
pub const TOKEN_TYPES: [(&str, &[TokenKind]); 10] = [
    ("comment", &[TokenKind::Comment]),
    ("keyword", &[TokenKind::Structure, TokenKind::Keyword]),
    ("variable", &[TokenKind::Walk, TokenKind::Binding]),
    ("string", &[TokenKind::Mine, TokenKind::Prose]),
    ("type", &[TokenKind::Haul, TokenKind::Crate]),
    ("function", &[TokenKind::Work, TokenKind::Function]),
    ("number", &[TokenKind::Value, TokenKind::Number]),
    ("parameter", &[TokenKind::Variable]),
    ("enumMember", &[TokenKind::Cell, TokenKind::Name]),
    ("property", &[TokenKind::Field]),
];

/// Some editors ask for the hints of a whole file.
const MOST_HINTS: usize = 10_000;

pub fn semantic_tokens(document: &Document) -> lsp::SemanticTokens {
    let mut last = Position::default();
    let data = document.text.highlights().into_iter().filter_map(|(span, kind)| {
        let token_type = TOKEN_TYPES.iter().position(|(_, kinds)| kinds.contains(&kind))? as u32;
        let Range { start, end } = document.positions.range(span);
        let last = std::mem::replace(&mut last, start);
        Some(lsp::SemanticToken {
            delta_line: start.line - last.line,
            delta_start: start.character - if start.line == last.line { last.character } else { 0 },
            length: end.character - start.character,
            token_type,
            token_modifiers_bitset: 0,
        })
    });
    lsp::SemanticTokens { result_id: None, data: data.collect() }
}

pub fn inlay_hints(document: &Document, range: Range) -> Vec<lsp::InlayHint> {
    let hint = |Count { span, number, kind }| lsp::InlayHint {
        position: document.positions.position(span.end()),
        label: match kind {
            TokenKind::Structure => format!("#{number}").into(),
            TokenKind::Value => format!("={number}").into(),
            _ => format!("×{number}").into(),
        },
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_left: None,
        padding_right: Some(true),
        data: None,
    };
    document
        .text
        .counts()
        .map(hint)
        .filter(|hint| (range.start..=range.end).contains(&hint.position))
        .take(MOST_HINTS)
        .collect()
}

/// The change to one document in which each of these places gets its new text.
pub fn edit(
    uri: &lsp::Uri,
    positions: &Positions,
    changes: impl IntoIterator<Item = (Span, String)>,
) -> lsp::WorkspaceEdit {
    let edit = |(span, new_text)| lsp::TextEdit { range: positions.range(span), new_text };
    let changes = Some([(uri.clone(), changes.into_iter().map(edit).collect())].into());
    lsp::WorkspaceEdit { changes, ..Default::default() }
}

pub fn symbols(symbols: Vec<Symbol>, positions: &Positions) -> Vec<lsp::DocumentSymbol> {
    #[expect(deprecated, reason = "the protocol's type still has the field")]
    let translated = |symbol: Symbol| lsp::DocumentSymbol {
        name: symbol.name,
        detail: Some(symbol.detail).filter(|detail| !detail.is_empty()),
        kind: match symbol.kind {
            SymbolKind::Field => lsp::SymbolKind::Field,
            SymbolKind::Item => lsp::SymbolKind::Object,
            SymbolKind::Routine => lsp::SymbolKind::Function,
            SymbolKind::Zone => lsp::SymbolKind::Namespace,
            SymbolKind::Stack => lsp::SymbolKind::Array,
            SymbolKind::Binding => lsp::SymbolKind::Variable,
        },
        tags: None,
        deprecated: None,
        range: positions.range(symbol.span),
        selection_range: positions.range(symbol.head),
        children: Some(self::symbols(symbol.children, positions)),
    };
    symbols.into_iter().map(translated).collect()
}

pub fn completions(offers: Vec<Completion>, positions: &Positions) -> lsp::CompletionList {
    // One more digit or order makes another offer, so the client has to ask again.
    let is_incomplete = offers.iter().all(|offer| offer.kind == CompletionKind::Orders);
    let item = |offer: Completion| lsp::CompletionItem {
        label: offer.label,
        kind: Some(match offer.kind {
            CompletionKind::Field => lsp::CompletionItemKind::Field,
            CompletionKind::Choice => lsp::CompletionItemKind::EnumMember,
            CompletionKind::Name => lsp::CompletionItemKind::Constant,
            CompletionKind::Binding => lsp::CompletionItemKind::Variable,
            CompletionKind::Keyword => lsp::CompletionItemKind::Keyword,
            CompletionKind::Import => lsp::CompletionItemKind::Module,
            CompletionKind::Orders => lsp::CompletionItemKind::Text,
        }),
        detail: Some(offer.meaning.replace('`', "")).filter(|meaning| !meaning.is_empty()),
        text_edit: Some(
            lsp::TextEdit { range: positions.range(offer.replaced), new_text: offer.text }.into(),
        ),
        ..Default::default()
    };
    lsp::CompletionList {
        is_incomplete,
        items: offers.into_iter().map(item).collect(),
        ..Default::default()
    }
}

/// Drawing the hover's map may take a while.
pub fn hover(hover: Hover, positions: &Positions) -> lsp::Hover {
    let map = hover.map.map(|(generator, region)| {
        let picture = text::of_world(&generator, None, region, Colours::None);
        fenced(picture.unwrap_or_else(|error| printable(&error.message)).trim_end())
    });
    let parts = [fenced(&printable(&hover.title))].into_iter().chain(hover.paragraphs).chain(map);
    let value = Vec::from_iter(parts).join("\n\n");
    let contents = lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value }.into();
    lsp::Hover { contents, range: Some(positions.range(hover.span)) }
}

/// A block of Markdown that nothing in `text` can end.
fn fenced(text: &str) -> String {
    let longest = text.split(|symbol| symbol != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest + 1));
    format!("{fence}text\n{text}\n{fence}")
}
