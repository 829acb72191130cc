//! The ways to take a file's tokens. Each folds the kind and the span of every token into a checksum,
//! or else keeps them in memory that it uses again.

use crate::tokens::{javascript, python, rust};
use lexer_runtime::{Layout, Lexer, Role, Span, Tokens};
use std::cell::RefCell;
use std::hint::black_box;

pub struct Consumer {
    pub name: &'static str,
    pub checksum: fn(&str) -> u64,
    /// Whether its checksum must be that of the bare scanner.
    pub is_like_bare: bool,
    pub is_peer: bool,
}

impl Consumer {
    const fn like_bare(name: &'static str, checksum: fn(&str) -> u64) -> Self {
        Self {
            name,
            checksum,
            is_like_bare: true,
            is_peer: false,
        }
    }

    const fn other(name: &'static str, checksum: fn(&str) -> u64) -> Self {
        Self {
            is_like_bare: false,
            ..Self::like_bare(name, checksum)
        }
    }

    const fn peer(name: &'static str, checksum: fn(&str) -> u64) -> Self {
        Self {
            is_peer: true,
            ..Self::other(name, checksum)
        }
    }
}

#[inline(always)]
fn mix<E>(sum: u64, kind: Result<u64, E>, span: Span) -> u64 {
    let token = kind.unwrap_or(511) ^ (span.start as u64) << 9 ^ (span.end as u64) << 34;
    sum.rotate_left(5).wrapping_add(token)
}

/// Takes every token from a cursor, having asked `question` of it.
macro_rules! by_cursor {
    ($cursor:expr, |$tokens:ident| $question:expr) => {{
        let (mut $tokens, mut sum, mut answers) = ($cursor, 0, 0_u64);
        loop {
            answers += u64::from($question);
            let Some((token, span)) = $tokens.next() else {
                break;
            };
            sum = mix(sum, token.map(|token| token as u64), span);
        }
        black_box(answers);
        sum
    }};
}

macro_rules! consumers {
    ($token:ty, $asked:ident $(, $other:expr)*) => {&[
        Consumer::like_bare("the bare scanner", |text| {
            let (mut scanner, mut sum) = (<$token>::lexer(text), 0);
            while let Some(token) = scanner.next() {
                sum = mix(sum, token.map(|token| token as u64), scanner.span());
            }
            sum
        }),
        Consumer::like_bare("the cursor", |text| {
            by_cursor!(<$token>::lexer(text).cursor(), |tokens| tokens.at(<$token>::$asked))
        }),
        Consumer::like_bare("`lookahead`", |text| {
            let (mut tokens, mut sum, mut answers) = (<$token>::lexer(text).lookahead(), 0, 0_u64);
            while let Some((token, _)) = tokens.peek() {
                answers += u64::from(matches!(token, Ok(<$token>::$asked)));
                let Some((token, span)) = tokens.next() else { break };
                sum = mix(sum, token.map(|token| token as u64), span);
            }
            black_box(answers);
            sum
        }),
        Consumer::other("`located`", |text| {
            let mut sum = 0;
            for (token, place) in <$token>::lexer(text).located() {
                let [start, end] = [place.start, place.end].map(|at| at.line << 8 ^ at.column);
                sum = mix(sum, token.map(|token| token as u64), start..end);
            }
            sum
        }),
        Consumer::other("the bare scanner, filling vectors", |text| {
            thread_local!(static KEPT: RefCell<(Vec<Option<$token>>, Vec<[u32; 2]>)> = RefCell::default());
            let (mut tokens, mut spans) = KEPT.take();
            tokens.clear();
            spans.clear();
            let mut scanner = <$token>::lexer(text);
            while let Some(token) = scanner.next() {
                tokens.push(token.ok());
                spans.push([scanner.span().start as u32, scanner.span().end as u32]);
            }
            let count = tokens.len();
            KEPT.set(black_box((tokens, spans)));
            count as u64
        }),
        Consumer::other("`tokenize_into`", |text| {
            thread_local!(static KEPT: RefCell<Tokens<'static, $token>> = RefCell::default());
            let mut tokens = KEPT.take().recycle();
            <$token>::lexer(text).tokenize_into(&mut tokens);
            let count = black_box(&tokens).len();
            KEPT.set(tokens.recycle());
            count as u64
        }),
        $($other),*
    ]};
}

pub const RUST: &[Consumer] = consumers!(rust::Token, Identifier);

pub const PYTHON: &[Consumer] = consumers!(
    python::Token,
    Name,
    Consumer::other("`indented`", |text| {
        let mut sum = 0;
        for (token, span) in python::Token::lexer(text).indented(LAYOUT) {
            sum = mix(sum, token.map(|token| token as u64), span);
        }
        sum
    }),
    Consumer::other("the cursor of `indented`", |text| {
        let tokens = python::Token::lexer(text).indented(LAYOUT).cursor();
        by_cursor!(tokens, |tokens| tokens.at(python::Token::Name))
    }),
    Consumer::peer("ruff", ruff)
);

pub const JAVASCRIPT: &[Consumer] = consumers!(
    javascript::Token,
    Name,
    Consumer::like_bare("the cursor, noting line ends", |text| {
        by_cursor!(javascript::Token::lexer(text).cursor(), |tokens| tokens
            .newline_before())
    }),
    Consumer::peer("oxc", oxc)
);

const LAYOUT: Layout<python::Token> = Layout {
    newline: python::Token::Newline,
    indent: python::Token::Indent,
    dedent: python::Token::Dedent,
    role: |token| match token {
        python::Token::Open | python::Token::FieldStart => Role::Open,
        python::Token::Close | python::Token::FieldEnd => Role::Close,
        _ => Role::Other,
    },
};

/// It notes the span of each token too, but shows it only to its own parser.
fn ruff(text: &str) -> u64 {
    let (mut lexer, mut sum) = (
        ruff_python_parser::lexer::lex(text, ruff_python_parser::Mode::Module),
        0,
    );
    loop {
        let kind = lexer.next_token();
        if kind.is_eof() {
            return sum;
        }
        sum = mix::<()>(sum, Ok(kind as u64), 0..0);
    }
}

fn oxc(text: &str) -> u64 {
    use oxc_parser::{Kind, config::NoTokensLexerConfig, lexer::Lexer};
    let (allocator, language) = (
        oxc_allocator::Allocator::default(),
        oxc_span::SourceType::mjs(),
    );
    let mut lexer = Lexer::new_for_benchmarks(&allocator, text, language, NoTokensLexerConfig);
    let (mut token, mut sum, mut answers) = (lexer.first_token(), 0, 0_u64);
    while token.kind() != Kind::Eof {
        answers += u64::from(token.is_on_new_line());
        sum = mix::<()>(
            sum,
            Ok(token.kind() as u64),
            token.start() as usize..token.end() as usize,
        );
        token = lexer.next_token_for_benchmarks();
    }
    assert!(lexer.errors().is_empty(), "oxc finds errors in the input");
    black_box(answers);
    sum
}
