//! The pieces that the commands' JSON is made of.

use puzzle_cli::shell;
use railmaze::{Point, Route, Solution, walls};
use serde::Serialize;

use crate::console;

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Status {
    Solved,
    Unsolvable,
    Error,
}

/// A route or the lack of one, with what it rests on.
#[derive(Serialize)]
pub(crate) struct Answer {
    status: Status,
    start: Option<[f64; 2]>,
    finish: Option<[f64; 2]>,
    length: Option<f64>,
    doubts: Vec<DoubtReport>,
    route: Option<Vec<[f64; 2]>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum DoubtReport {
    Turn { position: [f64; 2], between: [[f64; 2]; 2], legal: bool, confidence: f64 },
    Wall { position: [f64; 2], message: String },
}

impl Answer {
    /// A route with its own ends, and no doubts.
    pub(crate) fn of_route(route: Option<&Route>) -> Self {
        let Some(route) = route else {
            return Self {
                status: Status::Unsolvable,
                start: None,
                finish: None,
                length: None,
                doubts: Vec::new(),
                route: None,
            };
        };
        let points = points(route.points());
        Self {
            status: Status::Solved,
            start: points.first().copied(),
            finish: points.last().copied(),
            length: Some(round(route.length())),
            doubts: Vec::new(),
            route: Some(points),
        }
    }

    pub(crate) fn of_walls(solution: &walls::Solution) -> Self {
        let mut answer = Self::of_route(solution.route());
        for doubt in solution.doubts() {
            answer.doubts.push(DoubtReport::Wall {
                position: point(doubt.position()),
                message: doubt.to_string(),
            });
        }
        answer
    }

    pub(crate) fn of_solution(solution: &Solution) -> Self {
        let mut answer = Self::of_route(solution.route());
        // The ends are those given or found, which are known even if there is no route.
        answer.start = Some(point(solution.start()));
        answer.finish = Some(point(solution.finish()));
        for doubt in solution.doubts() {
            answer.doubts.push(DoubtReport::Turn {
                position: point(doubt.position()),
                between: doubt.between().map(point),
                legal: doubt.turn().is_legal(),
                confidence: round(doubt.turn().confidence()),
            });
        }
        answer
    }
}

pub(crate) fn print_error(message: &str) -> Result<(), shell::Error> {
    #[derive(Serialize)]
    struct Failed<'a> {
        status: Status,
        message: &'a str,
    }
    console::print_json(&Failed { status: Status::Error, message })
}

/// To two decimals, which is finer than a picture can tell.
pub(crate) fn round(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

pub(crate) fn point(point: Point) -> [f64; 2] {
    [round(point.x), round(point.y)]
}

pub(crate) fn points(points: &[Point]) -> Vec<[f64; 2]> {
    points.iter().copied().map(point).collect()
}
