//! Prints the state functions. In them `__i` is the input and `__p` the position.

use super::{name, number};
use crate::plan::Plan;
use crate::plan::byteset::ranges;
use crate::plan::functions::{Call, Function, Heat, Multibyte, Reader, Start, State, Target};
use crate::plan::one_byte::OneByteTokens;
use lexer_automata::StateId;
use lexer_automata::base::vectors::{CollectVec, MapBoth};
use lexer_automata::nfa::Guard;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// With more ranges than this, a `match` lists single bytes, which the compiler makes a jump table of.
const MOST_COMPARED_RANGES: usize = 4;

/// The function of each component.
pub(super) fn functions(plan: &Plan) -> TokenStream {
    let accepts =
        |(_, state): &(_, State)| matches!(state, State::Read(reader) if reader.accept.is_some());
    let print = |Function { states, heat }: &Function| {
        Printer {
            plan,
            states,
            remembers: states.iter().any(accepts),
            start: None,
        }
        .function(*heat)
    };
    plan.functions.list.iter().map(print).collect()
}

/// The body of `Machine::scan`.
pub(super) fn dispatch(plan: &Plan) -> TokenStream {
    let begin = |start: &Start| match &start.shortcut {
        Some(shortcut) => {
            let body = Printer {
                plan,
                remembers: false,
                states: &[],
                start: Some(start),
            }
            .reader(shortcut);
            quote!({ #body })
        }
        None => exact(start),
    };
    let by_last = |(_, clusters): &(_, Vec<Start>)| {
        let first = begin(&clusters[0]);
        if clusters.len() == 1 {
            return first;
        }
        let others = clusters[1..].iter().map(|start| {
            let (lasts, body) = (start.exact.iter().flat_map(|exact| &exact.1), begin(start));
            let lasts = lasts.map(|last| number(last.0));
            quote!(#(#lasts)|* => #body,)
        });
        quote!(match __after.0 { #(#others)* _ => #first })
    };
    let starts = plan.functions.starts.iter().map(by_last).collect_vec();
    let modes = plan.functions.starts[1..].iter().map(|(modes, _)| {
        let modes = modes.iter().map(|mode| number(mode.index()));
        quote!(#(#modes)|*)
    });
    let (first, others) = (&starts[0], &starts[1..]);
    quote! {
        if __p >= __i.len() {
            return __rt::Match::UNDECIDED;
        }
        match __mode.0 { #(#modes => #others,)* _ => #first }
    }
}

/// A scan from `__p` by the start state for the last token, which is `__after`.
fn exact(start: &Start) -> TokenStream {
    let first = enter(start.exact[0].0);
    if start.exact.len() == 1 {
        return first;
    }
    let others = start.exact[1..].iter().map(|(target, lasts)| {
        let (lasts, scan) = (lasts.iter().map(|last| number(last.0)), enter(*target));
        quote!(#(#lasts)|* => #scan,)
    });
    quote!(match __after.0 { #(#others)* _ => #first })
}

/// A scan from `__p` that starts at `target`.
fn enter(target: Target) -> TokenStream {
    match target {
        Target::Call(function) => call(function, &quote!(__p)),
        Target::Final(outcome) => {
            let outcome = number(outcome.0);
            quote!(__rt::Match::new(#outcome, __p))
        }
        Target::Stop => quote!(__rt::Match::failed(__p)),
        _ => quote!(__rt::Match::UNDECIDED),
    }
}

fn call(
    Call {
        function, entry, ..
    }: Call,
    position: &TokenStream,
) -> TokenStream {
    let function = name("__state_", function.index());
    let entry = entry.map(|state| number(state.index()));
    quote!(#function(__i, #position, #entry))
}

struct Printer<'a> {
    plan: &'a Plan,
    /// Whether the function keeps its last accepted match in `__last`.
    remembers: bool,
    /// The states of the function being printed.
    states: &'a [(StateId, State)],
    /// The mode's start, if this is its shortcut.
    start: Option<&'a Start>,
}

impl Printer<'_> {
    fn is_cycle(&self) -> bool {
        self.states.len() > 1
    }

    fn function(&self, heat: Heat) -> TokenStream {
        let (first, state) = &self.states[0];
        let function = name("__state_", first.index());
        let inline = match heat {
            Heat::Hot => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            Heat::Ordinary => quote!(#[inline]),
            Heat::Cold => quote!(#[inline(never)]),
        };
        if !self.is_cycle() {
            let mut body = self.state(state);
            if matches!(
                state,
                State::Read(Reader {
                    multibyte: Multibyte::Decoded { run: Some(_), .. },
                    ..
                })
            ) {
                body = quote!(loop { #body });
            }
            return quote!(#inline fn #function(__i: &[__rt::u8], mut __p: __rt::usize) -> __rt::Match { #body });
        }
        let last = self
            .remembers
            .then(|| quote!(let mut __last = __rt::Match::failed(0);));
        let others = self.states[1..].iter().map(|(id, state)| {
            let (id, body) = (number(id.index()), self.state(state));
            quote!(#id => { #body })
        });
        let first = self.state(state);
        quote! {
            #inline
            fn #function(__i: &[__rt::u8], mut __p: __rt::usize, mut __state: __rt::u16) -> __rt::Match {
                #last
                loop { match __state { #(#others)* _ => { #first } } }
            }
        }
    }

    fn state(&self, state: &State) -> TokenStream {
        match state {
            State::Read(reader) => self.reader(reader),
            &State::Test {
                run,
                guard,
                holds,
                fails,
            } => {
                let answer = match guard {
                    Guard::Anchor(anchor) => {
                        let anchor = name("__ANCHOR_", self.plan.guards.position(anchor));
                        quote!(#anchor.holds(__i, __p))
                    }
                    Guard::Behind(context) => {
                        let [behind, before] = ["__BEHIND_", "__BEFORE_"]
                            .map_both(|prefix| name(prefix, context.index()));
                        quote!(#behind.holds(#before, &__TABLE, __i, __p))
                    }
                    Guard::Context(context) => {
                        let scan = enter(self.plan.functions.contexts[context.index()]);
                        quote!(#scan.holds())
                    }
                };
                let [holds, fails] =
                    [holds, fails].map_both(|target| self.go(target, false, &quote!(__p)));
                let run = run.map(run_over);
                // A context may also lack an answer because only the table can scan it.
                let unanswered = match guard {
                    Guard::Context(_) => quote!(UNDECIDED),
                    _ => quote!(EXHAUSTED),
                };
                quote! {
                    #run
                    match #answer {
                        __rt::Some(true) => #holds,
                        __rt::Some(false) => #fails,
                        __rt::None => return __rt::Match::#unanswered,
                    }
                }
            }
        }
    }

    fn reader(&self, reader: &Reader) -> TokenStream {
        let run = reader.run.map(run_over);
        let accepts = reader.accept.is_some();
        let (accept, at_end) = match reader.accept.map(|outcome| number(outcome.0)) {
            Some(outcome) => {
                let declare = (!self.is_cycle()).then(|| quote!(let));
                (
                    quote!(#declare __last = __rt::Match::new(#outcome, __p);),
                    quote!(at_end(#outcome, __p)),
                )
            }
            None => (quote!(), quote!(EXHAUSTED)),
        };
        let listed = reader
            .arms
            .iter()
            .map(|(_, bytes)| ranges(bytes).count())
            .sum::<usize>()
            > MOST_COMPARED_RANGES;
        let follow = |target| self.go(target, accepts, &quote!(__p + 1));
        let one_byte_tokens = reader.one_byte_tokens.as_deref().map(|OneByteTokens { outcomes, bits, blocked }| {
            let [outcomes, bits] = [outcomes, bits].map_both(|table| Literal::byte_string(table));
            quote! {
                const __ONE_BYTE_TOKENS: __rt::OneByteTokens = __rt::OneByteTokens { outcomes: #outcomes, bits: #bits, blocked: &[#(#blocked),*] };
                if __ONE_BYTE_TOKENS.has(__b, __i, __p + 1) {
                    return __ONE_BYTE_TOKENS.token(__b, __p + 1);
                }
            }
        });
        let likely = reader.likely.iter().map(|(target, bytes)| {
            let (test, go) = (byte_test(bytes), follow(*target));
            quote!(if #test { #go })
        });
        let arms = reader.arms.iter().map(|(target, bytes)| {
            let (pattern, go) = (byte_pattern(bytes, listed), follow(*target));
            quote!(#pattern => #go,)
        });
        let stop = self.go(Target::Stop, accepts, &quote!(__p));
        let multibyte = match &reader.multibyte {
            Multibyte::Alike(Target::Stop) => quote!(),
            Multibyte::Alike(target) => {
                let go = self.go(*target, accepts, &quote!(__rt::char_end(__p, __b)));
                quote!(__b @ 128.. => #go,)
            }
            Multibyte::Decoded { run, arms } => {
                let run = run.map(|set| {
                    let set = name("__MULTIBYTE_SET_", set);
                    quote! {
                        let __next = #set.run(__i, __p);
                        if __next != __p {
                            __p = __next;
                            continue;
                        }
                    }
                });
                let arms: Vec<_> = (arms.iter())
                    .map(|(target, classes)| {
                        let classes = classes.iter().map(|class| number(class.index()));
                        let go = self.go(*target, accepts, &quote!(__next));
                        quote!((#(#classes)|*, __next) => #go,)
                    })
                    .collect_vec();
                let rest = match arms[..] {
                    [] => stop.clone(),
                    _ => quote!(match __CHAR_CLASSES.decode(__i, __p) { #(#arms)* _ => #stop }),
                };
                quote!(128.. => { #run #rest })
            }
        };
        let mut rest = quote!(match __b { #(#arms)* #multibyte _ => #stop });
        if reader.rest_apart {
            let asks = self.start.is_some_and(|start| start.exact.len() > 1);
            let (parameter, after) = asks
                .then(|| (quote!(__after: __rt::Last), quote!(__after)))
                .unzip();
            rest = quote! {
                #[inline]
                fn __rest(__i: &[__rt::u8], __p: __rt::usize, __b: __rt::u8, #parameter) -> __rt::Match { #rest }
                return __rest(__i, __p, __b, #after)
            };
        }
        quote! {
            #run
            #accept
            let __rt::Some(__b) = __rt::byte(__i, __p) else { return __rt::Match::#at_end };
            #(#likely)*
            #one_byte_tokens
            #rest
        }
    }

    /// Follows an edge to `position`, from a state that `accepts` or not.
    fn go(&self, target: Target, accepts: bool, position: &TokenStream) -> TokenStream {
        let or_last = self.remembers.then(|| quote!(.or(__last)));
        match target {
            Target::Stop if accepts => quote!(return __last),
            Target::Stop => quote!(return __rt::Match::failed(__p) #or_last),
            Target::Undecided => quote!(return __rt::Match::UNDECIDED),
            Target::Exact | Target::WordRun => {
                let exact = self.start.map_or_else(|| enter(Target::Undecided), exact);
                let word_run = self.start.and_then(|start| start.word_run.as_ref());
                let word_run = word_run
                    .filter(|_| target == Target::WordRun)
                    .map(|word_run| {
                        let (set, outcome) =
                            (name("__Set", word_run.run), number(word_run.outcome.0));
                        let stops = Literal::byte_string(&word_run.stops);
                        quote! {
                            let __end = __rt::run::<#set>(__i, #position);
                            if __rt::is_one_of(#stops, __i, __end) {
                                return __rt::Match::new(#outcome, __end);
                            }
                        }
                    });
                quote!({ #word_run return #exact })
            }
            Target::Final(outcome) => {
                let outcome = number(outcome.0);
                quote!(return __rt::Match::new(#outcome, #position))
            }
            Target::Local(state) => {
                let state = number(state.index());
                // Clippy would fault `__p = __p + 1` and `__p = __p` in the user's crate.
                quote!({ let __to = #position; __p = __to; __state = #state; continue })
            }
            Target::Call(function) => {
                let (call, or_last) = (
                    call(function, position),
                    or_last.filter(|_| function.may_fail),
                );
                quote!(return #call #or_last)
            }
        }
    }
}

fn run_over(set: usize) -> TokenStream {
    let set = name("__Set", set);
    quote!(__p = __rt::run::<#set>(__i, __p);)
}

/// A pattern for `bytes`; with `listed`, one that names each ASCII byte.
pub(super) fn byte_pattern(bytes: &[u8], listed: bool) -> TokenStream {
    let (single, ranged) = bytes.split_at(if listed {
        bytes.partition_point(u8::is_ascii)
    } else {
        0
    });
    let all = single
        .iter()
        .map(|&byte| (byte, byte))
        .chain(ranges(ranged));
    let patterns = all.map(|(first, last)| {
        let (low, high) = (number(first.into()), number(last.into()));
        if first == last {
            quote!(#low)
        } else {
            quote!(#low..=#high)
        }
    });
    quote!(#(#patterns)|*)
}

/// Whether `__b` is one of `bytes`, in a form that the compiler does not fold into a `match`.
fn byte_test(bytes: &[u8]) -> TokenStream {
    let (first, last) = (bytes[0], bytes[bytes.len() - 1]);
    if last - first < 64 {
        let base = if last < 64 { 0 } else { first };
        let bits: u64 = bytes.iter().map(|byte| 1 << (byte - base)).sum();
        return quote!(__rt::is_near(__b, #base, #last, #bits));
    }
    let mut members = [0; 256];
    bytes
        .iter()
        .for_each(|&byte| members[usize::from(byte)] = 1);
    let members = Literal::byte_string(&members);
    quote!(#members[__b as __rt::usize] != 0)
}
