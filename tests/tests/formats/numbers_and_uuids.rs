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
            ("1e5e", "Unexpected e"),
            ("1e+-5", "Unexpected -"),
            ("-.e1", "Unexpected e"),
            ("1.2.3", "Unexpected ."),
            ("--1.25", "Unexpected -"),
            ("-0.00", "-0"),
            ("null", "Unexpected u"),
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

#[track_caller]
fn assert_agrees_with_std(text: &str) {
    let ours =
        (number::parse_opt(text).map(f64::to_bits), number::parse_opt(text).map(f32::to_bits));
    let by_std = (text.parse().ok().map(f64::to_bits), text.parse().ok().map(f32::to_bits));
    assert_eq!(ours, by_std, "{text:.80}, of {} bytes", text.len());
}

#[test]
fn short_floats_agree_with_std() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..100_000 {
        let mut text: String = (0..rng.usize(1..=20)).map(|_| rng.digit(10)).collect();
        for odds_and_ends in [".", ".", "-", "e", "e-", "+", "/", ":"] {
            if rng.u8(..if odds_and_ends == "." { 2 } else { 12 }) == 0 {
                text.insert_str(rng.usize(..=text.len()), odds_and_ends);
            }
        }
        assert_agrees_with_std(&text);
        assert_agrees_with_std(&format!("-{text}"));
    }
    for text in ["9007199254740993", "16777217", "1677721.7", "-nan", "+NaN", "+inf", "-0", "0e999"]
    {
        assert_agrees_with_std(text);
    }
}

#[test]
fn long_floats_agree_with_std() {
    // Each is halfway between two floats, so a last digit decides however far off it is.
    let ties = [
        "9007199254740993.",
        "16777217.",
        "1.00000000000000011102230246251565404236316680908203125",
    ];
    for len in [19, 300, 767, 768, 769, 65_536, 700_000] {
        let (zeros, nines) = ("0".repeat(len), "9".repeat(len));
        for tie in ties {
            assert_agrees_with_std(&format!("{tie}{zeros}"));
            assert_agrees_with_std(&format!("{zeros}{tie}{zeros}1"));
        }
        for text in [
            format!("0.{zeros}15e{len}"),
            format!("0.{zeros}9007199254740993{zeros}1e{}", len + 16),
            format!("15{zeros}e-{len}"),
            format!("{nines}e-{len}"),
            format!("1e{zeros}5"),
            format!("1e-{nines}"),
            format!("0e{nines}"),
            format!("{nines}x"),
        ] {
            assert_agrees_with_std(&text);
        }
    }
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
            ("", "Empty"),
            ("N/A", "Unexpected N"),
            ("01234567-89ab-cdef-0123-456789abcde", "UnexpectedEnd"),
            ("01234567-89ab-cdef-0123-456789ab", "UnexpectedEnd"),
            ("0123456789abcdef0123456789abcdef0123", "TrailingInput 0"),
            ("urn:uuid:01234567-89ab-cdef-0123-456789abcdef0", "TrailingInput 0"),
            ("0123456789abcdef0123456789abcde:", "Unexpected :"),
            ("01234567-89ab-cdef-0123-456789abcdé", "Unexpected é"),
        ],
    );
}
