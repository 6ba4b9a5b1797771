//! A program's input and output.

use std::{
    io::{ErrorKind, Read, Write},
    sync::Arc,
};

use bevy_ecs::prelude::*;
use encoding_rs::{Decoder, UTF_8};

use super::Halt;
use crate::source::Diagnostic;

const MOST_CAPTURED: usize = 32 << 20;
const BUFFER: usize = 1 << 16;

/// Where input comes from and output goes, for a run that is not all in memory.
#[derive(Default)]
pub struct Streams {
    /// Read only when the program asks for more than it has been given.
    pub reader: Option<Box<dyn Read + Send + Sync>>,
    /// Without one, the output is captured.
    pub writer: Option<Box<dyn Write + Send + Sync>>,
}

/// The part of the console that a snapshot holds.
#[derive(Clone, Debug, Default)]
pub(super) struct Bookmark {
    input: Arc<str>,
    read: usize,
    written: usize,
    /// Whether the program has asked for input that was not there.
    pub starved: bool,
}

#[derive(Resource)]
pub(super) struct Console {
    pub bookmark: Bookmark,
    /// The output up to the furthest turn reached. A replay writes the same again, so going back
    /// only moves the bookmark, and no snapshot needs a copy.
    transcript: String,
    pub streams: Streams,
    decoder: Decoder,
    /// Whether the output that was last sent stopped short of a line end.
    pub is_mid_line: bool,
}

/// The character with this code, or U+FFFD if there is none.
pub(super) fn character(code: i64) -> char {
    u32::try_from(code).ok().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}

impl Console {
    pub fn new(input: &str) -> Self {
        Self {
            bookmark: Bookmark { input: input.into(), ..Bookmark::default() },
            transcript: String::new(),
            streams: Streams::default(),
            decoder: UTF_8.new_decoder_without_bom_handling(),
            is_mid_line: false,
        }
    }

    pub fn output(&self) -> &str {
        &self.transcript[..self.bookmark.written]
    }

    pub fn unread(&self) -> &str {
        &self.bookmark.input[self.bookmark.read..]
    }

    pub fn replace_unread(&mut self, input: Arc<str>) {
        self.bookmark = Bookmark { input, read: 0, starved: false, ..self.bookmark };
    }

    /// Drops what later turns wrote, because an edit has changed what they will do.
    pub fn forget_future(&mut self) {
        self.transcript.truncate(self.bookmark.written);
    }

    pub fn read(&mut self) -> Result<Option<char>, Halt> {
        while self.unread().is_empty() && self.streams.reader.is_some() {
            self.refill()?;
        }
        let next = self.unread().chars().next();
        self.bookmark.read += next.map_or(0, char::len_utf8);
        self.bookmark.starved |= next.is_none();
        Ok(next)
    }

    /// A line without its end, cut off once it is longer than `most`. `None` at the end of input.
    pub fn read_line(&mut self, most: usize) -> Result<Option<Vec<char>>, Halt> {
        let was_starved = self.bookmark.starved;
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
                    self.bookmark.starved = was_starved;
                    break;
                }
            }
        }
        Ok(Some(line))
    }

    fn refill(&mut self) -> Result<(), Halt> {
        // A prompt has to be seen before its answer can be typed.
        self.flush()?;
        let Some(reader) = &mut self.streams.reader else { return Ok(()) };
        let mut bytes = vec![0; BUFFER];
        let length = match reader.read(&mut bytes) {
            Ok(length) => length,
            Err(cause) if cause.kind() == ErrorKind::Interrupted => return Ok(()),
            Err(cause) => return Err(Halt::of_io("read the input", &cause)),
        };
        // Each bad byte becomes the three of U+FFFD, and some may be left over from before.
        let mut text = String::with_capacity(3 * (length + 4));
        let _ = self.decoder.decode_to_string(&bytes[..length], &mut text, length == 0);
        self.replace_unread(text.into());
        if length == 0 {
            self.streams.reader = None;
        }
        Ok(())
    }

    pub fn write(&mut self, character: char) -> Result<(), Halt> {
        if self.bookmark.written == self.transcript.len() {
            if self.transcript.len() >= MOST_CAPTURED {
                let message = format!(
                    "more output than the limit of {} MiB that can be kept",
                    MOST_CAPTURED >> 20
                );
                return Err(Halt::error(
                    Diagnostic::error(message)
                        .help("`cratefort run` without --json has no such limit"),
                ));
            }
            self.transcript.push(character);
        }
        self.bookmark.written += character.len_utf8();
        if self.bookmark.written >= BUFFER { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result<(), Halt> {
        let Some(writer) = self.streams.writer.as_mut().filter(|_| !self.transcript.is_empty())
        else {
            return Ok(());
        };
        let written = writer.write_all(self.transcript.as_bytes()).and_then(|()| writer.flush());
        self.is_mid_line = !self.transcript.ends_with('\n');
        self.transcript.clear();
        self.bookmark.written = 0;
        written.map_err(|cause| Halt::of_io("write the output", &cause))
    }
}
