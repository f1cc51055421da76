//! Adds up the numbers of a duration, exactly.

use core::ops::Range;

use fallible_core::{Error, ErrorKind, bail, ensure, fallible};

use super::Duration;
use super::unit::Unit;
use super::value::MAX_NANOS;

#[derive(Default)]
pub(super) struct Sum {
    total: Duration,
    last_unit: Option<Unit>,
}

#[fallible(deep, strict)]
impl Sum {
    /// Adds so many of `unit`: a `whole` number, and the digits of a `fraction`.
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        whole: u64,
        fraction: &[u8],
        unit: Unit,
        span: Range<usize>,
    ) -> Result<(), Error> {
        let last = self.last_unit.replace(unit);
        ensure!(
            last.is_none_or(|last| unit.is_smaller_than(last)),
            out_of_order(last.unwrap_or(unit), unit, span)
        );
        let Some(fraction) = fraction_of(unit.size(), fraction) else { bail!(inexact(unit, span)) };
        let amount = u128::from(whole) * u128::from(unit.size()) + u128::from(fraction);
        self.increase(unit, amount).ok_or_else(|| overflow(unit, span))
    }
}

impl Sum {
    #[inline(always)]
    fn increase(&mut self, unit: Unit, amount: u128) -> Option<()> {
        let Duration { months, days, nanos, .. } = &mut self.total;
        if unit.is_smaller_than(Unit::Day) {
            *nanos = Some(*nanos + amount).filter(|&sum| sum <= MAX_NANOS)?;
        } else if unit.is_smaller_than(Unit::Month) {
            *days = days.checked_add(amount.try_into().ok()?)?;
        } else {
            *months = months.checked_add(amount.try_into().ok()?)?;
        }
        Some(())
    }

    #[inline(always)]
    pub(super) fn last_unit(&self) -> Option<Unit> {
        self.last_unit
    }

    #[inline(always)]
    pub(super) fn total(&self) -> Duration {
        self.total
    }
}

/// `size` times `0.digits`, if that is a whole number.
///
/// This is long multiplication from the last digit on, so any number of digits fits. Each step
/// gives one decimal place of the product, and all of those must be zero.
#[inline(always)]
fn fraction_of(size: u64, digits: &[u8]) -> Option<u64> {
    digits.iter().try_rfold(0, |carry, digit| {
        let product = u64::from(digit - b'0') * size + carry;
        product.is_multiple_of(10).then_some(product / 10)
    })
}

#[cold]
fn out_of_order(last: Unit, unit: Unit, span: Range<usize>) -> Error {
    let (is_repeated, last, unit) = (last == unit, last.plural(), unit.plural());
    let error = if is_repeated {
        Error::new(
            ErrorKind::Unexpected,
            format_args!("expected each unit once, found {unit} again"),
        )
    } else {
        let message = format_args!("expected larger units first, found {unit} after {last}");
        Error::new(ErrorKind::Unexpected, message)
    };
    error.at(span)
}

#[cold]
fn inexact(unit: Unit, span: Range<usize>) -> Error {
    let base = unit.base().plural();
    let message = format_args!("expected a whole number of {base}, found a fraction of one");
    Error::new(ErrorKind::OutOfRange, message).at(span)
}

#[cold]
fn overflow(unit: Unit, span: Range<usize>) -> Error {
    let (most, unit) = match unit.base() {
        Unit::Nanosecond => (u64::MAX, Unit::Second),
        base => (u32::MAX.into(), base),
    };
    let message = format_args!("expected at most {most} {} in all, found more", unit.plural());
    Error::new(ErrorKind::Overflow, message).at(span)
}
