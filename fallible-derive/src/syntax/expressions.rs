//! What kind of expression something is, and what is inside its parentheses.

use std::mem::take;

use proc_macro2::Ident;
use syn::{Attribute, Expr, ExprMacro, Stmt, UnOp};

/// Looks through parentheses and the invisible groups that `macro_rules!` leaves.
pub(crate) fn peel(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => peel(&group.expr),
        Expr::Paren(paren) => peel(&paren.expr),
        _ => expr,
    }
}

pub(crate) fn peel_mut(expr: &mut Expr) -> &mut Expr {
    match expr {
        Expr::Group(group) => peel_mut(&mut group.expr),
        Expr::Paren(paren) => peel_mut(&mut paren.expr),
        _ => expr,
    }
}

/// Removes parentheses that would draw `unused_parens` once `expr` is an argument. Printing
/// puts back any that are needed.
pub(crate) fn unparenthesize(expr: &mut Expr) {
    while let Expr::Paren(paren) = expr
        && paren.attrs.is_empty()
    {
        *expr = std::mem::replace(&mut *paren.expr, Expr::PLACEHOLDER);
    }
}

pub(crate) fn attributes_mut(expr: &mut Expr) -> Option<&mut Vec<Attribute>> {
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

pub(crate) fn take_attributes(expr: &mut Expr) -> Vec<Attribute> {
    attributes_mut(expr).map(take).unwrap_or_default()
}

pub(crate) fn is_self(expr: &Expr) -> bool {
    matches!(peel(expr), Expr::Path(path) if path.path.is_ident("self"))
}

/// The variable that `place` is, or is a field of.
pub(crate) fn root(place: &Expr) -> Option<&Ident> {
    match peel(place) {
        Expr::Path(path) => path.path.get_ident(),
        Expr::Field(syn::ExprField { base, .. })
        | Expr::Index(syn::ExprIndex { expr: base, .. })
        | Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr: base, .. }) => root(base),
        _ => None,
    }
}

pub(crate) fn is_place(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Path(_) => true,
        Expr::Field(syn::ExprField { base, .. })
        | Expr::Index(syn::ExprIndex { expr: base, .. })
        | Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr: base, .. }) => is_place(base),
        _ => false,
    }
}

pub(crate) fn has_branches(expr: &Expr) -> bool {
    use Expr::{Block, ForLoop, If, Loop, Match, Unsafe, While};
    matches!(expr, Block(_) | ForLoop(_) | If(_) | Loop(_) | Match(_) | Unsafe(_) | While(_))
}

pub(crate) fn behind_references(expr: &Expr) -> &Expr {
    match peel(expr) {
        Expr::Reference(reference) => behind_references(&reference.expr),
        other => other,
    }
}

/// syn has two forms for a macro statement; this leaves one.
pub(crate) fn to_expression(statement: &mut Stmt) {
    if let Stmt::Macro(call) = statement {
        let expr = Expr::Macro(ExprMacro { attrs: call.attrs.clone(), mac: call.mac.clone() });
        *statement = Stmt::Expr(expr, call.semi_token);
    }
}
