//! Files that are large in one way or another.

use crate::run::run;

#[test]
fn beyond_a_limit_it_refuses() {
    run("", format!("{}a\n", "a,".repeat(100_000))).fails("line 1: the row has over 100000 cells");
    let long = format!("a,b\n1,2\n3,{}\n", "x".repeat(16 << 20));
    run("--separator , --spaces keep", long).fails("line 3: the row is over 16 MiB long");
}

#[test]
fn many_quoted_columns_are_read() {
    let row = |cell: &str| {
        (0..20_000).map(|at| format!("\"{cell}{at},\"")).collect::<Vec<_>>().join(",") + "\n"
    };
    let file = row("name ") + &row("a \"\"b\"\" ");
    run("", &file).gives(0, &file);
}

#[test]
fn a_bad_byte_is_found_however_late() {
    let start = format!("a,b\n{}", "é,some words\n".repeat(20_000));
    run("", format!("{start}x,\0\n")).fails("line 20002: found a NUL byte");
    run("", [start.as_bytes(), b"x,\"\n\xff\"\n"].concat())
        .fails("line 20003: this is not valid UTF-8");
}
