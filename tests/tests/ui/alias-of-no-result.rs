use fallible_core::fallible;

type Parsed = Vec<u8>;

#[fallible]
fn parse(text: &str) -> Parsed {
    text.into()
}

fn main() {
    parse("1");
}
