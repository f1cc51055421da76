//! Takes a checked function, has its body rewritten, and gives the items that come out.
//!
//! ```text
//! fn token(&self) -> Result<T, E>
//!     →    fn token(&self) -> Result<T, E>, fn token_opt(&self) -> Option<T>, and the hidden items
//! ```

pub(crate) mod body;
pub(crate) mod check;
pub(crate) mod forward;
pub(crate) mod hidden_items;
pub(crate) mod inherent;
pub(crate) mod on_fail;
pub(crate) mod pair;
pub(crate) mod trait_overrides;
