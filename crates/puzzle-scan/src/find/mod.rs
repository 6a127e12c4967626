//! Where the lattices are on a page.
//!
//! The page's edges, at a few sizes and thresholds, enclose rectangles. A large one may be a
//! board's outline, and `comb` counts its rows. Small ones may be cells, and `tiles` joins them up.
//! Either way the result is a rough mesh, which `fit` moves onto the lines that `survey` sees, and
//! `lattice` judges. The first way needs no grid lines, and the second no frame.

mod comb;
mod edges;
mod fit;
mod lattice;
mod quad;
mod shapes;
mod smooth;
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
/// Shapes are sought in copies of the page with no more pixels than this, and no fewer.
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
    let mut found: Vec<Lattice> = Vec::new();
    let mut budget = Budget::of_a_page();
    let mut tried: Vec<Quad> = Vec::new();
    for proposal in proposals {
        match proposal {
            Proposal::Tiles(mesh) => {
                let outline = Quad(mesh.corners());
                let is_known = found.iter().any(|known| known.covers_tiles(&outline));
                if !is_known && !is_explained(&outline, &found) {
                    found.extend(fit::through_tiles(pyramid, mesh, &mut budget));
                }
            }
            Proposal::Outline(outline) => {
                let slack = (SAME_OUTLINE * outline.area().sqrt()).max(SAME_EDGE);
                let is_tried = tried.iter().any(|other| other.distance(&outline) < slack);
                if !is_tried && !is_explained(&outline, &found) {
                    tried.push(outline);
                    for mesh in comb::meshes(pyramid, &outline) {
                        let lattices = fit::in_outline(pyramid, mesh, &mut budget);
                        let is_settled =
                            lattices.first().is_some_and(|l| l.is_convincing() && l.is_large());
                        found.extend(lattices);
                        if is_settled {
                            break;
                        }
                    }
                }
            }
        }
    }
    Lattice::suspect_overgrown(&mut found);
    found.sort_by(|a, b| b.merit().total_cmp(&a.merit()));
    without_repeats(found)
}

fn proposals(pyramid: &Pyramid<'_>) -> Vec<Proposal> {
    let mut proposals = Vec::new();
    let mut is_finest = true;
    for level in 0..pyramid.levels() {
        let image = pyramid.level(level);
        let pixels = u64::from(image.width()) * u64::from(image.height());
        let is_too_small = pixels < *SEARCHED_PIXELS.start() && !is_finest;
        if pixels > *SEARCHED_PIXELS.end() || is_too_small || image.width().min(image.height()) < 3
        {
            continue;
        }
        is_finest = false;
        let edges = Edges::new(image);
        for threshold in edges.thresholds() {
            let shapes = Shapes::find(&edges.plains(threshold), 2.0_f64.powi(level as i32));
            proposals.extend(shapes.boards.into_iter().map(Proposal::Outline));
            proposals.extend(tiles::meshes(&shapes.tiles).into_iter().map(Proposal::Tiles));
        }
    }
    proposals
}

/// Whether an outline is that of a good lattice, or of some of its cells.
fn is_explained(outline: &Quad, found: &[Lattice]) -> bool {
    /// An outline round this many cells of a grid with no frame may be a board on squared paper.
    const LEAST_OUTLINED_CELLS: f64 = 20.0;
    found.iter().filter(|known| known.is_large() && known.is_fair()).any(|known| {
        let pitch = known.mesh.pitch();
        let is_same = outline.distance(&known.outline()) < pitch / 2.0;
        let is_few = outline.area() < LEAST_OUTLINED_CELLS * pitch * pitch;
        match known.holds(outline) {
            true if known.is_convincing() => is_same || is_few || known.is_one_board(),
            true => {
                is_few || outline.distance(&known.outline()) < pitch / 4.0 && known.is_one_board()
            }
            false => false,
        }
    })
}

fn without_repeats(lattices: Vec<Lattice>) -> Vec<Lattice> {
    let mut kept: Vec<Lattice> = Vec::new();
    for lattice in lattices {
        let is_twin = |other: &Lattice| {
            other.mesh.size() == lattice.mesh.size()
                && other.outline().distance(&lattice.outline()) < lattice.mesh.pitch() / 2.0
        };
        if !kept.iter().any(is_twin) {
            kept.push(lattice);
        }
    }
    kept
}
