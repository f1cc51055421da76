//! `Moment` and chrono's types.

use fallible_formats::chrono::{
    DateTime, Datelike, FixedOffset, NaiveDate, NaiveTime, Timelike, Utc,
};
use fallible_formats::{Error, Moment};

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

#[test]
fn whatever_it_prints_is_read_back() {
    let rng = &mut fastrand::Rng::with_seed(11);
    let [first, last] = [NaiveDate::MIN, NaiveDate::MAX].map(|date| date.num_days_from_ce());
    for _ in 0..100_000 {
        let days = [first, last, rng.i32(first..last), rng.i32(-400_000..4_000_000)];
        let date = NaiveDate::from_num_days_from_ce_opt(rng.choice(days).unwrap()).unwrap();
        let seconds = [0, 86_399, rng.u32(..86_400), rng.u32(..1440) * 60 + 59];
        let unit = 10_u32.pow(rng.u32(..=9));
        let time = NaiveTime::from_num_seconds_from_midnight_opt(rng.choice(seconds).unwrap(), 0)
            .and_then(|time| time.with_nanosecond(rng.u32(..2_000_000_000) / unit * unit));
        let offsets = [0, rng.i32(-59..60), rng.i32(-1439..1440) * 60, rng.i32(-86_399..86_400)];
        let offset = Some(east(rng.choice(offsets).unwrap()));
        let moment = Moment::new(date, time.filter(|_| rng.bool()), offset.filter(|_| rng.bool()));

        let text = moment.to_string();
        assert_eq!(text.parse().map_err(|error: Error| error.to_string()), Ok(moment));
        assert_eq!(Moment::from_str_opt(&text), Some(moment));
    }
}
