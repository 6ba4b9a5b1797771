//! Packs: several scenarios, with all that they use, in one text. This is a stored format.

mod loading;
mod making;

use std::{collections::HashSet, path::Path, sync::Arc};

use serde::{Deserialize, Serialize};

pub use self::making::Audience;
use super::{
    Format, Link,
    notation::{
        self,
        Segment::{Field, Index},
    },
};
use crate::{
    platform::{FileKind, files},
    source::{Diagnostic, Diagnostics, Source, grouped, peek_standard_input, read_file},
};

const VERSION: u32 = 1;
const MOST_SCENARIOS: usize = 1000;
/// For all the patterns of all its scenarios, in steps.
const MOST_PATTERN_WORK: usize = 20_000_000;

/// A pack as its file has it.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Pack")]
struct Written {
    version: u32,
    name: String,
    scenarios: Vec<WrittenMember>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Member")]
struct WrittenMember {
    file: String,
    text: String,
}

/// A pack that has been read. Its scenarios have not been loaded.
#[derive(Clone, Debug)]
pub struct Pack {
    pub file: Source,
    pub name: String,
    /// In their order, each with the stem of the file that it came from.
    pub members: Vec<(String, Source)>,
}

impl Pack {
    /// The pack that `file` is meant as, if any.
    pub fn in_source(file: &Source) -> Result<Option<Self>, Diagnostics> {
        let is_named = Format::of_path(Path::new(file.name())) == Some(Format::Pack);
        (is_named || notation::resembles_pack(file.text())).then(|| Self::read(file)).transpose()
    }

    /// The pack that a command's FILE is, or holds a link to. Other errors are left to the loader.
    pub fn in_argument(argument: &Path) -> Result<Option<Self>, Diagnostics> {
        Self::in_argument_with(argument, Link::in_argument(argument).ok().flatten().as_ref())
    }

    /// The same, for one who has looked for the argument's link already.
    pub fn in_argument_with(
        argument: &Path,
        link: Option<&Link>,
    ) -> Result<Option<Self>, Diagnostics> {
        let file = match link {
            Some(Link { hosted: Some(hosted), .. }) => return Err(hosted.opens_elsewhere().into()),
            Some(link) => Ok(Link::source(&link.text)),
            None if argument == "-" => peek_standard_input(),
            None => read_file(argument),
        };
        file.map_or(Ok(None), |file| Self::in_source(&file))
    }

    fn read(file: &Source) -> Result<Self, Diagnostics> {
        let mut problems = Diagnostics::default();
        let found = notation::read_as::<Written>(file, "pack", VERSION, &mut problems);
        let (written, places) = problems.or_fail(found)?;
        let refusal = |path: &[_], message| places.locate(path, Diagnostic::error(message));
        if !(1..=MOST_SCENARIOS).contains(&written.scenarios.len()) {
            let message =
                format!("a pack holds from 1 scenario to the limit of {}", grouped(MOST_SCENARIOS));
            return Err(refusal(&[Field("scenarios")], message).into());
        }
        let (mut files, mut stems) = (HashSet::new(), HashSet::new());
        let mut members = Vec::new();
        for (index, WrittenMember { file, text }) in written.scenarios.iter().enumerate() {
            let path = |field| [Field("scenarios"), Index(index), Field(field)];
            if !files.insert(file) {
                return Err(
                    refusal(&path("file"), format!("two scenarios are named `{file}`")).into()
                );
            }
            members.push((own_stem(file, &mut stems), places.embedded(&path("text"), text)));
        }
        Ok(Self { file: file.clone(), name: written.name, members })
    }

    /// The pack and the index of the scenario that `path` names as `F.pack/STEM.ron`, if it does.
    pub fn member_at(path: &Path) -> Result<Option<(Self, usize)>, Diagnostics> {
        let is_file = |path: &&Path| files::kind(path).is_ok_and(|kind| kind == FileKind::File);
        let Some(holder) = path.parent().filter(is_file) else { return Ok(None) };
        let Some(pack) = Self::in_argument(holder)? else { return Ok(None) };
        let wanted = path.file_name().unwrap_or_default().to_string_lossy();
        let names = Vec::from_iter(pack.members.iter().map(|(stem, _)| Self::file_name(stem)));
        match names.iter().position(|name| *name == wanted) {
            Some(index) => Ok(Some((pack, index))),
            None => {
                Err(Diagnostic::error(format!("{} has no scenario `{wanted}`", holder.display()))
                    .help(format!("it has {}", names.join(", ")))
                    .did_you_mean(&wanted, names.iter().map(String::as_str))
                    .into())
            }
        }
    }

    /// What the scenario with this stem is called, in a path and once it is unpacked.
    pub fn file_name(stem: &str) -> String {
        format!("{stem}.ron")
    }

    pub fn stems(&self) -> Arc<[String]> {
        self.members.iter().map(|(stem, _)| stem.clone()).collect()
    }

    pub fn link(&self) -> Link {
        Link { text: self.file.text().to_owned(), ..Link::default() }
    }
}

/// The stem of the scenario whose `file` is written so. It is no path, and no other has it.
fn own_stem(file: &str, taken: &mut HashSet<String>) -> String {
    let stem = if file.is_empty() { "untitled".into() } else { file.replace(['/', '\\'], "-") };
    let numbered = (2..).map(|number| format!("{stem}-{number}"));
    let mut stems = [stem.clone()].into_iter().chain(numbered);
    stems.find(|stem| taken.insert(stem.clone())).unwrap_or_default()
}

fn too_costly() -> Diagnostic {
    Diagnostic::over_limit("the pack's patterns take more", MOST_PATTERN_WORK, "steps")
}
