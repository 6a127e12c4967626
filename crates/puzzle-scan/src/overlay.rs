//! Drawing a solution on the picture that its puzzle came from.

use std::f64::consts::TAU;
use std::io::Cursor;

use image::{ImageError, ImageFormat};
use picture_kit::{Picture, from_colours};
use puzzle_kit::draw::{Board, Colour, Symbol};
use puzzle_kit::{Cell, Size};
use tiny_skia::{
    FillRule, IntSize, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, Transform,
};

use crate::mesh::Mesh;
use crate::scanned::Location;

/// The solution is drawn in blue, edged with white, and the doubts are ringed in orange.
const PEN: Colour = Colour(0x12, 0x48, 0xc8);
const HALO: Colour = Colour(0xff, 0xff, 0xff);
const WARNING: Colour = Colour(0xff, 0x6a, 0x00);
const OPAQUE: u8 = 255;
/// A piece lets a little of the picture through.
const PIECE_OPACITY: u8 = 225;

// Lengths are in cells.

/// From the middle of a star to its points.
const STAR_RADIUS: f64 = 0.38;
/// Of a black or white circle.
const CIRCLE_RADIUS: f64 = 0.3;
/// The ring round a doubt is nearly as wide as its cell, so that it clears the symbol there.
const RING_RADIUS: f64 = 0.47;
/// Of a line from cell to cell.
const LINE_WIDTH: f64 = 0.13;
/// Of a circle's outline, and of a ring.
const RIM_WIDTH: f64 = 0.06;
/// The white edge that sets the pen off from any colour.
const HALO_WIDTH: f64 = 0.035;
/// The gap round a piece, which sets it off from the next.
const PIECE_INSET: f64 = 0.08;
/// A circle is drawn as a polygon, so that it takes on the perspective.
const CIRCLE_CORNERS: usize = 48;

/// Across and down from the top left of a board, in cells.
type Spot = (f64, f64);

/// A page with solutions drawn on its boards, in their perspective, and the doubts ringed.
///
/// ```no_run
/// # use puzzle_kit::{Draw, Solve};
/// # use puzzle_scan::{Overlay, Scan};
/// # fn draw<P: Scan + Solve + Draw>() -> Result<(), Box<dyn std::error::Error>> {
/// let scanned = P::scan("photo.jpg")?;
/// let (puzzle, report) = (scanned.puzzle(), scanned.puzzle().solve());
/// let solved = puzzle.solved_board(report.solution().ok_or("no solution")?);
/// let overlay = Overlay::new().board(scanned.location(), &puzzle.unsolved_board(), &solved);
/// std::fs::write("solved.png", overlay.to_png()?)?;
/// # Ok(()) }
/// ```
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Overlay {
    page: Option<Pixmap>,
}

/// An overlay that could not be encoded.
#[derive(Debug, thiserror::Error)]
#[error("cannot encode the picture as PNG")]
pub struct EncodeError(#[source] Option<ImageError>);

impl Overlay {
    /// An overlay with no page yet. The first board brings it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Draws what `solved` has and `unsolved` has not, and rings the doubts. All boards should
    /// [share one page](Location::shares_page_with).
    pub fn board(self, location: &Location, unsolved: &Board, solved: &Board) -> Self {
        let mut page = self.page.or_else(|| pixmap_of(&location.page));
        if let Some(pixmap) = &mut page {
            let mut painter = Painter { pixmap, mesh: &location.mesh };
            painter.pieces(unsolved, solved);
            painter.line(solved);
            painter.symbols(unsolved, solved);
            for doubt in &location.doubts {
                for &cell in doubt.cells() {
                    painter.haloed(&[circle(cell, RING_RADIUS)], RIM_WIDTH, WARNING);
                }
            }
        }
        Self { page }
    }

    /// The page as a PNG file.
    ///
    /// # Errors
    /// If there is no board, or the encoder fails.
    pub fn to_png(&self) -> Result<Vec<u8>, EncodeError> {
        let page = self.page.as_ref().ok_or(EncodeError(None))?;
        let colours = page.pixels().iter().map(|pixel| [pixel.red(), pixel.green(), pixel.blue()]);
        let mut file = Cursor::new(Vec::new());
        from_colours((page.width(), page.height()), colours)
            .write_to(&mut file, ImageFormat::Png)
            .map_err(|error| EncodeError(Some(error)))?;
        Ok(file.into_inner())
    }
}

fn pixmap_of(picture: &Picture) -> Option<Pixmap> {
    let bytes = picture.pixels().iter().flat_map(|&[red, green, blue]| [red, green, blue, OPAQUE]);
    Pixmap::from_vec(bytes.collect(), IntSize::from_wh(picture.width(), picture.height())?)
}

/// Draws on a page in the coordinates of one board.
struct Painter<'a> {
    pixmap: &'a mut Pixmap,
    mesh: &'a Mesh,
}

impl Painter<'_> {
    /// Fills each newly coloured cell, right up to those neighbours that are of the same piece.
    fn pieces(&mut self, unsolved: &Board, solved: &Board) {
        let size = self.mesh.size();
        // Each colour is filled as one path, so that no seam shows between its cells.
        let mut pieces: Vec<(Colour, Vec<Vec<Spot>>)> = Vec::new();
        for cell in size.cells() {
            let (None, Some(colour)) = (unsolved.colour(cell), solved.colour(cell)) else {
                continue;
            };
            let patch = patch(size, cell, |other| solved.colour(other) == Some(colour));
            match pieces.iter_mut().find(|(known, _)| *known == colour) {
                Some((_, patches)) => patches.push(patch),
                None => pieces.push((colour, vec![patch])),
            }
        }
        for (colour, patches) in pieces {
            self.fill(&patches, colour, PIECE_OPACITY);
        }
    }

    /// Draws the line that joins cell to cell, if the solution has one.
    fn line(&mut self, solved: &Board) {
        let mut steps = Vec::new();
        for (a, b) in self.mesh.size().edges() {
            if solved.is_joined(a, b) {
                steps.push(vec![middle(a), middle(b)]);
            }
        }
        self.haloed(&steps, LINE_WIDTH, PEN);
    }

    /// Draws the stars and circles that the solution adds.
    fn symbols(&mut self, unsolved: &Board, solved: &Board) {
        for cell in self.mesh.size().cells() {
            if solved.symbol(cell) != unsolved.symbol(cell) {
                self.symbol(cell, solved.symbol(cell));
            }
        }
    }

    fn symbol(&mut self, cell: Cell, symbol: Symbol) {
        let (outline, face, rim_width) = match symbol {
            Symbol::Star => (star(cell), PEN, 0.0),
            Symbol::Black => (circle(cell, CIRCLE_RADIUS), PEN, RIM_WIDTH),
            Symbol::White => (circle(cell, CIRCLE_RADIUS), HALO, RIM_WIDTH),
            _ => return,
        };
        let outline = [outline];
        self.stroke(&outline, rim_width + 2.0 * HALO_WIDTH, HALO);
        self.fill(&outline, face, OPAQUE);
        self.stroke(&outline, rim_width, PEN);
    }

    /// Strokes some lines, with a white edge on both sides.
    fn haloed(&mut self, lines: &[Vec<Spot>], width: f64, colour: Colour) {
        self.stroke(lines, width + 2.0 * HALO_WIDTH, HALO);
        self.stroke(lines, width, colour);
    }

    fn stroke(&mut self, lines: &[Vec<Spot>], width: f64, colour: Colour) {
        let Some(path) = self.path(lines) else { return };
        let width = (width * self.mesh.pitch()) as f32;
        let stroke = Stroke {
            width,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            ..Stroke::default()
        };
        let paint = paint(colour, OPAQUE);
        self.pixmap.stroke_path(&path, &paint, &stroke, Transform::identity(), None);
    }

    fn fill(&mut self, outlines: &[Vec<Spot>], colour: Colour, opacity: u8) {
        let Some(path) = self.path(outlines) else { return };
        let paint = paint(colour, opacity);
        self.pixmap.fill_path(&path, &paint, FillRule::Winding, Transform::identity(), None);
    }

    /// Some lines in pixels of the page. `None` if there is nothing to draw.
    fn path(&self, lines: &[Vec<Spot>]) -> Option<Path> {
        let mut path = PathBuilder::new();
        for line in lines {
            for (index, &(x, y)) in line.iter().enumerate() {
                // The rasteriser has whole numbers at the corners of pixels, not their middles.
                let point = self.mesh.at(x, y);
                let (x, y) = (point.x as f32 + 0.5, point.y as f32 + 0.5);
                if index == 0 { path.move_to(x, y) } else { path.line_to(x, y) }
            }
        }
        path.finish()
    }
}

fn paint(Colour(red, green, blue): Colour, opacity: u8) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, opacity);
    paint
}

fn middle(cell: Cell) -> Spot {
    (cell.column as f64 + 0.5, cell.row as f64 + 0.5)
}

/// A closed polygon round the middle of a cell, from the top, with a radius for each corner.
fn polygon(cell: Cell, corners: usize, radius: impl Fn(usize) -> f64) -> Vec<Spot> {
    let (x, y) = middle(cell);
    let mut spots = Vec::with_capacity(corners + 1);
    for corner in 0..=corners {
        let (sine, cosine) = (corner as f64 * TAU / corners as f64).sin_cos();
        spots.push((x + radius(corner) * sine, y - radius(corner) * cosine));
    }
    spots
}

fn circle(cell: Cell, radius: f64) -> Vec<Spot> {
    polygon(cell, CIRCLE_CORNERS, |_| radius)
}

fn star(cell: Cell) -> Vec<Spot> {
    /// The notches' distance from the middle, as a share of the points'.
    const NOTCH: f64 = 0.42;
    const POINTS: usize = 5;
    let radius = |corner| if corner % 2 == 0 { STAR_RADIUS } else { NOTCH * STAR_RADIUS };
    polygon(cell, 2 * POINTS, radius)
}

/// A cell's square, drawn in on each side where its piece ends.
fn patch(size: Size, cell: Cell, is_same_piece: impl Fn(Cell) -> bool) -> Vec<Spot> {
    let inset = |down: isize, across: isize| {
        // A step past the top or the left wraps round, and so is off the board too.
        let other =
            Cell::new(cell.row.wrapping_add_signed(down), cell.column.wrapping_add_signed(across));
        if size.contains(other) && is_same_piece(other) { 0.0 } else { PIECE_INSET }
    };
    let (x, y) = (cell.column as f64, cell.row as f64);
    let (left, right) = (x + inset(0, -1), x + 1.0 - inset(0, 1));
    let (top, bottom) = (y + inset(-1, 0), y + 1.0 - inset(1, 0));
    vec![(left, top), (right, top), (right, bottom), (left, bottom)]
}
