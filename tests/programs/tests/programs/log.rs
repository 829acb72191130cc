use crate::run::LOG;

const TIME: &str = "2025-03-09T01:02:03Z";

#[test]
fn groups_fill_typed_fields() {
    for (source, expected) in [
        (TIME, "time\t2025-03-09 + 3723000 ms"),
        (
            "2016-12-31T23:59:60.0079Z",
            "time\t2016-12-31 + 86400007 ms",
        ),
        ("192.0.2.1", "address\t192.0.2.1"),
        ("192.0.2.1:80", "address\t192.0.2.1, port 80"),
        ("[2001:DB8:0::1]:443", "address\t2001:db8::1, port 443"),
        ("0.0.0.0/0", "network\t0.0.0.0, size 4294967296"),
        ("7B", "size\t7 bytes"),
        ("1.5kB", "size\t1500 bytes"),
        ("2GiB", "size\t2147483648 bytes"),
        ("a.b=c=d", "pair\ta.b: c=d"),
        ("a=", "pair\ta: "),
        (r#"a="b \" c""#, "pair\ta: b \\\" c"),
        (r#""a b""#, "text\ta b"),
    ] {
        assert_eq!(LOG.output(source), format!("{expected}\n\n"));
    }
}

#[test]
fn a_word_that_only_starts_as_a_field_is_text() {
    for word in ["7Bytes", "1.2.3.4.5", "10.0.0.0/33", "[a]"] {
        assert_eq!(LOG.output(word), format!("text\t{word}\n\n"));
    }
}

#[test]
fn a_level_follows_the_time() {
    let output = LOG.output(format!("{TIME} [WARN] [INFO]"));
    assert!(
        output.ends_with("level\tWarn\ntext\t[INFO]\n\n"),
        "{output}"
    );
}

#[test]
fn the_last_line_ends_once() {
    for source in ["a", "a ", "a\n", "a\r\n "] {
        assert_eq!(LOG.output(source), "text\ta\n\n", "{source:?}");
    }
    assert_eq!(LOG.output(""), "");
}

#[test]
fn errors_name_their_cause_and_place() {
    LOG.rejects("a\n2025-13-09T01:02:03Z", "2:1", "starts with a time");
    LOG.rejects(&format!("{TIME} [LOUD]"), "1:22", "unknown level");
    LOG.rejects("a 192.0.2.256", "1:3", "invalid address");
    LOG.rejects("a 192.0.2.1:65536", "1:3", "too large");
    LOG.rejects("a b=\"c\n\"", "1:3", "not closed on its line");
}
