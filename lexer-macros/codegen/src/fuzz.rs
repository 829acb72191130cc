//! Expands enums whose attributes have been damaged at random.

use crate::diagnostics::Diagnostics;
use crate::{attr, expand};
use lexer_oracle::Rng;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

const ROUNDS: u64 = 900;

/// Valid enums that between them use every option.
fn samples() -> [TokenStream; 5] {
    [
        quote! {
            #[lexer(skip " +", skip("//", |s| s.bump(1), priority = 3), subpattern d = "[0-9]")]
            #[lexer(extras = (u8, &str), error(Fault<'s, u8>, callback = Fault::new), crate = ::a::b)]
            pub enum Token<'a> {
                #[token("if", ignore(case, ascii_case))] #[lexer(name = "keyword")] If = 1,
                #[regex("(?&d)+", |s| -> Result<u8, E> { s.slice().parse::<u8>() })] Number { value: u8 },
                #[regex("[a-z]+(?!:)", allow_greedy = true)] Name(&'a str),
            }
        },
        quote! {
            #[lexer(modes(Code, Text), ordered, display, merge_errors, allow(unreachable_mode))]
            enum Token {
                #[token("'", push(Text), more)] #[token("'", mode(Text), pop)] Quote,
                #[regex("^a.*?b", mode(*), switch(Code), convert::<A, B>)] Lazy(u8),
                #[lexer(catch_all)] Error,
                #[lexer(end, allow(unreachable_rule))] End,
            }
        },
        quote! {
            #[lexer(utf8 = false, lifetime = 'a, type T = &[u8], error = ())]
            #[lexer(limits(nfa_states = 900, dfa_states = 90, nesting = 9))]
            enum Token<'a, 'b: 'a, T: Copy, const N: usize> where T::Item: Eq {
                #[regex(b"[\x80-\xFF]+")] High(T),
                #[token(b"\0", move |s: &Scanner<'a, Self>| s.extras as u8)] Nul(&'b u8),
            }
        },
        quote! {
            #[lexer(ignore(ascii_case), subpattern h = "[0-9a-f]", skip("<!", until = ">", nested = "<!"))]
            enum Token<'s> {
                #[regex("(?<n>[(?&h)_]+)(?<unit>k)?")] #[regex("#(?<n>.)")] Size { n: u8, unit: Option<Span> },
                #[regex("r(?<h>#*)'", until = "'{h}}}", ignore(none), |s, h: &str| s.enclosed())] Raw(&'s str),
                #[regex("(?<=a(?!b))(?<x>-)(?=-)-", peeks = true, |s: &Scanner<Self>, x| (x, 1))] Pair(&'s str, u8),
                #[lexer(catch_all(error))] Error(Alias, Span),
            }
        },
        quote! {
            #[lexer(modes(Code, Line), reject("0+", "no zero", not_after(Operand), pop(if_any)))]
            enum Token {
                #[regex("[a-z]+", switch(Line), push(Code, always))] #[lexer(group(Operand, Word))] Name,
                #[regex(r"\n|\z", mode(Line), pop(always))] #[lexer(trivia)] End,
                #[token("", after(Name, Unknown))] Semicolon,
                #[lexer(catch_all, group(Operand))] Unknown(LexError),
            }
        },
    ]
}

fn flatten(tokens: TokenStream, pool: &mut Vec<TokenTree>) {
    for token in tokens {
        if let TokenTree::Group(group) = &token {
            flatten(group.stream(), pool);
        }
        pool.push(token);
    }
}

/// `tokens`, with a few of those inside attributes dropped, repeated, replaced or wrapped.
fn damage(
    tokens: TokenStream,
    in_attribute: bool,
    pool: &[TokenTree],
    rng: &mut Rng,
) -> TokenStream {
    let mut damaged = Vec::new();
    for mut token in tokens {
        if let TokenTree::Group(group) = &token {
            let inside = in_attribute || group.delimiter() == Delimiter::Bracket;
            token = Group::new(group.delimiter(), damage(group.stream(), inside, pool, rng)).into();
        }
        match if in_attribute {
            rng.below(200)
        } else {
            usize::MAX
        } {
            0 => {}
            1 => damaged.extend([token.clone(), token]),
            2 => damaged.push(rng.pick(pool)),
            3 => damaged.extend([rng.pick(pool), token]),
            4 => damaged.push(Group::new(Delimiter::None, token.into()).into()),
            _ => damaged.push(token),
        }
    }
    damaged.into_iter().collect()
}

/// Whether all that the macro passes on unread is Rust.
fn callbacks_parse(input: &TokenStream) -> bool {
    let Some(input) = crate::syntax::Item::parse(input.clone()) else {
        return true;
    };
    let spec = attr::parse(&input, &mut Diagnostics::default());
    let on_errors = spec.options.error.iter().map(|error| &error.callback);
    let callbacks = spec
        .rules
        .iter()
        .map(|rule| &rule.callback)
        .chain(on_errors);
    callbacks
        .flatten()
        .all(|callback| syn::parse2::<syn::Expr>(callback.tokens.clone()).is_ok())
}

#[test]
fn damaged_attributes_give_rust_and_no_panic() {
    let (samples, mut pool) = (samples(), Vec::new());
    flatten(samples.iter().cloned().collect(), &mut pool);
    let strays = quote! {
        "" "(" "\\" "é{2,1}" "(?&" "(?=" b"\xC3" 'c' c"c" 0 1.5 99999999999999999999999 < > | - ? $ ;
        "{" "{h" "{}" "{n}{unit}" "}é{é}" b"{\xFF}" "(?<=a+)" "(?<h>)" "(?<self>a)" "[(?&h)-z]" "\\b"
        r#type self Self super _ none source logos token 'static '_ () {}
    };
    flatten(strays, &mut pool);
    let (mut accepted, mut refused) = (0, 0);
    for seed in 0..ROUNDS {
        let mut rng = Rng::new(seed);
        let input = damage(rng.pick(&samples), false, &pool, &mut rng);
        let output =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| expand(input.clone())));
        let output = output.unwrap_or_else(|_| panic!("seed {seed} panics: {input}"));
        if callbacks_parse(&input) {
            if let Err(error) = syn::parse2::<syn::File>(output.clone()) {
                panic!("seed {seed} gives no Rust ({error}): {input}");
            }
        }
        let has_error = output
            .into_iter()
            .any(|token| matches!(token, TokenTree::Ident(name) if name == "compile_error"));
        *if has_error {
            &mut refused
        } else {
            &mut accepted
        } += 1;
    }
    assert!(
        accepted > ROUNDS / 20 && refused > ROUNDS / 2,
        "{accepted} accepted, {refused} refused"
    );
}

/// Each `HashMap` has its own seed, so two runs in one process show any order that depends on one.
#[test]
fn the_expansion_is_the_same_on_every_run() {
    let keywords = (0..60).map(|number| format!("word{number}"));
    let large = quote! {
        enum Token { #(#[token(#keywords)])* Keyword, #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name }
    };
    for input in samples().into_iter().chain([large]) {
        let first = expand(input.clone()).to_string();
        assert!(!first.contains("compile_error"), "{first}");
        for _ in 0..3 {
            assert!(expand(input.clone()).to_string() == first, "{input}");
        }
    }
}
