//! The productions and checks that the date formats share.

pub(crate) mod almanac;
pub(crate) mod calendar;
pub(crate) mod comment;
pub(crate) mod extent;
pub(crate) mod field;
pub(crate) mod fraction;
pub(crate) mod given_zones;
mod name_table;
pub(crate) mod names;
pub(crate) mod offset;
pub(crate) mod shortcut;
pub(crate) mod stamp;
pub(crate) mod template;
pub(crate) mod zones;
