//! Turns the rows of [`shapes`](super::shapes) into bit sets at compile time, so that one pass
//! over the tokens tries all of them.

use super::legend::{Family, JOINTS, SYMBOLS, Slot};
use super::token::{Joint, Kind, Tokens};

/// A set of rows, a bit for each.
pub(super) type Rows = u64;

/// Shapes of up to `LEN` tokens.
pub(super) struct Table<const LEN: usize> {
    places: [Place; LEN],
    shapes: [Shape<LEN>; Rows::BITS as usize],
}

/// The rows that take each kind and each joint as their n-th token, and those that may end there.
#[derive(Clone, Copy)]
struct Place {
    by_kind: [Rows; Kind::COUNT],
    by_joint: [Rows; Joint::COUNT],
    ends: Rows,
}

#[derive(Clone, Copy)]
pub(super) struct Shape<const LEN: usize> {
    pub(super) family: Family,
    /// What each token stands for.
    pub(super) slots: [Slot; LEN],
}

pub(super) struct Match<'a, const LEN: usize> {
    /// The longest shape that fits, the first of them in a tie, and its number of tokens.
    pub(super) longest: Option<(&'a Shape<LEN>, usize)>,
    /// How many tokens some shape took before all failed or ended.
    pub(super) reach: usize,
}

impl<const LEN: usize> Table<LEN> {
    /// A row that starts with no joint of its own may follow any of `leads`.
    pub(super) const fn new(leads: &[Joint], groups: &[(Family, &[&str])]) -> Self {
        let mut table = Self {
            places: [Place { by_kind: [0; _], by_joint: [0; _], ends: 0 }; _],
            shapes: [Shape { family: Family::Offset, slots: [Slot::None; _] }; _],
        };
        let (mut group, mut row) = (0, 0);
        while group < groups.len() {
            let (family, mut sketches) = groups[group];
            while let [sketch, rest @ ..] = sketches {
                table.shapes[row].family = family;
                table.add(row, leads, sketch.as_bytes());
                (sketches, row) = (rest, row + 1);
            }
            group += 1;
        }
        table
    }

    const fn add(&mut self, row: usize, leads: &[Joint], mut sketch: &[u8]) {
        let (mut len, mut joints) = (0, leads);
        while let [first, rest @ ..] = sketch {
            if matches!(first, b'[' | b']') {
                self.places[len - 1].ends |= 1 << row;
                sketch = rest;
            } else if let Some(&(_, written)) = take(&mut sketch, JOINTS) {
                joints = written;
            } else {
                let &(_, (slot, mut kinds)) = take(&mut sketch, SYMBOLS).expect("a known symbol");
                while let [kind, rest @ ..] = kinds {
                    self.places[len].by_kind[*kind as usize] |= 1 << row;
                    kinds = rest;
                }
                while let [joint, rest @ ..] = joints {
                    self.places[len].by_joint[*joint as usize] |= 1 << row;
                    joints = rest;
                }
                self.shapes[row].slots[len] = slot;
                (len, joints) = (len + 1, &[Joint::Tight]);
            }
        }
        self.places[len - 1].ends |= 1 << row;
    }

    pub(super) const fn rows_of(&self, mut families: &[Family]) -> Rows {
        let mut rows = 0;
        while let [family, rest @ ..] = families {
            let mut row = 0;
            while row < self.shapes.len() {
                rows |= ((self.shapes[row].family as u8 == *family as u8) as Rows) << row;
                row += 1;
            }
            families = rest;
        }
        rows
    }

    /// Tries `rows` on the tokens from `start` on.
    #[inline(always)]
    pub(super) fn find(&self, mut rows: Rows, tokens: &Tokens<'_>, start: usize) -> Match<'_, LEN> {
        let (mut ended, mut len, mut reach) = (0, 0, 0);
        for place in &self.places {
            let token = tokens.get(start + reach);
            rows &= place.by_kind[token.kind as usize] & place.by_joint[token.joint as usize];
            if rows == 0 {
                break;
            }
            reach += 1;
            if rows & place.ends != 0 {
                (ended, len) = (rows & place.ends, reach);
            }
        }
        let longest = self.shapes.get(ended.trailing_zeros() as usize).map(|shape| (shape, len));
        Match { longest, reach }
    }
}

/// Removes from the start of `sketch` the longest text that `legend` lists.
const fn take<'a, T>(sketch: &mut &[u8], mut legend: &'a [(&str, T)]) -> Option<&'a (&'a str, T)> {
    let (mut longest, mut most) = (None, 0);
    while let [entry, rest @ ..] = legend {
        let (text, mut len) = (entry.0.as_bytes(), 0);
        while len < text.len() && len < sketch.len() && text[len] == sketch[len] {
            len += 1;
        }
        if len == text.len() && len > most {
            (longest, most) = (Some(entry), len);
        }
        legend = rest;
    }
    *sketch = sketch.split_at(most).1;
    longest
}
