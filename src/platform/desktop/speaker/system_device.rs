//! The sound device on Windows and macOS, whose shared outputs both take floating-point samples.

use std::{
    error::Error,
    sync::mpsc::{self, RecvTimeoutError},
    time::Duration,
};

use cpal::{
    ErrorKind, StreamConfig,
    traits::{DeviceTrait, HostTrait, StreamTrait},
};

use super::mixer::Mixer;

pub fn play_until_idle(mixer: &Mixer) -> Result<(), Box<dyn Error>> {
    let device = cpal::default_host().default_output_device().ok_or("there is no sound device")?;
    let config: StreamConfig = device.default_output_config()?.into();
    let (channels, rate, source) = (config.channels.into(), config.sample_rate, mixer.clone());
    let (report, troubles) = mpsc::channel();
    let stream = device.build_output_stream(
        config,
        move |samples: &mut [f32], _: &_| source.fill(samples, channels, rate),
        move |trouble| drop(report.send(trouble)),
        None,
    )?;
    stream.play()?;
    while !mixer.is_idle() {
        match troubles.recv_timeout(Duration::from_secs(1)) {
            Ok(trouble) if !is_harmless(trouble.kind()) => return Err(trouble.into()),
            Ok(_) | Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    Ok(())
}

/// The stream goes on after these.
fn is_harmless(trouble: ErrorKind) -> bool {
    matches!(trouble, ErrorKind::DeviceChanged | ErrorKind::Xrun | ErrorKind::RealtimeDenied)
}
