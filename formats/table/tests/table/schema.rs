//! A schema is written from one file and applied to the next.

use crate::run::{Folder, Run};

/// A stored format: this file must open in every later release.
const VERSION_1: &str = include_str!("version-1.toml");

fn by_schema(schema: &str, flags: &str, file: impl AsRef<[u8]>) -> Run {
    let folder = Folder::new();
    folder.write("s.toml", schema);
    folder.run(&format!("--schema s.toml {flags}"), file)
}

fn next(file: &str) -> Run {
    by_schema(VERSION_1, "", file)
}

#[test]
fn it_has_what_was_found() {
    let folder = Folder::new();
    folder
        .run("--write-schema s.toml --text code", "Sales\nday;total;code\n25/12/2023;1,50 €;17\n");
    assert_eq!(folder.read("s.toml").unwrap(), VERSION_1);
}

#[test]
fn it_settles_what_the_next_file_cannot() {
    let table = "day,total,code\n2024-02-01,1200,+17\n";
    next("day;total;code\n01/02/2024;1.200;+17\n").gives(0, table);
    next("A longer\ntitle\n\ncode;day;total;\n+17;01/02/2024;1.200;\n").gives(0, table);
    by_schema(VERSION_1, "--separator |", "day|total|code\n01/02/2024|1.200|+17\n").gives(0, table);
    by_schema(VERSION_1, "--text day", "day;total;code\nx;1;y\n")
        .gives(0, "day,total,code\nx,1,y\n");
    next("day;total;code\n").gives(0, "day,total,code\n");
    next("day;total;code\n13/02/2024;1;a\nsoon;2;b\n")
        .gives(1, "day,total,code\n2024-02-13,1,a\nsoon,2,b\n");
}

#[test]
fn it_reads_its_own_file_as_before() {
    for (flags, file) in [
        ("", &b"25/12/2023;1,5\n26/12/2023;2,5\n"[..]),
        ("", b"Log\n\n1,2\n3,4\n5,6\n"),
        ("", b"a,a,,,b\nx,1,,yes,2\n"),
        ("", b"\"x\"\t\"y\"\n\"r1\"\t1\t2\n"),
        ("", b"a, b\nCaf\xe9, 1\nEnd\n"),
        ("", b"price\n1,5\n2,25\n"),
        ("--header-line 2-3", b"Title\n,Museum,\nyear,young,old\n1,2,3\n"),
        ("--unnamed last", b"a,b\n1,x\n2,y,z\n"),
        ("--quotes backslash --epoch s", b"a,b\n\"\\\"\",1726232100\n"),
    ] {
        let folder = Folder::new();
        let first = folder.run(&format!("--write-schema s.toml {flags}"), file);
        assert!(first.status < 2, "{}", first.report);
        folder.run("--schema s.toml", file).gives(first.status, &first.table);
    }
}

#[test]
fn another_column_is_a_failure() {
    next("day;code\n01/02/2024;a\n")
        .fails(r#"line 1: the header lacks the schema's column "total""#);
    next("day;sum;code\n01/02/2024;1;a\n")
        .fails(r#"has column "sum" in place of the schema's column "total""#);
    next("day;total;code;tax\n01/02/2024;1;a;2\n")
        .fails(r#"has column "tax", which the schema lacks"#);
    next("day;total;code;\n01/02/2024;1;a;2\n")
        .fails("line 2: column 4 has a value, but is not in the schema");
    next("01/02/2024;1;a\n02/02/2024;2;b\n").fails("line 1: the header has");
}

#[test]
fn a_column_that_does_not_fit_is_a_failure() {
    next("day;total;code\n2024-02-01;1;a\n2024-02-02;1;a\n")
        .fails(r#"column 1, "day", does not fit the schema's dates: %d/%m/%Y (day first): 2 of 2"#)
        .says("line 2: invalid date");
    next("day;total;code\n02/11/2024;1;a\n02/12/2024;1;a\n02/13/2024;1;a\n")
        .fails("its cells show another order");
    next("day;total;code\n;1.234;a\n;2.500;a\n;5.5;a\n")
        .fails("its cells show another decimal mark");
    let late = format!("day;total;code\n{}\"", "13/02/2024;1;a\n".repeat(10_000));
    next(&late).fails("line 10002: a cell's opening quote");
    by_schema(&VERSION_1.replace("UTF-8", "windows-1252"), "", "day;total;code\n13/02/2024;1;é\n")
        .fails("the file is UTF-8");
}

#[test]
fn a_bad_schema_gets_its_cause() {
    for (from, to, cause) in [
        ("version = 1", "version = 2\nnews = true", "has version 2, and this program reads 1"),
        ("version = 1", "", "missing field `version`"),
        ("quotes", "qoutes", "unknown field `qoutes`"),
        ("\"text\"", "\"txet\"", "expected dates, months, times"),
        ("\";\"", "\";;\"", "separator \";;\": expected one ASCII character"),
        ("\"date\"", "\"int64\"", "the type int64 is not for dates"),
    ] {
        by_schema(&VERSION_1.replace(from, to), "", "a\n").fails("s.toml: ").says(cause);
    }
    by_schema(VERSION_1, "--order dmy", "a\n").fails("edit the schema instead");
}

#[test]
fn no_row_above_its_header_is_lost_in_silence() {
    let renamed =
        "Day;total;code\n13/02/2024;1;a\nday;total;code\n14/02/2024;2;b\n15/02/2024;3;c\n";
    assert_eq!(next(renamed).says("line 2 is left out").status, 1);
    let without_header = VERSION_1.replace("header_rows = 1", "header_rows = 0");
    by_schema(&without_header, "--text 1 --text 2", "a;;\nb;c;d\ne;f;g\n")
        .gives(0, "day,total,code\na,,\nb,c,d\ne,f,g\n");
}
