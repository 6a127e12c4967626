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

/// A piece at least this share of the size of the main one is structure, and so is one that spans
/// this many corridors.
const LARGE_SHARE: f64 = 0.25;
const LARGE_CORRIDORS: f64 = 5.0;

/// Repaints each piece of wall as [`LOOSE`] or [`STRUCTURE`], and returns the usual width of a
/// corridor in pixels.
pub(super) fn sort(walls: &mut Plane) -> Result<f64, Error> {
    let regions = regions(walls, Touch::SidesOrCorners, |value| value != 0);
    let pieces: Vec<Piece> = regions.into_iter().map(|region| Piece::new(region, walls)).collect();
    let main = pieces.iter().max_by(|a, b| a.edge.total_cmp(&b.edge)).ok_or(Error::Blank)?;
    let promote = |walls: &mut Plane, least: f64| {
        let large = pieces.iter().filter(|piece| piece.size() >= least && !piece.frames(main));
        large.for_each(|piece| piece.region.paint(walls, STRUCTURE));
    };

    promote(walls, LARGE_SHARE * main.size());
    let measure =
        |walls: &Plane| typical_width(walls, |value| value != STRUCTURE).ok_or(Error::Blank);
    // In a maze with loops, islands of wall stand between the large pieces.
    let rough = measure(walls)?;
    let islands = pieces
        .iter()
        .filter(|piece| piece.size() >= rough / 2.0 && main.margin(piece) > rough / 2.0);
    islands.for_each(|piece| piece.region.paint(walls, STRUCTURE));
    let corridor = measure(walls)?;
    if is_noise(walls, &pieces, main, corridor) {
        return Err(Error::Noise);
    }
    promote(walls, LARGE_CORRIDORS * corridor);
    Ok(corridor)
}

struct Piece {
    region: Region,
    /// The number of pixel sides that it shows to the floor.
    edge: f64,
    low: Point,
    high: Point,
}

impl Piece {
    fn new(region: Region, walls: &Plane) -> Self {
        // Every row and column leaves a piece as often as it enters.
        let mut entries = 0;
        for (y, xs) in region.runs() {
            let above = y.checked_sub(1).map(|above| &walls.row(above)[xs.clone()]);
            entries += 1 + above.map_or(xs.len(), |row| row.iter().filter(|&&at| at == 0).count());
        }
        let edge = 2.0 * entries as f64;
        let (low, high) = region.bounds();
        Self { region, edge, low, high }
    }

    fn size(&self) -> f64 {
        (self.high.x - self.low.x).max(self.high.y - self.low.y)
    }

    /// Whether this is a plain line round `main`, such as a border or the edge of the page.
    fn frames(&self, main: &Self) -> bool {
        // Counted in pixel sides, a convex outline is as long as its bounding box. A ring has two.
        const RAGGED_RING: f64 = 2.25;
        let box_edge = 2.0 * (self.high.x - self.low.x + self.high.y - self.low.y);
        self.edge <= RAGGED_RING * box_edge && self.margin(main) > 0.0
    }

    /// How far the bounding box of `inner` keeps inside this one's; negative if it sticks out.
    fn margin(&self, inner: &Self) -> f64 {
        let (before, after) = (inner.low - self.low, self.high - inner.high);
        before.x.min(before.y).min(after.x).min(after.y)
    }
}

/// In noise, either the walls or the floor fall into crumbs. In a maze neither does.
fn is_noise(walls: &Plane, pieces: &[Piece], main: &Piece, corridor: f64) -> bool {
    /// Fewer crumbs than this may be flaws.
    const MANY: usize = 40;
    /// A maze's main piece of wall spans at least this share of all that is drawn.
    const SPAN: f64 = 0.15;
    /// Or else it has at least this share of the edge of all the walls.
    const MAIN_SHARE: f64 = 0.1;
    /// Marks that cover less than this share of the picture cannot break up its floor.
    const DENSE: f64 = 0.25;
    /// A maze has at least this many corridor widths of wall edge to each patch of floor.
    const EDGE_PER_PATCH: f64 = 60.0;
    /// Or else one patch has this share of the edge. Each run of pixels stands for four sides.
    const FLOOR_SHARE: f64 = 0.15;

    let drawn = extent(pieces.iter().flat_map(|piece| [&piece.low, &piece.high]));
    let edge: f64 = pieces.iter().map(|piece| piece.edge).sum();
    if pieces.len() > MANY && main.size() < SPAN * drawn && main.edge < MAIN_SHARE * edge {
        return true;
    }
    let cover = pieces.iter().map(|piece| piece.region.area()).sum::<f64>() / walls.len() as f64;
    if cover < DENSE {
        return false;
    }
    let patches = regions(walls, Touch::Sides, |value| value != STRUCTURE);
    if patches.len() <= MANY || patches.len() as f64 * EDGE_PER_PATCH * corridor <= edge {
        return false;
    }
    // A decorated border is full of crumbs, but leaves the floor within it whole.
    let is_floor = |patch: &Region| patch.runs().len() as f64 > FLOOR_SHARE * edge / 4.0;
    !patches.iter().any(is_floor)
}
