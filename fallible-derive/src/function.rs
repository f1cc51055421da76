//! A function to be shadowed: parsed, then checked.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Result, ReturnType, Signature, Token, Type, Visibility};

use crate::options::Options;
use crate::result_type::ResultType;
use crate::tokens::{braced, find, find_word, has_word};

/// The body stays as tokens, so that the original is emitted exactly as it came, even with a
/// syntax error in it.
#[derive(Clone)]
pub(crate) struct Function {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: Visibility,
    pub(crate) signature: Signature,
    pub(crate) body: Body,
}

#[derive(Clone)]
pub(crate) enum Body {
    Block(Group),
    /// A trait's required method.
    Missing(Token![;]),
}

impl Function {
    pub(crate) fn name(&self) -> &Ident {
        &self.signature.ident
    }

    pub(crate) fn return_type(&self) -> Option<&Type> {
        match &self.signature.output {
            ReturnType::Default => None,
            ReturnType::Type(_, ty) => Some(ty),
        }
    }

    /// A lone function's tokens do not say whether an `impl` is around it; `self` gives it away.
    pub(crate) fn is_surely_associated(&self) -> bool {
        let body_names_self = match &self.body {
            // A nested item has a `Self` of its own.
            Body::Block(body) => {
                has_word(body, &["Self"]) && !has_word(body, &["impl", "trait", "struct", "enum"])
            }
            Body::Missing(_) => true,
        };
        self.signature.receiver().is_some()
            || has_word(&self.signature, &["Self"])
            || body_names_self
    }

    /// Whether the function is written at the left margin of a source file, and so in no `impl`.
    pub(crate) fn is_unindented(&self) -> bool {
        if !proc_macro::is_available() {
            return false;
        }
        let keyword = self.signature.fn_token.span.unwrap();
        let (visibility, signature) = (&self.visibility, &self.signature);
        let first = quote::quote!(#visibility #signature).into_iter().next();
        first.is_some_and(|first| first.span().unwrap().column() == 1)
            && keyword.source_text().is_some_and(|text| text == "fn")
    }

    /// Refuses what cannot have a shadow.
    pub(crate) fn check(&self, options: &Options) -> Result<ResultType<'_>> {
        let result = self.return_type().and_then(ResultType::possible).ok_or_else(|| {
            let culprit = self.return_type().map_or(self.name() as &dyn ToTokens, |ty| ty);
            Error::new_spanned(
                culprit,
                "`#[fallible]` needs a function that returns a `Result`; \
                 return one, or remove the attribute",
            )
        })?;
        self.check_symbol_name()?;
        self.check_statics()?;
        if let (Some(hook), Some(_)) = (&options.on_fail, self.signature.constness) {
            let message = "a `const fn` cannot call an `on_fail` hook; remove one of the two";
            return Err(Error::new_spanned(hook, message));
        }
        Ok(result)
    }

    fn check_symbol_name(&self) -> Result<()> {
        let lists = self.attributes.iter().filter(|attribute| !attribute.path().is_ident("doc"));
        let mut words = lists.filter_map(|list| find_word(list, &["no_mangle", "export_name"]));
        words.next().map_or(Ok(()), |word| {
            let message = format!(
                "`{word}` would give both twins one symbol; \
                 put it on a wrapper that calls this function"
            );
            Err(Error::new(word.span(), message))
        })
    }

    fn check_statics(&self) -> Result<()> {
        let is_static =
            |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "static");
        find(self.body.to_token_stream(), &is_static).map_or(Ok(()), |word| {
            Err(Error::new(
                word.span(),
                "this `static` would exist twice, once in each twin; move it out of the function",
            ))
        })
    }
}

impl Parse for Function {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        Ok(Self {
            attributes: input.call(Attribute::parse_outer)?,
            visibility: input.parse()?,
            signature: input.parse()?,
            body: input.parse()?,
        })
    }
}

impl Parse for Body {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if input.peek(Token![;]) {
            return input.parse().map(Self::Missing);
        }
        input.step(|cursor| match cursor.group(Delimiter::Brace) {
            Some((content, span, rest)) => {
                Ok((Self::Block(braced(content.token_stream(), span.join())), rest))
            }
            None => Err(cursor.error("expected the function's body")),
        })
    }
}

impl ToTokens for Body {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Block(block) => block.to_tokens(tokens),
            Self::Missing(semicolon) => semicolon.to_tokens(tokens),
        }
    }
}

impl ToTokens for Function {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append_all(&self.attributes);
        self.visibility.to_tokens(tokens);
        self.signature.to_tokens(tokens);
        self.body.to_tokens(tokens);
    }
}
