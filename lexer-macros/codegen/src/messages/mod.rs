//! Tests of what the macro says about patterns. Advice is pasted over the carets, as a user would.

mod advice;
mod choices;
mod display;
mod names;
mod warnings;

use crate::diagnostics::Diagnostics;
use crate::{attr, grammar, parts, valid};
use lexer_automata::{Automata, ModeId};
use proc_macro2::{TokenStream, TokenTree};

/// An enum's automata, and what the macro said about it.
struct Outcome {
    automata: Automata,
    messages: Vec<String>,
}

impl Outcome {
    fn of_enum(source: &str) -> Self {
        let input = crate::syntax::item(source);
        let mut diagnostics = Diagnostics::default();
        let spec = attr::parse(&input, &mut diagnostics);
        let compiled = grammar::compile(&spec, &mut diagnostics);
        valid::check(&spec, &compiled, &mut diagnostics);
        parts::Parts::new(&spec, &compiled, &mut diagnostics);
        Self {
            automata: compiled.automata,
            messages: strings(diagnostics.into_tokens()),
        }
    }

    /// An enum of one rule. Byte strings get a byte lexer.
    fn of_regex(literal: &str) -> Self {
        let utf8 = !literal.starts_with('b');
        Self::of_enum(&format!(
            "#[lexer(utf8 = {utf8}, subpattern DIGIT = \"[0-9]\", allow(unreachable_rule))] \
             enum T {{ #[regex({literal})] Rule }}"
        ))
    }

    /// The length of the token that `text` begins with.
    fn length(&self, text: impl AsRef<[u8]>) -> Option<usize> {
        let Automata {
            minimal, alphabet, ..
        } = &self.automata;
        let scan = minimal
            .dfa
            .scan(alphabet, ModeId::default(), text.as_ref(), 0);
        scan.accepted.map(|(_, end)| end)
    }

    #[track_caller]
    fn says(&self, words: &str) {
        assert!(
            matches!(&self.messages[..], [only] if only.contains(words)),
            "not just `{words}`: {:#?}",
            self.messages
        );
    }

    #[track_caller]
    fn is_silent(&self) {
        assert!(self.messages.is_empty(), "{:#?}", self.messages);
    }
}

fn strings(tokens: TokenStream) -> Vec<String> {
    let of = |token| match token {
        TokenTree::Group(group) => strings(group.stream()),
        token => Vec::from_iter(syn::parse2::<syn::LitStr>(token.into()).map(|text| text.value())),
    };
    tokens.into_iter().flat_map(of).collect()
}

/// `pattern` in each kind of literal that can hold it.
fn literals(pattern: &str) -> Vec<String> {
    let mut literals = vec![format!("r#\"{pattern}\"#"), format!("{pattern:?}")];
    if !pattern.contains('"') {
        literals.push(format!("r\"{pattern}\""));
    }
    if pattern.is_ascii() && !pattern.to_lowercase().contains(r"\p{") {
        literals.push(format!("b{pattern:?}"));
    }
    literals
}

/// `literal`, with fix number `choice` of `message` in place of what the carets underline.
fn paste(literal: &str, message: &str, choice: usize) -> String {
    let [sentence, "", line, carets] = message.lines().collect::<Vec<_>>()[..] else {
        panic!("no excerpt in {message}");
    };
    let (line, carets) = (&line[4..], &carets[4..]);
    let sentence = sentence.replace("; remove it", "; write ``");
    let fix = sentence.split("write `").nth(1 + choice);
    let fix = fix
        .unwrap_or_else(|| panic!("no fix in {message}"))
        .split('`')
        .next()
        .unwrap();
    let mut pasted: Vec<char> = line.chars().collect();
    pasted.splice(carets.find('^').unwrap()..carets.len(), fix.chars());
    let (open, rest) = literal.split_once('"').unwrap();
    let (body, close) = rest.rsplit_once('"').unwrap();
    assert_eq!(line, body);
    format!("{open}\"{}\"{close}", String::from_iter(pasted))
}

/// Takes fix number `choice` of each message until there is none. Then the rule must match the
/// `sample` up to its `¦`, or if that comes first, not at all.
#[track_caller]
fn follow(pattern: &str, choice: usize, samples: &[&str]) {
    for mut literal in literals(pattern) {
        let mut outcome = Outcome::of_regex(&literal);
        assert!(!outcome.messages.is_empty(), "nothing is said of {literal}");
        for _ in 0..4 {
            if let Some(message) = outcome.messages.first() {
                literal = paste(&literal, message, choice);
                outcome = Outcome::of_regex(&literal);
            }
        }
        outcome.is_silent();
        for sample in samples {
            let length = sample.find('¦').unwrap_or(sample.len());
            let found = outcome.length(sample.replace('¦', "")).unwrap_or(0);
            assert_eq!(found, length, "{pattern} became {literal}, on {sample:?}");
        }
    }
}
