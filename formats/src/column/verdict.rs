//! From the counts of a column to its format.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::mem;

use fallible_core::{Error, ErrorKind};

use super::assumption::Assumption;
use super::candidate::{self, Candidate};
use super::cell::{bare_number, is_bare_number};
use super::census::Census;
use super::century;
use super::evidence::{Evidence, Group};
use super::form;
use super::format::Format;
use super::options::Options;
use super::order::{self, Settled};
use super::tally::Tally;
use super::text::FREE_FORM;
use crate::date::calendar::UTC;
use crate::date::extent::Extent;
use crate::lenient::{self, BySeparator, DateOrder, layout};

/// Trying more forms in turn would be slower than `lenient`.
const MAX_FORMS: usize = 4;

/// The format of the patterns and epochs in the options, if they read half of the values.
pub(super) fn given(
    census: &Census,
    options: &Options,
    extent: Extent,
) -> Option<Result<Format, Error>> {
    let given: Vec<_> =
        census.given.iter().filter(|it| it.extent == extent && it.telling > 0).collect();
    if given.iter().map(|it| it.telling).sum::<usize>() * 2 < census.values().max(1) {
        return None;
    }
    let names: Vec<&str> = given.iter().map(|it| it.form.name()).collect();
    let years = given.iter().fold(0, |years, it| years | it.read.short_years[0]);
    let mut options = options.clone();
    // A pattern has its own order.
    options.dates.orders = [None; _];
    Some(with_century(&names, years, options, extent, Vec::new()))
}

/// The format that the rows have shown, and the dates that do not fit its order.
pub(super) fn found(
    mut tally: Tally,
    mut options: Options,
    extent: Extent,
) -> Result<(Format, Group), Error> {
    drop_misreadings(&mut tally.candidates);
    let values = tally.junk.rows + tally.rows();
    if values == 0 {
        return Err(Error::new(ErrorKind::Empty, "empty column: it has no value but blanks"));
    }
    dissolve_unproven(&mut tally, values);
    let dates = values - tally.junk.rows;
    expect_mostly(dates, values, &tally.junk, &options)?;

    let evidence = evidence(&tally);
    let Settled { orders, fault, mut assumptions } = match options.dates.any_order() {
        Some(order) => order::impose(&evidence, order),
        None => order::settle(&evidence),
    };
    let read = rows_read(&evidence, orders);
    // Dates without an order are passed over as junk is: only while they are a minority.
    if let Some(fault) = fault.filter(|_| read <= dates - read || read < values - read) {
        return Err(fault);
    }
    expect_mostly(read, values, &tally.junk, &options)?;

    options.dates.orders = orders;
    let years = short_years(&evidence, orders);
    assumptions.extend(other_assumptions(&tally, years));
    let candidates = distinct(tally.candidates, &options);
    let names = names(&candidates, rows_read(&tally.free_form, orders), orders);
    let mut unread = Group::default();
    evidence.iter().zip(orders).for_each(|(side, order)| unread.merge(&side.unread_in(order), 0));
    Ok((with_century(&names, years, options, extent, assumptions)?, unread))
}

/// `years` has a bit for each year of two digits that is read.
fn with_century(
    names: &[&str],
    years: u128,
    mut options: Options,
    extent: Extent,
    mut assumptions: Vec<Assumption>,
) -> Result<Format, Error> {
    if years != 0 && options.first_year().is_none() {
        if let Some(first) = century::first_year(years)? {
            options = options.two_digit_years_from(first);
        }
        assumptions.push(Assumption::Century { first: options.dates.latest_year() - 99 });
    }
    assumptions.sort_by_cached_key(ToString::to_string);
    assumptions.dedup();
    let mut format = Format::new(names, options, extent)?;
    format.assumptions = assumptions;
    Ok(format)
}

fn rows_read(evidence: &[Evidence], orders: BySeparator<Option<DateOrder>>) -> usize {
    evidence.iter().zip(orders).map(|(side, order)| side.read_in(order).rows).sum()
}

fn other_assumptions(tally: &Tally, short_years: u128) -> impl Iterator<Item = Assumption> {
    const DAYS: u128 = (1 << 32) - 2;
    let is_custom = tally.may_start_with_year && short_years & !DAYS == 0;
    let doubts = tally.candidates.iter().filter_map(|candidate| candidate.doubt.as_deref());
    (doubts.map(|readings| Assumption::LikeOtherRows { readings: readings.into() }))
        .chain(is_custom.then_some(Assumption::ShortYearLast))
        .chain(tally.has_us_zone.then_some(Assumption::UsZone))
}

/// A bit for each year of two digits that is read.
fn short_years(evidence: &[Evidence], orders: BySeparator<Option<DateOrder>>) -> u128 {
    evidence.iter().zip(orders).fold(0, |years, (side, order)| {
        years | side.read_in(order).short_years[usize::from(order == Some(DateOrder::YearFirst))]
    })
}

/// All the dates.
fn evidence(tally: &Tally) -> BySeparator<Evidence> {
    let mut all = tally.free_form.clone();
    for Candidate { separator, sure, doubtful, .. } in &tally.candidates {
        all[*separator as usize].merge(sure, 0);
        all[*separator as usize].merge(doubtful, 0);
    }
    all
}

/// Their rows count for nothing, and are left to the form of the layout that they really have.
fn drop_misreadings(candidates: &mut Vec<Candidate>) {
    while let Some(index) = (candidates.iter())
        .position(|own| candidates.iter().any(|other| own.is_misreading_of(other)))
    {
        candidates.remove(index);
    }
}

/// Drops each layout whose doubt is not settled, and bare numbers unless they are most values.
fn dissolve_unproven(tally: &mut Tally, values: usize) {
    let is_bare = |candidate: &Candidate| candidate::is_bare(&candidate.name);
    let numbers: usize =
        tally.candidates.iter().filter(|own| is_bare(own)).map(Candidate::rows).sum();
    for candidate in mem::take(&mut tally.candidates) {
        if candidate.is_settled() && (!is_bare(&candidate) || numbers >= values - numbers) {
            tally.candidates.push(candidate);
        } else {
            tally.dissolve(&candidate, 0);
        }
    }
}

fn expect_mostly(
    dates: usize,
    values: usize,
    junk: &Group,
    options: &Options,
) -> Result<(), Error> {
    if dates >= values - dates {
        return Ok(());
    }
    let count =
        format_args!("not a column of dates: {} of {values} values are no date", values - dates);
    let Group { rows: 1.., first_row: row, first_text: text, .. } = junk else {
        return Err(Error::new(ErrorKind::Unexpected, count));
    };
    let cause = lenient::parse_with(text, options.dates).err().filter(|_| !is_bare_number(text));
    let cause = cause.unwrap_or_else(|| bare_number(text));
    let cure = cure(text, options).map(|cure| format!(", which needs {cure}")).unwrap_or_default();
    let message = format_args!("{count}, such as row {row}{cure}: {}", cause.message());
    let error = Error::new(ErrorKind::Unexpected, message);
    Err(error.at(cause.span().unwrap_or(0..text.len())).with_input(text))
}

/// Names the option that would make a date of `text`, if there is one.
pub(super) fn cure(text: &[u8], options: &Options) -> Option<&'static str> {
    let span = lenient::parse_with(text, options.dates).err()?.span().unwrap_or_default();
    let culprit = str::from_utf8(&text[span]).unwrap_or_default();
    let is_date = |options: Options| {
        options.languages().iter().any(|language| {
            let matched =
                layout::examine(text, &options.dates.language(language), &mut String::new());
            matched.is_ok_and(|matched| matched.layout.extent == Extent::Date)
        })
    };
    if is_date(options.clone()) {
        None
    } else if options.dates.year.is_none() && is_date(options.clone().year(2000)) {
        Some("`Options::year`")
    } else {
        is_date(options.clone().zone(culprit, UTC)).then_some("`Options::zone`")
    }
}

/// Joins the rarer of two that read alike to the other, and a narrower to a wider. The commonest
/// is left first.
fn distinct(mut candidates: Vec<Candidate>, options: &Options) -> Vec<Candidate> {
    let sort = |candidates: &mut [Candidate]| {
        candidates
            .sort_by(|one, other| candidate::rank(&one.name).cmp(&candidate::rank(&other.name)));
        candidates.sort_by_key(|candidate| Reverse(candidate.rows()));
    };
    candidates.retain(|candidate| candidate.rows() > 0);
    sort(&mut candidates);
    for index in (0..candidates.len()).rev() {
        let narrow = candidates.remove(index);
        match candidates
            .iter_mut()
            .find(|wide| form::covers(&wide.name, &narrow.name, &options.dates))
        {
            Some(wide) => wide.merge(&narrow, 0),
            None => candidates.insert(index, narrow),
        }
    }
    sort(&mut candidates);
    candidates
}

/// The names of the forms to try in turn, beside so many rows of `free_form` text.
fn names(
    candidates: &[Candidate],
    free_form: usize,
    orders: BySeparator<Option<DateOrder>>,
) -> Vec<&str> {
    let (mut forms, mut has_free_form) = (Vec::new(), free_form > 0);
    for candidate in candidates {
        let order = orders[candidate.separator as usize];
        let rows = candidate.sure.read_in(order).rows + candidate.doubtful.read_in(order).rows;
        let Some(name) = candidate.name_in(order).filter(|_| rows > 0) else { continue };
        // `lenient` cannot stand in for these.
        let is_needed = candidate::is_bare(&candidate.name) || candidate.doubt.is_some();
        if is_needed || forms.len() < MAX_FORMS && rows * MAX_FORMS > free_form {
            forms.push(name);
        } else {
            has_free_form = true;
        }
    }
    forms.extend(has_free_form.then_some(FREE_FORM));
    forms
}
