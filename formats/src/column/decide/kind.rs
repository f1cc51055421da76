//! From the counts of a column to its kind.

use alloc::format;
use core::cmp::Reverse;

use super::language::InLanguage;
use super::{dates, non_dates};
use crate::column::assumption::Assumption;
use crate::column::counts::by_kind::KindCounts;
use crate::column::counts::rows::Rows;
use crate::column::doubt::{Cure, Doubt, doubt};
use crate::column::format::date::Format;
use crate::column::format::kind::Kind;
use crate::column::format::month_time::{MonthFormat, TimeFormat};
use crate::column::format::parser::DateParser;
use crate::column::options::Options;
use crate::date::extent::Extent;
use crate::lenient::for_column::layout::Specifier;
use crate::lenient::for_column::lookalike::Lookalike;
use crate::lenient::{DateOrder, Separator};

/// The kinds that a row can count for. If two have as many rows, the one listed first is taken.
#[derive(Clone, Copy, PartialEq)]
enum RowKind {
    Numbers,
    Calendar(Extent),
    Booleans,
    Uuids,
    Others,
}

/// What percentage of the values may be of another kind. The more a kind's values look like codes
/// or categories, the lower it is.
#[derive(Clone, Copy)]
struct Tolerance {
    all: usize,
    /// The percentage for those of them that have a digit. It may be lower, since a row such as
    /// `2.3.1` or `$1M` holds a value, which would be lost.
    with_digits: usize,
    /// So many rows with a digit are allowed on top of that, however short the column is.
    slips: usize,
}

impl Tolerance {
    const UNMISTAKABLE: Self = Self { all: 50, with_digits: 50, slips: 0 };
    /// Months, and numbers with a unit.
    const MARKED: Self = Self { all: 50, with_digits: 5, slips: 1 };
    const LOOSE_DATES: Self = Self { all: 50, with_digits: 5, slips: 0 };
    const DECIMALS: Self = Self { all: 10, with_digits: 1, slips: 0 };
    /// Booleans and whole numbers.
    const LEAST: Self = Self { all: 1, with_digits: 1, slips: 0 };
}

/// The kind of a column. The error says why a column that is much like some kind is text.
pub(crate) fn kind(settled: InLanguage<'_>, is_language_given: bool) -> Result<Kind, Doubt> {
    let (counts, options) = (&settled.counts, &settled.options);
    let mut kind =
        Detector { counts, options, values: counts.values(), is_language_given }.kind()?;
    if let Kind::Dates(format) | Kind::Months(MonthFormat(format)) = &mut kind {
        format.assumptions.extend(settled.assumption);
    }
    Ok(kind)
}

struct Detector<'a> {
    counts: &'a KindCounts<'a>,
    options: &'a Options,
    values: usize,
    is_language_given: bool,
}

impl Detector<'_> {
    fn kind(&self) -> Result<Kind, Doubt> {
        for extent in Extent::ALL {
            if let Some(format) = dates::given(self.counts, self.options, extent) {
                return Ok(of_extent(format?, extent));
            }
        }
        let most = self.rows_by_kind().into_iter().min_by_key(|(_, rows)| Reverse(rows.count));
        let Some((kind, rows)) = most.filter(|(_, it)| it.count * 2 >= self.values.max(1)) else {
            return Ok(Kind::Text { doubt: None });
        };
        match kind {
            RowKind::Numbers => self.numbers(&rows),
            RowKind::Calendar(extent) => self.calendar(extent, &rows),
            RowKind::Booleans => {
                self.expect(kind, "boolean", Tolerance::LEAST, Rows::default())?;
                Ok(Kind::Booleans)
            }
            RowKind::Uuids => Ok(Kind::Uuids),
            RowKind::Others => match non_dates::cure(&rows.first_text, self.options) {
                Some(cure) => Err(doubt!(Unexpected, &rows, " is a date if you give ", cure)),
                None => Ok(Kind::Text { doubt: None }),
            },
        }
    }

    fn rows_by_kind(&self) -> [(RowKind, Rows); 7] {
        let KindCounts { by_extent, numbers, booleans, uuids, others, .. } = self.counts;
        let [dates, months, times] =
            Extent::ALL.map(|extent| (RowKind::Calendar(extent), by_extent[extent as usize].all()));
        [
            (RowKind::Numbers, numbers.all()),
            dates,
            months,
            times,
            (RowKind::Booleans, Rows::clone(booleans)),
            (RowKind::Uuids, Rows::clone(uuids)),
            (RowKind::Others, others.clone()),
        ]
    }

    fn numbers(&self, rows: &Rows) -> Result<Kind, Doubt> {
        let mut format = self.counts.numbers.format(self.options)?;
        let tolerance = match format.places() {
            _ if self.counts.numbers.rows_with_unit() * 2 >= rows.count => Tolerance::MARKED,
            0 => Tolerance::LEAST,
            _ => Tolerance::DECIMALS,
        };
        self.expect(RowKind::Numbers, "number", tolerance, Rows::default())?;
        if self.counts.by_extent[Extent::Date as usize].rows() * 2 >= rows.count {
            format.assumptions.push(Assumption::NumbersAreNoDates);
        }
        let is_epoch = |parser: &DateParser| matches!(parser, DateParser::Epoch(_));
        if self.counts.given.iter().any(|(it, _)| is_epoch(&it.parser)) {
            format.assumptions.push(Assumption::NumbersAreNoEpochs);
        }
        Ok(if format.places() == 0 { Kind::Integers(format) } else { Kind::Decimals(format) })
    }

    fn calendar(&self, extent: Extent, rows: &Rows) -> Result<Kind, Doubt> {
        let dates = &self.counts.by_extent[extent as usize];
        let count = |lookalike: Lookalike| dates.lookalikes[lookalike as usize];
        let doubts = Lookalike::ALL
            .into_iter()
            .filter_map(|lookalike| Some((count(lookalike), self.doubt(lookalike, rows)?)));
        // If a quarter of the rows can be nothing else, the rest are taken to be like them.
        if doubts.clone().map(|(count, _)| count).sum::<usize>() * 4 > rows.count * 3
            && let Some((_, doubt)) = doubts.max_by_key(|&(count, _)| count)
        {
            return Err(doubt);
        }
        // One short word in every row may be a name: `Pro 2019` need not be a Czech December.
        let is_one_short_word = extent == Extent::Month
            && dates.months.is_power_of_two()
            && dates.by_layout.iter().all(|it| !it.layout.has(Specifier::MonthName));
        if is_one_short_word && self.options.dates.vocabulary.is_some() && !self.is_language_given {
            return Err(may_be(rows, "months or names; for months, give ", Cure::Language));
        }
        let is_sure = count(Lookalike::Nothing) * 2 >= rows.count;
        let tolerance = match extent {
            _ if !is_sure => Tolerance::LOOSE_DATES,
            Extent::Month => Tolerance::MARKED,
            Extent::Date | Extent::Time => Tolerance::UNMISTAKABLE,
        };
        // Report a mixed column before a doubt about its order, since giving the order would not
        // help.
        let expect =
            |unread| self.expect(RowKind::Calendar(extent), extent.name(), tolerance, unread);
        expect(Rows::default())?;
        let (format, unread) = dates::found(dates.clone(), self.options.clone(), extent)?;
        // If the caller gave the order, rows that do not fit it are rejects and do not make the
        // column text.
        if self.options.dates.any_order().is_none() {
            expect(unread)?;
            if !is_sure && format.order_with(Separator::Dot) == Some(DateOrder::MonthFirst) {
                let doubt = may_be(rows, "dates or times; give ", Cure::Order);
                return Err(doubt.and(", or ").and(Cure::Pattern).and(" with %H.%M.%S"));
            }
        }
        Ok(of_extent(format, extent))
    }

    /// The doubt that a lookalike raises, unless it is harmless or the options have settled it.
    fn doubt(&self, lookalike: Lookalike, rows: &Rows) -> Option<Doubt> {
        let may_be = |readings, cure| may_be(rows, readings, cure);
        Some(match lookalike {
            Lookalike::Nothing | Lookalike::Numbers | Lookalike::Loose | Lookalike::Release => {
                return None;
            }
            Lookalike::Version if self.options.dates.any_order().is_some() => return None,
            Lookalike::Version => may_be("dates or versions; for dates, give ", Cure::Order),
            Lookalike::Measure if self.is_language_given => return None,
            Lookalike::Measure => may_be("times or measures; for times, give ", Cure::Language),
            Lookalike::Code => may_be("dates or codes; for dates, give ", Cure::Pattern),
            Lookalike::Season => may_be("months or seasons; for months, give ", Cure::Pattern),
            Lookalike::DayOrYear => may_be("months, or days without a year; give ", Cure::Pattern)
                .and(", such as %b-%y, or ")
                .and(Cure::Year),
            Lookalike::Duration => {
                may_be("times or durations; for times, give ", Cure::Pattern).and(" with %H:%M")
            }
        })
    }

    /// Fails if too many values are not of this `kind`. `misfits` are rows that were counted for
    /// it, but that its format refuses.
    fn expect(
        &self,
        kind: RowKind,
        name: &str,
        tolerance: Tolerance,
        mut misfits: Rows,
    ) -> Result<(), Doubt> {
        let (values, mut count) = (self.values, self.values + misfits.count);
        for (other, rows) in self.rows_by_kind() {
            if other == kind {
                count -= rows.count;
            } else if (kind, other) != (RowKind::Numbers, RowKind::Calendar(Extent::Date)) {
                // A date may also be a number, so it is no example of a row that is none.
                misfits.merge(&rows, 0);
            }
        }
        let with_digits = count.saturating_sub(self.counts.words + tolerance.slips);
        if count * 100 > values * tolerance.all
            || with_digits * 100 > values * tolerance.with_digits
        {
            let count = format!("mixed column: {count} of {values} values are no {name}");
            let doubt = doubt!(Inconsistent, count);
            return Err(if misfits.count > 0 {
                doubt.and(", such as ").and(&misfits)
            } else {
                doubt
            });
        }
        Ok(())
    }
}

fn may_be(rows: &Rows, readings: &str, cure: Cure) -> Doubt {
    doubt!(Ambiguous, "ambiguous column: values such as ", rows, " may be ", readings, cure)
}

fn of_extent(format: Format, extent: Extent) -> Kind {
    match extent {
        Extent::Date => Kind::Dates(format),
        Extent::Month => Kind::Months(MonthFormat(format)),
        Extent::Time => Kind::Times(TimeFormat(format)),
    }
}
