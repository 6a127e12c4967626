//! The chunks of cells that surely lie in one region, from which a division starts.

use puzzle_scan::evidence::{CLOSE_CALL, Evidence};

/// A border is surely open if the odds of a wall there are below this.
const SURELY_OPEN: f32 = -2.0 * CLOSE_CALL;

/// Each cell's chunk, named by the index of its first cell, given the odds of a wall at each
/// border.
///
/// An open border joins its cells only within a block of two by two cells that has four such, so
/// that one gap in a wall joins nothing.
pub(super) fn sure_chunks(evidence: &Evidence, odds: &[f32]) -> Vec<usize> {
    let size = evidence.size();
    let starts_block = open_blocks(evidence, odds);

    let mut cuts = Vec::with_capacity(odds.len());
    for &(a, b, _) in evidence.borders() {
        // A border lies in the block that its first cell starts, and in one above or to the left.
        let at = size.index(a);
        let is_in_earlier_block = if a.row == b.row {
            a.row > 0 && starts_block[at - size.columns]
        } else {
            a.column > 0 && starts_block[at - 1]
        };
        cuts.push(if starts_block[at] || is_in_earlier_block { -1.0 } else { 1.0 });
    }

    let mut labels = vec![0; size.area()];
    for room in evidence.rooms(&cuts) {
        for &cell in &room {
            labels[size.index(cell)] = size.index(room[0]);
        }
    }
    labels
}

/// For each cell, whether it is the top left of two by two with only open borders between them.
fn open_blocks(evidence: &Evidence, odds: &[f32]) -> Vec<bool> {
    let size = evidence.size();
    let mut opens_right = vec![false; size.area()];
    let mut opens_down = vec![false; size.area()];
    for (&(a, b, _), &odds) in evidence.borders().iter().zip(odds) {
        let opens = if a.row == b.row { &mut opens_right } else { &mut opens_down };
        opens[size.index(a)] = odds < SURELY_OPEN;
    }

    // A cell that opens both ways is in neither the last row nor the last column.
    let starts_block = |at: usize| {
        opens_right[at] && opens_down[at] && opens_down[at + 1] && opens_right[at + size.columns]
    };
    (0..size.area()).map(starts_block).collect()
}
