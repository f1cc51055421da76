//! The names of std's functions, which `deep` lets through, and of calls that have no effect.

use proc_macro2::Ident;
use quote::ToTokens;
use syn::{ExprMethodCall, ExprPath, PatType, Type};

use super::callee::{is_capitalised, is_own_root};
use crate::result_type::{PRIMITIVES, peel};
use crate::tokens::{has_word, is_any};

/// Methods that can give a `Result`, and that a parser is unlikely to have too. A name that ends
/// in `*` stands for all that start so.
const GIVE_RESULT: &str = "as_deref as_deref_mut as_mut as_ref binary_search* borrow canonicalize \
    clone cloned collect copied downcast duration_since elapsed fill_buf flatten fmt fold into \
    into_inner into_string join lock map_or map_or_else metadata pad pad_integral read_dir recv \
    stream_position strip_prefix sync_all to_owned to_socket_addrs to_str transpose try_borrow* \
    try_clone try_exists try_lock try_recv try_reserve* unwrap unwrap_or* write_fmt";

/// Methods that give an `Option`. They count only before `.context(..)` and its like.
const GIVE_OPTION: &str = "as_* back* checked_* err extension file_name file_stem filter find* \
    first* front* get* insert last* max* min* next_back next_if* nth* ok or_else parent partial_cmp \
    peek* pop* position reduce remove* replace rfind rposition rsplit_once split_* strip_* take* then* \
    to_digit upgrade xor zip";

/// Methods that `fallible_core` gives a relay, so that types tell them from a user's own.
const RELAYED_IO: &str = "flush read read_exact read_line read_to_end read_to_string read_until \
    rewind seek skip_until write write_all write_char write_str";
const RELAYED_OTHERS: &str = "expect finish next parse product sum try_into";

/// Owners of std's functions that a parser is unlikely to have too: crates, types and traits.
const OWNERS: &str =
    "alloc core std Box BufRead CStr Debug Display NonZero* Read Seek String Vec Write";

/// Those that it may well have.
const TYPES: &str = "CString Duration File Layout";
const MODULES: &str = "env fs";

/// Whether a call of this name only looks at what it is given, as an error arm may to choose.
pub(super) fn looks(name: &Ident) -> bool {
    is_listed(name, "as_* code contains ends_with is_* kind len message span starts_with to_string")
}

fn is_listed(name: &Ident, list: &str) -> bool {
    let name = name.to_string();
    list.split_whitespace().any(|entry| match entry.strip_suffix('*') {
        Some(start) => name.starts_with(start),
        None => name == entry,
    })
}

/// Whether `deep` evaluates a method of this name as written.
pub(super) fn is_evaluated(name: &Ident, may_be_option: bool) -> bool {
    is_listed(name, GIVE_RESULT) || may_be_option && is_listed(name, GIVE_OPTION)
}

/// Whether it is one that a number has. That may be a packed field, which cannot be borrowed.
pub(super) fn is_of_number(name: &Ident) -> bool {
    is_listed(name, "checked_* into to_digit try_into")
}

/// Whether `Iterator` has it too, whose method Rust may find before an inherent one.
pub(super) fn is_of_iterator(name: &Ident) -> bool {
    is_listed(
        name,
        "find find_map fold last max* min* next_back nth* position reduce rfind rposition",
    )
}

/// The methods that `io` or `fmt` has for `parameter`, if that is a buffer of std's and can change.
pub(super) fn io_methods(parameter: &PatType) -> &'static str {
    let buffer = match peel(&parameter.ty) {
        Type::Reference(reference) if reference.mutability.is_some() => &reference.elem,
        ty if has_word(&parameter.pat, &["mut"]) => ty,
        _ => return "",
    };
    // Without its spaces and lifetimes.
    let text = buffer.to_token_stream().to_string().replace('&', "& ");
    let text: String = text.split_whitespace().filter(|word| !word.starts_with('\'')).collect();
    match text.trim_start_matches("std::").trim_start_matches("io::") {
        "String" => "write_char write_str",
        "Vec<u8>" => "flush write write_all",
        "&[u8]" => "read* skip_until",
        "Cursor<&[u8]>" => "read* rewind seek skip_until",
        "Cursor<Vec<u8>>" => "flush read* rewind seek skip_until write write_all",
        _ => "",
    }
}

/// Whether `call` has the name of one of these `methods` of `io` or `fmt`, and as many arguments.
pub(super) fn may_be_io(call: &ExprMethodCall, methods: &str) -> bool {
    let arity = match call.method.to_string().as_str() {
        "flush" | "rewind" => 0,
        "read_until" => 2,
        _ => 1,
    };
    is_listed(&call.method, RELAYED_IO)
        && is_listed(&call.method, methods)
        && call.args.len() == arity
}

pub(super) fn has_relay(name: &Ident) -> bool {
    is_listed(name, RELAYED_IO) || is_listed(name, RELAYED_OTHERS)
}

pub(super) fn is_method(name: &Ident, may_be_option: bool) -> bool {
    is_evaluated(name, may_be_option) || has_relay(name)
}

pub(super) fn is_conversion_method(call: &ExprMethodCall) -> bool {
    call.args.is_empty() && is_any(&call.method, &["parse", "try_into"])
}

/// What the path of a function says of whose it is.
#[derive(PartialEq)]
pub(super) enum Owner {
    Std,
    /// `from_str`, `try_from`, `str::parse` or `TryInto::try_into`.
    Conversion,
    /// A type that has the name of one of std's.
    TypeLikeStd,
    /// The same for a module, or for a function that is often imported from one.
    ModuleLikeStd,
    Other,
}

pub(super) fn owner(whole: &ExprPath) -> Owner {
    let path = match whole.qself.as_ref().map(|qself| peel(&qself.ty)) {
        None => &whole.path,
        Some(Type::Path(ty)) => &ty.path,
        // An array or a slice.
        Some(_) => return Owner::Std,
    };
    let names: Vec<&Ident> = whole.path.segments.iter().map(|segment| &segment.ident).collect();
    let (Some(first), [.., name]) = (path.segments.first().map(|it| &it.ident), &names[..]) else {
        return Owner::Other;
    };
    let parent = names.iter().nth_back(1).copied().or(whole.qself.as_ref().map(|_| first));
    let has_parent = |any_of| parent.is_some_and(|parent| is_listed(parent, any_of));
    let is_from = is_any(name, &["from_str", "try_from"]);
    // A parser may have modules called `io` and `fmt` too.
    let is_in_module = is_any(first, &["io", "fmt"])
        && (is_listed(name, "copy read_to_string write") && names.len() == 2 || has_parent(OWNERS));

    if has_parent("FromStr TryFrom TryInto") && whole.qself.is_none()
        || has_parent("str") && *name == "parse"
    {
        Owner::Conversion
    } else if is_any(first, PRIMITIVES)
        || is_listed(first, OWNERS)
        || is_in_module
        || *name == "from_str_radix" && !is_own_root(first)
    {
        Owner::Std
    } else if is_from && (whole.qself.is_some() || parent.is_some_and(is_capitalised)) {
        Owner::Conversion
    } else if is_listed(first, TYPES) {
        if names.len() == 2 && whole.qself.is_none() { Owner::TypeLikeStd } else { Owner::Std }
    } else if is_listed(first, MODULES)
        || parent.is_none() && is_listed(name, "from_utf8 from_utf8_mut")
    {
        if parent.is_some_and(is_capitalised) { Owner::Std } else { Owner::ModuleLikeStd }
    } else {
        Owner::Other
    }
}
