//! Whether the lines that were read as tracks are really walls.

use crate::maze::Maze;

/// What the lines of a picture stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MazeKind {
    /// Tracks, which a train runs along.
    Railway,
    /// Walls, which the way runs between. See [`walls`](crate::walls).
    Walls,
}

/// How often the lines of a picture meet in each way, or meet nothing.
#[derive(Default)]
struct JunctionCounts {
    /// Junctions at which some line has no legal way on, as the stem of a T has none.
    butts: usize,
    /// Other junctions of three ends.
    merges: usize,
    /// Other junctions of four ends or more.
    crossings: usize,
    dead_ends: usize,
}

impl JunctionCounts {
    fn of(maze: &Maze) -> Self {
        // Every track end is dead until it is found at a junction.
        let mut counts = Self { dead_ends: 2 * maze.tracks().len(), ..Self::default() };
        for junction in maze.junctions() {
            let ends = junction.ends();
            counts.dead_ends -= ends.len();
            // Two ends make only a bend or a gap, which walls and tracks both have.
            if ends.len() < 3 {
                continue;
            }
            if ends.iter().any(|end| maze.is_stuck(end.opposite())) {
                counts.butts += 1;
            } else if ends.len() == 3 {
                counts.merges += 1;
            } else {
                counts.crossings += 1;
            }
        }
        counts
    }
}

impl Maze {
    /// What the lines look like, if that is plain. Walls butt against each other and stop short,
    /// and tracks merge or cross.
    pub fn likely_kind(&self) -> Option<MazeKind> {
        /// It takes this many junctions to tell.
        const LEAST: usize = 5;
        /// Walls cross too, but at most this many times for each time that they butt. With more
        /// merges and crossings than that, the lines are tracks.
        const CROSSINGS_TO_A_BUTT: usize = 4;
        let JunctionCounts { butts, merges, crossings, dead_ends } = JunctionCounts::of(self);
        if butts >= LEAST.max(merges)
            && dead_ends >= butts
            && CROSSINGS_TO_A_BUTT * butts >= crossings
        {
            Some(MazeKind::Walls)
        } else if merges + crossings >= LEAST.max(CROSSINGS_TO_A_BUTT * butts) {
            Some(MazeKind::Railway)
        } else {
            None
        }
    }
}
