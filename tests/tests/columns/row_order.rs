//! The answer does not depend on the order of the rows, or on how they are shared among surveys.

use fallible_formats::column::{self, Assumption, Format, Options, Survey};
use fallible_formats::{Error, ErrorKind};
use fastrand::Rng;

use crate::damage::{damage, layouts};
use crate::known_truth::{NO_DATES, instant};

/// Layouts that read each other's rows, or whose rows may be in doubt.
const AWKWARD: &[&str] = &[
    "%Y-%-m-%-d",
    "%Y-%m-%d %H.%M",
    "%Y-%m-%dT%H:%M%:z",
    "%Y%m%d%H%M",
    "%d.%m.%y - %H.%M.%S",
    "%d %b %y - %H:%M",
    "%a %d/%m/%Y",
    "%a, %d %b %y %T %z",
    "%a, %d %b %Y %T GMT",
    "%d %B %Y %T EST",
];

/// Rows in so many layouts, of which some are damaged or junk.
fn column(layouts: &[String], count: usize, rng: &mut Rng) -> Vec<Vec<u8>> {
    let pick = |rng: &mut Rng| match rng.u8(..4) {
        0 => rng.choice(AWKWARD).unwrap().to_string(),
        _ => rng.choice(layouts).unwrap().clone(),
    };
    // One order for the whole, or nearly every mixture would be inconsistent.
    let is_day_first = |layout: &String| {
        count == 1 || !["%m", "%-m", "%y"].iter().any(|start| layout.starts_with(start))
    };
    let chosen: Vec<_> =
        std::iter::repeat_with(|| pick(rng)).filter(is_day_first).take(count).collect();
    let len = rng.usize(1..20 + 3 * count);
    let row = |_| {
        let mut text = instant(rng).format(rng.choice(&chosen).unwrap()).to_string().into_bytes();
        match rng.u8(..30) {
            0 => damage(&mut text, rng),
            1 => text = rng.choice(NO_DATES).unwrap().as_bytes().to_vec(),
            _ => {}
        }
        text
    };
    (0..len).map(row).collect()
}

fn answer(outcome: Result<Format, Error>) -> Result<(Vec<Assumption>, Format), ErrorKind> {
    outcome.map(|format| (format.assumptions().to_vec(), format)).map_err(|error| error.kind())
}

#[test]
fn any_shuffle_and_any_split_give_the_same_answer() {
    let (mut rng, layouts, mut found) = (Rng::with_seed(7), layouts(), 0);
    // The last are more layouts than a survey keeps.
    for count in [1, 1, 2, 2, 3, 6, 80].into_iter().cycle().take(700).chain([2000; 3]) {
        let mut rows = column(&layouts, count, &mut rng);
        let expected = answer(column::infer(&rows));
        rng.shuffle(&mut rows);
        assert_eq!(answer(column::infer(&rows)), expected);

        let mut surveys = [(); 3].map(|()| Survey::new(&Options::new()));
        for row in &rows {
            surveys[rng.usize(..3)].add(row);
        }
        let [mut all, second, third] = surveys;
        all.merge(&second).and_then(|()| all.merge(&third)).unwrap();
        assert_eq!(answer(all.finish()), expected);

        if let Ok((_, format)) = expected {
            let stored: Format = format.to_string().parse().unwrap();
            assert_eq!(stored, format);
            assert!(
                rows.iter().all(|row| stored.parse_opt(row) == format.parse_opt(row)),
                "{format}"
            );
            found += 1;
        }
    }
    assert!(found > 500, "{found}");
}

#[test]
fn junk_that_looks_year_first_is_junk_wherever_it_stands() {
    let options = Options::new().year(2024);
    for mut rows in [
        ["04/10/2008", "45/05/2045", "24/06/2024"],
        ["04/10/'08", "45/05/'12", "24/06/'24"],
        ["04/10", "45/05", "24/06"],
    ] {
        let expected = answer(column::infer_with([rows[0], rows[2]], &options));
        assert!(expected.is_ok());
        for _ in 0..3 {
            assert_eq!(answer(column::infer_with(rows, &options)), expected, "{rows:?}");
            rows.rotate_left(1);
        }
    }
}

#[test]
fn a_doubt_is_settled_among_many_layouts() {
    let rows = ["13.09.2024 14:05-05:00", "14.09.2024 09:30-05:00"];
    let others = layouts().into_iter().filter(|layout| layout.starts_with("%Y"));
    let mut rng = Rng::with_seed(1);
    let others = others.map(|layout| instant(&mut rng).format(&layout).to_string());
    let format = column::infer(others.chain(rows.map(Into::into))).unwrap();
    assert_eq!(format.parse(rows[1]).unwrap().to_string(), "2024-09-14T09:30:00-05:00");
}

#[test]
fn merged_surveys_number_their_rows_on_and_take_more() {
    let [mut first, mut second] = [(); 2].map(|()| Survey::new(&Options::new()));
    first.extend(["", "25/12/2023"]);
    second.extend(["2024-09-13", "01/02/2024"]);
    first.merge(&second).unwrap();
    assert_eq!(first.finish().unwrap().to_string(), "%d/%m/%Y or ISO 8601 (day first)");

    second.add("12/25/2023");
    first.merge(&second).unwrap();
    let error = first.finish().unwrap_err();
    assert!(error.message().contains("row 1 ") && error.message().contains("row 6 "), "{error}");

    let other = Survey::new(&Options::new().year(2024));
    assert_eq!(first.merge(&other).unwrap_err().kind(), ErrorKind::Inconsistent);
}
