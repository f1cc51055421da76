use fallible_core::fallible;

type Parsed = Vec<u8>;

#[fallible]
fn parse(_: &str) -> Parsed {
    todo!()
}

fn main() {
    parse("1");
}
