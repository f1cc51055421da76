//! Reads one value of a column in every order of day, month and year.

use alloc::vec::Vec;

use fallible_core::Cursor;

use super::facts::{FittingOrders, LayoutFacts};
use super::layout::Element;
use super::{month_time, specifiers};
use crate::date::extent::Extent;
use crate::date::zones;
use crate::lenient::grammar::legend::Slot;
use crate::lenient::grammar::sentence::Sentence;
use crate::lenient::grammar::tokenize;
use crate::lenient::lex::full_width::AsciiCopy;
use crate::lenient::lex::token::{Token, TokenKind, Tokens};
use crate::lenient::lex::{trim, words};
use crate::lenient::options::Options;
use crate::lenient::order::{DateOrder, Orders};
use crate::lenient::value::{self, date};
use crate::lenient::{doubts, standards};
use crate::{Moment, input};

/// What one date, month or time says about its column.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Examined {
    pub(crate) facts: LayoutFacts,
    pub(crate) fits: FittingOrders,
    /// Its value in each `DateOrder`, leaving aside any doubt.
    pub(crate) moments: [Option<Moment>; 3],
    /// If it is in doubt: its two readings in words, and whether its digits favour the second.
    pub(crate) doubt: Option<(&'static str, bool)>,
    /// Whether the offset comes from a name such as `CST`, taken for the US zone.
    pub(crate) has_us_zone: bool,
    /// Whether it is like `24-Sep-13`, with the year taken to be last.
    pub(crate) may_start_with_year: bool,
    /// Whether other digits might give it another shape.
    pub(crate) depends_on_digits: bool,
}

/// Why a text is no date, month or time.
#[derive(Clone, Copy)]
pub(crate) enum Mismatch {
    /// It fits no shape. That holds with any other digits, and any other words after its first
    /// `reach` bytes.
    Shapeless { reach: usize },
    /// It has no value, but might have one with other digits.
    Impossible,
}

/// Reads `input` in every order. Leaves the elements of its layout in `pattern`, or leaves that
/// empty if no pattern can express it. The caller lends the list, so that no row has to allocate.
pub(crate) fn examine(
    input: &[u8],
    options: &Options,
    pattern: &mut Vec<Element>,
) -> Result<Examined, Mismatch> {
    pattern.clear();
    input::start_opt(input).ok_or(Mismatch::Shapeless { reach: 0 })?;
    let range = trim::trim(input);
    let text = &input[range.clone()];
    let mut tokens = Tokens::empty(input);
    tokenize::with_english(&mut tokens, range, options);
    let mut sentence = Sentence::new(&tokens);
    if let Err(stuck) = sentence.read(options.year.is_some()) {
        if let Some(narrowed) = AsciiCopy::of(input) {
            let examined = examine(narrowed.text(), options, &mut Vec::new()).ok();
            return examined
                .filter(|it| it.facts.extent == Extent::Date)
                .ok_or(Mismatch::Impossible);
        }
        let part = |extent| Sentence::of_part(&tokens, extent);
        let Some(part) = part(Extent::Time).or_else(|| part(Extent::Month)) else {
            let mail = standards::irregular_mail(text, options).map(Examined::by_standard);
            return mail.ok_or_else(|| mismatch(&tokens, stuck.index));
        };
        sentence = part;
    }
    if is_only_borrowed(&tokens, options) {
        let mail = standards::irregular_mail(text, options).map(Examined::by_standard);
        return mail.ok_or(Mismatch::Shapeless { reach: input.len() });
    }
    let Some(examined) = Examined::new(&sentence, options) else {
        return standards::usual(text, options)
            .map(Examined::by_standard)
            .ok_or(Mismatch::Impossible);
    };
    if specifiers::write(&sentence, pattern).is_none() {
        pattern.clear();
    }
    Ok(examined)
}

/// Whether a text has only English names, of which the options' language lacks one. `lenient` reads
/// English in every language. If such rows counted for German, one German row would make a column
/// of English ones German.
fn is_only_borrowed(tokens: &Tokens<'_>, options: &Options) -> bool {
    let Some(vocabulary) = options.vocabulary else { return false };
    let all = (Tokens::FIRST..Tokens::CAPACITY).map(|index| tokens.get(index));
    let names = all.filter(|token| matches!(token.kind, TokenKind::Month | TokenKind::Weekday));
    let mut names = names.map(|token| input::word(tokens.text(token)));
    names.clone().all(|name| name.is_ascii() && words::english(name).is_some())
        && names.any(|name| vocabulary.find(name).is_none())
}

/// Why the tokens of a date that was `stuck` at one of them are refused.
fn mismatch(tokens: &Tokens<'_>, stuck: usize) -> Mismatch {
    // Twelve digits are a date and a time only if they start with 19 or 20.
    let token = tokens.get(stuck);
    let has_twelve = token.kind == TokenKind::ManyDigits && token.len() == "YYYYMMDDhhmm".len();
    if has_twelve || tokens.depends_on_digits {
        return Mismatch::Impossible;
    }
    Mismatch::Shapeless { reach: reach(tokens, stuck) }
}

/// The end of the first word that no shape could get past, from the token at which a date was
/// `stuck`.
fn reach(tokens: &Tokens<'_>, stuck: usize) -> usize {
    let mut rest = (stuck..Tokens::CAPACITY).map(|index| tokens.get(index));
    let is_last = |token: &Token| {
        matches!(token.kind, TokenKind::Unknown | TokenKind::ZoneName | TokenKind::End)
    };
    rest.find(is_last).map_or(tokens.input.len(), |token| token.span().end)
}

impl Examined {
    fn new(sentence: &Sentence<'_>, options: &Options) -> Option<Self> {
        let facts = LayoutFacts::new(sentence);
        if facts.extent != Extent::Date {
            let moment = month_time::resolve_opt(sentence, options)?;
            let fits = facts.fitting_orders(moment.date(), DateOrder::DayFirst, options);
            return Some(Self { facts, fits, ..Self::by_standard(moment) });
        }
        let moment = |order| {
            let dated = value::resolve_opt(sentence, options, Some(order))?;
            value::without_region_opt(sentence.tokens.input, dated)
        };
        let moments = match facts.orders {
            Orders::NONE => [moment(DateOrder::DayFirst); 3],
            _ => DateOrder::ALL.map(moment),
        };
        let order = DateOrder::ALL.into_iter().find(|&order| moments[order as usize].is_some())?;
        let mut fits = facts.fitting_orders(
            date::resolve_opt(sentence, options, Some(order))?,
            order,
            options,
        );
        fits.without_value =
            fits.orders.and(Orders::that(|order| moments[order as usize].is_none()));
        let [day, month, year] =
            [Slot::Day, Slot::Month, Slot::Year].map(|slot| sentence.get(slot));
        let may_start_with_year = [day.kind, year.kind] == [TokenKind::Digits2; 2]
            && [day, month, year].is_sorted_by_key(|token| token.span().start);
        let doubt = doubts::find(sentence).map(|doubt| (doubt.readings, doubt.is_likely));
        let has_us_zone = has_us_zone(sentence, options);
        fits.is_clear &= doubt.is_none();
        let depends_on_digits = sentence.tokens.depends_on_digits;
        Some(Self {
            facts,
            fits,
            moments,
            doubt,
            has_us_zone,
            may_start_with_year,
            depends_on_digits,
        })
    }

    fn by_standard(moment: Moment) -> Self {
        Self { moments: [Some(moment); 3], ..Self::default() }
    }
}

fn has_us_zone(sentence: &Sentence<'_>, options: &Options) -> bool {
    let tokens = || sentence.zones().map(|index| sentence.tokens.get(index));
    let is_us_zone = |name: &[u8]| {
        let is_given = options.zones.eat(&mut Cursor::new(name)).is_some();
        name.len() == 3 && zones::of_mail(name).is_some_and(|seconds| seconds != 0) && !is_given
    };
    tokens().any(|token| is_us_zone(sentence.tokens.text(token)))
        && !tokens().any(|token| token.kind.is_digits())
}
