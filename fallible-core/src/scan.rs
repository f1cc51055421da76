//! Finds a byte in short text, where a library's search would spend its time getting ready.

const BLOCK: usize = 16;

/// Like `Iterator::position`, for a byte that is seldom there.
#[inline(always)]
pub(crate) fn position(bytes: &[u8], is_wanted: impl Fn(u8) -> bool) -> Option<usize> {
    // With no early exit, the test of a block compiles to a few vector instructions.
    let is_clear = |block: &[u8; BLOCK]| !block.iter().fold(false, |any, &b| any | is_wanted(b));
    let mut rest = bytes;
    while let Some((block, after)) = rest.split_first_chunk()
        && is_clear(block)
    {
        rest = after;
    }
    // The last block overlaps the one before it.
    if rest.len() < BLOCK && bytes.last_chunk().is_some_and(is_clear) {
        return None;
    }
    rest.iter().position(|&byte| is_wanted(byte)).map(|at| bytes.len() - rest.len() + at)
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    #[test]
    fn the_first_match_is_found_in_every_place() {
        for len in 0..70 {
            let mut bytes = vec![0; len];
            assert_eq!(super::position(&bytes, |byte| byte == 1), None);
            for place in (0..len).rev() {
                bytes[place] = 1;
                assert_eq!(super::position(&bytes, |byte| byte == 1), Some(place));
            }
        }
    }
}
