#[fallible_core::fallible]
trait Run {
    #[fallible(callback(item))]
    fn run(&self, item: fn() -> Result<u8, String>) -> Result<u8, String> {
        item()
    }
}

fn main() {}
