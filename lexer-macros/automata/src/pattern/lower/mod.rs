//! Lowers a syntax tree to an [`Expr`]: applies flags, expands subpatterns and scores the result.

mod groups;
mod subpatterns;

use super::error::{PatternError, Problem};
use super::expr::{Choice, Expr, Pattern};
use super::flags::{Flags, IgnoreCase};
use super::symbols::Symbols;
use super::syntax::{self, Extension, Syntax};
use crate::GroupId;
use crate::base::anchor::{Anchor, Boundary};
use crate::base::limits::Limits;
use crate::base::ordered::Map;
use crate::base::vectors::{CollectVec, PushAll};
use regex_syntax::ast::{self, AssertionKind, Ast, RepetitionKind, RepetitionRange, Span};

/// Where a node stands, which decides whether it may be a look-ahead of any length.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// It is the rule, or one of its top-level alternatives.
    Whole,
    /// Nothing is consumed after it.
    End,
    Inside,
}

/// An expression, and the fewest characters or classes that it matches.
struct Scored(Expr, usize);

type Lowered = Result<Scored, PatternError>;

/// The lowering of one pattern.
pub(super) struct Lowering<'a> {
    symbols: &'a mut Symbols,
    subpatterns: &'a Map<String, Option<Syntax>>,
    limits: &'a Limits,
    /// The subpatterns being expanded, outermost first.
    expanding: Vec<&'a str>,
    flags: Flags,
    depth: usize,
    size: usize,
    /// How many contexts are around the node in hand.
    contexts: usize,
    /// Whether this is a subpattern inside `[...]`.
    is_in_class: bool,
    lazy: bool,
    anchored: bool,
    /// How many alternations and repeats have been begun.
    nodes: usize,
    choices: Vec<Choice>,
    groups: Map<String, GroupId>,
}

impl<'a> Lowering<'a> {
    pub(super) fn new(
        symbols: &'a mut Symbols,
        subpatterns: &'a Map<String, Option<Syntax>>,
        limits: &'a Limits,
    ) -> Self {
        Self {
            symbols,
            subpatterns,
            limits,
            expanding: Vec::new(),
            flags: Flags::default(),
            depth: 0,
            size: 0,
            contexts: 0,
            is_in_class: false,
            lazy: false,
            anchored: false,
            nodes: 0,
            choices: Vec::new(),
            groups: Map::default(),
        }
    }

    pub(super) fn rule(
        mut self,
        syntax: &Syntax,
        case: IgnoreCase,
    ) -> Result<Pattern, PatternError> {
        self.flags = Flags::new(syntax.unicode, case);
        let Scored(expr, length) = self.node(syntax, &syntax.ast, Place::Whole)?;
        let score = length.saturating_mul(2);
        let mut groups = vec![String::new(); self.groups.entries().len()];
        for (name, group) in self.groups.into_entries() {
            groups[group.index()] = name;
        }
        Ok(Pattern {
            expr,
            score,
            lazy: self.lazy,
            anchored: self.anchored,
            choices: self.choices,
            groups,
        })
    }

    pub(super) fn subpattern(mut self, name: &'a str) -> Result<(), PatternError> {
        let Some(Some(syntax)) = self.subpatterns.get(name) else {
            return Ok(());
        };
        self.expanding.push(name);
        self.flags.unicode = syntax.unicode;
        self.node(syntax, &syntax.ast, Place::Whole).map(drop)
    }

    fn node(&mut self, syntax: &Syntax, ast: &Ast, place: Place) -> Lowered {
        let fail = |problem| syntax.error(problem, ast.span());
        let scored = match ast {
            Ast::Group(group) => return self.group(syntax, group, place),
            Ast::Concat(concat) => return self.concat(syntax, &concat.asts, place),
            Ast::Alternation(alternation) => {
                return self.alternation(syntax, &alternation.asts, place);
            }
            Ast::Repetition(repetition) => return self.repeat(syntax, repetition),
            Ast::Empty(_) => Scored(Expr::Concat(Vec::new()), 0),
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                Scored(Expr::Concat(Vec::new()), 0)
            }
            Ast::Assertion(assertion) => {
                self.anchored = true;
                Scored(Expr::Anchor(anchor(&assertion.kind, self.flags)), 0)
            }
            Ast::Literal(_) if self.raw_byte(ast).is_some() => {
                return self.concat(syntax, std::slice::from_ref(ast), place);
            }
            Ast::Literal(literal) => Scored(self.symbols.character(literal.c, self.flags), 1),
            Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => {
                Scored(self.class(syntax, ast)?, 1)
            }
        };
        self.size += size(&scored.0);
        self.symbols
            .budget
            .spend_copies(size(&scored.0))
            .map_err(fail)?;
        self.nodes += alternations(&scored.0);
        if self.size > self.limits.nfa_states {
            return Err(fail(Problem::TooLarge(self.limits.nfa_states)));
        }
        Ok(scored)
    }

    /// The byte that `\x80` to `\xFF` stand for when Unicode is off.
    fn raw_byte(&self, ast: &Ast) -> Option<u8> {
        let Ast::Literal(literal) = ast else {
            return None;
        };
        literal
            .byte()
            .filter(|byte| !self.flags.unicode && !byte.is_ascii())
    }

    fn concat(&mut self, syntax: &Syntax, asts: &[Ast], place: Place) -> Lowered {
        let consumes = |ast: &Ast| !is_condition(syntax, ast, self.subpatterns);
        let last = asts.iter().rposition(consumes).unwrap_or(0);
        let first = asts
            .iter()
            .position(|ast| !matches!(ast, Ast::Flags(_)))
            .unwrap_or(0);
        let (mut parts, mut length, mut at) = (Vec::with_capacity(asts.len()), 0_usize, 0);
        while at < asts.len() {
            // Raw bytes go together, since between them they may spell a character.
            let bytes: Vec<u8> = asts[at..]
                .iter()
                .map_while(|ast| self.raw_byte(ast))
                .collect_vec();
            if !bytes.is_empty() {
                let span = Span::new(asts[at].span().start, asts[at + bytes.len() - 1].span().end);
                let run = self
                    .symbols
                    .bytes(&bytes, self.flags)
                    .map_err(|p| syntax.error(p, &span))?;
                length = length.saturating_add(run.len());
                self.size += run.len();
                parts.extend(run);
                at += bytes.len();
                continue;
            }
            let place = match place {
                _ if at < last => Place::Inside,
                Place::Whole if at > first => Place::End,
                place => place,
            };
            let Scored(part, part_length) = self.node(syntax, &asts[at], place)?;
            length = length.saturating_add(part_length);
            parts.push(part);
            at += 1;
        }
        if self.size > self.limits.nfa_states {
            return Err(PatternError::whole(
                Problem::TooLarge(self.limits.nfa_states),
                &syntax.source,
            ));
        }
        Ok(Scored(Expr::Concat(parts), length))
    }

    fn alternation(&mut self, syntax: &Syntax, asts: &[Ast], place: Place) -> Lowered {
        let place = if place == Place::Whole {
            place
        } else {
            Place::Inside
        };
        let (mut parts, mut least) = (Vec::with_capacity(asts.len()), usize::MAX);
        let node = self.nodes;
        self.nodes += 1;
        for ast in asts {
            let first_inner = self.nodes;
            let Scored(part, length) = self.node(syntax, ast, place)?;
            self.note_choice(node, Some(parts.len()), first_inner, ast.span());
            least = least.min(length);
            parts.push(part);
        }
        Ok(Scored(Expr::Alternation(parts), least))
    }

    fn repeat(&mut self, syntax: &Syntax, repetition: &ast::Repetition) -> Lowered {
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let lazy = repetition.greedy == self.flags.swap_greed;
        self.lazy |= lazy && self.contexts == 0;
        let node = self.nodes;
        self.nodes += 1;
        let Scored(body, length) = self.nested(syntax, &repetition.span, |this| {
            this.node(syntax, &repetition.ast, Place::Inside)
        })?;
        if lazy && max != Some(min) {
            self.note_choice(node, None, node + 1, &repetition.op.span);
        }
        let expr = Expr::Repeat {
            body: Box::new(body),
            min,
            max,
            lazy,
        };
        Ok(Scored(expr, length.saturating_mul(min as usize)))
    }

    fn note_choice(
        &mut self,
        node: usize,
        alternative: Option<usize>,
        first_inner: usize,
        span: &Span,
    ) {
        if self.contexts == 0 {
            self.choices.push(Choice {
                node,
                alternative,
                inner: first_inner..self.nodes,
                subpattern: self.expanding.last().map(|&name| name.to_owned()),
                place: syntax::range(span),
            });
        }
    }

    /// Lowers one level down. Flags set there end with it.
    fn nested(
        &mut self,
        syntax: &Syntax,
        span: &Span,
        lower: impl FnOnce(&mut Self) -> Lowered,
    ) -> Lowered {
        if self.depth >= self.limits.nesting {
            return Err(syntax.error(Problem::TooDeep(self.limits.nesting), span));
        }
        let outer = self.flags;
        self.depth += 1;
        let lowered = lower(self);
        self.depth -= 1;
        self.flags = outer;
        lowered
    }
}

/// Whether `ast` only tests its position or sets flags.
fn is_condition(syntax: &Syntax, ast: &Ast, subpatterns: &Map<String, Option<Syntax>>) -> bool {
    // A worklist, since subpatterns are not yet known to be shallow or free of cycles.
    let (mut pending, mut seen) = (vec![(syntax, ast)], Vec::new());
    while let Some((syntax, ast)) = pending.pop() {
        match ast {
            Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => {}
            Ast::Concat(concat) => pending.push_all(concat.asts.iter().map(|ast| (syntax, ast))),
            Ast::Group(group) => match syntax.extensions.get(&group.span.start.offset) {
                None => pending.push((syntax, &group.ast)),
                Some(Extension::Reference(name)) if !seen.contains(&name) => {
                    seen.push(name);
                    pending.push_all(
                        subpatterns
                            .get(name)
                            .into_iter()
                            .flatten()
                            .map(|s| (s, &s.ast)),
                    );
                }
                Some(_) => {}
            },
            _ => return false,
        }
    }
    true
}

/// The number of leaves in what one character or class expands to.
fn size(expr: &Expr) -> usize {
    match expr {
        Expr::Concat(parts) | Expr::Alternation(parts) => {
            parts.iter().map(size).sum::<usize>().max(1)
        }
        _ => 1,
    }
}

/// The number of alternations in what one character or class expands to.
fn alternations(expr: &Expr) -> usize {
    match expr {
        Expr::Concat(parts) => parts.iter().map(alternations).sum(),
        Expr::Alternation(parts) => 1 + parts.iter().map(alternations).sum::<usize>(),
        _ => 0,
    }
}

fn anchor(kind: &AssertionKind, flags: Flags) -> Anchor {
    let boundary = match kind {
        AssertionKind::StartLine if flags.multi_line && flags.crlf => return Anchor::CrlfLineStart,
        AssertionKind::EndLine if flags.multi_line && flags.crlf => return Anchor::CrlfLineEnd,
        AssertionKind::StartLine if flags.multi_line => return Anchor::LineStart,
        AssertionKind::EndLine if flags.multi_line => return Anchor::LineEnd,
        AssertionKind::StartLine | AssertionKind::StartText => return Anchor::Start,
        AssertionKind::EndLine | AssertionKind::EndText => return Anchor::End,
        AssertionKind::WordBoundary => Boundary::Either,
        AssertionKind::NotWordBoundary => Boundary::Not,
        AssertionKind::WordBoundaryStart | AssertionKind::WordBoundaryStartAngle => Boundary::Start,
        AssertionKind::WordBoundaryEnd | AssertionKind::WordBoundaryEndAngle => Boundary::End,
        AssertionKind::WordBoundaryStartHalf => Boundary::StartHalf,
        AssertionKind::WordBoundaryEndHalf => Boundary::EndHalf,
    };
    if flags.unicode {
        Anchor::UnicodeWord(boundary)
    } else {
        Anchor::AsciiWord(boundary)
    }
}
