//! Giving up early on a program that would not fit in a file.

use crate::source::LARGEST_FILE;

pub(super) struct TooLarge;

pub(super) fn check_size(bytes: usize) -> Result<(), TooLarge> {
    if bytes as u64 > LARGEST_FILE { Err(TooLarge) } else { Ok(()) }
}
