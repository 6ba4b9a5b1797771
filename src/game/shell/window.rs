//! The window itself: its title, and how often it is drawn.

use std::time::Duration;

use bevy::{
    diagnostic::FrameCount,
    log::{Level, LogPlugin},
    prelude::*,
    window::RequestRedraw,
    winit::{UpdateMode, WinitSettings},
};

use crate::{
    game::lifecycle::Screen,
    platform::IN_BROWSER,
    source::{printable, shortened},
    workspace::Project,
};

/// With nothing going on, the window wakes this often to look at its files and move the magma.
const IDLE_WAIT: Duration = Duration::from_millis(250);

/// It calls the lack of a desktop portal an error, though only the title bar's colour depends on it.
const QUIET_CRATES: &str = "sctk_adwaita=off";

/// Shaders compile over the first frames, and only then is the start known to have worked.
pub const WARM_UP_FRAMES: u32 = 10;

pub(super) fn plugin(app: &mut App) {
    let window = Window {
        title: "cratefort".into(),
        name: Some("cratefort".into()),
        // A desktop's window is shown once it has its size.
        visible: IN_BROWSER,
        // The page gives the canvas the keys, unless that would take them from a page around it.
        focused: !IN_BROWSER,
        canvas: Some("#game".into()),
        fit_canvas_to_parent: true,
        ..default()
    };
    app.add_plugins(
        DefaultPlugins
            .set(WindowPlugin { primary_window: Some(window), ..default() })
            .set(ImagePlugin::default_nearest())
            .set(LogPlugin { level: Level::ERROR, filter: QUIET_CRATES.into(), ..default() }),
    );
    // Whatever is under way asks for the next frame itself.
    let idle = UpdateMode::reactive_low_power(IDLE_WAIT);
    app.insert_resource(WinitSettings { focused_mode: idle, unfocused_mode: idle });
    app.add_systems(Update, (set_title, warm_up));
}

fn set_title(
    screen: Res<State<Screen>>,
    project: Option<Res<Project>>,
    clock: Res<crate::sim::Clock>,
    mut window: Single<&mut Window>,
) {
    let title = match (screen.get(), project) {
        (Screen::Play, Some(project)) => {
            let name = printable(&shortened(&project.draft().document.name, 80));
            format!("cratefort - {name} - turn {}", clock.turns())
        }
        _ => "cratefort".into(),
    };
    if window.title != title {
        window.title = title;
    }
}

fn warm_up(frames: Res<FrameCount>, mut redraw: MessageWriter<RequestRedraw>) {
    if frames.0 < WARM_UP_FRAMES {
        redraw.write(RequestRedraw);
    }
}
