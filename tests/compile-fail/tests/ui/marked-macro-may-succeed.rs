use fallible_core::{fallible, shadow};

macro_rules! small {
    ($n:expr) => {
        if $n < 9 { Ok($n) } else { Err("big") }
    };
}

#[fallible]
fn parse(n: u8) -> Result<u8, &'static str> {
    shadow!(small!(n))
}

fn main() {}
