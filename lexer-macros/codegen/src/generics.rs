//! The generic parameters of the impls, and which lifetime is the input's.

use crate::attr::{Options, SourceLifetime};
use crate::diagnostics::{Diagnostics, Mistake};
use crate::syntax::fragment::flattened;
use crate::syntax::{Item, Lifetime, ParameterKind};
use lexer_automata::base::vectors::CollectVec;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// What users call the input's lifetime where the enum does not name it.
const IMPLICIT: &str = "s";

/// The parts of `impl<'source, parameters> .. for ty where predicates`.
pub(crate) struct Signature {
    pub(crate) name: Ident,
    pub(crate) source: Lifetime,
    /// With their bounds; `source` is the first.
    pub(crate) parameters: Vec<TokenStream>,
    pub(crate) ty: TokenStream,
    pub(crate) where_clause: TokenStream,
    /// The enum's own lifetimes.
    declared: Vec<Ident>,
    /// The type parameters that `type T = ..` fixes.
    fixed: Vec<(Ident, TokenStream)>,
}

impl Signature {
    pub(crate) fn new(input: &Item, options: &Options, diagnostics: &mut Diagnostics) -> Self {
        let mut declared = Vec::new();
        for parameter in &input.parameters {
            if parameter.kind == ParameterKind::Lifetime {
                declared.push(parameter.ident.clone());
            }
        }
        let chosen = diagnostics.keep(source_lifetime(&declared, options));
        let guessed = chosen.is_none();
        let source = chosen
            .or_else(|| declared.first().cloned())
            .unwrap_or_else(|| fresh_lifetime(&declared));
        let mut signature = Self {
            name: input.ident.clone(),
            source: Lifetime(source),
            parameters: Vec::new(),
            ty: TokenStream::new(),
            where_clause: TokenStream::new(),
            declared,
            fixed: Vec::new(),
        };
        for (name, ty) in &options.types {
            if signature.fixed_type(name).is_some() {
                diagnostics.error(
                    name.span(),
                    format!("`type {name}` is given twice; remove one"),
                );
            } else if (input.parameters.iter())
                .any(|it| it.kind == ParameterKind::Type && it.ident == *name)
            {
                signature
                    .fixed
                    .push((name.clone(), signature.user_type(ty)));
            } else {
                let message =
                    format!("the enum has no type parameter `{name}`; declare it, or remove this");
                diagnostics.error(name.span(), message);
            }
        }

        let mut parameters = vec![signature.source.to_token_stream()];
        let mut arguments = Vec::new();
        for parameter in &input.parameters {
            let (ident, declaration) = (&parameter.ident, parameter.declaration.clone());
            arguments.push(match parameter.kind {
                ParameterKind::Lifetime => Lifetime(ident.clone()).to_token_stream(),
                _ => signature.substitute(ident.to_token_stream()),
            });
            match parameter.kind {
                ParameterKind::Lifetime if *ident == signature.source.0 => {
                    parameters[0] = declaration
                }
                ParameterKind::Type if signature.fixed_type(ident).is_some() => {}
                _ => parameters.push(signature.substitute(declaration)),
            }
        }
        let name = &input.ident;
        signature.parameters = parameters;
        signature.ty = quote!(#name<#(#arguments),*>);
        let mut predicates = TokenStream::new();
        if guessed {
            // With all the lifetimes equal, no errors follow from a wrong guess.
            for other in &signature.declared {
                let (source, other) = (&signature.source, Lifetime(other.clone()));
                predicates.extend(quote!(#source: #other, #other: #source,));
            }
        }
        predicates.extend(signature.substitute(input.predicates.clone()));
        if !predicates.is_empty() {
            signature.where_clause = quote!(where #predicates);
        }
        signature
    }

    fn fixed_type(&self, name: &Ident) -> Option<&TokenStream> {
        self.fixed
            .iter()
            .find(|(fixed, _)| fixed == name)
            .map(|(_, ty)| ty)
    }

    /// A type from the enum's declaration, with its fixed parameters filled in.
    pub(crate) fn substitute(&self, tokens: TokenStream) -> TokenStream {
        if self.fixed.is_empty() {
            return tokens;
        }
        rewrite(tokens, &|before, token, after| match token {
            TokenTree::Ident(name) if !is_apostrophe(before) => {
                self.fixed_type(name).map(|ty| match after {
                    [TokenTree::Punct(colon), TokenTree::Punct(second), ..]
                        if colon.as_char() == ':' && second.as_char() == ':' =>
                    {
                        quote!(<#ty>)
                    }
                    _ => ty.clone(),
                })
            }
            _ => None,
        })
    }

    /// A type from an attribute. A lifetime that it leaves out, or that the enum lacks, is the input's.
    pub(crate) fn user_type(&self, tokens: &TokenStream) -> TokenStream {
        let text = tokens.to_string();
        // Such types bind lifetimes of their own.
        if text
            .split(|c: char| !c.is_alphanumeric())
            .any(|word| ["fn", "for", "Fn", "FnMut", "FnOnce"].contains(&word))
        {
            return self.user_code(tokens);
        }
        let source = &self.source;
        rewrite(tokens.clone(), &|before, token, after| match token {
            TokenTree::Ident(name)
                if is_apostrophe(before) && name != "static" && !self.declared.contains(name) =>
            {
                Some(source.0.to_token_stream())
            }
            TokenTree::Punct(punct) if punct.as_char() == '&' && !starts_with_lifetime(after) => {
                Some(quote!(&#source))
            }
            _ => None,
        })
    }

    /// A callback, in which `'s` is the input's lifetime whatever the enum calls it.
    pub(crate) fn user_code(&self, tokens: &TokenStream) -> TokenStream {
        if self.source.0 == IMPLICIT || self.declared.iter().any(|name| name == IMPLICIT) {
            return tokens.clone();
        }
        rename_lifetime(
            tokens,
            &Ident::new(IMPLICIT, Span::call_site()),
            &self.source.0,
        )
    }

    /// `tokens` with the input's lifetime renamed.
    pub(crate) fn with_lifetime(&self, tokens: &TokenStream, lifetime: &Lifetime) -> TokenStream {
        rename_lifetime(tokens, &self.source.0, &lifetime.0)
    }

    /// Whether the type `tokens` names the input's lifetime.
    pub(crate) fn borrows(&self, tokens: &TokenStream) -> bool {
        self.with_lifetime(tokens, &Lifetime(Ident::new("static", Span::call_site())))
            .to_string()
            != tokens.to_string()
    }
}

fn fresh_lifetime(declared: &[Ident]) -> Ident {
    let taken = declared.iter().any(|name| name == IMPLICIT);
    Ident::new(if taken { "__source" } else { IMPLICIT }, Span::call_site())
}

fn source_lifetime(declared: &[Ident], options: &Options) -> Result<Ident, Mistake> {
    match (&options.lifetime, declared) {
        (Some(SourceLifetime::None), _) | (None, []) => Ok(fresh_lifetime(declared)),
        (Some(SourceLifetime::Named(name)), _) if declared.contains(name) => Ok(name.clone()),
        (Some(SourceLifetime::Named(name)), []) if name != "static" && name != "_" => {
            Ok(name.clone())
        }
        (Some(SourceLifetime::Named(name)), _) => Err(Mistake::new(
            name.span(),
            format!(
                "the enum has no lifetime `'{name}`; name one of its own, or write `lifetime = none`"
            ),
        )),
        (None, [only]) => Ok(only.clone()),
        (None, [first, second, ..]) => Err(Mistake::new(
            second.span(),
            format!(
                "with several lifetimes, say which is the input's: `#[lexer(lifetime = '{first})]`, \
                 or `lifetime = none` if no field borrows from it"
            ),
        )),
    }
}

fn is_apostrophe(token: Option<&TokenTree>) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == '\'')
}

fn starts_with_lifetime(tokens: &[TokenTree]) -> bool {
    is_apostrophe(flattened(&tokens[..tokens.len().min(1)]).first())
}

fn rename_lifetime(tokens: &TokenStream, from: &Ident, to: &Ident) -> TokenStream {
    rewrite(tokens.clone(), &|before, token, _| {
        matches!(token, TokenTree::Ident(name) if is_apostrophe(before) && name == from)
            .then(|| to.to_token_stream())
    })
}

/// Given a token, the one before it and those after it: what to put in its place, if anything.
type Rewrite<'a> = dyn Fn(Option<&TokenTree>, &TokenTree, &[TokenTree]) -> Option<TokenStream> + 'a;

fn rewrite(tokens: TokenStream, replace: &Rewrite<'_>) -> TokenStream {
    let tokens = tokens.into_iter().collect_vec();
    let rewritten = tokens.iter().enumerate().map(|(at, token)| match token {
        TokenTree::Group(group) => {
            let mut new = Group::new(group.delimiter(), rewrite(group.stream(), replace));
            new.set_span(group.span());
            new.into_token_stream()
        }
        _ => replace(tokens[..at].last(), token, &tokens[at + 1..])
            .unwrap_or_else(|| token.to_token_stream()),
    });
    rewritten.collect()
}
