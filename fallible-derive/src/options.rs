//! The arguments of `#[fallible(..)]`.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::meta::ParseNestedMeta;
use syn::parse::{Parse, Parser};
use syn::{Attribute, Error, ExprPath, Meta, Path, Result, Token};

use crate::support::Support;

/// A flag is kept as its word, so that a misuse can be pointed at.
#[derive(Clone, Default)]
pub(crate) struct Options {
    pub(crate) strict: Option<Ident>,
    pub(crate) skip: Option<Ident>,
    pub(crate) inherent: Option<Ident>,
    pub(crate) name: Option<Ident>,
    pub(crate) on_fail: Option<ExprPath>,
    core: Option<Path>,
}

impl Options {
    /// On an error, the options before the bad one are still set.
    pub(crate) fn read(&mut self, arguments: TokenStream) -> Result<()> {
        syn::meta::parser(|option| self.read_one(&option)).parse2(arguments)
    }

    pub(crate) fn read_attribute(&mut self, attribute: &Attribute) -> Result<()> {
        match &attribute.meta {
            Meta::Path(_) => Ok(()),
            meta => self.read(meta.require_list()?.tokens.clone()),
        }
    }

    fn read_one(&mut self, option: &ParseNestedMeta<'_>) -> Result<()> {
        let word = option.path.get_ident();
        match word.map(Ident::to_string).as_deref() {
            Some("strict") => set(&mut self.strict, flag(option)?, option),
            Some("skip") => set(&mut self.skip, flag(option)?, option),
            Some("inherent") => set(&mut self.inherent, flag(option)?, option),
            Some("name") => set(&mut self.name, value(option, "name = parse_byte_opt")?, option),
            Some("on_fail") => set(&mut self.on_fail, value(option, "on_fail = count")?, option),
            Some("crate") => set(&mut self.core, value(option, "crate = my_core")?, option),
            _ => Err(option.error(
                "unknown option; expected `strict`, `on_fail = path`, `crate = path`, \
                 `name = ident`, `skip` or `inherent`",
            )),
        }
    }

    /// A method's own options, filled in from those of its `impl` or `trait`.
    pub(crate) fn within(self, outer: &Self) -> Self {
        Self {
            strict: self.strict.or_else(|| outer.strict.clone()),
            name: self.name.or_else(|| outer.name.clone()),
            on_fail: self.on_fail.or_else(|| outer.on_fail.clone()),
            core: self.core.or_else(|| outer.core.clone()),
            ..self
        }
    }

    pub(crate) fn support(&self) -> Support {
        self.core.as_ref().map(|core| Support::in_crate(core.to_token_stream())).unwrap_or_default()
    }
}

fn set<T>(slot: &mut Option<T>, value: T, option: &ParseNestedMeta<'_>) -> Result<()> {
    match slot.replace(value) {
        None => Ok(()),
        Some(_) => Err(Error::new_spanned(&option.path, "this option is given twice; remove one")),
    }
}

fn flag(option: &ParseNestedMeta<'_>) -> Result<Ident> {
    let word = option.path.require_ident()?;
    if option.input.is_empty() || option.input.peek(Token![,]) {
        Ok(word.clone())
    } else {
        Err(option.input.error(format!("`{word}` takes no value")))
    }
}

fn value<T: Parse>(option: &ParseNestedMeta<'_>, example: &str) -> Result<T> {
    let message = format!("expected a value without quotes, as in `{example}`");
    let input = option.value().map_err(|_| Error::new_spanned(&option.path, &message))?;
    input.parse().map_err(|error| Error::new(error.span(), message))
}
