//! What the macro costs and saves: a URL parser and the calculator, each written in several ways.
//!
//! `costs.sh` runs it with `--count PARSER WAY COLUMN` under callgrind.

mod backtracking;
mod calculators;
mod parsers;

use std::hint::black_box;

use divan::Bencher;
use divan::counter::ItemsCount;
use fallible_tests::samples::{pick, spoil};
use fastrand::Rng;

use crate::parsers::{Address, annotated, by_hand, with_anyhow, with_enum, with_string};

const COUNT: usize = 10_000;
const WAYS: [&str; 6] = ["shadow", "by_hand", "copy_enum", "string", "anyhow", "rich_twin"];

type Parser = fn(&str) -> Option<Address<'_>>;

fn parser(way: &str) -> Parser {
    match way {
        "shadow" => annotated::parse_opt,
        "by_hand" => by_hand::parse,
        "copy_enum" => |text| with_enum::parse(text).ok(),
        "string" => |text| with_string::parse(text).ok(),
        "anyhow" => |text| with_anyhow::parse(text).ok(),
        "rich_twin" => |text| annotated::parse(text).ok(),
        _ => panic!("the ways are {WAYS:?}"),
    }
}

fn inputs(are_valid: bool) -> Vec<String> {
    let rng = &mut Rng::with_seed(5);
    let word = |rng: &mut Rng| (0..rng.usize(1..9)).map(|_| rng.alphanumeric()).collect::<String>();
    let address = |_| {
        let [host, domain, folder, file, key] = [(); 5].map(|()| word(rng));
        let (scheme, port) = (pick(rng, &["http", "https"]), rng.u16(..));
        let text = format!(
            "{scheme}://{host}.{domain}:{port}/{folder}/{file}?{key}={}&n={}",
            rng.u16(..),
            rng.u8(..)
        );
        if are_valid { text } else { spoil(rng, text) }
    };
    let inputs: Vec<String> = (0..COUNT).map(address).collect();
    assert!(inputs.iter().all(|text| by_hand::parse(text).is_some() == are_valid));
    inputs
}

#[inline(never)]
fn counted_pass<'a, T>(parse: fn(&'a str) -> Option<T>, inputs: &'a [String]) {
    for text in inputs {
        black_box(&black_box(parse)(text));
    }
}

fn bench(bencher: Bencher<'_, '_>, way: &str, are_valid: bool) {
    let (parse, inputs) = (parser(way), inputs(are_valid));
    assert!(inputs.iter().all(|text| parse(text) == by_hand::parse(text)), "{way} is wrong");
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

fn main() {
    match &std::env::args().collect::<Vec<_>>()[1..] {
        [flag, name, way, column] if flag == "--count" => match name.as_str() {
            "url" => counted_pass(parser(way), &inputs(column == "valid")),
            "calculator" => backtracking::count(way, column == "valid"),
            _ => panic!("the parsers are url and calculator"),
        },
        _ => {
            backtracking::check_every_way();
            divan::main();
        }
    }
}
