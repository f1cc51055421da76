//! What a word of a remark is about, in whichever language.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Topic {
    /// A bit for each hour from 0 to 12 that it leaves as written: 7 for `morgens`, not `abends`.
    PartOfDay(u16),
    /// `heure`, `Ortszeit`: the remark names a zone, and is not English.
    Time,
    /// `Sommerzeit`
    Summer,
    /// It is in the name of a zone or a large city of North America.
    America,
    /// `Tag`, `jour`
    Day,
    /// `nächsten`, `précédent`: with a `Day`, it moves the date.
    Next,
    /// `Folgetag`, `lendemain`
    OtherDay,
    /// `aktualisiert`, `environ`: it says nothing of the value.
    Note,
}
