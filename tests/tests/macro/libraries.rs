//! The adapters of eyre, snafu and error-stack, on the real crates.
//!
//! Each error here owns a `String` or a box, so `twins!` sees it if a shadow builds one.

use std::num::ParseIntError;

use fallible_core::{fallible, plain, shadow};

/// Runs `checks` on `item` under `deep`, and again under `deep, strict`.
macro_rules! under_deep {
    ($item:item $($checks:tt)*) => {
        {
            #[fallible(deep)]
            $item
            $($checks)*
        }
        {
            #[fallible(deep, strict)]
            $item
            $($checks)*
        }
    };
}

#[fallible(deep, strict)]
fn byte(text: &str) -> Result<u8, Fault> {
    text.parse().map_err(|source| Fault::Number { text: text.to_owned(), source })
}

#[derive(Debug, snafu::Snafu)]
enum Fault {
    Number { text: String, source: ParseIntError },
    Zero { text: String },
    Empty,
}

#[derive(Debug, thiserror::Error)]
#[error("bad port")]
struct BadPort;

type PortResult<T> = Result<T, error_stack::Report<BadPort>>;

#[test]
fn eyre_on_options_and_results() {
    use eyre::{ContextCompat, OptionExt, WrapErr, eyre};
    under_deep! {
        fn range(text: &str) -> eyre::Result<u8> {
            let (low, high) = text.split_once('-').ok_or_eyre(format!("no dash in {text}"))?;
            let low = byte(low).wrap_err("low").wrap_err_with(|| format!("in {text}"))?;
            let high: u8 = high.parse().map_err(|error| eyre!("high: {error}"))?;
            let length = high.checked_sub(low).with_context(|| format!("{text} descends"))?;
            length.checked_add(1).ok_or_eyre("too long")
        }
        twins!(range, range_opt;
            ("2-5") => Some(4), ("2") => None, ("x-5") => None, ("2-x") => None, ("5-2") => None,
            ("0-255") => None);
        assert_eq!(range("2").unwrap_err().to_string(), "no dash in 2");
    }
}

#[test]
fn snafu_selectors() {
    use snafu::prelude::*;
    under_deep! {
        fn last(text: &str) -> Result<u8, Fault> {
            if text == "-" {
                return EmptySnafu.fail();
            }
            ensure!(text != "00", ZeroSnafu { text });
            if text == "000" {
                self::ZeroSnafu { text }.fail()?;
            }
            let word = text.split_whitespace().last().context(EmptySnafu)?;
            word.parse::<u16>().with_context(|_| NumberSnafu { text })?;
            match word.parse().context(NumberSnafu { text })? {
                0 => ZeroSnafu { text }.fail(),
                number => Ok(number),
            }
        }
        twins!(last, last_opt;
            ("1 7") => Some(7), ("-") => None, ("00") => None, ("000") => None, ("") => None,
            ("x") => None, ("256") => None, ("0") => None);
        assert!(matches!(last("0"), Err(Fault::Zero { text }) if text == "0"));
    }
}

#[test]
fn snafu_whatever() {
    use snafu::Whatever;
    use snafu::prelude::*;
    under_deep! {
        fn ratio(text: &str) -> Result<u8, Whatever> {
            let (left, right) = text.split_once('/').whatever_context("no slash")?;
            let left = byte(left).whatever_context(format!("left of {text}"))?;
            let right = right.parse().with_whatever_context(|error| format!("right: {error}"))?;
            if left < right {
                shadow!(whatever!("{text} is less than one"));
            }
            left.checked_div(right).with_whatever_context(|| format!("{text} divides by zero"))
        }
        twins!(ratio, ratio_opt;
            ("6/2") => Some(3), ("6") => None, ("x/2") => None, ("6/x") => None, ("2/6") => None,
            ("6/0") => None);
        assert_eq!(ratio("6/0").unwrap_err().to_string(), "6/0 divides by zero");
    }
}

#[test]
fn snafu_ensure_whatever_runs_as_written() {
    #[fallible(deep)]
    fn positive(number: u8) -> Result<u8, snafu::Whatever> {
        plain!(snafu::ensure_whatever!(number > 0, "zero"));
        Ok(number)
    }
    agree!(positive, positive_opt; (1) => Some(1), (0) => None);
}

/// Each adapter comes first in a chain, where it would build the report, and last in another.
#[test]
#[allow(deprecated, reason = "the older names are still in use")]
fn error_stack_adapters() {
    use error_stack::{Report, ResultExt};
    macro_rules! each {
        ($($adapter:ident($argument:expr)),*) => {$(
            under_deep! {
                fn sum(left: &str, right: &str) -> Result<u8, Report<BadPort>> {
                    let left = byte(left).$adapter($argument).change_context(BadPort)?;
                    let right = right.parse::<u8>().change_context(BadPort).$adapter($argument)?;
                    error_stack::ensure!(left > 0, BadPort);
                    Ok(left + right)
                }
                twins!(sum, sum_opt;
                    ("1", "2") => Some(3), ("x", "2") => None, ("1", "x") => None, ("0", "2") => None);
            }
        )*};
    }
    each!(
        attach(String::from("note")),
        attach_with(|| "note"),
        attach_lazy(|| "note"),
        attach_opaque(vec![1]),
        attach_opaque_with(|| 1),
        attach_printable(String::from("note")),
        attach_printable_lazy(|| "note"),
        change_context(BadPort),
        change_context_lazy(|| BadPort)
    );
}

#[test]
fn error_stack_behind_an_alias() {
    use error_stack::ResultExt;
    struct Reader<'a>(&'a str);
    #[fallible(deep, strict)]
    impl Reader<'_> {
        fn number(&self) -> PortResult<u8> {
            self.0.parse::<u8>().change_context(BadPort)
        }

        fn port(&self, offset: &str) -> PortResult<u8> {
            let base = shadow!(self.number()).attach("the base")?;
            let offset = shadow!(byte(offset)).change_context(BadPort)?;
            base.checked_add(offset).ok_or(Fault::Empty).change_context(BadPort).attach("too great")
        }
    }
    twins!(Reader::port, Reader::port_opt;
        (&Reader("1"), "2") => Some(3), (&Reader("x"), "2") => None, (&Reader("1"), "x") => None,
        (&Reader("255"), "1") => None);
    let report = Reader("x").port("2").unwrap_err();
    assert_eq!(report.downcast_ref::<&str>(), Some(&"the base"));
}

struct Tree(u8);

#[fallible(deep, strict)]
impl Tree {
    fn new() -> Self {
        Self(0)
    }

    fn root(&mut self) -> &mut Self {
        self
    }

    fn attach(&mut self, text: &str) -> PortResult<u8> {
        self.0 += byte(text).map_err(|_| BadPort)?;
        Ok(self.0)
    }

    fn change_context(&mut self, text: &str) -> PortResult<u8> {
        self.0 = 0;
        self.attach(text)
    }

    /// Gives up on the latest child, which works if there is one.
    fn fail(&mut self) -> PortResult<u8> {
        self.0 = self.0.checked_sub(1).ok_or(BadPort)?;
        Ok(self.0)
    }

    fn twice(&mut self, text: &str) -> Result<u8, error_stack::Report<BadPort>> {
        self.attach(text)?;
        self.root().attach(text)?;
        self.fail()
    }
}

#[test]
fn a_parsers_own_methods_are_still_called() {
    under_deep! {
        fn grow(text: &str) -> Result<u8, error_stack::Report<BadPort>> {
            let mut tree = Tree(9);
            tree.change_context("0")?;
            tree.attach(text)?;
            tree.fail()?;
            tree.twice(text)
        }
        twins!(grow, grow_opt; ("3") => Some(7), ("0") => None, ("x") => None);
    }
}

#[test]
fn a_parsers_own_method_after_a_call() {
    under_deep! {
        fn plant(text: &str) -> PortResult<u8> {
            Tree::new().attach(text)
        }
        twins!(plant, plant_opt; ("3") => Some(3), ("x") => None);
    }
    // This `Report` is not error-stack's.
    under_deep! {
        fn plant(text: &str) -> Result<u8, eyre::Report> {
            Tree::new().attach(text).map_err(|report| eyre::eyre!("{report}"))
        }
        twins!(plant, plant_opt; ("3") => Some(3), ("x") => None);
    }
}

#[test]
fn another_crates_opt_function_before_context() {
    use anyhow::Context;
    use chrono::{NaiveDate, NaiveTime, Timelike};
    use eyre::OptionExt;
    under_deep! {
        fn seconds(hour: u32) -> anyhow::Result<u32> {
            let time = NaiveTime::from_hms_opt(hour, 0, 0).context("no such hour")?;
            Ok(time.num_seconds_from_midnight())
        }
        twins!(seconds, seconds_opt; (2) => Some(7200), (25) => None);
    }
    under_deep! {
        fn hour_of(hour: u32) -> eyre::Result<u32> {
            Ok(NaiveDate::MIN.and_hms_opt(hour, 0, 0).ok_or_eyre("no such hour")?.hour())
        }
        twins!(hour_of, hour_of_opt; (2) => Some(2), (25) => None);
    }
}
