//! The state of a rewrite: where it is in the body, and what it has collected.

use std::mem::{replace, take};

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Block, Error, Expr, Result};

use crate::analyze::context::{Context, Exit, Mode, Settings};
use crate::analyze::destination::Destination;
use crate::analyze::scope::Scope;
use crate::rewrite::variables::Variables;
use crate::runtime::paths::Support;
use crate::syntax::build;
use crate::syntax::expressions::take_attributes;
use crate::syntax::spans::{Extent, private_ident};

pub(crate) struct Rewriter<'a> {
    pub(crate) context: Context<'a>,
    pub(crate) support: &'a Support,
    pub(crate) break_targets: Vec<BreakTarget>,
    /// The `break` and `continue` that leave an `opt!`.
    pub(crate) outer_jumps: Vec<Expr>,
    pub(crate) variables: Variables,
    /// The `cfg` attributes of the statements and arms around the code being visited.
    pub(crate) conditions: Vec<Attribute>,
    /// Whether the rich twin may build errors of other types than its own, which the shadow does not.
    pub(crate) spares_other_errors: bool,
    pub(crate) needs_methods: bool,
    pub(crate) needs_io_relays: bool,
    pub(crate) unwrapped_markers: Vec<syn::Path>,
    pub(crate) warnings: Vec<TokenStream>,
    pub(crate) errors: Vec<Error>,
}

impl<'a> Rewriter<'a> {
    pub(crate) fn new(settings: &'a Settings<'a>, exit: Exit) -> Self {
        Self {
            context: Context { settings, scope: Scope::default(), exit, mode: Mode::default() },
            support: settings.support,
            break_targets: Vec::new(),
            outer_jumps: Vec::new(),
            variables: Variables::default(),
            conditions: Vec::new(),
            spares_other_errors: false,
            needs_methods: false,
            needs_io_relays: false,
            unwrapped_markers: Vec::new(),
            warnings: Vec::new(),
            errors: Vec::new(),
        }
    }

    pub(crate) fn report_errors(&mut self) -> Result<()> {
        let combine = |mut all: Error, next| {
            all.combine(next);
            all
        };
        take(&mut self.errors).into_iter().reduce(combine).map_or(Ok(()), Err)
    }

    pub(crate) fn imports(&self) -> TokenStream {
        let support = self.support;
        let methods = self.needs_methods.then(|| quote!(use #support::methods::*;));
        let std_methods = self.context.is_deep().then(|| quote!(use #support::relays::methods::*;));
        let io = self.needs_io_relays.then(|| quote!(use #support::relays::io_methods::*;));
        quote!(#methods #std_methods #io)
    }

    pub(crate) fn leave_with(&self, value: &Expr) -> Expr {
        build::template(match &self.context.exit {
            Exit::Opt(leave, _) => quote!(#leave (#value)),
            Exit::Return(_) | Exit::Untouched => quote!(return #value),
        })
    }

    /// The value in an `Option`, or else an exit.
    pub(crate) fn value_or_leave(&self, option: &Expr) -> Expr {
        let (value, leave) = (private_ident("value"), self.leave_with(&build::none()));
        build::template(quote! {
            match (#option) {
                ::core::option::Option::Some(#value) => #value,
                ::core::option::Option::None => #leave,
            }
        })
    }

    /// Replaces `expr` with `code` in the form of a call, and keeps its attributes.
    pub(crate) fn substitute(&self, expr: &mut Expr, extent: Extent, code: Expr) {
        let call = self.support.call_at("same", [code], extent);
        *expr = build::with_attributes(&take_attributes(expr), call);
    }

    pub(crate) fn in_mode<T>(
        &mut self,
        change: impl FnOnce(&mut Mode),
        visit: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.context.mode;
        change(&mut self.context.mode);
        let value = visit(self);
        self.context.mode = outer;
        value
    }

    pub(crate) fn shadow_optional_if(&mut self, condition: bool, visit: impl FnOnce(&mut Self)) {
        self.in_mode(|mode| mode.is_shadow_optional |= condition, visit);
    }

    /// For closures and async blocks, which have exits of their own.
    pub(crate) fn with_exit(&mut self, exit: Exit, visit: impl FnOnce(&mut Self)) {
        let outer = (replace(&mut self.context.exit, exit), take(&mut self.break_targets));
        self.in_mode(|mode| mode.is_in_closure = true, |this| this.in_scope(visit));
        (self.context.exit, self.break_targets) = outer;
    }

    pub(crate) fn in_scope(&mut self, visit: impl FnOnce(&mut Self)) {
        let mark = self.context.scope.mark();
        visit(self);
        self.context.scope.release(mark);
    }

    /// Visits the `body` of a loop or a closure, and gives a new one if it has type
    /// variables. They are declared inside it, since their types may borrow from its locals.
    pub(crate) fn with_own_variables<T: ToTokens>(
        &mut self,
        body: &mut T,
        visit: impl FnOnce(&mut Self, &mut T),
    ) -> Option<Block> {
        let outer = self.variables.count();
        visit(self, body);
        let own = self.variables.split_off(outer)?;
        let code = own.around(&body.to_token_stream(), &[], self.support);
        Some(build::block(Vec::new(), build::template(code)))
    }

    /// Adds a statement that may draw a warning, unless `cfg` removes the code being visited.
    pub(crate) fn warn(&mut self, warning: &TokenStream) {
        let conditions = &self.conditions;
        if !self.context.mode.is_dead {
            self.warnings.push(quote!(#(#conditions)* #warning));
        }
    }
}

/// A loop or a labelled block.
pub(crate) struct BreakTarget {
    pub(crate) label: Option<Ident>,
    pub(crate) is_loop: bool,
    /// Set if its value is a `Result` being lowered.
    pub(crate) destination: Option<Destination>,
}
