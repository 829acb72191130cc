//! `#[token(..)]`, `#[regex(..)]`, `skip(..)` and `reject(..)`.

use super::VariantId;
use super::callback::Callback;
use super::cursor::{Cursor, Parsed, set_once};
use super::keys::{Foreseen, RULE_KEYS};
use super::modes::{ModeChange, Modes};
use crate::diagnostics::{Diagnostics, Mistake, nearest, unknown};
use crate::syntax::fragment::flattened;
use lexer_automata::grammar::RuleKind;
use lexer_automata::pattern::{IgnoreCase, Text};
use proc_macro2::{Ident, Span, TokenTree};

/// A rule as written.
pub(crate) struct Rule {
    /// `None` for a rule on the enum.
    pub(crate) variant: Option<VariantId>,
    /// The message of a `reject` rule.
    pub(crate) rejection: Option<String>,
    pub(crate) kind: RuleKind,
    pub(crate) text: Text,
    /// Its literal as it was written, with its quotes.
    pub(crate) written: String,
    /// The span of its literal.
    pub(crate) span: Span,
    pub(crate) callback: Option<Callback>,
    pub(crate) priority: Option<usize>,
    /// `None` if it follows the enum.
    pub(super) ignore: Option<IgnoreCase>,
    pub(crate) modes: Option<Modes>,
    pub(crate) change: Option<ModeChange>,
    pub(crate) more: bool,
    pub(crate) until: Option<Delimiter>,
    pub(crate) nested: Option<Delimiter>,
    pub(crate) after: Option<Vec<Ident>>,
    pub(crate) not_after: Option<Vec<Ident>>,
    peeks: Option<bool>,
    /// Whether an option could not be read, so that the rule may not be what was meant.
    pub(crate) faulty: bool,
}

/// The value of `until` or `nested`.
pub(crate) struct Delimiter {
    pub(crate) text: Text,
    pub(crate) span: Span,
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
            rejection: None,
            kind,
            text,
            written,
            span,
            callback: None,
            priority: None,
            ignore: None,
            modes: None,
            change: None,
            more: false,
            until: None,
            nested: None,
            after: None,
            not_after: None,
            peeks: None,
            faulty: false,
        })
    }

    /// A literal and its options.
    pub(super) fn parse(
        mut cursor: Cursor,
        variant: Option<VariantId>,
        kind: RuleKind,
        foreseen: &Foreseen,
        diagnostics: &mut Diagnostics,
    ) -> Parsed<Self> {
        Self::bare(&mut cursor, variant, kind)?.with_options(cursor, foreseen, diagnostics)
    }

    /// The inside of `reject(..)`.
    pub(super) fn reject(
        mut cursor: Cursor,
        foreseen: &Foreseen,
        diagnostics: &mut Diagnostics,
    ) -> Parsed<Self> {
        let mut rule = Self::bare(&mut cursor, None, RuleKind::Regex)?;
        let message = cursor.eat(',').then(|| cursor.string().ok()).flatten();
        let expected = "a message after the pattern, as in `reject(\"0[0-9]+\", \"a number has no leading zero\")`";
        rule.rejection = Some(message.ok_or_else(|| cursor.expected(expected))?.0);
        let mut rule = rule.with_options(cursor, foreseen, diagnostics)?;
        if let Some(callback) = rule.callback.take() {
            let message = "a `reject` rule always gives its error, so it takes no callback; for an \
                error that a callback makes, return it in an `Err` from a `skip(..)` rule";
            let mistake =
                misread(&callback).unwrap_or_else(|| Mistake::new(callback.location, message));
            diagnostics.keep::<()>(Err(mistake));
        }
        if std::mem::take(&mut rule.more) {
            let message = "a `reject` rule ends its token with an error, so it cannot have `more`; remove that";
            diagnostics.error(rule.span, message);
        }
        if let Some(change) = &mut rule.change {
            change.always = true;
        }
        Ok(rule)
    }

    /// Whether it asks about the last token.
    pub(crate) fn depends_on_last(&self) -> bool {
        self.after.is_some() || self.not_after.is_some()
    }

    /// Whether its callback must wait for the character after the token.
    pub(crate) fn peeks(&self) -> bool {
        (self.callback.as_ref())
            .is_some_and(|callback| self.peeks.unwrap_or_else(|| callback.peeks()))
    }

    fn with_options(
        mut self,
        mut cursor: Cursor,
        foreseen: &Foreseen,
        diagnostics: &mut Diagnostics,
    ) -> Parsed<Self> {
        if !cursor.item_ends(0) {
            return Err(cursor.expected("`,` before this"));
        }
        cursor.eat(',');
        cursor.each_item(diagnostics, |cursor, diagnostics| {
            if (cursor.peek_fragment()).is_some_and(|tokens| foreseen.is_option(&tokens)) {
                cursor.open_fragment();
            }
            let read = match foreseen.starts_with_key(cursor) {
                true => self.option(cursor, diagnostics),
                false => Callback::parse(cursor).and_then(|callback| self.set_callback(callback)),
            };
            read.inspect_err(|_| self.faulty = true)
        });
        Ok(self)
    }

    fn option(&mut self, cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<()> {
        const TOKEN: &str = "the name of a variant or of a group";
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
            "peeks" => set_once(
                &mut self.peeks,
                &key,
                cursor.equals("peeks = true")?.boolean()?,
            ),
            "ignore" => {
                ignored(cursor, diagnostics).map(|case| self.ignore = self.ignore.max(Some(case)))
            }
            "mode" => set_once(
                &mut self.modes,
                &key,
                Modes::parse(cursor.parentheses("mode(Name)")?, diagnostics),
            ),
            "push" | "pop" | "switch" => {
                let change = ModeChange::parse(&key, cursor)?;
                self.change = Some(match self.change.take() {
                    Some(earlier) => earlier.and(change, &key)?,
                    None => change,
                });
                Ok(())
            }
            "more" if !cursor.item_ends(0) => Err(Mistake::new(
                key.span(),
                "`more` takes no argument; write just `more`",
            )),
            "more" => {
                self.more = true;
                Ok(())
            }
            "until" => set_once(&mut self.until, &key, delimiter(cursor, "until = \"*/\"")?),
            "nested" => set_once(
                &mut self.nested,
                &key,
                delimiter(cursor, "nested = \"/*\"")?,
            ),
            "after" => set_once(
                &mut self.after,
                &key,
                cursor.names("after(Variant, ..)", TOKEN, diagnostics)?,
            ),
            "not_after" => set_once(
                &mut self.not_after,
                &key,
                cursor.names("not_after(Variant, ..)", TOKEN, diagnostics)?,
            ),
            word => Err(Mistake::new(
                key.span(),
                unknown("rule option", word, &RULE_KEYS),
            )),
        }
    }

    fn set_callback(&mut self, callback: Callback) -> Parsed<()> {
        if let Some(first) = &self.callback {
            if let Some(mistake) = misread(&callback) {
                return Err(mistake);
            } else if let Some(mistake) = misread(first) {
                // Left in, it would get the compiler's error too.
                self.callback = Some(callback);
                return Err(mistake);
            }
            let word = callback.tokens.to_string();
            let hint =
                nearest(&word, RULE_KEYS).map(|key| format!("; did you mean the option `{key}`?"));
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
}

/// The mistake of a callback that looks like an option. A function may have any of these names, so
/// this is only for a rule that has no room for the callback.
fn misread(callback: &Callback) -> Option<Mistake> {
    let tokens = flattened(&Vec::from_iter(callback.tokens.clone()));
    let ([TokenTree::Ident(word)] | [TokenTree::Ident(word), TokenTree::Group(_)]) = &tokens[..]
    else {
        return None;
    };
    let cure = match word.to_string().as_str() {
        "peeks" => "write `peeks = true`".to_owned(),
        "until" | "nested" => format!("write `{word} = \"text\"`"),
        "after" | "not_after" => {
            format!("give it the bare names of variants, as in `{word}(Name, Close)`")
        }
        "always" => {
            "put it in the change of mode, as in `push(Mode, always)` or `pop(always)`".to_owned()
        }
        "trivia" => "put `#[lexer(trivia)]` on the variant".to_owned(),
        "group" => "put `#[lexer(group(..))]` on the variant".to_owned(),
        "reject" => "put `#[lexer(reject(\"pattern\", \"message\"))]` on the enum".to_owned(),
        _ => return None,
    };
    let message = format!(
        "this is read as a callback, which is one too many for this rule; for the option, {cure}"
    );
    Some(Mistake::new(callback.location, message))
}

fn delimiter(cursor: &mut Cursor, form: &str) -> Parsed<Delimiter> {
    let ((text, _), span) = cursor.equals(form)?.text()?;
    Ok(Delimiter { text, span })
}

/// The argument of `ignore(..)`.
pub(super) fn ignored(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<IgnoreCase> {
    let mut most = IgnoreCase::No;
    for flag in cursor.names(
        "ignore(case)",
        "`case`, `ascii_case` or `none`",
        diagnostics,
    )? {
        most = most.max(match flag.to_string().as_str() {
            "case" => IgnoreCase::Unicode,
            "ascii_case" => IgnoreCase::Ascii,
            "none" => IgnoreCase::No,
            word => {
                let known = ["case", "ascii_case", "none"];
                return Err(Mistake::new(flag.span(), unknown("flag", word, &known)));
            }
        });
    }
    Ok(most)
}
