//! Dates in a layout that you know, given as a `strftime` pattern and compiled once.
//!
//! ```
//! use fallible_formats::chrono::{DateTime, FixedOffset};
//! use fallible_formats::pattern::Pattern;
//!
//! let apache = Pattern::<DateTime<FixedOffset>>::new("%d/%b/%Y:%T %z")?;
//! let date = apache.parse("13/Sep/2024:12:55:00 -0700")?;
//! assert_eq!(date.to_rfc3339(), "2024-09-13T12:55:00-07:00");
//! assert_eq!(apache.parse_opt("-"), None);
//! # Ok::<(), fallible_formats::Error>(())
//! ```
//!
//! | specifiers | read |
//! |---|---|
//! | `%Y` `%C` `%y` | year (3 or 4 digits, or any after a sign), century, year of the century (00 to 68 are 20xx, unless [`Defaults`] says otherwise) |
//! | `%m`, `%b` `%h` `%B` | month: its number; three letters, the full name or `Sept` |
//! | `%d` `%e` `%j` | day of the month (twice), of the year |
//! | `%a` `%A`, `%u`, `%w` | weekday: three letters, the full name, `Tues`, `Weds`, `Thur` or `Thurs`; Monday is 1; Sunday is 0 |
//! | `%G` `%g` `%V` | ISO week-based year, the same in two digits, ISO week |
//! | `%U` `%W` | week, counted from the first Sunday, from the first Monday |
//! | `%H` `%k`, `%I` `%l`, `%p` `%P` | hour; hour of 12; AM or PM |
//! | `%M` `%S` | minute, second (60 is a leap second) |
//! | `%f` `%N`, `%.f` | a fraction of any length; the same after a dot, or nothing |
//! | `%3f` `%6f` `%9f` `%3N` `%6N` `%9N` `%L`, `%.3f` `%.6f` `%.9f` | so many digits (`%L`: 3); the same after a dot, or nothing |
//! | `%z` `%:z` | `±hhmm`, `±hh:mm` or `Z`; U+2212 is a minus too |
//! | `%::z` `%:::z` `%#z` | those, `±hh` or `±hh:mm:ss` |
//! | `%Z` | a zone that [`lenient`](crate::lenient) knows, or an offset |
//! | `%s`, `%s%3f`, `%s%6f`, `%s%9f` `%s%N` `%s%f` | seconds since 1970; milli-; micro-; nanoseconds |
//! | `%F`, `%D` `%x`, `%v` | `%Y-%m-%d`; `%m/%d/%y`; `%e-%b-%Y` |
//! | `%R`, `%T` `%X`, `%r` | `%H:%M`; `%H:%M:%S`; `%I:%M:%S %p` |
//! | `%c`, `%+` | `%a %b %e %T %Y`; RFC 3339 |
//! | a space, `%n` `%t` | any white space, no-break spaces too, or none |
//! | `%%` | `%` |
//!
//! Names are English unless [`Defaults::language`] says otherwise, and match in any letter case.
//! A number may have spaces before it and fewer digits than its width, so the flags `-`, `_`, `0`
//! and `^` change nothing, with one exception: a year of one or two digits takes `%-Y` or `%_Y`.
//! The modifiers `E` and `O`, as in `%EY`, change nothing. A missing month or day is 1, and a
//! missing time is midnight, except in a [`Moment`], which just lacks it.

mod compile;
mod defaults;
mod digits;
mod extent;
mod fixed;
mod item;
mod name;
mod plan;
mod prefix;
mod resolve;
mod shortcut;
mod spaces;
mod step;
mod target;
mod values;
mod zone;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use fallible_core::{Cursor, Error, ensure, fallible};

pub use self::defaults::Defaults;
pub(crate) use self::extent::extent;
use self::fixed::FixedDate;
use self::item::Item;
use self::plan::Plan;
use self::shortcut::Shortcut;
use self::step::Step;
pub use self::target::Target;
use self::values::Values;
use crate::date::given_zones::GivenZones;
use crate::date::offset::WESTMOST;
use crate::{Moment, input, moment_of};

/// A compiled pattern that reads values of type `T`.
pub struct Pattern<T> {
    program: Program,
    target: PhantomData<fn() -> T>,
}

#[derive(Clone)]
struct Program {
    source: Box<str>,
    steps: Box<[Step]>,
    /// No shorter input can fit.
    least_len: usize,
    starts_with_letter: Option<bool>,
    fixed_date: Option<FixedDate>,
    shortcut: Option<Shortcut>,
    plan: Plan,
}

#[fallible(deep, strict)]
impl<T: Target> Pattern<T> {
    /// Compiles `pattern`.
    ///
    /// # Errors
    ///
    /// If the pattern is malformed, or no input could make it yield a `T`: it lacks a year or an
    /// offset that `T` needs, say, or has `%I` without `%p`. The span is in the pattern.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Self::with_defaults(pattern, Defaults::new())
    }

    /// Compiles a pattern that leaves out the year, its century or the offset, or whose names are
    /// not English.
    ///
    /// ```
    /// use fallible_formats::chrono::NaiveDateTime;
    /// use fallible_formats::pattern::{Defaults, Pattern};
    ///
    /// let syslog = Pattern::<NaiveDateTime>::with_defaults("%b %e %T", Defaults::new().year(2024))?;
    /// assert_eq!(syslog.parse("Sep  3 12:55:00")?.to_string(), "2024-09-03 12:55:00");
    /// # Ok::<(), fallible_formats::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn with_defaults(pattern: &str, defaults: Defaults) -> Result<Self, Error> {
        let program = Program::new(pattern, T::NEEDS, T::KEEPS_OFFSET, defaults)
            .map_err(|error| input::reject(error, "invalid pattern", pattern.as_bytes()))?;
        Ok(Self { program, target: PhantomData })
    }

    /// Parses all of the input, or says what is wrong with it. [`parse_opt`](Self::parse_opt)
    /// only says whether.
    ///
    /// # Errors
    ///
    /// If the input does not fit the pattern, is an impossible date or time, or has fields that
    /// contradict each other.
    #[inline]
    pub fn parse(&self, input: impl AsRef<[u8]>) -> Result<T, Error> {
        let input = input.as_ref();
        let moment =
            self.program.run::<false>(input).map_err(|error| self.program.reject(error, input))?;
        Ok(T::from_moment(moment))
    }

    /// Parses the start of `line`, and says how many bytes that took.
    /// [`parse_prefix_opt`](Self::parse_prefix_opt) builds no error.
    ///
    /// The line may have any length, but the date must end within 4,096 bytes. A space at the end
    /// of the pattern takes all the white space there. The date never ends inside a number or a
    /// word, so these are errors:
    ///
    /// | after | comes | as in |
    /// |---|---|---|
    /// | a digit | a digit, or `.` and a digit | `%T` on `12:55:001` or `12:55:00.25` |
    /// | an hour, a minute, a second or `%s` | `,` or `:`, and a digit | `%T` on `12:55:00,250`; `%R` on `12:55:00` |
    /// | an offset | `:` and a digit | `%z` on `+02:00:30` |
    /// | the name of a zone | a number | `%z` on `UTC+2` |
    /// | a letter | a letter | `%b` on `Marching` |
    ///
    /// If a comma separates the time from a number, end the pattern with that comma. Anything else
    /// that follows is left to you, even an offset that the pattern does not ask for.
    ///
    /// ```
    /// use fallible_formats::{Moment, pattern::Pattern};
    ///
    /// let stamp = Pattern::<Moment>::new("%F %T ")?;
    /// let line = "2024-09-13 12:55:00 INFO started";
    /// let (moment, len) = stamp.parse_prefix(line)?;
    /// assert_eq!(moment.to_string(), "2024-09-13T12:55:00");
    /// assert_eq!(&line[len..], "INFO started");
    /// assert_eq!(stamp.parse_prefix_opt("2024-09-13 12:55:00.250 INFO started"), None);
    /// # Ok::<(), fallible_formats::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse), and if the date would end inside a number or a word.
    #[inline]
    pub fn parse_prefix(&self, line: impl AsRef<[u8]>) -> Result<(T, usize), Error> {
        let line = line.as_ref();
        let (moment, len) = self
            .program
            .read_prefix(line)
            .map_err(|error| self.program.reject(prefix::blame_length(error), line))?;
        Ok((T::from_moment(moment), len))
    }

    /// The pattern as it was given.
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.program.source
    }
}

#[fallible(deep, strict)]
impl Pattern<Moment> {
    /// Has `%Z` read these names too.
    pub(crate) fn with_zones(mut self, zones: &GivenZones) -> Self {
        self.program.plan.zones = zones.has_any().then(|| Box::new(*zones));
        self
    }

    /// Whether its language bears on what it reads.
    #[fallible(skip)]
    pub(crate) fn has_words(&self) -> bool {
        self.program
            .steps
            .iter()
            .any(|step| matches!(step.item.in_other_language(), Item::Foreign(_)))
    }

    /// The bytes that it has allocated.
    pub(crate) fn heap_size(&self) -> usize {
        let Program { source, steps, plan, .. } = &self.program;
        let zones = plan.zones.as_deref().map_or(0, size_of_val);
        source.len() + size_of_val(&**steps) + size_of_val(&*plan.spare) + zones
    }

    /// Reads only a date of three numbers that have all their digits.
    #[inline(always)]
    pub(crate) fn read_fixed_date(&self, input: &[u8]) -> Option<Moment> {
        self.program.read_fixed_date(input)
    }

    /// For a pattern that was inferred, and so must not make sense of a damaged value.
    ///
    /// White space must stand just where the pattern has some. `%Y` is four digits. `%y`, `%M`,
    /// `%S` and numbers that touch are two, and an offset is not three, nor west of -12:00.
    /// Second 60 is only at 23:59 UTC.
    #[inline(always)]
    pub(crate) fn read_exact(&self, input: &[u8]) -> Result<Moment, Error> {
        self.program.run::<true>(input)
    }
}

#[fallible(deep, strict)]
impl Program {
    fn new(
        pattern: &str,
        needs: target::Needs,
        keeps_offset: bool,
        defaults: Defaults,
    ) -> Result<Self, Error> {
        let placed = compile::items(pattern)?;
        let mut items: Vec<_> = placed.iter().map(|(item, _)| *item).collect();
        if defaults.vocabulary.is_some() {
            items = items.into_iter().map(Item::in_other_language).collect();
        }
        Ok(Self {
            source: pattern.into(),
            steps: compile::steps(&items),
            least_len: items.iter().map(|item| item.least_len()).sum(),
            starts_with_letter: items.first().and_then(|item| item.starts_with_letter()),
            fixed_date: FixedDate::new(&items, defaults.latest_year),
            shortcut: Shortcut::new(&items),
            plan: Plan::new(pattern, &placed, needs, keeps_offset, defaults)?,
        })
    }

    /// Blanks and other formats mostly leave here, at their length or their first byte.
    #[inline(always)]
    fn run<const EXACT: bool>(&self, input: &[u8]) -> Result<Moment, Error> {
        ensure!(input.len() >= self.least_len, input::first_fault(self.read::<EXACT>(input)));
        if let Some(moment) = self.read_fixed_date(input) {
            return Ok(moment);
        }
        if let Some(shortcut) = &self.shortcut
            && let Some(moment) = shortcut.read(input, self.plan.defaults.offset)
            && !(EXACT && moment.offset().is_some_and(|offset| offset.local_minus_utc() < WESTMOST))
        {
            return Ok(moment);
        }
        let is_letter = input.first().is_some_and(u8::is_ascii_alphabetic);
        ensure!(
            self.starts_with_letter != Some(!is_letter),
            input::first_fault(self.read::<EXACT>(input))
        );
        self.read::<EXACT>(input)
    }

    #[inline(always)]
    fn read_fixed_date(&self, input: &[u8]) -> Option<Moment> {
        let date = self.fixed_date.as_ref()?.read(input)?;
        Some(moment_of(date, None, self.plan.defaults.offset))
    }

    fn read<const EXACT: bool>(&self, input: &[u8]) -> Result<Moment, Error> {
        let mut cursor = input::start(input)?;
        let mut values = Values::default();
        for step in &self.steps {
            self.read_step::<EXACT>(step, &mut cursor, &mut values)?;
        }
        cursor.end().map_err(|fault| name::blame_whole_word(fault.into(), input, &values))?;
        self.plan.resolve::<EXACT>(&values)
    }

    fn read_prefix(&self, line: &[u8]) -> Result<(Moment, usize), Error> {
        let line = prefix::visible(line);
        let mut cursor = Cursor::new(line);
        let mut values = Values::default();
        for step in &self.steps {
            if let Some(mut cut) = prefix::hide_punctuation(&cursor, step.item) {
                self.read_step::<false>(&Step { then: None, ..*step }, &mut cut, &mut values)?;
                cursor = input::cursor_at(line, cut.position());
                step.read_separator::<false>(&mut cursor)?;
            } else {
                self.read_step::<false>(step, &mut cursor, &mut values)?;
            }
        }
        prefix::check_end(&cursor, &values)
            .map_err(|error| name::blame_whole_word(error, line, &values))?;
        Ok((self.plan.resolve::<false>(&values)?, cursor.position()))
    }

    #[inline(always)]
    fn read_step<const EXACT: bool>(
        &self,
        step: &Step,
        cursor: &mut Cursor<'_>,
        values: &mut Values,
    ) -> Result<(), Error> {
        step.read::<EXACT>(cursor, values, &self.plan)
            .map_err(|error| name::blame_whole_word(error, cursor.input(), values))
    }

    #[cold]
    fn reject(&self, error: Error, input: &[u8]) -> Error {
        input::reject(error, format_args!("invalid date for {:?}", self.source), input)
    }
}

impl<T> Clone for Pattern<T> {
    fn clone(&self) -> Self {
        Self { program: self.program.clone(), target: PhantomData }
    }
}

impl<T> fmt::Debug for Pattern<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern").field(&self.program.source).finish()
    }
}
