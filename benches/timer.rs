//! Timing workloads in turns, so that a slow spell of the machine hits them all alike.

use std::time::{Duration, Instant};

const ROUNDS: usize = 15;

struct Workload {
    name: String,
    units: u64,
    go: Box<dyn FnMut() -> Duration>,
    best: Duration,
}

#[derive(Default)]
pub struct Timer(Vec<Workload>);

/// Whether the command line leaves this workload in. It may give parts of names.
pub fn is_wanted(name: &str) -> bool {
    let parts = Vec::from_iter(std::env::args().skip(1).filter(|part| !part.starts_with('-')));
    parts.is_empty() || parts.iter().any(|part| name.contains(part))
}

pub fn time(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

impl Timer {
    /// `go` does this many units of work, and tells how long the part that counts took.
    pub fn add(&mut self, name: &str, units: u64, go: impl FnMut() -> Duration + 'static) {
        if is_wanted(name) {
            self.0.push(Workload {
                name: name.into(),
                units,
                go: Box::new(go),
                best: Duration::MAX,
            });
        }
    }

    /// Finds and prints the best time of each.
    pub fn run(&mut self) {
        for _ in 0..ROUNDS {
            for workload in &mut self.0 {
                workload.best = workload.best.min((workload.go)());
            }
        }
        for Workload { name, units, best, .. } in &self.0 {
            println!("{:>16.1} ns  {name}", best.as_nanos() as f64 / *units as f64);
        }
    }

    pub fn print_ratio(&self, measured: &str, baseline: &str) {
        let seconds = |name: &str| {
            let workload = self.0.iter().find(|workload| workload.name == name)?;
            Some(workload.best.as_secs_f64() / workload.units as f64)
        };
        if let Some((ours, theirs)) = seconds(measured).zip(seconds(baseline)) {
            println!("{:>16.2} x   {measured} against {baseline}", ours / theirs);
        }
    }
}
