//! The shadow of a trait's provided method never bypasses an override.

use std::rc::Rc;

use fallible_core::{Error, fallible};

use crate::{finish, number, number_opt};

mod dialect {
    use fallible_core::{Error, fallible};

    #[fallible]
    pub(super) trait Dialect {
        fn read(&self, text: &str) -> Result<u32, Error> {
            crate::number(text)
        }

        fn pair(self: std::rc::Rc<Self>, (a, b): (&str, &str)) -> Result<u32, Error> {
            Ok(self.read(a)? + self.read(b)?)
        }

        fn unattached(text: &str) -> Result<u32, Error>
        where
            Self: Sized,
        {
            crate::number(text)
        }
    }
}

use dialect::Dialect;

fn hex(text: &str) -> Result<u32, Error> {
    Ok(u32::from_str_radix(text, 16)?)
}

#[test]
fn an_override_without_a_shadow_is_called() {
    struct Unannotated;
    impl Dialect for Unannotated {
        fn read(&self, text: &str) -> Result<u32, Error> {
            hex(text)
        }
        fn unattached(text: &str) -> Result<u32, Error> {
            hex(text)
        }
    }
    struct Skipped;
    #[fallible]
    impl Dialect for Skipped {
        #[fallible(skip)]
        fn read(&self, text: &str) -> Result<u32, Error> {
            hex(text)
        }
    }
    macro_rules! method {
        () => {
            fn read(&self, text: &str) -> Result<u32, Error> {
                hex(text)
            }
        };
    }
    struct ByMacro;
    #[fallible]
    impl Dialect for ByMacro {
        method!();
    }
    let all: [Rc<dyn Dialect>; 3] = [Rc::new(Unannotated), Rc::new(Skipped), Rc::new(ByMacro)];
    for dialect in all {
        agree!(Dialect::read, Dialect::read_opt; (&*dialect, "10") => Some(16));
        agree!(Dialect::pair, Dialect::pair_opt; (dialect.clone(), ("a", "1")) => Some(11));
    }
    agree!(Unannotated::unattached, Unannotated::unattached_opt; ("10") => Some(16));
}

#[test]
fn an_annotated_impl_keeps_the_fast_shadows() {
    struct Decimal;
    #[fallible]
    impl dialect::Dialect for Decimal {}
    let shared: Rc<dyn Dialect> = Rc::new(Decimal);
    twins!(Dialect::read, Dialect::read_opt; (&*shared, "10") => Some(10), (&*shared, "x") => None);
    twins!(Dialect::pair, Dialect::pair_opt; (shared.clone(), ("1", "x")) => None);
    twins!(Decimal::unattached, Decimal::unattached_opt; ("x") => None);
}

#[test]
fn traits_that_are_not_dyn_compatible() {
    #[fallible]
    trait Read<T: From<u32>> {
        fn read(text: &str) -> Result<T, Error> {
            Ok(number(text)?.into())
        }
        async fn later(&self, text: &str) -> Result<T, Error> {
            Self::read(text)
        }
        fn both(&self) -> Result<impl Iterator<Item = T>, Error> {
            Ok([Self::read("1")?, Self::read("2")?].into_iter())
        }
    }
    #[fallible]
    impl Read<u64> for str {}
    twins!(<str>::read, <str>::read_opt; ("1") => Some(1), ("x") => None);
    twins!(|t| finish("".later(t)), |t| finish("".later_opt(t)); ("x") => None);
    assert_eq!("".both_opt().map(Iterator::sum), Some(3_u64));
}

#[test]
fn a_trait_may_declare_its_shadows_itself() {
    trait Source {
        fn get(&self) -> Result<u32, Error>;
        fn get_opt(&self) -> Option<u32>;
    }
    #[fallible]
    impl Source for &str {
        fn get(&self) -> Result<u32, Error> {
            number(self)
        }
    }
    twins!(Source::get, Source::get_opt; (&"1") => Some(1), (&"x") => None);
}
