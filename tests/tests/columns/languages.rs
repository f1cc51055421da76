//! A column settles its language.

use fallible_formats::column::{self, Assumption, Format, Kind, Options, Survey};
use fallible_formats::{ErrorKind, Language};

use crate::{infer, read, refusal};

/// The stored text of the kind and its first value, or the doubt.
#[track_caller]
fn detect(values: &[&str], options: &Options) -> String {
    match column::detect_with(values, options).unwrap() {
        Kind::Text { doubt } => doubt.unwrap_or_default(),
        kind => {
            let stored: Kind = kind.to_string().parse().unwrap();
            format!("{stored} = {}", stored.parse(values[0]).unwrap())
        }
    }
}

#[test]
fn the_language_is_the_one_that_reads_most_rows() {
    for (values, want) in [
        (
            &["15. Jan. 2024", "15. Feb. 2024", "15. März 2024"][..],
            "dates: %d. %B %Y (language de) = 2024-01-15",
        ),
        (&["15. Januar 2024", "15. Dezember 2024"], "dates: %d. %B %Y (language de) = 2024-01-15"),
        (&["15-jan.-2024", "15-maj-2024"], "dates: %d-%b-%Y (language sv) = 2024-01-15"),
        (&["15-mar-24", "15-ene-24"], "dates: %d-%b-%y (language es) = 2024-03-15"),
        (&["mar, 5 mar 2024", "jue, 4 abr 2024"], "dates: %a, %d %b %Y (language es) = 2024-03-05"),
        (&["2 lis 2010", "3 sty 2011"], "dates: %d %b %Y (language pl) = 2010-11-02"),
        (&["2 lis 2010", "3 sij 2011"], "dates: %d %b %Y (language hr) = 2010-10-02"),
        (
            &["13.9.2024 klo 14.05"],
            "dates: %d.%m.%Y klo %H.%M (day first, language fi) = 2024-09-13T14:05:00",
        ),
        (&["janvier 2024"], "months: %B %Y (language fr) = 2024-01"),
        (&["апр. 2028 г.", "май 2028 г."], "months: %b %Y г. (language ru) = 2028-04"),
        (&["14:05 Uhr"], "times: %H:%M Uhr (language de) = 14:05:00"),
    ] {
        assert_eq!(detect(values, &Options::new()), want);
    }
}

#[test]
fn english_stays_unless_another_language_reads_more() {
    for (values, want) in [
        (&["15 Jan 2024", "15 Mar 2024"][..], "%d %b %Y"),
        (&["15 Jan 2024", "15 May 2024", "15 Okt 2024"], "%d %b %Y"),
        (&["2024-09-13", "2024-09-14", "Pro 2024", "5 h"], "ISO 8601"),
        (&["2024-09-13", "2024-09-14", "1 août 2024", "1 März 2024"], "ISO 8601"),
    ] {
        let format = infer(values);
        assert_eq!((&*format.to_string(), format.assumptions()), (want, &[][..]));
    }
}

#[test]
fn a_tie_is_ambiguous_only_if_the_values_differ() {
    let values = ["2 listopada 2010", "3 listopada 2010"];
    assert!(refusal(&values, ErrorKind::Ambiguous).starts_with(
        "ambiguous column: Polish and Croatian read as many values, but differ on those such as \
         row 0 (\"2 listopada 2010\"); give `Options::language`"
    ));
    let polish = column::infer_with(values, &Options::new().language(Language::Polish)).unwrap();
    assert_eq!((&*read(&polish, values[0]), polish.assumptions()), ("2010-11-02", &[][..]));

    let language = Language::German;
    assert_eq!(infer(&["2 mai 2010"]).assumptions(), [Assumption::Language { language }]);
}

#[test]
fn english_settles_no_tie_that_is_about_most_rows() {
    // Hungarian has the year first, and Swedish and English have it last.
    let values = ["23. jan. 21.", "02. máj. 13.", "04. dec. 15."];
    let doubt = detect(&values, &Options::new());
    assert!(doubt.contains("Swedish and Hungarian read as many values"), "{doubt}");
    assert_eq!(
        detect(&values, &Options::new().language(Language::Hungarian)),
        "dates: %y. %b. %d. (language hu) = 2023-01-21"
    );
    assert_eq!(infer(&["15 Jan 2024", "2 lis 2010"]).to_string(), "%d %b %Y");
}

#[test]
fn a_given_language_is_the_only_one() {
    let english = Options::new().language(Language::English);
    let format = column::infer_with(["1 Jan 2024", "1 Okt 2024"], &english).unwrap();
    assert_eq!((&*format.to_string(), &*read(&format, "1 Okt 2024")), ("%d %b %Y", "-"));
    let error = column::infer_with(["1 Okt 2024"], &Options::new().language(Language::French));
    assert!(error.unwrap_err().message().contains("(names are French)"));
}

#[test]
fn english_rows_in_a_given_language_are_called_english() {
    let german = Options::new().language(Language::German);
    for row in ["Oct 15, 2024", "Tuesday 15.10.2024", "2024-Dec-24 18:00"] {
        assert_eq!(
            column::infer_with([row], &german).unwrap_err().message(),
            "not a column of dates: 1 of 1 values are no date, such as row 0, whose names are \
             English and not German; see `Options::language`"
        );
    }
    let error = column::infer_with(["20240913", "soon", "later"], &german).unwrap_err();
    assert!(error.message().contains("bare number"), "{error}");
}

#[test]
fn given_patterns_settle_it_too() {
    let given = |pattern, values| detect(values, &Options::new().pattern(pattern));
    assert_eq!(
        given("Fin : %d %B %Y", &["Fin : 15 mars 2024", "Fin : 15 août 2024"]),
        "dates: Fin : %d %B %Y (language fr) = 2024-03-15"
    );
    assert_eq!(given("%b-%y", &["ene-24"]), "months: %b-%y (language es) = 2024-01");
    assert!(given("<%d %b %Y>", &["<2 lis 2010>"]).contains("Polish and Croatian"));
}

#[test]
fn names_and_measures_stay_text() {
    for values in [&["Pro 2019", "Pro 2021"][..], &["1em", "1.25em"], &["12 h", "10 h"]] {
        assert!(
            detect(values, &Options::new()).ends_with("give `Options::language`"),
            "{values:?}"
        );
    }
    let czech = Options::new().language(Language::Czech);
    assert_eq!(detect(&["Pro 2019"], &czech), "months: %b %Y (language cs) = 2019-12");
    assert_eq!(detect(&["12 rue du 8 mai 1945", "Via 20 Settembre 4"], &Options::new()), "");
    assert!(detect(&["13 janv."], &Options::new()).ends_with("if you give `Options::year`"));
}

#[test]
fn an_unknown_language_in_a_stored_format_is_pointed_at() {
    let error = "%d %b %Y (language xx)".parse::<Format>().unwrap_err();
    assert_eq!(error.span(), Some(19..21), "{error}");
}

#[test]
fn neither_the_order_of_rows_nor_their_partition_matters() {
    const MONTHS: [&str; 10] =
        ["Jan", "Mar", "May", "Okt", "März", "lis", "lip", "sty", "ene", "Januar"];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let months = &MONTHS[random.usize(..9)..];
        let months = &months[..random.usize(1..=months.len())];
        let mut rows: Vec<String> = (0..random.usize(1..30))
            .map(|_| {
                let (day, month) = (random.u8(29..33), months[random.usize(..months.len())]);
                match random.u8(..8) {
                    0 => format!("2024-01-{day}"),
                    1 => format!("Fri, {day} {month} 2024 14:05:00 GMT"),
                    2 => format!("mar {day} {month} 2024"),
                    _ => format!("{day} {month} 2024"),
                }
            })
            .collect();
        let whole = column::infer(&rows).map_err(|error| error.kind());
        random.shuffle(&mut rows);
        let mut merged = Survey::new(&Options::new());
        for piece in rows.chunks(random.usize(1..10)) {
            let mut survey = Survey::new(&Options::new());
            survey.extend(piece);
            merged.merge(&survey).unwrap();
        }
        assert_eq!(merged.finish().map_err(|error| error.kind()), whole, "{rows:?}");

        // No language reads more rows than the one that was taken.
        let count = |format: &Format| rows.iter().filter_map(|row| format.parse_opt(row)).count();
        let Some(found) = whole.ok().filter(|it| it.to_string().contains("language")) else {
            continue;
        };
        for language in [Language::English, Language::German, Language::Spanish, Language::Polish] {
            let given = column::infer_with(&rows, &Options::new().language(language));
            assert!(given.map_or(0, |given| count(&given)) <= count(&found), "{rows:?}");
        }
    }
}

#[test]
fn a_stray_row_does_not_choose_the_language() {
    for stray in ["5 out 10", "2 Pro 2019", "e22-07-29"] {
        let format = crate::infer(&["2022-07-29", stray]);
        assert_eq!(format.to_string(), "ISO 8601", "{stray}");
    }
    let format = crate::infer(&["25-Sept.-1999", "10-July-2006", "09-Sept.-1998"]);
    assert_eq!(crate::read(&format, "10-July-2006"), "2006-07-10");
    assert_eq!(crate::read(&format, "25-Sept.-1999"), "1999-09-25");
}

#[test]
fn prose_takes_no_more_memory_as_it_goes_on() {
    let words = ["de", "mar", "set", "lis", "um", "pro", "kl", "sob", "dom", "ago", "street", "pe"];
    let mut random = fastrand::Rng::with_seed(1);
    let mut row = || (0..6).fold("7 x".to_owned(), |row, _| row + " " + words[random.usize(..12)]);
    let rows: Vec<String> = (0..400).map(|_| row()).collect();
    let mut survey = column::Survey::new(&column::Options::new().pattern("%b-%y"));
    survey.extend(&rows[..200]);
    let before = fallible_tests::allocations::count();
    survey.extend(&rows[200..]);
    assert_eq!(fallible_tests::allocations::count(), before);
}

#[test]
fn a_row_may_have_an_english_name_beside_its_own() {
    for (rows, values) in [
        (
            ["Wed, 13 Mär 2024 10:00:00 +0100", "Thu, 10 Okt 2024 10:00:00 +0200"],
            ["2024-03-13T10:00:00+01:00", "2024-10-10T10:00:00+02:00"],
        ),
        (["Mi, 15 May 2024", "Do, 16 Mai 2024"], ["2024-05-15", "2024-05-16"]),
    ] {
        let format = infer(&rows);
        assert!(format.to_string().ends_with("free-form text (language de)"), "{format}");
        assert_eq!(rows.map(|row| read(&format, row)), values);
    }
}
