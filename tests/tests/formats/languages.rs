//! `lenient` and patterns in languages other than English.

use fallible_formats::chrono::FixedOffset;
use fallible_formats::lenient::{self, DateOrder, Options};
use fallible_formats::pattern::{Defaults, Pattern};
use fallible_formats::{ErrorKind, Language, Moment, column};

fn options(code: &str) -> Options {
    Options::new().language(code.parse().unwrap()).order(DateOrder::DayFirst)
}

/// The value that the twins agree on, or the message.
#[track_caller]
fn read(text: &str, options: Options) -> String {
    let result = lenient::parse_with(text, options);
    assert_eq!(result.as_ref().ok(), lenient::parse_with_opt(text, options).as_ref(), "{text}");
    result.map_or_else(|error| error.message().to_owned(), |moment| moment.to_string())
}

#[track_caller]
fn by_pattern(code: &str, pattern: &str, text: &str) -> String {
    let defaults = Defaults::new().language(code.parse().unwrap());
    let pattern = Pattern::<Moment>::with_defaults(pattern, defaults).unwrap();
    let result = pattern.parse(text);
    assert_eq!(result.as_ref().ok(), pattern.parse_opt(text).as_ref(), "{text}");
    result.map_or_else(|error| error.message().to_owned(), |moment| moment.to_string())
}

#[test]
fn every_language_is_read_in_any_letter_case() {
    let all = [
        ("en", "Friday, October 4, 2024 at 2:05 PM"),
        ("de", "Freitag, den 4. Oktober 2024 um 14:05 Uhr"),
        ("fr", "le vendredi 4 octobre 2024 à 14 h 05"),
        ("es", "viernes, 4 de octubre de 2024 a las 2:05\u{202f}p.\u{a0}m."),
        ("it", "venerdì 4 ottobre 2024 alle ore 14:05"),
        ("pt", "sexta-feira, 4 de out. de 2024 às 2:05 da tarde"),
        ("nl", "vr 4 okt. 2024 om 14.05 uur"),
        ("sv", "fredag 4 oktober 2024 kl. 2:05 em"),
        ("da", "fredag den 4. oktober 2024 kl. 14.05"),
        ("nb", "fre. 4. okt. 2024, 14:05"),
        ("fi", "perjantaina 4. lokakuuta 2024 klo 14.05"),
        ("pl", "piątek, 4 października 2024 r. o godz. 14:05"),
        ("cs", "pátek 4. října 2024 v 2:05 odp."),
        ("ru", "пятница, 4 октября 2024\u{202f}г. в 14:05"),
        ("uk", "пʼятниця, 4 жовтня 2024 р. о 14:05"),
        ("tr", "4 Ekim 2024 Cuma ÖS 2:05"),
        ("id", "Jumat, 04 Oktober 2024 pukul 14.05"),
        ("ro", "vineri, 4 octombrie 2024 la 14:05"),
        ("hu", "2024. október 4., péntek 14:05"),
        ("el", "Παρασκευή 4 Οκτωβρίου 2024 στις 2:05 μ.μ."),
        ("bg", "петък, 4 октомври 2024 г. в 14:05 ч."),
        ("sk", "piatok 4. októbra 2024 o 14:05"),
        ("hr", "petak, 4. listopada 2024. u 14:05"),
        ("sl", "petek, 4. oktober 2024 ob 14:05"),
        ("ca", "divendres, 4 d’octubre del 2024, a les 14:05"),
    ];
    assert_eq!(all.map(|(code, _)| code.parse::<Language>().unwrap()), Language::ALL);
    for (code, text) in all {
        for text in [text, &text.to_uppercase(), &text.to_lowercase()] {
            assert_eq!(read(text, options(code)), "2024-10-04T14:05:00", "{text}");
        }
        assert_eq!(lenient::parse(text).is_ok(), code == "en", "{text}");
    }
}

#[test]
fn names_have_many_spellings() {
    for (code, want, texts) in [
        (
            "de",
            "2024-03-01",
            &["1. Mrz. 2024", "01-Mär-24", "1. Maerz 2024", "1 Ma\u{308}rz 2024"][..],
        ),
        ("de-AT", "2024-01-01", &["1. Jänner 2024", "1.1.2024 (Montag)", "Mo., 1. Jän. 2024"]),
        ("fr", "2024-02-01", &["1er février 2024", "01-févr.-24", "1 FEVRIER 2024", "1.fév.2024"]),
        ("es", "2024-09-01", &["1.º de septiembre del 2024", "1° set. 2024", "01/sep/24"]),
        ("tr", "2024-05-01", &["1 MAYIS 2024", "1 mayıs 2024", "1 Mayis 2024 Çarşamba"]),
        ("tr", "2024-04-01", &["1 NİSAN 2024", "1 NISAN 2024"]),
        ("cs", "2024-06-01", &["1. červen 2024", "1. června 2024", "1 čvn 2024"]),
        ("cs", "2024-07-01", &["1. červenec 2024", "1. července 2024", "1 čvc 2024"]),
        ("sl", "2024-03-01", &["1. marca 2024", "petek, 1. marec 2024"]),
        ("de", "2024-05-01", &["Mi, 1 May 2024", "Wed, 1. Mai 2024", "May 1, 2024"]),
        ("ru", "2024-05-01", &["1 МАЯ 2024 года", "01.05.2024г.", "01-май-24"]),
    ] {
        for text in texts {
            assert_eq!(read(text, options(code)), want, "{text}");
        }
    }
}

#[test]
fn a_word_with_two_meanings_has_the_one_that_makes_a_date() {
    for (text, want) in [
        ("5 mar 2024", "2024-03-05"),
        ("mar 5, 2024", "2024-03-05"),
        ("mar, 5 mar 2024", "2024-03-05"),
        ("mar. 21.24", "2024-03-21"),
        ("mar, 13 feb 2024", "2024-02-13"),
        ("mar. 13/02/2024", "2024-02-13"),
        ("13 feb 2024, mar", "2024-02-13"),
        ("mar feb 13 14:05:00 2024", "2024-02-13T14:05:00"),
    ] {
        assert_eq!(read(text, options("es")), want, "{text}");
    }
    assert_eq!(by_pattern("es", "%a %d %b %Y", "mar 5 mar 2024"), "2024-03-05");
}

#[test]
fn what_is_not_sure_is_refused() {
    for (code, text, message) in [
        ("fr", "1 jui 2024", r#"(names are French), found "jui""#),
        ("cs", "1 čer 2024", r#"(names are Czech), found "čer""#),
        ("fi", "1 mar 2024", r#"(names are Finnish), found "mar""#),
        ("de", "1 Octobre 2024", r#"(names are German), found "Octobre""#),
        ("es", "mar. 21.05", "expected a year"),
        ("nl", "14:05 maa. 21.05", "expected a"),
        ("cs", "1. 5. 2024 14:05:00 sec", r#"found "sec""#),
        ("ru", "1 мая 2012 14:05 МСК", "needs a database in 2012"),
        ("fr", "1 mai 2024 14:05 HE", r#"found "HE""#),
        ("de", "1 Märzen 2024", r#"(names are German), found "Märzen""#),
        ("ru", "1 г. мая 2024", r#"found "г.""#),
        ("fr", "1 mai 2024 de 9 h à 17 h", r#"found "de""#),
        ("pl", "1 maja 2024 14:05 PT", "ambiguous"),
    ] {
        let found = read(text, options(code));
        assert!(found.contains(message), "{text}: {found}");
    }
}

#[test]
fn a_zone_may_be_spelled_like_a_word() {
    assert_eq!(read("4. 10. 2024 14:05 UT", options("cs")), "2024-10-04T14:05:00+00:00");
    let pacific = options("pl").zone("PT", FixedOffset::west_opt(7 * 3600).unwrap());
    assert_eq!(read("pt. 4 paź 2024 14:05 PT", pacific), "2024-10-04T14:05:00-07:00");
    let german =
        options("de").zone("Mitteleuropäische Sommerzeit", FixedOffset::east_opt(7200).unwrap());
    assert_eq!(
        read("4. Okt. 2024 um 14:05 Mitteleuropäische Sommerzeit", german),
        "2024-10-04T14:05:00+02:00"
    );
}

/// Each text in a language, with its value or a part of its message. No order is given.
#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    for (code, text, want) in cases {
        let found = read(text, Options::new().language(code.parse().unwrap()));
        let is_value = want.starts_with(|first: char| first.is_ascii_digit());
        assert!(if is_value { found == *want } else { found.contains(want) }, "{text}: {found}");
    }
}

/// The value of each row, by the format that is inferred from them all.
fn column(rows: &[&str]) -> Vec<String> {
    let format = column::infer(rows).unwrap();
    rows.iter().map(|row| format.parse(row).unwrap().to_string()).collect()
}

#[test]
fn the_german_am_before_a_date_means_on() {
    let (noon, night) = ("2023-06-20T12:15:00", "2023-06-20T00:15:00");
    check(&[
        ("de", "am 20.06.2023", "2023-06-20"),
        ("de", "12:15 am 20.06.2023", noon),
        ("de", "12.15 am 2023-06-20", noon),
        ("de", "12:15 Uhr am Dienstag, dem 20. Juni 2023", noon),
        ("de", "20.06.2023, 12:15 am Dienstag", noon),
        ("de", "UM 12:15 AM 20.06.2023", noon),
        ("de", "12:15 AM DIENSTAG, 20. JUNI 2023", noon),
        ("de", "20.06.2023, 12:15 am", night),
        ("de", "12:15 AM Dienstag, 20. Juni 2023", night),
        ("de", "12:15am 20.06.2023", night),
        ("de", "Di Jun 20 12:15 am 2023", night),
        ("de", "7 am 20.06.2023", "2023-06-20T07:00:00"),
        ("en", "12:15 am 20.06.2023", night),
    ]);
    let rows = ["09:15 Uhr am 19.06.2023", "12:15 Uhr am 20.06.2023"];
    assert_eq!(column(&rows)[1], noon);
    assert!(lenient::parse_with("am ".repeat(300), options("de")).is_err());
}

#[test]
fn a_short_year_leads_where_that_is_the_custom() {
    check(&[
        ("en", "23. 6. 20. 오전 9:15", "2023-06-20T09:15:00"),
        ("en", "23. 6. 20. PM 9:15", "2023-06-20T21:15:00"),
        ("en", "23/02/20(月)", "2023-02-20"),
        ("en", "20/02/23 星期一", "2023-02-20"),
        ("en", "6/20/23 下午9:15", "2023-06-20T21:15:00"),
        ("en", "23/06/20 下午9:15", "(day first) or 2023-06-20 (year first)"),
        ("hu", "23. jún. 20.", "2023-06-20"),
        ("hu", "23. június 5., hétfő", "2023-06-05"),
        ("hu", "23.06.20.", "2023-06-20"),
        ("hu", "98-jún-20", "1998-06-20"),
        ("hu", "20-jún-98", "1998-06-20"),
        ("hu", "23-jún-20", "ambiguous"),
        ("hu", "23. May 20.", "ambiguous"),
        ("en", "23/06/20 20:15 JST (日本時間)", "ambiguous"),
        ("hu", "20-Jun-23", "2023-06-20"),
        ("hr", "20. 6. 23.", "2023-06-20"),
        ("de", "20. Jun. 23.", "2023-06-20"),
    ]);
    assert_eq!(read("23-jún-20", options("hu")), "2020-06-23");
    assert_eq!(read("23-jún-20", options("hu").order(DateOrder::YearFirst)), "2023-06-20");
    let hungarian = ["23. jún. 20.", "21. márc. 20.", "19. szept. 20.", "17. febr. 20."];
    assert_eq!(column(&hungarian), ["2023-06-20", "2021-03-20", "2019-09-20", "2017-02-20"]);
    let options = column::Options::new().language(Language::Hungarian);
    let format = column::infer_with(["20. 06. 98", "21. 06. 99"], &options).unwrap();
    assert_eq!(format.parse("20. 06. 98").unwrap().to_string(), "1998-06-20");
    let korean = ["23. 6. 20. 오전 9:15", "21. 3. 20. 오후 9:15"];
    assert_eq!(column(&korean), ["2023-06-20T09:15:00", "2021-03-20T21:15:00"]);
}

#[test]
fn a_remark_that_may_tell_the_half_of_the_day_is_refused() {
    let (refused, as_written) = ("ambiguous: the remark", "2023-06-20T08:15:00+01:00");
    check(&[
        ("de", "20.06.2023 8:15 MEZ (abends)", refused),
        ("de", "20.06.2023 08:15:00 +0100 (Abend)", refused),
        ("de", "20.06.2023 8:15 +0100 (ABENDS)", refused),
        ("es", "20/06/2023 8:15 CET (después de cenar)", refused),
        ("en", "20.06.2023 8:15 CET (du soir)", refused),
        ("en", "2023/06/20 8:15 JST (夜)", refused),
        ("de", "20.06.2023 8:15 MEZ (morgens)", as_written),
        ("fr", "20/06/2023 8:15 CET (du mat.)", as_written),
        ("de", "20.06.2023 8:15 MEZ (Zürich)", as_written),
        ("fr", "20/06/2023 8:15 CET (heure locale)", as_written),
        ("de", "20.06.2023 08:15 MEZ (aktualisiert)", as_written),
        ("de", "20.06.2023 8:15 AM MEZ (aktualisiert)", as_written),
        ("de", "20.06.2023 8:15 MEZ (aktualisiert)", as_written),
        ("de", "20.06.2023 8:15 MEZ (ca.)", as_written),
        ("de", "20.06.2023 8:15 MEZ (abends aktualisiert)", refused),
        ("fr", "20/06/2023 8:15 CET (mis à jour)", as_written),
        ("fr", "20/06/2023 8:15 UTC (temps universel)", "2023-06-20T08:15:00+00:00"),
        ("en", "2023/06/20 2:15 JST (深夜)", "2023-06-20T02:15:00+09:00"),
        ("en", "20.06.2023 8:15 CET (updated)", as_written),
        ("de", "Tue, 20 Jun 2023 10:15 GMT (updated)", "2023-06-20T10:15:00+00:00"),
        ("ru", "20.06.2023 8:15 (МСК)", "2023-06-20T08:15:00+03:00"),
        ("de", "20.06.2023 20:15 MEZ (abends)", "2023-06-20T20:15:00+01:00"),
    ]);
}

#[test]
fn a_remark_that_names_another_day_is_refused() {
    let (refused, as_written) = ("ambiguous: the remark", "2023-06-20T23:15:00+01:00");
    check(&[
        ("de", "20.06.2023 23:15 MEZ (am nächsten Tag)", refused),
        ("de", "20.06.2023 23:15 +0100 (Folgetag)", refused),
        ("de", "20.06.2023 23:15 +0100 (FOLGETAG)", refused),
        ("de", "20.06.2023 23:15 MEZ (+1 Tag)", refused),
        ("fr", "20/06/2023 02:15 CET (lendemain)", refused),
        ("es", "20/06/2023 02:15 CET (del día siguiente)", refused),
        ("ru", "20.06.2023 02:15 МСК (на следующий день)", refused),
        ("en", "20/06/2023 02:15 CET (the following day)", refused),
        ("en", "2023/06/20 02:15 JST (翌日)", refused),
        ("de", "20.06.2023 23:15 MEZ (nächster Termin)", as_written),
        ("de", "20.06.2023 23:15 MEZ (gestern)", as_written),
        ("fr", "20/06/2023 23:15 CET (jour férié)", as_written),
    ]);
}

#[test]
fn an_apostrophe_marks_a_short_year_before_any_time() {
    check(&[
        ("en", "'14/04/08T103750", "2014-04-08T10:37:50"),
        ("en", "'14/04/08T1037", "2014-04-08T10:37:00"),
        ("en", "'14APR08T1037", "2014-04-08T10:37:00"),
        ("en", "'14/04/2008T103750", "2008-04-14T10:37:50"),
        ("en", "'14th April 2008", "2008-04-14"),
        ("es", "'14 de abril de 2008", "2008-04-14"),
    ]);
}

#[test]
fn a_remark_that_may_name_another_zone_is_refused() {
    let (refused, central) = ("ambiguous: the remark", "2023-01-20T20:15:00-06:00");
    check(&[
        ("it", "20/01/2023 20:15 CST (Pechino)", refused),
        ("it", "20/01/2023 20:15 CST (cinese)", refused),
        ("es", "20/01/2023 20:15 PST (Filipinas)", refused),
        ("en", "20/01/2023 20:15 CST (heure de Chine)", refused),
        ("en", "20/01/2023 20:15 CST (Пекин)", refused),
        ("de", "20.01.2023 20:15 MEZ (Sommerzeit)", refused),
        ("ru", "20.01.2023 20:15 CST (Чикаго)", central),
        ("es", "20/01/2023 20:15 CST (hora del centro de México)", central),
        ("es", "20/01/2023 20:15 CST (CDMX)", central),
        ("es", "20/01/2023 20:15 CST (actualizado)", central),
        ("es", "20/01/2023 20:15 EST (Estados Unidos)", "2023-01-20T20:15:00-05:00"),
        ("en", "20/01/2023 20:15 CST (Omaha)", central),
        ("it", "20/01/2023 20:15 -0600 (Pechino)", central),
        ("es", "20/01/2023 20:15 EST (actualizado)", "2023-01-20T20:15:00-05:00"),
        ("de", "20.06.2023 20:15 MESZ (Sommerzeit)", "2023-06-20T20:15:00+02:00"),
    ]);
}

#[test]
fn a_language_has_its_own_abbreviations_of_zones() {
    for (code, name, offset) in [
        ("de", "OESZ", "+03:00"),
        ("fr", "HNP", "-08:00"),
        ("fr", "HAPM", "-02:00"),
        ("cs", "SELČ", "+02:00"),
        ("sk", "SEC\u{30c}", "+01:00"),
        ("ru", "мск", "+03:00"),
        ("tr", "TSİ", "+03:00"),
        ("bg", "Гринуич+2", "+02:00"),
        ("hr", "cet", "+01:00"),
    ] {
        let (text, want) =
            (format!("20.06.2023 20:15 {name}"), format!("2023-06-20T20:15:00{offset}"));
        assert_eq!(read(&text, options(code)), want, "{text}");
        if code != "bg" {
            assert_eq!(by_pattern(code, "%d.%m.%Y %H:%M %Z", &text), want, "{text}");
        }
    }
    assert_eq!(read("20. 6. 2023 20.15 CET", options("sl")), "2023-06-20T20:15:00+01:00");
}

#[test]
fn a_decomposed_accent_keeps_two_weekdays_apart() {
    for thursday in ["\u{161}t", "s\u{30c}t", "S\u{30c}T"] {
        assert_eq!(by_pattern("sk", "%a %F", &format!("{thursday} 2023-06-22")), "2023-06-22");
    }
    assert_eq!(by_pattern("sk", "%a %F", "st 2023-06-21"), "2023-06-21");
}

#[test]
fn only_a_name_draws_the_advice_to_give_a_zone() {
    for (row, is_zone) in [
        ("2023-06-20*", false),
        ("2023-06-20 20:15†", false),
        ("2023-06-20 or", false),
        ("2023-06-20 XYZ", true),
        ("2023-06-20 20:15 Ortszeit", true),
        ("2023-06-20 Pacific Time", true),
    ] {
        let error = column::infer([row; 2]).unwrap_err();
        assert_eq!(error.message().contains("which needs `Options::zone`"), is_zone, "{error}");
    }
}

#[test]
fn patterns_take_any_spelling_with_or_without_its_dot() {
    for (code, pattern, text) in [
        ("fr", "%d %b %Y", "4 oct. 2024"),
        ("fr", "%a %d %b. %Y", "VEN 4 octobre. 2024"),
        ("fr", "%d.%b.%Y", "4.oct.2024"),
        ("fr", "%d.%b.%Y", "4.oct..2024"),
        ("pt", "%A, %d de %B de %Y", "sexta-feira, 4 de outubro de 2024"),
        ("ru", "%a%d%b%Y", "Пт04ОКТ2024"),
    ] {
        assert_eq!(by_pattern(code, pattern, text), "2024-10-04", "{text}");
    }
    for text in ["2024-10-04 2:05 p. m.", "2024-10-04 2:05 PM"] {
        assert_eq!(by_pattern("es", "%F %I:%M %p", text), "2024-10-04T14:05:00");
    }
    assert!(by_pattern("de", "%a %F", "Do 2024-10-04").contains("is Friday, found Thursday"));
    assert_eq!(
        by_pattern("de", "%d %b %Y", "4 Oct 2024"),
        r#"invalid date for "%d %b %Y": expected the name of a month (names are German), found "Oct""#
    );
}

#[test]
fn damaged_text_is_an_error_inside_the_input() {
    let text = "sexta-feira, 1.º de março de 2024 às 2:05 da tarde".as_bytes();
    for (at, byte) in (0..text.len()).flat_map(|at| (0..=u8::MAX).map(move |byte| (at, byte))) {
        for rest in [&text[at + 1..], &[]] {
            let damaged = [&text[..at], &[byte], rest].concat();
            let span = lenient::parse_with(&damaged, options("pt")).err().and_then(|it| it.span());
            assert!(span.is_none_or(|span| span.end <= damaged.len()));
        }
    }
    assert!(lenient::parse_with("ä".repeat(1000), options("de")).is_err());
}

#[test]
fn a_language_is_its_code() {
    for language in Language::ALL {
        assert_eq!(language.to_string().parse::<Language>().unwrap(), *language);
    }
    assert_eq!(
        ["DE_at", "no"].map(|code| code.parse().ok()),
        [Language::German, Language::Norwegian].map(Some)
    );
    let error = "german".parse::<Language>().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    assert!(
        error.message().starts_with("invalid language: expected one of en, de, fr,"),
        "{error}"
    );
    assert_eq!(Options::new().language(Language::English), Options::new());
}
