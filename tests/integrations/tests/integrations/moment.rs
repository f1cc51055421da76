//! `Moment` and chrono's types.

use fallible_formats::Moment;
use fallible_formats::chrono::{DateTime, FixedOffset, NaiveDate, NaiveTime, Timelike, Utc};

fn east(seconds: i32) -> FixedOffset {
    FixedOffset::east_opt(seconds).unwrap()
}

#[test]
fn it_is_made_of_parts() {
    let date = Moment::from(NaiveDate::from_ymd_opt(2024, 9, 13).unwrap());
    let local = date.with_time(NaiveTime::from_hms_opt(12, 55, 0).unwrap());
    let placed = local.with_offset(east(7200));
    assert_eq!(
        [date, date.with_offset(east(-1800)), local, placed, placed.with_offset(east(0))]
            .map(|moment| moment.to_string()),
        [
            "2024-09-13",
            "2024-09-13-00:30",
            "2024-09-13T12:55:00",
            "2024-09-13T12:55:00+02:00",
            "2024-09-13T12:55:00+00:00",
        ]
    );
    assert_eq!(Moment::new(placed.date(), placed.time(), placed.offset()), placed);
}

#[test]
fn it_takes_chronos_values() {
    let instant = DateTime::parse_from_rfc3339("2017-01-01T08:59:60.5+09:00").unwrap();
    assert_eq!(Moment::from(instant).to_string(), "2017-01-01T08:59:60.500+09:00");
    assert_eq!(Moment::from(instant.to_utc()).to_string(), "2016-12-31T23:59:60.500+00:00");
    assert_eq!(Moment::from(instant.naive_local()).to_string(), "2017-01-01T08:59:60.500");
    assert_eq!(Moment::from(instant).to_datetime(), Some(instant));
}

#[test]
fn a_leap_second_within_a_minute_is_the_second_that_chrono_prints() {
    let odd = NaiveTime::from_hms_opt(12, 0, 30).unwrap().with_nanosecond(1_500_000_000).unwrap();
    let moment = Moment::from(NaiveDate::default().and_time(odd));
    assert_eq!(moment.time(), NaiveTime::from_hms_milli_opt(12, 0, 31, 500));
    assert_eq!(moment.time().unwrap().to_string(), odd.to_string());
}

#[test]
fn the_ends_of_chronos_range_do_not_panic() {
    for (end, outwards) in [(DateTime::<Utc>::MIN_UTC, -3600), (DateTime::<Utc>::MAX_UTC, 3600)] {
        for offset in [outwards, 0, -outwards] {
            let moment = Moment::from(end.with_timezone(&east(offset)));
            assert_eq!(moment.to_datetime().unwrap(), end);
        }
        let beyond = Moment::from(end.naive_utc()).with_offset(east(-outwards));
        assert_eq!((beyond.to_datetime(), beyond.assume_utc()), (None, end));
    }
}
