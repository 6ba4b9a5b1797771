//! Where a project comes from, and the identity under which its progress and drafts are kept.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};

use super::{
    level::LevelIn,
    store::{Progress, Store, StoreKey},
};
use crate::{
    lang::{Language, shorthand, sokoban::Collection},
    platform::{files, unique_number},
    scenario::{
        BuiltIn, Format, Link, Loader, PackAddress, built_in_challenge_with, built_in_scenarios,
    },
    source::{Diagnostic, Diagnostics, Reach, Source, Span, read_file},
};

const LINK_PREFIX: &str = "link:/";
const HOSTED_PREFIX: &str = "site:/";
const EARLIER_CHALLENGES: &str = include_str!("../../assets/earlier-challenges.txt");

/// Where a project comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    File(PathBuf),
    /// A path below the built-in `scenarios` folder.
    BuiltIn(&'static str),
    /// A scenario that has no file yet. The number tells it from all others, and used to be 0.
    New(Language, u64),
    /// A text that came in a link.
    Link(Arc<str>),
    /// A pack on the site or one of its scenarios, with the text that it had when it was fetched.
    Hosted(PackAddress, Arc<str>),
    /// A level in a file of Sokoban levels.
    Level(LevelIn),
}

impl Origin {
    pub fn new_scenario(language: Language) -> Self {
        Self::New(language, unique_number())
    }

    /// A text from a link or a pack. One of the campaign's challenges opens as that, with its progress,
    /// also if the text is an earlier release's.
    pub(super) fn of_linked(text: &str) -> Self {
        let digest = format!("{:016x} ", StoreKey::digest(text));
        let earlier = || EARLIER_CHALLENGES.lines().find_map(|line| line.strip_prefix(&digest));
        let path = built_in_challenge_with(text).or_else(earlier);
        path.map_or_else(|| Self::Link(text.into()), Self::BuiltIn)
    }

    /// What `link` opens.
    pub(super) fn of_link(link: &Link) -> Self {
        if let Some(address) = &link.hosted {
            return Self::Hosted(address.clone(), link.text.as_str().into());
        }
        let scenarios = built_in_scenarios().into_iter().map(Self::BuiltIn);
        let mut all = scenarios.chain(LevelIn::built_in().map(Self::Level));
        let named =
            link.built_in.and_then(|named| all.find(|origin| origin.built_in() == Some(named)));
        named.unwrap_or_else(|| Self::of_linked(&link.text))
    }

    /// Its short address, if it has one.
    pub(super) fn built_in(&self) -> Option<BuiltIn> {
        match self {
            Self::BuiltIn(path) => Some(BuiltIn::Scenario(path)),
            Self::Level(level) => level.built_in_index().map(BuiltIn::Level),
            _ => None,
        }
    }

    pub(super) fn hosted(&self) -> Option<PackAddress> {
        if let Self::Hosted(address, _) = self { Some(address.clone()) } else { None }
    }

    /// Whether its host has corrected it since `progress` was last judged.
    pub fn has_changed_since(&self, progress: &Progress) -> bool {
        let is_other_text = |link: &String| ![self.locator(), self.identity()].contains(link);
        self.hosted().is_some() && progress.link.as_ref().is_some_and(is_other_text)
    }

    /// The program that a command's argument names, by its path or by a link.
    pub fn of_program(argument: &Path) -> Result<Self, Diagnostics> {
        if Link::in_argument(argument)?.is_none() {
            return Ok(Self::File(argument.into()));
        }
        let program = Loader::new(Reach::OwnFolder).open_program(argument)?;
        Ok(Self::Link(program.source().text().into()))
    }

    /// The text of a program's file, whatever errors it has, or of the program in its link.
    pub fn program_text(path: &Path) -> Result<String, Diagnostics> {
        if let Self::Link(text) = Self::of_program(path)? {
            return Ok(text.to_string());
        }
        let file = read_file(path)?;
        refuse_exported_progress(&file)?;
        let noun = match Format::of_path(path).or(Format::of_content(&file).ok()) {
            None if Collection::in_source(&file).is_some() => "file of Sokoban levels",
            Some(Format::Program(_)) | None => return Ok(file.text().to_owned()),
            Some(other) => other.noun(),
        };
        let error = file.error(Span::EMPTY, format!("this is a {noun}, and not a program"));
        Err(error.help("nothing was changed").into())
    }

    /// Whether it came in a link or was pasted, so that only the data folder leads back to it.
    pub fn is_pasted(&self) -> bool {
        matches!(
            self,
            Self::Link(_) | Self::Hosted(..) | Self::Level(LevelIn { is_pasted: true, .. })
        )
    }

    /// Its file, unless it has none or is standard input.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) if path != "-" => Some(path),
            _ => None,
        }
    }

    /// What progress and drafts are filed under. It is stored, so it must not change.
    pub fn identity(&self) -> String {
        match self {
            Self::File(path) => {
                files::real_path(path).as_ref().unwrap_or(path).display().to_string()
            }
            Self::BuiltIn(path) => format!("built-in:/{path}"),
            Self::Level(level) => level.identity(),
            Self::New(language, 0) => format!("new:/{}", language.extension()),
            Self::New(language, number) => format!("new:/{}-{number}", language.extension()),
            // The text is no part of it, so that progress stays when the host corrects his pack.
            Self::Hosted(address, _) => format!("{HOSTED_PREFIX}{address}"),
            // It is not compressed, since two compressors would give one text two identities.
            Self::Link(text) => format!("{LINK_PREFIX}{}", BASE64_URL_SAFE_NO_PAD.encode(&**text)),
        }
    }

    /// Where the solutions are kept that were tried on it from the level editor.
    pub(super) fn trial_key(&self) -> StoreKey {
        Progress::key(&format!("trial:/{}", self.identity()))
    }

    /// Whether nothing but a draft of it leads back to it, once it has been left.
    pub(super) fn is_fleeting(&self) -> bool {
        self.is_pasted() || matches!(self, Self::New(..))
    }

    /// Whether programs were tried on it that would be out of reach without a draft of it.
    pub(super) fn has_stranded_tries(&self, store: &Store) -> bool {
        self.is_fleeting() && store.read::<Progress>(&self.trial_key()).programs().next().is_some()
    }

    /// All that it takes to open it again. That is its identity, with a level's looks or a hosted text.
    pub fn locator(&self) -> String {
        match self {
            Self::Level(level) => level.locator(),
            Self::Hosted(_, text) => {
                format!("{}:{}", self.identity(), BASE64_URL_SAFE_NO_PAD.encode(&**text))
            }
            _ => self.identity(),
        }
    }

    /// The origin that has this [`locator`](Self::locator), or this identity.
    pub fn locate(identity: &str) -> Self {
        if let Some(level) = LevelIn::locate(identity) {
            return Self::Level(level);
        }
        let decoded = |encoded| {
            let bytes = BASE64_URL_SAFE_NO_PAD.decode(encoded).ok()?;
            Some(Arc::from(String::from_utf8_lossy(&bytes)))
        };
        if let Some(text) = identity.strip_prefix(LINK_PREFIX).and_then(decoded) {
            return Self::Link(text);
        }
        if let Some(hosted) = identity.strip_prefix(HOSTED_PREFIX)
            && let (address, encoded) = hosted.split_once(':').unwrap_or((hosted, ""))
            && let (Some(Ok(address)), Some(text)) = (PackAddress::read(address), decoded(encoded))
        {
            return Self::Hosted(address, text);
        }
        let built_in = built_in_scenarios().into_iter().map(Self::BuiltIn);
        let number =
            identity.rsplit('-').next().and_then(|number| number.parse().ok()).unwrap_or(0);
        let new = [Language::Armok, Language::Sokolang].map(|language| Self::New(language, number));
        built_in
            .chain(new)
            .find(|origin| origin.identity() == identity)
            .unwrap_or(Self::File(identity.into()))
    }
}

/// JSON has enough of Armok's letters in it to pass for a program with errors.
pub(super) fn refuse_exported_progress(file: &Source) -> Result<(), Diagnostic> {
    let text = file.text();
    let is_json = text.trim_start().starts_with('{') && !shorthand::is_used_in(text);
    if is_json && text.contains("\"progress\":") {
        let error = file.error(Span::EMPTY, "this is exported progress, and not a program");
        return Err(error.help("the gallery's Progress menu can merge it in"));
    }
    Ok(())
}
