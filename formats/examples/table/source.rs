//! A file's bytes as UTF-8, as often as they are needed.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::Result;
use crate::progress::Progress;

const SAMPLE: &[u8] = include_bytes!("sample.csv");
const BLOCK: u64 = 1 << 16;
/// The no-break space and `€£¥°µ` in Windows-1252.
const SIGNS: &[u8] = b"\xa0\x80\xa3\xa5\xb0\xb5";

pub(crate) struct Source {
    file: File,
    pub(crate) encoding: &'static Encoding,
    pub(crate) is_guessed: bool,
}

impl Source {
    pub(crate) fn open(path: Option<&Path>, given: Option<&'static Encoding>) -> Result<Self> {
        let name = path.unwrap_or(Path::new("the sample")).display();
        let mut file = seekable(path).map_err(|error| format!("{name}: {error}"))?;
        let head = block(&file)?;
        let marked = Encoding::for_bom(&head).map(|(encoding, _)| encoding);
        let known = marked.or(given).or_else(|| unmarked_utf_16(&head));
        if let Some((before, _)) = known.unwrap_or(UTF_8).decode(&head).0.split_once('\0') {
            let line = before.split('\n').count();
            Err(format!("line {line}: found a NUL byte, so this is not text; save it as CSV"))?;
        }
        file.rewind()?;
        let encoding = known.map_or_else(|| guess(Progress::new(&file, "checking")?), Ok)?;
        Ok(Self { file, encoding, is_guessed: known.is_none() && encoding != UTF_8 })
    }

    /// The text from its start. Bad UTF-8 is passed on, and other faults become U+FFFD.
    pub(crate) fn text(&self, task: &'static str) -> io::Result<impl Read> {
        (&self.file).rewind()?;
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(Some(self.encoding).filter(|&encoding| encoding != UTF_8));
        Ok(decoder.utf8_passthru(true).strip_bom(true).build(Progress::new(&self.file, task)?))
    }
}

/// What can be read only once, such as a pipe, is copied to a temporary file.
fn seekable(path: Option<&Path>) -> io::Result<File> {
    let mut input: Box<dyn Read> = match path {
        None => Box::new(SAMPLE),
        Some(path) if path == Path::new("-") => Box::new(io::stdin()),
        Some(path) if path.is_file() => return File::open(path),
        Some(path) => Box::new(File::open(path)?),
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
    (most > head.len() / 32 && most > fewest * 4).then_some(encoding)
}

/// Goes by the first text that is not ASCII, however late it comes.
fn guess(mut input: impl Read) -> io::Result<&'static Encoding> {
    let mut text = block(&mut input)?;
    while !text.is_empty() && text.is_ascii() {
        text = block(&mut input)?;
    }
    text.extend(block(&mut input)?);
    // A code page is seldom valid UTF-8 by chance, so a few faults are damage and get an error.
    let (mut valid, mut faults) = (0, 0);
    for chunk in text.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        faults += usize::from(!chunk.invalid().is_empty());
    }
    if valid >= faults {
        return Ok(UTF_8);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // The detector knows prose, and would take the sign of `£5` for a Polish letter.
    let is_telling =
        |word: &&[u8]| word.iter().any(|byte| !byte.is_ascii() && !SIGNS.contains(byte));
    for word in text.split_inclusive(|&byte| byte < b'@').filter(is_telling) {
        detector.feed(word, false);
    }
    Ok(detector.guess(None, Utf8Detection::Deny))
}
