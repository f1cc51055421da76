//! Chains of adapters on the way to an exit.

use std::num::ParseIntError;

use fallible_core::{Error, bail, fallible, plain};

use crate::{digit, digit_opt, number, number_opt};

#[test]
fn our_context() {
    use fallible_core::Context;
    #[fallible(strict)]
    fn pair(text: &str) -> Result<(u32, u8), Error> {
        let (left, right) = text.split_once(',').context("no comma")?;
        let left = number(left).with_context(|| format!("in {left}")).with_input(text)?;
        Ok((left, right.parse().context("right").context("again")?))
    }
    twins!(pair, pair_opt; ("1,2") => Some((1, 2)), ("1") => None, ("x,2") => None, ("1,x") => None);
}

#[test]
fn anyhow_and_eyre() {
    use anyhow::Context;
    #[fallible(strict)]
    fn with_anyhow(value: &serde_json::Value) -> anyhow::Result<u32> {
        let list = value.get("a").context("no a")?.as_array().context("no list")?;
        let text = list.first().and_then(|first| first.as_str()).context(format!("{list:?}"))?;
        number(text).with_context(|| text.to_owned())
    }
    #[fallible(strict)]
    fn with_eyre(text: &str) -> eyre::Result<u32> {
        use eyre::WrapErr;
        number(text).wrap_err("one").wrap_err_with(|| format!("two {text}"))
    }
    let values = [r#"{"a":["7"]}"#, r#"{"a":["x"]}"#, r#"{"a":[]}"#, "1"];
    let [good, bad, empty, other] = values.map(|text| serde_json::from_str(text).unwrap());
    twins!(with_anyhow, with_anyhow_opt; (&good) => Some(7), (&bad) => None, (&empty) => None, (&other) => None);
    twins!(with_eyre, with_eyre_opt; ("7") => Some(7), ("x") => None);
}

#[test]
fn map_and_and_then_between_adapters() {
    #[derive(Debug, thiserror::Error)]
    enum Fault {
        #[error("{0}: {1}")]
        Syntax(String, Error),
        #[error(transparent)]
        Int(#[from] ParseIntError),
    }
    #[fallible(strict)]
    fn chain(text: &str) -> Result<u64, Fault> {
        number(text)
            .inspect_err(|error| eprintln!("{error}"))
            .map(|n| n + 48)
            .and_then(|n| if n < 256 { Ok(n.to_le_bytes()[0]) } else { bail!("{n} is big") })
            .and_then(digit)
            .map(Into::into)
            .map_err(|error| Fault::Syntax(text.to_owned(), error))
    }
    #[fallible(strict)]
    fn foreign(text: &str) -> Result<u8, Fault> {
        let n = text.strip_prefix('#').ok_or_else(|| Fault::Syntax(text.into(), "no #".into()))?;
        n.parse::<u8>().map(|n| n / 2).map_err(Into::into)
    }
    #[fallible(strict)]
    fn foreign_callback(text: &str) -> Result<u8, Error> {
        let small =
            number(text).map_err(|_| u8::try_from(-1).unwrap_err()).and_then(u8::try_from)?;
        Ok(small)
    }
    twins!(chain, chain_opt; ("7") => Some(7), ("10") => None, ("999") => None, ("x") => None);
    twins!(foreign, foreign_opt; ("#8") => Some(4), ("8") => None, ("#x") => None);
    twins!(foreign_callback, foreign_callback_opt; ("8") => Some(8), ("256") => None, ("x") => None);
}

#[test]
fn backtracking() {
    #[fallible(strict)]
    fn word(text: &str) -> Result<u32, Error> {
        if text == "one" { Ok(1) } else { bail!("no word {text}") }
    }
    #[fallible(strict)]
    fn either(text: &str) -> Result<u32, Error> {
        number(text).or_else(|_| word(text)).or_else(|_error| {
            let rest = text.strip_prefix('#').ok_or_else(|| Error::msg("no #"))?;
            number(rest).or(word(rest)).or(Err(format!("{rest}?").into()))
        })
    }
    #[fallible]
    fn looks_first(text: &str) -> Result<u32, Error> {
        number(text).or_else(|error| if error.code() == 1 { Ok(0) } else { Err(error) })
    }
    #[fallible(strict)]
    #[allow(clippy::bind_instead_of_map)]
    fn rewraps(text: &str) -> Result<u32, String> {
        number(text).or_else(|error| Err(error.context(text))).or_else(|error| bail!("{error}"))
    }
    twins!(rewraps, rewraps_opt; ("7") => Some(7), ("x") => None);
    twins!(either, either_opt;
        ("7") => Some(7), ("one") => Some(1), ("#8") => Some(8), ("#one") => Some(1),
        ("#x") => None, ("x") => None,
    );
    agree!(looks_first, looks_first_opt; ("") => Some(0), ("x") => None, ("3") => Some(3));
}

#[test]
fn adapters_on_branches_and_on_err() {
    use anyhow::Context;
    #[fallible(strict)]
    fn branch(text: &str) -> anyhow::Result<u32> {
        if text == "!" {
            return Err(Error::msg("bang")).context("early");
        }
        match text.as_bytes() {
            [one] => digit(*one).map(u32::from),
            _ => number(text),
        }
        .context("either")
    }
    twins!(branch, branch_opt; ("7") => Some(7), ("x") => None, ("12") => Some(12), ("!") => None);
}

#[test]
fn options_from_own_code_and_behind_references() {
    use fallible_core::Context;
    fn first(text: &str) -> Option<char> {
        text.chars().next()
    }
    #[fallible(strict)]
    fn both(text: &str, limits: &[Option<u8>; 2]) -> Result<(char, u8), Error> {
        let [low, high] = limits;
        first(text).ok_or("empty")?;
        let initial = plain!(first(text)).context("empty")?;
        Ok((initial, low.ok_or("no low")? + high.context("no high")?))
    }
    twins!(both, both_opt;
        ("a", &[Some(1), Some(2)]) => Some(('a', 3)), ("", &[None; 2]) => None,
        ("a", &[Some(1), None]) => None,
    );
}

#[test]
fn temporaries_outlive_a_dropped_adapter() {
    #[fallible]
    fn head(text: &str) -> Result<&str, Error> {
        text.get(..1).ok_or_else(|| Error::msg("empty"))
    }
    #[fallible]
    fn lengths(text: &str) -> Result<usize, String> {
        let own = head(&text.to_uppercase()).map_err(|error| error.to_string())?.len();
        Ok(own + text.to_uppercase().get(1..2).ok_or("short")?.len())
    }
    agree!(lengths, lengths_opt; ("ab") => Some(2), ("a") => None, ("") => None);
}

#[test]
fn adapters_on_self() {
    use fallible_core::Context;
    #[fallible]
    trait Required<T> {
        fn required(self, name: &str) -> Result<T, Error>;
    }
    #[fallible(strict)]
    impl<T> Required<T> for Option<T> {
        fn required(self, name: &str) -> Result<T, Error> {
            self.with_context(|| format!("no {name}"))
        }
    }
    twins!(Required::required, Required::required_opt; (Some(1), "a") => Some(1), (None::<u8>, "a") => None);
}
