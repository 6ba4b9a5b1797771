//! What is sent to the loudspeaker.

use super::*;
use crate::{
    game::{
        playback::Speed,
        sound::{Cue, Sound, clip_of},
    },
    sim::{Turn, armok::Cause},
    workspace::{Settings, View},
};

#[derive(Resource, Default)]
struct Heard(Vec<Sound>);

impl TestWindow {
    fn listening(mut self) -> Self {
        let note = |mut sounds: MessageReader<Sound>, mut heard: ResMut<Heard>| {
            heard.0.extend(sounds.read().cloned());
        };
        self.harness.state_mut().init_resource::<Heard>().add_systems(Last, note);
        self
    }

    fn heard(&mut self) -> Vec<Sound> {
        std::mem::take(&mut self.world().resource_mut::<Heard>().0)
    }

    /// Since the last call.
    #[track_caller]
    fn has_heard(&mut self, cues: &[Cue]) -> &mut Self {
        let clips = Vec::from_iter(self.heard().into_iter().map(|sound| sound.clip.0));
        let wanted = Vec::from_iter(cues.iter().map(|&cue| clip_of(cue).0));
        let lengths =
            |clips: &[std::sync::Arc<[f32]>]| Vec::from_iter(clips.iter().map(|clip| clip.len()));
        assert!(clips == wanted, "wanted {:?}, and heard {:?}", lengths(&wanted), lengths(&clips));
        self
    }

    fn play_out(&mut self) -> &mut Self {
        self.press(Key::Space).wait_until("the end", |window| window.run().halt().is_some()).wait()
    }
}

#[test]
fn playing_and_stepping_are_heard_and_seeking_is_not() {
    let mut window = TestWindow::with("a.armok", "+>>mmd<w><<<").listening();
    let cues = [Cue::Crumble, Cue::Pick, Cue::Dump, Cue::Build, Cue::Death(Cause::Magma)];
    window.play_out().has_heard(&cues);
    window.press(Key::Home).press(Key::End).press(Key::ArrowLeft).has_heard(&[]);
    window.command(Playback::GoTo(Turn(3))).wait().press(Key::ArrowRight).has_heard(&[Cue::Pick]);
}

#[test]
fn a_crate_scrapes_and_a_wall_is_bumped() {
    let mut window = TestWindow::with("a.soko", "@A.\n.*.\n---\n---\nrrd").listening();
    window.play_out().has_heard(&[Cue::Scrape, Cue::Bump]);
}

#[test]
fn a_crowd_sounds_as_one_and_a_fast_run_thins_out() {
    let mut window = TestWindow::with("a.armok", &"+>>m".repeat(50)).listening();
    window.play_out().has_heard(&[Cue::Crumble, Cue::Death(Cause::Melancholy)]);

    let mut window = TestWindow::with("a.armok", &format!("+>>{}", "m".repeat(60))).listening();
    window.world().insert_resource(TimeUpdateStrategy::ManualDuration(FRAME / 15));
    window.world().insert_resource(Speed::new(60.0));
    let heard = window.play_out().heard();
    assert!((3..=6).contains(&heard.len()), "{} sounds in a second", heard.len());
    assert!(heard[1].gain < window.get::<Settings>().gain());
}

#[test]
fn each_star_rings_once() {
    let par = CHALLENGE.replace("brief:", "par: (size: 1), brief:");
    let mut window = TestWindow::with("a.ron", &par).listening();
    window.solve("+>").wait_to_see("Solved!").wait();
    window.has_heard(&[Cue::Death(Cause::Melancholy), Cue::Star(0), Cue::Star(1)]);
}

#[test]
fn muting_is_silence_and_is_kept() {
    let mut window = TestWindow::with("a.armok", "+>>m").listening();
    window.click("Mute").play_out().has_heard(&[]);
    let mut window = window.reopened().listening();
    assert_eq!(window.click("Unmute").play_out().heard().len(), 2);
}

#[test]
fn the_volume_is_heard_as_it_is_set_and_is_kept() {
    let window = TestWindow::with_stored_data("1/home-with-a-volume-and-an-earlier-score");
    assert_eq!((window.get::<Settings>().volume, window.get::<Settings>().gain()), (50, 0.0));
    let mut window = window.listening();
    window.click("View").tap_slider("Volume", 0.5);
    let gains = Vec::from_iter(window.heard().iter().map(|sound| sound.gain));
    assert_eq!((gains, window.restarted().get::<Settings>().gain()), (vec![0.25], 0.25));
}

#[test]
fn an_embed_is_silent() {
    let request = Request::new(Origin::Link("+>>m".into()), Reach::OwnFolder);
    let mut window = TestWindow::open(Request { view: View::Embedded, ..request }).listening();
    assert!(!window.play_out().has_heard(&[]).shows("Mute"));
}
