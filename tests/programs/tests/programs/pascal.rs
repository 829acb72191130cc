use crate::run::PASCAL;

/// The tokens on one line, without their places.
fn tokens(stdout: &str) -> String {
    let lines = stdout.lines().take_while(|line| !line.is_empty());
    let tokens = lines.map(|line| line.split_once('\t').unwrap().1.replace('\t', "="));
    tokens.collect::<Vec<_>>().join(" ")
}

#[test]
fn tokens_have_their_values() {
    for (source, expected) in [
        ("BEGIN bEgIn beginning", "Begin Begin Identifier=#0"),
        (
            "<<=<>",
            "Relation=Less Relation=LessOrEqual Relation=NotEqual",
        ),
        (
            ">>==:=",
            "Relation=Greater Relation=GreaterOrEqual Relation=Equal Assign",
        ),
        ("1..9 $fF", "Integer=1 Range Integer=9 Integer=255"),
        ("1.5 2E3 2.5e-2", "Real=1.5 Real=2000.0 Real=0.025"),
        ("1else", "Integer=1 Else"),
        ("'' '''' 'a''b'", r#"String="" String="'" String="a'b""#),
        ("{ *) } if (* } \n **) of (*)*) // to", "If Of"),
    ] {
        assert_eq!(tokens(&PASCAL.output(source)), expected);
    }
}

#[test]
fn a_name_has_one_symbol_in_any_case() {
    assert_eq!(
        PASCAL.output("Sum x\n SUM"),
        "1:1\tIdentifier\t#0\n1:5\tIdentifier\t#1\n2:2\tIdentifier\t#0\n\n\
         symbol\tcount\tname\n#0\t2\tSum\n#1\t1\tx\n"
    );
}

#[test]
fn it_goes_on_after_an_error() {
    let outcome = PASCAL.run("if ?? then\n  'open\nend");
    assert_eq!(
        (outcome.code, &*tokens(&outcome.stdout)),
        (Some(1), "If Then End")
    );
    assert_eq!(
        outcome.stderr,
        "\
error: unexpected text
 --> <stdin>:1:4
  |
1 | if ?? then
  |    ^^
error: this string is not closed on its line
 --> <stdin>:2:3
  |
2 |   'open
  |   ^^^^^
"
    );
}

#[test]
fn errors_name_their_cause_and_place() {
    PASCAL.rejects("a { it's", "1:3", "no closing `}`");
    PASCAL.rejects("a (* b", "1:3", "no closing `*)`");
    PASCAL.rejects("a 1.5e+;", "1:3", "exponent has no digits");
    PASCAL.rejects("a 1e999", "1:3", "too large");
    PASCAL.rejects("a 9223372036854775808", "1:3", "too large");
    PASCAL.rejects("a \"b\"", "1:3", "single quotes");
    PASCAL.rejects("a größe", "1:5", "ASCII");
    PASCAL.rejects("a != b", "1:3", "`<>`");
}
