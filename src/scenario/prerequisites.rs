//! A challenge's prerequisites have to exist, and must not lead back to it.

use std::{collections::HashSet, path::Path};

use super::{
    catalogue::campaign_folder,
    notation::{
        self,
        Segment::{Field, Index},
    },
    parts::PartReader,
};
use crate::source::{Diagnostic, Diagnostics, Folder, Source};

const LONGEST_LINE: usize = 500;

/// Reports each prerequisite that is unknown or leads back to the challenge.
pub(super) fn check(parts: &mut PartReader, file: &Source, neighbours: &[String]) {
    let &mut PartReader { document, folder, .. } = parts;
    let own = Path::new(file.name()).file_stem().unwrap_or_default().to_string_lossy();
    let mut search = Search { folder, line: vec![own.into_owned()], cleared: HashSet::new() };
    for (index, name) in
        document.challenge.iter().flat_map(|challenge| &challenge.requires).enumerate()
    {
        search.line.truncate(1);
        if !neighbours.contains(name)
            && let Err(error) = search.visit(name)
        {
            parts.report(&[Field("challenge"), Field("requires"), Index(index)], error);
        }
    }
}

struct Search<'a> {
    folder: &'a Folder,
    /// From the challenge being loaded to the one being looked at.
    line: Vec<String>,
    cleared: HashSet<String>,
}

impl Search<'_> {
    fn visit(&mut self, name: &str) -> Result<(), Diagnostic> {
        if self.line.iter().any(|earlier| earlier == name) {
            return Err(Diagnostic::error(format!(
                "the prerequisites form a cycle: {} -> {name}",
                self.line.join(" -> ")
            )));
        }
        if self.line.len() > LONGEST_LINE {
            return Err(Diagnostic::over_limit("prerequisites nest deeper", LONGEST_LINE, ""));
        }
        if self.cleared.contains(name) {
            return Ok(());
        }
        let relative = format!("{name}.ron");
        let Some(source) = self.folder.text(&relative)?.or(campaign_folder().text(&relative)?)
        else {
            // An unknown name further on is a matter for the file that holds it.
            let unknown = Diagnostic::warning(format!("there is no challenge named `{name}`")).help(
                "name a `.ron` file beside this one, or one of the campaign, without the extension",
            );
            return if self.line.len() == 1 { Err(unknown) } else { Ok(()) };
        };
        let challenge = notation::read(&source, &mut Diagnostics::default())
            .and_then(|(document, _)| document.challenge);
        self.line.push(name.to_owned());
        challenge
            .iter()
            .flat_map(|challenge| &challenge.requires)
            .try_for_each(|next| self.visit(next))?;
        self.cleared.extend(self.line.pop());
        Ok(())
    }
}
