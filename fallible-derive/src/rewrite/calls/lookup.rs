//! Prints a lookup. A *stand-in* takes the place of a shadow that is missing, and is never called.
//!
//! ```text
//! reader.peek()    if <peek has a mark> { reader.<relay>() } else { discard(reader.peek()) }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{Expr, Path};

use crate::analyze::destination::Destination;
use crate::analyze::lookup::Lookup;
use crate::analyze::std_names;
use crate::rewrite::rewriter::Rewriter;
use crate::runtime::names;
use crate::syntax::build;
use crate::syntax::calls::{
    arguments_mut, callee_name, innermost_call, innermost_call_mut, is_own_root, rename,
};
use crate::syntax::expressions::peel;
use crate::syntax::spans::{Extent, private_ident, respan};
use crate::syntax::tokens::is_any;

impl Rewriter<'_> {
    pub(crate) fn call_if_found(
        &mut self,
        mut expr: Expr,
        lookup: &Lookup,
        destination: &Destination,
    ) -> Expr {
        let (support, extent) = (self.support, Extent::of(&expr));
        let Some(name) = callee_name(&mut expr).cloned() else { return expr };
        self.needs_methods = true;
        let (find, key): (fn(&Self, &mut Expr, &Ident, &Ident) -> _, _) = match lookup {
            Lookup::Module(path) => return self.find_in_module(expr, path, &name, destination),
            Lookup::Type(owner) => (Self::find_on_type, owner),
            Lookup::Receiver(mark) => (Self::find_on_receiver, mark),
        };
        let [answer, choice, made] = ["answer", "choice", "made"].map(private_ident);
        self.visit_arguments_of(&mut expr);
        let declarations = self.tie_arguments(&mut expr, lookup);
        let written = self.as_written(expr.clone(), &choice, destination);
        let written = self.discard_unless(build::variable(&answer), written, extent);
        let [question, branches] = find(self, &mut expr, key, &name);
        // The call as written comes first, since it gives the arguments their types.
        build::template(quote!(#support::same({
            #declarations #question
            let #made = if #choice.runs_as_written() {
                let _ = !&#choice;
                #support::Made::AsWritten(#written)
            } else #branches;
            #made.__value_by(#choice)
        })))
    }

    /// Looks in a module by a glob import, the one way to name an item that may not exist. That may
    /// also bring in the shadow of another function with the same name, so a mark says which module
    /// it is from.
    fn find_in_module(
        &mut self,
        mut expr: Expr,
        path: &Path,
        name: &Ident,
        destination: &Destination,
    ) -> Expr {
        let (support, extent) = (self.support, Extent::of(&expr));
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
        let (shadow, mark, variable_name) =
            (names::shadow(name), names::free_mark(name), self.variables.name());
        // The dead copy settles the generic parameters of the function, whichever is called. They
        // may borrow, so their variable lives only as long as the call, if a block may hold that.
        let is_in_block = !self.context.effects(&expr).borrows_temporary;
        let variable = if is_in_block {
            build::variable(&variable_name)
        } else {
            self.variables.use_of(&variable_name)
        };
        let function = quote!(#support::function(#variable, #path));
        let find = |names: TokenStream| {
            quote!({ #alias {
                use #support::{Missing as #name, Missing as #shadow, Missing as #mark};
                { use #source::*; #names }
            }})
        };
        let (found, mark) = (find(quote!((#name, #shadow, #mark))), find(quote!(#mark)));
        let module = quote!(#support::Module::<{ #id(::core::module_path!(), #ups, #below) }>);
        // A `#[track_caller]` function sees where its call starts.
        let best = respan(quote!(#support::among(#function, #found, #module).best()), extent.first);
        let written = self.dead_copy(with_function(expr.clone(), function));
        self.visit_arguments_of(&mut expr);
        let call = with_function(expr, best);
        let lowered = if self.context.is_deep() {
            self.discard_checked(call, extent)
        } else {
            // Without `deep`, any mark satisfies `strict`, even one from another module whose
            // shadow is not called. Released code relies on that.
            let answer = build::template(quote!(#support::ladder_of(&#mark).is_there()));
            self.discard_unless(answer, call, extent)
        };
        let call = self.typed_by(written, destination, lowered, None);
        if is_in_block {
            let block = quote!({ let #variable = #support::unknown(); #call });
            return support.call("same", [build::template(block)]);
        }
        call
    }

    /// Calls the relay of `Owner::name`. Rust prefers an inherent function to the stand-in, and the
    /// type of the result tells which of them it found.
    fn find_on_type(&self, call: &mut Expr, owner: &Ident, name: &Ident) -> [TokenStream; 2] {
        let relay = names::function_relay(name);
        rename(call, relay.clone());
        let (support, [answer, choice, ty]) =
            (self.support, ["answer", "choice", "ty"].map(private_ident));
        let (asyncness, types) = stand_in_parts(call);
        let question = quote! {
            trait __StandIn {
                #asyncness fn #relay<__V, #(#types),*>(#(_: #types),*) -> #support::NoRelay<Self, __V> { loop {} }
            }
            impl<__T: ?::core::marker::Sized> __StandIn for __T {}
            let #ty = #support::unknown();
            let #answer = #support::answer_of(#ty);
            let #choice = #support::choice(#answer, #answer);
        };
        [question, quote!({ #support::Made::Shadow(#support::relayed::<#owner, _>(#ty, #call)) })]
    }

    /// Asks the receiver for a mark, which says whether the method takes `&self`, `&mut self` or
    /// `self`. There is a branch for each of those ways. In a branch that does not fit, the
    /// receiver is replaced by `__Absent`, which has a stand-in for the relay.
    ///
    /// A stand-in on every type would be simpler, but Rust would find it before a method behind a
    /// reference.
    fn find_on_receiver(&self, call: &mut Expr, mark: &Ident, name: &Ident) -> [TokenStream; 2] {
        let relay = names::relay(name);
        rename(call, relay.clone());
        let (support, (asyncness, types)) = (self.support, stand_in_parts(call));
        let [answer, choice, this, shared, unique, owned, irreplaceable] =
            ["answer", "choice", "this", "shared", "unique", "owned", "irreplaceable"]
                .map(private_ident);
        let receiver = match innermost_call(call) {
            Expr::MethodCall(call) => Expr::clone(&call.receiver),
            other => other.clone(),
        };
        let place = quote!(#support::ladder_of(&#receiver));
        let is_field = matches!(peel(&receiver), Expr::Field(_));
        // Through `&&mut T`, a value could borrow only as long as the variable lasts. So a known
        // reference is borrowed again, and a variable that turns out to be a `&mut` is not shared.
        let again = self.context.is_reference(&receiver).then(|| quote!(&*#receiver));
        let refusal = (again.is_none() && !is_field)
            .then(|| quote!(let #shared = #place.unless_unique(#shared);));
        let gates = quote!((#shared, #unique, #owned, #irreplaceable));
        let gives_way = std_names::is_of_iterator(name)
            .then(|| quote!(let #gates = #place.unless_iterator(#gates);));
        let mut ways = vec![(&shared, again.clone().unwrap_or_else(|| quote!(&#receiver)))];
        if self.context.can_move_receiver() {
            ways.push((&unique, quote!(#receiver.__unique())));
            // A field may be a `str`, which cannot be passed by value.
            if !is_field {
                ways.push((&owned, again.unwrap_or_else(|| quote!(#receiver))));
            }
        }
        let mut branches = TokenStream::new();
        for (gate, passed) in &ways {
            if let Expr::MethodCall(call) = innermost_call_mut(call) {
                *call.receiver = build::template(quote!((-#gate).to(#passed, __Absent)));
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
            let #choice = #support::choice(#answer, #answer.and(#irreplaceable));
        };
        [question, quote!(#branches { #support::unreachable() })]
    }

    /// The call as written, whose error type `choice` learns.
    fn as_written(&mut self, call: Expr, choice: &Ident, destination: &Destination) -> Expr {
        let written = if destination.may_be_option {
            build::method(build::parenthesized(call), "__outcome", [])
        } else {
            // What is returned must be a `Result`, but a `match` takes a reference too.
            let with_error = if destination.is_exit { "with_error" } else { "with_any_error" };
            self.support.call(with_error, [self.error_type(destination), call])
        };
        build::method(build::variable(choice), "learn_error", [written])
    }

    /// `strict` refuses the error of `outcome` if `answer` is `No`.
    fn discard_unless(&self, answer: Expr, outcome: Expr, extent: Extent) -> Expr {
        let mut outcome = self.observed(outcome, extent);
        if self.context.is_strict() {
            outcome =
                self.checked("checked", self.support.call("unless", [answer, outcome]), extent);
        }
        self.support.call("discard", [outcome])
    }

    /// Gives the arguments of `call` type variables, and returns their declarations.
    fn tie_arguments(&self, call: &mut Expr, lookup: &Lookup) -> TokenStream {
        let (support, mut declarations) = (self.support, TokenStream::new());
        for (index, argument) in arguments_mut(innermost_call_mut(call)).enumerate() {
            if self.context.needs_type_variable(argument, lookup) {
                let ty = private_ident(&format!("type_{index}"));
                declarations.extend(quote!(let #ty = #support::unknown();));
                *argument = support.call("typed", [build::variable(&ty), build::take(argument)]);
            }
        }
        declarations
    }
}

fn with_function(mut call: Expr, function: TokenStream) -> Expr {
    if let Expr::Call(call) = innermost_call_mut(&mut call) {
        *call.func = build::template(function);
    }
    call
}

/// The `async` and the parameters' types of a function that `call` could call, whatever its arguments.
fn stand_in_parts(call: &mut Expr) -> (Option<TokenStream>, Vec<Ident>) {
    let asyncness = matches!(peel(call), Expr::Await(_)).then(|| quote!(async));
    let arguments = arguments_mut(innermost_call_mut(call)).enumerate();
    (asyncness, arguments.map(|(index, _)| format_ident!("__A{index}")).collect())
}
