//! `#[lexer(..)]` on the enum.

use super::allowed_lints;
use super::callback::Callback;
use super::cursor::{Cursor, Parsed, set_once};
use super::keys::{Foreseen, RULE_KEYS};
use super::rule::{Rule, ignored};
use super::variant::VARIANT_KEYS;
use crate::diagnostics::{Diagnostics, Lint, Mistake, nearest, unknown};
use crate::syntax::fragment::flattened;
use crate::syntax::list::stream;
use crate::syntax::{Unraw, is_keyword, is_punct, is_word, types};
use lexer_automata::base::limits::Limits;
use lexer_automata::base::set::Unit;
use lexer_automata::grammar::RuleKind;
use lexer_automata::pattern::{IgnoreCase, Text};
use proc_macro2::{Ident, Span, TokenStream};

pub(super) const ENUM_KEYS: [&str; 18] = [
    "skip",
    "reject",
    "ignore",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "lifetime",
    "type",
    "crate",
    "export_dir",
    "ordered",
    "modes",
    "kind",
    "display",
    "merge_errors",
    "limits",
    "allow",
];

/// The options of the enum, but for its rules.
#[derive(Default)]
pub(crate) struct Options {
    pub(crate) subpatterns: Vec<Subpattern>,
    pub(crate) extras: Option<TokenStream>,
    pub(crate) error: Option<ErrorType>,
    utf8: Option<bool>,
    pub(crate) lifetime: Option<SourceLifetime>,
    /// Each `type T = ..`.
    pub(crate) types: Vec<(Ident, TokenStream)>,
    pub(crate) runtime: Option<TokenStream>,
    pub(crate) export_dir: Option<(String, Span)>,
    pub(crate) ordered: bool,
    pub(crate) modes: Vec<Ident>,
    pub(super) foreseen: Foreseen,
    /// The default of the rules.
    pub(super) ignore: Option<IgnoreCase>,
    /// The name of the enum of kinds.
    pub(crate) kind: Option<Ident>,
    pub(crate) display: bool,
    pub(crate) merge_errors: bool,
    nfa_states: Option<usize>,
    dfa_states: Option<usize>,
    nesting: Option<usize>,
    pub(crate) allowed: Vec<Lint>,
}

pub(crate) struct Subpattern {
    pub(crate) name: Ident,
    pub(crate) text: Text,
    /// Its literal as it was written, with its quotes.
    pub(crate) written: String,
    pub(crate) span: Span,
}

pub(crate) struct ErrorType {
    pub(crate) ty: TokenStream,
    pub(crate) callback: Option<Callback>,
}

/// Which of the enum's lifetimes is the input's.
pub(crate) enum SourceLifetime {
    None,
    Named(Ident),
}

impl Options {
    pub(crate) fn unit(&self) -> Unit {
        if self.utf8 == Some(false) {
            Unit::Byte
        } else {
            Unit::Char
        }
    }

    pub(crate) fn limits(&self) -> Limits {
        Limits {
            nfa_states: self.nfa_states.unwrap_or(Limits::DEFAULT.nfa_states),
            dfa_states: self.dfa_states.unwrap_or(Limits::DEFAULT.dfa_states),
            nesting: self.nesting.unwrap_or(Limits::DEFAULT.nesting),
        }
    }

    pub(super) fn item(
        &mut self,
        cursor: &mut Cursor,
        rules: &mut Vec<Rule>,
        diagnostics: &mut Diagnostics,
    ) -> Parsed<()> {
        let key = cursor.ident("an option, such as `skip \" \"`")?;
        let word = key.to_string();
        let read = self.option(&key, &word, cursor, rules, diagnostics);
        // A misspelt option still counts, so that no errors follow from that one.
        if !ENUM_KEYS.contains(&word.as_str()) {
            if let Some(meant) = nearest(&word, ENUM_KEYS) {
                _ = self.option(&key, meant, cursor, rules, &mut Diagnostics::default());
            }
        }
        read
    }

    /// Reads what follows `key` as the value of the option `word`.
    fn option(
        &mut self,
        key: &Ident,
        word: &str,
        cursor: &mut Cursor,
        rules: &mut Vec<Rule>,
        diagnostics: &mut Diagnostics,
    ) -> Parsed<()> {
        let fail = |message: &str| Err(Mistake::new(key.span(), message));
        match word {
            "skip" if cursor.peek_parentheses(0).is_some() => {
                let inner = cursor.parentheses("skip(\"pattern\", option)")?;
                rules.push(Rule::parse(
                    inner,
                    None,
                    RuleKind::Regex,
                    &self.foreseen,
                    diagnostics,
                )?);
            }
            "skip" if cursor.eat('=') => {
                return fail("`skip` takes no `=`; write `skip \"pattern\"`");
            }
            "skip" => rules.push(Rule::bare(cursor, None, RuleKind::Regex)?),
            "reject" => {
                let inner = cursor.parentheses("reject(\"pattern\", \"message\")")?;
                rules.push(Rule::reject(inner, &self.foreseen, diagnostics)?);
            }
            "ignore" => set_once(&mut self.ignore, key, ignored(cursor, diagnostics)?)?,
            "kind" => {
                let name = cursor
                    .equals("kind = Name")?
                    .ident("a name for the enum of kinds, such as `Kind`")?;
                set_once(&mut self.kind, key, name)?;
            }
            "subpattern" => self.subpattern(cursor)?,
            "extras" => {
                let ty = cursor.equals("extras = Type")?.ty()?;
                set_once(&mut self.extras, key, ty)?;
            }
            "error" => set_once(&mut self.error, key, error_type(cursor, diagnostics)?)?,
            "utf8" => set_once(
                &mut self.utf8,
                key,
                cursor.equals("utf8 = false")?.boolean()?,
            )?,
            "lifetime" => set_once(
                &mut self.lifetime,
                key,
                lifetime(cursor.equals("lifetime = 'a")?)?,
            )?,
            "type" => {
                let name = cursor.ident("`type T = Type`")?;
                self.types
                    .push((name, cursor.equals("type T = Type")?.ty()?));
                // It can come as an `item` fragment.
                cursor.eat(';');
            }
            "crate" => {
                let path = cursor
                    .equals("crate = path")?
                    .checked("the path of the runtime crate, without quotes", |path| {
                        types::is_path(path).then(|| stream(path))
                    })?;
                set_once(&mut self.runtime, key, path)?;
            }
            "export_dir" => {
                set_once(
                    &mut self.export_dir,
                    key,
                    cursor.equals("export_dir = \"path\"")?.string()?,
                )?;
            }
            "modes" if !self.modes.is_empty() => {
                return fail("`modes` is given twice; list all the modes in one");
            }
            "modes" => cursor
                .parentheses("modes(First, Second)")?
                .each_item(diagnostics, |cursor, _| self.mode(cursor)),
            "limits" => cursor
                .parentheses("limits(dfa_states = 50000)")?
                .each_item(diagnostics, |cursor, _| self.limit(cursor)),
            "allow" => self.allowed.extend(allowed_lints(cursor, diagnostics)?),
            flag @ ("ordered" | "display" | "merge_errors") if !cursor.item_ends(0) => {
                return fail(&format!("`{flag}` takes no value; write just `{flag}`"));
            }
            "ordered" => self.ordered = true,
            "display" => self.display = true,
            "merge_errors" => self.merge_errors = true,
            "source" => {
                if cursor.peek(1).is_some_and(|ty| ty.to_string() == "[u8]") {
                    self.utf8.get_or_insert(false);
                }
                return fail(
                    "there is no `source` option; the input is a `str`, or with `utf8 = false`, a `[u8]`",
                );
            }
            word if VARIANT_KEYS.contains(&word) => {
                return fail(&format!(
                    "`{word}` is an option of a variant; move it there"
                ));
            }
            word if RULE_KEYS.contains(&word) => {
                let declare = if word == "mode" {
                    ", or to declare modes, write `modes(..)`"
                } else {
                    ""
                };
                return fail(&format!(
                    "`{word}` is an option of a rule; put it after the pattern in `#[token(..)]`, \
                     `#[regex(..)]` or `skip(..)`{declare}"
                ));
            }
            word => return fail(&unknown("option", word, &ENUM_KEYS)),
        }
        Ok(())
    }

    fn subpattern(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        const FORM: &str = "subpattern name = \"pattern\"";
        let name = cursor.ident(&format!("`{FORM}`"))?;
        let ((text, written), span) = cursor.equals(FORM)?.text()?;
        if self
            .subpatterns
            .iter()
            .any(|other| other.name.unraw() == name.unraw())
        {
            return Err(Mistake::new(
                name.span(),
                format!("the subpattern `{name}` is defined twice; rename one"),
            ));
        }
        self.subpatterns.push(Subpattern {
            name,
            text,
            written,
            span,
        });
        Ok(())
    }

    fn mode(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let name = cursor.ident("the name of a mode")?;
        if is_keyword(&name.to_string()) {
            return Err(Mistake::new(
                name.span(),
                format!("a mode becomes a variant, so it cannot be called `{name}`; rename it"),
            ));
        } else if self.modes.iter().any(|mode| mode.unraw() == name.unraw()) {
            return Err(Mistake::new(
                name.span(),
                format!("the mode `{name}` is declared twice; remove one"),
            ));
        }
        self.modes.push(name);
        Ok(())
    }

    fn limit(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let key = cursor.ident("`nfa_states`, `dfa_states` or `nesting`")?;
        let (slot, most) = match key.to_string().as_str() {
            "nfa_states" => (&mut self.nfa_states, Limits::MAX.nfa_states),
            "dfa_states" => (&mut self.dfa_states, Limits::MAX.dfa_states),
            "nesting" => (&mut self.nesting, Limits::MAX.nesting),
            word => {
                let known = ["nfa_states", "dfa_states", "nesting"];
                return Err(Mistake::new(key.span(), unknown("limit", word, &known)));
            }
        };
        let (value, span) = cursor.equals(&format!("{key} = number"))?.number()?;
        if !(1..=most).contains(&value) {
            return Err(Mistake::new(
                span,
                format!("`{key}` must be from 1 to {most}"),
            ));
        }
        set_once(slot, &key, value)
    }
}

fn error_type(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<ErrorType> {
    if cursor.eat('=') {
        return Ok(ErrorType {
            ty: cursor.ty()?,
            callback: None,
        });
    }
    let mut inner = cursor.parentheses("error = Type` or `error(Type, callback)")?;
    let mut error = ErrorType {
        ty: inner.ty()?,
        callback: None,
    };
    inner.eat(',');
    inner.each_item(diagnostics, |cursor, _| {
        let fragment = flattened(&cursor.peek_fragment().unwrap_or_default());
        if is_punct(fragment.get(1), '=') {
            cursor.open_fragment();
        }
        if is_word(cursor.peek(0).as_ref(), "callback") && is_punct(cursor.peek(1).as_ref(), '=') {
            cursor.ident("`callback`")?;
            cursor.eat('=');
        }
        let callback = Callback::parse(cursor)?;
        let location = callback.location;
        if let Some(parameter) = callback.groups.first() {
            let message =
                "an error callback takes only the scanner, since no rule has matched; remove this";
            return Err(Mistake::new(parameter.name.span(), message));
        }
        match error.callback.replace(callback) {
            Some(_) => Err(Mistake::new(
                location,
                "`error` takes one callback; remove one",
            )),
            None => Ok(()),
        }
    });
    Ok(error)
}

fn lifetime(cursor: &mut Cursor) -> Parsed<SourceLifetime> {
    const EXPECTED: &str = "one of the enum's lifetimes, or `none`";
    if is_word(cursor.peek(0).as_ref(), "none") {
        return cursor.ident(EXPECTED).map(|_| SourceLifetime::None);
    }
    cursor
        .checked(EXPECTED, types::lifetime)
        .map(SourceLifetime::Named)
}
