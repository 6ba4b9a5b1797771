//! Which part of the world is in view, and where on the screen.

use bevy::{math::DVec2, prelude::*};
use bevy_egui::egui;

use crate::{
    scene::{Focus, TILE},
    terrain::{Region, Tile},
};

/// Whole numbers of screen pixels to each of the art's keep it crisp.
const ZOOMS: [f32; 11] = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0];

/// What decides where the camera looks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Aim {
    /// The camera frames the action by itself.
    #[default]
    Action,
    Selection,
    /// The camera stays where the user has put it.
    Free,
}

/// Screen positions here are in physical pixels, from the window's top-left corner.
#[derive(Resource, Clone)]
pub struct Lens {
    pub aim: Aim,
    /// The middle of the view in tiles, as a [`Focus`] has it.
    pub centre: DVec2,
    pub zoom: f32,
    /// `None` while the world panel is hidden.
    pub viewport: Option<Rect>,
    /// Where written characters fly to.
    pub output_at: Vec2,
    pub hovered: Option<Tile>,
    /// One more tile to keep in view, if it fits.
    pub interest: Option<Tile>,
    /// How much of the view's foot is covered by words, so that the action has to stand higher.
    pub covered: f32,
    /// Whether the next move is a cut, and not a glide.
    pub cuts: bool,
}

impl Default for Lens {
    fn default() -> Self {
        Self {
            aim: Aim::Action,
            centre: DVec2::ZERO,
            zoom: 3.0,
            viewport: None,
            output_at: Vec2::ZERO,
            hovered: None,
            interest: None,
            covered: 0.0,
            cuts: true,
        }
    }
}

impl Lens {
    /// Screen pixels to a tile.
    pub fn tile_side(&self) -> f64 {
        f64::from(self.zoom * TILE as f32)
    }

    /// The tiles in view.
    pub fn region(&self) -> Option<Region> {
        let size = self.viewport?.size().as_dvec2() / self.tile_side();
        Some(Focus { centre: self.centre, size }.region())
    }

    /// The point of the world, in tiles, that is at this place on the screen.
    fn point_at(&self, screen: Vec2) -> DVec2 {
        self.centre
            + (screen - self.viewport.unwrap_or_default().center()).as_dvec2() / self.tile_side()
    }

    pub fn tile_at(&self, screen: Vec2) -> Tile {
        Focus::tile_at(self.point_at(screen))
    }

    /// Where the top-left corner of `region` is on the screen.
    pub fn corner_of(&self, region: Region) -> Vec2 {
        let offset = (Focus::corner_of(region.top_left()) - self.centre) * self.tile_side();
        (self.viewport.unwrap_or_default().center() + offset.as_vec2()).round()
    }

    /// Where `region` is among the panels.
    pub fn rect_of(&self, region: Region, ui: &egui::Ui) -> egui::Rect {
        let size = UVec2::new(region.width, region.height).as_vec2() * self.tile_side() as f32;
        let corner = self.corner_of(region);
        egui::Rect::from_min_size(egui::pos2(corner.x, corner.y), egui::vec2(size.x, size.y))
            / ui.pixels_per_point()
    }

    pub fn pan(&mut self, pixels: Vec2) {
        self.aim = Aim::Free;
        self.centre -= pixels.as_dvec2() / self.tile_side();
    }

    /// Zooms in or out by this many steps, and keeps what is at `screen` there.
    pub fn zoom_by(&mut self, steps: isize, screen: Vec2) {
        let held = self.point_at(screen);
        let step = ZOOMS.partition_point(|&zoom| zoom < self.zoom.round());
        self.zoom = ZOOMS[step.saturating_add_signed(steps).min(ZOOMS.len() - 1)];
        if self.aim != Aim::Selection {
            self.aim = Aim::Free;
            self.centre += held - self.point_at(screen);
        }
    }
}
