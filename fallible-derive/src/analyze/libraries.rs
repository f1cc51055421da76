//! The adapters of eyre, snafu and error-stack.
//!
//! They count only where every call goes to a shadow, under `deep` and in `opt!`. Elsewhere a chain
//! with one of them has always run as written, and its calls need have no shadows.

use syn::{Expr, ExprMethodCall, Type};

use crate::analyze::adapters::Adapter;
use crate::analyze::context::Context;
use crate::analyze::known_macros::KnownMacro;
use crate::analyze::{known_macros, std_names};
use crate::input::function::Function;
use crate::syntax::calls::variant_call;
use crate::syntax::expressions::peel;
use crate::syntax::tokens::has_word;
use crate::syntax::types::{last_segment, type_arguments};

impl Context<'_> {
    /// The adapter of an error library that `call` is.
    pub(crate) fn library_adapter(&self, call: &ExprMethodCall) -> Option<Adapter> {
        (self.knows_libraries() && call.args.len() == 1).then_some(())?;
        let receiver = peel(&call.receiver);
        match call.method.to_string().as_str() {
            "ok_or_eyre" => Some(Adapter::OkOr),
            "whatever_context" | "with_whatever_context" => Some(Adapter::Context),
            "attach_opaque"
            | "attach_opaque_with"
            | "attach_printable"
            | "attach_printable_lazy"
            | "change_context_lazy" => Some(Adapter::MapError),
            // A parser may well have these for itself.
            "change_context" => {
                let is_conversion = matches!(receiver, Expr::MethodCall(inner)
                    if std_names::is_conversion_method(inner));
                (is_conversion || self.has_report(receiver) || self.is_surely_result(receiver))
                    .then_some(Adapter::MapError)
            }
            "attach" | "attach_lazy" | "attach_with" => {
                self.has_report(receiver).then_some(Adapter::MapError)
            }
            _ => None,
        }
    }

    /// `SomeSnafu { .. }.fail()`
    pub(crate) fn is_failing_selector(&self, expr: &Expr) -> bool {
        let Expr::MethodCall(call) = expr else { return false };
        let path = match peel(&call.receiver) {
            Expr::Path(unit) => &unit.path,
            Expr::Struct(fields) => &fields.path,
            _ => return false,
        };
        let is_selector =
            path.segments.last().is_some_and(|it| it.ident.to_string().ends_with("Snafu"));
        call.method == "fail" && call.args.is_empty() && is_selector && self.knows_libraries()
    }

    fn knows_libraries(&self) -> bool {
        self.is_deep() || self.settings.function.is_none()
    }

    /// Whether the syntax shows that `receiver` is a `Result` of error-stack's.
    fn has_report(&self, receiver: &Expr) -> bool {
        // A method of this block that has no shadow gives no `Result`.
        let may_be_result = || {
            known_macros::is_call(receiver) && self.called_sibling(receiver).is_none()
                || self.is_surely_result(receiver)
        };
        let output = self.settings.function.and_then(Function::return_type);
        matches!(receiver, Expr::MethodCall(call) if self.library_adapter(call).is_some())
            || known_macros::known(receiver) == Some(KnownMacro::Shadow)
            || variant_call(receiver, "Err").is_some()
            || output.is_some_and(fails_with_report) && may_be_result()
    }
}

/// `Result<_, Report<_>>` or `error_stack::Result`. eyre's and miette's `Report` have no parameter.
fn fails_with_report(output: &Type) -> bool {
    let error = last_segment(output).and_then(|result| type_arguments(result).get(1).copied());
    let error = error.and_then(last_segment);
    has_word(output, &["error_stack"])
        || error.is_some_and(|it| it.ident == "Report" && !it.arguments.is_none())
}
