//! The units of a duration: their names and their sizes.

/// From largest to smallest, as they are written.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Unit {
    Year,
    Month,
    Week,
    Day,
    Hour,
    Minute,
    Second,
    Millisecond,
    Microsecond,
    Nanosecond,
}

impl Unit {
    /// The unit of a letter of ISO 8601, before or after the `T`.
    #[inline(always)]
    pub(super) fn from_letter(letter: u8, is_time: bool) -> Option<Self> {
        Some(match (is_time, letter.to_ascii_uppercase()) {
            (false, b'Y') => Self::Year,
            (false, b'M') => Self::Month,
            (false, b'W') => Self::Week,
            (false, b'D') => Self::Day,
            (true, b'H') => Self::Hour,
            (true, b'M') => Self::Minute,
            (true, b'S') => Self::Second,
            _ => return None,
        })
    }

    #[inline(always)]
    pub(super) fn from_name(name: &[u8]) -> Option<Self> {
        Self::from_lower_case(name).or_else(|| Self::from_any_case(name))
    }

    #[inline(always)]
    fn from_lower_case(name: &[u8]) -> Option<Self> {
        Some(match name {
            b"y" | b"yr" | b"yrs" | b"year" | b"years" => Self::Year,
            b"mo" | b"mos" | b"month" | b"months" => Self::Month,
            b"w" | b"wk" | b"wks" | b"week" | b"weeks" => Self::Week,
            b"d" | b"day" | b"days" => Self::Day,
            b"h" | b"hr" | b"hrs" | b"hour" | b"hours" => Self::Hour,
            b"m" | b"min" | b"mins" | b"minute" | b"minutes" => Self::Minute,
            b"s" | b"sec" | b"secs" | b"second" | b"seconds" => Self::Second,
            b"ms" => Self::Millisecond,
            b"us" => Self::Microsecond,
            b"ns" => Self::Nanosecond,
            _ => return Self::from_prefixed(name),
        })
    }

    /// The longer names of the parts of a second.
    #[inline]
    fn from_prefixed(name: &[u8]) -> Option<Self> {
        const SHORT: &[&str] = &["s", "sec", "secs"];
        const LONG: &[&str] = &["", "s", "second", "seconds"];
        const PREFIXES: [(&str, &[&str], Unit); 8] = [
            ("m", SHORT, Unit::Millisecond),
            ("u", SHORT, Unit::Microsecond),
            // The micro sign, and the Greek letter that looks the same.
            ("\u{b5}", SHORT, Unit::Microsecond),
            ("\u{3bc}", SHORT, Unit::Microsecond),
            ("n", SHORT, Unit::Nanosecond),
            ("milli", LONG, Unit::Millisecond),
            ("micro", LONG, Unit::Microsecond),
            ("nano", LONG, Unit::Nanosecond),
        ];
        PREFIXES.iter().find_map(|&(prefix, endings, unit)| {
            let rest = name.strip_prefix(prefix.as_bytes())?;
            endings.iter().any(|ending| ending.as_bytes() == rest).then_some(unit)
        })
    }

    /// In some notations a capital `M` is a month, so it starts neither `m` nor `ms`.
    #[cold]
    #[inline]
    fn from_any_case(name: &[u8]) -> Option<Self> {
        if !name.iter().any(u8::is_ascii_uppercase) {
            return None;
        }
        let mut buffer = [0; "milliseconds".len()];
        let lower = buffer.get_mut(..name.len())?;
        lower.copy_from_slice(name);
        lower.make_ascii_lowercase();
        Self::from_lower_case(lower).filter(|_| !matches!(&*lower, b"m" | b"ms"))
    }

    /// The size in [`base`](Self::base) units.
    #[inline(always)]
    pub(super) const fn size(self) -> u64 {
        match self {
            Self::Year => 12,
            Self::Week => 7,
            Self::Month | Self::Day | Self::Nanosecond => 1,
            Self::Hour => 3_600_000_000_000,
            Self::Minute => 60_000_000_000,
            Self::Second => 1_000_000_000,
            Self::Millisecond => 1_000_000,
            Self::Microsecond => 1_000,
        }
    }

    /// What a duration counts this unit in: months, days or nanoseconds.
    #[inline(always)]
    pub(super) const fn base(self) -> Self {
        match self {
            Self::Year | Self::Month => Self::Month,
            Self::Week | Self::Day => Self::Day,
            _ => Self::Nanosecond,
        }
    }

    pub(super) const fn plural(self) -> &'static str {
        match self {
            Self::Year => "years",
            Self::Month => "months",
            Self::Week => "weeks",
            Self::Day => "days",
            Self::Hour => "hours",
            Self::Minute => "minutes",
            Self::Second => "seconds",
            Self::Millisecond => "milliseconds",
            Self::Microsecond => "microseconds",
            Self::Nanosecond => "nanoseconds",
        }
    }
}
