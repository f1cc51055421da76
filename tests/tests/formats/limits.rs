//! Huge and deep input.

use fallible_formats::pattern::Pattern;
use fallible_formats::{
    ErrorKind, Moment, cookie_date, http_date, iso8601, lenient, number, rfc2822, rfc3339, uuid,
};

use crate::kind;

#[test]
fn a_hundred_megabytes_are_refused_with_a_short_message() {
    let input = vec![b' '; 100_000_000];
    let errors = [
        rfc2822::parse(&input).err(),
        rfc3339::parse(&input).err(),
        http_date::parse(&input).err(),
        cookie_date::parse(&input).err(),
        iso8601::parse(&input).err(),
        lenient::parse(&input).err(),
        uuid::parse(&input).err(),
        uuid::parse_hyphenated(&input).err(),
        Pattern::<Moment>::new(" %F").unwrap().parse(&input).err(),
    ];
    for error in errors.map(Option::unwrap) {
        assert_eq!(error.kind(), ErrorKind::TooLong);
        assert!(error.to_string().len() < 256, "{error}");
    }
}

#[test]
fn the_limit_is_4096_bytes() {
    let padded = |len: usize| format!("{:<len$}", "13 Sep 2024 12:55 GMT");
    assert!(rfc2822::parse(padded(4096)).is_ok() && lenient::parse(padded(4096)).is_ok());
    assert_eq!(
        [kind(rfc2822::parse(padded(4097))), kind(lenient::parse(padded(4097)))],
        [ErrorKind::TooLong; 2]
    );
}

#[test]
fn comments_nest_without_recursion() {
    let deep = format!("13 Sep 2024 12:55 GMT {}{}", "(".repeat(2000), ")".repeat(2000));
    let small_stack = std::thread::Builder::new().stack_size(64 * 1024);
    assert!(small_stack.spawn(move || rfc2822::parse_opt(deep)).unwrap().join().unwrap().is_some());
}

#[test]
fn numbers_have_no_limit() {
    let zeros = "0".repeat(1_000_000);
    assert_eq!(number::parse_opt::<u8>(format!("{zeros}7")), Some(7));
    assert_eq!(number::parse_opt::<f64>(format!("0.5{zeros}")), Some(0.5));
    let error = number::parse::<u128>(format!("1{zeros}")).unwrap_err();
    assert_eq!((error.kind(), error.to_string().len() < 512), (ErrorKind::Overflow, true));
}
