//! Building, converting and reading errors.

use std::num::{NonZeroU8, ParseIntError};

use fallible_core::{Context, Cursor, Error, ErrorKind, bail, ensure};

#[test]
fn it_is_one_pointer_wide_and_crosses_threads() {
    fn is_portable<T: std::error::Error + Send + Sync + 'static>() {}
    is_portable::<Error>();
    assert_eq!([size_of::<Error>(), size_of::<Result<(), Error>>()], [size_of::<usize>(); 2]);
}

#[test]
fn codes_are_stable() {
    use ErrorKind::*;
    let kinds = [
        Other,
        Empty,
        UnexpectedEnd,
        Unexpected,
        TrailingInput,
        OutOfRange,
        Overflow,
        Inconsistent,
        Ambiguous,
        Unsupported,
        TooLong,
    ];
    assert_eq!(kinds.map(|kind| Error::new(kind, "").code()), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
}

#[test]
fn every_form_of_bail() {
    fn fail(form: u8) -> Result<(), Error> {
        let (at, kind) = (7, ErrorKind::Overflow);
        match form {
            0 => bail!("form {form}"),
            1 => bail!(at = 4, "form {}", 1,),
            2 => bail!(kind = ErrorKind::Empty, "form {n}", n = 2),
            3 => bail!(at = 1..3, kind = kind, "form 3"),
            4 => bail!(kind = kind, at = at..=at, "form 4"),
            5 => bail!("x".parse::<u8>().unwrap_err()),
            6 => bail!(format!("{{form}} {form}")),
            _ => ensure!(form < 7),
        }
        Ok(())
    }
    let errors = [0, 1, 2, 3, 4, 5, 6, 7].map(|form| fail(form).unwrap_err());
    assert_eq!(
        errors.each_ref().map(|error| (error.kind(), error.span(), error.message())),
        [
            (ErrorKind::Other, None, "form 0"),
            (ErrorKind::Other, Some(4..4), "form 1"),
            (ErrorKind::Empty, None, "form 2"),
            (ErrorKind::Overflow, Some(1..3), "form 3"),
            (ErrorKind::Overflow, Some(7..8), "form 4"),
            (ErrorKind::Unexpected, None, "invalid digit found in string"),
            (ErrorKind::Other, None, "{form} 6"),
            (ErrorKind::Other, None, "condition failed: `form < 7`"),
        ]
    );
}

#[test]
fn bail_fits_a_string() {
    fn fail() -> Result<(), String> {
        bail!(at = 2, "no {}", "luck")
    }
    assert_eq!(fail().unwrap_err(), "no luck at byte 2");
}

#[test]
fn errors_of_std_keep_their_kind_and_stay_the_source() {
    fn convert<T: std::fmt::Debug, E: Into<Error>>(result: Result<T, E>) -> ErrorKind {
        let error: Error = result.unwrap_err().into();
        assert_eq!(error.source().unwrap().to_string(), error.message());
        error.kind()
    }
    let bytes = Vec::from(*b"ab\xe2\x82");
    assert_eq!(convert("".parse::<u8>()), ErrorKind::Empty);
    assert_eq!(convert("256".parse::<u8>()), ErrorKind::Overflow);
    assert_eq!(convert("0".parse::<NonZeroU8>()), ErrorKind::OutOfRange);
    assert_eq!(convert("".parse::<f32>()), ErrorKind::Empty);
    assert_eq!(convert("x".parse::<f32>()), ErrorKind::Unexpected);
    assert_eq!(convert("x".parse::<bool>()), ErrorKind::Unexpected);
    assert_eq!(convert("xy".parse::<char>()), ErrorKind::Unexpected);
    assert_eq!(convert(u8::try_from(-1)), ErrorKind::Overflow);
    assert_eq!(convert(char::try_from(0xd800_u32)), ErrorKind::OutOfRange);
    assert_eq!(convert(str::from_utf8(&bytes)), ErrorKind::UnexpectedEnd);
    assert_eq!(Error::from(String::from_utf8(vec![b'a', 0xff]).unwrap_err()).span(), Some(1..2));
}

#[test]
fn context_keeps_what_the_error_knew() {
    let ours = Err::<(), _>(Error::new(ErrorKind::Ambiguous, "inner").at(3));
    let ours = ours.context("middle").with_context(|| "outer").unwrap_err();
    assert_eq!(
        (ours.kind(), ours.to_string()),
        (ErrorKind::Ambiguous, "outer: middle: inner at byte 3".into())
    );

    let of_std = "300".parse::<u8>().context("port").unwrap_err();
    assert!(of_std.kind() == ErrorKind::Overflow && of_std.source().unwrap().is::<ParseIntError>());
    assert_eq!(Cursor::new("a").expect(b'b').context("tag").unwrap_err().span(), Some(0..1));

    let foreign = Err::<(), _>(std::io::Error::other("disk")).context("reading").unwrap_err();
    assert!(
        foreign.message() == "reading: disk" && foreign.source().unwrap().is::<std::io::Error>()
    );
    assert_eq!(None::<u8>.context("nothing").unwrap_err().message(), "nothing");
}

#[test]
fn a_span_follows_its_input_outwards() {
    let line = String::from("key=valve");
    let inner = || Error::msg("no").at(3..4).with_input(&line[4..]);
    assert_eq!(inner().with_input(&line).to_string(), r#"no at byte 7 in "key=valve""#);
    assert_eq!(inner().with_input(line.clone()).to_string(), r#"no at byte 3 in "valve""#);
    assert_eq!(Error::msg("no").at(2..99).with_input("abc").span(), Some(2..3));
}
