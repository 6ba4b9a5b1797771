//! Messages on standard input and output. No bad one ends the conversation.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

/// In bytes. The largest file, with each of its characters escaped, is less.
const LARGEST_MESSAGE: u64 = 128 << 20;
/// The length of `\uD83D`.
const ESCAPE: usize = 6;
const LONGEST_HEADER: u64 = 4096;

/// What is no message at all, as the response that says so.
pub struct Refusal(Value);

/// `None` at the end of the input. The crate's own reader gives up at the first bad byte, and
/// believes any length.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Refusal>> {
    let length = read_headers(input)?;
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&read| read as u64 == length)?;
    let body = with_whole_characters(&body);
    let refusal = |id: &Value, code: ErrorCode, message: String| {
        Refusal(
            json!({"jsonrpc": "2.0", "id": id, "error": {"code": code as i32, "message": message}}),
        )
    };
    Some(serde_json::from_str(&body).map_err(|_| match serde_json::from_str::<Value>(&body) {
        Ok(json) => refusal(&json["id"], ErrorCode::InvalidRequest, "this is no request".into()),
        Err(error) => refusal(&Value::Null, ErrorCode::ParseError, error.to_string()),
    }))
}

/// An editor's text can have half of an emoji in it, which JSON can carry and a Rust string can't.
/// U+FFFD takes its place, which is one UTF-16 unit too, so that all columns stay.
fn with_whole_characters(body: &[u8]) -> String {
    let mut text = String::from_utf8_lossy(body).into_owned();
    let unit_at = |text: &str, at: usize| {
        u16::from_str_radix(text.get(at..at + ESCAPE)?.strip_prefix("\\u")?, 16).ok()
    };
    let mut searched = 0;
    while let Some(found) = text.as_bytes().iter().skip(searched).position(|&byte| byte == b'\\') {
        let at = searched + found;
        searched = at
            + match (unit_at(&text, at), unit_at(&text, at + ESCAPE)) {
                (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => 2 * ESCAPE,
                (Some(0xd800..0xe000), _) => {
                    text.replace_range(at..at + ESCAPE, "\\ufffd");
                    ESCAPE
                }
                _ => 2,
            };
    }
    text
}

/// Passes over all that comes before the next sensible length, and the blank line after that.
fn read_headers(input: &mut impl BufRead) -> Option<u64> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, digits)) = line.rsplit_once("content-length:") {
            length = digits.trim().parse().ok().filter(|&length| length <= LARGEST_MESSAGE);
        } else if line.trim().is_empty() && length.is_some() {
            return length;
        }
    }
}

/// The way to the client.
pub struct Client(pub Box<dyn Write>);

impl Client {
    /// A client that has gone is noticed at the end of the input.
    pub fn send(&mut self, message: impl Into<Message>) {
        let _ = message.into().write(&mut self.0);
    }

    pub fn refuse(&mut self, Refusal(response): Refusal) {
        let body = response.to_string();
        let written: io::Result<()> =
            write!(self.0, "Content-Length: {}\r\n\r\n{body}", body.len());
        let _ = written.and_then(|()| self.0.flush());
    }

    pub fn notify<N: gen_lsp_types::Notification>(&mut self, params: N::Params) {
        self.send(lsp_server::Notification::new(N::METHOD.into(), params));
    }
}
