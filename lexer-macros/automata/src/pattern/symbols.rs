//! Turns characters and classes into sets of the grammar's symbols.

use super::budget::Budget;
use super::class::{Classes, Request};
use super::error::Problem;
use super::expr::Expr;
use super::flags::{Flags, IgnoreCase};
use crate::base::limits::Limits;
use crate::base::ordered::Map;
use crate::base::set::{Sets, Symbol, SymbolSet, Unit, page};
use crate::base::vectors::{CollectVec, MapBoth};
use regex_syntax::ast::Ast;
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};
use std::cell::RefCell;
use std::rc::Rc;

/// The members of the subpatterns that classes have used, by name and flags.
type References = Rc<RefCell<Map<(String, Flags), SymbolSet>>>;

/// The sets of a grammar, with what has been worked out once kept for the next use.
#[derive(Debug)]
pub(super) struct Symbols {
    pub(super) unit: Unit,
    pub(super) sets: Sets,
    /// By page, so that no one map grows long.
    characters: Map<Symbol, Map<(char, IgnoreCase), Expr>>,
    classes: Map<(String, Flags), Expr>,
    unicode: Classes,
    pub(super) budget: Rc<Budget>,
    pub(super) references: References,
}

impl Symbols {
    pub(super) fn new(unit: Unit, limits: &Limits) -> Self {
        Self::with(unit, Rc::new(Budget::new(limits)), Rc::default())
    }

    /// Empty sets of `unit` that draw on the same budget.
    pub(super) fn scratch(&self, unit: Unit) -> Self {
        Self::with(unit, Rc::clone(&self.budget), Rc::clone(&self.references))
    }

    fn with(unit: Unit, budget: Rc<Budget>, references: References) -> Self {
        Self {
            unit,
            sets: Sets::default(),
            characters: Map::default(),
            classes: Map::default(),
            unicode: Classes::default(),
            budget,
            references,
        }
    }

    pub(super) fn character(&mut self, c: char, flags: Flags) -> Expr {
        let case = flags.case();
        let page = page(c.into());
        if let Some(expr) = self
            .characters
            .get(&page)
            .and_then(|known| known.get(&(c, case)))
        {
            return expr.clone();
        }
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        match case {
            IgnoreCase::No => {}
            IgnoreCase::Ascii => {
                for other in [c.to_ascii_lowercase(), c.to_ascii_uppercase()] {
                    class.push(ClassUnicodeRange::new(other, other));
                }
            }
            IgnoreCase::Unicode => class.case_fold_simple(),
        }
        let expr = self.characters_of(SymbolSet::from_class(&Class::Unicode(class)));
        let known = self.characters.get_or_insert_with(page, |_| Map::default());
        known.insert((c, case), expr.clone());
        expr
    }

    /// A run of literal bytes. In a `str` lexer they must spell whole characters.
    pub(super) fn bytes(&mut self, bytes: &[u8], flags: Flags) -> Result<Vec<Expr>, Problem> {
        if self.unit == Unit::Char {
            let text = std::str::from_utf8(bytes).map_err(|_| Problem::SplitsCharacter)?;
            return Ok(text.chars().map(|c| self.character(c, flags)).collect_vec());
        }
        let one = |&byte: &u8| match byte {
            0..0x80 => self.character(byte.into(), flags),
            _ => self.set(SymbolSet::single(byte.into())),
        };
        Ok(bytes.iter().map(one).collect_vec())
    }

    /// The class written as `text`, if it has been worked out before.
    pub(super) fn known_class(&self, text: &str, flags: Flags) -> Option<Expr> {
        self.classes.get(&(text.to_owned(), flags)).cloned()
    }

    /// A class or `.`, written as `text`.
    pub(super) fn class(&mut self, ast: &Ast, text: &str, flags: Flags) -> Result<Expr, Problem> {
        let set = match flags.case() {
            IgnoreCase::Ascii => fold_ascii(
                &self.members(ast, flags, false)?,
                &self.members(ast, flags, true)?,
            ),
            case => self.members(ast, flags, case == IgnoreCase::Unicode)?,
        };
        // Writing a range out as UTF-8 costs several times what finding it did.
        let weight = if self.unit == Unit::Byte { 10 } else { 1 };
        self.budget.spend_ranges(weight * set.ranges().len())?;
        let expr = match self.unit {
            _ if flags.unicode => self.characters_of(set),
            Unit::Char if !set.is_ascii() => return Err(Problem::SplitsCharacter),
            _ => self.set(set),
        };
        self.sets.spellings.push(text.to_owned());
        self.classes.insert((text.to_owned(), flags), expr.clone());
        Ok(expr)
    }

    /// The members of a class: characters if Unicode is on, and bytes if not.
    fn members(&mut self, ast: &Ast, flags: Flags, fold: bool) -> Result<SymbolSet, Problem> {
        let request = Request {
            fold,
            budget: &self.budget,
        };
        match flags
            .unicode
            .then(|| self.unicode.members(ast, request))
            .flatten()
        {
            Some(class) => Ok(SymbolSet::from_class(&Class::Unicode(class?))),
            None => translate(ast, flags, fold),
        }
    }

    fn set(&mut self, set: SymbolSet) -> Expr {
        Expr::Set(self.sets.intern(set))
    }

    fn characters_of(&mut self, set: SymbolSet) -> Expr {
        if self.unit == Unit::Char || set.is_ascii() {
            return self.set(set);
        }
        let scalar = |symbol| char::from_u32(symbol).unwrap_or('\u{D7FF}');
        let sequences: Vec<Utf8Sequence> = (set.ranges().iter())
            .flat_map(|&(first, last)| Utf8Sequences::new(scalar(first), scalar(last)))
            .collect_vec();
        self.trie(&sequences.iter().map(Utf8Sequence::as_slice).collect_vec())
    }

    /// Sorted UTF-8 sequences, with their common prefixes shared.
    fn trie(&mut self, sequences: &[&[Utf8Range]]) -> Expr {
        let bounds = |range: Utf8Range| (Symbol::from(range.start), Symbol::from(range.end));
        let (mut last_bytes, mut branches) = (Vec::new(), Vec::new());
        for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
            if group[0].len() == 1 {
                last_bytes.push(bounds(group[0][0]));
            } else {
                let head = self.set(SymbolSet::new([bounds(group[0][0])]));
                let tails = group.iter().map(|sequence| &sequence[1..]).collect_vec();
                branches.push(Expr::Concat(vec![head, self.trie(&tails)]));
            }
        }
        if !last_bytes.is_empty() {
            branches.push(self.set(SymbolSet::new(last_bytes)));
        }
        if branches.len() == 1 {
            branches.remove(0)
        } else {
            Expr::Alternation(branches)
        }
    }
}

/// The members of `.` or of a class of bytes, which are too few to cost much.
fn translate(ast: &Ast, flags: Flags, fold: bool) -> Result<SymbolSet, Problem> {
    let hir = TranslatorBuilder::new()
        .utf8(false)
        .unicode(flags.unicode)
        .case_insensitive(fold)
        .dot_matches_new_line(flags.dot_matches_newline)
        .crlf(flags.crlf)
        .build()
        .translate("", ast)
        .map_err(|error| Problem::Syntax(error.kind().to_string()))?;
    Ok(match hir.kind() {
        HirKind::Class(class) => SymbolSet::from_class(class),
        // A class with one member comes back as a literal.
        HirKind::Literal(literal) => {
            let unit = if flags.unicode {
                Unit::Char
            } else {
                Unit::Byte
            };
            SymbolSet::new(
                unit.symbol_at(&literal.0, 0)
                    .map(|(symbol, _)| (symbol, symbol)),
            )
        }
        _ => SymbolSet::default(),
    })
}

/// `exact`, but as in `folded` for each ASCII letter that it has in one case only. That keeps
/// `[^a]` from matching `A`, and `[k]` from matching the Kelvin sign.
fn fold_ascii(exact: &SymbolSet, folded: &SymbolSet) -> SymbolSet {
    let ascii = (0..0x80_u8).filter(|&byte| {
        let [lower, upper] = [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()]
            .map_both(|letter| exact.contains(letter.into()));
        if lower == upper {
            lower
        } else {
            folded.contains(byte.into())
        }
    });
    let above = exact.ranges().iter().filter(|range| range.1 >= 0x80);
    let above = above.map(|&(first, last)| (first.max(0x80), last));
    SymbolSet::new(ascii.map(|byte| (byte.into(), byte.into())).chain(above))
}
