//! Links: a whole scenario or program in an address, with how to open it. This is a stored format.

mod packing;
#[cfg(test)]
mod tests;

use std::{fmt::Write, path::Path, str::FromStr};

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use self::packing::{pack, unpack};
use super::{Document, Format, ProgramText, Scenario};
use crate::{
    platform::files,
    sim::Turn,
    source::{Diagnostic, Source, is_blank, shortened},
    terrain::Seed,
};

const VERSION: u32 = 1;

/// What a link holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    /// A self-contained scenario, or a bare program.
    pub text: String,
    /// A program to stand in for the scenario's own, such as a player's solution.
    pub program: Option<String>,
    pub case: Option<String>,
    pub seed: Option<Seed>,
    pub input: Option<String>,
    /// The turn on which the window opens, paused.
    pub turn: Option<Turn>,
    /// Whether the window shows the world and the play bar alone.
    pub is_embedded: bool,
}

impl Link {
    /// What messages call a link, in the place of a file's name.
    pub const NAME: &str = "<link>";

    /// A link to `scenario` as it stands.
    pub fn to(scenario: &Scenario) -> Result<Self, Diagnostic> {
        let program = scenario.program.source();
        let inline = ProgramText::inline(scenario.language(), program.text());
        let document = scenario.self_contained()?;
        // A link has no file name, so a bare program has to show its language by itself.
        let is_bare = scenario.is_bare
            && document == Document::new(&document.name, inline)
            && Format::of_content(program).ok() == Some(Format::Program(scenario.language()));
        let text = if is_bare { program.text().to_owned() } else { scenario.exported()? };
        Ok(Self { text, ..Self::default() })
    }

    /// The link, if a command's FILE is meant as one. A file that exists is never taken for a link.
    pub fn in_argument(argument: &Path) -> Result<Option<Self>, Diagnostic> {
        Self::text_of_argument(argument).map(Self::from_str).transpose()
    }

    /// What reports call a command's FILE, since a link is too long for them.
    pub fn name_of_argument(argument: &Path) -> &Path {
        Self::text_of_argument(argument).map_or(argument, |_| Path::new(Self::NAME))
    }

    fn text_of_argument(argument: &Path) -> Option<&str> {
        let is_address =
            |text: &str| ["#", "http://", "https://"].iter().any(|start| text.starts_with(start));
        let text = argument.to_str()?;
        ((Self::is_in(text) || is_address(text)) && !files::exists(argument)).then_some(text)
    }

    /// Whether `text` has the start of a link, of any version.
    pub fn is_in(text: &str) -> bool {
        split_version(text).is_some()
    }

    /// The text as a source, for messages to point into.
    pub fn source(text: &str) -> Source {
        Source::new(Self::NAME, text)
    }

    /// The link as an address at `site`. With no site it starts at the `#`.
    pub fn address(&self, site: Option<&str>) -> Result<String, Diagnostic> {
        let site = site.and_then(|site| site.split('#').next()).unwrap_or_default();
        let mut address = format!("{}#v{VERSION}.{}", site.trim(), pack(&self.text)?);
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
        Ok(if self.is_embedded { address + "&embed" } else { address })
    }

    fn take_option(&mut self, option: &str) -> Result<(), Diagnostic> {
        let (name, value) = option.split_once('=').unwrap_or((option, ""));
        let refusal = |wanted: &str| {
            let value = shortened(value, 40);
            Diagnostic::error(format!("the link's `{name}` has to be {wanted}, but is `{value}`"))
        };
        let text =
            percent_decode_str(value).decode_utf8().map_err(|_| refusal("percent-encoded UTF-8"));
        match name {
            "program" => self.program = Some(unpack(value)?),
            "case" => self.case = Some(text?.into()),
            "seed" => self.seed = Some(Seed(text?.parse().map_err(|_| refusal("a whole number"))?)),
            "input" => self.input = Some(text?.into()),
            "turn" => {
                self.turn = Some(Turn(text?.parse().map_err(|_| refusal("a number from 0 up"))?))
            }
            "embed" => self.is_embedded = true,
            // Sites add marks of their own, and later releases may have more options.
            _ => {}
        }
        Ok(())
    }
}

impl FromStr for Link {
    type Err = Diagnostic;

    fn from_str(address: &str) -> Result<Self, Diagnostic> {
        let (version, rest) = split_version(address.trim_matches(is_blank)).ok_or_else(|| {
            Diagnostic::error("this is no link to a scenario, or it is cut short: it has no `#v1.`")
                .help("a link holds its scenario after `#v1.`, and nothing is fetched")
        })?;
        match version.parse() {
            Ok(VERSION) => {}
            Ok(0) => return Err(Diagnostic::error("the link is damaged: there is no version 0")),
            _ => {
                let version = shortened(version, 12);
                let message = format!("the link is of version {version}, from a newer Cratefort");
                let help = format!("this one reads version {VERSION}; update it to open the link");
                return Err(Diagnostic::error(message).help(help));
            }
        }
        let mut parts = rest.split('&');
        let mut link = Self { text: unpack(parts.next().unwrap_or_default())?, ..Self::default() };
        parts.try_for_each(|option| link.take_option(option))?;
        Ok(link)
    }
}

/// The digits of the first `#v1.` or the like, and all that follows it.
fn split_version(address: &str) -> Option<(&str, &str)> {
    address.match_indices("#v").find_map(|(start, mark)| {
        let after = &address[start + mark.len()..];
        let (digits, rest) = after.split_at(after.find(|symbol: char| !symbol.is_ascii_digit())?);
        Some((digits, rest.strip_prefix('.')?)).filter(|_| !digits.is_empty())
    })
}
