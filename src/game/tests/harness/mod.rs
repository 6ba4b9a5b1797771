//! The methods of a `TestWindow` that many tests share.

mod acting;
mod looking;
mod opening;
mod waiting;
