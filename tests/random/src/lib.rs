//! What the random tests share.
//!
//! Every run is the same unless a variable says otherwise:
//!
//! | Variable | Effect |
//! |---|---|
//! | `LEXER_SEED=n` | Other grammars, inputs and mutations. The derived grammars are rebuilt. |
//! | `LEXER_ROUNDS=n` | `n` times as many cases, apart from the number of derived grammars. |
//! | `LEXER_GRAMMARS=n` | At most `n` derived grammars of each family, not three. CI takes them all, with 99. |
//! | `LEXER_RELEXERS=n` | A relexer for `n` derived grammars of each family, not for two. Each is slow to build. |
//! | `LEXER_BRIEF=1` | Fewer texts for blocks, as an emulator needs. |
//! | `LEXER_NARROW=1` | Blocks by AVX2, on a processor that has AVX-512 too. |

pub mod edits;
pub mod setup;

/// `usual` times `LEXER_ROUNDS`.
pub fn rounds(usual: usize) -> usize {
    usual * setup::number("LEXER_ROUNDS").unwrap_or(1) as usize
}

/// A grammar in a failure's message, a rule to a line.
pub fn describe(spec: &lexer_oracle::Spec) -> String {
    let mut text = format!("bytes: {}, ordered: {}", spec.bytes, spec.ordered);
    for (index, rule) in spec.rules.iter().enumerate() {
        text += &format!("\n{index}: {rule:?}");
    }
    text
}
