//! A line plot on logarithmic axes.

use super::palette;
use super::picture::Picture;

const WIDTH: f32 = 720.0;
const HEIGHT: f32 = 480.0;
/// The edges of the area within the axes. The rest is for titles and numbers.
const LEFT: f32 = 80.0;
const RIGHT: f32 = WIDTH - 36.0;
const TOP: f32 = 84.0;
const BOTTOM: f32 = HEIGHT - 70.0;
/// The first and last points lie this far inside that area, clear of the axis.
const INSET: f32 = 20.0;

/// Sizes of type.
const TITLE_SIZE: f32 = 20.0;
const LABEL_SIZE: f32 = 14.0;
const NUMBER_SIZE: f32 = 13.0;
/// Widths of lines.
const RULE: f32 = 0.7;
const AXIS: f32 = 1.5;
const CURVE: f32 = 2.0;

impl Picture {
    /// A plot of `(x, y)` points on logarithmic axes, named by `labels`. A point without a `y` is
    /// off the scale, and is drawn as a ring at the top. So is one whose `y` is not positive, and
    /// one whose `x` is not positive is left out.
    pub fn plot(title: &str, labels: [&str; 2], points: &[(f64, Option<f64>)]) -> Self {
        let mut log_points = Vec::new();
        for &(x, y) in points {
            if let Some(log_x) = logarithm(x) {
                log_points.push(LogPoint { x, log_x, log_y: y.and_then(logarithm) });
            }
        }
        let axes = Axes::around(&log_points);

        let mut picture = Self::blank(WIDTH, HEIGHT);
        picture.plot_titles(title, labels);
        picture.plot_axes(&axes);
        picture.plot_points(&axes, &log_points);
        picture
    }

    /// The name of the upright axis stands under the title, since text cannot be turned.
    fn plot_titles(&mut self, title: &str, [x_label, y_label]: [&str; 2]) {
        const TITLE_BASELINE: f32 = 36.0;
        const Y_BASELINE: f32 = 62.0;
        const X_BASELINE: f32 = HEIGHT - 20.0;
        const ROOM: f32 = WIDTH - 40.0;
        self.text((WIDTH / 2.0, TITLE_BASELINE), TITLE_SIZE, ROOM, title);
        self.text((WIDTH / 2.0, Y_BASELINE), LABEL_SIZE, ROOM, y_label);
        self.text(((LEFT + RIGHT) / 2.0, X_BASELINE), LABEL_SIZE, RIGHT - LEFT, x_label);
    }

    /// The two axes, and a numbered rule at each power of ten.
    fn plot_axes(&mut self, axes: &Axes) {
        const NUMBER_MIDDLE: f32 = LEFT - 28.0;
        const NUMBER_ROOM: f32 = 50.0;
        /// A baseline this far down puts the middle of a number level with its rule.
        const NUMBER_DROP: f32 = 5.0;
        for power in axes.y.low as i32..=axes.y.high as i32 {
            let y = axes.down(power as f32);
            self.line((LEFT, y), (RIGHT, y), RULE, palette::RULE);
            let anchor = (NUMBER_MIDDLE, y + NUMBER_DROP);
            self.text(anchor, NUMBER_SIZE, NUMBER_ROOM, &format!("1e{power}"));
        }
        self.line((LEFT, TOP), (LEFT, BOTTOM), AXIS, palette::INK);
        self.line((LEFT, BOTTOM), (RIGHT, BOTTOM), AXIS, palette::INK);
    }

    /// The points, each with a numbered tick, and the line that joins them.
    fn plot_points(&mut self, axes: &Axes, points: &[LogPoint]) {
        const RADIUS: f32 = 5.0;
        const TICK: f32 = 5.0;
        const NUMBER_BASELINE: f32 = BOTTOM + 22.0;
        const NUMBER_ROOM: f32 = 60.0;
        let mut previous = None;
        for point in points {
            let x = axes.across(point.log_x);
            self.line((x, BOTTOM), (x, BOTTOM + TICK), AXIS, palette::INK);
            self.text((x, NUMBER_BASELINE), NUMBER_SIZE, NUMBER_ROOM, &format!("{:.3}", point.x));

            let Some(log_y) = point.log_y else {
                // The line breaks at a point that is off the scale.
                self.ring((x, axes.down(axes.y.high)), RADIUS, palette::PEN);
                previous = None;
                continue;
            };
            let centre = (x, axes.down(log_y));
            if let Some(previous) = previous {
                self.line(previous, centre, CURVE, palette::PEN);
            }
            self.disc(centre, RADIUS, palette::PEN);
            previous = Some(centre);
        }
    }
}

struct LogPoint {
    x: f64,
    log_x: f32,
    /// `None` if it is off the scale.
    log_y: Option<f32>,
}

/// To base ten, if there is one.
fn logarithm(value: f64) -> Option<f32> {
    let log = value.log10() as f32;
    if log.is_finite() { Some(log) } else { None }
}

/// The logarithms at the two ends of an axis.
struct Interval {
    low: f32,
    high: f32,
}

impl Interval {
    /// From the least value to the greatest, or one power of ten if there are none.
    fn around(mut values: impl Iterator<Item = f32>) -> Self {
        let Some(first) = values.next() else { return Self { low: 0.0, high: 1.0 } };
        let mut interval = Self { low: first, high: first };
        for value in values {
            interval.low = value.min(interval.low);
            interval.high = value.max(interval.high);
        }
        interval
    }
}

/// Where logarithms lie in the picture.
struct Axes {
    x: Interval,
    y: Interval,
}

impl Axes {
    fn around(points: &[LogPoint]) -> Self {
        let x = Interval::around(points.iter().map(|point| point.log_x));
        let y = Interval::around(points.iter().filter_map(|point| point.log_y));
        // The upright axis runs between whole powers of ten, and its top is above every point.
        Self { x, y: Interval { low: y.low.floor(), high: y.high.floor() + 1.0 } }
    }

    fn across(&self, log_x: f32) -> f32 {
        /// Keeps a plot of a single `x` from dividing by zero.
        const LEAST_SPAN: f32 = 1e-6;
        let span = (self.x.high - self.x.low).max(LEAST_SPAN);
        LEFT + INSET + (RIGHT - LEFT - 2.0 * INSET) * (log_x - self.x.low) / span
    }

    fn down(&self, log_y: f32) -> f32 {
        BOTTOM - (BOTTOM - TOP) * (log_y - self.y.low) / (self.y.high - self.y.low)
    }
}
