//! Each workload beside its baseline, on one core. The ratios of this run are printed at the end.

#[allow(dead_code, reason = "the tests use the rest of it")]
#[path = "../tests/bare/mod.rs"]
mod bare;
mod workloads;

use std::{
    collections::HashMap,
    hint::black_box,
    path::Path,
    process::{Command, Stdio},
    time::{Duration, Instant},
};

use criterion::{Criterion, SamplingMode};
use noise::{NoiseFn, Perlin};

const SIDE: u32 = 1024;

struct Bench {
    criterion: Criterion,
    /// The median seconds for one unit of each workload that has been run.
    seconds: HashMap<String, f64>,
    folder: tempfile::TempDir,
}

impl Bench {
    /// Times `work` on what `prepare` gives, which is made anew and untimed for each go.
    fn time<T>(
        &mut self,
        name: &str,
        units: u64,
        mut prepare: impl FnMut() -> T,
        mut work: impl FnMut(&mut T),
    ) {
        let mut times = Vec::new();
        let (group, function) = name.split_once('/').unwrap();
        let mut group = self.criterion.benchmark_group(group);
        group.sampling_mode(SamplingMode::Flat).throughput(criterion::Throughput::Elements(units));
        group.bench_function(function, |bencher| {
            bencher.iter_custom(|goes| {
                let timed = |_| {
                    let mut state = prepare();
                    let start = Instant::now();
                    work(&mut state);
                    *times.push_mut(start.elapsed())
                };
                (0..goes).map(timed).sum()
            });
        });
        times.sort();
        self.seconds.extend(
            times
                .get(times.len() / 2)
                .map(|median| (name.to_owned(), median.as_secs_f64() / units as f64)),
        );
    }

    fn time_ecs(&mut self, name: &str, program: &str, turns: u64) {
        let scenario = cratefort::Scenario::parse("workload", program).unwrap();
        self.time(
            name,
            turns,
            || scenario.start().unwrap(),
            |run| assert_eq!(run.finish(turns), cratefort::End::TurnLimit),
        );
    }

    fn time_armok(&mut self, name: &str, program: &str, turns: u64) {
        self.time(
            &format!("{name}/bare"),
            turns,
            || bare::armok::Fortress::new(program, ""),
            |bare| black_box(bare).run(turns),
        );
        self.time_ecs(&format!("{name}/ecs"), program, turns);
    }

    fn time_command(&mut self, name: &str, units: u64, arguments: &[&str]) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cratefort"));
        command
            .args(arguments)
            .current_dir(self.folder.path())
            .env("RAYON_NUM_THREADS", "1")
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        self.time(name, units, || (), |()| assert!(command.status().unwrap().success()));
    }

    fn file(&self, name: &str, text: impl AsRef<[u8]>) -> std::path::PathBuf {
        std::fs::write(self.folder.path().join(name), text).unwrap();
        self.folder.path().join(name)
    }

    fn report(&self) {
        let shown = |name: &str| {
            self.seconds.get(name).map(|&seconds| {
                (
                    seconds,
                    if seconds < 1e-3 {
                        format!("{name} {:.1} ns", seconds * 1e9)
                    } else {
                        format!("{name} {:.0} ms", seconds * 1e3)
                    },
                )
            })
        };
        for (measured, baseline) in [
            ("pacing/ecs", "pacing/bare"),
            ("mining/ecs", "mining/bare"),
            ("crowd/ecs", "crowd/bare"),
            ("yard/ecs", "yard/bare"),
            ("yard/10,000 crates", "yard/ecs"),
            ("pacing/10,000 dead", "pacing/ecs"),
            ("terrain/noise crate", "terrain/world --stats"),
            ("cat/10 MB", "cat/1 MB"),
        ] {
            if let (Some(measured), Some(baseline)) = (shown(measured), shown(baseline)) {
                println!(
                    "{:>6.2} x   {} against {}",
                    measured.0 / baseline.0,
                    measured.1,
                    baseline.1
                );
            }
        }
    }
}

fn languages(bench: &mut Bench) {
    const TURNS: u64 = 5_000_000;
    bench.time_armok("pacing", workloads::PACING, TURNS);
    bench.time_ecs("pacing/10,000 dead", &workloads::graveyard(), TURNS);
    bench.time_armok("mining", &workloads::mining(), TURNS);
    bench.time_armok("crowd", &workloads::crowd(), TURNS / 1000);
    let yard = workloads::busy_yard(0);
    bench.time(
        "yard/bare",
        TURNS,
        || bare::sokolang::Yard::new(&yard, ""),
        |(bare, steps)| assert_eq!(bare.run(steps, TURNS), "turn_limit"),
    );
    bench.time_ecs("yard/ecs", &yard, TURNS);
    bench.time_ecs("yard/10,000 crates", &workloads::busy_yard(100), TURNS);
}

fn terrain(bench: &mut Bench) {
    let fields = [(0, 6, 0.05), (1, 6, 0.05), (2, 6, 0.05), (3, 4, 0.08)]
        .map(|(seed, octaves, frequency)| (Perlin::new(seed), octaves, frequency));
    let sample = |x: f64, y: f64| {
        let octaves = fields.iter().flat_map(|(noise, octaves, frequency)| {
            (0..*octaves).map(move |octave| (noise, frequency * f64::from(1 << octave) / 2.0))
        });
        octaves.map(|(noise, scale)| noise.get([x * scale, y * scale])).sum::<f64>()
    };
    let cells = u64::from(SIDE * SIDE);
    let all = |(): &mut ()| {
        (0..SIDE * SIDE)
            .for_each(|cell| _ = black_box(sample((cell % SIDE).into(), (cell / SIDE).into())))
    };
    bench.time("terrain/noise crate", cells, || (), all);
    bench.file("biomes.world", include_str!("biomes.world"));
    bench.time_command(
        "terrain/world --stats",
        cells,
        &["world", "biomes.world", "--stats", &format!("--size={SIDE}x{SIDE}")],
    );
}

fn commands(bench: &mut Bench) {
    bench.file("cat.armok", workloads::CAT);
    for megabytes in [1, 10] {
        bench.file(
            "input",
            "a line of ten words, or about as many as that, is\n".repeat(megabytes * 20_000),
        );
        bench.time_command(
            &format!("cat/{megabytes} MB"),
            1,
            &["run", "cat.armok", "--input-file", "input"],
        );
    }
    bench.time_command("start/run", 1, &["run", "cat.armok", "--input", "a"]);
    bench.file("cases.ron", workloads::thousand_cases());
    bench.time_command("test/1,000 cases", 1, &["test", "cases.ron"]);
}

/// Seeks to turns that are spread over the run, and tells the longest that any took.
fn seeking(bench: &mut Bench, name: &str, path: &Path, turns: u64) {
    let seek =
        std::cell::LazyCell::new(|| std::cell::RefCell::new(cratefort::bench::seeker(path, turns)));
    let mut turn = 0;
    let mut worst = Duration::ZERO;
    let timed = |seek: &mut std::cell::RefMut<'_, _>| {
        turn = (turn + 6_180_339) % turns;
        let seek: &mut dyn FnMut(u64) = &mut **seek;
        let start = Instant::now();
        seek(turn);
        worst = worst.max(start.elapsed());
    };
    bench.time(name, 1, || seek.borrow_mut(), timed);
    if !worst.is_zero() {
        println!("{name}: the slowest seek took {worst:.2?}\n");
    }
}

fn window(bench: &mut Bench) {
    for (name, program) in [
        ("pacing", workloads::PACING.into()),
        ("mining", workloads::mining()),
        ("yard", workloads::busy_yard(100)),
    ] {
        let path = bench.file(name, program);
        seeking(bench, &format!("seek/{name}"), &path, 10_000_000);
    }
    #[cfg(feature = "gui")]
    {
        let mut frame = cratefort::bench::frames(&bench.file("crowd.armok", workloads::crowd()));
        bench.time("frame/1,000 dwarves", 1, || (), |()| frame());
    }
}

fn main() {
    let criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(2));
    let mut bench = Bench {
        criterion: criterion.configure_from_args(),
        seconds: HashMap::new(),
        folder: tempfile::tempdir().unwrap(),
    };
    for suite in [languages, terrain, commands, window] {
        suite(&mut bench);
    }
    bench.report();
}
