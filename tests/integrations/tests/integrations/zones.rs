//! Dates that name an IANA zone.

use fallible_formats::lenient::{DateOrder, Options};
use fallible_formats::{ErrorKind, Moment, zoned};
use jiff::tz::{self, AmbiguousOffset, TimeZone};
use jiff::{SignedDuration, Timestamp, ZonedDateTime};

#[test]
fn a_name_is_resolved() {
    for (text, expected) in [
        ("2024-01-13 12:00 America/Los_Angeles", "2024-01-13T12:00:00-08:00[America/Los_Angeles]"),
        ("Sep 13, 2024 2:05 PM (Asia/Kolkata)", "2024-09-13T14:05:00+05:30[Asia/Kolkata]"),
        (" 2024-09-13T12:00[Europe/Paris]\n", "2024-09-13T12:00:00+02:00[Europe/Paris]"),
        ("2024-09-13T12:00+02:00[!Europe/Paris]", "2024-09-13T12:00:00+02:00[Europe/Paris]"),
        ("2024-09-13T12:00Z[Europe/Paris]", "2024-09-13T14:00:00+02:00[Europe/Paris]"),
        ("2024-09-13T12:00:00-00:00[!Europe/Paris]", "2024-09-13T14:00:00+02:00[Europe/Paris]"),
        (
            "2024-03-31T02:30Z[Europe/Paris][u-ca=iso8601]",
            "2024-03-31T04:30:00+02:00[Europe/Paris]",
        ),
        ("2024-10-27T02:30+02:00[Europe/Paris]", "2024-10-27T02:30:00+02:00[Europe/Paris]"),
        (
            "3 Nov 2024 1:30 PST America/Los_Angeles",
            "2024-11-03T01:30:00-08:00[America/Los_Angeles]",
        ),
        ("2024-09-13 12:00 Etc/GMT+5", "2024-09-13T12:00:00-05:00[-05:00]"),
        ("2024-09-13T12:00Z[+02:00]", "2024-09-13T14:00:00+02:00[+02:00]"),
        ("2024-09-13T12:00Z[!-02:30][u-ca=iso8601]", "2024-09-13T09:30:00-02:30[-02:30]"),
        ("2024-09-13T12:00-00:00[Etc/GMT+5]", "2024-09-13T07:00:00-05:00[-05:00]"),
        ("2024-09-13T12:00-00:00[+02:00]", "2024-09-13T14:00:00+02:00[+02:00]"),
        (
            "2024-09-13 12:00 Arabian Standard Time (Asia/Riyadh)",
            "2024-09-13T12:00:00+03:00[Asia/Riyadh]",
        ),
        (
            "2024-09-13 12:00 Arabian Standard Time (Asia/Dubai)",
            "2024-09-13T12:00:00+04:00[Asia/Dubai]",
        ),
        ("2024-09-13T12:00[+02:00]", "2024-09-13T12:00:00+02:00[+02:00]"),
        ("2024-09-13T12:00+08:00[CST]", "2024-09-13T12:00:00+08:00[+08:00]"),
        ("2024-09-13 12:00 +01:00 [UTC]", "2024-09-13T12:00:00+01:00[+01:00]"),
        ("2024-07-13 12:00 BST (Europe/London)", "2024-07-13T12:00:00+01:00[Europe/London]"),
        ("Sat Jul 13 12:00:00 BST 2024 Asia/Dhaka", "2024-07-13T12:00:00+06:00[Asia/Dhaka]"),
        ("OCT 13, 2024 2:05 PM Asia/Kolkata (IST)", "2024-10-13T14:05:00+05:30[Asia/Kolkata]"),
        ("2024-07-13 12:00 Pacific Time (US/Pacific)", "2024-07-13T12:00:00-07:00[US/Pacific]"),
        ("2024-07-13 12:00 IST Eire", "2024-07-13T12:00:00+01:00[Eire]"),
        ("13 Sep 2024 12:00 +0545", "2024-09-13T12:00:00+05:45[+05:45]"),
    ] {
        assert_eq!(zoned::parse(text).unwrap().to_string(), expected);
        assert_eq!(zoned::parse_opt(text).unwrap().to_string(), expected);
    }
    let british = Options::new().order(DateOrder::DayFirst);
    let date = zoned::parse_with("01/07/2024 12:00 Europe/London", british).unwrap();
    assert_eq!(date.to_string(), "2024-07-01T12:00:00+01:00[Europe/London]");
    let sydney = Options::new().zone("EST", "+10:00".parse().unwrap());
    let date = zoned::parse_with("2024-07-01T12:00+10:00[EST]", sydney).unwrap();
    assert_eq!(date.to_string(), "2024-07-01T12:00:00+10:00[+10:00]");
}

#[test]
fn what_is_not_one_instant_is_reported() {
    use ErrorKind::{Ambiguous, Inconsistent, OutOfRange, Unexpected};
    for (text, kind, cause) in [
        (
            "2024-03-31T02:30[Europe/Paris]",
            OutOfRange,
            "the clocks skip it, going from +01:00 to +02:00",
        ),
        ("2024-03-31T02:30+01:00[Europe/Paris]", OutOfRange, "does not occur in Europe/Paris"),
        ("2011-12-30 12:00 Pacific/Apia", OutOfRange, "going from -10:00 to +14:00"),
        (
            "2024-10-27T02:30[Europe/Paris]",
            Ambiguous,
            "twice in Europe/Paris, at +02:00 and then at +01:00",
        ),
        ("2024-10-27T02:30+03:00[Europe/Paris]", Inconsistent, "+02:00 or +01:00, found"),
        ("2024-09-13T12:00+01:00[Europe/Paris]", Inconsistent, "which is +02:00, found"),
        ("2024-09-13T12:00+00:00[Europe/Paris]", Inconsistent, "which is +02:00, found"),
        ("2024-09-13T12:00+01:00[UTC]", Inconsistent, "UTC at that time, which is +00:00"),
        ("2024-09-13T12:00+05:00[Etc/GMT+5]", Inconsistent, "which is -05:00, found"),
        ("2024-09-13T12:00+01:00[+02:00]", Inconsistent, "+02:00"),
        ("2024-01-13 12:00 BST Europe/London", Inconsistent, "Europe/London has at 2024-01-13"),
        ("2024-07-13 12:00 CST America/Chicago", Inconsistent, "found CST"),
        ("2024-07-13 12:00+02:00 IST Asia/Kolkata", Inconsistent, "which is +05:30, found"),
        ("2024-11-03 1:30 AM PT America/Los_Angeles", Ambiguous, "occurs twice"),
        ("2024-03-31 01:30 BST Europe/London", OutOfRange, "the clocks skip it"),
        ("SUN OCT 27 2024 2:30 AM Europe/Paris", Ambiguous, "occurs twice"),
        ("2024-07-13 12:00 IST", Ambiguous, "the zone IST is"),
        ("2024-09-13T12:00[Europe/Atlantis]", Unexpected, r#"database, found "Europe/Atlantis""#),
        ("2024-09-13T12:00+02:00[Etc/Unknown]", Unexpected, r#"database, found "Etc/Unknown""#),
        ("2024-09-13 Europe/Paris", Ambiguous, "expected a time of day"),
        ("2024-09-13 12:00", Ambiguous, "expected an offset"),
        ("2016-12-31T23:59:60Z[Europe/Paris]", OutOfRange, "leap second"),
        ("9999-12-31 23:00 America/New_York", OutOfRange, "expected an instant from"),
    ] {
        let error = zoned::parse(text).unwrap_err();
        assert!(error.kind() == kind && error.message().contains(cause), "{text}: {error:?}");
        assert_eq!(zoned::parse_opt(text), None);
    }
    assert_eq!(zoned::parse(" 2024-10-27T02:30[Europe/Paris]").unwrap_err().span(), Some(18..30));
}

/// Around the changes of every zone: what jiff prints reads back, and without its offset it is the
/// same instant or is reported as occurring twice.
#[test]
fn every_zone_reads_back_around_its_changes() {
    let (rng, mut folds) = (&mut fastrand::Rng::with_seed(13), 0);
    let is_place = |name: &str| name.contains('/') && !name.starts_with("Etc/");
    for name in tz::db().available().filter(|name| is_place(name.as_str())) {
        let zone = TimeZone::get(name.as_str()).unwrap();
        let changes = zone.following(Timestamp::MIN).take(200).step_by(9);
        for change in changes.map(|change| change.timestamp()).chain([Timestamp::UNIX_EPOCH]) {
            let instant = change + SignedDuration::from_secs(rng.i64(-5400..5400));
            let date = ZonedDateTime::new(instant, zone.clone());
            let read = zoned::parse(date.to_string());
            let bare = zoned::parse(format!("{} {name}", date.datetime()));
            match zone.to_ambiguous_timestamp(date.datetime()).offset() {
                AmbiguousOffset::Fold { before, after } => {
                    folds += 1;
                    assert_eq!(bare.unwrap_err().kind(), ErrorKind::Ambiguous, "{date}");
                    // The printed offset has no seconds to tell these apart by.
                    if before.seconds() - after.seconds() < 60 {
                        continue;
                    }
                }
                _ => assert_eq!(bare.unwrap(), date),
            }
            assert_eq!(read.unwrap(), date);
        }
    }
    assert!(folds > 100, "{folds}");
}

#[test]
fn every_annotation_is_honoured_and_checked_as_by_jiff() {
    let names = tz::db().available().map(|name| name.to_string());
    for zone in names.chain(["+02:00", "-05", "+0530", "+00:00", "utc"].map(Into::into)) {
        for offset in ["Z", "+00:00", "+01:00", "+02:00", "-05:00"] {
            for text in ["", "!"].map(|flag| format!("2024-09-13T12:00:00{offset}[{flag}{zone}]")) {
                let [ours, theirs] = [zoned::parse_opt(&text), text.parse().ok()]
                    .map(|date| date.map(|date| (date.timestamp(), date.offset())));
                assert_eq!(ours, theirs, "{text}");
            }
        }
    }
}

/// The abbreviation also tells the two instants of a repeated time apart, where it changes.
#[test]
fn every_zone_settles_its_own_abbreviations() {
    let is_place = |name: &str| name.contains('/') && !name.starts_with("Etc/");
    let half_an_hour = SignedDuration::from_mins(30);
    for name in tz::db().available().filter(|name| is_place(name.as_str())) {
        let zone = TimeZone::get(name.as_str()).unwrap();
        for change in zone.following(Timestamp::UNIX_EPOCH).take(110).step_by(5) {
            let sides = [-half_an_hour, half_an_hour].map(|away| change.timestamp() + away);
            let names = sides.map(|instant| zone.to_offset_info(instant).abbreviation().to_owned());
            if names[0] == names[1] || names.iter().any(|name| name.starts_with(['+', '-'])) {
                continue;
            }
            for (instant, abbreviation) in sides.into_iter().zip(names) {
                let text = format!("{} {abbreviation} {name}", zone.to_datetime(instant));
                assert_eq!(
                    zoned::parse_opt(&text).map(|date| date.timestamp()),
                    Some(instant),
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn an_old_offset_counts_to_the_second_or_to_the_minute() {
    let new_york = TimeZone::get("America/New_York").unwrap();
    let at = |offset| {
        let moment: Moment = format!("1880-01-01T12:00{offset}").parse().unwrap();
        moment.in_zone_opt(&new_york).map(|date| date.timestamp().to_string())
    };
    let instant = Some("1880-01-01T16:56:02Z".to_owned());
    assert_eq!(["", "-04:56:02", "-04:56"].map(at), [instant.clone(), instant.clone(), instant]);
    assert_eq!(["-04:56:03", "-04:57"].map(at), [None, None]);
}
