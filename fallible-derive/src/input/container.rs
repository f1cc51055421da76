//! An `impl` block or a `trait`, split into its members.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, ImplItem, ItemImpl, ItemTrait, Result, TraitItem};

use crate::input::function::Function;
use crate::syntax::tokens::braced;

pub(crate) struct Container {
    pub(crate) header: Header,
    pub(crate) members: Vec<Member>,
    header_tokens: TokenStream,
    braces: Span,
}

/// The item, parsed with an empty body.
pub(crate) enum Header {
    Impl(ItemImpl),
    Trait(ItemTrait),
}

pub(crate) enum Member {
    Function(Box<Function>),
    Type(Ident, TokenStream),
    Macro(TokenStream),
    Other(TokenStream),
}

impl Container {
    /// `None` if the item is neither an `impl` nor a `trait`.
    pub(crate) fn parse(item: &TokenStream) -> Option<Result<Self>> {
        let mut tokens: Vec<TokenTree> = item.clone().into_iter().collect();
        let TokenTree::Group(body) = tokens.pop()? else { return None };
        if body.delimiter() == Delimiter::None {
            tokens.extend(body.stream());
            return Self::parse(&tokens.into_iter().collect());
        }
        let header_tokens: TokenStream = tokens.into_iter().collect();
        let emptied = quote!(#header_tokens {});
        let header = (syn::parse2(emptied.clone()).map(Header::Impl))
            .or_else(|_| syn::parse2(emptied).map(Header::Trait))
            .ok()?;
        let members = (|input: ParseStream<'_>| header.parse_members(input)).parse2(body.stream());
        Some(members.map(|members| Self { header, members, header_tokens, braces: body.span() }))
    }

    pub(crate) fn with_body(&self, body: TokenStream) -> TokenStream {
        let (header, body) = (&self.header_tokens, braced(body, self.braces));
        quote!(#header #body)
    }
}

impl Header {
    fn parse_members(&self, input: ParseStream<'_>) -> Result<Vec<Member>> {
        let inner_attributes = input.call(Attribute::parse_inner)?;
        let mut members = vec![Member::Other(quote!(#(#inner_attributes)*))];
        while !input.is_empty() {
            members.push(self.parse_member(input)?);
        }
        Ok(members)
    }

    fn parse_member(&self, input: ParseStream<'_>) -> Result<Member> {
        let ahead = input.fork();
        if let Ok(function) = ahead.parse() {
            input.advance_to(&ahead);
            return Ok(Member::Function(function));
        }
        Ok(match self {
            Self::Trait(_) => Member::Other(input.parse::<TraitItem>()?.into_token_stream()),
            Self::Impl(_) => match input.parse()? {
                ImplItem::Type(ty) => Member::Type(ty.ident.clone(), ty.into_token_stream()),
                ImplItem::Macro(call) => Member::Macro(call.into_token_stream()),
                other => Member::Other(other.into_token_stream()),
            },
        })
    }
}
