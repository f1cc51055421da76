//! What became of one column's cells.

use fallible_formats::chrono::Datelike;
use fallible_formats::column::{Kind, Options, Survey, Value};
use fallible_formats::{Error, ErrorKind};

use crate::columns::Column;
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
    /// Whether a date was read whose day could not be a month.
    has_sure_day: bool,
    rejected_dates: Option<Box<Survey>>,
}

impl Tally {
    #[inline]
    pub(super) fn add_value(&mut self, value: &Value<'_>) {
        self.values += 1;
        if let (Value::Date(moment), false) = (value, self.has_sure_day) {
            self.has_sure_day = moment.date().day() > 12;
        }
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
        if matches!(&column.kind, Kind::Dates(format) if format.order().is_some())
            && !self.has_sure_day
        {
            self.rejected_dates
                .get_or_insert_with(|| Survey::new(&Options::new()).into())
                .add(cell);
        }
    }

    /// Fails if the cells show that the column is not of the kind that a schema gave it.
    pub(super) fn check_fit(&self, column: &Column) -> Result<()> {
        let Some((line, error)) = self.explained.first() else { return Ok(()) };
        let (rejects, cells) = (self.rejects, self.rejects + self.values);
        let cause = if rejects > self.values {
            format!("{rejects} of {cells} cells are rejects")
        } else if self.has_other_order(&column.kind) {
            "its dates have day and month the other way round".into()
        } else {
            return Ok(());
        };
        let (title, kind, first) =
            (column.title(), visible(&column.kind.to_string()), error.report());
        Err(format!("{title}, does not fit the schema's {kind}: {cause}\n  line {line}: {first}")
            .into())
    }

    /// If only the rejects show an order, and it is another, the dates that were read are wrong.
    fn has_other_order(&self, kind: &Kind) -> bool {
        let shown = self.rejected_dates.as_ref().and_then(|survey| survey.finish().ok()?.order());
        !self.has_sure_day
            && matches!(kind, Kind::Dates(format) if shown.is_some() && shown != format.order())
    }
}

/// Why a cell is a reject.
pub(super) fn explain(cell: &str, column: &Column) -> Error {
    column.kind.parse(cell).err().unwrap_or_else(|| {
        let storage = column.storage.map(|storage| storage.to_string()).unwrap_or_default();
        let message = format_args!("the column's type in Parquet, {storage}, cannot hold this");
        Error::new(ErrorKind::OutOfRange, message).at(0..cell.len()).with_input(cell)
    })
}
