//! The results as a Markdown table.

use std::fmt::Write;

use crate::race::{Contender, Race, VALUES_PER_ROW};

pub(crate) fn print(races: &[Race]) {
    if races.is_empty() {
        return;
    }
    let backtrace = std::env::var("RUST_BACKTRACE").unwrap_or_else(|_| "unset".into());
    println!("Nanoseconds a value, over {VALUES_PER_ROW} values. RUST_BACKTRACE is {backtrace}.");
    println!("A peer with wrong answers has their count after a `!`.\n");
    println!("| row | input | ratio | ours | peers, fastest first |\n|---|---|--:|--:|---|");
    for race in races {
        let timed = |contender| Some((Contender::nanos_per_value(contender)?, contender));
        let mut results: Vec<_> = race.contenders.iter().filter_map(timed).collect();
        let Some(((ours, _), peers)) = results.split_first_mut() else { continue };
        peers.sort_by(|a, b| a.0.total_cmp(&b.0));
        let listed: Vec<String> =
            peers.iter().map(|(nanos, peer)| describe(peer, *nanos)).collect();
        let ratio = peers[0].0 / *ours;
        println!(
            "| {} | {} | {ratio:.2} | {ours:.1} | {} |",
            race.row,
            race.column,
            listed.join(", ")
        );
    }
}

fn describe(peer: &Contender, nanos: f64) -> String {
    let mut text = format!("{} {nanos:.1}", peer.name);
    if peer.wrong_answers > 0 {
        write!(text, " (!{})", peer.wrong_answers).unwrap();
    }
    text
}
