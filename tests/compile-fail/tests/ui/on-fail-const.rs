use fallible_core::fallible;

fn count(_: &'static fallible_core::Site) {}

#[fallible(on_fail = count)]
const fn parse(byte: u8) -> Result<u8, ()> {
    Ok(byte)
}

fn main() {
    let _ = parse_opt(1);
}
