//! What every example must do.

use crate::run::{ALL, Outcome, PASCAL, RUST, finish};

#[track_caller]
fn assert_fails(outcome: Outcome, code: i32, message: &str) {
    assert!(
        outcome.code == Some(code) && outcome.stderr.contains(message),
        "expected {code} and {message:?}: {outcome:#?}"
    );
}

#[test]
fn a_file_and_standard_input_give_the_same() {
    for example in ALL {
        let expected = example.output(example.sample());
        assert!(expected.lines().count() > 10);
        let from_file = finish(example.command().arg(example.sample_path()), b"");
        assert_eq!((from_file.code, &from_file.stdout), (Some(0), &expected));
        let from_dash = finish(example.command().arg("-"), example.sample().as_bytes());
        assert_eq!(from_dash.stdout, expected);
    }
}

#[test]
fn crlf_a_byte_order_mark_and_no_last_newline_change_nothing() {
    for example in ALL {
        let sample = example.sample();
        let expected = example.output(&sample);
        let crlf = sample.replace('\n', "\r\n");
        let all = format!("\u{FEFF}{}", crlf.trim_end());
        for saved in [&crlf, &format!("\u{FEFF}{sample}"), sample.trim_end(), &all] {
            assert_eq!(example.output(saved), expected, "{saved:?}");
        }
    }
}

#[test]
fn invalid_utf8_is_named_with_its_offset() {
    for example in ALL {
        let sample = example.sample();
        let latin1: Vec<u8> = sample.chars().map(|c| c.try_into().unwrap()).collect();
        let message = format!("invalid UTF-8 at byte {}", sample.find('é').unwrap());
        assert_fails(example.run(latin1), 1, &message);
    }
    assert_fails(RUST.run(b"a\r\nb\n\xE9"), 1, "line 3: invalid UTF-8");
}

/// `text` in UTF-16 of both orders.
fn utf16(text: &str) -> [Vec<u8>; 2] {
    [u16::to_le_bytes, u16::to_be_bytes].map(|order| text.encode_utf16().flat_map(order).collect())
}

#[test]
fn utf16_with_a_mark_changes_nothing() {
    for example in ALL {
        let sample = example.sample();
        let expected = example.output(&sample);
        for bytes in utf16(&format!("\u{FEFF}{}", sample.replace('\n', "\r\n"))) {
            assert_eq!(example.output(bytes), expected);
        }
    }
}

#[test]
fn utf16_with_no_mark_is_named() {
    for example in ALL {
        let sample = example.sample();
        // ASCII is the hard case: in UTF-16, it is valid UTF-8 as well.
        for bytes in [utf16(&sample.replace('é', "e")), utf16(&sample)].concat() {
            let outcome = example.run(bytes);
            assert_eq!(outcome.stderr.matches("error").count(), 1, "{outcome:#?}");
            assert_fails(outcome, 1, "UTF-16 with no mark");
        }
    }
}

#[test]
fn broken_utf16_and_utf32_are_named() {
    for example in ALL {
        assert_fails(example.run(b"\xFF\xFE1\0\n"), 1, "UTF-16 at byte 4");
        assert_fails(example.run(b"\xFE\xFF\xD8\0\x001"), 1, "surrogate");
        assert_fails(example.run(b"\xFF\xFE\0\x001\0\0\0"), 1, "UTF-32");
    }
    assert_fails(RUST.run(b"\xFF\xFE\r\0\n\0\0\xDC"), 1, "line 2: invalid");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    for example in ALL {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let input = example.sample();
        let outcome = finish(
            example.command().stdout(writer.try_clone().unwrap()),
            input.as_bytes(),
        );
        assert_eq!((outcome.code, &*outcome.stderr), (Some(0), ""));
        assert_eq!(
            finish(example.command().stderr(writer), b"\"").code,
            Some(1)
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for example in ALL {
        let full = std::fs::File::options()
            .write(true)
            .open("/dev/full")
            .unwrap();
        let outcome = finish(example.command().stdout(full), example.sample().as_bytes());
        assert_fails(outcome, 2, "cannot write the output");
    }
}

#[test]
fn a_wrong_command_line_is_explained() {
    for example in ALL {
        let with = |arguments: &[&str]| finish(example.command().args(arguments), b"");
        assert_fails(with(&["missing.txt"]), 2, "cannot read missing.txt");
        assert_fails(with(&["."]), 2, "cannot read .");
        assert_fails(with(&["a", "b"]), 2, "Usage:");
        assert_fails(with(&["--fast"]), 2, "unknown option \"--fast\"");
        let help = with(&["--help"]);
        assert!(help.code == Some(0) && help.stdout.contains("Usage:"));
    }
}

#[test]
fn recovery_gives_up_after_twenty_errors() {
    for example in [PASCAL, RUST] {
        let outcome = example.run("` a\n".repeat(1000));
        assert_eq!(outcome.stderr.matches("unexpected text").count(), 20);
        assert_fails(outcome, 1, "stopped after 20 errors");
    }
}
