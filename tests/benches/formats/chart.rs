//! The ratios as an SVG bar chart.

use std::fmt::Write;

use crate::race::Race;

const LEFT: f64 = 200.0;
const PER_RATIO: f64 = 90.0;
const TOP: f64 = 56.0;
const ROW_HEIGHT: f64 = 24.0;
const COLUMNS: [(&str, &str); 2] = [("valid", "#1f6fb2"), ("invalid", "#d9822b")];

pub(crate) fn svg(races: &[Race]) -> Result<String, std::fmt::Error> {
    let mut body = String::new();
    let mut y = TOP;
    for row in races.chunk_by(|a, b| a.row == b.row) {
        writeln!(
            body,
            r#"<text x="{}" y="{}" text-anchor="end">{}</text>"#,
            LEFT - 8.0,
            y + 14.0,
            row[0].row
        )?;
        for ((column, colour), top) in COLUMNS.into_iter().zip([y, y + 10.0]) {
            let Some(ratio) = row.iter().find(|race| race.column == column).map(Race::ratio) else {
                continue;
            };
            let width = ratio * PER_RATIO;
            writeln!(
                body,
                r#"<rect x="{LEFT}" y="{top}" width="{width:.0}" height="9" fill="{colour}"/>"#
            )?;
            writeln!(
                body,
                r#"<text x="{:.0}" y="{}" font-size="10">{ratio:.1}</text>"#,
                LEFT + width + 4.0,
                top + 8.0
            )?;
        }
        y += ROW_HEIGHT;
    }
    for ((column, colour), x) in COLUMNS.into_iter().zip([LEFT + 170.0, LEFT + 270.0]) {
        writeln!(
            body,
            r#"<text x="{x}" y="44" fill="{colour}" font-weight="bold">{column} input</text>"#
        )?;
    }
    let (even, height) = (LEFT + PER_RATIO, y + 8.0);
    Ok(format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="780" height="{height}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="#fff"/>
<text x="{LEFT}" y="22" font-size="15" font-weight="bold">Times as fast as the fastest peer</text>
<text x="{even}" y="44" text-anchor="middle">equal</text>
{body}<path d="M{even} 50V{y}" stroke="#000" stroke-dasharray="3"/>
</svg>
"##
    ))
}
