//! Keeps the grouping of `macro_rules!` fragments.
//!
//! ```text
//! n * $scale, with 5 + 2    →    n * (5 + 2)
//! ```
//!
//! A fragment arrives in an invisible group, which rustc ignores once a procedural macro has
//! taken the tokens around it apart. So where the grouping matters it is made visible first.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::{Expr, Type};

use crate::syntax::spans::generated_at;
use crate::syntax::tokens::regroup;

/// Makes the invisible groups in `tokens` visible where they matter. The arguments of a macro need
/// this too once they are changed.
pub(crate) fn keep_grouping(tokens: &TokenStream) -> TokenStream {
    parenthesize(tokens.clone(), Delimiter::Brace).unwrap_or_else(|| tokens.clone())
}

/// `None` if nothing changes, so that rustc gets the very tokens back.
fn parenthesize(tokens: TokenStream, around: Delimiter) -> Option<TokenStream> {
    let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut is_changed = false;
    for index in 0..tokens.len() {
        let (before, [TokenTree::Group(group), after @ ..]) = tokens.split_at(index) else {
            continue;
        };
        if matches!(before, [.., TokenTree::Ident(name), _] if name == "stringify") {
            continue;
        }
        let mut content = parenthesize(group.stream(), group.delimiter());
        if before.last().is_some_and(|token| is_punct(token, "!")) {
            content = content.as_ref().map(keep_grouping);
        }
        let is_whole_argument = around != Delimiter::Brace
            && [before.last(), after.first()].iter().flatten().all(|token| is_punct(token, ","));
        let replacement = if group.delimiter() == Delimiter::None
            && !is_whole_argument
            && can_come_apart(group, after.first())
        {
            let content = content.unwrap_or_else(|| group.stream());
            let mut visible = Group::new(Delimiter::Parenthesis, content);
            visible.set_span(generated_at(group.span()));
            Some(visible)
        } else {
            content.map(|content| regroup(group, content))
        };
        if let Some(replacement) = replacement {
            (tokens[index], is_changed) = (replacement.into(), true);
        }
    }
    is_changed.then(|| tokens.into_iter().collect())
}

/// Whether a neighbour could bind to a part of the fragment.
fn can_come_apart(fragment: &Group, next: Option<&TokenTree>) -> bool {
    let is_next = |any_of| next.is_some_and(|next| is_punct(next, any_of));
    let Ok(mut expr) = syn::parse2(fragment.stream()) else {
        let ty = syn::parse2(fragment.stream());
        return matches!(ty, Ok(Type::TraitObject(object)) if object.bounds.len() > 1);
    };
    while let Expr::Group(inner) = expr {
        expr = *inner.expr;
    }
    match expr {
        // `-1` may be wanted as a literal, in a pattern or by another macro.
        Expr::Unary(negated) if matches!(*negated.expr, Expr::Lit(_)) => is_next("."),
        Expr::Lit(_) => is_next(".") && fragment.to_string().starts_with('-'),
        // At the start of a statement these would end it.
        Expr::If(_) | Expr::Match(_) | Expr::Loop(_) | Expr::Unsafe(_) => is_next("+-*/%&|^<>"),
        // `a.b` before `(c)` would become a method call.
        Expr::Field(_) => matches!(next, Some(TokenTree::Group(_))),
        Expr::Assign(_)
        | Expr::Binary(_)
        | Expr::Break(_)
        | Expr::Cast(_)
        | Expr::Closure(_)
        | Expr::Range(_)
        | Expr::RawAddr(_)
        | Expr::Reference(_)
        | Expr::Return(_)
        | Expr::Struct(_)
        | Expr::Unary(_) => true,
        _ => false,
    }
}

fn is_punct(token: &TokenTree, any_of: &str) -> bool {
    matches!(token, TokenTree::Punct(punct) if any_of.contains(punct.as_char()))
}
