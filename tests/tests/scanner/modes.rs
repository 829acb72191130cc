//! Modes, their stack, and `more`.

use lexer_runtime::{ErrorKind, Lexer, MAX_MODE_DEPTH};

/// The saved modes are packed, at a width that depends on how many modes there are.
macro_rules! stack_tests {
    ($($name:ident: $($mode:ident)*;)*) => {$(
        #[test]
        fn $name() {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(modes($($mode,)* Last), allow(unreachable_mode))]
            enum Token {
                #[token("(", mode(*), push(Last))]
                Open,
                #[token(")", mode(*), pop)]
                Close,
            }
            let modes = [$(TokenMode::$mode,)* TokenMode::Last];
            let mut scanner = Token::lexer("(()");
            // The second round writes over what the first left.
            for stride in [1, 7] {
                let mode = |depth: usize| modes[(depth * stride + depth / 9) % modes.len()];
                scanner.set_mode(mode(0));
                for depth in 1..=MAX_MODE_DEPTH {
                    scanner.push_mode(mode(depth)).unwrap();
                }
                assert_eq!(scanner.push_mode(modes[0]).unwrap_err().kind(), ErrorKind::ModeOverflow);
                for depth in (1..=MAX_MODE_DEPTH).rev() {
                    assert_eq!((scanner.mode(), scanner.mode_depth()), (mode(depth), depth));
                    scanner.pop_mode().unwrap();
                }
                assert_eq!(scanner.pop_mode().unwrap_err().kind(), ErrorKind::ModeUnderflow);
                assert_eq!((scanner.mode(), scanner.mode_depth()), (mode(0), 0));
            }
            assert_eq!(scanner.by_ref().last(), Some(Ok(Token::Close)));
            assert_eq!((scanner.mode(), scanner.mode_depth()), (TokenMode::Last, 1));
        }
    )*};
}

stack_tests! {
    stack_of_2_modes: M0;
    stack_of_3_modes: M0 M1;
    stack_of_5_modes: M0 M1 M2 M3;
    stack_of_17_modes: M0 M1 M2 M3 M4 M5 M6 M7 M8 M9 M10 M11 M12 M13 M14 M15;
    stack_of_300_modes:
        M0 M1 M2 M3 M4 M5 M6 M7 M8 M9 M10 M11 M12 M13 M14 M15 M16 M17 M18 M19 M20 M21 M22
        M23 M24 M25 M26 M27 M28 M29 M30 M31 M32 M33 M34 M35 M36 M37 M38 M39 M40 M41 M42 M43
        M44 M45 M46 M47 M48 M49 M50 M51 M52 M53 M54 M55 M56 M57 M58 M59 M60 M61 M62 M63 M64
        M65 M66 M67 M68 M69 M70 M71 M72 M73 M74 M75 M76 M77 M78 M79 M80 M81 M82 M83 M84 M85
        M86 M87 M88 M89 M90 M91 M92 M93 M94 M95 M96 M97 M98 M99 M100 M101 M102 M103 M104
        M105 M106 M107 M108 M109 M110 M111 M112 M113 M114 M115 M116 M117 M118 M119 M120 M121
        M122 M123 M124 M125 M126 M127 M128 M129 M130 M131 M132 M133 M134 M135 M136 M137 M138
        M139 M140 M141 M142 M143 M144 M145 M146 M147 M148 M149 M150 M151 M152 M153 M154 M155
        M156 M157 M158 M159 M160 M161 M162 M163 M164 M165 M166 M167 M168 M169 M170 M171 M172
        M173 M174 M175 M176 M177 M178 M179 M180 M181 M182 M183 M184 M185 M186 M187 M188 M189
        M190 M191 M192 M193 M194 M195 M196 M197 M198 M199 M200 M201 M202 M203 M204 M205 M206
        M207 M208 M209 M210 M211 M212 M213 M214 M215 M216 M217 M218 M219 M220 M221 M222 M223
        M224 M225 M226 M227 M228 M229 M230 M231 M232 M233 M234 M235 M236 M237 M238 M239 M240
        M241 M242 M243 M244 M245 M246 M247 M248 M249 M250 M251 M252 M253 M254 M255 M256 M257
        M258 M259 M260 M261 M262 M263 M264 M265 M266 M267 M268 M269 M270 M271 M272 M273 M274
        M275 M276 M277 M278 M279 M280 M281 M282 M283 M284 M285 M286 M287 M288 M289 M290 M291
        M292 M293 M294 M295 M296 M297 M298;
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text, Comment), skip " ")]
enum Token<'s> {
    #[token("/*", mode(Code, Comment), push(Comment), more)]
    #[regex(r"[^*/]+|[*/]", mode(Comment), more)]
    #[token("*/", mode(Comment), pop)]
    Comment(&'s str),
    #[token("\"", push(Text))]
    #[token("\"", mode(Text), pop)]
    Quote,
    #[regex(r#"[^"$]+"#, mode(Text))]
    Text(&'s str),
    #[token("${", mode(Text), push(Code))]
    #[token("{", push(Code))]
    Open,
    #[token("}", pop)]
    Close,
    #[regex("[a-z]+")]
    Name(&'s str),
}

fn scan(input: &str) -> Vec<Result<Token<'_>, (ErrorKind, lexer_runtime::Span)>> {
    Token::lexer(input)
        .map(|token| token.map_err(|error| (error.kind(), error.span())))
        .collect()
}

#[test]
fn interpolation_needs_no_callback() {
    use Token::*;
    let expected = [
        Quote,
        Text("a "),
        Open,
        Name("b"),
        Open,
        Quote,
        Text("}"),
        Quote,
        Close,
        Close,
        Text(" c"),
        Quote,
    ];
    assert_eq!(scan(r#""a ${ b {"}"} } c""#), expected.map(Ok));
}

#[test]
fn a_nested_comment_is_one_token_with_no_callback() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Outer, Inner))]
    enum Nested<'s> {
        #[token("/*", push(Outer), more)]
        #[token("/*", mode(Outer, Inner), push(Inner), more)]
        #[regex(r"[^*/]+|[*/]", mode(Outer, Inner), more)]
        #[token("*/", mode(Inner), pop, more)]
        #[token("*/", mode(Outer), pop)]
        Comment(&'s str),
    }
    let expected = ["/* a /* b /**/ */ * / */", "/**/"];
    assert!(Nested::lexer(&expected.concat()).eq(expected.map(|text| Ok(Nested::Comment(text)))));
    let error = Nested::lexer("/**//* /* */").last().unwrap().unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::Unterminated, 4..12)
    );
}

#[test]
fn kept_text_at_the_end_is_one_error() {
    assert_eq!(
        scan("a /* b * c"),
        [Ok(Token::Name("a")), Err((ErrorKind::Unterminated, 2..10))]
    );
    assert_eq!(scan("/*"), [Err((ErrorKind::Unterminated, 0..2))]);
}

#[test]
fn a_pop_with_nothing_pushed_is_an_error() {
    assert_eq!(
        scan("}a"),
        [Err((ErrorKind::ModeUnderflow, 0..1)), Ok(Token::Name("a"))]
    );
}

#[test]
fn a_push_past_the_limit_is_an_error_that_states_the_limit() {
    let input = "{".repeat(MAX_MODE_DEPTH + 1) + &"}".repeat(MAX_MODE_DEPTH);
    let mut scanner = Token::lexer(&input);
    let errors: Vec<_> = scanner.by_ref().filter_map(Result::err).collect();
    let [error] = errors[..] else {
        panic!("{errors:?}")
    };
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::ModeOverflow, 1024..1025)
    );
    assert!(
        error
            .message()
            .to_string()
            .contains(&MAX_MODE_DEPTH.to_string())
    );
    assert_eq!(scanner.mode_depth(), 0);
}

#[test]
fn an_error_keeps_the_mode() {
    assert_eq!(
        scan("\"$a"),
        [
            Ok(Token::Quote),
            Err((ErrorKind::Unmatched, 1..2)),
            Ok(Token::Text("a"))
        ]
    );
}

#[test]
fn a_callback_can_change_the_mode() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Letters, Words), allow(unreachable_mode))]
    enum Token {
        #[token("<", |s| s.push_mode(TokenMode::Words))]
        #[token(">", |s| s.pop_mode(), mode(*))]
        Angle,
        #[regex("[a-z]")]
        #[regex("[a-z]+", mode(Words))]
        Text,
    }
    let spans = Token::lexer("<ab>cd>")
        .spanned()
        .map(|(token, span)| (token.is_ok(), span));
    assert!(spans.eq([
        (true, 0..1),
        (true, 1..3),
        (true, 3..4),
        (true, 4..5),
        (true, 5..6),
        (false, 6..7)
    ]));
}
