//! `export_dir`, whose files were written when this test was compiled.

use lexer_runtime::Lexer;
use std::fs;
use std::path::Path;

#[derive(Lexer)]
#[lexer(export_dir = "../target/exported/folder", modes(Code, Text))]
enum Pictured {
    #[token("'", push(Text))]
    Opening,
    #[token("'", mode(Text), pop)]
    Closing,
}

#[derive(Lexer)]
#[lexer(export_dir = "../target/exported/one.dot")]
enum Graphviz {
    #[token("a")]
    Dotted,
}

#[derive(Lexer)]
#[lexer(export_dir = "../target/exported/one.mmd")]
enum Mermaid {
    #[token("a")]
    Finned,
}

fn read(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../target/exported")
        .join(name);
    fs::read_to_string(&path)
        .unwrap_or_else(|error| panic!("{}: {error}; rebuild this test", path.display()))
}

#[test]
fn a_folder_gets_every_file() {
    for ending in
        "html report.txt table.txt json nfa.dot dfa.dot minimal.dot nfa.mmd dfa.mmd minimal.mmd"
            .split(' ')
    {
        let expected = if ending == "report.txt" {
            "Modes: 2"
        } else {
            "Closing"
        };
        assert!(
            read(&format!("folder/Pictured.{ending}")).contains(expected),
            "{ending}"
        );
    }
    assert_eq!(Pictured::lexer("''").flatten().count(), 2);
}

#[test]
fn a_file_name_gets_one_graph() {
    let (dot, mermaid) = (read("one.dot"), read("one.mmd"));
    assert!(dot.contains("digraph") && dot.contains("Dotted"), "{dot}");
    assert!(
        mermaid.contains("-->") && mermaid.contains("Finned"),
        "{mermaid}"
    );
    assert_eq!(
        Graphviz::lexer("a").count() + Mermaid::lexer("a").count(),
        2
    );
}
