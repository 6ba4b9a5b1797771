//! The window's own systems and panels, with no display.

mod addresses;
mod backup;
mod by_hand;
mod campaign;
mod challenge;
mod debugger;
mod designer;
mod dialogs;
mod editor;
mod files;
mod first_screen;
mod generated;
mod keypad;
mod links;
mod names;
mod painting;
mod phone;
mod playback;
mod sokoban;
mod sound;
mod soundness;
mod store;
mod touch;
mod trial;
mod undo;
mod unsaved;
mod verdicts;

use std::{path::PathBuf, time::Duration};

use bevy::{prelude::*, state::app::StatesPlugin, time::TimeUpdateStrategy};
use bevy_egui::egui::{self, Key, Modifiers, accesskit::Role};
use egui_kittest::{
    Harness,
    kittest::{NodeT, Queryable},
};
use tempfile::TempDir;

use super::{documents::FilePurpose, shell, widgets::Panels};
use crate::{
    debug::{Motion, Playback, Selection, Timeline},
    lang::Language,
    platform::DataFolder,
    sim::{RunView, SpawnOrder},
    source::Reach,
    terrain::{Region, Tile, Value},
    workspace::{self, Burst, Mode, Origin, Progress, Project, Request, Store},
};

/// At the usual speed, this is one tick.
const FRAME: Duration = Duration::from_millis(250);

fn stored(name: &str) -> PathBuf {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored").join(name)
}

fn app(store: Option<PathBuf>) -> App {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, StatesPlugin, super::plugin));
    app.insert_resource(Store::new(store.map(DataFolder::at)))
        .insert_resource(TimeUpdateStrategy::ManualDuration(FRAME));
    app
}

const CHALLENGE: &str = r#"(version: 1, name: "Walk", program: Armok("+>"), goals: [Dwarf(x: 2)],
    challenge: (brief: "One step.", starter: Armok("+")))"#;

/// The whole window, with a folder for its files and its data.
struct TestWindow {
    harness: Harness<'static, App>,
    folder: TempDir,
}

impl TestWindow {
    fn in_folder(folder: TempDir, request: Option<Request>) -> Self {
        let mut app = app(Some(folder.path().join("home")));
        if let Some(request) = request {
            workspace::enter(app.world_mut(), Project::open(request).unwrap(), true);
        }
        let frame = |ui: &mut egui::Ui, app: &mut App| {
            app.update();
            shell::draw(app.world_mut(), ui);
        };
        let mut window = Self {
            harness: Harness::builder().with_size([1600.0, 1400.0]).build_ui_state(frame, app),
            folder,
        };
        window.harness.ctx.add_plugin(touch::LastTree::default());
        window.wait();
        window
    }

    fn open(request: Request) -> Self {
        Self::in_folder(TempDir::new().unwrap(), Some(request))
    }

    /// Opens the first of these files, paused.
    fn with_files(files: &[(&str, &str)], in_designer: bool) -> Self {
        let folder = TempDir::new().unwrap();
        files
            .iter()
            .for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        let request = Request::for_file(folder.path().join(files[0].0), Reach::OwnFolder);
        Self::in_folder(folder, Some(Request { in_designer, ..request }))
    }

    fn with(name: &str, text: &str) -> Self {
        Self::with_files(&[(name, text)], false)
    }

    /// A new window on the same file and data, as if this one had crashed.
    fn reopened(self) -> Self {
        let request = self.project().request().clone();
        Self::in_folder(self.folder, Some(request))
    }

    /// A new window on the gallery, with the same data.
    fn restarted(self) -> Self {
        drop(self.harness);
        Self::in_folder(self.folder, None)
    }

    /// Opens something else in this window.
    fn switch_to(&mut self, request: Request) -> &mut Self {
        self.world().trigger(workspace::Open(request));
        self.world().flush();
        self.wait()
    }

    fn request(&self, name: &str) -> Request {
        Request::for_file(self.path(name), Reach::OwnFolder)
    }

    /// A window on the gallery, with a copy of a data folder in `tests/stored`.
    fn with_stored_data(name: &str) -> Self {
        let folder = TempDir::new().unwrap();
        let stored = stored(name);
        let entries = walkdir::WalkDir::new(&stored).into_iter().flatten();
        for entry in entries.filter(|entry| entry.path().is_file()) {
            let copy = folder.path().join("home").join(entry.path().strip_prefix(&stored).unwrap());
            std::fs::create_dir_all(copy.parent().unwrap()).unwrap();
            std::fs::copy(entry.path(), copy).unwrap();
        }
        Self::in_folder(folder, None)
    }

    /// The level editor, on a new scenario.
    fn new_scenario(language: Language) -> Self {
        Self::open(Request::new(Origin::new_scenario(language), Reach::OwnFolder))
    }

    fn editing(text: &str) -> Self {
        Self::with_files(&[("a.ron", text)], true)
    }

    /// The land's cell, as the DSL would write it.
    fn cell_at(&self, x: i32, y: i32) -> String {
        let land = self.run().land();
        land.palette().describe(Value::Cell(land.cell(Tile::new(x, y)).unwrap()))
    }

    /// Presses the main button on the first tile, and lets go of it on the last.
    fn stroke(&mut self, tiles: &[(i32, i32)]) -> &mut Self {
        let lens = self.get::<super::stage::Lens>();
        let middle = |&(x, y): &(i32, i32)| {
            let corner = lens.corner_of(Region::new(Tile::new(x, y), 1, 1));
            egui::Pos2::from((corner + lens.tile_side() as f32 / 2.0).to_array())
        };
        let positions: Vec<_> = tiles.iter().map(middle).collect();
        self.harness.hover_at(positions[0]);
        self.harness.drag_at(positions[0]);
        positions.iter().for_each(|&position| self.harness.hover_at(position));
        self.harness.drop_at(positions[positions.len() - 1]);
        self.wait()
    }

    fn document(&self) -> &crate::scenario::Document {
        &self.project().draft().document
    }

    fn on_gallery() -> Self {
        Self::in_folder(TempDir::new().unwrap(), None)
    }

    /// Pastes as bevy_egui does.
    fn paste(&mut self, text: &str) -> &mut Self {
        self.harness.event(egui::Event::Text(text.into()));
        self.wait().wait()
    }

    /// Types each character as a key of its own, all within one frame.
    fn type_in(&mut self, text: &str) -> &mut Self {
        let events = text.chars().map(|character| egui::Event::Text(character.into()));
        self.harness.input_mut().events.extend(events);
        self.wait()
    }

    fn built_in(path: &'static str) -> Self {
        Self::open(Request::new(Origin::BuiltIn(path), Reach::OwnFolder))
    }

    /// Runs `program` as a solution, and waits for the judge.
    fn solve(&mut self, program: &str) -> &mut Self {
        self.fill("Program text", program).chord(Modifiers::COMMAND, Key::Enter);
        self.wait_until("the run to stop", |window| !window.motion().is_moving())
            .wait()
            .wait_for_judge()
    }

    fn wait_for_judge(&mut self) -> &mut Self {
        self.wait_until("the judge", |window| !window.is_judging()).wait().wait()
    }

    fn is_judging(&self) -> bool {
        let project = self.harness.state().world().get_resource::<Project>();
        project.and_then(|project| project.judging()?.progress()).is_some()
    }

    /// Changes the draft as a panel would, and lets no frame pass.
    fn edit(&mut self, change: impl FnOnce(&mut workspace::Draft)) -> &mut Self {
        self.world().resource_mut::<Project>().edit(Burst::next(), |_, draft| change(draft));
        self
    }

    /// The player's progress in the open challenge.
    fn progress(&self) -> Progress {
        self.project().progress().clone()
    }

    /// As an editor that saves by rename does.
    fn replace(&mut self, name: &str, text: &str) -> &mut Self {
        std::fs::write(self.path("next"), text).unwrap();
        std::fs::rename(self.path("next"), self.path(name)).unwrap();
        self.wait()
    }

    fn save(&mut self) -> &mut Self {
        self.chord(Modifiers::COMMAND, Key::S)
    }

    fn undo(&mut self) -> &mut Self {
        self.chord(Modifiers::COMMAND, Key::Z)
    }

    fn program(&self) -> &str {
        &self.project().draft().program
    }

    /// Chooses an item of the File menu, and answers its dialog with a name in this folder.
    fn write_as(&mut self, item: &str, name: &str) -> &mut Self {
        self.click("File").click(item).answer_with_file(name)
    }

    fn answer_with_file(&mut self, name: &str) -> &mut Self {
        self.wait().chord(Modifiers::COMMAND, Key::A);
        self.harness.event(egui::Event::Text(self.path(name).display().to_string()));
        self.wait().press(Key::Enter).wait()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn text_of(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn world(&mut self) -> &mut World {
        self.harness.state_mut().world_mut()
    }

    fn get<R: Resource>(&self) -> &R {
        self.harness.state().world().resource()
    }

    fn run(&self) -> RunView<'_> {
        RunView::of(self.harness.state().world())
    }

    fn motion(&self) -> &Motion {
        self.get()
    }

    fn selected(&self) -> Option<SpawnOrder> {
        self.get::<Selection>().actor
    }

    /// Does what a panel would, and lets no frame pass.
    fn command(&mut self, playback: Playback) -> &mut Self {
        playback.apply(self.world());
        self
    }

    fn project(&self) -> &Project {
        self.get()
    }

    fn turn(&self) -> u64 {
        self.run().turn().0
    }

    /// Lets a few frames pass, and then as many as a seek or a search still needs.
    fn wait(&mut self) -> &mut Self {
        self.harness.run_steps(3);
        self.wait_until("a seek to end", |window| !window.motion().is_travelling())
    }

    /// Every wait goes through this, so that a test fails where it would hang.
    #[track_caller]
    fn wait_until(&mut self, what: &str, is_there: impl Fn(&Self) -> bool) -> &mut Self {
        for _ in 0..10_000 {
            if is_there(self) {
                return self;
            }
            self.harness.step();
            std::thread::sleep(Duration::from_millis(2));
        }
        panic!("waited in vain for {what}, and saw {:?}", self.labels());
    }

    /// For what another thread or the playing run has to bring about.
    #[track_caller]
    fn wait_to_see(&mut self, text: &str) -> &mut Self {
        self.harness.step();
        self.wait_until(text, |window| window.shows(text)).wait()
    }

    fn labels(&self) -> Vec<String> {
        let nodes = self.harness.query_all_by_label_contains("");
        let nodes = nodes.filter(|node| node.accesskit_node().role() != Role::Status);
        nodes.filter_map(|node| node.accesskit_node().label().or(node.value())).collect()
    }

    fn shows(&self, text: &str) -> bool {
        let mut nodes = self.harness.query_all_by_label_contains(text);
        nodes.any(|node| node.accesskit_node().role() != Role::Status)
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        assert!(self.shows(text), "{text:?} is not among {:?}", self.labels());
        self
    }

    fn tab(&mut self, tab: &'static str) -> &mut Self {
        self.world().resource_mut::<Panels>().wanted = Some(tab);
        self.wait()
    }

    #[track_caller]
    fn click(&mut self, label: &str) -> &mut Self {
        let exact = self.harness.query_all_by_label(label).next();
        exact
            .unwrap_or_else(|| self.harness.get_all_by_label_contains(label).next().unwrap())
            .click();
        self.wait()
    }

    /// Clicks this far from the top-left corner of a widget.
    fn click_in(&mut self, label: &str, offset: [f32; 2]) -> &mut Self {
        let position = self.harness.get_by_label(label).rect().min + offset.into();
        self.harness.hover_at(position);
        self.harness.drag_at(position);
        self.harness.drop_at(position);
        self.wait()
    }

    /// Presses and lets go within one frame, this far along a slider.
    fn tap_slider(&mut self, label: &str, share: f32) -> &mut Self {
        let area = self.harness.get_by_role_and_label(Role::Slider, label).rect();
        let pos = area.lerp_inside([share, 0.5]);
        self.harness.hover_at(pos);
        let events = [true, false].map(|pressed| egui::Event::PointerButton {
            pos,
            button: egui::PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        });
        self.wait().harness.input_mut().events.extend(events);
        self.wait()
    }

    fn press(&mut self, key: Key) -> &mut Self {
        self.chord(Modifiers::NONE, key)
    }

    fn chord(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.harness.key_press_modifiers(modifiers, key);
        self.wait()
    }

    /// Replaces the text of a field, which keeps the focus.
    #[track_caller]
    fn fill(&mut self, label: &str, text: &str) -> &mut Self {
        let field = self.harness.query_by_role_and_label(Role::MultilineTextInput, label);
        field.unwrap_or_else(|| self.harness.get_by_role_and_label(Role::TextInput, label)).focus();
        self.wait().chord(Modifiers::COMMAND, Key::A);
        // It takes long enough to be a step of its own to undo.
        self.paste(text)
    }
}
