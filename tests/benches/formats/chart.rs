//! The summary as an SVG chart: a panel of bars for each kind of input.

use crate::race::Outcome;
use crate::rows::Kind;
use crate::table::{Spread, by_topic};

const LEFT: f64 = 220.0;
const TOP: f64 = 72.0;
const PANEL_WIDTH: f64 = 130.0;
const ROW_HEIGHT: f64 = 22.0;
const PER_RATIO: f64 = 20.0;
/// Longer bars are cut here, to leave room for their figures.
const LONGEST: f64 = 4.0;
const WIN: &str = "#1f6fb2";
const LOSS: &str = "#d9822b";

pub(crate) fn svg(outcomes: &[Outcome]) -> String {
    let panels = || Kind::ALL.into_iter().zip((0..).map(|i| LEFT + f64::from(i) * PANEL_WIDTH));
    let (mut parts, mut y) = (Vec::new(), TOP);
    for topic in by_topic(outcomes) {
        let (name, x) = (topic[0].name.topic.replace('`', ""), LEFT - 8.0);
        parts.push(format!(r#"<text x="{x}" y="{}" text-anchor="end">{name}</text>"#, y + 11.0));
        for (kind, x) in panels() {
            parts.extend(Spread::of(topic, kind, Outcome::ratio).map(|ratios| bar(x, y, ratios)));
        }
        y += ROW_HEIGHT;
    }
    let mut width = LEFT;
    for (kind, x) in panels() {
        let (name, even) = (kind.name(), x + PER_RATIO);
        parts.push(format!(r#"<text x="{x}" y="62" font-weight="bold">{name}</text>"#));
        parts.push(format!(r##"<path d="M{even} 68V{y}" stroke="#000" stroke-dasharray="2"/>"##));
        width = x + PANEL_WIDTH;
    }
    let body = parts.join("\n");
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{y}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="#fff"/>
<text x="{LEFT}" y="20" font-size="15" font-weight="bold">Times as fast as the fastest peer</text>
<text x="{LEFT}" y="38">Dark is the worst input of the kind, and pale the best. Dashes mark equal speed, orange is a loss, and bars stop at {LONGEST}.</text>
{body}
</svg>
"##
    )
}

fn bar(x: f64, y: f64, ratios: Spread) -> String {
    // What is shown as 1.0 is no loss.
    let colour = if ratios.0 < 0.95 { LOSS } else { WIN };
    let [least, most] = [ratios.0, ratios.1].map(|ratio| ratio.min(LONGEST) * PER_RATIO);
    let (figures, figures_x, baseline) = (ratios.show(1), x + most.max(PER_RATIO) + 3.0, y + 11.0);
    format!(
        r#"<rect x="{x}" y="{y}" width="{most:.0}" height="14" fill="{colour}" opacity="0.35"/>
<rect x="{x}" y="{y}" width="{least:.0}" height="14" fill="{colour}"/>
<text x="{figures_x:.0}" y="{baseline}" font-size="10">{figures}</text>"#
    )
}
