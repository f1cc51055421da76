//! Runs `detect` on one kind of text with digits in it, for `text.sh` to count. Without an argument
//! it lists the kinds.

use std::env;
use std::hint::black_box;

use fallible_formats::column::{self, Kind};
use fastrand::Rng;

const CELLS: usize = 5000;

/// For each kind, the ways to write it. See [`fill`] for the signs.
const KINDS: &[(&str, &[&str])] = &[
    ("addresses", &["### * Street", "#### * Ave, Apt ##", "## * Road, *", "*straße ##, ##### *"]),
    ("product codes", &["^^^-####", "^^##-^###", "SKU######", "##^^###", "###-^^-##"]),
    ("hashes", &["%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%", "%%%%%%%"]),
    ("phone numbers", &["(###) ###-####", "+## ## #### ####", "###-###-####", "0## ### ## ##"]),
    ("e-mail addresses", &["~.~##@example.com", "~####@~.example"]),
    ("URLs", &["https://example.com/~/#####", "www.~.example/~?page=##"]),
    ("sentences", &["* ~ ## ~ ~.", "The ~ is ### ~", "## ~ of ~ ~", "I ~ # ~ in ####"]),
    ("IP addresses", &["1##.##.#.1##", "10.#.##.##"]),
];

const WORDS: &[&str] = &[
    "oak",
    "main",
    "park",
    "miller",
    "garcia",
    "order",
    "shipped",
    "items",
    "lake",
    "north",
    "anna",
    "market",
    "station",
    "box",
    "delivered",
    "hill",
    "customer",
    "second",
    "john",
    "price",
    "west",
];

/// Makes `#` a digit, `%` a hexadecimal one, `^` a capital, `~` a word and `*` a name.
fn fill(sketch: &str, rng: &mut Rng) -> String {
    let mut piece = |sign| {
        let word = WORDS[rng.usize(..WORDS.len())];
        match sign {
            '#' => rng.digit(10).into(),
            '%' => rng.digit(16).into(),
            '^' => rng.uppercase().into(),
            '~' => word.into(),
            '*' => word[..1].to_uppercase() + &word[1..],
            _ => String::from(sign),
        }
    };
    sketch.chars().map(&mut piece).collect()
}

#[inline(never)]
fn counted_pass(cells: &[String]) -> Kind {
    column::detect(black_box(cells))
}

fn main() {
    let wanted = env::args().nth(1);
    let Some((_, sketches)) = KINDS.iter().find(|it| Some(it.0) == wanted.as_deref()) else {
        for (name, _) in KINDS {
            println!("{name}");
        }
        return;
    };
    let rng = &mut Rng::with_seed(1);
    let cells: Vec<_> =
        (0..CELLS).map(|_| fill(sketches[rng.usize(..sketches.len())], rng)).collect();
    assert!(matches!(counted_pass(&cells), Kind::Text { .. }));
    println!("{CELLS}");
}
