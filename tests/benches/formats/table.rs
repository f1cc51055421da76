//! The results as a Markdown table.

use std::fmt::Write;

use crate::race::{Contender, Race, VALUES_PER_ROW};

pub(crate) fn print(races: &[Race]) {
    let backtrace = std::env::var("RUST_BACKTRACE").unwrap_or_else(|_| "unset".into());
    println!("Nanoseconds a value, over {VALUES_PER_ROW} values. RUST_BACKTRACE is {backtrace}.");
    println!("A peer with wrong answers has their count after a `!`.\n");
    println!("| row | input | ratio | ours | peers, fastest first |\n|---|---|--:|--:|---|");
    for race in races {
        let (ours, peers) = race.contenders.split_first().unwrap();
        let mut peers: Vec<&Contender> = peers.iter().collect();
        peers.sort_by(|a, b| a.nanos_per_value().total_cmp(&b.nanos_per_value()));
        let listed: Vec<String> = peers.into_iter().map(describe).collect();
        let (ratio, ours) = (race.ratio(), ours.nanos_per_value());
        println!(
            "| {} | {} | {ratio:.2} | {ours:.1} | {} |",
            race.row,
            race.column,
            listed.join(", ")
        );
    }
}

fn describe(peer: &Contender) -> String {
    let mut text = format!("{} {:.1}", peer.name, peer.nanos_per_value());
    if peer.wrong_answers > 0 {
        write!(text, " (!{})", peer.wrong_answers).unwrap();
    }
    text
}
