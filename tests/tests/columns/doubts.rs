//! Why a column is text, as words and as values.

use fallible_formats::column::{self, Cure, Doubt, Kind, Options, Survey};
use fallible_formats::lenient::DateOrder;

/// The doubt, which must be the one that `detect` puts in words.
#[track_caller]
fn doubt(column: &str, options: &Options) -> Doubt {
    let mut survey = Survey::new(options);
    survey.extend(column.split('|'));
    let doubt = survey.doubt().expect(column);
    let Ok(Kind::Text { doubt: Some(words) }) = survey.detect() else { panic!("{column}") };
    assert_eq!(doubt.to_string(), words);
    doubt
}

#[test]
fn a_doubt_has_its_cures_as_values() {
    for (column, cures) in [
        ("01/02/2024", &[Cure::Order][..]),
        ("25/12/2023|12/25/2023", &[Cure::Order]),
        ("1,234", &[Cure::Decimal]),
        ("1,5|1.5", &[Cure::Decimal]),
        ("Jan-24", &[Cure::Pattern, Cure::Year]),
        ("3:45", &[Cure::Pattern]),
        ("Jun 14 15:16:01", &[Cure::Year]),
        ("2024-06-14 15:16 IST", &[Cure::Zone]),
        ("2 lis 2010", &[Cure::Language]),
        ("1 Sep 45|1 Sep 50|1 Sep 60|1 Sep 70|1 Sep 80", &[Cure::TwoDigitYearsFrom]),
        ("00501", &[]),
    ] {
        let doubt = doubt(column, &Options::new());
        assert_eq!(doubt.cures().collect::<Vec<_>>(), cures, "{doubt}");
        assert!(cures.iter().all(|cure| doubt.to_string().contains(&cure.to_string())), "{doubt}");
        assert!(!doubt.in_terms("line", |_| "a flag").contains("Options"), "{doubt}");
    }
    let at_odds = doubt("12/25/2023", &Options::new().order(DateOrder::DayFirst));
    assert_eq!(
        at_odds.in_terms("line", |cure| format!("{cure:?}")),
        r#"inconsistent column: line 0 ("12/25/2023") is month first, but Order says day first"#
    );
    for column in [["25/12/2023"], ["Ada"]] {
        let mut survey = Survey::new(&Options::new());
        survey.extend(column);
        assert_eq!(survey.doubt(), None);
    }
}

#[test]
fn a_cell_is_not_put_in_other_terms() {
    let doubt = doubt("1|2|3|row 1 (\"`Options::order`", &Options::new());
    assert!(
        doubt.in_terms("line", |_| "a flag").ends_with(r#"line 3 ("row 1 ("`Options::order`")"#)
    );
    assert_eq!(doubt.cures().count(), 0);
}

#[test]
fn a_cell_is_escaped_wherever_it_is_cited() {
    for sign in ['\x1b', '\n', '\u{9b}', '\u{202e}', '\u{3164}'] {
        let remark = format!("({sign})");
        let doubts = [
            format!("Jun 14 15:16 UTC {remark}"),
            format!("01/02/2024 15:16 +0100 {remark}"),
            format!("1|2|3|{remark}"),
        ];
        let assumed = column::detect([&format!("25/12/2024 15:16 +0100 {remark}"), "01/02/2024"]);
        let mut said: Vec<String> = assumed.assumptions().iter().map(ToString::to_string).collect();
        said.extend(doubts.iter().filter_map(|rows| match column::detect(rows.split('|')) {
            Kind::Text { doubt } => doubt,
            _ => None,
        }));
        assert!(said.iter().any(|words| words.contains('\\')), "{said:?}");
        assert!(!said.concat().contains(sign), "{said:?}");
    }
}

#[test]
fn an_assumption_has_its_cure_as_a_value() {
    let kind = column::detect(["25 Dec 47"]);
    let [century] = kind.assumptions() else { panic!("{kind}") };
    assert_eq!(century.cure(), Some(Cure::TwoDigitYearsFrom));
    assert!(century.in_terms(|_| "--from").ends_with("a guess at the century (--from)"));
}
