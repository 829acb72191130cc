//! A variant: its fields, its rules and its `#[lexer(..)]`.

use super::cursor::{Cursor, Parsed, set_once};
use super::keys::RULE_KEYS;
use super::options::ENUM_KEYS;
use super::{Rule, Spec, VariantId};
use super::{allowed_by_rustc, allowed_lints, arguments, reject_leftover, rustc_allows};
use crate::diagnostics::{Diagnostics, Lint, Location, Mistake, unknown};
use crate::syntax::{self, types};
use lexer_automata::base::vectors::CollectVec;
use lexer_automata::grammar::RuleKind;
use proc_macro2::{Ident, TokenStream};

pub(super) const VARIANT_KEYS: [&str; 6] = ["name", "catch_all", "end", "allow", "trivia", "group"];

pub(crate) struct Variant {
    pub(crate) ident: Ident,
    pub(crate) fields: Vec<Field>,
    pub(crate) name: Option<String>,
    pub(crate) is_trivia: bool,
    pub(crate) groups: Vec<Ident>,
    pub(crate) allowed: Vec<Lint>,
    /// Its `#[allow(..)]` attributes, which hold for its callbacks too.
    pub(crate) rustc_allows: TokenStream,
}

pub(crate) struct Field {
    /// `None` in a tuple variant.
    pub(crate) name: Option<Ident>,
    pub(crate) ty: TokenStream,
    /// See [`types::name`].
    type_name: String,
}

impl Field {
    /// Whether its type is written with this [`types::name`].
    pub(crate) fn is(&self, type_name: &str) -> bool {
        let squeezed = |name: &str| String::from_iter(name.split_whitespace());
        squeezed(&self.type_name) == squeezed(type_name)
    }
}

impl Spec {
    pub(super) fn add_variant(&mut self, variant: &syntax::Variant, diagnostics: &mut Diagnostics) {
        let id = VariantId(self.variants.len());
        let field = |(name, ty): &(Option<Ident>, TokenStream)| Field {
            name: name.clone(),
            ty: ty.clone(),
            type_name: types::name(ty),
        };
        self.variants.push(Variant {
            ident: variant.ident.clone(),
            fields: variant.fields.iter().map(field).collect_vec(),
            name: None,
            is_trivia: false,
            groups: Vec::new(),
            allowed: Vec::new(),
            rustc_allows: rustc_allows(&variant.attributes),
        });
        for attribute in &variant.attributes {
            let name = &attribute.name;
            if name == "token" || name == "regex" {
                let (kind, form) = match name == "token" {
                    true => (RuleKind::Literal, "#[token(\"text\")]"),
                    false => (RuleKind::Regex, "#[regex(\"pattern\")]"),
                };
                let rule = arguments(attribute, form).and_then(|cursor| {
                    Rule::parse(cursor, Some(id), kind, &self.options.foreseen, diagnostics)
                });
                self.rules.extend(diagnostics.keep(rule));
            } else if name == "lexer" {
                if let Some(mut cursor) = diagnostics.keep(arguments(attribute, "#[lexer(option)]"))
                {
                    cursor.each_item(diagnostics, |cursor, diagnostics| {
                        self.variant_option(id, cursor, diagnostics)
                    });
                }
            } else {
                reject_leftover(attribute, diagnostics);
                self.variants[id.0]
                    .allowed
                    .extend(allowed_by_rustc(attribute));
            }
        }
        if self.end == Some(id) && !variant.fields.is_empty() {
            diagnostics.error(
                Location::of(&variant.brackets),
                "the `end` variant stands for no text, so it takes no field; remove this",
            );
            self.end = None;
        }
    }

    fn variant_option(
        &mut self,
        id: VariantId,
        cursor: &mut Cursor,
        diagnostics: &mut Diagnostics,
    ) -> Parsed<()> {
        let key = cursor.ident("an option, such as `name = \"identifier\"`")?;
        let fail = |message: String| Err(Mistake::new(key.span(), message));
        let variant = &mut self.variants[id.0];
        match key.to_string().as_str() {
            "name" => set_once(
                &mut variant.name,
                &key,
                cursor.equals("name = \"identifier\"")?.string()?.0,
            ),
            "catch_all" if cursor.item_ends(0) => set_once(&mut self.catch_all, &key, id),
            "catch_all" => {
                const FORM: &str = "catch_all` or `catch_all(error)";
                set_once(&mut self.catch_all, &key, id)?;
                let mut inner = cursor.parentheses(FORM)?;
                if !inner.eat_word("error") || inner.peek(0).is_some() {
                    return Err(inner.expected(&format!("`{FORM}`")));
                }
                self.catches_error = Some(key.span());
                Ok(())
            }
            "end" => set_once(&mut self.end, &key, id),
            "allow" => {
                allowed_lints(cursor, diagnostics).map(|lints| variant.allowed.extend(lints))
            }
            "trivia" if !cursor.item_ends(0) => {
                fail("`trivia` takes no value; write just `trivia`".to_owned())
            }
            "trivia" => {
                variant.is_trivia = true;
                Ok(())
            }
            "group" => (cursor.names("group(Name, ..)", "the name of a group", diagnostics))
                .map(|names| variant.groups.extend(names)),
            word if RULE_KEYS.contains(&word) => fail(format!(
                "`{word}` is an option of a rule; put it after the pattern in `#[token(..)]` or `#[regex(..)]`"
            )),
            word if ENUM_KEYS.contains(&word) => {
                fail(format!("`{word}` is an option of the enum; move it there"))
            }
            word => fail(unknown("variant option", word, &VARIANT_KEYS)),
        }
    }
}
