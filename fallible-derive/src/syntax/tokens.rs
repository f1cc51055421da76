//! Searches raw tokens, and puts them in groups.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Path;

/// The first token, at any depth, that `wanted` accepts. Lifetimes and labels are not offered.
fn find(tokens: TokenStream, wanted: &dyn Fn(&TokenTree) -> bool) -> Option<TokenTree> {
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        let found = match &token {
            TokenTree::Group(group) => find(group.stream(), wanted),
            TokenTree::Punct(punct) if punct.as_char() == '\'' => tokens.next().and(None),
            _ => wanted(&token).then_some(token),
        };
        if found.is_some() {
            return found;
        }
    }
    None
}

/// The first of `words` in `code`.
pub(crate) fn find_word(code: &dyn ToTokens, words: &[&str]) -> Option<TokenTree> {
    let is_wanted =
        |token: &TokenTree| matches!(token, TokenTree::Ident(word) if is_any(word, words));
    find(code.to_token_stream(), &is_wanted)
}

pub(crate) fn has_word(code: &dyn ToTokens, words: &[&str]) -> bool {
    find_word(code, words).is_some()
}

/// Whether `code` may use the variable `name`, by itself or inside a format string.
pub(crate) fn may_use(code: &dyn ToTokens, name: &Ident) -> bool {
    find(code.to_token_stream(), &|token| is_use(token, name)).is_some()
}

/// How often `code` may read the variable `name`: anywhere but in `let name`, `.name` and `name:`.
pub(crate) fn count_variable_uses(code: &TokenStream, name: &Ident) -> usize {
    let tokens: Vec<TokenTree> = code.clone().into_iter().collect();
    let text = |index: usize| match tokens.get(index) {
        Some(TokenTree::Group(_)) | None => String::new(),
        Some(token) => token.to_string(),
    };
    let count = |(index, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => count_variable_uses(&group.stream(), name),
        _ if !is_use(token, name) => 0,
        TokenTree::Ident(_) => {
            let [earlier, before] = [2, 1].map(|back| text(index.wrapping_sub(back)));
            let is_member = before == "." && earlier != ".";
            let is_bound = before == "let" || before == "mut" && earlier == "let";
            usize::from(!is_member && !is_bound && text(index + 1) != ":")
        }
        _ => 1,
    };
    tokens.iter().enumerate().map(count).sum()
}

fn is_use(token: &TokenTree, name: &Ident) -> bool {
    match token {
        TokenTree::Ident(ident) => ident == name,
        TokenTree::Literal(literal) => literal.to_string().contains(&format!("{{{name}")),
        _ => false,
    }
}

pub(crate) fn is_any(ident: &Ident, names: &[&str]) -> bool {
    names.contains(&ident.to_string().as_str())
}

pub(crate) fn ends_in(path: &Path, names: &[&str]) -> bool {
    path.segments.last().is_some_and(|last| is_any(&last.ident, names))
}

pub(crate) fn braced(content: TokenStream, span: Span) -> Group {
    let mut block = Group::new(Delimiter::Brace, content);
    block.set_span(span);
    block
}

/// `content` in the delimiters of `group`.
pub(crate) fn regroup(group: &Group, content: TokenStream) -> Group {
    let mut regrouped = Group::new(group.delimiter(), content);
    regrouped.set_span(group.span());
    regrouped
}
