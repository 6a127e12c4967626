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
    /// What the lines look like, if that is plain. Walls butt against each other, and tracks merge
    /// or cross.
    pub fn likely_kind(&self) -> Option<MazeKind> {
        /// It takes this many junctions of one kind, and this many to each of the other.
        const LEAST: usize = 5;
        const MAJORITY: usize = 3;
        let (mut butting, mut flowing) = (0, 0);
        for junction in self.junctions().iter().filter(|junction| junction.ends().len() > 2) {
            let has_way_on = |end: &_| {
                junction.turns().iter().any(|turn| turn.is_legal() && turn.ends().contains(end))
            };
            if junction.ends().iter().all(has_way_on) { flowing += 1 } else { butting += 1 }
        }
        if butting >= LEAST.max(MAJORITY * flowing) {
            Some(MazeKind::Walls)
        } else {
            (flowing >= LEAST.max(MAJORITY * butting)).then_some(MazeKind::Railway)
        }
    }
}
