//! The window's sound, as it is recorded from a sound server with no device. They need PulseAudio.

use std::{
    fs::{self, File},
    process::{Child, Stdio},
};

use super::{Sandbox, Window, wait_for};

const RATE: usize = 44_100;

/// A server on the sandbox's own socket, and a recorder of all that it plays.
struct Studio<'a> {
    sandbox: &'a Sandbox,
    children: Vec<Child>,
}

impl<'a> Studio<'a> {
    fn open(sandbox: &'a Sandbox) -> Self {
        let mut studio = Self { sandbox, children: Vec::new() };
        let socket = sandbox.path("sound-server");
        let listen =
            format!("module-native-protocol-unix auth-anonymous=1 socket={}", socket.display());
        let sink = "module-null-sink format=float32le rate=44100 channels=1";
        let server = ["-n", "--exit-idle-time=-1", "--use-pid-file=no", "-L", sink, "-L", &listen];
        studio.start("pulseaudio", &server, Stdio::null());
        wait_for("the sound server", || socket.exists().then_some(()));
        let recorder =
            ["-d", "null.monitor", "--format=float32le", "--channels=1", "--latency-msec=20"];
        studio.start("parec", &recorder, File::create(sandbox.path("recording")).unwrap().into());
        studio.record_a_second();
        studio
    }

    fn start(&mut self, program: &str, arguments: &[&str], output: Stdio) {
        let mut command = self.sandbox.command_of(program, arguments);
        for folder in ["HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME"] {
            command.env(folder, self.sandbox.path(""));
        }
        let child = command.stdout(output).stderr(Stdio::null()).spawn();
        self.children.push(child.unwrap_or_else(|_| panic!("{program} is needed")));
    }

    fn samples(&self) -> Vec<f32> {
        let bytes = fs::read(self.sandbox.path("recording")).unwrap();
        bytes.as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes)).collect()
    }

    fn record_a_second(&self) {
        let before = self.samples().len();
        wait_for("a second of recording", || (self.samples().len() > before + RATE).then_some(()));
    }

    /// How often a sound has begun after half a second of silence.
    fn onsets(&self) -> usize {
        let sounding = self.samples().into_iter().enumerate().filter(|&(_, sample)| sample != 0.0);
        let times = Vec::from_iter([0].into_iter().chain(sounding.map(|(time, _)| time)));
        times.windows(2).filter(|pair| pair[1] - pair[0] > RATE / 2).count()
    }

    fn peak(&self) -> f32 {
        self.samples().into_iter().map(f32::abs).fold(0.0, f32::max)
    }

    #[track_caller]
    fn expect_onsets(&self, count: usize) {
        wait_for("a sound", || (self.onsets() >= count).then_some(()));
        self.record_a_second();
        assert_eq!(self.onsets(), count);
    }
}

impl Drop for Studio<'_> {
    fn drop(&mut self) {
        for child in &mut self.children {
            child.kill().and_then(|()| child.wait()).ok();
        }
    }
}

#[test]
#[ignore = "needs a display"]
fn each_step_that_has_a_sound_has_one_onset_and_seeking_has_none() {
    let sandbox = Sandbox::with("a.armok", "+>>mm<d<<");
    let studio = Studio::open(&sandbox);
    let window = Window::open(&sandbox, &["play", "a.armok", "--paused"]);
    window.wait_to_see("wall");
    for (turn, onsets) in (1..).zip([0, 0, 1, 2, 2, 3, 3, 4]) {
        window.press("Right");
        window.wait_for_title(&format!("cratefort - a - turn {turn}"));
        studio.expect_onsets(onsets);
    }
    for (key, turn) in [("Home", 0), ("End", 8), ("Left", 7)] {
        window.press(key);
        window.wait_for_title(&format!("cratefort - a - turn {turn}"));
        studio.expect_onsets(4);
    }
}

#[test]
#[ignore = "needs a display"]
fn a_crowd_at_full_volume_does_not_clip_and_mute_is_silence() {
    let deaths = "+< +w +>>> +>>mwww +>>mmmd +>mmmmw +>>mm<w>md<w +>>m<<<".repeat(20);
    for (is_muted, peaks) in [(false, 0.2..0.97), (true, 0.0..f32::MIN_POSITIVE)] {
        let sandbox = Sandbox::with("a.armok", format!("-\n{deaths} +{}", "><".repeat(10)));
        let settings = format!(r#"{{"volume": 100, "is_muted": {is_muted}}}"#);
        sandbox.put("home/settings.json", format!(r#"{{"version": 1, "contents": {settings}}}"#));
        let studio = Studio::open(&sandbox);
        let window = Window::open(&sandbox, &["play", "a.armok", "--input", "a"]);
        window.wait_for_title("cratefort - a - turn 21");
        studio.record_a_second();
        assert!(peaks.contains(&studio.peak()), "the peak is {}", studio.peak());
    }
}
