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
            ("ABC 123", "Unexpected ABC"),
            ("MAY 2024", "Unexpected MAY"),
            ("5 krona", "Unexpected krona"),
            ("12 km", "Unexpected km"),
            ("2024-09-13", "Unexpected 0"),
        ],
    );
}

#[test]
fn a_mark_that_touches_the_unit_is_not_guessed() {
    check_table(
        read,
        &[
            ("INR.750", "Unexpected ."),
            ("INR.75", "Unexpected ."),
            ("USD.750", "Unexpected ."),
            ("CLP.50", "Unexpected ."),
            ("USD.50", "0.50 USD"),
            ("EUR,99", "0.99 EUR"),
            ("GBP.5", "0.5 GBP"),
            ("PKR,4500", "Unexpected ,"),
            ("₨.950", "Unexpected ."),
            ("€.750", "Unexpected ."),
            ("Rs..750", "Unexpected ."),
            ("$. 50", "Unexpected ."),
            ("INR. 750", "750 INR"),
            ("INR.750.50", "750.50 INR"),
            ("INR.1,20,000", "120000 INR"),
            ("INR.750/-", "750 INR"),
            ("€. 50,00", "50.00 €"),
            ("£.99", "0.99 £"),
            ("US $.125", "0.125 US $"),
            ("USD.05", "0.05 USD"),
            ("USD .50", "0.50 USD"),
        ],
    );
    assert_eq!(kind(parse_amount_with("INR.750", Point)), ErrorKind::Unexpected);
}

#[test]
fn a_dash_that_may_be_no_minus_is_refused() {
    check_table(
        read,
        &[
            ("Fr. -.50", "Ambiguous .50"),
            ("CHF –.50", "Ambiguous .50"),
            ("-,50 €", "Ambiguous ,50"),
            ("¥12,000-", "Ambiguous 12,000"),
            ("₩500-", "Ambiguous 500"),
            ("Rs.-750/-", "Ambiguous 750/-"),
            ("Rs. -750/-", "-750 Rs."),
            ("Fr. -0.50", "-0.50 Fr."),
            ("CHF −.50", "-0.50 CHF"),
            ("$-.50", "-0.50 $"),
            ("-,50", "-0.50"),
            ("-,50%", "-0.50 %"),
            ("-¥12,000", "-12000 ¥"),
            ("¥120.50-", "-120.50 ¥"),
            ("12,000- JPY", "-12000 JPY"),
        ],
    );
}

#[test]
fn a_currency_without_decimals_settles_thousands() {
    check_table(
        read,
        &[
            ("₩45,000", "45000 ₩"),
            ("250.000 ₫", "250000 ₫"),
            ("Rp. 15.000", "15000 Rp."),
            ("$9.990 CLP", "9990 CLP"),
            ("¥12,800", "12800 ¥"),
            ("₩12.50", "12.50 ₩"),
            ("¥151.234", "Ambiguous ."),
            ("IQD 250.000", "Ambiguous ."),
            ("$3.459", "Ambiguous ."),
            ("1,759 €", "Ambiguous ,"),
            ("KWD 12.500", "Ambiguous ."),
            ("1.234 kr", "Ambiguous ."),
        ],
    );
    assert_eq!(amount("₩1.234").to_string(), "1.234");
}

#[test]
fn currencies_in_several_parts_and_spellings() {
    check_table(
        read,
        &[
            ("$48.20 USD", "48.20 USD"),
            ("NZD $310.00", "310.00 NZD"),
            ("(5,00 € EUR)", "-5.00 EUR"),
            ("US $5 usd", "5 usd"),
            ("US $48.20", "48.20 US $"),
            ("48,20\u{a0}$\u{a0}CA", "48.20 $ CA"),
            ("1 500 F\u{202f}CFA", "1500 F CFA"),
            ("75,50 LEI", "75.50 LEI"),
            ("48,20 Zł", "48.20 Zł"),
            ("1.200,50 SIT", "1200.50 SIT"),
            ("MRO 1,200.50", "1200.50 MRO"),
            ("$5 EUR", "Unexpected EUR"),
            ("USD 5 USD", "Unexpected USD"),
            ("$5 USD $", "Unexpected $"),
            ("MAX $5", "Unexpected MAX"),
            ("5 B $", "Unexpected B"),
            ("5 ft", "Unexpected ft"),
            ("5 Kg.", "Unexpected Kg"),
            ("5 cup", "Unexpected cup"),
        ],
    );
}

#[test]
fn marks_for_no_cents() {
    check_table(
        read,
        &[
            ("Rs. 750/-", "750 Rs."),
            ("Rs.1,500/-", "1500 Rs."),
            ("₹750.50/-", "750.50 ₹"),
            ("Ksh 500/=", "500 Ksh"),
            ("249:-", "249"),
            ("1.249:– kr", "1249 kr"),
            ("€ 12,=", "12 €"),
            ("12,— €", "12 €"),
            ("OMR 12.500/-", "Ambiguous ."),
            ("750/", "Unexpected /"),
            ("750/-5", "Unexpected 5"),
            ("12:30", "Unexpected :"),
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
                "this may be a decimal comma or separate thousands, and no decimal mark is given",
            ),
            ("12,3456.7", "expected a group of 3 digits, found 4"),
            ("ABC 1", r#"expected a digit or a known currency, found "ABC""#),
            ("1 kg", r#"expected the end of the amount or a known currency, found "kg""#),
            ("$5 EUR", r#"expected one unit, found "$" and "EUR""#),
            (
                "INR.750",
                "this may end the currency or start a fraction; expected a space after it, or a 0 \
                 before it",
            ),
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
    let pieces: Vec<&[u8]> = ("1|23|456|456|0|,|,|.|.| |'|-|+|(|)|e|$|kr|USD|/-|%|\u{a0}|\u{200e}"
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
