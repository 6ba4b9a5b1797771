//! Going through the items, into each piece that they use, and writing the plain program.
//!
//! A label can be used above its place. So a text with labels is first spelled out on trial, only to
//! find their numbers.

use super::{
    budget::Budget,
    counts::Counter,
    expansion::Expansion,
    expression::Expression,
    slips::warn_of_slips,
    syntax::{Item, ItemKind, Meaning, Shorthand, is_used_in},
};
use crate::{
    lang::{Language, sokolang::is_separator},
    source::{Diagnostic, Diagnostics, Source, Span, is_blank},
};

impl Expansion {
    /// Spells out `source`. It is `None` if that is not in shorthand, or has an error.
    pub fn of(language: Language, source: &Source) -> Option<Self> {
        let (budget, diagnostics) = (&mut Budget::default(), &mut Diagnostics::default());
        is_used_in(source.text()).then(|| Self::within(budget, language, source, diagnostics))?
    }

    /// Spells out `source`, which is in shorthand. It is `None` if an error is reported.
    pub fn within(
        budget: &mut Budget,
        language: Language,
        source: &Source,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let errors = diagnostics.errors();
        let shorthand = Shorthand::read(language, source, diagnostics);
        if diagnostics.errors() > errors {
            return None;
        }
        warn_of_slips(language, source, &shorthand, diagnostics);
        let unknown = vec![None; shorthand.definitions.len()];
        let mut speller = Speller::new(language, source, &shorthand, Self::new(unknown, *budget));
        let outcome = speller.find_values();
        *budget = budget.after_trial(speller.out.budget);
        diagnostics.accept(outcome)?;

        let values = std::mem::take(&mut speller.out).values;
        speller = Speller::new(language, source, &shorthand, Self::new(values, *budget));
        let outcome = speller.spell_all();
        *budget = speller.out.budget;
        diagnostics.append(speller.warnings);
        diagnostics.accept(outcome).map(|()| speller.out)
    }
}

/// A piece that is being spelled out.
struct Call {
    /// The index of the item that uses it, and of the item after its body.
    user: usize,
    end: usize,
}

/// The last symbol that was not white space.
#[derive(Clone, Copy, Default, PartialEq)]
enum Last {
    Digit,
    /// A digit, with a brace after it.
    DigitBeforeBrace,
    #[default]
    Other,
}

struct Speller<'a> {
    language: Language,
    source: &'a Source,
    shorthand: &'a Shorthand,
    is_trial: bool,
    /// No piece uses itself, so each parameter needs only one place among its values.
    out: Expansion,
    calls: Vec<Call>,
    last: Last,
    counter: Counter,
    /// In Sokolang, the lines of dashes so far, and the values so far on this line.
    separators: usize,
    values_in_line: i64,
    asides: &'a [Span],
    warnings: Diagnostics,
}

impl<'a> Speller<'a> {
    fn new(
        language: Language,
        source: &'a Source,
        shorthand: &'a Shorthand,
        out: Expansion,
    ) -> Self {
        Self {
            language,
            source,
            shorthand,
            is_trial: false,
            out,
            calls: Vec::new(),
            last: Last::Other,
            counter: Counter::default(),
            separators: 0,
            values_in_line: 0,
            asides: &shorthand.asides,
            warnings: Diagnostics::default(),
        }
    }

    /// Gives each label and each `let` its value, as soon as all that it needs have theirs.
    fn find_values(&mut self) -> Result<(), Diagnostic> {
        self.is_trial = true;
        let Shorthand { items, definitions, mentions, .. } = self.shorthand;
        let is_label = |item: &Item| matches!(item.kind, ItemKind::Label(_));
        let past_labels = items.iter().rposition(is_label).map_or(0, |last| last + 1);
        // For each definition, the offset at which the last label that it needs ends.
        let ends = definitions
            .iter()
            .map(|it| if let Meaning::Label = it.meaning { it.span.end() } else { 0 });
        let mut due = Vec::from_iter(ends);
        let mut lets = Vec::new();
        for (index, definition) in definitions.iter().enumerate() {
            if let Meaning::Number(expression) = &definition.meaning {
                let needed = expression.mentions().filter_map(|it| mentions[it].definition);
                due[index] = needed.map(|needed| due[needed]).max().unwrap_or(0);
                lets.push((index, expression));
            }
        }
        lets.sort_by_key(|&(index, _)| due[index]);
        let (mut lets, mut next, mut reached) = (lets.into_iter().peekable(), 0, 0);
        loop {
            while let Some((index, expression)) = lets.next_if(|&(index, _)| due[index] <= reached)
            {
                let at_let = |error: Diagnostic| error.at(self.source, definitions[index].span);
                self.out.values[index] = self.value(expression).map_err(at_let)?;
            }
            if next >= past_labels && self.calls.is_empty() {
                return Ok(());
            }
            if is_label(&items[next]) {
                reached = items[next].span.end();
            }
            next = self.step(next)?;
        }
    }

    fn spell_all(&mut self) -> Result<(), Diagnostic> {
        let mut next = 0;
        while next < self.shorthand.items.len() {
            next = self.step(next)?;
        }
        self.counter.expect_no_count(self.source)?;
        let end = self.source.text().len();
        if self.out.has_declaration || !self.asides.is_empty() {
            self.end_line(Span::new(end, end))
                .map_err(|error| error.at(self.source, Span::new(end, end)))?;
        }
        Ok(())
    }

    /// Spells out the item with this index, and gives the index of the next.
    fn step(&mut self, index: usize) -> Result<usize, Diagnostic> {
        let item = &self.shorthand.items[index];
        let mut next = self.spell(index, item).map_err(|mut error| {
            if !self.calls.is_empty() && error.help.is_none() {
                let line = self.source.position(item.span).line;
                error = error.help(format!(
                    "it arises on line {line}, in this piece or in one that it uses"
                ));
            }
            error.or_at(self.source, self.place(item.span))
        })?;
        while let Some(call) = self.calls.pop_if(|call| call.end == next) {
            next = call.user + 1;
            self.pass_brace();
        }
        Ok(next)
    }

    /// What has been written outside any `def`, for the part of the text at `span`.
    fn place(&self, span: Span) -> Span {
        self.calls.first().map_or(span, |outermost| self.shorthand.items[outermost.user].span)
    }

    fn value(&self, expression: &Expression) -> Result<Option<i64>, Diagnostic> {
        expression.value(|mention| self.out.values[self.shorthand.mentions[mention].definition?])
    }

    fn spell(&mut self, index: usize, item: &'a Item) -> Result<usize, Diagnostic> {
        self.out.budget.spend_steps(item.span.range().len() as u64 + 1)?;
        let place = self.place(item.span);
        if let ItemKind::Label(_) | ItemKind::At(_) | ItemKind::To(_) | ItemKind::Close = item.kind
        {
            self.counter.expect_no_count(self.source)?;
            self.pass_brace();
        }
        match &item.kind {
            ItemKind::Text => {
                for (offset, symbol) in self.source.slice(item.span).char_indices() {
                    let place = self.place(Span::of_char(item.span.start() + offset, symbol));
                    self.symbol(symbol, place).map_err(|error| error.or_at(self.source, place))?;
                }
            }
            ItemKind::Comment => self.out.copy(self.source.slice(item.span), item.span.start())?,
            ItemKind::Header => self.out.has_declaration = true,
            &ItemKind::Definition(defined) => {
                self.out.has_declaration = true;
                if let Meaning::Piece { body, .. } = &self.shorthand.definitions[defined].meaning {
                    return Ok(body.end);
                }
            }
            &ItemKind::Label(label) => self.out.values[label] = Some(self.number_of_label()?),
            ItemKind::Number(expression) => self.number(self.value(expression)?, item.span)?,
            ItemKind::Use { mention, arguments } => match self.shorthand.meaning_of(*mention) {
                Some((_, Meaning::Piece { parameters, body })) => {
                    for (parameter, argument) in parameters.clone().zip(arguments) {
                        self.out.values[parameter] = self.value(argument)?;
                    }
                    self.pass_brace();
                    self.calls.push(Call { user: index, end: body.end });
                    return Ok(body.start);
                }
                number => self.number(number.and_then(|(it, _)| self.out.values[it]), item.span)?,
            },
            ItemKind::At(_) | ItemKind::To(_) if self.is_trial => {}
            ItemKind::At(tile) => self.counter.set_tile(self.value(tile)?),
            ItemKind::To(tile) => {
                self.counter.walk_to(
                    self.value(tile)?.unwrap_or_default(),
                    place,
                    &mut self.out,
                )?;
            }
            &ItemKind::Open { close } => {
                self.last = Last::Other;
                let has_rounds = self.counter.open(index + 1, place, &self.out);
                return Ok(if has_rounds { self.start_round(index + 1) } else { close });
            }
            ItemKind::Close => {
                let rounds = self.out.round_starts.len();
                let again = self.counter.close(place, &mut self.out)?;
                // A piece's own group has copied the start of the round that the piece begins.
                if !self.calls.is_empty() {
                    self.out.round_starts.truncate(rounds);
                }
                return Ok(again.map_or(index + 1, |first_item| self.start_round(first_item)));
            }
        }
        Ok(index + 1)
    }

    fn start_round(&mut self, first_item: usize) -> usize {
        if self.calls.is_empty() {
            self.out.start_round();
        }
        first_item
    }

    fn symbol(&mut self, symbol: char, place: Span) -> Result<(), Diagnostic> {
        if is_blank(symbol) {
            return match symbol {
                // A group's rounds are copied, and need no layout.
                _ if self.counter.is_in_group() => Ok(()),
                '\n' => self.end_line(place),
                _ => self.out.write(symbol, 1, place),
            };
        }
        self.note_symbol(symbol)?;
        match self.language {
            Language::Armok => self.counter.symbol(symbol, place, &mut self.out),
            Language::Sokolang => self.out.write(symbol, 1, place),
        }
    }

    fn note_symbol(&mut self, symbol: char) -> Result<(), Diagnostic> {
        self.last = match (symbol, self.last) {
            ('0'..='9', Last::DigitBeforeBrace) => {
                let error = Diagnostic::error("a number touches another digit here");
                return Err(error.help("the two would be read as one number"));
            }
            ('0'..='9', Last::Digit) => Last::Digit,
            ('0'..='9', _) => {
                self.values_in_line += 1;
                Last::Digit
            }
            _ => Last::Other,
        };
        Ok(())
    }

    fn pass_brace(&mut self) {
        if self.last == Last::Digit {
            self.last = Last::DigitBeforeBrace;
        }
    }

    fn number(&mut self, value: Option<i64>, braces: Span) -> Result<(), Diagnostic> {
        let is_count = self.language == Language::Armok || self.separators >= 2;
        if let (Some(negative @ ..0), true) = (value, is_count) {
            return Err(Diagnostic::error(format!("this count is negative: {negative}")));
        }
        let is_new = self.out.numbers.last().is_none_or(|&(last, _)| last < braces);
        if let (Some(value), true) = (value, is_new && self.calls.is_empty()) {
            self.out.numbers.push((braces, value));
        }
        let place = self.place(braces);
        self.pass_brace();
        value.unwrap_or(0).to_string().chars().try_for_each(|digit| self.symbol(digit, place))?;
        self.pass_brace();
        if value.is_none() && self.language == Language::Armok {
            self.counter.set_count(None, place);
        }
        Ok(())
    }

    fn number_of_label(&self) -> Result<i64, Diagnostic> {
        let (number, fault) = match self.language {
            Language::Armok => {
                (self.counter.routine(), "a label has to follow its routine's `+` or `-`")
            }
            Language::Sokolang => (
                (self.separators == 1).then_some(self.values_in_line + 1),
                "in Sokolang a label stands in a stack, before a value",
            ),
        };
        number.ok_or_else(|| Diagnostic::error(fault))
    }

    /// Ends the line at `place`, and adds the comments from inside its braces and groups.
    fn end_line(&mut self, place: Span) -> Result<(), Diagnostic> {
        if self.language == Language::Sokolang && is_separator(self.out.line()) {
            self.separators += 1;
        }
        let line = self.out.line().trim_start_matches(is_blank);
        let is_row =
            self.language == Language::Sokolang && self.separators == 0 && !line.starts_with("//");
        if is_row && self.out.has_declaration && !line.is_empty() {
            let row = self.out.place_of(Span::within(&self.out.text, line));
            let warning = self
                .source
                .warning(row, "this stands beside a definition, and is a row of the map");
            self.warnings
                .push(warning.help("give it a line of its own; a comment starts with `//`"));
        }
        self.values_in_line = 0;
        self.out.end_line(place)?;
        while let [aside, later @ ..] = self.asides
            && aside.start() < place.start()
        {
            self.out.copy(self.source.slice(*aside), aside.start())?;
            self.out.end_line(Span::new(aside.end(), aside.end()))?;
            self.asides = later;
        }
        Ok(())
    }
}
