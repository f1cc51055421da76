//! Against chrono, time, jiff and httpdate. (`str::parse` and `uuid` are among the properties.)
//!
//! Where both sides accept an input, the values must be equal. Where only one does, the input
//! must be of a kind that `docs/standard-dates.md` lists under "Differences", or `docs/patterns.md`.

use fallible_formats::chrono::{DateTime, Datelike, FixedOffset, NaiveDateTime, Timelike};
use fallible_formats::pattern::Pattern;
use fallible_formats::{Error, ErrorKind, http_date, iso8601, rfc2822, rfc3339};
use fallible_tests::samples::{self, pick};
use fastrand::Rng;
use time::format_description::well_known::{Iso8601, Rfc2822, Rfc3339};

/// Nanoseconds since 1970.
type Instant = i128;

/// A kind of input on which we and a peer part.
#[derive(Clone, Copy)]
enum Difference {
    /// Told from the input from the culprit on, and our error.
    TheyAccept(fn(&str, &Error) -> bool),
    WeAccept(fn(&str, DateTime<FixedOffset>) -> bool),
    Value(fn(&str) -> bool),
}
use Difference::{TheyAccept, Value, WeAccept};

const ODD_WHITE_SPACE: Difference = TheyAccept(|rest, _| rest.starts_with(char::is_whitespace));
const LEAP_SECOND_AT_ANY_TIME: Difference =
    TheyAccept(|rest, error| rest.starts_with("60") && error.message().contains("the second"));
const WRONG_WEEKDAY: Difference = TheyAccept(|_, error| error.kind() == ErrorKind::Inconsistent);
const UNKNOWN_ZONE: Difference =
    TheyAccept(|_, error| error.message().contains("GMT or a US zone"));
const OFFSET_OF_A_DAY: Difference =
    TheyAccept(|_, error| error.message().contains("offset's hours to be"));
const MIXED_ISO_STYLES: Difference =
    TheyAccept(|_, error| error.message().contains("':' in the time"));
const MINUS_SIGN: Difference = WeAccept(|input, _| input.contains('\u{2212}'));
/// Comments, folds or spaces anywhere but in the usual places, or no space in one of those.
const OBSOLETE_MAIL_SPACING: Difference = WeAccept(|input, _| {
    let input = input.trim_end_matches(" (x)");
    let words = input.split(' ').count() - usize::from(input.contains(','));
    words != 5 || input.contains(['(', '\t', '\n'])
});
const STRAY_COLON_IN_OFFSET: Difference = TheyAccept(|rest, error| {
    matches!(rest.bytes().next(), None | Some(b':')) && error.message().contains("offset's minutes")
});
const SIGNED_YEAR: Difference = WeAccept(|input, _| input.starts_with(['+', '-']));
const LONG_YEAR: Difference = WeAccept(|input, _| has_number(input, |len| len > 4));

fn has_number(input: &str, of_length: fn(usize) -> bool) -> bool {
    input.split(|c: char| !c.is_ascii_digit()).any(|digits| of_length(digits.len()))
}

fn instant(date: DateTime<FixedOffset>) -> Instant {
    i128::from(date.timestamp()) * 1_000_000_000 + i128::from(date.nanosecond())
}

#[track_caller]
fn compare(
    layouts: &[&str],
    ours: impl Fn(&str) -> Result<DateTime<FixedOffset>, Error>,
    theirs: impl Fn(&str) -> Option<Instant>,
    differences: &[Difference],
) {
    let mut rng = Rng::with_seed(7);
    let (mut both_accept, mut faults) = (0, Vec::new());
    for round in 0..20_000 {
        let valid = samples::datetime(&mut rng).format(pick(&mut rng, layouts)).to_string();
        let damaged = String::from_utf8_lossy(&samples::damaged(&mut rng, &valid)).into_owned();
        let input = if round % 4 == 0 { valid } else { damaged };
        let is_listed = |test: &dyn Fn(Difference) -> bool| differences.iter().copied().any(test);
        let (our_result, their_value) = (ours(&input), theirs(&input));
        let is_fine = match (&our_result, their_value) {
            // Each library has a form of its own for a leap second.
            (Ok(date), _) if date.nanosecond() > 999_999_999 => true,
            (Ok(date), Some(value)) => {
                both_accept += 1;
                instant(*date) == value
                    || is_listed(&|kind| matches!(kind, Value(is) if is(&input)))
            }
            (Ok(date), None) => {
                is_listed(&|kind| matches!(kind, WeAccept(is) if is(&input, *date)))
            }
            (Err(error), Some(_)) => {
                let rest = &input[error.span().map_or(0, |span| span.start)..];
                is_listed(&|kind| matches!(kind, TheyAccept(is) if is(rest, error)))
            }
            (Err(_), None) => true,
        };
        if !is_fine {
            faults.push(format!(
                "{input:?}: we {:?}, they {their_value:?}",
                our_result.map_err(|error| error.message().to_owned())
            ));
        }
    }
    assert!(both_accept > 2_500, "only {both_accept} values were compared");
    assert!(
        faults.is_empty(),
        "{} differ, such as {:#?}",
        faults.len(),
        &faults[..faults.len().min(12)]
    );
}

const MAIL: &[&str] =
    &["%a, %d %b %Y %T %z", "%-d %b %Y %R GMT", "%d %b %Y %T EDT", "%a, %-d %b %Y %T %z (x)"];
const TIMESTAMPS: &[&str] = &["%FT%TZ", "%FT%T%.3f%:z", "%FT%T%.9f%:z"];

#[test]
fn mail_against_chrono() {
    let theirs = |text: &str| DateTime::parse_from_rfc2822(text).ok().map(instant);
    compare(
        MAIL,
        |text| rfc2822::parse(text),
        theirs,
        &[ODD_WHITE_SPACE, LEAP_SECOND_AT_ANY_TIME, OBSOLETE_MAIL_SPACING],
    );
}

#[test]
fn mail_against_time() {
    let theirs =
        |text: &str| Some(time::OffsetDateTime::parse(text, &Rfc2822).ok()?.unix_timestamp_nanos());
    compare(
        MAIL,
        |text| rfc2822::parse(text),
        theirs,
        &[
            ODD_WHITE_SPACE,
            WRONG_WEEKDAY,
            OFFSET_OF_A_DAY,
            OBSOLETE_MAIL_SPACING,
            LONG_YEAR,
            WeAccept(|input, date| date.year() < 1900 || has_number(input, |len| len == 3)),
            Value(|input| input.contains("-00")),
        ],
    );
}

#[test]
fn mail_against_jiff() {
    let parser = jiff::fmt::rfc2822::DateTimeParser::new();
    let theirs = |text: &str| Some(parser.parse_timestamp(text).ok()?.as_nanosecond());
    compare(
        MAIL,
        |text| rfc2822::parse(text),
        theirs,
        &[
            ODD_WHITE_SPACE,
            LEAP_SECOND_AT_ANY_TIME,
            UNKNOWN_ZONE,
            OFFSET_OF_A_DAY,
            OBSOLETE_MAIL_SPACING,
            LONG_YEAR,
        ],
    );
}

#[test]
fn timestamps_against_chrono() {
    let theirs = |text: &str| DateTime::parse_from_rfc3339(text).ok().map(instant);
    compare(
        TIMESTAMPS,
        |text| rfc3339::parse(text),
        theirs,
        &[LEAP_SECOND_AT_ANY_TIME, TheyAccept(|rest, _| rest.starts_with('\u{2212}'))],
    );
}

#[test]
fn timestamps_against_time() {
    let theirs =
        |text: &str| Some(time::OffsetDateTime::parse(text, &Rfc3339).ok()?.unix_timestamp_nanos());
    compare(
        TIMESTAMPS,
        |text| rfc3339::parse(text),
        theirs,
        &[TheyAccept(|_, error| error.message().contains("'T' or a space"))],
    );
}

fn iso_instant(text: &str) -> Result<DateTime<FixedOffset>, Error> {
    iso8601::parse(text)?.to_datetime().ok_or_else(|| Error::msg("no offset"))
}

#[test]
fn iso_against_jiff() {
    let theirs = |text: &str| Some(text.parse::<jiff::Timestamp>().ok()?.as_nanosecond());
    compare(
        &["%FT%T%.3f%:z", "%Y%m%dT%H%M%SZ", "%F %R%z"],
        iso_instant,
        theirs,
        &[
            LEAP_SECOND_AT_ANY_TIME,
            MIXED_ISO_STYLES,
            OFFSET_OF_A_DAY,
            MINUS_SIGN,
            SIGNED_YEAR,
            TheyAccept(|_, error| error.kind() == ErrorKind::TrailingInput),
            WeAccept(|input, _| input.contains(['.', ','])),
            WeAccept(|input, _| {
                input.split(['T', ' ']).next().is_some_and(|date| date.replace('-', "").len() == 7)
            }),
        ],
    );
}

#[test]
fn iso_against_time() {
    let theirs = |text: &str| {
        Some(time::OffsetDateTime::parse(text, &Iso8601::DEFAULT).ok()?.unix_timestamp_nanos())
    };
    compare(
        &["%FT%T%:z", "%Y%jT%H%M%SZ", "%G-W%V-%uT%R%:z"],
        iso_instant,
        theirs,
        &[
            MIXED_ISO_STYLES,
            OFFSET_OF_A_DAY,
            STRAY_COLON_IN_OFFSET,
            MINUS_SIGN,
            SIGNED_YEAR,
            WeAccept(|input, _| input.contains([' ', 't', 'z'])),
            Value(|input| input.contains(['.', ','])),
        ],
    );
}

#[test]
fn http_against_httpdate() {
    let theirs = |text: &str| {
        let since_1970 =
            httpdate::parse_http_date(text).ok()?.duration_since(std::time::UNIX_EPOCH);
        since_1970.ok()?.as_nanos().try_into().ok()
    };
    let layouts = ["%a, %d %b %Y %T GMT", "%A, %d-%b-%y %T GMT", "%c"];
    compare(
        &layouts,
        |text| http_date::parse(text).map(Into::into),
        theirs,
        &[ODD_WHITE_SPACE, WeAccept(|_, date| date.year() < 1970)],
    );
}

const SHORT_YEAR: Difference = TheyAccept(|_, error| error.message().contains("reads 2"));
const LONGER_NAME: Difference = WeAccept(|input, _| {
    let input = input.to_ascii_lowercase();
    ["sept", "tues", "weds", "thur", "june", "july"].iter().any(|name| input.contains(name))
});
const PATTERN_DIFFERENCES: [Difference; 4] =
    [ODD_WHITE_SPACE, STRAY_COLON_IN_OFFSET, SHORT_YEAR, LONGER_NAME];

#[test]
fn patterns_against_chrono() {
    for layout in [
        "%d/%b/%Y:%T %z",
        "%A %B %e %Y %r %:z",
        "%G-W%V-%u %k:%M%z",
        "%Y %j %T%.f %z",
        "%Y %U %w %R %z",
    ] {
        let pattern = Pattern::new(layout).unwrap();
        let theirs = |text: &str| DateTime::parse_from_str(text, layout).ok().map(instant);
        compare(&[layout], |text| pattern.parse(text), theirs, &PATTERN_DIFFERENCES);
    }
    for layout in ["%F %T", "%c", "%Y%m%d%H%M%S%3f", "%Y %W %a %I:%M %p"] {
        let pattern = Pattern::<NaiveDateTime>::new(layout).unwrap();
        let theirs = |text: &str| {
            Some(instant(NaiveDateTime::parse_from_str(text, layout).ok()?.and_utc().into()))
        };
        compare(
            &[layout],
            |text| Ok(pattern.parse(text)?.and_utc().into()),
            theirs,
            &PATTERN_DIFFERENCES,
        );
    }
}
