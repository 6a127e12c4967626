//! The rectangles in a mask of plain areas: some may be boards, and some may be cells.

use std::collections::BTreeMap;

use image::GrayImage;
use imageproc::contours::{BorderType, Contour, find_contours};
use imageproc::geometry::contour_area;
use picture_kit::Point;

use super::edges::RIM;
use super::quad::{Pixel, Quad};

/// In pixels of the mask: the least that is left of a cell between its edges, and the least board.
const LEAST_TILE: f64 = 4.0;
const LEAST_BOARD: f64 = 36.0;
/// An edge in the mask reaches about this many pixels past the ink.
const EDGE_SPREAD: f64 = 1.5;
/// The share of its quadrilateral that a shape's hull must cover. A circle covers 0.79.
const SQUARENESS: f64 = 0.86;
/// The share of a cell that is left plain when a mark in it touches its side.
const LEAST_PLAIN: f64 = 0.6;
/// The longer side over the shorter: of a cell in perspective, and of a board. A longer board is
/// found by its tiles, and a longer outline is a button.
const LONGEST_TILE: f64 = 1.6;
const LONGEST_BOARD: f64 = 3.2;
/// A plain area with less than this share of the largest near it is the inside of a letter.
const LEAST_ROOM: f64 = 0.02;

/// Outlines in pixels of the picture.
#[derive(Default)]
pub(super) struct Shapes {
    pub(super) boards: Vec<Quad>,
    pub(super) tiles: Vec<Quad>,
}

impl Shapes {
    /// `scale` is the pixels of the picture to one of the mask.
    pub(super) fn find(plains: &GrayImage, scale: f64) -> Self {
        let in_picture = |quad: Quad| {
            let shift = Point::new(0.5, 0.5);
            let origin = Point::new(RIM as f64, RIM as f64);
            Quad(quad.0.map(|corner| (corner - origin + shift) * scale - shift))
        };
        let contours = find_contours::<i32>(plains);
        let mut shapes = Self::default();
        // The plain areas that each web of edges encloses.
        let mut webs: BTreeMap<Option<usize>, Vec<(f64, &Contour<i32>)>> = BTreeMap::new();
        for contour in &contours {
            if (contour.points.len() as f64) < 3.0 * LEAST_TILE {
                continue;
            }
            if contour.border_type == BorderType::Hole {
                shapes.boards.extend(board(contour.points.iter(), -EDGE_SPREAD).map(in_picture));
                continue;
            }
            let area = contour_area(&contour.points);
            if area >= LEAST_TILE * LEAST_TILE {
                webs.entry(contour.parent).or_default().push((area, contour));
                shapes.tiles.extend(tile(contour, area).map(in_picture));
                shapes.boards.extend(board(contour.points.iter(), EDGE_SPREAD).map(in_picture));
            }
        }
        // Print that touches a frame spoils its outside, but not the rooms within it.
        for rooms in webs.values().filter(|rooms| rooms.len() > 1) {
            let largest = rooms.iter().map(|&(area, _)| area).fold(0.0, f64::max);
            let large = rooms.iter().filter(|&&(area, _)| area >= LEAST_ROOM * largest);
            let pixels = large.flat_map(|(_, room)| &room.points);
            shapes.boards.extend(board(pixels, EDGE_SPREAD).map(in_picture));
        }
        shapes
    }
}

fn board<'a>(pixels: impl Iterator<Item = &'a Pixel> + Clone, margin: f64) -> Option<Quad> {
    // Too few pixels to go round a board.
    pixels.clone().nth(3 * LEAST_BOARD as usize)?;
    let (quad, cover) = Quad::around(pixels)?;
    let shorter = quad.across().length().min(quad.down().length());
    let is_board = cover >= SQUARENESS && shorter >= LEAST_BOARD;
    (is_board && quad.elongation() <= LONGEST_BOARD).then(|| quad.widened(margin))
}

fn tile(contour: &Contour<i32>, area: f64) -> Option<Quad> {
    let (quad, cover) = Quad::around(contour.points.iter())?;
    let is_square = cover >= SQUARENESS && quad.elongation() <= LONGEST_TILE;
    (is_square && area >= LEAST_PLAIN * quad.area()).then(|| quad.widened(EDGE_SPREAD))
}
