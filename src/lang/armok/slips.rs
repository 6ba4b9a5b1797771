//! Warnings about text that Armok reads otherwise than its author is likely to mean.

use super::{Order, Token, tokens};
use crate::{
    lang::shorthand::NEEDS_HEADER,
    source::{Diagnostics, Source, Span},
};

/// A larger count before an order is most likely a slip.
pub(super) const LARGEST_COUNT: usize = 10_000;

/// Looks through a plain program. In shorthand, each of these means something or is an error.
pub fn warn_of_slips(source: &Source, diagnostics: &mut Diagnostics) {
    let (mut word_end, mut last_end, mut has_routine) = (0, 0, false);
    for (token, span) in tokens(source.text()) {
        warn_of_shorthand(source, Span::new(last_end, span.start()), diagnostics);
        last_end = span.end();
        has_routine |= token.opens_routine();
        if let (Token::Order(order), true) = (token, has_routine) {
            warn_of_count(source, span, diagnostics);
            if order.symbol().is_alphabetic() && span.start() >= word_end {
                let word = word_around(source.text(), span);
                word_end = word.end();
                warn_of_prose(source, word, diagnostics);
            }
        }
    }
    warn_of_shorthand(source, Span::new(last_end, source.text().len()), diagnostics);
    warn_of_lost_line_breaks(source, diagnostics);
}

/// Looks for a group's count, or the start of braces, in a part of the text that means nothing.
fn warn_of_shorthand(source: &Source, ignored: Span, diagnostics: &mut Diagnostics) {
    let is_shorthand = |&offset: &usize| {
        let (before, rest) = source.text().split_at(offset);
        ["{to ", "{at ", "{let ", "{def ", "{shorthand}"]
            .iter()
            .any(|start| rest.starts_with(start))
            || (rest.starts_with('[') && before.ends_with(|digit: char| digit.is_ascii_digit()))
    };
    let brackets = source.slice(ignored).match_indices(['{', '[']);
    if let Some(offset) = brackets.map(|(at, _)| ignored.start() + at).find(is_shorthand) {
        let warning = source.warning(Span::new(offset, offset + 1), "plain Armok ignores brackets");
        diagnostics.push(warning.help(NEEDS_HEADER));
    }
}

fn word_around(text: &str, letter: Span) -> Span {
    let start = text[..letter.start()].trim_end_matches(char::is_alphabetic).len();
    let after = text[letter.start()..].trim_start_matches(char::is_alphabetic);
    Span::new(start, text.len() - after.len())
}

fn warn_of_prose(source: &Source, word: Span, diagnostics: &mut Diagnostics) {
    let text = source.slice(word);
    if text.chars().any(|letter| Order::from_char(letter).is_none()) {
        let hidden: String =
            text.chars().filter_map(Order::from_char).map(Order::symbol).take(20).collect();
        let noun = if hidden.len() == 1 { "order" } else { "orders" };
        let warning = source.warning(word, format!("this word hides the {noun} `{hidden}`"));
        let help = "if it is prose, put `//` before it or `!!` around it";
        diagnostics.push(warning.help(help).fix(format!("!!{text}!!")));
    }
}

/// The window's editor spells a count out as it is typed, so people expect one to work in a file.
fn warn_of_count(source: &Source, order: Span, diagnostics: &mut Diagnostics) {
    let start = start_of_count(source.text(), order);
    if !matches!(&source.text()[start..order.start()], "" | "1") {
        let symbol = source.slice(order);
        let message = format!("Armok has no counts, so this is a single `{symbol}`");
        let help = format!(
            "write `{symbol}` that many times, or make `{{shorthand}}` the first line, and every count works"
        );
        let warning = source.warning(Span::new(start, order.end()), message).help(help);
        // A file may have millions of these, and only the first are kept.
        let count = source.text()[start..order.start()].parse().ok();
        let count = count.filter(|count| *count <= LARGEST_COUNT && diagnostics.warnings() < 100);
        diagnostics.push(match count {
            Some(count) => warning.fix(symbol.repeat(count)),
            None => warning,
        });
    }
}

/// Where the digits start that stand right before `order`.
pub(super) fn start_of_count(text: &str, order: Span) -> usize {
    text[..order.start()].trim_end_matches(|symbol: char| symbol.is_ascii_digit()).len()
}

/// On one line, the first `//` swallows all the program that follows it.
fn warn_of_lost_line_breaks(source: &Source, diagnostics: &mut Diagnostics) {
    let text = source.text().trim();
    if text.contains('\n') {
        return;
    }
    let is_code = |word: &str| {
        word.len() > 3
            && word.starts_with(['+', '-'])
            && word.chars().skip(1).all(|character| Order::from_char(character).is_some())
    };
    let swallows_code = |&(token, span): &(Token, Span)| {
        let comment = source.slice(span);
        token == Token::Comment
            && comment.starts_with("//")
            && comment.split_whitespace().any(is_code)
    };
    if let Some((_, span)) = tokens(source.text()).find(swallows_code) {
        let warning = source.warning(span, "this comment hides what looks like a routine");
        diagnostics
            .push(warning.help("the program is all on one line: were its line breaks lost?"));
    }
}
