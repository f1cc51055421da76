//! Turns a body that yields `Result` into one that yields `Option`.
//!
//! Two walks call each other. The `VisitMut` walk in this file covers ordinary code and looks
//! for places where a `Result` loses its error: `?`, `return`, `.ok()`, a pattern. There it
//! calls `lower`, which rewrites that `Result` into an `Option`.

mod audit;
mod call;
mod callee;
mod chain;
mod effects;
mod error_arms;
mod flow;
mod handover;
mod ignored;
mod iterators;
mod lower;
mod macros;
mod marks;
mod opt_block;
mod optional;
mod patterns;
mod scope;
mod sink;
mod skip;
mod std_calls;
mod variables;

use std::mem::{replace, take};

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, Error, Expr, FnArg, Item, Result};

pub(crate) use self::call::callee_name;
use self::flow::BreakTarget;
pub(crate) use self::opt_block::opt_body;
use self::scope::Scope;
use self::sink::{ErrorType, Sink};
use self::variables::Variables;
use crate::attributes;
use crate::callbacks::Callback;
use crate::function::{Function, parameter_name};
use crate::options::Options;
use crate::place::Place;
use crate::result_type::ResultType;
use crate::support::Support;
use crate::tokens::{Extent, as_expression, braced, private_ident};

pub(crate) struct Settings<'a> {
    pub(crate) support: &'a Support,
    pub(crate) options: &'a Options,
    pub(crate) siblings: &'a [Sibling],
    pub(crate) place: &'a Place<'a>,
    /// `None` in `opt!`.
    pub(crate) function: Option<&'a Function>,
    pub(crate) callbacks: &'a [Callback],
}

/// A method of the same annotated `impl` or `trait`.
pub(crate) struct Sibling {
    pub(crate) name: Ident,
    pub(crate) shadow: Option<Ident>,
    pub(crate) callbacks: Vec<Callback>,
    pub(crate) returns_option: bool,
    pub(crate) changes_self: bool,
}

/// The statements of a shadow's body. `warnings` are statements that draw one each.
pub(crate) fn function_body(
    settings: &Settings<'_>,
    result: &ResultType<'_>,
    mut body: Block,
    warnings: Vec<TokenStream>,
) -> Result<TokenStream> {
    let support = settings.support;
    let error = result.error(support).map_or(ErrorType::Open, |ty| ErrorType::named(&ty, support));
    let mut rewriter = Rewriter::new(settings, Exit::Untouched);
    let sink =
        Sink { is_return_value: true, callees: rewriter.usual_callees(), ..Sink::exit(error) };
    rewriter.exit = Exit::Return(sink.clone());
    rewriter.warnings = warnings;
    for input in settings.function.iter().flat_map(|function| &function.signature.inputs) {
        if let FnArg::Typed(typed) = input {
            let name = parameter_name(input);
            let is_callback = settings.callbacks.iter().any(|it| Some(&it.name) == name.as_ref());
            rewriter.scope.bind_parameter(typed, is_callback);
        }
    }
    rewriter.block(&mut body, Some(&sink));
    rewriter.report_errors()?;

    let (quiet, statements) = (attributes::quiet(), &body.stmts);
    let statements = braced(quote!(#(#statements)*), body.brace_token.span.join());
    let imports = rewriter.imports();
    let body = rewriter.variables.around(&quote!(#quiet #statements), &rewriter.warnings, support);
    Ok(quote!(#imports #body))
}

/// What `?`, `return` and `bail!` mean in the code being visited.
#[derive(Clone)]
enum Exit {
    Return(Sink),
    /// They leave an `opt!`, by these tokens before the value.
    Opt(TokenStream, Sink),
    /// In a closure or an async block that keeps its `Result`.
    Untouched,
}

/// How much of the rewrite applies. By default, all of it.
#[derive(Clone, Copy, Default)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent")]
struct Mode {
    /// Under `plain!`: errors are built, and the exits that macros hide are caught.
    is_plain: bool,
    /// In a second copy of some code: only the exits change, and nothing is checked again.
    is_copy: bool,
    /// In a closure or an async block.
    is_in_closure: bool,
    /// In the arguments of an unknown macro.
    is_in_macro: bool,
}

struct Rewriter<'a> {
    settings: &'a Settings<'a>,
    support: &'a Support,
    scope: Scope,
    exit: Exit,
    mode: Mode,
    break_targets: Vec<BreakTarget>,
    /// The `break` and `continue` that leave an `opt!`.
    outer_jumps: Vec<Expr>,
    variables: Variables,
    /// The `cfg` attributes of the statements and arms around the code being visited.
    conditions: Vec<Attribute>,
    needs_methods: bool,
    needs_io_relays: bool,
    unwrapped_markers: Vec<syn::Path>,
    warnings: Vec<TokenStream>,
    errors: Vec<Error>,
}

impl<'a> Rewriter<'a> {
    fn new(settings: &'a Settings<'a>, exit: Exit) -> Self {
        Self {
            settings,
            support: settings.support,
            scope: Scope::default(),
            exit,
            mode: Mode::default(),
            break_targets: Vec::new(),
            outer_jumps: Vec::new(),
            variables: Variables::default(),
            conditions: Vec::new(),
            needs_methods: false,
            needs_io_relays: false,
            unwrapped_markers: Vec::new(),
            warnings: Vec::new(),
            errors: Vec::new(),
        }
    }

    fn report_errors(&mut self) -> Result<()> {
        let combine = |mut all: Error, next| {
            all.combine(next);
            all
        };
        take(&mut self.errors).into_iter().reduce(combine).map_or(Ok(()), Err)
    }

    fn imports(&self) -> TokenStream {
        let support = self.support;
        let methods = self.needs_methods.then(|| quote!(use #support::methods::*;));
        let std_methods = self.is_deep().then(|| quote!(use #support::relays::methods::*;));
        let io = self.needs_io_relays.then(|| quote!(use #support::relays::io_methods::*;));
        quote!(#methods #std_methods #io)
    }

    fn is_deep(&self) -> bool {
        self.settings.options.deep.is_some()
    }

    fn is_const(&self) -> bool {
        self.settings.function.is_some_and(|function| function.signature.constness.is_some())
    }

    /// Whether errors are left unbuilt here.
    fn is_rewriting(&self) -> bool {
        !self.mode.is_plain && !self.mode.is_copy
    }

    fn exit_sink(&self) -> Option<Sink> {
        match &self.exit {
            Exit::Return(sink) | Exit::Opt(_, sink) => Some(sink.clone()),
            Exit::Untouched => None,
        }
    }

    fn leave_with(&self, value: &dyn ToTokens) -> TokenStream {
        match &self.exit {
            Exit::Opt(leave, _) => quote!(#leave (#value)),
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

    fn in_mode<T>(&mut self, change: fn(&mut Mode), visit: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.mode;
        change(&mut self.mode);
        let value = visit(self);
        self.mode = outer;
        value
    }

    /// `expr` as written, but for its exits.
    fn copy_of(&mut self, mut expr: Expr) -> Expr {
        self.in_mode(|mode| mode.is_copy = true, |this| this.visit_expr_mut(&mut expr));
        expr
    }

    /// For closures and async blocks, which have exits of their own.
    fn with_exit(&mut self, exit: Exit, visit: impl FnOnce(&mut Self)) {
        let outer = (replace(&mut self.exit, exit), take(&mut self.break_targets));
        self.in_mode(|mode| mode.is_in_closure = true, |this| this.in_scope(visit));
        (self.exit, self.break_targets) = outer;
    }

    fn in_scope(&mut self, visit: impl FnOnce(&mut Self)) {
        let mark = self.scope.mark();
        visit(self);
        self.scope.release(mark);
    }

    /// The body of a closure or an async block that keeps its `Result`. It may outlive the
    /// function's type variables, so it gets its own; the new body is returned if it used any.
    fn visit_untouched(&mut self, visit: impl FnOnce(&mut Self) -> TokenStream) -> Option<Block> {
        let outer = take(&mut self.variables);
        let mut body = TokenStream::new();
        self.with_exit(Exit::Untouched, |this| body = visit(this));
        let inner = replace(&mut self.variables, outer);
        let body = (!inner.is_empty()).then(|| inner.around(&body, &[], self.support))?;
        let stmts = vec![syn::Stmt::Expr(Expr::Verbatim(body), None)];
        Some(Block { brace_token: syn::token::Brace::default(), stmts })
    }

    fn visit_try(&mut self, expr: &mut Expr, exit: &Sink) {
        let extent = Extent::of(expr);
        let Expr::Try(question) = expr else { return };
        let sink = self.sink_of_try(exit);
        self.lower_detached(&mut question.expr, &sink);
        if matches!(self.exit, Exit::Opt(..)) {
            let code = self.value_or_leave(&question.expr);
            self.substitute(expr, extent, code);
        }
    }

    fn visit_return(&mut self, expr: &mut Expr, sink: &Sink) {
        let Expr::Return(syn::ExprReturn { expr: Some(value), attrs, .. }) = expr else { return };
        self.lower(value, sink);
        if matches!(self.exit, Exit::Opt(..)) {
            let leave = self.leave_with(value);
            *expr = Expr::Verbatim(quote!(#(#attrs)* #leave));
        }
    }
}

impl VisitMut for Rewriter<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            _ if flow::has_branches(expr) => self.visit_branches(expr, None),
            Expr::Try(_) | Expr::Return(_) => match self.exit_sink() {
                Some(sink) if matches!(expr, Expr::Try(_)) => self.visit_try(expr, &sink),
                Some(sink) => self.visit_return(expr, &sink),
                None => visit_mut::visit_expr_mut(self, expr),
            },
            Expr::Break(_) | Expr::Continue(_) => self.visit_jump(expr),
            Expr::Let(test) => {
                self.visit_scrutinee(&mut test.expr, vec![(&mut *test.pat, None)]);
                self.scope.bind(&test.pat);
            }
            Expr::MethodCall(_) => self.visit_method_call(expr),
            Expr::Macro(_) => self.visit_macro(expr),
            Expr::Closure(closure) => {
                let body = self.visit_untouched(|this| {
                    this.scope.bind_parameters(closure);
                    this.visit_expr_mut(&mut closure.body);
                    closure.body.to_token_stream()
                });
                if let Some(block) = body {
                    *closure.body = as_expression(block);
                }
            }
            Expr::Async(syn::ExprAsync { block, .. })
            | Expr::TryBlock(syn::ExprTryBlock { block, .. }) => {
                let body = self.visit_untouched(|this| {
                    this.block(block, None);
                    block.to_token_stream()
                });
                if let Some(body) = body {
                    *block = body;
                }
            }
            Expr::Const(_) => {}
            Expr::Path(_) => {
                if let Some(callback) = self.own_callback(expr).cloned() {
                    self.visit_own_callback(expr, &callback);
                }
            }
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
    of_variants!(
        Await Block Break Call Continue Field ForLoop If Loop Macro Match MethodCall Paren Path
        Return Try Unsafe While
    )
}

/// A statement's `#[cfg]` sits on its expression, and must stay outermost.
fn take_attributes(expr: &mut Expr) -> Vec<Attribute> {
    attributes_mut(expr).map(take).unwrap_or_default()
}
