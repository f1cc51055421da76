//! A flag whose value is one of a few words.

use crate::message::Result;

pub(super) fn choose<T: Copy>(value: &str, choices: &[(&str, T)]) -> Result<T> {
    let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
    let index = names.iter().position(|name| name.eq_ignore_ascii_case(value));
    Ok(choices[index.ok_or(format!("expected one of {names:?}"))?].1)
}
