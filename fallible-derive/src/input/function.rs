//! A function that is to get a shadow.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, FnArg, Pat, Result, ReturnType, Signature, Token, Type, Visibility};

use crate::input::options::Options;
use crate::input::result_type::ResultType;
use crate::syntax::tokens::has_word;
use crate::syntax::types::plain_name;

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

    /// Whether it takes a callback and returns no `Result`, as one that tries a rule and rewinds.
    pub(crate) fn is_helper(&self, options: &Options) -> bool {
        let is_parameter = |ty| {
            let mut parameters = self.signature.generics.type_params();
            parameters.any(|parameter| plain_name(ty) == Some(&parameter.ident))
        };
        options.callbacks.iter().next().is_some()
            && self
                .return_type()
                .is_none_or(|ty| ResultType::possible(ty).is_none() || is_parameter(ty))
    }

    /// Its `Result`, unless it is a helper or surely returns something else.
    pub(crate) fn result(&self, options: &Options) -> Option<ResultType<'_>> {
        self.return_type().and_then(ResultType::possible).filter(|_| !self.is_helper(options))
    }

    /// A method of a trait or of its impl has no visibility.
    pub(crate) fn has_visibility(&self) -> bool {
        !matches!(self.visibility, Visibility::Inherited)
    }

    /// Whether the function names `self` or `Self`. Nothing else in its tokens shows that an `impl`
    /// or a trait is around it.
    pub(crate) fn is_surely_associated(&self) -> bool {
        let body_names_self = match &self.body {
            // A nested item has a `Self` of its own.
            Body::Block(body) => {
                has_word(body, &["Self"])
                    && !has_word(body, &["impl", "trait", "struct", "enum", "union", "macro_rules"])
            }
            Body::Missing(_) => true,
        };
        self.signature.receiver().is_some()
            || has_word(&self.signature, &["Self"])
            || body_names_self
    }
}

/// The name of a parameter, after `name_parameters`.
pub(crate) fn parameter_name(input: &FnArg) -> Option<Ident> {
    match input {
        FnArg::Receiver(receiver) => Some(receiver.self_token.into()),
        FnArg::Typed(typed) => match &*typed.pat {
            Pat::Ident(name) => Some(name.ident.clone()),
            _ => None,
        },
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
        let mut token = input.parse::<Option<TokenTree>>()?;
        while let Some(TokenTree::Group(group)) = token {
            match group.delimiter() {
                Delimiter::Brace => return Ok(Self::Block(group)),
                Delimiter::None => token = group.stream().into_iter().next(),
                _ => break,
            }
        }
        Err(input.error("expected the function's body"))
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
