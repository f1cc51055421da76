use fallible_core::fallible;

#[fallible]
fn parse(_: &str) {}

fn main() {
    parse("1");
}
