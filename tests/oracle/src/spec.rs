//! A grammar as a plain value, from which the oracle, the pipeline and a derive are each set up.

/// A grammar.
#[derive(Clone, Debug, Default)]
pub struct Spec {
    /// Whether it lexes `[u8]`.
    pub bytes: bool,
    /// `#[lexer(ordered)]`.
    pub ordered: bool,
    /// `#[lexer(merge_errors)]`.
    pub merge_errors: bool,
    /// The number of modes besides the initial one.
    pub extra_modes: usize,
    /// The rules in the order written, so those of the enum come before those of its variants.
    pub rules: Vec<Rule>,
}

impl Spec {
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
    /// What it consumes. If there are contexts, it has no top-level `|`.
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

/// Which differences of case a rule ignores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// None.
    Exact,
    /// `ignore(ascii_case)`.
    Ascii,
    /// `ignore(case)`.
    Unicode,
}

/// What a rule does to the mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// `push(..)`.
    Push(usize),
    /// `pop`.
    Pop,
    /// `switch(..)`.
    Switch(usize),
}

/// What a rule does with its lexeme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Skips it, as a rule of the enum.
    Skip,
    /// Keeps it as the start of what comes next.
    More,
    /// Gives a unit variant.
    Unit,
    /// Gives a variant that holds the slice.
    Slice,
    /// Leaves it to a callback on a unit variant.
    Call(Callback),
}

/// What a callback does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callback {
    /// Skips.
    Skip,
    /// Skips a slice of odd length.
    SkipOdd,
    /// Fails on a slice of odd length.
    FailOdd,
    /// Takes one more symbol, if there is one.
    Bump,
    /// Takes one more symbol, if there is one, and fails.
    BumpAndFail,
}
