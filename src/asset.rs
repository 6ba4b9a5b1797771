//! The plugin of the feature `sprites`, and loading scenarios through Bevy's `AssetServer`.

use std::{collections::BTreeSet, path::PathBuf, sync::PoisonError};

use bevy_app::prelude::*;
use bevy_asset::{AssetApp, AssetLoader, AssetServer, Assets, LoadContext, io::Reader};
use bevy_reflect::TypePath;

use crate::{
    api::{Error, Scenario},
    scenario::Loader,
    source::{Diagnostic, Diagnostics, Fetched, Folder, Reach, read_text},
    sprites,
};

/// Draws the run below each [`Stage`](crate::ecs::Stage), and lets the `AssetServer` load a [`Scenario`].
///
/// Add it beside [`SimulationPlugin`](crate::ecs::SimulationPlugin).
#[derive(Clone, Copy, Debug, Default)]
pub struct StagePlugin;

impl Plugin for StagePlugin {
    fn build(&self, app: &mut App) {
        app.add_plugins(sprites::plugin);
        register_loader(app);
    }

    /// For an app that adds Bevy's assets after this plugin.
    fn finish(&self, app: &mut App) {
        register_loader(app);
    }
}

fn register_loader(app: &mut App) {
    let world = app.world();
    if world.contains_resource::<AssetServer>() && !world.contains_resource::<Assets<Scenario>>() {
        app.init_asset::<Scenario>().register_asset_loader(ScenarioLoader);
    }
}

#[derive(TypePath)]
struct ScenarioLoader;

impl AssetLoader for ScenarioLoader {
    type Asset = Scenario;
    type Settings = ();
    type Error = Error;

    /// Our loader can't wait for a file. So it is run again, until it asks for no new one.
    async fn load(
        &self,
        reader: &mut dyn Reader,
        _: &(),
        context: &mut LoadContext<'_>,
    ) -> Result<Scenario, Error> {
        let refusal = |error: Diagnostic| Error(Diagnostics::from(error));
        let own = context.path().clone();
        let mut bytes = Vec::new();
        let read = reader.read_to_end(&mut bytes).await;
        read.map_err(|cause| refusal(Diagnostic::error(format!("can't read {own}: {cause}"))))?;
        let source = read_text(&own.path().display().to_string(), &bytes).map_err(refusal)?;
        let (files, mut tried) = (Fetched::default(), BTreeSet::new());
        let known = || files.lock().unwrap_or_else(PoisonError::into_inner);
        loop {
            let folder = Folder::Fetched { files: files.clone(), here: PathBuf::new() };
            let loaded = Loader::new(Reach::OwnFolder).load(&source, folder);
            let wanted =
                Vec::from_iter(known().keys().filter(|&path| tried.insert(path.clone())).cloned());
            if wanted.is_empty() {
                return loaded.map(Scenario).map_err(Error);
            }
            for path in wanted {
                let beside = own.path().with_file_name(&path);
                let beside =
                    bevy_asset::AssetPath::from(beside).with_source(own.source().clone_owned());
                let bytes = context.read_asset_bytes(beside).await.ok();
                known().insert(path, bytes);
            }
        }
    }

    /// `.ron` is left to the app's other assets. A `Handle<Scenario>` loads one all the same.
    fn extensions(&self) -> &[&str] {
        &["armok", "df", "soko"]
    }
}
