use crate::run::PASCAL;

fn program(statements: &str) -> String {
    format!("program p; begin\n{statements}\nend.")
}

/// The outline, without the symbols.
fn outline(stdout: &str) -> Vec<&str> {
    stdout.lines().take_while(|line| !line.is_empty()).collect()
}

/// Each error as its place and its message.
fn errors(source: &str) -> Vec<String> {
    let outcome = PASCAL.run(source);
    assert_eq!(outcome.code, Some(1), "{outcome:#?}");
    let reports = outcome.stderr.split("error: ").skip(1);
    let brief = |report: &str| {
        let (message, rest) = report.split_once('\n').unwrap();
        format!(
            "{} {message}",
            rest.lines()
                .next()
                .unwrap()
                .split_once("<stdin>:")
                .unwrap()
                .1
        )
    };
    reports.map(brief).collect()
}

#[test]
fn expressions_have_their_values_and_their_precedence() {
    for (source, expected) in [
        ("1 + 2 * -3 - x <= $fF", "((1 + (2 * (- 3)) - x) <= 255)"),
        ("NOT a and (b<>c) Or d", "(((not a) and (b <> c)) or d)"),
        ("x in [1..9, 'a''b', '']", r#"(x in [1..9, "a'b", ""])"#),
        ("f(1.5:4:2, 2E3)^.g[2.5e-2]", "f(1.5:4:2, 2000.0)^.g[0.025]"),
        ("{ *) } nil (* } \n **) (*)*) // to", "nil"),
    ] {
        let stdout = PASCAL.output(program(&format!("x := {source}")));
        assert_eq!(outline(&stdout)[2].trim(), format!("x := {expected}"));
    }
}

#[test]
fn every_kind_of_declaration_and_statement_is_parsed() {
    let source = "program All(input); label 1; const N = 3;
        type Color = (Red, Blue); List = ^Node;
          Node = packed record next: List; case tag: Color of Red: (x, y: 1..N); Blue: (case Color of Red: ()) end;
        var grid: array [1..N, Color] of set of char; log: file of integer;
        procedure Later(var a: integer; function f(x: real): real); forward;
        function Twice(n: integer): integer; begin Twice := 2 * n end;
        begin
          1: for i := N downto 1 do with a, b^ do while true do goto 1;
          if a then if b then c else d else if e then;
          repeat a; b until c;
          case i of 1, 2..3: a; 4: begin end; end
        end.";
    let expected = "\
program All
  label 1
  const N = 3
  type Color = (Red, Blue)
  type List = ^Node
  type Node = packed record next: List; case tag: Color of Red: (x, y: 1..N); Blue: (case Color of Red: ()) end
  var grid : array [1..N, Color] of set of char
  var log : file of integer
  procedure Later(var a: integer; function f(x: real): real)
  function Twice(N: integer): integer
    begin
      Twice := (2 * N)
  begin
    1:
    for i := N downto 1
      with a, b^
        while true
          goto 1
    if a
      if b
        c
      else
        d
    else
    if e
    repeat
      a
      b
    until c
    case i
    1, 2..3:
      a
    4:
      begin";
    assert_eq!(outline(&PASCAL.output(source)).join("\n"), expected);
}

#[test]
fn a_name_has_one_symbol_in_any_case() {
    let stdout = PASCAL.output(program("Sum := x; SUM"));
    assert!(
        stdout.ends_with("symbol\tcount\tname\n#0\t1\tp\n#1\t2\tSum\n#2\t1\tx\n"),
        "{stdout}"
    );
}

#[test]
fn it_recovers_at_semicolons_and_ends() {
    let source = "\
program p;
var a integer; r: record x: ; y: real end; b: real;
procedure q(a b; c: real); begin a := end;
begin
  a := (1 + 2;
  if a ?? 1 then begin b = 1; b := 'open
  end;
  a b begin c; \"d\" end;
  case a of 1 b; 2: b := * end;
  last
end.";
    assert_eq!(
        errors(source),
        [
            "2:7 expected `,` or `:`, found a name",
            "2:29 expected a type, found `;`",
            "3:15 expected `,` or `:`, found a name",
            "3:39 expected an expression, found `end`",
            "5:14 expected `)`, found `;`",
            "6:8 unexpected text",
            "6:26 expected `end`, `:=` or `;`, found `=`",
            "6:36 this string is not closed on its line",
            "8:5 expected `end`, `:=` or `;`, found a name",
            "8:16 a Pascal string takes single quotes",
            "9:15 expected `..`, `,` or `:`, found a name",
            "9:26 expected an expression, found `*`",
        ]
    );
    assert!(PASCAL.run(source).stdout.contains("    last\n"));
}

#[test]
fn an_early_end_is_one_error() {
    assert_eq!(errors(""), ["1:1 expected `program`, found end of input"]);
    assert_eq!(
        errors("program p; begin if a then begin"),
        ["1:33 expected a statement, found end of input"]
    );
    assert_eq!(
        errors("program p; begin end. a"),
        ["1:23 expected end of input, found a name"]
    );
}

#[test]
fn deep_nesting_is_an_error_and_long_chains_are_not() {
    for unit in ["(", "-", "f(", "["] {
        let found = errors(&program(&format!("x := {}", unit.repeat(100_000))));
        assert!(
            found.len() == 1 && found[0].contains("nested more than 200 deep"),
            "{found:?}"
        );
    }
    assert_eq!(PASCAL.run(program(&"begin ".repeat(100_000))).code, Some(1));
    assert_eq!(
        PASCAL
            .run("program p;".to_owned() + &"procedure q;".repeat(100_000))
            .code,
        Some(1)
    );
    PASCAL.output(program(&format!(
        "{} x := 1{}",
        "if a then b else ".repeat(5000),
        " + 1".repeat(5000)
    )));
}

#[test]
fn lexical_errors_name_their_cause_and_place() {
    for (text, place, message) in [
        ("{ it's", "2:6", "the input ends before it is closed"),
        ("(* b", "2:6", "the input ends before it is closed"),
        ("1.5e+;", "2:6", "exponent has no digits"),
        ("1e999", "2:6", "too large"),
        ("9223372036854775808", "2:6", "too large"),
        ("\"b\"", "2:6", "single quotes"),
        ("größe", "2:8", "ASCII"),
        ("a != b", "2:8", "`<>`"),
    ] {
        PASCAL.rejects(&program(&format!("a := {text}")), place, message);
    }
}
