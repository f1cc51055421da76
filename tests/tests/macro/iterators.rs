//! Loops written as iterators.

use std::collections::BTreeMap;

use fallible_core::{Context, Error, bail, ensure, fallible, shadow};

use crate::{digit, digit_opt, number, number_opt};

/// A collection that does not allocate.
#[derive(Debug, PartialEq)]
struct Total(u32);

impl<T: Into<u32>> FromIterator<T> for Total {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(items.into_iter().map(Into::into).sum())
    }
}

#[test]
fn collect() {
    #[fallible(strict)]
    fn by_path(text: &str) -> Result<Total, Error> {
        let total = text.bytes().map(digit).collect::<Result<_, _>>()?;
        Ok(total)
    }
    #[fallible(strict)]
    fn in_tail(text: &str) -> Result<Total, Error> {
        text.split(',').map(crate::number).take(2).collect()
    }
    #[fallible(strict)]
    fn by_closure(text: &str) -> anyhow::Result<Total> {
        let items = text.split(',').enumerate();
        items
            .map(|(index, item)| {
                anyhow::ensure!(item != "0", "item {index} is zero");
                Ok(number(item)? * 2)
            })
            .collect::<anyhow::Result<_>>()
            .map_err(|error| error.context("list"))
    }
    #[fallible(strict)]
    fn error_left_open(text: &str) -> Result<Total, String> {
        let total = text
            .bytes()
            .map(|byte| if byte == b'!' { bail!("bang {byte}") } else { digit(byte) })
            .collect::<Result<Total, _>>()?;
        Ok(total)
    }
    twins!(by_path, by_path_opt; ("123") => Some(Total(6)), ("1x3") => None);
    twins!(in_tail, in_tail_opt; ("1,2,x") => Some(Total(3)), ("1,x") => None);
    twins!(by_closure, by_closure_opt; ("1,2") => Some(Total(6)), ("1,0") => None, ("x") => None);
    twins!(error_left_open, error_left_open_opt; ("12") => Some(Total(3)), ("1!") => None);
}

#[test]
fn collect_with_a_typed_closure_into_a_map() {
    #[fallible(strict)]
    fn table(text: &str) -> Result<BTreeMap<&str, u32>, Error> {
        text.split(',')
            .map(|pair| -> Result<_, Error> {
                let (key, value) = pair.split_once('=').context("no =")?;
                Ok((key, number(value)?))
            })
            .collect::<Result<BTreeMap<_, _>, Error>>()
    }
    agree!(table, table_opt; ("a=1") => Some(BTreeMap::from([("a", 1)])), ("a") => None, ("a=x") => None);
}

#[test]
fn folds() {
    #[fallible(strict)]
    fn add(sum: u32, item: &str) -> Result<u32, Error> {
        Ok(sum + number(item)?)
    }
    #[fallible(strict)]
    fn all(text: &str) -> Result<u32, Error> {
        text.split(',').try_for_each(|item| {
            ensure!(item.len() < 3, "{item} is long");
            Ok::<_, Error>(())
        })?;
        let by_path = text.split(',').try_fold(0, add)?;
        let by_sum = text.split(',').map(number).sum::<Result<u32, _>>()?;
        text.split(',').try_fold(by_path + by_sum, |sum, item| Ok(sum + number(item)?))
    }
    #[fallible(strict)]
    fn over_option(text: &str) -> Result<u8, Error> {
        text.bytes().try_fold(0_u8, |n, b| n.checked_mul(10)?.checked_add(b - b'0')).context("big")
    }
    twins!(all, all_opt; ("1,2") => Some(9), ("1,x") => None, ("100") => None);
    twins!(over_option, over_option_opt; ("255") => Some(255), ("256") => None);
}

#[test]
fn transpose() {
    #[fallible(strict)]
    fn optional(text: Option<&str>) -> Result<[Option<u32>; 2], Error> {
        let by_path = text.map(shadow!(crate::number)).transpose()?;
        Ok([by_path, text.is_none().then(|| number("5")).transpose().context("five")?])
    }
    twins!(optional, optional_opt;
        (Some("1")) => Some([Some(1), None]), (None) => Some([None, Some(5)]), (Some("x")) => None,
    );
}

#[test]
fn other_shapes_stay_correct() {
    #[fallible]
    fn stored(text: &str) -> Result<Vec<u32>, Error> {
        let all: Result<Vec<u32>, _> = text.split(',').map(number).collect();
        all
    }
    #[fallible]
    fn looks_at_errors(text: &str) -> Result<Vec<u32>, Error> {
        let is_empty = |item: &Result<u32, Error>| item.as_ref().is_err_and(|e| e.code() == 1);
        text.split(',').map(number).filter(|item| !is_empty(item)).collect()
    }
    #[fallible(strict)]
    fn foreign(text: &str) -> Result<Total, Error> {
        Ok(text.split(',').map(str::parse::<u8>).collect::<Result<_, _>>()?)
    }
    agree!(stored, stored_opt; ("1,2") => Some(vec![1, 2]), ("1,x") => None);
    agree!(looks_at_errors, looks_at_errors_opt; ("1,,2") => Some(vec![1, 2]), ("1,x") => None);
    twins!(foreign, foreign_opt; ("1,2") => Some(Total(3)), ("1,x") => None);
}
