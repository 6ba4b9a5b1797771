//! `--terrain` and `--entity`: the names that a world file leaves to its scenario to declare.

use std::sync::Arc;

use crate::{
    source::Diagnostic,
    terrain::{Entry, Kind, Palette},
};

/// The names that the command line adds to the palette.
#[derive(clap::Args)]
pub struct ExtraNames {
    /// Declare one more terrain name; repeatable
    #[arg(long = "terrain", value_name = "NAME")]
    terrains: Vec<String>,
    /// Declare one more entity name; repeatable
    #[arg(long = "entity", value_name = "NAME")]
    entities: Vec<String>,
}

impl ExtraNames {
    /// The built-in palette with these names added.
    pub fn palette(&self) -> Result<Arc<Palette>, Diagnostic> {
        let mut palette = Palette::built_in();
        for (kind, names) in [(Kind::Terrain, &self.terrains), (Kind::Entity, &self.entities)] {
            for name in names {
                let entry = Entry { name: name.trim().to_owned(), kind, ..Entry::default() };
                Arc::make_mut(&mut palette).declare(entry).map_err(|cause| {
                    Diagnostic::error(format!("can't declare `{name}`: {cause}"))
                })?;
            }
        }
        Ok(palette)
    }
}
