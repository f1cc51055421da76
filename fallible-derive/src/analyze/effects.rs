//! What an expression does besides giving its value. Every such question is answered here.

use proc_macro2::{Ident, Span};
use syn::visit_mut::VisitMut;
use syn::{BinOp, Expr, Item, Lifetime, Pat, PointerMutability, UnOp, visit_mut};

use crate::analyze::context::Context;
use crate::analyze::known_macros::KnownMacro;
use crate::analyze::{known_macros, std_names};
use crate::syntax::calls::{callee_name, is_capitalised};
use crate::syntax::expressions::{is_place, peel, to_expression};
use crate::syntax::macro_arguments::each_argument;
use crate::syntax::spans::Extent;
use crate::syntax::tokens::ends_in;

#[derive(Default)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent")]
pub(crate) struct Effects {
    /// It holds a `return`.
    returns: bool,
    /// It holds a `break` or a `continue` whose target is outside it.
    breaks: bool,
    /// It can leave with an error: `?`, `bail!`, `ensure!`, or a macro under `plain!`.
    pub(crate) fails: bool,
    pub(crate) awaits: bool,
    /// It calls a macro that might do any of these.
    pub(crate) has_unknown_macro: bool,
    /// It may give an outer `let x;` its value, which no closure can do.
    pub(crate) initialises: bool,
    pub(crate) has_closure: bool,
    /// It borrows a temporary, which a block around it would drop early.
    pub(crate) borrows_temporary: bool,
    /// It names `self` or a variable of the function.
    pub(crate) reads_state: bool,
    /// It makes a call that may have an effect: one that gets a variable of the function, or whose
    /// name is not known to only read.
    may_act: bool,
    /// The first place where it assigns to outside state or borrows it mutably.
    pub(crate) change: Option<Span>,
}

impl Effects {
    /// Whether skipping it would change more than the error: it jumps elsewhere, or gives a
    /// variable its first value.
    pub(crate) fn must_run(&self) -> bool {
        self.returns || self.breaks || self.initialises
    }

    pub(crate) fn exits(&self) -> bool {
        self.returns || self.breaks || self.fails
    }

    /// Whether it surely does nothing to the parser but read it.
    pub(crate) fn only_looks(&self) -> bool {
        !(self.exits() || self.awaits || self.may_act) && self.change.is_none()
    }
}

impl Context<'_> {
    pub(crate) fn effects(&self, expr: &Expr) -> Effects {
        let mut finder = Finder {
            context: self,
            found: Effects::default(),
            targets: Vec::new(),
            own: Vec::new(),
        };
        // syn's read-only visitor would lengthen every user's build.
        finder.visit_expr_mut(&mut expr.clone());
        finder.found
    }

    /// Whether the shadow may skip the expression `error`. A `?` inside it is harmless only if
    /// `is_exit`, since then both errors leave the function.
    pub(crate) fn can_skip(&self, error: &Expr, is_exit: bool) -> bool {
        let effects = self.effects(error);
        !effects.must_run() && (is_exit || !effects.fails)
    }
}

struct Finder<'a> {
    context: &'a Context<'a>,
    found: Effects,
    /// The label of each loop or labelled block around, and whether it is a loop.
    targets: Vec<(Option<Ident>, bool)>,
    /// The variables that the expression binds itself.
    own: Vec<Ident>,
}

impl Finder<'_> {
    fn note_change(&mut self, target: &Expr) {
        match peel(target) {
            Expr::Path(path)
                if path.path.get_ident().is_none_or(|name| !self.own.contains(name)) =>
            {
                self.found.change.get_or_insert(Extent::of(path).first);
                self.found.initialises |=
                    path.path.get_ident().is_some_and(|it| self.context.scope.is_declared_only(it));
            }
            Expr::Field(field) => self.note_change(&field.base),
            Expr::Index(index) => self.note_change(&index.expr),
            Expr::MethodCall(call) => self.note_change(&call.receiver),
            Expr::Unary(deref) => self.note_change(&deref.expr),
            Expr::Tuple(syn::ExprTuple { elems, .. })
            | Expr::Array(syn::ExprArray { elems, .. }) => {
                elems.iter().for_each(|part| self.note_change(part));
            }
            _ => {}
        }
    }

    fn note_borrow(&mut self, borrowed: &Expr, is_mutable: bool) {
        if !is_place(borrowed) {
            self.found.borrows_temporary |= !matches!(peel(borrowed), Expr::Lit(_));
        } else if is_mutable {
            self.note_change(borrowed);
        }
    }

    fn note_jump(&mut self, label: Option<&Lifetime>) {
        self.found.breaks |= !self.targets.iter().any(|(name, is_loop)| match label {
            Some(label) => name.as_ref() == Some(&label.ident),
            None => *is_loop,
        });
    }

    fn visit_macro_call(&mut self, expr: &Expr) {
        let Expr::Macro(syn::ExprMacro { mac, .. }) = expr else { return };
        let known = known_macros::known(expr);
        let before = (self.found.returns, self.found.fails);
        let mut is_writer = ends_in(&mac.path, &["write", "writeln"]);
        if known != Some(KnownMacro::Opaque) {
            each_argument(mac, &mut |argument| {
                if std::mem::take(&mut is_writer) {
                    self.note_borrow(argument, true);
                }
                self.visit_expr_mut(argument);
            });
        }
        match known {
            Some(KnownMacro::Bail | KnownMacro::Ensure) => self.found.fails = true,
            Some(KnownMacro::Opt) => (self.found.returns, self.found.fails) = before,
            Some(KnownMacro::Plain) => {
                let hides_exit = |inner| self.context.effects(&inner).has_unknown_macro;
                self.found.fails |= known_macros::argument(expr).is_ok_and(hides_exit);
            }
            None if self.context.settings.options.plain.has(&mac.path) => self.found.fails = true,
            None => self.found.has_unknown_macro = true,
            _ => {}
        }
        self.found.may_act |= !ends_in(&mac.path, &["cfg", "format", "matches"]);
        self.found.awaits |= ends_in(&mac.path, &["join", "select", "select_biased", "try_join"]);
        self.found.borrows_temporary |= known != Some(KnownMacro::Shadow);
    }
}

impl VisitMut for Finder<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let target = match &*expr {
            Expr::Closure(_) | Expr::Async(_) => {
                // A `return` or `?` in a closure does not leave the function, but an assignment in
                // it still counts.
                let outer = std::mem::take(&mut self.found);
                visit_mut::visit_expr_mut(self, expr);
                self.found = Effects {
                    change: outer.change.or(self.found.change),
                    reads_state: outer.reads_state || self.found.reads_state,
                    may_act: outer.may_act || self.found.may_act,
                    has_closure: true,
                    ..outer
                };
                return;
            }
            Expr::Macro(_) => return self.visit_macro_call(expr),
            Expr::Block(block) => Some((&block.label, false)),
            Expr::ForLoop(syn::ExprForLoop { label, .. })
            | Expr::Loop(syn::ExprLoop { label, .. })
            | Expr::While(syn::ExprWhile { label, .. }) => Some((label, true)),
            _ => None,
        };
        let outer = self.targets.len();
        let name =
            |label: &Option<syn::Label>| label.as_ref().map(|label| label.name.ident.clone());
        self.targets.extend(target.map(|(label, is_loop)| (name(label), is_loop)));

        let has_read_state = std::mem::take(&mut self.found.reads_state);
        let is_call = matches!(expr, Expr::Call(_) | Expr::MethodCall(_))
            && !callee_name(expr).is_some_and(|name| is_capitalised(name));
        self.found.may_act |= is_call && !callee_name(expr).is_some_and(|it| std_names::looks(it));
        match &*expr {
            Expr::Return(_) => self.found.returns = true,
            Expr::Try(_) => self.found.fails = true,
            Expr::Await(_) => self.found.awaits = true,
            Expr::Break(jump) => self.note_jump(jump.label.as_ref()),
            Expr::Continue(jump) => self.note_jump(jump.label.as_ref()),
            Expr::Assign(assign) => self.note_change(&assign.left),
            Expr::Binary(binary) if assigns(binary.op) => self.note_change(&binary.left),
            Expr::Reference(borrow) => self.note_borrow(&borrow.expr, borrow.mutability.is_some()),
            Expr::RawAddr(raw) => {
                self.note_borrow(&raw.expr, matches!(raw.mutability, PointerMutability::Mut(_)));
            }
            Expr::Field(syn::ExprField { base, .. })
            | Expr::Index(syn::ExprIndex { expr: base, .. })
            | Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr: base, .. }) => {
                self.note_borrow(base, false);
            }
            Expr::Path(path) => {
                let is_state = |name: &Ident| name == "self" || self.context.scope.is_local(name);
                self.found.reads_state |= path.path.get_ident().is_some_and(is_state);
            }
            Expr::MethodCall(call) => {
                let sibling = self
                    .context
                    .sibling(&call.method)
                    .filter(|_| self.context.is_like_self(&call.receiver));
                self.note_borrow(&call.receiver, sibling.is_some_and(|method| method.changes_self));
            }
            _ => {}
        }
        visit_mut::visit_expr_mut(self, expr);
        self.targets.truncate(outer);
        self.found.may_act |= is_call && self.found.reads_state;
        self.found.reads_state |= has_read_state;
    }

    fn visit_stmt_mut(&mut self, statement: &mut syn::Stmt) {
        to_expression(statement);
        visit_mut::visit_stmt_mut(self, statement);
    }

    fn visit_pat_mut(&mut self, pattern: &mut Pat) {
        if let Pat::Ident(binding) = pattern {
            self.own.push(binding.ident.clone());
        }
        visit_mut::visit_pat_mut(self, pattern);
    }

    fn visit_item_mut(&mut self, _: &mut Item) {}
}

fn assigns(operator: BinOp) -> bool {
    macro_rules! is_any {
        ($($name:ident)*) => { matches!(operator, $(BinOp::$name(_))|*) };
    }
    is_any!(
        AddAssign SubAssign MulAssign DivAssign RemAssign BitXorAssign BitAndAssign BitOrAssign
        ShlAssign ShrAssign
    )
}
