//! Runs of items with a usual width, compiled into layouts.
//!
//! A layout takes its items at once when the input has the usual widths. When it does not, the
//! same items read it one by one, so a layout changes the speed and never the result.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use fallible_core::{Cursor, Error, bail, fallible, shadow};

use super::compile::Placed;
use super::item::{Fields, Item, Values, in_nanoseconds};
use crate::date::field::Field;
use crate::date::layout::{Layout, MAX_WIDTH, Misfit, Slot};

#[derive(Clone)]
pub(super) struct Segment {
    items: Box<[Item]>,
    shortcut: Option<Shortcut>,
}

#[derive(Clone)]
struct Shortcut {
    layout: Layout,
    /// A bit for each ASCII byte that some item of the pattern can take.
    alphabet: u128,
    numbers: Box<[Field]>,
    names: Box<[Field]>,
}

#[fallible(strict)]
impl Segment {
    #[inline(always)]
    pub(super) fn read<'a>(
        &'a self,
        cursor: &mut Cursor<'a>,
        values: &mut Values,
    ) -> Result<(), Error> {
        let Some(shortcut) = &self.shortcut else { return self.read_items(cursor, values) };
        let fitted = match shortcut.layout.fit(cursor) {
            Ok(fitted) => fitted,
            Err(Misfit(Some(byte @ ..0x80))) if shortcut.alphabet >> byte & 1 == 0 => {
                // The items word it better, if they get as far as that byte.
                bail!(
                    self.read_items(&mut cursor.clone(), values)
                        .err()
                        .unwrap_or_else(|| shortcut.layout.explain(cursor))
                )
            }
            Err(_) => return self.read_items(cursor, values),
        };
        for &field in &shortcut.numbers {
            let part = fitted.number(field);
            values.put(field, if field == Field::Fraction { in_nanoseconds(part) } else { part });
        }
        for &field in &shortcut.names {
            values.put(field, shadow!(fitted.name(field))?);
        }
        Ok(())
    }

    #[inline(never)]
    fn read_items(&self, cursor: &mut Cursor<'_>, values: &mut Values) -> Result<(), Error> {
        self.items.iter().try_for_each(|item| shadow!(item.read(cursor, values)))
    }

    fn new(items: &[Item], alphabet: u128) -> Self {
        let slots: Vec<Slot> =
            items.iter().flat_map(|&item| usual_slots(item).unwrap_or_default()).collect();
        let fields = |are_names: bool| -> Box<[Field]> {
            let wanted =
                items.iter().filter(|item| matches!(item, Item::ShortName(_)) == are_names);
            wanted.filter_map(|item| item.field()).collect()
        };
        let shortcut = Shortcut {
            layout: Layout::new(&slots),
            alphabet,
            numbers: fields(false),
            names: fields(true),
        };
        Self { items: items.into(), shortcut: Some(shortcut) }
    }
}

/// The bytes that an item usually takes, if that is a fixed number.
fn usual_slots(item: Item) -> Option<Vec<Slot>> {
    Some(match item {
        Item::Literal(literal, _) => {
            literal.encode_utf8(&mut [0; 4]).bytes().map(Slot::Byte).collect()
        }
        Item::Space => vec![Slot::Byte(b' ')],
        Item::DateTimeSeparator => vec![Slot::Byte(b'T')],
        Item::Number { field, width, is_padded: true } => vec![Slot::Digit(field); width.into()],
        Item::ShortName(field) => vec![Slot::Letter(field); 3],
        Item::Fraction { dot, digits: Some(digits) } => {
            let digits = vec![Slot::Digit(Field::Fraction); digits.into()];
            dot.then_some(Slot::Byte(b'.')).into_iter().chain(digits).collect()
        }
        _ => return None,
    })
}

fn alphabet(items: &[Item]) -> u128 {
    let is_used = |&byte: &u8| {
        let c = char::from(byte);
        c.is_ascii_alphanumeric()
            || c.is_whitespace()
            || "+-.:".contains(c)
            || items.iter().any(|item| matches!(*item, Item::Literal(literal, _) if literal == c))
    };
    (0..0x80).filter(is_used).fold(0, |bits, byte| bits | 1 << byte)
}

pub(super) fn group(items: &[Placed]) -> Box<[Segment]> {
    let items: Vec<Item> = items.iter().map(|(item, _)| *item).collect();
    let (mut segments, mut seen) = (Vec::<Segment>::new(), Fields::default());
    let (mut rest, alphabet) = (&items[..], alphabet(&items));
    while !rest.is_empty() {
        let run = &rest[..run_len(rest, seen)];
        let has_shortcut = run.iter().filter(|item| item.field().is_some()).count() > 1;
        let taken = if has_shortcut { run } else { &rest[..1] };
        match segments.last_mut() {
            _ if has_shortcut => segments.push(Segment::new(taken, alphabet)),
            Some(Segment { items, shortcut: None }) => *items = [items, taken].concat().into(),
            _ => segments.push(Segment { items: taken.into(), shortcut: None }),
        }
        taken.iter().filter_map(|item| item.field()).for_each(|field| seen.add(field));
        rest = &rest[taken.len()..];
    }
    segments.into()
}

/// How many of `items` fit one layout. A field that was `seen` must be compared, so it cannot.
fn run_len(items: &[Item], mut seen: Fields) -> usize {
    let mut width = 0;
    let fitting = items.iter().take_while(|&&item| {
        let is_new = item.field().is_none_or(|field| !seen.has(field));
        item.field().into_iter().for_each(|field| seen.add(field));
        width += usual_slots(item).map_or(MAX_WIDTH + 1, |slots| slots.len());
        is_new && width <= MAX_WIDTH
    });
    let len = fitting.count();
    // A space takes any more that follow, which only a later slot can rule out.
    len - usize::from(items[..len].last() == Some(&Item::Space))
}

#[cfg(test)]
mod tests {
    use crate::Moment;
    use crate::pattern::Pattern;

    #[test]
    fn layouts_agree_with_their_items() {
        let samples = [
            ("%F %T", "2024-09-13 12:55:00"),
            ("%d/%b/%Y:%T %z", "13/Sep/2024:12:55:00 -0700"),
            ("%y%j %I%M%S%.3f %p", "24257 125500.123 PM"),
            (
                "%a %Y年%m月%d日 (%H時%M分%S秒%9f) %d",
                "Fri 2024年09月13日 (12時55分00秒123456789) 13",
            ),
            ("%+", "2024-09-13T12:55:00.5Z"),
            ("%G-%V-%u\0", "2024-37-5\0"),
        ];
        for (pattern, sample) in samples {
            let fast = Pattern::<Moment>::new(pattern).unwrap();
            let mut slow = fast.clone();
            let removed =
                slow.program.segments.iter_mut().filter_map(|segment| segment.shortcut.take());
            assert!(removed.count() > 0 && fast.parse(sample).is_ok(), "{pattern}");
            for input in crate::neighbours(sample) {
                assert_eq!(
                    fast.parse_opt(&input),
                    slow.parse_opt(&input),
                    "{}",
                    input.escape_ascii()
                );
            }
        }
    }
}
