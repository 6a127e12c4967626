//! Lifting the drawing that an end was pointed at, such as an animal, a word or a ringed dot.

use picture_kit::Point;
use picture_kit::raster::{Plane, Region, Touch, regions};

use super::solution::{Doubt, DoubtKind};

/// A drawing has at most this share of the ink of the maze's largest piece of wall. One that lies
/// clear of that piece may have as much as the second.
const MOST_INK: f64 = 0.25;
const MOST_INK_APART: f64 = 1.0;
/// A drawing within the maze that is no more corridors across than this is plainly a marker.
const MARKER: f64 = 1.2;

/// Clears the pieces that lie round the ends. `None` if there are none, and otherwise a doubt for
/// each that could well be a wall.
pub(super) fn lift(
    walls: &mut Plane,
    ends: [Option<Point>; 2],
    corridor: f64,
) -> Option<Vec<Doubt>> {
    let pieces = regions(walls, Touch::SidesOrCorners, |value| value != 0);
    let reach = |piece: &&Region| piece.area() * piece.size();
    let main = pieces.iter().max_by(|a, b| reach(a).total_cmp(&reach(b)))?;
    let (mut doubts, mut has_lifted) = (Vec::new(), false);
    for position in ends.into_iter().flatten() {
        for piece in pieces.iter().filter(|piece| is_within(position, piece)) {
            let is_apart = !is_within(piece.centre(), main);
            let most_ink = if is_apart { MOST_INK_APART } else { MOST_INK };
            if piece.area() >= most_ink * main.area() || !surrounds(piece, position) {
                continue;
            }
            piece.paint(walls, 0);
            has_lifted = true;
            if !is_apart && piece.size() > MARKER * corridor && is_as_open_as_walls(piece, main) {
                doubts.push(Doubt { position, kind: DoubtKind::Enclosure });
            }
        }
    }
    doubts.dedup();
    has_lifted.then_some(doubts)
}

/// Whether a point is in the rectangle around a piece.
fn is_within(point: Point, piece: &Region) -> bool {
    let (low, high) = piece.bounds();
    (low.x..high.x).contains(&point.x) && (low.y..high.y).contains(&point.y)
}

/// Whether a point is on a piece, or in a hole in it.
fn surrounds(piece: &Region, point: Point) -> bool {
    // A margin of one pixel joins up all that is outside.
    let (low, high) = piece.bounds();
    let corner = low - Point::new(0.5, 0.5);
    let mut alone = Plane::new((high.x - low.x) as usize + 2, (high.y - low.y) as usize + 2);
    for pixel in piece.pixels().map(|pixel| pixel - corner) {
        alone.row_mut(pixel.y as usize)[pixel.x as usize] = 1;
    }
    regions(&alone, Touch::Sides, |value| value == 0)[0].paint(&mut alone, 2);
    alone.nearest(point - corner) != 2
}

/// Whether a piece inks not much more of its rectangle than the walls do of theirs.
fn is_as_open_as_walls(piece: &Region, main: &Region) -> bool {
    const DENSER: f64 = 1.6;
    let density = |piece: &Region| {
        let (low, high) = piece.bounds();
        piece.area() / ((high.x - low.x) * (high.y - low.y))
    };
    density(piece) < DENSER * density(main)
}
