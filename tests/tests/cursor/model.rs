//! A cursor against a plain vector of tokens, under random peeks, splits, rescans and restores.

use lexer_oracle::Rng;
use lexer_runtime::{Cursor, CursorSource, Lexer, Span};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Text, Operand), allow(unreachable_mode), skip(" ", mode(*)), skip("~", switch(Text)))]
#[lexer(skip("_", mode(Operand)))]
enum Token {
    #[regex("a+", mode(Code, Operand))]
    Name,
    #[token(">", mode(Code, Operand))]
    Greater,
    #[token(">>")]
    Shift,
    #[token("!", after(Greater), mode(*))]
    Bang,
    #[regex("/[a #']*/", mode(Operand))]
    #[regex("<[a #']*>")]
    Long,
    #[token("'", mode(Code, Operand), push(Text))]
    #[token("'", mode(Text), pop(if_any))]
    Quote,
    #[token("a", mode(Text), switch(Code))]
    Letter,
    #[token("=", mode(Operand), switch(Operand))]
    Stay,
    #[token("#", mode(*))]
    #[token("%", mode(Operand))]
    #[lexer(trivia)]
    Comment,
}
use Token::*;
use TokenMode::*;

#[derive(Clone, PartialEq)]
struct State {
    /// The current mode is the last.
    modes: Vec<TokenMode>,
    after_greater: bool,
}

#[derive(Clone)]
struct Entry {
    /// `None` for an error.
    token: Option<Token>,
    span: Span,
    around: [State; 2],
}

/// The grammar again, by hand: the entry at `at`, or `None` if a skip of one byte is there.
fn scan_one(text: &[u8], at: usize, state: &mut State) -> Option<Entry> {
    let (before, mode) = (state.clone(), state.modes.pop().unwrap());
    let run = |from: usize, of: &[u8]| {
        from + text[from..]
            .iter()
            .take_while(|byte| of.contains(byte))
            .count()
    };
    let long = |closing| match run(at + 1, b"a #'") {
        end if text.get(end) == Some(&closing) => (Some(Long), end + 1),
        end => (None, end),
    };
    let (token, end) = match (text[at], mode) {
        (b' ', _) | (b'~', Code) | (b'_', Operand) => {
            state.modes.push(if text[at] == b'~' { Text } else { mode });
            return None;
        }
        (b'a', Text) => (Some(Letter), at + 1),
        (b'a', _) => (Some(Name), run(at, b"a")),
        (b'>', Code) if text.get(at + 1) == Some(&b'>') => (Some(Shift), at + 2),
        (b'>', Code | Operand) => (Some(Greater), at + 1),
        (b'!', _) if state.after_greater => (Some(Bang), at + 1),
        (b'/', Operand) => long(b'/'),
        (b'<', Code) => long(b'>'),
        (b'\'', _) => (Some(Quote), at + 1),
        (b'=', Operand) => (Some(Stay), at + 1),
        (b'#', _) | (b'%', Operand) => (Some(Comment), at + 1),
        _ => (None, at + 1),
    };
    match (token, mode) {
        (Some(Quote), Text) if !state.modes.is_empty() => {}
        (Some(Quote), Code | Operand) => state.modes.extend([mode, Text]),
        (Some(Letter), _) => state.modes.push(Code),
        _ => state.modes.push(mode),
    }
    state.after_greater = token == Some(Greater) || token == Some(Comment) && state.after_greater;
    let (span, around) = (at..end, [before, state.clone()]);
    Some(Entry {
        token,
        span,
        around,
    })
}

fn scan(text: &[u8], mut at: usize, state: &mut State) -> Vec<Entry> {
    let mut entries = Vec::new();
    while at < text.len() {
        let entry = scan_one(text, at, state);
        at = entry.as_ref().map_or(at + 1, |entry| entry.span.end);
        entries.extend(entry);
    }
    entries
}

#[derive(Clone)]
struct Model<'a> {
    text: &'a [u8],
    /// Trivia included.
    rest: Vec<Entry>,
    previous_end: usize,
}

impl Model<'_> {
    fn position(&self, n: usize) -> Option<usize> {
        let positions = 0..self.rest.len();
        positions
            .filter(|&at| self.rest[at].token != Some(Comment))
            .nth(n)
    }

    fn split(&mut self, len: usize) -> bool {
        let Some(at) = self
            .position(0)
            .filter(|&at| (1..self.rest[at].span.len()).contains(&len))
        else {
            return false;
        };
        let Entry {
            span,
            around: [mut state, after],
            ..
        } = self.rest[at].clone();
        let mut parts = scan(&self.text[..span.start + len], span.start, &mut state);
        parts.extend(scan(&self.text[..span.end], span.start + len, &mut state));
        if state != after {
            self.rest
                .splice(at + 1.., scan(self.text, span.end, &mut state));
        }
        self.rest.splice(at..=at, parts);
        true
    }

    fn rescan(&mut self) {
        let Some(at) = self.position(0) else { return };
        let Entry {
            span,
            around: [before, _],
            ..
        } = self.rest[at].clone();
        let (mut state, depth) = (before.clone(), before.modes.len() - 1);
        state.modes[depth] = Operand;
        self.rest.truncate(at);
        let mut end = span.start;
        while end < self.text.len() {
            let Some(mut entry) = scan_one(self.text, end, &mut state) else {
                end += 1;
                continue;
            };
            let token = entry.token;
            entry.around[0].modes[depth] = before.modes[depth];
            if token != Some(Stay) {
                entry.around[1].modes[depth] = before.modes[depth];
            }
            end = entry.span.end;
            let mut after = entry.around[1].clone();
            self.rest.push(entry);
            if token != Some(Comment) {
                return self.rest.extend(scan(self.text, end, &mut after));
            }
        }
    }
}

/// Gives how many splits were made.
fn compare<'s, Input: CursorSource<'s, Token>>(
    mut tokens: Cursor<'s, Token, Input>,
    seed: u64,
) -> usize {
    let (text, mut rng, mut splits) = (tokens.source().as_bytes(), Rng::new(seed), 0);
    let rest = scan(
        text,
        0,
        &mut State {
            modes: vec![Code],
            after_greater: false,
        },
    );
    let (mut model, mut saved) = (
        Model {
            text,
            rest,
            previous_end: 0,
        },
        Vec::new(),
    );
    let context = format!("seed {seed}: {:?}", tokens.source());
    // Some runs take no checkpoint, since tokens are then moved and not copied.
    let choices = 8 + 4 * rng.below(2);
    for _ in 0..80.max(text.len()) {
        let at = model.position(0);
        let (trivia, next) = model.rest.split_at(at.unwrap_or(model.rest.len()));
        let span = next
            .first()
            .map_or(text.len()..text.len(), |entry| entry.span.clone());
        assert_eq!(
            (tokens.span(), tokens.at_end(), tokens.previous_end()),
            (span, at.is_none(), model.previous_end),
            "{context}"
        );
        assert!(
            tokens
                .trivia()
                .iter()
                .map(|item| &item.1)
                .eq(trivia.iter().map(|entry| &entry.span)),
            "{context}"
        );
        match rng.below(choices) {
            0 | 1 => {
                let n = rng.below(6);
                assert_eq!(
                    tokens.kind_at(n),
                    model.position(n).and_then(|at| model.rest[at].token),
                    "{context}"
                );
            }
            2 | 3 => {
                let len = rng.below(4);
                let did = tokens.split(len);
                assert_eq!(did, model.split(len), "{context}");
                splits += usize::from(did);
            }
            4 => {
                tokens.rescan_in(Operand);
                model.rescan();
            }
            8 => saved.push((tokens.checkpoint(), model.clone())),
            9..=11 if !saved.is_empty() => {
                let which = rng.below(saved.len());
                if rng.below(4) > 0 {
                    tokens.restore(&saved[which].0);
                    model = saved[which].1.clone();
                }
                if rng.below(2) == 0 {
                    saved.swap_remove(which);
                }
            }
            _ => {
                let entry = at.and_then(|at| model.rest.drain(..=at).next_back());
                model.previous_end = entry
                    .as_ref()
                    .map_or(model.previous_end, |entry| entry.span.end);
                let item = tokens.next().map(|(token, span)| (token.ok(), span));
                assert_eq!(
                    item,
                    entry.map(|entry| (entry.token, entry.span)),
                    "{context}"
                );
            }
        }
    }
    splits
}

#[test]
fn a_cursor_acts_as_a_vector_of_tokens() {
    let pieces = [
        "a", "aaa", ">", ">>", ">>!", "!", "/", "/a #/", "<a '#>", "<", "'", "#", " ", "~", "=",
        "%", "_",
    ];
    let mut splits = 0;
    lexer_runtime::__private::never_step_aside();
    for seed in 0..4000 {
        let mut rng = Rng::new(!seed);
        // Only a long text is scanned by blocks.
        let most = if seed % 50 == 0 && !cfg!(debug_assertions) {
            900
        } else {
            25
        };
        let source: String = (0..rng.below(most))
            .map(|_| pieces[rng.below(pieces.len())])
            .collect();
        splits += compare(Token::lexer(&source).cursor(), seed);
        compare(Token::tokenize(&source).cursor(), seed);
    }
    assert!(splits > 1500, "only {splits} splits were made");
}
