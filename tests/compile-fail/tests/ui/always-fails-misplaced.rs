struct Lexer;

#[fallible_core::fallible(always_fails)]
impl Lexer {
    fn expected(&self) -> Result<u8, String> {
        Err("no".into())
    }
}

#[fallible_core::fallible]
trait Source {
    #[fallible(always_fails)]
    fn refuse(&self) -> Result<u8, String> {
        Err("no".into())
    }
}

fn main() {}
