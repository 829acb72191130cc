//! The tokens of the `javascript` example against those that acorn's parser takes.

use crate::javascript::{NEEDS_A_PARSER, TRICKY};
use crate::run::JAVASCRIPT;
use crate::tokens::javascript::{Token, reread_slash};
use lexer_runtime::{LexError, Lexer, Span};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

const PACKAGES: [&str; 4] = [
    "acorn@8.14.1",
    "jquery@3.7.1",
    "lodash@4.17.21",
    "typescript@5.8.3",
];

static MODULES: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(PACKAGES.join("+"));
    let complete = folder.join("complete");
    if !complete.exists() {
        std::fs::create_dir_all(&folder).unwrap();
        let mut npm = Command::new("npm");
        npm.args(["install", "--ignore-scripts", "--no-audit", "--no-fund"]);
        stdout(npm.arg("--prefix").arg(&folder).args(PACKAGES));
        std::fs::write(complete, "").unwrap();
    }
    folder.join("node_modules")
});

fn stdout(command: &mut Command) -> String {
    let output = command.output().expect("this test needs node and npm");
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {stderr}");
    String::from_utf8(output.stdout).unwrap()
}

/// What `acorn.js` calls a token.
fn kind(token: Result<Token, LexError>, text: &str) -> &'static str {
    use Token::*;
    match token {
        Ok(Name | PropertyName | EscapedName) => "word",
        Ok(PrivateName) => "private",
        Ok(Number | LegacyNumber) => "number",
        Ok(BigInt) => "bigint",
        Ok(String) => "string",
        Ok(Regex) => "regex",
        Ok(Template | TemplateHead | TemplateMiddle | TemplateTail) => "template",
        Ok(_) if text.starts_with(char::is_alphabetic) => "word",
        Ok(_) => "punctuator",
        Err(_) => "error",
    }
}

#[derive(Default)]
struct Comparison {
    tokens: usize,
    regexes: usize,
    /// How many slashes follow each token after which only a parser can be sure.
    guesses: BTreeMap<String, usize>,
    /// How many slashes had to be read again. Any other difference fails the test.
    wrong: usize,
}

fn compare(path: &Path) -> Comparison {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs/acorn.js");
    let acorn = MODULES.join("acorn");
    let listing = stdout(Command::new("node").args([&*script, &acorn, path]));
    let source = std::fs::read_to_string(path).unwrap();
    let mut scanner = Token::lexer(&source);
    if source.starts_with("#!") {
        // To acorn it is a comment.
        assert_eq!(scanner.next(), Some(Ok(Token::Hashbang)));
    }
    let (mut comparison, mut last) = (Comparison::default(), None);
    for line in listing.lines() {
        let fields: Vec<_> = line.split(' ').collect();
        let span: Span = fields[1].parse().unwrap()..fields[2].parse().unwrap();
        let (expected, gap_start) = ((fields[0], span.clone()), scanner.span().end);
        let mut token = scanner.next().expect(line);
        if source[span.clone()].starts_with('/') {
            let starts_line = source[gap_start..span.start].contains('\n');
            if let Some(last) = last.filter(|&last| is_unsure(last, starts_line)) {
                *comparison.guesses.entry(format!("{last:?}")).or_default() += 1;
                if (token == Ok(Token::Regex)) != (fields[0] == "regex") {
                    comparison.wrong += 1;
                    token = reread_slash(&mut scanner).unwrap();
                }
            }
        }
        let found = (kind(token, scanner.slice()), scanner.span());
        assert_eq!(found, expected, "at {:?} in {path:?}", &source[span]);
        comparison.tokens += 1;
        comparison.regexes += usize::from(token == Ok(Token::Regex));
        last = token.ok();
    }
    assert_eq!(scanner.next(), None, "in {path:?}");
    comparison
}

/// Whether the example's documentation leaves a slash after `last` to a parser.
fn is_unsure(last: Token, starts_line: bool) -> bool {
    use Token::*;
    match last {
        CloseParen | CloseBrace | Increment | Decrement | Of | Yield | Await => true,
        Name | EscapedName | String => starts_line,
        _ => false,
    }
}

#[test]
#[ignore = "needs node and npm"]
fn real_libraries_have_acorns_tokens() {
    let figures = [
        "jquery/dist/jquery.js",
        "lodash/lodash.js",
        "typescript/lib/typescript.js",
    ]
    .map(|file| {
        let Comparison {
            tokens,
            regexes,
            guesses,
            wrong,
        } = compare(&MODULES.join(file));
        format!("{tokens} tokens, {regexes} regexes, guesses {guesses:?}, {wrong} wrong")
    });
    assert_eq!(
        figures,
        [
            r#"44605 tokens, 52 regexes, guesses {"CloseParen": 2}, 0 wrong"#,
            r#"41349 tokens, 39 regexes, guesses {"CloseParen": 4}, 0 wrong"#,
            r#"1310299 tokens, 131 regexes, guesses {"CloseParen": 5}, 0 wrong"#,
        ]
    );
}

#[test]
#[ignore = "needs node and npm"]
fn snippets_have_acorns_tokens_but_for_the_documented_slashes() {
    let path = MODULES.with_file_name("snippet.js");
    let wrong_in = |source: &str| {
        std::fs::write(&path, source).unwrap();
        compare(&path).wrong
    };
    assert_eq!(wrong_in(&JAVASCRIPT.sample()), 0);
    for (source, _) in TRICKY {
        assert_eq!(wrong_in(source), 0, "{source}");
    }
    for (source, _) in NEEDS_A_PARSER {
        assert_eq!(wrong_in(source), 1, "{source}");
    }
}
