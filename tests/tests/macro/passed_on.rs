//! Patterns that bind an error only to convert and return it.

use fallible_core::{Context, Error, bail, fallible};

#[fallible(strict)]
fn number(text: &str) -> Result<u32, Error> {
    Ok(text.parse()?)
}

fn unannotated(text: &str) -> Result<u32, Error> {
    number(text)
}

/// No twin of the above.
#[allow(dead_code)]
fn unannotated_opt(_: &str) -> Option<u32> {
    Some(0)
}

fn by_reference(result: &Result<u8, u8>) -> &Result<u8, u8> {
    result
}

fn by_test(text: &str, accepts: impl Fn(&str) -> bool) -> Result<u8, u8> {
    if accepts(text) { Ok(1) } else { Err(0) }
}

#[fallible]
fn any<T: std::str::FromStr>(text: &str) -> Result<T, Error> {
    text.parse().ok().context("unreadable")
}

#[test]
fn each_form() {
    #[fallible(strict)]
    fn run(text: &str) -> Result<u32, Error> {
        if let Err(error) = crate::number(&text[..1]) {
            bail!("first: {error}");
        }
        let small: u8 = match any(&text[1..2]) {
            Err(mut error) => {
                return Err({
                    error = error.context("second");
                    error
                });
            }
            Ok(n) => n,
        };
        match number(text) {
            Ok(0) => Ok(1),
            Ok(n) => Ok(n + u32::from(small)),
            Err(error) => Err(error).context("all"),
        }
    }
    twins!(run, run_opt; ("123") => Some(125), ("x23") => None, ("1x3") => None, ("12x") => None);
}

#[test]
fn the_callee_needs_no_shadow() {
    #[fallible]
    #[allow(clippy::question_mark)]
    fn run(text: &str) -> Result<u32, Error> {
        match unannotated(text) {
            Ok(n) => Ok(n),
            Err(error) => return Err(error),
        }
    }
    #[fallible]
    fn other_shapes(result: Result<u8, u8>, text: &str) -> Result<u8, u16> {
        if let Err(error) = by_test(text, |text| text.len() > 1) {
            return Err(error.into());
        }
        match by_reference(&result) {
            Ok(n) => Ok(*n),
            Err(error) => Err(u16::from(*error)),
        }
    }
    agree!(run, run_opt; ("1") => Some(1), ("x") => None);
    twins!(other_shapes, other_shapes_opt; (Ok(1), "ab") => Some(1), (Err(1), "ab") => None, (Ok(1), "") => None);
}

#[test]
fn a_function_of_an_outer_block_is_not_the_modules() {
    fn number(text: &str) -> Result<u32, std::num::ParseIntError> {
        u32::from_str_radix(text, 16)
    }
    #[fallible]
    fn run(text: &str) -> Result<u32, Error> {
        match number(text) {
            Ok(n) => Ok(n),
            Err(error) => Err(error.into()),
        }
    }
    agree!(run, run_opt; ("10") => Some(16), ("x") => None);
}

#[test]
fn methods_and_const_functions() {
    struct Digits(u8);
    #[fallible(strict)]
    impl Digits {
        const fn one(&self) -> Result<u8, &'static str> {
            if self.0 < 10 { Ok(self.0) } else { Err("big") }
        }
        const fn two(&self) -> Result<u8, (u8, &'static str)> {
            match self.one() {
                Ok(n) => Ok(n * 11),
                Err(error) => Err((self.0, error)),
            }
        }
    }
    assert_eq!(const { [Digits(2).two_opt(), Digits(20).two_opt()] }, [Some(22), None]);
    assert_eq!(Digits(20).two(), Err((20, "big")));
}

enum Fault {
    Text(String),
    Star,
    End(usize),
}

#[fallible]
fn pattern(text: &str) -> Result<u8, Fault> {
    match text {
        "*" => Err(Fault::Star),
        "" => Err(Fault::End(0)),
        _ => text.parse().map_err(|_| Fault::Text(text.to_owned())),
    }
}

#[test]
fn arms_that_choose_among_errors() {
    #[fallible(deep, strict)]
    fn nested(text: &str) -> Result<u8, String> {
        match pattern(text) {
            Ok(n) => Ok(n),
            Err(fault) => match fault {
                Fault::Text(why) if why.len() > 1 => Err(why),
                Fault::End(at) => {
                    let message = format!("ends at {at} in {text}");
                    if at > 0 {
                        bail!("late");
                    }
                    Err(message)
                }
                _ => return Err("other".to_owned()),
            },
        }
    }
    #[fallible(deep, strict)]
    fn side_by_side(text: &str) -> Result<u8, String> {
        let n = match self::pattern(text) {
            Err(Fault::Text(why)) => return Err(why),
            Ok(0) => 100,
            Err(Fault::Star | Fault::End(0)) => bail!("star"),
            Ok(n) => n,
            Err(Fault::End(at)) => Err(at.to_string())?,
        };
        if let Err(fault) = pattern(&n.to_string()[..0]).or(Ok::<_, Fault>(1)) {
            if matches!(fault, Fault::Star) { bail!("star") } else { bail!("no star") }
        }
        Ok(n)
    }
    twins!(nested, nested_opt; ("1") => Some(1), ("xy") => None, ("*") => None, ("") => None);
    twins!(side_by_side, side_by_side_opt; ("x") => None, ("*") => None);
    agree!(side_by_side, side_by_side_opt; ("0") => Some(100), ("1") => Some(1));
}

#[test]
fn an_arm_that_may_do_more_is_run() {
    struct Log(u8);
    impl Log {
        fn note(&mut self) -> bool {
            self.0 += 1;
            true
        }
    }
    #[fallible(deep)]
    fn run(way: u8, text: &str, log: &mut Log) -> Result<u8, u8> {
        match way {
            0 => match pattern(text) {
                Ok(n) => Ok(n),
                Err(fault) => {
                    log.note();
                    Err(u8::from(matches!(fault, Fault::Star)))
                }
            },
            1 => match pattern(text) {
                Err(Fault::Star) if log.note() => Err(1),
                Err(_) => Err(2),
                Ok(n) => Ok(n),
            },
            _ => match pattern(text) {
                Err(Fault::Text(_)) => Err(1),
                _ => Ok(7),
            },
        }
    }
    let log = &mut Log(0);
    assert_eq!([0, 1, 2].map(|way| run_opt(way, "*", log)), [None, None, Some(7)]);
    assert_eq!(log.0, 2);
}

#[test]
fn under_deep_such_a_callee_needs_no_shadow_either() {
    struct Lexer(&'static str);
    #[fallible]
    impl Lexer {
        fn annotated(&mut self) -> Result<u8, Fault> {
            pattern(self.0)
        }
        #[fallible(skip)]
        fn bare(&self) -> Result<u32, Error> {
            number(self.0)
        }
    }
    fn is_large<E>(error: &E) -> bool {
        size_of_val(error) > 1
    }
    macro_rules! choosing {
        ($($name:ident($lexer:ident) = $call:expr;)*) => {$(
            #[fallible(deep)]
            fn $name($lexer: &mut Lexer) -> Result<u32, u8> {
                match $call {
                    Ok(n) => Ok(u32::from(n)),
                    Err(error) => if is_large(&error) { Err(1) } else { Err(2) },
                }
            }
        )*};
    }
    choosing! {
        method(lexer) = lexer.annotated();
        bare_method(lexer) = lexer.bare();
        function(lexer) = unannotated(lexer.0);
        foreign(lexer) = serde_json::from_str(lexer.0).map(|n: u32| n);
        of_type(lexer) = Lexer::bare(lexer);
    }
    for (rich, shadow) in [
        (method as fn(&mut Lexer) -> _, method_opt as fn(&mut Lexer) -> _),
        (bare_method, bare_method_opt),
        (function, function_opt),
        (foreign, foreign_opt),
        (of_type, of_type_opt),
    ] {
        agree!(rich, shadow; (&mut Lexer("1")) => Some(1), (&mut Lexer("x")) => None);
    }
}

#[test]
fn an_arm_with_an_effect_on_its_way_runs() {
    use std::cell::Cell;
    thread_local!(static STEPS: Cell<u32> = const { Cell::new(0) });
    fn step() -> u32 {
        STEPS.replace(STEPS.get() + 1)
    }
    #[fallible(deep)]
    fn run(way: u8, stack: Option<&mut Vec<u8>>) -> Result<u32, Error> {
        match way {
            0 => match number("x") {
                Ok(value) => Ok(value),
                Err(error) => {
                    let count = step();
                    Err(error.context(count))
                }
            },
            1 => match number("x") {
                Ok(value) => Ok(value),
                Err(error) if STEPS.replace(2) == 1 => Err(error),
                Err(error) => Err(error.context("again")),
            },
            _ => match number("x") {
                Ok(value) => Ok(value),
                Err(error) => match stack {
                    Some(alias) => {
                        let top = alias.pop();
                        Err(error.context(format!("{top:?}")))
                    }
                    None => Err(error),
                },
            },
        }
    }
    let mut stack = vec![1];
    assert_eq!((run_opt(0, None), run_opt(2, Some(&mut stack))), (None, None));
    assert!(STEPS.get() > 0 && stack.is_empty());
    assert_eq!((run_opt(1, None), STEPS.get()), (None, 2));
}

mod parse {
    #[fallible_core::fallible]
    pub(super) fn parse(text: &str) -> Result<u32, fallible_core::Error> {
        crate::number(text)
    }
}

#[test]
fn a_function_named_like_its_module_and_a_choice_after_return() {
    #[fallible(deep, strict)]
    fn run(parse: &str) -> Result<u32, Error> {
        let value = match parse::parse(parse) {
            Ok(value) => value,
            Err(error) => {
                return if error.span().is_some() { Err(error) } else { Err("no place".into()) };
            }
        };
        Ok(value + 1)
    }
    twins!(run, run_opt; ("1") => Some(2), ("x") => None);
}

#[test]
fn arms_ask_neither_a_shadow_nor_a_type_of_their_callee() {
    fn unannotated<E>(text: &str) -> Result<u32, Option<E>> {
        text.parse().map_err(|_| None)
    }
    #[fallible(deep)]
    fn run(text: &str) -> Result<u32, String> {
        let first = match unannotated::<u8>(text) {
            Ok(value) => value,
            Err(error) => Err(format!("{error:?}"))?,
        };
        match unannotated(text) {
            Ok(value) => Ok(first + value),
            Err(Some(0_u8)) => Err("zero".into()),
            Err(other) => Err(format!("{other:?}")),
        }
    }
    agree!(run, run_opt; ("1") => Some(2), ("x") => None);
}

#[test]
fn arms_may_ask_the_error_what_it_is() {
    use fallible_core::ErrorKind;
    #[fallible(deep, strict)]
    fn run(text: &str) -> Result<u32, u8> {
        match number(text) {
            Ok(value) => Ok(value),
            Err(error) if error.to_string().contains("zero") => Err(0),
            Err(error) => {
                let is_placed = error.span().is_some();
                match error.kind() {
                    ErrorKind::Empty => Err(1),
                    _ => Err(2 + u8::from(is_placed)),
                }
            }
        }
    }
    twins!(run, run_opt; ("1") => Some(1), ("") => None, ("x") => None);
}

#[test]
fn any_other_call_and_plain_make_the_arms_run() {
    use std::cell::Cell;
    struct Diagnostic<'a>(&'a Cell<u8>);
    impl Diagnostic<'_> {
        fn emit(&self) -> bool {
            self.0.replace(self.0.get() + 1) == 0
        }
        fn is_new(&self) -> bool {
            self.emit()
        }
        fn is_first(&self, (count,): (Option<&Cell<u8>>,)) -> bool {
            count.is_some() && self.emit()
        }
    }
    #[fallible]
    fn item(count: &Cell<u8>) -> Result<u8, Diagnostic<'_>> {
        Err(Diagnostic(count))
    }
    macro_rules! runs {
        ($count:ident; $($subject:expr => { $($arms:tt)* })*) => {$({
            #[fallible(deep)]
            fn run($count: &Cell<u8>) -> Result<u8, bool> {
                match $subject { Ok(value) => Ok(value), $($arms)* }
            }
            let count = Cell::new(0);
            assert_eq!((run_opt(&count), count.get() > 0), (None, true), "{}", stringify!($($arms)*));
        })*};
    }
    runs! {
        count;
        item(count) => { Err(error) => { let proof = error.emit(); Err(proof) } }
        item(count) => { Err(error) => if error.emit() { Err(true) } else { Err(false) } }
        item(count) => { Err(error) => match u8::from(error.emit()) { 1 => Err(true), _ => Err(false) } }
        item(count) => { Err(error) if Diagnostic::emit(&error) => Err(true), Err(_) => Err(false) }
        item(count) => { Err(error) if error.emit() => Err(true), Err(_) => Err(false) }
        item(count) => { Err(error) if error.is_first((Some(count),)) => Err(true), Err(_) => Err(false) }
        fallible_core::plain!(item(count)) => { Err(error) if error.is_new() => Err(true), Err(_) => Err(false) }
    }
}

#[test]
fn arms_that_ignore_the_error_stand_beside_one_that_passes_it_on() {
    #[fallible(deep, strict)]
    fn run(text: &str) -> Result<u32, Error> {
        match number(text) {
            _ if text == "7" => Ok(70),
            Err(_) if text.is_empty() => Ok(0),
            Ok(value) => Ok(value),
            #[cfg(test)]
            Err(error) => Err(error),
            #[cfg(not(test))]
            Err(_) => bail!("no number"),
        }
    }
    twins!(run, run_opt; ("7") => Some(70), ("") => Some(0), ("1") => Some(1), ("x") => None);
}

#[test]
#[deny(deprecated)]
fn an_arm_that_is_configured_out_draws_no_warning() {
    #[fallible(strict)]
    fn run(text: &str, count: &mut u32) -> Result<u32, Error> {
        match number(text) {
            Ok(value) => Ok(value),
            #[cfg(not(test))]
            Err(error) => Err(counted(&mut *count, error)),
            _ => Ok(std::mem::take(count)),
        }
    }
    twins!(run, run_opt; ("1", &mut 5) => Some(1), ("x", &mut 5) => Some(5));
}
