//! Reads a body and decides what its shadow does. It changes nothing.
//!
//! Each question takes an expression and the [`Context`](context::Context) around it, and gives a
//! decision for `rewrite` to apply.
//!
//! ```text
//! number(text)?              →    Form::Call(Callee::Named): call `number_opt`
//! text.parse().map_err(f)?   →    Form::Adapter(Adapter::MapError): leave `map_err` out
//! ```

pub(crate) mod adapters;
pub(crate) mod callbacks;
pub(crate) mod callee;
pub(crate) mod context;
pub(crate) mod destination;
pub(crate) mod effects;
pub(crate) mod error_arms;
pub(crate) mod form;
pub(crate) mod ignored;
pub(crate) mod iterators;
pub(crate) mod known_macros;
pub(crate) mod libraries;
pub(crate) mod lookup;
pub(crate) mod macro_calls;
pub(crate) mod patterns;
pub(crate) mod scope;
pub(crate) mod std_names;
pub(crate) mod stored;
