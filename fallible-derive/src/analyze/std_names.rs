//! The names of std's functions, which `deep` lets through, and of calls that have no effect.

use proc_macro2::Ident;
use syn::{ExprMethodCall, ExprPath, PatType, Type};

use crate::syntax::calls::{is_capitalised, is_own_root};
use crate::syntax::tokens::{has_word, is_any};
use crate::syntax::types::{PRIMITIVES, peel_type, type_arguments};

/// Some names in full, and others by how they start.
struct Names {
    whole: &'static [&'static str],
    starts: &'static [&'static str],
}

impl Names {
    fn has(&self, name: &Ident) -> bool {
        let name = name.to_string();
        self.whole.contains(&name.as_str()) || self.starts.iter().any(|it| name.starts_with(it))
    }
}

/// Methods that can give a `Result`, and that a parser is unlikely to have too.
const GIVE_RESULT: Names = Names {
    whole: &[
        "as_deref",
        "as_deref_mut",
        "as_mut",
        "as_ref",
        "borrow",
        "canonicalize",
        "clone",
        "cloned",
        "collect",
        "copied",
        "downcast",
        "duration_since",
        "elapsed",
        "fill_buf",
        "flatten",
        "fmt",
        "fold",
        "into",
        "into_inner",
        "into_string",
        "join",
        "lock",
        "map_or",
        "map_or_else",
        "metadata",
        "pad",
        "pad_integral",
        "read_dir",
        "recv",
        "stream_position",
        "strip_prefix",
        "sync_all",
        "to_owned",
        "to_socket_addrs",
        "to_str",
        "transpose",
        "try_clone",
        "try_exists",
        "try_lock",
        "try_recv",
        "unwrap",
        "write_fmt",
    ],
    starts: &["binary_search", "try_borrow", "try_reserve", "unwrap_or"],
};

/// Methods that give an `Option`. They count only before `.context(..)` and its like.
const GIVE_OPTION: Names = Names {
    whole: &[
        "err",
        "extension",
        "file_name",
        "file_stem",
        "filter",
        "insert",
        "next_back",
        "ok",
        "or_else",
        "parent",
        "partial_cmp",
        "position",
        "reduce",
        "replace",
        "rfind",
        "rposition",
        "rsplit_once",
        "to_digit",
        "upgrade",
        "xor",
        "zip",
    ],
    starts: &[
        "as_", "back", "checked_", "find", "first", "front", "get", "last", "max", "min",
        "next_if", "nth", "peek", "pop", "remove", "split_", "strip_", "take", "then",
    ],
};

/// The traits of `io` and `fmt` whose methods `fallible_core` gives a relay.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum IoTrait {
    /// `Read` and `BufRead`
    Read,
    Seek,
    Write,
    /// `fmt::Write`
    WriteText,
}

/// Their methods, each with its number of arguments.
const RELAYED_IO: &[(&str, IoTrait, usize)] = &[
    ("read", IoTrait::Read, 1),
    ("read_exact", IoTrait::Read, 1),
    ("read_line", IoTrait::Read, 1),
    ("read_to_end", IoTrait::Read, 1),
    ("read_to_string", IoTrait::Read, 1),
    ("read_until", IoTrait::Read, 2),
    ("skip_until", IoTrait::Read, 1),
    ("rewind", IoTrait::Seek, 0),
    ("seek", IoTrait::Seek, 1),
    ("flush", IoTrait::Write, 0),
    ("write", IoTrait::Write, 1),
    ("write_all", IoTrait::Write, 1),
    ("write_char", IoTrait::WriteText, 1),
    ("write_str", IoTrait::WriteText, 1),
];

/// Other methods that `fallible_core` gives a relay, so that types tell them from a user's own.
const RELAYED_OTHERS: &[&str] =
    &["expect", "finish", "next", "parse", "product", "sum", "try_into"];

/// Owners of std's functions that a parser is unlikely to have too: crates, types and traits.
const OWNERS: Names = Names {
    whole: &[
        "alloc", "core", "std", "Box", "BufRead", "CStr", "Debug", "Display", "Read", "Seek",
        "String", "Vec", "Write",
    ],
    starts: &["NonZero"],
};

/// Those that it may well have.
const TYPES: &[&str] = &["CString", "Duration", "File", "Layout"];

const MODULES: &[&str] = &["env", "fs"];

/// Calls that only look at what they are given.
const LOOKING: Names = Names {
    whole: &[
        "code",
        "contains",
        "ends_with",
        "kind",
        "len",
        "message",
        "span",
        "starts_with",
        "to_string",
    ],
    starts: &["as_", "is_"],
};

/// Methods of numbers.
const OF_NUMBER: Names = Names { whole: &["into", "to_digit", "try_into"], starts: &["checked_"] };

/// Methods of `Iterator`.
const OF_ITERATOR: Names = Names {
    whole: &[
        "find",
        "find_map",
        "fold",
        "last",
        "next_back",
        "position",
        "reduce",
        "rfind",
        "rposition",
    ],
    starts: &["max", "min", "nth"],
};

/// Whether a call of this name only looks at what it is given, as an error arm may to choose.
pub(crate) fn looks(name: &Ident) -> bool {
    LOOKING.has(name)
}

/// Whether `deep` evaluates a method of this name as written.
pub(crate) fn is_evaluated(name: &Ident, may_be_option: bool) -> bool {
    GIVE_RESULT.has(name) || may_be_option && GIVE_OPTION.has(name)
}

/// Whether it is one that a number has. That may be a packed field, which cannot be borrowed.
pub(crate) fn is_of_number(name: &Ident) -> bool {
    OF_NUMBER.has(name)
}

/// Whether `Iterator` has it too, whose method Rust may find before an inherent one.
pub(crate) fn is_of_iterator(name: &Ident) -> bool {
    OF_ITERATOR.has(name)
}

/// The traits that `parameter` has, if it is a buffer of std's and can change.
pub(crate) fn io_traits(parameter: &PatType) -> &'static [IoTrait] {
    let buffer = match peel_type(&parameter.ty) {
        Type::Reference(reference) if reference.mutability.is_some() => &reference.elem,
        ty if has_word(&parameter.pat, &["mut"]) => ty,
        _ => return &[],
    };
    match (std_type(buffer, "Cursor").as_deref(), std_type(buffer, "String").as_deref()) {
        (Some([inner]), _) if is_byte_slice(inner) => &[IoTrait::Read, IoTrait::Seek],
        (Some([inner]), _) if is_byte_vector(inner) => {
            &[IoTrait::Read, IoTrait::Seek, IoTrait::Write]
        }
        (_, Some([])) => &[IoTrait::WriteText],
        _ if is_byte_slice(buffer) => &[IoTrait::Read],
        _ if is_byte_vector(buffer) => &[IoTrait::Write],
        _ => &[],
    }
}

/// The type arguments of `ty`, if it is written `name`, `io::name` or `std::io::name`.
fn std_type<'t>(ty: &'t Type, name: &str) -> Option<Vec<&'t Type>> {
    let Type::Path(ty) = peel_type(ty) else { return None };
    let mut segments = ty.path.segments.iter().rev();
    let last = segments.next().filter(|last| last.ident == name)?;
    segments.all(|module| is_any(&module.ident, &["std", "io"])).then(|| type_arguments(last))
}

/// `&[u8]`
fn is_byte_slice(ty: &Type) -> bool {
    matches!(peel_type(ty), Type::Reference(reference) if reference.mutability.is_none()
        && matches!(peel_type(&reference.elem), Type::Slice(slice) if is_byte(&slice.elem)))
}

/// `Vec<u8>`
fn is_byte_vector(ty: &Type) -> bool {
    matches!(std_type(ty, "Vec").as_deref(), Some([item]) if is_byte(item))
}

fn is_byte(ty: &Type) -> bool {
    std_type(ty, "u8").is_some()
}

/// The trait that has a method with the name of `call`, and with as many arguments.
pub(crate) fn io_trait(call: &ExprMethodCall) -> Option<IoTrait> {
    let called = call.method.to_string();
    let mut methods = RELAYED_IO.iter();
    methods.find(|(name, _, arity)| *name == called && *arity == call.args.len()).map(|it| it.1)
}

pub(crate) fn has_relay(name: &Ident) -> bool {
    let called = name.to_string();
    RELAYED_IO.iter().any(|(name, ..)| *name == called) || RELAYED_OTHERS.contains(&called.as_str())
}

pub(crate) fn is_method(name: &Ident, may_be_option: bool) -> bool {
    is_evaluated(name, may_be_option) || has_relay(name)
}

pub(crate) fn is_conversion_method(call: &ExprMethodCall) -> bool {
    call.args.is_empty() && is_any(&call.method, &["parse", "try_into"])
}

/// What the path of a function says of whose it is.
#[derive(PartialEq)]
pub(crate) enum Owner {
    Std,
    /// `from_str`, `try_from`, `str::parse` or `TryInto::try_into`.
    Conversion,
    /// A type that has the name of one of std's.
    TypeLikeStd,
    /// The same for a module, or for a function that is often imported from one.
    ModuleLikeStd,
    Other,
}

pub(crate) fn owner(whole: &ExprPath) -> Owner {
    let path = match whole.qself.as_ref().map(|qself| peel_type(&qself.ty)) {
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
    let has_parent = |any_of: &[&str]| parent.is_some_and(|parent| is_any(parent, any_of));
    let is_from = is_any(name, &["from_str", "try_from"]);
    // A parser may have modules called `io` and `fmt` too.
    let is_in_module = is_any(first, &["io", "fmt"])
        && (is_any(name, &["copy", "read_to_string", "write"]) && names.len() == 2
            || parent.is_some_and(|it| OWNERS.has(it)));

    if has_parent(&["FromStr", "TryFrom", "TryInto"]) && whole.qself.is_none()
        || has_parent(&["str"]) && *name == "parse"
    {
        Owner::Conversion
    } else if is_any(first, PRIMITIVES)
        || OWNERS.has(first)
        || is_in_module
        || *name == "from_str_radix" && !is_own_root(first)
    {
        Owner::Std
    } else if is_from && (whole.qself.is_some() || parent.is_some_and(is_capitalised)) {
        Owner::Conversion
    } else if is_any(first, TYPES) {
        if names.len() == 2 && whole.qself.is_none() { Owner::TypeLikeStd } else { Owner::Std }
    } else if is_any(first, MODULES)
        || parent.is_none() && is_any(name, &["from_utf8", "from_utf8_mut"])
    {
        if parent.is_some_and(is_capitalised) { Owner::Std } else { Owner::ModuleLikeStd }
    } else {
        Owner::Other
    }
}
