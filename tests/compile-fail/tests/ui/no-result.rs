use fallible_core::fallible;

#[fallible]
fn parse(text: &str) -> Option<u8> {
    text.parse().ok()
}

fn main() {
    parse("1");
}
