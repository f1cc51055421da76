#![deny(deprecated)]

use fallible_core::fallible;

#[fallible]
#[recursive::recursive]
fn warned() -> Result<u8, ()> {
    Ok(1)
}

#[fallible(omit(recursive))]
#[recursive::recursive]
#[rustfmt::skip]
fn meant() -> Result<u8, ()> {
    Ok(1)
}

fn main() {}
