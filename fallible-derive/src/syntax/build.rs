//! Builds the nodes that a rewrite puts around the user's code.

use std::mem::replace;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::token::{Brace, Paren};
use syn::{
    Arm, Attribute, Block, Expr, ExprBlock, ExprCall, ExprClosure, ExprMatch, ExprMethodCall,
    ExprParen, ExprPath, Local, Pat, Path, Stmt, Token, parse_quote,
};

/// Code that reads better as a template than as nodes, such as a block of several statements.
///
/// Nothing looks into it again, so any of the user's code in it must be rewritten already.
pub(crate) fn template(code: TokenStream) -> Expr {
    Expr::Verbatim(code)
}

/// Takes `expr` out of the tree, for the caller to put something in its place.
pub(crate) fn take(expr: &mut Expr) -> Expr {
    replace(expr, Expr::PLACEHOLDER)
}

pub(crate) fn variable(name: &Ident) -> Expr {
    Expr::Path(ExprPath { attrs: Vec::new(), qself: None, path: name.clone().into() })
}

/// `::core::option::Option::Some` and its like.
pub(crate) fn core_path(names: &[&str], span: Span) -> Path {
    let mut path = Path::from(Ident::new("core", span));
    path.leading_colon = Some(Token![::](span));
    for name in names {
        path.segments.push_punct(Token![::](span));
        path.segments.push_value(Ident::new(name, span).into());
    }
    path
}

pub(crate) fn call(function: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    call_ending_at(function, arguments, Span::call_site())
}

/// A call whose parentheses have this span.
pub(crate) fn call_ending_at(
    function: Expr,
    arguments: impl IntoIterator<Item = Expr>,
    end: Span,
) -> Expr {
    let (func, args) = (Box::new(function), arguments.into_iter().collect());
    Expr::Call(ExprCall { attrs: Vec::new(), func, paren_token: Paren(end), args })
}

pub(crate) fn method(
    receiver: Expr,
    name: &str,
    arguments: impl IntoIterator<Item = Expr>,
) -> Expr {
    method_at(receiver, name, arguments, Span::call_site())
}

/// A method call that has this span, but for its receiver and its arguments.
pub(crate) fn method_at(
    receiver: Expr,
    name: &str,
    arguments: impl IntoIterator<Item = Expr>,
    span: Span,
) -> Expr {
    Expr::MethodCall(ExprMethodCall {
        attrs: Vec::new(),
        receiver: Box::new(receiver),
        dot_token: Token![.](span),
        method: Ident::new(name, span),
        turbofish: None,
        paren_token: Paren(span),
        args: arguments.into_iter().collect(),
    })
}

pub(crate) fn ok(value: Expr) -> Expr {
    call(template(quote!(::core::result::Result::Ok)), [value])
}

pub(crate) fn none() -> Expr {
    template(quote!(::core::option::Option::None))
}

pub(crate) fn closure(parameters: &[Ident], body: Expr) -> ExprClosure {
    let empty: ExprClosure = parse_quote!(|#(#parameters),*| _);
    ExprClosure { body: Box::new(body), ..empty }
}

/// `|a, b| function(a, b)`
pub(crate) fn calling(function: Expr, parameters: &[Ident]) -> ExprClosure {
    closure(parameters, call(function, parameters.iter().map(variable)))
}

pub(crate) fn parenthesized(expr: Expr) -> Expr {
    let (paren_token, expr) = (Paren::default(), Box::new(expr));
    Expr::Paren(ExprParen { attrs: Vec::new(), paren_token, expr })
}

/// `let name = value;`
pub(crate) fn binding(name: &Ident, value: Expr) -> Stmt {
    let mut statement = parse_quote!(let #name = _;);
    if let Stmt::Local(Local { init: Some(init), .. }) = &mut statement {
        *init.expr = value;
    }
    statement
}

/// `{ statements value }`
pub(crate) fn block(mut statements: Vec<Stmt>, value: Expr) -> Block {
    statements.push(Stmt::Expr(value, None));
    Block { brace_token: Brace::default(), stmts: statements }
}

pub(crate) fn as_expression(block: Block) -> Expr {
    Expr::Block(ExprBlock { attrs: Vec::new(), label: None, block })
}

pub(crate) fn matching(subject: Expr, arms: Vec<(Pat, Expr)>) -> Expr {
    let span = Span::call_site();
    let arm = |(pat, body)| Arm {
        attrs: Vec::new(),
        pat,
        fat_arrow_token: Token![=>](span),
        body: Box::new(body),
        comma: Some(Token![,](span)),
    };
    Expr::Match(ExprMatch {
        attrs: Vec::new(),
        match_token: Token![match](span),
        expr: Box::new(subject),
        brace_token: Brace::default(),
        arms: arms.into_iter().map(arm).collect(),
    })
}

/// A statement's `#[cfg]` sits on its expression, and must stay outermost.
pub(crate) fn with_attributes(attributes: &[Attribute], expr: Expr) -> Expr {
    if attributes.is_empty() { expr } else { template(quote!(#(#attributes)* #expr)) }
}
