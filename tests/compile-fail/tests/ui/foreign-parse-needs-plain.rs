use fallible_core::fallible;
use time::{Date, format_description::well_known::Iso8601};

#[fallible(deep)]
fn day(text: &str) -> Result<Date, time::error::Parse> {
    Date::parse(text, &Iso8601::DATE)
}

fn main() {}
