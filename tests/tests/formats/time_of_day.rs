//! `iso8601::parse_time`.

use fallible_formats::iso8601;
use fallible_tests::allocations::without_allocating;
use fallible_tests::properties::check_time_of_day;
use fallible_tests::samples::{self, pick};
use fastrand::Rng;

use crate::{check_messages, check_table};

#[test]
fn values_and_faults() {
    check_table(
        |text| iso8601::parse_time(text).map(|time| time.to_string()),
        &[
            ("14:05:00.250+02:00", "14:05:00.250+02:00"),
            ("14:05", "14:05:00"),
            ("T14", "14:00:00"),
            ("14,5Z", "14:30:00+00:00"),
            ("140507-0330", "14:05:07-03:30"),
            ("t2024-09", "20:24:00-09:00"),
            ("23:59:60", "23:59:60"),
            ("01:59:60+02", "01:59:60+02:00"),
            ("", "Empty"),
            ("T", "UnexpectedEnd"),
            ("14:", "UnexpectedEnd"),
            ("9:30", "Unexpected :"),
            ("14:60", "OutOfRange 60"),
            ("24:00", "OutOfRange 24"),
            ("12:00:60", "OutOfRange 60"),
            ("14:05+24:00", "OutOfRange 24"),
            ("2024-09", "Ambiguous 2024-"),
            ("09-13", "Ambiguous 09-"),
        ],
    );
}

#[test]
fn messages() {
    check_messages(
        "invalid ISO 8601 time",
        |text| iso8601::parse_time(text),
        &[
            ("14:0500", "expected ':' after the minute, found '0'"),
            ("T1405:00", "expected no ':' after the minute, as the hour has none, found ':'"),
            (
                "2024-09-13",
                "expected 'T' or ':' to mark a time, found what may be the start of a date",
            ),
        ],
    );
}

#[test]
fn valid_and_damaged_times_read_as_they_do_after_a_date() {
    let layouts = ["%T", "%R%:z", "T%H%M%S%z", "%T%.3fZ", "%H,5", "%H%M"];
    let mut rng = Rng::with_seed(1);
    for _ in 0..10_000 {
        let text = samples::any_datetime(&mut rng).format(pick(&mut rng, &layouts)).to_string();
        assert!(iso8601::parse_time_opt(&text).is_some(), "{text}");
        let damaged = samples::damaged(&mut rng, &text);
        check_time_of_day(text.as_bytes());
        check_time_of_day(&damaged);
        without_allocating(|| iso8601::parse_time_opt(&damaged));
    }
}
