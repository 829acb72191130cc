//! The `rust` example against the compiler's own lexer.

use crate::run::RUST;
use ra_ap_rustc_lexer::{FrontmatterAllowed, LiteralKind, TokenKind, strip_shebang, tokenize};
use std::path::{Path, PathBuf};
use std::process::Command;

/// The example's name for a kind of token, with keywords as identifiers.
fn name(kind: TokenKind) -> &'static str {
    use TokenKind::*;
    match kind {
        LineComment { doc_style } | BlockComment { doc_style, .. } => match doc_style {
            Some(_) => "DocComment",
            None => "Comment",
        },
        Ident | RawIdent | UnknownPrefix => "Identifier",
        Lifetime { .. } | RawLifetime | UnknownPrefixLifetime => "Lifetime",
        Literal { kind, .. } => match kind {
            LiteralKind::Int { .. } => "Integer",
            LiteralKind::Float { .. } => "Float",
            LiteralKind::Char { .. } | LiteralKind::Byte { .. } => "Character",
            LiteralKind::Str { .. } | LiteralKind::ByteStr { .. } | LiteralKind::CStr { .. } => {
                "String"
            }
            _ => "RawString",
        },
        OpenParen | OpenBrace | OpenBracket => "Open",
        CloseParen | CloseBrace | CloseBracket => "Close",
        Unknown | InvalidIdent => "not Rust",
        _ => "Punctuation",
    }
}

/// What the example should print: the place, kind and text of each token.
fn expected(source: &str) -> Vec<String> {
    let shebang = strip_shebang(source).map(|len| source.split_at(len));
    let mut lines = Vec::from_iter(shebang.map(|(text, _)| format!("1:1\tShebang\t{text:?}")));
    let mut rest = shebang.map_or(source, |(_, rest)| rest);
    let (mut line, mut column) = (1, 1);
    while let Some(token) = tokenize(rest, FrontmatterAllowed::No).next() {
        // Before the 2024 edition, the compiler splits `##` and `#"` again.
        let len = if token.kind == TokenKind::GuardedStrPrefix {
            1
        } else {
            token.len
        };
        let text;
        (text, rest) = rest.split_at(len as usize);
        if token.kind != TokenKind::Whitespace {
            lines.push(format!("{line}:{column}\t{}\t{text:?}", name(token.kind)));
        }
        for c in text.chars() {
            (line, column) = if c == '\n' {
                (line + 1, 1)
            } else {
                (line, column + 1)
            };
        }
    }
    lines
}

/// Gives the number of tokens.
fn compare(source: &str, label: &str) -> usize {
    // The compiler, too, does this before it lexes.
    let source = source.replace("\r\n", "\n");
    let output = RUST
        .output(&source)
        .replace("\tKeyword\t", "\tIdentifier\t");
    let expected = expected(&source);
    for (found, expected) in output.lines().zip(&expected) {
        assert_eq!(found, expected, "in {label}");
    }
    assert_eq!(output.lines().count(), expected.len(), "in {label}");
    expected.len()
}

fn cargo(arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO"))
        .args(arguments)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

fn rust_files(directory: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in directory.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(rust_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files
}

#[test]
fn real_crates_have_the_compilers_tokens() {
    let version = cargo(&["-vV"]);
    let host = version
        .lines()
        .find_map(|line| line.strip_prefix("host: "))
        .unwrap();
    let metadata = cargo(&[
        "metadata",
        "--format-version=1",
        "--locked",
        "--filter-platform",
        host,
    ]);
    let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
    let packages = metadata["packages"].as_array().unwrap();
    for name in [
        "syn",
        "proc-macro2",
        "quote",
        "serde_json",
        "memchr",
        "ra-ap-rustc_lexer",
    ] {
        let package = packages
            .iter()
            .find(|package| package["name"] == name)
            .expect(name);
        let manifest = Path::new(package["manifest_path"].as_str().unwrap());
        let files = rust_files(manifest.parent().unwrap());
        let tokens: usize = files
            .iter()
            .map(|path| {
                compare(
                    &std::fs::read_to_string(path).unwrap(),
                    &path.to_string_lossy(),
                )
            })
            .sum();
        println!("{name}: {} files, {tokens} tokens", files.len());
        assert!(tokens > 5000, "{name} has only {tokens} tokens");
    }
}

#[test]
fn tricky_snippets_have_the_compilers_tokens() {
    let deep = format!("{} {} a", "/*".repeat(5000), "*/".repeat(5000));
    for source in [
        &*RUST.sample(),
        &deep,
        "1..2 1...2 1..=2 1. 1.0.0 1.e3 1._a 1.é 1.max(2) t.0.1 1.;1.",
        "1e3 1E+3 1e-_3 1_e3_ 1.5e3f64 1f32 0x1e+3 0xFFu8 0b1_0i8 0o7 0_ 00 1_u8 0x_1 1px 0b1..",
        r"'a' 'a 'ab '_ '_' 'static <'a,'b> '\'' '\\' '\u{1F600}' '\x7f' 'é' 'é ' ' '/' 'r#a 'a'b '1'",
        r#"b'a' b'\'' b"a" c"a" "a\"b" "a\\" "a"suffix "" '"' b c br cr r"#,
        "\"a\\\n b\n\" x",
        r####"r"\" r#"a"b"# r##"a"#"## br#""#x cr"a" r#"a"## r"a"b"c" r#a r#r"b" r"####,
        "/**/ /***/ /** a */ /*! a */ /*/ */ /* /*/ */ */ /*** a */ /* \" */ /*!*/ / *",
        "//\n///\n////\n//!\n/// a\n//// a\n// /*\n//!!\n///",
        "#!/bin/sh\na",
        "#!",
        "#!\n",
        "#![a]",
        "#! /* /* */ */ // b\n [a]",
        "#!/* /* /* /* */ */ */ *///\n/**/[a]",
        "#! /** b */[a]",
        "#!/* b\na",
        "#! /// b\n[a]",
        "#!#!#![a]",
        " #!a\n#!b",
        "a\u{85}b\u{200E}c\u{2028}d\u{B}\u{C}_ __ ñ 変数 a·b fn fnord",
        "<<= >>= ..= :: -> => && || $a #a#b ## #\"a\" ~ @ ? % ^",
    ] {
        compare(source, source);
    }
}

#[test]
fn keywords_are_whole_words() {
    assert_eq!(
        RUST.output("fn fnord r#fn"),
        "1:1\tKeyword\t\"fn\"\n1:4\tIdentifier\t\"fnord\"\n1:10\tIdentifier\t\"r#fn\"\n"
    );
}

#[test]
fn errors_name_their_cause_and_place() {
    RUST.rejects("a \"b\\\"", "1:3", "no closing `\"`");
    RUST.rejects("a r##\"b\"#", "1:3", "raw string");
    RUST.rejects("a r#;", "1:3", "raw string");
    RUST.rejects("a\n/* /* */", "2:1", "no closing `*/`");
    RUST.rejects("a 'bc'", "1:3", "one character");
    RUST.rejects("a ''", "1:3", "one character");
    RUST.rejects("a 0x;", "1:3", "no digits");
    RUST.rejects("a 1.0e+;", "1:3", "no digits");
    let lone_cr = RUST.run("// a\rb\r");
    assert!(lone_cr.code == Some(1) && lone_cr.stderr.contains("lone CR"));
    RUST.rejects("a € b", "1:3", "unexpected text");
}

#[test]
fn a_report_shows_all_of_its_line_and_no_error_that_bad_utf8_causes() {
    assert!(
        RUST.run("a\n€ b c d e\n")
            .stderr
            .contains("2 | € b c d e\n")
    );
    let stderr = RUST.run(b"a\n/* caf\xE9 */").stderr;
    assert_eq!(stderr.matches("error").count(), 1, "{stderr}");
    assert!(stderr.contains("line 2: invalid UTF-8"), "{stderr}");
}
