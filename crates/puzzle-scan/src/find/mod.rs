//! Where the lattices are on a page.
//!
//! The page's edges, at a few sizes and thresholds, enclose rectangles. A large one may be a
//! board's outline, and `comb` counts its rows. Small ones may be cells, and `tiles` joins them up.
//! Either way the result is a rough mesh, which `fit` moves onto the lines that `survey` sees.
//! `judge` says how much it is like a board, and `lattice` weighs it against the others. The first
//! way needs no grid lines, and the second no frame.

mod comb;
mod edges;
mod fit;
mod judge;
mod lattice;
mod quad;
mod shapes;
mod smooth;
mod snap;
mod survey;
mod tiles;
mod trace;

use std::ops::RangeInclusive;

use picture_kit::Pyramid;

use self::edges::Edges;
use self::fit::Budget;
pub(crate) use self::lattice::Lattice;
use self::quad::Quad;
use self::shapes::Shapes;
use crate::mesh::Mesh;

/// The rows or columns that a board can have.
const SIDES: RangeInclusive<usize> = 3..=40;
/// Shapes are sought in the copies of the page that have this many pixels.
const SEARCHED_PIXELS: RangeInclusive<u64> = 60_000..=1_600_000;
/// Outlines whose corners are within this share of their side are the same.
const SAME_OUTLINE: f64 = 0.02;
/// And so are those within this many pixels, which is what the thresholds make of one edge.
const SAME_EDGE: f64 = 6.0;

/// Something that may be a board.
enum Proposal {
    Outline(Quad),
    Tiles(Mesh),
}

impl Proposal {
    /// Large ones go first, since a board explains all that is in it. Tiles go before the outline
    /// round them, since they need no counting.
    fn rank(&self) -> f64 {
        /// Tiles rank as an outline with this many times their area.
        const HEAD_START: f64 = 1.3;
        match self {
            Self::Outline(outline) => outline.area(),
            Self::Tiles(mesh) => HEAD_START * Quad(mesh.corners()).area(),
        }
    }
}

/// Every lattice that may be a board, the likeliest first. Several may cover the same place.
pub(crate) fn lattices(pyramid: &Pyramid<'_>) -> Vec<Lattice> {
    let mut proposals = proposals(pyramid);
    proposals.sort_by(|a, b| b.rank().total_cmp(&a.rank()));

    let mut finder =
        Finder { pyramid, budget: Budget::of_a_page(), tried: Vec::new(), found: Vec::new() };
    for proposal in proposals {
        match proposal {
            Proposal::Tiles(mesh) => finder.try_tiles(mesh),
            Proposal::Outline(outline) => finder.try_outline(outline),
        }
    }

    let mut found = finder.found;
    Lattice::suspect_overgrown(&mut found);
    found.sort_by(|a, b| b.merit().total_cmp(&a.merit()));
    without_repeats(found)
}

/// The outlines and the groups of tiles, at every size and threshold that is worth a look.
fn proposals(pyramid: &Pyramid<'_>) -> Vec<Proposal> {
    let mut proposals = Vec::new();
    let mut is_finest = true;
    for level in 0..pyramid.levels() {
        let image = pyramid.level(level);
        let pixels = u64::from(image.width()) * u64::from(image.height());
        let is_too_large = pixels > *SEARCHED_PIXELS.end();
        // A small picture is still searched once.
        let is_too_small = pixels < *SEARCHED_PIXELS.start() && !is_finest;
        let is_too_thin = image.width().min(image.height()) < Edges::LEAST_SIDE;
        if is_too_large || is_too_small || is_too_thin {
            continue;
        }
        is_finest = false;

        let scale = 2.0_f64.powi(level as i32);
        let edges = Edges::new(image);
        for threshold in edges.thresholds() {
            let shapes = Shapes::find(&edges.plains(threshold), scale);
            proposals.extend(shapes.boards.into_iter().map(Proposal::Outline));
            proposals.extend(tiles::meshes(&shapes.tiles).into_iter().map(Proposal::Tiles));
        }
    }
    proposals
}

/// Turns proposals into lattices. Most repeat an earlier one or lie within it, and are not fitted.
struct Finder<'a> {
    pyramid: &'a Pyramid<'a>,
    budget: Budget,
    /// The outlines whose rows have been counted.
    tried: Vec<Quad>,
    found: Vec<Lattice>,
}

impl Finder<'_> {
    fn try_tiles(&mut self, mesh: Mesh) {
        let outline = Quad(mesh.corners());
        let is_known = self.found.iter().any(|known| known.covers_tiles(&outline));
        if !is_known && !self.is_explained(&outline) {
            self.found.extend(fit::through_tiles(self.pyramid, mesh, &mut self.budget));
        }
    }

    fn try_outline(&mut self, outline: Quad) {
        let slack = (SAME_OUTLINE * outline.area().sqrt()).max(SAME_EDGE);
        let is_tried = self.tried.iter().any(|other| other.distance(&outline) < slack);
        if is_tried || self.is_explained(&outline) {
            return;
        }
        self.tried.push(outline);

        // The likeliest count of rows comes first, and one that convinces ends the search.
        for mesh in comb::meshes(self.pyramid, &outline) {
            let lattices = fit::in_outline(self.pyramid, mesh, &mut self.budget);
            let is_settled =
                lattices.first().is_some_and(|first| first.is_convincing() && first.is_large());
            self.found.extend(lattices);
            if is_settled {
                break;
            }
        }
    }

    fn is_explained(&self, outline: &Quad) -> bool {
        self.found.iter().any(|known| known.explains(outline))
    }
}

/// Keeps the first of any lattices that are twins.
fn without_repeats(lattices: Vec<Lattice>) -> Vec<Lattice> {
    let mut kept: Vec<Lattice> = Vec::new();
    for lattice in lattices {
        if !kept.iter().any(|other| lattice.is_twin_of(other)) {
            kept.push(lattice);
        }
    }
    kept
}
