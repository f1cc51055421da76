//! Runs of items with a usual width, compiled into layouts.
//!
//! A layout takes its items at once when the input has the usual widths. When it does not, the
//! same items read it one by one, so a layout changes the speed and never the result.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use fallible_core::{Cursor, Error, fallible, shadow};

use super::compile::Placed;
use super::item::{Fields, Item, Values, in_nanoseconds};
use crate::date::field::Field;
use crate::date::layout::{Layout, MAX_WIDTH, Slot};

#[derive(Clone)]
pub(super) struct Segment {
    items: Box<[Item]>,
    shortcut: Option<Shortcut>,
}

#[derive(Clone)]
struct Shortcut {
    layout: Layout,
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
        if let Some(Shortcut { layout, numbers, names }) = &self.shortcut
            && let Ok(fitted) = layout.fit(cursor)
        {
            for &field in numbers {
                let part = fitted.number(field);
                values
                    .put(field, if field == Field::Fraction { in_nanoseconds(part) } else { part });
            }
            for &field in names {
                values.put(field, shadow!(fitted.name(field))?);
            }
            return Ok(());
        }
        self.items.iter().try_for_each(|item| shadow!(item.read(cursor, values)))
    }

    fn new(items: &[Item]) -> Self {
        let slots: Vec<Slot> =
            items.iter().flat_map(|&item| usual_slots(item).unwrap_or_default()).collect();
        let fields = |are_names: bool| -> Box<[Field]> {
            let wanted =
                items.iter().filter(|item| matches!(item, Item::ShortName(_)) == are_names);
            wanted.filter_map(|item| item.field()).collect()
        };
        let shortcut =
            Shortcut { layout: Layout::new(&slots), numbers: fields(false), names: fields(true) };
        Self { items: items.into(), shortcut: Some(shortcut) }
    }
}

/// The bytes that an item usually takes, if that is a fixed number.
fn usual_slots(item: Item) -> Option<Vec<Slot>> {
    Some(match item {
        // A layout takes a zero for the end of the input.
        Item::Literal('\0', _) => return None,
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

pub(super) fn group(items: &[Placed]) -> Box<[Segment]> {
    let items: Vec<Item> = items.iter().map(|(item, _)| *item).collect();
    let (mut segments, mut seen) = (Vec::<Segment>::new(), Fields::default());
    let mut rest = &items[..];
    while !rest.is_empty() {
        let run = &rest[..run_len(rest, seen)];
        let has_shortcut = run.iter().filter(|item| item.field().is_some()).count() > 1;
        let taken = if has_shortcut { run } else { &rest[..1] };
        match segments.last_mut() {
            _ if has_shortcut => segments.push(Segment::new(taken)),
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
    use alloc::vec::Vec;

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
            for (place, byte) in (0..sample.len()).flat_map(|at| (0..=255).map(move |b| (at, b))) {
                let (mut replaced, mut inserted) = (Vec::from(sample), Vec::from(sample));
                replaced[place] = byte;
                inserted.insert(place, byte);
                for input in [&replaced[..], &inserted, &replaced[..=place]] {
                    assert_eq!(
                        fast.parse_opt(input),
                        slow.parse_opt(input),
                        "{}",
                        input.escape_ascii()
                    );
                }
            }
        }
    }
}
