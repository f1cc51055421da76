//! `callback(..)`: a helper that takes a parser takes its shadow.

use fallible_core::{Context, Error, bail, ensure, fallible, plain, shadow};

use crate::{number, number_opt};

struct Parser<'a>(std::str::Chars<'a>);

#[fallible(deep, strict)]
impl Parser<'_> {
    #[fallible(name = digit_fast)]
    fn digit(&mut self) -> Result<u32, Error> {
        self.0.next().and_then(|c| c.to_digit(10)).context("no digit")
    }

    #[fallible(callback(item))]
    fn sum(&mut self, mut item: impl FnMut(&mut Self) -> Result<u32, Error>) -> Result<u32, Error> {
        let mut sum = item(self).with_context(|| format!("first of {}", self.0.as_str()))?;
        while self.0.next() == Some(',') {
            sum += item(self)?;
        }
        Ok(sum)
    }

    #[fallible(callback(item))]
    fn twice<F>(&mut self, mut item: F) -> Result<u32, Error>
    where
        F: FnMut(&mut Self) -> Result<u32, Error>,
    {
        let first = self.sum(&mut item).map_err(|error| error.context("first"))?;
        Ok(first * Self::sum(self, item)?)
    }

    #[fallible(callback(left, right))]
    fn either<T>(
        &mut self,
        left: fn(&mut Self) -> Result<T, Error>,
        right: &dyn Fn(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        left(self).or_else(|_| right(self)).map_err(|error| error.context("neither"))
    }

    fn by_path(&mut self) -> Result<u32, Error> {
        self.twice(Self::digit)
    }

    fn by_closure(&mut self) -> Result<u32, Error> {
        self.sum(|parser| {
            let digit = parser.either(shadow!(Self::digit), &shadow!(|_| Err("none".into())))?;
            ensure!(digit > 0, "zero");
            if digit == 9 {
                bail!("nine");
            }
            Ok(digit)
        })
    }

    fn nested(&mut self) -> Result<u32, Error> {
        self.twice(|parser| parser.sum(Self::digit))
    }

    fn by_pointer(&mut self) -> Result<u32, Error> {
        self.either(Self::digit, &|parser| parser.digit().map(|digit| digit + 10))
    }
}

#[test]
fn siblings_hand_over_shadows() {
    let new = |text: &'static str| Parser(text.chars());
    twins!(Parser::by_path, Parser::by_path_opt; (&mut new("1,2;4")) => Some(12), (&mut new("1;x")) => None);
    twins!(Parser::by_closure, Parser::by_closure_opt;
        (&mut new("1,2")) => Some(3), (&mut new("1,0")) => None, (&mut new("9")) => None, (&mut new("x")) => None,
    );
    twins!(Parser::nested, Parser::nested_opt; (&mut new("1,2;;4")) => Some(12), (&mut new("1,x")) => None);
    twins!(Parser::by_pointer, Parser::by_pointer_opt; (&mut new("x1")) => Some(11), (&mut new("xx")) => None);
}

#[fallible(strict, callback(item))]
fn list<T: std::iter::Sum>(
    text: &str,
    item: impl Fn(&str) -> Result<T, Error>,
) -> Result<T, Error> {
    text.split(',').map(&item).sum()
}

#[fallible(strict, callback(item))]
fn nested(text: &str, item: fn(&str) -> Result<u32, Error>) -> Result<u32, Error> {
    match text.strip_prefix('(') {
        Some(rest) => nested(rest, item).with_context(|| format!("in {text}")),
        None => list(text, shadow!(item)),
    }
}

#[fallible]
impl Parser<'_> {
    fn elsewhere(&mut self) -> Result<u32, Error> {
        self.sum(shadow!(|parser: &mut Self| shadow!(Self::rest(parser))))
    }
    fn rest(&mut self) -> Result<u32, Error> {
        number(self.0.as_str())
    }
}

#[test]
fn other_callers_mark_the_argument() {
    #[fallible(strict)]
    fn run(text: &str) -> Result<u32, Error> {
        Ok(nested(text, shadow!(number))? + list("1", shadow!(|part| Ok(number(part)? * 100)))?)
    }
    twins!(run, run_opt; ("((1,2") => Some(103), ("(1,x") => None);
    twins!(Parser::elsewhere, Parser::elsewhere_opt; (&mut Parser("".chars())) => None, (&mut Parser("7".chars())) => Some(7));
}

#[test]
fn a_parser_without_a_shadow_can_be_passed() {
    struct Text(&'static str);
    fn hex(text: &str) -> Result<u32, Error> {
        Ok(u32::from_str_radix(text, 16)?)
    }
    #[fallible(deep)]
    impl Text {
        #[fallible(callback(item))]
        fn with(&self, item: impl Fn(&str) -> Result<u32, Error>) -> Result<u32, Error> {
            Ok(item(self.0).unwrap_or(0)
                + [self.0].iter().filter_map(|it| item(it).ok()).sum::<u32>())
        }
        fn run(&self, given: fn(&str) -> Result<u32, Error>) -> Result<u32, Error> {
            Ok(self.with(given)? + self.with(plain!(hex))?)
        }
    }
    agree!(Text::run, Text::run_opt; (&Text("10"), number) => Some(52), (&Text("a"), number) => Some(20));
}

#[fallible(deep, callback(first, second))]
fn both<F: Fn(&str) -> Result<u32, Error>>(text: &str, first: F, second: F) -> Result<u32, Error> {
    Ok(first(text)? + second(text)?)
}

#[test]
fn a_marked_argument_under_arms_that_choose() {
    #[fallible(deep, strict)]
    fn run(text: &str) -> Result<u32, Error> {
        match shadow!(both(text, shadow!(number), shadow!(number))) {
            Ok(sum) => Ok(sum),
            Err(error) if error.span().is_some() => Err(error),
            Err(error) => Err(error.context("somewhere")),
        }
    }
    twins!(run, run_opt; ("2") => Some(4), ("x") => None);
}

#[test]
fn a_traits_method_hands_over_to_its_inherent_namesake() {
    struct Text(&'static str);
    #[fallible]
    impl Text {
        #[fallible(callback(item))]
        fn read(&self, item: impl Fn(&str) -> Result<u32, Error>) -> Result<u32, Error> {
            item(self.0)
        }
    }
    #[fallible]
    trait Source {
        fn read(&self) -> Result<u32, Error>;
    }
    #[fallible(deep, strict)]
    impl Source for Text {
        fn read(&self) -> Result<u32, Error> {
            self.read(shadow!(number))
        }
    }
    twins!(Source::read, Source::read_opt; (&Text("1")) => Some(1), (&Text("x")) => None);
}

#[test]
fn a_marked_argument_is_itself_where_no_shadow_takes_it() {
    fn apply(text: &str, item: fn(&str) -> Result<u32, Error>) -> Result<u32, Error> {
        item(text)
    }
    struct Text(Option<&'static str>);
    #[fallible(deep)]
    impl Text {
        fn with(&self, item: impl Fn(&str) -> Result<u32, Error>) -> Result<u32, Error> {
            self.0.map_or(Ok(0), item)
        }
        fn run(&self) -> Result<u32, Error> {
            let first = self.with(shadow!(number))? + self.with(shadow!(|_| number("1")))?;
            let second = self.0.map_or(Ok(0), shadow!(number))?;
            match apply("100", shadow!(number)) {
                Ok(third) => Ok(first + second + third),
                Err(error) if error.span().is_some() => Err(error),
                Err(_) => bail!("no place"),
            }
        }
    }
    agree!(Text::run, Text::run_opt; (&Text(Some("1"))) => Some(103), (&Text(Some("x"))) => None);
}
