//! Inputs for a grammar: lexemes drawn from its own rules, whole or nearly right.

use super::draw::{Draw, Symbol, encode, member, ranges, symbols};
use crate::{Delimiters, Rng, Rule, Spec, syntax};
use regex_syntax::hir::{Hir, HirKind};

/// Makes inputs for one grammar. Those for a `str` lexer are valid UTF-8.
#[derive(Debug)]
pub struct Inputs {
    bytes: bool,
    /// The body, the contexts and the rule of each alternative.
    branches: Vec<(Hir, Vec<Hir>, Rule)>,
    /// Symbols just inside and just outside the grammar's classes, and some that are often special.
    noise: Vec<Symbol>,
}

impl Inputs {
    /// Reads the rules of `spec`.
    pub fn new(spec: &Spec) -> Self {
        let mut inputs = Self {
            bytes: spec.bytes,
            branches: Vec::new(),
            noise: "  \n\r\0a_0é★𝄞\u{17F}\u{212A}"
                .chars()
                .map(encode)
                .collect(),
        };
        inputs.noise.push(b"\r\n".into());
        if spec.bytes {
            inputs.noise.extend(b"\x80\xC3\xFF".map(|byte| vec![byte]));
        }
        for rule in &spec.rules {
            for branch in syntax::branches(rule) {
                let contexts = branch.contexts.iter();
                let contexts = contexts.map(|context| syntax::translate(rule, &context.regex));
                let body = syntax::translate(rule, &branch.body);
                inputs.note_edges(&body);
                inputs
                    .branches
                    .push((body, contexts.collect(), rule.clone()));
            }
        }
        inputs.noise.sort();
        inputs.noise.dedup();
        inputs
    }

    fn note_edges(&mut self, hir: &Hir) {
        if let HirKind::Class(class) = hir.kind() {
            for (first, last) in ranges(class).into_iter().take(12) {
                let edges = [first.saturating_sub(1), first, last, last + 1];
                self.noise
                    .extend(edges.into_iter().filter_map(|edge| member(class, edge)));
            }
        }
        for part in hir.kind().subs() {
            self.note_edges(part);
        }
    }

    /// About `length` bytes of lexemes, damaged lexemes and noise.
    pub fn mixed(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        let mut text = Vec::new();
        while text.len() < length {
            let turns = rng.pick(&[1, 2, 3, 3, 6, 20]);
            let mut lexeme = self.any_lexeme(rng, turns);
            if rng.chance(30) {
                self.damage(rng, &mut lexeme);
            }
            text.extend(lexeme.concat());
            match rng.below(6) {
                0 => text.extend(rng.pick(&self.noise)),
                1 | 2 => text.push(b' '),
                _ => {}
            }
        }
        text
    }

    /// Lexemes whose loops run `turns` times, most of them left unfinished, so that a scan reads far
    /// and then falls back.
    pub fn overshooting(&self, rng: &mut Rng, turns: usize) -> Vec<u8> {
        let mut text = Vec::new();
        for _ in 0..rng.within(2..=3) {
            let attempts = (0..4).map(|_| self.any_lexeme(rng, turns));
            let mut lexeme = attempts.max_by_key(Vec::len).unwrap_or_default();
            if rng.chance(70) {
                lexeme.pop();
            }
            for _ in 0..rng.below(4) {
                let at = rng.below(lexeme.len() + 1);
                // Another opening inside, or a short lexeme that may change the mode.
                let opening = lexeme[..lexeme.len().min(2)].to_vec();
                let other = self.any_lexeme(rng, 1);
                lexeme.splice(at..at, rng.pick(&[opening, other]));
            }
            text.extend(lexeme.concat());
        }
        text
    }

    /// For each alternative with a loop, lexemes of every length that it has up to 70 symbols, each
    /// at the end of the input and some way from it.
    pub fn sweep(&self, rng: &mut Rng) -> Vec<Vec<u8>> {
        let mut texts = Vec::new();
        let loops = |hir: &&Hir| hir.properties().maximum_len().is_none();
        for body in self
            .branches
            .iter()
            .map(|(body, ..)| body)
            .filter(loops)
            .take(4)
        {
            for turns in 0..=70 {
                let mut text = Vec::new();
                if rng.chance(30) {
                    text = self.any_lexeme(rng, 2);
                }
                Draw::new(rng, turns).append(body, &mut text);
                texts.push(text.concat());
                for _ in 0..rng.pick(&[1, 1, 2, 5]) {
                    text.push(rng.pick(&self.noise));
                }
                if rng.chance(60) {
                    Draw::new(rng, 70 - turns).append(body, &mut text);
                }
                texts.push(text.concat());
            }
        }
        texts
    }

    /// For each alternative, a lexeme by itself, and then changed in each way at each place.
    pub fn near_misses(&self, rng: &mut Rng) -> Vec<Vec<u8>> {
        let mut texts = Vec::new();
        for index in 0..self.branches.len() {
            texts.push(self.lexeme(rng, index, 2).concat());
            let lexeme = self.lexeme(rng, index, 2);
            // A sample is enough of a very large grammar, or of a very long lexeme.
            let percent = 4_000 / self.branches.len().max(lexeme.len());
            for at in 0..lexeme.len() {
                if !rng.chance(percent) {
                    continue;
                }
                let (before, after) = (lexeme[..at].concat(), lexeme[at + 1..].concat());
                let mut text = [&before[..], b" "].concat();
                let others = [rng.pick(&lexeme), rng.pick(&self.noise)];
                for symbol in lookalikes(&lexeme[at]).into_iter().chain(others) {
                    text.extend([&before[..], &symbol, &after, b" "].concat());
                }
                text.extend([lexeme.concat(), rng.pick(&lexeme)].concat());
                texts.push(text);
            }
        }
        texts
    }

    /// About `length` bytes of short lexemes, with now and then something long or wrong. Of a few
    /// phrases tried for each place, it takes the one that `merit` rates highest.
    pub fn dense(&self, rng: &mut Rng, length: usize, merit: impl Fn(&[u8]) -> isize) -> Vec<u8> {
        let phrase = |rng: &mut Rng| {
            let mut phrase = Vec::new();
            for _ in 0..4 {
                let short = (0..2).map(|_| self.any_lexeme(rng, 1).concat());
                phrase.extend(short.min_by_key(Vec::len).unwrap_or_default());
                phrase.extend(rng.chance(40).then_some(b' '));
            }
            phrase
        };
        let best = |_| {
            (0..8)
                .map(|_| phrase(rng))
                .max_by_key(|phrase| merit(phrase))
        };
        let common: Vec<Vec<u8>> = (0..40).filter_map(best).collect();
        let mut rare: Vec<Vec<u8>> = (0..30).map(|_| self.mixed(rng, 20)).collect();
        rare.push(self.overshooting(rng, 50));
        let rarity = rng.pick(&[30, 300, 3000]);
        let mut text = Vec::with_capacity(length);
        while text.len() < length {
            let pool = if rng.below(rarity) == 0 {
                &rare
            } else {
                &common
            };
            text.extend_from_slice(&pool[rng.below(pool.len())]);
        }
        text
    }

    fn any_lexeme(&self, rng: &mut Rng, turns: usize) -> Vec<Symbol> {
        let index = rng.below(self.branches.len());
        self.lexeme(rng, index, turns)
    }

    fn lexeme(&self, rng: &mut Rng, branch: usize, turns: usize) -> Vec<Symbol> {
        let (body, contexts, rule) = &self.branches[branch];
        let mut symbols = Vec::new();
        let turns = rng.within(turns / 2..=turns);
        let mut draw = Draw::new(rng, turns);
        draw.append(body, &mut symbols);
        let delimiters = Delimiters::new(rule, |name| draw.group(name));
        if !contexts.is_empty() && rng.chance(60) {
            let context = &contexts[rng.below(contexts.len())];
            Draw::new(rng, turns).append(context, &mut symbols);
        }
        if !rule.until.is_empty() {
            symbols.extend(self.enclosed_and_closed(rng, &delimiters, turns));
        }
        symbols
    }

    /// About `turns` delimiters and near misses of them, and then the closings that are due.
    fn enclosed_and_closed(
        &self,
        rng: &mut Rng,
        delimiters: &Delimiters,
        turns: usize,
    ) -> Vec<Symbol> {
        let [closing, nested] = [&delimiters.closing, &delimiters.nested].map(|text| symbols(text));
        let (mut text, mut open) = (Vec::new(), 1);
        for _ in 0..rng.within(0..=turns.min(8) + 1) {
            let mut part = rng.pick(&[&closing, &closing, &nested]).clone();
            match rng.below(7) {
                0 | 1 if !nested.is_empty() => (part, open) = (nested.clone(), open + 1),
                2 if open > 1 => (part, open) = (closing.clone(), open - 1),
                3 => part = vec![rng.pick(&self.noise); rng.within(1..=turns + 1)],
                4 => part.truncate(rng.below(part.len().max(1))),
                5 => drop(part.drain(..part.len().min(rng.within(1..=3)))),
                _ => self.damage(rng, &mut part),
            }
            text.extend(part);
        }
        (0..open).for_each(|_| text.extend_from_slice(&closing));
        let percent = if delimiters.folds { 30 } else { 1 };
        for symbol in text.iter_mut().filter(|_| rng.chance(percent)) {
            symbol.make_ascii_uppercase();
        }
        text
    }

    fn damage(&self, rng: &mut Rng, lexeme: &mut Vec<Symbol>) {
        if lexeme.is_empty() {
            return;
        }
        let at = rng.below(lexeme.len());
        match (rng.below(8), &mut lexeme[at][..]) {
            (0, _) => lexeme.truncate(at),
            (1, _) => drop(lexeme.pop()),
            (2, _) => lexeme.push(rng.pick(&self.noise)),
            (3..=5, [_]) => lexeme[at] = rng.pick(&lookalikes(&lexeme[at])),
            (6, [_, _, ..]) if self.bytes => drop(lexeme[at].pop()),
            _ => lexeme[at] = rng.pick(&self.noise),
        }
    }
}

/// What a one-byte symbol could be mistaken for when case is folded.
fn lookalikes(symbol: &[u8]) -> Vec<Symbol> {
    match *symbol {
        [byte @ (b'k' | b'K')] => vec![vec![byte ^ 0x20], encode('\u{212A}')],
        [byte @ (b's' | b'S')] => vec![vec![byte ^ 0x20], encode('\u{17F}')],
        [byte] => vec![vec![byte ^ 0x20]],
        _ => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Oracle, Rule};

    #[test]
    fn a_sweep_ends_tokens_at_every_offset() {
        let rules = vec![Rule::regex("<[a-z]*")];
        let oracle = Oracle::new(Spec {
            rules,
            ..Spec::default()
        });
        let mut seen = Vec::new();
        for text in Inputs::new(&oracle.spec).sweep(&mut Rng::new(0)) {
            let tokens = oracle.scan(&text).filter(|(token, _)| token.is_ok());
            seen.extend(tokens.map(|(_, span)| (span.len(), span.end == text.len())));
        }
        assert!((1..=70).all(|length| seen.contains(&(length, true))));
        let inner = (1..=70).filter(|&length| seen.contains(&(length, false)));
        assert!(
            inner.count() > 55,
            "only noise that continues a token may hide a length"
        );
    }
}
