//! The window's size: the one that it had last time, as far as the screen has room for that.

use std::time::Duration;

use bevy::{
    diagnostic::FrameCount,
    prelude::*,
    time::common_conditions::on_real_timer,
    window::{Monitor, OnMonitor, PrimaryMonitor},
};

use crate::workspace::{Settings, Store};

/// All sizes here are in logical pixels.
const USUAL: Vec2 = Vec2::new(1280.0, 800.0);
const SMALLEST: Vec2 = Vec2::new(800.0, 500.0);
/// What the window's frame and the desktop's bars take of a screen.
const TAKEN: Vec2 = Vec2::new(16.0, 96.0);
/// How long to wait for the system to name a screen.
const PATIENT_FRAMES: u32 = 3;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (fit, remember.run_if(on_real_timer(Duration::from_millis(500)))));
}

/// The window opens hidden, since the screen's size is known only after that.
fn fit(
    window: Single<(&mut Window, Option<&OnMonitor>)>,
    monitors: Query<(Entity, &Monitor, Has<PrimaryMonitor>)>,
    settings: Res<Settings>,
    frames: Res<FrameCount>,
) {
    let (mut window, on_monitor) = window.into_inner();
    let is_ours = |entity| on_monitor.is_some_and(|on| on.0 == entity);
    let monitor =
        monitors.iter().max_by_key(|&(entity, _, is_primary)| (is_ours(entity), is_primary));
    if window.visible || (monitor.is_none() && frames.0 < PATIENT_FRAMES) {
        return;
    }
    let screen = monitor.map_or(Vec2::INFINITY, |(_, monitor, _)| {
        monitor.physical_size().as_vec2() / monitor.scale_factor as f32
    });
    let size = fitted(settings.window_size.map(Vec2::from), screen);
    let smallest = SMALLEST.min(size);
    window.resize_constraints.min_width = smallest.x;
    window.resize_constraints.min_height = smallest.y;
    window.resolution.set(size.x, size.y);
    if let Some((entity, ..)) = monitor {
        window.position.center(MonitorSelection::Entity(entity));
    }
    window.visible = true;
}

fn fitted(remembered: Option<Vec2>, screen: Vec2) -> Vec2 {
    let room = (screen - TAKEN).max(SMALLEST / 2.0);
    remembered.unwrap_or(USUAL).max(SMALLEST).min(room).floor()
}

fn remember(
    window: Single<&Window>,
    store: Res<Store>,
    mut settings: ResMut<Settings>,
    mut last: Local<Option<Vec2>>,
) {
    let size = window.size().round();
    // A minimized window has no size, and the first one is not the user's choice.
    if window.visible
        && size.min_element() > 1.0
        && last.replace(size).is_some_and(|last| last != size)
    {
        settings.change(&store, |settings| settings.window_size = Some(size.into()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_window_fits_the_screen_whatever_it_was_last_time() {
        let large = vec2(2560.0, 1440.0);
        let full_hd_at_150 = vec2(1280.0, 720.0);
        assert_eq!(fitted(None, large), USUAL);
        assert_eq!(fitted(None, full_hd_at_150), vec2(1264.0, 624.0));
        assert_eq!(fitted(Some(large), full_hd_at_150), vec2(1264.0, 624.0));
        assert_eq!(fitted(Some(vec2(900.0, 1.0)), large), vec2(900.0, 500.0));
        assert_eq!(fitted(None, vec2(910.0, 512.0)), vec2(894.0, 416.0));
    }
}
