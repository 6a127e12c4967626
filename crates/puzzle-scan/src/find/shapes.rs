//! The rectangles in a mask of plain areas: some may be boards, and some may be cells.

use std::collections::BTreeMap;

use image::GrayImage;
use imageproc::contours::{BorderType, Contour, find_contours};
use imageproc::geometry::contour_area;
use picture_kit::Point;

use super::edges::RIM;
use super::quad::{Pixel, Quad};

/// The least side that is left of a cell between its edges, in pixels of the mask.
const LEAST_TILE: f64 = 4.0;
/// The least side of a board, in the same pixels.
const LEAST_BOARD: f64 = 36.0;
/// A contour round a square has at least this many pixels for each one of its side.
const LEAST_GIRTH: f64 = 3.0;
/// An edge in the mask reaches about this many pixels past the ink.
const EDGE_SPREAD: f64 = 1.5;
/// The share of its quadrilateral that a shape's hull must cover. A circle covers 0.79.
const SQUARENESS: f64 = 0.86;
/// The share of a cell that is left plain when a mark in it touches its side.
const LEAST_PLAIN: f64 = 0.6;
/// The longer side over the shorter, of a cell in perspective.
const LONGEST_TILE: f64 = 1.6;
/// The same of a board. A longer board is found by its tiles, and a longer outline is a button.
const LONGEST_BOARD: f64 = 3.2;
/// A plain area with less than this share of the largest near it is the inside of a letter.
const LEAST_ROOM: f64 = 0.02;

/// Outlines in pixels of the picture.
#[derive(Default)]
pub(super) struct Shapes {
    pub(super) boards: Vec<Quad>,
    pub(super) tiles: Vec<Quad>,
}

/// A plain area that edges enclose.
struct Room<'a> {
    area: f64,
    contour: &'a Contour<i32>,
}

impl Shapes {
    /// `scale` is the pixels of the picture to one of the mask.
    pub(super) fn find(plains: &GrayImage, scale: f64) -> Self {
        let contours = find_contours::<i32>(plains);
        let (mut boards, mut tiles) = (Vec::new(), Vec::new());
        // The rooms that each web of edges encloses, by the contour round the web.
        let mut webs: BTreeMap<Option<usize>, Vec<Room<'_>>> = BTreeMap::new();
        for contour in &contours {
            if (contour.points.len() as f64) < LEAST_GIRTH * LEAST_TILE {
                continue;
            }
            // A hole in a plain area is a web seen from outside, so its ink lies further in.
            if contour.border_type == BorderType::Hole {
                boards.extend(board(contour.points.iter(), -EDGE_SPREAD));
                continue;
            }
            let area = contour_area(&contour.points);
            if area >= LEAST_TILE * LEAST_TILE {
                let room = Room { area, contour };
                tiles.extend(tile(&room));
                boards.extend(board(contour.points.iter(), EDGE_SPREAD));
                webs.entry(contour.parent).or_default().push(room);
            }
        }

        // Print that touches a frame spoils its outside, but not the rooms within it.
        for rooms in webs.values() {
            if rooms.len() > 1 {
                boards.extend(board_round(rooms));
            }
        }

        for quad in &mut boards {
            *quad = in_picture(*quad, scale);
        }
        for quad in &mut tiles {
            *quad = in_picture(*quad, scale);
        }
        Self { boards, tiles }
    }
}

/// Takes an outline from the pixels of the mask to those of the picture.
fn in_picture(quad: Quad, scale: f64) -> Quad {
    let origin = Point::new(RIM as f64, RIM as f64);
    // Whole numbers are the middles of pixels, while the mask is scaled about a corner.
    let half_pixel = Point::new(0.5, 0.5);
    Quad(quad.0.map(|corner| (corner - origin + half_pixel) * scale - half_pixel))
}

/// The outline round some pixels, widened by `margin`, if it could be a board's.
fn board<'a>(pixels: impl Iterator<Item = &'a Pixel> + Clone, margin: f64) -> Option<Quad> {
    // Most contours have too few pixels to go round a board, and need no hull.
    pixels.clone().nth((LEAST_GIRTH * LEAST_BOARD) as usize)?;
    let (quad, cover) = Quad::around(pixels)?;
    let shorter = quad.across().length().min(quad.down().length());
    let is_board =
        cover >= SQUARENESS && shorter >= LEAST_BOARD && quad.elongation() <= LONGEST_BOARD;
    if is_board { Some(quad.widened(margin)) } else { None }
}

/// The outline round the rooms of one web, if it could be a board's.
fn board_round(rooms: &[Room<'_>]) -> Option<Quad> {
    let largest = rooms.iter().map(|room| room.area).fold(0.0, f64::max);
    let large = rooms.iter().filter(|room| room.area >= LEAST_ROOM * largest);
    board(large.flat_map(|room| &room.contour.points), EDGE_SPREAD)
}

/// The outline of a room, if it could be a cell's.
fn tile(room: &Room<'_>) -> Option<Quad> {
    let (quad, cover) = Quad::around(room.contour.points.iter())?;
    let is_square = cover >= SQUARENESS && quad.elongation() <= LONGEST_TILE;
    let is_plain = room.area >= LEAST_PLAIN * quad.area();
    if is_square && is_plain { Some(quad.widened(EDGE_SPREAD)) } else { None }
}
