//! The pieces that a date and a time come in, and the sequences in which they may stand.

/// A run of tokens that one shape matches: a date, a time, or a half of a date that a time splits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Phrase {
    #[default]
    Date,
    Time,
    MonthAndDay,
    Year,
    Month,
    DayAndYear,
    /// A whole date but for its year.
    Yearless,
    /// Nothing more is needed.
    End,
}

/// The parser tries these in turn, and takes the first that accounts for every token. A whole date
/// needs no time after it. The last two are tried only if the options give a year.
pub(super) static SEQUENCES: [&[Phrase]; 6] = [
    &[Phrase::Date, Phrase::Time],
    &[Phrase::MonthAndDay, Phrase::Time, Phrase::Year],
    &[Phrase::Time, Phrase::Date],
    &[Phrase::Month, Phrase::Time, Phrase::DayAndYear],
    &[Phrase::Yearless, Phrase::Time],
    &[Phrase::Time, Phrase::Yearless],
];

/// Where parsing failed: the furthest token that any sequence reached, and the phrase that it
/// wanted there.
#[derive(Clone, Copy, Default)]
pub(crate) struct Stuck {
    pub(crate) index: usize,
    pub(crate) wanted: Phrase,
    /// Whether that token is in the middle of a shape.
    pub(crate) is_inside: bool,
    pub(crate) has_whole_date: bool,
}
