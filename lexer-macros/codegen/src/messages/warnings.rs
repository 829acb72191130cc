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

/// Checks that `variants` get the warning `lint`, unless it is allowed.
#[track_caller]
fn warns(lint: &str, variants: &str) {
    let allow = format!("#[lexer(allow({lint}))]");
    with_subpatterns(variants).says(&allow);
    with_subpatterns(&format!("{allow} {variants}")).is_silent();
}

fn with_subpatterns(variants: &str) -> Outcome {
    let subpatterns = r#"subpattern slash = r"\\", subpattern digit = "(?<digit>[0-9])""#;
    Outcome::of_enum(&format!(
        "#[lexer({subpatterns})] enum T<'s> {{ {variants} }}"
    ))
}

#[test]
fn delimiters_that_were_meant_as_regexes() {
    for rule in [
        r#"regex(r"/\*", until = r"\*/")"#,
        r#"regex("/[*]", until = "*/", nested = r"/\*")"#,
        r#"token("(*", until = r"\*\)")"#,
        r#"regex(r"\[(?<n>=*)\[", until = r"\]{n}\]")"#,
        r#"regex("<<(?<tag>[A-Z]+)", until = r"\n{tag}\n")"#,
        r#"token("//", until = r"\r?\n")"#,
    ] {
        warns("regex_in_until", &format!("#[{rule}] A"));
    }
    for rule in [
        r#"regex(r"/\*", until = "*/")"#,
        r#"token(r"\[", until = r"\]")"#,
        r#"regex(r"\\\[", until = r"\]")"#,
        r#"regex(r"\x5C\[", until = r"\]")"#,
        r#"regex(r"(?&slash)\(", until = r"\)")"#,
        r#"regex(r"begin\{x\}", until = r"\end{{x}}")"#,
        r#"regex("COPY .*;", until = "\n\\.\n")"#,
        r#"token("%", until = r"\relax")"#,
        r#"token("%", until = r"\")"#,
    ] {
        with_subpatterns(&format!("#[{rule}] A")).is_silent();
    }
}

#[test]
fn lone_fields_that_were_meant_to_get_a_group() {
    let variant = |rule, field| format!("#[regex({rule})] A {{ {field}: &'s str }}");
    for (rule, field) in [
        (r#""a(?=(?<n>[0-9]))""#, "n"),
        (r#""(?<=(?P<n>[0-9]))a""#, "n"),
        (r#""a(?=(?&digit))""#, "digit"),
        (r#""(?<name>[a-z]+)=""#, "nmae"),
        (r#""(?<N>[a-z]+)=""#, "n"),
    ] {
        warns("missed_group", &variant(rule, field));
    }
    for (rule, field) in [
        (r#""(?<name>[a-z]+)=""#, "text"),
        (r#""(?<x>[a-z]+)=""#, "s"),
        (r#""(?&digit)+""#, "digits"),
        (r#"r"\(?<n>""#, "n"),
        (r#""(?<tag>[a-z]+):", until = "{tag}""#, "tags"),
        (r#""(?<name>[a-z]+)=", |s| s.slice()"#, "names"),
    ] {
        with_subpatterns(&variant(rule, field)).is_silent();
    }
}

#[test]
fn a_rule_that_can_only_follow_the_end() {
    let variants = |names, rule| {
        format!(r#"#[token("a", after({names}))] A, #[token("b")] B, {rule} #[lexer(end)] End"#)
    };
    warns("unreachable_rule", &variants("End", ""));
    with_subpatterns(&variants("End, B", "")).is_silent();
}
