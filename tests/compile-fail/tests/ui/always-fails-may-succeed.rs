struct Lexer(u8);

#[fallible_core::fallible]
impl Lexer {
    #[fallible(always_fails)]
    fn expected(&self) -> Result<u8, String> {
        if self.0 > 0 { Err("no".into()) } else { Ok(0) }
    }

    fn digit(&self) -> Result<u8, String> {
        Ok(self.0)
    }

    #[fallible(always_fails)]
    fn passes_on(&self) -> Result<u8, String> {
        self.digit()
    }
}

fn main() {}
