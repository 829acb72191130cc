use crate::run::PYTHON;

#[test]
fn blocks_follow_the_indentation() {
    assert_eq!(
        PYTHON.output("if a:\n\n  # note\n  b(\n1)\n  c \\\n.5\nd\n e"),
        r#"Keyword("if") Name("a") Operator(":") Newline
Indent
  Name("b") Open("(") Number("1") Close(")") Newline
  Name("c") Number(".5") Newline
Dedent
Name("d") Newline
Indent
  Name("e") Newline
Dedent
"#
    );
}

#[test]
fn strings_interpolate_and_nest() {
    for (source, expected) in [
        (
            "f'a{{{b}}}'",
            r#"FStringStart("f'") Text("a{{") FieldStart("{") Name("b") FieldEnd("}") Text("}}") FStringEnd("'")"#,
        ),
        (
            "f'{f'{a}'}'",
            r#"FStringStart("f'") FieldStart("{") FStringStart("f'") FieldStart("{") Name("a") FieldEnd("}") FStringEnd("'") FieldEnd("}") FStringEnd("'")"#,
        ),
        (
            "f'{ {1:2} :=^{w}}'",
            r#"FStringStart("f'") FieldStart("{") Open("{") Number("1") Operator(":") Number("2") Close("}") Operator(":") Text("=^") FieldStart("{") Name("w") FieldEnd("}") FieldEnd("}") FStringEnd("'")"#,
        ),
        (
            "F'''a'\n  b'''",
            r#"FStringStart("F'''") Text("a") Text("'") Text("\n  b") FStringEnd("'''")"#,
        ),
        (
            "f'''{a:>\n{w:\r\n}}'''",
            r#"FStringStart("f'''") FieldStart("{") Name("a") Operator(":") Text(">\n") FieldStart("{") Name("w") Operator(":") Text("\r\n") FieldEnd("}") FieldEnd("}") FStringEnd("'''")"#,
        ),
        (
            "f'{a:>\\\n8}'",
            r#"FStringStart("f'") FieldStart("{") Name("a") Operator(":") Text(">\\\n8") FieldEnd("}") FStringEnd("'")"#,
        ),
        (
            r"f'\N{snowman}{1:\N{DIGIT FIVE}}'",
            r#"FStringStart("f'") Text("\\N{snowman}") FieldStart("{") Number("1") Operator(":") Text("\\N{DIGIT FIVE}") FieldEnd("}") FStringEnd("'")"#,
        ),
        (
            r"rf'\N{A}'",
            r#"FStringStart("rf'") Text("\\N") FieldStart("{") Name("A") FieldEnd("}") FStringEnd("'")"#,
        ),
        (
            "'''a\n''' '' rb'{\\''",
            r#"String("'''a\n'''") String("''") String("rb'{\\''")"#,
        ),
    ] {
        assert_eq!(PYTHON.output(source), format!("{expected} Newline\n"));
    }
}

#[test]
fn errors_name_their_cause_and_place() {
    PYTHON.rejects("a\n    b\n  c", "3:1", "indent");
    PYTHON.rejects("a\n\tb\n        c", "3:1", "tab");
    PYTHON.rejects("a = 'b\n'", "1:5", "not closed on its line");
    PYTHON.rejects("a = '''b\n", "1:5", "never closed");
    PYTHON.rejects("a = f'b\n'", "1:8", "line ends inside an f-string");
    PYTHON.rejects("rf'{a:\n}'", "1:7", "line ends inside an f-string");
    PYTHON.rejects("f'''{f'{a:\n}'}'''", "1:11", "line ends inside an f-string");
    for end in ["", "\n", "\r\n", "\r"] {
        PYTHON.rejects(&format!("a = b \\{end}"), "1:7", "the file ends after");
        PYTHON.rejects(&format!("a\n\\{end}"), "2:1", "the file ends after");
    }
    PYTHON.rejects("a = f'b", "1:5", "never closed");
    PYTHON.rejects("a = f'{b", "1:7", "never closed");
    PYTHON.rejects("a = f'}'", "1:7", "write `}}`");
    PYTHON.rejects("a = (b]", "1:7", "expected `)`");
    PYTHON.rejects("a = b}", "1:6", "no bracket is open");
    PYTHON.rejects("a = [\nb\n", "1:5", "never closed");
    PYTHON.rejects(&"f'{".repeat(600), "1:1537", "nested too deeply");
}
