//! Turns the rows of [`shapes`](super::shapes) into bit sets at compile time, so that one pass
//! over the tokens tries all of them.

use super::legend::{Family, JOINTS, SYMBOLS, Slot};
use crate::lenient::lex::token::{Joint, TokenKind, Tokens};

/// A set of rows, a bit for each.
pub(crate) type RowSet = u64;

/// Shapes of up to `LEN` tokens.
pub(crate) struct Table<const LEN: usize> {
    positions: [RowsAtPosition; LEN],
    shapes: [Shape<LEN>; RowSet::BITS as usize],
}

/// What the rows accept as their n-th token: the rows that accept each kind, those that accept each
/// joint, and those that may end with this token.
#[derive(Clone, Copy)]
struct RowsAtPosition {
    by_kind: [RowSet; TokenKind::COUNT],
    by_joint: [RowSet; Joint::COUNT],
    ends: RowSet,
}

#[derive(Clone, Copy)]
pub(crate) struct Shape<const LEN: usize> {
    pub(crate) family: Family,
    /// What each token stands for.
    pub(crate) slots: [Slot; LEN],
}

pub(crate) struct ShapeMatch<'a, const LEN: usize> {
    /// The longest shape that fits, the first of them in a tie, and its number of tokens.
    pub(crate) longest: Option<(&'a Shape<LEN>, usize)>,
    /// The most tokens that any shape matched, even one that then failed.
    pub(crate) reach: usize,
}

impl<const LEN: usize> Table<LEN> {
    /// Builds the table from the rows of each family. `leads` are the joints that may stand before
    /// a row that does not start with a joint of its own.
    pub(crate) const fn new(leads: &[Joint], groups: &[(Family, &[&str])]) -> Self {
        let mut table = Self {
            positions: [RowsAtPosition { by_kind: [0; _], by_joint: [0; _], ends: 0 }; _],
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
                self.positions[len - 1].ends |= 1 << row;
                sketch = rest;
            } else if let Some(&(_, written)) = take(&mut sketch, JOINTS) {
                joints = written;
            } else {
                let &(_, (slot, mut kinds)) = take(&mut sketch, SYMBOLS).expect("a known symbol");
                while let [kind, rest @ ..] = kinds {
                    self.positions[len].by_kind[*kind as usize] |= 1 << row;
                    kinds = rest;
                }
                while let [joint, rest @ ..] = joints {
                    self.positions[len].by_joint[*joint as usize] |= 1 << row;
                    joints = rest;
                }
                self.shapes[row].slots[len] = slot;
                (len, joints) = (len + 1, &[Joint::Tight]);
            }
        }
        self.positions[len - 1].ends |= 1 << row;
    }

    pub(crate) const fn rows_of(&self, mut families: &[Family]) -> RowSet {
        let mut rows = 0;
        while let [family, rest @ ..] = families {
            let mut row = 0;
            while row < self.shapes.len() {
                rows |= ((self.shapes[row].family as u8 == *family as u8) as RowSet) << row;
                row += 1;
            }
            families = rest;
        }
        rows
    }

    /// Tries `rows` on the tokens from `start` on.
    #[inline(always)]
    pub(crate) fn find(
        &self,
        mut rows: RowSet,
        tokens: &Tokens<'_>,
        start: usize,
    ) -> ShapeMatch<'_, LEN> {
        let (mut ended, mut len, mut reach) = (0, 0, 0);
        for position in &self.positions {
            let token = tokens.get(start + reach);
            rows &= position.by_kind[token.kind as usize] & position.by_joint[token.joint as usize];
            if rows == 0 {
                break;
            }
            reach += 1;
            if rows & position.ends != 0 {
                (ended, len) = (rows & position.ends, reach);
            }
        }
        let longest = self.shapes.get(ended.trailing_zeros() as usize).map(|shape| (shape, len));
        ShapeMatch { longest, reach }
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
