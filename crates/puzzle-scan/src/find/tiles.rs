//! From cells to a board: squares of one size that lie side by side are numbered, row and column,
//! and a mesh is drawn through them. This needs no frame, and follows any bend of the paper.

use std::collections::{HashMap, VecDeque};

use picture_kit::Point;
use puzzle_kit::Size;

use super::SIDES;
use super::quad::Quad;
use crate::mesh::Mesh;
use crate::stats::median;

/// How far a neighbour's centre is, in widths of the tile. Heavy rules and gutters lie between.
const REACH: std::ops::Range<f64> = 0.8..1.6;
/// How far it may stray sideways, in the same unit.
const STRAY: f64 = 0.25;
/// The larger area of two neighbours over the smaller.
const UNEVEN_AREAS: f64 = 1.8;
/// A step this many times the usual one leads over a gap to another board.
const LONGEST_STEP: f32 = 1.22;
/// Fewer tiles than this line up by chance.
const LEAST_TILES: usize = 5;

/// Columns and rows from the first tile of a group.
type Place = (i32, i32);

#[derive(Clone, Copy)]
struct Link {
    to: usize,
    step: Place,
    /// In widths of the tiles.
    length: f32,
}

/// A rough mesh over each group of tiles.
pub(super) fn meshes(tiles: &[Quad]) -> Vec<Mesh> {
    let links = links(tiles);
    let mut meshes = Vec::new();
    let (mut is_measured, mut is_placed) = (vec![false; tiles.len()], vec![false; tiles.len()]);
    for first in 0..tiles.len() {
        let all = group(first, &links, f32::INFINITY, &mut is_measured);
        let lengths = all.iter().flat_map(|&(tile, _)| &links[tile]).map(|link| link.length);
        let longest = LONGEST_STEP * median(lengths);
        for (start, _) in all {
            let placed = group(start, &links, longest, &mut is_placed);
            if placed.len() >= LEAST_TILES {
                meshes.extend(mesh_through(&placed, tiles));
            }
        }
    }
    meshes
}

/// Each tile's neighbours.
fn links(tiles: &[Quad]) -> Vec<Vec<Link>> {
    // Tiles are filed by size and place, so that each is compared with only a few.
    let octave = |tile: &Quad| tile.area().sqrt().log2() as i32;
    let bucket = |point: Point, octave: i32| {
        let side = 2.0_f64.powi(octave + 2);
        (octave, (point.x / side).floor() as i32, (point.y / side).floor() as i32)
    };
    let mut buckets: HashMap<_, Vec<usize>> = HashMap::new();
    for (index, tile) in tiles.iter().enumerate() {
        for near in octave(tile) - 1..=octave(tile) + 1 {
            buckets.entry(bucket(tile.centre(), near)).or_default().push(index);
        }
    }

    let mut links = vec![Vec::new(); tiles.len()];
    for (from, tile) in tiles.iter().enumerate() {
        let (octave, x, y) = bucket(tile.centre(), octave(tile));
        for near in (-1..=1).flat_map(|dx| (-1..=1).map(move |dy| (octave, x + dx, y + dy))) {
            for &to in buckets.get(&near).into_iter().flatten() {
                links[from].extend(step_between(tile, &tiles[to]).map(|(step, length)| Link {
                    to,
                    step,
                    length,
                }));
            }
        }
    }
    links
}

fn step_between(from: &Quad, to: &Quad) -> Option<(Place, f32)> {
    let areas = from.area() / to.area();
    if areas.max(areas.recip()) > UNEVEN_AREAS {
        return None;
    }
    let (across, down) = ((from.across() + to.across()) * 0.5, (from.down() + to.down()) * 0.5);
    let offset = to.centre() - from.centre();
    let (x, y) =
        (offset.cross(down) / across.cross(down), across.cross(offset) / across.cross(down));
    if REACH.contains(&x.abs()) && y.abs() < STRAY {
        Some(((x.signum() as i32, 0), x.abs() as f32))
    } else if REACH.contains(&y.abs()) && x.abs() < STRAY {
        Some(((0, y.signum() as i32), y.abs() as f32))
    } else {
        None
    }
}

/// The tiles not yet seen that can be reached from `first` by links no longer than `longest`.
fn group(
    first: usize,
    links: &[Vec<Link>],
    longest: f32,
    seen: &mut [bool],
) -> Vec<(usize, Place)> {
    let mut placed = Vec::new();
    let mut waiting = VecDeque::from([(first, (0, 0))]);
    while let Some((tile, (x, y))) = waiting.pop_front() {
        if std::mem::replace(&mut seen[tile], true) {
            continue;
        }
        placed.push((tile, (x, y)));
        for link in links[tile].iter().filter(|link| link.length <= longest) {
            waiting.push_back((link.to, (x + link.step.0, y + link.step.1)));
        }
    }
    placed
}

fn mesh_through(placed: &[(usize, Place)], tiles: &[Quad]) -> Option<Mesh> {
    let columns = placed.iter().map(|(_, place)| place.0);
    let rows = placed.iter().map(|(_, place)| place.1);
    let (left, top) = (columns.clone().min()?, rows.clone().min()?);
    let size = Size::new((rows.max()? - top + 1) as usize, (columns.max()? - left + 1) as usize);
    if size.rows.min(size.columns) < 2 || size.rows.max(size.columns) > *SIDES.end() {
        return None;
    }
    let centres: Vec<(Point, Point)> = placed
        .iter()
        .map(|&(tile, (x, y))| {
            (Point::new(f64::from(x - left) + 0.5, f64::from(y - top) + 0.5), tiles[tile].centre())
        })
        .collect();
    Some(Mesh::from_fn(size, |node| {
        fitted(Point::new(node.column as f64, node.row as f64), &centres)
    }))
}

/// Where a place on the board lies in the picture, by the affine map that best fits the known
/// pairs of place and point near it. The places are not all in one line.
fn fitted(place: Point, known: &[(Point, Point)]) -> Point {
    /// The weights fall off over about this many cells.
    const NEAR: f64 = 1.5;
    let weight = |at: Point| (NEAR * NEAR + (at - place).dot(at - place)).powi(-3);
    let (mut total, mut mean_place, mut mean_point) = (0.0, Point::default(), Point::default());
    for &(at, point) in known {
        total += weight(at);
        mean_place = mean_place + at * weight(at);
        mean_point = mean_point + point * weight(at);
    }
    (mean_place, mean_point) = (mean_place * total.recip(), mean_point * total.recip());

    // The normal equations, for the change of the point with a column and with a row.
    let (mut xx, mut xy, mut yy) = (0.0, 0.0, 0.0);
    let (mut with_x, mut with_y) = (Point::default(), Point::default());
    for &(at, point) in known {
        let (weight, Point { x, y }) = (weight(at), at - mean_place);
        (xx, xy, yy) = (xx + weight * x * x, xy + weight * x * y, yy + weight * y * y);
        with_x = with_x + (point - mean_point) * (weight * x);
        with_y = with_y + (point - mean_point) * (weight * y);
    }
    let inverse = (xx * yy - xy * xy).recip();
    let (across, down) =
        ((with_x * yy - with_y * xy) * inverse, (with_y * xx - with_x * xy) * inverse);
    mean_point + across * (place.x - mean_place.x) + down * (place.y - mean_place.y)
}
