//! A line plot on logarithmic axes.

use super::palette;
use super::picture::{Picture, Shape};

const SIZE: (f32, f32) = (720.0, 480.0);
const LEFT: f32 = 80.0;
const RIGHT: f32 = SIZE.0 - 36.0;
const TOP: f32 = 84.0;
const BOTTOM: f32 = SIZE.1 - 70.0;

impl Picture {
    /// A plot of `(x, y)` points on logarithmic axes, named by `labels`. A point without a `y` is
    /// off the scale, and is drawn as a ring at the top. Values that are not positive are left out.
    pub fn plot(title: &str, labels: [&str; 2], points: &[(f64, Option<f64>)]) -> Self {
        let log = |value: f64| Some(value.log10() as f32).filter(|log| log.is_finite());
        let logs: Vec<_> =
            points.iter().filter_map(|&(x, y)| Some((x, log(x)?, y.and_then(log)))).collect();
        let span = |values: &mut dyn Iterator<Item = f32>| {
            values
                .fold(None, |span, v| {
                    span.map_or(Some((v, v)), |(low, high)| Some((v.min(low), v.max(high))))
                })
                .unwrap_or((0.0, 1.0))
        };
        let (first, last) = span(&mut logs.iter().map(|point| point.1));
        let (low, high) = span(&mut logs.iter().filter_map(|point| point.2));
        let (low, high) = (low.floor(), high.floor() + 1.0);
        let across =
            |x: f32| LEFT + 20.0 + (RIGHT - LEFT - 40.0) * (x - first) / (last - first).max(1e-6);
        let down = |y: f32| BOTTOM - (BOTTOM - TOP) * (y - low) / (high - low);

        let mut picture = Self::blank(SIZE.0, SIZE.1);
        picture.text((SIZE.0 / 2.0, 36.0), 20.0, SIZE.0 - 40.0, title);
        picture.text((SIZE.0 / 2.0, 62.0), 14.0, SIZE.0 - 40.0, labels[1]);
        picture.text(((LEFT + RIGHT) / 2.0, SIZE.1 - 20.0), 14.0, RIGHT - LEFT, labels[0]);
        for power in low as i32..=high as i32 {
            let y = down(power as f32);
            picture.line((LEFT, y), (RIGHT, y), 0.7, palette::RULE);
            picture.text((LEFT - 28.0, y + 5.0), 13.0, 50.0, &format!("1e{power}"));
        }
        picture.line((LEFT, TOP), (LEFT, BOTTOM), 1.5, palette::INK);
        picture.line((LEFT, BOTTOM), (RIGHT, BOTTOM), 1.5, palette::INK);

        let mut previous = None;
        for &(value, x, y) in &logs {
            let point = (across(x), down(y.unwrap_or(high)));
            picture.line((point.0, BOTTOM), (point.0, BOTTOM + 5.0), 1.5, palette::INK);
            picture.text((point.0, BOTTOM + 22.0), 13.0, 60.0, &format!("{value:.3}"));
            if let (Some(from), Some(_)) = (previous, y) {
                picture.line(from, point, 2.0, palette::PEN);
            }
            previous = y.map(|_| point);
            match y {
                Some(_) => picture.disc(point, 5.0, palette::PEN),
                None => picture.shapes.push(Shape::Ring {
                    centre: point,
                    radius: 5.0,
                    colour: palette::PEN,
                }),
            }
        }
        picture
    }
}
