//! One file for each thing that is held true.

mod agreement;
mod checking;
mod desk;
mod docs;
#[cfg(unix)]
mod faults;
mod forms;
mod layers;
mod limits;
mod messages;
mod noise;
mod outputs;
mod random;
mod rules;
mod running;
mod safety;
mod shipped;
#[cfg(all(feature = "gui", target_os = "linux"))]
mod window;
mod wrong_passes;
