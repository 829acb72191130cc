//! Compile errors and warnings. After a change of wording, run with `TRYBUILD=overwrite` and read the diff.

#[test]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
