//! The rewriter, tested as a compiler is: on random programs.
//!
//! Each body is compiled with and without the attribute, and the three functions are compared on
//! their values, their `&mut` state and the order of their effects. `FALLIBLE_SEEDS=3..7` picks
//! the seeds, each of which makes 250 bodies.

use std::fmt::Write;
use std::fs;
use std::ops::Range;
use std::path::Path;
use std::process::Command;

use self::bodies::Generator;

mod bodies;

const BODIES: usize = 250;

fn seeds() -> Range<u64> {
    let Ok(text) = std::env::var("FALLIBLE_SEEDS") else { return 0..1 };
    let (first, end) = text.split_once("..").expect("FALLIBLE_SEEDS is a range, such as 3..7");
    first.parse().unwrap()..end.parse().unwrap()
}

/// One body, in a module of its own, as `bare`, `rich` and `rich_opt`.
fn case(generator: &mut Generator, number: usize) -> String {
    let is_method = number.is_multiple_of(2);
    let options = ["", "deep", "on_fail = ignore", "deep"][number / 2 % 4];
    let options = format!("plain(attempt), {options}");
    let body = generator.body(is_method, number);
    let result = "-> Result<u32, Error>";
    let (items, owner) = if is_method {
        let near =
            format!("pub fn near_{number}(&mut self, n: u32) {result} {{ step(n + 1, self) }}");
        let [bare, rich] = ["bare", "rich"]
            .map(|name| format!("pub fn {name}_{number}(&mut self, x: u32) {result} {body}"));
        (
            format!(
                "impl State {{ {bare} }}\n#[fallible({options})] impl State {{ {near}\n{rich} }}"
            ),
            "State::",
        )
    } else {
        let [bare, rich] = ["bare", "rich"]
            .map(|name| format!("pub fn {name}_{number}(s: &mut State, x: u32) {result} {body}"));
        (format!("{bare}\n#[fallible({options})] {rich}"), "")
    };
    format!(
        "mod case_{number} {{ use super::*;\n\
         macro_rules! items {{ ($sum:expr, $test:expr, $pattern:pat) => {{\n{items}\n}} }}\n\
         items!(5 + 2, ONE > 2 || ONE == 1, 0 | 3 | 4);\n\
         pub const CASE: Case = ({number}, {owner}bare_{number}, {owner}rich_{number}, {owner}rich_{number}_opt);\n}}\n"
    )
}

#[test]
fn random_bodies_agree_with_their_twins() {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated");
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = 'generated'\nedition = 'EDITION'\n[workspace]\n\
         [profile.dev]\ndebug = false\nincremental = false\n\
         [dependencies]\nfallible-core = {{ path = '{}' }}\n",
        tests.join("../fallible-core").display()
    );
    fs::copy(tests.join("../Cargo.lock"), folder.join("Cargo.lock")).unwrap();

    for seed in seeds() {
        let mut generator = Generator::new(seed);
        let mut program = include_str!("program/harness.rs").to_owned();
        let mut cases = String::new();
        for number in 0..BODIES {
            program += &case(&mut generator, number);
            write!(cases, "case_{number}::CASE, ").unwrap();
        }
        writeln!(program, "const CASES: [Case; {BODIES}] = [{cases}];").unwrap();
        // The two editions drop a block's temporaries at different times.
        let edition = if seed.is_multiple_of(2) { "2024" } else { "2021" };
        fs::write(folder.join("Cargo.toml"), manifest.replace("EDITION", edition)).unwrap();
        fs::write(folder.join("src/main.rs"), program).unwrap();

        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--quiet", "--offline", "--message-format=short"]).current_dir(&folder);
        let run = cargo.env("CARGO_TARGET_DIR", folder.join("target")).output().unwrap();
        let report = String::from_utf8_lossy(&run.stderr);
        assert!(run.status.success(), "seed {seed}, in {}:\n{report}", folder.display());
    }
}
