//! What most rows of a sample are like, and how another row compares.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::class::{Class, has_digit, is_year};
use crate::read::Row;

#[derive(Default)]
pub(super) struct Profile {
    /// How many cells the usual row has, and how many without the empty ones at its end.
    pub(super) width: usize,
    pub(super) reach: usize,
    is_spaced: bool,
    typed: Vec<TypedColumn>,
}

/// A column in which at least half of the cells that are not blank are values of one class.
struct TypedColumn {
    index: usize,
    class: Class,
    is_mostly_filled: bool,
    has_years: bool,
}

/// How many of a row's cells in typed columns are of their column's class, and how many are not.
#[derive(Clone, Copy, Default)]
pub(super) struct Votes {
    pub(super) values: usize,
    pub(super) names: usize,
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
            match column.is_value(row.cell(column.index)) {
                Some(true) => votes.values += 1,
                Some(false) => votes.names += 1,
                None => {}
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
        self.finds_a_value(row)
            && self.votes(row).values * 2 > expected
            && !self.has_names(row)
            && !self.is_remark(row)
    }

    /// Whether a row could be a header. In `day,1,2,3` only the first cell shows that.
    pub(super) fn has_names(&self, row: &Row) -> bool {
        let Votes { values, names } = self.votes(row);
        let first = self.typed.first().filter(|column| column.index == 0);
        names > values || first.is_some_and(|column| column.is_value(row.cell(0)) == Some(false))
    }

    /// Whether a row has a plain word in each typed column that it reaches, and reaches one. This
    /// is asked of every row, and for most the first digit answers it.
    #[inline]
    pub(super) fn has_only_names(&self, row: &Row) -> bool {
        let cells = || self.typed.iter().map(|column| row.cell(column.index));
        let is_word = |cell| Class::of(cell) == Class::Words;
        !cells().take(row.len()).any(has_digit)
            && cells().take(row.len()).any(is_word)
            && !self.finds_a_value(row)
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
            has_years: cells().filter(|cell| is_year(cell)).count() * 4 >= classes.len(),
        })
    }

    /// `None` for a blank. A year above other numbers is a name, as in `country,2023,2024`.
    fn is_value(&self, cell: &str) -> Option<bool> {
        let class = Class::of(cell);
        (class != Class::Blank).then(|| class == self.class && (self.has_years || !is_year(cell)))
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
