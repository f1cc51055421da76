//! From the counts of a column to its kind.

use alloc::format;
use alloc::string::{String, ToString};
use core::cmp::Reverse;

use fallible_core::{Error, bail};

use super::assumption::Assumption;
use super::census::Census;
use super::evidence::Group;
use super::form::Form;
use super::format::Format;
use super::kind::Kind;
use super::languages::Shares;
use super::options::Options;
use super::parts::{MonthFormat, TimeFormat};
use super::verdict;
use crate::date::extent::Extent;
use crate::lenient::look::Look;
use crate::lenient::{DateOrder, Separator};

/// What a row can count for. Of two with as many rows, the first is taken.
#[derive(Clone, Copy, PartialEq)]
enum Class {
    Numbers,
    Calendar(Extent),
    Booleans,
    Uuids,
    Others,
}

/// How many values in a hundred may be misfits. The less a kind's values stand out from codes and
/// categories, the fewer.
#[derive(Clone, Copy)]
struct Tolerance {
    all: usize,
    /// One with a digit, such as `2.3.1` or `$1M`, is no remark but a value that would be lost.
    with_digits: usize,
    /// So many of those pass in a column of any length.
    slips: usize,
}

impl Tolerance {
    const UNMISTAKABLE: Self = Self { all: 50, with_digits: 50, slips: 0 };
    const MARKED: Self = Self { all: 50, with_digits: 5, slips: 1 };
    const LOOSE_DATES: Self = Self { all: 50, with_digits: 5, slips: 0 };
    const DECIMALS: Self = Self { all: 10, with_digits: 1, slips: 0 };
    const LEAST: Self = Self { all: 1, with_digits: 1, slips: 0 };
}

pub(super) fn kind(shares: &Shares, options: &Options) -> Kind {
    let kind = shares.settle(options, &Extent::ALL).and_then(|settled| {
        let (census, is_language_given) = (&settled.census, options.language.is_some());
        let (options, values) = (&settled.options, census.values());
        let mut kind = Detection { census, options, values, is_language_given }.kind()?;
        if let Kind::Dates(format) | Kind::Months(MonthFormat(format)) = &mut kind {
            format.assumptions.extend(settled.assumption);
        }
        Ok(kind)
    });
    kind.unwrap_or_else(|doubt| Kind::Text { doubt: Some(doubt.message().to_string()) })
}

struct Detection<'a> {
    census: &'a Census,
    options: &'a Options,
    values: usize,
    is_language_given: bool,
}

impl Detection<'_> {
    /// An error says why a column that is much like some kind is text.
    fn kind(&self) -> Result<Kind, Error> {
        for extent in Extent::ALL {
            if let Some(format) = verdict::given(self.census, self.options, extent) {
                return Ok(of_extent(format?, extent));
            }
        }
        let most = self.classes().into_iter().min_by_key(|(_, group)| Reverse(group.rows));
        let Some((class, group)) = most.filter(|(_, it)| it.rows * 2 >= self.values.max(1)) else {
            return Ok(Kind::Text { doubt: None });
        };
        match class {
            Class::Numbers => self.numbers(&group),
            Class::Calendar(extent) => self.calendar(extent, &group),
            Class::Booleans => {
                self.expect(class, "boolean", Tolerance::LEAST, Group::default())?;
                Ok(Kind::Booleans)
            }
            Class::Uuids => Ok(Kind::Uuids),
            Class::Others => Ok(Kind::Text { doubt: self.cure(&group) }),
        }
    }

    fn classes(&self) -> [(Class, Group); 7] {
        let Census { tallies, numbers, booleans, uuids, others, .. } = self.census;
        let [dates, months, times] =
            Extent::ALL.map(|extent| (Class::Calendar(extent), tallies[extent as usize].all()));
        [
            (Class::Numbers, numbers.all()),
            dates,
            months,
            times,
            (Class::Booleans, booleans.clone()),
            (Class::Uuids, uuids.clone()),
            (Class::Others, others.clone()),
        ]
    }

    fn numbers(&self, group: &Group) -> Result<Kind, Error> {
        let mut format = self.census.numbers.format(self.options)?;
        let tolerance = match format.places() {
            _ if self.census.numbers.rows_with_unit() * 2 >= group.rows => Tolerance::MARKED,
            0 => Tolerance::LEAST,
            _ => Tolerance::DECIMALS,
        };
        self.expect(Class::Numbers, "number", tolerance, Group::default())?;
        if self.census.tallies[Extent::Date as usize].rows() * 2 >= group.rows {
            format.assumptions.push(Assumption::NumbersAreNoDates);
        }
        let is_epoch = |form: &Form| matches!(form, Form::Epoch(_));
        if self.census.given.iter().any(|it| is_epoch(&it.form)) {
            format.assumptions.push(Assumption::NumbersAreNoEpochs);
        }
        Ok(if format.places() == 0 { Kind::Integers(format) } else { Kind::Decimals(format) })
    }

    fn calendar(&self, extent: Extent, group: &Group) -> Result<Kind, Error> {
        let tally = &self.census.tallies[extent as usize];
        let rows = |look: Look| tally.looks[look as usize];
        let doubts = Look::ALL.into_iter().filter_map(|look| Some((rows(look), self.doubt(look)?)));
        // A quarter of the rows vouch for the rest.
        if doubts.clone().map(|(rows, _)| rows).sum::<usize>() * 4 > group.rows * 3
            && let Some((_, doubt)) = doubts.max()
        {
            bail!("ambiguous column: values such as {group} may be {doubt}");
        }
        // `Pro 2019` and `Pro 2021` need not be Czech.
        let is_one_short_word = extent == Extent::Month
            && tally.months.is_power_of_two()
            && tally.candidates.iter().all(|it| !it.name.contains("%B"));
        if is_one_short_word && self.options.dates.vocabulary.is_some() && !self.is_language_given {
            bail!(
                "ambiguous column: values such as {group} may be months or names; for months, give `Options::language`"
            );
        }
        let is_sure = rows(Look::Sure) * 2 >= group.rows;
        let tolerance = match extent {
            _ if !is_sure => Tolerance::LOOSE_DATES,
            Extent::Month => Tolerance::MARKED,
            Extent::Date | Extent::Time => Tolerance::UNMISTAKABLE,
        };
        // A mixture is text whatever its order is, so that is said first.
        let expect =
            |unread| self.expect(Class::Calendar(extent), extent.name(), tolerance, unread);
        expect(Group::default())?;
        let (format, unread) = verdict::found(tally.clone(), self.options.clone(), extent)?;
        // Whoever gives the order has said what is to become of those.
        if self.options.dates.any_order().is_none() {
            expect(unread)?;
            if !is_sure && format.order_with(Separator::Dot) == Some(DateOrder::MonthFirst) {
                bail!(
                    "ambiguous column: values such as {group} may be dates or times; give \
                     `Options::order`, or `Options::pattern` with %H.%M.%S"
                );
            }
        }
        Ok(of_extent(format, extent))
    }

    /// The two readings of a look, and what settles them.
    fn doubt(&self, look: Look) -> Option<&'static str> {
        Some(match look {
            Look::Sure | Look::Numbers | Look::Loose | Look::Release => return None,
            Look::Version if self.options.dates.any_order().is_some() => return None,
            Look::Version => "dates or versions; for dates, give `Options::order`",
            Look::Measure if self.is_language_given => return None,
            Look::Measure => "times or measures; for times, give `Options::language`",
            Look::Code => "dates or codes; for dates, give `Options::pattern`",
            Look::Season => "months or seasons; for months, give `Options::pattern`",
            Look::DayOrYear => {
                "months, or days without a year; give `Options::pattern`, such as %b-%y, or \
                 `Options::year`"
            }
            Look::Duration => "times or durations; for times, give `Options::pattern` with %H:%M",
        })
    }

    /// `misfits` are rows that counted for `class`, but that its format refuses.
    fn expect(
        &self,
        class: Class,
        name: &str,
        tolerance: Tolerance,
        mut misfits: Group,
    ) -> Result<(), Error> {
        let (values, mut count) = (self.values, self.values + misfits.rows);
        for (other, group) in self.classes() {
            if other == class {
                count -= group.rows;
            } else if (class, other) != (Class::Numbers, Class::Calendar(Extent::Date)) {
                // A date may be one of the numbers, so it makes no example.
                misfits.merge(&group, 0);
            }
        }
        let with_digits = count.saturating_sub(self.census.words + tolerance.slips);
        if count * 100 > values * tolerance.all
            || with_digits * 100 > values * tolerance.with_digits
        {
            let example =
                if misfits.rows > 0 { format!(", such as {misfits}") } else { String::new() };
            bail!("mixed column: {count} of {values} values are no {name}{example}");
        }
        Ok(())
    }

    fn cure(&self, others: &Group) -> Option<String> {
        let cure = verdict::cure(&others.first_text, self.options)?;
        Some(format!("{others} is a date if you give {cure}"))
    }
}

fn of_extent(format: Format, extent: Extent) -> Kind {
    match extent {
        Extent::Date => Kind::Dates(format),
        Extent::Month => Kind::Months(MonthFormat(format)),
        Extent::Time => Kind::Times(TimeFormat(format)),
    }
}
