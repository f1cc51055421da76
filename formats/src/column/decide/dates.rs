//! From the counts of a column of dates, months or times to its format.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::mem;

use super::century;
use super::forms::{distinct, names};
use super::non_dates::expect_mostly;
use super::order::{self, SettledOrders};
use crate::column::assumption::Assumption;
use crate::column::counts::by_kind::KindCounts;
use crate::column::counts::by_layout::LayoutCounts;
use crate::column::counts::by_order::RowsByOrder;
use crate::column::counts::dates::DateCounts;
use crate::column::counts::rows::Rows;
use crate::column::doubt::{Doubt, doubt};
use crate::column::format::date::Format;
use crate::column::format::stored::FREE_FORM;
use crate::column::options::Options;
use crate::date::extent::Extent;
use crate::lenient::{BySeparator, DateOrder};

/// The format of the patterns and epochs in the options, if they read half of the values.
pub(crate) fn given(
    counts: &KindCounts<'_>,
    options: &Options,
    extent: Extent,
) -> Option<Result<Format, Doubt>> {
    let given: Vec<_> =
        counts.given.iter().filter(|(it, own)| it.extent == extent && own.telling > 0).collect();
    if given.iter().map(|(_, own)| own.telling).sum::<usize>() * 2 < counts.values().max(1) {
        return None;
    }
    let names: Vec<&str> = given.iter().map(|(it, _)| it.parser.name()).collect();
    let years = given.iter().fold(0, |years, (_, own)| years | own.read.short_years[0]);
    let mut options = options.clone();
    // A pattern has its own order.
    options.dates.orders = [None; _];
    Some(with_century(&names, years, options, extent, Vec::new()))
}

/// The format that the rows have shown, and the rows that it will refuse for their order.
pub(crate) fn found(
    mut counts: DateCounts,
    mut options: Options,
    extent: Extent,
) -> Result<(Format, Rows), Doubt> {
    drop_misreadings(&mut counts.by_layout);
    let values = counts.junk.count + counts.rows();
    if values == 0 {
        return Err(doubt!(Empty, "empty column: it has no value but blanks"));
    }
    dissolve_unproven(&mut counts, values);
    let dates = values - counts.junk.count;
    expect_mostly(dates, values, &counts.junk, &options)?;

    let by_separator = all_dates(&counts);
    let SettledOrders { orders, fault, has_clear_strays, mut assumptions } =
        match options.dates.any_order() {
            Some(order) => order::impose(&by_separator, order),
            None => order::settle(&by_separator),
        };
    let read = rows_read(&by_separator, orders);
    // Dates whose order is not settled are passed over like junk, but only if they are a minority.
    if let Some(fault) = fault.filter(|_| read <= dates - read || read < values - read) {
        return Err(fault);
    }
    expect_mostly(read, values, &counts.junk, &options)?;

    options.dates.orders = orders;
    let years = short_years(&by_separator, orders);
    assumptions.extend(other_assumptions(&counts, years));
    let entries = distinct(counts.by_layout, &options);
    let names = names(&entries, rows_read(&counts.free_form, orders), orders);
    let mut names: Vec<&str> = names.iter().map(String::as_str).collect();
    // A column with words was likely typed by hand, so `lenient` may read the rows that have no
    // settled order but only one reading. In a column of digits alone, such a row is a fault.
    let is_by_hand = || entries.iter().any(|entry| entry.layout.has_words());
    if has_clear_strays && !names.contains(&FREE_FORM) && is_by_hand() {
        names.push(FREE_FORM);
    }
    let mut unread = Rows::default();
    by_separator
        .iter()
        .zip(orders)
        .for_each(|(by_order, order)| unread.merge(&by_order.unread_in(order), 0));
    Ok((with_century(&names, years, options, extent, assumptions)?, unread))
}

/// Settles the century, and makes the format. `years` has a bit for each two-digit year in the
/// rows.
fn with_century(
    names: &[&str],
    years: u128,
    mut options: Options,
    extent: Extent,
    mut assumptions: Vec<Assumption>,
) -> Result<Format, Doubt> {
    if years != 0 && options.first_year().is_none() {
        if let Some(first) = century::first_year(years)? {
            options = options.two_digit_years_from(first);
        }
        assumptions.push(Assumption::Century { first: options.dates.latest_year() - 99 });
    }
    assumptions.sort_by_cached_key(ToString::to_string);
    assumptions.dedup();
    let mut format = Format::new(names, options, extent).map_err(|it| Doubt::of_error(&it))?;
    format.assumptions = assumptions;
    Ok(format)
}

fn rows_read(by_separator: &[RowsByOrder], orders: BySeparator<Option<DateOrder>>) -> usize {
    by_separator.iter().zip(orders).map(|(by_order, order)| by_order.read_in(order).count).sum()
}

fn other_assumptions(counts: &DateCounts, short_years: u128) -> impl Iterator<Item = Assumption> {
    const DAYS: u128 = (1 << 32) - 2;
    let is_custom = counts.may_start_with_year && short_years & !DAYS == 0;
    let doubts = counts.by_layout.iter().filter_map(|entry| entry.doubt.as_deref());
    (doubts.map(|readings| Assumption::LikeOtherRows { readings: readings.into() }))
        .chain(is_custom.then_some(Assumption::ShortYearLast))
        .chain(counts.has_us_zone.then_some(Assumption::UsZone))
}

/// A bit for each year of two digits that is read.
fn short_years(by_separator: &[RowsByOrder], orders: BySeparator<Option<DateOrder>>) -> u128 {
    by_separator.iter().zip(orders).fold(0, |years, (by_order, order)| {
        years
            | by_order.read_in(order).short_years[usize::from(order == Some(DateOrder::YearFirst))]
    })
}

/// The rows of all layouts and of free-form text together, by separator.
fn all_dates(counts: &DateCounts) -> BySeparator<RowsByOrder> {
    let mut all = counts.free_form.clone();
    for LayoutCounts { separator, sure, doubtful, .. } in &counts.by_layout {
        all[*separator as usize].merge(sure, 0);
        all[*separator as usize].merge(doubtful, 0);
    }
    all
}

/// Drops each layout that [misreads](crate::lenient::for_column::layout::Layout::is_misreading_of)
/// the rows of another. Those rows are not counted, and the other layout's parser will read them.
fn drop_misreadings(entries: &mut Vec<LayoutCounts>) {
    while let Some(index) = (entries.iter())
        .position(|own| entries.iter().any(|other| own.layout.is_misreading_of(&other.layout)))
    {
        entries.remove(index);
    }
}

/// Gives up each layout whose doubt is not settled. Bare numbers are given up too, unless they are
/// at least half of the values.
fn dissolve_unproven(counts: &mut DateCounts, values: usize) {
    let is_bare = |entry: &LayoutCounts| entry.layout.is_bare_number();
    let numbers: usize =
        counts.by_layout.iter().filter(|own| is_bare(own)).map(LayoutCounts::rows).sum();
    for entry in mem::take(&mut counts.by_layout) {
        if entry.is_settled() && (!is_bare(&entry) || numbers >= values - numbers) {
            counts.by_layout.push(entry);
        } else {
            counts.dissolve(&entry, 0);
        }
    }
}
