//! UUIDs, RFC 9562, in any letter case and of any version.
//!
//! ```text
//! 67e55044-10b1-426f-9247-bb680e5fe0c8
//! 67e5504410b1426f9247bb680e5fe0c8
//! {67e55044-10b1-426f-9247-bb680e5fe0c8}
//! urn:uuid:67e55044-10b1-426f-9247-bb680e5fe0c8
//! ```

use fallible_core::{Cursor, Error, ensure, fallible};

use crate::wide::{self, HYPHENS};
use crate::{Uuid, input};

const URN_PREFIX: &[u8; 9] = b"urn:uuid:";

/// Parses a UUID in any of the four forms, or says what is wrong with it. [`parse_opt`] only
/// says whether.
///
/// ```
/// use fallible_standards::uuid;
///
/// let id = uuid::parse("{67E55044-10B1-426F-9247-BB680E5FE0C8}")?;
/// assert_eq!(uuid::parse_opt("67e5504410b1426f9247bb680e5fe0c8"), Some(id));
/// # Ok::<(), fallible_standards::Error>(())
/// ```
///
/// # Errors
///
/// At the first byte that does not fit the form that the input starts in.
#[fallible(deep, strict)]
#[inline]
pub fn parse(input: impl AsRef<[u8]>) -> Result<Uuid, Error> {
    let input = input.as_ref();
    let form = Form::by_length(input).ok_or_else(|| first_fault(input))?;
    form.read(input).map_err(|_| first_fault(input))
}

/// Like [`parse`], for the hyphenated form alone.
///
/// ```
/// use fallible_standards::uuid;
///
/// assert!(uuid::parse_hyphenated("67e55044-10b1-426f-9247-bb680e5fe0c8").is_ok());
/// assert!(uuid::parse_hyphenated("67e5504410b1426f9247bb680e5fe0c8").is_err());
/// ```
///
/// # Errors
///
/// At the first byte that does not fit that form.
#[fallible(deep, strict)]
#[inline]
pub fn parse_hyphenated(input: impl AsRef<[u8]>) -> Result<Uuid, Error> {
    let input = input.as_ref();
    Form::Hyphenated.read(input).map_err(|error| reject(error, input))
}

/// Input over the limit fits no form, so the limit is checked only here, once parsing has failed.
#[cold]
fn reject(error: Error, input: &[u8]) -> Error {
    let error = if input.len() > input::LIMIT { input::too_long(input) } else { error };
    input::reject(error, "invalid UUID", input)
}

#[derive(Clone, Copy)]
enum Form {
    Hyphenated,
    Simple,
    Braced,
    Urn,
}

#[fallible(deep, strict)]
impl Form {
    /// The only form that input of this length can have.
    #[inline(always)]
    fn by_length(input: &[u8]) -> Option<Self> {
        match input.len() {
            36 => Some(Self::Hyphenated),
            32 => Some(Self::Simple),
            38 => Some(Self::Braced),
            // An arm of its own would make a jump table, which is slower on mixed forms.
            len => (len >= URN_PREFIX.len() + 36).then_some(Self::Urn),
        }
    }

    /// The form that the writer meant, which gives the better error.
    fn by_look(input: &[u8]) -> Self {
        match input.first() {
            Some(b'{') => Self::Braced,
            Some(b'u' | b'U') => Self::Urn,
            _ if input.iter().take(36).any(|&byte| byte == b'-') => Self::Hyphenated,
            _ => Self::Simple,
        }
    }

    #[inline(always)]
    fn read(self, input: &[u8]) -> Result<Uuid, Error> {
        let cursor = &mut Cursor::new(input);
        let id = match self {
            Self::Hyphenated => hyphenated(cursor)?,
            Self::Simple => digits(cursor, wide::plain_hex, &[])?,
            Self::Braced => {
                cursor.expect(b'{')?;
                let id = hyphenated(cursor)?;
                cursor.expect(b'}')?;
                id
            }
            Self::Urn => {
                urn_prefix(cursor)?;
                hyphenated(cursor)?
            }
        };
        cursor.end()?;
        Ok(id)
    }
}

/// The error for input that is no UUID, from the form that it starts in.
#[cold]
fn first_fault(input: &[u8]) -> Error {
    let fault = Form::by_look(input).read(input).err();
    reject(fault.unwrap_or_else(|| Cursor::new(input).unexpected("a UUID")), input)
}

#[fallible(deep, strict)]
#[inline(always)]
fn urn_prefix(cursor: &mut Cursor<'_>) -> Result<(), Error> {
    // Bit 5 makes a letter lower case; the colons must be exact.
    const LETTERS: u64 = u64::from_le_bytes(*b"   \0    ");
    let is_prefix = |[eight @ .., colon]: &[u8; 9]| {
        ((u64::from_le_bytes(*eight) | LETTERS).to_le_bytes() == URN_PREFIX[..8])
            && (*colon == b':')
    };
    ensure!(cursor.rest().first_chunk().is_some_and(is_prefix), {
        let same =
            cursor.rest().iter().zip(URN_PREFIX).take_while(|(a, b)| a.eq_ignore_ascii_case(b));
        input::cursor_at(cursor.input(), same.count()).unexpected(r#"the prefix "urn:uuid:""#)
    });
    cursor.advance(URN_PREFIX.len());
    Ok(())
}

/// `8HEXDIG "-" 4HEXDIG "-" 4HEXDIG "-" 4HEXDIG "-" 12HEXDIG`
#[fallible(deep, strict)]
#[inline(always)]
fn hyphenated(cursor: &mut Cursor<'_>) -> Result<Uuid, Error> {
    digits(cursor, wide::hyphenated_hex, &HYPHENS)
}

/// Consumes `N` bytes: 32 hexadecimal digits, and `hyphens` among them.
#[fallible(deep, strict)]
#[inline(always)]
fn digits<const N: usize>(
    cursor: &mut Cursor<'_>,
    decode: impl Fn(&[u8; N]) -> Option<[u8; 16]>,
    hyphens: &[usize],
) -> Result<Uuid, Error> {
    let bytes = cursor.rest().first_chunk().and_then(decode);
    let bytes = bytes.ok_or_else(|| misfit(cursor.clone(), hyphens))?;
    cursor.advance(N);
    Ok(Uuid::from_bytes(bytes))
}

#[cold]
fn misfit(mut cursor: Cursor<'_>, hyphens: &[usize]) -> Error {
    let fits = |&(index, byte): &(usize, &u8)| {
        if hyphens.contains(&index) { *byte == b'-' } else { byte.is_ascii_hexdigit() }
    };
    let index = cursor.rest().iter().enumerate().take_while(fits).count();
    cursor.advance(index);
    let group = 1 + hyphens.iter().filter(|&&hyphen| hyphen < index).count();
    if hyphens.is_empty() {
        cursor.unexpected(format_args!("hexadecimal digit {} of 32", index + 1))
    } else if hyphens.contains(&index) {
        cursor.unexpected(format_args!("'-' after group {group}"))
    } else {
        let width = [8, 4, 4, 4, 12][group - 1];
        cursor.unexpected(format_args!("{width} hexadecimal digits in group {group}"))
    }
}
