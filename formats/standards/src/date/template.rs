//! Sixteen bytes of digits and separators, checked and converted at once, for the shortcuts.

use super::field::Part;
use crate::wide::{self, ALL_FIT, Class, Classes};

#[derive(Clone, Copy)]
pub struct Template(Classes);

impl Template {
    /// The template that the last sixteen bytes of `sketch` describe. `0` stands for any digit,
    /// `5` for one up to 5, `a` for a letter, `?` for any byte, and all else for itself.
    pub const fn new(sketch: &[u8]) -> Self {
        let (mut classes, mut index) = (Classes::all(Class::ANY), 0);
        while index < 16 {
            let class = match sketch[sketch.len() - 16 + index] {
                b'0' => Class::DIGIT,
                b'5' => Class::range(b'0', b'5'),
                b'a' => Class::LETTER,
                b'?' => Class::ANY,
                byte => Class::exactly(byte),
            };
            classes.set(index, class);
            index += 1;
        }
        Self(classes)
    }

    /// The digits of `text`, if it fits. `start` is its position in the input.
    #[inline(always)]
    pub fn fit(&self, text: &[u8; 16], start: usize) -> Option<Digits> {
        let classified = wide::classify(text, &self.0);
        (classified.fits == ALL_FIT).then_some(Digits { pairs: classified.pairs, start })
    }
}

/// The digits of a text that fits a template. `place` is the index of a number's first digit.
pub struct Digits {
    pairs: [u8; 16],
    start: usize,
}

impl Digits {
    #[inline(always)]
    pub fn two(&self, place: usize) -> Part {
        let start = self.start + place;
        Part::new(self.pairs[place].into(), start..start + 2)
    }

    #[inline(always)]
    pub fn four(&self, place: usize) -> Part {
        let start = self.start + place;
        Part::new(self.two(place).value * 100 + self.two(place + 2).value, start..start + 4)
    }
}

/// Four digits as two numbers. It works in a `u32`, which for so few is quicker than a template.
#[inline(always)]
pub(crate) fn two_pairs(text: [u8; 4]) -> Option<[i32; 2]> {
    let values = u32::from_le_bytes(text) ^ 0x3030_3030;
    // The sum sets the top bit of a byte over 9. The product adds ten times each byte to the next.
    let is_all_digits = (values | values.wrapping_add(0x7676_7676)) & 0x8080_8080 == 0;
    let [_, first, _, second] = values.wrapping_mul(10 << 8 | 1).to_le_bytes();
    is_all_digits.then_some([first.into(), second.into()])
}
