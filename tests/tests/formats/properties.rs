//! Seeded property tests. The properties themselves are in `fallible_tests::properties`.

use fallible_formats::chrono::{DateTime, FixedOffset, SubsecRound};
use fallible_formats::pattern::Pattern;
use fallible_formats::{
    Moment, cookie_date, http_date, iso8601, lenient, number, rfc2822, rfc3339, uuid,
};
use fallible_tests::allocations::without_allocating;
use fallible_tests::properties::{check_dates, check_pattern, check_uuids_and_numbers};
use fallible_tests::samples::{self, PATTERNS, pick};
use fastrand::Rng;

fn inputs(seed: u64, count: usize) -> impl Iterator<Item = Vec<u8>> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |_| match (rng.u8(..8), samples::valid(&mut rng)) {
        (0, _) => samples::arbitrary(&mut rng),
        (1, valid) => valid.into_bytes(),
        (_, valid) => samples::damaged(&mut rng, &valid),
    })
}

#[test]
fn valid_damaged_and_arbitrary_input() {
    inputs(1, 20_000).for_each(|input| check_dates(&input));
    inputs(2, 6_000).for_each(|input| check_uuids_and_numbers(&input));
}

#[test]
fn damaged_dates_that_are_near_a_shortcut_or_have_a_sign() {
    let layouts = ["%a, %e %b %Y %R %z (CET)", "%F %T", "%FT%T%.6f", "-0%FT%R%:z", "+01%Y%m%d"];
    let mut rng = Rng::with_seed(8);
    for _ in 0..4_000 {
        let text = samples::datetime(&mut rng).format(pick(&mut rng, &layouts)).to_string();
        check_dates(&samples::damaged(&mut rng, &text));
    }
}

#[test]
fn valid_and_damaged_patterns() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..2_000 {
        let pattern = pick(&mut rng, PATTERNS);
        let text = samples::any_datetime(&mut rng).format(pattern).to_string();
        check_pattern(pattern, &samples::damaged(&mut rng, &text));
        check_pattern(
            &String::from_utf8_lossy(&samples::damaged(&mut rng, pattern)),
            text.as_bytes(),
        );
    }
}

#[test]
fn no_shadow_allocates() {
    let patterns: Vec<_> =
        PATTERNS.iter().map(|text| Pattern::<Moment>::new(text).unwrap()).collect();
    let mut rng = Rng::with_seed(3);
    let for_patterns = (0..5_000).map(|_| {
        let text = samples::any_datetime(&mut rng).format(pick(&mut rng, PATTERNS)).to_string();
        samples::damaged(&mut rng, &text)
    });
    let fixed = [b"Fri >>13 Sep 2024 12:55:00 GMT".to_vec(), vec![b'1'; 5000]];
    for input in inputs(4, 20_000).chain(for_patterns).chain(fixed) {
        without_allocating(|| {
            let dates = (
                rfc2822::parse_opt(&input),
                rfc3339::parse_opt(&input),
                http_date::parse_opt(&input),
            );
            let looser = (
                cookie_date::parse_opt(&input),
                iso8601::parse_opt(&input),
                lenient::parse_opt(&input),
            );
            let numbers =
                (number::parse_opt::<i64>(&input), number::parse_prefix_opt::<f64>(&input));
            let more =
                (number::parse_opt::<bool>(&input), number::parse_radix_opt::<u8>(&input, 16));
            let ids = (uuid::parse_opt(&input), uuid::parse_hyphenated_opt(&input));
            let by_pattern =
                patterns.iter().filter_map(|pattern| pattern.parse_opt(&input)).count();
            (dates, looser, numbers, more, ids, by_pattern)
        });
    }
}

#[test]
fn what_chrono_formats_is_read_back() {
    let exact = |date: Option<DateTime<FixedOffset>>| date.map(|date| date.to_rfc3339());
    let mut rng = Rng::with_seed(5);
    for _ in 0..5_000 {
        let date = samples::any_datetime(&mut rng);
        let (whole, utc) = (date.trunc_subsecs(0), date.trunc_subsecs(0).to_utc());
        let by = |layout| date.format(layout).to_string();
        assert_eq!(exact(rfc2822::parse_opt(date.to_rfc2822())), exact(Some(whole)));
        assert_eq!(exact(rfc3339::parse_opt(date.to_rfc3339())), exact(Some(date)));
        for layout in ["%+", "%Y%jT%H%M%S%.f%z", "%G-W%V-%u %T%.9f%z"] {
            assert_eq!(
                exact(iso8601::parse_opt(by(layout)).and_then(|m| m.to_datetime())),
                exact(Some(date))
            );
        }
        for text in
            [date.to_string(), format!("{date:?}"), by("%A, %B %-d, %Y %-I:%M:%S%.f %p GMT%z")]
        {
            assert_eq!(
                exact(lenient::parse_opt(text).and_then(|m| m.to_datetime())),
                exact(Some(date))
            );
        }
        for text in ["%a, %d %b %Y %T GMT", "%c"].map(|layout| utc.format(layout).to_string()) {
            assert_eq!(http_date::parse_opt(&text), Some(utc));
            if utc.timestamp() >= 0 {
                assert_eq!(cookie_date::parse_opt(&text), Some(utc));
            }
        }
    }
}

#[test]
fn what_chrono_formats_by_a_pattern_is_read_back() {
    let mut rng = Rng::with_seed(6);
    for layout in PATTERNS {
        let pattern = Pattern::<Moment>::new(layout).unwrap();
        for _ in 0..1_000 {
            let text = samples::any_datetime(&mut rng).format(layout).to_string();
            let date =
                pattern.parse(&text).unwrap().assume_offset(FixedOffset::east_opt(0).unwrap());
            assert_eq!(date.format(layout).to_string(), text);
        }
    }
}
