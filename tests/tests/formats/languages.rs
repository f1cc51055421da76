//! `lenient` and patterns in languages other than English.

use fallible_formats::chrono::FixedOffset;
use fallible_formats::lenient::{self, DateOrder, Options};
use fallible_formats::pattern::{Defaults, Pattern};
use fallible_formats::{ErrorKind, Language, Moment};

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
        ("de", "1 October 2024", r#"(names are German), found "October""#),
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
