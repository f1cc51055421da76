use fallible_core::{Cursor, Error, ErrorKind, Mismatch};

fn shown<T: std::fmt::Debug>(result: Result<T, Mismatch>) -> (ErrorKind, String) {
    let mismatch = result.unwrap_err();
    let error = Error::from(mismatch);
    assert_eq!((mismatch.kind(), mismatch.position()), (error.kind(), error.span().unwrap().start));
    (error.kind(), format!("{} {:?}", error.message(), error.span().unwrap()))
}

#[test]
fn steps() {
    let mut cursor = Cursor::new("ab:12345 rest");
    assert_eq!((cursor.peek(), cursor.eat(b'b'), cursor.eat(b'a')), (Some(b'a'), false, true));
    assert_eq!((cursor.eat_prefix("b;"), cursor.eat_prefix("b:")), (false, true));
    assert_eq!((cursor.digits(2), cursor.digits_between(1, 9)), (Ok(12), Ok(345)));
    assert_eq!((cursor.eat_if(|byte| byte == b' '), cursor.position()), (Some(b' '), 9));
    assert_eq!((cursor.take_while(|byte| byte != b's'), cursor.rest()), (&b"re"[..], &b"st"[..]));
    cursor.advance(usize::MAX);
    assert_eq!((cursor.position(), cursor.peek(), cursor.end()), (13, None, Ok(())));
}

#[test]
fn failures_have_a_kind_and_a_place() {
    use ErrorKind::{Empty, Overflow, TrailingInput, Unexpected, UnexpectedEnd};
    assert_eq!(
        shown(Cursor::new("").expect(b',')),
        (Empty, "expected ',', found the end of the input 0..0".into())
    );
    assert_eq!(
        shown(Cursor::new("1").digits(2)),
        (UnexpectedEnd, "expected a digit, found the end of the input 1..1".into())
    );
    assert_eq!(
        shown(Cursor::new("1漢").digits(2)),
        (Unexpected, "expected a digit, found '漢' 1..4".into())
    );
    assert_eq!(
        shown(Cursor::new(b"\xe6").expect(b'\n')),
        (Unexpected, r"expected '\n', found '\xe6' 0..1".into())
    );
    assert_eq!(
        shown(Cursor::new("x").end()),
        (TrailingInput, "expected the end of the input, found 'x' 0..1".into())
    );
    assert_eq!(shown(Cursor::new("18446744073709551616").digits(20)).0, Overflow);
    assert_eq!(Cursor::new("018446744073709551615").digits(21), Ok(u64::MAX));
}

#[test]
fn a_failed_step_does_not_move() {
    let mut cursor = Cursor::new("12x");
    assert!(cursor.digits(3).is_err() && cursor.expect(b'x').is_err());
    assert_eq!(cursor.position(), 0);
}
