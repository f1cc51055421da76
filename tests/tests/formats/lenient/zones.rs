//! Offsets, names of zones, and what stands in brackets.

use fallible_formats::ErrorKind;
use fallible_formats::chrono::FixedOffset;
use fallible_formats::lenient::{self, Options};

use super::{all_mean, all_refused, check};

#[test]
fn offsets_and_names() {
    all_mean(
        "2024-09-13T14:05:00+02:00",
        &[
            "Fri Sep 13 14:05:00 CEST 2024",
            "Fri Sep 13 02:05:00 PM MEST 2024",
            "Fri 13 Sep 2024 02:05:00 PM +02",
            "Fri Sep 13 14:05:00 2024 +0200",
            "Fri Sep 13 14:05:00 +0200 2024",
            "2024-09-13 14:05:00 +0200",
            "2024-09-13 14:05:00 +0200 CEST m=+0.000012",
            "2024-09-13 14:05:00 +0200 +02",
            "2024-09-13 14:05:00 +0200 IST",
            "13 Sep 2024 14:05 GMT+2",
            "13 Sep 2024 14:05 GMT +02:00",
            "13 Sep 2024 14:05 utc+200",
            "2024-09-13 14:05:00 (GMT+2:00)",
            "13 September 2024 14:05 (CEST)",
            "13 Sept 2024 14:05 +0200 (GMT+02:00)",
            "13 Sep 2024 14:05 Central European Summer Time",
            "2024-09-13T14:05:00+02:00[Europe/Paris][u-ca=iso8601]",
            "20240913140500+0200",
            "9/13/2024 2:05:00 PM +02:00",
            "13 Sep 2024 14:05+0200",
            "2024-09-13 14:05:00+02:00:00",
            "D:20240913140500+02'00'",
            "D:202409131405+02'00",
            "D:20240913140500+02'",
            "20240913140500.000000+120",
            "2024-09-13T14:05+02:00[Europe/Paris]",
            "2024-09-13T14:05+02:00[CET]",
            "2024-09-13T14:05+02:00[UTC+02:00]",
            "2024-09-13T14:05+02:00[Etc/GMT-2]",
            "2024-09-13 14:05 Etc/GMT-2",
            "2024-09-13 14:05 +02:00 Europe/Paris",
            "2024-09-13 14:05 +0200 XYZT",
            "2024-09-13 14:05 +02:00 W. Europe Daylight Time",
            "2024-09-13 14:05 +0200 (Mitteleuropäische Sommerzeit)",
            "2024-09-13 14:05 CEST (Central European Time)",
            "2024-09-13 14:05 CEST (3 hours ago)",
            "Fri Sep 13 2024 14:05:00 GMT+0200 (RTZ 1 (зима))",
            "2024-09-13 14:05 +02:00 (build 123)",
            "2024-09-13 14:05 CEST (12:05 UTC)",
            "2024-09-13 2:05 PM CEST (8:05 AM EDT)",
            "20240913140500.000[+2:CEST]",
            "2024-09-13 14:05 - CEST",
            "Fri, 13 Sep 2024 14:05:00 +0200 (CEST)\r\n",
            "2024-09-13 14:05 MET DST",
            "2024-09-13 14:05 South Africa Standard Time",
            "2024年9月13日 GMT+2 下午2:05:00",
        ],
    );
    check(&[
        ("Mon, 13 Sep 2024 14:05:00 Pacific Daylight Time", "2024-09-13T14:05:00-07:00"),
        ("2024/09/13 14:05 +0800 CST", "2024-09-13T14:05:00+08:00"),
        ("20240913140500[0:GMT]", "2024-09-13T14:05:00+00:00"),
        ("20240913140500[-5:EST]", "2024-09-13T14:05:00-05:00"),
        ("2025-01-15 12:00 Arabian Standard Time", "Ambiguous Arabian Standard Time"),
        ("2025-01-15 12:00 AST (Arabian Standard Time)", "2025-01-15T12:00:00+03:00"),
        ("2025-01-15 12:00 Arabian Standard Time (GST)", "2025-01-15T12:00:00+04:00"),
        ("2025-01-15 12:00 ET (CT)", "Ambiguous ET"),
        ("2025-01-15 12:00 ET (Eastern Time)", "Ambiguous ET"),
        ("2024/09/13 14:05 nst", "2024-09-13T14:05:00-03:30"),
        ("2024/09/13 14:05 UTC\u{2212}0:30", "2024-09-13T14:05:00-00:30"),
        ("2024/09/13 14:05-05:00", "2024-09-13T14:05:00-05:00"),
        ("20240913140500.5Z", "2024-09-13T14:05:00.500+00:00"),
        ("Sep 13 2024 GMT-5", "2024-09-13-05:00"),
        ("1(a1-) Sep 60 14:05 GMT", "1960-09-01T14:05:00+00:00"),
        ("2024-09-13Z", "2024-09-13+00:00"),
        ("13 Sep 60 14:05 GMT\n", "1960-09-13T14:05:00+00:00"),
    ]);
}

#[test]
fn a_minus_is_an_offset_where_no_range_is_written_so() {
    all_mean(
        "2024-09-13T02:00:00-05:00",
        &[
            "2024-09-13T02:00-05:00",
            "2024-09-13T02-05",
            "2024-09-13 02:00:00-05:00",
            "2024-09-13 02:00:00-05",
            "2024-09-13 02:00 -05:00",
            "2024-09-13 02:00-0500",
            "9/13/2024 2:00 a.m. -05:00",
            "13 Sep 2024 2:00 GMT-5:00",
            "20240913_020000-0500",
            "20240913020000.000000-300",
            "D:20240913020000-05'00'",
            "2024-09-13 02:00-05:00[America/Chicago]",
        ],
    );
    check(&[
        ("1883-01-01 12:00:00-04:56:02", "1883-01-01T12:00:00-04:56:02"),
        ("1850-01-01T00:00-04:56:02[America/New_York]", "1850-01-01T00:00:00-04:56:02"),
        ("13.09.2024 -0400", "2024-09-13-04:00"),
    ]);
}

#[test]
fn spelled_out_names() {
    for (name, offset) in [
        ("Australian Eastern Standard Time", "+10:00"),
        ("Australian Central Western Standard Time", "+08:45"),
        ("West Africa Time", "+01:00"),
        ("West Africa Standard Time", "+01:00"),
        ("Hawaii-Aleutian Standard Time", "-10:00"),
        ("St. Pierre & Miquelon Daylight Time", "-02:00"),
        ("Türkiye Standard Time", "+03:00"),
        ("Réunion Time", "+04:00"),
        ("MOSCOW STANDARD TIME", "+03:00"),
        ("Nepal\u{a0}Time", "+05:45"),
        ("Etc/UTC", "+00:00"),
    ] {
        let text = format!("September 13, 2024 at 2:05:07 PM {name}");
        check(&[(&text, &format!("2024-09-13T14:05:07{offset}"))]);
    }
    check(&[
        ("2012-09-13 14:05 MSK", "Unsupported MSK"),
        ("1995-07-15 01:00 +1000 GST", "1995-07-15T01:00:00+10:00"),
        ("2012-09-13 14:05 Venezuela Time", "Unsupported Venezuela Time"),
        ("2012-09-13 14:05 MSK+0400", "2012-09-13T14:05:00+04:00"),
        ("2024-09-13 14:05 Pacific Time", "Ambiguous Pacific Time"),
        ("2024-09-13 14:05 SA Pacific Standard Time", "Unexpected SA Pacific Standard Time"),
        ("2024-09-13 14:05 Japan", "Unsupported Japan"),
        ("2024-09-13T14:05[Europe/Paris]", "Unsupported Europe/Paris"),
        ("2024-09-13T14:05[CET]", "Unsupported CET"),
    ]);
}

#[test]
fn what_is_in_brackets_counts() {
    all_mean(
        "2024-09-13T14:05:00+08:00",
        &[
            "Sep 13, 2024 2:05 PM CST (UTC+8)",
            "13 Sep 2024 14:05 CST (+0800)",
            "13 Sep 2024 14:05 CST(GMT+08:00)",
            "13 Sep 2024 14:05 CST [UTC+8]",
            "13 Sep 2024 14:05 (UTC+8) CST",
            "13 Sep 2024 14:05 (CST, UTC+8)",
            "13 Sep 2024 14:05 CST (China Standard Time)",
            "13 Sep 2024 14:05 +0800 (EST)",
            "13 Sep 2024 02:05 +0800 (PM)",
            "13 Sep 2024 (PM) 02:05 +0800",
            "13 Sep 2024 02:05 (p.m.) +0800",
            "2024-09-13T02:05+08:00[PM]",
        ],
    );
    all_mean(
        "2024-09-13T14:05:00-05:00",
        &[
            "13 Sep 2024 14:05 EST (late)",
            "13 Sep 2024 14:05 EST (New York)",
            "13 Sep 2024 14:05 EST (Eastern Time)",
            "13 Sep 2024 14:05 EST (America/New_York)",
            "Fri, 13 Sep 2024 14:05 EST (Friday)",
            "(sent) 13 Sep 2024 14 : 05 EST",
        ],
    );
    check(&[
        ("13 Sep 2024 14:05 GMT (CEST)", "Inconsistent CEST"),
        ("13 Sep 2024 14:05 GMT (+0100)", "Inconsistent GMT"),
        ("13 Sep 2024 14:05 +0200 (UTC+8)", "Inconsistent +8"),
        ("13 Sep 2024 14:05 PST+8", "Ambiguous PST"),
        ("13 Sep 2024 14:05 CET+2", "Inconsistent CET"),
        ("2024年5月13日 17:21:32 CST", "Ambiguous CST"),
        ("2024/5/13 下午5:21 CST", "Ambiguous CST"),
    ]);
    all_refused(&[
        "13 Sep 2024 14:05 CST (Beijing time)",
        "13 Sep 2024 14:05 CST (北京时间)",
        "13 Sep 2024 14:05 CST (Asia/Shanghai)",
        "13 Sep 2024 14:05 CST (8 hours ahead)",
        "13 Sep 2024 14:05 CST (that is UTC+8)",
        "13 Sep 2024 14:05 CST ((UTC+8))",
        "13 Sep 2024 14:05 CST[UTC+8h]",
        "13 Sep 2024 14:05 MEZ[+08:00]",
        "13 Sep 2024 14:05 (UTC+8)CST",
        "13 Sep 2024 14:05 EST (or rather PST)",
        "13 Sep 2024 14:05 EST (daylight time)",
        "13 Sep 2024 14:05 GMT (Moscow Time)",
        "13 Sep 2024 14:05 GMT (VET)",
        "13 Sep 2024 14:05 GMT (+1)",
        "13 Sep 2024 14:05 +0200 (+1 day)",
        "13 Sep 2024 14:05 CST (06:05 UTC)",
        "13 Sep 2024 14:05 GMT (14:05 UTC (or so))",
        "13 Sep 2024 14:05 GMT (next day)",
        "13 Sep 2024 02:05 GMT (p)",
        "2024-09-13T14:05:00+02:00[!]",
        "13 Sep 2024 02:05 GMT (in the afternoon)",
        "13 Sep 2024 02:05 (PM)GMT",
        "13 Sep 2024 02:05 AM GMT (PM)",
        "13 Mar 0044 02:05 GMT (BC)",
    ]);
}

#[test]
fn a_critical_annotation_is_honoured_or_refused() {
    all_mean(
        "2022-07-08T00:14:07+00:00",
        &[
            "2022-07-08T00:14:07Z[knort=blargel]",
            "2022-07-08T00:14:07Z[u-ca=hebrew]",
            "2022-07-08T00:14:07Z[!u-ca=iso8601]",
            "2022-07-08T00:14:07Z[Europe/Paris]",
            "2022-07-08T00:14:07Z[Etc/GMT0]",
            "2022-07-08T00:14:07Z[!+02:00]",
            "2022-07-08T00:14:07+00:00[!UTC]",
        ],
    );
    check(&[
        ("2022-07-08T00:14:07Z[!knort=blargel]", "Unsupported knort=blargel"),
        ("2022-07-08T00:14:07Z[!u-ca=hebrew]", "Unsupported u-ca=hebrew"),
        ("2022-07-08T00:14:07Z[u-ca=hebrew][!u-ca=iso8601]", "Unsupported u-ca=iso8601"),
        ("2022-07-08T00:14:07+01:00[!Europe/Paris]", "Unsupported Europe/Paris"),
        ("2022-07-08T00:14:07+01:00[!+02:00]", "Inconsistent +02:00"),
        ("2022-07-08T00:14:07+01:00[!UTC]", "Inconsistent UTC"),
    ]);
}

const fn east(minutes: i32) -> FixedOffset {
    FixedOffset::east_opt(minutes * 60).unwrap()
}

#[test]
fn options_say_what_names_mean() {
    const KNOWN: Options =
        Options::new().zone("CST", east(0)).zone("IST", east(330)).zone("cst", east(480));
    let from_a_file = String::from("Asia/Tokyo");
    let options = KNOWN
        .zone(&from_a_file, east(540))
        .zone("AT", east(-240))
        .zone("hora de Madrid", east(120))
        .zone("МСК", east(180))
        .zone("B", east(120));
    drop(from_a_file);
    crate::check_table(
        |text| Ok(lenient::parse_with(text, options)?.to_string()),
        &[
            ("Fri, 13 Sep 2024 14:05:00 CST", "2024-09-13T14:05:00+08:00"),
            ("2024年9月13日 14:05 CST", "2024-09-13T14:05:00+08:00"),
            ("13 Sep 2024 14:05 (ist)", "2024-09-13T14:05:00+05:30"),
            ("13 Sep 2024 14:05 CST (India Standard Time)", "Inconsistent India Standard Time"),
            ("13 Sep 2024 14:05 -0600 CST", "2024-09-13T14:05:00-06:00"),
            ("13 Sep 2024 14:05 +0100 IST", "2024-09-13T14:05:00+01:00"),
            ("13 Sep 2024 14:05 EST", "2024-09-13T14:05:00-05:00"),
            ("2024-09-13T14:05[Asia/Tokyo]", "2024-09-13T14:05:00+09:00"),
            ("13 Sep 2024 at 14:05 AT", "2024-09-13T14:05:00-04:00"),
            ("13 Sep 2024 14:05 hora de Madrid", "2024-09-13T14:05:00+02:00"),
            ("13.09.2024 14:05 МСК", "2024-09-13T14:05:00+03:00"),
            ("13 Sep 2024 14:05 B", "2024-09-13T14:05:00+02:00"),
            ("13 Sep 2024 14:05 CSTX", "Unexpected CSTX"),
            ("13 Sep 2024 14:05", "2024-09-13T14:05:00"),
        ],
    );
}

#[test]
fn a_name_that_the_options_cannot_hold_is_never_misread() {
    let full = ('A'..='P')
        .fold(Options::new(), |options, letter| options.zone(&format!("X{letter}T"), east(60)));
    assert_eq!(
        lenient::parse_with("13 Sep 2024 14:05 XPT", full).unwrap().offset(),
        Some(east(60))
    );
    let overfull = full.zone("CST", east(480));
    assert_eq!(
        crate::kind(lenient::parse_with("13 Sep 2024 14:05 CST", overfull)),
        ErrorKind::TooLong
    );
}
