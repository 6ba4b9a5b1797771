//! One file for each thing that is held true.

mod agreement;
mod annotations;
mod baselines;
mod blessing;
mod brainfuck;
mod contests;
mod costs;
mod damaged_files;
mod docs;
mod encodings_and_spacing;
mod entries;
mod failure_reports;
mod findings;
mod generated;
mod gifs;
#[cfg(feature = "gui")]
mod host;
mod imports;
#[cfg(unix)]
mod interrupts;
mod laws;
mod layers;
mod limits;
mod links;
mod long_runs;
mod lsp;
mod messages;
mod outputs;
mod packs;
#[cfg(feature = "gui")]
mod plugin;
mod random;
mod rules;
mod running;
mod sandbox;
mod say;
mod shipped;
mod shorthand;
mod sokoban;
#[cfg(feature = "gui")]
mod stage;
mod stretches;
#[cfg(unix)]
mod system_errors;
mod test_command;
mod untrusted_scenarios;
#[cfg(all(feature = "gui", target_os = "linux"))]
mod window;
#[cfg(windows)]
mod windows_paths;
mod wrong_passes;
