//! What the compiler says about each misuse. `TRYBUILD=overwrite` records new output.

#[test]
fn diagnostics() {
    // Without a passing case trybuild only checks, and takes all cases at once.
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");

    // With one it builds each in turn, which the errors of `strict` need.
    let cases = trybuild::TestCases::new();
    cases.pass("tests/ui/pass/*.rs");
    cases.compile_fail("tests/ui/built/*.rs");
}
