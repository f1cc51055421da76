//! The calculator example in each way. `build.rs` makes the copies.

pub(crate) mod with_option {
    include!(concat!(env!("OUT_DIR"), "/with_option.rs"));

    pub(crate) const PARSE: fn(&str) -> Result<i64> = parse;
    pub(crate) const PARSE_OPT: fn(&str) -> Option<i64> = parse_opt;
}

pub(crate) mod without_option {
    include!(concat!(env!("OUT_DIR"), "/without_option.rs"));

    pub(crate) const PARSE: fn(&str) -> Result<i64> = parse;
}

/// The example without the macro, and with alternatives that give an `Option`.
#[allow(dead_code, reason = "the example's own alternatives are still there")]
pub(crate) mod by_hand {
    include!(concat!(env!("OUT_DIR"), "/without_atom.rs"));

    pub(crate) const PARSE: fn(&str) -> Result<i64> = parse;

    impl<'a> Parser<'a> {
        fn atom(&mut self) -> Result<i64> {
            if let Some(name) = self.try_callee() {
                self.call(name)
            } else if let Some(name) = self.try_word(u8::is_ascii_alphabetic) {
                seconds_in(name)
            } else if let Some(digits) = self.try_word(u8::is_ascii_digit) {
                digits.parse().with_context(|| format!("{digits} is too great"))
            } else if self.eat('(') {
                let value = self.nested().context("in parentheses")?;
                self.expect(')')?;
                Ok(value)
            } else {
                self.expected("a number, a name or '('")
            }
        }

        fn try_callee(&mut self) -> Option<&'a str> {
            let before = self.rest;
            let name = self.try_word(u8::is_ascii_alphabetic)?;
            if !self.eat('(') {
                self.rest = before;
                return None;
            }
            Some(name)
        }

        /// A miss consumes only spaces, so it needs no rewinding.
        fn try_word(&mut self, is_wanted: impl Fn(&u8) -> bool) -> Option<&'a str> {
            Some(self.eat_while(is_wanted)).filter(|word| !word.is_empty())
        }
    }
}
