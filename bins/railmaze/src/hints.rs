//! Warnings that `--walls` seems to have been forgotten, or given by mistake.

use puzzle_cli::shell;
use railmaze::walls::Solver;
use railmaze::{Maze, MazeKind, Picture};

/// Warns if a picture that was read for its tracks seems to be of walls. `kind` is what its lines
/// looked like, and `has_failed` is whether they gave no answer.
pub(crate) fn warn_if_walls(kind: Option<MazeKind>, has_failed: bool, picture: &Picture) {
    let is_of_walls = match kind {
        Some(kind) => kind == MazeKind::Walls,
        // Walls as broad as their corridors are no line drawing.
        None => has_failed && is_worth_a_hint(picture) && has_way_between_walls(picture),
    };
    if is_of_walls {
        shell::warn("the lines look like walls; if this is an ordinary maze, add --walls");
    }
}

/// Warns if a picture that gave no way between its walls seems to be of tracks.
pub(crate) fn warn_if_railway(picture: &Picture) {
    if is_worth_a_hint(picture)
        && let Ok(maze) = Maze::from_picture(picture)
        && maze.likely_kind() == Some(MazeKind::Railway)
    {
        shell::warn("the lines look like tracks; if this is a railway maze, leave out --walls");
    }
}

fn has_way_between_walls(picture: &Picture) -> bool {
    Solver::new().solve(picture).is_ok_and(|solution| solution.route().is_some())
}

fn is_worth_a_hint(picture: &Picture) -> bool {
    /// A larger picture is not read a second time for the sake of a hint.
    const MOST_PIXELS: u64 = 16_000_000;
    u64::from(picture.width()) * u64::from(picture.height()) <= MOST_PIXELS
}
