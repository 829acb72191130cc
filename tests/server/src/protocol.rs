//! The messages that the server takes and sends.

use crate::document::Document;
use crate::legend::LEGEND;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    MessageType, PublishDiagnosticsParams, SemanticTokensParams, SemanticTokensRangeParams,
    TextDocumentSyncKind, Uri,
};
use serde_json::{Value, from_value, json};
use std::collections::HashMap;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Serves one client, from its `initialize` to its `exit`.
///
/// # Errors
///
/// If the handshake fails, or the client leaves without a `shutdown`. A bad request or notification
/// is reported to the client, and the server goes on.
pub fn serve(connection: Connection) -> Result<()> {
    connection.initialize(json!({
        "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::INCREMENTAL },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": LEGEND, "tokenModifiers": [] },
            "full": true,
            "range": true,
        },
    }))?;
    let mut server = Server::default();
    for message in &connection.receiver {
        let reply = match message {
            Message::Request(request) => Some(server.answer(request).into()),
            Message::Notification(note) if note.method == "exit" => break,
            Message::Notification(note) => server.take(note).map(Message::from),
            Message::Response(_) => None,
        };
        if let Some(reply) = reply {
            connection.sender.send(reply)?;
        }
    }
    if !server.shut_down {
        return Err("the client left without a shutdown".into());
    }
    Ok(())
}

#[derive(Default)]
struct Server {
    documents: HashMap<Uri, Document>,
    shut_down: bool,
}

impl Server {
    fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let refuse = |code: ErrorCode, reason: &str| {
            Response::new_err(id.clone(), code as i32, format!("{method}: {reason}"))
        };
        let result = match method.as_str() {
            _ if self.shut_down => {
                return refuse(ErrorCode::InvalidRequest, "the server has shut down");
            }
            "shutdown" => {
                self.shut_down = true;
                Ok(Value::Null)
            }
            "textDocument/semanticTokens/full" => self.full(params),
            "textDocument/semanticTokens/range" => self.range(params),
            _ => return refuse(ErrorCode::MethodNotFound, "no such method"),
        };
        match result {
            Ok(value) => Response::new_ok(id, value),
            Err(error) => refuse(ErrorCode::InvalidParams, &error.to_string()),
        }
    }

    fn full(&self, params: Value) -> Result<Value> {
        let params: SemanticTokensParams = from_value(params)?;
        self.tokens(&params.text_document.uri, None)
    }

    fn range(&self, params: Value) -> Result<Value> {
        let params: SemanticTokensRangeParams = from_value(params)?;
        self.tokens(&params.text_document.uri, Some(params.range))
    }

    fn tokens(&self, uri: &Uri, range: Option<lsp_types::Range>) -> Result<Value> {
        let document = self.documents.get(uri).ok_or_else(|| not_open(uri))?;
        Ok(json!(lsp_types::SemanticTokens {
            result_id: None,
            data: document.semantic_tokens(range)?,
        }))
    }

    fn take(&mut self, Notification { method, params }: Notification) -> Option<Notification> {
        let result = match method.as_str() {
            "textDocument/didOpen" => self.open(params),
            "textDocument/didChange" => self.change(params),
            "textDocument/didClose" => self.close(params),
            _ => return None,
        };
        Some(match result {
            Ok(errors) => Notification::new("textDocument/publishDiagnostics".into(), errors),
            // A notification has no response that could carry the error.
            Err(error) => Notification::new(
                "window/showMessage".into(),
                json!({ "type": MessageType::ERROR, "message": format!("{method}: {error}") }),
            ),
        })
    }

    fn open(&mut self, params: Value) -> Result<PublishDiagnosticsParams> {
        let item = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
        Ok(self.keep(item.uri, item.version, Document::new(&item.text)))
    }

    fn change(&mut self, params: Value) -> Result<PublishDiagnosticsParams> {
        let params: DidChangeTextDocumentParams = from_value(params)?;
        let (uri, version) = (params.text_document.uri, params.text_document.version);
        // After a bad edit the text is no longer the client's, so it is not put back.
        let mut document = self.documents.remove(&uri).ok_or_else(|| not_open(&uri))?;
        for change in params.content_changes {
            let edited = document.edit(change.range, &change.text);
            edited.map_err(|error| format!("{error}; open {} again", uri.as_str()))?;
        }
        Ok(self.keep(uri, version, document))
    }

    fn close(&mut self, params: Value) -> Result<PublishDiagnosticsParams> {
        let params: DidCloseTextDocumentParams = from_value(params)?;
        let uri = params.text_document.uri;
        self.documents.remove(&uri);
        Ok(PublishDiagnosticsParams::new(uri, Vec::new(), None))
    }

    fn keep(&mut self, uri: Uri, version: i32, document: Document) -> PublishDiagnosticsParams {
        let diagnostics = document.diagnostics();
        self.documents.insert(uri.clone(), document);
        PublishDiagnosticsParams::new(uri, diagnostics, Some(version))
    }
}

fn not_open(uri: &Uri) -> String {
    format!("{} is not open", uri.as_str())
}
