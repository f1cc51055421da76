//! The parsers that a survey has compiled: one for each layout that its rows have shown, and one
//! for each pattern or epoch in its options. They hold no counts.

use alloc::boxed::Box;
use alloc::string::ToString;
use alloc::vec::Vec;

use crate::column::counts::heap::heap_size;
use crate::column::format::given::GivenParser;
use crate::column::format::parser::DateParser;
use crate::column::options::Options;
use crate::language::Language;
use crate::lenient::for_column::examine::{Examined, Mismatch, examine};
use crate::lenient::for_column::facts::LayoutFacts;
use crate::lenient::for_column::layout::{Element, Layout, Standard};
use crate::lenient::{DateOrder, Orders};
use crate::{Moment, lenient};

/// Reads one layout in one language.
#[derive(Clone)]
pub(super) struct LayoutParser {
    language: Language,
    pub(super) layout: Layout,
    /// A parser for each order of day, month and year, or just one if the layout shows its order.
    /// The one that last read a row is kept first.
    by_order: Box<[(DateOrder, DateParser)]>,
}

impl LayoutParser {
    fn new(
        layout: Layout,
        facts: LayoutFacts,
        language: Language,
        options: &lenient::Options,
    ) -> Self {
        let orders = match facts.orders {
            Orders::NONE => &DateOrder::ALL[..1],
            _ if layout.has_movable_year() => &DateOrder::ALL,
            _ => &[DateOrder::DayFirst, DateOrder::MonthFirst],
        };
        let parser = |&order| {
            let name = layout.in_order(order).to_string();
            Some((order, DateParser::new(&name, options, facts.extent).ok()?))
        };
        let by_order = orders.iter().filter_map(parser).collect();
        Self { language, layout, by_order }
    }

    /// Reads `text` in the first order that fits.
    #[inline(always)]
    pub(super) fn read(
        &mut self,
        text: &[u8],
        options: &lenient::Options,
    ) -> Option<(DateOrder, Moment)> {
        for (index, (order, parser)) in self.by_order.iter().enumerate() {
            if let Some(moment) = parser.read_opt(text, options) {
                let order = *order;
                if index > 0 {
                    self.by_order.swap(0, index);
                }
                return Some((order, moment));
            }
        }
        None
    }

    #[inline(always)]
    pub(super) fn read_by_shortcut(
        &self,
        text: &[u8],
        options: &lenient::Options,
    ) -> Option<(DateOrder, Moment)> {
        let (order, parser) = self.by_order.first()?;
        Some((*order, parser.read_by_shortcut(text, options)?))
    }

    /// Whether it gives the value that `lenient` did. If `lenient` had a doubt, any value will do.
    fn agrees(&self, text: &[u8], examined: &Examined, options: &lenient::Options) -> bool {
        self.by_order.iter().any(|(order, parser)| {
            let theirs = examined.moments[*order as usize];
            parser
                .read_opt(text, options)
                .is_some_and(|own| examined.doubt.is_some() || Some(own) == theirs)
        })
    }
}

/// What `lenient` has found in a row, checked against the parser of the row's layout.
#[derive(Clone)]
pub(super) struct Checked {
    pub(super) examined: Examined,
    /// The index of that parser in `Parsers::layouts`. It is `None` if no pattern can express the
    /// layout.
    pub(super) parser: Option<usize>,
    /// Whether that parser reads the row too.
    pub(super) is_read: bool,
}

#[derive(Clone)]
pub(crate) struct Parsers {
    pub(super) layouts: Vec<LayoutParser>,
    /// The patterns and epochs of the options, by language. The first are in the options' language.
    /// Those of other languages are compiled on demand, and only if `has_given_words`.
    given: Vec<(Language, Box<[GivenParser]>)>,
    /// Whether a pattern in the options has words. Then any word of a row may matter, even one
    /// after the place where `lenient` gives up.
    pub(super) has_given_words: bool,
    /// The layout of the current row. It is kept to save an allocation for each row.
    pattern: Vec<Element>,
}

impl Parsers {
    pub(super) fn new(options: &Options) -> Self {
        let given = GivenParser::all(options);
        Self {
            layouts: Vec::new(),
            has_given_words: given.iter().any(GivenParser::has_words),
            given: Vec::from([(options.usual_language(), given)]),
            pattern: Vec::new(),
        }
    }

    /// Asks `lenient` about a row, and compiles the parser of its layout if that is new. `standard`
    /// is the standard that reads the row, if any does.
    pub(super) fn examine(
        &mut self,
        text: &[u8],
        language: Language,
        standard: Option<Standard>,
        options: &Options,
    ) -> Result<Checked, Mismatch> {
        let options = &options.dates.language(language);
        let mut examined = examine(text, options, &mut self.pattern)?;
        if standard.is_some() {
            // A standard has its own rule for the century, so its years say nothing about the
            // column's.
            (examined.facts.has_short_year, examined.fits.short_years) = (false, None);
        }
        let parser = (standard.is_some() || !self.pattern.is_empty()).then(|| {
            let is_its = |layout: &Layout| match standard {
                Some(standard) => *layout == Layout::Standard(standard),
                None => layout.elements() == self.pattern,
            };
            let found =
                self.layouts.iter().position(|it| it.language == language && is_its(&it.layout));
            found.unwrap_or_else(|| {
                let pattern = || Layout::Pattern(self.pattern.as_slice().into());
                let layout = standard.map_or_else(pattern, Layout::Standard);
                self.layouts.push(LayoutParser::new(layout, examined.facts, language, options));
                self.layouts.len() - 1
            })
        });
        let is_read = parser.is_some_and(|it| self.layouts[it].agrees(text, &examined, options));
        Ok(Checked { examined, parser, is_read })
    }

    /// The patterns and epochs of the options, in the options' language.
    #[inline(always)]
    pub(crate) fn given(&self) -> &[GivenParser] {
        &self.given[0].1
    }

    /// The index of the first pattern or epoch that reads `text` in `language`, and the value.
    pub(super) fn read_given(
        &mut self,
        text: &[u8],
        language: Language,
        options: &Options,
    ) -> Option<(usize, Moment)> {
        let is_it = |(own, _): &(Language, _)| *own == language || !self.has_given_words;
        let index = self.given.iter().position(is_it).unwrap_or_else(|| {
            self.given.push((language, GivenParser::all(&options.clone().language(language))));
            self.given.len() - 1
        });
        let mut all = self.given[index].1.iter().enumerate();
        all.find_map(|(index, it)| Some((index, it.parser.read_opt(text, &options.dates)?)))
    }
}

heap_size!(LayoutParser: layout by_order);
heap_size!(Parsers: layouts given pattern);
