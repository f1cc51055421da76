//! A window that moves over a file's text, as UTF-8.

use std::io::Read;

use encoding_rs::{Decoder, DecoderResult, Encoding};

use super::fault::Cause;
use super::progress::Progress;

const BLOCK: usize = 1 << 16;

pub(super) struct Text<'a> {
    pub(super) window: String,
    /// Whether the window reaches to the end of the file.
    pub(super) is_at_end: bool,
    /// What stands right after the window. It counts only if a row gets that far.
    obstacle: Option<Cause>,
    input: Progress<'a>,
    decoder: Decoder,
    bytes: Vec<u8>,
}

impl<'a> Text<'a> {
    pub(super) fn new(input: Progress<'a>, encoding: &'static Encoding) -> Self {
        let (window, bytes) = Default::default();
        let decoder = encoding.new_decoder_with_bom_removal();
        Self { window, is_at_end: false, obstacle: None, input, decoder, bytes }
    }

    /// Drops the first bytes of the window, and adds more at its end.
    pub(super) fn advance(&mut self, dropped: usize) -> Result<(), Cause> {
        self.window.drain(..dropped);
        self.obstacle.take().map_or(Ok(()), Err)?;
        // A row that did not end in the window is split again. Doubling keeps that linear.
        let (start, wanted) = (self.window.len(), self.window.len().max(BLOCK));
        self.bytes.clear();
        self.bytes.reserve(wanted);
        (&mut self.input).take(wanted as u64).read_to_end(&mut self.bytes).map_err(Cause::Io)?;
        let is_last = self.bytes.len() < wanted;

        let room = self.decoder.max_utf8_buffer_length_without_replacement(self.bytes.len());
        self.window.reserve(room.ok_or(Cause::TooLong)?);
        let (outcome, _) = self.decoder.decode_to_string_without_replacement(
            &self.bytes,
            &mut self.window,
            is_last,
        );
        if let Some(at) = memchr::memchr(0, &self.window.as_bytes()[start..]) {
            self.window.truncate(start + at);
            self.obstacle = Some(Cause::Nul);
        } else if outcome != DecoderResult::InputEmpty {
            self.obstacle = Some(Cause::Malformed(self.decoder.encoding()));
        }
        self.is_at_end = is_last && self.obstacle.is_none();
        Ok(())
    }
}
