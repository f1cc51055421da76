//! A form that some row has shown, to be tried on the rows after it.

use alloc::boxed::Box;

use super::cell::is_bare_number;
use super::evidence::{ORDERS, Readings, Separator};
use super::form::Form;
use super::sketch::sketch;
use crate::Moment;
use crate::lenient::DateOrder;

pub(super) struct Candidate {
    pub(super) forms: Forms,
    /// How many rows it has read.
    pub(super) rows: usize,
}

pub(super) enum Forms {
    /// A row has one reading.
    Certain(Form),
    /// The same, for `YYYYMMDD` and its like, which may also be a code or an amount.
    BareNumber(Form),
    /// A row has three numbers, and there is a form for each of `ORDERS` that they could be in.
    ByOrder(Separator, Box<[Option<Form>; 3]>),
}

impl Candidate {
    /// A candidate that reads `text` just as `lenient` has read it.
    pub(super) fn learn(text: &[u8], readings: Readings) -> Option<Self> {
        let forms = readings.certain().and_then(|moment| Forms::certain(text, moment));
        Some(Self { forms: forms.or_else(|| Forms::by_order(text, readings))?, rows: 0 })
    }
}

impl Forms {
    fn certain(text: &[u8], moment: Moment) -> Option<Self> {
        let agrees = |form: &Form| form.read_opt(text) == Some(moment);
        let standard = Form::STANDARDS.into_iter().find(agrees);
        let form = standard.or_else(|| sketch(text, None).filter(agrees))?;
        Some(if is_bare_number(text) { Self::BareNumber(form) } else { Self::Certain(form) })
    }

    fn by_order(text: &[u8], readings: Readings) -> Option<Self> {
        let forms = ORDERS.map(|order| sketch(text, Some(order)));
        (Readings::by_forms(&forms, text) == readings)
            .then(|| Self::ByOrder(Separator::of(text), Box::new(forms)))
    }

    pub(super) fn covers(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Certain(this), Self::Certain(other)) if this.covers(other))
    }

    /// The form to keep, given the order that is settled for each separator.
    pub(super) fn choose(self, order_for: impl Fn(Separator) -> Option<DateOrder>) -> Option<Form> {
        match self {
            Self::Certain(form) | Self::BareNumber(form) => Some(form),
            Self::ByOrder(separator, forms) => {
                let settled = order_for(separator)?;
                ORDERS.into_iter().zip(*forms).find(|&(order, _)| order == settled)?.1
            }
        }
    }
}
