//! Syntax of lex and PCRE that works as it is, or is refused with advice.

use super::{Outcome, follow, literals};

#[test]
fn what_both_have_in_common_works() {
    for (pattern, text) in [
        (r"\a\f\v\t\x41", "\x07\x0C\x0B\tA"),
        (r#"\"\/\'\ \#\-"#, "\"/' #-"),
        ("[]a]+[^]a][a-]", "]ab-"),
        ("[[:alpha:]][[:^alpha:]]", "a1"),
        ("(?i:a)(?s:.)(?x: b )(?-i:c)", "A\nbc"),
        ("(?P<one>a)(?<two>b)", "ab"),
        ("a{2}b{1,}c{0,1}]}", "aab]}"),
    ] {
        for literal in literals(pattern) {
            let outcome = Outcome::of_regex(&literal);
            outcome.is_silent();
            assert_eq!(outcome.length(text), Some(text.len()), "{literal}");
        }
    }
}

#[test]
fn escapes() {
    follow(r"\033\[", 0, &["\x1B["]);
    follow(r"a\0", 0, &["a\0"]);
    follow(r"\1011", 0, &["A1"]);
    follow(r"[\1-\37]+", 0, &["\x01\x1F¦ "]);
    follow(r"(a)\042", 0, &["a\""]);
    follow(r"\o{101}\N{U+42}", 0, &["AB"]);
    follow(r"\e[\e]", 0, &["\x1B\x1B"]);
    follow(r"\cA\cz\c[", 0, &["\x01\x1A\x1B"]);
    follow(r"\x9;\xA", 0, &["\t;\n"]);
    follow(r"\h+[\h,]\H", 0, &[" \t,a", "¦\n,a"]);
    follow(r"\R", 0, &["\r\n", "\n¦\n", "¦a"]);
    follow(r"\N+", 0, &["a\r¦\n"]);
    follow(r"\V+", 0, &["a\t¦\r"]);
    follow(r"a\Z", 0, &["a", "a¦\n", "¦a\nb"]);
    follow(r"\Ga\E", 0, &["a"]);
    follow(r"\X", 0, &["e\u{301}¦e"]);
    follow(r#"\Q(*"\E+"#, 0, &["(*\"\""]);
    follow(r"(?x)\Q. #", 0, &[". #", "¦a #"]);
    follow(r"[\b\<\>]+", 0, &["\x08<>¦b"]);
    follow(r"\q\é", 0, &["qé"]);
    follow(r"\q", 1, &[r"\q"]);
    follow(r"a\", 0, &[r"a\"]);
    follow(r"\p{^Lu}\P{^Lu}\p{L&}[\p{Xan}_]", 0, &["aAé٣", "¦AAé٣"]);
    follow(r"\p{Xsp}\P{Xwd}\p{Xuc}", 0, &[" -@"]);
}

#[test]
fn braces() {
    follow("{DIGIT}+", 0, &["12¦a", "¦{DIGIT}"]);
    follow(r"a{DIGIT}\b{DIGIT}?", 0, &["a1"]);
    follow("a{b-c}", 1, &["a{b-c}"]);
    follow("ba{,2}", 0, &["b", "baa¦a"]);
    follow("{", 0, &["{"]);
    follow("a{}b{1", 0, &["a{}b{1"]);
    follow(r"\\u{[0-9]+}", 0, &[r"\u{12}"]);
    follow("[a-z]{-}[aeiou]+", 0, &["bc¦a"]);
    follow("[[:alpha:]]{-}[b-z]{+}[0-9]+", 0, &["aB1¦b"]);
    follow("[^a]{+}[a]", 0, &["a", "b"]);
    Outcome::of_regex(r#""{DIGIT}""#).says("write `(?&DIGIT)`\n");
    Outcome::of_regex(r#""{ID}""#).says("`(?&ID)` for a `#[lexer(subpattern ID =");
}

#[test]
fn groups_and_classes() {
    follow("a(?#note)b", 0, &["ab"]);
    follow("(?|a|b)c(?>d+)", 0, &["bcdd"]);
    follow("(?'name'a)", 0, &["a"]);
    follow("(?i)a(?^s:b.)", 0, &["Ab\n", "¦AB\n"]);
    follow("(?xx) a b", 0, &["ab"]);
    follow("(*UTF8)a(*pla:b)", 0, &["a¦b", "¦ac"]);
    follow("(*", 0, &["(*"]);
    follow("(*|a)", 0, &["*", "a"]);
    follow("+|*|?", 0, &["+", "*", "?"]);
    follow("a(", 0, &["a("]);
    follow("a[", 0, &["a["]);
    follow(r"[^[\]]+", 0, &["a¦[", "a¦]"]);
    follow("[a[b]+", 0, &["a[b"]);
    follow("[][]+", 0, &["[]"]);
    follow("a[^]", 0, &["a\n"]);
    follow("(?x)[#a]+", 0, &["#a"]);
    follow(r"[\w-.]+[+-\d]", 0, &["a-.-", "¦a,"]);
    follow("||", 0, &["||"]);
    follow("^", 0, &["^"]);
    follow(r#"[a-z]+/"(""#, 0, &["f¦(", "¦f"]);
    follow(r#""{"{DIGIT}"}""#, 0, &["{1}"]);
}

#[test]
fn what_has_no_equivalent_names_the_way_round() {
    for (patterns, words) in [
        (
            &[r"(a)\1", r"(?<n>a)\k<n>", r"(a)\g{1}", "(?P<n>a)(?P=n)"][..],
            "give the rule `until",
        ),
        (
            &[
                "(a)(?1)",
                "(a)(?-1)",
                "a(?R)?",
                "(?P<n>a)(?P>n)",
                r"(a)\g<1>",
            ],
            "modes for text that nests",
        ),
        (&["(a)?(?(1)b|c)"], "write each case out"),
        (&["(?(DEFINE)(?<n>a))"], "subpattern name"),
        (&["a(*SKIP)", "a(*PRUNE:x)"], "there are no verbs"),
        (&["a(?C1)"], "give the rule a callback"),
        (&[r"a\Kb"], "a token or a skip of its own"),
        (&["(?J)a"], "the flags are"),
    ] {
        for literal in patterns.iter().flat_map(|pattern| literals(pattern)) {
            Outcome::of_regex(&literal).says(words);
        }
    }
}

#[test]
fn a_backslash_before_a_byte_leaves_it_that_byte() {
    for (literal, right, wrong) in [
        (r#"b"\\\xFF""#, &b"\xFF"[..], &br"\xFF"[..]),
        (r#"b"\\\\\xFF""#, b"\\\xFF", b"\xFF"),
        (r#"b"[\\\x80-\\\xFF]""#, b"\x90", b"x"),
    ] {
        let outcome = Outcome::of_regex(literal);
        assert_eq!(
            (outcome.length(right), outcome.length(wrong)),
            (Some(right.len()), None),
            "{literal}"
        );
    }
}
