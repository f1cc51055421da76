//! From the counts of a column of numbers to its format.

use alloc::string::String;
use alloc::vec::Vec;

use crate::column::assumption::Assumption;
use crate::column::counts::numbers::NumberCounts;
use crate::column::counts::rows::Rows;
use crate::column::doubt::{Cure, Doubt, doubt};
use crate::column::format::number::NumberFormat;
use crate::column::options::Options;
use crate::number::DecimalMark::{self, Comma, Point};
use crate::number::amount::Unit;

impl NumberCounts {
    /// The format, or why the column is text. A few rows with a rare unit are left to be rejects,
    /// unless they fit the others: one `STD 5` neither makes text of integers nor gives them a
    /// unit.
    pub(super) fn format(&self, options: &Options) -> Result<NumberFormat, Doubt> {
        let Some(rare) = &self.rare else { return self.usual_format(options) };
        let mut joined = self.clone();
        joined.merge(rare, 0);
        let (rows, rare_rows) = (self.all().count, rare.all().count);
        // Rows with a rare unit are tolerated in the same share as rows that are no number at all.
        let most = if self.units.is_some() { rows / 20 + 1 } else { rows / 100 };
        let are_strays = rare_rows <= most && rare_rows * 2 <= rows;
        match joined.usual_format(options) {
            Ok(format) if self.units.is_some() => Ok(format),
            _ if are_strays => self.usual_format(options),
            format => format,
        }
    }

    fn usual_format(&self, options: &Options) -> Result<NumberFormat, Doubt> {
        self.codes.rule_out()?;
        let unit = self.unit()?;
        let (mark, assumptions) = match options.decimal {
            given @ Some(_) => (given, Vec::new()),
            None => self.settle(unit)?,
        };
        let mut places = self.places[0];
        if let Some(mark) = mark {
            let own = mark as usize;
            places = self.places[own].max(if self.either[own].count > 0 { 3 } else { 0 });
            let misfits = &self.only[mark.other() as usize];
            let either: usize = self.either.iter().map(|it| it.count).sum();
            if misfits.count > self.only[own].count + either {
                let doubt = doubt!(Inconsistent, "inconsistent column: ", misfits, " needs a ");
                let doubt = doubt.and(mark.other().name()).and(", but ").and(Cure::Decimal);
                return Err(doubt.and(" says ").and(mark.name()));
            }
        }
        let has_leading_zeros = self.codes.has_leading_zeros;
        let places = u8::try_from(places).unwrap_or(u8::MAX);
        let blanks = options.blanks.clone();
        Ok(NumberFormat { places, mark, unit, has_leading_zeros, blanks, assumptions })
    }

    fn unit(&self) -> Result<Unit, Doubt> {
        let Some([(unit, one), (other_unit, other)]) = &self.units else { return Ok(Unit::NONE) };
        if unit != other_unit {
            let doubt = doubt!(Inconsistent, "inconsistent column: ", one, " and ", other);
            return Err(doubt.and(" have different units"));
        }
        Ok(*unit)
    }

    /// The mark that the rows need, if any does.
    fn settle(&self, unit: Unit) -> Result<(Option<DecimalMark>, Vec<Assumption>), Doubt> {
        let [points, commas] = &self.only;
        let doubtful = self.either.iter().find(|rows| rows.count > 0);
        let (mark, proof) = match (points.count, commas.count, doubtful) {
            (0, 0, None) => return Ok((None, Vec::new())),
            (0, 0, Some(row)) => {
                let mark = self.mark_by(unit).ok_or_else(|| ambiguous(row))?;
                return Ok((Some(mark), Vec::new()));
            }
            (_, 0, _) => (Point, points),
            (0, _, _) => (Comma, commas),
            _ => return Err(inconsistent(points, commas)),
        };
        let text = String::from_utf8_lossy(&proof.first_text).into();
        let is_slight = proof.count == 1 && doubtful.is_some();
        Ok((
            Some(mark),
            Vec::from_iter(is_slight.then_some(Assumption::MarkFromOneRow { mark, text })),
        ))
    }

    /// The mark that makes all rows whole, if their currency has no decimals.
    fn mark_by(&self, unit: Unit) -> Option<DecimalMark> {
        [Point, Comma].into_iter().find(|&mark| {
            self.either[mark as usize].count == 0
                && unit.is_grouped_by(mark.other())
                && self.codes.has_quantity
        })
    }
}

fn ambiguous(row: &Rows) -> Doubt {
    let readings = " may have thousands or three decimal places, and no row settles which";
    doubt!(Ambiguous, "ambiguous column: ", row, readings, "; give ", Cure::Decimal)
        .for_lack_of(Cure::Decimal)
}

fn inconsistent(points: &Rows, commas: &Rows) -> Doubt {
    let doubt =
        doubt!(Inconsistent, "inconsistent column: ", points, " needs a decimal point, but ");
    doubt.and(commas).and(" a decimal comma; give ").and(Cure::Decimal)
}
