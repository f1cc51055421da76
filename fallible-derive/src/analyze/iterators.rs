//! Finds the loops that are written as iterators, and the function in each that gives the
//! `Result`s.

use syn::{Expr, ExprMethodCall};

use crate::analyze::context::Context;
use crate::analyze::destination::Destination;
use crate::input::result_type::ResultType;
use crate::syntax::expressions::peel;
use crate::syntax::tokens::is_any;
use crate::syntax::types::as_type;

/// Adapters that may stand between `map` and `collect`, since they never look at an item.
const BLIND_ADAPTERS: &[&str] = &["by_ref", "fuse", "rev", "skip", "step_by", "take"];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Consumer {
    /// `collect`, `sum`, `product`
    Gather,
    /// `try_fold`, `try_rfold`, `try_for_each`
    Fold,
    Transpose,
}

impl Consumer {
    pub(crate) fn of(call: &ExprMethodCall) -> Option<Self> {
        match (call.method.to_string().as_str(), call.args.len()) {
            ("collect" | "sum" | "product", 0) => Some(Self::Gather),
            ("try_fold" | "try_rfold", 2) | ("try_for_each", 1) => Some(Self::Fold),
            ("transpose", 0) => Some(Self::Transpose),
            _ => None,
        }
    }
}

pub(crate) fn is_consumer(call: &ExprMethodCall) -> bool {
    Consumer::of(call).is_some()
}

/// In a chain that ends in `call`, how many calls back the callback is: 1 for `.map(f).collect()`.
pub(crate) fn callback_depth(call: &ExprMethodCall) -> Option<usize> {
    let consumer = Consumer::of(call)?;
    match consumer {
        Consumer::Fold => return call.turbofish.is_none().then_some(0),
        Consumer::Gather if call.turbofish.is_some() => gathered_type(call).map(drop)?,
        _ => {}
    }
    for (depth, below) in receivers(call).enumerate().skip(1) {
        let is_source =
            below.method == "map" || consumer == Consumer::Transpose && below.method == "then";
        if is_source && below.args.len() == 1 && below.turbofish.is_none() {
            return Some(depth);
        }
        if consumer != Consumer::Gather || !is_any(&below.method, BLIND_ADAPTERS) {
            break;
        }
    }
    None
}

/// `call`, then each method call that it is made on.
fn receivers(call: &ExprMethodCall) -> impl Iterator<Item = &ExprMethodCall> {
    std::iter::successors(Some(call), |call| match peel(&call.receiver) {
        Expr::MethodCall(below) => Some(below),
        _ => None,
    })
}

pub(crate) fn gathered_type(call: &ExprMethodCall) -> Option<ResultType<'_>> {
    ResultType::named(as_type(call.turbofish.as_ref()?.args.first()?)?)
}

/// The function whose results `call` consumes.
pub(crate) fn callback(call: &ExprMethodCall) -> Option<&Expr> {
    receivers(call).nth(callback_depth(call)?)?.args.last().map(peel)
}

/// A parser may well have a `sum` or a `product`.
pub(crate) fn may_be_own_method(call: &ExprMethodCall) -> bool {
    is_any(&call.method, &["sum", "product"]) && callback(call).is_none()
}

impl Context<'_> {
    pub(crate) fn is_iteration(&self, call: &ExprMethodCall, destination: &Destination) -> bool {
        callback(call).is_some_and(|callback| self.callback_gains(callback, destination))
    }
}
