//! Links: a whole scenario or program in an address, with how to open it. This is a stored format.

mod finding;
mod hosted;
mod packing;
mod parts;
mod short;
#[cfg(test)]
mod tests;

use std::{fmt::Write, path::Path, str::FromStr};

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

pub use self::hosted::PackAddress;
use self::{
    finding::Start,
    packing::{pack, unpack},
    parts::{Name, Part},
};
use super::{BuiltIn, Document, Format, ProgramText, Scenario};
use crate::{
    lang::sokoban::Collection,
    platform::files,
    sim::Turn,
    source::{
        Diagnostic, Diagnostics, Source, Span, is_blank, peek_standard_input, read_file, shortened,
    },
    terrain::Seed,
};

const VERSION: u32 = 1;

/// What a link holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    /// A self-contained scenario, or a bare program.
    pub text: String,
    /// Set if the address only names the scenario, and does not hold it.
    pub built_in: Option<BuiltIn>,
    /// Set if the address names a pack on a site. The text is then empty until that is fetched.
    pub hosted: Option<PackAddress>,
    /// A program to stand in for the scenario's own, such as a player's solution.
    pub program: Option<String>,
    pub case: Option<String>,
    pub seed: Option<Seed>,
    pub input: Option<String>,
    /// The turn on which the window opens, paused.
    pub turn: Option<Turn>,
    /// Whether the window shows the world and the play bar alone.
    pub is_embedded: bool,
    /// Whether the window opens with the debugger's panels.
    pub has_panels: bool,
    /// Where the text that the link was read from had two readings.
    pub ambiguities: Vec<String>,
}

impl Link {
    /// What messages call a link, in the place of a file's name.
    pub const NAME: &str = "<link>";

    /// A link to `scenario` as it stands.
    pub fn to(scenario: &Scenario) -> Result<Self, Diagnostic> {
        let program = scenario.program.source();

        let document = scenario.self_contained()?;
        // A link has no file name, so a bare program has to show its language by itself.
        let is_bare = scenario.is_bare
            && document == Document::new(&document.name, ProgramText::of(&scenario.program))
            && Format::of_content(program).ok() == Some(Format::Program(scenario.language()));
        let text = if is_bare { program.text().to_owned() } else { scenario.exported()? };
        Ok(Self { text, ..Self::default() })
    }

    /// The link, if a command's FILE is one, or is a file that holds one.
    pub fn in_argument(argument: &Path) -> Result<Option<Self>, Diagnostic> {
        if let Some(text) = Self::text_of_argument(argument) {
            return text.parse().map(Some);
        }
        let file = if argument == "-" { peek_standard_input() } else { read_file(argument) };
        // Whoever loads the file will say why it can't be read.
        file.map_or(Ok(None), |file| Self::in_file(&file))
    }

    /// The link that `file` holds. One in a comment or a string of a program or scenario is not it.
    pub fn in_file(file: &Source) -> Result<Option<Self>, Diagnostic> {
        let Some(start) = Start::in_text(file.text()) else { return Ok(None) };
        let before = start.before.trim_start_matches(is_blank);
        let is_code = before.starts_with(['+', '-', '/', '!'])
            || before.contains('"') && before.starts_with(['(', 'S']);
        let comes_first = before == start.first_word() && !is_code;
        let is_in_prose = || {
            Format::of_path(Path::new(file.name())).is_none()
                && Format::of_content(file).is_err()
                && Collection::in_source(file).is_none()
        };
        if !comes_first && !is_in_prose() {
            return Ok(None);
        }
        let at_start = Span::within(file.text(), start.version);
        file.text().parse().map(Some).map_err(|error: Diagnostic| error.at(file, at_start))
    }

    /// Its [`ambiguities`](Self::ambiguities), for the user.
    pub fn warnings(&self) -> Diagnostics {
        let help = "if that is not what was meant, copy the link again with nothing added";
        self.ambiguities.iter().map(|ambiguity| Diagnostic::warning(ambiguity).help(help)).collect()
    }

    /// What reports call a command's FILE, since a link is too long for them.
    pub fn name_of_argument(argument: &Path) -> &Path {
        Self::text_of_argument(argument).map_or(argument, |_| Path::new(Self::NAME))
    }

    /// A file that exists is never taken for the text of a link.
    fn text_of_argument(argument: &Path) -> Option<&str> {
        let is_address =
            |text: &str| ["#", "http://", "https://"].iter().any(|start| text.starts_with(start));
        let text = argument.to_str()?;
        ((Self::is_in(text) || is_address(text)) && !files::exists(argument)).then_some(text)
    }

    /// Whether `text` has the start of a link, of any version.
    pub fn is_in(text: &str) -> bool {
        Start::in_text(text).is_some()
    }

    /// Whether the link in `text` has a site's address, and that is not `site`.
    pub fn leads_away_from(text: &str, site: &str) -> bool {
        fn folder(address: &str) -> Option<&str> {
            let address = address.split_once("://")?.1.split('?').next()?;
            Some(address.trim_end_matches("index.html").trim_end_matches('/'))
        }
        let named = Start::in_text(text).and_then(|start| folder(start.first_word()));
        named.is_some() && named != folder(site)
    }

    /// Each link in a text that has several, with what follows it up to the next.
    pub fn each_in(text: &str) -> Vec<&str> {
        finding::pieces(text)
    }

    /// The text as a source, for messages to point into.
    pub fn source(text: &str) -> Source {
        Source::new(Self::NAME, text)
    }

    /// The link as an address at `site`. With no site it starts at the `#`.
    pub fn address(&self, site: Option<&str>) -> Result<String, Diagnostic> {
        let site = site.and_then(|site| site.split('#').next()).unwrap_or_default();
        let mut address = match (&self.hosted, self.built_in) {
            (Some(hosted), _) => format!("{}#v{VERSION}/{hosted}", site.trim()),
            (_, Some(built_in)) => format!("{}#v{VERSION}/{}", site.trim(), built_in.name()),
            _ => format!("{}#v{VERSION}.{}", site.trim(), pack(&self.text)?),
        };
        let encoded = |text: &String| utf8_percent_encode(text, NON_ALPHANUMERIC).to_string();
        let options = [
            ("program", self.program.as_deref().map(pack).transpose()?),
            ("case", self.case.as_ref().map(encoded)),
            ("seed", self.seed.map(|seed| seed.0.to_string())),
            ("input", self.input.as_ref().map(encoded)),
            ("turn", self.turn.map(|turn| turn.0.to_string())),
        ];
        for (name, value) in options {
            if let Some(value) = value {
                let _ = write!(address, "&{name}={value}");
            }
        }
        if self.is_embedded {
            address += "&embed";
        }
        if self.has_panels {
            address += "&debug";
        }
        // Markdown and chat programs take a last `_`, `-` or `=` to be no part of a link.
        if !address.ends_with(|symbol: char| symbol.is_ascii_alphanumeric()) {
            address += "&end";
        }
        Ok(address)
    }

    fn take_part(&mut self, part: Part, is_short: bool) -> Result<(), Diagnostic> {
        let Part { name, written_name, value } = part;
        let refusal = |wanted: &str| {
            let value = shortened(&value, 40);
            Diagnostic::error(format!(
                "the link's `{written_name}` has to be {wanted}, but is `{value}`"
            ))
        };
        let text =
            percent_decode_str(&value).decode_utf8().map_err(|_| refusal("percent-encoded UTF-8"));
        match name {
            Name::Text if is_short => match PackAddress::read(&value) {
                Some(hosted) => self.hosted = Some(hosted?),
                None => self.text = short::text_of(*self.built_in.insert(short::named(&value)?))?,
            },
            Name::Text => self.text = unpack(&value)?,
            Name::Program => self.program = Some(unpack(&value)?),
            Name::Case => self.case = Some(text?.into()),
            Name::Seed => {
                self.seed = Some(Seed(text?.parse().map_err(|_| refusal("a whole number"))?))
            }
            Name::Input => self.input = Some(text?.into()),
            Name::Turn => {
                self.turn = Some(Turn(text?.parse().map_err(|_| refusal("a number from 0 up"))?))
            }
            Name::Embed => self.is_embedded = true,
            Name::Debug => self.has_panels = true,
            // Sites add marks of their own, and later releases may have more options.
            Name::End | Name::Unknown => {}
        }
        Ok(())
    }
}

impl FromStr for Link {
    type Err = Diagnostic;

    fn from_str(address: &str) -> Result<Self, Diagnostic> {
        let start = Start::in_text(address).ok_or_else(|| {
            Diagnostic::error("this is no link to a scenario, or it is cut short: it has no `#v1.`")
                .help("a link holds its scenario after `#v1.`, and nothing is fetched")
        })?;
        match start.version.parse() {
            Ok(VERSION) => {}
            Ok(0) => return Err(Diagnostic::error("the link is damaged: there is no version 0")),
            _ => {
                let version = shortened(start.version, 12);
                let message = format!("the link is of version {version}, from a newer Cratefort");
                let help = format!("this one reads version {VERSION}; update it to open the link");
                return Err(Diagnostic::error(message).help(help));
            }
        }
        let (parts, ambiguities) = parts::read(&start)?;
        let mut link = Self { ambiguities, ..Self::default() };
        parts.into_iter().try_for_each(|part| link.take_part(part, start.is_short))?;
        Ok(link)
    }
}
