//! What a window shows and holds.

use crate::game::tests::*;

impl TestWindow {
    /// The land's cell, as the DSL would write it.
    pub fn cell_at(&self, x: i32, y: i32) -> String {
        let land = self.run().land();
        land.palette().describe(Value::Cell(land.cell(Tile::new(x, y)).unwrap()))
    }

    pub fn document(&self) -> &crate::scenario::Document {
        &self.project().draft().document
    }

    pub fn is_judging(&self) -> bool {
        let project = self.harness.state().world().get_resource::<Project>();
        project.and_then(|project| project.judging()?.progress()).is_some()
    }

    /// The player's progress in the open challenge.
    pub fn progress(&self) -> Progress {
        self.project().activity().solving().unwrap().progress().clone()
    }

    pub fn program(&self) -> &str {
        &self.project().draft().program
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn text_of(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn world(&mut self) -> &mut World {
        self.harness.state_mut().world_mut()
    }

    pub fn get<R: Resource>(&self) -> &R {
        self.harness.state().world().resource()
    }

    pub fn run(&self) -> RunView<'_> {
        RunView::of(self.harness.state().world())
    }

    pub fn motion(&self) -> &Motion {
        self.get()
    }

    pub fn selected(&self) -> Option<SpawnOrder> {
        self.get::<Selection>().actor
    }

    pub fn project(&self) -> &Project {
        self.get()
    }

    pub fn turn(&self) -> u64 {
        self.run().turn().0
    }

    pub fn labels(&self) -> Vec<String> {
        let nodes = self.harness.query_all_by_label_contains("");
        let nodes = nodes.filter(|node| node.accesskit_node().role() != Role::Status);
        nodes.filter_map(|node| node.accesskit_node().label().or(node.value())).collect()
    }

    pub fn shows(&self, text: &str) -> bool {
        let mut nodes = self.harness.query_all_by_label_contains(text);
        nodes.any(|node| node.accesskit_node().role() != Role::Status)
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        assert!(self.shows(text), "{text:?} is not among {:?}", self.labels());
        self
    }
}
