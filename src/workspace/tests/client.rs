//! A client with no screen, and the folder that several of them share.

use std::{fs, path::PathBuf};

use bevy_app::App;
use bevy_ecs::prelude::*;
use tempfile::TempDir;

use crate::{
    debug::{self, Motion},
    platform::DataFolder,
    sim::{RunView, SimulationPlugin},
    source::Reach,
    workspace::{self, *},
};

/// The user's files, and the data folder among them.
pub struct Desk(TempDir);

impl Desk {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(TempDir::new().unwrap());
        fs::create_dir(desk.path("home")).unwrap();
        files.iter().for_each(|(name, text)| fs::write(desk.path(name), text).unwrap());
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn request(&self, name: &str) -> Request {
        Request::for_file(self.path(name), Reach::OwnFolder)
    }

    pub fn client(&self) -> Client {
        Client::new(Store::new(Some(DataFolder::at(self.path("home")))))
    }

    pub fn set_file_writable(&self, name: &str, is_writable: bool) {
        let mut permissions = fs::metadata(self.path(name)).unwrap().permissions();
        permissions.set_readonly(!is_writable);
        fs::set_permissions(self.path(name), permissions).unwrap();
    }

    /// With a folder in the place of its lock, the data folder can be read and not written.
    pub fn set_writable(&self, is_writable: bool) {
        let lock = self.path("home/lock");
        let _ = fs::remove_file(&lock).or_else(|_| fs::remove_dir(&lock));
        if !is_writable {
            fs::create_dir(lock).unwrap();
        }
    }
}

pub struct Client(App);

impl Client {
    pub fn new(store: Store) -> Self {
        let mut app = App::new();
        app.add_plugins((SimulationPlugin, debug::plugin, workspace::plugin))
            .insert_resource(store);
        Self(app)
    }

    pub fn world(&mut self) -> &mut World {
        self.0.world_mut()
    }

    pub fn store(&self) -> &Store {
        self.0.world().resource()
    }

    pub fn project(&self) -> Option<&Project> {
        self.0.world().get_resource()
    }

    pub fn run(&self) -> RunView<'_> {
        RunView::of(self.0.world())
    }

    pub fn moment(&self) -> Option<Moment> {
        self.project()?.moment(self.run(), self.0.world().resource()).ok()
    }

    pub fn open(&mut self, request: Request) -> &mut Self {
        self.world().trigger(Open(request));
        self.world().flush();
        self
    }

    pub fn command(&mut self, command: impl Command<Out = ()>) -> &mut Self {
        command.apply(self.world());
        self.world().flush();
        self
    }

    /// Does nothing if no project is open.
    pub fn with_project<T>(
        &mut self,
        work: impl FnOnce(&mut Project, &mut Commands) -> T,
    ) -> Option<T> {
        let mut project = self.world().remove_resource::<Project>()?;
        let outcome = work(&mut project, &mut self.world().commands());
        self.world().insert_resource(project);
        self.world().flush();
        Some(outcome)
    }

    pub fn type_in(&mut self, program: &str) -> &mut Self {
        self.with_project(|project, _| project.set_program(Burst::next(), program));
        self.frame()
    }

    /// All that a client does on each frame, until any seek is over.
    pub fn frame(&mut self) -> &mut Self {
        if self.project().is_some() {
            let world = self.world();
            world.run_system_cached(follow_draft).unwrap();
            let has_arrived = (0..1000).any(|_| {
                debug::travel(world);
                !world.resource::<Motion>().is_travelling()
            });
            assert!(has_arrived);
            world.run_system_cached(judge).unwrap();
            world.resource_mut::<Project>().keep();
        }
        self
    }

    /// What a client does a few times a second.
    pub fn poll(&mut self) -> &mut Self {
        self.store().retry();
        if self.project().is_some() {
            self.world().run_system_cached(follow_files).unwrap();
        }
        self
    }

    /// What the gallery's cards of unsaved work open.
    pub fn cards(&self) -> Vec<Request> {
        let request = |(key, kept)| {
            Project::of_kept_draft(&key, &kept, Reach::OwnFolder).unwrap().request().clone()
        };
        Drafts::read(self.store(), &[], Reach::OwnFolder).unsaved.into_iter().map(request).collect()
    }
}
