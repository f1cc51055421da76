//! The names that a function binds itself. A call to one is not a call to own code.

use proc_macro2::Ident;
use syn::{
    Item, Pat, PatGuard, PatParen, PatReference, PatSlice, PatTuple, PatTupleStruct, PatType,
    UseTree,
};

use crate::tokens::{ends_in, has_word, is_any};

#[derive(Default)]
pub(super) struct Scope {
    /// Innermost last.
    bindings: Vec<Binding>,
    exiting_macros: Vec<Ident>,
}

struct Binding {
    name: Ident,
    has_shadow: bool,
    used_as_result: bool,
}

#[derive(Clone, Copy)]
pub(super) struct BindingId(usize);

impl Scope {
    pub(super) fn mark(&self) -> BindingId {
        BindingId(self.bindings.len())
    }

    pub(super) fn release(&mut self, mark: BindingId) {
        self.bindings.truncate(mark.0);
    }

    /// Returns the binding if the pattern makes exactly one.
    pub(super) fn bind(&mut self, pattern: &Pat) -> Option<BindingId> {
        let first = self.mark();
        let mut pending = vec![pattern];
        while let Some(pattern) = pending.pop() {
            match pattern {
                Pat::Ident(name) => {
                    self.push(&name.ident, false);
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

    pub(super) fn bind_item(&mut self, item: &Item) {
        match item {
            Item::Fn(function) => {
                let has_shadow = function.attrs.iter().any(|a| ends_in(a.path(), &["fallible"]));
                self.push(&function.sig.ident, has_shadow);
            }
            Item::Use(import) => self.bind_import(&import.tree, false),
            Item::Macro(definition) if has_word(&definition.mac.tokens, &["return"]) => {
                self.exiting_macros.extend(definition.ident.clone());
            }
            _ => {}
        }
    }

    fn bind_import(&mut self, tree: &UseTree, is_own: bool) {
        match tree {
            UseTree::Path(path) => {
                let is_own = is_own || is_any(&path.ident, &["crate", "self", "super"]);
                self.bind_import(&path.tree, is_own);
            }
            UseTree::Name(name) => self.push(&name.ident, is_own),
            UseTree::Rename(name) => self.push(&name.rename, is_own),
            UseTree::Group(group) => {
                group.items.iter().for_each(|tree| self.bind_import(tree, is_own));
            }
            UseTree::Glob(_) => {}
        }
    }

    fn push(&mut self, name: &Ident, has_shadow: bool) {
        self.bindings.push(Binding { name: name.clone(), has_shadow, used_as_result: false });
    }

    pub(super) fn hides_own_function(&self, name: &Ident) -> bool {
        let binding = self.bindings.iter().rfind(|binding| binding.name == *name);
        binding.is_some_and(|binding| !binding.has_shadow)
    }

    /// Whether `name` is a macro, defined in the body, that holds a `return`.
    pub(super) fn is_exiting_macro(&self, name: &Ident) -> bool {
        self.exiting_macros.contains(name)
    }

    pub(super) fn note_use_as_result(&mut self, name: &Ident) {
        if let Some(binding) = self.bindings.iter_mut().rfind(|binding| binding.name == *name) {
            binding.used_as_result = true;
        }
    }

    pub(super) fn is_used_as_result(&self, binding: BindingId) -> bool {
        self.bindings[binding.0].used_as_result
    }
}
