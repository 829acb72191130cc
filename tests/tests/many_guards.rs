//! Grammars that are large to plan compile, and give the tokens that their rules describe.

use lexer_runtime::Lexer;

/// Every text of at most four of `pieces`.
fn texts(pieces: &[&str]) -> Vec<String> {
    let longer = |texts: &Vec<String>| {
        let longer = texts
            .iter()
            .flat_map(|text| pieces.iter().map(move |piece| format!("{text}{piece}")));
        Some(longer.collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer)
        .take(5)
        .flatten()
        .collect()
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(ordered)]
enum Word {
    #[regex("if")]
    If,
    #[regex("[a-z]+(?=::)")]
    Path,
    #[regex("[a-z]+(?=:)")]
    Label,
    #[regex(r"[a-z]+(?= *\()")]
    Call,
    #[regex("[a-z]+(?==)(?!==)")]
    Target,
    #[regex("[a-z]+?(?=!)")]
    Macro,
    #[regex(r"[a-z]+(?=\.)|[a-z]+(?=\[)|[a-z]+(?=\{)|[a-z]+(?=<)|[a-z]+(?=,)|[a-z]+(?=;)")]
    #[regex(r"[a-z]+(?=\?)|[a-z]+(?=\+)|[a-z]+(?=-)|[a-z]+(?=\*)|[a-z]+(?=/)|[a-z]+(?=%)")]
    Operand,
    #[regex("[a-z]+(?! )(?!=)")]
    Last,
    #[regex("[a-z]+")]
    Name,
}

#[test]
fn the_first_rule_whose_contexts_hold_wins() {
    for word in ["a", "i", "if", "iffy", "alongwordofmorethansixteenletters"] {
        for rest in texts(&[":", " ", "(", "=", "!", "%", "é"]) {
            let expected = match rest.as_bytes() {
                _ if word == "if" => Word::If,
                [b':', b':', ..] => Word::Path,
                [b':', ..] => Word::Label,
                _ if rest.trim_start().starts_with('(') => Word::Call,
                [b'=', b'=', ..] | [b' ', ..] => Word::Name,
                [b'=', ..] => Word::Target,
                [b'!', ..] => Word::Macro,
                [b'%', ..] => Word::Operand,
                _ => Word::Last,
            };
            let text = format!("{word}{rest}");
            let mut scanner = Word::lexer(&text);
            assert_eq!(
                (scanner.next(), scanner.slice()),
                (Some(Ok(expected)), word),
                "{text}"
            );
        }
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(A, B, C), skip(" ", mode(*)))]
enum Tag {
    #[regex("[a-zA-Z0-9_]+", mode(*))]
    Name,
    #[regex("[a-z]*a[a-z]{5}!", mode(*))]
    Tagged,
    #[token("(", mode(A), push(B))]
    #[token("[", mode(A), push(C))]
    Open,
}

#[test]
fn many_states_act_like_one_loop_in_modes_that_share_a_start() {
    for opening in ["", "(", "["] {
        for word in texts(&["a", "bb", "abc"]).iter().skip(1) {
            let text = format!("{opening}{word}! ");
            let tagged = word.bytes().nth_back(5) == Some(b'a');
            let expected = if tagged { Tag::Tagged } else { Tag::Name };
            assert_eq!(
                Tag::lexer(&text).nth(opening.len()),
                Some(Ok(expected)),
                "{text}"
            );
        }
    }
}
