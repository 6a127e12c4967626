//! Where the lattices are on a page.
//!
//! The page's edges, at a few sizes and thresholds, enclose rectangles. A large one may be a
//! board's outline, and `comb` counts its rows. Small ones may be cells, and `tiles` joins them up.
//! Either way the result is a rough mesh, which `survey` moves onto the lines and `lattice` extends
//! and judges. The first way needs no grid lines, and the second no frame.

mod comb;
mod edges;
mod lattice;
mod quad;
mod shapes;
mod survey;
mod tiles;
mod trace;

use std::ops::RangeInclusive;

use picture_kit::Pyramid;

use self::edges::Edges;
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
/// A lattice of this quality needs no second opinion.
const CONVINCING: f32 = 0.6;

/// Every lattice that may be a board, the likeliest first. Several may cover the same place.
pub(crate) fn lattices(pyramid: &Pyramid<'_>) -> Vec<Lattice> {
    let (mut outlines, mut meshes) = proposals(pyramid);
    let mut found: Vec<Lattice> = Vec::new();

    meshes.sort_by(|a, b| Quad(b.corners()).area().total_cmp(&Quad(a.corners()).area()));
    for mesh in meshes {
        let outline = Quad(mesh.corners());
        if !found.iter().any(|known| known.holds(&outline) && is_as_fine(&mesh, known)) {
            found.extend(Lattice::through_tiles(pyramid, mesh));
        }
    }

    outlines.sort_by(|a, b| b.area().total_cmp(&a.area()));
    let mut tried: Vec<Quad> = Vec::new();
    for outline in outlines {
        let slack = SAME_OUTLINE * outline.area().sqrt();
        let is_tried = tried.iter().any(|other| other.distance(&outline) < slack);
        if is_tried || found.iter().any(|known| is_explained(&outline, known)) {
            continue;
        }
        tried.push(outline);
        for mesh in comb::meshes(pyramid, &outline) {
            found.extend(Lattice::in_outline(pyramid, mesh));
            if found.iter().any(|known| is_explained(&outline, known)) {
                break;
            }
        }
    }
    found.sort_by(|a, b| b.merit().total_cmp(&a.merit()));
    without_repeats(found)
}

/// The outlines that may be boards, and the meshes through what may be cells.
fn proposals(pyramid: &Pyramid<'_>) -> (Vec<Quad>, Vec<Mesh>) {
    let (mut outlines, mut meshes) = (Vec::new(), Vec::new());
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
            outlines.extend(shapes.boards);
            meshes.extend(tiles::meshes(&shapes.tiles));
        }
    }
    (outlines, meshes)
}

/// Whether a mesh's cells are of about the size of a lattice's, or made of several of them.
fn is_as_fine(mesh: &Mesh, known: &Lattice) -> bool {
    const ABOUT: f64 = 0.8;
    mesh.pitch() > ABOUT * known.mesh.pitch() && known.quality >= CONVINCING
}

/// Whether an outline is that of a convincing lattice, or of a few of its cells.
fn is_explained(outline: &Quad, known: &Lattice) -> bool {
    /// A frame round this many cells of a larger grid may be a board drawn on squared paper.
    const LEAST_FRAMED_CELLS: f64 = 20.0;
    let pitch = known.mesh.pitch();
    let is_same = outline.distance(&known.outline()) < pitch / 2.0;
    let is_part = known.holds(outline) && outline.area() < LEAST_FRAMED_CELLS * pitch * pitch;
    known.quality >= CONVINCING && (is_same || is_part)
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
