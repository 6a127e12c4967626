//! Lifting the drawing that an end was pointed at, such as an animal, a word or a ringed dot.

use picture_kit::Point;
use picture_kit::raster::{Plane, Region, Touch, regions};

use super::solution::{Doubt, DoubtKind};

/// A drawing has less than this share of the ink of the maze's main piece of wall.
const MOST_INK: f64 = 0.25;
/// One that lies clear of that piece may have up to this share.
const MOST_INK_APART: f64 = 1.0;
/// A drawing within the maze that is no more corridors across than this is plainly a marker.
const MARKER: f64 = 1.2;

/// Clears the pieces that lie round the ends. `None` if there are none, and otherwise a doubt for
/// each end at which one could well be a wall.
pub(super) fn lift(
    walls: &mut Plane,
    ends: [Option<Point>; 2],
    corridor: f64,
) -> Option<Vec<Doubt>> {
    let pieces = regions(walls, Touch::SidesOrCorners, |value| value != 0);
    let main = pieces.iter().max_by(|a, b| bulk(a).total_cmp(&bulk(b)))?;
    let mut doubts = Vec::new();
    let mut has_lifted = false;
    for end in ends.into_iter().flatten() {
        for piece in &pieces {
            if !is_within(end, piece) {
                continue;
            }
            let is_apart = !is_within(piece.centre(), main);
            let most_ink = if is_apart { MOST_INK_APART } else { MOST_INK };
            if piece.area() >= most_ink * main.area() || !surrounds(piece, end) {
                continue;
            }
            piece.paint(walls, 0);
            has_lifted = true;
            // A large figure of thin lines within the maze may be a closed loop of its walls.
            if !is_apart && piece.size() > MARKER * corridor && is_as_open_as_walls(piece, main) {
                doubts.push(Doubt { position: end, kind: DoubtKind::Enclosure });
            }
        }
    }
    doubts.dedup();
    has_lifted.then_some(doubts)
}

/// A measure that is greatest for the walls, which both have much ink and spread far.
fn bulk(piece: &Region) -> f64 {
    piece.area() * piece.size()
}

/// Whether a point is in the rectangle around a piece.
fn is_within(point: Point, piece: &Region) -> bool {
    let (low, high) = piece.bounds();
    (low.x..high.x).contains(&point.x) && (low.y..high.y).contains(&point.y)
}

/// Whether a point is on a piece, or in a hole in it.
fn surrounds(piece: &Region, point: Point) -> bool {
    const BLANK: u8 = 0;
    const INK: u8 = 1;
    const OUTSIDE: u8 = 2;
    // The piece is drawn alone, with a margin of one pixel that joins up all that is outside it.
    let (low, high) = piece.bounds();
    let corner = low - Point::new(0.5, 0.5);
    let mut alone = Plane::new((high.x - low.x) as usize + 2, (high.y - low.y) as usize + 2);
    for pixel in piece.pixels() {
        let at = pixel - corner;
        alone.row_mut(at.y as usize)[at.x as usize] = INK;
    }
    // The first blank region starts in the margin. Any others are holes.
    let blanks = regions(&alone, Touch::Sides, |value| value == BLANK);
    blanks[0].paint(&mut alone, OUTSIDE);
    alone.nearest(point - corner) != OUTSIDE
}

/// Whether a piece inks not much more of its rectangle than the walls do of theirs.
fn is_as_open_as_walls(piece: &Region, main: &Region) -> bool {
    /// What is this many times as dense as the walls is a drawing.
    const DENSER: f64 = 1.6;
    density(piece) < DENSER * density(main)
}

/// The share of its rectangle that a piece inks.
fn density(piece: &Region) -> f64 {
    let (low, high) = piece.bounds();
    piece.area() / ((high.x - low.x) * (high.y - low.y))
}
