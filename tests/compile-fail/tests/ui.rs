//! What the compiler says about each misuse. `TRYBUILD=overwrite` records new output.

#[test]
fn diagnostics() {
    let cases = trybuild::TestCases::new();
    // With a passing case trybuild builds rather than checks, which `strict` needs.
    cases.pass("tests/ui/pass/*.rs");
    cases.compile_fail("tests/ui/*.rs");
}
