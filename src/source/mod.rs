//! Text from a file: decoding, spans, the one diagnostic type, and safe reading and writing.

mod complaints;
mod decode;
mod diagnostic;
mod diagnostics;
mod folder;
mod json;
mod printable;
mod span;
mod text;
mod write;

pub use self::json::read_json;
pub use complaints::unexpected_character;
pub use decode::SavedForm;
pub use diagnostic::{Diagnostic, nearest_word};
pub use diagnostics::Diagnostics;
pub use folder::{
    Embedded, Fetched, Folder, LARGEST_FILE, Reach, Unsaved, identity, peek_standard_input,
    read_bytes, read_file, read_text, refuse_too_large, take_standard_input, too_large,
};
pub use printable::{
    CommandGuard, abridged, counted, grouped, in_quotes, printable, quoted, sentence, shortened,
};
pub use span::{Position, Span};
pub use text::{Lines, Source, is_blank, spliced};
pub use write::{file_stem_for, unwritable, write_atomically};
