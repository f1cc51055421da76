//! Chooses a format's forms: the layouts that it tries in turn, and perhaps free-form text after
//! them.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::column::counts::by_layout::LayoutCounts;
use crate::column::format::stored::FREE_FORM;
use crate::column::options::Options;
use crate::lenient::{BySeparator, DateOrder};

/// Trying more forms in turn would be slower than `lenient`.
const MAX_FORMS: usize = 4;

/// Merges each layout into another whose parser reads its rows too. If each of two reads the
/// other's, the commoner stays. The result has the commonest first.
pub(super) fn distinct(mut entries: Vec<LayoutCounts>, options: &Options) -> Vec<LayoutCounts> {
    let sort = |entries: &mut [LayoutCounts]| {
        entries.sort_by(|one, other| one.layout.rank().cmp(&other.layout.rank()));
        entries.sort_by_key(|entry| Reverse(entry.rows()));
    };
    let month_takes_dot = options.dates.vocabulary.is_some();
    entries.retain(|entry| entry.rows() > 0);
    sort(&mut entries);
    for index in (0..entries.len()).rev() {
        let narrow = entries.remove(index);
        match entries.iter_mut().find(|wide| wide.layout.covers(&narrow.layout, month_takes_dot)) {
            Some(wide) => wide.merge(&narrow, 0),
            None => entries.insert(index, narrow),
        }
    }
    sort(&mut entries);
    entries
}

/// The names of the forms to try in turn. `free_form` is the number of rows that only `lenient`
/// reads. Rare layouts are left to `lenient` too.
pub(super) fn names(
    entries: &[LayoutCounts],
    free_form: usize,
    orders: BySeparator<Option<DateOrder>>,
) -> Vec<String> {
    let (mut forms, mut has_free_form) = (Vec::new(), free_form > 0);
    for entry in entries {
        let order = orders[entry.separator as usize];
        let rows = entry.sure.read_in(order).count + entry.doubtful.read_in(order).count;
        let Some(layout) = entry.layout_in(order).filter(|_| rows > 0) else { continue };
        // `lenient` refuses bare numbers and rows in doubt, so these need a form of their own.
        let is_needed = entry.layout.is_bare_number() || entry.doubt.is_some();
        if is_needed || forms.len() < MAX_FORMS && rows * MAX_FORMS > free_form {
            forms.push(layout.to_string());
        } else {
            has_free_form = true;
        }
    }
    forms.extend(has_free_form.then(|| FREE_FORM.into()));
    forms
}
