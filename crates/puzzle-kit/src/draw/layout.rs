//! Boards side by side under a title.

use super::board::Board;
use super::paint::{Style, extent, shapes};
use super::picture::Picture;

pub(super) const MARGIN: f32 = 28.0;
/// The heights of the title and of a caption, each with its size of type.
pub(super) const TITLE: (f32, f32) = (40.0, 22.0);
const CAPTION: (f32, f32) = (30.0, 17.0);
/// The note is set this far below its board, in the margin, at this size.
const NOTE: (f32, f32) = (21.0, 16.0);
/// A caption's baseline is this far above its board.
pub(super) const CAPTION_LIFT: f32 = 12.0;

impl Picture {
    /// Boards with a caption each, under a title, `across` to a row. Title and captions may be
    /// empty.
    pub fn of_boards(title: &str, boards: &[(&str, &Board)], across: usize) -> Self {
        let (mut width, mut height) = (0.0_f32, 0.0_f32);
        for (_, board) in boards {
            (width, height) = (width.max(extent(board).0), height.max(extent(board).1));
        }
        let across = across.clamp(1, boards.len().max(1));
        let has_captions = boards.iter().any(|(caption, _)| !caption.is_empty());
        let caption_room = if has_captions { CAPTION.0 } else { 0.0 };
        let top = MARGIN + if title.is_empty() { 0.0 } else { TITLE.0 };
        let pitch = (width + MARGIN, caption_room + height + MARGIN);
        let mut picture = Self::blank(
            MARGIN + pitch.0 * across as f32,
            top + pitch.1 * boards.len().div_ceil(across) as f32,
        );
        picture.title(title);
        for (index, (caption, board)) in boards.iter().enumerate() {
            let middle = MARGIN + pitch.0 * (index % across) as f32 + width / 2.0;
            let upper = top + pitch.1 * (index / across) as f32 + caption_room;
            picture.text((middle, upper - CAPTION_LIFT), CAPTION.1, width, caption);
            picture.place(
                shapes(board, Style::Print),
                (middle - extent(board).0 / 2.0, upper),
                1.0,
            );
            picture.note(board, middle, upper);
        }
        picture
    }

    pub(super) fn title(&mut self, title: &str) {
        let baseline = MARGIN + TITLE.0 - TITLE.1;
        self.text((self.width / 2.0, baseline), TITLE.1, self.width - MARGIN, title);
    }

    /// Sets a board's note under it.
    pub(super) fn note(&mut self, board: &Board, middle: f32, top: f32) {
        let (width, height) = extent(board);
        self.text((middle, top + height + NOTE.0), NOTE.1, width, &board.note);
    }
}
