//! A program that calls only shadows holds none of the twins' messages.

use std::process::Command;

const SHADOWS_ONLY: &str = env!("CARGO_BIN_EXE_shadows_only");
const RICH_ONLY: &str = env!("CARGO_BIN_EXE_rich_only");

const MESSAGES: &[&str] = &[
    "text of ensure",
    "text of context",
    "text of bail",
    "text of Err",
    "text of a closure",
    "invalid RFC 2822 date",
    "invalid RFC 3339 date",
    "invalid HTTP date",
    "invalid cookie date",
    "invalid ISO 8601 date",
    "invalid UUID",
    "' after the ",
    "digits for the ",
    "names are English",
    "hexadecimal digit",
    "expected the weekday of",
    "ambiguous without",
    "a time or the end of",
    "a digit in the exponent",
    "the end of the input",
];

fn messages_in(program: &str) -> Vec<&'static str> {
    let bytes = std::fs::read(program).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    MESSAGES.iter().copied().filter(|message| text.contains(message)).collect()
}

#[test]
fn shadows_leave_no_message_in_the_binary() {
    assert_eq!(messages_in(RICH_ONLY), MESSAGES);
    assert_eq!(messages_in(SHADOWS_ONLY), [""; 0]);
}

#[test]
fn a_program_that_names_no_language_lacks_their_words() {
    let bytes = std::fs::read(RICH_ONLY).unwrap();
    assert!(!String::from_utf8_lossy(&bytes).contains("marraskuuta"));
}

#[test]
fn both_programs_really_parse() {
    for program in [SHADOWS_ONLY, RICH_ONLY] {
        let output = Command::new(program).arg("Fri, 13 Sep 2024 12:55:00 GMT").output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout).trim(), "4");
    }
}
