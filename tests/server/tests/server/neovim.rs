//! Neovim edits a file and records what the server says, which must be what a full scan gives.

use crate::full_scan::{decode, scan};
use serde_json::Value;
use std::fmt::Debug;
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

const SAMPLE: &str = include_str!("../../../../lexer-runtime/examples/samples/basket.js");
const WIDE: &str = "let 𠮷 = '😀é' + `👩‍👩‍👧\n\n${a /* 🎉 */}😀`;\u{2028}b\x0C= /😀/u; // 😀\n";

/// Runs `neovim.lua` on a file of `text`, and gives its record.
fn record(text: &str) -> Value {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("neovim");
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("edited.js"), text).unwrap();
    fs::write(folder.join("script.lua"), include_str!("neovim.lua")).unwrap();
    let mut neovim = Command::new("nvim")
        .args([
            "--headless",
            "--clean",
            "-n",
            "edited.js",
            "-S",
            "script.lua",
        ])
        .current_dir(&folder)
        .env("SERVER", env!("CARGO_BIN_EXE_lexer-server"))
        .envs(["XDG_CACHE_HOME", "XDG_STATE_HOME"].map(|name| (name, &folder)))
        .stdin(Stdio::null())
        .stderr(File::create(folder.join("stderr")).unwrap())
        .spawn()
        .expect("this test needs `nvim`");
    let deadline = Instant::now() + Duration::from_secs(120);
    while neovim.try_wait().unwrap().is_none() && Instant::now() < deadline {
        sleep(Duration::from_millis(20));
    }
    neovim.kill().unwrap();
    let status = neovim.wait().unwrap();
    let said = fs::read_to_string(folder.join("stderr")).unwrap();
    assert!(status.success(), "Neovim failed or hung, {status}: {said}");
    serde_json::from_slice(&fs::read(folder.join("record.json")).unwrap()).unwrap()
}

/// Shows only the first difference, since the lists are long.
#[track_caller]
fn assert_same<T: PartialEq + Debug>(got: &[T], expected: &[T], step: &Value) {
    for index in 0..got.len().max(expected.len()) {
        let name = &step["name"];
        assert_eq!(got.get(index), expected.get(index), "after {name}");
    }
}

#[test]
#[ignore = "needs Neovim"]
fn neovim_gets_the_tokens_of_a_full_scan() {
    let body = SAMPLE.split_once('\n').unwrap().1;
    let text = format!("{SAMPLE}{}", format!("{WIDE}{body}").repeat(8)).replace('\n', "\r\n");
    let record = record(&text);
    let legend = record["legend"].as_array().unwrap();
    let steps = record["steps"].as_array().unwrap();
    assert_eq!(steps[0]["text"], text);

    for step in steps {
        let (mut tokens, diagnostics) = scan(step["text"].as_str().unwrap(), legend);
        assert_same(&decode(&step["full"]), &tokens, step);
        assert_same(step["diagnostics"].as_array().unwrap(), &diagnostics, step);
        let lines = step["from"].as_u64().unwrap()..step["to"].as_u64().unwrap();
        tokens.retain(|token| lines.contains(&token[0].into()));
        assert_same(&decode(&step["range"]), &tokens, step);
    }

    // A whole text, sent again, would hide any fault in following the edits.
    assert_eq!(record["opened"], 1);
    let changes = record["changes"].as_array().unwrap();
    assert!(changes.len() > steps.len() && steps.len() > 150);
    for change in changes {
        assert!(change["range"].is_object(), "not incremental: {change}");
        assert!(change["text"].as_str().unwrap().len() < text.len() / 4);
    }
}
