type Parser = fn() -> Result<u8, String>;

#[fallible_core::fallible(callback(item))]
fn run(item: Parser) -> Result<u8, String> {
    item()
}

fn main() {}
