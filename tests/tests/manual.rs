//! What the manual shows outside its Rust code blocks, which are doctests.

use std::path::Path;
use std::process::Command;

fn page(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs").join(name);
    std::fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

fn run_example(name: &str) -> (bool, String) {
    let output = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--example", name])
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
        .output()
        .unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn shown_output_is_real() {
    let page = page("errors.md");
    let sessions: Vec<&str> = page.split("```console\n$ cargo run --example ").skip(1).collect();
    assert_eq!(sessions.len(), 2);
    for session in sessions {
        let (name, shown) = session.split_once("```").unwrap().0.split_once('\n').unwrap();
        assert_eq!(run_example(name), (true, shown.to_owned()));
    }
}

#[test]
fn the_first_example_filters_explains_and_counts() {
    let (has_succeeded, output) = run_example("log");
    assert!(has_succeeded && output.starts_with("30 of 40 lines are valid."), "{output}");
    assert_eq!(output.matches("^\n").count(), 3, "{output}");
    let allocations = |line: &str| line.rsplit(' ').next().unwrap().parse::<usize>().unwrap();
    let last_rows: Vec<usize> = output.lines().rev().take(2).map(allocations).collect();
    assert!(last_rows[0] == 0 && last_rows[1] >= 10, "{output}");
}
