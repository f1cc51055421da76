//! Loops written as iterators. Each stops at the first `None` just as at the first `Err`.
//!
//! ```text
//! items.map(own).collect::<Result<C, _>>()      items.map(own_opt).collect::<Option<C>>()
//! items.try_fold(zero, own)                     items.try_fold(zero, own_opt)
//! maybe.map(own).transpose()                    transposed(maybe.map(own_opt))
//! ```

use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Expr, ExprMethodCall, GenericArgument, Type, parse_quote};

use crate::analyze::destination::Destination;
use crate::analyze::iterators::{Consumer, callback_depth, gathered_type};
use crate::rewrite::rewriter::Rewriter;
use crate::syntax::expressions::peel_mut;

impl Rewriter<'_> {
    pub(crate) fn lower_iteration(
        &mut self,
        mut call: ExprMethodCall,
        destination: &Destination,
    ) -> Expr {
        let (consumer, mut destination) = (Consumer::of(&call), destination.clone());
        let depth = callback_depth(&call).unwrap_or_default();
        if consumer == Some(Consumer::Gather) {
            let mut gathered = quote!(::core::option::Option<_>);
            if let Some(result) = gathered_type(&call) {
                gathered = result.option(self.support);
                self.declare_result(&mut destination, &result);
            }
            let turbofish = call.turbofish.insert(parse_quote!(::<>));
            turbofish.args.push(GenericArgument::Type(Type::Verbatim(gathered)));
        }
        self.lower_callback_at(&mut call, depth, &destination);
        match consumer {
            Some(Consumer::Transpose) => {
                self.support.call("Transpose::transposed", [*call.receiver])
            }
            _ => Expr::MethodCall(call),
        }
    }

    /// Visits a chain of calls, lowering the last argument of the one at `depth`.
    fn lower_callback_at(
        &mut self,
        call: &mut ExprMethodCall,
        depth: usize,
        destination: &Destination,
    ) {
        match (depth, peel_mut(&mut call.receiver)) {
            (1.., Expr::MethodCall(below)) => self.lower_callback_at(below, depth - 1, destination),
            (_, receiver) => self.visit_expr_mut(receiver),
        }
        let count = call.args.len();
        let arity = if call.method == "then" { 0 } else { count };
        for (index, argument) in call.args.iter_mut().enumerate() {
            if depth == 0 && index + 1 == count {
                self.lower_callback(argument, arity, destination);
            } else {
                self.visit_expr_mut(argument);
            }
        }
    }
}
