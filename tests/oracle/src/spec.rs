//! A grammar as a plain value, from which the oracle, the pipeline and a derive are each set up.

use crate::options::{Action, Case, Holder, ModeChange, Name, Piece};
use crate::syntax;

/// The subpatterns that any regex may name. Each means the same inside a class and outside.
pub const SUBPATTERNS: &[(&str, &str)] = &[
    ("pair", "[ab]"),
    ("other", "[^a]"),
    ("blank", r"\s"),
    ("wide", "[é★k]"),
    ("chain", "[(?&other)--[(?&pair)(?&blank)]]"),
];

/// A grammar.
#[derive(Clone, Debug, Default)]
pub struct Spec {
    /// Whether it lexes `[u8]`.
    pub bytes: bool,
    /// `#[lexer(ordered)]`.
    pub ordered: bool,
    /// `#[lexer(merge_errors)]`.
    pub merge_errors: bool,
    /// `#[lexer(ignore(..))]`. It decides only how the case of each rule is written.
    pub case: Case,
    /// The options of the `catch_all` variant, if there is one.
    pub catch_all: Option<Variant>,
    /// Whether there is an `end` variant.
    pub end: bool,
    /// The number of modes besides the initial one.
    pub extra_modes: usize,
    /// The rules in the order written, so those of the enum come before those of its variants.
    pub rules: Vec<Rule>,
}

impl Spec {
    /// The number of the `catch_all` variant.
    pub const CATCH_ALL: usize = 1_000_000;
    /// The number of the `end` variant.
    pub const END: usize = Self::CATCH_ALL + 1;

    /// Whether `name` stands for the variant of this number.
    pub fn is_named(&self, variant: usize, name: Name) -> bool {
        match name {
            Name::Variant(named) => named == variant,
            Name::Group(group) => self.variant(variant).groups.contains(&group),
        }
    }

    /// The options of the variant of this number.
    pub fn variant(&self, number: usize) -> &Variant {
        match &self.catch_all {
            Some(variant) if number == Self::CATCH_ALL => variant,
            _ => &self.rules[number].variant,
        }
    }

    /// Whether a rule names one of the [`SUBPATTERNS`].
    pub fn has_subpatterns(&self) -> bool {
        self.rules.iter().any(|rule| rule.has_syntax("(?&"))
    }

    /// The number of modes.
    pub fn mode_count(&self) -> usize {
        self.extra_modes + 1
    }

    /// The variant that a rule is on, numbered by its first rule.
    pub fn variant_of(&self, mut rule: usize) -> usize {
        while self.rules[rule].shares_variant {
            rule -= 1;
        }
        rule
    }

    /// Whether a lexeme can start or end at byte `at` of `text`.
    pub fn is_boundary(&self, text: &[u8], at: usize) -> bool {
        at == text.len() || at < text.len() && (self.bytes || text[at] & 0xC0 != 0x80)
    }

    /// The end of the symbol at `at`, or `at` itself at the end of `text`.
    pub fn symbol_end(&self, text: &[u8], at: usize) -> usize {
        let mut ends = at + 1..=text.len();
        ends.find(|&end| self.is_boundary(text, end)).unwrap_or(at)
    }
}

/// The options of a variant.
#[derive(Clone, Debug, Default)]
pub struct Variant {
    /// `#[lexer(trivia)]`.
    pub trivia: bool,
    /// `#[lexer(group(..))]`.
    pub groups: Vec<usize>,
}

/// A named group of a regex.
#[derive(Clone, Debug)]
pub struct Group {
    /// Its name, whose first letter says what holds it.
    pub name: String,
    /// Whether the regex has a way round it.
    pub optional: bool,
}

impl Group {
    /// The type that it is taken as.
    pub fn holder(&self) -> Holder {
        match &self.name[..1] {
            "s" => Holder::Span,
            "c" => Holder::Char,
            _ => Holder::Slice,
        }
    }
}

/// One rule.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What it matches.
    pub pattern: Pattern,
    /// Whether the pattern is written as a byte string, which turns Unicode off.
    pub byte_string: bool,
    /// Its `ignore(..)`.
    pub case: Case,
    /// Its `priority = n`.
    pub priority: Option<usize>,
    /// The modes in which it applies.
    pub modes: Vec<usize>,
    /// What it does to the mode.
    pub change: Option<ModeChange>,
    /// Whether it does so after an error too.
    pub always: bool,
    /// Its `until`, or nothing.
    pub until: Vec<Piece>,
    /// Its `nested`, or nothing.
    pub nested: Vec<Piece>,
    /// Its `after`, or nothing.
    pub after: Vec<Name>,
    /// Its `not_after`, or nothing.
    pub not_after: Vec<Name>,
    /// The options of its variant, if it is the first rule of that.
    pub variant: Variant,
    /// What it does with its lexeme.
    pub action: Action,
    /// Whether it is on the same variant as the rule before it.
    pub shares_variant: bool,
}

impl Rule {
    /// A rule of the initial mode that gives a unit variant.
    pub fn new(pattern: Pattern) -> Self {
        Self {
            pattern,
            byte_string: false,
            case: Case::Exact,
            priority: None,
            modes: vec![0],
            change: None,
            always: false,
            until: Vec::new(),
            nested: Vec::new(),
            after: Vec::new(),
            not_after: Vec::new(),
            variant: Variant::default(),
            action: Action::Unit,
            shares_variant: false,
        }
    }

    /// A `#[token]`.
    pub fn literal(text: impl Into<Vec<u8>>) -> Self {
        let text = text.into();
        Self {
            byte_string: std::str::from_utf8(&text).is_err(),
            ..Self::new(Pattern::Literal(text))
        }
    }

    /// A `#[regex]` with no trailing context.
    pub fn regex(body: impl Into<String>) -> Self {
        let (body, contexts) = (body.into(), Vec::new());
        Self::new(Pattern::Regex(vec![Branch { body, contexts }]))
    }

    /// A `#[regex]` with one trailing context.
    pub fn guarded(body: impl Into<String>, negated: bool, context: impl Into<String>) -> Self {
        let (body, regex) = (body.into(), context.into());
        let contexts = vec![Context { negated, regex }];
        Self::new(Pattern::Regex(vec![Branch { body, contexts }]))
    }

    /// The same rule with another action.
    pub fn with(self, action: Action) -> Self {
        Self { action, ..self }
    }

    /// Its named groups outside look-around, in the order written.
    pub fn groups(&self) -> Vec<Group> {
        let (branches, mut groups) = (syntax::branches(self), Vec::new());
        for branch in &branches {
            syntax::named_groups(
                &syntax::parse(&branch.body),
                branches.len() > 1,
                &mut groups,
            );
        }
        groups
    }

    /// Whether it is a regex with `text` in it.
    pub fn has_syntax(&self, text: &str) -> bool {
        matches!(self.pattern, Pattern::Regex(_))
            && String::from_utf8_lossy(&self.source()).contains(text)
    }

    /// Whether it has a look-ahead or a trailing context.
    pub fn looks_ahead(&self) -> bool {
        self.has_syntax("(?=") || self.has_syntax("(?!")
    }

    /// Whether it has a look-behind.
    pub fn looks_behind(&self) -> bool {
        self.has_syntax("(?<=") || self.has_syntax("(?<!")
    }

    /// The value of the literal that its pattern is written as.
    pub fn source(&self) -> Vec<u8> {
        let branch = |Branch { body, contexts }: &Branch| {
            contexts.iter().fold(body.clone(), |text, context| {
                let sign = if context.negated { '!' } else { '=' };
                format!("{text}(?{sign}{})", context.regex)
            })
        };
        match &self.pattern {
            Pattern::Literal(text) => text.clone(),
            Pattern::Regex(branches) => {
                let branches: Vec<String> = branches.iter().map(branch).collect();
                branches.join("|").into()
            }
        }
    }
}

/// What a rule matches.
#[derive(Clone, Debug)]
pub enum Pattern {
    /// Just this text.
    Literal(Vec<u8>),
    /// Any of these top-level alternatives.
    Regex(Vec<Branch>),
}

/// A top-level alternative of a regex.
#[derive(Clone, Debug)]
pub struct Branch {
    /// What it consumes, with any look-around of bounded length. If there are contexts, it has no top-level `|`.
    pub body: String,
    /// What must hold after that.
    pub contexts: Vec<Context>,
}

/// A trailing context.
#[derive(Clone, Debug)]
pub struct Context {
    /// `(?!..)` and not `(?=..)`.
    pub negated: bool,
    /// What is looked for.
    pub regex: String,
}
