//! `cratefort lsp`

use std::io::{self, BufReader};

use super::{Outcome, Status};
use crate::source::{Diagnostic, Reach};

/// The arguments of `lsp`.
#[derive(clap::Args)]
pub struct Options {
    /// Changes nothing, since there is no other way to talk to it; some editors pass it
    #[arg(long)]
    stdio: bool,
}

pub fn serve(reach: Reach) -> Outcome {
    let is_shut_down =
        crate::lsp::serve(BufReader::new(io::stdin()), io::stdout(), reach, open_window);
    Ok(if is_shut_down { Status::Success } else { Status::Failed })
}

/// The link goes through a pipe, since it may be too long for an argument.
#[cfg(feature = "gui")]
fn open_window(link: &str) -> Result<(), Diagnostic> {
    use std::{
        io::Write,
        process::{Command, Stdio},
    };

    let play = || {
        let mut command = Command::new(std::env::current_exe()?);
        command
            .args(["play", "-"])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::piped());
        let mut window = command.spawn()?;
        window.stdin.take().map_or(Ok(()), |mut pipe| pipe.write_all(link.as_bytes()))?;
        window.wait_with_output()
    };
    let ended = play()
        .map_err(|cause| Diagnostic::error(format!("The window can't be opened: {cause}")))?;
    if ended.status.code() == Some(Status::Unusable as i32) {
        return Err(Diagnostic::error(String::from_utf8_lossy(&ended.stderr).trim()));
    }
    Ok(())
}

#[cfg(not(feature = "gui"))]
fn open_window(_: &str) -> Result<(), Diagnostic> {
    let error = Diagnostic::error("This build of Cratefort has no window");
    Err(error
        .help("To watch a run, have your editor start the one without `no-window` in its name."))
}
