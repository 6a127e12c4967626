//! The turns that the page offers to reverse, and what the command calls each.

use picture_kit::Point;
use serde_json::{Value, json};

use super::{coordinates, rounded};
use crate::error::Error;
use crate::maze::{Junction, Maze, TrackEnd};

/// Every junction, with every pair of its ends as a turn. `amended` are those that the command
/// has named already.
pub(super) fn junctions(maze: &Maze, amended: &[[Point; 2]]) -> Result<Value, Error> {
    let mut named = Vec::new();
    for &[one, other] in amended {
        named.push((maze.turn_between(one, other)?, [one, other]));
    }
    Ok(maze.junctions().iter().map(|at| junction(maze, at, &named)).collect())
}

fn junction(maze: &Maze, junction: &Junction, named: &[([TrackEnd; 2], [Point; 2])]) -> Value {
    let ends = junction.ends();
    let posts: Vec<Point> = ends.iter().map(|&end| maze.signpost(end)).collect();
    let mut turns = Vec::new();
    for later in 0..ends.len() {
        for earlier in 0..later {
            let (pair, posts) = ([ends[earlier], ends[later]], [posts[earlier], posts[later]]);
            let judged = junction.turns().iter().find(|turn| is_same(turn.ends(), pair));
            let given = named.iter().find(|(ends, _)| is_same(*ends, pair));
            let between = given.map(|&(_, points)| points).or_else(|| name(maze, pair, posts));
            // How far along each track the turn is drawn.
            let reaches = [0, 1].map(|side| {
                let (offset, _) = maze.line(pair[side].track()).nearest(posts[side]);
                maze.offset(pair[side], offset).round()
            });
            turns.push(json!({
                "ends": pair.map(|end| end.0),
                "reaches": reaches,
                "isLegal": judged.is_some_and(|turn| turn.is_legal()),
                "isDoubtful": judged.is_some_and(|turn| turn.is_doubtful()),
                "isGiven": given.is_some(),
                "between": between.map(|[a, b]| format!("{},{}:{},{}", a.x, a.y, b.x, b.y)),
            }));
        }
    }
    json!({ "at": coordinates(&[junction.position()])[0], "turns": turns })
}

/// Two points, as round as can be, that the command takes for this very turn. Tracks that share
/// all their ink have none.
fn name(maze: &Maze, ends: [TrackEnd; 2], posts: [Point; 2]) -> Option<[Point; 2]> {
    const MOST_DECIMALS: i32 = 2;
    let mut names = (0..=MOST_DECIMALS).map(|decimals| posts.map(|post| rounded(post, decimals)));
    names
        .find(|&[one, other]| maze.turn_between(one, other).is_ok_and(|found| is_same(found, ends)))
}

fn is_same([a, b]: [TrackEnd; 2], other: [TrackEnd; 2]) -> bool {
    other == [a, b] || other == [b, a]
}
