use core::fmt;

/// The function that failed, as `#[fallible(on_fail = ..)]` reports it.
///
/// A function and its shadow report the same site.
///
/// ```
/// use fallible_core::{Error, Site, fallible};
/// use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
///
/// static REJECTS: AtomicUsize = AtomicUsize::new(0);
///
/// fn count(site: &'static Site) {
///     assert_eq!(site.function(), "port");
///     REJECTS.fetch_add(1, Relaxed);
/// }
///
/// #[fallible(on_fail = count)]
/// fn port(text: &str) -> Result<u16, Error> {
///     Ok(text.parse()?)
/// }
///
/// assert_eq!([port_opt("80"), port_opt("http")], [Some(80), None]);
/// assert_eq!(REJECTS.load(Relaxed), 1);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Site {
    pub(crate) function: &'static str,
    pub(crate) file: &'static str,
    pub(crate) line: u32,
}

impl Site {
    /// The name of the function as written, without `_opt`.
    #[must_use]
    pub const fn function(&self) -> &'static str {
        self.function
    }

    /// The source file of the function.
    #[must_use]
    pub const fn file(&self) -> &'static str {
        self.file
    }

    /// The line of the function's name.
    #[must_use]
    pub const fn line(&self) -> u32 {
        self.line
    }
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({}:{})", self.function, self.file, self.line)
    }
}
