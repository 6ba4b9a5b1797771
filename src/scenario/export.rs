//! One self-contained file from a scenario and all the files that it uses.

use super::{
    Document, Oracle, ProgramText, Role, Scenario,
    catalogue::campaign_folder,
    notation::{rewrite, tidy},
};
use crate::source::Diagnostic;

impl Scenario {
    /// The text of a scenario file that needs no other, with this one's comments and layout.
    pub fn exported(&self) -> Result<String, Diagnostic> {
        self.text_of(self.self_contained()?)
    }

    /// `document` with this scenario's comments and layout.
    pub(super) fn text_of(&self, document: Document) -> Result<String, Diagnostic> {
        if self.is_bare { Ok(tidy(&document)) } else { rewrite(&self.file, &document) }
    }

    /// The scenario's document with its programs, images and imported worlds inside.
    pub fn self_contained(&self) -> Result<Document, Diagnostic> {
        let mut document = Document::clone(&self.document);
        document.program = ProgramText::of(&self.program);
        if let (Some(challenge), Some(starter)) = (&mut document.challenge, &self.starter) {
            challenge.starter = ProgramText::of(starter);
            for (role, program) in self.listed.iter() {
                match *role {
                    Role::Reference => {}
                    Role::AlsoSolves(index) => {
                        challenge.also_solved_by[index] = ProgramText::of(program)
                    }
                    Role::DoesNotSolve(index) => {
                        challenge.not_solved_by[index] = ProgramText::of(program)
                    }
                }
            }
            // The scenario's neighbours stay behind, but everybody has the campaign.
            challenge.requires.retain(|name| is_in_campaign(name));
        }
        for oracle in document.cases.iter_mut().flat_map(|case| &mut case.oracle) {
            let Some((program, _)) = self.generators.oracles.get(oracle) else { continue };
            let text = program.source().text();
            // A program that stands in for the reference must not become its own oracle.
            let is_replaced = *oracle == Oracle::Reference && text != self.program.source().text();
            if is_replaced || matches!(oracle, Oracle::File(_)) {
                *oracle = Oracle::inline(program.language(), text);
            }
        }
        let palette = self.world.palette();
        for entry in &mut document.palette {
            if let (Some(crate::terrain::Look::Image(_)), Some(id)) =
                (&entry.look, palette.id(&entry.name))
            {
                entry.look.clone_from(&palette.entry(id).look);
            }
        }
        for import in self.world.imports().iter().filter(|import| !import.built_in) {
            let text = import.source.text();
            if !document.worlds.contains_key(&import.name) {
                document.worlds.insert(import.name.clone(), text.to_owned());
            }
            let mut imports = self.world.imports().iter();
            if imports.any(|other| other.name == import.name && other.source.text() != text) {
                let message = format!("two different worlds are imported as `{}`", import.name);
                return Err(Diagnostic::error(message)
                    .help("rename one of them, so that one file can hold both"));
            }
        }
        Ok(document)
    }
}

/// Whether `requires` can name this challenge wherever its own file is.
pub(super) fn is_in_campaign(name: &str) -> bool {
    campaign_folder().has(&format!("{name}.ron")).unwrap_or(false)
}
