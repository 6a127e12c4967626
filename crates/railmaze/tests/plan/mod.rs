//! Wall mazes with known answers, and the ways to draw them.

// Each test file uses its own part of this.
#![allow(dead_code)]

use std::collections::BTreeSet;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use railmaze::image::{Rgb, RgbImage};
use railmaze::walls::Error;
use railmaze::{Picture, Point, Route};

pub(crate) type Square = (i32, i32);
/// Whether the room in a column and row is part of a maze.
pub(crate) type Outline = fn(Square) -> bool;

pub(crate) const SIDES: [Square; 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];
/// The number of rooms across a maze, and of squares: rooms, with walls between and around.
pub(crate) const ROOMS: i32 = 12;
pub(crate) const SQUARES: i32 = 2 * ROOMS + 1;

pub(crate) const BOX: Outline = |_| true;
pub(crate) const HORSESHOE: Outline = |(x, y)| !(4..8).contains(&x) || y >= 8;
pub(crate) const DISC: Outline = |(x, y)| (2 * x - 11).pow(2) + (2 * y - 11).pow(2) < 144;

pub(crate) fn random(seed: u64) -> TestRng {
    TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4))
}

/// A maze on a grid of squares. Those with two odd coordinates are rooms.
pub(crate) struct Plan {
    pub(crate) rooms: Vec<Square>,
    pub(crate) walls: BTreeSet<Square>,
    /// The only way through, from one opening to the other.
    pub(crate) way: Vec<Square>,
}

impl Plan {
    pub(crate) fn new(outline: Outline, seed: u64) -> Self {
        // Every room begins as a solid block, with the eight squares around it.
        let rooms = rooms_within(outline);
        let mut walls = BTreeSet::new();
        for &(x, y) in &rooms {
            for dy in -1..=1 {
                for dx in -1..=1 {
                    walls.insert((x + dx, y + dy));
                }
            }
        }
        let first = rooms[0];
        let last = rooms[rooms.len() - 1];
        let entrance = (first.0, first.1 - 1);
        let exit = (last.0, last.1 + 1);
        for square in [entrance, first, exit] {
            walls.remove(&square);
        }

        // A random depth-first walk digs out every room and makes no loop. Its trail, when it
        // stands in the last room, is the way.
        let mut random = random(seed);
        let mut way = Vec::new();
        let mut trail = vec![entrance, first];
        while let Some(&(x, y)) = trail.last() {
            if (x, y) == last {
                way = [&trail[..], &[exit]].concat();
            }
            let mut onward = Vec::new();
            for (dx, dy) in SIDES {
                let doorway = (x + dx, y + dy);
                let room = (x + 2 * dx, y + 2 * dy);
                if rooms.contains(&room) && walls.contains(&room) {
                    onward.push([doorway, room]);
                }
            }
            if onward.is_empty() {
                trail.truncate(trail.len() - 2);
                continue;
            }
            for square in onward[random.next_u32() as usize % onward.len()] {
                walls.remove(&square);
                trail.push(square);
            }
        }
        Self { rooms, walls, way }
    }

    /// The two openings.
    pub(crate) fn ends(&self) -> [Square; 2] {
        [self.way[0], self.way[self.way.len() - 1]]
    }

    /// A doorway halfway along the way.
    pub(crate) fn doorway(&self) -> Square {
        self.way[self.way.len() / 4 * 2]
    }
}

/// The squares of the rooms of an outline, row by row.
fn rooms_within(outline: Outline) -> Vec<Square> {
    let mut rooms = Vec::new();
    for row in 0..ROOMS {
        for column in 0..ROOMS {
            if outline((column, row)) {
                rooms.push((2 * column + 1, 2 * row + 1));
            }
        }
    }
    rooms
}

/// How a plan is put on the page.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub(crate) wall: f64,
    pub(crate) corridor: f64,
    pub(crate) margin: f64,
    pub(crate) degrees: f64,
    pub(crate) ink: [u8; 3],
    pub(crate) paper: [u8; 3],
    /// Whether it has a shadow across it, and grain.
    pub(crate) photographed: bool,
}

pub(crate) const PRINT: Style = Style {
    wall: 2.0,
    corridor: 12.0,
    margin: 10.0,
    degrees: 0.0,
    ink: [0; 3],
    paper: [255; 3],
    photographed: false,
};
pub(crate) const PIXELS: Style = Style { wall: 1.0, corridor: 1.0, margin: 0.0, ..PRINT };

impl Style {
    /// The side of the maze, and of the page.
    pub(crate) fn sides(&self) -> (f64, f64) {
        let maze = f64::from(ROOMS) * (self.wall + self.corridor) + self.wall;
        let (sin, cos) = self.degrees.to_radians().sin_cos();
        (maze, (maze * (sin.abs() + cos.abs()) + 2.0 * self.margin).round())
    }

    /// The pixel in the middle of a square.
    pub(crate) fn centre(&self, (x, y): Square) -> Point {
        let (maze, page) = self.sides();
        let along =
            |index: i32| (f64::from(index) * (self.wall + self.corridor) + self.wall - maze) / 2.0;
        turned(Point::new(along(x), along(y)), self.degrees)
            + Point::new(page - 1.0, page - 1.0) * 0.5
    }

    /// The square that a pixel is in.
    pub(crate) fn square(&self, point: Point) -> Square {
        let (maze, page) = self.sides();
        let pitch = self.wall + self.corridor;
        let point = turned(point - Point::new(page - 1.0, page - 1.0) * 0.5, -self.degrees);
        let index = |along: f64| {
            2 * along.div_euclid(pitch) as i32 + i32::from(along.rem_euclid(pitch) >= self.wall)
        };
        (index(point.x + maze / 2.0), index(point.y + maze / 2.0))
    }

    pub(crate) fn draw(&self, plan: &Plan) -> RgbImage {
        let (_, side) = self.sides();
        let mut random = random(0);
        let mut image = RgbImage::new(side as u32, side as u32);
        for (x, y, Rgb(colour)) in image.enumerate_pixels_mut() {
            let at = Point::new(x.into(), y.into());
            let cover = self.cover(plan, at);
            let mut light = 1.0;
            let mut grain = 0.0;
            if self.photographed {
                light -= 0.5 * ((at.x + at.y / 2.0) / side * 8.0 - 5.0).clamp(0.0, 1.0);
                grain = f64::from(random.next_u32() % 9);
            }
            for (channel, level) in colour.iter_mut().enumerate() {
                let ink = cover * f64::from(self.ink[channel]);
                let paper = (1.0 - cover) * f64::from(self.paper[channel]);
                *level = (light * (ink + paper) + grain) as u8;
            }
        }
        image
    }

    /// The share of a pixel that is wall, from a few samples, which smooths slanting edges.
    fn cover(&self, plan: &Plan, pixel: Point) -> f64 {
        const SAMPLES: [(f64, f64); 4] = [(0.1, 0.3), (-0.3, 0.1), (-0.1, -0.3), (0.3, -0.1)];
        let squares = SAMPLES.map(|step| self.square(pixel + step.into()));
        let in_walls = squares.iter().filter(|square| plan.walls.contains(square)).count();
        in_walls as f64 / SAMPLES.len() as f64
    }

    /// The rooms and doorways of a plan that a route passes, and any walls.
    pub(crate) fn passed(&self, plan: &Plan, route: &Route) -> Vec<Square> {
        // Steps of a quarter of a pixel jump no wall.
        let mut squares = Vec::new();
        for &[from, to] in route.points().array_windows() {
            let steps = (4.0 * from.distance(to)).ceil();
            for step in 0..=steps as u32 {
                squares.push(self.square(from + (to - from) * (f64::from(step) / steps)));
            }
        }
        squares.retain(|&square| {
            plan.walls.contains(&square)
                || plan.way.contains(&square)
                || plan.rooms.contains(&square)
        });
        squares.dedup();
        squares
    }

    /// Checks that a route passes every room of the way in order, and no wall or other room.
    #[track_caller]
    pub(crate) fn assert_solves(&self, plan: &Plan, answer: Result<Option<Route>, Error>) {
        let route =
            answer.unwrap_or_else(|error| panic!("{error}: {self:?}")).expect("there is a route");
        let mut passed = self.passed(plan, &route);
        passed.retain(|square| !plan.ends().contains(square));
        // Openings that were found in the picture may be taken in either order.
        if passed.first() != Some(&plan.way[1]) {
            passed.reverse();
        }
        assert_eq!(passed, plan.way[1..plan.way.len() - 1], "{self:?}");
    }
}

pub(crate) fn turned(point: Point, degrees: f64) -> Point {
    let (sin, cos) = degrees.to_radians().sin_cos();
    Point::new(point.x * cos - point.y * sin, point.x * sin + point.y * cos)
}

pub(crate) fn picture(image: impl Into<railmaze::image::DynamicImage>) -> Picture {
    Picture::from_image(image).unwrap()
}

pub(crate) fn dot(image: &mut RgbImage, centre: Point, radius: f64, colour: [u8; 3]) {
    for (x, y, pixel) in image.enumerate_pixels_mut() {
        if centre.distance(Point::new(x.into(), y.into())) <= radius {
            *pixel = Rgb(colour);
        }
    }
}

pub(crate) fn fill(image: &mut RgbImage, colour: [u8; 3], is_inside: impl Fn(Point) -> bool) {
    for (x, y, pixel) in image.enumerate_pixels_mut() {
        if is_inside(Point::new(x.into(), y.into())) {
            *pixel = Rgb(colour);
        }
    }
}
