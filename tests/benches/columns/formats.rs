//! An inferred `Format` beside the right parser, chosen by hand.

use std::hint::black_box;

use fallible_formats::pattern::Pattern;
use fallible_formats::{Moment, column, http_date, iso8601, lenient, rfc2822, rfc3339};

use crate::Effort;
use crate::rows::{self, RFC_3339};

pub(crate) fn table(effort: Effort) -> String {
    let by_pattern = |layout| {
        let pattern = Pattern::<Moment>::new(layout).unwrap();
        row(effort, layout, "that pattern", |text| pattern.parse_opt(text))
    };
    [
        "| column | chosen by hand | its ns | `Format` takes | with 10% bad | `infer`, ns |\n",
        "|---|---|--:|--:|--:|--:|\n",
        &row(effort, RFC_3339, "`rfc3339`", |text| rfc3339::parse_opt(text)),
        &row(effort, "%Y-%m-%d", "`iso8601`", |text| iso8601::parse_opt(text)),
        &row(effort, "%Y-%m-%d %T", "`iso8601`", |text| iso8601::parse_opt(text)),
        &row(effort, "%a, %d %b %Y %T %z", "`rfc2822`", |text| rfc2822::parse_opt(text)),
        &row(effort, "%a, %d %b %Y %T GMT", "`http_date`", |text| http_date::parse_opt(text)),
        &by_pattern("%d/%m/%Y"),
        &by_pattern("%d.%m.%Y %T"),
        &by_pattern("%-m/%-d/%Y %-I:%M %p"),
        &by_pattern("%B %-d, %Y"),
        &by_pattern("%Y%m%d"),
        &row(effort, "noon on %-d %B %Y", "`lenient`", |text| lenient::parse_opt(text)),
    ]
    .concat()
}

fn row<T: Into<Moment>>(
    effort: Effort,
    layout: &str,
    name: &str,
    by_hand: impl Fn(&str) -> Option<T>,
) -> String {
    let [[hand, ours, infer], [dirty_hand, dirty_ours, _]] = [0, 10].map(|percent_bad| {
        let array = rows::column(layout, effort.rows, percent_bad);
        let texts: Vec<&str> = array.iter().flatten().collect();
        let format = column::infer(&texts).unwrap();
        for text in &texts {
            assert_eq!(format.parse_opt(text), by_hand(text).map(T::into), "{text}");
        }
        let [hand, ours] = effort.race([&|| pass(&texts, &by_hand), &|| {
            pass(&texts, |text| format.parse_opt(text));
        }]);
        let few_rounds = Effort { rounds: effort.rounds.min(5), ..effort };
        let [infer] = few_rounds.race([&|| drop(black_box(column::infer(&texts)))]);
        [hand, ours, infer]
    });
    let (clean, dirty) = (ours / hand, dirty_ours / dirty_hand);
    format!("| `{layout}` | {name} | {hand:.1} | {clean:.2}x | {dirty:.2}x | {infer:.0} |\n")
}

#[inline(never)]
fn pass<T>(texts: &[&str], parse: impl Fn(&str) -> T) {
    for text in black_box(texts) {
        black_box(&parse(text));
    }
}
