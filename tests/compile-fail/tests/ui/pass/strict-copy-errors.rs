use std::str::FromStr;

use fallible_core::fallible;

#[fallible(strict)]
fn parse<T: FromStr>(text: &str) -> Result<T, T::Err> {
    text.parse()
}

fn main() {
    assert_eq!([parse_opt::<u8>("1"), parse_opt("x")], [Some(1), None]);
}
