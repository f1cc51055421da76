//! Method chains on a `Result`.
//!
//! ```text
//! helper(x).context("a").map(f)                 helper_opt(x).map(f)
//! first(x).or_else(|_| second(x))               first_opt(x).or_else(|| second_opt(x))
//! s.parse().map_err(wrap).and_then(check)       discard(s.parse()).and_then(check_opt)
//! ```
//!
//! A chain that loses an adapter is also kept whole in a dead branch.

use std::mem::replace;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Expr, ExprClosure, ExprMethodCall, ReturnType, Type};

use super::ignored::{drop_error_parameter, ignores_its_error};
use super::{ErrorType, Exit, Mode, Rewriter, Sink, lower, take_attributes};
use crate::result_type::{ResultType, is_option};
use crate::tokens::{Extent, has_word, peel, peel_mut, private_ident, unparenthesize};

#[derive(Clone, Copy, PartialEq)]
enum Link {
    /// `map_err`: changes the error of a `Result`.
    MapError,
    /// `context`: the same, on a `Result` or an `Option`.
    Context,
    /// `with_input`: like `Context`, but the name is common, so it proves nothing by itself.
    Input,
    /// `ok_or`: makes a `Result` of an `Option`.
    OkOr,
    /// `map`: the same on both types.
    Value,
    AndThen,
    OrElse,
    And,
    Or,
}

impl Link {
    fn of(call: &ExprMethodCall) -> Option<Self> {
        let link = match call.method.to_string().as_str() {
            "map_err" | "inspect_err" => Self::MapError,
            "context" | "with_context" | "wrap_err" | "wrap_err_with" => Self::Context,
            "with_input" => Self::Input,
            "ok_or" | "ok_or_else" => Self::OkOr,
            "map" | "inspect" => Self::Value,
            "and_then" => Self::AndThen,
            "or_else" if call.args.first().is_some_and(only_fails) => Self::MapError,
            "or_else" => Self::OrElse,
            "and" => Self::And,
            "or" => Self::Or,
            _ => return None,
        };
        (call.args.len() == 1).then_some(link)
    }

    /// The link, if the shadow can do without the error that passes through it.
    fn rewritable(call: &ExprMethodCall) -> Option<Self> {
        Self::of(call).filter(|link| match link {
            Self::OrElse => ignores_its_error(&call.args[0]),
            // `.ok_or(make()?)` can fail even when there is a value, so it must run.
            Self::MapError | Self::Context | Self::Input | Self::OkOr | Self::And | Self::Or => {
                !can_jump(&call.args[0])
            }
            Self::Value | Self::AndThen => true,
        })
    }

    fn is_dropped(self) -> bool {
        matches!(self, Self::MapError | Self::Context | Self::Input | Self::OkOr)
    }

    fn receiver_sink(self, sink: &Sink) -> Sink {
        match self {
            Self::Context | Self::Input | Self::OkOr => {
                Sink { may_be_option: true, ..sink.upstream() }
            }
            Self::MapError | Self::OrElse => sink.upstream(),
            Self::Or => Sink { may_be_option: sink.may_be_option, ..sink.upstream() },
            Self::Value | Self::AndThen | Self::And => sink.clone(),
        }
    }
}

pub(super) fn is_link(call: &ExprMethodCall) -> bool {
    Link::of(call).is_some()
}

/// `|error| Err(..)`, which makes `or_else` a `map_err`.
fn only_fails(callback: &Expr) -> bool {
    matches!(peel(callback), Expr::Closure(closure) if closure.inputs.len() == 1 && lower::is_failure(&closure.body))
}

fn can_jump(argument: &Expr) -> bool {
    !matches!(peel(argument), Expr::Closure(_))
        && has_word(argument, &["?", "return", "break", "continue", "bail", "ensure"])
}

/// A link taken off its receiver.
struct Step {
    link: Link,
    call: ExprMethodCall,
    sink: Sink,
}

impl Rewriter<'_> {
    pub(super) fn chain_spares(&self, call: &ExprMethodCall, sink: &Sink) -> bool {
        let Some(link) = Link::rewritable(call) else { return false };
        let receiver = || self.spares(&call.receiver, &link.receiver_sink(sink));
        match link {
            Link::MapError | Link::Context | Link::OkOr => true,
            Link::Value | Link::Input => receiver(),
            Link::AndThen | Link::OrElse => receiver() || self.callback_spares(&call.args[0], sink),
            Link::And | Link::Or => receiver() || self.spares(&call.args[0], sink),
        }
    }

    /// Whether `expr` is surely a `Result`, where `.unwrap_or(..)` would fit an `Option` too.
    pub(super) fn is_surely_result(&self, expr: &Expr) -> bool {
        if self.is_known_shadowed_call(expr) {
            return true;
        }
        let Expr::MethodCall(call) = peel(expr) else { return false };
        match Link::rewritable(call) {
            Some(Link::MapError | Link::Context | Link::OkOr | Link::OrElse) => true,
            Some(_) => self.is_surely_result(&call.receiver),
            None => false,
        }
    }

    pub(super) fn lower_chain(&mut self, expr: &mut Expr, sink: &Sink) -> bool {
        if !matches!(expr, Expr::MethodCall(call) if self.chain_spares(call, sink)) {
            return false;
        }
        let attributes = take_attributes(expr);
        let extent = Extent::of(expr);
        let (root, root_sink, steps) = self.take_apart(replace(expr, Expr::PLACEHOLDER), sink);
        let code = if steps.iter().any(|step| step.link.is_dropped()) {
            self.lower_with_dead_copy(root, &root_sink, steps, sink)
        } else {
            let mut root = root;
            self.lower(&mut root, &root_sink);
            self.attach_lowered(root, steps).into_token_stream()
        };
        let call = self.support.call(&quote!(same), code, extent);
        *expr = Expr::Verbatim(quote!(#(#attributes)* #call));
        true
    }

    /// Returns the start of the chain, its sink, and the links from there outwards.
    fn take_apart(&self, mut expr: Expr, sink: &Sink) -> (Expr, Sink, Vec<Step>) {
        let mut steps: Vec<Step> = Vec::new();
        let mut sink = Sink { declared: None, ..sink.clone() };
        while steps.first().is_none_or(|step| step.link != Link::OkOr)
            && !self.is_shadowed_call(&expr, &sink)
            && let Expr::MethodCall(call) = peel_mut(&mut expr)
            && self.chain_spares(call, &sink)
            && let Some(link) = Link::rewritable(call)
        {
            let receiver = replace(&mut *call.receiver, Expr::PLACEHOLDER);
            let receiver_sink = link.receiver_sink(&sink);
            steps.insert(
                0,
                Step { link, call: call.clone(), sink: replace(&mut sink, receiver_sink) },
            );
            expr = receiver;
        }
        unparenthesize(&mut expr);
        (expr, sink, steps)
    }

    fn lower_with_dead_copy(
        &mut self,
        mut root: Expr,
        root_sink: &Sink,
        steps: Vec<Step>,
        sink: &Sink,
    ) -> TokenStream {
        let is_option = steps[0].link == Link::OkOr;
        if !is_option && self.spares(&root, root_sink) {
            let rich = self.dead_copy(root.clone(), &steps);
            self.lower_operand(&mut root, root_sink);
            let live = self.attach_lowered(root, steps);
            return self.typed_like(&rich, sink, &live);
        }

        // The start is evaluated anyway, so the dead copy can share it. `match` keeps its
        // temporaries alive to the end of the statement.
        let extent = Extent::of(&root);
        self.visit_expr_mut(&mut root);
        let (support, start) = (self.support, private_ident("start"));
        let (root, live) = if is_option {
            (root.into_token_stream(), quote!(#start.ok_or(()).ok()))
        } else {
            let root = self.checked(&quote!(checked), root.into_token_stream(), extent);
            (root, quote!(#support::discard(#start)))
        };
        let rich = self.dead_copy(Expr::Verbatim(start.to_token_stream()), &steps);
        let body = if steps.iter().all(|step| step.link.is_dropped()) {
            let error = sink.error_or_infer();
            let error = self.settle_if_open(quote!(#support::error_of::<_, #error>(#rich)), sink);
            let dead = support.dead_branch(&error);
            quote!({ #dead #live })
        } else {
            let live = self.attach_lowered(Expr::Verbatim(live), steps);
            self.typed_like(&rich, sink, &live)
        };
        quote!(match (#root) { #start => #body })
    }

    fn dead_copy(&mut self, root: Expr, steps: &[Step]) -> Expr {
        let mut rich =
            steps.iter().fold(root, |receiver, step| attach(receiver, step.call.clone()));
        self.in_mode(Mode::Dead, |this| this.visit_expr_mut(&mut rich));
        rich
    }

    fn attach_lowered(&mut self, root: Expr, steps: Vec<Step>) -> Expr {
        let kept = steps.into_iter().filter(|step| !step.link.is_dropped());
        kept.fold(root, |receiver, Step { link, mut call, sink }| {
            let argument = &mut call.args[0];
            match link {
                Link::AndThen => self.lower_callback(argument, &sink),
                Link::OrElse => {
                    drop_error_parameter(argument);
                    self.lower_callback(argument, &Sink { may_be_option: false, ..sink });
                }
                Link::And | Link::Or => self.lower(argument, &sink),
                _ => self.visit_expr_mut(argument),
            }
            if matches!(link, Link::OrElse | Link::Or) {
                // Their first type parameter is the new error.
                call.turbofish = None;
            }
            attach(receiver, call)
        })
    }

    /// Whether lowering a function argument that returns a `Result` can spare an error.
    pub(super) fn callback_spares(&self, callback: &Expr, sink: &Sink) -> bool {
        match peel(callback) {
            Expr::Closure(closure) => {
                closure.asyncness.is_none()
                    && self.follows_own_code_rule()
                    && (self.spares(&closure.body, sink)
                        || has_word(&closure.body, &["?", "return", "bail", "ensure"]))
            }
            path => self.is_shadowed_path(path, sink),
        }
    }

    /// Makes a function argument that returns a `Result` return an `Option`.
    pub(super) fn lower_callback(&mut self, callback: &mut Expr, sink: &Sink) {
        let mut sink = Sink { declared: None, ..sink.clone() };
        if matches!(sink.error, ErrorType::Settled) {
            sink.error = ErrorType::Open;
        }
        if self.is_shadowed_path(callback, &sink) {
            self.call_shadow(callback);
        } else if let Expr::Closure(closure) = peel_mut(callback) {
            self.lower_closure(closure, sink);
        } else {
            let extent = Extent::of(callback);
            self.visit_expr_mut(callback);
            let function =
                self.checked(&quote!(checked_callback), callback.to_token_stream(), extent);
            *callback = Expr::Verbatim(self.support.call(&quote!(discarding), function, extent));
        }
    }

    fn lower_closure(&mut self, closure: &mut ExprClosure, mut sink: Sink) {
        if let ReturnType::Type(_, ty) = &mut closure.output
            && !is_option(ty)
            && let Some(result) = ResultType::possible(ty)
        {
            sink.may_be_option = false;
            sink.error = result.error(self.support).map_or(sink.error, ErrorType::Known);
            **ty = Type::Verbatim(result.option(self.support));
        }
        self.in_frame(Exit::Return(sink.clone()), |this| {
            for input in &closure.inputs {
                this.scope.bind(input);
            }
            this.lower(&mut closure.body, &sink);
        });
    }
}

fn attach(receiver: Expr, mut call: ExprMethodCall) -> Expr {
    *call.receiver = receiver;
    Expr::MethodCall(call)
}
