//! Addresses of the packs that a site's host has put into its folder `packs`.

use std::fmt;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::{
    platform::IN_BROWSER,
    source::{Diagnostic, is_blank, printable, shortened},
};

pub const PREFIX: &str = "pack/";
const ENCODED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');

/// `pack/NAME`, or `pack/NAME/STEM` for one of that pack's scenarios.
#[derive(Clone, Debug, PartialEq)]
pub struct PackAddress {
    pub name: String,
    pub stem: Option<String>,
}

impl PackAddress {
    /// `None` if `written` does not start as such an address does. A sentence may follow it.
    pub fn read(written: &str) -> Option<Result<Self, Diagnostic>> {
        let first_word = written.split(is_blank).next().unwrap_or_default();
        let decoded = percent_decode_str(first_word).decode_utf8_lossy();
        let rest = decoded.strip_prefix(PREFIX)?;
        let (name, stem) = rest.split_once('/').unwrap_or((rest, ""));
        let is_allowed = |symbol: char| symbol.is_ascii_alphanumeric() || "-_".contains(symbol);
        if name.is_empty() || !name.chars().all(is_allowed) {
            let message = format!("`{}` is no name for a pack", printable(&shortened(name, 60)));
            let help = "a name has only ASCII letters, digits, `-` and `_`, and no `.pack`";
            return Some(Err(Diagnostic::error(message).help(help)));
        }
        let stem = (!stem.is_empty()).then(|| stem.to_owned());
        Some(Ok(Self { name: name.to_owned(), stem }))
    }

    /// The address of the whole pack with this name.
    pub fn of_pack(name: &str) -> Self {
        Self { name: name.to_owned(), stem: None }
    }

    /// Where the pack is in the site's folder.
    pub fn file(&self) -> String {
        format!("packs/{}.pack", self.name)
    }

    /// The error wherever the site that has the pack is not the one that is running.
    pub fn opens_elsewhere(&self) -> Diagnostic {
        let place = if IN_BROWSER { "another site" } else { "a site" };
        let message = format!(
            "the link names the file {} on {place}, and nothing is fetched from there",
            self.file()
        );
        Diagnostic::error(message)
            .help("open the whole link in a browser, or download that file from the site and open it here")
    }
}

impl fmt::Display for PackAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{PREFIX}{}", self.name)?;
        self.stem.iter().try_for_each(|stem| write!(f, "/{}", utf8_percent_encode(stem, ENCODED)))
    }
}
