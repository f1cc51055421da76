//! The macros that are known by name, such as `bail!` and the markers `shadow!` and `plain!`.

use syn::parse::ParseStream;
use syn::{Error, Expr, ExprMacro, Macro, Path, Result, Token};

use crate::syntax::calls::callee_path;
use crate::syntax::expressions::peel;
use crate::syntax::tokens::{ends_in, is_any};

/// Whether `expr` makes a new value, which can be moved through a check.
pub(crate) fn is_call(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Call(_) | Expr::MethodCall(_) | Expr::Await(_) => true,
        other => match known(other) {
            Some(KnownMacro::Plain | KnownMacro::Shadow) => {
                argument(other).is_ok_and(|e| is_call(&e))
            }
            _ => false,
        },
    }
}

/// Functions of std that do not return.
const DIVERGING: &[&str] =
    &["abort", "exit", "panic_any", "resume_unwind", "unreachable_unchecked"];

pub(crate) fn diverges(expr: &Expr) -> bool {
    let is_std = |path: &Path| {
        path.segments.iter().any(|segment| is_any(&segment.ident, &["process", "panic", "hint"]))
    };
    match expr {
        Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => true,
        Expr::Macro(_) => matches!(known(expr), Some(KnownMacro::Bail | KnownMacro::Panic)),
        Expr::Call(call) => {
            callee_path(call).is_some_and(|path| ends_in(path, DIVERGING) && is_std(path))
        }
        _ => false,
    }
}

/// Macros are known by their last path segment.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum KnownMacro {
    Bail,
    Ensure,
    Shadow,
    Plain,
    Opt,
    Matches,
    Panic,
    /// Takes expressions and hides no exit.
    Transparent,
    /// Its arguments are not code of this function.
    Opaque,
}

pub(crate) fn known(expr: &Expr) -> Option<KnownMacro> {
    let Expr::Macro(ExprMacro { mac, .. }) = expr else { return None };
    Some(match mac.path.segments.last()?.ident.to_string().as_str() {
        "bail" => KnownMacro::Bail,
        "ensure" => KnownMacro::Ensure,
        "shadow" => KnownMacro::Shadow,
        "plain" => KnownMacro::Plain,
        "matches" => KnownMacro::Matches,
        "panic" | "todo" | "unimplemented" | "unreachable" => KnownMacro::Panic,
        "assert" | "assert_eq" | "assert_ne" | "dbg" | "debug_assert" | "debug_assert_eq"
        | "debug_assert_ne" | "eprint" | "eprintln" | "format" | "format_args" | "lazy" | "pin"
        | "print" | "println" | "vec" | "write" | "writeln" => KnownMacro::Transparent,
        "cfg" | "column" | "concat" | "env" | "file" | "include_bytes" | "include_str" | "line"
        | "module_path" | "option_env" | "parse_quote" | "quote" | "quote_spanned"
        | "stringify" => KnownMacro::Opaque,
        "opt" => KnownMacro::Opt,
        _ => return None,
    })
}

pub(crate) fn is_unknown(expr: &Expr) -> bool {
    matches!(expr, Expr::Macro(_)) && known(expr).is_none()
}

/// The one argument of `shadow!` or `plain!`.
pub(crate) fn argument(marker: &Expr) -> Result<Expr> {
    let one_expression = |input: ParseStream<'_>| {
        let argument = input.parse()?;
        input.parse::<Option<Token![,]>>()?;
        Ok(argument)
    };
    match marker {
        Expr::Macro(marker) => marker.mac.parse_body_with(one_expression),
        _ => Err(Error::new_spanned(marker, "expected a macro")),
    }
}

/// The macro in `shadow!(some_macro!(..))`.
pub(crate) fn marked_macro(marker: &Expr) -> Option<Macro> {
    let inner = argument(marker).ok().filter(|_| known(marker) == Some(KnownMacro::Shadow))?;
    match peel(&inner) {
        inner @ Expr::Macro(call) if is_unknown(inner) => Some(call.mac.clone()),
        _ => None,
    }
}
