use fallible_formats::pattern::Pattern;
use fallible_formats::*;
#[test]
fn dump() {
    fn s<T: std::fmt::Debug>(r: Result<T, Error>) {
        match r {
            Err(e) => println!("{}", e.report().to_string().replace('\n', "\n")),
            Ok(v) => println!("OK {v:?}"),
        }
    }
    for t in [
        "",
        "Fri >>13 Sep 2024 12:55:00 GMT",
        "Fri, 13 S>p 2024 12:55:00 GMT",
        "Fri, 1> Sep 2024 12:55:00 GMT",
        "Friday, 13 Sep 2024 12:55:00 GMT",
        "Mon, 13 Sep 2024 12:55:00 GMT",
        "13 July 2024 12:55 GMT",
        "13 Sep 2024 12:55 CEST",
        "13 Sep 2024 12:55 IST",
        "13 Sep 2024 12:55",
        "13 Sep 2024 12:55 GMT\n",
        "30 Feb 2024 12:55 GMT",
        "13 Sep 2024 12:55:60 GMT",
        "13 Sep 2024 12:55:61 GMT",
        "13 Sep 2024 12:55 +2500",
        "13 Sep 2024 12:55 GMT (x",
        "2024-09-13T12:55:00Z",
        "123 Sep 2024 12:55 GMT",
        "13 Sep 9999999999999 12:55 GMT",
        "13 Sep 2 12:55 GMT",
        "13 Sep 2024 12:55+0100",
    ] {
        s(rfc2822::parse(t));
    }
    for t in [
        "2024-9-13T12:55:00Z",
        "2024-09-13",
        "2024-09-13T12:55Z",
        "2024-09-13T12:55:00",
        "2024-09-13T12:55:00+0100",
        "2024-09-13T12:55:00.Z",
        "2024-13-13T12:55:00Z",
    ] {
        s(rfc3339::parse(t));
    }
    for t in [
        "0",
        "fri, 13 Sep 2024 12:55:00 GMT",
        "Fri, 3 Sep 2024 12:55:00 GMT",
        "Fri, 13 July 2024 12:55:00 GMT",
        "Fri, 13 Sep 2024 12:55:00 UTC",
        "Friday, 13 Sep 2024 12:55:00 GMT",
        "Frixay, 13-Sep-24 12:55:00 GMT",
    ] {
        s(http_date::parse(t));
    }
    for t in ["13 Sep 2024", "13 Sep 1024 1:1:1"] {
        s(cookie_date::parse(t));
    }
    for t in [
        "2024/09/13",
        "2024-09",
        "2021-W53-1",
        "20240913T12:55",
        "2024-09-13T1255",
        "2024-09-13T24:30",
        "2023-366",
    ] {
        s(iso8601::parse(t));
    }
    for t in [
        "not a date",
        "12345",
        "01/02/2024",
        "13 Sep 2024 12:55 IST",
        "Sep 13 12:55",
        "13/09-2024",
        "13 Sep 2024 12:55 XYZ",
        "Sep 13 2024 13:00 AM",
        "Sep 13 2024 1:00 +0200 EST",
        "2024-09-13-05:00",
        "Sep 10-15",
        "13 Sep Oct 2024",
        "13 Sepx 2024",
    ] {
        s(lenient::parse(t));
    }
    for t in [
        "67e55044",
        "67e55044-10b1x426f-9247-bb680e5fe0c8",
        "urn:guid:",
        "{67e55044-10b1-426f-9247-bb680e5fe0c8",
        "hello",
    ] {
        s(uuid::parse(t));
    }
    s(number::parse::<u8>("256"));
    s(number::parse::<u8>("-1"));
    s(number::parse::<f64>("1e"));
    s(number::parse::<f64>("abc"));
    s(number::parse::<bool>("yes"));
    s(number::parse_radix::<u8>("9", 8));
    for t in ["%Y %Q", "%Y %", "%F %I", "%m", "%Y %V"] {
        s(Pattern::<Moment>::new(t));
    }
    for (p, t) in [
        ("%F %T", "2024/09"),
        ("%F %j", "2024-09-13 001"),
        ("%F %d", "2024-09-13 14"),
        ("%Y %H %p", "2024 13 AM"),
        ("%Y %I%p", "2024 13AM"),
        ("%Y %Z", "2024 XYZ"),
        ("%Y %B", "2024 Foo"),
        ("%s", "99999999999999999"),
        ("%Y %U %w", "2024 00 0"),
    ] {
        s(Pattern::<Moment>::new(p).unwrap().parse(t));
    }
}
