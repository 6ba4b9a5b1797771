//! The sound device on Linux: a server that speaks PulseAudio's protocol, as PipeWire does too.

use std::{error::Error, io::BufReader, os::unix::net::UnixStream, path::PathBuf, time::Duration};

use pulseaudio::protocol::{self, Command, CommandReply, stream};

use super::mixer::Mixer;
use crate::platform::clip::Clip;

/// Of a server that runs for all users.
const SYSTEM_FOLDER: &str = "/var/run/pulse";
const SAMPLE_BYTES: usize = size_of::<f32>();
/// A twentieth of a second. Left to itself, the server would be two seconds behind the picture.
const BUFFER_BYTES: u32 = Clip::RATE / 20 * SAMPLE_BYTES as u32;
/// A server that is silent for this long counts as gone.
const PATIENCE: Duration = Duration::from_secs(5);

pub fn play_until_idle(mixer: &Mixer) -> Result<(), Box<dyn Error>> {
    let mut server = Server::connect()?;
    let stream: protocol::CreatePlaybackStreamReply =
        server.ask(&Command::CreatePlaybackStream(wanted_stream()))?;
    let mut bytes_wanted = stream.requested_bytes;
    while !mixer.is_idle() {
        let mut samples = vec![0.0; bytes_wanted as usize / SAMPLE_BYTES];
        mixer.fill(&mut samples, 1, Clip::RATE);
        let bytes = Vec::from_iter(samples.iter().flat_map(|sample| sample.to_le_bytes()));
        if !bytes.is_empty() {
            protocol::write_memblock(server.socket.get_mut(), stream.channel, &bytes, 0)?;
        }
        bytes_wanted = match protocol::read_command_message(&mut server.socket, server.version)? {
            (_, Command::Request(request)) => request.length,
            _ => 0,
        };
    }
    Ok(())
}

fn wanted_stream() -> protocol::PlaybackStreamParams {
    // The server chooses for each that is `u32::MAX`.
    let buffer_attr = stream::BufferAttr {
        target_length: BUFFER_BYTES,
        max_length: u32::MAX,
        pre_buffering: u32::MAX,
        minimum_request_length: u32::MAX,
        fragment_size: u32::MAX,
    };
    let format = protocol::SampleFormat::Float32Le;
    protocol::PlaybackStreamParams {
        sample_spec: protocol::SampleSpec { format, channels: 1, sample_rate: Clip::RATE },
        channel_map: protocol::ChannelMap::mono(),
        buffer_attr,
        flags: stream::StreamFlags { adjust_latency: true, ..Default::default() },
        props: properties(protocol::Prop::MediaName),
        ..Default::default()
    }
}

/// The game's name, for the system's volume control to show.
fn properties(name: protocol::Prop) -> protocol::Props {
    let mut properties = protocol::Props::new();
    properties.set(name, c"Cratefort");
    properties
}

/// Where libpulse looks for a server on this machine, in its order. The crate's own search misses some.
fn socket_paths(variable: impl Fn(&str) -> Option<String>) -> Vec<PathBuf> {
    let variable = |name| variable(name).filter(|value| !value.is_empty());
    if let Some(servers) = variable("PULSE_SERVER") {
        let local = servers.split_whitespace().filter_map(|server| {
            // A machine's id in braces may come first.
            let server = server
                .split_once('}')
                .filter(|_| server.starts_with('{'))
                .map_or(server, |(_, rest)| rest);
            server.strip_prefix("unix:").or(server.starts_with('/').then_some(server))
        });
        return local.map(PathBuf::from).collect();
    }
    let in_runtime_folder = || Some(variable("XDG_RUNTIME_DIR")? + "/pulse");
    let own = variable("PULSE_RUNTIME_PATH").or_else(in_runtime_folder);
    let folders = own.into_iter().chain([SYSTEM_FOLDER.into()]);
    folders.map(|folder| PathBuf::from(folder).join("native")).collect()
}

struct Server {
    socket: BufReader<UnixStream>,
    /// Of the protocol.
    version: u16,
    questions_asked: u32,
}

impl Server {
    fn connect() -> Result<Self, Box<dyn Error>> {
        let mut paths = socket_paths(|name| std::env::var(name).ok()).into_iter();
        let socket = paths.find_map(|path| UnixStream::connect(path).ok());
        let socket = socket.ok_or("there is no sound server")?;
        socket.set_read_timeout(Some(PATIENCE))?;
        let version = protocol::MAX_VERSION;
        let mut server = Self { socket: BufReader::new(socket), version, questions_asked: 0 };
        let cookie = pulseaudio::cookie_path_from_env().and_then(|path| std::fs::read(path).ok());
        let greeting = protocol::AuthParams {
            version,
            supports_shm: false,
            supports_memfd: false,
            // A server that goes by the user's id still wants one of the right length.
            cookie: cookie.unwrap_or_else(|| vec![0; 256]),
        };
        let answer: protocol::AuthReply = server.ask(&Command::Auth(greeting))?;
        server.version = version.min(answer.version);
        let name = Command::SetClientName(properties(protocol::Prop::ApplicationName));
        server.ask::<protocol::SetClientNameReply>(&name)?;
        Ok(server)
    }

    fn ask<Reply: CommandReply>(&mut self, command: &Command) -> Result<Reply, Box<dyn Error>> {
        let Self { socket, version, questions_asked } = self;
        protocol::write_command_message(socket.get_mut(), *questions_asked, command, *version)?;
        *questions_asked += 1;
        Ok(protocol::read_reply_message(socket, *version)?.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_server_is_looked_for_where_libpulse_looks() {
        const SYSTEM: &str = "/var/run/pulse/native";
        for (variables, paths) in [
            (&[][..], &[SYSTEM][..]),
            (&[("XDG_RUNTIME_DIR", "/x"), ("PULSE_SERVER", "")], &["/x/pulse/native", SYSTEM]),
            (&[("XDG_RUNTIME_DIR", "/x"), ("PULSE_RUNTIME_PATH", "/p")], &["/p/native", SYSTEM]),
            (&[("XDG_RUNTIME_DIR", "/x"), ("PULSE_SERVER", "/bare")], &["/bare"]),
            (&[("PULSE_SERVER", "tcp:far {id}unix:/a  unix:/b")], &["/a", "/b"]),
        ] {
            let variable = |name: &str| {
                variables.iter().find(|(own, _)| *own == name).map(|(_, value)| value.to_string())
            };
            assert_eq!(socket_paths(variable), Vec::from_iter(paths.iter().map(PathBuf::from)));
        }
    }
}
