//! Types texts into the HTML page in headless Chromium.
//!
//! The browser is the one that `CHROMIUM` names, or else the first found on `PATH`.

use lexer_automata::base::set::Unit;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// What the script in page.js reports for `cases`, each a text and a mode to start in. It steps
/// through the first `stepped` of them.
pub fn visit(
    test: &str,
    page: &str,
    unit: Unit,
    cases: &[(Vec<u8>, usize)],
    stepped: usize,
) -> Value {
    let typed = |text: &[u8]| match unit {
        Unit::Char => String::from_utf8_lossy(text)
            .replace('\\', r"\\")
            .replace('\r', r"\r"),
        Unit::Byte => String::from_iter(text.iter().map(|byte| format!(r"\x{byte:02x}"))),
    };
    let input = cases
        .iter()
        .map(|(text, mode)| json!({"text": typed(text), "mode": mode}));
    let input = Value::from_iter(input).to_string().replace('<', r"\u003c");
    let setup = format!(
        "const cases = {input}, stepped = {stepped}, errors = []; onerror = e => errors.push(e);"
    );
    let report = open(
        test,
        &format!("{page}<script>{setup}{}</script>", include_str!("page.js")),
    );
    assert_eq!(report["errors"], json!([]));
    report
}

fn browser() -> PathBuf {
    let on_path = |name| {
        let path = env::var_os("PATH")?;
        env::split_paths(&path)
            .map(|dir| dir.join(name))
            .find(|file| file.is_file())
    };
    let names = ["chromium", "chromium-browser", "google-chrome"];
    let found = env::var_os("CHROMIUM").map(PathBuf::from);
    let found = found.or_else(|| names.into_iter().find_map(on_path));
    found.expect("install Chromium, or set CHROMIUM to its path")
}

fn open(test: &str, html: &str) -> Value {
    let dir =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("page-{test}-{}", std::process::id()));
    fs::create_dir_all(&dir).unwrap();
    fs::write(dir.join("page.html"), html).unwrap();
    let mut command = Command::new(browser());
    command.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--dump-dom",
    ]);
    // Chromium's sandbox refuses to run as root.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&dir.metadata().unwrap()) == 0 {
        command.arg("--no-sandbox");
    }
    command.arg(format!("--user-data-dir={}", dir.join("profile").display()));
    let output = command.arg(dir.join("page.html")).output().unwrap();
    let dom = String::from_utf8_lossy(&output.stdout);
    let Some((_, results)) = dom.split_once("<body>RESULTS ") else {
        panic!(
            "{} did not run: {}",
            dir.display(),
            String::from_utf8_lossy(&output.stderr)
        );
    };
    // The browser's other processes may still be writing there.
    let _ = fs::remove_dir_all(&dir);
    let pieces = results.split(' ').next().unwrap().split('%').skip(1);
    let mut bytes = Vec::new();
    for piece in pieces {
        bytes.push(u8::from_str_radix(&piece[..2], 16).unwrap());
        bytes.extend(piece[2..].bytes());
    }
    serde_json::from_slice(&bytes).unwrap()
}
