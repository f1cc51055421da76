/// Returns an error from the function. In a shadow it is `return None`.
///
/// | form | returns |
/// |---|---|
/// | `bail!("no {thing}")` | an [`Error`](crate::Error) with that message |
/// | `bail!(at = 4, kind = ErrorKind::OutOfRange, "no {thing}")` | the same with a [place](crate::IntoSpan), a kind, or both |
/// | `bail!(value)` | `value` |
///
/// The error goes through `From`, so the function's error type may be `String`,
/// `Box<dyn Error>`, `anyhow::Error` or any other that converts.
///
/// ```
/// use fallible_core::{Error, ErrorKind, bail};
///
/// fn hour(value: u8) -> Result<u8, Error> {
///     if value > 23 {
///         bail!(at = 0..2, kind = ErrorKind::OutOfRange, "no hour {value}");
///     }
///     Ok(value)
/// }
///
/// assert_eq!(hour(25).unwrap_err().to_string(), "no hour 25 at byte 0");
/// ```
#[macro_export]
macro_rules! bail {
    ($($error:tt)+) => {
        return ::core::result::Result::Err(::core::convert::From::from($crate::__error!($($error)+)))
    };
}

/// Returns an error unless a condition holds. What follows the condition is as for [`bail!`].
///
/// ```
/// use fallible_core::{Error, ensure};
///
/// fn name(text: &str) -> Result<&str, Error> {
///     ensure!(text.len() <= 8, at = 8..text.len(), "a name has at most 8 bytes");
///     Ok(text)
/// }
///
/// assert_eq!(name("Bartholomew").unwrap_err().span(), Some(8..11));
/// ```
#[macro_export]
macro_rules! ensure {
    ($condition:expr $(,)?) => {
        $crate::ensure!($condition, "condition failed: `{}`", ::core::stringify!($condition))
    };
    ($condition:expr, $($error:tt)+) => {
        if $crate::__private::not($condition) {
            $crate::bail!($($error)+);
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __error {
    (at = $at:expr, kind = $kind:expr, $($message:tt)+) => {
        $crate::__error!(kind = $kind, $($message)+).at($at)
    };
    (kind = $kind:expr, at = $at:expr, $($message:tt)+) => {
        $crate::__error!(kind = $kind, $($message)+).at($at)
    };
    (at = $at:expr, $($message:tt)+) => {
        $crate::__error!(kind = $crate::ErrorKind::Other, $($message)+).at($at)
    };
    (kind = $kind:expr, $($message:tt)+) => {
        $crate::__private::error($kind, ::core::format_args!($($message)+))
    };
    ($message:literal $(, $($arguments:tt)*)?) => {
        $crate::__error!(kind = $crate::ErrorKind::Other, $message $(, $($arguments)*)?)
    };
    ($value:expr $(,)?) => {
        $value
    };
}

/// Marks a call that should go to a shadow, where the attribute would run it as written.
///
/// Inside [`#[fallible]`](crate::fallible), `shadow!(lexer.token())?` makes the shadow call
/// `lexer.token_opt()`; you vouch that this is its shadow. It also takes a path, as in
/// `.map(shadow!(Day::from_str))`, and a macro that can only fail, as in
/// `shadow!(parse_error!(..))`, which is then skipped. Everywhere else it is its argument.
///
/// ```
/// use fallible_core::{Error, fallible, shadow};
///
/// mod port {
///     #[fallible_core::fallible]
///     pub fn parse(text: &str) -> Result<u16, fallible_core::Error> {
///         Ok(text.parse()?)
///     }
/// }
///
/// #[fallible(strict)]
/// fn is_privileged(text: &str) -> Result<bool, Error> {
///     Ok(shadow!(port::parse(text))? < 1024)
/// }
///
/// assert_eq!(is_privileged_opt("80"), Some(true));
/// ```
#[macro_export]
macro_rules! shadow {
    ($call:expr $(,)?) => {
        $call
    };
}

/// Marks an expression that a shadow evaluates as written, errors and all.
///
/// Use it around a call that has no shadow, such as one to another crate, and around a macro
/// that hides `return Err(..)` or `?`. A hidden `return Ok(..)` does not compile. Outside a
/// shadow it is its argument.
///
/// ```
/// use fallible_core::{Error, fallible, plain};
/// use std::str::from_utf8;
///
/// macro_rules! first {
///     ($items:expr) => {
///         match $items.next() {
///             Some(item) => item,
///             None => return Err(Error::msg("nothing there")),
///         }
///     };
/// }
///
/// #[fallible]
/// fn initial(bytes: &[u8]) -> Result<char, Error> {
///     let text = plain!(from_utf8(bytes))?;
///     Ok(plain!(first!(text.chars())))
/// }
///
/// assert_eq!([initial_opt(b"hi"), initial_opt(b"")], [Some('h'), None]);
/// ```
#[macro_export]
macro_rules! plain {
    // As an `expr`, a macro could not give several statements.
    ($($name:ident)::+ ! $arguments:tt $(,)?) => {
        $($name)::+ ! $arguments
    };
    ($expression:expr $(,)?) => {
        $expression
    };
}

/// Runs code for its value alone: an `Option`, with no error built.
///
/// Every call whose error would be passed on goes to its shadow; wrap one that has none in
/// [`plain!`]. `?`, `bail!` and `return` leave the `opt!`, not the function around it, and so
/// do those that a macro hides. `break` and `continue` reach the loops around it.
///
/// ```
/// use fallible_core::{Error, fallible, opt};
///
/// #[fallible]
/// fn number(text: &str) -> Result<u32, Error> {
///     Ok(text.parse()?)
/// }
///
/// assert_eq!(opt!(number("x")), None);
/// let area = opt! {
///     let width = number("3")?;
///     Ok(width * number("4")?)
/// };
/// assert_eq!(area, Some(12));
/// ```
#[macro_export]
macro_rules! opt {
    ($($body:tt)*) => {
        $crate::__private::opt!($crate; $($body)*)
    };
}

/// Runs a call's shadow now, and the original only if someone asks for the error.
///
/// The result is `Result<T, Lazy<_>>`, and failing allocates nothing; see `fallible_core::Lazy`.
/// Each argument is evaluated once and must be `Copy`. A method's receiver is borrowed.
///
/// ```
/// use fallible_core::{Error, fallible, lazy};
///
/// #[fallible]
/// fn number(text: &str) -> Result<u32, Error> {
///     Ok(text.parse()?)
/// }
///
/// let failure = lazy!(number("x")).unwrap_err();
/// assert_eq!(failure.into_error().message(), "invalid digit found in string");
/// ```
#[macro_export]
macro_rules! lazy {
    ($($call:tt)*) => {
        $crate::__private::lazy!($crate; $($call)*)
    };
}

/// Calls a function and then its shadow, and panics if they disagree. It is meant for tests.
///
/// The arguments and any receiver are evaluated afresh for each of them, so they need not be `Clone`.
/// Make them in the call: a `&mut` of one variable would be shared by both. It compares success, and
/// the values if they are `PartialEq`. With `--cfg fallible_check` it also notes where the shadow
/// still builds an error. A message may follow the call, as in `assert!`.
///
/// ```
/// use fallible_core::{assert_agree, fallible};
/// use std::io::{self, Read};
///
/// #[fallible(deep)]
/// fn version(source: &mut dyn Read) -> io::Result<u8> {
///     let mut byte = [0];
///     source.read_exact(&mut byte)?;
///     Ok(byte[0])
/// }
///
/// assert_agree!(version(&mut &b"\x01"[..]));
/// assert_agree!(version(&mut io::empty()));
/// ```
#[macro_export]
macro_rules! assert_agree {
    ($($call:tt)*) => {
        $crate::__private::assert_agree!($crate; $($call)*)
    };
}
