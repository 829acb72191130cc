//! A grammar as data, from which each contestant's source is printed.

/// What a rule matches.
pub enum Pattern {
    /// This text.
    Literal(&'static str),
    /// This text, in any case.
    Keyword(&'static str),
    /// A regular expression.
    Regex(String),
    /// A whole attribute, for features that only our derive has.
    Attribute(&'static str),
}

/// A variant's field.
pub struct Value {
    /// Its type.
    pub field: &'static str,
    /// The callback that makes it.
    pub callback: &'static str,
    /// An expression that turns a reference to it, `value`, into a `u64` for the checksum.
    pub digest: &'static str,
}

/// A variant. Its position in the grammar is its kind.
pub struct Rule {
    /// What it matches.
    pub pattern: Pattern,
    /// What it carries.
    pub value: Option<Value>,
}

/// A lexer's rules. Only a literal and a regex ever match the same text, and the literal wins.
#[derive(Default)]
pub struct Grammar {
    /// A name fit for a module or a file.
    pub name: &'static str,
    /// Further keys of the enum's attribute.
    pub options: Vec<&'static str>,
    /// Regular expressions of text that gives no token.
    pub skips: Vec<String>,
    /// The variants.
    pub rules: Vec<Rule>,
}

impl Grammar {
    pub(crate) fn new(name: &'static str) -> Self {
        Self {
            name,
            ..Self::default()
        }
    }

    pub(crate) fn skip(mut self, regex: &str) -> Self {
        self.skips.push(regex.into());
        self
    }

    pub(crate) fn rules(mut self, patterns: impl IntoIterator<Item = Pattern>) -> Self {
        let rules = patterns.into_iter().map(|pattern| Rule {
            pattern,
            value: None,
        });
        self.rules.extend(rules);
        self
    }

    /// Adds a variant for each word.
    pub(crate) fn literals(self, words: &'static str) -> Self {
        self.rules(words.split_whitespace().map(Pattern::Literal))
    }

    /// Adds a case-insensitive variant for each word.
    pub(crate) fn keywords(self, words: &'static str) -> Self {
        self.rules(words.split_whitespace().map(Pattern::Keyword))
    }

    pub(crate) fn regex(self, regex: &str) -> Self {
        self.rules([Pattern::Regex(regex.into())])
    }

    pub(crate) fn valued(mut self, regex: &str, value: Value) -> Self {
        self.rules.push(Rule {
            pattern: Pattern::Regex(regex.into()),
            value: Some(value),
        });
        self
    }
}
