//! One row of the benchmark: the same inputs for each contender.

use std::hint::black_box;
use std::time::{Duration, Instant};

use fastrand::Rng;

use crate::rows::{Kind, Name, Row};

/// What any contender's value is compared as: nanoseconds since 1970, or the number's bits.
pub(crate) type Answer = i128;

type Pass = Box<dyn Fn(&[String])>;

struct Contender {
    name: &'static str,
    wrong_answers: usize,
    pass: Pass,
}

/// The first contender is ours.
pub(crate) struct Race {
    name: Name,
    texts: Vec<String>,
    answers: Vec<Option<Answer>>,
    contenders: Vec<Contender>,
}

impl Race {
    pub(crate) fn new(row: &Row, values: usize) -> Self {
        let mut rng = Rng::with_seed(2024);
        let (texts, answers) = (0..values).map(|_| (row.sample)(&mut rng)).unzip();
        let mut race = Self { name: row.name.clone(), texts, answers, contenders: Vec::new() };
        (row.enter)(&mut race);
        // Copied in one go, so that the texts lie in memory in order in every row.
        Self { texts: race.texts.clone(), ..race }
    }

    /// Checks the contender's answers and enters it. Only `parse` is timed, with its drop.
    pub(crate) fn enter<R>(
        &mut self,
        name: &'static str,
        parse: impl Fn(&str) -> R + 'static,
        answer: impl Fn(R) -> Option<Answer>,
    ) {
        let is_ours = self.contenders.is_empty();
        if is_ours && self.name.kind == Kind::Damaged {
            // Some damage leaves another valid value.
            self.texts.retain(|text| answer(parse(text)).is_none());
            self.answers.truncate(self.texts.len());
        }
        let cases = self.texts.iter().zip(&self.answers);
        let mut wrong = cases.filter(|&(text, right)| answer(parse(text)) != *right).peekable();
        if let Some((text, _)) = wrong.peek() {
            assert!(!is_ours, "we are wrong on {text:?} in {}", self.name);
        }
        let wrong_answers = wrong.count();
        let pass = Box::new(move |texts: &[String]| {
            for text in black_box(texts) {
                black_box(&parse(text));
            }
        });
        self.contenders.push(Contender { name, wrong_answers, pass });
    }

    /// The contenders take turns, so that a slow spell of the machine hits all alike.
    #[allow(clippy::cast_precision_loss, reason = "the count is small")]
    pub(crate) fn time(self, rounds: usize) -> Outcome {
        let mut fastest = vec![Duration::MAX; self.contenders.len()];
        for _ in 0..rounds {
            for (contender, fastest) in self.contenders.iter().zip(&mut fastest) {
                let start = Instant::now();
                (contender.pass)(&self.texts);
                *fastest = start.elapsed().min(*fastest);
            }
        }
        let mut scores = self.contenders.iter().zip(fastest).map(|(contender, fastest)| Score {
            name: contender.name,
            wrong_answers: contender.wrong_answers,
            nanos: fastest.as_secs_f64() * 1e9 / self.texts.len() as f64,
        });
        let (ours, mut peers) = (scores.next().unwrap(), scores.collect::<Vec<_>>());
        peers.sort_by(|a, b| a.nanos.total_cmp(&b.nanos));
        Outcome { name: self.name, ours, peers }
    }

    /// Prints a line for each pass that `instructions.sh` counts.
    pub(crate) fn count(&self, only: Option<&str>) {
        let is_wanted = |contender: &&Contender| only.is_none_or(|name| name == contender.name);
        for contender in self.contenders.iter().filter(is_wanted) {
            println!("{}\t{}\t{}", self.name, contender.name, self.texts.len());
            counted_pass(&contender.pass, &self.texts);
        }
    }
}

#[inline(never)]
fn counted_pass(pass: &Pass, texts: &[String]) {
    pass(texts);
    // Keeps the call from being a jump, so that a trace returns here.
    black_box(());
}

pub(crate) struct Score {
    pub(crate) name: &'static str,
    pub(crate) wrong_answers: usize,
    /// For one value, in the fastest pass.
    pub(crate) nanos: f64,
}

pub(crate) struct Outcome {
    pub(crate) name: Name,
    pub(crate) ours: Score,
    /// The fastest is first.
    pub(crate) peers: Vec<Score>,
}

impl Outcome {
    /// How many times as fast as the fastest peer we are.
    pub(crate) fn ratio(&self) -> f64 {
        self.peers[0].nanos / self.ours.nanos
    }
}
