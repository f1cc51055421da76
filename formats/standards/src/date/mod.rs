//! The productions and checks that the date formats share.

pub mod almanac;
pub mod calendar;
pub(crate) mod comment;
pub mod field;
pub mod fraction;
pub mod mail_zones;
mod name_table;
pub mod names;
pub mod offset;
pub mod stamp;
pub mod template;
