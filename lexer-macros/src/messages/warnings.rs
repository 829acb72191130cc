//! Valid patterns that mean something else than they seem to, and correct ones that look like them.

use super::{Outcome, follow, literals, paste};

#[test]
fn the_advice_gives_what_lex_or_pcre_means() {
    follow(r"\<[a-z]+\>", 0, &["<a>", "¦a"]);
    follow(r"\<[a-z]+\>", 1, &["a¦>", "¦a1"]);
    follow("[0-9]{1,3}+", 0, &["123¦4567"]);
    follow("[0-9]{1,3}+", 1, &["1234567"]);
    follow("ab?+c*+d++", 0, &["abccdd", "¦abbd"]);
    follow("ab{2}?", 0, &["a", "abb"]);
    follow("[:alpha:]+", 0, &["xyz¦:"]);
    follow("[:alpha:_][_:alnum:]*", 0, &["_x1¦:"]);
    follow("[^:digit:]+", 0, &["dig¦1"]);
    follow("[[:<:]]a[[:>:]]", 0, &["a", "¦ab"]);
    follow("[[.-.][=a=]]+", 0, &["-a¦.", "a¦="]);
    follow("[|&&!]+", 0, &["|&!"]);
    follow("[a~~]+", 0, &["a~"]);
    follow("[+--]+", 0, &["+,-"]);
    follow("[+--]+", 1, &["+-¦,"]);
    follow(r"(?x)[ \t]+", 0, &[" \t"]);
    follow(r"\v+[^\v]", 0, &["\n\x0Ba"]);
    follow("$[a-z]+", 0, &["$a"]);
    follow("a^b", 0, &["a^b"]);
    follow("//.*$", 0, &["//a¦\nb"]);
    follow(r#""if"|"+""#, 0, &["if", "+", "¦\"if\""]);
    follow(r#""/*"[a-z]*"ab"+"#, 0, &["/*xabab"]);
    follow(r#"{DIGIT}+"."{DIGIT}"#, 0, &["12.3", "¦12a3"]);
    follow(r#""a"|"b"/"c""#, 0, &["a¦c", "¦a"]);
    follow("<STRING>[a-z]+", 0, &["a"]);
    follow(r#"<comment>"*/""#, 0, &["*/"]);
}

#[test]
fn what_cannot_be_mended_in_place() {
    for (pattern, words) in [
        ("<<EOF>>", "#[lexer(end)]"),
        ("<*>a", "mode(*)"),
        ("[[:foo:]]", "no class of this name"),
        (r"\((?:[^()]|(?R))*\)", "does not recurse"),
        ("^#[a-z]+", "`(?m:^)` for the start of each line"),
        (r"^[ \t]+", "`(?m:^)` for the start of each line"),
    ] {
        literals(pattern)
            .iter()
            .for_each(|literal| Outcome::of_regex(literal).says(words));
    }
    let modes = r#"#[lexer(modes(Code, InText), allow(unreachable_mode))] enum T { #[regex("<INITIAL,IN_TEXT>a")] A }"#;
    Outcome::of_enum(modes).says("`mode(Code, InText)`");
}

#[test]
fn escapes_that_rust_reads_first() {
    for (literal, text) in [
        (r#""\033c""#, "\x1Bc"),
        (r#""a\x2Bb""#, "a+b"),
        (r#"b"a\x2A""#, "a*"),
    ] {
        let message = &Outcome::of_regex(literal).messages[0];
        let outcome = Outcome::of_regex(&paste(literal, message, 0));
        outcome.is_silent();
        assert_eq!(outcome.length(text), Some(text.len()));
    }
    Outcome::of_enum(r#"enum T { #[token("\033[")] A }"#).says(r"write `\x1B`");
    Outcome::of_regex(r#""[\x2A-\x2E]\0a\x0033""#).is_silent();
}

#[test]
fn correct_patterns_get_no_warning() {
    let patterns = r##"
        "[^"]*"   ".*"   "."   "\w+"   "(\\.|[^"])*"   """.*"""   ""?"?   b?"[a-z]"   "key"\s*:   "(yes|no)"   r#".*"#
        extern\x20+"[A-Z]"   '"'|'''   "|"#   [0-9]+/[0-9]+   <[a-z]+>   <BR>   <PRE>.*</PRE>   <*>   <a>b   <PAD>|<UNK>   <BOS><EOS>   ^#!.*   ^---   a$
        (?m)^#.*$   (?s)/\*.*$   a$\n   (?m)\n^a   \b{start}a\b{end}   (?:a+)+   \++   [0-9a-f]{2}+   [\t\v\f]+   [:;]   [:a-z:]
        [[:alpha:]&&[^x]]   [a-z--aeiou]   [\w--_]   [[:punct:]--"]   [a-z[0-9]]   [+-]   [--a]   (?R).+   (?m)(?R)a$   a|a
        [a-z]+|if   "[^"]*?"   /\*(.|\n|\r)*?\*/   /\*(.|\r\n|\n)*?\*/   "(.|\W)*?"   a+?\b   a.*?(?=b)   (?m)a.*?$   "(?:\\.|.)*?"
    "##;
    for literal in patterns
        .split_whitespace()
        .filter(|pattern| !pattern.contains("\"#"))
        .flat_map(literals)
    {
        let messages = Outcome::of_regex(&literal).messages;
        assert!(messages.is_empty(), "{literal}: {messages:#?}");
    }
    for literal in [
        r#"r"(?x)[ a-z 0-9 ]""#,
        r#"r"(?x)[a-z 0-9]""#,
        r#"r"(?x)[\ ]""#,
        r###"r##"r#".*"#"##"###,
    ] {
        Outcome::of_regex(literal).is_silent();
    }
    Outcome::of_enum(
        r##"#[lexer(subpattern line = "^#.*")] enum T { #[regex("(?m)(?&line)")] A }"##,
    )
    .is_silent();
}

#[test]
fn tokens_that_were_meant_as_regexes() {
    let token = |text: &str| Outcome::of_enum(&format!("enum T {{ #[token({text:?})] A }}"));
    for text in [
        "[0-9]+",
        "[a-zA-Z_]",
        "0x[0-9a-f]",
        "[ \t]+",
        "\"[^\"]*\"",
        r"\d+",
        r"\p{L}*",
        "//.*",
        "true|false",
        "\r?\n",
        "(?i)if",
    ] {
        token(text).says("write `#[regex(..)]`");
    }
    for text in r"[] []* [*] [+] [x] [x]? .* .*= ::* ->* || |> a|b ++ c++ \d \( \\* (*) ?. [[ <![CDATA[ [non-goal] [a-b-c let* set?".split(' ') {
        token(text).is_silent();
    }
}

#[test]
fn each_warning_can_be_allowed_and_reaches_skips_and_subpatterns() {
    for (lint, kind, literal) in [
        ("suspicious_pattern", "regex", r#"r"\<a""#),
        ("unreachable_part", "regex", r#""a.*?""#),
        ("regex_in_token", "token", r#""[0-9]+""#),
    ] {
        let allow = format!("#[lexer(allow({lint}))]");
        let rule = format!("#[{kind}({literal})] A");
        let mut enums = vec![
            format!("enum T {{ {rule} }}"),
            format!("enum T {{ {rule}, {allow} #[token(\"+\")] B }}"),
        ];
        if kind == "regex" {
            enums.push(format!("#[lexer(skip {literal})] enum T {{}}"));
            enums.push(format!("#[lexer(subpattern s = {literal})] enum T {{ #[regex(\"(?&s)\")] #[regex(\"-(?&s)\")] A }}"));
        }
        for source in enums {
            Outcome::of_enum(&source).says(&allow);
            Outcome::of_enum(&format!("{allow} {source}")).is_silent();
        }
        Outcome::of_enum(&format!("enum T {{ {allow} {rule} }}")).is_silent();
    }
}
