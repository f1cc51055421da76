//! The arguments of `#[fallible(..)]`.

use std::sync::LazyLock;

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::meta::ParseNestedMeta;
use syn::parse::{Parse, Parser};
use syn::{Attribute, Error, ExprPath, Meta, Path, Result, Token, Visibility};

use crate::runtime::names;
use crate::runtime::paths::Support;
use crate::syntax::tokens::ends_in;

/// A flag is kept as its word, so that a misuse can be pointed at.
#[derive(Clone, Default)]
pub(crate) struct Options {
    pub(crate) deep: Option<Ident>,
    pub(crate) strict: Option<Ident>,
    pub(crate) omit_effects: Option<Ident>,
    pub(crate) always_fails: Option<Ident>,
    pub(crate) shadow_ignored: Option<Ident>,
    pub(crate) unchecked: Option<Ident>,
    pub(crate) skip: Option<Ident>,
    pub(crate) inherent: Option<Ident>,
    pub(crate) name: Option<Ident>,
    pub(crate) on_fail: Option<ExprPath>,
    pub(crate) vis: Option<Visibility>,
    pub(crate) callbacks: Names,
    pub(crate) plain: Names,
    pub(crate) keep: Names,
    pub(crate) omit: Names,
    /// Not an argument.
    pub(crate) build: Build,
    /// Not an argument: the type of the inherent `impl`, if it has no parameters but lifetimes.
    pub(crate) self_type: Option<Ident>,
    core: Option<Path>,
}

/// What the expansion is for.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Build {
    #[default]
    Ordinary,
    /// `--cfg fallible_check`
    Check,
    /// rust-analyzer gets each shadow's signature and nothing else. Hidden items would show in its
    /// completions, and second copies of the user's tokens mislead its renaming.
    Editor,
}

impl Build {
    /// rust-analyzer sets its `cfg` only for local crates, and rustc warns of that name.
    pub(crate) fn or_editor(self) -> Self {
        static IS_EDITOR: LazyLock<bool> = LazyLock::new(|| {
            let host = std::env::current_exe().unwrap_or_default();
            host.file_name().unwrap_or_default().to_string_lossy().contains("rust-analyzer")
        });
        if *IS_EDITOR { Self::Editor } else { self }
    }
}

/// Parameters, or macros or attributes, known by the last segment of their paths.
#[derive(Clone, Default)]
pub(crate) struct Names(Vec<Ident>);

impl Names {
    pub(crate) fn iter(&self) -> std::slice::Iter<'_, Ident> {
        self.0.iter()
    }

    pub(crate) fn has(&self, path: &Path) -> bool {
        path.segments.last().is_some_and(|last| self.0.contains(&last.ident))
    }

    fn read(&mut self, option: &ParseNestedMeta<'_>, example: &str) -> Result<()> {
        let list = option.parse_nested_meta(|item| {
            self.0.extend(item.path.segments.last().map(|last| last.ident.clone()));
            Ok(())
        });
        list.map_err(|error| Error::new(error.span(), format!("expected names, as in `{example}`")))
    }

    fn and(mut self, outer: &Self) -> Self {
        self.0.extend_from_slice(&outer.0);
        self
    }
}

impl Options {
    /// On an error, the options before the bad one are still set.
    pub(crate) fn read(&mut self, arguments: TokenStream) -> Result<()> {
        syn::meta::parser(|option| self.read_one(&option)).parse2(arguments)
    }

    /// The options in an item's own `#[fallible]`, if it has one.
    pub(crate) fn of_item(attributes: &[Attribute], errors: &mut Vec<Error>) -> Option<Self> {
        let mut options = None;
        for attribute in attributes.iter().filter(|attribute| is_ours(attribute)) {
            let options: &mut Self = options.get_or_insert_default();
            if !matches!(attribute.meta, Meta::Path(_)) {
                let list = attribute.meta.require_list();
                errors.extend(list.and_then(|list| options.read(list.tokens.clone())).err());
            }
        }
        options
    }

    fn read_one(&mut self, option: &ParseNestedMeta<'_>) -> Result<()> {
        let word = option.path.get_ident();
        match word.map(Ident::to_string).as_deref() {
            Some("deep") => set(&mut self.deep, flag(option)?, option),
            Some("strict") => set(&mut self.strict, flag(option)?, option),
            Some("omit_effects") => set(&mut self.omit_effects, flag(option)?, option),
            Some("always_fails") => set(&mut self.always_fails, flag(option)?, option),
            Some("shadow_ignored") => set(&mut self.shadow_ignored, flag(option)?, option),
            Some("unchecked") => set(&mut self.unchecked, flag(option)?, option),
            Some("skip") => set(&mut self.skip, flag(option)?, option),
            Some("inherent") => set(&mut self.inherent, flag(option)?, option),
            Some("name") => set(&mut self.name, value(option, "name = parse_byte_opt")?, option),
            Some("on_fail") => set(&mut self.on_fail, value(option, "on_fail = count")?, option),
            Some("crate") => set(&mut self.core, value(option, "crate = my_core")?, option),
            Some("vis") => set(&mut self.vis, visibility(option)?, option),
            Some("callback") => self.callbacks.read(option, "callback(item)"),
            Some("plain") => self.plain.read(option, "plain(next, expect)"),
            Some("keep") => self.keep.read(option, "keep(recursive)"),
            Some("omit") => self.omit.read(option, "omit(instrument)"),
            _ => Err(option.error(
                "unknown option; expected `deep`, `strict`, `shadow_ignored`, `callback(..)`, \
                 `always_fails`, `plain(..)`, `keep(..)`, `omit(..)`, `omit_effects`, `unchecked`, \
                 `on_fail = path`, `crate = path`, `name = ident`, `vis = pub(..)`, `skip` or \
                 `inherent`",
            )),
        }
    }

    /// A method's own options, filled in from those of its `impl` or `trait`.
    pub(crate) fn within(self, outer: &Self) -> Self {
        Self {
            deep: self.deep.or_else(|| outer.deep.clone()),
            strict: self.strict.or_else(|| outer.strict.clone()),
            omit_effects: self.omit_effects.or_else(|| outer.omit_effects.clone()),
            shadow_ignored: self.shadow_ignored.or_else(|| outer.shadow_ignored.clone()),
            unchecked: self.unchecked.or_else(|| outer.unchecked.clone()),
            name: self.name.or_else(|| outer.name.clone()),
            on_fail: self.on_fail.or_else(|| outer.on_fail.clone()),
            vis: self.vis.or_else(|| outer.vis.clone()),
            core: self.core.or_else(|| outer.core.clone()),
            plain: self.plain.and(&outer.plain),
            keep: self.keep.and(&outer.keep),
            omit: self.omit.and(&outer.omit),
            build: outer.build,
            self_type: outer.self_type.clone(),
            ..self
        }
    }

    /// Removes and reports what a trait's method cannot have.
    pub(crate) fn fit_trait(&mut self, errors: &mut Vec<Error>) {
        let message = "the shadow of a trait's method is as visible as the trait; remove `vis`";
        errors.extend(self.vis.take().map(|vis| Error::new_spanned(vis, message)));
        let message = "a trait's shadow may have to call the original, and so needs its callback; \
                       move the code to a function or an inherent method, or remove `callback`";
        errors.extend(self.callbacks.0.drain(..).map(|name| Error::new(name.span(), message)));
        let message = "another impl of this trait's method could succeed; \
                       move it to an inherent `impl`, or remove `always_fails`";
        errors.extend(self.always_fails.take().map(|word| Error::new(word.span(), message)));
    }

    pub(crate) fn shadow_name(&self, function: &Ident) -> Ident {
        self.name.clone().unwrap_or_else(|| names::shadow(function))
    }

    pub(crate) fn shadow_visibility<'a>(&'a self, function: &'a Visibility) -> &'a Visibility {
        self.vis.as_ref().unwrap_or(function)
    }

    pub(crate) fn support(&self) -> Support {
        self.core.as_ref().map(|core| Support::in_crate(core.to_token_stream())).unwrap_or_default()
    }
}

pub(crate) fn is_ours(attribute: &Attribute) -> bool {
    ends_in(attribute.path(), &["fallible"])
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

fn visibility(option: &ParseNestedMeta<'_>) -> Result<Visibility> {
    match value(option, "vis = pub(crate)")? {
        Visibility::Inherited => {
            Err(option.error("expected a visibility, as in `vis = pub(crate)`"))
        }
        given => Ok(given),
    }
}

fn value<T: Parse>(option: &ParseNestedMeta<'_>, example: &str) -> Result<T> {
    let message = format!("expected a value without quotes, as in `{example}`");
    let input = option.value().map_err(|_| Error::new_spanned(&option.path, &message))?;
    input.parse().map_err(|error| Error::new(error.span(), message))
}
