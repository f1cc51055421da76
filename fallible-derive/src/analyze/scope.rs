//! The names that a function binds itself, which may hide a function or its shadow.

use proc_macro2::Ident;
use syn::punctuated::Punctuated;
use syn::{
    Expr, Item, Pat, PatGuard, PatParen, PatReference, PatSlice, PatTuple, PatTupleStruct, PatType,
    Path, Type, UseTree,
};

use crate::analyze::std_names;
use crate::analyze::std_names::IoTrait;
use crate::input::options::Options;
use crate::runtime::names;
use crate::syntax::expressions::peel;
use crate::syntax::tokens::has_word;

#[derive(Clone, Default)]
pub(crate) struct Scope {
    /// Innermost last.
    bindings: Vec<Binding>,
    exiting_macros: Vec<Ident>,
}

#[derive(Clone)]
struct Binding {
    name: Ident,
    meaning: Meaning,
    /// Whether this hides a shadow of the same name. An item does. A variable does not, thanks to
    /// hygiene, and `use .. as f_opt` is how a user names a shadow.
    hides_shadow: bool,
    /// `let x;`
    is_declared_only: bool,
    used_as_result: bool,
}

/// What a name stands for when it is called.
#[derive(Clone)]
pub(crate) enum Meaning {
    /// A variable, or a function without a shadow.
    Local,
    /// A parameter, with what is known of its type.
    Parameter(Declared),
    /// A parameter that the option `callback` names.
    Callback,
    /// A variable whose `Result` is an `Option` in the shadow, with the type variable of its error.
    Stored(Ident),
    /// A function of the body, with the name of its shadow.
    Annotated(Ident),
    Imported(Path),
    Outer,
    /// A function from outside the body, where its shadow's name stands for something else.
    OuterWithHiddenShadow,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Declared {
    pub(crate) is_reference: bool,
    /// `&str`
    pub(crate) is_text: bool,
    /// Empty unless it is a buffer of std's.
    pub(crate) io_traits: &'static [IoTrait],
    /// A closure's parameter that has the type `Self`, or a reference to that.
    pub(crate) is_like_self: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct BindingId(usize);

impl Scope {
    pub(crate) fn mark(&self) -> BindingId {
        BindingId(self.bindings.len())
    }

    pub(crate) fn release(&mut self, mark: BindingId) {
        self.bindings.truncate(mark.0);
    }

    /// Returns the binding if the pattern makes exactly one.
    pub(crate) fn bind(&mut self, pattern: &Pat) -> Option<BindingId> {
        let first = self.mark();
        let mut pending = vec![pattern];
        while let Some(pattern) = pending.pop() {
            match pattern {
                Pat::Ident(name) => {
                    self.push(&name.ident, Meaning::Local, false);
                    pending.extend(name.subpat.as_ref().map(|(_, inner)| &**inner));
                }
                Pat::Guard(PatGuard { pat, .. })
                | Pat::Paren(PatParen { pat, .. })
                | Pat::Reference(PatReference { pat, .. })
                | Pat::Type(PatType { pat, .. }) => pending.push(pat),
                Pat::Slice(PatSlice { elems, .. })
                | Pat::Tuple(PatTuple { elems, .. })
                | Pat::TupleStruct(PatTupleStruct { elems, .. }) => pending.extend(elems),
                Pat::Or(or) => pending.extend(or.cases.first()),
                Pat::Struct(fields) => {
                    pending.extend(fields.fields.iter().map(|field| &*field.pat));
                }
                _ => {}
            }
        }
        (self.bindings.len() == first.0 + 1).then_some(first)
    }

    pub(crate) fn bind_parameter(&mut self, parameter: &PatType, is_callback: bool) {
        let (Some(id), Pat::Ident(_)) = (self.bind(&parameter.pat), &*parameter.pat) else {
            return;
        };
        let target = match &*parameter.ty {
            Type::Reference(reference) => Some(&*reference.elem),
            _ => None,
        };
        let declared = Declared {
            is_reference: target.is_some(),
            is_text: matches!(target, Some(Type::Path(ty)) if ty.path.is_ident("str")),
            io_traits: std_names::io_traits(parameter),
            is_like_self: false,
        };
        self.bindings[id.0].meaning =
            if is_callback { Meaning::Callback } else { Meaning::Parameter(declared) };
    }

    /// What is known of the type of `expr`, if that is a parameter.
    pub(crate) fn declared(&self, expr: &Expr) -> Declared {
        let Expr::Path(path) = peel(expr) else { return Declared::default() };
        match path.path.get_ident().map(|name| self.meaning(name)) {
            Some(Meaning::Parameter(declared)) => declared,
            _ => Declared::default(),
        }
    }

    /// Whether `name` is a variable or a parameter, or else a function without a shadow.
    pub(crate) fn is_local(&self, name: &Ident) -> bool {
        matches!(
            self.meaning(name),
            Meaning::Local | Meaning::Parameter(_) | Meaning::Callback | Meaning::Stored(_)
        )
    }

    /// For a `let` without a value.
    pub(crate) fn declare(&mut self, pattern: &Pat) {
        let first = self.mark();
        self.bind(pattern);
        self.bindings[first.0..].iter_mut().for_each(|binding| binding.is_declared_only = true);
    }

    pub(crate) fn is_declared_only(&self, name: &Ident) -> bool {
        self.bindings.iter().rfind(|it| it.name == *name).is_some_and(|it| it.is_declared_only)
    }

    pub(crate) fn bind_parameters(&mut self, closure: &syn::ExprClosure) {
        for input in &closure.inputs {
            self.bind(input);
        }
    }

    pub(crate) fn bind_like_self(&mut self, parameter: &Pat) {
        if let Pat::Ident(name) = parameter {
            let declared = Declared { is_like_self: true, ..Declared::default() };
            self.push(&name.ident, Meaning::Parameter(declared), false);
        }
    }

    pub(crate) fn bind_stored(&mut self, name: &Ident, error: Ident) {
        self.push(name, Meaning::Stored(error), false);
    }

    /// The type variable of its error, if `expr` is a stored `Result`.
    pub(crate) fn stored(&self, expr: &Expr) -> Option<Ident> {
        let Expr::Path(path) = peel(expr) else { return None };
        let Meaning::Stored(error) = self.meaning(path.path.get_ident()?) else { return None };
        Some(error)
    }

    pub(crate) fn bind_item(&mut self, item: &Item) {
        match item {
            Item::Fn(function) => {
                let name = &function.sig.ident;
                let options = Options::of_item(&function.attrs, &mut Vec::new());
                let shadow = options.map(|options| Meaning::Annotated(options.shadow_name(name)));
                self.push(name, shadow.unwrap_or(Meaning::Local), true);
            }
            Item::Use(import) => {
                let root =
                    Path { leading_colon: import.leading_colon, segments: Punctuated::new() };
                self.bind_import(&import.tree, &root);
            }
            Item::Macro(definition) if has_word(&definition.mac.tokens, &["return"]) => {
                self.exiting_macros.extend(definition.ident.clone());
            }
            _ => {}
        }
    }

    fn bind_import(&mut self, tree: &UseTree, parent: &Path) {
        let child = |name: &Ident| {
            let mut path = parent.clone();
            path.segments.push(name.clone().into());
            path
        };
        match tree {
            UseTree::Path(path) => self.bind_import(&path.tree, &child(&path.ident)),
            UseTree::Name(name) => {
                self.push(&name.ident, Meaning::Imported(child(&name.ident)), true);
            }
            UseTree::Rename(name) => {
                self.push(&name.rename, Meaning::Imported(child(&name.ident)), false);
            }
            UseTree::Group(group) => {
                group.items.iter().for_each(|tree| self.bind_import(tree, parent));
            }
            UseTree::Glob(_) => {}
        }
    }

    fn push(&mut self, name: &Ident, meaning: Meaning, hides_shadow: bool) {
        self.bindings.push(Binding {
            name: name.clone(),
            meaning,
            hides_shadow,
            is_declared_only: false,
            used_as_result: false,
        });
    }

    pub(crate) fn meaning(&self, name: &Ident) -> Meaning {
        let shadow = names::shadow(name);
        match self.bindings.iter().rfind(|binding| binding.name == *name) {
            Some(binding) => binding.meaning.clone(),
            None if self
                .bindings
                .iter()
                .any(|binding| binding.hides_shadow && binding.name == shadow) =>
            {
                Meaning::OuterWithHiddenShadow
            }
            None => Meaning::Outer,
        }
    }

    /// Whether `name` is a macro, defined in the body, that holds a `return`.
    pub(crate) fn is_exiting_macro(&self, name: &Ident) -> bool {
        self.exiting_macros.contains(name)
    }

    pub(crate) fn note_use_as_result(&mut self, name: &Ident) {
        if let Some(binding) = self.bindings.iter_mut().rfind(|binding| binding.name == *name) {
            binding.used_as_result = true;
        }
    }

    pub(crate) fn is_used_as_result(&self, binding: BindingId) -> bool {
        self.bindings[binding.0].used_as_result
    }
}
