//! From cells to a board: squares of one size that lie side by side are numbered, row and column,
//! and a mesh is drawn through them. This needs no frame, and follows any bend of the paper.

use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use picture_kit::Point;
use puzzle_kit::Size;

use super::SIDES;
use super::quad::Quad;
use crate::mesh::Mesh;
use crate::stats::median;

/// How far a neighbour's centre is, in widths of the tile. Heavy rules and gutters lie between.
const REACH: Range<f64> = 0.8..1.6;
/// How far it may stray sideways, in the same unit.
const STRAY: f64 = 0.25;
/// The larger area of two neighbours over the smaller.
const UNEVEN_AREAS: f64 = 1.8;
/// A step this many times the usual one leads over a gap to another board.
const LONGEST_STEP: f32 = 1.22;
/// Fewer tiles than this line up by chance.
const LEAST_TILES: usize = 5;

/// A number of columns to the right and of rows down.
#[derive(Clone, Copy, Default)]
struct Step {
    columns: i32,
    rows: i32,
}

/// From a tile to one that lies beside it.
#[derive(Clone, Copy)]
struct Link {
    to: usize,
    step: Step,
    /// In widths of the tiles.
    length: f32,
}

/// A tile of a group, and its place from the group's first tile.
#[derive(Clone, Copy)]
struct Member {
    tile: usize,
    place: Step,
}

/// A rough mesh over each group of tiles.
pub(super) fn meshes(tiles: &[Quad]) -> Vec<Mesh> {
    let links = links(tiles);
    let mut meshes = Vec::new();
    let (mut is_measured, mut is_placed) = (vec![false; tiles.len()], vec![false; tiles.len()]);
    for first in 0..tiles.len() {
        // A first walk takes every link, to learn the usual step among these tiles.
        let linked = group(first, &links, f32::INFINITY, &mut is_measured);
        let their_links = linked.iter().flat_map(|member| &links[member.tile]);
        let longest = LONGEST_STEP * median(their_links.map(|link| link.length));

        // A second leaves out the long steps, which parts boards that lie close together.
        for start in linked {
            let members = group(start.tile, &links, longest, &mut is_placed);
            if members.len() >= LEAST_TILES
                && let Some(mesh) = mesh_through(&members, tiles)
            {
                meshes.push(mesh);
            }
        }
    }
    meshes
}

/// A square of the picture in which tiles of about one size are filed, so that each is compared
/// with only a few.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Bucket {
    octave: i32,
    x: i32,
    y: i32,
}

impl Bucket {
    /// The bucket of an octave that a point lies in. It is at least two tiles wide, which is beyond
    /// [`REACH`], so a tile's neighbours are in its own bucket or the next.
    fn at(point: Point, octave: i32) -> Self {
        let side = 2.0_f64.powi(octave + 2);
        Self { octave, x: (point.x / side).floor() as i32, y: (point.y / side).floor() as i32 }
    }
}

/// The logarithm to base two of a tile's width in pixels, rounded down.
fn octave_of(tile: &Quad) -> i32 {
    tile.area().sqrt().log2() as i32
}

/// Each tile's neighbours.
fn links(tiles: &[Quad]) -> Vec<Vec<Link>> {
    // Neighbours may fall on either side of a power of two, so a tile is filed in three octaves.
    let mut buckets: HashMap<Bucket, Vec<usize>> = HashMap::new();
    for (index, tile) in tiles.iter().enumerate() {
        let octave = octave_of(tile);
        for near in octave - 1..=octave + 1 {
            buckets.entry(Bucket::at(tile.centre(), near)).or_default().push(index);
        }
    }

    let mut links = vec![Vec::new(); tiles.len()];
    for (from, tile) in tiles.iter().enumerate() {
        let home = Bucket::at(tile.centre(), octave_of(tile));
        for x in home.x - 1..=home.x + 1 {
            for y in home.y - 1..=home.y + 1 {
                let Some(others) = buckets.get(&Bucket { x, y, ..home }) else { continue };
                for &to in others {
                    if let Some((step, length)) = step_between(tile, &tiles[to]) {
                        links[from].push(Link { to, step, length });
                    }
                }
            }
        }
    }
    links
}

/// The step from one tile to another and its length, if they are alike and side by side.
fn step_between(from: &Quad, to: &Quad) -> Option<(Step, f32)> {
    let areas = from.area() / to.area();
    if areas.max(areas.recip()) > UNEVEN_AREAS {
        return None;
    }
    // By Cramer's rule, the offset is `x` of the tiles' mean widths and `y` of their mean heights.
    let across = (from.across() + to.across()) * 0.5;
    let down = (from.down() + to.down()) * 0.5;
    let offset = to.centre() - from.centre();
    let x = offset.cross(down) / across.cross(down);
    let y = across.cross(offset) / across.cross(down);

    if REACH.contains(&x.abs()) && y.abs() < STRAY {
        Some((Step { columns: x.signum() as i32, rows: 0 }, x.abs() as f32))
    } else if REACH.contains(&y.abs()) && x.abs() < STRAY {
        Some((Step { columns: 0, rows: y.signum() as i32 }, y.abs() as f32))
    } else {
        None
    }
}

/// The tiles not yet seen that can be reached from `first` by links no longer than `longest`.
fn group(first: usize, links: &[Vec<Link>], longest: f32, is_seen: &mut [bool]) -> Vec<Member> {
    let mut members = Vec::new();
    let mut waiting = VecDeque::from([Member { tile: first, place: Step::default() }]);
    while let Some(member) = waiting.pop_front() {
        if is_seen[member.tile] {
            continue;
        }
        is_seen[member.tile] = true;
        members.push(member);
        for link in &links[member.tile] {
            if link.length <= longest {
                let place = Step {
                    columns: member.place.columns + link.step.columns,
                    rows: member.place.rows + link.step.rows,
                };
                waiting.push_back(Member { tile: link.to, place });
            }
        }
    }
    members
}

/// The middle of a tile, whose place is known both on the board and in the picture.
struct Landmark {
    /// In cells from the top left of the board.
    place: Point,
    /// In pixels.
    point: Point,
}

impl Landmark {
    /// How much it counts at a place on the board. Far ones hardly do, so the mesh can bend.
    #[inline]
    fn weight_at(&self, place: Point) -> f64 {
        /// The weights fall off over about this many cells.
        const NEAR: f64 = 1.5;
        let offset = self.place - place;
        (NEAR * NEAR + offset.dot(offset)).powi(-3)
    }
}

/// The mesh over the rows and columns that a group spans, unless no board has that size.
fn mesh_through(members: &[Member], tiles: &[Quad]) -> Option<Mesh> {
    let columns = members.iter().map(|member| member.place.columns);
    let rows = members.iter().map(|member| member.place.rows);
    let (left, right) = (columns.clone().min()?, columns.max()?);
    let (top, bottom) = (rows.clone().min()?, rows.max()?);
    let size = Size::new((bottom - top + 1) as usize, (right - left + 1) as usize);
    // Two rows are too few for a board, but enough to fit a mesh that may then be grown.
    if size.rows.min(size.columns) < 2 || size.rows.max(size.columns) > *SIDES.end() {
        return None;
    }

    let mut landmarks = Vec::with_capacity(members.len());
    for &Member { tile, place } in members {
        let x = f64::from(place.columns - left) + 0.5;
        let y = f64::from(place.rows - top) + 0.5;
        landmarks.push(Landmark { place: Point::new(x, y), point: tiles[tile].centre() });
    }
    Some(Mesh::from_fn(size, |node| {
        fitted(Point::new(node.column as f64, node.row as f64), &landmarks)
    }))
}

/// Where a place on the board lies in the picture, by the affine map that best fits the landmarks
/// near it. They are not all in one line.
fn fitted(place: Point, landmarks: &[Landmark]) -> Point {
    // The best map takes the weighted mean of the places to that of the points.
    let mut total = 0.0;
    let (mut place_sum, mut point_sum) = (Point::default(), Point::default());
    for landmark in landmarks {
        let weight = landmark.weight_at(place);
        total += weight;
        place_sum = place_sum + landmark.place * weight;
        point_sum = point_sum + landmark.point * weight;
    }
    let mean_place = place_sum * total.recip();
    let mean_point = point_sum * total.recip();

    // The normal equations, for the change of the point with a column and with a row.
    let (mut xx, mut xy, mut yy) = (0.0, 0.0, 0.0);
    let (mut with_x, mut with_y) = (Point::default(), Point::default());
    for landmark in landmarks {
        let weight = landmark.weight_at(place);
        let Point { x, y } = landmark.place - mean_place;
        xx += weight * x * x;
        xy += weight * x * y;
        yy += weight * y * y;
        with_x = with_x + (landmark.point - mean_point) * (weight * x);
        with_y = with_y + (landmark.point - mean_point) * (weight * y);
    }
    let inverse = (xx * yy - xy * xy).recip();
    let across = (with_x * yy - with_y * xy) * inverse;
    let down = (with_y * xx - with_x * xy) * inverse;
    mean_point + across * (place.x - mean_place.x) + down * (place.y - mean_place.y)
}
