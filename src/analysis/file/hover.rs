//! What to say of the thing under the pointer.

use super::{
    cursor::{Cursor, binding_of, cell_name_at, world_token_at},
    fields,
    text::Part,
};
use crate::{
    analysis::{
        counts::counts,
        first_run::{FirstRunSearch, Reached, as_character},
        reference::ReferencePage,
        shorthand::Explanation,
        tokens::{Syntax, TokenKind},
    },
    lang::{
        Language, Program,
        shorthand::Expansion,
        sokolang::{Zone, Zones},
    },
    scenario::Lexeme,
    sim::sokolang::Command,
    source::{Diagnostics, Source, Span, counted},
    terrain::{Generator, Region, Tile, syntax::Token},
};

/// Where a map starts, from the top-left tile of the scenario's area, and its size.
const MAP_OFFSET: (i32, i32) = (-4, 5);
const MAP_SIZE: (u32, u32) = (48, 12);

/// A few lines about a part of a file.
pub struct Hover {
    pub span: Span,
    /// The title is the user's own text, so it may hold anything.
    pub title: String,
    /// Backticks mark code in the paragraphs.
    pub paragraphs: Vec<String>,
    /// Values to draw a small map of.
    pub map: Option<(Generator, Region)>,
}

impl Cursor {
    /// The answer may take a run of about a second.
    pub fn hover(&self) -> Option<Hover> {
        let Some((part, offset)) = self.in_part() else { return self.hover_in_scenario() };
        let explanation = part.language().and_then(|it| Explanation::at(it, &part.source, offset));
        let hover = match part.syntax {
            _ if let Some(Explanation { span, text }) = explanation => {
                let paragraphs = self.first_run(part, offset).unwrap_or_default();
                Some(Hover { span, title: text, paragraphs, map: None })
            }
            Syntax::Program(Language::Armok) => self.hover_in_armok(part, offset),
            Syntax::Program(Language::Sokolang) => self.hover_in_sokolang(part, offset),
            Syntax::World => self.hover_in_world(part, offset),
        };
        hover.map(|hover| Hover { span: part.in_file(hover.span), ..hover })
    }

    fn hover_in_scenario(&self) -> Option<Hover> {
        let (lexeme, span, path) = self.in_scenario().filter(|found| found.0 != Lexeme::String)?;
        let mut terms = fields::terms_at(&path).into_iter();
        let term = terms.find(|term| term.name() == self.text.file.slice(span))?;
        let title = if lexeme == Lexeme::Field { term.name().into() } else { term.example };
        Some(Hover { span, title, paragraphs: vec![term.meaning], map: None })
    }

    fn hover_in_armok(&self, part: &Part, offset: usize) -> Option<Hover> {
        let text = part.source.text();
        let span = Span::of_char(offset, text[offset..].chars().next()?);
        let kind = part.syntax.kinds(text)[offset];
        if matches!(kind, TokenKind::Comment | TokenKind::Keyword | TokenKind::Name) {
            return None;
        }
        let symbol = part.source.slice(span).to_lowercase();
        let meaning = meaning_in(ReferencePage::Armok, None, &symbol)?;
        let count = counts(Language::Armok, &part.source)
            .into_iter()
            .find(|count| count.span.range().contains(&offset));
        let title = match count {
            Some(count) if kind == TokenKind::Structure => {
                format!("{symbol} routine {}", count.number)
            }
            Some(count) => {
                let before = part.source.slice(count.span.to(span)).split_whitespace();
                let position: usize = before.map(str::len).sum();
                format!("{symbol}, number {position} of {}", count.number)
            }
            None => symbol,
        };
        let paragraphs =
            self.first_run(part, offset).into_iter().flatten().chain([meaning]).collect();
        Some(Hover { span, title, paragraphs, map: None })
    }

    fn hover_in_sokolang(&self, part: &Part, offset: usize) -> Option<Hover> {
        let text = part.source.text();
        let zones = Zones::split(&part.source).ok()?;
        let holds = |line: &&str| Span::within(text, line).range().contains(&offset);
        let zone = Zone::ALL
            .into_iter()
            .find(|&zone| zones.lines(&part.source, zone).iter().any(holds))?;
        let span = Span::of_char(offset, text[offset..].chars().next()?);
        let title = part.source.slice(span).to_owned();
        let (section, symbol) = match zone {
            Zone::Stacks => return stack_value_at(&part.source, offset),
            Zone::Map if title.starts_with(char::is_alphabetic) => ("The map", "A".into()),
            Zone::Map => ("The map", title.clone()),
            Zone::Actions if title.starts_with(char::is_numeric) => ("Actions", "3r".into()),
            Zone::Actions => ("Actions", title.to_lowercase()),
        };
        let meaning = meaning_in(ReferencePage::Sokolang, Some(section), &symbol)?;
        let paragraphs =
            self.first_run(part, offset).into_iter().flatten().chain([meaning]).collect();
        Some(Hover { span, title, paragraphs, map: None })
    }

    /// Tells of the first run of the order or action at `offset`.
    fn first_run(&self, part: &Part, offset: usize) -> Option<Vec<String>> {
        let program = Program::parse(part.language()?, &part.source, &mut Diagnostics::default());
        let (instruction, _) =
            program.instructions().find(|(_, span)| span.range().contains(&offset))?;
        let (setup, limit) = self.first_run_of(part)?;
        let deadline = setup.land.generator.deadline;
        let mut search =
            FirstRunSearch::new(setup, &[], instruction, limit, FirstRunSearch::BUDGET)?;
        let reached: Reached = std::iter::repeat_with(|| search.step()).flatten().next()?;
        let cases = self.scenario()?.cases().len();
        if deadline.has_passed() {
            return Some(vec!["The run takes too long to follow this far.".into()]);
        }
        let mut paragraphs = vec![match cases {
            0 | 1 => reached.to_string(),
            _ => format!("{reached} That is in the first of {}.", counted(cases, "case")),
        }];
        if let Reached::Yes(first_run) = reached {
            paragraphs.extend(first_run.details);
        }
        Some(paragraphs)
    }

    fn hover_in_world(&self, part: &Part, offset: usize) -> Option<Hover> {
        let (token, span) = world_token_at(&part.source, offset)?;
        let title = part.source.slice(span).to_owned();
        match token {
            Token::Name => self.hover_on_binding(part, span),
            Token::Cell => {
                let span = cell_name_at(&part.source, offset)?;
                let name = part.source.slice(span);
                let entry = self
                    .palette()
                    .into_iter()
                    .find(|entry| entry.name.eq_ignore_ascii_case(name))?;
                let meaning = format!("{:?}: {}.", entry.kind, entry.meaning);
                Some(Hover { span, title: entry.name, paragraphs: vec![meaning], map: None })
            }
            _ => {
                let symbol =
                    if token == Token::Import { "\"cave\"".into() } else { title.to_lowercase() };
                let paragraphs = vec![meaning_in(ReferencePage::World, None, &symbol)?];
                Some(Hover { span, title, paragraphs, map: None })
            }
        }
    }

    fn hover_on_binding(&self, part: &Part, span: Span) -> Option<Hover> {
        let world = self.loaded.as_ref()?.world.as_ref()?;
        let binding = world.binding_at(&part.source, binding_of(&part.source, span)?.name)?;
        let scenario = self.scenario();
        let seed = scenario
            .map(|scenario| scenario.seeds(scenario.cases().first()).from)
            .unwrap_or_default();
        let mut generator = world.generator_of(binding, seed).ok()?;
        generator.deadline = Self::deadline();
        let area = scenario.and_then(|scenario| scenario.document.area);
        let corner = area.map(Region::top_left).unwrap_or(Tile::new(0, 0));
        Some(Hover {
            span,
            title: format!("{}: {}", binding.name, generator.value_type()),
            paragraphs: vec![format!("With the seed {seed}:")],
            map: Some((generator, Region::new(corner.moved(MAP_OFFSET), MAP_SIZE.0, MAP_SIZE.1))),
        })
    }
}

/// A value is a command or a character, depending on what pops it.
fn stack_value_at(source: &Source, offset: usize) -> Option<Hover> {
    let text = source.text();
    let belongs = |symbol: char| symbol.is_ascii_digit() || symbol == '-';
    let start = text[..offset].trim_end_matches(belongs).len();
    let span = Span::new(start, text.len() - text[offset..].trim_start_matches(belongs).len());
    let value: i64 = text[span.range()].parse().ok()?;
    let command = Command::CODES.contains(&value).then(|| Command::from_code(value));
    let command =
        command.map(|command| format!("As a command, {}: {}", command.name(), command.summary()));
    let character = as_character(value).map(|character| format!("As a character, {character}."));
    // A piece of shorthand before it may hold several values.
    let before = Span::new(text[..start].rfind('\n').map_or(0, |end| end + 1), start);
    let expansion = Expansion::of(Language::Sokolang, source);
    let before = expansion.as_ref().map_or(source.slice(before), |it| it.text_for(before));
    let place = format!("Number {} from the top.", before.matches(',').count() + 1);
    let paragraphs = [place].into_iter().chain(command).chain(character).collect();
    (offset < span.end()).then(|| Hover { span, title: value.to_string(), paragraphs, map: None })
}

/// The meaning of the first term that has `symbol` among its words.
fn meaning_in(page: ReferencePage, section: Option<&str>, symbol: &str) -> Option<String> {
    let (term, meaning) =
        page.terms(section).find(|(term, _)| term.split(' ').any(|word| word == symbol))?;
    Some(if term == symbol { meaning.into() } else { format!("`{term}`: {meaning}") })
}
