//! A scanner that is moved about between tokens goes on as a fresh one would from there, whatever
//! it has remembered of failed scans.

use crate::check::{Pair, assert_same, item};
use crate::subject::{Extent, Move};
use lexer_oracle::{ModeChange, Rng};

impl Pair {
    pub fn with_moves(&self, rng: &mut Rng, text: &[u8]) {
        let spec = &self.oracle.spec;
        let mut cursor = (self.open)(text, Extent::Complete);
        let (mut model, mut start) = (self.oracle.scan(text), 0);
        let mut saved = vec![(model.clone(), start)];
        let mut history = Vec::new();
        for _ in 0..80 {
            let mode = rng.below(spec.mode_count());
            let step = match rng.below(20) {
                0 | 1 => Some(Move::Bump(rng.within(0..=3))),
                2 => Some(Move::Truncate(rng.within(0..=3))),
                3 => Some(Move::Seek(rng.within(0..=text.len() + 1))),
                4 => Some(Move::Seek(model.at.saturating_sub(rng.below(6)))),
                5 | 9 => Some(Move::Save),
                6 => Some(Move::Restore(rng.below(saved.len()))),
                10 => Some(Move::Restore(saved.len() - 1)),
                7 | 8 if spec.extra_modes > 0 => {
                    let changes = [
                        ModeChange::Push(mode),
                        ModeChange::Switch(mode),
                        ModeChange::Pop,
                    ];
                    Some(Move::Mode(rng.pick(&changes)))
                }
                _ => None,
            };
            history.push(step);
            let place = || {
                format!(
                    "on \"{}\" after {history:?}, where None is next()",
                    text.escape_ascii()
                )
            };
            let Some(step) = step else {
                let expected = model.next();
                assert_eq!(cursor.next().map(item), expected, "{}", place());
                start = expected.map_or(text.len(), |(_, span)| span.start);
                continue;
            };
            let span = match step {
                Move::Bump(length) => Some(start..model.at + length),
                Move::Truncate(length) => {
                    Some(start..start + length).filter(|span| length > 0 && span.end <= model.at)
                }
                Move::Seek(offset) => Some(offset..offset),
                Move::Save => {
                    saved.push((model.clone(), start));
                    Some(start..model.at)
                }
                Move::Restore(number) => {
                    (model, start) = saved[number].clone();
                    Some(start..model.at)
                }
                Move::Mode(change) => model.change_mode(change).ok().map(|()| start..model.at),
            };
            let span = span.filter(|span| spec.is_boundary(text, span.end));
            assert_eq!(cursor.make(step), span.is_some(), "{}", place());
            if let Some(span) = span {
                start = span.start;
                match step {
                    Move::Seek(_) => model.seek(span.end),
                    _ => model.move_to(span.end),
                }
            }
        }
        let mut rest = Vec::new();
        cursor.tokenize(true, &mut |seen| rest.push(item(seen)));
        let what = format!("tokenize after {history:?}");
        assert_same(what, text, &rest, &model.collect::<Vec<_>>());
    }
}
