//! Where the table is among the rows of a file.
//!
//! One rule finds it: the table is the rows that are like most rows. A `Sample` of the file's
//! start gives the `Profile` of those, which is their width and the class of value in each column.
//! The header is the row of names above them, and `body` leaves out the notes below them.
//!
//! ```text
//! Sales, 2024          a title: it is too narrow
//! day;total            the header: it has words where the profile has a date and a number
//! 01.03.2024;5,50      the table
//! 02.03.2024;7,25
//! Source: the shop     a note: no row like the others follows
//! ```
//!
//! `doubts` then asks whether the file could be read in a second way, and names the flag for that.

mod body;
mod class;
mod doubts;
mod header;
mod names;
mod profile;
mod sample;
mod separator;
mod table;

pub(crate) use self::body::{Lines, Oddities};
pub(crate) use self::table::{Expected, Table};
