//! Each workload beside its baseline, on one core.

#[allow(dead_code, reason = "the tests use the rest of it")]
#[path = "../tests/bare/mod.rs"]
mod bare;
#[allow(dead_code, reason = "the tests use the rest of it")]
#[path = "../tests/suite/lsp/client.rs"]
mod client;
mod timer;
mod waits;
mod workloads;

use std::{
    hint::black_box,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use noise::{NoiseFn, Perlin};
use timer::{Timer, time};

const TURNS: u64 = 10_000_000;
const BARE_TURN: &str = "pacing/bare";

const RATIOS: &[(&str, &str)] = &[
    ("pacing/ecs", BARE_TURN),
    ("pacing/10,000 dead", "pacing/ecs"),
    ("loops/ecs", "loops/bare"),
    ("crowd/ecs", "crowd/bare"),
    ("mining/ecs", "mining/bare"),
    ("mining/entities alone", "mining/bare"),
    ("yard/ecs", "yard/bare"),
    ("yard/10,000 crates", "yard/ecs"),
    ("walk/ecs", BARE_TURN),
    ("terrain/world --stats", BARE_TURN),
    ("terrain/noise crate", "terrain/world --stats"),
    ("seeds/on the map", BARE_TURN),
    ("seeds/in the world", BARE_TURN),
    ("seeds/with an oracle", BARE_TURN),
    ("cat/10 MB", "cat/1 MB"),
    ("judge/200 entries", "test/1,000 cases"),
];

fn file(folder: &Path, name: &str, text: impl AsRef<[u8]>) -> PathBuf {
    std::fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}

fn add_run(timer: &mut Timer, name: &str, text: &str, turns: u64) {
    let scenario = cratefort::Scenario::parse("workload", text).unwrap();
    timer.add(name, turns, move || {
        time(|| assert_eq!(scenario.start().unwrap().finish(turns), cratefort::End::TurnLimit))
    });
}

fn add_armok(timer: &mut Timer, name: &str, program: String, turns: u64) {
    add_run(timer, &format!("{name}/ecs"), &program, turns);
    let routines = bare::armok::parse(&program);
    timer.add(&format!("{name}/bare"), turns, move || {
        time(|| black_box(&mut bare::armok::Fortress::new(&routines, "")).run(turns))
    });
}

fn add_command(timer: &mut Timer, folder: &Path, name: &str, units: u64, arguments: &str) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cratefort"));
    command.args(arguments.split(' ')).current_dir(folder).env("RAYON_NUM_THREADS", "1");
    command.stdout(Stdio::null()).stderr(Stdio::null());
    timer.add(name, units, move || time(|| assert!(command.status().unwrap().success())));
}

fn languages(timer: &mut Timer) {
    add_armok(timer, "pacing", workloads::PACING.into(), TURNS);
    add_run(timer, "pacing/10,000 dead", &workloads::graveyard(), TURNS);
    add_armok(timer, "loops", workloads::loops(), TURNS);
    add_armok(timer, "crowd", workloads::crowd(), TURNS / 1000);
    add_armok(timer, "mining", workloads::mining(), TURNS);
    timer.add("mining/entities alone", TURNS, || {
        time(|| cratefort::bench::spawn_workshops(TURNS / 5))
    });

    let yard = workloads::busy_yard(0);
    add_run(timer, "yard/ecs", &yard, TURNS / 5);
    timer.add("yard/bare", TURNS / 5, move || {
        let (mut bare, mut steps) = bare::sokolang::Yard::new(&yard, "");
        time(|| assert_eq!(bare.run(&mut steps, TURNS / 5), "turn_limit"))
    });
    add_run(timer, "yard/10,000 crates", &workloads::busy_yard(100), TURNS / 5);
    add_run(timer, "walk/ecs", workloads::WALK, TURNS / 5);
}

fn terrain(timer: &mut Timer, folder: &Path) {
    const SIDE: u32 = 512;
    let fields = [(0, 6, 0.05), (1, 6, 0.05), (2, 6, 0.05), (3, 4, 0.08)]
        .map(|(seed, octaves, frequency)| (Perlin::new(seed), octaves, frequency));
    let sample = move |x: f64, y: f64| {
        let octaves = fields.iter().flat_map(|(noise, octaves, frequency)| {
            (0..*octaves).map(move |octave| (noise, frequency * f64::from(1 << octave) / 2.0))
        });
        octaves.map(|(noise, scale)| noise.get([x * scale, y * scale])).sum::<f64>()
    };
    timer.add("terrain/noise crate", (SIDE * SIDE).into(), move || {
        time(|| {
            for cell in 0..SIDE * SIDE {
                black_box(sample((cell % SIDE).into(), (cell / SIDE).into()));
            }
        })
    });
    file(folder, "biomes.world", include_str!("biomes.world"));
    let arguments = "world biomes.world --stats --size=2000x2000";
    add_command(timer, folder, "terrain/world --stats", 2000 * 2000, arguments);
}

fn commands(timer: &mut Timer, folder: &Path) {
    const SEEDS: u64 = 3000;
    file(folder, "map.ron", workloads::seeds(SEEDS, false));
    add_command(timer, folder, "seeds/on the map", SEEDS, "test map.ron");
    file(folder, "world.ron", workloads::seeds(SEEDS, true));
    add_command(timer, folder, "seeds/in the world", SEEDS, "test world.ron");
    file(folder, "words.ron", workloads::words(SEEDS));
    add_command(timer, folder, "seeds/with an oracle", SEEDS, "test words.ron");

    file(folder, "cat.armok", workloads::CAT);
    for megabytes in [1, 10] {
        let line = "a line of ten words, or about as many as that, is\n";
        file(folder, &format!("input-{megabytes}"), line.repeat(megabytes * 20_000));
        let arguments = format!("run cat.armok --input-file input-{megabytes}");
        add_command(timer, folder, &format!("cat/{megabytes} MB"), 1, &arguments);
    }
    add_command(timer, folder, "start/run", 1, "run cat.armok --input a");
    file(folder, "cases.ron", workloads::thousand_cases());
    add_command(timer, folder, "test/1,000 cases", 1, "test cases.ron");
    add_contest(timer, folder);
}

/// Every entry is right, so none is given up early. The last ten challenges have all those on terrain.
fn add_contest(timer: &mut Timer, folder: &Path) {
    let campaign = Path::new(env!("CARGO_MANIFEST_DIR")).join("scenarios/challenges");
    let paths = campaign.read_dir().unwrap().map(|file| file.unwrap().path());
    let mut paths = Vec::from_iter(paths.filter(|path| path.extension().unwrap() == "ron"));
    paths.sort();
    let entrants = Vec::from_iter((0..200).map(|number| format!("entrant-{number}")));
    for name in entrants.iter().map(String::as_str).chain(["contest"]) {
        std::fs::create_dir(folder.join(name)).unwrap();
    }
    for path in &paths[paths.len() - 10..] {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let (scenario, reference) = cratefort::bench::challenge_and_reference(path);
        file(folder, &format!("contest/{stem}.ron"), scenario);
        for entrant in &entrants {
            file(folder, &format!("{entrant}/{stem}.txt"), &reference);
        }
    }
    let arguments = format!("judge contest {}", entrants.join(" "));
    add_command(timer, folder, "judge/200 entries", 1, &arguments);
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let mut timer = Timer::default();
    languages(&mut timer);
    terrain(&mut timer, folder.path());
    commands(&mut timer, folder.path());
    timer.run();
    for (measured, baseline) in RATIOS {
        timer.print_ratio(measured, baseline);
    }
    waits::seeking(folder.path());
    waits::keystrokes();
    #[cfg(feature = "gui")]
    waits::frames(folder.path());
}
