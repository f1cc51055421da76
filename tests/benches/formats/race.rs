//! One row of the benchmark: the same inputs for each contender.

use std::fmt;
use std::hint::black_box;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use fallible_tests::samples::spoil;
use fastrand::Rng;

pub(crate) const VALUES_PER_ROW: usize = 50_000;

/// What any contender's value is compared as: nanoseconds since 1970, or the number itself.
pub(crate) type Answer = i128;

pub(crate) struct Inputs {
    texts: Vec<String>,
    answers: Vec<Option<Answer>>,
}

impl Inputs {
    pub(crate) fn valid(mut make: impl FnMut(&mut Rng) -> (String, Answer)) -> Self {
        let mut rng = Rng::with_seed(2024);
        let values = (0..VALUES_PER_ROW).map(|_| make(&mut rng));
        let (texts, answers) = values.map(|(text, answer)| (text, Some(answer))).unzip();
        Self::packed(texts, answers)
    }

    /// Each text with one byte, at a random place, replaced by `>`.
    pub(crate) fn invalid(&self) -> Self {
        let mut rng = Rng::with_seed(2025);
        let texts = self.texts.iter().map(|text| spoil(&mut rng, text.clone())).collect();
        Self::packed(texts, vec![None; VALUES_PER_ROW])
    }

    /// One to six words.
    pub(crate) fn unrelated() -> Self {
        const WORDS: [&str; 12] = [
            "GET",
            "/index.html",
            "n/a",
            "null",
            "Hello,",
            "world",
            "v1.2",
            "user@example.org",
            "-",
            "OK",
            "#42",
            "error:",
        ];
        let mut rng = Rng::with_seed(2026);
        let mut text = || {
            let words = (0..rng.usize(1..=6)).map(|_| WORDS[rng.usize(..WORDS.len())]);
            words.collect::<Vec<_>>().join(" ")
        };
        Self::packed((0..VALUES_PER_ROW).map(|_| text()).collect(), vec![None; VALUES_PER_ROW])
    }

    /// Copies the texts in one go, so that they lie in memory in order in every row.
    #[allow(clippy::needless_pass_by_value, reason = "the originals must not be reused before")]
    fn packed(texts: Vec<String>, answers: Vec<Option<Answer>>) -> Self {
        Self { texts: texts.clone(), answers }
    }
}

type Pass = Box<dyn Fn(&[String]) + Sync + Send>;

pub(crate) struct Contender {
    pub(crate) name: &'static str,
    pub(crate) wrong_answers: usize,
    pass: Pass,
    fastest: Mutex<Duration>,
}

impl Contender {
    #[allow(clippy::cast_precision_loss, reason = "the count is small")]
    pub(crate) fn nanos_per_value(&self) -> f64 {
        self.fastest.lock().unwrap().as_secs_f64() * 1e9 / VALUES_PER_ROW as f64
    }
}

/// The first contender is ours.
pub(crate) struct Race {
    pub(crate) row: String,
    pub(crate) column: &'static str,
    pub(crate) contenders: Vec<Contender>,
    inputs: Inputs,
}

impl Race {
    pub(crate) fn new(row: &str, column: &'static str, inputs: Inputs) -> Self {
        Self { row: row.to_owned(), column, contenders: Vec::new(), inputs }
    }

    /// Checks the contender's answers and enters it. Only `parse` is timed, with its drop.
    pub(crate) fn enter<R>(
        &mut self,
        name: &'static str,
        parse: impl Fn(&str) -> R + Sync + Send + 'static,
        answer: impl Fn(R) -> Option<Answer>,
    ) {
        let cases = self.inputs.texts.iter().zip(&self.inputs.answers);
        let wrong_answers = cases.filter(|&(text, right)| answer(parse(text)) != *right).count();
        assert!(wrong_answers == 0 || !self.contenders.is_empty(), "we are wrong in {self}");
        let pass = Box::new(move |texts: &[String]| {
            for text in black_box(texts) {
                black_box(&parse(text));
            }
        });
        self.contenders.push(Contender {
            name,
            wrong_answers,
            pass,
            fastest: Mutex::new(Duration::MAX),
        });
    }

    /// How many times as fast as the fastest peer we are.
    pub(crate) fn ratio(&self) -> f64 {
        let peers = self.contenders[1..].iter().map(Contender::nanos_per_value);
        peers.fold(f64::INFINITY, f64::min) / self.contenders[0].nanos_per_value()
    }

    /// One pass of each contender in turn, so that a slow spell of the machine hits all alike.
    pub(crate) fn run_round(&self) {
        for contender in &self.contenders {
            let start = Instant::now();
            (contender.pass)(&self.inputs.texts);
            let elapsed = start.elapsed();
            let mut fastest = contender.fastest.lock().unwrap();
            *fastest = elapsed.min(*fastest);
        }
    }
}

impl fmt::Display for Race {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.row, self.column)
    }
}
