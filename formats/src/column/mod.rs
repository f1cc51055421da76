//! The format of a whole column of dates.
