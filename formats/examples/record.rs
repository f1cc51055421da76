//! A record format on `Cursor` that is built from two ready parsers.
//!
//! ```text
//! record = uuid "|" mail-date "|" 1*9DIGIT "B"
//! ```

use fallible_formats::chrono::{DateTime, FixedOffset};
use fallible_formats::fallible_core::{Context, Cursor, Error, ErrorKind, ensure, fallible};
use fallible_formats::{Uuid, rfc2822, uuid};

struct Record {
    id: Uuid,
    sent: DateTime<FixedOffset>,
    size: u64,
}

// `crate` is needed only because this program reaches the core through the formats.
#[fallible(deep, strict, crate = fallible_formats::fallible_core)]
impl Record {
    fn parse(line: &str) -> Result<Self, Error> {
        // `with_input` also moves a field's span to count from the start of the line.
        Self::read(&mut Cursor::new(line)).with_input(line)
    }

    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Error> {
        let id = uuid::parse(Self::field(cursor)?).context("in the id")?;
        let sent = rfc2822::parse(Self::field(cursor)?).context("in the date")?;
        let start = cursor.position();
        let size = cursor.digits_between(1, 9).context("in the size")?;
        ensure!(
            size > 0,
            at = start..cursor.position(),
            kind = ErrorKind::OutOfRange,
            "a record is never empty"
        );
        cursor.expect(b'B')?;
        cursor.end()?;
        Ok(Self { id, sent, size })
    }

    fn field<'a>(cursor: &mut Cursor<'a>) -> Result<&'a [u8], Error> {
        let field = cursor.take_while(|byte| byte != b'|');
        cursor.expect(b'|')?;
        Ok(field)
    }
}

fn main() {
    let lines = [
        "67e55044-10b1-426f-9247-bb680e5fe0c8|13 Sep 2024 12:55 GMT|512B",
        "67e55044-10b1-426f-9247-bb680e5fe0c8|31 Sep 2024 12:55 GMT|512B",
    ];
    for Record { id, sent, size } in lines.into_iter().filter_map(Record::parse_opt) {
        println!("{id} sent {size} bytes at {sent}");
    }
    if let Some(error) = lines.into_iter().find_map(|line| Record::parse(line).err()) {
        println!("{}", error.report());
    }
}
