//! `fallible-formats` re-exports `fallible-standards`, and a caller may use either path.

use fallible_tests::allocations::without_allocating;

const ID: &str = "67e55044-10b1-426f-9247-bb680e5fe0c8";

macro_rules! calls_through {
    ($module:ident: $formats:ident) => {
        mod $module {
            use $formats::fallible_core::{fallible, shadow};
            use $formats::{Error, Moment, Uuid, lazy, opt, rfc3339, uuid};

            use super::{ID, without_allocating};

            #[fallible(deep, strict)]
            fn deep(id: &str, date: &str) -> Result<(Uuid, Moment), Error> {
                Ok((uuid::parse(id)?, $formats::iso8601::parse(date)?))
            }

            #[fallible(strict)]
            fn marked(date: &str) -> Result<i64, Error> {
                Ok(shadow!(rfc3339::parse(date))?.timestamp())
            }

            #[fallible(deep, strict)]
            fn printed(date: &str) -> Result<Moment, Error> {
                use std::str::FromStr;
                Moment::from_str(date)
            }

            #[test]
            fn callers_reach_the_shadows() {
                assert_eq!(deep_opt(ID, "2024-257"), Some(deep(ID, "2024-09-13").unwrap()));
                assert_eq!(marked_opt("1970-01-01T00:01:00Z"), Some(60));
                without_allocating(|| {
                    assert_eq!(deep_opt("no", "2024-257"), None);
                    assert_eq!(deep_opt(ID, "2024-367"), None);
                    assert_eq!(marked_opt("no"), None);
                    assert_eq!(printed_opt("no"), None);
                    assert_eq!(opt! { Ok(uuid::parse("no")?.as_u128()) }, None);
                });
                let failure = without_allocating(|| lazy!(rfc3339::parse("no"))).unwrap_err();
                assert_eq!(failure.into_error().span(), Some(0..1));
            }
        }
    };
}

calls_through!(the_small_crate: fallible_standards);
calls_through!(the_large_crate: fallible_formats);

#[test]
fn the_types_are_the_same() {
    let strict: Result<fallible_formats::Moment, fallible_formats::Error> =
        fallible_standards::iso8601::parse("2024-09-13");
    let lenient: fallible_standards::Moment =
        fallible_formats::lenient::parse("13 Sep 2024").unwrap();
    assert_eq!(strict.unwrap(), lenient);
    assert_eq!(fallible_standards::uuid::parse_opt(ID), fallible_formats::uuid::parse_opt(ID));
}

#[test]
fn a_glob_import_brings_no_hidden_name() {
    mod own {
        pub(super) const LATEST_YEAR: i32 = 2100;
        pub(super) const fn moment() -> u8 {
            1
        }
        pub(super) const fn date_time() -> u8 {
            2
        }
    }
    #[allow(unused_imports, clippy::wildcard_imports, reason = "they must not clash")]
    {
        use fallible_formats::{http_date::*, iso8601::*, rfc2822::*, rfc3339::*};
        use own::*;
        assert_eq!((LATEST_YEAR, moment(), date_time()), (2100, 1, 2));
    }
}
