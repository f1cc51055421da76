use fallible_core::{Error, fallible};

#[fallible]
#[cfg_attr(unix, unsafe(export_name = "read_byte"))]
fn parse(text: &str) -> Result<u8, Error> {
    Ok(text.parse()?)
}

fn main() {
    let _ = parse_opt("1");
}
