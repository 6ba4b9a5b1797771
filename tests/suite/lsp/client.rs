//! An editor, as far as the server can tell. The benchmark uses it too.

use std::{
    collections::HashMap,
    io::{BufRead, BufReader, Read, Write},
    path::PathBuf,
    process::{Child, Command, Stdio},
    sync::mpsc::{self, Receiver},
    time::Duration,
};

use serde_json::{Value, json};
use tempfile::TempDir;

/// Only so that a hang fails.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    pub server: Child,
    pub folder: TempDir,
    inbox: Receiver<Value>,
    /// Each open file's text.
    pub texts: HashMap<String, String>,
    /// The latest that were published, by URI.
    pub published: HashMap<String, Value>,
    last_id: u64,
}

impl Client {
    /// In a folder with these files.
    pub fn start(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::with_prefix("é #").unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_cratefort"));
        command.args(["lsp", "--stdio"]).env("CRATEFORT_HOME", folder.path().join("home"));
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, inbox) = mpsc::channel();
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).and(output.read_line(&mut header)).unwrap() > 0 {
                let mut body = vec![0; header.trim()["Content-Length: ".len()..].parse().unwrap()];
                output.read_exact(&mut body).unwrap();
                sender.send(serde_json::from_slice(&body).unwrap()).ok();
                header.clear();
            }
        });
        let (texts, published) = Default::default();
        let mut client = Self { server, folder, inbox, texts, published, last_id: 0 };
        files.iter().for_each(|(name, text)| client.save(name, text));
        client.ask("initialize", json!({"capabilities": {"workspace": {"codeLens": {"refreshSupport": true}}}, "rootUri": client.uri("")}));
        client
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn save(&self, name: &str, text: &str) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.path(name).display().to_string().replace('\\', "/");
        let path = path.replace('é', "%C3%A9").replace(' ', "%20").replace('#', "%23");
        format!("file:///{}", path.trim_start_matches('/'))
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: impl ToString) {
        let body = body.to_string();
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn tell(&mut self, method: &str, params: Value) {
        self.send(json!({"jsonrpc": "2.0", "method": method, "params": params}));
    }

    pub fn wait_for(&mut self, is_it: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = self.inbox.recv_timeout(PATIENCE);
            let message =
                message.unwrap_or_else(|_| panic!("waited in vain, with {:?}", self.published));
            if message["method"] == "textDocument/publishDiagnostics" {
                let params = &message["params"];
                self.published.insert(params["uri"].as_str().unwrap().into(), params.clone());
            }
            if is_it(&message) {
                return message;
            }
        }
    }

    /// Gives its id.
    pub fn begin_to_ask(&mut self, method: &str, params: Value) -> u64 {
        self.last_id += 1;
        self.send(
            json!({"jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params}),
        );
        self.last_id
    }

    /// Gives the whole response.
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        let id = self.begin_to_ask(method, params);
        self.wait_for(|message| message["id"] == id && message["method"].is_null())
    }

    /// Opens the file with this text, or changes it. Gives the new version.
    pub fn write(&mut self, name: &str, text: &str) -> u64 {
        self.last_id += 1;
        let document =
            json!({"uri": self.uri(name), "version": self.last_id, "languageId": "", "text": text});
        let is_open = self.texts.insert(name.into(), text.into()).is_some();
        let method = if is_open { "textDocument/didChange" } else { "textDocument/didOpen" };
        self.tell(method, json!({"textDocument": document, "contentChanges": [{"text": text}]}));
        self.last_id
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.server.kill().and_then(|()| self.server.wait()).ok();
    }
}
