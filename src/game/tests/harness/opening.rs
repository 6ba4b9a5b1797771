//! Opening a window, and opening it again.

use crate::game::tests::*;

impl TestWindow {
    pub fn in_folder(folder: TempDir, request: Option<Request>) -> Self {
        let mut app = app(Some(folder.path().join("home")));
        if let Some(request) = request {
            workspace::enter(app.world_mut(), Project::open(request).unwrap(), true);
        }
        let frame = |ui: &mut egui::Ui, app: &mut App| {
            app.update();
            // The harness would keep a margin of its own.
            let whole = egui::UiBuilder::new().max_rect(ui.ctx().viewport_rect());
            shell::draw(app.world_mut(), &mut ui.new_child(whole));
        };
        let mut window = Self {
            harness: Harness::builder().with_size([1600.0, 1400.0]).build_ui_state(frame, app),
            folder,
        };
        window.harness.ctx.add_plugin(touch::LastTree::default());
        window.wait();
        window
    }

    pub fn open(request: Request) -> Self {
        Self::in_folder(TempDir::new().unwrap(), Some(request))
    }

    /// Opens the first of these files, paused.
    pub fn with_files(files: &[(&str, &str)], in_designer: bool) -> Self {
        let folder = TempDir::new().unwrap();
        files
            .iter()
            .for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        let request = Request::for_file(folder.path().join(files[0].0), Reach::OwnFolder);
        Self::in_folder(folder, Some(Request { in_designer, ..request }))
    }

    pub fn with(name: &str, text: &str) -> Self {
        Self::with_files(&[(name, text)], false)
    }

    /// A new window on the same file and data, as if this one had crashed.
    pub fn reopened(self) -> Self {
        let request = self.project().request().clone();
        Self::in_folder(self.folder, Some(request))
    }

    /// A new window on the gallery, with the same data.
    pub fn restarted(self) -> Self {
        drop(self.harness);
        Self::in_folder(self.folder, None)
    }

    /// Opens something else in this window.
    pub fn switch_to(&mut self, request: Request) -> &mut Self {
        self.world().trigger(workspace::Open(request));
        self.world().flush();
        self.wait()
    }

    pub fn request(&self, name: &str) -> Request {
        Request::for_file(self.path(name), Reach::OwnFolder)
    }

    /// A window on the gallery, with a copy of a data folder in `tests/stored`.
    pub fn with_stored_data(name: &str) -> Self {
        let folder = TempDir::new().unwrap();
        workspace::tests::client::copy_stored(name, &folder.path().join("home"));
        Self::in_folder(folder, None)
    }

    /// The level editor, on a new scenario.
    pub fn new_scenario(language: Language) -> Self {
        Self::open(Request::new(Origin::new_scenario(language), Reach::OwnFolder))
    }

    pub fn editing(text: &str) -> Self {
        Self::with_files(&[("a.ron", text)], true)
    }

    pub fn on_gallery() -> Self {
        Self::in_folder(TempDir::new().unwrap(), None)
    }

    pub fn built_in(path: &'static str) -> Self {
        Self::open(Request::new(Origin::BuiltIn(path), Reach::OwnFolder))
    }
}
