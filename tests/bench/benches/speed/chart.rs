//! The ratios to logos as an SVG bar chart.

use crate::contest::Outcome;

const WIDTH: f64 = 760.0;
const LEFT: f64 = 190.0;
const PLOT: f64 = 510.0;
const TOP: f64 = 76.0;
const ROW: f64 = 38.0;
const BAR: f64 = 13.0;
const SERIES: [(&str, &str); 2] = [
    ("#2166ac", "iterator"),
    ("#e08214", "tokenize, against filling vectors"),
];

pub fn svg(outcomes: &[Outcome]) -> String {
    let ratios = |outcome: &Outcome| {
        [
            outcome.iterator.ratio(),
            outcome.tokenize[0] / outcome.filling.logos,
        ]
    };
    let most = outcomes.iter().flat_map(ratios).fold(2.0, f64::max).ceil();
    let x = |ratio: f64| LEFT + PLOT * ratio / most;
    let bottom = TOP + ROW * outcomes.len() as f64;
    let height = bottom + 34.0;
    let title = "Throughput as a multiple of logos 0.16.2 (longer is faster)";
    let mut parts = vec![
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#222" role="img">"##
        ),
        format!("<title>{title}</title>"),
        rectangle(0.0, 0.0, WIDTH, height, "#fff"),
        text(LEFT, 28.0, r#"font-size="15" font-weight="bold""#, title),
    ];
    for (offset, (colour, label)) in [0.0, 100.0].into_iter().zip(SERIES) {
        parts.push(rectangle(LEFT + offset, 43.0, BAR, BAR, colour));
        parts.push(text(LEFT + offset + BAR + 6.0, 54.0, "", label));
    }
    for tick in 0..=most as u32 {
        let (colour, label) = match tick {
            1 => ("#555", "logos".into()),
            _ => ("#ddd", format!("{tick}×")),
        };
        let at = x(tick.into());
        parts.push(rectangle(
            at - 0.5,
            TOP - 6.0,
            1.0,
            bottom - TOP + 6.0,
            colour,
        ));
        parts.push(text(at, bottom + 18.0, r#"text-anchor="middle""#, &label));
    }
    for (row, outcome) in outcomes.iter().enumerate() {
        let top = TOP + ROW * row as f64;
        parts.push(text(
            LEFT - 10.0,
            top + BAR + 5.0,
            r#"text-anchor="end""#,
            &outcome.name,
        ));
        for (series, ratio) in ratios(outcome).into_iter().enumerate() {
            let y = top + (BAR + 1.0) * series as f64;
            parts.push(rectangle(LEFT, y, x(ratio) - LEFT, BAR, SERIES[series].0));
            // A patch of background keeps grid lines out of the figure.
            parts.push(rectangle(x(ratio), y, 38.0, BAR, "#fff"));
            parts.push(text(
                x(ratio) + 4.0,
                y + 11.0,
                r#"font-size="11""#,
                &format!("{ratio:.2}×"),
            ));
        }
    }
    parts.join("\n") + "\n</svg>\n"
}

fn rectangle(x: f64, y: f64, width: f64, height: f64, colour: &str) -> String {
    format!(
        r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="{colour}"/>"#
    )
}

fn text(x: f64, y: f64, style: &str, content: &str) -> String {
    let content = content.replace('&', "&amp;").replace('<', "&lt;");
    format!(r#"<text x="{x:.1}" y="{y:.1}" {style}>{content}</text>"#)
}
