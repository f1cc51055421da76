//! The rewriter, tested as a compiler is: on random programs.
//!
//! Whatever compiles without the attribute must compile with it, given `plain!` where the manual
//! asks for that. The three functions must then agree on their values, their `&mut` state and the
//! order of their effects. `FALLIBLE_SEEDS=3..7` picks the seeds, each of which makes 250 bodies.

use std::fmt::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::Value;

use self::bodies::{Generator, Kind};

mod bodies;

const BODIES: usize = 250;

fn seeds() -> Range<u64> {
    let Ok(text) = env::var("FALLIBLE_SEEDS") else { return 0..1 };
    let (first, end) = text.split_once("..").expect("FALLIBLE_SEEDS is a range, such as 3..7");
    first.parse().unwrap()..end.parse().unwrap()
}

/// Every third case is `strict`, and so has an error without a destructor.
fn is_strict(number: usize) -> bool {
    number.is_multiple_of(3)
}

/// The other methods of a body's block.
fn siblings(number: usize) -> String {
    format!(
        "pub fn near_{number}(&mut self, n: u32) -> Result<u32, Error> {{ step(n + 1, self) }}
        #[fallible(always_fails)]
        pub fn failing_{number}(&self, error: Error) -> Result<u32, Error> {{ Err(error) }}
        #[fallible(callback(rule))]
        pub fn rewinding_{number}(&mut self, rule: impl FnOnce(&mut Self) -> Result<u32, Error>) -> Option<u32> {{
            let before = self.position;
            let found = rule(self).ok();
            if found.is_none() {{ self.position = before; }}
            found
        }}"
    )
}

/// One body, in a module of its own, as `bare`, `rich` and `rich_opt`.
fn case(generator: &mut Generator, number: usize) -> String {
    let options = ["", "deep", "on_fail = ignore", "deep"][number / 2 % 4];
    let kind = Kind {
        is_method: number.is_multiple_of(2),
        is_deep: options == "deep",
        is_strict: is_strict(number),
        has_callback: number % 5 < 2,
    };
    let strict = if kind.is_strict { "strict," } else { "" };
    let spares_errors = number % 7 < 3;
    let shadow_ignored = if spares_errors { "shadow_ignored," } else { "" };
    let options = format!("plain(attempt), {strict} {shadow_ignored} {options}");
    let body = generator.body(kind, number);

    let result = "-> Result<u32, Error>";
    let (callback, item, [pure, pure_opt]) = if kind.has_callback {
        ("callback(item),", format!("item: impl Fn(u32) {result}"), ["pure", "pure_opt"])
    } else {
        ("", String::new(), ["", ""])
    };
    let state = if kind.is_method { "&mut self" } else { "s: &mut State" };
    let [bare, rich] = ["bare", "rich"]
        .map(|name| format!("pub fn {name}_{number}({state}, x: u32, {item}) {result} {body}"));
    let (items, owner) = if kind.is_method {
        let annotated = format!("{}\n#[fallible({callback})] {rich}", siblings(number));
        let items =
            format!("impl State {{ {bare} }}\n#[fallible({options})] impl State {{ {annotated} }}");
        (items, "State::")
    } else {
        (format!("{bare}\n#[fallible({callback} {options})] {rich}"), "")
    };
    format!(
        "mod case_{number} {{ use super::*;\n\
         macro_rules! items {{ ($sum:expr, $test:expr, $pattern:pat) => {{\n{items}\n}} }}\n\
         items!(5 + 2, ONE > 2 || ONE == 1, 0 | 3 | 4);\n\
         pub const CASE: Case = ({number}, {spares_errors}, |s, x| {owner}bare_{number}(s, x, {pure}), \
         |s, x| {owner}rich_{number}(s, x, {pure}), |s, x| {owner}rich_{number}_opt(s, x, {pure_opt}));\n}}\n"
    )
}

fn program(seed: u64) -> String {
    let mut generator = Generator::new(seed);
    let mut program = include_str!("program/harness.rs").to_owned();
    for (module, errors, is_lean) in
        [("owning", "fallible_core", false), ("lean", "crate::lean_error", true)]
    {
        writeln!(program, "mod {module} {{ use super::*; use {errors}::{{Context, Error}};")
            .unwrap();
        program += include_str!("program/callees.rs");
        let mut cases = String::new();
        for number in (0..BODIES).filter(|&number| is_strict(number) == is_lean) {
            program += &case(&mut generator, number);
            write!(cases, "case_{number}::CASE, ").unwrap();
        }
        writeln!(program, "const CASES: &[Case] = &[{cases}]; }}").unwrap();
    }
    program
}

/// The core's library. With the whole workspace's features, the test command has built it already.
fn core_library() -> PathBuf {
    let build = Command::new(env!("CARGO"))
        .args(["build", "--quiet", "--example", "calculator", "--message-format=json"])
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
        .output()
        .unwrap();
    assert!(build.status.success(), "{}", String::from_utf8_lossy(&build.stderr));
    let mut records = serde_json::Deserializer::from_slice(&build.stdout).into_iter::<Value>();
    let library = records.find_map(|record| {
        let record = record.unwrap();
        let is_core = record["target"]["name"] == "fallible_core";
        is_core.then(|| record["filenames"][0].as_str().unwrap().into())
    });
    library.expect("the example depends on the core")
}

#[test]
fn random_bodies_agree_with_their_twins() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated");
    fs::create_dir_all(&folder).unwrap();
    let core = core_library();

    for seed in seeds() {
        // The two editions drop a block's temporaries at different times.
        let edition = if seed.is_multiple_of(2) { "2024" } else { "2021" };
        fs::write(folder.join("main.rs"), program(seed)).unwrap();

        let mut compiler = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
        compiler
            .args(["main.rs", "--error-format=short", "--edition", edition])
            .arg(format!("--extern=fallible_core={}", core.display()))
            .arg(format!("-Ldependency={}", core.parent().unwrap().display()))
            .args(env::var("RUSTFLAGS").unwrap_or_default().split_whitespace());
        for mut step in [compiler, Command::new(folder.join("main"))] {
            let run = step.current_dir(&folder).output().unwrap();
            let report = String::from_utf8_lossy(&run.stderr);
            assert!(run.status.success(), "seed {seed}, in {}:\n{report}", folder.display());
        }
    }
}
