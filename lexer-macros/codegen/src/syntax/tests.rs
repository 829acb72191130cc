//! Compares what is read here with what `syn` reads.

use super::list::trees;
use super::{Item, ParameterKind, literal, types};
use lexer_automata::pattern::Text;
use lexer_oracle::Rng;
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote};

pub(crate) fn item(source: &str) -> Item {
    Item::parse(lex(source)).unwrap_or_else(|| panic!("not an item: {source}"))
}

fn lex(source: &str) -> TokenStream {
    source.parse().unwrap()
}

fn squeezed(tokens: impl ToTokens) -> String {
    tokens.to_token_stream().to_string().replace(' ', "")
}

/// In these forms, `T` stands for a type, `B` for a bound and `E` for an expression.
const TYPES: &str = "u8 | _ | ! | () | Self | r#type | ::a::b | crate::A | m!(, <) | (T) | (T,) \
    | (T, T) | [T] | [T; E] | &T | &&'a mut T | *const T | *mut T | A<T> | A::<T, T,> | A<'a, T>::C \
    | A<1, -1, true, {E}, 'c'> | <T>::A | <T as A<T>>::C<T> | fn() | fn(x: T, T) -> T | A<> \
    | for<'a> unsafe extern \"C\" fn(T, ...) -> T | A<dyn B> | (dyn B + B) | A<dyn B +> | (impl B)";
const BOUNDS: &str =
    "A | A<T, I = T> | A<I: B + B, J = 1> | Fn(T, T) -> (T) | for<'a> FnMut() | (A) | A + 'a";
const EXPRESSIONS: &str = "1 | -1 | b'<' | N | E << E | E >> E | (E) < (E) as u8 + 1 | E & E \
    | (E as T) | E as u8 + E | f::<T, T>() | A::<T, T>::N | <T as A<T, T>>::N | <A<T, T>>::N \
    | if <A<T, T>>::N { E } else { E } | m!(<) | { E }";

/// `form`, with its letters filled in at random.
fn fill(form: &str, depth: usize, rng: &mut Rng) -> String {
    let part = |c| {
        let forms: Vec<_> = match c {
            'T' => TYPES.split(" | ").collect(),
            'B' => BOUNDS.split(" | ").collect(),
            'E' => EXPRESSIONS.split(" | ").collect(),
            _ => return c.to_string(),
        };
        match depth {
            0 => forms[0].to_owned(),
            _ => format!(" {} ", fill(rng.pick(&forms), depth - 1, rng)),
        }
    };
    form.chars().map(part).collect()
}

#[test]
fn every_type_is_accepted_and_named() {
    for seed in 0..2000 {
        let source = fill("T", 3, &mut Rng::new(seed));
        assert!(types::is_type(&trees(lex(&source))), "{source}");
        let Ok(mut ty) = syn::parse_str(&source) else {
            continue;
        };
        while let syn::Type::Paren(inner) = ty {
            ty = *inner.elem;
        }
        let name = match ty {
            syn::Type::Path(ty) => squeezed(&ty.path.segments.last().unwrap().ident),
            syn::Type::Reference(_) => "&".to_owned(),
            _ => squeezed(ty),
        };
        assert_eq!(types::name(&lex(&source)).replace(' ', ""), name);
    }
}

#[test]
fn short_runs_of_tokens_are_types_and_paths_as_for_syn() {
    let words: Vec<_> =
        "a a a a<a a> <a> ::a :: < > , & 'a mut *const () [a] fn() -> as ! _ 1 Self loop"
            .split(' ')
            .collect();
    let mut accepted = 0;
    for seed in 0..20_000 {
        let rng = &mut Rng::new(seed);
        let source: Vec<_> = (0..=rng.below(5)).map(|_| rng.pick(&words)).collect();
        let tokens = lex(&source.join(" "));
        let is_type = types::is_type(&trees(tokens.clone()));
        assert_eq!(
            is_type,
            syn::parse2::<syn::Type>(tokens.clone()).is_ok(),
            "{tokens}"
        );
        let is_path = types::is_path(&trees(tokens.clone()));
        assert_eq!(
            is_path,
            syn::parse2::<syn::Path>(tokens.clone()).is_ok(),
            "{tokens}"
        );
        accepted += usize::from(is_type && source.len() > 2);
    }
    assert!(accepted > 50, "{accepted}");
}

#[test]
fn a_path_gets_its_turbofish() {
    let with = |source| squeezed(types::with_turbofish(&trees(lex(source))));
    assert_eq!(
        with("::a<B<C>>::d::<<E>::F>::f<G::H>"),
        "::a::<B<C>>::d::<<E>::F>::f::<G::H>"
    );
    assert_eq!(with("make(a < b)"), "make(a<b)");
}

#[test]
fn an_enum_has_the_parts_that_syn_finds() {
    const FORM: &str = "#[a] pub(in a) enum X<'a, #[a] 'b: 'a, U: B = T, const N: usize = { E }> \
        where T: B, { P = E, #[a(b)] Q(T, #[a] T) = E, R { a: T, r#fn: T, }, S() = E }";
    let mut compared = 0;
    for seed in 0..500 {
        let source = fill(FORM, 3, &mut Rng::new(seed));
        let Ok(theirs) = syn::parse_str::<syn::ItemEnum>(&source) else {
            continue;
        };
        compared += 1;
        let ours = item(&source);
        let declarations = ours.parameters.iter().map(|it| &it.declaration);
        let (parameters, _, clause) = theirs.generics.split_for_impl();
        let (visibility, predicates) = (&ours.visibility, &ours.predicates);
        assert_eq!(
            squeezed(quote!(#visibility <#(#declarations),*> where #predicates)),
            squeezed(&theirs.vis) + &squeezed(parameters).replace("#[a]", "") + &squeezed(clause)
        );
        assert_eq!(ours.variants.len(), theirs.variants.len(), "{source}");
        for (ours, theirs) in ours.variants.iter().zip(&theirs.variants) {
            assert_eq!(
                (&ours.ident, ours.attributes.len()),
                (&theirs.ident, theirs.attrs.len())
            );
            let fields = ours.fields.iter().map(|(name, ty)| (name, squeezed(ty)));
            let expected = theirs.fields.iter().map(|it| (&it.ident, squeezed(&it.ty)));
            assert!(fields.eq(expected), "{source}");
        }
    }
    assert!(compared > 200, "{compared}");
}

#[test]
fn fragments_are_seen_through() {
    let [none, public, meta, path, lifetime, ty] =
        ["", "pub(crate)", "token(\"a\")", "lexer", "'a", "A<B, C>"]
            .map(|source| Group::new(Delimiter::None, lex(source)));
    let tokens = quote! {
        #[#path(b)] #[a::lexer(b)] #public enum X<#lifetime> { #[#meta] #none P(#none #ty, #ty) }
    };
    let item = Item::parse(Group::new(Delimiter::None, tokens).into_token_stream()).unwrap();
    assert_eq!(squeezed(&item.visibility), "pub(crate)");
    assert!(item.parameters[0].kind == ParameterKind::Lifetime);
    let variant = &item.variants[0];
    let attributes = item.attributes.iter().chain(&variant.attributes);
    let names: Vec<_> = attributes
        .map(|it| (&*it.name, it.arguments.is_some()))
        .collect();
    assert_eq!(names, [("lexer", true), ("", false), ("token", true)]);
    let fields: Vec<_> = variant.fields.iter().map(|it| types::name(&it.1)).collect();
    assert_eq!(fields, ["A", "A"]);
}

#[test]
fn literals_have_the_values_that_the_compiler_gives_them() {
    macro_rules! check {
        ($read:expr, $wrap:expr; $($literal:literal)*) => {
            $(assert_eq!($read(stringify!($literal)), Some($wrap($literal)));)*
        };
    }
    check!(literal::text, |text: &str| Text::Str(text.into());
        "" "é\0\n\r\t\\\'\"\x7F" "\u{1_F600}\u{0}x" r"\n" r##"a"#b"## "a\
            b\\
        c");
    check!(literal::text, |bytes: &[u8]| Text::Bytes(bytes.into()); b"\xFF\x00\"" br#"\x"""#);
    check!(literal::number, |number: usize| number; 0 1_000 0xF_F 0o17 0b10 7usize 0x1e_usize);
    for other in [
        "c\"a\"",
        "'\"'",
        "b'\"'",
        "\"\\q\"",
        "\"\\x\"",
        "\"\\u{D800}\"",
        "1",
        "a",
    ] {
        assert_eq!(literal::text(other), None, "{other}");
    }
    for other in [
        "1.5",
        "1e3",
        "-1",
        "0x",
        "0b2",
        "99999999999999999999999",
        "\"1\"",
        "u8",
    ] {
        assert_eq!(literal::number(other), None, "{other}");
    }
}
