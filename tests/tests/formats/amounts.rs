//! Amounts, one at a time.

use fallible_formats::number::DecimalMark::{Comma, Point};
use fallible_formats::number::{
    Amount, parse_amount, parse_amount_opt, parse_amount_with, parse_amount_with_opt,
};
use fallible_formats::{Error, ErrorKind};
use fallible_tests::allocations::without_allocating;
use fastrand::Rng;

use crate::{check_messages, check_table, kind};

/// What the twins agree on, with the unit.
fn read(text: &str) -> Result<String, Error> {
    let amount = parse_amount(text);
    assert_eq!(without_allocating(|| parse_amount_opt(text)), amount.as_ref().ok().copied());
    amount.map(|amount| format!("{amount:?}"))
}

fn amount(text: &str) -> Amount {
    parse_amount_with(text, Point).unwrap()
}

#[test]
fn marks_and_groups() {
    check_table(
        read,
        &[
            ("0", "0"),
            ("42.10", "42.10"),
            ("42,10", "42.10"),
            (" 007\t", "7"),
            (".5", "0.5"),
            ("-,25", "-0.25"),
            ("0,125", "0.125"),
            ("1234,567", "1234.567"),
            ("1,234,567", "1234567"),
            ("1.234.567,8", "1234567.8"),
            ("1,234.567", "1234.567"),
            ("1 234,567", "1234.567"),
            ("1\u{202f}234\u{a0}567.5", "1234567.5"),
            ("11'373.94", "11373.94"),
            ("1’000", "1000"),
            ("9,21,135.15", "921135.15"),
            ("12,34,56,789", "123456789"),
            ("1.234,-", "1234"),
            ("Fr. 12.–", "12 Fr."),
            ("1,234", "Ambiguous ,"),
            ("-$123.456", "Ambiguous ."),
            ("1.2.3", "Unexpected 2"),
            ("1,23,4", "Unexpected 4"),
            ("1,234,56.7", "Unexpected 56"),
            ("1,234,56,789", "Unexpected 56"),
            ("1,23,456,789", "Unexpected 456"),
            ("123,45,678", "Unexpected 45"),
            ("1.23.456", "Unexpected 23"),
            ("1234,567.8", "Unexpected 1234"),
            ("0,123,456", "Unexpected 0"),
            ("114 55", "Unexpected 55"),
            ("1,234 567", "Unexpected 5"),
            ("1,234.5.6", "Unexpected ."),
            ("1,234,", "Unexpected ,"),
            ("1.", "Unexpected ."),
            ("", "Empty"),
            ("-", "UnexpectedEnd"),
        ],
    );
}

#[test]
fn signs_and_units() {
    check_table(
        read,
        &[
            ("-$8.50", "-8.50 $"),
            ("$-8.50", "-8.50 $"),
            ("+ £1,100.00", "1100.00 £"),
            ("−12,5\u{a0}%", "-12.5 %"),
            ("-%12,5", "-12.5 %"),
            ("12,50-", "-12.50"),
            ("12,50+", "12.50"),
            ("12,50- EUR", "-12.50 EUR"),
            ("(381 239,95 €)", "-381239.95 €"),
            (" $ (1,234.00)", "-1234.00 $"),
            ("(5)%", "-5 %"),
            ("CHF-12'345.50", "-12345.50 CHF"),
            ("R$ 5", "5 R$"),
            ("5 $US", "5 $US"),
            ("GH₵5", "5 GH₵"),
            ("Rs.50", "50 Rs."),
            ("$.50", "0.50 $"),
            ("100,- Kč", "100 Kč"),
            ("5 руб.", "5 руб."),
            ("500円", "500 円"),
            ("\u{200f}\u{200e}-1,234.50\u{a0}\u{200f}₪", "-1234.50 ₪"),
            ("-0.00", "-0.00"),
            ("65+", "Unexpected +"),
            ("--5", "Unexpected -"),
            ("-5-", "Unexpected -"),
            ("(-5)", "Unexpected -"),
            ("(5", "UnexpectedEnd"),
            ("5)", "Unexpected )"),
            ("$5%", "Unexpected %"),
            ("$5 USD", "Unexpected USD"),
            ("ABC 123", "Unexpected ABC"),
            ("MAY 2024", "Unexpected MAY"),
            ("5 krona", "Unexpected krona"),
            ("12 km", "Unexpected km"),
            ("2024-09-13", "Unexpected 0"),
        ],
    );
}

#[test]
fn exponents_and_limits() {
    let (most, too_many) = ("9".repeat(38), format!("1{}", "0".repeat(38)));
    let (finest, too_fine) = (format!("0.{most}"), format!("0.0{most}"));
    check_table(
        read,
        &[
            ("1e-05", "0.00001"),
            ("1.5E+3", "1500"),
            ("1,234E+02", "123.4"),
            ("1.50e1", "15.0"),
            ("2E10", "20000000000"),
            ("5EUR", "5 EUR"),
            ("1e", "Unexpected e"),
            ("1,000.5e3", "Unexpected e"),
            (&most, &most),
            (&finest, &finest),
            (&too_many, &format!("Overflow {too_many}")),
            (&too_fine, &format!("Overflow {too_fine}")),
            ("1e38", "Overflow 1e38"),
            ("1e-39", "Overflow 1e-39"),
            ("1e99999999999999999999999", "Overflow 1e99999999999999999999999"),
        ],
    );
    assert_eq!(kind(parse_amount("0".repeat(5000))), ErrorKind::TooLong);
}

#[test]
fn messages_name_the_cause() {
    check_messages(
        "invalid amount",
        |text| parse_amount(text),
        &[
            (
                "1,234",
                "this may be a decimal comma or separate thousands, and no `DecimalMark` says which",
            ),
            ("12,3456.7", "expected a group of 3 digits, found 4"),
            ("ABC 1", r#"expected a digit or a known currency, found "ABC""#),
            ("1 kg", r#"expected the end of the amount or a known currency, found "kg""#),
            ("(1", "expected ')', found the end of the input"),
            ("1e40", "expected a number that 38 digits can hold, found a longer one"),
        ],
    );
    let misfit = parse_amount_with("1.234,5", Point).unwrap_err();
    assert_eq!((misfit.kind(), misfit.span()), (ErrorKind::Inconsistent, Some(5..6)));
    assert!(misfit.message().ends_with("for a decimal point, found one for a decimal comma"));
}

#[test]
fn conversions_are_exact_or_fail() {
    assert_eq!(i8::try_from(amount("(128.00)")).unwrap(), -128);
    assert_eq!(u8::try_from(amount("-0")).unwrap(), 0);
    assert_eq!(u128::try_from(amount("1e37")).unwrap(), 10_u128.pow(37));
    check_messages(
        "invalid u8",
        |text| u8::try_from(amount(text)),
        &[
            ("1.50", "expected a whole number, found 1.50"),
            ("256", "expected a value from 0 to 255, found 256"),
            ("-1", "expected a value from 0 to 255, found -1"),
        ],
    );
    let scaled = |text, places| without_allocating(|| amount(text).scaled_opt(places));
    assert_eq!([1, 2, 4].map(|places| scaled("-4.20", places)), [-42, -420, -42_000].map(Some));
    assert_eq!([scaled("4.25", 1), scaled("1", 38), scaled("1", 255)], [None; 3]);
    assert_eq!([scaled("1", 37), scaled("0", 255)], [Some(10_i128.pow(37)), Some(0)]);
    assert_eq!(format!("{:>7}|{:+}", amount("-1.5"), amount("2")), "   -1.5|+2");
}

/// A plain number of up to 38 digits.
fn plain(rng: &mut Rng) -> (String, String) {
    let most = if rng.bool() { 9 } else { 38 };
    let digits = rng.u128(..10_u128.pow(rng.clone().u32(1..=most))).to_string();
    let places = rng.usize(..=digits.len());
    let (whole, fraction) = digits.split_at(digits.len() - places);
    (if whole.is_empty() { "0" } else { whole }.into(), fraction.into())
}

fn joined(whole: &str, mark: &str, fraction: &str) -> String {
    if fraction.is_empty() { whole.into() } else { [whole, mark, fraction].concat() }
}

#[test]
fn what_is_written_is_read_back() {
    let rng = &mut Rng::with_seed(19);
    for _ in 0..20_000 {
        let (whole, fraction) = plain(rng);
        let (mark, point, other) = rng.choice([(Point, ".", ","), (Comma, ",", ".")]).unwrap();
        let separator = rng.choice(["", other, other, " ", "\u{202f}", "'", "’"]).unwrap();
        let size = if separator == "," && rng.bool() { 2 } else { 3 };
        let mut grouped = whole.clone();
        for at in (1..whole.len().saturating_sub(2)).rev().step_by(size) {
            grouped.insert_str(at, separator);
        }
        let unit = rng.choice(["", "$", "€", "kr", "USD", "%", "zł", "HK$"]).unwrap();
        let layout = rng.choice(["¤#", "# ¤", "-¤ #", "¤−#", "#¤-", "(¤#)", "(#\u{a0}¤)"]).unwrap();
        let text = layout.replace('¤', unit).replace('#', &joined(&grouped, point, &fraction));

        let sign = if layout.contains(['-', '−', '(']) { "-" } else { "" };
        let expected = format!("{sign}{}", joined(&whole, ".", &fraction));
        let amount = parse_amount_with(&text, mark).unwrap_or_else(|e| panic!("{}", e.report()));
        assert_eq!((amount.to_string(), amount.unit().unwrap_or("")), (expected.clone(), unit));
        assert_eq!(f64::from(amount).to_bits(), expected.parse::<f64>().unwrap().to_bits());
        assert_eq!(f32::from(amount).to_bits(), expected.parse::<f32>().unwrap().to_bits());
        assert_eq!(amount.coefficient(), expected.replace('.', "").parse::<i128>().unwrap());
    }
}

#[test]
fn without_a_mark_the_only_reading_is_taken() {
    let pieces: Vec<&[u8]> = ("1|23|456|456|0|,|,|.|.| |'|-|+|(|)|e|$|kr|%|\u{a0}|\u{200e}"
        .split('|'))
    .map(str::as_bytes)
    .chain([&b"\xe2"[..], b"\0"])
    .collect();
    let rng = &mut Rng::with_seed(19);
    for _ in 0..100_000 {
        let text = (0..rng.usize(..8)).map(|_| pieces[rng.usize(..pieces.len())]);
        let text = text.collect::<Vec<_>>().concat();
        let readings = [Point, Comma].map(|mark| {
            let reading = without_allocating(|| parse_amount_with_opt(&text, mark));
            assert_eq!(reading, parse_amount_with(&text, mark).ok());
            reading
        });
        match (readings, parse_amount(&text)) {
            ([Some(one), Some(other)], found) if one != other => {
                assert_eq!(kind(found), ErrorKind::Ambiguous);
            }
            ([None, None], found) => assert!(found.unwrap_err().span().unwrap().end <= text.len()),
            ([one, other], found) => assert_eq!(found.ok(), one.or(other)),
        }
    }
}
