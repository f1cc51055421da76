//! A call that must compile whether or not its callee has a shadow, as when it has one of std's
//! names. A *stand-in* takes the place of a shadow that is missing, and is never called.
//!
//! ```text
//! reader.peek()    if <peek has a mark> { reader.<relay>() } else { discard(reader.peek()) }
//! ```

use std::mem::replace;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::visit_mut::VisitMut;
use syn::{Expr, Path, ReceiverKind, parse_quote};

use super::call::{arguments_mut, innermost_call, innermost_call_mut, rename};
use super::callee::is_own_root;
use super::effects::{is_self, root};
use super::handover::behind_references;
use super::{Rewriter, Sink, callee_name, std_calls};
use crate::names;
use crate::tokens::{Extent, is_any, peel, private_ident};

/// Where the shadow is looked for.
pub(super) enum Lookup {
    /// In the module of this path.
    Module(Path),
    /// Among the inherent functions of this type that take no `self`.
    Type(Ident),
    /// On the receiver, which is a variable or a field of one, by this mark.
    Receiver(Ident),
}

impl Rewriter<'_> {
    pub(super) fn call_if_found(
        &mut self,
        expr: &mut Expr,
        lookup: &Lookup,
        sink: &Sink,
    ) -> TokenStream {
        let (support, extent) = (self.support, Extent::of(expr));
        let Some(name) = callee_name(expr).cloned() else { return expr.to_token_stream() };
        self.needs_methods = true;
        let (find, key): (fn(&Self, &mut Expr, &Ident, &Ident) -> _, _) = match lookup {
            Lookup::Module(path) => return self.find_in_module(expr, path, &name, sink),
            Lookup::Type(owner) => (Self::find_on_type, owner),
            Lookup::Receiver(mark) => (Self::find_on_receiver, mark),
        };
        let answer = private_ident("answer");
        let mut written = self.copy_of(expr.clone());
        self.visit_arguments_of(expr);
        let declarations = self.tie_arguments(expr, lookup);
        self.tie_arguments(&mut written, lookup);
        let written = self.as_written(&written, &answer, sink, extent);
        let [question, branches] = find(self, expr, key, &name);
        // The call as written comes first, since it gives the arguments their types.
        let made = private_ident("made");
        quote!(#support::same({
            #declarations #question
            let #made = if !#support::is_yes(#answer) {
                #support::only_if_no(#answer);
                #support::Made::AsWritten(#written)
            } else #branches;
            #answer.value(#made.__tie())
        }))
    }

    /// A glob import is the one way to name an item that may not exist. It can bring in a namesake
    /// too, so the mark names its module.
    fn find_in_module(
        &mut self,
        expr: &mut Expr,
        path: &Path,
        name: &Ident,
        sink: &Sink,
    ) -> TokenStream {
        let (support, extent) = (self.support, Extent::of(expr));
        let module: Vec<&Ident> =
            path.segments.iter().rev().skip(1).rev().map(|it| &it.ident).collect();
        // The imports below could hide the first name of the path, so it gets another.
        let (alias, source) = match (module.first(), path.leading_colon) {
            (None, _) => (None, quote!(self)),
            (Some(first), _) if is_own_root(first) => (None, quote!(#(#module)::*)),
            (_, root) => {
                (Some(quote!(use #root #(#module::)* {self as __module};)), quote!(__module))
            }
        };
        let ups = match module.first() {
            Some(first) if is_any(first, &["crate", "$crate"]) => usize::from(u8::MAX),
            _ => module.iter().filter(|it| **it == "super").count(),
        };
        let below = module.iter().filter(|it| !is_own_root(it));
        let (id, below) = (
            quote!(#support::module_id),
            below.fold(String::new(), |all, it| format!("{all}::{it}")),
        );
        let (shadow, mark, variable) =
            (names::shadow(name), names::free_mark(name), self.variables.name());
        // The dead copy settles the generic parameters of the function, whichever is called.
        let variable = self.variables.use_of(&variable);
        let function = quote!(#support::function(#variable, #path));
        let find = |names: TokenStream| {
            quote!({ #alias {
                use #support::{Missing as #name, Missing as #shadow, Missing as #mark};
                { use #source::*; #names }
            }})
        };
        let (found, mark) = (find(quote!((#name, #shadow, #mark))), find(quote!(#mark)));
        let module = quote!(#support::Module::<{ #id(::core::module_path!(), #ups, #below) }>);
        let among = quote!(#support::among(#function, #found, #module));
        let best = quote!(#among.best());
        let mut written = self.copy_of(expr.clone());
        self.visit_arguments_of(expr);
        for (call, function) in [(&mut written, function), (&mut *expr, best)] {
            if let Expr::Call(call) = innermost_call_mut(call) {
                *call.func = Expr::Verbatim(function);
            }
        }
        // Without `deep`, `strict` takes another module's mark on trust, though its shadow is not called.
        let asked = if self.is_deep() { among } else { quote!(#support::ladder_of(&#mark)) };
        let lowered =
            self.discard_unless(&quote!(#asked.is_there()), expr.to_token_stream(), extent);
        self.typed_by(&written, sink, &lowered, &quote!(value()))
    }

    /// An inherent relay comes before the stand-in, and what the call returns tells which it found.
    fn find_on_type(&self, call: &mut Expr, owner: &Ident, name: &Ident) -> [TokenStream; 2] {
        let relay = names::function_relay(name);
        rename(call, relay.clone());
        let (support, [answer, ty]) = (self.support, ["answer", "ty"].map(private_ident));
        let (asyncness, types) = stand_in_parts(call);
        let question = quote! {
            trait __StandIn {
                #asyncness fn #relay<__V, #(#types),*>(#(_: #types),*) -> #support::NoRelay<Self, __V> { loop {} }
            }
            impl<__T: ?::core::marker::Sized> __StandIn for __T {}
            let #ty = #support::unknown();
            let #answer = #support::answer_of(#ty);
        };
        [question, quote!({ #support::Made::Shadow(#support::relayed::<#owner, _>(#ty, #call)) })]
    }

    /// A stand-in on every type would come before a method behind a reference. So the mark says how
    /// the method takes its receiver, and any other way is turned aside to `__Absent`.
    fn find_on_receiver(&self, call: &mut Expr, mark: &Ident, name: &Ident) -> [TokenStream; 2] {
        let relay = names::relay(name);
        rename(call, relay.clone());
        let (support, (asyncness, types)) = (self.support, stand_in_parts(call));
        let [answer, this, shared, unique, owned] =
            ["answer", "this", "shared", "unique", "owned"].map(private_ident);
        let receiver = match innermost_call(call) {
            Expr::MethodCall(call) => Expr::clone(&call.receiver),
            other => other.clone(),
        };
        let place = quote!(#support::ladder_of(&#receiver));
        let is_field = matches!(peel(&receiver), Expr::Field(_));
        // Through `&&mut T`, a value could borrow only as long as the variable lasts. So a known
        // reference is borrowed again, and a variable that turns out to be a `&mut` is not shared.
        let again = self.is_reference(&receiver).then(|| quote!(&*#receiver));
        let refusal = (again.is_none() && !is_field)
            .then(|| quote!(let #shared = #place.unless_unique(#shared);));
        let gates = quote!((#shared, #unique, #owned));
        let gives_way = std_calls::is_of_iterator(name)
            .then(|| quote!(let #gates = #place.unless_iterator(#gates);));
        let mut ways = vec![(&shared, again.clone().unwrap_or_else(|| quote!(&#receiver)))];
        if self.can_move_receiver() {
            ways.push((&unique, quote!(#receiver.__unique())));
            // A field may be a `str`, which cannot be passed by value.
            if !is_field {
                ways.push((&owned, again.unwrap_or_else(|| quote!(#receiver))));
            }
        }
        let mut branches = TokenStream::new();
        for (gate, passed) in &ways {
            if let Expr::MethodCall(call) = innermost_call_mut(call) {
                *call.receiver = parse_quote!(#gate.open().to(#passed, __Absent));
            }
            branches
                .extend(quote!(if #support::is_yes(#gate) { #support::Made::Shadow(#call) } else));
        }
        let others = ways[1..].iter().map(|(gate, _)| gate);
        let question = quote! {
            struct __Absent;
            impl __Absent {
                #asyncness fn #relay<__V, #(#types),*>(self, #(_: #types),*) -> ::core::option::Option<__V> { loop {} }
            }
            let #gates = #support::ask((#place, #place.behind(), #place.behind().behind()), {
                trait __StandIn { fn #mark(&mut self) -> #support::No { #support::No } }
                impl<__T: ?::core::marker::Sized> __StandIn for __T {}
                |#this| (*#this.0).#mark().or((*#this.1).#mark()).or((*#this.2).#mark()).ways()
            });
            #refusal #gives_way
            let #answer = #shared #(.or(#others))*;
        };
        [question, quote!(#branches { #support::unreachable() })]
    }

    /// A closure would capture a receiver by `&mut` or by value, whichever branch is taken.
    pub(super) fn can_move_receiver(&self) -> bool {
        !self.mode.is_in_closure && !self.mode.is_in_macro
    }

    fn is_reference(&self, variable: &Expr) -> bool {
        let this = self.settings.function.and_then(|function| function.signature.receiver());
        self.scope.declared(variable).is_reference
            || is_self(variable)
                && this.is_some_and(|it| matches!(it.kind, ReceiverKind::Reference(..)))
    }

    /// The `Option` of the call as written.
    fn as_written(
        &mut self,
        written: &Expr,
        answer: &Ident,
        sink: &Sink,
        extent: Extent,
    ) -> TokenStream {
        let support = self.support;
        let written = if sink.may_be_option {
            quote!((#written).__outcome())
        } else {
            // What is returned must be a `Result`, but a `match` takes a reference too.
            let with_error = if sink.is_exit { quote!(with_error) } else { quote!(with_any_error) };
            let error = self.error_type(sink);
            quote!(#support::#with_error(#error, #written))
        };
        self.discard_unless(answer, written, extent)
    }

    /// `strict` refuses the error of `outcome` if `answer` is `No`.
    fn discard_unless(
        &self,
        answer: &dyn ToTokens,
        outcome: TokenStream,
        extent: Extent,
    ) -> TokenStream {
        let (support, mut outcome) = (self.support, self.observed(outcome, extent));
        if self.is_strict() {
            outcome =
                self.checked(&quote!(checked), quote!(#support::unless(#answer, #outcome)), extent);
        }
        quote!(#support::discard(#outcome))
    }

    /// Gives each argument of `call` a type variable, unless it surely has a type of its own, since
    /// a stand-in tells it none. Returns their declarations.
    fn tie_arguments(&self, call: &mut Expr, lookup: &Lookup) -> TokenStream {
        // A stand-in moves a variable that the call only borrows again. That is harmless only in
        // the dead branch of a receiver, and outside a closure.
        let may_move = matches!(lookup, Lookup::Receiver(_)) && !self.mode.is_in_closure;
        let (support, mut declarations) = (self.support, TokenStream::new());
        for (index, argument) in arguments_mut(innermost_call_mut(call)).enumerate() {
            let is_variable =
                root(behind_references(argument)).is_some_and(|it| self.scope.is_local(it));
            if !(matches!(argument, Expr::Lit(_)) || is_variable && may_move) {
                let (ty, value) =
                    (private_ident(&format!("type_{index}")), replace(argument, Expr::PLACEHOLDER));
                declarations.extend(quote!(let #ty = #support::unknown();));
                *argument = Expr::Verbatim(quote!(#support::typed(#ty, #value)));
            }
        }
        declarations
    }

    fn visit_arguments_of(&mut self, call: &mut Expr) {
        arguments_mut(innermost_call_mut(call)).for_each(|argument| self.visit_expr_mut(argument));
    }
}

/// The `async` and the parameters' types of a function that `call` could call, whatever its arguments.
fn stand_in_parts(call: &mut Expr) -> (Option<TokenStream>, Vec<Ident>) {
    let asyncness = matches!(peel(call), Expr::Await(_)).then(|| quote!(async));
    let arguments = arguments_mut(innermost_call_mut(call)).enumerate();
    (asyncness, arguments.map(|(index, _)| format_ident!("__A{index}")).collect())
}
