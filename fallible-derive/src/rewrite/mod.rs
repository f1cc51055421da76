//! Turns a body that yields `Result` into one that yields `Option`.
//!
//! Two walks call each other. The `VisitMut` walk in this file covers ordinary code and looks
//! for places where a `Result` loses its error: `?`, `return`, `.ok()`, a pattern. There it
//! calls `lower`, which rewrites that `Result` into an `Option`.

mod callee;
mod chain;
mod flow;
mod ignored;
mod iterators;
mod lower;
mod macros;
mod scope;
mod strict;

use std::mem::{replace, take};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, Error, Expr, FnArg, Item, Lifetime, Result, Signature, Stmt};

pub(crate) use self::callee::{callee_name, shadow_name};
use self::flow::BreakTarget;
use self::scope::Scope;
use crate::result_type::ResultType;
use crate::support::Support;
use crate::tokens::{Extent, has_word, private_ident};

pub(crate) struct Settings<'a> {
    pub(crate) support: &'a Support,
    pub(crate) siblings: &'a Siblings,
    pub(crate) strict: bool,
    pub(crate) is_const: bool,
}

/// What an annotated `impl` or `trait` reveals about the methods that `self` can call.
#[derive(Default)]
pub(crate) struct Siblings {
    pub(crate) shadowed: Vec<Ident>,
    pub(crate) returning_option: Vec<Ident>,
}

/// The statements of a shadow's body.
pub(crate) fn function_body(
    settings: &Settings<'_>,
    signature: &Signature,
    result: &ResultType<'_>,
    mut body: Block,
) -> Result<TokenStream> {
    let sink =
        Sink { declared: result.if_complete(), ..Sink::returning(result.error(settings.support)) };
    let mut rewriter = Rewriter::new(settings, Exit::Return(sink.clone()));
    for input in &signature.inputs {
        if let FnArg::Typed(typed) = input {
            rewriter.scope.bind(&typed.pat);
        }
    }
    rewriter.block(&mut body, Some(&sink));
    rewriter.finish(&body)
}

/// The expression that `opt!` stands for.
pub(crate) fn opt_body(settings: &Settings<'_>, mut body: Block) -> Result<TokenStream> {
    let sink = Sink { every_call: true, ..Sink::returning(None) };
    let label = Lifetime::new("'opt", Span::mixed_site());
    let mut rewriter = Rewriter::new(settings, Exit::Break(label.clone(), sink.clone()));
    rewriter.block(&mut body, Some(&sink));
    // There is no rich twin to keep the markers' imports used.
    let markers = take(&mut rewriter.unwrapped_markers);
    let statements = rewriter.finish(&body)?;
    let support = settings.support;
    Ok(match body.stmts[..] {
        // Without a block, temporaries last as long as they would without `opt!`.
        [Stmt::Expr(_, None)]
            if markers.is_empty() && !has_word(&statements, &["break", "use"]) =>
        {
            quote!(#support::same(#statements))
        }
        _ => quote!(#support::same(#label: { #(#markers!(());)* #statements })),
    })
}

/// Where a `Result` goes.
#[derive(Clone, Default)]
struct Sink {
    error: ErrorType,
    /// `.context(..)` takes an `Option` too, so below it syntax cannot tell which this is.
    may_be_option: bool,
    /// In `opt!`, any callee counts as own code.
    every_call: bool,
    /// The function's return type, for a `Result` that is returned as it is.
    declared: Option<TokenStream>,
}

#[derive(Clone, Default)]
enum ErrorType {
    Known(TokenStream),
    /// Before `?` or `.ok()`, where the expression itself must settle the type.
    #[default]
    Settled,
    /// Returned from a closure, where something that the shadow drops may have settled it.
    Open,
}

impl Sink {
    fn returning(error: Option<TokenStream>) -> Self {
        Self { error: error.map_or(ErrorType::Open, ErrorType::Known), ..Self::default() }
    }

    /// The sink of a `Result` whose error is converted or dropped on its way to this one.
    fn upstream(&self) -> Self {
        Self { every_call: self.every_call, ..Self::default() }
    }

    fn error_or_infer(&self) -> TokenStream {
        match &self.error {
            ErrorType::Known(error) => error.clone(),
            ErrorType::Settled | ErrorType::Open => quote!(_),
        }
    }
}

/// What `?`, `return` and `bail!` mean in the code being visited.
#[derive(Clone)]
enum Exit {
    Return(Sink),
    Break(Lifetime, Sink),
    /// In a closure or an async block that is kept as written.
    Untouched,
}

/// How much of the rewrite applies.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Mode {
    Shadow,
    /// Under `plain!`: errors are built, and only the exits change.
    Plain,
    /// In a dead branch: as `Plain`, and nothing is run, so `strict` has no say.
    Dead,
}

struct Rewriter<'a> {
    settings: &'a Settings<'a>,
    support: &'a Support,
    /// What an error expression is taken to be when nothing else says.
    usual_error: TokenStream,
    scope: Scope,
    exit: Exit,
    mode: Mode,
    break_targets: Vec<BreakTarget>,
    needs_fallback_traits: bool,
    unwrapped_markers: Vec<syn::Path>,
    errors: Vec<Error>,
}

impl<'a> Rewriter<'a> {
    fn new(settings: &'a Settings<'a>, exit: Exit) -> Self {
        let usual_error = match &exit {
            Exit::Return(Sink { error: ErrorType::Known(error), .. }) => error.clone(),
            _ => settings.support.error_type(),
        };
        Self {
            settings,
            support: settings.support,
            usual_error,
            scope: Scope::default(),
            exit,
            mode: Mode::Shadow,
            break_targets: Vec::new(),
            needs_fallback_traits: false,
            unwrapped_markers: Vec::new(),
            errors: Vec::new(),
        }
    }

    fn finish(self, body: &Block) -> Result<TokenStream> {
        let combine = |mut all: Error, next| {
            all.combine(next);
            all
        };
        if let Some(error) = self.errors.into_iter().reduce(combine) {
            return Err(error);
        }
        let (support, statements) = (self.support, &body.stmts);
        let traits = self.needs_fallback_traits.then(|| quote!(use #support::Fallback as _;));
        Ok(quote!(#traits #(#statements)*))
    }

    fn exit_sink(&self) -> Option<Sink> {
        match &self.exit {
            Exit::Return(sink) | Exit::Break(_, sink) => Some(sink.clone()),
            Exit::Untouched => None,
        }
    }

    fn leave_with(&self, value: &dyn ToTokens) -> TokenStream {
        match &self.exit {
            Exit::Break(label, _) => quote!(break #label (#value)),
            Exit::Return(_) | Exit::Untouched => quote!(return #value),
        }
    }

    fn leave_with_none(&self) -> TokenStream {
        self.leave_with(&quote!(::core::option::Option::None))
    }

    /// The value in an `Option`, or else an exit.
    fn value_or_leave(&self, option: &dyn ToTokens) -> TokenStream {
        let (value, leave) = (private_ident("value"), self.leave_with_none());
        quote! {
            match (#option) {
                ::core::option::Option::Some(#value) => #value,
                ::core::option::Option::None => #leave,
            }
        }
    }

    /// Replaces `expr` with `code` in the form of a call, and keeps its attributes.
    fn substitute(&self, expr: &mut Expr, extent: Extent, code: TokenStream) {
        let attributes = take_attributes(expr);
        let call = self.support.call(&quote!(same), code, extent);
        *expr = Expr::Verbatim(quote!(#(#attributes)* #call));
    }

    fn in_mode(&mut self, mode: Mode, visit: impl FnOnce(&mut Self)) {
        let outer = self.mode;
        self.mode = if mode > outer { mode } else { outer };
        visit(self);
        self.mode = outer;
    }

    /// For closures and async blocks, which have exits of their own.
    fn in_frame(&mut self, exit: Exit, visit: impl FnOnce(&mut Self)) {
        let outer = (replace(&mut self.exit, exit), take(&mut self.break_targets));
        self.in_scope(visit);
        (self.exit, self.break_targets) = outer;
    }

    fn in_scope(&mut self, visit: impl FnOnce(&mut Self)) {
        let mark = self.scope.mark();
        visit(self);
        self.scope.release(mark);
    }

    fn visit_try(&mut self, expr: &mut Expr, exit: &Sink) {
        let extent = Extent::of(expr);
        let Expr::Try(question) = expr else { return };
        let sink = Sink { may_be_option: exit.may_be_option, ..exit.upstream() };
        self.lower_operand(&mut question.expr, &sink);
        if matches!(self.exit, Exit::Break(..)) {
            let code = self.value_or_leave(&question.expr);
            self.substitute(expr, extent, code);
        }
    }

    fn visit_return(&mut self, expr: &mut Expr, sink: &Sink) {
        let Expr::Return(syn::ExprReturn { expr: Some(value), attrs, .. }) = expr else { return };
        self.lower(value, sink);
        if matches!(self.exit, Exit::Break(..)) {
            let leave = self.leave_with(value);
            *expr = Expr::Verbatim(quote!(#(#attrs)* #leave));
        }
    }
}

impl VisitMut for Rewriter<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if self.visit_control_flow(expr, None) {
            return;
        }
        match expr {
            Expr::Try(_) | Expr::Return(_) => match self.exit_sink() {
                Some(sink) if matches!(expr, Expr::Try(_)) => self.visit_try(expr, &sink),
                Some(sink) => self.visit_return(expr, &sink),
                None => visit_mut::visit_expr_mut(self, expr),
            },
            Expr::Break(jump) => self.visit_break(jump),
            Expr::Let(test) => {
                self.visit_scrutinee(&mut test.expr, vec![(&mut *test.pat, None)]);
                self.scope.bind(&test.pat);
            }
            Expr::MethodCall(_) => self.visit_method_call(expr),
            Expr::Macro(_) => self.visit_macro(expr),
            Expr::Closure(closure) => self.in_frame(Exit::Untouched, |this| {
                for input in &closure.inputs {
                    this.scope.bind(input);
                }
                this.visit_expr_mut(&mut closure.body);
            }),
            Expr::Async(syn::ExprAsync { block, .. })
            | Expr::TryBlock(syn::ExprTryBlock { block, .. }) => {
                self.in_frame(Exit::Untouched, |this| this.block(block, None));
            }
            Expr::Const(_) => {}
            _ => visit_mut::visit_expr_mut(self, expr),
        }
    }

    fn visit_item_mut(&mut self, _: &mut Item) {}

    fn visit_type_mut(&mut self, _: &mut syn::Type) {}

    fn visit_attribute_mut(&mut self, _: &mut Attribute) {}
}

fn attributes_mut(expr: &mut Expr) -> Option<&mut Vec<Attribute>> {
    macro_rules! of_variants {
        ($($variant:ident)*) => {
            match expr {
                $(Expr::$variant(expr) => Some(&mut expr.attrs),)*
                _ => None,
            }
        };
    }
    of_variants!(Await Block Call Field If Loop Macro Match MethodCall Paren Path Return Try Unsafe)
}

/// A statement's `#[cfg]` sits on its expression, and must stay outermost.
fn take_attributes(expr: &mut Expr) -> Vec<Attribute> {
    attributes_mut(expr).map(take).unwrap_or_default()
}
