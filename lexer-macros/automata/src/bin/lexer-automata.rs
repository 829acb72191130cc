//! Shows the automata for patterns on the command line.

use clap::builder::RangedU64ValueParser;
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use lexer_automata::base::limits::{Growth, Limits, TooLarge};
use lexer_automata::base::set::Unit;
use lexer_automata::export::{Action, Behavior, EmptyMatch, Export, Stage, printable};
use lexer_automata::grammar::Grammar;
use lexer_automata::groups::Finder;
use lexer_automata::pattern::{PatternError, Problem};
use lexer_automata::textbook::direct::{Direct, Refusal};
use lexer_automata::textbook::equations;
use lexer_automata::{Automata, GroupId, ModeId, RuleId};
use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// What pictures and the report call the grammar.
const NAME: &str = "Patterns";

/// The most that `--regex-limit` can be. A regex can nest as deep as it is long, and is walked by
/// recursion.
const MOST_REGEX_SIZE: u64 = 5_000;

/// Enough stack for a regex of that size, unoptimised.
const STACK_SIZE: usize = 64 << 20;

fn command() -> Command {
    let option = |name: &'static str, help: &'static str| Arg::new(name).long(name).help(help);
    let flag = |name, help| option(name, help).action(ArgAction::SetTrue);
    let count = |most| RangedU64ValueParser::<usize>::new().range(1..=most);
    Command::new("lexer-automata")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Shows the NFA, the DFA and the minimal DFA of a lexer's rules")
        .after_help("Example: lexer-automata '(a|b)*abb' --trace aabba")
        .args([
            Arg::new("PATTERN")
                .required(true)
                .num_args(1..)
                .action(ArgAction::Append)
                .help(
                    "A regex for each rule. The longest match wins, and then the rule given first",
                ),
            option("format", "What to print [default: table]")
                .value_name("FORMAT")
                .value_parser(["table", "dot", "mermaid", "json", "html"]),
            option(
                "stage",
                "Show one automaton [default: minimal in a graph, all in a table]",
            )
            .value_name("STAGE")
            .value_parser(["nfa", "dfa", "minimal"]),
            option("trace", "Scan TEXT and show each step")
                .value_name("TEXT")
                .allow_hyphen_values(true)
                .value_parser(value_parser!(OsString)),
            flag(
                "regex",
                "Print what each rule matches once the others have taken their share",
            ),
            option(
                "construction",
                "Build the DFA from Thompson's NFA, or directly from followpos",
            )
            .value_name("NAME")
            .value_parser(["thompson", "direct"])
            .default_value("thompson"),
            flag(
                "bytes",
                "Read bytes and not characters, as with `utf8 = false`",
            ),
            option("dfa-limit", "The most states in the DFA")
                .value_name("N")
                .value_parser(count(Limits::MAX.dfa_states as u64)),
            option(
                "regex-limit",
                "The most characters and classes in a result of --regex",
            )
            .value_name("N")
            .value_parser(count(MOST_REGEX_SIZE))
            .default_value("500"),
        ])
}

fn main() -> ExitCode {
    let arguments = command().get_matches();
    if let Some(conflict) = conflict(&arguments) {
        command()
            .error(ErrorKind::ArgumentConflict, conflict)
            .exit();
    }
    let worker = std::thread::Builder::new()
        .stack_size(STACK_SIZE)
        .spawn(move || {
            let mut out = BufWriter::new(io::stdout().lock());
            let outcome = run(&arguments, &mut out);
            out.flush().map_err(Failure::from).and(outcome)
        });
    let message = match worker.map(|worker| worker.join()) {
        Ok(Ok(Ok(()) | Err(Failure::ClosedPipe))) => return ExitCode::SUCCESS,
        Ok(Ok(Err(Failure::Message(message)))) => message,
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        Err(error) => format!("cannot start a thread: {error}"),
    };
    // If standard error is closed too, the exit code is all that is left to say it.
    let _ = writeln!(io::stderr(), "error: {message}");
    ExitCode::FAILURE
}

enum Failure {
    /// The reader has seen all that it wants.
    ClosedPipe,
    Message(String),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write the output: {error}")),
        }
    }
}

fn choice<'a>(arguments: &'a ArgMatches, name: &str) -> Option<&'a str> {
    arguments.get_one::<String>(name).map(String::as_str)
}

/// What is wrong with options that are each right alone.
fn conflict(arguments: &ArgMatches) -> Option<String> {
    let trace = arguments.get_one::<OsString>("trace");
    if trace.is_some_and(|text| text.to_str().is_none()) && !arguments.get_flag("bytes") {
        return Some("the text of --trace is not UTF-8; add --bytes to scan bytes".to_owned());
    }
    let format = choice(arguments, "format").filter(|&format| format != "table")?;
    if trace.is_some() || arguments.get_flag("regex") {
        return Some(format!(
            "--trace and --regex print plain text; use them without --format {format}"
        ));
    }
    (arguments.contains_id("stage") && matches!(format, "json" | "html"))
        .then(|| format!("--format {format} has every stage; use it without --stage"))
}

fn run(arguments: &ArgMatches, out: &mut dyn Write) -> Result<(), Failure> {
    let patterns: Vec<&String> = arguments.get_many("PATTERN").unwrap_or_default().collect();
    let unit = if arguments.get_flag("bytes") {
        Unit::Byte
    } else {
        Unit::Char
    };
    let mut grammar = Grammar::from_any_regexes(unit, &patterns).map_err(bad_pattern)?;
    if let Some(&states) = arguments.get_one("dfa-limit") {
        grammar.limits.dfa_states = states;
    }
    let limits = grammar.limits;
    let refused = |refusal| explain(refusal, &patterns, &limits);
    if choice(arguments, "construction") == Some("direct") {
        let direct = Direct::build(grammar).map_err(refused)?;
        let preface = direct.syntax_table() + "\n";
        print(
            arguments,
            &direct.automata,
            direct.export(NAME),
            &preface,
            out,
        )
    } else {
        let automata = Automata::build(grammar)
            .map_err(Refusal::TooLarge)
            .map_err(refused)?;
        print(arguments, &automata, Export::new(&automata, NAME), "", out)
    }
}

/// Prints what was asked for. `preface` goes before the tables.
fn print(
    arguments: &ArgMatches,
    automata: &Automata,
    export: Export,
    preface: &str,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let stage = choice(arguments, "stage").map(|stage| match stage {
        "nfa" => Stage::Nfa,
        "dfa" => Stage::Dfa,
        _ => Stage::Minimal,
    });
    let (trace, regex) = (
        arguments.get_one::<OsString>("trace"),
        arguments.get_flag("regex"),
    );
    let shows_groups = match choice(arguments, "format") {
        Some("dot" | "mermaid") => false,
        format => trace.is_some() || stage.is_none() && (format.is_some() || !regex),
    };
    let export = match shows_groups {
        true => export.with(finding_groups(automata)?),
        false => export,
    };
    let text = match (choice(arguments, "format"), stage) {
        (Some("dot"), _) => export.dot(stage.unwrap_or(Stage::Minimal)),
        (Some("mermaid"), _) => export.mermaid(stage.unwrap_or(Stage::Minimal)),
        (Some("json"), _) => export.json(),
        (Some("html"), _) => export.html(),
        (_, Some(stage)) => export.table(stage),
        (None, None) if regex || trace.is_some() => String::new(),
        (_, None) => format!("{preface}{}\n{}", export.tables(), export.report(&[])),
    };
    out.write_all(text.as_bytes())?;
    let mut gap = if text.is_empty() { "" } else { "\n" };
    let mut empty = None;
    if let Some(text) = trace {
        write!(out, "{}", std::mem::replace(&mut gap, "\n"))?;
        empty = export.trace(ModeId::default(), text.as_encoded_bytes(), out)?;
    }
    if regex {
        write!(out, "{gap}")?;
        let limit = arguments.get_one("regex-limit").expect("it has a default");
        print_shares(automata, *limit, out)?;
    }
    empty.map_or(Ok(()), |empty| Err(empty_token(automata, empty)))
}

/// A scanner that uses every named group.
fn finding_groups(automata: &Automata) -> Result<Behavior, Failure> {
    let (grammar, mut behavior) = (&automata.grammar, Behavior::default());
    let mut work = grammar.limits.work_or_default();
    for rule in grammar.rule_ids() {
        let groups: Vec<_> = GroupId::all(grammar.rule(rule).pattern.groups.len()).collect();
        let mut action = Action::default();
        if !groups.is_empty() {
            let finder = Finder::new(automata, rule, &groups, &mut work).map_err(|_| {
                Failure::Message(format!(
                    "in `{}`: the groups take too many states to find; name fewer of them, \
                     shorten the counted repeats, or raise --dfa-limit (to at most {})",
                    printable(&grammar.rule(rule).name),
                    Limits::MAX.dfa_states
                ))
            })?;
            action.finders.push(finder);
        }
        behavior.actions.push(action);
    }
    Ok(behavior)
}

fn empty_token(automata: &Automata, EmptyMatch { rule, at }: EmptyMatch) -> Failure {
    Failure::Message(format!(
        "at byte {at}, `{}` matches only the empty text, and a lexer that took an empty token \
         would never advance. Add a rule for the text there; and in a lexer, make each rule match \
         at least one character, as by writing `a+` for `a*`",
        printable(&automata.grammar.rule(rule).name)
    ))
}

/// Prints the share of every rule that fits in `limit`, and then fails if any did not.
fn print_shares(automata: &Automata, limit: usize, out: &mut dyn Write) -> Result<(), Failure> {
    let mut too_long = Vec::new();
    for rule in automata.grammar.rule_ids() {
        let name = printable(&automata.grammar.rule(rule).name);
        match equations::share(automata, ModeId::default(), rule, limit) {
            Ok(Some(share)) => writeln!(out, "{name}\n  = {}", share.regex)?,
            Ok(None) => writeln!(out, "{name}\n  never wins")?,
            Err(equations::TooLong) => too_long.push(name),
        }
    }
    if too_long.is_empty() {
        return Ok(());
    }
    Err(Failure::Message(format!(
        "the regex for `{}` needs more than {limit} characters and classes; raise --regex-limit \
         (to at most {MOST_REGEX_SIZE}), or look at the DFA with --format dot",
        too_long.join("` and for `")
    )))
}

/// A pattern's error, with the cure for the command where the usual one is for the derive.
fn bad_pattern(error: PatternError) -> Failure {
    let usual = error.problem.to_string();
    let message = match &error.problem {
        Problem::SplitsCharacter => {
            "this can match part of a character; match whole characters, or add --bytes".to_owned()
        }
        Problem::UnknownSubpattern { .. } => {
            "the command has no subpatterns; write this one out in full".to_owned()
        }
        Problem::TooDeep(limit) => format!("this pattern nests more than {limit} deep; flatten it"),
        Problem::TooLarge(limit) => {
            format!("this pattern needs more than {limit} NFA states; use fewer large classes")
        }
        _ => usual.clone(),
    };
    Failure::Message(error.to_string().replacen(&usual, &message, 1))
}

fn explain(refusal: Refusal, patterns: &[&String], limits: &Limits) -> Failure {
    let unsupported = |rule: RuleId, what| {
        let reason = format!("the direct construction cannot express {what}");
        (rule, reason + "; use --construction thompson")
    };
    let (rule, reason) = match refusal {
        Refusal::Lazy(rule) => unsupported(rule, "a lazy repeat"),
        Refusal::Guard(rule) => unsupported(rule, "an anchor or a look-around"),
        Refusal::TooLarge(TooLarge { rule, growth }) => {
            let most = Limits::MAX.dfa_states;
            let mut reason = growth.explain(limits);
            if growth != Growth::NfaStates && limits.dfa_states < most {
                reason += &format!(", or raise --dfa-limit (to at most {most})");
            }
            (rule, reason)
        }
    };
    let pattern = printable(patterns[rule.index()]);
    Failure::Message(format!("in `{pattern}`: {reason}"))
}
