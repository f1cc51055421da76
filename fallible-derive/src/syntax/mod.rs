//! Answers small questions about tokens and the syntax tree, and builds nodes of that tree. It knows
//! nothing of shadows or options.
//!
//! ```text
//! Box::pin(lexer.token()).await    →    innermost_call gives `lexer.token()`, and callee_name `token`
//! ```

pub(crate) mod build;
pub(crate) mod calls;
pub(crate) mod expressions;
pub(crate) mod fragments;
pub(crate) mod macro_arguments;
pub(crate) mod spans;
pub(crate) mod tokens;
pub(crate) mod types;
