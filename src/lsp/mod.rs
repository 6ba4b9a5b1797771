//! The language server. It only translates between the protocol and [`analysis`](crate::analysis).

mod answers;
mod background;
mod documents;
mod positions;
mod reports;
mod requests;
mod server;
mod transport;
mod uri;

use std::{
    io::{BufRead, Write},
    sync::mpsc::{self, RecvTimeoutError},
    time::Duration,
};

use lsp_server::Message;

use self::{
    server::{OpenWindow, Phase, Server},
    transport::Client,
};
use crate::{
    platform::{Job, Steps},
    source::Reach,
};

/// How often the work in the background is looked at, and else the files on disk.
const POLL_WORK_EVERY: Duration = Duration::from_millis(2);
const POLL_FILES_EVERY: Duration = Duration::from_millis(500);

/// Serves until the client says to exit, or is gone. Tells whether it had asked for a shutdown.
pub fn serve(
    mut input: impl BufRead + Send + 'static,
    output: impl Write + 'static,
    reach: Reach,
    open_window: OpenWindow,
) -> bool {
    let (sender, inbox) = mpsc::channel();
    let _reader = Job::start(Steps(move || match transport::read(&mut input) {
        Some(message) => sender.send(message).err().map(drop),
        None => Some(()),
    }));
    let mut server = Server::new(Client(Box::new(output)), reach, open_window);
    loop {
        let wait = if server.is_busy() { POLL_WORK_EVERY } else { POLL_FILES_EVERY };
        let first = inbox.recv_timeout(wait);
        if matches!(first, Err(RecvTimeoutError::Disconnected)) {
            return server.phase == Phase::ShutDown;
        }
        if first.is_err() && wait == POLL_FILES_EVERY {
            server.look_at_disk();
        }
        // A burst of keys is checked once, on its last text.
        for message in first.into_iter().chain(inbox.try_iter()) {
            match message {
                Ok(Message::Notification(exit)) if exit.method == "exit" => {
                    return server.phase == Phase::ShutDown;
                }
                Ok(Message::Notification(notification)) => server.take_notice(notification),
                Ok(Message::Request(request)) => server.answer(request),
                Ok(Message::Response(_)) => {}
                Err(refusal) => server.client.refuse(refusal),
            }
        }
        if server.phase == Phase::Serving {
            server.catch_up();
            server.send_slow_answer();
        }
    }
}
