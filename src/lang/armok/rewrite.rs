//! Changing the end of one routine in a program's text, and leaving the rest as it was written.

use std::sync::Arc;

use super::{Order, Program, Token, counted_orders, tokens};
use crate::{
    lang::{
        self, Language,
        shorthand::{Expansion, Lexeme, Shorthand},
    },
    source::{Diagnostics, Source, Span},
};

/// `text` with `ending` in the place of all but the first `kept` orders of the routine with this
/// index. Comments stay, and so do shorthand's definitions and labels.
///
/// It is `None` if that would change anything else, as it would in `9[+>>m]`.
pub fn with_routine_ending(
    text: &str,
    index: usize,
    kept: usize,
    ending: &[Order],
) -> Option<String> {
    let old = parsed(text)?;
    let (text, routine) = (old.source.text(), old.routines.get(index)?);
    let expansion = Expansion::of(Language::Armok, &old.source);
    let symbols = || {
        tokens(text).filter(|(token, _)| token.opens_routine() || matches!(token, Token::Order(_)))
    };
    let statements =
        expansion.map_or_else(|| symbols().map(|(_, span)| span).collect(), |it| it.statements);
    let statement_of = |place: &Span| statements.partition_point(|it| it.end() <= place.start());

    let places = &old.spans[routine.orders.start as usize..routine.orders.end as usize];
    let (staying, going) = places.split_at(kept.min(places.len()));
    let staying_orders = &old.orders_of(routine)[..staying.len()];
    let last = statement_of(staying.last().unwrap_or(&routine.opening));
    let mut new = text[..statements[last].end()].to_owned();
    if going.first().map(statement_of) == Some(last) {
        // What stays of a count, a group or a piece is written in its place.
        new.truncate(statements[last].start());
        new.extend((statement_of(&routine.opening) == last).then_some('+'));
        let before = staying.partition_point(|place| statement_of(place) < last);
        new += &counted_orders(&staying_orders[before..], usize::MAX);
    }
    new.extend(ending.iter().map(|order| order.symbol()));

    let end = old.routines.get(index + 1).map_or(statements.len(), |it| statement_of(&it.opening));
    let mut copied = statements[last].end();
    for span in statements.get(last + 1..end).unwrap_or_default() {
        let between = &text[copied..span.start()];
        // A comment keeps its line break, or it would swallow what follows.
        if !between.trim().is_empty() {
            new += between;
        }
        copied = span.end();
    }
    new += &text[copied..];

    let mut wanted = routines_of(&old);
    let orders = [staying_orders, ending].concat();
    wanted[index].1 = &orders;
    let written = parsed(&new)?;
    let is_sound = routines_of(&written) == wanted && annotations(&written) == annotations(&old);
    is_sound.then_some(new)
}

fn parsed(text: &str) -> Option<Arc<Program>> {
    let mut problems = Diagnostics::default();
    match lang::Program::parse(Language::Armok, &Source::new("", text), &mut problems) {
        lang::Program::Armok(program) if problems.errors() == 0 => Some(program),
        _ => None,
    }
}

fn routines_of(program: &Program) -> Vec<(bool, &[Order])> {
    program.routines.iter().map(|routine| (routine.has_dwarf, program.orders_of(routine))).collect()
}

/// How many definitions and comments it has.
fn annotations(program: &Program) -> usize {
    let source = &program.source;
    if !lang::shorthand::is_used_in(source.text()) {
        return 0;
    }
    let read = Shorthand::read(Language::Armok, source, &mut Diagnostics::default());
    read.definitions.len() + read.lexemes.iter().filter(|(it, _)| *it == Lexeme::Comment).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_and_other_routines_stay() {
        let text = "-m\n+>> mm // dig\n w !! sell !! <\n<< +d";
        assert_eq!(
            with_routine_ending(text, 1, 1, &[Order::Left, Order::Dump]).unwrap(),
            "-m\n+><d // dig\n  !! sell !!  +d"
        );
        assert_eq!(with_routine_ending(text, 2, 5, &[Order::Work]), Some(format!("{text}w")));
    }

    #[test]
    fn in_shorthand_definitions_stay_and_a_use_is_cut_short() {
        let ended = |text: &str, routine, kept| {
            let new =
                with_routine_ending(&format!("{{shorthand}}{text}"), routine, kept, &[Order::Work]);
            new.map(|new| new["{shorthand}".len()..].to_owned())
        };
        let text = "{def go = >>} +{go} 48m {a:} {let n = 2} 2[<>] -{n}d";
        let rest = " {a:} {let n = 2}  -{n}d";
        assert_eq!(ended(text, 0, 1), Some(format!("{{def go = >>}} +>w{rest}")));
        assert_eq!(ended(text, 0, 22), Some(format!("{{def go = >>}} +{{go}} 20mw{rest}")));
        assert_eq!(
            ended("{def one = +>>m} {one} {one}", 1, 2).unwrap(),
            "{def one = +>>m} {one} +>>w"
        );
        assert_eq!(ended("3[+>]", 2, 1).unwrap(), "3[+>]w");
        assert_eq!([ended("3[+>]", 0, 1), ended("+3[> // go\n]", 0, 1)], [None, None]);
    }
}
