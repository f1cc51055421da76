//! What a word of a date can mean.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Meaning {
    Month(u8),
    /// Monday is 1.
    Weekday(u8),
    /// Spanish `mar`.
    MonthOrWeekday(u8, u8),
    /// A Hungarian month that may have the day after it, as in `25. márc. 17.`
    MonthAfterYear(u8),
    /// Before noon is 0.
    Half(u8),
    /// Before or inside a date: `den`, `de`, the end of `1er`.
    Link,
    /// Before a time: `um`, `a las`.
    At,
    /// After a year: `г.`
    Year,
    /// After an hour or a time: `Uhr`.
    Hour,
    /// The German `am` before a date.
    OnOrAm,
    /// An index of `ZONES`.
    Zone(u8),
    /// The start of a name, which is another name in English.
    Unsure,
}
