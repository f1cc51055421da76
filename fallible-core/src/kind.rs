/// What sort of fault an [`Error`](crate::Error) reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// None of the other kinds, and the default.
    Other = 0,
    /// There is no input.
    Empty = 1,
    /// The input stops before the value is complete.
    UnexpectedEnd = 2,
    /// The input holds something that cannot stand in that place.
    Unexpected = 3,
    /// A complete value is followed by more input.
    TrailingInput = 4,
    /// A field is well formed but impossible, such as hour 25.
    OutOfRange = 5,
    /// A number does not fit its type.
    Overflow = 6,
    /// Two parts of the input contradict each other.
    Inconsistent = 7,
    /// The input has more than one reading.
    Ambiguous = 8,
    /// The input asks for something the parser does not offer.
    Unsupported = 9,
    /// The input is longer than the parser's limit.
    TooLong = 10,
}

impl ErrorKind {
    /// A number for this kind that is the same in every release.
    #[must_use]
    pub const fn code(self) -> u32 {
        self as u32
    }
}
