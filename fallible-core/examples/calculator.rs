//! A recursive parser with `&mut self` methods on anyhow. One attribute gives each a shadow.
//!
//! ```text
//! sum     = product *(("+" / "-") product)
//! product = atom *("*" atom)
//! atom    = 1*DIGIT / "(" sum ")"
//! ```

use anyhow::{Context, Result, bail, ensure};
use fallible_core::fallible;

const MAX_DEPTH: usize = 100;

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

#[fallible(deep, strict)]
impl Parser<'_> {
    fn sum(&mut self) -> Result<i64> {
        let mut total = self.product()?;
        loop {
            let next = if self.eat('+') {
                total.checked_add(self.product()?)
            } else if self.eat('-') {
                total.checked_sub(self.product()?)
            } else {
                return Ok(total);
            };
            total = next.context("the sum overflows")?;
        }
    }

    fn product(&mut self) -> Result<i64> {
        let mut total = self.atom()?;
        while self.eat('*') {
            total = total.checked_mul(self.atom()?).context("the product overflows")?;
        }
        Ok(total)
    }

    fn atom(&mut self) -> Result<i64> {
        if self.eat('(') {
            ensure!(self.depth < MAX_DEPTH, "more than {MAX_DEPTH} levels of parentheses");
            self.depth += 1;
            let value = self.sum().context("in parentheses")?;
            self.depth -= 1;
            ensure!(self.eat(')'), "expected ')' before {:?}", self.rest);
            return Ok(value);
        }
        let after = self.rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &self.rest[..self.rest.len() - after.len()];
        if digits.is_empty() {
            bail!("expected a number before {after:?}");
        }
        self.rest = after;
        digits.parse().with_context(|| format!("{digits} is too great"))
    }

    /// It returns no `Result`, so it gets no shadow and needs none.
    fn eat(&mut self, token: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(token).inspect(|rest| self.rest = rest).is_some()
    }
}

#[fallible(deep, strict)]
fn evaluate(text: &str) -> Result<i64> {
    let mut parser = Parser { rest: text, depth: 0 };
    // `parser` is not `self`, so the marker says that `sum` has a shadow.
    let value = parser.sum()?;
    ensure!(parser.rest.is_empty(), "expected an operator before {:?}", parser.rest);
    Ok(value)
}

fn main() {
    for text in ["2 * (3 + 4) - 1", "2 * (3 + x)"] {
        println!("{text}: {:?}", evaluate_opt(text));
        if let Err(error) = evaluate(text) {
            println!("  {error:#}");
        }
    }
}
