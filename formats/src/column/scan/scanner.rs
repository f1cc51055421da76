//! The pass over a column.
//!
//! What a row counts for depends on that row alone, never on the rows before it. Earlier rows only
//! make it quicker to find out. A row takes the first of three paths that can read it:
//!
//! 1. The shortcut tries the commonest layout on the row as it stands.
//! 2. The cache finds an earlier row that differs only in its digits, and uses that row's parser.
//! 3. `lenient` works out the layout. This is slow, so its result is put in the cache. Text that
//!    `screen` rules out is spared it.
//!
//! A row with words may be a date in some languages and not in others. It is then counted once for
//! each set of languages, and `routes` says how.

use core::ops::Range;

use super::cache::{Cache, DigitlessKey};
use super::parsers::{Checked, Parsers};
use super::routes::{KnownLayout, ReadBy, Route, Routes, has_no_words};
use crate::column::cell::{is_bare_number, is_blank, trim};
use crate::column::counts::by_language::LanguageCounts;
use crate::column::counts::by_layout::LayoutCounts;
use crate::column::counts::by_set::LanguageScope;
use crate::column::counts::heap::heap_size;
use crate::column::format::parser::DateParser;
use crate::column::options::Options;
use crate::date::extent::Extent;
use crate::input::LIMIT;
use crate::language::Language;
use crate::lenient::for_column::layout::Standard;
use crate::lenient::for_column::screen;
use crate::lenient::{DateOrder, standards};
use crate::number::amount;
use crate::{Moment, bare};

/// Bounds the memory. Once there are more parsers, all are dropped and compiled again as needed.
const MAX_PARSERS: usize = 512;

#[derive(Clone)]
pub(crate) struct Scanner {
    pub(crate) options: Options,
    pub(crate) rows: usize,
    pub(crate) counts: LanguageCounts,
    pub(crate) parsers: Parsers,
    routes: Routes,
    cache: Cache<CachedRoutes>,
    /// The layout that the shortcut tries. It is one of dates, and the same in every language.
    usual: Option<KnownLayout>,
    /// Whether the last row was a plain number. The next likely is too, so it skips the cache.
    is_after_number: bool,
    /// Whether the last row with a digit was ruled out as a date. The next is then tried as text
    /// first.
    is_after_text: bool,
    /// Whether one layout has taken another's place in the counts. A cached route may then have the
    /// index of the wrong one.
    has_stale_routes: bool,
}

/// The range of `Routes::all` that holds the routes for one key of the cache.
#[derive(Clone, Copy, Default)]
struct CachedRoutes {
    ends: [u16; 2],
    /// Whether a standard read the row that they were found for. That may depend on the digits, so
    /// other rows with the same key may need other routes.
    is_standard: bool,
    /// Whether the rows have no words and no shape, so that `lenient` refuses them all.
    is_refused: bool,
}

impl CachedRoutes {
    #[inline(always)]
    fn routes(self) -> Range<usize> {
        self.ends[0].into()..self.ends[1].into()
    }
}

/// The value of a row, and the order of day, month and year that gave it.
type Reading = (DateOrder, Moment);

impl Scanner {
    pub(crate) fn new(options: &Options) -> Self {
        let parsers = Parsers::new(options);
        Self {
            options: options.clone(),
            rows: 0,
            counts: LanguageCounts::new(parsers.given()),
            parsers,
            routes: Routes::default(),
            cache: Cache::new(),
            usual: None,
            is_after_number: false,
            is_after_text: false,
            has_stale_routes: false,
        }
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, value: &[u8]) {
        if !self.options.has_blank(value) && self.add_by_shortcut(value).is_none() {
            self.add_other(value);
        }
        self.rows += 1;
    }

    /// Counts the rows of `other` as if they came next.
    pub(crate) fn merge(&mut self, other: &Self) {
        self.counts.merge(&other.counts, self.rows);
        self.rows += other.rows;
        self.clear_cache();
    }

    #[inline(always)]
    fn add_by_shortcut(&mut self, text: &[u8]) -> Option<()> {
        let known = self.usual?;
        let reading =
            self.parsers.layouts[known.parser].read_by_shortcut(text, &self.options.dates)?;
        self.add_known(text, None, known, reading);
        self.add_as_number(text, known);
        Some(())
    }

    /// Counts a row that the shortcut has not read, whatever its kind.
    #[inline(never)]
    fn add_other(&mut self, value: &[u8]) {
        let (row, text) = (self.rows, trim(value));
        let has_digit = has_digit(text);
        if has_digit && self.is_after_text && self.add_as_text(text) {
            return;
        }
        if has_digit && !self.is_after_number && self.add_by_cache(text).is_some() {
            return;
        }
        let is_boolean_or_uuid = self.counts.add_boolean_or_uuid(row, text);
        // `00000000` is a blank. No other blank can be read as a number.
        let may_be_number = has_digit && !is_boolean_or_uuid && text != b"00000000";
        let is_number = may_be_number && self.counts.numbers.add(row, text);
        let is_counted = is_number || is_boolean_or_uuid;
        if !is_counted && is_blank(text) {
            return;
        }
        let may_be_date = if is_number { may_be_date(text, &self.options) } else { !is_counted };
        self.is_after_number = is_number && !may_be_date;
        if has_digit && may_be_date {
            return self.add_by_lenient(text, is_counted);
        }
        self.add_given(text, None, self.options.usual_language());
        self.counts.add_non_date(row, text, None, is_counted);
        self.counts.words += usize::from(!is_counted);
    }

    /// Counts a row with a digit if it is plainly no date, number or blank, and says whether it did.
    #[inline(never)]
    fn add_as_text(&mut self, text: &[u8]) -> bool {
        let is_text = amount::screen::rules_out(text) && self.is_ruled_out(text) && !is_blank(text);
        let is_uuid = is_text && self.counts.add_boolean_or_uuid(self.rows, text);
        if is_text {
            self.counts.add_non_date(self.rows, text, None, is_uuid);
        }
        self.is_after_text = is_text && !is_uuid;
        is_text
    }

    /// Counts a row by its cached routes. It counts nothing and gives `None` if the row is not in
    /// the cache, or if one of its routes needs `lenient`.
    #[inline(always)]
    fn add_by_cache(&mut self, text: &[u8]) -> Option<()> {
        let mut others = self.cache.get(DigitlessKey::of(text))?.routes();
        let first = self.routes.all[others.next()?];
        let (known, reading) = self.read(text, first)?;
        // Try every route before counting on any: a word may name a month of 31 days in one
        // language and one of 30 in another.
        for index in others.clone() {
            let route = self.routes.all[index];
            (matches!(route.read_by, ReadBy::Nothing) || self.read(text, route).is_some())
                .then_some(())?;
        }
        self.add_given(text, first.scope, first.language);
        self.add_known(text, first.scope, known, reading);
        self.add_as_number(text, known);
        for index in others {
            let route = self.routes.all[index];
            self.add_given(text, route.scope, route.language);
            match self.read(text, route) {
                Some((known, reading)) => self.add_known(text, route.scope, known, reading),
                None => self.counts.add_non_date(self.rows, text, route.scope, false),
            }
        }
        Some(())
    }

    /// Reads a row with the parser of a route, if it has one.
    #[inline(always)]
    fn read(&mut self, text: &[u8], route: Route) -> Option<(KnownLayout, Reading)> {
        let ReadBy::Parser(known) = route.read_by else { return None };
        let (order, moment) = self.parsers.layouts[known.parser].read(text, &self.options.dates)?;
        // A layout that is not plain gets a parser only if it is a standard. Its rows are in no
        // doubt unless their offset is one that no zone has.
        (known.facts.is_plain || standards::has_usual_offset(moment))
            .then_some((known, (order, moment)))
    }

    /// Counts a row that the parser of its layout has read.
    #[inline(always)]
    fn add_known(
        &mut self,
        text: &[u8],
        scope: LanguageScope,
        known: KnownLayout,
        (order, moment): Reading,
    ) {
        let (row, KnownLayout { entry, facts, .. }) = (self.rows, known);
        let fits = facts.fitting_orders(moment.date(), order, &self.options.dates);
        let dates = self.counts.dates(scope, facts.extent);
        dates.by_layout[entry].sure.add(row, text, fits);
        dates.add_lookalike(facts, moment.date());
        if facts.extent != Extent::Date {
            self.counts.add_non_date(row, text, scope, true);
        }
    }

    /// Counts a date such as `20240913` among the numbers too.
    #[inline(always)]
    fn add_as_number(&mut self, text: &[u8], KnownLayout { facts, .. }: KnownLayout) {
        if facts.may_be_number && facts.extent == Extent::Date {
            self.counts.numbers.add(self.rows, text);
        }
    }

    /// Counts a row for the first pattern or epoch in the options that reads it.
    #[inline(always)]
    fn add_given(&mut self, text: &[u8], scope: LanguageScope, language: Language) {
        if !self.counts.given.is_empty()
            && let Some((index, moment)) = self.parsers.read_given(text, language, &self.options)
        {
            let given = &self.parsers.given()[index];
            self.counts.given[index].of(scope).add(self.rows, text, given, moment);
        }
    }

    /// Counts a row by asking `lenient` on each of its routes. If those are not in the cache, it
    /// first finds them, and caches them if other rows can use them.
    #[inline(never)]
    fn add_by_lenient(&mut self, text: &[u8], is_counted: bool) {
        let key = DigitlessKey::of(text);
        let cached = self.cache.get(key).copied().filter(|&it| self.holds_for(it, text));
        let is_refused = match cached {
            Some(cached) => cached.is_refused && self.is_not_given(text),
            None => self.is_ruled_out(text),
        };
        self.is_after_text = is_refused && cached.is_none();
        if is_refused {
            return self.counts.add_non_date(self.rows, text, None, is_counted);
        }
        let standard = DateParser::standard_of(text, &self.options.dates);
        let (is_standard, mut kept) = (standard.is_some(), self.routes.all.len());
        let routes = match cached {
            Some(cached) if cached.is_standard == is_standard => cached.routes(),
            other => {
                let Self { routes, parsers, counts, options, .. } = self;
                let is_worth_caching = routes.add(text, standard, parsers, counts, options);
                let new = kept..routes.all.len();
                let is_refused = routes.read_nothing(kept) && has_no_words(text);
                if let [Ok(start), Ok(end)] = [new.start, new.end].map(u16::try_from)
                    && is_worth_caching
                    && (other.is_none() || is_standard)
                    && self
                        .cache
                        .insert(key, CachedRoutes { ends: [start, end], is_standard, is_refused })
                {
                    kept = new.end;
                }
                new
            }
        };
        for index in routes {
            self.follow(index, text, standard, is_counted);
        }
        self.routes.all.truncate(kept);
        if self.has_stale_routes || self.parsers.layouts.len() > MAX_PARSERS {
            self.clear_cache();
        }
    }

    /// Whether the routes for a row's key hold for the row. A mail date needs no shape, so it may
    /// have the key of a row with words that nothing read.
    #[inline(always)]
    fn holds_for(&self, cached: CachedRoutes, text: &[u8]) -> bool {
        let may_hide_mail = !cached.is_refused && self.routes.read_nothing(cached.routes().start);
        !may_hide_mail || bare::rfc2822_opt::<Moment>(text).is_none()
    }

    /// Whether `lenient` is sure to refuse a row in every language, and no pattern or epoch in the
    /// options reads it.
    #[inline(always)]
    fn is_ruled_out(&mut self, text: &[u8]) -> bool {
        screen::rules_out(text, &self.options.dates) && self.is_not_given(text)
    }

    /// Whether it is clear that no pattern or epoch in the options reads a row, in any language.
    #[inline(always)]
    fn is_not_given(&mut self, text: &[u8]) -> bool {
        let Self { parsers, options, .. } = self;
        parsers.given().is_empty()
            || !parsers.has_given_words
                && parsers.read_given(text, options.usual_language(), options).is_none()
    }

    /// Counts a row on the route at `index`. If the parser of its layout agrees with `lenient`, the
    /// route uses that parser from now on.
    fn follow(&mut self, index: usize, text: &[u8], standard: Option<Standard>, is_counted: bool) {
        let Route { scope, language, read_by } = self.routes.all[index];
        self.add_given(text, scope, language);
        let checked = match read_by {
            ReadBy::Nothing => None,
            _ => self.parsers.examine(text, language, standard, &self.options).ok(),
        };
        let extent = checked.as_ref().map(|it| it.examined.facts.extent);
        if extent != Some(Extent::Date) {
            self.counts.add_non_date(self.rows, text, scope, is_counted || extent.is_some());
        }
        if let Some(known) = checked.and_then(|checked| self.add_checked(text, scope, &checked))
            && (known.facts.is_plain || standard.is_some())
            && matches!(read_by, ReadBy::Lenient)
        {
            self.routes.all[index].read_by = ReadBy::Parser(known);
            // The shortcut skips the patterns in the options, so it is only used if there are none.
            if scope.is_none() && extent == Some(Extent::Date) && self.counts.given.is_empty() {
                self.offer_as_usual(text, known);
            }
        }
    }

    /// Counts a date, a month or a time: under its layout if the parser of that has read it, and
    /// otherwise as free-form text or junk. In the first case it gives the layout.
    fn add_checked(
        &mut self,
        text: &[u8],
        scope: LanguageScope,
        checked: &Checked,
    ) -> Option<KnownLayout> {
        let (row, &Checked { ref examined, parser, is_read }) = (self.rows, checked);
        let (facts, date) = (examined.facts, examined.moments.iter().flatten().next()?.date());
        let dates = self.counts.dates(scope, facts.extent);
        dates.has_us_zone |= examined.has_us_zone;
        dates.may_start_with_year |= examined.may_start_with_year && facts.has_short_year;
        dates.add_lookalike(facts, date);

        if let Some(parser) = parser {
            let (layout, is_full) = (&self.parsers.layouts[parser].layout, dates.is_full());
            let entry = dates.index_of(layout, || {
                self.has_stale_routes |= is_full;
                LayoutCounts::new(layout, facts)
            });
            if let Some(entry) = entry {
                dates.by_layout[entry].add(row, text, examined, is_read);
                if is_read {
                    return Some(KnownLayout { parser, entry, facts });
                }
            }
        }
        if examined.doubt.is_some() || is_bare_number(text) {
            dates.junk.add(row, text);
        } else {
            dates.free_form[facts.separator as usize].add(row, text, examined.fits);
        }
        None
    }

    /// Lets the shortcut try `known`, if that works for `text` and `known` has at least as many
    /// rows as the layout that it tries now.
    fn offer_as_usual(&mut self, text: &[u8], known: KnownLayout) {
        let by_layout = &self.counts.dates(None, Extent::Date).by_layout;
        let rows = |known: KnownLayout| by_layout[known.entry].rows();
        let (parser, options) = (&mut self.parsers.layouts[known.parser], &self.options.dates);
        // The shortcut tries only one order, and `read` makes that the one that fits this row.
        let has_shortcut = parser.read(text, options).and(parser.read_by_shortcut(text, options));
        if has_shortcut.is_some() && rows(known) >= self.usual.map_or(0, rows) {
            self.usual = Some(known);
        }
    }

    /// Drops the routes, and the parsers if they are too many.
    fn clear_cache(&mut self) {
        (self.cache, self.routes) = (Cache::new(), Routes::default());
        (self.usual, self.has_stale_routes) = (None, false);
        if self.parsers.layouts.len() > MAX_PARSERS {
            self.parsers.layouts.clear();
        }
    }
}

/// Whether a number starts like `20240913`, or may be a day and a month.
#[inline(always)]
fn may_be_date(number: &[u8], options: &Options) -> bool {
    let starts_with_date = || {
        let start = number.iter().position(u8::is_ascii_digit).unwrap_or(0);
        let is_date = |eight| is_bare_number(eight) && bare::iso8601_opt(eight).is_some();
        number.get(start..start + 8).is_some_and(is_date)
    };
    number.len() >= 8 && starts_with_date() || options.dates.year.is_some()
}

/// It may be wrong in saying yes: any byte 0xef counts, since full-width digits start with it.
fn has_digit(text: &[u8]) -> bool {
    #[allow(clippy::needless_bitwise_bool, reason = "it needs no branch")]
    let is_digit = |&byte: &u8| byte.is_ascii_digit() | (byte == 0xef);
    // Without an early exit, the bytes are tested all at once.
    let is_in = |bytes: &[u8; 16]| bytes.iter().fold(false, |has, byte| has | is_digit(byte));
    match text.last_chunk() {
        None => text.iter().any(is_digit),
        Some(last) => text.len() <= LIMIT && (is_in(last) || text.as_chunks().0.iter().any(is_in)),
    }
}

heap_size!(Scanner: options counts parsers routes cache);

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use crate::column;

    #[test]
    fn refused_text_does_not_change_what_later_rows_count_for() {
        for (text, value) in [
            ("551234567890 +0200", "202409131405 +0200"),
            ("Fri 551234567890", "Fri 202409131405"),
            ("2024/99/99", "2024/09/13"),
            ("13 Sep 2024 14(a):82 GMT", "13 Sep 2024 14(a):05 GMT"),
            ("13 Sep 2024 14 : 82 GMT", "13 Sep 2024 14 : 05 GMT"),
            ("12 Oak Street", "13 März 2024"),
            ("12 Oak Street", "12.50 USD"),
            ("12 Oak Street", "fa0e8400-e29b-41d4-a716-446655440000"),
        ] {
            let mut rows = [value; 200];
            let alone = column::detect(rows).to_string();
            rows[0] = text;
            assert_ne!(alone, "text");
            assert_eq!(column::detect(rows).to_string(), alone);
        }
    }

    #[test]
    fn the_first_row_does_not_settle_a_word_whose_meaning_depends_on_the_digits() {
        for mut rows in [
            ["25. márc. 57.", "25. márc. 17.", "25. márc. 17.", "25. márc. 16."],
            ["mar. 21.05", "mar. 21.24", "mar. 22.24", "ene. 23.24"],
        ] {
            let kind = column::detect(rows).to_string();
            for _ in 1..rows.len() {
                rows.rotate_left(1);
                assert_eq!(column::detect(rows).to_string(), kind, "{rows:?}");
            }
        }
    }
}
