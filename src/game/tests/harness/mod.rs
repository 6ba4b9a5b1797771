//! The methods of a `TestWindow` that many tests share.

mod acting;
mod fitting;
mod looking;
mod opening;
mod waiting;

pub use self::fitting::Input;
