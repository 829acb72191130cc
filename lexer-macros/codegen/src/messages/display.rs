//! The pattern under a message is the user's own text, with the carets in the right place.

use super::Outcome;

#[test]
fn carets_stand_under_the_text_as_written() {
    for (literal, line, carets) in [
        (r#"r"\.\e+""#, r"\.\e+", "  ^^"),
        (
            r#""\\.\"\t\u{e9}\x41\\e+""#,
            r#"\\.\"\t\u{e9}\x41\\e+"#,
            "                 ^^^",
        ),
        (r#"b"\xFF\\\xFE\\e""#, r"\xFF\\\xFE\\e", "          ^^^"),
        (r##"br#""\e""#"##, r#""\e""#, " ^^"),
        ("r\"(?x) a\n     b \\e c\n d\"", r"b \e c", "  ^^"),
        ("\"a\\\n     b\\\\e\\\n c\"", r"b\\e\", " ^^^"),
        ("r\"漢字e\u{301}\\e\"", "漢字e\u{301}\\e", "     ^^"),
        ("r\"\t\\e\"", r"\t\e", "  ^^"),
    ] {
        Outcome::of_regex(literal).says(&format!("\n\n    {line}\n    {carets}"));
    }
}

#[test]
fn skips_and_subpatterns_are_shown_alike() {
    for option in ["skip", "subpattern s ="] {
        let outcome = Outcome::of_enum(&format!(r#"#[lexer({option} "\t\\033")] enum T {{}}"#));
        outcome.says("write `\\\\x1B`\n\n    \\t\\\\033\n      ^^^^^");
    }
}
