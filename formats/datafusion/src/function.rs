//! The list of scalar functions.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Function {
    Date,
    Timestamp,
    TimestampTz,
    Decimal,
    WhyNot,
    WhyNotTimestampTz,
}

impl Function {
    pub(crate) const ALL: [Self; 6] = [
        Self::Date,
        Self::Timestamp,
        Self::TimestampTz,
        Self::Decimal,
        Self::WhyNot,
        Self::WhyNotTimestampTz,
    ];
}
