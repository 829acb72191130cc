//! Checks that the contestants agree on a workload, then times them in turns.

use crate::generators::Generator;
use crate::rustc;
use crate::support::Result;
use crate::workloads::{Peer, Workload};
use lexer_bench_common::{Derived, ERROR, Lexeme, mix};
use lexer_runtime::__private::{Widest, limit_width, width_in_use};
use std::hint::black_box;
use std::time::{Duration, Instant};

/// Each limit that gives this processor other vectors, the widest first, with their name.
pub fn widths() -> Vec<(Widest, &'static str)> {
    let named = |widest| {
        limit_width(widest);
        (widest, width_in_use().unwrap_or("no blocks"))
    };
    let mut widths = [Widest::Any, Widest::Narrow].map(named).to_vec();
    widths.dedup_by_key(|(_, name)| *name);
    widths
}

/// What one workload measured. Speeds are in MB/s.
pub struct Outcome {
    pub name: String,
    pub bytes: usize,
    pub tokens: usize,
    pub iterator: Speeds,
    /// The two iterators, as they fill vectors.
    pub filling: Speeds,
    /// For each of [`widths`].
    pub tokenize: Vec<f64>,
    pub simd_json: Option<f64>,
    pub peers: Vec<(&'static str, f64)>,
    pub variations: Vec<(&'static str, f64)>,
}

pub struct Speeds {
    pub ours: f64,
    pub logos: f64,
}

impl Speeds {
    pub fn ratio(&self) -> f64 {
        self.ours / self.logos
    }
}

/// One pass over the inputs: its time and its result.
type Pass<'a> = Box<dyn FnMut() -> Result<(Duration, u64)> + 'a>;

struct Contestant<'a> {
    label: &'static str,
    pass: Pass<'a>,
    expected: u64,
    best: Duration,
}

impl<'a> Contestant<'a> {
    fn new(label: &'static str, expected: u64, pass: Pass<'a>) -> Self {
        Self {
            label,
            pass,
            expected,
            best: Duration::MAX,
        }
    }

    fn in_process(label: &'static str, expected: u64, mut work: impl FnMut() -> u64 + 'a) -> Self {
        let pass = move || {
            let start = Instant::now();
            let result = black_box(work());
            Ok((start.elapsed(), result))
        };
        Self::new(label, expected, Box::new(pass))
    }

    fn take_turn(&mut self) -> Result<()> {
        let (time, result) = (self.pass)()?;
        if result != self.expected {
            return Err(format!("{} gave other tokens: its checksum differs", self.label).into());
        }
        self.best = self.best.min(time);
        Ok(())
    }
}

/// Runs a workload. `generators` are those to enter where it has a grammar for them.
pub fn hold(workload: &Workload, generators: &[Generator], rounds: usize) -> Result<Outcome> {
    let texts = (workload.load)()?;
    let inputs: &[&str] = &texts.iter().map(String::as_str).collect::<Vec<_>>();
    let bytes = inputs.iter().map(|input| input.len()).sum();
    if bytes == 0 {
        return Err("there is no text to scan".into());
    }
    let lexemes = agreed_tokens(workload, inputs)?;
    let sum = lexemes
        .iter()
        .fold(0, |sum, (kind, span)| mix(sum, *kind, span.start, span.end));
    let iterate = |label, lexer: Derived| {
        Contestant::in_process(label, sum, move || (lexer.checksum)(black_box(inputs)))
    };
    let count = lexemes.len() as u64;
    let tokenize = |widest| {
        let mut pass = (workload.bulk.tokenize)(inputs);
        Contestant::in_process("tokenize", count, move || {
            limit_width(widest);
            pass()
        })
    };
    let mut main = vec![
        iterate("our iterator", workload.ours),
        iterate("logos", workload.logos),
        Contestant::in_process("our iterator, filling", count, (workload.ours.fill)(inputs)),
        Contestant::in_process("logos, filling", count, (workload.logos.fill)(inputs)),
    ];
    main.extend(widths().into_iter().map(|(widest, _)| tokenize(widest)));
    let (mut peers, mut variations, mut simd_json) = (Vec::new(), Vec::new(), None);
    for peer in &workload.peers {
        match peer {
            Peer::Variation(label, lexer) => variations.push(iterate(label, *lexer)),
            Peer::Generators(grammar) => {
                for generator in generators {
                    let mut scanner = generator.start(grammar, inputs[0])?;
                    peers.push(Contestant::new(
                        generator.label(),
                        sum,
                        Box::new(move || scanner.scan()),
                    ));
                }
            }
            Peer::SimdJson => simd_json = Some(Contestant::new("simd-json", 0, tape(inputs[0]))),
            Peer::Rustc => {
                rustc::check(inputs[0], &lexemes)?;
                let scan = || rustc::checksum(black_box(inputs[0]));
                peers.push(Contestant::in_process("rustc_lexer", scan(), scan));
            }
        }
    }
    for _ in 0..rounds {
        let mut everyone = main
            .iter_mut()
            .chain(&mut variations)
            .chain(&mut peers)
            .chain(&mut simd_json);
        everyone.try_for_each(Contestant::take_turn)?;
    }
    let speed = |contestant: &Contestant| bytes as f64 / 1e6 / contestant.best.as_secs_f64();
    let labelled = |contestant: &Contestant| (contestant.label, speed(contestant));
    Ok(Outcome {
        name: workload.name.clone(),
        bytes,
        tokens: lexemes.len(),
        iterator: Speeds {
            ours: speed(&main[0]),
            logos: speed(&main[1]),
        },
        tokenize: main[4..].iter().map(speed).collect(),
        simd_json: simd_json.as_ref().map(speed),
        filling: Speeds {
            ours: speed(&main[2]),
            logos: speed(&main[3]),
        },
        peers: peers.iter().map(labelled).collect(),
        variations: variations.iter().map(labelled).collect(),
    })
}

/// simd-json's parse into a tape. It changes its input, so each pass gets a copy, which is not timed.
fn tape(input: &str) -> Pass<'_> {
    let (mut buffers, mut spare) = (
        simd_json::Buffers::new(input.len()),
        Some(simd_json::Tape::null()),
    );
    Box::new(move || {
        let (mut text, mut tape) = (
            input.as_bytes().to_vec(),
            spare.take().ok_or("a pass has failed")?.reset(),
        );
        let start = Instant::now();
        simd_json::fill_tape(&mut text, &mut buffers, &mut tape)?;
        let time = start.elapsed();
        spare = Some(tape.reset());
        Ok((time, 0))
    })
}

/// The tokens of all the inputs, if every derived lexer gives the same.
fn agreed_tokens(workload: &Workload, inputs: &[&str]) -> Result<Vec<Lexeme>> {
    let mut all = Vec::new();
    for input in inputs {
        let ours = (workload.ours.iterated)(input);
        compare("logos", input, &(workload.logos.iterated)(input), &ours)?;
        for (widest, _) in widths() {
            limit_width(widest);
            compare("tokenize", input, &(workload.bulk.tokenized)(input), &ours)?;
        }
        for peer in &workload.peers {
            if let Peer::Variation(label, lexer) = peer {
                compare(label, input, &(lexer.iterated)(input), &ours)?;
            }
        }
        all.extend(ours);
    }
    let errors = all.iter().filter(|(kind, _)| *kind == ERROR).count();
    if errors > 0 {
        eprintln!("note: {errors} of the tokens are errors");
    }
    Ok(all)
}

/// Fails with the first place where `theirs` differs from what our iterator gave.
pub fn compare(who: &str, input: &str, theirs: &[Lexeme], ours: &[Lexeme]) -> Result<()> {
    let length = theirs.len().max(ours.len());
    let Some(at) = (0..length).find(|&at| theirs.get(at) != ours.get(at)) else {
        return Ok(());
    };
    let [theirs, ours] = [theirs, ours].map(|lexemes| match lexemes.get(at) {
        Some((kind, span)) => {
            let text: String = input
                .get(span.clone())
                .unwrap_or_default()
                .chars()
                .take(60)
                .collect();
            format!("kind {kind} at {span:?}, {text:?}")
        }
        None => "the end".into(),
    });
    Err(format!("token {at} differs: {who} gave {theirs}; our iterator gave {ours}").into())
}
