//! Telling the walls that give a maze its shape from captions, arrows, frames and dirt.

use picture_kit::Point;
use picture_kit::ink::typical_width;
use picture_kit::raster::{Plane, Region, Touch, regions};

use super::error::Error;
use crate::line::extent;

/// A piece that is a wall where it stands inside the maze, but no part of its outline.
pub(super) const LOOSE: u8 = 1;
/// A piece that may be part of the outline.
pub(super) const STRUCTURE: u8 = 2;

/// A piece at least this share of the size of the main one is structure.
const LARGE_SHARE: f64 = 0.25;
/// In corridors: so is a piece of this size.
const LARGE_CORRIDORS: f64 = 5.0;
/// Up to this many crumbs of wall or floor may be flaws in a maze.
const FEW_CRUMBS: usize = 40;

/// Repaints as [`STRUCTURE`] the pieces of wall that give the maze its shape, which leaves the rest
/// [`LOOSE`]. Returns the usual width of a corridor in pixels.
pub(super) fn classify(walls: &mut Plane) -> Result<f64, Error> {
    let regions = regions(walls, Touch::SidesOrCorners, |value| value != 0);
    let pieces: Vec<WallPiece> =
        regions.into_iter().map(|region| WallPiece::new(region, walls)).collect();
    // Going by edge, and not by area, prefers winding walls to a solid blot.
    let main = pieces.iter().max_by(|a, b| a.edge.total_cmp(&b.edge)).ok_or(Error::Blank)?;

    // The largest pieces give a first measure of the corridors.
    promote(walls, &pieces, main, LARGE_SHARE * main.size());
    let half_corridor = corridor_width(walls)? / 2.0;

    // In a maze with loops, islands of wall stand between them and make the corridors narrower.
    for piece in &pieces {
        if piece.size() >= half_corridor && main.margin(piece) > half_corridor {
            piece.region.paint(walls, STRUCTURE);
        }
    }
    let corridor = corridor_width(walls)?;
    if is_noise(walls, &pieces, main, corridor) {
        return Err(Error::Noise);
    }
    promote(walls, &pieces, main, LARGE_CORRIDORS * corridor);
    Ok(corridor)
}

/// Paints as structure the pieces of at least this size, but for any frame round the main one.
fn promote(walls: &mut Plane, pieces: &[WallPiece], main: &WallPiece, least_size: f64) {
    for piece in pieces {
        if piece.size() >= least_size && !piece.frames(main) {
            piece.region.paint(walls, STRUCTURE);
        }
    }
}

/// The usual width of the gaps in the structure, in pixels.
fn corridor_width(walls: &Plane) -> Result<f64, Error> {
    typical_width(walls, |value| value != STRUCTURE).ok_or(Error::Blank)
}

/// A connected piece of wall, with its measurements.
struct WallPiece {
    region: Region,
    /// The number of pixel sides that it shows to the floor.
    edge: f64,
    /// The top left and bottom right corners of its bounding box.
    low: Point,
    high: Point,
}

impl WallPiece {
    fn new(region: Region, walls: &Plane) -> Self {
        // Every row and column leaves a piece as often as it enters, so the entries are half the
        // edge. A run is entered once from the left, and from above wherever no wall is over it.
        let mut entries = 0;
        for (y, xs) in region.runs() {
            let from_above = match y {
                0 => xs.len(),
                _ => walls.row(y - 1)[xs].iter().filter(|&&above| above == 0).count(),
            };
            entries += 1 + from_above;
        }
        let edge = 2.0 * entries as f64;
        let (low, high) = region.bounds();
        Self { region, edge, low, high }
    }

    /// The longer side of its bounding box.
    fn size(&self) -> f64 {
        (self.high.x - self.low.x).max(self.high.y - self.low.y)
    }

    /// Whether this is a plain line round `main`, such as a border or the edge of the page.
    fn frames(&self, main: &Self) -> bool {
        /// Counted in pixel sides, a convex outline is as long as its bounding box. A ring has two
        /// outlines, and this allows for their being ragged.
        const RAGGED_RING: f64 = 2.25;
        let box_edge = 2.0 * (self.high.x - self.low.x + self.high.y - self.low.y);
        self.edge <= RAGGED_RING * box_edge && self.margin(main) > 0.0
    }

    /// How far the bounding box of `inner` keeps inside this one's; negative if it sticks out.
    fn margin(&self, inner: &Self) -> f64 {
        let before = inner.low - self.low;
        let after = self.high - inner.high;
        before.x.min(before.y).min(after.x).min(after.y)
    }
}

/// In noise, either the walls or the floor fall into crumbs. In a maze neither does.
fn is_noise(walls: &Plane, pieces: &[WallPiece], main: &WallPiece, corridor: f64) -> bool {
    let whole_edge: f64 = pieces.iter().map(|piece| piece.edge).sum();
    are_walls_in_crumbs(pieces, main, whole_edge)
        || is_floor_in_crumbs(walls, pieces, whole_edge, corridor)
}

/// Whether there are many pieces, and even the main one is a small part of them.
fn are_walls_in_crumbs(pieces: &[WallPiece], main: &WallPiece, whole_edge: f64) -> bool {
    /// A maze's main piece of wall spans at least this share of all that is drawn.
    const SPAN: f64 = 0.15;
    /// Or else it has at least this share of the edge of all the walls.
    const MAIN_SHARE: f64 = 0.1;
    let drawn = extent(pieces.iter().flat_map(|piece| [&piece.low, &piece.high]));
    pieces.len() > FEW_CRUMBS && main.size() < SPAN * drawn && main.edge < MAIN_SHARE * whole_edge
}

/// Whether the structure cuts the floor into many patches, all of them small.
fn is_floor_in_crumbs(walls: &Plane, pieces: &[WallPiece], whole_edge: f64, corridor: f64) -> bool {
    /// Marks that cover less than this share of the picture cannot break up its floor.
    const DENSE: f64 = 0.25;
    /// A maze has at least this many corridor widths of wall edge to each patch of floor.
    const EDGE_PER_PATCH: f64 = 60.0;
    /// Or else one patch has this share of the edge.
    const FLOOR_SHARE: f64 = 0.15;
    /// A run of pixels stands for its own two ends, and as many sides again above and below.
    const SIDES_PER_RUN: f64 = 4.0;

    let inked: f64 = pieces.iter().map(|piece| piece.region.area()).sum();
    let cover = inked / walls.len() as f64;
    if cover < DENSE {
        return false;
    }
    let patches = regions(walls, Touch::Sides, |value| value != STRUCTURE);
    let edge_of_a_maze = patches.len() as f64 * EDGE_PER_PATCH * corridor;
    if patches.len() <= FEW_CRUMBS || edge_of_a_maze <= whole_edge {
        return false;
    }
    // A decorated border is full of crumbs, but leaves the floor within it whole.
    let runs_of_a_floor = FLOOR_SHARE * whole_edge / SIDES_PER_RUN;
    !patches.iter().any(|patch| patch.runs().len() as f64 > runs_of_a_floor)
}
