// The body of the `shadows_only` and `rich_only` programs, which each define `call!`.

use fallible_core::{Context, Error, bail, ensure, fallible};
use fallible_formats::{cookie_date, http_date, iso8601, lenient, number, rfc2822, rfc3339, uuid};

#[fallible]
fn own(text: &str) -> Result<u8, Error> {
    ensure!(!text.is_empty(), "text of ensure");
    match text.parse().context("text of context")? {
        0 => bail!("text of bail: {text}"),
        1 => Err(Error::msg("text of Err")),
        _ => text.bytes().find(|&byte| byte == b'7').ok_or_else(|| format!("text of a closure: {text}").into()),
    }
}

macro_rules! accepted_by {
    ($text:expr; $($parse:path),*) => {
        0 $(+ usize::from(call!($parse, $text)))*
    };
}

fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    let count = accepted_by!(&text;
        own, rfc2822::parse, rfc3339::parse, http_date::parse, cookie_date::parse, iso8601::parse,
        lenient::parse, uuid::parse, number::parse::<u64>, number::parse::<f64>
    );
    println!("{count}");
}
