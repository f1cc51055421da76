#[fallible_core::fallible(vis = pub(crate))]
trait Run {
    fn run(&self) -> Result<u8, String>;
}

fn main() {}
