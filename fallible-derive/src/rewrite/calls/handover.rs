//! Hands the shadow of a parser to a shadow that takes a callback.
//!
//! ```text
//! self.list(Self::item)             self.list_opt(|parser| Self::item_opt(parser))
//! list(text, shadow!(item))         list_opt(text, item_opt)
//! ```

use proc_macro2::Ident;
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Error, Expr, Type};

use crate::analyze::callbacks::is_handed_over;
use crate::analyze::destination::{Destination, ErrorType};
use crate::analyze::known_macros;
use crate::analyze::known_macros::KnownMacro;
use crate::input::callbacks::Callback;
use crate::rewrite::rewriter::Rewriter;
use crate::runtime::names;
use crate::runtime::names::parameters;
use crate::syntax::build;
use crate::syntax::calls::{arguments_mut, callee_name};
use crate::syntax::expressions::{peel, peel_mut};
use crate::syntax::spans::private_ident;

impl Rewriter<'_> {
    /// Visits the arguments of a call that goes to a shadow with these `callbacks`, if they are known.
    pub(crate) fn visit_shadow_arguments(
        &mut self,
        call: &mut Expr,
        callbacks: Option<&[Callback]>,
    ) {
        let arguments: Vec<&mut Expr> = arguments_mut(call).collect();
        let count = arguments.len();
        for (index, argument) in arguments.into_iter().enumerate() {
            match callbacks.map(|all| all.iter().find(|it| it.from_end == count - 1 - index)) {
                Some(Some(callback)) => self.hand_over(argument, Some(callback)),
                None if is_handed_over(argument) => self.hand_over(argument, None),
                _ => self.visit_expr_mut(argument),
            }
        }
    }

    /// Turns `argument` into a function that gives an `Option`. `callback` describes the parameter
    /// if the callee is in the same block; otherwise a path `f` simply becomes `f_opt`.
    fn hand_over(&mut self, argument: &mut Expr, callback: Option<&Callback>) {
        if self.context.own_callback(argument).is_some() {
            return;
        }
        // The callee's error type may have names that mean nothing here.
        let destination = Destination {
            callees: self.context.usual_callees(),
            ..Destination::exit(ErrorType::Open)
        };
        let is_marked = known_macros::known(peel(argument)) == Some(KnownMacro::Shadow);
        match (peel_mut(argument), callback.map(|it| it.arity)) {
            // Behind a `&`, rustc would not infer the lifetimes of the closure that calls it.
            (Expr::Reference(reference), _)
                if matches!(peel(&reference.expr), Expr::Path(_))
                    && callback.is_some_and(|it| !matches!(it.rich, Type::Reference(_))) =>
            {
                *argument = build::take(&mut reference.expr);
                self.hand_over(argument, callback);
            }
            (Expr::Reference(reference), _) => self.hand_over(&mut reference.expr, callback),
            (Expr::Closure(closure), _) => {
                self.lower_closure_of(
                    closure,
                    destination,
                    callback.is_some_and(|it| it.takes_self),
                );
            }
            (marker, _) if is_marked => {
                if self.unwrap_marker(marker) {
                    let is_closure = matches!(peel(marker), Expr::Closure(_));
                    self.hand_over(marker, callback.filter(|_| is_closure));
                }
            }
            (path @ Expr::Path(_), None) => {
                let sibling = self.context.called_sibling(path).and_then(|it| it.shadow.clone());
                let usual = callee_name(path).map(|name| names::shadow(name));
                if let Some(shadow) = sibling.or(usual) {
                    self.rename_with_advice(path, shadow);
                }
            }
            (function, arity) => {
                let parameters = parameters(arity.unwrap_or_default());
                *function = self.in_closure(build::take(function), &parameters, destination);
            }
        }
    }

    /// A closure that calls `function` and gives an `Option`. Only that of a path captures nothing
    /// and fits a `fn` pointer.
    fn in_closure(
        &mut self,
        mut function: Expr,
        parameters: &[Ident],
        destination: Destination,
    ) -> Expr {
        let is_plain = known_macros::known(&function) == Some(KnownMacro::Plain);
        let unmarked =
            if is_plain { known_macros::argument(&function).ok() } else { Some(function.clone()) };
        if let Some(path @ Expr::Path(_)) = unmarked {
            let mut closure = build::calling(path, parameters);
            self.in_mode(
                |mode| mode.is_plain |= is_plain,
                |this| this.lower_closure(&mut closure, destination),
            );
            return Expr::Closure(closure);
        }
        self.visit_expr_mut(&mut function);
        let (support, made) = (self.support, private_ident("function"));
        build::template(quote!({
            let mut #made = #function;
            move |#(#parameters),*| #support::discard(#made(#(#parameters),*))
        }))
    }

    /// Visits a use of the function's own callback that is no call to a shadow.
    pub(crate) fn visit_own_callback(&mut self, path: &mut Expr, callback: &Callback) {
        let (support, name) = (self.support, &callback.name);
        if !self.context.mode.is_dead {
            let message = format!(
                "in the shadow `{name}` gives an `Option`, and here its `Result` is wanted; pass its \
                 error on at once or ignore it, hand it to a shadow as `shadow!({name})`, or remove `callback({name})`"
            );
            return self.errors.push(Error::new_spanned(path, message));
        }
        // Only a dead copy gets here, and it needs the rich twin's types.
        let ty = &callback.rich;
        *path = build::template(quote!(#support::nothing::<#ty>()));
    }
}
