//! The real window, under an X server. They need `xdotool` and ImageMagick, so they are ignored
//! unless asked for, as `.ci/run` does.

mod sound;

use std::{
    process::{Child, Command},
    time::{Duration, Instant},
};

use super::sandbox::{Sandbox, finish, scenario};

const PATIENCE: Duration = Duration::from_secs(120);

type Pixel = [u8; 3];

struct Window {
    child: Child,
    id: String,
}

fn tool(program: &str, arguments: &[&str]) -> Vec<u8> {
    Command::new(program)
        .args(arguments)
        .output()
        .unwrap_or_else(|_| panic!("{program} is needed"))
        .stdout
}

fn wait_for<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(start.elapsed() < PATIENCE, "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(200));
    }
}

/// The rows of a sprite's first frame, from its source. Clear pixels and outfits are `None`.
fn sprite(name: &str) -> Vec<Vec<Option<Pixel>>> {
    let sheets: String = super::sandbox::files("assets/sprites", "txt")
        .iter()
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    let colour = |key: char| {
        let digits = include_str!("../../assets/sprites/colours.txt")
            .lines()
            .find_map(|line| line.strip_prefix(key)?.strip_prefix(' '))?;
        let [_, red, green, blue] = u32::from_str_radix(
            digits.split_whitespace().next().filter(|digits| digits.len() == 6)?,
            16,
        )
        .ok()?
        .to_be_bytes();
        (!key.is_ascii_digit()).then_some([red, green, blue])
    };
    let rows = sheets
        .lines()
        .skip_while(|line| !line.starts_with(&format!("= {name} ")))
        .skip(1)
        .filter(|line| !line.starts_with("//"));
    rows.take_while(|line| !line.is_empty() && !line.starts_with('='))
        .map(|row| row.split(' ').next().unwrap().chars().map(colour).collect())
        .collect()
}

impl Window {
    fn open(sandbox: &Sandbox, arguments: &[&str]) -> Self {
        Self::of(sandbox.command(arguments))
    }

    fn size(&self) -> [u32; 2] {
        let facts = String::from_utf8(tool("xdotool", &["getwindowgeometry", "--shell", &self.id]))
            .unwrap();
        ["WIDTH=", "HEIGHT="].map(|name| {
            facts.lines().find_map(|line| line.strip_prefix(name)?.parse().ok()).unwrap()
        })
    }

    fn of(mut command: Command) -> Self {
        let mut window = Self {
            child: command.env_remove("WAYLAND_DISPLAY").spawn().unwrap(),
            id: String::new(),
        };
        let search = ["search", "--onlyvisible", "--pid", &window.child.id().to_string()];
        window.id = wait_for("the window", || {
            assert_eq!(window.child.try_wait().unwrap(), None, "it has exited");
            String::from_utf8(tool("xdotool", &search)).ok()?.lines().next().map(String::from)
        });
        tool(
            "xdotool",
            &["windowmove", &window.id, "0", "0", "windowfocus", &window.id, "mousemove", "0", "0"],
        );
        window
    }

    fn press(&self, key: &str) {
        tool("xdotool", &["key", key]);
    }

    fn wait_for_title(&self, title: &str) {
        wait_for(title, || {
            (tool("xdotool", &["getwindowname", &self.id]).trim_ascii() == title.as_bytes())
                .then_some(())
        });
    }

    /// The x at which the sprite is drawn with crisp pixels, and the size of those. A quarter of it may be covered.
    fn find(&self, name: &str) -> Option<(usize, usize)> {
        let png = tool("import", &["-window", &self.id, "png24:-"]);
        let mut reader = png::Decoder::new(std::io::Cursor::new(png)).read_info().ok()?;
        let mut bytes = vec![0; reader.output_buffer_size()?];
        let width = reader.next_frame(&mut bytes).ok()?.width as usize;
        let sprite = sprite(name);
        let (screen, _) = bytes.as_chunks::<3>();
        let dots = sprite.iter().enumerate().flat_map(|(y, row)| {
            row.iter().enumerate().filter_map(move |(x, dot)| Some((x, y, (*dot)?)))
        });
        let dots: Vec<_> = dots.collect();
        assert!(dots.len() > 30);
        let is_like = |at: usize, wanted: Pixel| {
            screen.get(at).is_some_and(|seen| {
                seen.iter().zip(wanted).all(|(seen, wanted)| seen.abs_diff(wanted) <= 2)
            })
        };
        let (first_x, first_y, first) = dots[dots.len() - 1];
        let candidates = (0..screen.len()).filter(|&at| is_like(at, first));
        let mut places = candidates.flat_map(|at| {
            (2..=5).filter_map(move |zoom| {
                Some((at.checked_sub((first_y * width + first_x) * zoom)?, zoom))
            })
        });
        let found = places.find(|&(corner, zoom)| {
            let is_there = |&&(x, y, dot): &&(usize, usize, Pixel)| {
                [0, (width + 1) * (zoom - 1)]
                    .iter()
                    .all(|inset| is_like(corner + (y * width + x) * zoom + inset, dot))
            };
            dots.iter().filter(|dot| !is_there(dot)).nth(dots.len() / 4).is_none()
        });
        found.map(|(corner, zoom)| (corner % width, zoom))
    }

    fn wait_to_see(&self, name: &str) -> (usize, usize) {
        wait_for(name, || self.find(name))
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}

#[test]
#[ignore = "needs a display"]
fn armok_is_drawn_as_it_plays() {
    let sandbox = Sandbox::with("mine.armok", "+>>mw<<");
    let window = Window::open(&sandbox, &["play", "mine.armok", "--paused"]);
    window.wait_for_title("cratefort - mine - turn 0");
    window.wait_to_see("wall");
    assert_eq!(window.find("shop.trader"), None);
    window.press("space");
    window.wait_for_title("cratefort - mine - turn 7");
    window.wait_to_see("shop.trader");
    window.press("Left");
    window.wait_for_title("cratefort - mine - turn 6");
}

#[test]
#[ignore = "needs a display"]
fn a_pushed_crate_is_drawn_one_tile_on() {
    let sandbox = Sandbox::with("push.soko", "#######\n#@A..*#\n#######\n---\n---\nr");
    let window = Window::open(&sandbox, &["play", "push.soko", "--paused"]);
    let (x, zoom) = window.wait_to_see("crate");
    window.wait_to_see("bricks");
    window.press("Right");
    window.wait_for_title("cratefort - push - turn 1");
    wait_for("the crate to move", || {
        window.find("crate").filter(|&now| now == (x + 16 * zoom, zoom))
    });
}

#[test]
#[ignore = "needs a display"]
fn the_window_follows_a_save_by_rename() {
    let sandbox = Sandbox::with("a.ron", scenario("program: Armok(\"+\")"));
    let window = Window::open(&sandbox, &["play", "a.ron"]);
    window.wait_for_title("cratefort - test - turn 1");
    sandbox.put("next", "(version: 1, name: \"new\\u{1b}\", program: Armok(\"+><\"))");
    std::fs::rename(sandbox.path("next"), sandbox.path("a.ron")).unwrap();
    window.wait_for_title("cratefort - new\\u{1b} - turn 3");
}

#[test]
#[ignore = "needs a display"]
fn the_gallery_opens_with_no_arguments() {
    let sandbox = Sandbox::new();
    let window = Window::open(&sandbox, &[]);
    window.wait_to_see("logo");
    window.wait_to_see("crate");
}

#[test]
#[ignore = "needs a display"]
fn a_missing_driver_is_named() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command(&[]);
    command
        .env("WGPU_BACKEND", "vulkan")
        .env("VK_DRIVER_FILES", "none.json")
        .env("VK_ICD_FILENAMES", "none.json");
    finish(command, b"").expect(2, "no graphics driver").expect(2, "cratefort run");
}

#[test]
#[ignore = "needs a display"]
fn a_keyboard_library_that_does_not_load_is_named() {
    let sandbox = Sandbox::with("libxkbcommon-x11.so.0", "");
    let mut command = sandbox.put("libxkbcommon-x11.so", "").command(&[]);
    command.env("LD_LIBRARY_PATH", sandbox.path("")).env_remove("WAYLAND_DISPLAY");
    finish(command, b"").expect(2, "the keyboard library").expect(2, "cratefort run");
}

#[test]
#[ignore = "needs a display"]
fn a_signal_gives_its_own_status() {
    let sandbox = Sandbox::with("a.armok", "+");
    for (signal, status) in [("-INT", 130), ("-TERM", 143)] {
        // A shell's background job ignores interrupts, and the game would inherit that.
        let arguments =
            ["--default-signal=INT", env!("CARGO_BIN_EXE_cratefort"), "play", "a.armok"];
        let mut window = Window::of(sandbox.command_of("env", &arguments));
        window.wait_for_title("cratefort - a - turn 1");
        tool("sh", &["-c", &format!("kill {signal} {}", window.child.id())]);
        assert_eq!(wait_for("its end", || window.child.try_wait().unwrap()).code(), Some(status));
    }
}

#[test]
#[ignore = "needs a display"]
fn the_window_fits_a_scaled_screen_and_remembers_its_size() {
    let sandbox = Sandbox::new();
    let screen = String::from_utf8(tool("xdotool", &["getdisplaygeometry"])).unwrap();
    let screen: Vec<u32> = screen.split_whitespace().map(|side| side.parse().unwrap()).collect();
    let mut command = sandbox.command(&[]);
    command.env("WINIT_X11_SCALE_FACTOR", "1.5");
    let window = Window::of(command);
    window.wait_to_see("logo");
    assert!(window.size()[0] < screen[0] && window.size()[1] < screen[1]);
    drop(window);

    let window = Window::open(&sandbox, &[]);
    window.wait_to_see("logo");
    tool("xdotool", &["windowsize", &window.id, "900", "600"]);
    wait_for("the size to be kept", || {
        std::fs::read_to_string(sandbox.path("home/settings.json"))
            .ok()
            .filter(|text| text.contains("900"))
    });
    drop(window);
    let window = Window::open(&sandbox, &[]);
    wait_for("the old size", || (window.size() == [900, 600]).then_some(()));
}
