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

impl Maze {
    /// What the lines look like, if that is plain. Walls butt against each other and stop short,
    /// and tracks merge or cross.
    pub fn likely_kind(&self) -> Option<MazeKind> {
        /// It takes this many junctions to tell.
        const LEAST: usize = 5;
        /// Walls cross too, but at most this many times for each time that they butt. With more
        /// merges and crossings than that, the lines are tracks.
        const CROSSINGS_TO_A_BUTT: usize = 4;
        let (mut butts, mut merges, mut crossings) = (0, 0, 0);
        let mut dead_ends = 2 * self.tracks().len();
        for junction in self.junctions() {
            let ends = junction.ends();
            dead_ends -= ends.len();
            match ends.len() {
                ..3 => {}
                _ if ends.iter().any(|end| self.is_stuck(end.opposite())) => butts += 1,
                3 => merges += 1,
                _ => crossings += 1,
            }
        }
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
