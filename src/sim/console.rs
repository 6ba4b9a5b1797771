//! A program's input and output.

use std::{
    io::{ErrorKind, Read, Write},
    sync::Arc,
};

use bevy_ecs::prelude::*;
use encoding_rs::{Decoder, UTF_8};

use super::clock::{Clock, Halt};
use crate::source::Diagnostic;

const MOST_CAPTURED: usize = 32 << 20;
const BUFFER: usize = 1 << 16;

/// A stream of input. It is read only when the program asks for more than it has been given.
///
/// It is in UTF-8, unless it starts with a byte-order mark, which is dropped and names the encoding.
pub struct Input {
    pub reader: Box<dyn Read + Send + Sync>,
    /// Whether to keep what has been read, so that the run can be made again.
    pub is_kept: bool,
}

impl Input {
    /// Input that is not kept.
    pub fn new(reader: impl Read + Send + Sync + 'static) -> Self {
        Self { reader: Box::new(reader), is_kept: false }
    }
}

/// Where input comes from and output goes, for a run that is not all in memory.
#[derive(Default)]
pub struct Streams {
    pub input: Option<Input>,
    /// Without a writer, the output is captured.
    pub writer: Option<Box<dyn Write + Send + Sync>>,
}

/// How far the program has read and written. This is all that a snapshot holds of the console.
#[derive(Clone, Debug, Default)]
pub(super) struct Cursors {
    input: Arc<str>,
    read: usize,
    pub written: usize,
    /// Whether the program has asked for input that was not there.
    pub starved: bool,
}

/// The program's input and output. It counts as changed when there is new output, or a new run.
#[derive(Resource)]
pub struct Console {
    pub(super) cursors: Cursors,
    /// The output up to the furthest turn reached. A replay writes the same again, so going back
    /// only moves the cursors, and no snapshot needs a copy.
    transcript: String,
    streams: Streams,
    decoder: Decoder,
    pub(super) kept_input: String,
    /// Whether the output that was last sent stopped short of a line end.
    pub(super) is_mid_line: bool,
    /// Whether the run stops where the input runs out, and does not treat that as the input's end.
    pub(super) stops_when_starved: bool,
}

/// Sends what the batch has written on its way, where the output is a stream.
pub(super) fn send_output(mut console: ResMut<Console>, mut clock: ResMut<Clock>) {
    if console.streams.writer.is_some()
        && let Err(halt) = console.flush()
    {
        clock.halt = Some(halt);
    }
}

/// The character with this code, or U+FFFD if there is none.
pub(super) fn character(code: i64) -> char {
    u32::try_from(code).ok().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}

#[cold]
fn too_much_to_keep(what: &str) -> Halt {
    let most = MOST_CAPTURED >> 20;
    let error =
        Diagnostic::error(format!("more {what} than the limit of {most} MiB that can be kept"));
    Halt::error(error.help("`cratefort run` without --json has no such limit"))
}

impl Console {
    pub(super) fn new(input: &str) -> Self {
        Self {
            cursors: Cursors { input: input.into(), ..Cursors::default() },
            transcript: String::new(),
            streams: Streams::default(),
            decoder: UTF_8.new_decoder(),
            kept_input: String::new(),
            is_mid_line: false,
            stops_when_starved: false,
        }
    }

    pub(super) fn connect(&mut self, streams: Streams) {
        self.streams = streams;
    }

    /// All that the program has written.
    pub fn output(&self) -> &str {
        &self.transcript[..self.cursors.written]
    }

    /// Marks the console as changed only if the output is longer than the `written` bytes that it had.
    pub(super) fn note_change(console: &mut ResMut<Self>, written: usize) {
        if console.output().len() != written {
            console.set_changed();
        }
    }

    pub(super) fn unread(&self) -> &str {
        &self.cursors.input[self.cursors.read..]
    }

    pub(super) fn replace_unread(&mut self, input: Arc<str>) {
        self.cursors = Cursors { input, read: 0, starved: false, ..self.cursors };
    }

    /// Takes on what another copy of the run has written, so that its snapshots fit here too.
    pub(super) fn copy_transcript(&mut self, other: &Self) {
        self.transcript.clone_from(&other.transcript);
    }

    pub(super) fn forget_output(&mut self) {
        self.transcript.clear();
        self.cursors.written = 0;
    }

    /// Drops what later turns wrote, because an edit has changed what they will do.
    pub(super) fn forget_future(&mut self) {
        self.transcript.truncate(self.cursors.written);
    }

    /// The next character, or `None` at the end of the input.
    pub(super) fn read(&mut self) -> Result<Option<char>, Halt> {
        while self.unread().is_empty() && self.streams.input.is_some() {
            self.refill()?;
        }
        let next = self.unread().chars().next();
        self.cursors.read += next.map_or(0, char::len_utf8);
        self.cursors.starved |= next.is_none();
        if next.is_none() && self.stops_when_starved { Err(Halt::Stalled) } else { Ok(next) }
    }

    /// A line without its end, cut off once it is longer than `most`. `None` at the end of input.
    pub(super) fn read_line(&mut self, most: usize) -> Result<Option<Vec<char>>, Halt> {
        let was_starved = self.cursors.starved;
        let mut line = Vec::new();
        while line.len() <= most {
            match self.read()? {
                Some('\n') => {
                    line.pop_if(|last| *last == '\r');
                    break;
                }
                Some(next) => line.push(next),
                None if line.is_empty() => return Ok(None),
                // A last line with no end is still a line.
                None => {
                    self.cursors.starved = was_starved;
                    break;
                }
            }
        }
        Ok(Some(line))
    }

    fn refill(&mut self) -> Result<(), Halt> {
        // A prompt has to be seen before its answer can be typed.
        self.flush()?;
        let Some(input) = &mut self.streams.input else { return Ok(()) };
        let mut bytes = vec![0; BUFFER];
        let length = match input.reader.read(&mut bytes) {
            Ok(length) => length,
            Err(cause) if cause.kind() == ErrorKind::Interrupted => return Ok(()),
            Err(cause) => return Err(Halt::of_io("read the input", &cause)),
        };
        // Each bad byte becomes the three of U+FFFD, and some may be left over from before.
        let mut text = String::with_capacity(3 * (length + 4));
        let _ = self.decoder.decode_to_string(&bytes[..length], &mut text, length == 0);
        if input.is_kept {
            if self.kept_input.len() + text.len() > MOST_CAPTURED {
                return Err(too_much_to_keep("input"));
            }
            self.kept_input += &text;
        }
        self.replace_unread(text.into());
        if length == 0 {
            self.streams.input = None;
        }
        Ok(())
    }

    pub(super) fn write(&mut self, character: char) -> Result<(), Halt> {
        if self.cursors.written == self.transcript.len() {
            if self.transcript.len() >= MOST_CAPTURED {
                return Err(too_much_to_keep("output"));
            }
            self.transcript.push(character);
        }
        self.cursors.written += character.len_utf8();
        if self.cursors.written >= BUFFER { self.flush() } else { Ok(()) }
    }

    pub(super) fn flush(&mut self) -> Result<(), Halt> {
        let Some(writer) = &mut self.streams.writer else { return Ok(()) };
        if self.transcript.is_empty() {
            return Ok(());
        }
        let written = writer.write_all(self.transcript.as_bytes()).and_then(|()| writer.flush());
        self.is_mid_line = !self.transcript.ends_with('\n');
        self.transcript.clear();
        self.cursors.written = 0;
        written.map_err(|cause| Halt::of_io("write the output", &cause))
    }
}
