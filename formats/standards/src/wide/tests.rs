//! Each wide operation against its portable twin and against plain loops.

use alloc::format;
use alloc::vec::Vec;
use core::array::from_fn;

use fastrand::Rng;

use super::{ALL_FIT, Class, Classes, portable, word};
use crate::samples::neighbours;

#[test]
fn classes_hold_the_right_bytes() {
    for byte in 0..=u8::MAX {
        assert_eq!(Class::DIGIT.contains(byte), byte.is_ascii_digit());
        assert_eq!(Class::LETTER.contains(byte), byte.is_ascii_alphabetic());
        assert_eq!(Class::SIGN.contains(byte), b"+-".contains(&byte));
        assert_eq!(Class::exactly(b':').contains(byte), byte == b':');
        assert!(Class::ANY.contains(byte));
    }
}

#[test]
fn classify_with_every_byte_in_every_place() {
    let text = *b"Sep+20249913:?99";
    let each = text.map(|byte| match byte {
        b'0'..=b'9' => Class::DIGIT,
        b'+' => Class::SIGN,
        b':' => Class::exactly(byte),
        b'?' => Class::ANY,
        _ => Class::LETTER,
    });
    let mut classes = Classes::all(Class::ANY);
    each.iter().enumerate().for_each(|(index, &class)| classes.set(index, class));
    for (place, byte) in (0..16).flat_map(|place| (0..=u8::MAX).map(move |byte| (place, byte))) {
        let mut text = text;
        text[place] = byte;
        for result in [super::classify(&text, &classes), portable::classify(&text, &classes)] {
            assert_eq!(result.fits == ALL_FIT, each[place].contains(byte));
            for at in [4, 5, 6, 7, 8, 9, 10, 14].into_iter().filter(|_| result.fits == ALL_FIT) {
                assert_eq!(result.pairs[at], (text[at] - b'0') * 10 + text[at + 1] - b'0');
            }
        }
    }
}

/// The portable twin lets bytes borrow from and carry into each other.
#[test]
fn classify_with_every_two_neighbours() {
    let kinds =
        [(Class::DIGIT, b'7'), (Class::LETTER, b'z'), (Class::SIGN, b'-'), (Class::ANY, 0xff)];
    for ((first, filler), (second, _)) in kinds.into_iter().flat_map(|a| kinds.map(|b| (a, b))) {
        let (mut text, mut classes) = ([filler; 16], Classes::all(first));
        classes.set(4, second);
        for pair in 0..=u16::MAX {
            [text[3], text[4]] = pair.to_le_bytes();
            let fits = first.contains(text[3]) && second.contains(text[4]);
            assert_eq!(super::classify(&text, &classes).fits == ALL_FIT, fits);
            assert_eq!(portable::classify(&text, &classes).fits == ALL_FIT, fits);
        }
    }
}

#[test]
fn hex_with_every_byte_in_every_place() {
    let mut rng = Rng::with_seed(1);
    for (place, byte) in (0..36).flat_map(|place| (0..=u8::MAX).map(move |byte| (place, byte))) {
        let id = uuid::Uuid::from_u128(rng.u128(..));
        let mut hyphenated: [u8; 36] = format!("{id}").as_bytes().try_into().unwrap();
        let mut plain: [u8; 32] = format!("{:X}", id.simple()).as_bytes().try_into().unwrap();
        (hyphenated[place], plain[place % 32]) = (byte, byte);
        let expected =
            |text: &[u8]| uuid::Uuid::try_parse_ascii(text).ok().map(uuid::Uuid::into_bytes);
        assert_eq!(super::hyphenated_hex(&hyphenated), expected(&hyphenated));
        assert_eq!(portable::hyphenated_hex(&hyphenated), expected(&hyphenated));
        assert_eq!(super::plain_hex(&plain), expected(&plain));
        assert_eq!(portable::plain_hex(&plain), expected(&plain));
    }
}

#[test]
fn loads_pad_with_zeros() {
    let bytes: Vec<u8> = (1..=20).collect();
    for (len, start) in (0..=20).flat_map(|len| (0..=30).map(move |start| (len, start))) {
        let input = &bytes[..len];
        let padded = |index: usize| input.get(index).copied().unwrap_or(0);
        assert_eq!(word::load(input, start).to_le_bytes(), from_fn(|index| padded(start + index)));
        assert_eq!(word::load_two(input).to_le_bytes(), from_fn(padded));
    }
}

#[test]
fn digits_of_a_word() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..20_000 {
        let bytes: [u8; 8] =
            from_fn(|_| if rng.u8(..8) == 0 { rng.u8(..) } else { rng.u8(b'0'..=b'9') });
        let count = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let value = bytes[..count].iter().fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0'));
        let bytes = u64::from_le_bytes(bytes);
        assert_eq!(word::count_digits(bytes), count);
        assert_eq!(word::integer(bytes, count), value);
        assert_eq!(word::fraction(bytes, count), value * word::POWERS_OF_TEN[8 - count]);
    }
}

#[test]
fn decimals_with_every_byte_in_every_place() {
    for sample in
        ["1.25", ".125", "125.", "98765.43", "987654.321", "98765432.1234567", "987654321"]
    {
        assert!(word::decimal(sample.as_bytes()).is_some(), "{sample}");
        for text in neighbours(sample) {
            let point = text.iter().position(|&byte| byte == b'.');
            let decimals = point.map_or(0, |point| text.len() - point - 1);
            let mut digits = text.clone();
            point.map(|point| digits.remove(point));
            let is_taken = (4..=16).contains(&text.len())
                && decimals < 8
                && digits.iter().all(u8::is_ascii_digit);
            let value = || digits.iter().fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0'));
            let expected = is_taken.then(|| (value(), decimals));
            assert_eq!(word::decimal(&text), expected, "{}", text.escape_ascii());
        }
    }
}

#[test]
fn whole_numbers_with_every_byte_in_every_place() {
    for len in 1..=16 {
        for text in neighbours(&"9876543210123456"[..len]).filter(|text| text.len() <= 16) {
            let by_std = str::from_utf8(&text)
                .ok()
                .filter(|text| !text.starts_with('+'))
                .and_then(|text| text.parse().ok());
            assert_eq!(word::whole_number(&text), by_std, "{}", text.escape_ascii());
        }
    }
}
