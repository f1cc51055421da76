//! The results as Markdown tables: a line for each race, and a summary by topic.

use crate::race::{Outcome, Score};
use crate::rows::Kind;

pub(crate) fn heading(values: usize, rounds: usize) -> String {
    let backtrace = std::env::var("RUST_BACKTRACE").unwrap_or_else(|_| "unset".into());
    format!(
        "Nanoseconds a value: the fastest of {rounds} passes over {values} values. \
         RUST_BACKTRACE is {backtrace}.\n\
         A peer with wrong answers has their count after a `!`.\n\n\
         | race | ratio | ours | peers, fastest first |\n|---|--:|--:|---|"
    )
}

pub(crate) fn line(outcome: &Outcome) -> String {
    let describe = |peer: &Score| match peer.wrong_answers {
        0 => format!("{} {:.1}", peer.name, peer.nanos),
        wrong => format!("{} {:.1} (!{wrong})", peer.name, peer.nanos),
    };
    let peers = outcome.peers.iter().map(describe).collect::<Vec<_>>().join(", ");
    format!("| {} | {:.2} | {:.1} | {peers} |", outcome.name, outcome.ratio(), outcome.ours.nanos)
}

pub(crate) fn by_topic(outcomes: &[Outcome]) -> impl Iterator<Item = &[Outcome]> {
    outcomes.chunk_by(|a, b| a.name.topic == b.name.topic)
}

/// The least and the greatest of a figure over some races.
#[derive(Clone, Copy)]
pub(crate) struct Spread(pub(crate) f64, pub(crate) f64);

impl Spread {
    pub(crate) fn of(topic: &[Outcome], kind: Kind, figure: fn(&Outcome) -> f64) -> Option<Self> {
        let figures = topic.iter().filter(|outcome| outcome.name.kind == kind).map(figure);
        figures.map(|one| Self(one, one)).reduce(|a, b| Self(a.0.min(b.0), a.1.max(b.1)))
    }

    /// With `decimals` decimals from 1 to 10, one more below, and none above.
    pub(crate) fn show(self, decimals: usize) -> String {
        let [least, most] = [self.0, self.1].map(|figure| {
            let decimals = if figure < 9.95 { decimals + usize::from(figure < 0.95) } else { 0 };
            format!("{figure:.decimals$}")
        });
        if least == most { least } else { format!("{least}–{most}") }
    }
}

/// A row for each topic and a column for each kind of input: the ratios, then our nanoseconds.
pub(crate) fn summary(outcomes: &[Outcome]) -> String {
    let has_run = |&kind: &Kind| outcomes.iter().any(|outcome| outcome.name.kind == kind);
    let kinds: Vec<Kind> = Kind::ALL.into_iter().filter(has_run).collect();
    let cells = |cell: &dyn Fn(Kind) -> String| {
        kinds.iter().map(|&kind| cell(kind)).collect::<Vec<_>>().join(" | ")
    };
    let mut lines = vec![
        format!("| | {} | fastest peer when valid |", cells(&|kind| kind.name().into())),
        format!("|---|{}---|", "--:|".repeat(kinds.len())),
    ];
    for topic in by_topic(outcomes) {
        let figures = cells(&|kind| cell(topic, kind).unwrap_or_default());
        let valid = topic.iter().filter(|outcome| outcome.name.kind == Kind::Valid);
        let mut peers: Vec<_> = valid.map(|outcome| outcome.peers[0].name).collect();
        peers.sort_unstable();
        peers.dedup();
        lines.push(format!("| {} | {figures} | {} |", topic[0].name.topic, peers.join(", ")));
    }
    lines.join("\n") + "\n"
}

fn cell(topic: &[Outcome], kind: Kind) -> Option<String> {
    let ratios = Spread::of(topic, kind, Outcome::ratio)?;
    let nanos = Spread::of(topic, kind, |outcome| outcome.ours.nanos)?;
    Some(format!("**{}** ({})", ratios.show(1), nanos.show(0)))
}
