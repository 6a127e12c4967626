//! The alphabet as several pens would draw it.

use std::sync::LazyLock;

use picture_kit::Point;

use super::alphabet::{GLYPHS, Strokes};
use super::imprint::{Dot, Imprint};
use crate::line::Line;

/// Every glyph by every pen, with and without its serifs.
pub(super) static SPECIMENS: LazyLock<Vec<Specimen>> = LazyLock::new(specimens);

/// One way that a letter may look.
pub(super) struct Specimen {
    pub(super) letter: char,
    pub(super) imprint: Imprint,
}

/// In the alphabet's units: half the width of a pen's upright strokes, and of its level ones.
struct Nib {
    upright: f64,
    level: f64,
}

/// Light and bold, and then each again but heavy on the downstroke.
const NIBS: [Nib; 4] = [
    Nib { upright: 0.6, level: 0.5 },
    Nib { upright: 1.4, level: 1.0 },
    Nib { upright: 0.9, level: 0.3 },
    Nib { upright: 1.6, level: 0.4 },
];

fn specimens() -> Vec<Specimen> {
    /// Serifs have this share of the weight of the strokes.
    const SERIF: f64 = 0.6;
    let mut specimens = Vec::new();
    for glyph in GLYPHS {
        for nib in NIBS {
            let mut dots = Vec::new();
            nib.draw(glyph.strokes, 1.0, &mut dots);
            specimens.extend(Specimen::new(glyph.letter, &dots));
            if !glyph.serifs.is_empty() {
                nib.draw(glyph.serifs, SERIF, &mut dots);
                specimens.extend(Specimen::new(glyph.letter, &dots));
            }
        }
    }
    specimens
}

impl Specimen {
    fn new(letter: char, dots: &[Dot]) -> Option<Self> {
        Some(Self { letter, imprint: Imprint::of(dots)? })
    }
}

impl Nib {
    /// Adds the ink of some strokes to `dots`.
    fn draw(&self, strokes: Strokes, weight: f64, dots: &mut Vec<Dot>) {
        /// Dots lie this far apart along a stroke, which is closer than the cells of the grid.
        const DOT_STEP: f64 = 0.9;
        /// In half widths: across it, each lies in the middle of a third.
        const THIRDS: [f64; 3] = [-0.67, 0.0, 0.67];
        /// A stroke's direction is taken over this far each way, which rounds its corners.
        const REACH: f64 = 0.5;
        for stroke in strokes {
            let points = stroke.iter().map(|&(x, y)| Point::new(x.into(), y.into()));
            let line = Line::new(points.collect());
            for offset in line.stations(DOT_STEP) {
                let middle = line.at(offset);
                let side = line.direction(offset, REACH).perpendicular();
                let half_width = Point::new(side.x * self.upright, side.y * self.level).length();
                for shift in THIRDS {
                    let at = middle + side * (shift * half_width);
                    dots.push(Dot { at, weight: weight * half_width });
                }
            }
        }
    }
}
