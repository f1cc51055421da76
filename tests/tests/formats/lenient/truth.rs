//! Random instants, written in real layouts and then joined with ranges, suffixes and remarks,
//! give that instant or an error, and never another value.

use fallible_formats::chrono::{DateTime, FixedOffset, NaiveDate, TimeDelta, Timelike};
use fallible_formats::lenient::{self, DateOrder, Options};
use fastrand::Rng;

type Instant = DateTime<FixedOffset>;

const NAMED_DATES: &[&str] = &[
    "%-d %b %Y",
    "%a, %d %b %Y",
    "%A, %B %-d, %Y",
    "%b %-d, %Y",
    "%b. %-d, '%y",
    "%d-%b-%y",
    "%d/%b/%Y",
    "%d%b%Y",
    "%-d %B %Y AD",
    "%Y %b %-d",
    "%F",
    "%Y/%-m/%-d",
    "%Y.%m.%d",
    "%G-W%V-%u",
    "%Y%m%d",
    "%Y年%-m月%-d日",
];
const DAY_FIRST_DATES: &[&str] = &["%d/%m/%Y", "%-d.%-m.%Y", "%d.%m.%y", "%d-%m-%Y"];
const MONTH_FIRST_DATES: &[&str] = &["%-m/%-d/%Y", "%m/%d/%y", "%m-%d-%Y"];
const LINKS: &[&str] = &[" ", " ", ", ", " at ", " - "];
const TIMES: &[&str] = &[
    "%R",
    "%-H:%M",
    "%T",
    "%T%.3f",
    "%-I:%M %p",
    "%-I:%M%P",
    "%I:%M:%S %p",
    "%-I%P",
    "%Hh%M",
    "%H.%M",
    "%-H时%M分%S秒",
];

/// Whole layouts of programs. `WMI` and `PDF` stand for the offset as those write it.
const STAMPS: &[&str] = &[
    "%FT%T%:z",
    "%FT%R%:z",
    "%FT%R%:z[Asia/Tokyo]",
    "%F %T%.6f %z",
    "%Y%m%dT%H%M%S%z",
    "%a %b %e %T %Y",
    "%a %b %e %T %Y %z",
    "%a %b %d %T %z %Y",
    "[%d/%b/%Y:%T %z]",
    "%a %b %d %Y %T GMT%z",
    "%Y%m%d%H%M%S%.6fWMI",
    "D:%Y%m%d%H%M%SPDF",
    "%Y%m%d%H%M",
    "%-I:%M %p, %-d %B %Y",
];

/// The names of files, after which a counter may come.
const FILE_NAMES: &[&str] = &[
    "%Y%m%d_%H%M%S",
    "%Y%m%d-%H%M%S",
    "%Y%m%d%H%M%S",
    "%F_%H-%M-%S",
    "%F-%H-%M-%S",
    "%F %H.%M.%S",
    "%F at %H.%M.%S",
    "%FT%H-%M-%S",
    "%Y%m%d_%H%M",
];

/// Minutes east, and a name that alone may mean something else.
const ZONES: &[(i32, &str)] = &[
    (0, "UTC"),
    (60, "BST"),
    (120, "CEST"),
    (330, "IST"),
    (480, "CST"),
    (480, "PST"),
    (600, "EST"),
    (540, "Japan Standard Time"),
    (-180, "BRT"),
    (-210, "NST"),
    (-240, "VET"),
    (-300, "EST"),
    (-360, "CST"),
    (-420, "Pacific Daylight Time"),
    (-600, "HST"),
];

const REMARKS: &[&str] = &[
    " (approx.)",
    " (2)",
    " (+1)",
    " (+1 day)",
    " [edited]",
    " (3 days ago)",
    " or so",
    " #2",
    " +/- 5",
    " v2",
    " (local time)",
    " 42",
    ", 15",
    " - 15",
    " to 17:00",
    "/17:00",
    " & 15",
];

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// One instant in one layout.
struct Written {
    instant: Instant,
    zone: &'static str,
    options: Options,
    /// What has been written of the instant so far.
    layout: String,
}

impl Written {
    fn new(rng: &mut Rng) -> Self {
        let (minutes, zone) = pick(rng, ZONES);
        let date = NaiveDate::from_yo_opt(rng.i32(1970..2050), rng.u32(1..=365)).unwrap();
        let minute = if rng.bool() { 30 * rng.u32(..2) } else { rng.u32(..60) };
        let local =
            date.and_hms_micro_opt(rng.u32(..24), minute, rng.u32(..60), rng.u32(..1_000_000));
        let offset = FixedOffset::east_opt(minutes * 60).unwrap();
        let instant = local.unwrap().and_local_timezone(offset).unwrap();
        Self { instant, zone, options: Options::new(), layout: String::new() }
    }

    fn with_date(rng: &mut Rng) -> Self {
        let mut written = Self::new(rng);
        let (layouts, order) = match rng.u8(..4) {
            0 => (DAY_FIRST_DATES, DateOrder::DayFirst),
            1 => (MONTH_FIRST_DATES, DateOrder::MonthFirst),
            _ => (NAMED_DATES, pick(rng, &[DateOrder::DayFirst, DateOrder::YearFirst])),
        };
        written.options = Options::new().order(order);
        written.and(pick(rng, layouts))
    }

    fn and(mut self, layout: &str) -> Self {
        self.layout += layout;
        self
    }

    fn text(&self) -> String {
        let minutes = self.instant.offset().local_minus_utc() / 60;
        let pdf = self.instant.format("%:z'").to_string().replace(':', "'");
        let text = self.instant.format(&self.layout).to_string();
        text.replace("WMI", &format!("{minutes:+04}"))
            .replace("PDF", &pdf)
            .replace("ZONE", self.zone)
    }

    /// The instant, cut to the parts that the layout has.
    fn truth(&self) -> String {
        let has = |items: &[&str]| items.iter().any(|item| self.layout.contains(item));
        let time = if has(&["%.6f"]) {
            "%T%.6f"
        } else if has(&["%.3f"]) {
            "%T%.3f"
        } else if has(&["%T", "%S"]) {
            "%T"
        } else if has(&["%R", "%M"]) {
            "%R:00"
        } else {
            "%H:00:00"
        };
        let time = self.instant.format(time).to_string().parse::<chrono::NaiveTime>().unwrap();
        let time = if has(&["%T", "%R", "H", "I"]) { format!("T{time}") } else { String::new() };
        let offset = if has(&["z", "WMI", "PDF"]) {
            self.instant.offset().to_string()
        } else {
            String::new()
        };
        format!("{}{time}{offset}", self.instant.date_naive())
    }

    /// Checks the text with `suffix` after it, and says whether it was read.
    #[track_caller]
    fn check(&self, suffix: &str) -> bool {
        let text = self.text() + suffix;
        let moment = lenient::parse_with_opt(&text, self.options);
        assert_eq!(moment, lenient::parse_with(&text, self.options).ok(), "the twins on {text}");
        moment.inspect(|moment| assert_eq!(moment.to_string(), self.truth(), "{text}")).is_some()
    }
}

/// Runs `case` many times, and gives the share of its texts that were read.
fn share_read(seed: u64, case: impl Fn(&mut Rng) -> bool) -> f64 {
    const RUNS: u32 = 20_000;
    let mut rng = Rng::with_seed(seed);
    (0..RUNS).map(|_| f64::from(case(&mut rng))).sum::<f64>() / f64::from(RUNS)
}

fn with_time(rng: &mut Rng) -> Written {
    Written::with_date(rng).and(pick(rng, LINKS)).and(pick(rng, TIMES))
}

fn with_any_zone(rng: &mut Rng) -> Written {
    const LAYOUTS: &[&str] = &[
        "",
        " %z",
        " %:z",
        " GMT%z",
        " UTC%:z",
        " %z ZONE",
        " %z (ZONE)",
        " ZONE %z",
        " ZONE (UTC%:z)",
        " ZONE [GMT%z]",
        " (ZONE, UTC%:z)",
        " %:z America/Lima",
    ];
    with_time(rng).and(pick(rng, LAYOUTS))
}

#[test]
fn what_people_write_is_read() {
    assert!(share_read(1, |rng| with_any_zone(rng).check("")) > 0.97);
    assert!(share_read(2, |rng| Written::with_date(rng).check("")) >= 1.0);
}

#[test]
fn what_programs_write_is_read() {
    let layouts = [STAMPS, FILE_NAMES].concat();
    assert!(share_read(3, |rng| Written::new(rng).and(pick(rng, &layouts)).check("")) >= 1.0);
}

#[test]
fn a_range_of_times_gives_no_other_value() {
    share_read(4, |rng| {
        let time = pick(rng, TIMES);
        let written = Written::with_date(rng).and(pick(rng, LINKS)).and(time);
        let end = written.instant + TimeDelta::minutes(rng.i64(1..=48) * 15);
        let dash = pick(rng, &["-", "-", "–", " - ", " – ", "- ", "/", " to ", "\u{2212}"]);
        written.check(&format!("{dash}{}", end.format(time)))
    });
}

#[test]
fn a_range_of_dates_gives_no_other_value() {
    share_read(5, |rng| {
        let written = Written::with_date(rng);
        let end = written.instant + TimeDelta::days(rng.i64(1..400));
        let layout = pick(rng, &[&written.layout, "%-d", "%d", "%Y", "%-d %b"]);
        written.check(&format!(
            "{}{}",
            pick(rng, &["-", "–", " - ", " -", "/"]),
            end.format(layout)
        ))
    });
}

#[test]
fn a_counter_gives_no_other_value() {
    share_read(6, |rng| {
        let (count, width) =
            (pick(rng, &[1..10, 1..100].map(|range| rng.clone().u32(range))), rng.usize(1..=4));
        let counter = pick(rng, &["-#", "_#", " #", " (#)", "(#)", " - #", "~#"])
            .replace('#', &format!("{count:0width$}"));
        Written::new(rng).and(pick(rng, FILE_NAMES)).check(&counter)
    });
}

#[test]
fn a_remark_gives_no_other_value() {
    let read = share_read(7, |rng| {
        let written =
            if rng.bool() { with_any_zone(rng) } else { Written::new(rng).and(pick(rng, STAMPS)) };
        written.check(pick(rng, REMARKS))
    });
    assert!(read > 0.1, "harmless remarks are passed over");
}

#[test]
fn the_half_of_the_day_in_brackets_is_not_lost() {
    let read = share_read(8, |rng| {
        let written = Written::with_date(rng).and(pick(rng, &[" %I:%M", " %I:%M:%S"]));
        let words =
            if written.instant.hour() < 12 { " %z (in the morning)" } else { " %z (at night)" };
        written
            .and(pick(rng, &[" %z (%p)", " (%p) %z", " (%P)%z", " %z [%p]", " %z ((%p))", words]))
            .check("")
    });
    assert!(read > 0.5);
}

#[test]
fn a_date_without_a_year_is_never_read() {
    let read = share_read(9, |rng| {
        let date = pick(rng, &["%b %-d", "%B %-dth", "%-d %b", "%a %b %e", "%-d %B"]);
        let rest = pick(
            rng,
            &[
                " at %-H",
                " at %H%M",
                " @ %I",
                " - %d",
                "-%d",
                " (%d)",
                " %T",
                " %-I %p",
                " %R-%H:59",
                ", %I-%I:59 %p",
                " %R - %H%M",
                " %R %z",
            ],
        );
        Written::new(rng).and(date).and(rest).check("")
    });
    assert!(read <= 0.0);
}
