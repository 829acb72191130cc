//! Runs the automaton over every piece that the masks can cut, to find its verdict.
//!
//! A *node* is where a piece has led each start state, with the piece's last byte. That byte decides
//! which bytes go on with the piece, and which end it. A piece gets an outcome only if its state
//! accepts that outcome and has no edge on any byte that ends it: it is then the longest match.

use super::ascii::{Ascii, Bytes, Starts, has, members};
use super::cutting::Cutting;
use super::dictionary::{Entries, KEY_TEXT};
use super::pairs::Classes;
use super::{First, Verdict};
use crate::actions::Outcome;
use crate::plan::keywords::Keyword;
use crate::plan::position_or_push;
use lexer_automata::StateId;
use lexer_automata::base::graph;
use lexer_automata::base::ordered::Map;
use lexer_automata::base::vectors::CollectVec;

/// Pieces of this length or more share a bit of [`First::looked_up`].
const LONG: usize = 8;
/// The most pieces that are listed for the dictionary from one first byte.
const MOST_LISTED: usize = 200;

/// A node, numbered as the graph functions number states.
type NodeId = StateId;
/// The node of the pieces that no start state survives.
const LOST: NodeId = StateId::DEAD;

struct Node {
    states: Vec<StateId>,
    last: u8,
    in_digits: bool,
    /// `None` if no piece ends here.
    verdict: Option<Verdict>,
    /// The bytes that lead to each of its successors.
    edges: Vec<Bytes>,
}

/// The rows of verdicts by last token, which all modes share.
#[derive(Default)]
pub(super) struct Verdicts(Vec<Vec<Verdict>>);

impl Verdicts {
    fn of_row(&mut self, row: Vec<Verdict>) -> Verdict {
        match row.iter().all(|&verdict| verdict == row[0]) {
            true => row[0],
            false => Verdict::ByLast(position_or_push(&mut self.0, row)),
        }
    }

    /// `verdict` with another outcome for each of these hosts.
    fn with_hosts(&mut self, verdict: Verdict, hosts: &[(Outcome, Outcome)]) -> Verdict {
        match verdict {
            Verdict::Is(outcome) => Verdict::Is(
                hosts
                    .iter()
                    .find(|host| host.0 == outcome)
                    .map_or(outcome, |host| host.1),
            ),
            Verdict::Check => verdict,
            Verdict::ByLast(row) => {
                let row = self.0[row].clone().into_iter();
                let row = row
                    .map(|verdict| self.with_hosts(verdict, hosts))
                    .collect_vec();
                self.of_row(row)
            }
        }
    }

    pub(super) fn into_rows(self) -> Vec<Vec<Verdict>> {
        self.0
    }
}

pub(super) struct Pieces<'a> {
    ascii: &'a Ascii<'a>,
    cutting: &'a Cutting,
    verdicts: &'a mut Verdicts,
    nodes: Vec<Node>,
    successors: Vec<Vec<NodeId>>,
    /// The node of each byte that can start a piece, but for the quotes.
    roots: [Option<NodeId>; 128],
}

impl<'a> Pieces<'a> {
    pub(super) fn new(
        ascii: &'a Ascii<'a>,
        starts: &Starts,
        cutting: &'a Cutting,
        classes: &Classes,
        verdicts: &'a mut Verdicts,
    ) -> Option<Self> {
        let (pairs, budget) = (classes.pairs(), ascii.source.budget);
        let lost = Node {
            states: Vec::new(),
            last: 0,
            in_digits: false,
            verdict: Some(Verdict::Check),
            edges: vec![Bytes::MAX],
        };
        let (mut nodes, mut successors, mut numbers) =
            (vec![lost], vec![vec![LOST]], Map::default());
        let mut number =
            |nodes: &mut Vec<Node>, states: Vec<StateId>, last: u8, in_digits: bool| {
                if states.iter().all(|&state| state == StateId::DEAD) {
                    return LOST;
                }
                // Comparing this first spares comparing most lists.
                let brief =
                    states[0].index() << 8 | usize::from(last) << 1 | usize::from(in_digits);
                *numbers.get_or_insert_with((brief, states), |(_, states)| {
                    let (states, verdict, edges) = (states.clone(), None, Vec::new());
                    nodes.push(Node {
                        states,
                        last,
                        in_digits,
                        verdict,
                        edges,
                    });
                    NodeId::new(nodes.len() - 1)
                })
            };
        let mut roots = [None; 128];
        for first in ascii.leaders(!cutting.apart()) {
            let states = starts
                .states
                .iter()
                .map(|&start| ascii.next(start, first))
                .collect_vec();
            let root = number(&mut nodes, states, first, has(cutting.digits, first));
            members(ascii.alike[usize::from(first)])
                .for_each(|byte| roots[usize::from(byte)] = Some(root));
        }
        while let Some(&Node {
            last, in_digits, ..
        }) = nodes.get(successors.len())
        {
            let (at, (joins, hard), mut targets) =
                (successors.len(), pairs[usize::from(last)], Vec::new());
            for byte in ascii.leaders(
                joins
                    & !hard
                    & if in_digits {
                        cutting.digits
                    } else {
                        Bytes::MAX
                    },
            ) {
                budget.spend(40 + 10 * starts.states.len())?;
                let step = |&state| ascii.step(state, last, byte).unwrap_or(StateId::DEAD);
                let states = nodes[at].states.iter().map(step).collect_vec();
                targets.push(number(&mut nodes, states, byte, in_digits));
                nodes[at].edges.push(ascii.alike[usize::from(byte)]);
            }
            successors.push(targets);
            let (node, ends) = (&mut nodes[at], !(joins | hard));
            budget.spend(
                10 * starts.by_last.iter().map(Vec::len).sum::<usize>() + verdicts.0.len(),
            )?;
            let by_start = node
                .states
                .iter()
                .map(|&state| judge(ascii, state, last, ends))
                .collect_vec();
            let by_last = starts
                .by_last
                .iter()
                .map(|own| agreed(own.iter().map(|&start| by_start[start])));
            node.verdict = (ends != 0).then(|| verdicts.of_row(by_last.flatten().collect_vec()));
        }
        Some(Self {
            ascii,
            cutting,
            verdicts,
            nodes,
            successors,
            roots,
        })
    }

    /// What is known by each first byte. It puts the exceptions among `entries`.
    pub(super) fn firsts(&mut self, entries: &mut Entries) -> Option<Vec<First>> {
        let (ascii, check) = (self.ascii, Verdict::Check);
        let mut firsts = vec![
            First {
                verdict: check,
                looked_up: 0,
                otherwise: check
            };
            128
        ];
        for quote in &self.cutting.quotes {
            let first = &mut firsts[usize::from(quote.byte)];
            (first.verdict, first.looked_up) = (
                Verdict::Is(quote.outcome),
                u8::from(!quote.may_be_empty) << 1,
            );
        }
        let mut loops = vec![false; self.nodes.len()];
        graph::cyclic(&self.successors)
            .iter()
            .for_each(|node| loops[node.index()] = true);
        for leader in ascii.leaders(!self.cutting.apart()) {
            let (first, exceptions) = self.first(self.roots[usize::from(leader)]?, &loops)?;
            for byte in members(ascii.alike[usize::from(leader)]) {
                firsts[usize::from(byte)] = first;
                for (rest, verdict) in &exceptions {
                    ascii.source.budget.spend(100)?;
                    entries.add(&[&[byte], &rest[..]].concat(), &[], *verdict);
                }
            }
        }
        for (keyword, hosts) in keywords(ascii) {
            ascii.source.budget.spend(100 + 40 * keyword.text.len())?;
            let Some(verdict) = self.of_keyword(keyword, &hosts) else {
                continue;
            };
            entries.add(&keyword.text, &keyword.fold, verdict);
            for first in [keyword.text[0], keyword.text[0] ^ keyword.fold[0]] {
                firsts[usize::from(first)].looked_up |= 1 << (keyword.text.len().min(LONG) - 1);
            }
        }
        Some(firsts)
    }

    /// What is known of the pieces from `root`, and the exceptions, each without its first byte.
    #[allow(clippy::type_complexity, reason = "it is used once")]
    fn first(&self, root: NodeId, loops: &[bool]) -> Option<(First, Vec<(Vec<u8>, Verdict)>)> {
        let verdict_of = |nodes: &[NodeId]| {
            agreed(
                nodes
                    .iter()
                    .filter_map(|node| self.nodes[node.index()].verdict),
            )
        };
        let (mut by_length, mut nodes) = ([None; LONG], vec![root]);
        for verdict in &mut by_length[..LONG - 1] {
            *verdict = verdict_of(&nodes);
            nodes = self.onward(&nodes, false)?;
        }
        by_length[LONG - 1] = verdict_of(&self.onward(&nodes, true)?);

        // List the pieces that enter no loop. If all the others agree, only these are exceptions.
        let (mut listed, mut entered, mut is_whole) = (Vec::new(), Vec::new(), true);
        let mut pending = std::collections::VecDeque::from([(root, Vec::new())]);
        while let Some((node, rest)) = pending.pop_front() {
            if loops[node.index()] {
                position_or_push(&mut entered, node);
                continue;
            } else if rest.len() >= KEY_TEXT || listed.len() >= MOST_LISTED {
                is_whole = false;
                break;
            }
            self.ascii.source.budget.spend(100)?;
            for (&bytes, &next) in self.nodes[node.index()]
                .edges
                .iter()
                .zip(&self.successors[node.index()])
            {
                let bytes = members(bytes).take(if loops[next.index()] { 1 } else { MOST_LISTED });
                pending.extend(bytes.map(|byte| (next, [&rest[..], &[byte]].concat())));
            }
            listed.push((rest, self.nodes[node.index()].verdict));
        }
        let otherwise = verdict_of(&self.onward(&entered, true)?).filter(|_| is_whole);
        let otherwise = otherwise.unwrap_or(Verdict::Check);
        let mut candidates = [otherwise]
            .into_iter()
            .chain(by_length.into_iter().flatten());
        let verdict = candidates
            .find(|&verdict| verdict != Verdict::Check)
            .unwrap_or(Verdict::Check);
        let differs = |own: &Option<Verdict>| own.is_some_and(|own| own != verdict);
        // Verdicts that disagree are `Check` too, which the dictionary may improve on.
        let needs_lookup = |own: &Option<Verdict>| differs(own) || *own == Some(Verdict::Check);
        let looked_up = by_length
            .iter()
            .rfold(0, |bits, own| bits << 1 | u8::from(needs_lookup(own)));
        let exception = |(rest, own): (Vec<u8>, Option<Verdict>)| {
            let is_looked_up = looked_up >> rest.len().min(LONG - 1) & 1 != 0;
            Some((rest, own.filter(|&own| is_looked_up && own != otherwise)?))
        };
        let exceptions = listed.into_iter().filter_map(exception).collect_vec();
        Some((
            First {
                verdict,
                looked_up,
                otherwise,
            },
            exceptions,
        ))
    }

    /// The nodes one byte on from `nodes`, or with `is_closed`, any number of bytes on, none included.
    fn onward(&self, nodes: &[NodeId], is_closed: bool) -> Option<Vec<NodeId>> {
        let (mut is_met, mut done) = (vec![false; self.nodes.len()], 0);
        let mut met = nodes.to_vec();
        while done < if is_closed { met.len() } else { nodes.len() } {
            let successors = &self.successors[met[done].index()];
            self.ascii.source.budget.spend(4 + 2 * successors.len())?;
            for &next in successors {
                if !std::mem::replace(&mut is_met[next.index()], true) {
                    met.push(next);
                }
            }
            done += 1;
        }
        Some(met.split_off(if is_closed { 0 } else { nodes.len() }))
    }

    /// The verdict of the pieces that spell `keyword`, unless there are none or it makes no difference.
    fn of_keyword(&mut self, keyword: &Keyword, hosts: &[(Outcome, Outcome)]) -> Option<Verdict> {
        let mut letters = keyword
            .text
            .iter()
            .zip(&keyword.fold)
            .map(|(&byte, &fold)| [byte, byte ^ fold]);
        let mut nodes = letters
            .next()?
            .iter()
            .filter_map(|&byte| self.roots[usize::from(byte)])
            .collect_vec();
        for [lower, upper] in letters {
            let mut onward = Vec::new();
            for node in nodes {
                let edges = self.nodes[node.index()]
                    .edges
                    .iter()
                    .zip(&self.successors[node.index()]);
                for (_, &next) in
                    edges.filter(|(bytes, _)| **bytes & (1 << lower | 1 << upper) != 0)
                {
                    position_or_push(&mut onward, next);
                }
            }
            nodes = onward;
        }
        let plain = nodes
            .iter()
            .filter_map(|node| self.nodes[node.index()].verdict)
            .collect_vec();
        let hosted = plain
            .iter()
            .map(|&verdict| self.verdicts.with_hosts(verdict, hosts))
            .collect_vec();
        agreed(hosted.iter().copied()).filter(|_| hosted != plain)
    }
}

/// The verdict of a piece that has led to `state` by `last`, where any of `ends` may follow.
fn judge(ascii: &Ascii, state: StateId, last: u8, ends: Bytes) -> Verdict {
    let accepted = |state: Option<StateId>| {
        state
            .and_then(|state| ascii.accepted(state))
            .map_or(Verdict::Check, Verdict::Is)
    };
    if ascii.live(state, last) & ends != 0 {
        Verdict::Check
    } else if ascii.reads(state) {
        accepted(Some(state))
    } else {
        agreed(
            ascii
                .leaders(ends)
                .map(|end| accepted(ascii.settle(state, last, end))),
        )
        .unwrap_or(Verdict::Check)
    }
}

/// What all of `verdicts` are, or else `Check`, unless there are none.
fn agreed(verdicts: impl Iterator<Item = Verdict>) -> Option<Verdict> {
    verdicts.reduce(|one, other| if one == other { one } else { Verdict::Check })
}

/// Each hashed keyword that can be a piece, with its outcome for each of its hosts.
fn keywords<'a>(ascii: &Ascii<'a>) -> Vec<(&'a Keyword, Vec<(Outcome, Outcome)>)> {
    let mut keywords = Map::default();
    for table in ascii.source.hosts {
        for keyword in table
            .short
            .iter()
            .chain(&table.long)
            .filter(|keyword| keyword.text.is_ascii())
        {
            let entry = keywords
                .get_or_insert_with((&keyword.text, &keyword.fold), |_| (keyword, Vec::new()));
            entry.1.push((table.host, keyword.outcome));
        }
    }
    keywords
        .into_entries()
        .into_iter()
        .map(|entry| entry.1)
        .collect_vec()
}
