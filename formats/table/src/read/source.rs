//! A file and its encoding.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::PathBuf;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::progress::{Progress, Task};
use super::text::Text;
use crate::message::Result;

const BLOCK: u64 = 1 << 16;
/// The no-break space and `€£¥°µ` in Windows-1252.
const SIGNS: &[u8] = b"\xa0\x80\xa3\xa5\xb0\xb5";

pub(crate) enum Input {
    File(PathBuf),
    Standard,
    Sample(&'static [u8]),
}

pub(crate) struct Source {
    file: File,
    pub(crate) encoding: &'static Encoding,
    /// Whether a byte-order mark shows the encoding.
    pub(crate) is_marked: bool,
}

impl Source {
    pub(crate) fn open(input: &Input, given: Option<&'static Encoding>) -> Result<Self> {
        let opened = seekable(input).and_then(|file| Ok((block(&file)?, file)));
        let (head, file) = opened.map_err(|error| match input {
            Input::File(path) => format!("{}: {error}", path.display()),
            Input::Standard | Input::Sample(_) => format!("cannot copy the input: {error}"),
        })?;
        let marked = Encoding::for_bom(&head).map(|(encoding, _)| encoding);
        let known = marked.or(given).or_else(|| unmarked_utf_16(&head));
        let encoding = known.map_or_else(|| guess(Progress::new(&file, Task::Checking)?), Ok)?;
        Ok(Self { file, encoding, is_marked: marked.is_some() })
    }

    pub(super) fn text(&self, task: Task) -> io::Result<Text<'_>> {
        Ok(Text::new(Progress::new(&self.file, task)?, self.encoding))
    }

    /// Whether the file is UTF-8 and not only ASCII. A code page would read it without a fault,
    /// and wrongly.
    pub(crate) fn shows_utf_8(&self) -> io::Result<bool> {
        let text = first_beyond_ascii(Progress::new(&self.file, Task::Checking)?)?;
        Ok(!text.is_ascii() && is_mostly_utf_8(&text))
    }
}

/// What can be read only once, such as a pipe, is copied to a temporary file.
fn seekable(input: &Input) -> io::Result<File> {
    let mut input: Box<dyn Read> = match input {
        Input::Sample(sample) => Box::new(*sample),
        Input::Standard => Box::new(io::stdin()),
        Input::File(path) if path.is_file() => return File::open(path),
        Input::File(path) => Box::new(File::open(path)?),
    };
    let mut copy = tempfile::tempfile()?;
    io::copy(&mut input, &mut copy)?;
    copy.rewind()?;
    Ok(copy)
}

fn block(input: impl Read) -> io::Result<Vec<u8>> {
    let mut block = Vec::new();
    input.take(BLOCK).read_to_end(&mut block)?;
    Ok(block)
}

/// In UTF-16 half of each digit, separator and line break is a zero byte.
fn unmarked_utf_16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros = |half: usize| head.chunks_exact(2).filter(|unit| unit[half] == 0).count();
    let (encoding, most, fewest) = match (zeros(0), zeros(1)) {
        (first, second) if first > second => (UTF_16BE, first, second),
        (first, second) => (UTF_16LE, second, first),
    };
    (most > (head.len() / 32).max(2) && most > fewest * 4).then_some(encoding)
}

/// Two blocks of the file, from the first one that is not ASCII, however late it comes.
fn first_beyond_ascii(mut input: impl Read) -> io::Result<Vec<u8>> {
    let mut text = block(&mut input)?;
    while !text.is_empty() && text.is_ascii() {
        text = block(&mut input)?;
    }
    text.extend(block(&mut input)?);
    Ok(text)
}

/// A code page is seldom valid UTF-8 by chance, so a few faults are damage and get an error.
fn is_mostly_utf_8(text: &[u8]) -> bool {
    let (mut valid, mut faults) = (0, 0);
    for chunk in text.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        faults += usize::from(!chunk.invalid().is_empty());
    }
    valid >= faults
}

fn guess(input: impl Read) -> io::Result<&'static Encoding> {
    let text = first_beyond_ascii(input)?;
    if is_mostly_utf_8(&text) {
        return Ok(UTF_8);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // The detector knows prose, and would take the sign of `£5` for a Polish letter.
    let is_telling =
        |word: &&[u8]| word.iter().any(|byte| !byte.is_ascii() && !SIGNS.contains(byte));
    // A word that stands in every row would outweigh all the others.
    let mut seen = HashSet::new();
    for word in text.split_inclusive(|&byte| byte < b'@').filter(is_telling) {
        if seen.insert(word) {
            detector.feed(word, false);
        }
    }
    Ok(detector.guess(None, Utf8Detection::Deny))
}
