//! A function to be shadowed: parsed, then checked.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{
    Attribute, Block, Error, FnArg, GenericParam, Pat, ReceiverKind, Result, ReturnType, Safety,
    Signature, Stmt, Token, Type, Visibility, parse_quote,
};

use crate::attributes;
use crate::options::Options;
use crate::result_type::ResultType;
use crate::tokens::{braced, find_word, has_word, private_ident};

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

    /// A method of a trait or of its impl has no visibility.
    pub(crate) fn has_visibility(&self) -> bool {
        !matches!(self.visibility, Visibility::Inherited)
    }

    /// A lone function's tokens do not say whether an `impl` is around it; `self` gives it away.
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
}

/// A body's inner attributes, and the rest.
pub(crate) fn split_body(body: &Group) -> (Vec<Attribute>, TokenStream) {
    let split = |input: ParseStream<'_>| Ok((input.call(Attribute::parse_inner)?, input.parse()?));
    split.parse2(body.stream()).unwrap_or_else(|_| (Vec::new(), body.stream()))
}

pub(crate) fn with_preamble(preamble: &TokenStream, body: &Group) -> Group {
    let (inner_attributes, mut statements) = split_body(body);
    // Clippy has advice on an item after a statement, and rustc on braces around one expression.
    let parsed = Block::parse_within.parse2(statements.clone()).unwrap_or_default();
    if matches!(parsed[..], [Stmt::Item(_), ..]) {
        statements = braced(statements, body.span()).into_token_stream();
    }
    braced(quote!(#(#inner_attributes)* #preamble #statements), body.span())
}

/// Gives each parameter a plain name, so that it can be handed on. Returns the statements that
/// bind the patterns which were there.
pub(crate) fn name_parameters(signature: &mut Signature) -> TokenStream {
    let mut bindings = TokenStream::new();
    for (index, input) in signature.inputs.iter_mut().enumerate() {
        if let FnArg::Typed(typed) = input
            && !matches!(&*typed.pat, Pat::Ident(name) if name.by_ref.is_none() && name.subpat.is_none())
        {
            let name = private_ident(&format!("_argument_{}", index + 1));
            let pattern = std::mem::replace(&mut *typed.pat, parse_quote!(mut #name));
            let attributes = &typed.attrs;
            bindings.extend(quote!(#(#attributes)* let #pattern = #name;));
        }
    }
    bindings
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

/// The function's own type and const parameters, as `::<T, N>`.
pub(crate) fn turbofish(signature: &Signature) -> Option<TokenStream> {
    let name = |parameter: &GenericParam| match parameter {
        GenericParam::Type(ty) => Some(ty.ident.clone()),
        GenericParam::Const(constant) => Some(constant.ident.clone()),
        GenericParam::Lifetime(_) => None,
    };
    let names: Vec<Ident> = signature.generics.params.iter().filter_map(name).collect();
    (!names.is_empty()).then(|| quote!(::<#(#names),*>))
}

/// A call of `path` with the parameters of `signature`, which have names.
pub(crate) fn hand_on(signature: &Signature, path: &TokenStream) -> TokenStream {
    let arguments = signature.inputs.iter().map(|input| {
        let conditions = match input {
            FnArg::Receiver(_) => Vec::new(),
            FnArg::Typed(typed) => attributes::conditions(&typed.attrs),
        };
        let name = parameter_name(input);
        quote!(#(#conditions)* #name)
    });
    let (generics, awaited) = (turbofish(signature), signature.asyncness.map(|_| quote!(.await)));
    let call = quote!(#path #generics(#(#arguments),*) #awaited);
    if matches!(signature.safety, Safety::Unsafe(_)) { quote!((unsafe { #call })) } else { call }
}

/// For a body that only hands its parameters on, and that may be in a trait.
pub(crate) fn prepare_to_hand_on(signature: &mut Signature) {
    name_parameters(signature);
    let mut takes_self_by_value = false;
    for input in &mut signature.inputs {
        match input {
            FnArg::Receiver(receiver) => {
                receiver.mutability = None;
                takes_self_by_value = match &receiver.kind {
                    ReceiverKind::Typed(_, ty) => {
                        matches!(&**ty, Type::Path(ty) if ty.path.is_ident("Self"))
                    }
                    kind => matches!(kind, ReceiverKind::Value),
                };
            }
            FnArg::Typed(typed) => {
                if let Pat::Ident(name) = &mut *typed.pat {
                    name.mutability = None;
                }
            }
        }
    }
    if takes_self_by_value {
        let sized = parse_quote!(Self: ::core::marker::Sized);
        signature.generics.make_where_clause().predicates.push(sized);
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
