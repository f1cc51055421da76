//! Finds the kind of each column from its cells, and from its neighbours.

use fallible_formats::column::{Cure, Doubt, Kind, Options, Survey};

use super::Column;
use super::habit::Habit;
use crate::find::Table;
use crate::flags::{Flags, flag};
use crate::message::Result;
use crate::read::Task;

pub(crate) fn detect(table: &Table, flags: &Flags) -> Result<Vec<Column>> {
    let options = flags.columns.options(&table.names)?;
    let is_text = flags.columns.texts(&table.names)?;
    let wanted =
        options.iter().zip(is_text).map(|(options, is_text)| (!is_text).then(|| options.clone()));
    let mut columns = survey(table, wanted.enumerate())?;
    settle_by_neighbours(table, &mut columns, &options)?;
    Ok(columns)
}

/// Detects the columns at these places in one pass. Those without options are text. Padding, which
/// has neither a name nor a value, is left out.
fn survey(
    table: &Table,
    wanted: impl Iterator<Item = (usize, Option<Options>)>,
) -> Result<Vec<Column>> {
    struct Pending {
        index: usize,
        survey: Option<Survey>,
        next_line: usize,
        is_used: bool,
    }
    let pending = |(index, options): (usize, Option<Options>)| {
        let (survey, is_used) = (options.as_ref().map(Survey::new), !table.names[index].is_empty());
        Pending { index, survey, next_line: 0, is_used }
    };
    let mut columns: Vec<Pending> = wanted.map(pending).collect();
    table.for_each_row(Task::Surveying, |row| {
        for column in columns.iter_mut().take_while(|column| column.index < row.len()) {
            let cell = row.cell(column.index);
            column.is_used = column.is_used || !cell.trim().is_empty();
            if let Some(survey) = &mut column.survey {
                survey.add_blanks(row.line - column.next_line);
                survey.add(cell);
                column.next_line = row.line + 1;
            }
        }
        Ok(())
    })?;
    let finish = |Pending { index, survey, .. }| {
        let kind = survey.as_ref().map_or(Ok(Kind::Text { doubt: None }), Survey::detect)?;
        let has_doubt = matches!(kind, Kind::Text { doubt: Some(_) });
        let doubt = survey.filter(|_| has_doubt).and_then(|survey| survey.doubt());
        Ok(Column { doubt, ..Column::new(index, &table.names[index], kind) })
    };
    columns.into_iter().filter(|column| column.is_used).map(finish).collect()
}

/// Surveys again each column that only lacks an order or a decimal mark, if the others agree on one.
fn settle_by_neighbours(table: &Table, columns: &mut [Column], options: &[Options]) -> Result<()> {
    let shared = [Cure::Order, Cure::Decimal].map(|cure| {
        let mut shown = columns.iter().filter_map(|column| {
            let (habit, options) = (Habit::of(&column.kind)?, &options[column.index]);
            // What a flag says of one column is no evidence about another.
            let is_given = habit.apply(options.clone()) == *options;
            (habit.cure() == cure && !is_given).then_some((habit, column))
        });
        let (habit, first) = shown.next()?;
        shown.all(|(other, _)| other == habit).then(|| (habit, first.title()))
    });
    let shared_for = |column: &Column| {
        let cure = column.doubt.as_ref().and_then(Doubt::unsettled)?;
        shared.iter().flatten().find(|(habit, _)| habit.cure() == cure)
    };
    let open: Vec<_> =
        columns.iter_mut().filter_map(|column| Some((shared_for(column)?, column))).collect();
    if open.is_empty() {
        return Ok(());
    }
    let wanted = open.iter().map(|((habit, _), column)| {
        (column.index, Some(habit.apply(options[column.index].clone())))
    });
    let found = survey(table, wanted)?;
    for (((habit, neighbour), column), found) in open.into_iter().zip(found) {
        if !found.is_text() {
            let what = habit.name();
            let settled = format!("the {what} is that of {neighbour} ({})", flag(habit.cure()));
            *column = Column { settled: Some(settled), ..found };
        }
    }
    Ok(())
}
