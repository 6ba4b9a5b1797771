//! Changing the end of one routine in a program's text, and leaving the rest as it was written.

use super::{Order, Token, tokens};
use crate::source::Span;

/// `text` with `ending` in the place of all but the first `kept` orders of the routine with this
/// index. Comments stay.
pub fn with_routine_ending(text: &str, routine: usize, kept: usize, ending: &[Order]) -> String {
    let opens = |token: Token| matches!(token, Token::Dwarf | Token::Routine);
    let mut all = tokens(text);
    let Some((_, opening)) = all.by_ref().filter(|&(token, _)| opens(token)).nth(routine) else {
        return text.to_owned();
    };
    let own = all.take_while(|&(token, _)| !opens(token));
    let orders = own.filter(|(token, _)| matches!(token, Token::Order(_)));
    let places: Vec<Span> = [opening].into_iter().chain(orders.map(|(_, span)| span)).collect();
    let (staying, going) = places.split_at((kept + 1).min(places.len()));

    let mut copied = staying[staying.len() - 1].end();
    let mut new = text[..copied].to_owned();
    new.extend(ending.iter().map(|order| order.symbol()));
    for span in going {
        let between = &text[copied..span.start()];
        // A comment keeps its line break, or it would swallow what follows.
        if !between.trim().is_empty() {
            new += between;
        }
        copied = span.end();
    }
    new + &text[copied..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_and_other_routines_stay() {
        let text = "-m\n+>> mm // dig\n w !! sell !! <\n<< +d";
        assert_eq!(
            with_routine_ending(text, 1, 1, &[Order::Left, Order::Dump]),
            "-m\n+><d // dig\n  !! sell !!  +d"
        );
        assert_eq!(with_routine_ending(text, 2, 5, &[Order::Work]), format!("{text}w"));
    }
}
