//! Expands `(?&name)`, in a pattern and in a class.

use super::{Lowering, Place, Scored};
use crate::SetId;
use crate::base::set::{SymbolSet, Unit};
use crate::base::vectors::CollectVec;
use crate::pattern::error::{PatternError, Problem};
use crate::pattern::expr::Expr;
use crate::pattern::syntax::{self, Syntax};
use crate::pattern::{advice, references};
use regex_syntax::ast::Ast;

impl Lowering<'_> {
    pub(super) fn expand(&mut self, name: &str, place: Place) -> Result<Scored, Problem> {
        let broken = || Problem::BrokenSubpattern(name.to_owned());
        let Some((name, syntax)) = self.subpatterns.entry(name) else {
            let known = self
                .subpatterns
                .entries()
                .iter()
                .map(|(name, _)| name.clone())
                .collect_vec();
            return Err(Problem::UnknownSubpattern {
                name: name.to_owned(),
                known,
            });
        };
        let syntax = syntax.as_ref().ok_or_else(broken)?;
        if let Some(start) = self.expanding.iter().position(|outer| outer == name) {
            let names = self.expanding[start..].iter().map(|&name| name.to_owned());
            return Err(Problem::Cycle(names.chain([name.clone()]).collect_vec()));
        }
        self.flags.unicode = syntax.unicode;
        self.flags.verbose = false;
        let (flags, size_before) = (self.flags, self.size);
        if syntax.too_large_under.get() == Some(flags) {
            return Err(Problem::TooLarge(self.limits.nfa_states));
        }
        self.expanding.push(name);
        let lowered = self.node(syntax, &syntax.ast, place);
        self.expanding.pop();
        if self.size - size_before > self.limits.nfa_states {
            syntax.too_large_under.set(Some(flags));
        }
        lowered.map_err(|error| match error.problem {
            // These depend on the use; the others are reported at the definition.
            Problem::UnboundedLookAhead
            | Problem::ContextsTooDeep(_)
            | Problem::TooDeep(_)
            | Problem::TooLarge(_)
            | Problem::TooMuchWork(_) => error.problem,
            Problem::SplitsCharacter if self.is_in_class => error.problem,
            Problem::Cycle(ref names) if self.expanding.contains(&&*names[0]) => error.problem,
            _ => broken(),
        })
    }

    /// A class or `.`.
    pub(super) fn class(&mut self, syntax: &Syntax, ast: &Ast) -> Result<Expr, PatternError> {
        let (text, flags) = (syntax.text(ast.span()), self.flags);
        if let Some(class) = self.symbols.known_class(text, flags) {
            return Ok(class);
        }
        let class = match ast {
            Ast::ClassBracketed(class) if references::may_be_in(text) => {
                let mut class = (**class).clone();
                references::expand(syntax, &mut class.kind, &mut |name| self.members(name))?;
                self.symbols
                    .class(&Ast::class_bracketed(class), text, flags)
            }
            _ => self.symbols.class(ast, text, flags),
        };
        class.map_err(|problem| {
            match advice::for_class(&syntax.source, syntax::range(ast.span()), flags.unicode) {
                Some(remark) if matches!(problem, Problem::Syntax(_)) => {
                    PatternError::advised(remark, &syntax.source)
                }
                _ => syntax.error(problem, ast.span()),
            }
        })
    }

    /// What the subpattern `name` adds to a class: characters if Unicode is on, and bytes if not.
    fn members(&mut self, name: &str) -> Result<SymbolSet, Problem> {
        let key = (name.to_owned(), self.flags);
        if let Some(members) = self.symbols.references.borrow().get(&key) {
            self.symbols.budget.spend_ranges(members.ranges().len())?;
            return Ok(members.clone());
        } else if self.depth >= self.limits.nesting {
            return Err(Problem::TooDeep(self.limits.nesting));
        }
        // Scratch sets, so that only the whole class leaves a trace in the alphabet.
        let unit = if self.flags.unicode {
            Unit::Char
        } else {
            Unit::Byte
        };
        let mut symbols = self.symbols.scratch(unit);
        let mut apart = Lowering {
            expanding: self.expanding.clone(),
            flags: self.flags,
            depth: self.depth + 1,
            is_in_class: true,
            ..Lowering::new(&mut symbols, self.subpatterns, self.limits)
        };
        let set = match apart.expand(name, Place::Whole) {
            Ok(Scored(expr, _)) => only_set(&expr),
            Err(Problem::SplitsCharacter) => None,
            Err(problem) => return Err(problem),
        };
        // Pictures name the properties that the subpattern does.
        (self.symbols.sets.spellings).append(&mut symbols.sets.spellings);
        let members = &symbols.sets[set.ok_or_else(|| Problem::NotAClass(name.to_owned()))?];
        (self.symbols.references.borrow_mut()).insert(key, members.clone());
        Ok(members.clone())
    }
}

/// The set that `expr` is, flags and parentheses aside.
fn only_set(expr: &Expr) -> Option<SetId> {
    let counts = |part: &&Expr| !matches!(part, Expr::Tag(_)) && **part != Expr::Concat(Vec::new());
    match expr {
        Expr::Set(set) => Some(*set),
        Expr::Concat(parts) => match parts.iter().filter(counts).collect_vec()[..] {
            [only] => only_set(only),
            _ => None,
        },
        _ => None,
    }
}
