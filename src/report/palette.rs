//! The colours and dashes of charts.

type Rgb = [u8; 3];

/// Okabe and Ito's palette, which stays distinct under colour blindness, without its pale yellow. The
/// last two are Paul Tol's wine and olive.
const HUES: [Rgb; 9] = [
    [0, 114, 178],
    [230, 159, 0],
    [213, 94, 0],
    [0, 158, 115],
    [204, 121, 167],
    [86, 180, 233],
    [0, 0, 0],
    [136, 34, 85],
    [153, 153, 51],
];

/// Slate, sand and indigo, none of which can be taken for one of the hues.
const NEUTRALS: [Rgb; 3] = [[112, 128, 144], [200, 190, 150], [75, 45, 130]];

/// By their names in plotly.js.
const DASHES: [&str; 5] = ["solid", "dash", "dot", "dashdot", "longdash"];

/// How a series is drawn.
#[derive(Clone)]
pub struct Style {
    rgb: Rgb,
    pub dash: &'static str,
}

impl Style {
    /// Every hue in turn, and then each again with another dash.
    pub fn in_turn(series: usize) -> Self {
        Self { rgb: HUES[series % HUES.len()], dash: DASHES[series / HUES.len() % 3] }
    }

    /// For a chart of parts, on a page whose hues stand for products.
    pub fn neutral(series: usize) -> Self {
        Self { rgb: NEUTRALS[series % NEUTRALS.len()], dash: DASHES[0] }
    }

    /// One of a family of series, which share a hue and differ in shade and dash.
    pub fn variant(hue: usize, variant: usize) -> Self {
        let (towards, share) = [(0.0, 0.0), (0.0, 0.4), (255.0, 0.35), (0.0, 0.2)][variant % 4];
        let shaded = |part: u8| (f64::from(part) * (1.0 - share) + towards * share) as u8;
        Self { rgb: HUES[hue % HUES.len()].map(shaded), dash: DASHES[variant % DASHES.len()] }
    }

    pub fn colour(&self, opacity: f64) -> String {
        let [red, green, blue] = self.rgb;
        format!("rgba({red},{green},{blue},{opacity})")
    }
}
