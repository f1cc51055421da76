//! The parts of dates that several parsers share: those of `fallible-standards`, and three more.

pub(crate) mod extent;
pub(crate) mod given_zones;
pub(crate) mod zones;

pub(crate) use fallible_standards::__private::date::*;
