//! The `table` example, on files as people save them.

use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;

const SAMPLE: &str = include_str!("../../examples/sample.csv");
const CLEANED: &str = r#"order,customer,placed,pickup,billed,total,paid,firmware
00417,Müller & Söhne,2024-04-03,09:30:00,2024-04,1249.00,true,2.10.1
00418,Okafor; Ada,2024-04-05,14:15:00,2024-04,86.50,false,2.9.14
00419,Café Lumière,2024-04-17,12:00:00,2024-04,-35.00,true,2.10.1
00420,"The ""Spoke"" Club",,,2024-05,412.75,false,3.0.2
00421,"Lindqvist, Per",2024-05-02,16:45:00,2024-05,12080.10,true,2.10.3
00422,Navarro,2024-05-21,,2024-06,,false,3.0.2
00423,Tanaka,2024-06-04,08:05:00,2024-06,59.90,true,3.1.0
"#;

static EXAMPLE: LazyLock<String> = LazyLock::new(|| {
    let build = Command::new(env!("CARGO"))
        .args(["build", "--quiet", "--example", "table", "--message-format=json"])
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
        .output()
        .unwrap();
    let mut records = serde_json::Deserializer::from_slice(&build.stdout).into_iter();
    let path = |record: serde_json::Value| record["executable"].as_str().map(str::to_owned);
    records.find_map(|record| path(record.unwrap())).expect("the example should build")
});

fn start(arguments: &str, input: impl AsRef<[u8]>) -> Child {
    let mut example = Command::new(&*EXAMPLE)
        .args(arguments.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // After a bad flag it reads nothing.
    let _ = example.stdin.take().unwrap().write_all(input.as_ref());
    example
}

/// The table and the report.
#[track_caller]
fn clean(arguments: &str, input: impl AsRef<[u8]>) -> (String, String) {
    let output = start(arguments, input).wait_with_output().unwrap();
    let report = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{report}");
    (String::from_utf8(output.stdout).unwrap(), report)
}

#[track_caller]
fn assert_fails(arguments: &str, input: impl AsRef<[u8]>, cause: &str) {
    let output = start(arguments, input).wait_with_output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(message.contains(cause), "{message}");
    assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0));
}

fn utf_16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn windows_1252(text: &str) -> Vec<u8> {
    text.chars().map(|c| if c == '€' { 0x80 } else { u8::try_from(c).unwrap() }).collect()
}

#[test]
fn the_sample_is_cleaned_and_its_rejects_explained() {
    let (table, report) = clean("", "");
    assert_eq!(table, CLEANED);
    assert!(
        report.contains("  | 31/04/2024\n  | ^^\n") && report.contains("  | 10:75 AM\n"),
        "{report}"
    );
    assert_eq!(report.matches("\n  line ").count(), 2, "blanks are no rejects: {report}");
}

#[test]
fn the_sample_is_the_same_however_it_is_saved() {
    let untitled = SAMPLE.splitn(3, '\n').last().unwrap();
    let variants = [
        format!("\u{feff}{untitled}").into_bytes(),
        format!("sep=;\r\n{untitled}").into(),
        format!("Orders, all shops\nAccount:;4711\n\n{untitled}\n\n").into(),
        SAMPLE.trim_end().into(),
        SAMPLE.replace('\n', ";;\r\n").into(),
        SAMPLE.replace('\n', "\r").into(),
        SAMPLE.replace(';', "\t").replace("\t Ada", "; Ada").into(),
        utf_16(&format!("\u{feff}{SAMPLE}"), u16::to_le_bytes),
        utf_16(SAMPLE, u16::to_le_bytes),
        utf_16(SAMPLE, u16::to_be_bytes),
        windows_1252(SAMPLE),
        CLEANED.into(),
    ];
    for (index, variant) in variants.iter().enumerate() {
        assert_eq!(clean("-", variant).0, CLEANED, "variant {index}");
    }
}

#[test]
fn the_header_is_found() {
    for (file, table) in [
        ("a,b\nx,\"1;2\t3\r\n4\"", "a,b\nx,\"1;2\t3\r\n4\"\n"),
        ("Title,\na,b\n1,yes\n", "a,b\n1,true\n"),
        ("Title,,\nland,2023,2024\nPeru,1,2\n", "land,2023,2024\nPeru,1,2\n"),
        ("From:,1 May 2024\nTo:,9 May 2024\n\na,b\n1,2\n", "a,b\n1,2\n"),
        (",a,a\nx,y,z\n", ",a,a\nx,y,z\n"),
        ("a,b,\nx,1,2\ny,3,4\n", "a,b,\nx,1,2\ny,3,4\n"),
        ("net, EUR;gross, EUR\n1,5;2,5\n", "\"net, EUR\",\"gross, EUR\"\n1.5,2.5\n"),
        ("price\n1,5\n2,25\n", "price\n1.5\n2.25\n"),
        ("day\nMarch 3, 2024\nMay 4, 2024\n", "day\n2024-03-03\n2024-05-04\n"),
        ("name\nAda\nLindqvist, Per\nBo\n", "name\nAda\n\"Lindqvist, Per\"\nBo\n"),
        ("price\n7\n8\n1,5\n2,25\n", "price\n7\n8\n1.5\n2.25\n"),
        ("a, b , c\nx, \"y, z\", 1\n", "a,b,c\nx,\"y, z\",1\n"),
        ("Title,\na,b\n", "a,b\n"),
        ("Report,Sales\n\na,b\nx,1\n", "a,b\nx,1\n"),
        ("Sales, North\na,b\nx,1\n", "a,b\nx,1\n"),
        ("People\n\n,2020,2021\nParis,1,2\n", ",2020,2021\nParis,1,2\n"),
        ("name\nSmith, John\nDoe, Jane\n", "name\n\"Smith, John\"\n\"Doe, Jane\"\n"),
    ] {
        assert_eq!(clean("-", file).0, table, "{file:?}");
    }
    for names in ["name,Q1", "name,2FA method", "name,2020", "Name:,City:"] {
        let file = format!("{names}\nAda,agree\nBo,disagree\n");
        assert_eq!(clean("-", &file).0, file);
    }
    for file in ["sample,400,410\nA,5,6\n", "name,2020\nAda,1990\n", "a,b\nx,1\ny,2\nc,d\nz,w\n"] {
        assert_eq!(clean("-", file).0, file);
    }
    assert_fails("-", "name,city\nAnn,Rome\nCy,x,4\nDi,y,4\nEd,z,4\n", "line 3: found 3 cells");
    let headless = "18.09.2017;Shop;-33,87\n";
    assert!(clean("-", headless).1.contains("`--header-line`, or 0 for none"));
    assert_eq!(clean("--header-line 0 -", headless).0, "1,2,3\n2017-09-18,Shop,-33.87\n");
    assert_eq!(clean("--header-line 2 --separator : -", "a:b\nc:d\n1:2\n").0, "c,d\n1,2\n");
}

#[test]
fn a_code_page_is_a_guess_however_late_it_shows() {
    let file = format!("a,b\n{}y,Café Müller\n", "x,some plain words\n".repeat(10_000));
    let (table, report) = clean("-", windows_1252(&file));
    assert!(table == file && report.contains("assumed: the text is windows-1252"), "{report}");

    assert_eq!(clean("-", windows_1252("a;b\n£5.20;-24,44\u{a0}€\n")).0, "a,b\n5.20,-24.44\n");
    assert_eq!(clean("-", b"a\n\xcc\xee\xf1\xea\xe2\xe0\n").0, "a\nМосква\n");

    let (table, report) = clean("--encoding windows-1251 -", b"a\n\xe4\xee\xec\n");
    assert!(table == "a\nдом\n" && !report.contains("assumed"), "{report}");
    assert_fails("-", b"a\n\xc3\xa9\xc3\xa9\n\xe9\n", "line 3: this is not valid UTF-8");
    assert_fails("-", b"\xff\xfea\0\n\0b", "line 2: this is not valid UTF-16LE");
}

#[test]
fn messages_have_the_lines_of_the_file_and_name_flags() {
    for end in ["\n", "\r\n", "\r"] {
        let file = "\na,b,c\n\n\"x\n\ny\",2024-01-05,01/02/2024\n\nz,2024-01-06,03/04/2024\n\
                    z,2024-01-32,\nz,2024-01-07,\nz,2024-01-08\n";
        let (_, report) = clean("-", file.replace('\n', end));
        for part in ["  line 9: ", "line 4 (\"01/02/2024\")", "`--order`", "first on line 11"] {
            assert!(report.contains(part), "{part} is not in {report}");
        }
    }
}

#[test]
fn broken_files_get_their_cause() {
    assert_fails("-", "a,b\n1,2\n3,4,5\n6,7\n", "line 3: found 3 cells");
    for rest in ["", "\n", "\n5,6\n", "\n5,\"six\"\n"] {
        assert_fails("-", format!("a,b\n1,2\n3,\"four{rest}"), "line 3: a cell's opening quote");
    }
    assert_fails("-", "a\tb\n\"Weird Al\" Yankovic\t1\n", "line 2: a cell's opening quote");
    assert_fails("-", "name,city\nAda,Paris,vip\nBo,Rome,new\n", "line 2: found 3 cells");
    assert_fails("-", "", "the file has no rows");
    assert_fails("-", " \n,,\n", "the file has no rows");
    assert_fails("-", b"PK\x03\x04\x14\0\0\0\x08\0\0\0!\0", "line 1: found a NUL byte");
    assert_fails("missing.csv", "", "missing.csv: ");
}

#[test]
fn flags_go_to_their_columns() {
    let file = "a,b,c\n01/02/2024,01/02/2024,60\n";
    for (flags, row) in [
        ("", "01/02/2024,01/02/2024,60"),
        ("--order dmy", "2024-02-01,2024-02-01,60"),
        ("--column a --order dmy", "2024-02-01,01/02/2024,60"),
        ("--order dmy --column a", "2024-02-01,01/02/2024,60"),
        ("--column a --column 2 --order=mdy", "2024-01-02,2024-01-02,60"),
        ("--order dmy --column b --order mdy", "2024-02-01,2024-01-02,60"),
        ("--column a --order dmy --column b --order mdy", "2024-02-01,2024-01-02,60"),
        ("--order dmy --column a --order mdy --column b", "2024-02-01,2024-01-02,60"),
        ("--column b --pattern %m/%d/%Y", "01/02/2024,2024-01-02,60"),
    ] {
        assert_eq!(clean(&format!("{flags} -"), file).0, format!("a,b,c\n{row}\n"), "{flags}");
    }
    assert_fails(
        "--column d --order dmy -",
        file,
        r#"--column "d": expected one of ["a", "b", "c"]"#,
    );
    assert_fails("--column a -", file, "expected a flag for it");
    assert_fails("--order dym -", file, r#"--order "dym": expected one of"#);
    assert_fails("--zone IST=+05:30x -", file, "IST=+05:30");
    assert_fails("--year 24 -", file, "four digits");
    assert_fails("--column x --order dmy -", "row 1\n", r#"["row 1"]"#);
    assert_fails("--oder dmy -", file, "--oder");
}

#[test]
fn each_flag_reaches_its_option() {
    for (flags, cell, cleaned) in [
        ("--years-from 1930", "25 Dec 47", "1947-12-25"),
        ("--year 2024", "Jun 14 15:16:01", "2024-06-14T15:16:01"),
        ("--zone IST=+05:30", "2024-06-14 15:16 IST", "2024-06-14T15:16:00+05:30"),
        ("--zone NST=-3:30", "2024-06-14 15:16 NST", "2024-06-14T15:16:00-03:30"),
        ("", "67E55044-10B1-426F-9247-BB680E5FE0C8", "67E55044-10B1-426F-9247-BB680E5FE0C8"),
        ("--epoch ms", "1726232100000", "2024-09-13T12:55:00+00:00"),
        ("--language pl", "3 listopada 2024", "2024-11-03"),
        ("--decimal ,", "1.234", "1234"),
    ] {
        assert_eq!(
            clean(&format!("{flags} -"), format!("a\n{cell}\n")).0,
            format!("a\n{cleaned}\n")
        );
    }
}

#[test]
fn a_closed_pipe_is_no_fault() {
    let mut example = start("-", format!("a,b\n{}", "some words,1\n".repeat(20_000)));
    drop(example.stdout.take());
    let output = example.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.ends_with(b"\"b\": integers\n"), "{output:?}");
}

#[test]
fn the_report_has_no_sign_that_a_terminal_would_obey() {
    let file = "a\x1b[H,b,c\nJun 14 15:16 UTC (\x1bc),\u{200f}25/12/2023,2024-09-13\n,,\x1b[J\n,,2024-09-14\n";
    let (_, report) = clean("--header-line 1 -", file);
    assert!(report.contains("line 2 (\"Jun 14") && report.contains("`--year`"), "{report}");
    assert!(!report.contains(['\x1b', '\u{200f}']), "{report:?}");
}
