//! `number` and `uuid`, by example.

use fallible_formats::{ErrorKind, number, uuid};

use crate::{check_table, kind};

#[test]
fn integers() {
    check_table(
        |text| Ok(number::parse::<i8>(text)?.to_string()),
        &[
            ("-128", "-128"),
            ("+000000000000000000000127", "127"),
            ("128", "Overflow 128"),
            ("-129x", "Overflow -129"),
            ("", "Empty"),
            ("+", "UnexpectedEnd"),
            ("-+1", "Unexpected +"),
            ("1.0", "Unexpected ."),
            ("１", "Unexpected １"),
        ],
    );
    check_table(
        |text| Ok(number::parse::<u128>(text)?.to_string()),
        &[
            ("340282366920938463463374607431768211455", "340282366920938463463374607431768211455"),
            (
                "340282366920938463463374607431768211456",
                "Overflow 340282366920938463463374607431768211456",
            ),
            ("-0", "Unexpected -"),
            ("-", "UnexpectedEnd"),
        ],
    );
    assert_eq!(number::parse_radix_opt::<u16>("zZ", 36), Some(1295));
    assert_eq!(kind(number::parse_radix::<u8>("12", 2)), ErrorKind::Unexpected);
    assert_eq!(
        [0, 1, 37].map(|radix| kind(number::parse_radix::<u8>("0", radix))),
        [ErrorKind::Unsupported; 3]
    );
}

#[test]
fn floats_and_bools() {
    check_table(
        |text| Ok(number::parse::<f64>(text)?.to_string()),
        &[
            ("1.", "1"),
            ("-.5E+1", "-5"),
            ("1e999", "inf"),
            ("-INFINITY", "-inf"),
            ("nan", "NaN"),
            ("1e", "UnexpectedEnd"),
            ("1e-", "UnexpectedEnd"),
            (".", "UnexpectedEnd"),
            ("infin", "UnexpectedEnd"),
            ("1ex", "Unexpected x"),
            ("1,5", "Unexpected ,"),
            ("info", "Unexpected o"),
            ("", "Empty"),
        ],
    );
    check_table(
        |text| Ok(number::parse::<bool>(text)?.to_string()),
        &[
            ("false", "false"),
            ("tru", "UnexpectedEnd"),
            ("True", "Unexpected T"),
            ("true!", "Unexpected !"),
        ],
    );
}

#[test]
fn prefixes() {
    assert_eq!(number::parse_prefix_opt::<u32>("12345678901"), None);
    assert_eq!(number::parse_prefix_opt::<i64>("-12.5"), Some((-12, &b".5"[..])));
    assert_eq!(number::parse_prefix_opt::<f64>("1e+x"), Some((1.0, &b"e+x"[..])));
    assert_eq!(number::parse_prefix_opt::<f64>(b"infinite"), Some((f64::INFINITY, &b"inite"[..])));
    assert_eq!(number::parse_prefix_opt::<bool>(&String::from("true,")), Some((true, &b","[..])));
}

#[test]
fn uuids() {
    const ID: &str = "01234567-89ab-cdef-0123-456789abcdef";
    check_table(
        |text| Ok(uuid::parse(text)?.to_string()),
        &[
            ("0123456789ABCDEF0123456789abcdef", ID),
            ("Urn:UUID:01234567-89AB-cdef-0123-456789abcdef", ID),
            ("{01234567-89ab-cdef-0123-456789abcdef}", ID),
            ("{01234567-89ab-cdef-0123-456789abcdef]", "Unexpected ]"),
            ("01234567-89ab-cdef-0123-456789abcdef}", "TrailingInput }"),
            ("urn\x1auuid:01234567-89ab-cdef-0123-456789abcdef", "Unexpected \x1a"),
            ("urn:uuid:0123456789abcdef0123456789abcdef", "Unexpected 8"),
            ("0123456-789ab-cdef-0123-456789abcdef", "Unexpected -"),
            ("012345679-89ab-cdef-0123-456789abcdef", "Unexpected 9"),
            ("0123456789abcdef0123456789abcde:", "Unexpected :"),
            ("01234567-89ab-cdef-0123-456789abcdé", "Unexpected é"),
        ],
    );
}
