//! What a user does to a window: clicks, keys, and changes to its files.

use crate::game::tests::*;

impl TestWindow {
    /// Presses the main button on the first tile, and lets go of it on the last.
    pub fn stroke(&mut self, tiles: &[(i32, i32)]) -> &mut Self {
        let lens = self.get::<crate::game::stage::Lens>();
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

    /// Pastes as bevy_egui does.
    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.harness.event(egui::Event::Text(text.into()));
        self.wait().wait()
    }

    /// Types each character as a key of its own, all within one frame.
    pub fn type_in(&mut self, text: &str) -> &mut Self {
        let events = text.chars().map(|character| egui::Event::Text(character.into()));
        self.harness.input_mut().events.extend(events);
        self.wait()
    }

    /// Runs `program` as a solution, and waits for the judge.
    pub fn solve(&mut self, program: &str) -> &mut Self {
        self.fill("Program text", program).chord(Modifiers::COMMAND, Key::Enter);
        self.wait_until("the run to stop", |window| !window.motion().is_moving())
            .wait()
            .wait_for_judge()
    }

    /// Changes the draft as a panel would, and lets no frame pass.
    pub fn edit(&mut self, change: impl FnOnce(&mut workspace::Draft)) -> &mut Self {
        self.world().resource_mut::<Project>().edit(Burst::next(), |_, draft| change(draft));
        self
    }

    /// As an editor that saves by rename does.
    pub fn replace(&mut self, name: &str, text: &str) -> &mut Self {
        std::fs::write(self.path("next"), text).unwrap();
        std::fs::rename(self.path("next"), self.path(name)).unwrap();
        self.wait()
    }

    pub fn save(&mut self) -> &mut Self {
        self.chord(Modifiers::COMMAND, Key::S)
    }

    pub fn undo(&mut self) -> &mut Self {
        self.chord(Modifiers::COMMAND, Key::Z)
    }

    /// Chooses an item of the File menu, and answers its dialog with a name in this folder.
    pub fn write_as(&mut self, item: &str, name: &str) -> &mut Self {
        self.click("File").click(item).answer_with_file(name)
    }

    pub fn answer_with_file(&mut self, name: &str) -> &mut Self {
        self.wait().chord(Modifiers::COMMAND, Key::A);
        self.harness.event(egui::Event::Text(self.path(name).display().to_string()));
        self.wait().press(Key::Enter).wait()
    }

    /// Does what a panel would, and lets no frame pass.
    pub fn command(&mut self, playback: Playback) -> &mut Self {
        playback.apply(self.world());
        self
    }

    pub fn tab(&mut self, tab: &'static str) -> &mut Self {
        self.world().resource_mut::<Panels>().wanted = Some(tab);
        self.wait()
    }

    #[track_caller]
    pub fn click(&mut self, label: &str) -> &mut Self {
        let exact = self.harness.query_all_by_label(label).next();
        exact
            .unwrap_or_else(|| self.harness.get_all_by_label_contains(label).next().unwrap())
            .click();
        self.wait()
    }

    /// Clicks this far from the top-left corner of a widget.
    pub fn click_in(&mut self, label: &str, offset: [f32; 2]) -> &mut Self {
        let position = self.harness.get_by_label(label).rect().min + offset.into();
        self.harness.hover_at(position);
        self.harness.drag_at(position);
        self.harness.drop_at(position);
        self.wait()
    }

    /// Presses and lets go within one frame, this far along a slider.
    pub fn tap_slider(&mut self, label: &str, share: f32) -> &mut Self {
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

    pub fn press(&mut self, key: Key) -> &mut Self {
        self.chord(Modifiers::NONE, key)
    }

    pub fn chord(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.harness.key_press_modifiers(modifiers, key);
        self.wait()
    }

    /// Replaces the text of a field, which keeps the focus.
    #[track_caller]
    pub fn fill(&mut self, label: &str, text: &str) -> &mut Self {
        let field = self.harness.query_by_role_and_label(Role::MultilineTextInput, label);
        field.unwrap_or_else(|| self.harness.get_by_role_and_label(Role::TextInput, label)).focus();
        self.wait().chord(Modifiers::COMMAND, Key::A);
        // It takes long enough to be a step of its own to undo.
        self.paste(text)
    }
}
