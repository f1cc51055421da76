//! Seeded inputs: valid, damaged and arbitrary.

use fallible_formats::Uuid;
use fallible_formats::chrono::{DateTime, FixedOffset};
use fastrand::Rng;

/// Layouts, in chrono's notation, that some parser reads.
pub const DATE_LAYOUTS: &[&str] = &[
    "%a, %d %b %Y %T %z",
    "%a, %-d %b %Y %T GMT",
    "%-d %b %y %R EST (a (b) \\))",
    "%a ,\r\n %d%b%Y %H : %M z",
    "%FT%TZ",
    "%FT%T%.3f%:z",
    "%F %T%.9f%:z",
    "%A, %d-%b-%y %T GMT",
    "%a %b %e %T %Y",
    "%F",
    "%Y%m%dT%H%M%S%z",
    "%Y-%jT%H,5",
    "%G-W%V-%uT%R%:::z",
    "%GW%V%u",
    "%Y%m%d",
    "%A, %B %-dth, %Y at %-I:%M %p CET",
    "[%d/%b/%Y:%T %z]",
    "%d.%m.%Y %H.%M.%S",
    "%-m/%-d/%y %r",
    "%a %b %d %Y %T GMT%z (Zone)",
    "%F %T%.6f %z IST m=+0.1",
    "%Y%m%d%H%M%SZ",
    "%Y年%m月%d日 %R",
    "\u{feff} %F_%H-%M-%S\r\n",
];

/// Patterns that chrono writes and `Pattern<Moment>` reads back.
pub const PATTERNS: &[&str] = &[
    "%F %T",
    "%d/%b/%Y:%H:%M:%S %z",
    "%+",
    "%c",
    "%A %B %e %Y %r",
    "%Y%m%d%H%M%S%3f",
    "%s",
    "%s%.6f %:z",
    "%G-W%V-%u %k:%M",
    "%Y-%j %l%P",
    "%Y %U %w",
    "%Y %W %a",
    "%C%y-%-m-%_d%t%T%.f%n%::z",
    "%F %X %Z",
    "%v %R %% %Y %G %g %V %j %U %W %u %I %p",
];

/// A moment from 1970 to 2099, with random nanoseconds and an offset of whole quarter hours.
#[must_use]
pub fn datetime(rng: &mut Rng) -> DateTime<FixedOffset> {
    let seconds = rng.i64(86_400..4_102_358_400);
    let offset = rng.i32(-12 * 4..=14 * 4) * 900;
    at(seconds, rng.u32(..1_000_000_000), offset)
}

/// A moment from year 1 to 9999, at any offset of whole minutes, often near a new year.
#[must_use]
pub fn any_datetime(rng: &mut Rng) -> DateTime<FixedOffset> {
    const NEW_YEAR_2024: i64 = 1_704_067_200;
    let seconds = match rng.u8(..4) {
        0 => NEW_YEAR_2024 + rng.i64(-90_000..90_000),
        _ => rng.i64(-62_135_400_000..253_402_100_000),
    };
    at(seconds, rng.u32(..1_000_000_000), rng.i32(-1439..=1439) * 60)
}

fn at(seconds: i64, nanos: u32, offset: i32) -> DateTime<FixedOffset> {
    let utc = DateTime::from_timestamp(seconds, nanos).expect("the range is chrono's");
    utc.with_timezone(&FixedOffset::east_opt(offset).expect("the offset is under a day"))
}

/// One of `items`.
///
/// # Panics
///
/// If there are none.
pub fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// A UUID in form 0 to 3: hyphenated, simple, braced or URN.
pub fn uuid_text(rng: &mut Rng, form: usize) -> String {
    let id = Uuid::from_u128(rng.u128(..));
    match form {
        0 => id.to_string(),
        1 => id.simple().to_string(),
        2 => id.braced().to_string(),
        _ => id.urn().to_string(),
    }
}

/// A number, often at the edge of some type.
pub fn number_text(rng: &mut Rng) -> String {
    let sign = pick(rng, &["", "", "-", "+"]);
    let zeros = "0".repeat(pick(rng, &[0, 0, 0, 1, 7, 20]));
    match rng.u8(..6) {
        0 => format!(
            "{sign}{zeros}{}",
            (1_u128 << pick(rng, &[7, 8, 15, 16, 31, 32, 63, 64, 127])) - 1 + rng.u128(..3)
        ),
        1 => format!("{sign}{:e}", f64::from_bits(rng.u64(..)).abs()),
        2 => format!("{sign}{zeros}.{}", rng.u32(..)),
        3 => format!(
            "{sign}{}",
            pick(rng, &["inf", "Infinity", "NaN", "true", "false", "1.", "1E+5"])
        ),
        _ => format!("{sign}{zeros}{}", rng.u128(..) >> rng.u32(..128)),
    }
}

/// A valid duration, in ISO 8601 or with the names of its units.
pub fn duration_text(rng: &mut Rng) -> String {
    const UNITS: [(&str, &[&str]); 10] = [
        ("Y", &["y", " years"]),
        ("M", &["mo", " months"]),
        ("W", &["w", " weeks"]),
        ("D", &["d", " days"]),
        ("H", &["h", "hr", " hours"]),
        ("M", &["min", " minutes"]),
        ("S", &["s", "sec", " seconds"]),
        ("", &["ms", " millis"]),
        ("", &["us", "µs"]),
        ("", &["ns", " nsec"]),
    ];
    const HOURS: usize = 4;
    let (is_iso, gap) = (rng.bool(), pick(rng, &["", " ", ", "]));
    let last = rng.usize(..if is_iso { 7 } else { UNITS.len() });
    let mut text = [pick(rng, &["", "", "", "-", "+"]), if is_iso { "P" } else { "" }].concat();
    for (index, (letter, names)) in UNITS.into_iter().enumerate().take(last + 1) {
        if is_iso && index == HOURS {
            text.push('T');
        }
        if index < last && rng.u8(..3) > 0 {
            continue;
        }
        text += &(rng.u16(..10_000) >> rng.u8(..12)).to_string();
        if index == last && (HOURS..UNITS.len() - 1).contains(&index) {
            text += pick(rng, &["", "", ".5", ".25", ".001", ".730"]);
        }
        text += if is_iso { letter } else { pick(rng, names) };
        text += if is_iso || index == last { "" } else { gap };
    }
    text
}

/// Text that some parser accepts.
pub fn valid(rng: &mut Rng) -> String {
    match rng.u8(..8) {
        0 => {
            let form = rng.usize(..4);
            uuid_text(rng, form)
        }
        1 => number_text(rng),
        _ => any_datetime(rng).format(pick(rng, DATE_LAYOUTS)).to_string(),
    }
}

/// `text` with one to three bytes or pieces replaced, inserted, removed or cut off.
pub fn damaged(rng: &mut Rng, text: &str) -> Vec<u8> {
    const PIECES: &[&str] = &[
        "0", "1", "2", "3", "6", "9", "60", "24", " ", "\t", "\r\n", "-", "+", ":", ",", ".", "/",
        "(", ")", "\\", "T", "Z", "W", "e", "a", "%", "\u{a0}", "\u{2212}", "\u{202e}", "\x1b",
        "漢",
    ];
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..pick(rng, &[1, 1, 1, 2, 3]) {
        let start = rng.usize(..=bytes.len());
        let end = (start + 1).min(bytes.len());
        let piece = if rng.u8(..5) == 0 { vec![rng.u8(..)] } else { pick(rng, PIECES).into() };
        match rng.u8(..7) {
            0 => bytes.truncate(start),
            1 => drop(bytes.drain(start..end)),
            2 | 3 => drop(bytes.splice(start..start, piece)),
            _ => drop(bytes.splice(start..end, piece)),
        }
    }
    bytes
}

/// Up to 200 random bytes.
pub fn arbitrary(rng: &mut Rng) -> Vec<u8> {
    let limit = pick(rng, &[4, 40, 200]);
    (0..rng.usize(..limit)).map(|_| rng.u8(..)).collect()
}

/// ASCII `text` with one byte, at a random place, replaced by `>`.
pub fn spoil(rng: &mut Rng, mut text: String) -> String {
    let place = rng.usize(..text.len());
    text.replace_range(place..=place, ">");
    text
}
