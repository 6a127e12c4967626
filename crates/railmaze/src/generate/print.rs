//! Putting the curves on a page.

use draw_kit::{Canvas, Colour, Shape};
use image::GrayImage;
use picture_kit::Point;
use tiny_skia::{FillRule, LineCap, LineJoin, Mask, PathBuilder, Stroke, Transform};

use super::curve::Curve;
use crate::draw::shape::on_canvas;
use crate::picture::Picture;

/// Pixels to the width of a usual wheel.
const SCALE: f64 = 120.0;
/// In pixels: the paper round the square, into which a relaxed track may bulge.
const MARGIN: f64 = 60.0;
/// In pixels: the width of the tracks and of the letters' strokes.
const PEN: f32 = 4.5;
const BLACK: Colour = Colour(0, 0, 0);
const INSTRUCTION: &str = "A railway maze: drive from S to F without reversing";

/// A square page with black curves on it, measured in pixels.
#[derive(Clone, Debug)]
pub(super) struct Printout {
    side: u32,
    tracks: Vec<Curve>,
    letters: Vec<Curve>,
}

impl Printout {
    /// A page for curves that fill a square of this side.
    pub(super) fn new(tracks: &[Curve], letters: &[Curve], side: f64) -> Self {
        Self {
            side: (SCALE * side + 2.0 * MARGIN) as u32,
            tracks: tracks.iter().map(|track| track.map(Self::place)).collect(),
            letters: letters.iter().map(|stroke| stroke.map(Self::place)).collect(),
        }
    }

    /// Where a point of the square falls on the page.
    pub(super) fn place(point: Point) -> Point {
        point * SCALE + Point::new(MARGIN, MARGIN)
    }

    pub(super) fn tracks(&self) -> &[Curve] {
        &self.tracks
    }

    /// The page in shades of grey. `None` if it is empty.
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
        let outline = path.finish()?.stroke(&pen, PRECISION)?;

        let mut ink = Mask::new(self.side, self.side)?;
        // The mask has its whole numbers at the corners of pixels, not the centres.
        let centred = Transform::from_translate(0.5, 0.5);
        let anti_alias = true;
        ink.fill_path(&outline, FillRule::Winding, anti_alias, centred);
        ink.invert();
        Picture::from_image(GrayImage::from_vec(self.side, self.side, ink.take())?).ok()
    }

    /// The curves, with `footer` more pixels of paper below them.
    pub(super) fn canvas(&self, footer: f32) -> Canvas<'static> {
        let side = self.side as f32;
        let mut canvas = Canvas::new(side, side + footer).title(INSTRUCTION);
        for Curve { from, pieces } in self.tracks.iter().chain(&self.letters) {
            let pieces = pieces.iter().map(|piece| piece.map(on_canvas)).collect();
            canvas.add(Shape::curve(on_canvas(*from), pieces, PEN, BLACK));
        }
        canvas
    }

    /// The curves, and under them what to do.
    #[cfg(feature = "print")]
    pub(super) fn handout(&self) -> Canvas<'static> {
        /// The page is this many times as wide as the type is high.
        const EMS_ACROSS: f32 = 42.0;
        let side = self.side as f32;
        let em = side / EMS_ACROSS;
        let mut canvas = self.canvas(2.0 * em);
        let words = draw_kit::Text::new(INSTRUCTION, (side / 2.0, side + em), em);
        canvas.add(Shape::text(words, BLACK));
        canvas
    }
}
