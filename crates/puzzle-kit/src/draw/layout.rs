//! Boards side by side under a title.

use super::board::Board;
use super::paint::{Style, extent, shapes};
use super::picture::Picture;

/// The space round a picture, and between its boards.
pub(super) const MARGIN: f32 = 28.0;
/// The height that a title takes, and the size of its type.
pub(super) const TITLE_ROOM: f32 = 40.0;
const TITLE_SIZE: f32 = 22.0;
/// The same for a caption.
const CAPTION_ROOM: f32 = 30.0;
const CAPTION_SIZE: f32 = 17.0;
/// A note's baseline is this far below its board, so that it fits in the margin.
const NOTE_DROP: f32 = 21.0;
const NOTE_SIZE: f32 = 16.0;
/// A caption's baseline is this far above its board.
pub(super) const CAPTION_LIFT: f32 = 12.0;

impl Picture {
    /// Boards with a caption each, under a title, `across` to a row. Title and captions may be
    /// empty.
    pub fn of_boards(title: &str, boards: &[(&str, &Board)], across: usize) -> Self {
        // Each board gets a box that would hold the largest.
        let (mut width, mut height) = (0.0_f32, 0.0_f32);
        for (_, board) in boards {
            let (board_width, board_height) = extent(board);
            width = width.max(board_width);
            height = height.max(board_height);
        }
        let has_captions = boards.iter().any(|(caption, _)| !caption.is_empty());
        let caption_room = if has_captions { CAPTION_ROOM } else { 0.0 };
        let column_pitch = width + MARGIN;
        let row_pitch = caption_room + height + MARGIN;

        let across = across.clamp(1, boards.len().max(1));
        let down = boards.len().div_ceil(across);
        let top = MARGIN + if title.is_empty() { 0.0 } else { TITLE_ROOM };
        let mut picture =
            Self::blank(MARGIN + column_pitch * across as f32, top + row_pitch * down as f32);
        picture.title(title);
        for (index, (caption, board)) in boards.iter().enumerate() {
            let middle = MARGIN + column_pitch * (index % across) as f32 + width / 2.0;
            let upper = top + row_pitch * (index / across) as f32 + caption_room;
            let (board_width, _) = extent(board);
            picture.text((middle, upper - CAPTION_LIFT), CAPTION_SIZE, width, caption);
            picture.place(shapes(board, Style::Print), (middle - board_width / 2.0, upper), 1.0);
            picture.note(board, middle, upper);
        }
        picture
    }

    /// Sets a title, centred in the room at the top.
    pub(super) fn title(&mut self, title: &str) {
        let baseline = MARGIN + TITLE_ROOM - TITLE_SIZE;
        self.text((self.width / 2.0, baseline), TITLE_SIZE, self.width - MARGIN, title);
    }

    /// Sets a board's note under it.
    pub(super) fn note(&mut self, board: &Board, middle: f32, top: f32) {
        let (width, height) = extent(board);
        self.text((middle, top + height + NOTE_DROP), NOTE_SIZE, width, &board.note);
    }
}
