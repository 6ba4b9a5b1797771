//! The comment that starts a compiled program.

use crate::source::Source;

pub(super) const HEADING: &str =
    "Compiled from brainfuck. Each comment gives a command with its line and column.";

/// Whether `program` says that it was compiled from brainfuck.
pub fn is_compiled(program: &Source) -> bool {
    program.text().trim_start().strip_prefix("// ").is_some_and(|rest| rest.starts_with(HEADING))
}
