//! What `shadow_ignored` saves in the calculator example.

use divan::Bencher;
use divan::counter::ItemsCount;
use fallible_tests::samples::{pick, spoil};
use fastrand::Rng;

use crate::calculators::{by_hand, with_option, without_option};
use crate::counted_pass;

const COUNT: usize = 1_000;
const WAYS: [&str; 4] = ["without_option", "with_option", "by_hand", "shadow"];

/// Faults that a spoiled byte does not make.
const OTHER_REJECTS: [&str; 8] = [
    "",
    "max(1, ",
    "(1 2)",
    "week",
    "sum(1)",
    "9223372036854775808",
    "9223372036854775807 + 1",
    "day * day * day * day",
];

type Parser = fn(&str) -> Option<i64>;

fn parser(way: &str) -> Parser {
    match way {
        "without_option" => |text| without_option::PARSE(text).ok(),
        "with_option" => |text| with_option::PARSE(text).ok(),
        "by_hand" => |text| by_hand::PARSE(text).ok(),
        "shadow" => with_option::PARSE_OPT,
        _ => panic!("the ways are {WAYS:?}"),
    }
}

/// One to three atoms, nested up to `depth` levels.
fn expression(rng: &mut Rng, depth: u8) -> String {
    let mut text = atom(rng, depth);
    for _ in 0..rng.u8(..3) {
        text += pick(rng, &[" + ", " - ", " * "]);
        text += &atom(rng, depth);
    }
    text
}

fn atom(rng: &mut Rng, depth: u8) -> String {
    match rng.u8(..if depth == 0 { 4 } else { 6 }) {
        0..3 => rng.u16(..1000).to_string(),
        3 => pick(rng, &["minute", "hour", "day"]).to_owned(),
        4 => format!("({})", expression(rng, depth - 1)),
        _ => {
            let [left, right] = [(); 2].map(|()| expression(rng, depth - 1));
            format!("{}({left}, {right})", pick(rng, &["max", "min"]))
        }
    }
}

fn inputs(are_valid: bool) -> Vec<String> {
    let rng = &mut Rng::with_seed(5);
    // A few overflow.
    let valid: Vec<String> = std::iter::repeat_with(|| expression(rng, 2))
        .filter(|text| with_option::PARSE_OPT(text).is_some())
        .take(COUNT)
        .collect();
    if are_valid { valid } else { valid.into_iter().map(|text| spoil(rng, text)).collect() }
}

/// Every way gives the same value for `text`, and every `parse` the same chain of errors.
fn check(text: &str, is_valid: bool) {
    let [expected, with_option, by_hand] =
        [without_option::PARSE, with_option::PARSE, by_hand::PARSE]
            .map(|parse| parse(text).map_err(|error| format!("{error:#}")));
    assert_eq!(expected.is_ok(), is_valid, "{text}");
    assert_eq!(with_option, expected, "{text}");
    assert_eq!(by_hand, expected, "{text}");
    assert_eq!(with_option::PARSE_OPT(text), expected.ok(), "{text}");
}

pub(crate) fn check_every_way() {
    for are_valid in [true, false] {
        for text in inputs(are_valid) {
            check(&text, are_valid);
        }
    }
    for text in OTHER_REJECTS {
        check(text, false);
    }
    for opening in ["(", "max(0, "] {
        check(&format!("{}1{}", opening.repeat(100), ")".repeat(100)), true);
        check(&format!("{}1{}", opening.repeat(101), ")".repeat(101)), false);
        check(&opening.repeat(100), false);
    }
}

pub(crate) fn count(way: &str, are_valid: bool) {
    counted_pass(parser(way), &inputs(are_valid));
}

fn bench(bencher: Bencher<'_, '_>, way: &str, are_valid: bool) {
    let (parse, inputs) = (parser(way), inputs(are_valid));
    bencher.counter(ItemsCount::new(COUNT)).bench(|| counted_pass(parse, &inputs));
}

#[divan::bench(args = WAYS, sample_count = 50)]
fn valid(bencher: Bencher<'_, '_>, way: &str) {
    bench(bencher, way, true);
}

#[divan::bench(args = WAYS, sample_count = 50)]
fn invalid(bencher: Bencher<'_, '_>, way: &str) {
    bench(bencher, way, false);
}
