#![deny(warnings, missing_docs)]
//! An `expect` that only one twin fulfils, and either twin used alone.

use fallible_core::{Error, fallible};

#[fallible]
#[expect(unused_variables)]
fn on_the_function(text: &str, unused: u8) -> Result<u8, Error> {
    Ok(text.parse()?)
}

#[fallible]
fn in_the_body(#[expect(unused_variables)] unused: u8) -> Result<u8, Error> {
    #[expect(unused_mut)]
    let mut error = Error::msg("no");
    Err(error)
}

#[fallible]
#[expect(dead_code)]
fn neither_is_used() -> Result<u8, Error> {
    Ok(1)
}

#[fallible]
#[deprecated]
fn old() -> Result<u8, Error> {
    Ok(1)
}

#[fallible]
#[cfg_attr(target_arch = "x86_64", target_feature(enable = "sse2"))]
unsafe fn with_feature() -> Result<u8, Error> {
    Ok(1)
}

struct Private;

/// A public type with a conversion from a private one.
pub struct Public;

#[fallible]
impl TryFrom<Private> for Public {
    type Error = Error;

    fn try_from(_: Private) -> Result<Self, Error> {
        Ok(Self)
    }
}

mod inner {
    pub struct Day;

    impl Day {
        #[fallible_core::fallible]
        pub fn count(text: &str) -> Result<usize, ()> {
            Ok(text.len())
        }
    }
}

fn main() {
    assert_eq!(on_the_function_opt("1", 0), Some(1));
    assert!(in_the_body(0).is_err() && Public::try_from(Private).is_ok());
    assert_eq!(inner::Day::count_opt("ab"), Some(2));
    // SAFETY: every x86-64 processor has SSE2.
    assert_eq!(unsafe { with_feature_opt() }, Some(1));
    #[expect(deprecated)]
    let _ = old_opt();
}
