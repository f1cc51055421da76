//! Folding white space and comments, RFC 5322 §3.2.2.

use fallible_core::{Cursor, Error, bail, fallible};

/// `[CFWS]`: consumes any white space, folds and comments.
#[fallible(deep, strict)]
#[inline(always)]
pub(crate) fn skip_cfws(cursor: &mut Cursor<'_>) -> Result<(), Error> {
    // White space and '(' all come before ')' in ASCII, so one comparison rules them out. The
    // usual case, one space or nothing, needs no call.
    let can_start = |byte: Option<&u8>| byte.is_some_and(|&byte| byte <= b'(');
    if can_start(cursor.rest().first()) {
        if cursor.peek() == Some(b' ') && !can_start(cursor.rest().get(1)) {
            cursor.advance(1);
        } else {
            // A copy, so that the caller's cursor can stay in registers.
            let len = cfws_len(cursor.clone())?;
            cursor.advance(len);
        }
    }
    Ok(())
}

#[fallible(deep, strict)]
#[cold]
fn cfws_len(mut cursor: Cursor<'_>) -> Result<usize, Error> {
    let start = cursor.position();
    loop {
        match cursor.peek() {
            Some(b' ' | b'\t') => cursor.advance(1),
            Some(b'(') => skip_comment(&mut cursor)?,
            Some(b'\r' | b'\n') if eat_fold(&mut cursor) => {}
            _ => return Ok(cursor.position() - start),
        }
    }
}

/// A line end is a fold only if the next line starts with white space.
fn eat_fold(cursor: &mut Cursor<'_>) -> bool {
    let len = match cursor.rest() {
        [b'\r', b'\n', b' ' | b'\t', ..] => 3,
        [b'\n', b' ' | b'\t', ..] => 2,
        _ => return false,
    };
    cursor.advance(len);
    true
}

/// `comment = "(" *([FWS] (ctext / quoted-pair / comment)) [FWS] ")"`
///
/// Bytes over 127 are text, as in RFC 6532; mailers put local zone names here in any encoding.
#[fallible(deep, strict)]
fn skip_comment(cursor: &mut Cursor<'_>) -> Result<(), Error> {
    let start = cursor.position();
    let mut depth = 0_usize;
    loop {
        match cursor.peek() {
            Some(b'(') => depth += 1,
            Some(b')') => depth -= 1,
            Some(b'\\') => cursor.advance(1),
            Some(b'\r' | b'\n') if eat_fold(cursor) => continue,
            None | Some(b'\0' | b'\r' | b'\n') => {
                bail!(
                    cursor.unexpected(format_args!("')' to close the comment from byte {start}"))
                );
            }
            Some(_) => {}
        }
        cursor.advance(1);
        if depth == 0 {
            return Ok(());
        }
    }
}
