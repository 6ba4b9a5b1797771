//! A client with no screen, and the folder that several of them share.

use std::{
    fs,
    path::{Path, PathBuf},
    time::Duration,
};

use bevy_app::App;
use bevy_ecs::prelude::*;
use tempfile::TempDir;

use crate::{
    debug::{self, Motion},
    platform::DataFolder,
    scenario::{Audience, Loader, Pack},
    sim::{RunView, SimulationPlugin},
    source::{Reach, Source},
    workspace::{self, sharing::Moment, *},
};

pub fn stored(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/stored").join(name)
}

pub fn copy_stored(name: &str, to: &Path) {
    let stored = stored(name);
    let entries = walkdir::WalkDir::new(&stored).into_iter().flatten();
    for entry in entries.filter(|entry| entry.path().is_file()) {
        let copy = to.join(entry.path().strip_prefix(&stored).unwrap());
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::copy(entry.path(), copy).unwrap();
    }
}

/// The user's files, and the data folder among them.
pub struct Desk(TempDir);

impl Desk {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(TempDir::new().unwrap());
        fs::create_dir(desk.path("home")).unwrap();
        files.iter().for_each(|(name, text)| fs::write(desk.path(name), text).unwrap());
        desk
    }

    /// With a copy of a data folder in `tests/stored`.
    pub fn with_stored_data(name: &str) -> Self {
        let desk = Self::with(&[]);
        copy_stored(name, &desk.path("home"));
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn request(&self, name: &str) -> Request {
        Request::for_file(self.path(name), Reach::OwnFolder)
    }

    pub fn in_editor(&self, name: &str) -> Request {
        Request { in_designer: true, ..self.request(name) }
    }

    /// Writes a pack of these files.
    pub fn pack(&self, name: &str, files: &[&str]) {
        let member = |file: &&str| {
            let scenario = Loader::new(Reach::OwnFolder).open(&self.path(file)).unwrap();
            (file.trim_end_matches(".ron").to_owned(), scenario)
        };
        let made = Pack::of("Pack", &Vec::from_iter(files.iter().map(member)), Audience::Judges);
        fs::write(self.path(name), made.unwrap().pack.file.text()).unwrap();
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
        Moment::of(self.project()?, self.run(), self.0.world().resource()).ok()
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

    /// Lets frames pass until what works in the background has brought this about.
    #[track_caller]
    pub fn until(&mut self, is_there: impl Fn(&Self) -> bool) -> &mut Self {
        for _ in 0..60_000 {
            if is_there(self.frame()) {
                return self;
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        panic!("waited in vain");
    }

    /// Runs `program`, and waits until it and all the kept ones have been judged.
    pub fn solve(&mut self, program: &str) -> &mut Self {
        self.type_in(program).command(Control::Run);
        self.until(|client| client.project().unwrap().verdicts().is_complete).settle()
    }

    /// Waits until the stored scores are those that a judge has found.
    pub fn settle(&mut self) -> &mut Self {
        let count = self.progress().programs().count();
        self.until(|client| {
            let standings = client.solving().standings();
            client.progress().programs().all(|program| standings.of(program).is_some())
        });
        (0..count).for_each(|_| _ = self.frame());
        self
    }

    pub fn program(&self) -> &str {
        &self.project().unwrap().draft().program
    }

    pub fn solving(&self) -> &Solving {
        self.project().unwrap().activity().solving().unwrap()
    }

    pub fn progress(&self) -> &Progress {
        self.solving().progress()
    }

    pub fn update_progress(&mut self, change: impl FnOnce(&mut Progress)) -> &mut Self {
        self.with_project(|project, _| {
            project.solving_mut().map(|solving| solving.update_progress(change))
        });
        self
    }

    pub fn close(&mut self) -> &mut Self {
        close_project(self.world());
        self
    }

    /// All the notices, a line each.
    pub fn notices(&self) -> String {
        let notices = self.0.world().resource::<Notices>().shown.iter();
        notices.map(|notice| notice.text.clone() + "\n").collect()
    }

    pub fn series(&self) -> Option<&Series> {
        self.0.world().resource::<OpenedSeries>().0.as_ref()
    }

    /// What a browser opens when its tab is reloaded.
    pub fn reloaded(&self) -> Request {
        let bookmark = Bookmark::of_project(self.project().unwrap(), self.series());
        let bookmark = Bookmark::read(bookmark.address.clone(), &bookmark.note().unwrap());
        bookmark.request(&Default::default(), Reach::OwnFolder).unwrap().unwrap()
    }

    pub fn export(&self) -> String {
        Backup::of(self.store()).to_json()
    }

    /// Gives the summary of what was new.
    pub fn merge(&self, export: &str) -> Option<String> {
        let backup = Backup::parse(&Source::new("export.json", export)).unwrap();
        backup
            .merge_into(self.store())
            .unwrap()
            .map(|new| new.summary(self.store(), Reach::OwnFolder))
    }

    /// What a client does a few times a second.
    pub fn poll(&mut self) -> &mut Self {
        let store = self.store().clone();
        self.world().run_system_cached(follow_store).unwrap();
        self.world().resource_mut::<Notices>().follow(&store);
        if self.project().is_some() {
            self.world().run_system_cached(follow_files).unwrap();
        }
        self
    }

    /// What the gallery's cards of unsaved work open.
    pub fn cards(&self) -> Vec<Request> {
        let request = |(key, kept): (_, KeptDraft)| {
            kept.open(&key, Reach::OwnFolder).unwrap().request().clone()
        };
        Drafts::read(self.store(), &[], Reach::OwnFolder).unsaved.into_iter().map(request).collect()
    }
}
