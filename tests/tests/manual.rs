//! What the manual shows outside its Rust code blocks, which are doctests.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

fn page(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs").join(name);
    std::fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

fn run_example(name: &str, arguments: &[&str], input: &[u8]) -> (bool, String) {
    let mut example = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--example", name, "--"])
        .args(arguments)
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    example.stdin.take().unwrap().write_all(input).unwrap();
    let output = example.wait_with_output().unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn shown_output_is_real() {
    let page = page("errors.md");
    let sessions: Vec<&str> = page.split("```console\n$ cargo run --example ").skip(1).collect();
    assert_eq!(sessions.len(), 2);
    for session in sessions {
        let (name, shown) = session.split_once("```").unwrap().0.split_once('\n').unwrap();
        assert_eq!(run_example(name, &[], b""), (true, shown.to_owned()));
    }
}

#[test]
fn the_line_sorter_takes_untidy_input() {
    let (_, sample) = run_example("sort_lines", &[], b"");
    assert!(
        sample.starts_with("line 3: invalid RFC 2822 date") && sample.ends_with("  4 rejected\n"),
        "{sample}"
    );

    let (is_done, output) =
        run_example("sort_lines", &["-"], b"\xef\xbb\xbf12\r\n\r\n1\xff\r2024-09-13");
    assert!(is_done && output.starts_with("line 3: ") && output.contains(r"1\xff"), "{output}");
    assert!(output.ends_with("  1 number\n  1 ISO 8601 date\n  1 rejected\n"), "{output}");
    assert_eq!(run_example("sort_lines", &["no such file"], b""), (false, String::new()));
}
