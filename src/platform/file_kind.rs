//! The kinds of thing that a path can lead to.

/// What is at a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    File,
    Folder,
    /// A device or a pipe, which could block or never end.
    Stream,
}
