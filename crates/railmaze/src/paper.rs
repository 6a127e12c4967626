//! The method of Antonín Slavík and Stan Wagon's "Railway Mazes: From Picture to Solution".
//!
//! It works on the pixels of the skeleton with one fixed angle and two fixed lengths, so it suits
//! sharp pictures with strokes a few pixels wide. [`Maze::solve`] needs no such settings.

use std::collections::HashSet;

use image::GrayImage;
use picture_kit::Point;
use picture_kit::luma;
use picture_kit::raster::{Histogram, Plane, thin};

use crate::error::Error;
use crate::maze::Maze;
use crate::picture::Picture;
use crate::route::Route;
use crate::solve::Solution;
use crate::trip::{Plan, Trip};

/// The paper's method, with its three constants and any moves ruled on by hand.
#[derive(Clone, Debug)]
#[must_use]
pub struct Method {
    max_turn: f64,
    ahead: usize,
    behind: usize,
    /// A point on each of two tracks, and whether the move between them is allowed.
    rulings: Vec<([Point; 2], bool)>,
}

impl Default for Method {
    fn default() -> Self {
        Self { max_turn: 70.0, ahead: 7, behind: 8, rulings: Vec::new() }
    }
}

impl Method {
    /// The method with the paper's constants.
    pub fn new() -> Self {
        Self::default()
    }

    /// The sharpest legal turn in degrees; 70 in the paper.
    pub fn max_turn(self, degrees: f64) -> Self {
        Self { max_turn: degrees, ..self }
    }

    /// How many pixels past a junction the outgoing secant ends, at least one; 7 in the paper.
    pub fn ahead(self, pixels: u16) -> Self {
        Self { ahead: pixels.max(1).into(), ..self }
    }

    /// How many pixels before a junction the incoming secant starts, at least one; 8 in the paper.
    pub fn behind(self, pixels: u16) -> Self {
        Self { behind: pixels.max(1).into(), ..self }
    }

    /// Rules out the move between the tracks at two points, as [`Maze::forbid`] does.
    pub fn forbid(mut self, one: impl Into<Point>, other: impl Into<Point>) -> Self {
        self.rulings.push(([one.into(), other.into()], false));
        self
    }

    /// Permits the move between the tracks at two points, as [`Maze::allow`] does.
    pub fn allow(mut self, one: impl Into<Point>, other: impl Into<Point>) -> Self {
        self.rulings.push(([one.into(), other.into()], true));
        self
    }

    /// Finds the route that visits the fewest pixels.
    ///
    /// The paper has its ends pointed out by hand. Here they are found as [`Maze::solve`] finds
    /// them.
    ///
    /// # Errors
    ///
    /// Those of [`Maze::from_picture`], [`Maze::solve`] and [`Maze::forbid`].
    pub fn solve(&self, picture: &Picture, trip: Trip) -> Result<Solution, Error> {
        let maze = Maze::from_picture(picture)?;
        let plan = trip.plan(&maze)?;
        let graph = PixelGraph {
            pixels: thinned(&binarize(&blurred(inverted(picture)))),
            reach: 2.0 * maze.stroke_width() + 2.0,
        };
        let mut rulings = Vec::new();
        for &([one, other], allowed) in &self.rulings {
            let tracks =
                maze.turn_between(one, other)?.map(|end| graph.track_at(maze.signpost(end)));
            rulings.push(Ruling { tracks, allowed });
        }
        let pixels =
            Search { method: self, graph: &graph, rulings, visits: Vec::new() }.run(&maze, &plan);
        let route = pixels.map(|pixels| {
            Route::new(pixels.into_iter().map(|pixel| graph.pixels.position(pixel)).collect())
        });
        Ok(Solution::new(&plan, route))
    }
}

/// The picture after each step of the paper's image processing, with the name of the step.
pub fn stages(picture: &Picture) -> Vec<(&'static str, GrayImage)> {
    let inverted = inverted(picture);
    let blurred = blurred(inverted.clone());
    let rebinarized = binarize(&blurred);
    let thinned = thinned(&rebinarized).map(|pixel| pixel * u8::MAX);
    let binarized = inverted.map(|value| !value);
    let planes = [
        ("binarized", binarized),
        ("inverted", inverted),
        ("blurred", blurred),
        ("rebinarized", rebinarized),
        ("thinned", thinned),
    ];
    planes.map(|(name, plane)| (name, plane.into_image())).into()
}

/// Pure white above one threshold for the whole picture, pure black below.
fn binarize(grey: &Plane) -> Plane {
    let threshold = Histogram::of(&grey[..]).otsu();
    grey.map(|value| if value > threshold { u8::MAX } else { 0 })
}

fn inverted(picture: &Picture) -> Plane {
    binarize(&Plane::of(picture.page(), luma)).map(|value| !value)
}

/// A Gaussian blur of radius two, which closes the pinholes that would thin to little loops.
fn blurred(mut plane: Plane) -> Plane {
    plane.blur();
    plane.blur();
    plane
}

fn thinned(plane: &Plane) -> Plane {
    thin(plane, |value| value != 0)
}

/// The white pixels of the skeleton, each joined to those of its eight neighbours that are white.
struct PixelGraph {
    pixels: Plane,
    /// How far from a point its pixel is looked for.
    reach: f64,
}

impl PixelGraph {
    fn neighbours(&self, pixel: usize) -> impl Iterator<Item = usize> {
        self.pixels.around(pixel).into_iter().filter(|&next| self.pixels[next] != 0)
    }

    fn is_junction(&self, pixel: usize) -> bool {
        self.neighbours(pixel).count() >= 3
    }

    /// The pixels joined to `pixel` that are, like it, all junction pixels or all not.
    fn cluster(&self, pixel: usize) -> Vec<usize> {
        let (mut members, mut seen) = (vec![pixel], HashSet::from([pixel]));
        let mut done = 0;
        while let Some(&member) = members.get(done) {
            let alike = self
                .neighbours(member)
                .filter(|&next| self.is_junction(next) == self.is_junction(pixel));
            members.extend(alike.filter(|&next| seen.insert(next)));
            done += 1;
        }
        members
    }

    /// The nearest pixel to a point that is not at a junction.
    fn nearest(&self, point: Point) -> Option<usize> {
        let span = |centre: f64, side: usize| {
            (centre - self.reach) as usize..side.min((centre + self.reach) as usize + 1)
        };
        let (width, height) = (self.pixels.width(), self.pixels.height());
        let square =
            span(point.y, height).flat_map(|y| span(point.x, width).map(move |x| y * width + x));
        let distance = |&pixel: &usize| self.pixels.position(pixel).distance(point);
        square
            .filter(|&pixel| self.pixels[pixel] != 0 && !self.is_junction(pixel))
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// The pixels between two junctions, of the track nearest to a point.
    fn track_at(&self, point: Point) -> HashSet<usize> {
        self.nearest(point).into_iter().flat_map(|pixel| self.cluster(pixel)).collect()
    }

    /// The pixels met on going from `origin` through `first` and ever further away.
    fn away(&self, origin: usize, first: usize) -> impl Iterator<Item = usize> {
        let distance =
            move |pixel: usize| self.pixels.position(pixel).distance(self.pixels.position(origin));
        std::iter::successors(Some(first), move |&pixel| {
            self.neighbours(pixel)
                .filter(|&next| distance(next) > distance(pixel))
                .max_by(|&a, &b| distance(a).total_cmp(&distance(b)))
        })
    }
}

/// A move between two tracks that is allowed or forbidden whatever its angle.
struct Ruling {
    tracks: [HashSet<usize>; 2],
    allowed: bool,
}

/// A pixel reached, with the neighbour that it was reached from: the direction is part of the
/// state.
#[derive(Clone, Copy)]
struct Visit {
    pixel: usize,
    from: usize,
    previous: Option<usize>,
}

/// The breadth-first search. Its queue is the list of visits, which also holds each one's history.
struct Search<'a> {
    method: &'a Method,
    graph: &'a PixelGraph,
    rulings: Vec<Ruling>,
    visits: Vec<Visit>,
}

impl Search<'_> {
    fn run(mut self, maze: &Maze, plan: &Plan) -> Option<Vec<usize>> {
        let graph = self.graph;
        let [starts, finishes] = plan
            .places
            .each_ref()
            .map(|place| place.points(maze).into_iter().filter_map(|point| graph.nearest(point)));
        let finishes: HashSet<usize> = finishes.collect();
        for pixel in starts {
            for from in graph.neighbours(pixel) {
                let behind =
                    graph.away(pixel, from).take(self.method.behind).last().unwrap_or(from);
                let direction = graph.pixels.position(pixel) - graph.pixels.position(behind);
                if plan.heading.is_none_or(|heading| heading.dot(direction) > 0.0) {
                    self.visits.push(Visit { pixel, from, previous: None });
                }
            }
            // At a dead end there is nothing behind the train.
            if graph.neighbours(pixel).count() == 1 && plan.heading.is_none() {
                self.visits.push(Visit { pixel, from: pixel, previous: None });
            }
        }

        let mut seen = HashSet::new();
        let mut index = 0;
        while let Some(&Visit { pixel, from, .. }) = self.visits.get(index) {
            if finishes.contains(&pixel) {
                let mut route: Vec<usize> = self.trail(index).map(|visit| visit.pixel).collect();
                route.reverse();
                return Some(route);
            }
            let moves = if graph.is_junction(pixel) {
                self.legal_moves(index)
            } else {
                graph
                    .neighbours(pixel)
                    .filter(|&next| next != from)
                    .map(|next| (pixel, next))
                    .collect()
            };
            for (from, pixel) in moves.into_iter().filter(|&step| seen.insert(step)) {
                self.visits.push(Visit { pixel, from, previous: Some(index) });
            }
            index += 1;
        }
        None
    }

    /// A visit and those before it, latest first.
    fn trail(&self, index: usize) -> impl Iterator<Item = Visit> {
        std::iter::successors(Some(self.visits[index]), |visit| {
            visit.previous.map(|index| self.visits[index])
        })
    }

    /// The pixels behind a visit, latest first, going on along the track behind the start.
    fn history(&self, index: usize) -> impl Iterator<Item = usize> {
        self.trail(index).flat_map(|visit| {
            let before_start =
                visit.previous.is_none().then(|| self.graph.away(visit.pixel, visit.from));
            std::iter::once(visit.pixel).chain(before_start.into_iter().flatten())
        })
    }

    /// The steps out of a junction that do not turn too sharply. Its own pixels are skipped.
    fn legal_moves(&self, index: usize) -> Vec<(usize, usize)> {
        let (graph, Visit { pixel, from, .. }) = (self.graph, self.visits[index]);
        let secant = |other: Option<usize>| {
            graph.pixels.position(other.unwrap_or(pixel)) - graph.pixels.position(pixel)
        };
        let incoming = -secant(self.history(index).take(self.method.behind + 1).last());
        let is_legal = |exit: usize| {
            let outgoing = secant(graph.away(pixel, exit).take(self.method.ahead).last());
            self.ruling(index, exit)
                .unwrap_or(incoming.angle_to(outgoing).abs().to_degrees() <= self.method.max_turn)
        };
        let steps = graph
            .cluster(pixel)
            .into_iter()
            .flat_map(|member| graph.neighbours(member).map(move |exit| (member, exit)));
        steps
            .filter(|&(_, exit)| exit != from && !graph.is_junction(exit) && is_legal(exit))
            .collect()
    }

    /// What has been ruled about leaving by `exit`. The other track may lie one bridge back, since
    /// thinning splits a crossing in two.
    fn ruling(&self, index: usize, exit: usize) -> Option<bool> {
        let came_along = |track: &HashSet<usize>| {
            let junctions = self.trail(index).filter(|visit| self.graph.is_junction(visit.pixel));
            junctions.take(2).any(|visit| track.contains(&visit.from))
        };
        let applies = |Ruling { tracks: [one, other], .. }: &&Ruling| {
            one.contains(&exit) && came_along(other) || other.contains(&exit) && came_along(one)
        };
        self.rulings.iter().rev().find(applies).map(|ruling| ruling.allowed)
    }
}
