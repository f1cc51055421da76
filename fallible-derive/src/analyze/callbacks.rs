//! Which arguments are callbacks, and which calls go to a *helper*: a function that has a shadow
//! only for the sake of its callbacks, and gives no `Result`.

use proc_macro2::Ident;
use syn::Expr;

use crate::analyze::context::Context;
use crate::analyze::known_macros;
use crate::analyze::known_macros::KnownMacro;
use crate::analyze::scope::Meaning;
use crate::input::callbacks::Callback;
use crate::syntax::calls::{arguments_mut, innermost_call};
use crate::syntax::expressions::{behind_references, peel};

/// Whether an argument of `call` is in `shadow!`, by which the user vouches for a callback.
pub(crate) fn hands_over(call: &Expr) -> bool {
    arguments_mut(&mut innermost_call(call).clone()).any(|argument| is_handed_over(argument))
}

pub(crate) fn is_handed_over(argument: &Expr) -> bool {
    let argument = behind_references(argument);
    known_macros::known(argument) == Some(KnownMacro::Shadow)
        && known_macros::argument(argument)
            .is_ok_and(|it| matches!(behind_references(&it), Expr::Path(_) | Expr::Closure(_)))
}

impl Context<'_> {
    /// The shadow of the helper in this block that `call` calls. It is called wherever that stands,
    /// since both return the same.
    pub(crate) fn helper_shadow(&self, call: &Expr) -> Option<Ident> {
        let is_call = matches!(call, Expr::Call(_) | Expr::MethodCall(_));
        self.called_sibling(call).filter(|_| is_call && self.is_rewriting())?.helper_shadow.clone()
    }

    /// Whether `expr`, which is known to be an `Option`, is `shadow!(helper(.., shadow!(rule)))`.
    pub(crate) fn is_marked_helper(&self, expr: &Expr) -> bool {
        self.is_rewriting()
            && known_macros::known(peel(expr)) == Some(KnownMacro::Shadow)
            && known_macros::argument(peel(expr)).is_ok_and(|call| hands_over(&call))
    }

    /// The function's own callback that `expr` names.
    pub(crate) fn own_callback(&self, expr: &Expr) -> Option<&Callback> {
        let Expr::Path(path) = behind_references(expr) else { return None };
        let name = path.path.get_ident()?;
        let callback = self.settings.callbacks.iter().find(|callback| callback.name == *name)?;
        matches!(self.scope.meaning(name), Meaning::Callback).then_some(callback)
    }
}
