//! A backtracking parser on anyhow, which builds no error for an alternative that it abandons.
//!
//! ```text
//! sum     = product *(("+" / "-") product)
//! product = atom *("*" atom)
//! atom    = name "(" sum *("," sum) ")" / name / 1*DIGIT / "(" sum ")"
//! ```

use anyhow::{Context, Result, bail, ensure};
use fallible_core::fallible;

const MAX_DEPTH: usize = 100;

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

// `deep`: each shadow calls the shadows of its callees.
// `strict`: the build fails if a shadow would still build an error.
// `shadow_ignored`: the original functions call shadows too, wherever they ignore the error.
#[fallible(deep, strict, shadow_ignored)]
impl<'a> Parser<'a> {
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

    /// Only the start of each alternative is attempted. So a fault further in keeps its own
    /// message, and nothing nested is read twice.
    fn atom(&mut self) -> Result<i64> {
        if let Some(name) = self.attempt(Self::callee) {
            self.call(name)
        } else if let Some(name) = self.attempt(Self::name) {
            seconds_in(name)
        } else if let Some(digits) = self.attempt(Self::digits) {
            digits.parse().with_context(|| format!("{digits} is too great"))
        } else if self.eat('(') {
            let value = self.nested().context("in parentheses")?;
            self.expect(')')?;
            Ok(value)
        } else {
            self.expected("a number, a name or '('")
        }
    }

    /// A name and its opening parenthesis.
    fn callee(&mut self) -> Result<&'a str> {
        let name = self.name()?;
        self.expect('(')?;
        Ok(name)
    }

    /// The arguments and the closing parenthesis.
    fn call(&mut self, name: &str) -> Result<i64> {
        let choose = match name {
            "max" => i64::max,
            "min" => i64::min,
            _ => bail!("there is no function {name:?}"),
        };
        let mut value = self.nested().with_context(|| format!("in {name}"))?;
        while self.eat(',') {
            value = choose(value, self.nested().with_context(|| format!("in {name}"))?);
        }
        self.expect(')')?;
        Ok(value)
    }

    /// A sum, one level deeper.
    fn nested(&mut self) -> Result<i64> {
        ensure!(self.depth < MAX_DEPTH, "more than {MAX_DEPTH} levels of parentheses");
        self.depth += 1;
        let outcome = self.sum(); // an `Option` in the shadow, since nothing reads its error
        self.depth -= 1;
        outcome
    }

    fn name(&mut self) -> Result<&'a str> {
        match self.eat_while(u8::is_ascii_alphabetic) {
            "" => self.expected("a name"),
            name => Ok(name),
        }
    }

    fn digits(&mut self) -> Result<&'a str> {
        match self.eat_while(u8::is_ascii_digit) {
            "" => self.expected("a digit"),
            digits => Ok(digits),
        }
    }

    fn expect(&mut self, token: char) -> Result<()> {
        if self.eat(token) { Ok(()) } else { self.expected(&format!("{token:?}")) }
    }

    /// Tries `rule`, and rewinds if it fails.
    #[fallible(callback(rule))] // `attempt_opt` takes the shadow of `rule`
    fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        let before = self.rest;
        let found = rule(self).ok();
        if found.is_none() {
            self.rest = before;
        }
        found
    }

    #[fallible(always_fails)] // shadows skip the call, and the `format!` in its argument
    fn expected<T>(&self, what: &str) -> Result<T> {
        match self.rest {
            "" => bail!("expected {what} at the end"),
            rest => bail!("expected {what} before {rest:?}"),
        }
    }

    /// It returns no `Result`, so it gets no shadow and needs none.
    fn eat(&mut self, token: char) -> bool {
        self.rest = self.rest.trim_ascii_start();
        self.rest.strip_prefix(token).inspect(|rest| self.rest = rest).is_some()
    }

    fn eat_while(&mut self, is_wanted: impl Fn(&u8) -> bool) -> &'a str {
        let text = self.rest.trim_ascii_start();
        let (eaten, rest) = text.split_at(text.bytes().take_while(is_wanted).count());
        self.rest = rest;
        eaten
    }
}

#[fallible(deep, strict)]
fn seconds_in(unit: &str) -> Result<i64> {
    match unit {
        "minute" => Ok(60),
        "hour" => Ok(3600),
        "day" => Ok(86_400),
        _ => bail!("there is no unit {unit:?}"),
    }
}

#[fallible(deep, strict)]
fn parse(text: &str) -> Result<i64> {
    let mut parser = Parser { rest: text, depth: 0 };
    let value = parser.sum()?;
    ensure!(parser.rest.is_empty(), "expected an operator before {:?}", parser.rest);
    Ok(value)
}

fn main() {
    for text in ["2 * (hour + 30) - max(1, 2)", "2 * max(hour, 3 + )", "2 * (3 + week)"] {
        println!("{text}: {:?}", parse_opt(text));
        if let Err(error) = parse(text) {
            println!("  {error:#}");
        }
    }
}
