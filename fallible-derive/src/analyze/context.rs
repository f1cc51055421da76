//! What is known at one place in a body: the options, the names in scope, and where an error leaves.

use proc_macro2::{Ident, TokenStream};

use crate::analyze::destination::{Callees, Destination, ErrorType};
use crate::analyze::scope::Scope;
use crate::input::callbacks::Callback;
use crate::input::function::Function;
use crate::input::methods::Sibling;
use crate::input::options::{Build, Options};
use crate::input::place::Place;
use crate::runtime::paths::Support;

pub(crate) struct Settings<'a> {
    pub(crate) support: &'a Support,
    pub(crate) options: &'a Options,
    pub(crate) siblings: &'a [Sibling],
    pub(crate) place: &'a Place<'a>,
    /// `None` in `opt!`.
    pub(crate) function: Option<&'a Function>,
    pub(crate) callbacks: &'a [Callback],
}

/// What `?`, `return` and `bail!` mean in the code being visited.
#[derive(Clone)]
pub(crate) enum Exit {
    Return(Destination),
    /// They leave an `opt!`, by these tokens before the value.
    Opt(TokenStream, Destination),
    /// In a closure or an async block that keeps its `Result`.
    Untouched,
}

/// How much of the rewrite applies. By default, all of it.
#[derive(Clone, Copy, Default)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent")]
pub(crate) struct Mode {
    /// Under `plain!`: errors are built, and the exits that macros hide are caught.
    pub(crate) is_plain: bool,
    /// In a dead copy: only the exits change, and nothing is checked again.
    pub(crate) is_dead: bool,
    /// In and around a `match` that examines an error: callees need have no shadows.
    pub(crate) is_shadow_optional: bool,
    /// In a closure or an async block.
    pub(crate) is_in_closure: bool,
    /// In the arguments of an unknown macro.
    pub(crate) is_in_macro: bool,
    /// In a rich twin under `shadow_ignored`, or in the shadow of a helper, which that calls.
    pub(crate) serves_rich_twin: bool,
    /// In a rich twin: a macro may print its arguments in an error.
    pub(crate) keeps_macro_text: bool,
}

/// What is known at one place in a body.
#[derive(Clone)]
pub(crate) struct Context<'a> {
    pub(crate) settings: &'a Settings<'a>,
    pub(crate) scope: Scope,
    pub(crate) exit: Exit,
    pub(crate) mode: Mode,
}

impl Context<'_> {
    pub(crate) fn is_deep(&self) -> bool {
        self.settings.options.deep.is_some()
    }

    pub(crate) fn is_const(&self) -> bool {
        self.settings.function.is_some_and(|function| function.signature.constness.is_some())
    }

    /// Whether errors are left unbuilt here.
    pub(crate) fn is_rewriting(&self) -> bool {
        !self.mode.is_plain && !self.mode.is_dead
    }

    pub(crate) fn exit_destination(&self) -> Option<Destination> {
        match &self.exit {
            Exit::Return(destination) | Exit::Opt(_, destination) => Some(destination.clone()),
            Exit::Untouched => None,
        }
    }

    /// A `const fn` cannot drop such an error in the first place.
    pub(crate) fn is_strict(&self) -> bool {
        self.settings.options.strict.is_some() && !self.is_const() && !self.mode.is_dead
    }

    pub(crate) fn is_observed(&self) -> bool {
        self.settings.options.build == Build::Check && self.is_rewriting() && !self.is_const()
    }

    pub(crate) fn sibling(&self, name: &Ident) -> Option<&Sibling> {
        self.settings.siblings.iter().find(|sibling| sibling.name == *name)
    }

    pub(crate) fn usual_callees(&self) -> Callees {
        match (self.mode.is_shadow_optional, self.is_deep()) {
            (true, _) => Callees::Known,
            (false, true) => Callees::Deep,
            (false, false) => Callees::OwnCode,
        }
    }

    /// The destination of a `Result` whose error is dropped or replaced, and so may have any type.
    pub(crate) fn detached_destination(&self, callees: Callees) -> Destination {
        let error = ErrorType::Given(self.settings.support.call("fails", []).into());
        Destination { error, may_be_option: false, is_exit: false, is_return_value: false, callees }
    }

    /// `opt!` has no rich twin that types must agree with, and a macro may move code out of reach.
    pub(crate) fn has_variables(&self) -> bool {
        self.settings.function.is_some() && !self.mode.is_in_macro
    }
}
