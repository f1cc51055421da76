//! What became of one column's cells.

use fallible_formats::column::{Kind, Options, Survey, Value};
use fallible_formats::{Error, ErrorKind};

use crate::columns::{Column, Habit, Storage};
use crate::message::{Result, visible};

const SHOWN_REJECTS: usize = 3;

#[derive(Default)]
pub(crate) struct Tally {
    pub(crate) values: usize,
    pub(crate) rejects: usize,
    /// The first rejects, with their lines.
    pub(crate) explained: Vec<(usize, Error)>,
    /// Blanks that had text, such as `N/A`, and the first of them.
    pub(crate) blanks: usize,
    pub(crate) first_blank: String,
    /// Whether a value has shown the column's order or decimal mark. Until then, the rejects are
    /// surveyed, since they may show the other.
    is_habit_shown: bool,
    rejected: Option<Box<Survey>>,
}

impl Tally {
    #[inline]
    pub(super) fn add_value(&mut self, value: &Value<'_>) {
        self.values += 1;
        self.is_habit_shown = self.is_habit_shown || Habit::is_shown_by(value);
    }

    pub(super) fn add_blank(&mut self, cell: &str) {
        if !cell.trim().is_empty() {
            if self.blanks == 0 {
                cell.trim().clone_into(&mut self.first_blank);
            }
            self.blanks += 1;
        }
    }

    pub(super) fn add_reject(&mut self, line: usize, cell: &str, column: &Column) {
        self.rejects += 1;
        if self.rejects <= SHOWN_REJECTS {
            self.explained.push((line, explain(cell, column)));
        }
        if !self.is_habit_shown && Habit::of(&column.kind).is_some() {
            self.rejected.get_or_insert_with(|| Survey::new(&Options::new()).into()).add(cell);
        }
    }

    /// Fails if the cells show that the column is not of the kind that a schema gave it.
    pub(super) fn check_fit(&self, column: &Column) -> Result<()> {
        let Some((line, error)) = self.explained.first() else { return Ok(()) };
        let (rejects, cells) = (self.rejects, self.rejects + self.values);
        let cause = if rejects > self.values {
            format!("{rejects} of {cells} cells are rejects")
        } else if let Some(habit) = self.other_habit(&column.kind) {
            format!("its cells show another {}", habit.name())
        } else {
            return Ok(());
        };
        let (title, kind, first) =
            (column.title(), visible(&column.kind.to_string()), error.report());
        Err(format!("{title}, does not fit the schema's {kind}: {cause}\n  line {line}: {first}")
            .into())
    }

    /// If only the rejects show a habit, and it is another, the values that were read are wrong.
    fn other_habit(&self, kind: &Kind) -> Option<Habit> {
        let rejected = self.rejected.as_ref().filter(|_| !self.is_habit_shown)?;
        let (own, shown) = (Habit::of(kind)?, Habit::of(&rejected.detect().ok()?)?);
        (shown != own && shown.cure() == own.cure()).then_some(shown)
    }
}

/// Why a cell is a reject.
pub(super) fn explain(cell: &str, column: &Column) -> Error {
    column.kind.parse(cell).err().unwrap_or_else(|| {
        let storage = match (column.storage, &column.kind) {
            (Some(Storage::Decimal), Kind::Decimals(it)) => format!("decimal(38, {})", it.places()),
            (storage, _) => storage.map(|it| it.to_string()).unwrap_or_default(),
        };
        let message = format_args!("the column's type in Parquet, {storage}, cannot hold this");
        Error::new(ErrorKind::OutOfRange, message).at(0..cell.len()).with_input(cell)
    })
}
