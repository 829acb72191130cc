//! Reads the enum and its attributes into a [`Spec`].

mod callback;
mod contact;
mod cursor;
mod keys;
mod modes;
mod options;
mod rule;
mod variant;

pub(crate) use callback::{Callback, Form, Parameter};
pub(crate) use contact::Contact;
pub(crate) use modes::{ModeChange, Modes, Operation};
pub(crate) use options::{Options, SourceLifetime};
pub(crate) use rule::{Delimiter, Rule};
pub(crate) use variant::{Field, Variant};

use crate::diagnostics::{Diagnostics, Lint, Location, Mistake, unknown};
use crate::syntax::{Attribute, Item, Unraw, fragment, is_word};
use cursor::{Cursor, Parsed};
use lexer_automata::ModeId;
use lexer_automata::pattern::IgnoreCase;
use proc_macro2::{Ident, Span, TokenStream};

/// A variant, by its position in the enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct VariantId(pub(crate) usize);

/// A rule, by its position in [`Spec::rules`]. One with a faulty pattern has this, but no `RuleId`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WrittenRule(pub(crate) usize);

/// All that the user wrote.
#[derive(Default)]
pub(crate) struct Spec {
    pub(crate) options: Options,
    pub(crate) variants: Vec<Variant>,
    /// In the order written.
    pub(crate) rules: Vec<Rule>,
    pub(crate) catch_all: Option<VariantId>,
    /// The place of `error` in `catch_all(error)`.
    pub(crate) catches_error: Option<Span>,
    pub(crate) end: Option<VariantId>,
    /// The enum's `#[allow(..)]` attributes, which hold for its callbacks too.
    pub(crate) rustc_allows: TokenStream,
}

pub(crate) fn parse(input: &Item, diagnostics: &mut Diagnostics) -> Spec {
    let mut spec = Spec {
        rustc_allows: rustc_allows(&input.attributes),
        ..Spec::default()
    };
    spec.options.foreseen.modes = declared_modes(&input.attributes);
    for variant in &input.variants {
        spec.options.foreseen.add_variant(variant);
    }
    for attribute in &input.attributes {
        let name = &attribute.name;
        if name == "token" || name == "regex" {
            let cure =
                "move it to a variant, or to ignore such text, write `#[lexer(skip \"pattern\")]`";
            diagnostics.error(
                Location::of(&attribute.tokens),
                format!("a rule on the enum itself gives no token; {cure}"),
            );
        }
        // What `#[logos(..)]` says still counts, so that no errors follow from that one.
        if name == "lexer" || reject_leftover(attribute, diagnostics) {
            if let Some(mut cursor) = diagnostics.keep(arguments(attribute, "#[lexer(option)]")) {
                cursor.each_item(diagnostics, |cursor, diagnostics| {
                    spec.options.item(cursor, &mut spec.rules, diagnostics)
                });
            }
        }
        spec.options.allowed.extend(allowed_by_rustc(attribute));
    }
    for variant in &input.variants {
        spec.add_variant(variant, diagnostics);
    }
    if !input.is_enum {
        diagnostics.error(
            input.ident.span(),
            "`Lexer` can be derived only for an enum; make this an enum with a variant for each kind of token",
        );
    }
    spec
}

/// The enum's modes, by a first reading of its options that reports nothing.
fn declared_modes(attributes: &[Attribute]) -> Vec<Ident> {
    let mut options = Options::default();
    let ours = attributes
        .iter()
        .filter(|attribute| attribute.name == "lexer");
    for mut cursor in ours.flat_map(|attribute| arguments(attribute, "")) {
        cursor.each_item(&mut Diagnostics::default(), |cursor, diagnostics| {
            options.item(cursor, &mut Vec::new(), diagnostics)
        });
    }
    options.modes
}

impl Spec {
    pub(crate) fn rule(&self, id: WrittenRule) -> &Rule {
        &self.rules[id.0]
    }

    pub(crate) fn variant(&self, id: VariantId) -> &Variant {
        &self.variants[id.0]
    }

    pub(crate) fn mode(&self, name: &Ident) -> Option<ModeId> {
        self.options
            .modes
            .iter()
            .position(|mode| mode.unraw() == name.unraw())
            .map(ModeId::new)
    }

    /// What pictures call a rule.
    pub(crate) fn rule_name(&self, rule: &Rule) -> String {
        match rule.variant {
            Some(id) => self.variant(id).ident.unraw(),
            None if rule.rejection.is_some() => "reject".to_owned(),
            None => "skip".to_owned(),
        }
    }

    /// The differences of case that a rule ignores.
    pub(crate) fn ignored_by(&self, rule: &Rule) -> IgnoreCase {
        rule.ignore.or(self.options.ignore).unwrap_or_default()
    }

    /// What messages call a rule: its variant and its pattern.
    pub(crate) fn describe(&self, rule: &Rule) -> String {
        format!("`{}` ({})", self.rule_name(rule), rule.written)
    }
}

fn arguments(attribute: &Attribute, form: &str) -> Parsed<Cursor> {
    match &attribute.arguments {
        Some(group) => Ok(Cursor::new(group.stream(), group.span())),
        _ => Err(Mistake::new(
            Location::of(&attribute.tokens),
            format!("expected `{form}`"),
        )),
    }
}

/// Reports an attribute left from a port, and says whether it is `#[logos(..)]`.
fn reject_leftover(attribute: &Attribute, diagnostics: &mut Diagnostics) -> bool {
    let (name, location) = (&attribute.name, Location::of(&attribute.tokens));
    if name == "logos" {
        diagnostics.error(
            location,
            "`#[logos(..)]` is written `#[lexer(..)]` here; its options stay the same",
        );
    }
    // With arguments it is another derive's, such as `thiserror`'s.
    if name == "error" && attribute.is_bare {
        diagnostics.error(
            location,
            "there is no `#[error]`: the scanner gives `Err(..)` for bad input, so remove it; \
             or, to get this variant in place of errors, write `#[lexer(catch_all)]`",
        );
    }
    name == "logos"
}

fn allowed_lints(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<Vec<Lint>> {
    let mut lints = Vec::new();
    cursor
        .parentheses("allow(unreachable_rule)")?
        .each_item(diagnostics, |cursor, _| {
            let name = cursor.ident("the name of a warning")?;
            let lint = Lint::ALL.into_iter().find(|lint| name == lint.name());
            let message = || unknown("warning", &name.to_string(), &Lint::ALL.map(Lint::name));
            lints.push(lint.ok_or_else(|| Mistake::new(name.span(), message()))?);
            Ok(())
        });
    Ok(lints)
}

fn rustc_allows(attributes: &[Attribute]) -> TokenStream {
    let allows = attributes
        .iter()
        .filter(|attribute| attribute.name == "allow");
    allows.map(|attribute| attribute.tokens.clone()).collect()
}

/// The compiler shows our warnings as `deprecated`, so allowing that must work too.
fn allowed_by_rustc(attribute: &Attribute) -> Vec<Lint> {
    let names_ours = |token| {
        ["deprecated", "warnings"]
            .iter()
            .any(|lint| is_word(Some(&fragment::unwrapped(&token)), lint))
    };
    match &attribute.arguments {
        Some(lints) if attribute.name == "allow" && lints.stream().into_iter().any(names_ours) => {
            Lint::ALL.to_vec()
        }
        _ => Vec::new(),
    }
}
