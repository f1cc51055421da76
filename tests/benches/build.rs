//! Makes the benchmark's copies of the calculator example, so that its grammar is written once.

use std::path::PathBuf;
use std::{env, fs, io};

const EXAMPLE: &str = "../../fallible-core/examples/calculator.rs";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={EXAMPLE}");
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    let file = fs::read_to_string(EXAMPLE)?;
    let (parser, _) = file.split_once("fn main()").expect("an example has a `main`");
    // `include!` takes no inner doc comment.
    let example = without_lines(parser, "//!");
    let without_macro = without_lines(&without_lines(&example, "#[fallible("), "use fallible_core");
    fs::write(folder.join("with_option.rs"), &example)?;
    fs::write(folder.join("without_option.rs"), replaced(&example, ", shadow_ignored)]", ")]"))?;
    fs::write(folder.join("without_atom.rs"), replaced(&without_macro, "fn atom(", "fn unused("))
}

fn without_lines(code: &str, start: &str) -> String {
    code.split_inclusive('\n').filter(|line| !line.trim_start().starts_with(start)).collect()
}

fn replaced(code: &str, old: &str, new: &str) -> String {
    assert!(code.contains(old), "the benchmark expects `{old}` in {EXAMPLE}");
    code.replace(old, new)
}
