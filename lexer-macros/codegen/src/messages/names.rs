//! What would not be Rust where the macro prints it is refused where it was written.

use super::Outcome;

#[test]
fn a_mode_is_not_a_keyword() {
    Outcome::of_enum("#[lexer(modes(Code, loop))] enum T {}").says("cannot be called `loop`");
    Outcome::of_enum("#[lexer(modes(r#loop))] enum T {}").is_silent();
}

#[test]
fn a_parameter_has_a_type_after_its_colon() {
    let with = |ty| {
        Outcome::of_enum(&format!(
            r#"enum T {{ #[regex("(?<n>a)", |_, n: {ty}| ())] A }}"#
        ))
    };
    with("").says("as in `n: u8`");
    with("u8 u8").says("as in `n: u8`");
    with("Option<&'s [u8]>").is_silent();
    with("_").is_silent();
}
