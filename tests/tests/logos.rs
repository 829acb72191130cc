//! Both derives on the same grammars: the same tokens, spans and error spans on random input.

use lexer_oracle::Rng;
use std::fmt::Debug;
use std::ops::Range;

const INPUTS: u64 = 2000;

/// Makes a module with `Ours`, `Theirs`, and a test on inputs made of the given pieces.
macro_rules! compare {
    ($name:ident, $source:ty, $([$($option:tt)*])*, {$($variants:tt)*}, $pieces:expr) => {
        #[allow(dead_code, reason = "`Debug` reads the fields")]
        mod $name {
            use lexer_runtime::Lexer as _;
            use logos::Logos as _;

            #[derive(lexer_runtime::Lexer, Debug)]
            #[lexer(error = (), extras = usize)]
            $(#[lexer($($option)*)])*
            enum Ours<'s> { $($variants)* }

            #[derive(logos::Logos, Debug)]
            #[logos(extras = usize)]
            $(#[logos($($option)*)])*
            enum Theirs<'s> { $($variants)* }

            #[test]
            fn agrees() {
                let pieces: &[&$source] = &$pieces;
                let mut tokens = 0;
                for seed in 0..super::INPUTS {
                    let input = super::choose(pieces, seed).concat();
                    let (mut ours, mut theirs) = (Ours::lexer(&input).spanned(), Theirs::lexer(&input).spanned());
                    let items = super::shown(&mut ours);
                    assert_eq!(items, super::shown(&mut theirs), "{input:?}");
                    assert_eq!((ours.span(), ours.extras), (theirs.span(), theirs.extras), "{input:?}");
                    tokens += items.iter().filter(|(item, _)| item.starts_with("Ok")).count();
                }
                assert!(tokens > super::INPUTS as usize, "only {tokens} tokens");
            }
        }
    };
}

fn choose<T: Copy>(pieces: &[T], seed: u64) -> Vec<T> {
    let mut rng = Rng::new(seed);
    (0..rng.below(30)).map(|_| rng.pick(pieces)).collect()
}

fn shown<T: Debug>(items: impl Iterator<Item = (T, Range<usize>)>) -> Vec<(String, Range<usize>)> {
    items
        .map(|(item, span)| (format!("{item:?}"), span))
        .collect()
}

compare!(json, str, [skip r"[ \t\r\n]+"], {
    #[token("true", |_| true)] #[token("false", |_| false)] Bool(bool),
    #[token("null")] Null,
    #[regex(r"[\[\]{}:,]")] Punctuation(&'s str),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |s| s.slice().parse::<f64>().ok())] Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] Text(&'s str),
}, ["true", "fal", "se", "null", "nu", "[", "}", ",", "-", "0", "12", ".", "e", "+", "\"", "\"", "\\", "u00", "n", " ", "\n", "é", "🦀"]);

compare!(c_like, str, [
    skip r"[ \t]+", skip(r"\n", |s| s.extras += 1)] [skip(r"//[^\n]*", allow_greedy = true)] [
    subpattern digits = "[0-9][0-9_]*", subpattern exponent = "[eE][+-]?(?&digits)"
], {
    #[token("if")] If, #[token("int")] Int, #[token("inline")] Inline, #[token("else")] Else,
    #[token("for")] For, #[token("float")] Float, #[token("do")] Do, #[token("double")] Double,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name(&'s str),
    #[regex("(?&digits)", |s| s.slice().parse::<u8>().ok())] Byte(u8),
    #[regex(r"(?&digits)\.(?&digits)(?&exponent)?")] Real,
    #[regex("0[xX][0-9a-fA-F]+")] Hex,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment,
    #[token(".")] Dot, #[token("...")] Dots, #[token("/")] Slash, #[token("*")] Star,
    #[token("<")] Less, #[token("<<=")] ShiftAssign, #[token("<=>")] Compare,
    #[regex(r"'([^'\\]|\\.)'")] Char,
}, ["if", "in", "t", "line", "else", "for", "float", "do", "uble", "e", "x", "_", "0", "25", ".", "..", "/", "*", "/*", "*/", "<", "=", ">", "'", "\\", "+", " ", " ", "\n", "é"]);

// Each character that a rule matches in part starts a token, where the error spans agree.
compare!(unicode, str, [skip r"\s+"], {
    #[token("straße", ignore(case))] Street,
    #[token("σοφός", ignore(case))] Wise,
    #[token("é")] Accent,
    #[regex(r"\p{Greek}+", priority = 3)] Greek,
    #[regex(r"\p{Alphabetic}+")] Word(&'s str),
    #[regex(r"\d+")] Digits,
    #[regex("[🦀-🦅]+")] Animals,
}, ["straße", "STRAẞE", "ſtra", "ße", "ΣΟΦΌΣ", "σοφ", "ός", "é", "è", "中", "٣", "7", "🦀", "🦆", "\u{2003}", "\u{2010}", " ", "?"]);

compare!(bytes, [u8], [utf8 = false, skip b"\0+"], {
    #[token(b"\xCA\xFE\xBA\xBE")] Magic,
    #[regex(b"\xCA[\x80-\xBF]+")] High(&'s [u8]),
    #[regex("[α-ω]+")] Greek,
    #[regex(b"<[^>]{1,3}>")] Tag,
    #[token(b"ab", ignore(case))] Folded,
    #[regex("(?-u:\\xFF)é")] Mixed,
}, [b"\xCA", b"\xFE\xBA", b"\xBE", b"\xCE", b"\xB1", b"\xCE\xB2", b"\0", b"<", b">", b"A", b"b", b"aB", b"\xFF", b"\xC3", b"\xA9"]);

compare!(priorities_and_callbacks, str, [skip(" ", priority = 9)], {
    #[regex("[ab]+")] Run(&'s str),
    #[regex("(ab){2,}")] Pairs,
    #[regex("ba|bbb")] Least,
    #[regex("a[ab]", priority = 5)] Raised,
    #[regex("a*c", |s| s.slice().len().is_multiple_of(2))] Even,
    #[regex("d+$")] Last,
    #[regex(r"d+e(?-u:\b)")] Bounded,
    #[token("!", |s| { s.bump(s.remainder().len().min(1)); s.extras += 1; false })] Refused,
}, ["a", "b", "ab", "c", "d", "e", " ", "!"]);

// logos takes no comma after parentheses, and takes statements with no braces as a body.
compare!(loose_syntax, str, [skip(" ") skip("_", |s| s.extras += 1;) subpattern x = "x"], {
    #[token("ab", ignore(case) priority = 9)] Folded,
    #[regex("[a-c]+", ignore(case) callback = |s| s.slice())] Word(&'s str),
    #[regex("(?&x)+", |s| s.extras += 2; s.slice().len())] Run(usize),
}, ["a", "B", "c", "x", " ", "_", "?"]);

/// logos reads bytes, so it takes the character that it read a part of into the error.
#[test]
fn an_error_ends_before_a_character_that_matched_in_part() {
    #[derive(lexer_runtime::Lexer, logos::Logos)]
    enum Token {
        #[token("aé")]
        Word,
    }
    let ours = lexer_runtime::Scanner::<Token>::new("aè").spanned();
    let theirs = logos::Lexer::<Token>::new("aè").spanned();
    assert!(ours.map(|(_, span)| span).eq([0..1, 1..3]));
    assert!(theirs.map(|(_, span)| (span.start, span.end)).eq([(0, 3)]));
}

/// The other rows of "Where the tokens differ" in the porting guide.
#[test]
fn lazy_repeats_flags_on_skips_and_verbose_mode_differ() {
    #[derive(lexer_runtime::Lexer)]
    #[lexer(subpattern gap = "c d", skip("s", ignore(case)))]
    enum Ours {
        #[regex("<.*?>")]
        #[regex("(?x)(?&gap)")]
        Token,
    }
    #[derive(logos::Logos)]
    #[logos(subpattern gap = "c d", skip("s", ignore(case)))]
    enum Theirs {
        #[regex("<.*?>")]
        #[regex("(?x)(?&gap)")]
        Token,
    }
    for (input, ours, theirs) in [("<a><b>", 2, 1), ("S", 0, 1), ("cd", 2, 1)] {
        assert_eq!(
            lexer_runtime::Scanner::<Ours>::new(input).count(),
            ours,
            "{input}"
        );
        assert_eq!(
            logos::Lexer::<Theirs>::new(input).count(),
            theirs,
            "{input}"
        );
    }
}
