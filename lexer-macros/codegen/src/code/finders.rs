//! Prints the functions that find groups. In them `__l` is the lexeme and `__p` the position.

use super::states::byte_pattern;
use super::{name, number, tables};
use crate::plan::Plan;
use crate::plan::finders::{Finder, Pass, Run, State, Way};
use lexer_automata::base::vectors::CollectVec;
use lexer_automata::groups::{Bound, Bounds, Edge, Tree, Value};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The function `function`, which gives the groups unless they depend on input that has not come.
pub(super) fn function(plan: &Plan, function: &Ident, finder: &Finder) -> TokenStream {
    let place = |bound| match bound {
        Bound::FromStart(0) => quote!(__rt::Some(__l.start)),
        Bound::FromEnd(0) => quote!(__rt::Some(__l.end)),
        Bound::FromStart(distance) => quote!(__rt::Some(__l.start + #distance)),
        Bound::FromEnd(distance) => quote!(__rt::Some(__l.end.wrapping_sub(#distance))),
        Bound::Tracked(result) => quote!(__tracked[#result]),
    };
    let spans = finder.groups.iter().map(|&Bounds { open, close, .. }| {
        let (open, close) = (place(open), place(close));
        quote!(__rt::between(#open, #close))
    });
    let count = finder.groups.len();
    let bounds = finder
        .groups
        .iter()
        .flat_map(|group| [group.open, group.close]);
    let results = bounds
        .filter(|bound| matches!(bound, Bound::Tracked(_)))
        .count();
    let (inline, pass) = match &finder.pass {
        Some(pass) => (quote!(#[inline]), Printer { plan, results }.pass(pass)),
        None => (quote!(#[inline(always)]), quote!()),
    };
    quote! {
        #inline
        fn #function(__l: __rt::Lexeme<'_>) -> __rt::Option<[__rt::Option<__lexer::Span>; #count]> {
            #pass
            __rt::Some([#(#spans),*])
        }
    }
}

struct Printer<'a> {
    plan: &'a Plan,
    /// How many ends the pass tracks.
    results: usize,
}

impl Printer<'_> {
    fn pass(&self, pass: &Pass) -> TokenStream {
        let registers = pass
            .registers
            .iter()
            .map(|register| name("__r", register.0));
        let (start, results) = (number(pass.start.index()), self.results);
        let numbers = (0..pass.states.len()).map(number);
        let states = pass.states.iter().map(|state| self.state(state));
        let step = match pass.is_chained {
            true => quote!(#(if __state == #numbers { #states })*),
            false => {
                let unset = self.unset();
                quote!(match __state { #(#numbers => { #states })* _ => #unset })
            }
        };
        quote! {
            let (mut __p, mut __state): (__rt::usize, __rt::u32) = (__l.start, #start);
            #(let mut #registers: __rt::usize = 0;)*
            let __tracked: [__rt::Option<__rt::usize>; #results] = loop { #step };
        }
    }

    /// The way out where no match can come.
    fn unset(&self) -> TokenStream {
        done(&vec![Value::Unset; self.results])
    }

    fn state(&self, state: &State) -> TokenStream {
        let run = state.run.as_ref().map(|run| match *run {
            Run::Rest => quote!(__p = __l.end;),
            Run::Set(set) => {
                let set = name("__Set", set);
                quote!(__p = __l.run::<#set>(__p);)
            }
        });
        let at_end = (state.at_end.as_ref()).map(|tree| self.tree(tree, &|results| done(results)));
        let onward = (state.onward.as_ref()).map(|tree| self.tree(tree, &|way| self.way(way)));
        match (at_end, onward) {
            (Some(at_end), Some(onward)) => quote!(#run if __p >= __l.end { #at_end } #onward),
            (at_end, onward) => {
                let only = at_end.or(onward).unwrap_or_else(|| self.unset());
                quote!(#run #only)
            }
        }
    }

    fn tree<T>(&self, tree: &Tree<T>, leaf: &dyn Fn(&T) -> TokenStream) -> TokenStream {
        match tree {
            Tree::Leaf(chosen) => leaf(chosen),
            Tree::Test(guard, branches) => {
                let guard = tables::guard(self.plan, *guard);
                let [holds, fails] = branches.each_ref().map(|branch| self.tree(branch, leaf));
                quote!(if __l.holds(&__TABLE, &#guard, __p)? { #holds } else { #fails })
            }
        }
    }

    fn way(&self, way: &Way) -> TokenStream {
        let any = |edge| follow(edge, &quote!(__l.char_end(__p)));
        let (one_byte, multibyte) = match way {
            Way::Done(results) => return done(results),
            Way::Any(edge) => return any(edge),
            Way::Read {
                one_byte,
                multibyte,
            } => (one_byte, multibyte),
        };
        let multibyte = multibyte.split_last().map(|((_, last), others)| {
            let others = others.iter().map(|(classes, edge)| {
                let (classes, edge) =
                    (classes.iter().map(|class| number(class.index())), any(edge));
                (quote!(#(#classes)|*), edge)
            });
            choice(
                &quote!(__CHAR_CLASSES.decode(__l.bytes(), __p).0),
                others.collect_vec(),
                any(last),
            )
        });
        let one = |edge| follow(edge, &quote!(__p + 1));
        let Some(((_, last), others)) = one_byte.split_last() else {
            return multibyte.unwrap_or_else(|| self.unset());
        };
        let others = others
            .iter()
            .map(|(bytes, edge)| (byte_pattern(bytes, false), one(edge)));
        let arms = others.chain(multibyte.map(|multibyte| (quote!(128..), multibyte)));
        choice(&quote!(__l.byte(__p)), arms.collect_vec(), one(last))
    }
}

fn choice(
    subject: &TokenStream,
    arms: Vec<(TokenStream, TokenStream)>,
    otherwise: TokenStream,
) -> TokenStream {
    if arms.is_empty() {
        return otherwise;
    }
    let (patterns, bodies): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
    quote!(match #subject { #(#patterns => #bodies,)* _ => #otherwise })
}

fn position(value: Value) -> Option<Ident> {
    match value {
        Value::Unset => None,
        Value::Here => Some(Ident::new("__p", proc_macro2::Span::call_site())),
        Value::Kept(register) => Some(name("__r", register.0)),
    }
}

fn done(results: &[Value]) -> TokenStream {
    let result =
        |&value: &Value| position(value).map_or(quote!(__rt::None), |at| quote!(__rt::Some(#at)));
    let results = results.iter().map(result);
    quote!({ break [#(#results),*] })
}

fn follow(edge: &Edge, end: &TokenStream) -> TokenStream {
    let registers = edge
        .moves
        .iter()
        .map(|(register, _)| name("__r", register.0));
    let values = edge.moves.iter().map(|&(_, value)| position(value));
    let next = number(edge.next.index());
    quote!({ (#(#registers,)* __p, __state) = (#(#values,)* #end, #next); })
}
