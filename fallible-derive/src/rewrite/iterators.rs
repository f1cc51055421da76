//! Loops written as iterators. Each stops at the first `None` just as at the first `Err`.
//!
//! ```text
//! items.map(own).collect::<Result<C, _>>()      items.map(own_opt).collect::<Option<C>>()
//! items.try_fold(zero, own)                     items.try_fold(zero, own_opt)
//! maybe.map(own).transpose()                    transposed(maybe.map(own_opt))
//! ```

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Expr, ExprMethodCall, parse_quote};

use super::{Rewriter, Sink};
use crate::result_type::{ResultType, as_type};
use crate::tokens::{is_any, peel, peel_mut};

/// Adapters that may stand between `map` and `collect`, since they never look at an item.
const BLIND_ADAPTERS: &[&str] = &["by_ref", "fuse", "rev", "skip", "step_by", "take"];

#[derive(Clone, Copy, PartialEq)]
enum Consumer {
    /// `collect`, `sum`, `product`
    Gather,
    /// `try_fold`, `try_rfold`, `try_for_each`
    Fold,
    Transpose,
}

impl Consumer {
    fn of(call: &ExprMethodCall) -> Option<Self> {
        match (call.method.to_string().as_str(), call.args.len()) {
            ("collect" | "sum" | "product", 0) => Some(Self::Gather),
            ("try_fold" | "try_rfold", 2) | ("try_for_each", 1) => Some(Self::Fold),
            ("transpose", 0) => Some(Self::Transpose),
            _ => None,
        }
    }
}

pub(super) fn is_consumer(call: &ExprMethodCall) -> bool {
    Consumer::of(call).is_some()
}

/// How many receivers down from `call` the call that takes the callback is.
fn callback_depth(call: &ExprMethodCall) -> Option<usize> {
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

fn gathered_type(call: &ExprMethodCall) -> Option<ResultType<'_>> {
    ResultType::named(as_type(call.turbofish.as_ref()?.args.first()?)?)
}

/// The function whose results `call` consumes.
pub(super) fn callback(call: &ExprMethodCall) -> Option<&Expr> {
    receivers(call).nth(callback_depth(call)?)?.args.last().map(peel)
}

/// A parser may well have a `sum` or a `product`.
pub(super) fn may_be_own_method(call: &ExprMethodCall) -> bool {
    is_any(&call.method, &["sum", "product"]) && callback(call).is_none()
}

impl Rewriter<'_> {
    pub(super) fn is_iteration(&self, call: &ExprMethodCall, sink: &Sink) -> bool {
        callback(call).is_some_and(|callback| self.callback_gains(callback, sink))
    }

    pub(super) fn lower_iteration(
        &mut self,
        call: &mut ExprMethodCall,
        sink: &Sink,
    ) -> TokenStream {
        let (support, consumer, mut sink) = (self.support, Consumer::of(call), sink.clone());
        let depth = callback_depth(call).unwrap_or_default();
        if consumer == Some(Consumer::Gather) {
            let mut gathered = quote!(::core::option::Option<_>);
            if let Some(result) = gathered_type(call) {
                gathered = result.option(support);
                self.declare_result(&mut sink, &result);
            }
            call.turbofish = Some(parse_quote!(::<#gathered>));
        }
        self.lower_callback_at(call, depth, &sink);
        let nested = &call.receiver;
        match consumer {
            Some(Consumer::Transpose) => quote!(#support::Transpose::transposed(#nested)),
            _ => call.to_token_stream(),
        }
    }

    /// Visits a chain of calls, lowering the last argument of the one at `depth`.
    fn lower_callback_at(&mut self, call: &mut ExprMethodCall, depth: usize, sink: &Sink) {
        match (depth, peel_mut(&mut call.receiver)) {
            (1.., Expr::MethodCall(below)) => self.lower_callback_at(below, depth - 1, sink),
            (_, receiver) => self.visit_expr_mut(receiver),
        }
        let count = call.args.len();
        let arity = if call.method == "then" { 0 } else { count };
        for (index, argument) in call.args.iter_mut().enumerate() {
            if depth == 0 && index + 1 == count {
                self.lower_callback(argument, arity, sink);
            } else {
                self.visit_expr_mut(argument);
            }
        }
    }
}
