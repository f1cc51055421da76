use fallible_core::fallible;

#[fallible]
struct Parser;

fn main() {
    let _ = Parser;
}
