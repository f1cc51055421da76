//! What the standards write, `lenient` reads alike, also where no shortcut applies.

use fallible_formats::chrono::{DateTime, FixedOffset};
use fallible_formats::{ErrorKind, Moment, http_date, iso8601, lenient, rfc2822, rfc3339};
use fallible_tests::samples;
use fastrand::Rng;

/// The text as it is, and in quotes, which only the shapes take.
#[track_caller]
fn check(text: &str, expected: &str) {
    for text in [text, &format!("\"{text}\"")] {
        let moment = lenient::parse(text).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(moment.to_string(), expected, "{text}");
    }
}

fn shown(instant: DateTime<FixedOffset>) -> String {
    format!("{instant:?}")
}

#[test]
fn every_standard_has_its_own_value() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..2_000 {
        let instant = samples::any_datetime(&mut rng);
        let by = |layout| instant.format(layout).to_string();
        for text in ["%+", "%F %T%:z", "%Ft%T%.3fz"].map(by) {
            check(&text, &shown(rfc3339::parse(&text).unwrap()));
        }
        for text in ["%a, %d %b %Y %T %z", "%-d %b %y %R EST", "%d %b %y %T %z (x)"].map(by) {
            check(&text, &shown(rfc2822::parse(&text).unwrap()));
        }
        for text in
            ["%F", "%Y%m%d", "%Y-%jT%H", "%G-W%V-%uT%T%:z", "%GW%V%uT%H%M,5Z", "%Y%jT%H%M%S"]
                .map(by)
        {
            check(&text, &iso8601::parse(&text).unwrap().to_string());
        }
        let rfc850 = by("%A, %d-%b-%y %T GMT");
        if let Some(instant) = http_date::parse_opt(&rfc850) {
            check(&rfc850, &shown(instant.into()));
        }
    }
}

#[test]
fn a_two_digit_year_has_the_century_of_its_standard() {
    check("13 Sep 60 14:05 GMT (late)", "1960-09-13T14:05:00+00:00");
    check("Tuesday, 01-Jan-69 00:00:00 GMT", "2069-01-01T00:00:00+00:00");
    check("13 Sep 60 14:05", "2060-09-13T14:05:00");
}

#[test]
fn what_a_strict_parser_reads_is_read_alike_or_has_a_second_reading() {
    let mut rng = Rng::with_seed(12);
    for _ in 0..100_000 {
        let valid = samples::valid(&mut rng);
        let input = samples::damaged(&mut rng, &valid);
        let instant = rfc2822::parse_opt(&input).or_else(|| rfc3339::parse_opt(&input));
        let strict = instant.map(Moment::from).or_else(|| iso8601::parse_opt(&input));
        let has_comment = input.contains(&b'(');
        let is_military = matches!(input.trim_ascii(), [.., ..b'A', b'a'..=b'y' | b'A'..=b'Y']);
        let is_like_phone_number = matches!(input[..], [b'+' | b'-', ..])
            && !input.iter().take(8).skip(1).any(|&byte| byte == b'-');
        let Some(strict) = strict.filter(|_| !(has_comment || is_military || is_like_phone_number))
        else {
            continue;
        };
        match lenient::parse(&input) {
            Ok(moment) => assert_eq!(moment, strict, "{}", input.escape_ascii()),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Ambiguous, "{error}"),
        }
    }
}
