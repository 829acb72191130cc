//! Blocks are used where they pay, and scanning ahead in vain stays cheap. Run with `--profile tuned`.

use super::assert_linear;
use lexer_runtime::__private::{take_queued, take_steps, width_in_use};
use lexer_runtime::{Lexer, Reader};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", skip(r"/\*", until = "*/"), skip "#.*", modes(Code, Raw), allow(unreachable_mode))]
enum Token {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")] Name,
    #[regex("[a-z]+", after(Dot), priority = 50)] Member,
    #[regex("(?i)if|else|while")] Keyword,
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
    #[regex(r#""([^"\\]|\\.)*"|'[^']*'"#)] Text,
    #[regex("[-+*/=<>]=?|[(),;]")] Operator,
    #[token(".")] Dot,
    /// What follows it looks like the start of a long comment, but is not.
    #[token("!", |s| { s.try_bump(1).ok(); })] Escape,
    #[token("~", |s| s.set_mode(TokenMode::Raw))] Enter,
    #[token("#", mode(Raw), |s| s.set_mode(TokenMode::Code))] Leave,
}

const WAYS: [fn(&str) -> usize; 3] = [
    |input| Token::tokenize(input).len(),
    |input| Token::lexer(input).cursor().count(),
    |input| {
        let (mut reader, mut count) = (Reader::<Token, _>::new(input.as_bytes()), 0);
        while let Some(batch) = reader.fill().unwrap() {
            count += batch.count();
        }
        count
    },
];

/// For each way, the percentage of the tokens that came from blocks.
fn shares(unit: &str) -> [usize; 3] {
    let input = unit.repeat(2_000);
    WAYS.map(|scan| {
        take_queued();
        let count = scan(&input);
        100 * take_queued() / count
    })
}

#[test]
fn dense_code_is_scanned_by_blocks() {
    let code = "IF(x1<=a.b)f(12,y,\"it's\",'z');else g(x,-1,y+=2); while(a)b=c*d+e.if;/* no */ ";
    let least = if width_in_use().is_some() { 90 } else { 0 };
    assert!(
        shares(code).iter().all(|&share| share >= least),
        "{:?}",
        shares(code)
    );
}

#[test]
fn blocks_step_aside_where_they_do_not_pay() {
    for unit in [
        "größe = länge; ",
        &format!("{} ", "long".repeat(40)),
        "a !b ",
    ] {
        assert!(
            shares(unit).iter().all(|&share| share <= 5),
            "{unit}: {:?}",
            shares(unit)
        );
    }
}

#[test]
fn scanning_ahead_in_vain_adds_few_steps() {
    let useful = "a+b;".repeat(20);
    for unit in [
        "!#",
        "~#",
        "!/* ",
        "!\" ",
        &format!("{useful}!#"),
        &format!("{useful}~# "),
    ] {
        let input = unit.repeat(20_000);
        take_steps();
        Token::lexer(&input).for_each(drop);
        let plain = take_steps();
        for scan in WAYS {
            assert_linear("", unit, scan);
            scan(&input);
            let steps = take_steps();
            assert!(
                steps <= plain + 16 * input.len() as u64,
                "{unit}: {steps} steps against {plain}"
            );
        }
    }
}
