//! `#[token(..)]`, `#[regex(..)]` and `skip(..)`.

use super::VariantId;
use super::callback::Callback;
use super::cursor::{Cursor, Parsed, is_punct, set_once};
use super::fragment::flattened;
use crate::diagnostics::{Diagnostics, Mistake, nearest, unknown};
use lexer_automata::grammar::RuleKind;
use lexer_automata::pattern::{IgnoreCase, Text};
use proc_macro2::{Delimiter, Ident, Span, TokenTree};
use syn::ext::IdentExt;

const KEYS: [&str; 9] = [
    "callback",
    "priority",
    "ignore",
    "mode",
    "push",
    "pop",
    "switch",
    "more",
    "allow_greedy",
];

/// A rule as written.
pub(crate) struct Rule {
    /// `None` for a skip rule.
    pub(crate) variant: Option<VariantId>,
    pub(crate) kind: RuleKind,
    pub(crate) text: Text,
    /// Its literal as it was written, with its quotes.
    pub(crate) written: String,
    /// The span of its literal.
    pub(crate) span: Span,
    pub(crate) callback: Option<Callback>,
    pub(crate) priority: Option<usize>,
    pub(crate) ignore: IgnoreCase,
    pub(crate) modes: Option<Modes>,
    pub(crate) change: Option<ModeChange>,
    pub(crate) more: bool,
    /// Whether an option could not be read, so that the rule may not be what was meant.
    pub(crate) faulty: bool,
}

/// The argument of `mode(..)`.
pub(crate) enum Modes {
    All(Span),
    Named(Vec<Ident>),
}

pub(crate) enum ModeChange {
    Push(Ident),
    Pop(Span),
    Switch(Ident),
}

impl ModeChange {
    pub(crate) fn target(&self) -> Option<&Ident> {
        match self {
            Self::Push(mode) | Self::Switch(mode) => Some(mode),
            Self::Pop(_) => None,
        }
    }
}

impl Rule {
    /// A rule of just the next literal.
    pub(super) fn bare(
        cursor: &mut Cursor,
        variant: Option<VariantId>,
        kind: RuleKind,
    ) -> Parsed<Self> {
        let ((text, written), span) = cursor.text()?;
        Ok(Self {
            variant,
            kind,
            text,
            written,
            span,
            callback: None,
            priority: None,
            ignore: IgnoreCase::No,
            modes: None,
            change: None,
            more: false,
            faulty: false,
        })
    }

    /// A literal and its options, in a lexer that declares `modes`.
    pub(super) fn parse(
        mut cursor: Cursor,
        variant: Option<VariantId>,
        kind: RuleKind,
        modes: &[Ident],
        diagnostics: &mut Diagnostics,
    ) -> Parsed<Self> {
        let mut rule = Self::bare(&mut cursor, variant, kind)?;
        if !cursor.item_ends(0) {
            return Err(cursor.expected("`,` before this"));
        }
        cursor.eat(',');
        cursor.each_item(diagnostics, |cursor, diagnostics| {
            if cursor
                .peek_fragment()
                .is_some_and(|tokens| is_option(&tokens, modes))
            {
                cursor.open_fragment();
            }
            rule.option(cursor, diagnostics)
                .inspect_err(|_| rule.faulty = true)
        });
        Ok(rule)
    }

    fn option(&mut self, cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<()> {
        if !starts_with_key(cursor) {
            return self.set_callback(Callback::parse(cursor)?);
        }
        let key = cursor.ident("an option")?;
        match key.to_string().as_str() {
            "callback" => {
                self.set_callback(Callback::parse(cursor.equals("callback = function")?)?)
            }
            "priority" => set_once(
                &mut self.priority,
                &key,
                cursor.equals("priority = 3")?.number()?.0,
            ),
            "allow_greedy" => cursor.equals("allow_greedy = true")?.boolean().map(drop),
            "ignore" => {
                cursor
                    .parentheses("ignore(case)")?
                    .each_item(diagnostics, |cursor, _| {
                        self.ignore = self.ignore.max(ignored(cursor)?);
                        Ok(())
                    });
                Ok(())
            }
            "mode" => set_once(
                &mut self.modes,
                &key,
                modes(cursor.parentheses("mode(Name)")?, diagnostics),
            ),
            "push" => self.set_change(&key, ModeChange::Push(one_mode(cursor, "push(Name)")?)),
            "switch" => {
                self.set_change(&key, ModeChange::Switch(one_mode(cursor, "switch(Name)")?))
            }
            "pop" | "more" if !cursor.item_ends(0) => Err(Mistake::new(
                key.span(),
                format!("`{key}` takes no argument; write just `{key}`"),
            )),
            "pop" => self.set_change(&key, ModeChange::Pop(key.span())),
            "more" => {
                self.more = true;
                Ok(())
            }
            word => Err(Mistake::new(
                key.span(),
                unknown("rule option", word, &KEYS),
            )),
        }
    }

    fn set_callback(&mut self, callback: Callback) -> Parsed<()> {
        if self.callback.is_some() {
            let word = callback.tokens.to_string();
            let hint =
                nearest(&word, KEYS).map(|key| format!("; did you mean the option `{key}`?"));
            let hint =
                hint.unwrap_or_else(|| "; remove one, or call both from a closure".to_owned());
            return Err(Mistake::new(
                callback.location,
                format!("this rule already has a callback{hint}"),
            ));
        }
        self.callback = Some(callback);
        Ok(())
    }

    fn set_change(&mut self, key: &Ident, change: ModeChange) -> Parsed<()> {
        set_once(&mut self.change, key, change).map_err(|_| {
            Mistake::new(
                key.span(),
                "a rule takes one of `push`, `pop` and `switch`; make further changes in a callback",
            )
        })
    }
}

/// Whether the item is an option, right or misspelt, and not a callback.
fn starts_with_key(cursor: &Cursor) -> bool {
    let Some(TokenTree::Ident(word)) = cursor.peek(0) else {
        return false;
    };
    let word = word.to_string();
    if cursor.item_ends(1) {
        return word == "pop" || word == "more";
    }
    is_punct(cursor.peek(1).as_ref(), '=')
        || cursor.peek_parentheses(1).is_some()
            && (cursor.item_ends(2) || matches!(cursor.peek(2), Some(TokenTree::Ident(_))))
            && nearest(&word, KEYS).is_some()
        || matches!(
            cursor.peek(1),
            Some(TokenTree::Literal(_) | TokenTree::Ident(_))
        ) && !["move", "if", "match"].contains(&word.as_str())
}

/// Whether a fragment is an option. `push(x)` could also call a function that makes a callback,
/// so it is an option only if `x` is a mode; and likewise for the others.
fn is_option(fragment: &[TokenTree], modes: &[Ident]) -> bool {
    let (key, arguments) = match &flattened(fragment)[..] {
        [TokenTree::Ident(_), TokenTree::Punct(sign), ..] => return sign.as_char() == '=',
        [TokenTree::Ident(key), TokenTree::Group(group)]
            if group.delimiter() == Delimiter::Parenthesis =>
        {
            (key.to_string(), Vec::from_iter(group.stream()))
        }
        _ => return false,
    };
    let fits = |argument: &TokenTree| match (key.as_str(), argument) {
        (_, TokenTree::Punct(mark)) => matches!(mark.as_char(), ',' | '*'),
        ("ignore", TokenTree::Ident(flag)) => flag == "case" || flag == "ascii_case",
        (_, TokenTree::Ident(name)) => modes.iter().any(|mode| mode.unraw() == name.unraw()),
        _ => false,
    };
    ["ignore", "mode", "push", "switch"].contains(&key.as_str())
        && !arguments.is_empty()
        && flattened(&arguments).iter().all(fits)
}

fn ignored(cursor: &mut Cursor) -> Parsed<IgnoreCase> {
    let flag = cursor.ident("`case` or `ascii_case`")?;
    match flag.to_string().as_str() {
        "case" => Ok(IgnoreCase::Unicode),
        "ascii_case" => Ok(IgnoreCase::Ascii),
        word => Err(Mistake::new(
            flag.span(),
            unknown("flag", word, &["case", "ascii_case"]),
        )),
    }
}

fn modes(mut cursor: Cursor, diagnostics: &mut Diagnostics) -> Modes {
    let (mut names, mut all) = (Vec::new(), None);
    cursor.each_item(diagnostics, |cursor, _| {
        match cursor.peek(0) {
            Some(star) if cursor.eat('*') => all = Some(star.span()),
            _ => names.push(cursor.ident("the name of a mode, or `*`")?),
        }
        Ok(())
    });
    all.map_or(Modes::Named(names), Modes::All)
}

fn one_mode(cursor: &mut Cursor, form: &str) -> Parsed<Ident> {
    let mut inner = cursor.parentheses(form)?;
    let mode = inner.ident("the name of a mode")?;
    inner.eat(',');
    if inner.peek(0).is_none() {
        Ok(mode)
    } else {
        Err(inner.expected(&format!("one mode, as in `{form}`")))
    }
}
