//! What most rows of a sample are like, and how another row compares.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use super::class::{Class, has_digit, is_prose, is_whole, is_year};
use crate::read::Row;

#[derive(Default)]
pub(super) struct Profile {
    /// How many cells the usual row has, and how many without the empty ones at its end.
    pub(super) width: usize,
    pub(super) reach: usize,
    is_spaced: bool,
    starts_with_prose: bool,
    typed: Vec<TypedColumn>,
}

/// A column in which at least half of the cells that are not blank are values of one class.
struct TypedColumn {
    index: usize,
    class: Class,
    is_mostly_filled: bool,
    has_years: bool,
    has_whole_numbers: bool,
}

/// How a row's cells in typed columns compare with their columns.
#[derive(Clone, Copy, Default)]
pub(super) struct Votes {
    /// Of the column's class.
    pub(super) values: usize,
    /// Of another class.
    pub(super) names: usize,
    /// A year above other numbers, which may be either.
    pub(super) years: usize,
}

impl Profile {
    pub(super) fn of(rows: &[Row]) -> Self {
        let mut voters: Vec<&Row> = rows.iter().collect();
        narrow(&mut voters, |row| row.reach() > 1);
        narrow(&mut voters, |row| !has_label(row));
        let width = usual_width(&voters);
        voters.retain(|row| row.len() == width);
        // The first may be the header.
        let voters = if voters.len() > 1 { &voters[1..] } else { &voters };
        let mut reaches: Vec<usize> = voters.iter().map(|row| row.reach()).collect();
        reaches.sort_unstable();
        Self {
            width,
            reach: reaches.get(reaches.len() / 2).copied().unwrap_or(0),
            is_spaced: voters.iter().all(|row| row.is_spaced()),
            starts_with_prose: voters.iter().any(|row| is_prose(row.cell(0))),
            typed: (0..width).filter_map(|index| TypedColumn::of(voters, index)).collect(),
        }
    }

    pub(super) fn has_values(&self) -> bool {
        !self.typed.is_empty()
    }

    pub(super) fn starts_with_values(&self) -> bool {
        self.typed.first().is_some_and(|column| column.index == 0)
    }

    pub(super) fn votes(&self, row: &Row) -> Votes {
        let mut votes = Votes::default();
        for column in &self.typed {
            let cell = row.cell(column.index);
            match Class::of(cell) {
                Class::Blank => {}
                class if class != column.class => votes.names += 1,
                _ if is_year(cell) && !column.has_years => votes.years += 1,
                _ => votes.values += 1,
            }
        }
        votes
    }

    /// Whether a row has a value where the profile has one.
    pub(super) fn finds_a_value(&self, row: &Row) -> bool {
        let reached = self.typed.iter().take_while(|column| column.index < row.len());
        reached.into_iter().any(|column| Class::of(row.cell(column.index)) == column.class)
    }

    /// Whether a row is like most: it has values in over half of the columns that usually do.
    pub(super) fn fits(&self, row: &Row) -> bool {
        let expected = self.typed.iter().filter(|column| column.is_mostly_filled).count();
        let Votes { values, years, .. } = self.votes(row);
        (values + years) * 2 > expected && !self.has_names(row) && !self.is_remark(row)
    }

    /// Whether a row could be a header. In `day,1,2,3` only the first cell shows that.
    pub(super) fn has_names(&self, row: &Row) -> bool {
        let Votes { values, names, .. } = self.votes(row);
        let first = self.typed.first().filter(|column| column.index == 0);
        let is_name =
            |column: &TypedColumn| ![Class::Blank, column.class].contains(&Class::of(row.cell(0)));
        names > values || first.is_some_and(is_name) || self.has_numbers_for_names(row)
    }

    /// As in `country,2023,2024` above populations, or `sample,400,410` above fractions.
    fn has_numbers_for_names(&self, row: &Row) -> bool {
        let mut seen = HashSet::new();
        let cells = self.typed.iter().map(|column| (column, row.cell(column.index).trim()));
        let are_all_odd = cells.filter(|(_, cell)| !cell.is_empty()).all(|(column, cell)| {
            let is_odd =
                is_year(cell) && !column.has_years || is_whole(cell) && !column.has_whole_numbers;
            is_odd && seen.insert(cell)
        });
        are_all_odd && seen.len() > 1
    }

    /// Whether a row has a word in a typed column, and a value in none. This is asked of every
    /// row, and for most the first digit answers it.
    #[inline]
    pub(super) fn has_only_names(&self, row: &Row) -> bool {
        let cells =
            || self.typed.iter().take(row.len()).map(|column| (column, row.cell(column.index)));
        // Above numbers, `CO2` is a word.
        let may_be_value = |(column, cell): (&TypedColumn, &str)| {
            has_digit(cell)
                && !(column.class == Class::Number && cell.starts_with(char::is_alphabetic))
        };
        !cells().any(may_be_value)
            && cells().any(|(_, cell)| Class::of(cell) == Class::Words)
            && !self.finds_a_value(row)
    }

    /// Whether a row has only its first cell, and that is unlike those of the table.
    pub(super) fn is_lone_remark(&self, row: &Row) -> bool {
        self.reach > 1
            && row.reach() == 1
            && (self.starts_with_values() || is_prose(row.cell(0)) && !self.starts_with_prose)
    }

    /// Whether a row is a title, a label with its value, or prose that a comma has split.
    pub(super) fn is_remark(&self, row: &Row) -> bool {
        self.reach > 1 && (row.reach() == 1 || has_label(row) || row.is_spaced() && !self.is_spaced)
    }
}

impl TypedColumn {
    fn of(rows: &[&Row], index: usize) -> Option<Self> {
        let cells = || rows.iter().map(|row| row.cell(index));
        let classes: Vec<Class> = cells().map(Class::of).filter(|&it| it != Class::Blank).collect();
        let count = |class| classes.iter().filter(|&&other| other == class).count();
        let class = Class::VALUES.into_iter().max_by_key(|&class| count(class))?;
        (count(class) * 2 >= classes.len().max(1)).then(|| Self {
            index,
            class,
            is_mostly_filled: classes.len() * 2 > rows.len(),
            has_years: cells().filter(|cell| is_year(cell)).count() * 2 >= classes.len(),
            has_whole_numbers: cells().any(is_whole),
        })
    }
}

/// The like of `Account:,4711`.
pub(super) fn has_label(row: &Row) -> bool {
    let has_colon = |cell: &str| cell.trim_end().ends_with(':');
    has_colon(row.cell(0)) && !row.cells().take(row.reach()).all(has_colon)
}

/// Keeps the rows that pass, if any does.
fn narrow(rows: &mut Vec<&Row>, passes: impl Fn(&Row) -> bool) {
    if rows.iter().any(|row| passes(row)) {
        rows.retain(|row| passes(row));
    }
}

/// The width that has most cells, not counting one row of each.
fn usual_width(rows: &[&Row]) -> usize {
    let mut counts = BTreeMap::<usize, usize>::new();
    for row in rows {
        *counts.entry(row.len()).or_default() += 1;
    }
    let weight = |&(width, count): &(usize, usize)| ((count - 1) * width, Reverse(width));
    counts.into_iter().max_by_key(weight).map_or(0, |(width, _)| width)
}
