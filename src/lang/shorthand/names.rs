//! Finding what each name means, and checking that it is used as that.

use std::collections::HashMap;

use super::{
    budget::{MOST_STEPS, too_many_steps},
    expression::Expression,
    syntax::{Item, ItemKind, Meaning, Shorthand},
};
use crate::source::{Diagnostic, Diagnostics, Source, Span, counted};

impl Shorthand {
    pub(super) fn resolve_names(&mut self, source: &Source, diagnostics: &mut Diagnostics) {
        // A parameter is filed under its piece.
        let mut known = HashMap::new();
        let mut last_piece = None;
        for (index, definition) in self.definitions.iter().enumerate() {
            let name = source.slice(definition.name);
            let scope = match definition.meaning {
                Meaning::Parameter => last_piece,
                Meaning::Piece { .. } => {
                    last_piece = Some(index);
                    None
                }
                Meaning::Number(_) | Meaning::Label => None,
            };
            let first = *known.entry((scope, name)).or_insert(index);
            if first != index && !diagnostics.is_full() {
                let line = source.position(self.definitions[first].name).line;
                let error =
                    source.error(definition.name, format!("the name `{name}` is given twice"));
                diagnostics.push(error.help(format!("the first is on line {line}")));
            }
        }
        for mention in &mut self.mentions {
            let name = source.slice(mention.name);
            let found = known.get(&(mention.within, name)).or_else(|| known.get(&(None, name)));
            mention.definition = found.copied();
        }
        for mention in self.mentions.iter().filter(|mention| mention.definition.is_none()) {
            if !diagnostics.is_full() {
                let name = source.slice(mention.name);
                let others = self.visible_at(mention.name.start()).map(|it| source.slice(it.name));
                let error = source.error(mention.name, format!("unknown name `{name}`"));
                let help = "give it a meaning with `let`, `def` or a label";
                diagnostics.push(error.help(help).did_you_mean(name, others.chain(["let", "def"])));
            }
        }
        for item in &self.items {
            diagnostics.accept(self.check_use(item, source));
        }
        diagnostics.accept(self.check_pieces(source));
    }

    /// The index of what the name with this index among the mentions means, and that meaning.
    pub(super) fn meaning_of(&self, mention: usize) -> Option<(usize, &Meaning)> {
        let index = self.mentions[mention].definition?;
        Some((index, &self.definitions[index].meaning))
    }

    fn check_use(&self, item: &Item, source: &Source) -> Result<(), Diagnostic> {
        let (expressions, own): (&[Expression], _) = match &item.kind {
            ItemKind::Number(it) | ItemKind::At(it) | ItemKind::To(it) => {
                (std::slice::from_ref(it), None)
            }
            &ItemKind::Definition(index) => match &self.definitions[index].meaning {
                Meaning::Number(it) => (std::slice::from_ref(it), Some(index)),
                _ => return Ok(()),
            },
            ItemKind::Use { mention, arguments } => {
                let wanted = match self.meaning_of(*mention) {
                    Some((_, Meaning::Piece { parameters, .. })) => parameters.len(),
                    Some(_) => 0,
                    None => arguments.len(),
                };
                if wanted != arguments.len() {
                    let name = source.slice(self.mentions[*mention].name);
                    let (wanted, given) = (counted(wanted, "argument"), arguments.len());
                    return Err(source.error(
                        item.span,
                        format!("`{name}` takes {wanted}, and is given {given}"),
                    ));
                }
                (arguments, None)
            }
            _ => return Ok(()),
        };
        for mention in expressions.iter().flat_map(Expression::mentions) {
            let fault = match self.meaning_of(mention) {
                Some((_, Meaning::Piece { .. })) => "is a piece, and no number",
                Some((index, Meaning::Number(_))) if own.is_some_and(|own| index >= own) => {
                    "is not above this `let`, which can use only labels and the `let`s above it"
                }
                _ => continue,
            };
            let name = self.mentions[mention].name;
            return Err(source.error(name, format!("`{}` {fault}", source.slice(name))));
        }
        Ok(())
    }

    /// Refuses a piece that uses itself, and a text that would take too long, before any is spelled out.
    fn check_pieces(&self, source: &Source) -> Result<(), Diagnostic> {
        let steps = self.steps_of_pieces().map_err(|name| {
            source.error(name, format!("the piece `{}` uses itself", source.slice(name)))
        })?;
        let mut total = 0_u64;
        for mention in self.mentions.iter().filter(|mention| mention.within.is_none()) {
            total = total.saturating_add(mention.definition.and_then(|it| steps[it]).unwrap_or(0));
            if total > MOST_STEPS {
                return Err(too_many_steps().at(source, mention.name));
            }
        }
        Ok(())
    }

    /// The steps of each piece with the pieces that it uses, or else the name that closes a circle.
    /// A line of pieces can be long, so this does not recurse.
    fn steps_of_pieces(&self) -> Result<Vec<Option<u64>>, Span> {
        let body_of = |index: usize| match &self.definitions[index].meaning {
            Meaning::Piece { body, .. } => &self.items[body.clone()],
            _ => &[],
        };
        let mut steps = vec![None; self.definitions.len()];
        let mut is_begun = vec![false; self.definitions.len()];
        for first in 0..self.definitions.len() {
            // Each piece that is under way, with the rest of its body and its steps so far.
            let mut path = vec![(first, body_of(first), 0_u64)];
            while let Some((piece, rest, mut sum)) = path.pop() {
                is_begun[piece] = true;
                let [item, later @ ..] = rest else {
                    steps[piece] = Some(sum);
                    continue;
                };
                if let ItemKind::Use { mention, .. } = item.kind
                    && let Some((used, _)) = self.meaning_of(mention)
                {
                    match steps[used] {
                        Some(more) => sum = sum.saturating_add(more),
                        None if is_begun[used] => return Err(self.mentions[mention].name),
                        None => {
                            path.extend([(piece, rest, sum), (used, body_of(used), 0)]);
                            continue;
                        }
                    }
                }
                path.push((piece, later, sum.saturating_add(item.span.range().len() as u64)));
            }
        }
        Ok(steps)
    }
}
