//! What a survey holds.

use chrono::{Days, NaiveDate};
use fallible_formats::chrono::FixedOffset;
use fallible_formats::column::{Options, Survey};
use fallible_tests::allocations::with_bytes_held;
use fastrand::Rng;

use crate::damage::layouts;
use crate::known_truth::instant;

/// The size of a survey of `rows`, which must be just what the allocator has given it.
#[track_caller]
fn size(rows: &[String], options: &Options) -> usize {
    let (survey, held) = with_bytes_held(|| {
        let mut survey = Survey::new(options);
        survey.extend(rows);
        survey
    });
    assert_eq!(survey.size(), size_of::<Survey>() + held, "{:?}", rows.first());
    survey.size()
}

fn twelve_months(layout: &str) -> Vec<String> {
    let first = NaiveDate::from_ymd_opt(2024, 1, 15).unwrap();
    (0..12).map(|month| (first + Days::new(month * 31)).format(layout).to_string()).collect()
}

#[test]
fn names_of_months_take_little_more_than_digits() {
    let size = |layout| size(&twelve_months(layout), &Options::new());
    for layout in
        ["%d %b %Y", "%B %-d, %Y", "%d-%b-%y", "%b %Y", "%a %b %e 14:05:00 %Y", "noon on %d %B %Y"]
    {
        assert!(size(layout) <= 60_000, "{layout}: {}", size(layout));
    }
    assert!(size("%d %b %Y") <= 4 * size("%d/%m/%Y"), "{}", size("%d %b %Y"));
}

#[test]
fn the_size_counts_every_allocation() {
    let mut rng = Rng::with_seed(1);
    let mixed =
        layouts().iter().map(|layout| instant(&mut rng).format(layout).to_string()).collect();
    let others = [
        "1,234",
        "0.5",
        "1,5",
        "$3",
        "STD 5",
        "00501",
        "yes",
        "14:05",
        "2 lis 2010",
        "Jan-24",
        "2024-01-15 09:30-05:00",
        "67e55044-10b1-426f-9247-bb680e5fe0c8",
    ];
    let remark = "a long remark ".repeat(290);
    let zone = FixedOffset::east_opt(19_800).unwrap();
    let given = Options::new().pattern("%b-%y").blanks(["open"]).zone("IST", zone);
    for rows in [vec![], vec![remark], others.map(String::from).into(), mixed] {
        assert!(size(&rows, &Options::new()) < size(&rows, &given));
    }
}
