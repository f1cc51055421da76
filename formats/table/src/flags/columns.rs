//! The flags that say what columns hold.

use fallible_formats::chrono::FixedOffset;
use fallible_formats::column::{self, Cure, Epoch, Options};
use fallible_formats::lenient::{self, DateOrder};
use fallible_formats::number::DecimalMark;

use super::choice::choose;
use crate::message::Result;

const ORDERS: [(&str, DateOrder); 3] =
    [("dmy", DateOrder::DayFirst), ("mdy", DateOrder::MonthFirst), ("ymd", DateOrder::YearFirst)];
const MARKS: [(&str, DecimalMark); 2] = [(".", DecimalMark::Point), (",", DecimalMark::Comma)];
const EPOCHS: [(&str, Epoch); 5] = [
    ("s", Epoch::Seconds),
    ("ms", Epoch::Milliseconds),
    ("us", Epoch::Microseconds),
    ("ns", Epoch::Nanoseconds),
    ("excel", Epoch::SpreadsheetDays),
];

#[derive(Default)]
pub(crate) struct ColumnFlags {
    texts: Vec<String>,
    groups: Vec<Group>,
    /// The group to which the next flag belongs.
    open: Group,
}

/// Settings for the columns that are named, or for all if none is.
#[derive(Default)]
struct Group {
    columns: Vec<String>,
    settings: Vec<Setting>,
}

type Setting = Box<dyn Fn(Options) -> Options>;

impl ColumnFlags {
    pub(super) fn take(&mut self, flag: &str, value: String) -> Result<()> {
        match flag {
            "text" => self.texts.push(value),
            "column" => {
                if !self.open.settings.is_empty() {
                    self.groups.push(std::mem::take(&mut self.open));
                }
                self.open.columns.push(value);
            }
            _ => self.open.settings.push(setting(flag, value)?),
        }
        Ok(())
    }

    pub(super) fn close(&mut self) -> Result<()> {
        let mut last = std::mem::take(&mut self.open);
        if let ([name, ..], []) = (&*last.columns, &*last.settings) {
            // The flags stand before their columns, so the names move back by one group.
            if self.groups.first().is_none_or(|first| !first.columns.is_empty()) {
                Err(format!("--column {name:?}: expected a flag for it, such as --order"))?;
            }
            for earlier in self.groups.iter_mut().rev() {
                std::mem::swap(&mut earlier.columns, &mut last.columns);
            }
        }
        self.groups.push(last);
        Ok(())
    }

    /// Whether any flag bears on detection.
    pub(super) fn has_options(&self) -> bool {
        self.groups.iter().any(|group| !group.settings.is_empty())
    }

    /// The options of each column.
    pub(crate) fn options(&self, names: &[String]) -> Result<Vec<Options>> {
        let mut all = vec![Options::new(); names.len()];
        for Group { columns, settings } in &self.groups {
            let is_chosen = chosen("column", columns, names)?;
            for (options, is_chosen) in all.iter_mut().zip(is_chosen) {
                if columns.is_empty() || is_chosen {
                    *options = settings.iter().fold(options.clone(), |options, set| set(options));
                }
            }
        }
        // A bad option is better told before a long file is read.
        for same in all.chunk_by(PartialEq::eq) {
            column::detect_with([""], &same[0])?;
        }
        Ok(all)
    }

    /// For each column, whether it is said to be text.
    pub(crate) fn texts(&self, names: &[String]) -> Result<Vec<bool>> {
        chosen("text", &self.texts, names)
    }
}

fn setting(flag: &str, value: String) -> Result<Setting> {
    fn set<T: Copy + 'static>(option: fn(Options, T) -> Options, value: T) -> Setting {
        Box::new(move |options| option(options, value))
    }
    Ok(match flag {
        "order" => set(Options::order, choose(&value, &ORDERS)?),
        "years-from" => set(Options::two_digit_years_from, year(&value)?),
        "year" => set(Options::year, year(&value)?),
        "epoch" => set(Options::epoch, choose(&value, &EPOCHS)?),
        "decimal" => set(Options::decimal, choose(&value, &MARKS)?),
        "language" => set(Options::language, value.parse()?),
        "pattern" => Box::new(move |options| options.pattern(&value)),
        "zone" => {
            let (name, offset) = zone(&value).ok_or("expected the like of IST=+05:30")?;
            Box::new(move |options| options.zone(&name, offset))
        }
        _ => Err("there is no such flag")?,
    })
}

fn year(value: &str) -> Result<i32> {
    Ok(value.parse().ok().filter(|_| value.len() == 4).ok_or("expected a year of four digits")?)
}

fn zone(value: &str) -> Option<(String, FixedOffset)> {
    let (name, offset) = value.split_once('=')?;
    let moment = lenient::parse_opt(format!("2000-01-01 00:00:00 UTC{offset}"));
    Some((name.to_owned(), moment.filter(|_| offset.starts_with(['+', '-']))?.offset()?))
}

/// For each column, whether one of `values` is its name, or else its number.
fn chosen(flag: &str, values: &[String], names: &[String]) -> Result<Vec<bool>> {
    let mut is_chosen = vec![false; names.len()];
    for value in values {
        let has_name = |&index: &usize| names[index].trim() == value.trim();
        let mut found: Vec<usize> = (0..names.len()).filter(has_name).collect();
        if found.is_empty() {
            let number = value.parse().ok().filter(|number| (1..=names.len()).contains(number));
            let unknown = || format!("--{flag} {value:?}: expected one of {names:?}");
            found.push(number.ok_or_else(unknown)? - 1);
        }
        for index in found {
            is_chosen[index] = true;
        }
    }
    Ok(is_chosen)
}

/// The flag that sets an option, as a message names it.
pub(crate) fn flag(cure: Cure) -> &'static str {
    match cure {
        Cure::Order => "`--order`",
        Cure::TwoDigitYearsFrom => "`--years-from`",
        Cure::Zone => "`--zone`",
        Cure::Year => "`--year`",
        Cure::Pattern => "`--pattern`",
        Cure::Epoch => "`--epoch`",
        Cure::Decimal => "`--decimal`",
        Cure::Language => "`--language`",
        _ => "an option that has no flag",
    }
}
