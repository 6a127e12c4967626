//! The turns that the page offers to reverse, and what the command calls each.

use picture_kit::Point;
use serde_json::{Value, json};

use super::{coordinate_pair, rounded};
use crate::error::Error;
use crate::maze::{Junction, Maze, TrackEnd, Turn};

/// A turn that the command names already, and the two points that it names it by.
struct Amendment {
    ends: [TrackEnd; 2],
    between: [Point; 2],
}

/// A track end at a junction, with the point near it that names its track.
#[derive(Clone, Copy)]
struct Signpost {
    end: TrackEnd,
    at: Point,
}

impl Signpost {
    /// How far along its track it stands, in whole pixels. A turn is drawn as far as that.
    fn reach(self, maze: &Maze) -> f64 {
        let (offset, _) = maze.line(self.end.track()).nearest(self.at);
        maze.offset(self.end, offset).round()
    }
}

/// Every junction, with every pair of its ends as a turn. `amended` are those that the command
/// has named already.
pub(super) fn junctions(maze: &Maze, amended: &[[Point; 2]]) -> Result<Value, Error> {
    let mut amendments = Vec::new();
    for &[one, other] in amended {
        amendments.push(Amendment { ends: maze.turn_between(one, other)?, between: [one, other] });
    }

    let mut junctions = Vec::new();
    for junction in maze.junctions() {
        let posts: Vec<Signpost> =
            junction.ends().iter().map(|&end| Signpost { end, at: maze.signpost(end) }).collect();
        let mut turns = Vec::new();
        for (index, &later) in posts.iter().enumerate() {
            for &earlier in &posts[..index] {
                turns.push(turn(maze, junction, [earlier, later], &amendments));
            }
        }
        junctions.push(json!({ "at": coordinate_pair(junction.position()), "turns": turns }));
    }
    Ok(junctions.into())
}

/// The turn between two ends of a junction.
fn turn(maze: &Maze, junction: &Junction, posts: [Signpost; 2], amendments: &[Amendment]) -> Value {
    let [one, other] = posts;
    let ends = [one.end, other.end];
    // A turn that was never judged is illegal beyond doubt.
    let judged = junction.turns().iter().find(|turn| is_same(turn.ends(), ends));
    // One that the command names already keeps that name.
    let amendment = amendments.iter().find(|amendment| is_same(amendment.ends, ends));
    let between = match amendment {
        Some(amendment) => Some(amendment.between),
        None => name(maze, posts),
    };
    json!({
        "ends": [one.end.0, other.end.0],
        "reaches": [one.reach(maze), other.reach(maze)],
        "isLegal": judged.is_some_and(Turn::is_legal),
        "isDoubtful": judged.is_some_and(Turn::is_doubtful),
        "isGiven": amendment.is_some(),
        "between": between.map(|[a, b]| format!("{},{}:{},{}", a.x, a.y, b.x, b.y)),
    })
}

/// Two points, as round as can be, that the command takes for this very turn. Tracks that share
/// all their ink have none.
fn name(maze: &Maze, [one, other]: [Signpost; 2]) -> Option<[Point; 2]> {
    /// The page's own coordinates are no finer than this.
    const MOST_DECIMALS: i32 = 2;
    for decimals in 0..=MOST_DECIMALS {
        let points = [rounded(one.at, decimals), rounded(other.at, decimals)];
        if let Ok(found) = maze.turn_between(points[0], points[1])
            && is_same(found, [one.end, other.end])
        {
            return Some(points);
        }
    }
    None
}

/// Whether two pairs of ends are one turn, which has no direction.
fn is_same([a, b]: [TrackEnd; 2], other: [TrackEnd; 2]) -> bool {
    other == [a, b] || other == [b, a]
}
