//! Cratefort's sprites and assets in somebody else's app, with no renderer.

use bevy::{
    asset::LoadState, camera::visibility::RenderLayers, prelude::*, time::TimeUpdateStrategy,
};
use cratefort::{Scenario, ecs::*};

use super::sandbox::{Sandbox, scenario};

fn app_with_assets(assets: AssetPlugin) -> App {
    let mut app = App::new();
    app.add_plugins((StagePlugin, MinimalPlugins, assets, SimulationPlugin)).init_asset::<Image>();
    app.insert_resource(TimeUpdateStrategy::FixedTimesteps(1)).finish();
    app.update();
    app
}

pub fn app_with_stage(stage: Stage) -> (App, Entity) {
    let mut app = app_with_assets(AssetPlugin::default());
    let stage = app.world_mut().spawn(stage).id();
    (app, stage)
}

fn update_until(app: &mut App, is_there: impl Fn(&mut App) -> bool) {
    let is_reached = (0..20_000).any(|_| {
        app.update();
        std::thread::sleep(std::time::Duration::from_millis(2));
        is_there(app)
    });
    assert!(is_reached, "waited in vain");
}

/// The place and the depth of each sprite that shows below `stage`.
fn shown(app: &mut App, stage: Entity) -> Vec<(Rect, f32)> {
    let mut sprites = app.world_mut().query::<(&ChildOf, &Sprite, &Transform, &Visibility)>();
    let shown = sprites
        .iter(app.world())
        .filter(|(parent, .., shown)| parent.parent() == stage && **shown != Visibility::Hidden);
    let place = |(_, sprite, transform, _): (_, &Sprite, &Transform, _)| {
        let corner = transform.translation.xy();
        (
            Rect::from_corners(corner, corner + sprite.custom_size.unwrap() * vec2(1.0, -1.0)),
            transform.translation.z,
        )
    };
    shown.map(place).collect()
}

#[test]
fn a_stage_is_filled_to_its_edge_and_no_further_and_goes_with_its_run() {
    let (mut app, stage) = app_with_stage(Stage::new(uvec2(7, 4)));
    let own = app.world_mut().spawn(ChildOf(stage)).id();
    let other = app.world_mut().spawn((Stage::default(), RenderLayers::layer(3))).id();
    Scenario::parse("a.armok", format!("+>>{}", "m>".repeat(30)))
        .unwrap()
        .spawn(app.world_mut())
        .unwrap();
    update_until(&mut app, |app| {
        let ground = shown(app, stage).into_iter().filter(|&(_, depth)| depth == 0.0);
        app.world().resource::<Clock>().end().is_some()
            && ground.map(|(place, _)| place.size().element_product()).sum::<f32>()
                == 28.0 * Stage::TILE * Stage::TILE
    });
    let edge = Rect::from_center_size(Vec2::ZERO, vec2(7.0, 4.0) * Stage::TILE).inflate(0.01);
    let sprites = shown(&mut app, stage);
    assert!(sprites.iter().any(|&(_, depth)| depth > 0.01), "nobody is on it");
    assert!(
        sprites
            .iter()
            .all(|&(place, depth)| edge.union(place) == edge && (0.0..1.0).contains(&depth)),
        "{sprites:?}"
    );
    let children = app.world().get::<Children>(other).unwrap();
    assert!(children.iter().all(|child| app.world().get(child) == Some(&RenderLayers::layer(3))));

    app.world_mut().entity_mut(stage).remove::<Stage>();
    DespawnRun.apply(app.world_mut());
    app.update();
    assert_eq!(app.world().get::<Children>(stage).unwrap()[..], [own]);
    assert_eq!(shown(&mut app, other), []);
}

#[test]
fn a_run_with_other_names_may_start_in_the_middle_of_a_frame() {
    let (mut app, stage) = app_with_stage(Stage::new(uvec2(8, 2)).fixed_at(ivec2(0, 1)));
    let fields =
        r#"program: Armok("+"), palette: [(name: "heap", meaning: Pile(3))], world: "{heap}""#;
    Scenario::parse("a.ron", scenario(fields)).unwrap().spawn(app.world_mut()).unwrap();
    update_until(&mut app, |app| !shown(app, stage).is_empty());

    // The new stage's terrain is spawned between our systems.
    let mut next = Scenario::parse("b.armok", "+>>").unwrap().prepare(default()).ok();
    app.add_observer(move |_: On<Add, ChildOf>, mut commands: Commands| {
        next.take().into_iter().for_each(|run| commands.queue(run));
    });
    app.world_mut().spawn(Stage::default());
    update_until(&mut app, |app| app.world().resource::<Clock>().turns() == 3);
    assert!(!shown(&mut app, stage).is_empty());
}

#[test]
fn a_dwarf_is_drawn_between_two_tiles_as_he_walks() {
    let (mut app, stage) = app_with_stage(Stage::new(uvec2(6, 2)).fixed_at(ivec2(0, 1)));
    Scenario::parse("a.armok", "+>><").unwrap().spawn(app.world_mut()).unwrap();
    let quarter = app.world().resource::<Time<Fixed>>().timestep() / 4;
    app.insert_resource(TimeUpdateStrategy::ManualDuration(quarter));
    let places = (0..9).filter_map(|_| {
        app.update();
        let mut sprites = shown(&mut app, stage).into_iter();
        sprites
            .rfind(|&(place, depth)| depth > 0.01 && place.size() == Vec2::splat(Stage::TILE))
            .map(|(place, _)| place.min.x)
    });
    let places = Vec::from_iter(places);
    assert!(places.is_sorted() && places.iter().any(|x| x % Stage::TILE != 0.0), "{places:?}");
}

#[test]
fn a_scenario_is_an_asset_with_the_files_that_it_names_and_none_outside_its_folder() {
    let sandbox =
        Sandbox::with("in/a.ron", scenario(r#"program: File("sub\\p.armok"), world: "\"top\"""#));
    sandbox
        .put("in/sub/p.armok", "+mmmw")
        .put("in/worlds/top.world", r#""deep" <> mask (x == 1) {trader}"#);
    sandbox.put("in/worlds/deep.world", "{rubble}").put("out.armok", "+");
    sandbox.put("in/b.ron", scenario(r#"program: File("../out.armok")"#));
    let mut app = app_with_assets(AssetPlugin {
        file_path: sandbox.path("").display().to_string(),
        ..default()
    });
    let server = app.world().resource::<AssetServer>().clone();
    let [good, bad] = ["in/a.ron", "in/b.ron"].map(|path| server.load::<Scenario>(path));
    update_until(&mut app, |_| {
        [&good, &bad].iter().all(|handle| !server.load_state(*handle).is_loading())
    });

    let LoadState::Failed(error) = server.load_state(&bad) else { panic!("it has loaded") };
    assert!(error.to_string().contains("is outside the folder"), "{error}");
    let mut run = app.world().resource::<Assets<Scenario>>().get(&good).unwrap().start().unwrap();
    assert_eq!((run.finish(9), run.output()), (End::Finished, "\u{3}"));
}
