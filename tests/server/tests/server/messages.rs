//! Positions that Neovim never sends, and bad input.

use crate::client::{Client, URI, range};
use lsp_server::{ErrorCode, ResponseError};
use serde_json::{Value, json};

/// The line, character and length of each token.
fn places(client: &Client, range: Value) -> Vec<[u32; 3]> {
    let data = client.tokens(range).unwrap();
    let tokens = crate::full_scan::decode(&data).into_iter();
    tokens.map(|[a, b, c, _]| [a, b, c]).collect()
}

#[track_caller]
fn assert_refused(result: Result<Value, ResponseError>, code: ErrorCode, reason: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.code, code as i32);
    assert!(error.message.contains(reason), "{}", error.message);
}

#[test]
fn only_the_protocols_line_ends_count() {
    let client = Client::open("a\rb\r\nc\nd\x0B\x0C\u{2028}\u{2029}'\u{85}😀' e");
    let above = [[0, 0, 1], [1, 0, 1], [2, 0, 1]];
    let last = [[3, 0, 1], [3, 5, 5], [3, 11, 1]];
    assert_eq!(places(&client, Value::Null), [above, last].concat());
}

#[test]
fn an_edit_can_join_two_line_ends() {
    let client = Client::open("a\rb\nc");
    client.edit(range([1, 0, 1, 1]), "");
    assert_eq!(places(&client, Value::Null), [[0, 0, 1], [1, 0, 1]]);
}

#[test]
fn tokens_are_split_at_line_ends() {
    let client = Client::open("x `a\r\n\r\n😀\nb` y");
    let all = [[0, 0, 1], [0, 2, 2], [2, 0, 2], [3, 0, 2], [3, 3, 1]];
    assert_eq!(places(&client, Value::Null), all);
    assert_eq!(places(&client, range([0, 4, 3, 0])), all[2..3]);
    assert_eq!(places(&client, range([3, 1, u32::MAX, 0])), all[3..]);
    assert_eq!(places(&client, range([3, 1, 3, 1])), all[..0]);
}

#[test]
fn positions_are_clamped() {
    for (line, character, error) in [
        (0, u32::MAX, [0, 5, 0, 6]),
        (0, 2, [0, 1, 0, 2]),
        (1, 9, [1, 1, 1, 2]),
        (2, 0, [1, 1, 1, 2]),
        (u32::MAX, u32::MAX, [1, 1, 1, 2]),
    ] {
        let client = Client::open(" 𠮷 a\r\nb");
        let published = client.edit(range([line, character, line, character]), "@");
        assert_eq!(published["diagnostics"][0]["range"], range(error));
    }
}

#[test]
fn a_change_with_no_range_replaces_everything() {
    let client = Client::open("a b\nc");
    let published = client.edit(Value::Null, "if 'x");
    let message = &published["diagnostics"][0]["message"];
    assert_eq!(message, "this string is not closed on its line");
    assert_eq!(places(&client, Value::Null), [[0, 0, 2]]);
}

#[test]
fn closing_clears_the_errors_and_forgets_the_text() {
    let client = Client::open("@");
    let params = json!({ "textDocument": { "uri": URI } });
    let published = client.tell("textDocument/didClose", params);
    assert_eq!(published["diagnostics"], json!([]));
    let tokens = client.tokens(Value::Null);
    assert_refused(tokens, ErrorCode::InvalidParams, "is not open");
}

#[test]
fn bad_requests_are_refused_and_the_server_goes_on() {
    let client = Client::open("a b");
    let unknown = client.request("textDocument/hover", Value::Null);
    assert_refused(unknown, ErrorCode::MethodNotFound, "textDocument/hover");
    let backward = client.tokens(range([0, 2, 0, 1]));
    assert_refused(backward, ErrorCode::InvalidParams, "ends before it starts");
    let negative = client.tokens(json!({ "start": { "line": -1 } }));
    assert_refused(negative, ErrorCode::InvalidParams, "-1");
    client.notify("$/unknown", Value::Null);
    assert_eq!(places(&client, Value::Null), [[0, 0, 1], [0, 2, 1]]);
}

#[test]
fn bad_notifications_are_reported() {
    let client = Client::open("a b");
    for (shown, reason) in [
        (client.tell("textDocument/didOpen", json!({})), "missing"),
        (client.edit(range([0, 2, 0, 1]), ""), "before it starts"),
        (client.edit(range([0, 1, 0, 2]), ""), "is not open"),
    ] {
        let message = shown["message"].as_str().unwrap();
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn exit_is_clean_only_after_shutdown() {
    let error = Client::open("").exit().unwrap_err();
    assert_eq!(error, "the client left without a shutdown");

    let client = Client::open("");
    client.request("shutdown", Value::Null).unwrap();
    let late = client.tokens(Value::Null);
    assert_refused(late, ErrorCode::InvalidRequest, "has shut down");
    assert_eq!(client.exit(), Ok(()));
}
