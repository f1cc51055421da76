struct Lexer(u8);

#[fallible_core::fallible]
impl Lexer {
    #[fallible(always_fails)]
    fn expected(&mut self) -> Result<u8, String> {
        self.0 += 1;
        Err("no".into())
    }
}

fn main() {}
