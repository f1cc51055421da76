//! Columns of amounts, and of codes that look like them.

use fallible_formats::ErrorKind;
use fallible_formats::column::{self, Kind, NumberFormat, Options};
use fallible_formats::number::DecimalMark::{Comma, Point};
use fallible_tests::allocations::without_allocating;

use crate::kinds::{check, check_with, doubt};

#[test]
fn rows_with_one_reading_settle_the_mark() {
    check(&[
        ("1|-20|1 000", "integers", "1|-20|1000"),
        ("1,234|1,234,567", "integers (decimal point)", "1234|1234567"),
        ("1,234|0,5", "decimals (3 places, decimal comma)", "1.234|0.5"),
        ("1.234|1,234|0.5", "decimals (3 places, decimal point)", "1.234|1234|0.5"),
        ("1.234|7,5", "decimals (1 place, decimal comma)", "1234|7.5"),
        ("1e-05|2", "decimals (5 places)", "0.00001|2"),
        ("1.5E+3|2E10", "integers (decimal point)", "1500|20000000000"),
        ("$5|0|($7)|N/A", r#"integers (unit "$")"#, "5|0|-7|-"),
    ]);
    assert_eq!(
        doubt("12|1,234"),
        "ambiguous column: row 1 (\"1,234\") may have thousands or three decimal places, and no row \
         settles which; give `Options::decimal`"
    );
    assert_eq!(
        doubt("2,5|3|1.5"),
        "inconsistent column: row 2 (\"1.5\") needs a decimal point, but row 0 (\"2,5\") a decimal \
         comma; give `Options::decimal`"
    );
    assert_eq!(
        doubt("€1|£2|$3|€4"),
        "inconsistent column: row 2 (\"$3\") and row 0 (\"€1\") have different units"
    );
}

#[test]
fn a_mark_from_one_row_is_an_assumption() {
    let assumed = |column: &str| {
        let kind = column::detect(column.split('|'));
        kind.assumptions().iter().map(ToString::to_string).collect::<String>()
    };
    assert_eq!(
        assumed("1,234|2,5|3,000"),
        "the decimal comma rests on one row, \"2,5\" (`Options::decimal`)"
    );
    assert_eq!([assumed("1,234|2,5|3,5"), assumed("1|2,5")], ["", ""]);
}

#[test]
fn a_given_mark_makes_misfits_rejects() {
    let [point, comma] = [Point, Comma].map(|mark| Options::new().decimal(mark));
    check_with(&point, &[("1,881|32529", "integers (decimal point)", "1881|32529")]);
    check_with(
        &comma,
        &[
            (
                "€1,881|€2,5|€1.23456",
                r#"decimals (3 places, decimal comma, unit "€")"#,
                "1.881|2.5|-",
            ),
            ("192.168.100.200", "text", "192.168.100.200"),
        ],
    );
    let Ok(Kind::Text { doubt: Some(doubt) }) = column::detect_with(["1.5", "2.5"], &comma) else {
        panic!("points were read as commas")
    };
    assert!(doubt.ends_with("needs a decimal point, but `Options::decimal` says decimal comma"));
}

#[test]
fn codes_are_text() {
    let long = format!("-1|{}", "7".repeat(39));
    for (column, cause) in [
        ("10022|00501|-1", "leading zero"),
        ("+0100|-0500", "leading zero"),
        ("01.11|10.13|47.91", "leading zero"),
        ("+4912345678|4912345679", "phone number"),
        ("+49|+33|+1", "phone number"),
        ("612 345 678|699 000 111", "phone number"),
        ("+48 612 345 678", "phone number"),
        ("192.168.100.200|10.100.200.150", "IP address"),
        ("(1)|(2)|3", "reference"),
        ("1990-|2004", "reference"),
        ("123456|12e345", "more than 38 digits"),
        ("123456|1234e5", "reference"),
        ("R100|R101", "reference"),
        ("Q2.1|Q2.10", "reference"),
        ("PEN-12|PEN-13", "reference"),
        ("TOP 10|TOP 40", "reference"),
        ("DEM 52|REP 48", "reference"),
        ("2 Br|3 Br", "reference"),
        ("PHP 7.4|PHP 8.1", "reference"),
        ("STD 1.25|STD 0.75", "reference"),
        ("7,50 STD|8 STD", "reference"),
        ("SIT 101|SIT 102", "reference"),
        ("LEI 123|LEI 456", "reference"),
        ("AED.1.2|AED.1.3", "reference"),
        ("1.100.200|1.101.200|1.2.3", "no number"),
        ("1,2|3,4|1,2,3", "no number"),
        (&long, "more than 38 digits"),
    ] {
        assert!(doubt(column).contains(cause), "{column}: {}", doubt(column));
    }
}

#[test]
fn a_quantity_vouches_for_rows_like_codes() {
    check(&[
        ("0123,45|0000,50", "decimals (2 places, decimal comma, leading zeros)", "123.45|0.50"),
        ("00.50|-01.25", "decimals (2 places, decimal point, leading zeros)", "0.50|-1.25"),
        ("+12345678|-3", "integers", "12345678|-3"),
        ("331 002 651|83 783 942", "integers", "331002651|83783942"),
        ("1.100.200.150|7.300.000", "integers (decimal comma)", "1100200150|7300000"),
        ("(1)|1,200,000", "integers (decimal point)", "-1|1200000"),
        ("Rp500|Rp1.500.000", r#"integers (decimal comma, unit "Rp")"#, "500|1500000"),
        ("R100.00|R9.99", r#"decimals (2 places, decimal point, unit "R")"#, "100.00|9.99"),
        ("USD 100|USD 5", r#"integers (unit "USD")"#, "100|5"),
    ]);
}

#[test]
fn a_currency_without_decimals_settles_what_no_row_does() {
    check(&[
        ("₩45,000|₩500|12,000", r#"integers (decimal point, unit "₩")"#, "45000|500|12000"),
        ("Rp500|Rp15.000", r#"integers (decimal comma, unit "Rp")"#, "500|15000"),
        ("₩1.234|₩0.987", r#"decimals (3 places, decimal point, unit "₩")"#, "1.234|0.987"),
    ]);
    for column in ["$3.459|$3.599", "¥151.234|¥150.875", "₩1,234|₩1.234", "COP 3.125|COP 4.250"]
    {
        assert!(doubt(column).starts_with("ambiguous column"), "{column}");
    }
}

#[test]
fn rare_ways_to_write_a_unit_make_columns() {
    check(&[
        ("$5 USD|USD $7|USD 9", r#"integers (unit "USD")"#, "5|7|9"),
        ("US $5|US\u{a0}$7", r#"integers (unit "US $")"#, "5|7"),
        ("Rs. 750/-|Rs. 1,500/-", r#"integers (decimal point, unit "Rs.")"#, "750|1500"),
        ("INR 750/-|INR 20/-", r#"integers (unit "INR")"#, "750|20"),
        ("INR. 750|INR. 20", r#"integers (unit "INR")"#, "750|20"),
        ("9,5 SIT|1.200,5 SIT", r#"decimals (1 place, decimal comma, unit "SIT")"#, "9.5|1200.5"),
    ]);
    assert!(doubt("$5 USD|$5 CAD").ends_with("have different units"));
}

#[test]
fn a_stray_row_with_a_rare_unit_is_a_reject() {
    check(&[
        ("$5|$6|$7.50 CAD", r#"integers (unit "$")"#, "5|6|-"),
        ("$5|$6|Rs. 7/-", r#"integers (unit "$")"#, "5|6|-"),
        ("5 zł|6 zł|7 Zł", r#"integers (unit "zł")"#, "5|6|-"),
    ]);
    let rows = ["-1"; 200].into_iter().chain(["STD 1.5"]);
    assert_eq!(column::detect(rows).to_string(), "integers");
}

#[test]
fn a_blank_that_looks_like_a_number_is_none() {
    let options = Options::new().blanks(["-999", "9.99"]);
    check_with(&options, &[("3| -999|9.99", r#"integers (blank "-999", blank "9.99")"#, "3|-|-")]);
}

#[test]
fn a_format_refuses_what_its_column_did_not_have() {
    let format: NumberFormat = r#"integers (decimal comma, unit "kr", blank "9")"#.parse().unwrap();
    for (text, kind, culprit, cause) in [
        ("5 zł", ErrorKind::Inconsistent, "zł", r#"expected the unit "kr", found "zł""#),
        (" 5,5 kr", ErrorKind::Unexpected, "5,5", "expected an integer, found 5.5"),
        ("007", ErrorKind::Unexpected, "0", "found a leading zero, as codes have"),
        ("5.5", ErrorKind::Inconsistent, ".", "found one for a decimal point"),
        ("9", ErrorKind::Empty, "9", "found a blank"),
    ] {
        assert_eq!(without_allocating(|| format.parse_opt(text)), None);
        let error = format.parse(text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span().unwrap()]), (kind, culprit));
        assert!(error.message().ends_with(cause), "{error}");
    }
}

#[test]
fn bad_stored_text_is_refused_at_its_fault() {
    for (text, culprit) in [
        ("numbers", "numbers"),
        ("decimals (39 places)", "39"),
        ("decimals (2 places, decimal point, decimal comma)", "decimal"),
        (r#"integers (unit "kg")"#, "kg"),
        ("integers (2 places)", "2"),
        ("integers (leading zeros", ""),
    ] {
        let error = text.parse::<NumberFormat>().unwrap_err();
        assert_eq!(&text[error.span().unwrap()], culprit, "{error}");
    }
}
