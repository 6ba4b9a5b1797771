//! The sound device on Windows and macOS, whose shared outputs both take floating-point samples.

use std::{error::Error, sync::mpsc, thread, time::Duration};

use cpal::{
    Device, StreamConfig,
    traits::{DeviceTrait, HostTrait, StreamTrait},
};

use super::mixer::Mixer;

/// How often it looks whether the user has chosen another device. Windows moves no stream to that.
const PAUSE: Duration = Duration::from_millis(200);

/// It goes on with the new default device whenever the old one is unplugged or replaced.
pub fn play_until_idle(mixer: &Mixer) -> Result<(), Box<dyn Error>> {
    while !mixer.is_idle() {
        play_on(&default_device().ok_or("there is no sound device")?, mixer)?;
    }
    Ok(())
}

fn default_device() -> Option<Device> {
    cpal::default_host().default_output_device()
}

/// Plays for as long as `device` works, is the default, and is needed.
fn play_on(device: &Device, mixer: &Mixer) -> Result<(), Box<dyn Error>> {
    let config: StreamConfig = device.default_output_config()?.into();
    let (channels, rate, source) = (config.channels.into(), config.sample_rate.0, mixer.clone());
    let (report, troubles) = mpsc::channel();
    let stream = device.build_output_stream(
        &config,
        move |samples: &mut [f32], _: &_| source.fill(samples, channels, rate),
        move |trouble| drop(report.send(trouble)),
        None,
    )?;
    stream.play()?;
    let name = device.name().ok();
    loop {
        thread::sleep(PAUSE);
        let is_default = default_device().is_some_and(|default| default.name().ok() == name);
        if mixer.is_idle() || !is_default || troubles.try_recv().is_ok() {
            return Ok(());
        }
    }
}
