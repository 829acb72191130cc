//! A client in memory, with one open document.

use lsp_server::{Connection, Message, Notification, Request, ResponseError};
use serde_json::{Value, json};
use std::thread::{self, JoinHandle};
use std::time::Duration;

pub const URI: &str = "file:///a.js";

/// A range, from its start's line and character and then its end's.
pub fn range([a, b, c, d]: [u32; 4]) -> Value {
    json!({ "start": { "line": a, "character": b }, "end": { "line": c, "character": d } })
}

pub struct Client {
    connection: Connection,
    server: JoinHandle<Result<(), String>>,
}

impl Client {
    pub fn open(text: &str) -> Self {
        let (connection, other) = Connection::memory();
        let server = thread::spawn(|| lexer_server::serve(other).map_err(|e| e.to_string()));
        let client = Self { connection, server };
        let handshake = client.request("initialize", json!({ "capabilities": {} }));
        handshake.unwrap();
        client.notify("initialized", json!({}));
        let item = json!({ "uri": URI, "languageId": "javascript", "version": 0, "text": text });
        client.tell("textDocument/didOpen", json!({ "textDocument": item }));
        client
    }

    pub fn request(&self, method: &str, params: Value) -> Result<Value, ResponseError> {
        let request = Request::new(1.into(), method.into(), params);
        self.connection.sender.send(request.into()).unwrap();
        match self.receive() {
            Message::Response(response) => response.response_result,
            other => panic!("expected a response, got {other:?}"),
        }
    }

    pub fn notify(&self, method: &str, params: Value) {
        let note = Notification::new(method.into(), params);
        self.connection.sender.send(note.into()).unwrap();
    }

    /// Sends a notification, and gives the parameters of the one that comes back.
    pub fn tell(&self, method: &str, params: Value) -> Value {
        self.notify(method, params);
        match self.receive() {
            Message::Notification(note) => note.params,
            other => panic!("expected a notification, got {other:?}"),
        }
    }

    pub fn edit(&self, range: Value, text: &str) -> Value {
        let params = json!({
            "textDocument": { "uri": URI, "version": 1 },
            "contentChanges": [{ "range": range, "text": text }],
        });
        self.tell("textDocument/didChange", params)
    }

    /// The tokens in `range`, or all if that is null.
    pub fn tokens(&self, range: Value) -> Result<Value, ResponseError> {
        let form = if range.is_null() { "full" } else { "range" };
        let params = json!({ "textDocument": { "uri": URI }, "range": range });
        let result = self.request(&format!("textDocument/semanticTokens/{form}"), params)?;
        Ok(result["data"].clone())
    }

    pub fn exit(self) -> Result<(), String> {
        self.notify("exit", Value::Null);
        self.server.join().unwrap()
    }

    fn receive(&self) -> Message {
        let patience = Duration::from_secs(60);
        self.connection.receiver.recv_timeout(patience).unwrap()
    }
}
