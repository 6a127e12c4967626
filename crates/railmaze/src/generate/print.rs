//! Putting the curves on a page.

use image::GrayImage;
use picture_kit::Point;
use tiny_skia::{FillRule, LineCap, LineJoin, Mask, PathBuilder, Stroke, Transform};

use super::curve::Curve;
use crate::picture::Picture;

/// Pixels to the width of a usual wheel.
const SCALE: f64 = 120.0;
const MARGIN: f64 = 60.0;
const PEN: f32 = 4.5;

/// A square page with black curves on it, measured in pixels.
#[derive(Clone, Debug)]
pub(super) struct Sheet {
    side: u32,
    tracks: Vec<Curve>,
    letters: Vec<Curve>,
}

impl Sheet {
    /// A page for curves that fill a square of this side.
    pub(super) fn new(tracks: &[Curve], letters: &[Curve], side: f64) -> Self {
        let placed = |curves: &[Curve]| curves.iter().map(|curve| curve.map(Self::place)).collect();
        Self {
            side: (SCALE * side + 2.0 * MARGIN) as u32,
            tracks: placed(tracks),
            letters: placed(letters),
        }
    }

    /// Where a point of the square falls on the page.
    pub(super) fn place(point: Point) -> Point {
        point * SCALE + Point::new(MARGIN, MARGIN)
    }

    pub(super) fn tracks(&self) -> &[Curve] {
        &self.tracks
    }

    /// `None` if the page is empty.
    pub(super) fn to_picture(&self) -> Option<Picture> {
        /// Curves are followed to within one part in this many of a pixel.
        const PRECISION: f32 = 4.0;
        let mut path = PathBuilder::new();
        for Curve { from, pieces } in self.tracks.iter().chain(&self.letters) {
            path.move_to(from.x as f32, from.y as f32);
            for piece in pieces {
                let [[x1, y1], [x2, y2], [x, y]] = piece.map(|at| [at.x as f32, at.y as f32]);
                path.cubic_to(x1, y1, x2, y2, x, y);
            }
        }
        let pen = Stroke {
            width: PEN,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            ..Stroke::default()
        };
        let mut ink = Mask::new(self.side, self.side)?;
        // The mask has its whole numbers at the corners of pixels, not the centres.
        let centred = Transform::from_translate(0.5, 0.5);
        ink.fill_path(&path.finish()?.stroke(&pen, PRECISION)?, FillRule::Winding, true, centred);
        ink.invert();
        Picture::from_image(GrayImage::from_vec(self.side, self.side, ink.take())?).ok()
    }

    pub(super) fn to_svg(&self) -> String {
        let pair = |at: Point| format!("{:.2},{:.2}", at.x, at.y);
        let path = |Curve { from, pieces }: &Curve| {
            let controls: Vec<String> = pieces.as_flattened().iter().copied().map(pair).collect();
            format!("<path d=\"M{}C{}\"/>\n", pair(*from), controls.join(" "))
        };
        let (side, paths) =
            (self.side, self.tracks.iter().chain(&self.letters).map(path).collect::<String>());
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{side}" height="{side}" viewBox="0 0 {side} {side}">
<title>A railway maze: drive from S to F without reversing</title>
<rect width="{side}" height="{side}" fill="white"/>
<g transform="translate(0.5 0.5)" fill="none" stroke="black" stroke-width="{PEN}" stroke-linecap="round" stroke-linejoin="round">
{paths}</g>
</svg>
"#
        )
    }
}
